//! Giving a procedure the kind of automaton that it needs, and saying so first.

use std::sync::Arc;

use super::script::{Script, at_most, too_large_to_explain};
use super::{FigureId, Question};
use crate::algorithms::{Origin, Side, complete, complete_minimal, complete_subsets, determinize, minimize};
use crate::automaton::{Budget, Dfa, Error, Nfa, Result, StateId, counted};
use crate::diagram::{EMPTY_SET, Machine, NameStyle, Names, Source, UniqueNames};

/// What a procedure works on.
#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    AnyAutomaton,
    /// An expression is taken as its minimal DFA, since Thompson's is too large to follow.
    SmallAutomaton,
    Dfa,
    CompleteDfa,
    /// An expression's DFA is left as the subsets give it, so that there is something to merge.
    CompleteDfaToMinimize,
}

type Construct = fn(&Nfa, &Budget) -> Result<Dfa>;

pub(super) struct Prepared {
    pub machine: Arc<Machine>,
    pub figure: FigureId,
    /// The trap that was added to the operand's own states.
    pub added_trap: Option<StateId>,
    pub is_drawn: bool,
}

/// An operand as the kind of automaton that is needed.
pub struct Converted {
    pub machine: Arc<Machine>,
    added_trap: Option<StateId>,
    /// Whether its first states are those of the operand's drawing.
    pub is_drawn: bool,
    /// The sentence that says what was done to get it.
    pub remark: Option<String>,
}

pub(super) fn prepare(
    script: &mut Script,
    question: &Question,
    side: Side,
    need: Need,
    max_states: usize,
) -> Result<Prepared> {
    let Converted { machine, added_trap, is_drawn, remark } = convert(question, side, need, max_states)?;
    let figure = script.figure(&question.operands[side.index()].title, machine.diagram(), is_drawn.then_some(side));
    if let Some(remark) = remark {
        script.say(remark, Vec::new());
    }
    Ok(Prepared { machine, figure, added_trap, is_drawn })
}

pub fn convert(question: &Question, side: Side, need: Need, max_states: usize) -> Result<Converted> {
    let (operand, budget) = (&question.operands[side.index()], question.budget);
    let (title, own) = (&operand.title, &operand.machine);
    let needs_dfa = !matches!(need, Need::AnyAutomaton | Need::SmallAutomaton);
    let needs_trap = matches!(need, Need::CompleteDfa | Need::CompleteDfaToMinimize);
    let finish = |dfa: Result<Dfa>| match dfa {
        Err(error) if error.is_limit() => Err(too_large_to_explain(max_states, "states of a DFA")),
        other => other,
    };
    let (subsets, minimal): (Construct, Construct) =
        if needs_trap { (complete_subsets, complete_minimal) } else { (determinize, minimize) };
    let small = budget.at_most(max_states.max(5_000));
    let by_subsets = || {
        let dfa = finish(subsets(&own.nfa, &small))?;
        at_most(dfa.state_count(), max_states, "states")?;
        named_by_subsets(own, dfa, need, question).map(Arc::new)
    };
    let mut added_trap = None;
    let (machine, what_was_done) = match &operand.source {
        Source::Expression(_) if need == Need::AnyAutomaton => {
            (own.clone(), Some(format!("The expression {title} is first turned into an automaton")))
        }
        Source::Expression(_) if need == Need::CompleteDfaToMinimize => {
            let done = format!(
                "This needs a DFA, so the expression {title} is first turned into one, by way of an ε-NFA and its subsets"
            );
            (by_subsets()?, Some(done))
        }
        Source::Expression(_) => (
            Arc::new(Machine::unnamed(finish(minimal(&own.nfa, &small))?).lettered(question.lettering)),
            Some(format!("The expression {title} is first turned into its minimal DFA")),
        ),
        Source::TwoWay { .. } => (
            own.clone(),
            Some(format!(
                "{title} is a two-way automaton, so it is first converted to the DFA of its crossing functions"
            )),
        ),
        Source::Automaton if needs_dfa && !own.nfa.is_deterministic() => {
            let done = format!("This needs a DFA and {title} is not one, so the subset construction is run first");
            (by_subsets()?, Some(done))
        }
        Source::Automaton if needs_trap && !own.nfa.is_complete() => {
            at_most(own.nfa.state_count(), max_states, "states")?;
            let mut unique = UniqueNames::default();
            let names = own
                .nfa
                .states()
                .map(|state| (own.name(state), own.names.origin_of(state)))
                .chain([(EMPTY_SET.into(), None)]);
            let names = Names::WithLegend(names.map(|(name, origin)| (unique.claim(&name), origin)).collect());
            let done = format!(
                "This needs a complete DFA and {title} lacks some moves, so they are first sent to a new trap state"
            );
            added_trap = Some(StateId::new(own.nfa.state_count()));
            (Arc::new(Machine { nfa: complete(&own.nfa, budget)?.automaton, names }), Some(done))
        }
        Source::Automaton => (own.clone(), None),
    };
    at_most(machine.nfa.state_count(), max_states, "states")?;
    if !machine.is_drawable() {
        return Err(Error::TooLarge("this automaton has too many transitions to explain".to_owned()));
    }
    let is_drawn = matches!(operand.source, Source::Automaton) && (!needs_dfa || own.nfa.is_deterministic());
    let remark =
        what_was_done.map(|done| format!("{done}, which gives {}.", counted(machine.nfa.state_count(), "state")));
    Ok(Converted { machine, added_trap, is_drawn, remark })
}

fn named_by_subsets(source: &Machine, dfa: Dfa, need: Need, question: &Question) -> Result<Machine> {
    let origin = Origin::by_words(&source.nfa, &dfa, question.budget)?;
    let origins: Vec<String> = dfa.states().map(|state| source.names.of_set(origin.of(state))).collect();
    // Minimizing would put these sets into sets.
    Ok(if need == Need::CompleteDfaToMinimize && question.names == NameStyle::Auto {
        Machine { nfa: dfa.into(), names: Names::letters_for(origins.into_iter().map(Into::into), &[source]) }
    } else {
        Machine::of_result(dfa, origins, &[source], question.names)
    })
}

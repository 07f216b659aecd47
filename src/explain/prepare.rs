//! Giving a procedure the kind of automaton that it needs, and saying so first.

use std::sync::Arc;

use super::FigureId;
use super::script::{Script, at_most, too_large_to_explain};
use crate::algorithms::{Origin, Side, complete, complete_minimal, complete_subsets, determinize, minimize};
use crate::automaton::{Budget, Dfa, Error, Nfa, Result, StateId, Symbol, counted};
use crate::diagram::{Machine, Operand, Source};

/// What a procedure works on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Need {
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
}

impl Prepared {
    pub fn initial(&self) -> StateId {
        self.machine.nfa.initial_states()[0]
    }

    /// Only for a complete DFA.
    pub fn step(&self, state: StateId, symbol: Symbol) -> StateId {
        self.machine.nfa.moves(state)[symbol.index()].target
    }
}

pub(super) fn prepare(
    script: &mut Script,
    operand: &Operand,
    side: Side,
    need: Need,
    max_states: usize,
    budget: &Budget,
) -> Result<Prepared> {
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
    let (machine, what_was_done) = match &operand.source {
        Source::Expression(_) if need == Need::AnyAutomaton => {
            (own.clone(), Some(format!("The expression {title} is first turned into an automaton")))
        }
        Source::Expression(_) if need == Need::CompleteDfaToMinimize => {
            let done = format!(
                "This needs a DFA, so the expression {title} is first turned into one, by way of an ε-NFA and its subsets"
            );
            (Arc::new(Machine::unnamed(finish(subsets(&own.nfa, &small))?)), Some(done))
        }
        Source::Expression(_) => (
            Arc::new(Machine::unnamed(finish(minimal(&own.nfa, &small))?)),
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
            (Arc::new(named_by_subsets(own, finish(subsets(&own.nfa, &small))?, budget)?), Some(done))
        }
        Source::Automaton if needs_trap && !own.nfa.is_complete() => {
            at_most(own.nfa.state_count(), max_states, "states")?;
            let name = |state: StateId| {
                if state.index() < own.nfa.state_count() { own.name(state).to_string() } else { "∅".to_owned() }
            };
            let done = format!(
                "This needs a complete DFA and {title} lacks some moves, so they are first sent to a new trap state"
            );
            (Arc::new(Machine::named(complete(&own.nfa, budget)?.automaton, name)), Some(done))
        }
        Source::Automaton => (own.clone(), None),
    };
    at_most(machine.nfa.state_count(), max_states, "states")?;
    if !machine.is_drawable() {
        return Err(Error::TooLarge("this automaton has too many transitions to explain".to_owned()));
    }
    let is_drawn = matches!(operand.source, Source::Automaton) && (!needs_dfa || own.nfa.is_deterministic());
    let figure = script.figure(title, machine.diagram(), is_drawn.then_some(side));
    if let Some(done) = what_was_done {
        script.say(format!("{done}, which gives {}.", counted(machine.nfa.state_count(), "state")), Vec::new());
    }
    Ok(Prepared { machine, figure })
}

/// Numbers take the place of sets that are too long for a table.
fn named_by_subsets(source: &Machine, dfa: Dfa, budget: &Budget) -> Result<Machine> {
    const LONGEST_NAME: usize = 24;
    let origin = Origin::by_words(&source.nfa, &dfa, budget)?;
    let name = |state| source.names.of_set(origin.of(state));
    Ok(if dfa.states().all(|state| name(state).chars().count() <= LONGEST_NAME) {
        Machine::named(dfa, name)
    } else {
        Machine::unnamed(dfa)
    })
}

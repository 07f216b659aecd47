//! State elimination, with expressions on the arrows.

use super::kleene::printed;
use super::prepare::{Need, prepare};
use super::script::{Script, listed, names as names_of};
use super::{Conclusion, Explanation, Question};
use crate::algorithms::Side;
use crate::automaton::{Error, Result, StateId};
use crate::diagram::{Diagram, Ends, Machine, Reading, State, UniqueNames};
use crate::notation::markup;
use crate::notation::quoting::{self, Brackets, Entry};
use crate::procedures::Procedure;
use crate::procedures::elimination::{Arrow, Move, StateElimination};
use crate::regex::Term;

const MAX_STATES: usize = 24;

pub(super) fn explain(question: &Question) -> Result<Explanation> {
    let (operand, mut script) = (&question.operands[0], Script::default());
    let prepared = prepare(&mut script, question, Side::First, Need::SmallAutomaton, MAX_STATES)?;
    let nfa = &prepared.machine.nfa;
    let mut procedure = StateElimination::new(nfa, question.budget.clone());
    let print = |procedure: &StateElimination, term| printed(&procedure.graph.terms, term, nfa.alphabet());
    let mut states = with_start_and_end(&prepared.machine);
    let names = states.clone();
    let name = |state: StateId| names.name(state.into());
    let drawing = |procedure: &StateElimination, states: &Diagram| {
        with_expressions(states, procedure.graph.arrows(), |term| print(procedure, term))
    };

    let (start, end) = (procedure.graph.start(), procedure.graph.end());
    script.put_away(prepared.figure);
    let figure = script.later_figure("With expressions on the arrows", drawing(&procedure, &states)?);
    let chosen = chosen_order(question.order.unwrap_or_default(), &prepared.machine)?;
    let order = match (chosen.len(), names_of(&prepared.machine, &chosen)) {
        (0, _) => "the cheapest first".to_owned(),
        (count, list) if count < nfa.state_count() => format!("first {list}, and then the cheapest of the rest"),
        (_, list) => format!("in the order {list}"),
    };
    let introduction = format!(
        "Two states are added: {} leads by ε to every initial state, and every final state leads by ε to {}. All others will be eliminated, {order}.",
        name(start),
        name(end)
    );
    script.say(introduction, figure.states(&[start, end]));
    script.start_table("The new arrows", ["without", "from", "to", "new label", "simplified"]);
    let mut chosen = chosen.into_iter();
    while let Some(state) = chosen.next().or_else(|| procedure.graph.remaining().next()) {
        let around = procedure
            .graph
            .arrows()
            .filter(|&(from, to, _)| from == state || to == state)
            .map(|(from, to, _)| figure.arrow(from, to));
        let lit = around.chain([figure.state(state)]).collect();
        let sentence = format!(
            "Eliminate {}: each arrow x into it, its loop y and each arrow z out of it become an arrow xy*z that goes past it.",
            name(state)
        );
        script.say(sentence, lit).redrawn = Some(drawing(&procedure, &states)?);

        let (mut clauses, mut lit) = (Vec::new(), Vec::new());
        procedure.apply_legal(&Move::Choose(state))?;
        while procedure.open().is_some() {
            procedure.play()?;
        }
        for (arrow, _) in procedure.removals().last().into_iter().flat_map(|removal| &removal.arrows) {
            let (spots, simplified) = (figure.path(&[arrow.from, arrow.to]), print(&procedure, arrow.simplified)?);
            clauses.push(format!("from {} to {} reads {simplified}", name(arrow.from), name(arrow.to)));
            let row = [name(state), name(arrow.from), name(arrow.to), &print(&procedure, arrow.raw)?, &simplified];
            script.add_row(row.map(|text| script.cell(text, spots.clone())));
            lit.push(figure.arrow(arrow.from, arrow.to));
        }
        states.states.remove(&state.into());
        let outcome = match clauses.len() {
            0 => "no path went through it, so no arrow changes".to_owned(),
            1..=4 => format!("the arrow {}", listed(clauses)),
            many => format!("{many} arrows are new or changed"),
        };
        script.say(format!("Without {}, {outcome}.", name(state)), lit).redrawn = Some(drawing(&procedure, &states)?);
    }
    let expression = print(&procedure, procedure.language())?;
    let sentence = format!(
        "Only {} and {} are left, and what leads from one to the other is the language: {expression}.",
        name(start),
        name(end)
    );
    script.say(sentence, figure.path(&[start, end])).redrawn = Some(drawing(&procedure, &states)?);
    Ok(script.finish(format!("State elimination on {}", operand.title), Conclusion::Expression(expression)))
}

/// The states alone, with a new initial and a new final state after them.
pub fn with_start_and_end(machine: &Machine) -> Diagram {
    let mut states = machine.diagram();
    states.arrows.clear();
    states.properties.declared.clear();
    for state in states.states.values_mut() {
        (state.is_initial, state.is_final) = (false, false);
    }
    let mut unique = UniqueNames::of(&states);
    states.add_state(State { is_initial: true, ..State::named(unique.claim("start")) });
    states.add_state(State { is_final: true, ..State::named(unique.claim("end")) });
    states
}

pub fn with_expressions(
    states: &Diagram,
    arrows: impl Iterator<Item = Arrow>,
    print: impl Fn(Term) -> Result<String>,
) -> Result<Diagram> {
    let mut diagram = states.clone();
    for (from, to, term) in arrows {
        let reading = if term == Term::EMPTY_WORD { Reading::EMPTY } else { Reading::of(print(term)?) };
        diagram.add_reading(Ends::new(from, to), reading);
    }
    // Nothing here is a trap, whatever its loop reads.
    diagram.declare([" "]);
    Ok(diagram)
}

/// The states of a list such as `p,q,r`. A name may be as it was typed, as it is set, or what a letter stands for.
fn chosen_order(list: &str, machine: &Machine) -> Result<Vec<StateId>> {
    let typed = |name: &str| markup::on_the_line(name).replace('_', "");
    let mut order = Vec::new();
    for name in quoting::split(list, Brackets::Group).into_iter().map(Entry::into_text).filter(|name| !name.is_empty())
    {
        let find = |fits: &dyn Fn(StateId) -> bool| machine.nfa.states().find(|&state| fits(state));
        let state = find(&|state| machine.names.origin_of(state).is_some_and(|origin| *origin == name))
            .or_else(|| find(&|state| *machine.name(state) == name))
            .or_else(|| find(&|state| typed(&machine.name(state)) == typed(&name)));
        let Some(state) = state else {
            let all = listed(machine.all_names());
            return Err(Error::invalid(format!("there is no state “{name}” to eliminate; the states are {all}")));
        };
        if order.contains(&state) {
            return Err(Error::invalid(format!("the order names “{name}” twice")));
        }
        order.push(state);
    }
    Ok(order)
}

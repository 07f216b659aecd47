//! State elimination, with expressions on the arrows.

use super::kleene::printed;
use super::prepare::{Need, prepare};
use super::script::{Script, listed};
use super::{Conclusion, Explanation, Question};
use crate::algorithms::Side;
use crate::automaton::{Result, StateId};
use crate::diagram::{Diagram, Ends, Reading, State, UniqueNames};
use crate::regex::{Elimination, Term};

const MAX_STATES: usize = 24;

pub(super) fn explain(question: &Question) -> Result<Explanation> {
    let (operand, mut script) = (&question.operands[0], Script::default());
    let prepared = prepare(&mut script, question, Side::First, Need::SmallAutomaton, MAX_STATES)?;
    let nfa = &prepared.machine.nfa;
    let mut elimination = Elimination::new(nfa);
    let print = |elimination: &Elimination, term| printed(&elimination.terms, term, nfa.alphabet());

    let mut states = prepared.machine.diagram();
    states.arrows.clear();
    states.properties.declared.clear();
    for state in states.states.values_mut() {
        (state.is_initial, state.is_final) = (false, false);
    }
    let mut unique = UniqueNames::of(&states);
    states.add_state(State { is_initial: true, ..State::named(unique.claim("start")) });
    states.add_state(State { is_final: true, ..State::named(unique.claim("end")) });
    let names = states.clone();
    let name = |state: StateId| names.name(state.into());
    let drawing = |elimination: &Elimination, states: &Diagram| -> Result<Diagram> {
        let mut diagram = states.clone();
        for (from, to, term) in elimination.arrows() {
            let reading =
                if term == Term::EMPTY_WORD { Reading::EMPTY } else { Reading::of(print(elimination, term)?) };
            diagram.add_reading(Ends::new(from, to), reading);
        }
        // Nothing here is a trap, whatever its loop reads.
        diagram.declare([" "]);
        Ok(diagram)
    };

    let (start, end) = (elimination.start(), elimination.end());
    script.put_away(prepared.figure);
    let figure = script.later_figure("With expressions on the arrows", drawing(&elimination, &states)?);
    let introduction = format!(
        "Two states are added: {} leads by ε to every initial state, and every final state leads by ε to {}. All others will be eliminated, the cheapest first.",
        name(start),
        name(end)
    );
    script.say(introduction, figure.states(&[start, end]));
    script.start_table("The new arrows", ["without", "from", "to", "new label", "simplified"]);
    while let Some(state) = elimination.next_state() {
        let around = elimination
            .arrows()
            .filter(|&(from, to, _)| from == state || to == state)
            .map(|(from, to, _)| figure.arrow(from, to));
        let lit = around.chain([figure.state(state)]).collect();
        let sentence = format!(
            "Eliminate {}: each arrow x into it, its loop y and each arrow z out of it become an arrow xy*z that goes past it.",
            name(state)
        );
        script.say(sentence, lit).redrawn = Some(drawing(&elimination, &states)?);

        let (mut clauses, mut lit) = (Vec::new(), Vec::new());
        for arrow in elimination.eliminate_showing(state, question.budget)? {
            let (spots, simplified) = (figure.path(&[arrow.from, arrow.to]), print(&elimination, arrow.simplified)?);
            clauses.push(format!("from {} to {} reads {simplified}", name(arrow.from), name(arrow.to)));
            let row = [name(state), name(arrow.from), name(arrow.to), &print(&elimination, arrow.raw)?, &simplified];
            script.add_row(row.map(|text| script.cell(text, spots.clone())));
            lit.push(figure.arrow(arrow.from, arrow.to));
        }
        states.states.remove(&state.into());
        let outcome = match clauses.len() {
            0 => "no path went through it, so no arrow changes".to_owned(),
            1..=4 => format!("the arrow {}", listed(clauses)),
            many => format!("{many} arrows are new or changed"),
        };
        script.say(format!("Without {}, {outcome}.", name(state)), lit).redrawn = Some(drawing(&elimination, &states)?);
    }
    let expression = print(&elimination, elimination.label(start, end))?;
    let sentence = format!(
        "Only {} and {} are left, and what leads from one to the other is the language: {expression}.",
        name(start),
        name(end)
    );
    script.say(sentence, figure.path(&[start, end])).redrawn = Some(drawing(&elimination, &states)?);
    Ok(script.finish(format!("State elimination on {}", operand.title), Conclusion::Expression(expression)))
}

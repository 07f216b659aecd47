//! The reachable states, round by round.

use super::prepare::{Need, prepare};
use super::script::{Script, names, singular_or_plural};
use super::{Conclusion, Explanation, Question};
use crate::algorithms::Side;
use crate::automaton::{Result, StateId};
use crate::diagram::{Dropped, Mark};

const MAX_STATES: usize = 300;

pub(super) fn explain(question: &Question) -> Result<Explanation> {
    let (operand, mut script) = (&question.operands[0], Script::default());
    let prepared = prepare(&mut script, question, Side::First, Need::AnyAutomaton, MAX_STATES)?;
    let (machine, figure) = (&*prepared.machine, prepared.figure);
    script.start_table("The states reached", ["round", "new", "all so far"]);
    let mut reached: Vec<StateId> = Vec::new();
    let mut new = machine.nfa.initial_states().to_vec();
    let mut sentence = if new.is_empty() {
        "There is no initial state, so nothing is reached.".to_owned()
    } else {
        format!("Round 0 reaches the initial {} {}.", singular_or_plural(&new, "state", "states"), names(machine, &new))
    };
    let mut arrows = Vec::new();
    for round in 0.. {
        reached.extend(&new);
        reached.sort_unstable();
        let row =
            [(round.to_string(), &new), (machine.names.of_set(&new), &new), (machine.names.of_set(&reached), &reached)];
        script.add_row(row.map(|(text, states)| script.cell(text, figure.states(states))));
        script.say(&sentence, [figure.states(&new), arrows].concat());
        if new.is_empty() {
            break;
        }
        let moves = new.iter().flat_map(|&from| machine.nfa.moves(from).iter().map(move |step| (from, step.target)));
        let moves: Vec<_> = moves.filter(|(_, to)| !reached.contains(to)).collect();
        arrows = moves.iter().map(|&(from, to)| figure.arrow(from, to)).collect();
        let from = names(machine, &new);
        new = moves.into_iter().map(|(_, to)| to).collect();
        new.sort_unstable();
        new.dedup();
        let found = if new.is_empty() { "nothing new, so the search ends".to_owned() } else { names(machine, &new) };
        sentence = format!("Round {} follows the arrows out of {from} and finds {found}.", round + 1);
    }
    let missed: Vec<StateId> = machine.nfa.states().filter(|state| !reached.contains(state)).collect();
    let summary = if missed.is_empty() {
        "Every state is reachable.".to_owned()
    } else {
        format!(
            "{} {} unreachable and can be dropped without changing the language.",
            names(machine, &missed),
            singular_or_plural(&missed, "is", "are")
        )
    };
    let dropped = missed.iter().map(|&state| (state.into(), Mark::Dropped(Dropped::Unreachable))).collect();
    script.say(summary, figure.states(&reached)).marks.insert(figure, dropped);
    Ok(script.finish(format!("The reachable states of {}", operand.title), Conclusion::States(reached)))
}

//! Counting the words of a finite language, or showing the cycle of an infinite one.

use num_bigint::BigUint;

use super::prepare::{Need, Prepared, prepare};
use super::script::{Script, names, singular_or_plural};
use super::{Conclusion, Explanation, Question};
use crate::algorithms::{Cycle, Side, find_cycle, topological_order, trim};
use crate::automaton::{Result, StateId};

const MAX_STATES: usize = 300;

pub(super) fn explain(question: &Question) -> Result<Explanation> {
    let (operand, mut script) = (&question.operands[0], Script::default());
    let prepared = prepare(&mut script, question, Side::First, Need::Dfa, MAX_STATES)?;
    let (machine, figure) = (&*prepared.machine, prepared.figure);
    let useful = trim(&machine.nfa);
    let original = |state: StateId| useful.origin.of(state)[0];
    let kept: Vec<StateId> = useful.automaton.states().map(original).collect();
    let useless: Vec<StateId> = machine.nfa.states().filter(|state| !kept.contains(state)).collect();
    let left_out = if useless.is_empty() {
        "Every state lies".to_owned()
    } else {
        format!(
            "{} {} left out: only the others lie",
            names(machine, &useless),
            singular_or_plural(&useless, "is", "are")
        )
    };
    script.say(format!("In a DFA each accepted word is one path, so paths are counted. {left_out} on a path from the initial state to a final one."), figure.states(&kept));
    let title = format!("Counting the words of {}", operand.title);
    if let Some(cycle) = find_cycle(&machine.nfa) {
        show_cycle(&mut script, &prepared, &cycle);
        return Ok(script.finish(title, Conclusion::Count(None)));
    }

    script.start_table("The words accepted from each state", ["state", "sum", "words"]);
    let mut counts = vec![BigUint::ZERO; kept.len()];
    for (done, state) in topological_order(&useful.automaton).into_iter().rev().enumerate() {
        let (moves, is_final) = (useful.automaton.moves(state), useful.automaton.is_final(state));
        let terms: Vec<BigUint> = is_final
            .then(|| 1_u8.into())
            .into_iter()
            .chain(moves.iter().map(|step| counts[step.target.index()].clone()))
            .collect();
        counts[state.index()] = terms.iter().sum();
        let sources = moves.iter().filter_map(|step| {
            Some(format!(
                "those of {} after {}",
                machine.name(original(step.target)),
                machine.nfa.alphabet().name(step.symbol()?)
            ))
        });
        let sources =
            super::script::listed(is_final.then(|| "ε, since it is final".to_owned()).into_iter().chain(sources));
        let lit: Vec<_> = moves
            .iter()
            .map(|step| figure.arrow(original(state), original(step.target)))
            .chain([figure.state(original(state))])
            .collect();
        let (name, count) = (machine.name(original(state)), &counts[state.index()]);
        let row =
            [name.to_string(), terms.iter().map(BigUint::to_string).collect::<Vec<_>>().join(" + "), count.to_string()];
        script.add_row(row.map(|text| script.cell(text, lit.clone())));
        let order = if done == 0 {
            "There is no cycle, so states can be taken in topological order, from the last. "
        } else {
            ""
        };
        script.say(format!("{order}The words accepted from {name} are {sources}: {count} in all."), lit);
    }
    let total = useful.automaton.initial_states().first().map_or(BigUint::ZERO, |state| counts[state.index()].clone());
    script.say(
        format!("The number of words in the language is that of the initial state: {total}."),
        figure.states(prepared.machine.nfa.initial_states()),
    );
    Ok(script.finish(title, Conclusion::Count(Some(total.to_string()))))
}

fn show_cycle(script: &mut Script, prepared: &Prepared, cycle: &Cycle) {
    let (machine, alphabet) = (&*prepared.machine, prepared.machine.nfa.alphabet());
    let round = [&cycle.states[..], &cycle.states[..1]].concat();
    let lit = prepared.figure.path(&round);
    let [prefix, repeated, suffix] = [&cycle.prefix, &cycle.repeated, &cycle.suffix].map(|word| alphabet.show(word));
    let states = round.iter().map(|&state| machine.name(state)).collect::<Vec<_>>().join(" → ");
    script.say(format!("They hold a cycle, {states}, which reads {repeated}. The word {prefix} leads to it, and {suffix} leads from it to a final state."), lit.clone());
    script.start_table("Accepted words", ["rounds", "word"]);
    for rounds in 0..=3 {
        let word = alphabet.show(&[cycle.prefix.clone(), cycle.repeated.repeat(rounds), cycle.suffix.clone()].concat());
        script.add_row([rounds.to_string(), word].map(|text| script.cell(text, lit.clone())));
    }
    script.say("Each further round gives a longer accepted word, so the language is infinite.", lit);
}

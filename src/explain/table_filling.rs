//! Minimization by marking the pairs of states that some word tells apart.

use std::collections::BTreeMap;

use super::minimal::conclude;
use super::prepare::{Need, prepare};
use super::script::{Script, listed, names, singular_or_plural};
use super::{Explanation, Question};
use crate::algorithms::Side;
use crate::automaton::{Result, StateId, Word, counted};
use crate::diagram::{Machine, subscript};
use crate::procedures::Procedure;
use crate::procedures::table_filling::{Pair, TableFilling};

const MAX_STATES: usize = 40;

/// A triangle with a row for each state but the first and a column for each but the last.
pub(super) fn start_triangle(script: &mut Script, title: &str, machine: &Machine, figure: super::FigureId) {
    let columns = machine.nfa.states().take(machine.nfa.state_count() - 1).map(|state| machine.name(state));
    script.start_table(title, ["".into()].into_iter().chain(columns));
    for state in machine.nfa.states().skip(1) {
        script.add_row([script.cell(machine.name(state), vec![figure.state(state)])]);
    }
}

pub(super) fn explain(question: &Question) -> Result<Explanation> {
    let (operand, mut script) = (&question.operands[0], Script::default());
    let prepared = prepare(&mut script, question, Side::First, Need::CompleteDfaToMinimize, MAX_STATES)?;
    let (machine, figure) = (&*prepared.machine, prepared.figure);
    let (dfa, table) = (&machine.nfa, TableFilling::new(machine.nfa.clone()).finished()?);
    // The length of a pair's word is the round in which it was marked.
    let words: BTreeMap<Pair, &Word> = table.marks().collect();
    let write = |script: &mut Script, (p, q): Pair, text: String| {
        script.set_cell(q.index() - 1, p.index() + 1, script.cell(text, figure.states(&[p, q])))
    };
    let mark = |script: &mut Script, pair: Pair| {
        write(script, pair, format!("✗{} {}", subscript(words[&pair].len()), dfa.alphabet().show(words[&pair])))
    };
    let in_round =
        |round: usize| words.iter().filter(move |(_, word)| word.len() == round).map(|(&pair, word)| (pair, word));

    start_triangle(&mut script, "The pairs, each mark with its round and its word", machine, figure);
    script.say("Each cell stands for two states. It gets a mark as soon as some word is accepted from one of them and not from the other.", Vec::new());
    for (pair, _) in in_round(0) {
        mark(&mut script, pair);
    }
    let finals: Vec<StateId> = dfa.final_states().collect();
    let first = match in_round(0).count() {
        0 => format!("Round 0 marks nothing, since {} state is final.", if finals.is_empty() { "no" } else { "every" }),
        marks => format!(
            "Round 0: ε tells the final {} {} from the others, which marks {}.",
            singular_or_plural(&finals, "state", "states"),
            names(machine, &finals),
            counted(marks, "pair")
        ),
    };
    script.say(first, figure.states(&finals));
    let rounds = words.values().map(|word| word.len()).max().unwrap_or(0);
    for ((p, q), word) in (1..=rounds).flat_map(in_round) {
        mark(&mut script, (p, q));
        let (after_p, after_q) = (dfa.successor(p, word[0]), dfa.successor(q, word[0]));
        let [p_name, q_name, after_p_name, after_q_name] = [p, q, after_p, after_q].map(|state| machine.name(state));
        let (round, symbol) = (word.len(), dfa.alphabet().name(word[0]));
        let sentence = format!(
            "Round {round}: on {symbol}, {p_name} goes to {after_p_name} and {q_name} to {after_q_name}, a pair marked in round {}. So {} tells {p_name} from {q_name}.",
            round - 1,
            dfa.alphabet().show(word)
        );
        script
            .say(sentence, vec![figure.state(p), figure.state(q), figure.arrow(p, after_p), figure.arrow(q, after_q)]);
    }
    let unmarked: Vec<Pair> = table.unmarked().collect();
    for &pair in &unmarked {
        write(&mut script, pair, "∼".to_owned());
    }
    let found = if unmarked.is_empty() {
        "Every pair is marked: no two states are equivalent.".to_owned()
    } else {
        let pairs = listed(
            unmarked
                .iter()
                .take(12)
                .map(|&(p, q)| format!("{} ∼ {}", machine.name(p), machine.name(q)))
                .chain(unmarked.get(12).map(|_| "more".to_owned())),
        );
        format!("Round {} marks nothing new, so the pairs without a mark are equivalent: {pairs}.", rounds + 1)
    };
    script.say(found, unmarked.iter().flat_map(|&(p, q)| figure.states(&[p, q])).collect());

    let classes = conclude(&mut script, &prepared, &table.blocks(), question)?;
    Ok(script.finish(format!("Minimizing {} by table filling", operand.title), classes))
}

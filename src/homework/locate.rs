//! Saying where the mistake in a wrong answer is, without saying what would be right there.

use std::collections::BTreeMap;

use super::Task;
use super::judge::{Answer, Judgement, MOST_STATES};
use super::mistakes::Wrongly;
use crate::algorithms::{Runner, accepts, access_words, complete, distinguish_states, live_states, reachable_states};
use crate::automaton::{Budget, Nfa, Result, StateId, Word, sentence};
use crate::diagram::{Machine, Source};

#[derive(Clone, Debug, Default)]
pub struct Location {
    pub text: String,
    pub states: Vec<StateId>,
}

pub fn locate(task: &Task, answer: &Answer, judgement: &Judgement, budget: &Budget) -> Result<Option<Location>> {
    if let Some(repair) = &judgement.repair {
        return Ok(Some(Location { text: sentence(&repair.clause()), states: vec![repair.state] }));
    }
    let budget = budget.at_most(MOST_STATES);
    let operand = Answer::from(answer.document.clone().with_symbols(&task.alphabet)).operand(&budget)?;
    let (machine, is_drawn) = (&*operand.machine, matches!(operand.source, Source::Automaton));
    let (nfa, Some(wrong)) = (&machine.nfa, judgement.words.first()) else { return Ok(None) };
    let reference = task.reference.as_ref().map(|reference| reference.minimal.with_symbols(nfa.alphabet()));
    if let Some(reference) = reference.as_ref().filter(|_| is_drawn && nfa.is_deterministic())
        && let Some(location) = confusion(machine, &complete(reference, &budget)?.automaton, &budget)?
    {
        return Ok(Some(location));
    }
    let word = nfa.alphabet().parse_word(&wrong.text).unwrap_or_default();
    let (active, show) = (Runner::new(nfa).run(&word).active, |length: usize| nfa.alphabet().show(&word[..length]));
    let hopeless_from = |nfa: &Nfa| {
        let live = live_states(nfa);
        Runner::new(nfa)
            .run(&word)
            .active
            .iter()
            .position(|states| states.iter().all(|state| !live[state.index()]))
            .filter(|&length| length > 0)
    };
    let (text, length) = match (wrong.wrongly, hopeless_from(nfa), reference.as_deref().and_then(hopeless_from)) {
        (Wrongly::Rejects, Some(length), _) => {
            (format!("Your answer accepts no word that starts with {}, and it should.", show(length)), length - 1)
        }
        (Wrongly::Accepts, _, Some(length)) => (
            format!("No word of the language starts with {}, but your answer goes on from there.", show(length)),
            length - 1,
        ),
        (Wrongly::Rejects, ..) => {
            (format!("Your answer can read all of {}, but it cannot end there.", wrong.shown), word.len())
        }
        (Wrongly::Accepts, ..) => {
            (format!("Your answer may end after {}, and it should not.", wrong.shown), word.len())
        }
    };
    Ok(Some(Location { text, states: if is_drawn { active[length].clone() } else { Vec::new() } }))
}

/// Two words that a DFA sends to one state, although the language tells them apart. `reference` is minimal and complete.
fn confusion(machine: &Machine, reference: &Nfa, budget: &Budget) -> Result<Option<Location>> {
    let (dfa, words) = (&machine.nfa, access_words(&machine.nfa));
    let class = |word: &Word| {
        word.iter().fold(reference.initial_states()[0], |state, &symbol| reference.successor(state, symbol))
    };
    let reachable = reachable_states(dfa);
    let moves = dfa.transitions().filter(|(from, _)| reachable[from.index()]);
    let by_word: BTreeMap<(usize, Word), StateId> = moves
        .map(|(from, step)| (words[from.index()].iter().copied().chain(step.symbol()).collect::<Word>(), step.target))
        .map(|(word, target)| ((word.len(), word), target))
        .collect();
    for ((_, other), state) in by_word {
        let first = &words[state.index()];
        if class(first) != class(&other)
            && let Some(witness) = distinguish_states(reference, class(first), class(&other), budget)?
        {
            let mut whole = [first, &other].map(|prefix| [&prefix[..], &witness.word].concat());
            whole.sort_by_key(|word| !accepts(reference, word));
            let [first, other, inside, outside] =
                [first, &other, &whole[0], &whole[1]].map(|word| dfa.alphabet().show(word));
            let name = machine.name(state);
            let text = format!(
                "Both {first} and {other} lead to {name}, but they must be kept apart: {inside} is in the language and {outside} is not."
            );
            return Ok(Some(Location { text, states: vec![state] }));
        }
    }
    Ok(None)
}

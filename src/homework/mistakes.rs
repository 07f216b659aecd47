//! The words that an answer misjudges, and the moves that it lacks.

use super::Task;
use crate::algorithms::{Matcher, inclusion_counterexample};
use crate::automaton::{Budget, Nfa, Result, Word};
use crate::diagram::Machine;

/// What an answer does with a word that it should not.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wrongly {
    Accepts,
    Rejects,
}

impl Wrongly {
    pub fn of(is_accepted: bool) -> Self {
        if is_accepted { Self::Accepts } else { Self::Rejects }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Accepts => "accepts",
            Self::Rejects => "rejects",
        }
    }
}

/// The words are over the alphabet of `nfa`, which holds the task's.
pub(super) fn wrong_words(task: &Task, nfa: &Nfa, budget: &Budget) -> Result<Vec<(Word, Wrongly)>> {
    let [accepted, rejected] = match &task.reference {
        Some(reference) => [
            inclusion_counterexample(nfa, &reference.minimal, budget)?,
            inclusion_counterexample(&reference.minimal, nfa, budget)?,
        ],
        None => [Wrongly::Accepts, Wrongly::Rejects].map(|side| {
            let mut matcher = Matcher::new(nfa);
            let wrong = test_words(task, nfa)
                .filter(|(word, wrongly)| *wrongly == side && Wrongly::of(matcher.accepts(word)) == side);
            wrong.map(|(word, _)| word).min_by_key(|word| (word.len(), word.clone()))
        }),
    };
    Ok([(accepted, Wrongly::Accepts), (rejected, Wrongly::Rejects)]
        .into_iter()
        .filter_map(|(word, wrongly)| Some((word?, wrongly)))
        .collect())
}

/// The task's test words over the alphabet of `nfa`.
pub(super) fn test_words(task: &Task, nfa: &Nfa) -> impl Iterator<Item = (Word, Wrongly)> {
    let translated =
        |word: &Word| word.iter().filter_map(|&symbol| nfa.alphabet().symbol(task.alphabet.name(symbol))).collect();
    task.words.iter().map(move |(word, wrongly)| (translated(word), *wrongly))
}

pub(super) fn missing_move(task: &Task, machine: &Machine) -> Option<String> {
    let nfa = &machine.nfa;
    nfa.states().find_map(|state| {
        let lacking =
            task.alphabet.names().find(|&name| nfa.moves_on(state, nfa.alphabet().symbol(name)).is_empty())?;
        Some(format!("state {} has no move on {lacking}", machine.name(state)))
    })
}

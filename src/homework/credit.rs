//! Partial credit for an answer with the wrong language.

use std::collections::BTreeMap;

use super::judge::Judgement;
use super::mistakes::{Wrongly, test_words};
use super::{Points, Task};
use crate::algorithms::Matcher;
use crate::automaton::{Nfa, StateId};

/// Percentages of an exercise's points. Together they stay below the whole.
const FOR_WORDS: u32 = 50;
const FOR_ONE_CHANGE: u32 = 30;
/// Words are short up to this length, or to two more than the reference has states.
const SHORT: usize = 6;
const LONGEST_SHORT: usize = 30;
/// Counting stops at a length at which the two automata can be in more pairs of states.
const MOST_PAIRS: usize = 20_000;

/// How much there is of the words on one side, and how much of that is misjudged.
#[derive(Clone, Copy, Default)]
struct Share {
    all: f64,
    misjudged: f64,
}

impl Share {
    fn add(&mut self, weight: f64, is_misjudged: bool) {
        self.all += weight;
        self.misjudged += if is_misjudged { weight } else { 0.0 };
    }

    /// A side with no short word gives no evidence, so it earns nothing.
    fn percent(self) -> u32 {
        if self.all > 0.0 { (100.0 * self.misjudged / self.all).round() as u32 } else { 100 }
    }
}

/// The shares outside and inside the language, where each length counts alike, and the last length.
fn shares(task: &Task, reference: &Nfa, answer: &Nfa) -> ([Share; 2], usize) {
    let (dfas, mut shares) = ([reference, answer], [Share::default(); 2]);
    let mut layer: BTreeMap<[Option<StateId>; 2], f64> =
        [(dfas.map(|dfa| dfa.initial_states().first().copied()), 1.0)].into();
    let longest = (reference.state_count() + 2).clamp(SHORT, LONGEST_SHORT);
    for length in 0..=longest {
        let mut next = BTreeMap::new();
        for (pair, weight) in layer {
            let [should, does] = [0, 1].map(|side| pair[side].is_some_and(|state| dfas[side].is_final(state)));
            shares[usize::from(should)].add(weight, should != does);
            for name in task.alphabet.names() {
                let step = |side: usize| {
                    Some(dfas[side].moves_on(pair[side]?, dfas[side].alphabet().symbol(name)).first()?.target)
                };
                *next.entry([step(0), step(1)]).or_default() += weight / task.alphabet.len() as f64;
            }
        }
        if next.len() * task.alphabet.len() > MOST_PAIRS {
            return (shares, length);
        }
        layer = next;
    }
    (shares, longest)
}

/// The points of a wrong answer, and the clause that explains them.
pub fn partial(task: &Task, judgement: &Judgement) -> (Points, String) {
    let Some(answer) = judgement.language.as_ref().filter(|_| judgement.form.is_none()) else {
        return (Points::ZERO, "an answer of the wrong kind or size earns no points".to_owned());
    };
    let reads_all =
        |state| task.alphabet.names().all(|name| !answer.moves_on(state, answer.alphabet().symbol(name)).is_empty());
    if answer.final_states().next().is_none() || answer.states().all(|state| answer.is_final(state) && reads_all(state))
    {
        return (Points::ZERO, "accepting every word or none earns no points".to_owned());
    }
    let ([outside, inside], words) = match &task.reference {
        Some(reference) => {
            let (shares, longest) = shares(task, &reference.minimal, answer);
            (shares, format!("words of up to {longest} symbols, with each length counting alike"))
        }
        None => {
            let (mut shares, mut matcher) = ([Share::default(); 2], Matcher::new(answer));
            for (word, wrongly) in test_words(task, answer) {
                shares[usize::from(wrongly == Wrongly::Rejects)]
                    .add(1.0, Wrongly::of(matcher.accepts(&word)) == wrongly);
            }
            (shares, "test words".to_owned())
        }
    };
    let (inside, outside) = (inside.percent(), outside.percent());
    let for_words = FOR_WORDS * 100_u32.saturating_sub(inside + outside) / 100;
    let (for_change, change) = match judgement.repair {
        Some(_) => (FOR_ONE_CHANGE, format!(", and being one change from right earns {FOR_ONE_CHANGE}% more")),
        None => (0, String::new()),
    };
    let clause = format!(
        "of the {words}, it misjudges {inside}% inside the language and {outside}% outside, which earns {for_words}% of the points{change}"
    );
    (task.exercise.points.percent(for_words + for_change), clause)
}

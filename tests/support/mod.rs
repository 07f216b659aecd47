//! Random automata, and languages by their definitions, sharing no code with the engine.

#![allow(dead_code, clippy::unwrap_used, reason = "each test file uses its own part")]

use std::collections::{BTreeMap, BTreeSet};

use nerode::regex::{Regex, Syntax};
use nerode::{Alphabet, Budget, Dfa, Nfa, NfaBuilder, StateId};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() }
}

pub fn budget() -> Budget {
    Budget::default()
}

pub fn textbook(text: &str) -> Nfa {
    Regex::parse(text, Syntax::Textbook).unwrap().thompson(&budget()).unwrap()
}

/// With no states, ε-cycles, and any number of initial states among the cases.
pub fn nfa_over(names: &'static [&'static str], most_states: usize) -> impl Strategy<Value = Nfa> {
    (0..=most_states).prop_flat_map(move |count| {
        let state = 0..count.max(1);
        let moves = prop::collection::vec((state.clone(), 0..=3 * names.len(), state), 0..=3 * count);
        let marks = prop::collection::vec((prop::bool::weighted(0.35), prop::bool::weighted(0.4)), count);
        (moves, marks).prop_map(move |(moves, marks)| {
            let alphabet = Alphabet::new(names);
            let mut builder = NfaBuilder::new(alphabet.clone());
            for (is_initial, is_final) in marks {
                let state = builder.add_state();
                if is_initial {
                    builder.set_initial(state);
                }
                if is_final {
                    builder.set_final(state);
                }
            }
            for (from, symbol, to) in moves {
                builder.add_move(
                    StateId::new(from),
                    names.get(symbol / 3).and_then(|name| alphabet.symbol(name)),
                    StateId::new(to),
                );
            }
            builder.build()
        })
    })
}

pub fn nfa() -> impl Strategy<Value = Nfa> {
    nfa_over(&["a", "b"], 6)
}

/// Over the alphabet of [`nfa`] or over one that only overlaps it.
pub fn other_nfa() -> impl Strategy<Value = Nfa> {
    prop_oneof![nfa(), nfa_over(&["b", "c"], 4)]
}

/// Often partial, and with unreachable states.
pub fn dfa(most_states: usize) -> impl Strategy<Value = Dfa> {
    (1..=most_states, prop_oneof![Just(0.999), Just(0.8), Just(0.5)], prop_oneof![Just(0.5), Just(0.1), Just(0.9)])
        .prop_flat_map(|(count, density, finals)| {
            let row =
                (prop::bool::weighted(finals), prop::collection::vec(prop::option::weighted(density, 0..count), 2));
            prop::collection::vec(row, count).prop_map(|rows| {
                let alphabet = Alphabet::new(["a", "b"]);
                let mut builder = NfaBuilder::new(alphabet.clone());
                builder.set_initial(StateId::new(0));
                for (from, (is_final, targets)) in rows.into_iter().enumerate() {
                    if is_final {
                        builder.set_final(StateId::new(from));
                    }
                    for (symbol, to) in alphabet.symbols().zip(targets) {
                        if let Some(to) = to {
                            builder.add_move(StateId::new(from), Some(symbol), StateId::new(to));
                        }
                    }
                }
                builder.build().try_into().unwrap()
            })
        })
}

pub type Set = BTreeSet<StateId>;

pub fn closed(nfa: &Nfa, mut set: Set) -> Set {
    loop {
        let empty_moves = set.iter().flat_map(|&state| nfa.moves(state)).filter(|step| step.symbol().is_none());
        let larger: Set = empty_moves.map(|step| step.target()).chain(set.iter().copied()).collect();
        if larger == set {
            return set;
        }
        set = larger;
    }
}

pub fn start(nfa: &Nfa) -> Set {
    closed(nfa, nfa.initial_states().iter().copied().collect())
}

pub fn after(nfa: &Nfa, set: &Set, name: &str) -> Set {
    let moves = set
        .iter()
        .flat_map(|&state| nfa.moves(state))
        .filter(|step| step.symbol().is_some_and(|symbol| nfa.alphabet().name(symbol) == name));
    closed(nfa, moves.map(|step| step.target()).collect())
}

pub fn reached(nfa: &Nfa, from: Set, word: &str) -> Set {
    word.chars().fold(from, |set, symbol| after(nfa, &set, &symbol.to_string()))
}

pub fn has_final(nfa: &Nfa, set: &Set) -> bool {
    set.iter().any(|&state| nfa.is_final(state))
}

pub fn holds(nfa: &Nfa, word: &str) -> bool {
    has_final(nfa, &reached(nfa, start(nfa), word))
}

/// Shortest first, then in alphabet order.
pub fn words(letters: &str, longest: usize) -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(words.iter().flat_map(|word| letters.chars().map(move |letter| format!("{word}{letter}"))).collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(longest + 1).flatten().collect()
}

/// The first word on which `is_sought` holds of the two sets reached, by an exhaustive search.
pub fn first_word(first: (&Nfa, Set), second: (&Nfa, Set), is_sought: impl Fn(bool, bool) -> bool) -> Option<String> {
    let alphabet = first.0.alphabet().union(second.0.alphabet());
    let mut queue = std::collections::VecDeque::from([(first.1, second.1, String::new())]);
    let mut seen = BTreeSet::new();
    while let Some((left, right, word)) = queue.pop_front() {
        if is_sought(has_final(first.0, &left), has_final(second.0, &right)) {
            return Some(word);
        }
        if seen.insert((left.clone(), right.clone())) {
            queue.extend(
                alphabet
                    .names()
                    .map(|name| (after(first.0, &left, name), after(second.0, &right, name), format!("{word}{name}"))),
            );
        }
    }
    None
}

pub fn difference(first: &Nfa, second: &Nfa) -> Option<String> {
    first_word((first, start(first)), (second, start(second)), |a, b| a != b)
}

/// The number of Myhill–Nerode classes, the trap's among them, by subsets and Moore's rounds.
pub fn class_count(nfa: &Nfa) -> usize {
    let (mut rows, mut pending): (BTreeMap<Set, Vec<Set>>, _) = (BTreeMap::new(), vec![start(nfa)]);
    while let Some(set) = pending.pop() {
        rows.entry(set).or_insert_with_key(|set| {
            nfa.alphabet()
                .names()
                .map(|name| after(nfa, set, name))
                .inspect(|next| pending.push(next.clone()))
                .collect()
        });
    }
    let mut class: BTreeMap<&Set, usize> = rows.keys().map(|set| (set, has_final(nfa, set).into())).collect();
    let mut count = 0;
    loop {
        let mut numbers = BTreeMap::new();
        let number = |(set, row): (_, &Vec<Set>)| {
            let next = numbers.len();
            (
                set,
                *numbers
                    .entry((class[set], row.iter().map(|target| class[target]).collect::<Vec<_>>()))
                    .or_insert(next),
            )
        };
        class = rows.iter().map(number).collect();
        if std::mem::replace(&mut count, numbers.len()) == numbers.len() {
            return count;
        }
    }
}

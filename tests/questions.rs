//! Each question and its evidence against an exhaustive search.

#![allow(clippy::unwrap_used)]

mod support;

use nerode::algorithms::{self, Side};
use nerode::{Budget, Dfa, Nfa, NfaBuilder, StateId};
use proptest::prelude::*;
use support::*;

fn check_equivalence(first: &Nfa, second: &Nfa) {
    let alphabet = first.alphabet().union(second.alphabet());
    let witness = algorithms::distinguish(first, second, &budget())
        .unwrap()
        .map(|witness| (alphabet.spell(&witness.word), witness.accepted_by));
    let expected = difference(first, second).map(|word| (holds(first, &word), word));
    assert_eq!(witness, expected.map(|(is_first, word)| (word, if is_first { Side::First } else { Side::Second })));
    let counterexample =
        algorithms::inclusion_counterexample(first, second, &budget()).unwrap().map(|word| alphabet.spell(&word));
    assert_eq!(counterexample, first_word((first, start(first)), (second, start(second)), |a, b| a && !b));
}

/// Whether a map of the completed automata keeps the initial state, the moves and finality.
fn is_homomorphism(from: &Nfa, to: &Nfa, image: &[StateId]) -> bool {
    let keeps = |state: StateId| {
        let mut moves = from.moves(state).iter().zip(to.moves(image[state.index()]));
        from.is_final(state) == to.is_final(image[state.index()])
            && moves.all(|(own, theirs)| image[own.target().index()] == theirs.target())
    };
    image[from.initial_states()[0].index()] == to.initial_states()[0] && from.states().all(keeps)
}

fn reversed_numbering(dfa: &Dfa) -> Dfa {
    let new = |state: StateId| StateId::new(dfa.state_count() - 1 - state.index());
    let mut builder = NfaBuilder::new(dfa.alphabet().clone());
    builder.set_initial(new(dfa.initial()));
    for state in dfa.states() {
        for step in dfa.moves(state) {
            builder.add_move(new(state), step.symbol(), new(step.target()));
        }
        if dfa.is_final(state) {
            builder.set_final(new(state));
        }
    }
    builder.build().try_into().unwrap()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn antichains_find_the_first_shortest_witness(first in nfa(), second in other_nfa()) {
        check_equivalence(&first, &second);
        // Nearly equal languages have the long witnesses.
        let larger = algorithms::plus(&first).automaton;
        check_equivalence(&larger, &first);
        check_equivalence(&first, &algorithms::minimize(&larger, &budget()).unwrap());
    }

    #[test]
    fn small_automata_are_compared_within_a_small_limit(first in nfa(), second in nfa_over(&["a", "b"], 10)) {
        let found = algorithms::inclusion_counterexample(&first, &second, &Budget::new(4)).unwrap();
        let expected = first_word((&first, start(&first)), (&second, start(&second)), |a, b| a && !b);
        prop_assert_eq!(found.map(|word| word.len()), expected.map(|word| word.len()));
    }

    #[test]
    fn union_find_finds_the_first_shortest_witness(first in dfa(12), second in dfa(12), extra in "[ab]{3,9}") {
        check_equivalence(&first, &second);
        let nearly = algorithms::product(&first, &textbook(&extra), algorithms::SetOperation::SymmetricDifference, &budget()).unwrap();
        check_equivalence(&first, &nearly);
        check_equivalence(&first, &algorithms::minimize(&first, &budget()).unwrap());
    }

    #[test]
    fn two_states_are_told_apart_by_the_first_shortest_word(nfa in nfa(), p in 0..6_usize, q in 0..6_usize) {
        prop_assume!(p.max(q) < nfa.state_count());
        let from = |state| (&nfa, closed(&nfa, [StateId::new(state)].into()));
        let found = algorithms::distinguish_states(&nfa, StateId::new(p), StateId::new(q), &budget()).unwrap();
        prop_assert_eq!(found.map(|witness| nfa.alphabet().spell(&witness.word)), first_word(from(p), from(q), |a, b| a != b));
    }

    #[test]
    fn emptiness_and_universality_give_the_first_shortest_word(nfa in nfa()) {
        let spelt = |word: Option<nerode::Word>| word.map(|word| nfa.alphabet().spell(&word));
        let first = |verdict: bool| first_word((&nfa, start(&nfa)), (&nfa, Set::new()), |accepted, _| accepted == verdict);
        prop_assert_eq!(spelt(algorithms::shortest_accepted(&nfa, &budget()).unwrap()), first(true));
        prop_assert_eq!(spelt(algorithms::shortest_rejected(&nfa, &budget()).unwrap()), first(false));
    }

    #[test]
    fn counting_and_listing_agree_with_enumeration(nfa in nfa()) {
        let accepted: Vec<String> = words("ab", 6).into_iter().filter(|word| holds(&nfa, word)).collect();
        let counts: Vec<String> = (0..=6).map(|length| accepted.iter().filter(|word| word.len() == length).count().to_string()).collect();
        prop_assert_eq!(algorithms::count_by_length(&nfa, 6, &budget()).unwrap(), counts);
        let listed = algorithms::first_words(&nfa, accepted.len(), &budget()).unwrap();
        prop_assert_eq!(&listed.iter().map(|word| nfa.alphabet().spell(word)).collect::<Vec<_>>(), &accepted);

        let count = algorithms::count_words(&nfa, &budget()).unwrap();
        match algorithms::find_cycle(&nfa) {
            Some(cycle) => {
                prop_assert!(count.is_none() && !cycle.repeated.is_empty());
                for rounds in 0..3 {
                    let word = [cycle.prefix.clone(), cycle.repeated.repeat(rounds), cycle.suffix.clone()].concat();
                    prop_assert!(holds(&nfa, &nfa.alphabet().spell(&word)));
                }
                for (&from, &to) in cycle.states.iter().zip(cycle.states.iter().cycle().skip(1)) {
                    prop_assert!(nfa.moves(from).iter().any(|step| step.target() == to));
                }
            }
            None => {
                prop_assert_eq!(count, Some(accepted.len().to_string()));
                prop_assert_eq!(algorithms::first_words(&nfa, 1_000, &budget()).unwrap().len(), accepted.len());
            }
        }
    }

    #[test]
    fn a_map_of_states_is_found_whenever_one_exists(first in dfa(3), other in dfa(3), which in 0..3) {
        let second = [other, reversed_numbering(&first), algorithms::minimize(&first, &budget()).unwrap()][which as usize].clone();
        let [from, to] = [&first, &second].map(|dfa| algorithms::complete(dfa, &budget()).unwrap().automaton);
        let (size, base) = (from.state_count() as u32, to.state_count());
        let all_maps = (0..base.pow(size)).map(|code| (0..size).map(|digit| StateId::new(code / base.pow(digit) % base)).collect::<Vec<_>>());
        let maps: Vec<Vec<StateId>> = all_maps.filter(|image| is_homomorphism(&from, &to, image)).collect();
        let bijections: Vec<Vec<StateId>> = maps.iter().filter(|image| image.len() == base && image.iter().collect::<std::collections::BTreeSet<_>>().len() == base).cloned().collect();
        for (found, expected) in [(algorithms::homomorphism(&first, &second, &budget()), maps), (algorithms::isomorphism(&first, &second, &budget()), bijections)] {
            match found.unwrap() {
                Ok(image) => {
                    let image: Vec<StateId> = image.into_iter().map(|state| state.unwrap_or(StateId::new(second.state_count()))).collect();
                    prop_assert!(expected.iter().any(|map| map.starts_with(&image)));
                }
                Err(_) => prop_assert!(expected.is_empty()),
            }
        }
    }
}

#[test]
fn a_search_that_passes_its_limit_leaves_the_answer_to_the_other() {
    // Read forwards, this language needs thousands of sets, none of which contains another.
    let hard_forwards = textbook("(a+b)*(a(a+b)^11+b(a+b)^11a)");
    let hard_backwards = algorithms::reverse(&hard_forwards).automaton;
    let long_words = textbook("(a+b)^14(a+b)*");
    for language in [hard_forwards, hard_backwards] {
        let found = algorithms::inclusion_counterexample(&long_words, &language, &Budget::new(50)).unwrap().unwrap();
        assert_eq!(found.len(), 14);
        assert!(!holds(&language, &language.alphabet().spell(&found)));
    }
}

#[test]
fn nfas_are_compared_without_their_subsets() {
    let (first, second) = (textbook("(a+b)*a(a+b)^39"), textbook("(b*a)^+(b+a)^39"));
    let small = Budget::new(10_000);
    assert_eq!(algorithms::distinguish(&first, &second, &small), Ok(None));
    let stricter = textbook("(a+b)*a(a+b)^38a");
    let witness = algorithms::distinguish(&first, &stricter, &small).unwrap().unwrap();
    assert_eq!(first.alphabet().spell(&witness.word), format!("{}b", "a".repeat(39)));
    let tangled = textbook("(a+b)*a(a+b)^19(a(a+b)^19+b(a+b)^18a)");
    let witness = algorithms::distinguish(&first, &tangled, &small).unwrap().unwrap();
    assert_eq!(first.alphabet().spell(&witness.word), format!("{}b{}b", "a".repeat(20), "a".repeat(18)));
}

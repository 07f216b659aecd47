//! Each construction against its definition.

#![allow(clippy::unwrap_used)]

mod support;

use nerode::algorithms::{self, NoCongruence, Origin, SetOperation};
use nerode::{Alphabet, Budget, Ending, Error, HeadMove, Nfa, NfaBuilder, StateId, TwoWay};
use proptest::prelude::*;
use support::*;

fn assert_language(result: &Nfa, letters: &str, definition: impl Fn(&str) -> bool) {
    for word in words(letters, if letters.len() > 2 { 4 } else { 5 }) {
        assert_eq!(holds(result, &word), definition(&word), "on {word:?}");
    }
}

fn splits(word: &str) -> impl Iterator<Item = (&str, &str)> {
    (0..=word.len()).map(|at| word.split_at(at))
}

fn in_power(nfa: &Nfa, exponent: usize, word: &str) -> bool {
    if exponent == 0 {
        word.is_empty()
    } else {
        splits(word).any(|(u, v)| holds(nfa, u) && in_power(nfa, exponent - 1, v))
    }
}

fn in_star(nfa: &Nfa, word: &str) -> bool {
    word.is_empty() || splits(word).skip(1).any(|(u, v)| holds(nfa, u) && in_star(nfa, v))
}

fn size_with_trap(minimal: &Nfa) -> usize {
    minimal.state_count() + usize::from(!minimal.is_complete() && minimal.states().any(|state| minimal.is_final(state)))
}

/// Unreachable states push an automaton past the size that fits one machine word.
fn padded(nfa: &Nfa) -> Nfa {
    let mut builder = NfaBuilder::new(nfa.alphabet().clone());
    for state in nfa.states() {
        nfa.moves(state).iter().for_each(|step| builder.add_move(state, step.symbol(), step.target()));
    }
    nfa.initial_states().iter().for_each(|&state| builder.set_initial(state));
    nfa.states().filter(|&state| nfa.is_final(state)).for_each(|state| builder.set_final(state));
    builder.set_final(StateId::new(70));
    builder.build()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn running_agrees_with_the_definition(nfa in nfa()) {
        assert_language(&nfa, "ab", |word| algorithms::accepts(&nfa, &nfa.alphabet().parse_word(word).unwrap()));
    }

    #[test]
    fn subsets_are_those_that_words_reach(nfa in nfa_over(&["a", "b"], 12)) {
        let dfa = algorithms::determinize(&nfa, &budget()).unwrap();
        prop_assert!(dfa.is_deterministic());
        prop_assert_eq!(difference(&nfa, &dfa), None);
        prop_assert_eq!(&algorithms::determinize(&padded(&nfa), &budget()).unwrap(), &dfa, "masks and lists agree");
        let origin = Origin::by_words(&nfa, &dfa, &budget()).unwrap();
        for word in words("ab", 4) {
            let subset: Set = reached(&dfa, start(&dfa), &word).iter().flat_map(|&state| origin.of(state)).copied().collect();
            prop_assert_eq!(subset, reached(&nfa, start(&nfa), &word));
        }
    }

    #[test]
    fn minimizing_an_nfa_gives_one_state_for_each_class(nfa in nfa_over(&["a", "b"], 9)) {
        let minimal = algorithms::minimize(&nfa, &budget()).unwrap();
        prop_assert_eq!(difference(&nfa, &minimal), None);
        prop_assert_eq!(size_with_trap(&minimal), class_count(&nfa));
        let by_way_of_subsets = algorithms::minimize(&algorithms::determinize(&nfa, &budget()).unwrap(), &budget()).unwrap();
        prop_assert_eq!(minimal, by_way_of_subsets, "the numbering is canonical");
    }

    #[test]
    fn symbols_that_act_alike_change_nothing(nfa in nfa_over(&["a", "c"], 6), unused in "[a-d]") {
        let twins = algorithms::rename_symbols(&nfa, &[("a", "b")]).unwrap().automaton;
        let mut builder = NfaBuilder::new(nfa.alphabet().union(twins.alphabet()).union(&Alphabet::new([unused])));
        let alphabet = builder.clone().build().alphabet().clone();
        for (part, state) in [&nfa, &twins].into_iter().flat_map(|part| part.states().map(move |state| (part, state))) {
            part.moves(state).iter().for_each(|step| builder.add_move(state, step.symbol().and_then(|symbol| alphabet.symbol(part.alphabet().name(symbol))), step.target()));
        }
        nfa.initial_states().iter().for_each(|&state| builder.set_initial(state));
        nfa.states().filter(|&state| nfa.is_final(state)).for_each(|state| builder.set_final(state));
        let both = builder.build();
        let by_way_of_subsets = algorithms::minimize(&algorithms::determinize(&both, &budget()).unwrap(), &budget()).unwrap();
        prop_assert_eq!(algorithms::minimize(&both, &budget()).unwrap(), by_way_of_subsets);
    }

    #[test]
    fn minimizing_a_partial_dfa_respects_its_trap(dfa in dfa(60)) {
        let minimal = algorithms::minimize(&dfa, &budget()).unwrap();
        prop_assert_eq!(difference(&dfa, &minimal), None);
        prop_assert_eq!(size_with_trap(&minimal), class_count(&dfa));
    }

    #[test]
    fn minimizing_a_dfa_whose_moves_lead_onward_gives_one_state_for_each_class(rows in prop::collection::vec((0..4_usize, 0..4_usize, any::<bool>()), 1..30)) {
        let alphabet = Alphabet::new(["a", "b"]);
        let mut builder = NfaBuilder::new(alphabet.clone());
        builder.set_initial(StateId::new(0));
        for (state, &(on_a, on_b, is_final)) in rows.iter().enumerate() {
            for (symbol, leap) in alphabet.symbols().zip([on_a, on_b]).filter(|&(_, leap)| leap > 0) {
                builder.add_move(StateId::new(state), Some(symbol), StateId::new(state + leap));
            }
            if is_final {
                builder.set_final(StateId::new(state));
            }
        }
        let dfa = builder.build();
        let minimal = algorithms::minimize(&dfa, &budget()).unwrap();
        prop_assert_eq!(difference(&dfa, &minimal), None);
        prop_assert_eq!(size_with_trap(&minimal), class_count(&dfa));
    }

    #[test]
    fn minimizing_a_cycle_finds_its_period(marks in prop::collection::vec(prop::bool::weighted(0.08), 1..70), repeats in 1..4_usize) {
        // Here Moore's rounds stall early, and leaps and Hopcroft's algorithm do the work.
        let alphabet = Alphabet::new(["a"]);
        let (mut builder, length) = (NfaBuilder::new(alphabet.clone()), marks.len() * repeats);
        builder.set_initial(StateId::new(0));
        for state in 0..length {
            builder.add_move(StateId::new(state), alphabet.symbol("a"), StateId::new((state + 1) % length));
            if marks[state % marks.len()] {
                builder.set_final(StateId::new(state));
            }
        }
        let period = (1..=marks.len()).find(|shift| (0..marks.len()).all(|at| marks[at] == marks[(at + shift) % marks.len()]));
        prop_assert_eq!(Some(algorithms::minimize(&builder.build(), &budget()).unwrap().state_count()), period);
    }

    #[test]
    fn rearrangements_keep_the_language(nfa in nfa()) {
        let free = algorithms::remove_empty_moves(&nfa, &budget()).unwrap().automaton;
        prop_assert!(free.states().flat_map(|state| free.moves(state)).all(|step| step.symbol().is_some()));
        let complete = algorithms::complete(&nfa, &budget()).unwrap().automaton;
        prop_assert!(complete.is_complete());
        let single = algorithms::single_initial(&nfa).automaton;
        prop_assert_eq!(single.initial_states().len(), 1);
        prop_assert!(single.states().flat_map(|state| single.moves(state)).all(|step| step.target() != single.initial_states()[0]));
        for result in [free, complete, single, algorithms::normalize(&nfa).automaton, algorithms::trim(&nfa).automaton] {
            prop_assert_eq!(difference(&nfa, &result), None);
        }
    }

    #[test]
    fn trimming_keeps_exactly_the_useful_states(nfa in nfa()) {
        let all = words("ab", 6);
        let reachable: Set = all.iter().flat_map(|word| reached(&nfa, start(&nfa), word)).collect();
        let is_live = |&state: &StateId| all.iter().any(|word| has_final(&nfa, &reached(&nfa, closed(&nfa, [state].into()), word)));
        let live: Set = nfa.states().filter(is_live).collect();
        let kept = |built: algorithms::Built| built.automaton.states().map(|state| built.origin.of(state)[0]).collect::<Set>();
        prop_assert_eq!(kept(algorithms::trim(&nfa)), &reachable & &live);
        prop_assert_eq!(kept(algorithms::remove_unreachable(&nfa)), reachable);
        prop_assert_eq!(kept(algorithms::remove_dead(&nfa)), live);
    }

    #[test]
    fn normalizing_numbers_states_by_their_first_words(dfa in dfa(6)) {
        let normal = algorithms::normalize(&dfa).automaton;
        let mut order = Vec::new();
        for state in words("ab", 6).iter().flat_map(|word| reached(&normal, start(&normal), word)) {
            if !order.contains(&state) {
                order.push(state);
            }
        }
        prop_assert_eq!(order, normal.states().collect::<Vec<_>>());
    }

    #[test]
    fn unary_operations_match_their_definitions(nfa in nfa(), exponent in 0..4_usize) {
        assert_language(&algorithms::complement(&nfa, &budget()).unwrap(), "ab", |word| !holds(&nfa, word));
        assert_language(&algorithms::reverse(&nfa).automaton, "ab", |word| holds(&nfa, &word.chars().rev().collect::<String>()));
        assert_language(&algorithms::star(&nfa).automaton, "ab", |word| in_star(&nfa, word));
        assert_language(&algorithms::plus(&nfa).automaton, "ab", |word| splits(word).any(|(u, v)| holds(&nfa, u) && in_star(&nfa, v)));
        assert_language(&algorithms::power(&nfa, exponent, &budget()).unwrap().automaton, "ab", |word| in_power(&nfa, exponent, word));
        let swapped = algorithms::rename_symbols(&nfa, &[("a", "b"), ("b", "a")]).unwrap().automaton;
        assert_language(&swapped, "ab", |word| holds(&nfa, &word.replace('a', "x").replace('b', "a").replace('x', "b")));
        let joined = algorithms::rename_symbols(&nfa, &[("b", "a")]).unwrap().automaton;
        assert_language(&joined, "a", |word| words("ab", word.len()).iter().any(|other| other.len() == word.len() && holds(&nfa, other)));
    }

    #[test]
    fn binary_operations_match_their_definitions(first in nfa(), second in other_nfa()) {
        let check = |operation, definition: fn(bool, bool) -> bool| {
            let product = algorithms::product(&first, &second, operation, &budget()).unwrap();
            assert_language(&product, "abc", |word| definition(holds(&first, word), holds(&second, word)));
        };
        check(SetOperation::Union, |a, b| a || b);
        check(SetOperation::Intersection, |a, b| a && b);
        check(SetOperation::Difference, |a, b| a && !b);
        check(SetOperation::SymmetricDifference, |a, b| a != b);
        let joined = algorithms::concatenate(&first, &second, &budget()).unwrap().automaton;
        assert_language(&joined, "abc", |word| splits(word).any(|(u, v)| holds(&first, u) && holds(&second, v)));
    }

    #[test]
    fn quotients_match_their_definitions(language in nfa_over(&["a", "b"], 3), by in nfa_over(&["a", "b"], 2)) {
        // A word of `by` that matters is no longer than there are pairs of states.
        let divisors: Vec<String> = words("ab", 6).into_iter().filter(|word| holds(&by, word)).collect();
        let left = algorithms::left_quotient(&language, &by, &budget()).unwrap().automaton;
        let right = algorithms::right_quotient(&language, &by, &budget()).unwrap().automaton;
        for word in words("ab", 3) {
            prop_assert_eq!(holds(&left, &word), divisors.iter().any(|u| holds(&language, &format!("{u}{word}"))));
            prop_assert_eq!(holds(&right, &word), divisors.iter().any(|v| holds(&language, &format!("{word}{v}"))));
        }
    }

    #[test]
    fn merging_succeeds_just_for_a_congruence(dfa in dfa(4), p in 0..4_usize, q in 0..4_usize) {
        let [p, q] = [p, q].map(|state| StateId::new(state % dfa.state_count()));
        let block = |state: Option<StateId>| state.map(|state| if state == q { p } else { state });
        let parting = dfa.alphabet().symbols().find(|&symbol| block(dfa.step(p, symbol)) != block(dfa.step(q, symbol)));
        match algorithms::merge(&dfa, &[vec![p, q]]) {
            Ok(merged) => {
                prop_assert!(dfa.is_final(p) == dfa.is_final(q) && parting.is_none());
                prop_assert_eq!(merged.automaton.state_count(), dfa.state_count() - usize::from(p != q));
                prop_assert_eq!(difference(&dfa, &merged.automaton), None);
            }
            Err(NoCongruence::Finality(yes, no)) => prop_assert!(dfa.is_final(yes) && !dfa.is_final(no)),
            Err(failure) => prop_assert_eq!(failure, NoCongruence::Moves(p.min(q), p.max(q), parting)),
        }
    }

    #[test]
    fn the_dfa_of_a_two_way_automaton_agrees_with_its_runs(
        moves in prop::collection::vec(prop::option::weighted(0.95, (0..4_usize, 0..6_usize)), 8),
        finals in prop::collection::vec(0..4_usize, 0..4),
    ) {
        let alphabet = Alphabet::new(["a", "b"]);
        let mut machine = TwoWay::new(alphabet.clone(), StateId::new(0));
        finals.into_iter().for_each(|state| machine.set_final(StateId::new(state)));
        for (index, (to, head)) in moves.into_iter().enumerate().filter_map(|(index, step)| Some((index, step?))) {
            let head = *[HeadMove::Left, HeadMove::Left, HeadMove::Stay].get(head).unwrap_or(&HeadMove::Right);
            machine.set_move(StateId::new(index / 2), alphabet.symbols().nth(index % 2).unwrap(), StateId::new(to), head);
        }
        let dfa = algorithms::two_way_to_dfa(&machine, &budget()).unwrap();
        assert_language(&dfa, "ab", |word| machine.run(&alphabet.parse_word(word).unwrap()).ending == Ending::Accepted);
    }
}

#[test]
fn minimizing_takes_whichever_strategy_does_not_explode() {
    // Forward, there are 2^30 subsets; the language is all words of 30 symbols or more.
    let forward_explodes = textbook("(a+b)*a(a+b)^29 + (a+b)^30(a+b)*");
    assert_eq!(algorithms::minimize(&forward_explodes, &Budget::new(50_000)).unwrap().state_count(), 31);
    let backward_explodes = textbook("(a+b)^29a(a+b)*");
    assert_eq!(algorithms::minimize(&backward_explodes, &Budget::new(50_000)).unwrap().state_count(), 31);
}

#[test]
fn double_reversal_and_forward_subsets_give_the_same_automaton() {
    let nfa = textbook("(a+b)*a(a+b)^12");
    let forward = algorithms::minimize(&algorithms::determinize(&nfa, &budget()).unwrap(), &budget()).unwrap();
    assert_eq!(forward.state_count(), 1 << 13);
    assert_eq!(algorithms::minimize(&nfa, &budget()).unwrap(), forward);
}

#[test]
fn a_construction_stops_at_its_limit_and_when_cancelled() {
    let nfa = textbook("(a+b)*a(a+b)^39");
    let refusal = algorithms::determinize(&nfa, &Budget::new(1_000)).unwrap_err();
    assert_eq!(refusal, Error::TooManyStates(1_000));
    assert!(refusal.to_string().contains("1,000 states") && refusal.to_string().contains("--max-states"));
    assert_eq!(algorithms::power(&nfa, usize::MAX, &budget()).unwrap_err(), Error::TooManyStates(5_000_000));
    let cancelled = budget();
    cancelled.cancel();
    assert_eq!(algorithms::minimize(&nfa, &cancelled).unwrap_err(), Error::Cancelled);
}

#[test]
fn nothing_recurses_on_a_long_chain() {
    let chain = textbook("a^30000");
    assert_eq!(algorithms::minimize(&chain, &budget()).unwrap().state_count(), 30_001);
    assert_eq!(algorithms::count_words(&chain, &budget()).unwrap().as_deref(), Some("1"));
}

//! Each procedure is played in a random order with wrong moves in between. The end must be the fast
//! algorithm's result, and each reason for a refusal must hold by the definitions.

use std::fmt::Debug;

use fastrand::Rng;

use super::construction::{self, Construction, Rule};
use super::sets::{Cause, Reach, SetMistake, States};
use super::*;
use crate::algorithms::{self, SetOperation, accepts, complete_minimal, complete_subsets, distinguish_states};
use crate::automaton::{Budget, Dfa, Nfa, StateId, Symbol, Word};
use crate::regex::{Regex, Syntax, Term, Terms};
use crate::samples::{random_expression, random_nfa};

/// `guess` makes a move that may be wrong, and `judge` checks the reason why one is refused.
fn play<P: Procedure<Move: Debug + PartialEq>>(
    mut procedure: P,
    random: &mut Rng,
    mut guess: impl FnMut(&mut P, &P::Move, &mut Rng) -> P::Move,
    mut judge: impl FnMut(&P, &P::Move, P::Mistake),
) -> P {
    loop {
        let mut legal: Vec<P::Move> = procedure.legal_moves().collect();
        assert!(procedure.next_move().map_or(legal.is_empty(), |next| legal.contains(&next)));
        let Some(index) = random.choice(0..legal.len()) else { return procedure };
        let guessed = guess(&mut procedure, &legal[index], random);
        match procedure.apply(&guessed) {
            Ok(()) => continue,
            Err(Refusal::Mistake(mistake)) => judge(&procedure, &guessed, mistake),
            Err(Refusal::OutOfTurn) => {}
            Err(Refusal::Limit(error)) => panic!("{error}"),
        }
        assert!(!legal.contains(&guessed), "{guessed:?}");
        assert!(procedure.legal_moves().collect::<Vec<_>>() == legal, "{guessed:?} changed something");
        procedure.apply_legal(&legal.swap_remove(index)).unwrap();
    }
}

fn for_random_nfas(seed: u64, mut test: impl FnMut(Nfa, &mut Rng, &Budget)) {
    let (mut random, mut count) = (Rng::with_seed(seed), 0);
    while count < 150 {
        let nfa = random_nfa(&mut random, &["a", "b"], 5);
        if nfa.state_count() > 0 {
            test(nfa, &mut random, &Budget::default());
            count += 1;
        }
    }
}

/// Complete, and often with states that are unreachable or equivalent.
fn random_dfa(random: &mut Rng) -> Nfa {
    let alphabet = crate::Alphabet::new(["a", "b"]);
    let (mut builder, count) = (crate::NfaBuilder::new(alphabet.clone()), random.usize(1..=7));
    builder.set_initial(StateId::new(0));
    for state in (0..count).map(StateId::new) {
        for symbol in alphabet.symbols() {
            builder.add_move(state, Some(symbol), StateId::new(random.usize(..count)));
        }
        if random.u8(..3) == 0 {
            builder.set_final(state);
        }
    }
    builder.build()
}

fn some_state(nfa: &Nfa, random: &mut Rng) -> StateId {
    StateId::new(random.usize(..nfa.state_count()))
}

fn some_word(random: &mut Rng) -> Word {
    (0..random.usize(..5)).map(|_| Symbol::new(random.usize(..2))).collect()
}

/// The same set with one or two states put in or taken out.
fn disturbed(states: &States, nfa: &Nfa, random: &mut Rng) -> States {
    let changed = [some_state(nfa, random), some_state(nfa, random)];
    nfa.states().filter(|state| states.contains(state) != changed.contains(state)).collect()
}

fn leads(nfa: &Nfa, from: &[StateId], word: &[Symbol], to: StateId) -> bool {
    accepts(&nfa.clone().with_initial(from.to_vec()).with_finals(nfa.flags([to])), word)
}

fn has_move(nfa: &Nfa, from: StateId, symbol: Option<Symbol>, to: StateId) -> bool {
    nfa.moves(from).iter().any(|step| (step.symbol(), step.target) == (symbol, to))
}

/// The set is that of the states which `word` leads to from `from`.
fn judge_set(nfa: &Nfa, from: &[StateId], word: &[Symbol], given: &States, mistake: SetMistake) {
    match mistake {
        SetMistake::Extra(state, _) => assert!(given.contains(&state) && !leads(nfa, from, word, state)),
        SetMistake::Missing(state, cause) => {
            assert!(!given.contains(&state) && leads(nfa, from, word, state));
            assert!(match cause {
                Cause::Initial => nfa.is_initial(state) && word.is_empty(),
                Cause::Itself => from == [state] && word.is_empty(),
                Cause::Arrow(source, symbol) =>
                    from.contains(&source) && word == [symbol] && has_move(nfa, source, Some(symbol), state),
                Cause::EmptyMove(source) => given.contains(&source) && has_move(nfa, source, None, state),
            });
        }
    }
}

#[test]
fn a_run_ends_with_the_verdict() {
    use word_run::{Mistake, Move, WordRun};
    for_random_nfas(1, |nfa, random, _| {
        let word = some_word(random);
        let guess = |_: &mut WordRun, legal: &Move, random: &mut Rng| match legal {
            Move::Active(states) if random.u8(..5) > 0 => Move::Active(disturbed(states, &nfa, random)),
            _ => Move::Verdict { is_accepted: random.bool() },
        };
        let judge = |run: &WordRun, step: &Move, mistake| match (step, mistake, run.active()) {
            (Move::Active(given), Mistake::Set(mistake), []) => {
                judge_set(&nfa, nfa.initial_states(), &[], given, mistake)
            }
            (Move::Active(given), Mistake::Set(mistake), [earlier @ .., last]) => {
                judge_set(&nfa, last, &[word[earlier.len()]], given, mistake)
            }
            (&Move::Verdict { is_accepted }, Mistake::Verdict, _) => assert_ne!(is_accepted, accepts(&nfa, &word)),
            other => panic!("{other:?}"),
        };
        let played = play(WordRun::new(nfa.clone(), word.clone()), random, guess, judge).run();
        let fast = algorithms::Runner::new(&nfa).run(&word);
        assert_eq!((played.active, played.accepted), (fast.active, fast.accepted));
    });
}

#[test]
fn empty_moves_are_removed_in_any_order() {
    use empty_moves::{EmptyMoveRemoval, Mistake, Move};
    for_random_nfas(2, |nfa, random, budget| {
        let guess = |_: &mut EmptyMoveRemoval, legal: &Move, random: &mut Rng| match *legal {
            Move::Closure(state, _) if random.u8(..5) == 0 => Move::Final(state, true),
            Move::Closure(state, ref set) => Move::Closure(state, disturbed(set, &nfa, random)),
            Move::Targets(state, symbol, ref set) => Move::Targets(state, symbol, disturbed(set, &nfa, random)),
            Move::Final(state, _) => Move::Final(state, random.bool()),
        };
        let judge = |removal: &EmptyMoveRemoval, step: &Move, mistake| match (step, mistake) {
            (Move::Closure(state, given), Mistake::Set(mistake)) => judge_set(&nfa, &[*state], &[], given, mistake),
            (Move::Targets(state, symbol, given), Mistake::Set(mistake)) => {
                judge_set(&nfa, removal.row(*state).closure.as_ref().unwrap(), &[*symbol], given, mistake)
            }
            (&Move::Final(state, is_final), Mistake::Finality) => {
                assert_ne!(is_final, accepts(&nfa.clone().with_initial(vec![state]), &[]))
            }
            other => panic!("{other:?}"),
        };
        let played = play(EmptyMoveRemoval::new(nfa.clone()), random, guess, judge);
        assert_eq!(played.automaton(), algorithms::remove_empty_moves(&nfa, budget).unwrap().automaton);
    });
}

#[test]
fn the_set_that_is_closed_after_the_symbol_is_legal_too() {
    let nfa = Regex::parse("ab*", Syntax::Textbook).unwrap().thompson(&Budget::default()).unwrap();
    let (mut removal, start, a) =
        (empty_moves::EmptyMoveRemoval::new(nfa.clone()), nfa.initial_states()[0], Symbol::new(0));
    let closure = Reach::ClosureOf(start).states(&nfa);
    let closed = Reach::ArrowsAndClosure(closure.clone(), a).states(&nfa);
    removal.apply_legal(&empty_moves::Move::Closure(start, closure)).unwrap();
    removal.apply_legal(&empty_moves::Move::Targets(start, a, closed.clone())).unwrap();
    assert!(closed.len() > 1 && removal.row(start).targets[0].as_ref().unwrap().len() == 1);
}

/// `judge` gets the way that was asked for, and the label that was given.
fn assert_builds<R: Rule<Label: Debug>>(
    rule: R,
    expected: &Dfa,
    random: &mut Rng,
    disturb: impl Fn(&R::Label, &mut Rng) -> R::Label,
    judge: impl Fn(construction::Way<R::Label>, &R::Label, R::Mistake),
) {
    use construction::{Mistake, Move};
    let guess = |_: &mut Construction<R>, legal: &Move<R::Label>, random: &mut Rng| match *legal {
        Move::Target(from, ref label) => Move::Target(from, disturb(label, random)),
        Move::Final(state, _) => Move::Final(state.shifted(random.usize(..2)), random.bool()),
    };
    let judge = |built: &Construction<R>, step: &Move<R::Label>, mistake| match (step, mistake) {
        (Move::Target(from, given), Mistake::Target(mistake)) => judge(built.way(*from), given, mistake),
        (&Move::Final(state, is_final), Mistake::Finality(_)) => {
            assert_ne!(is_final, accepts(expected, &algorithms::access_words(&built.automaton())[state.index()]))
        }
        _ => panic!("the mistake is of another kind than the move"),
    };
    let built = Dfa::try_from(play(Construction::new(rule), random, guess, judge).automaton()).unwrap();
    assert!(built.is_complete() && algorithms::isomorphism(&built, expected, &Budget::default()).unwrap().is_ok());
}

#[test]
fn subsets_are_found_in_any_order() {
    for_random_nfas(3, |nfa, random, budget| {
        let judge = |way: construction::Way<States>, given: &States, mistake| match way {
            None => judge_set(&nfa, nfa.initial_states(), &[], given, mistake),
            Some((from, symbol)) => judge_set(&nfa, from, &[symbol], given, mistake),
        };
        let expected = complete_subsets(&nfa, budget).unwrap();
        assert_builds(
            subsets::Subsets(nfa.clone()),
            &expected,
            random,
            |set, random| disturbed(set, &nfa, random),
            judge,
        );
    });
}

#[test]
fn pairs_are_found_in_any_order() {
    use SetOperation::*;
    for_random_nfas(4, |_, random, budget| {
        let (sides, operation) = (
            [random_dfa(random), random_dfa(random)],
            random.choice([Union, Intersection, Difference, SymmetricDifference]).unwrap(),
        );
        let disturb = |pair: &[StateId; 2], random: &mut Rng| {
            [0, 1].map(|side| if random.bool() { pair[side] } else { some_state(&sides[side], random) })
        };
        let judge = |way: construction::Way<[StateId; 2]>,
                     given: &[StateId; 2],
                     product::WrongSide { side, from, target }| {
            let (dfa, side) = (&sides[side.index()], side.index());
            assert!(given[side] != target && from == way.map(|(pair, symbol)| (pair[side], symbol)));
            assert!(from.map_or(dfa.is_initial(target), |(from, symbol)| has_move(dfa, from, Some(symbol), target)));
        };
        let expected = algorithms::product(&sides[0], &sides[1], operation, budget).unwrap();
        assert_builds(product::Product { sides: sides.clone(), operation }, &expected, random, disturb, judge);
    });
}

/// The length of the shortest word that tells two states apart.
fn distance(dfa: &Nfa, p: StateId, q: StateId) -> Option<usize> {
    distinguish_states(dfa, p, q, &Budget::default()).unwrap().map(|witness| witness.word.len())
}

fn classes_of(dfa: &Nfa) -> Vec<States> {
    let class = |p| dfa.states().filter(|&q| distance(dfa, p, q).is_none()).collect::<States>();
    dfa.states().filter(|&state| class(state)[0] == state).map(class).collect()
}

#[test]
fn the_table_is_filled_in_any_order() {
    use table_filling::{Mistake, Move, TableFilling, pair};
    for_random_nfas(5, |_, random, _| {
        let dfa = random_dfa(random);
        let guess = |_: &mut TableFilling, _: &Move, random: &mut Rng| match random.usize(..4) {
            3 => Move::Close,
            reason => Move::Mark(
                pair(some_state(&dfa, random), some_state(&dfa, random)),
                dfa.alphabet().symbols().nth(reason),
            ),
        };
        let judge = |table: &TableFilling, _: &Move, mistake| {
            let (Mistake::NoReason((p, q), reason) | Mistake::Overlooked((p, q), reason)) = mistake;
            let leads_to_mark = |symbol| {
                table.marks().any(|(marked, _)| marked == pair(dfa.successor(p, symbol), dfa.successor(q, symbol)))
            };
            let is_reason = reason.map_or(dfa.is_final(p) != dfa.is_final(q), leads_to_mark);
            assert!(table.word((p, q)).is_none() && is_reason == matches!(mistake, Mistake::Overlooked(..)));
        };
        let table = play(TableFilling::new(dfa.clone()), random, guess, judge);
        assert_eq!(table.blocks(), classes_of(&dfa));
        for ((p, q), word) in table.marks() {
            let [first, second] = [p, q].map(|state| accepts(&dfa.clone().with_initial(vec![state]), word));
            assert_ne!(first, second);
        }
    });
}

#[test]
fn blocks_are_split_in_any_order() {
    use refinement::{Mistake, Refinement, Split};
    for_random_nfas(6, |_, random, _| {
        let dfa = random_dfa(random);
        let guess = |_: &mut Refinement, legal: &Split, random: &mut Rng| {
            let (mut parts, moved) = ([legal.parts.clone(), vec![States::new()]].concat(), some_state(&dfa, random));
            for part in parts.iter_mut().filter(|_| random.u8(..6) > 0) {
                part.retain(|&state| state != moved);
            }
            random.choice(&mut parts).unwrap().push(moved);
            Split { block: legal.block, parts }
        };
        let judge = |refinement: &Refinement, split: &Split, mistake| {
            let (round, block) = (refinement.rounds().len() - 1, &refinement.current().blocks[split.block]);
            let parts_with = |states: &[StateId]| {
                split.parts.iter().filter(|part| states.iter().all(|state| part.contains(state))).count()
            };
            assert!(match mistake {
                Mistake::NotInBlock(state) => !block.contains(&state) && parts_with(&[state]) > 0,
                Mistake::NotInOnePart(state) =>
                    split.parts.concat().iter().filter(|&&other| other == state).count() != 1,
                Mistake::Apart([p, q]) =>
                    parts_with(&[p, q]) == 0 && distance(&dfa, p, q).is_none_or(|length| length > round),
                Mistake::Together([p, q], symbol) => {
                    let after = symbol.map(|symbol| distance(&dfa, dfa.successor(p, symbol), dfa.successor(q, symbol)));
                    parts_with(&[p, q]) == 1
                        && distance(&dfa, p, q) == Some(round)
                        && after == round.checked_sub(1).map(Some)
                }
            });
        };
        assert_eq!(play(Refinement::new(dfa.clone()), random, guess, judge).current().blocks, classes_of(&dfa));
    });
}

#[test]
fn the_minimal_dfa_is_drawn_in_any_order() {
    use blocks::{Blocks, Mistake};
    for_random_nfas(7, |_, random, budget| {
        let dfa = random_dfa(random);
        let judge = |way: construction::Way<States>, given: &States, mistake| {
            assert!(match (mistake, way) {
                (Mistake::Elsewhere(None, state), None) => dfa.is_initial(state) && !given.contains(&state),
                (Mistake::Elsewhere(Some((from, symbol)), to), Some((block, read))) => {
                    block.contains(&from)
                        && symbol == read
                        && has_move(&dfa, from, Some(symbol), to)
                        && !given.contains(&to)
                }
                (Mistake::Elsewhere(..), _) => false,
                (Mistake::Missing([p, q]), _) =>
                    !given.contains(&p) && given.contains(&q) && distance(&dfa, p, q).is_none(),
                (Mistake::Extra([p, q]), _) =>
                    given.contains(&p) && given.contains(&q) && distance(&dfa, p, q).is_some(),
            });
        };
        let (rule, expected) = (Blocks::new(dfa.clone(), classes_of(&dfa)), complete_minimal(&dfa, budget).unwrap());
        assert_builds(rule, &expected, random, |block, random| disturbed(block, &dfa, random), judge);
    });
}

/// The right term written in another way, or with something added, or any term.
fn guessed_term(terms: &mut Terms, right: Term, nfa: &Nfa, random: &mut Rng) -> Term {
    let (budget, alphabet) = (Budget::default(), nfa.alphabet());
    let text = match random.u8(..3) {
        0 => crate::regex::by_elimination(&automaton(terms, right, nfa), Syntax::Textbook, &budget).unwrap(),
        1 => format!("{}+ab", terms.print(right, alphabet, Syntax::Textbook).unwrap()),
        _ => random_expression(random).replace('c', "a"),
    };
    Regex::parse(&text, Syntax::Textbook).unwrap().with_symbols(alphabet).as_term(terms, &budget).unwrap()
}

fn automaton(terms: &Terms, term: Term, nfa: &Nfa) -> Nfa {
    expressions::automaton_of(terms, term, nfa.alphabet(), &Budget::default()).unwrap()
}

/// Whether a word leads from one of `from` to one of `to` and passes only through `through` on the way.
fn has_path(nfa: &Nfa, from: &[StateId], word: &[Symbol], to: &[StateId], through: &[StateId]) -> bool {
    let (mut pending, mut seen): (Vec<_>, _) = (from.iter().map(|&state| (state, 0)).collect(), Vec::new());
    while let Some((state, read)) = pending.pop() {
        for step in
            nfa.moves(state).iter().filter(|step| step.symbol().is_none_or(|symbol| word.get(read) == Some(&symbol)))
        {
            let next = (step.target, read + usize::from(step.symbol().is_some()));
            if to.contains(&next.0) && next.1 == word.len() {
                return true;
            }
            if through.contains(&next.0) && !seen.contains(&next) {
                seen.push(next);
                pending.push(next);
            }
        }
    }
    false
}

#[test]
fn states_are_eliminated_in_any_order_with_any_equivalent_labels() {
    use elimination::{Mistake, Move, StateElimination};
    for_random_nfas(8, |nfa, random, budget| {
        let (mut builder, start) = (crate::NfaBuilder::new(nfa.alphabet().clone()), StateId::new(nfa.state_count()));
        builder.add_copy(&nfa);
        builder.set_final(start.shifted(1));
        let links = nfa
            .initial_states()
            .iter()
            .map(|&state| (start, state))
            .chain(nfa.final_states().map(|state| (state, start.shifted(1))));
        for (from, to) in links {
            builder.add_move(from, None, to);
        }
        let framed = builder.build();
        let guess = |procedure: &mut StateElimination, legal: &Move, random: &mut Rng| match *legal {
            Move::Label((from, to, right)) if random.u8(..8) > 0 => {
                Move::Label((from, to, guessed_term(&mut procedure.graph.terms, right, &nfa, random)))
            }
            _ => Move::Choose(some_state(&framed, random)),
        };
        let judge = |procedure: &StateElimination, step: &Move, mistake| {
            let gone: States = procedure.removals().iter().map(|removal| removal.state).collect();
            let (
                Move::Label((from, to, term)),
                Mistake::Adds(word) | Mistake::LacksDirect(word) | Mistake::LacksDetour(word),
            ) = (*step, &mistake)
            else {
                return assert!(match mistake {
                    Mistake::Gone(state) => gone.contains(&state),
                    Mistake::Stays(state) => state >= start,
                    _ => false,
                });
            };
            let [now, before] =
                [&gone[..], &gone[..gone.len() - 1]].map(|through| has_path(&framed, &[from], word, &[to], through));
            assert_ne!(accepts(&automaton(&procedure.graph.terms, term, &nfa), word), now);
            assert_eq!(
                (now, before),
                (!matches!(mistake, Mistake::Adds(_)), matches!(mistake, Mistake::LacksDirect(_)))
            );
        };
        let played = play(StateElimination::new(&nfa, budget.clone()), random, guess, judge);
        let language = automaton(&played.graph.terms, played.language(), &nfa);
        assert_eq!(algorithms::distinguish(&language, &nfa, budget).unwrap(), None);
    });
}

#[test]
fn kleenes_entries_are_written_in_any_order_and_form() {
    use kleene::{Kleene, Mistake, Move};
    for_random_nfas(9, |nfa, random, budget| {
        if nfa.state_count() > 3 {
            return;
        }
        let guess = |kleene: &mut Kleene, legal: &Move, random: &mut Rng| match *legal {
            Move::Write(from, to, right) if random.u8(..8) > 0 => {
                Move::Write(from, to, guessed_term(&mut kleene.table.terms, right, &nfa, random))
            }
            _ => Move::NextRound,
        };
        let judge = |kleene: &Kleene, step: &Move, mistake| {
            let (&Move::Write(from, to, term), Mistake::Adds(word) | Mistake::Lacks(word, _)) = (step, &mistake) else {
                panic!("{step:?}")
            };
            let through: States = nfa.states().take(kleene.round()).collect();
            let belongs = has_path(&nfa, &[from], word, &[to], &through) || from == to && word.is_empty();
            assert_ne!(accepts(&automaton(&kleene.table.terms, term, &nfa), word), belongs);
            assert_eq!(belongs, matches!(mistake, Mistake::Lacks(..)));
            if let Mistake::Lacks(_, path) = &mistake {
                assert!(path.windows(2).all(|ends| nfa.moves(ends[0]).iter().any(|step| step.target == ends[1])));
                assert!(
                    path[0] == from
                        && path.last() == Some(&to)
                        && path.iter().skip(1).rev().skip(1).all(|state| through.contains(state))
                );
            }
        };
        let mut played = play(Kleene::new(nfa.clone(), budget.clone()), random, guess, judge);
        let language = played.table.language(&nfa);
        assert_eq!(
            algorithms::distinguish(&automaton(&played.table.terms, language, &nfa), &nfa, budget).unwrap(),
            None
        );
    });
}

#[test]
fn any_word_that_one_side_alone_accepts_separates() {
    use separation::{Answer, Mistake, Separation};
    for_random_nfas(10, |nfa, random, budget| {
        let other = if random.bool() { random_dfa(random) } else { complete_minimal(&nfa, budget).unwrap().into() };
        let separates = |word: &Word| accepts(&nfa, word) != accepts(&other, word);
        let guess = |_: &mut Separation, _: &Answer, random: &mut Rng| {
            if random.bool() { Answer::Equivalent } else { Answer::Word(some_word(random)) }
        };
        let judge = |_: &Separation, answer: &Answer, mistake| match mistake {
            Mistake::Agree(word) => assert!(!separates(&word) && *answer == Answer::Word(word)),
            Mistake::Differ(word) => assert!(separates(&word) && *answer == Answer::Equivalent),
        };
        match play(Separation::new([nfa.clone(), other.clone()], budget).unwrap(), random, guess, judge)
            .answer()
            .unwrap()
        {
            Answer::Word(word) => assert!(separates(word)),
            Answer::Equivalent => assert_eq!(algorithms::distinguish(&nfa, &other, budget).unwrap(), None),
        }
    });
}

//! The classics against their definitions, and Nerode's play.

use super::classics::Truth;
use super::*;
use crate::algorithms::accepts;
use crate::automaton::{Alphabet, Budget, Word};
use crate::practice::tests::{fresh, own};
use crate::practice::{Kind, Origin, Seed, Session, powers};

fn words(alphabet: &Alphabet, longest: usize) -> Vec<Word> {
    let (mut words, mut next) = (vec![Word::new()], 0);
    while let Some(word) = words.get(next).filter(|word| word.len() < longest).cloned() {
        words.extend(alphabet.symbols().map(|symbol| [&word[..], &[symbol]].concat()));
        next += 1;
    }
    words
}

fn irregular() -> impl Iterator<Item = (Classic, Language)> {
    Classic::ALL.into_iter().filter_map(|classic| Some((classic, Language::classic(classic, None).ok()?)))
}

fn game(kind: Kind, classic: Classic) -> Session {
    fresh(kind, Origin::Classic(classic, Seed(1)))
}

#[test]
fn the_regular_classics_have_the_dfa_of_their_definition() {
    for classic in Classic::ALL {
        let Some((_, diagram)) = classic.automaton(&Budget::default()).unwrap() else { continue };
        let (dfa, alphabet) = (diagram.machine().nfa, classic.alphabet());
        for word in words(&alphabet, 22 / alphabet.len()) {
            assert_eq!(
                accepts(&dfa, &word),
                (classic.description().contains)(alphabet.spell(&word).as_bytes()),
                "{classic:?}"
            );
        }
    }
}

#[test]
fn the_word_of_each_proof_cannot_be_pumped() {
    assert_eq!(irregular().count(), 10);
    for (classic, language) in irregular() {
        for p in 1..=10 {
            let word = language.best_word(p).unwrap().unwrap();
            assert!(language.contains(&word) && word.len() >= p, "{classic:?} {p}");
            assert_eq!(language.holding_split(&word, p), None, "{classic:?} {p}");
        }
    }
}

#[test]
fn a_split_that_is_called_safe_pumps_far_beyond_the_powers_that_were_tried() {
    for (classic, language) in irregular() {
        for word in words(&language.alphabet, [25, 6][language.alphabet.len() - 1])
            .iter()
            .filter(|word| language.contains(word))
        {
            for split in
                splits::Split::all(word.len().min(6)).filter(|&split| language.breaking_power(word, split).is_none())
            {
                assert!(
                    (0..60).all(|times| language.contains(&split.pumped(word, times))),
                    "{classic:?} {word:?} {split:?}"
                );
            }
        }
    }
}

#[test]
fn nerode_finds_a_separating_suffix_whenever_there_is_a_short_one() {
    for (classic, language) in irregular() {
        let [prefixes, suffixes] =
            [[40, 4], [90, 7]].map(|longest| words(&language.alphabet, longest[language.alphabet.len() - 1]));
        for (index, first) in prefixes.iter().enumerate() {
            for second in &prefixes[..index] {
                let separates = |suffix: &Word| {
                    language.contains(&[&first[..], suffix].concat())
                        != language.contains(&[&second[..], suffix].concat())
                };
                let found = language.separator(&[first.clone(), second.clone()]).unwrap();
                assert!(
                    found.map_or_else(|| !suffixes.iter().any(separates), |suffix| separates(&suffix)),
                    "{classic:?} {first:?} {second:?}"
                );
            }
        }
    }
}

#[test]
fn with_best_play_the_side_that_is_right_wins() {
    for classic in Classic::ALL {
        let is_regular = matches!(classic.description().truth, Truth::Regular { .. });
        for (kind, wins) in
            [(Kind::PumpingAttack, !is_regular), (Kind::PumpingDefence, is_regular), (Kind::MyhillNerode, !is_regular)]
        {
            let mut session = game(kind, classic);
            assert!(session.figures.is_empty());
            session.finish().unwrap();
            let ending = session.ending.unwrap();
            assert_eq!(ending.remark.text.starts_with("You win"), wins, "{classic:?} {}", ending.remark.text);
            assert!(ending.remark.text.contains("not a proof") && ending.proof.len() >= 3);
            assert_eq!(session.figures.len(), usize::from(is_regular));
        }
    }
}

#[test]
fn a_poor_move_loses_and_is_told_why() {
    game(Kind::PumpingAttack, Classic::EqualCounts).assert_replies(&[
        ("a^p", "✗ The lemma speaks only of words of L"),
        ("ab", "✗ The word ab has 2 symbols"),
        ("(ab)^p", "x = ε and y = ab"),
        ("5", "your word left Nerode too much room. Try aᵖbᵖ."),
    ]);
    game(Kind::PumpingAttack, Classic::MoreAs)
        .assert_replies(&[("a^(p+1)b^p", "splits it"), ("2", "You would have won with i = 0")]);
    game(Kind::PumpingDefence, Classic::AsThenBs).assert_replies(&[
        ("0", "? Type a whole number from 1 to 10."),
        ("p = 3", "w = a³b³"),
        ("b", "✗ The parts must spell w"),
        ("aaa", "✗ With |x| = 3 no room is left"),
        ("a", "allowed"),
        ("e", "✗ The part y must not be empty"),
        ("aab", "✗ That makes |xy| = 4"),
        ("aa", "Nerode wins: xy²z = a⁵b³ is not in L. No split of this word holds"),
    ]);
    game(Kind::PumpingDefence, Classic::ThreesAndFives).assert_replies(&[("9", "w = a⁹"), ("ε", ""), ("a", "You win")]);
    game(Kind::PumpingDefence, Classic::EqualBorders).assert_replies(&[
        ("4", "w = abba"),
        ("ε", ""),
        ("a", "You would have won with x = a and y = b."),
    ]);
    game(Kind::PumpingDefence, Classic::SameParity).assert_replies(&[
        ("1", "w = aa"),
        ("ε", ""),
        ("a", "your p was too small"),
    ]);
    game(Kind::MyhillNerode, Classic::AsThenBs).assert_replies(&[
        ("ab", "✗ That gives ab for both"),
        ("b^n", "picked"),
        ("a", "no suffix separates b from bb"),
    ]);
    game(Kind::MyhillNerode, Classic::AsThenBs).assert_replies(&[
        ("aⁿ", "picked"),
        ("a", "✗ The suffix a does not separate them"),
        ("none", "separates them"),
    ]);
}

#[test]
fn any_letter_may_count_the_prefixes_and_i_may_be_given_in_p() {
    game(Kind::MyhillNerode, Classic::Palindromes)
        .assert_replies(&[("a^i b", "picked"), ("a^n", "? The exponent “n” must be a number.")]);
    game(Kind::PumpingAttack, Classic::AsThenBs).assert_replies(&[("a^p b^p", "splits"), ("i = p+1", "You win")]);
}

#[test]
fn the_open_automaton_always_holds() {
    own(Kind::PumpingAttack, &["contains-01"], "")
        .assert_replies(&[("0^p 1^p", "splits it"), ("0", "No i could have won")]);
    game(Kind::PumpingAttack, Classic::EqualChanges).assert_replies(&[("(ab)^p a", "x = a and y = ba")]);
    own(Kind::MyhillNerode, &["even-even"], "").assert_replies(&[("0^n", "picked"), ("0", "Both lead to q2")]);
    assert!(
        own(Kind::PumpingAttack, &["partial"], "").ending.unwrap().remark.text.contains("there is nothing to pump")
    );
}

#[test]
fn powers_are_read_as_they_are_written_on_paper() {
    let alphabet = Alphabet::new(["a", "b"]);
    let read = |text| powers::read(&alphabet, text, Some(('p', 3))).map(|word| powers::show(&alphabet, &word));
    for (text, word) in [
        ("a^p b^p", "a³b³"),
        ("aᵖbᵖ⁺¹", "a³b⁴"),
        ("a^{2p+1}", "a⁷"),
        ("a^2pb", "a⁶b"),
        ("(ab)^2 a^(p-1)", "ababaa"),
        ("a^(p^2)b^(2^p)", "a⁹b⁸"),
        ("a^(p*p - 2*p)", "a³"),
        ("((a)^2b)^0", "ε"),
    ] {
        assert_eq!((read(text).unwrap(), read(word).unwrap()), (word.into(), word.into()), "{text}");
    }
    for (text, cause) in [
        ("a^p+1", "^(p+1)"),
        ("a^p^2", "in parentheses"),
        ("a^(p-4)", "negative"),
        ("a^n", "the exponent “n”"),
        ("(a", "not closed"),
        ("a^(p^99)", "stops at"),
    ] {
        assert!(read(text).unwrap_err().to_string().contains(cause), "{text}: {:?}", read(text));
    }
}

//! Regular expressions, both ways.

#![allow(clippy::unwrap_used)]

mod support;

use nerode::regex::{self, Regex, Syntax};
use nerode::{Alphabet, Error, Nfa, algorithms};
use proptest::prelude::*;
use support::*;

#[derive(Clone, Debug)]
enum Tree {
    Nothing,
    Word(&'static str),
    Union(Box<Tree>, Box<Tree>),
    Concat(Box<Tree>, Box<Tree>),
    Repeat(Box<Tree>, usize, Option<usize>),
}

impl Tree {
    fn matches(&self, word: &str) -> bool {
        let mut splits = (0..=word.len()).map(|at| word.split_at(at));
        match self {
            Self::Nothing => false,
            Self::Word(own) => *own == word,
            Self::Union(left, right) => left.matches(word) || right.matches(word),
            Self::Concat(left, right) => splits.any(|(u, v)| left.matches(u) && right.matches(v)),
            Self::Repeat(_, 0, _) if word.is_empty() => true,
            Self::Repeat(_, _, Some(0)) => false,
            Self::Repeat(inner, min, max) => {
                let rest = Self::Repeat(inner.clone(), min.saturating_sub(1), max.map(|max| max - 1));
                splits.any(|(u, v)| (*min > 0 || !u.is_empty()) && inner.matches(u) && rest.matches(v))
            }
        }
    }

    fn text(&self, syntax: Syntax) -> String {
        let is_textbook = syntax == Syntax::Textbook;
        match self {
            Self::Nothing => "∅".into(),
            Self::Word("") => if is_textbook { "ε" } else { "()" }.into(),
            Self::Word(word) => (*word).into(),
            Self::Union(left, right) => {
                format!("({}{}{})", left.text(syntax), if is_textbook { " + " } else { "|" }, right.text(syntax))
            }
            Self::Concat(left, right) => left.text(syntax) + &right.text(syntax),
            Self::Repeat(inner, min, max) => match (inner.text(syntax), max) {
                (inner, None) if is_textbook && *min == 1 => format!("({inner})^+"),
                (inner, None) if is_textbook => format!("({inner})^{min}·({inner})*"),
                (inner, Some(max)) if is_textbook => format!("({inner})^{min}({inner}|!)^{}", max - min),
                (inner, max) => format!("({inner}){{{min},{}}}", max.map_or(String::new(), |max| max.to_string())),
            },
        }
    }
}

fn tree() -> impl Strategy<Value = Tree> {
    let leaf = prop_oneof![1 => Just(Tree::Nothing), 9 => prop::sample::select(["", "a", "b", "a", "b"].as_slice()).prop_map(Tree::Word)];
    leaf.prop_recursive(4, 12, 2, |inner| {
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(left, right)| Tree::Union(left.into(), right.into())),
            (inner.clone(), inner.clone()).prop_map(|(left, right)| Tree::Concat(left.into(), right.into())),
            (inner, 0..3_usize, prop::option::of(0..3_usize)).prop_map(|(inner, min, more)| Tree::Repeat(
                inner.into(),
                min,
                more.map(|more| min + more)
            )),
        ]
    })
}

fn check_reading_back(nfa: &Nfa) {
    for syntax in [Syntax::Textbook, Syntax::Extended] {
        for text in [
            regex::by_elimination(nfa, syntax, &budget()).unwrap(),
            regex::by_kleene_table(nfa, syntax, &budget()).unwrap(),
        ] {
            let again = Regex::parse(&text, syntax).unwrap().thompson(&budget()).unwrap();
            assert_eq!(algorithms::distinguish(nfa, &again, &budget()).unwrap(), None, "{text}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn both_automata_of_an_expression_have_its_language(tree in tree()) {
        for syntax in [Syntax::Textbook, Syntax::Extended] {
            let regex = Regex::parse(&tree.text(syntax), syntax).unwrap();
            let (thompson, position) = (regex.thompson(&budget()).unwrap(), regex.position_automaton(&budget()).unwrap());
            prop_assert!(position.states().flat_map(|state| position.moves(state)).all(|step| step.symbol().is_some()));
            for word in words("ab", 4) {
                prop_assert_eq!([holds(&thompson, &word), holds(&position, &word)], [tree.matches(&word); 2], "on {:?}", word);
            }
        }
    }

    #[test]
    fn a_printed_expression_reads_back(nfa in nfa(), dfa in dfa(5)) {
        check_reading_back(&nfa);
        check_reading_back(&dfa);
    }

    #[test]
    fn awkward_symbols_read_back(nfa in prop_oneof![
        nfa_over(&["+", "coin", " ", "\\", "ε"], 4),
        nfa_over(&["(", "⟩x", "∅", "q", "{", "^", "!", "."], 4),
        nfa_over(&["a", "b", "c", "d", "0", "ř"], 3),
    ]) {
        check_reading_back(&nfa);
    }

    #[test]
    fn no_text_makes_the_parser_panic(text in r"[ab01()|+*?{},\[\]^$.\\·∅ε⟨⟩q:! -]{0,14}") {
        for syntax in [Syntax::Textbook, Syntax::Extended] {
            match Regex::parse(&text, syntax) {
                Ok(regex) => prop_assert!(regex.thompson(&nerode::Budget::new(5_000)).map_or(true, |nfa| nfa.initial_states().len() == 1)),
                Err(Error::Syntax { position, .. }) => prop_assert!(position <= text.chars().count()),
                Err(other) => prop_assert!(false, "{other}"),
            }
        }
    }
}

#[test]
fn expressions_come_out_as_a_person_writes_them() {
    for (given, expected) in [
        ("a+a(b+ε)*(b+ε)", "ab*"),
        ("(a*b*)*", "(a+b)*"),
        ("ε+aa*", "a*"),
        ("(ab+ba)*", "(ab+ba)*"),
        ("(0+1)*01(0+1)*", "1*00*1(0+1)*"),
        ("(a+b)*a(a+b)(a+b)", "(a+b)*a(a+b)(a+b)"),
        ("a∅", "∅"),
        ("∅*", "ε"),
        (r"\+\q{coin}", r"\+⟨coin⟩"),
    ] {
        assert_eq!(regex::by_elimination(&textbook(given), Syntax::Textbook, &budget()).unwrap(), expected);
    }
    assert_eq!(regex::by_elimination(&textbook("(a+b+c+d)^+(x+ε)"), Syntax::Extended, &budget()).unwrap(), "[a-d]+x?");
}

#[test]
fn a_minimal_dfa_gives_the_short_expression_of_a_small_nfa() {
    for expected in [
        "(0+1)*0101(0+1)*",
        "(0+1)*(00+11)(0+1)*",
        "(01*0+1)*+0*10*10*",
        "(a+b)*(aba+bab)(a+b)*",
        "(aa)*+(aaa)*",
        "(a+b)*+(a+c)*+(b+c)*",
    ] {
        let minimal = algorithms::minimize(&textbook(expected), &budget()).unwrap();
        assert_eq!(regex::by_elimination(&minimal, Syntax::Textbook, &budget()).unwrap(), expected);
    }
}

#[test]
fn a_dfa_at_or_beyond_the_limits_of_the_search_for_small_nfas_reads_back() {
    for text in ["a^63", "a^64", "(a^64)*", "(a+b)^5a(a+b)*", "(a+b)^6a(a+b)*", "(a+b)*a(a+b)^5"] {
        let minimal = algorithms::minimize(&textbook(text), &budget()).unwrap();
        let found = regex::by_elimination(&minimal, Syntax::Textbook, &budget()).unwrap();
        assert_eq!(algorithms::distinguish(&minimal, &textbook(&found), &budget()).unwrap(), None, "{text}");
    }
}

#[test]
fn a_fault_names_its_place_and_the_way_out() {
    for (text, syntax, at, hint) in [
        ("a+", Syntax::Textbook, 1, "a^+"),
        ("(a+)b", Syntax::Textbook, 2, "ere:"),
        ("ř(a", Syntax::Textbook, 1, "never closed"),
        ("ab)", Syntax::Extended, 2, "closes nothing"),
        ("a{3,2}", Syntax::Extended, 1, "lower bound"),
        ("[z-a]", Syntax::Extended, 1, "backwards"),
        ("a^99999999999", Syntax::Textbook, 2, "limit"),
        (&"(".repeat(60_000), Syntax::Textbook, 10_000, "limit of 10,000"),
    ] {
        let Err(Error::Syntax { position, cause, .. }) = Regex::parse(text, syntax) else { panic!("{text} was read") };
        assert!(position == at && cause.contains(hint), "{position}: {cause}");
    }
}

#[test]
fn dot_and_negation_range_over_the_alphabet() {
    let nfa = Regex::parse("[^a].", Syntax::Extended)
        .unwrap()
        .with_symbols(&Alphabet::new(["b"]))
        .thompson(&budget())
        .unwrap();
    assert_eq!(difference(&nfa, &textbook("b(a+b)")), None);
}

#[test]
fn explosive_expressions_are_refused() {
    let nested = Regex::parse("((a{1000}){1000}){1000}", Syntax::Extended).unwrap();
    assert_eq!(nested.thompson(&budget()), Err(Error::TooManyStates(5_000_000)));
    let dense = algorithms::minimize(&textbook("(a+b)*a(a+b)^6 + (a+b)^6a(a+b)*b"), &budget()).unwrap();
    assert!(
        regex::by_kleene_table(&dense, Syntax::Textbook, &nerode::Budget::new(10))
            .unwrap_err()
            .to_string()
            .contains("limit")
    );
}

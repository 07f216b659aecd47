//! The diagrams of `saved/`, built in.

#[derive(Debug, PartialEq)]
pub struct Example {
    pub name: &'static str,
    pub topic: &'static str,
    pub title: &'static str,
    pub json: &'static str,
}

macro_rules! examples {
    ($($topic:literal { $($name:literal: $title:literal,)* })*) => {
        &[$($(Example {
            name: $name,
            topic: $topic,
            title: $title,
            json: include_str!(concat!("../../saved/", $name, ".json")),
        },)*)*]
    };
}

pub const EXAMPLES: &[Example] = examples! {
    "First DFAs" {
        "contains-01": "Contains 01",
        "even-even": "Even zeros and even ones",
        "even-number-of-a": "An even number of a's",
        "starts-and-ends-with-a": "Starts and ends with a",
    }
    "From NFA to DFA" {
        "ends-in-abb": "Ends in abb: Thompson's ε-NFA",
        "third-from-end": "Third symbol from the end is a",
        "complement-of-nfa": "Why an NFA is determinized before its complement",
    }
    "Minimization" {
        "eight-states": "Eight states that shrink to five",
        "partial": "A DFA with missing arrows",
        "pairs": "The Myhill–Nerode classes of (ab+ba)*",
    }
    "Expressions and languages" {
        "kleene": "From a DFA to its expression",
        "a-star": "Any number of a's: a*",
        "a-plus": "At least one a: aa*",
        "quotients": "Cutting off a prefix or a suffix",
        "finite": "Counting all words up to length 100",
    }
    "Two-way automata" {
        "two-way-no-11": "No 11, checked by stepping back",
    }
};

//! The diagrams of `saved/`, built in.

#[derive(Debug, PartialEq)]
pub struct Example {
    pub name: &'static str,
    pub title: &'static str,
    pub json: &'static str,
}

macro_rules! examples {
    ($($name:literal: $title:literal,)*) => {
        &[$(Example { name: $name, title: $title, json: include_str!(concat!("../../saved/", $name, ".json")) },)*]
    };
}

pub const EXAMPLES: &[Example] = examples! {
    "eight-states": "Eight states, to minimize",
    "contains-01": "Contains 01",
    "even-even": "Even zeros, even ones",
    "third-from-end": "Third symbol from the end is a",
    "two-way-no-11": "Two-way, no 11",
    "pairs": "Pairs: (ab+ba)*",
    "starts-and-ends-with-a": "Starts and ends with a",
    "even-number-of-a": "Even number of a",
    "kleene": "Kleene's table: ab*",
    "partial": "Partial: ab+abcb",
    "finite": "Finite: (a+b+ε)^100",
    "a-star": "Empty-word witness: a*",
    "a-plus": "Empty-word witness: aa*",
    "complement-of-nfa": "Complement of an NFA",
    "quotients": "Quotients: abc+ab",
};

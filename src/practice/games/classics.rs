//! The classic languages. Some only look as if they were not regular.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::algorithms::{complete_minimal, normalize};
use crate::automaton::{Alphabet, Budget, Result};
use crate::diagram::{Diagram, Machine};
use crate::layout;
use crate::regex::{Regex, Syntax};

/// The names in kebab case are stored with unfinished games.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Classic {
    AsThenBs,
    EqualCounts,
    EqualChanges,
    MoreAs,
    MoreBs,
    SameParity,
    Palindromes,
    MirroredEnds,
    Copies,
    Brackets,
    EqualBorders,
    Squares,
    Primes,
    PowersOfTwo,
    ThreesAndFives,
}

pub struct Description {
    pub title: &'static str,
    pub symbols: &'static str,
    /// The definition, for a word of those symbols.
    pub contains: fn(&[u8]) -> bool,
    pub truth: Truth,
}

pub enum Truth {
    Regular { expression: &'static str, why: &'static str },
    Irregular(Proofs),
}

#[derive(Clone, Copy)]
pub struct Proofs {
    /// The word for the pumping lemma, in prose and for a given p.
    pub word: (&'static str, fn(usize) -> String),
    /// Why every split of it fails.
    pub pumping: &'static str,
    /// Infinitely many prefixes, as a pattern in n.
    pub prefixes: &'static str,
    /// Why any two of them can be separated.
    pub separation: &'static str,
}

fn count(word: &[u8], symbol: u8) -> usize {
    word.iter().filter(|&&other| other == symbol).count()
}

/// The n and m of aⁿbᵐ.
fn exponents(word: &[u8]) -> Option<(usize, usize)> {
    word.is_sorted().then(|| (count(word, b'a'), count(word, b'b')))
}

fn is_prime(number: usize) -> bool {
    number > 1 && (2..=number.isqrt()).all(|divisor| !number.is_multiple_of(divisor))
}

fn is_balanced(word: &[u8]) -> bool {
    word.iter().try_fold(0_usize, |depth, &symbol| if symbol == b'[' { Some(depth + 1) } else { depth.checked_sub(1) })
        == Some(0)
}

impl Classic {
    pub const ALL: [Self; 15] = [
        Self::AsThenBs,
        Self::EqualCounts,
        Self::EqualChanges,
        Self::MoreAs,
        Self::MoreBs,
        Self::SameParity,
        Self::Palindromes,
        Self::MirroredEnds,
        Self::Copies,
        Self::Brackets,
        Self::EqualBorders,
        Self::Squares,
        Self::Primes,
        Self::PowersOfTwo,
        Self::ThreesAndFives,
    ];

    pub fn title(self) -> &'static str {
        self.description().title
    }

    /// The minimal complete DFA of a regular one, with its title.
    pub(in crate::practice) fn automaton(self, budget: &Budget) -> Result<Option<(String, Arc<Diagram>)>> {
        let Truth::Regular { expression, .. } = self.description().truth else { return Ok(None) };
        let nfa = Regex::parse(expression, Syntax::Textbook)?.with_symbols(&self.alphabet()).thompson(budget)?;
        let machine = Machine::unnamed(normalize(&*complete_minimal(&nfa, budget)?).automaton);
        Ok(Some((format!("DFA for {}", self.title()), layout::placed(Arc::new(machine.diagram()), budget)?)))
    }

    pub(super) fn alphabet(self) -> Alphabet {
        Alphabet::new(self.description().symbols.chars().map(String::from))
    }

    pub(super) fn description(self) -> Description {
        let describe = |title, symbols, contains, truth| Description { title, symbols, contains, truth };
        let regular = |expression, why| Truth::Regular { expression, why };
        let irregular =
            |word, pumping, prefixes, separation| Truth::Irregular(Proofs { word, pumping, prefixes, separation });
        match self {
            Self::AsThenBs => describe(
                "aⁿbⁿ with n ≥ 0",
                "ab",
                |word| exponents(word).is_some_and(|(n, m)| n == m),
                irregular(
                    ("aᵖbᵖ", |_| "a^p b^p".into()),
                    "Since |xy| ≤ p, y consists of a's only. So xy²z has more a's than b's.",
                    "a^n",
                    "For i ≠ j, the suffix bⁱ takes aⁱ into the language and aʲ not.",
                ),
            ),
            Self::EqualCounts => describe(
                "words with as many a as b",
                "ab",
                |word| count(word, b'a') == count(word, b'b'),
                irregular(
                    ("aᵖbᵖ", |_| "a^p b^p".into()),
                    "Since |xy| ≤ p, y consists of a's only. So xy²z has more a's than b's.",
                    "a^n",
                    "For i ≠ j, the suffix bⁱ takes aⁱ into the language and aʲ not.",
                ),
            ),
            Self::EqualChanges => describe(
                "words with as many ab as ba",
                "ab",
                |word| word.windows(2).map(|pair| i32::from(pair[1]) - i32::from(pair[0])).sum::<i32>() == 0,
                regular(
                    "ε+a+b+a(a+b)*a+b(a+b)*b",
                    "The factors ab and ba take turns, so there are equally many exactly when the word ends with the symbol that it starts with.",
                ),
            ),
            Self::MoreAs => describe(
                "aⁿbᵐ with n > m",
                "ab",
                |word| exponents(word).is_some_and(|(n, m)| n > m),
                irregular(
                    ("aᵖ⁺¹bᵖ", |_| "a^(p+1) b^p".into()),
                    "Since |xy| ≤ p, y consists of a's only. Pump down: xy⁰z has at most p a's, and so no more a's than b's.",
                    "a^n",
                    "For i < j, the suffix bⁱ takes aʲ into the language and aⁱ not.",
                ),
            ),
            Self::MoreBs => describe(
                "aⁿbᵐ with n < m",
                "ab",
                |word| exponents(word).is_some_and(|(n, m)| n < m),
                irregular(
                    ("aᵖbᵖ⁺¹", |_| "a^p b^(p+1)".into()),
                    "Since |xy| ≤ p, y consists of a's only. So xy²z has at least p + 1 a's, and no fewer a's than b's.",
                    "a^n",
                    "For i < j, the suffix bʲ takes aⁱ into the language and aʲ not.",
                ),
            ),
            Self::SameParity => describe(
                "aⁿbᵐ with n − m even",
                "ab",
                |word| exponents(word).is_some_and(|(n, m)| n % 2 == m % 2),
                regular("(aa)*(ε+ab)(bb)*", "Nothing has to be counted: only whether n and m are even or odd matters."),
            ),
            Self::Palindromes => describe(
                "palindromes",
                "ab",
                |word| word.iter().eq(word.iter().rev()),
                irregular(
                    ("aᵖbaᵖ", |_| "a^p b a^p".into()),
                    "Since |xy| ≤ p, y lies in the a's before the b. So xy²z has more a's before its only b than after it.",
                    "a^n b",
                    "For i ≠ j, the suffix aⁱ makes aⁱb a palindrome and aʲb not.",
                ),
            ),
            Self::MirroredEnds => describe(
                "uvuᴿ with u and v not empty",
                "ab",
                |word| {
                    (1..word.len().div_ceil(2)).any(|length| word[..length].iter().eq(word.iter().rev().take(length)))
                },
                regular(
                    "a(a+b)(a+b)*a+b(a+b)(a+b)*b",
                    "One symbol is enough for u, and v takes the rest. So these are the words of three symbols or more that end as they start.",
                ),
            ),
            Self::Copies => describe(
                "ww, a word written twice",
                "ab",
                |word| word[..word.len() / 2] == word[word.len() / 2..],
                irregular(
                    ("aᵖbaᵖb", |_| "a^p b a^p b".into()),
                    "Since |xy| ≤ p, y lies in the first run of a's. In xy²z that run is longer than the second, so the two halves cannot be equal.",
                    "a^n b",
                    "For i ≠ j, the suffix aⁱb takes aⁱb into the language and aʲb not.",
                ),
            ),
            Self::Brackets => describe(
                "balanced words of brackets",
                "[]",
                is_balanced,
                irregular(
                    ("[ᵖ]ᵖ", |_| "[^p ]^p".into()),
                    "Since |xy| ≤ p, y consists of opening brackets only. So xy²z opens more brackets than it closes.",
                    "[^n",
                    "For i ≠ j, the suffix ]ⁱ closes [ⁱ and not [ʲ.",
                ),
            ),
            Self::EqualBorders => describe(
                "aⁿuaⁿ with n ≥ 1 and any u",
                "ab",
                |word| {
                    (1..=word.len() / 2)
                        .any(|n| word[..n].iter().chain(&word[word.len() - n..]).all(|&symbol| symbol == b'a'))
                },
                regular(
                    "a(a+b)*a",
                    "It is enough to take n = 1, since u takes the other a's. So these are the words of two symbols or more that start and end with a.",
                ),
            ),
            Self::Squares => describe(
                "aⁿ with n a square",
                "a",
                |word| word.len().isqrt().pow(2) == word.len(),
                irregular(
                    ("the word of p² a's", |_| "a^(p^2)".into()),
                    "Since 1 ≤ |y| ≤ p, the length of xy²z lies above p² and below (p + 1)² = p² + 2p + 1, so it is no square.",
                    "a^(n^2)",
                    "For i < j, a suffix of 2i + 1 a's turns the length i² into the next square. It is too short to do so for j².",
                ),
            ),
            Self::Primes => describe(
                "aⁿ with n prime",
                "a",
                |word| is_prime(word.len()),
                irregular(
                    ("the word of q a's, for a prime q ≥ p", |p| {
                        format!("a^{}", (p..).find(|&q| is_prime(q)).unwrap_or(p))
                    }),
                    "Take i = q + 1. The length of xyⁱz is q + q·|y| = q·(1 + |y|), a product of two numbers above 1.",
                    "a^n",
                    "If no suffix separated aⁱ from aʲ, adding d = |j − i| to a large prime q would give a prime, again and again. But q + q·d is not prime.",
                ),
            ),
            Self::PowersOfTwo => describe(
                "aⁿ with n a power of 2",
                "a",
                |word| word.len().is_power_of_two(),
                irregular(
                    ("the word of 2ᵖ a's", |_| "a^(2^p)".into()),
                    "Since 1 ≤ |y| ≤ p < 2ᵖ, the length of xy²z lies above 2ᵖ and below 2ᵖ⁺¹.",
                    "a^(2^n)",
                    "For i < j, a suffix of 2ⁱ a's doubles the length 2ⁱ. It is too short to double 2ʲ.",
                ),
            ),
            Self::ThreesAndFives => describe(
                "aⁿ with n a sum of 3s and 5s",
                "a",
                |word| (0..=word.len()).step_by(5).any(|fives| (word.len() - fives).is_multiple_of(3)),
                regular(
                    "(aaa+aaaaa)*",
                    "Every number from 8 on is such a sum, so only finitely many words are left out.",
                ),
            ),
        }
    }
}

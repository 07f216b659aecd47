//! Checking an expression against the words that it should stand for.

use crate::algorithms::{Side, distinguish};
use crate::automaton::{Alphabet, Budget, Nfa, Result, Word};
use crate::regex::{Regex, Syntax, Term, Terms};

/// A shortest word that an expression gets wrong.
#[derive(Debug)]
pub enum Difference {
    Lacks(Word),
    Adds(Word),
}

pub fn automaton_of(terms: &Terms, term: Term, alphabet: &Alphabet, budget: &Budget) -> Result<Nfa> {
    let text = terms.print(term, alphabet, Syntax::Textbook)?;
    Regex::parse(&text, Syntax::Textbook)?.with_symbols(alphabet).thompson(budget)
}

pub fn difference(given: &Nfa, right: &Nfa, budget: &Budget) -> Result<Option<Difference>> {
    Ok(distinguish(given, right, budget)?.map(|witness| match witness.accepted_by {
        Side::First => Difference::Adds(witness.word),
        Side::Second => Difference::Lacks(witness.word),
    }))
}

//! The exercise of each procedure, with the sentences for its mistakes.

mod building;
mod elimination;
mod empty_moves;
mod kleene;
mod minimal;
mod product;
mod refinement;
mod separation;
mod sets;
mod subsets;
mod table_filling;
mod word_run;

pub use building::Building;
pub use elimination::Eliminating;
pub use empty_moves::RemovingEmptyMoves;
pub use kleene::KleeneRow;
pub use minimal::MinimalDfa;
pub use product::ProductOf;
pub use refinement::Refining;
pub use separation::Separating;
pub use subsets::SubsetsOf;
pub use table_filling::{FillingTable, place_of};
pub use word_run::Running;

use super::exercise::Refused;
use super::typed;
use crate::automaton::Alphabet;
use crate::explain::printed;
use crate::regex::{Term, Terms};

/// Reads an expression for a blank whose answer is `known`, and returns what to say if it is right.
fn read_expression(terms: &mut Terms, alphabet: &Alphabet, text: &str, known: Term) -> Result<(Term, String), Refused> {
    // Nerode's own answer needs no check, however long it is.
    if printed(terms, known, alphabet).is_ok_and(|own| own == text) {
        return Ok((known, String::new()));
    }
    let term = typed::expression(terms, alphabet, text)?;
    let (written, typed) = (printed(terms, term, alphabet)?, text.split_whitespace().collect::<String>());
    Ok((term, if written == typed { String::new() } else { format!("In the table {typed} is written as {written}.") }))
}

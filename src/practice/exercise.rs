//! What every exercise does: it shows a procedure as a table, and turns typed text into its moves.

use super::board::{Board, Ending, Figure, Place, Remark};
use crate::automaton::{Error, Result};
use crate::diagram::Document;
use crate::procedures::Refusal;

/// Each `place` must be a blank of the board.
pub trait Exercise: Boxed + Send {
    fn board(&self) -> Board;

    fn figures(&self) -> Vec<Figure>;

    /// Returns what there is to add about an answer that is accepted, which may be nothing.
    fn enter(&mut self, place: Place, text: &str) -> Result<String, Refused>;

    /// A legal answer for this blank or, if it has none yet, for another.
    fn solution(&self, place: Place) -> Result<Solution>;

    /// This and the result are only asked for when no blank is left.
    fn ending(&self) -> Result<Ending>;

    /// What opens as a tab, with its title.
    fn result(&self) -> Result<Option<(String, Document)>>;
}

pub trait Boxed {
    fn boxed(&self) -> Box<dyn Exercise>;
}

impl<E: Exercise + Clone + 'static> Boxed for E {
    fn boxed(&self) -> Box<dyn Exercise> {
        Box::new(self.clone())
    }
}

pub struct Solution {
    pub place: Place,
    /// As the student would type it.
    pub text: String,
    /// Says where to look, without giving the answer.
    pub hint: Remark,
}

pub enum Refused {
    Mistake(Remark),
    /// The text was not understood or could not be checked, which does not count as a mistake.
    Unchecked(Error),
}

impl From<Error> for Refused {
    fn from(error: Error) -> Self {
        // The state limit of the settings has no say here, so its advice would mislead.
        let is_budget = matches!(error, Error::TooManyStates(_) | Error::TooMuchWork(_));
        Self::Unchecked(if is_budget { Error::invalid("that is too large for Nerode to check") } else { error })
    }
}

impl Refused {
    pub fn of<Mistake>(refusal: Refusal<Mistake>, explain: impl FnOnce(Mistake) -> Remark) -> Self {
        match refusal {
            Refusal::Mistake(mistake) => Self::Mistake(explain(mistake)),
            Refusal::OutOfTurn => out_of_turn().into(),
            Refusal::Limit(error) => error.into(),
        }
    }
}

pub fn out_of_turn() -> Error {
    Error::invalid("that cell cannot be filled in now")
}

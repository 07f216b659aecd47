//! Textbook procedures as values. A lesson plays one by itself, and practice lets the student play it.

pub mod blocks;
pub mod construction;
pub mod elimination;
pub mod empty_moves;
pub mod expressions;
pub mod kleene;
pub mod product;
pub mod refinement;
pub mod separation;
pub mod sets;
pub mod subsets;
pub mod table_filling;
#[cfg(test)]
mod tests;
pub mod word_run;

use crate::automaton::{Error, Result};

/// A procedure that is part of the way through.
pub trait Procedure {
    type Move;
    type Mistake;

    /// The moves that are legal now, which are none at the end. Where any equivalent expression or any
    /// separating word would do, one move stands for them all.
    fn legal_moves(&self) -> impl Iterator<Item = Self::Move>;

    /// A move that is refused changes nothing.
    fn apply(&mut self, step: &Self::Move) -> Result<(), Refusal<Self::Mistake>>;

    /// The move that a textbook makes next.
    fn next_move(&self) -> Option<Self::Move> {
        self.legal_moves().next()
    }

    /// Makes the textbook's next move, and returns it.
    fn play(&mut self) -> Result<Option<Self::Move>> {
        let Some(step) = self.next_move() else { return Ok(None) };
        self.apply_legal(&step)?;
        Ok(Some(step))
    }

    /// Applies a move that is known to be legal, so that only a limit can stop it.
    fn apply_legal(&mut self, step: &Self::Move) -> Result<()> {
        self.apply(step).map_err(|refusal| match refusal {
            Refusal::Limit(error) => error,
            Refusal::OutOfTurn | Refusal::Mistake(_) => Error::invalid("a bug in Nerode made it refuse its own move"),
        })
    }

    fn finished(mut self) -> Result<Self>
    where
        Self: Sized,
    {
        while self.play()?.is_some() {}
        Ok(self)
    }
}

#[derive(Debug)]
pub enum Refusal<Mistake> {
    Mistake(Mistake),
    /// The move is about something that is done already, or whose turn has not come.
    OutOfTurn,
    /// Making or checking the move would take too much.
    Limit(Error),
}

impl<Mistake> From<Error> for Refusal<Mistake> {
    fn from(error: Error) -> Self {
        Self::Limit(error)
    }
}

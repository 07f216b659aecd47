//! Practice: the student plays a procedure by filling in a table, and each wrong step gets its reason.

mod board;
mod dice;
mod exercise;
mod exercises;
mod fresh;
mod games;
mod kind;
mod picking;
mod powers;
mod problem;
mod session;
mod subject;
#[cfg(test)]
mod tests;
mod typed;

pub use board::{Blank, Cell, Choice, Ending, Input, Place};
pub use dice::Seed;
pub use games::Classic;
pub use kind::Kind;
pub use problem::{Level, Origin, Problem};
pub use session::{Feedback, Progress, Score, Session};

use crate::automaton::Budget;

/// Answers are checked on the window's thread, so a check may take only a moment.
fn checking_budget() -> Budget {
    Budget::default().at_most(30_000)
}

//! Homework: exercise sheets, judging an answer, and grading a class from its hand-ins.

mod archive;
mod assignment;
mod class;
mod credit;
mod judge;
mod locate;
mod matching;
mod mistakes;
mod overrides;
mod points;
mod repair;
pub mod reports;
mod sheet;
mod submissions;
#[cfg(test)]
mod tests;

pub use archive::zip_of;
pub use assignment::{Assignment, Task, inline};
pub use class::{Class, Graded, Verdict};
pub use judge::{Answer, Judgement, judge};
pub use locate::{Location, locate};
pub use mistakes::Wrongly;
pub use overrides::Overrides;
pub use points::Points;
pub use sheet::{AnswerKind, Audience, Exercise, Fault, Sheet};
pub use submissions::{Grouping, gather};

/// The exercises that come with the program, as a sheet.
pub const BUILT_IN: &str = include_str!("../../assets/exercises.toml");

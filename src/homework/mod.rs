//! Homework: exercise sheets, judging an answer, and grading a class from its hand-ins.

mod assignment;
mod credit;
mod judge;
mod matching;
mod points;
mod repair;
mod sheet;

pub use assignment::{Assignment, Task};
pub use points::Points;
pub use sheet::{AnswerKind, Audience, Exercise, Sheet};

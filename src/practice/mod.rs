//! Practice: the student plays a procedure by filling in a table, and each wrong step gets its reason.

mod board;
mod dice;
mod exercise;
mod exercises;
mod games;
mod subject;
mod typed;

pub use dice::Seed;

//! Practice: the student plays a procedure by filling in a table, and each wrong step gets its reason.

mod board;
mod exercise;
mod exercises;
mod subject;
mod typed;

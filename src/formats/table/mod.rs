//! The transition table as CSV, TSV or Markdown: a row for a state, a column for a symbol.

pub mod cell;
mod grid;
mod read;
mod write;

pub use grid::{format_of, has_initial_mark};
pub use read::read;
pub use write::write;

//! Right- and left-linear grammars.

mod lines;
mod rules;
mod text;
mod write;

pub use lines::{is_only_markup, stretches};
pub use text::{is_grammar, read};
pub use write::write;

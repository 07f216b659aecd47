//! The document: names, places, bends and notes, with its edits and its geometry.

mod count;
mod edit;
pub mod geometry;
pub mod grammar;
mod history;
pub mod label;
mod legend;
mod lettering;
mod lone_symbols;
mod machine;
mod marks;
mod model;
mod names;
mod operand;

pub use count::StateCount;
pub use edit::Selection;
pub use history::{Change, History, Item, Revision};
pub use label::Reading;
pub use legend::{LegendEntry, NameStyle, is_composed, is_short};
pub use lettering::{Lettering, Run, subscript};
pub use lone_symbols::LoneSymbols;
pub use machine::Machine;
pub use marks::{Class, Dropped, Mark, Marks, is_dropped};
pub use model::{
    Arrow, Bend, Diagram, Ends, Key, Kind, Note, NoteKey, Properties, State, TestWord, Text, TrapView, Verdict,
};
pub use names::{EMPTY_SET, Names, UniqueNames, set_name};
pub use operand::{Construction, Document, Operand, Runnable, Source};

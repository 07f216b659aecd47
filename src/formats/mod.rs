//! Reading and writing automata in the formats of the command line.
//!
//! ```
//! use nerode::{Budget, formats::{self, Format}};
//!
//! let table = "state,a\n->*even,odd\nodd,even\n";
//! let nfa = formats::read_automaton(table.as_bytes(), None, &Budget::default())?;
//! let text = formats::write_automaton(&nfa, Format::Att, &Budget::default())?;
//! assert_eq!(text, b"0\t1\ta\ta\n1\t0\ta\ta\n0\n");
//! # Ok::<(), nerode::Error>(())
//! ```

mod att;
mod automatarium;
mod declaration;
mod decode;
mod detect;
mod dot;
mod draft;
mod format;
mod grammar;
mod import;
mod jflap;
pub(crate) mod latex;
pub(crate) mod length;
pub(crate) mod line_blocks;
pub(crate) mod link;
pub(crate) mod markdown;
mod mermaid;
pub(crate) mod native;
mod page;
#[cfg(feature = "pictures")]
pub(crate) mod raster;
mod read;
mod recogniser;
pub(crate) mod steps;
mod svg;
pub(crate) mod table;
#[cfg(test)]
mod tests;
mod tikz;
mod vocabulary;
pub(crate) mod word_list;
mod write;

pub use format::Format;

pub(crate) use decode::{Encoding, decode};
pub(crate) use import::{Imported, ReadOptions};
pub(crate) use jflap::LabelReading;
pub(crate) use read::{read, read_expression};
pub(crate) use write::{Extent, WriteOptions, drawing_losses, losses, picture_of, write, write_picture};

use crate::automaton::{Budget, Nfa, Result};
use crate::diagram::Machine;

/// Reads an automaton in the given format, or in the one that its content shows. An expression or
/// a two-way automaton is converted.
pub fn read_automaton(bytes: &[u8], format: Option<Format>, budget: &Budget) -> Result<Nfa> {
    let imported = read(bytes, &ReadOptions { format, ..ReadOptions::default() })?;
    Ok(imported.document.machine(budget)?.nfa.clone())
}

/// Writes an automaton whose states are named `q0`, `q1` and so on.
pub fn write_automaton(nfa: &Nfa, format: Format, budget: &Budget) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    write(&Machine::unnamed(nfa.clone()).into(), &WriteOptions::from(format), budget, &mut bytes)?;
    Ok(bytes)
}

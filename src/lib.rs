//! Finite automata: the engine behind the Nerode editor and its command line.
//!
//! An [`Nfa`] is built with an [`NfaBuilder`], compiled from a [`regex::Regex`] or read by
//! [`formats`]. The constructions and questions are in [`algorithms`], and each that can grow takes
//! a [`Budget`]. Turn off the default feature `gui` to use the crate without a window.
//!
//! ```
//! use nerode::regex::{Regex, Syntax};
//! use nerode::{Budget, algorithms};
//!
//! let budget = Budget::default();
//! let third_from_end = Regex::parse("(a|b)*a(a|b){2}", Syntax::Extended)?.thompson(&budget)?;
//! let minimal = algorithms::minimize(&third_from_end, &budget)?;
//! assert_eq!(minimal.state_count(), 8);
//! # Ok::<(), nerode::Error>(())
//! ```

// The workspace and much of the document model are used only by the window, and other parts only on a desktop.
#![cfg_attr(any(not(feature = "gui"), target_family = "wasm"), allow(dead_code, unused_imports))]

pub mod algorithms;
mod automaton;
#[cfg(not(target_family = "wasm"))]
mod cli;
mod diagram;
mod explain;
pub mod formats;
mod homework;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
mod layout;
mod notation;
mod operations;
mod platform;
mod practice;
mod procedures;
pub mod regex;
#[cfg(test)]
mod samples;
#[cfg(feature = "gui")]
mod ui;
mod workspace;

pub use automaton::{
    Alphabet, Budget, Configuration, Dfa, Ending, Error, HeadMove, Move, Nfa, NfaBuilder, Result, StateId, Symbol,
    TwoWay, TwoWayRun, UnknownSymbol, Word,
};
#[cfg(not(target_family = "wasm"))]
pub use cli::main;
#[cfg(all(feature = "gui", target_family = "wasm"))]
pub use ui::browser::main;

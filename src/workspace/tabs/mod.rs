//! The open tabs.

pub mod automaton;

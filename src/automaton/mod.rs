//! Automata as dense ids and flat arrays, with no names, places or window.

mod alphabet;
mod budget;
mod dfa;
mod error;
mod ids;
mod nfa;
mod phrases;
mod rows;
mod two_way;

pub use alphabet::{Alphabet, UnknownSymbol, Word};
pub use budget::Budget;
pub use dfa::Dfa;
pub use error::{Error, Result};
pub use ids::{StateId, Symbol};
pub use nfa::{Move, Nfa, NfaBuilder};
pub use two_way::{Configuration, Ending, HeadMove, TwoWay, TwoWayRun};

pub(crate) use ids::{Input, state_ids};
pub(crate) use nfa::Transition;
pub(crate) use phrases::{clipped, counted, sentence, thousands};
pub(crate) use rows::{Rows, prefetch};

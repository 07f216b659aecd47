//! The constructions and questions of a course on regular languages.
//!
//! Two operands are read over the union of their alphabets, and so is a word that comes back.
//! Where several words are shortest, it is the first in alphabet order; only if finding that one
//! among the counterexamples of two NFAs would take far longer is it another of the shortest.
//!
//! ```
//! use nerode::{Budget, algorithms, regex::{Regex, Syntax}};
//!
//! let budget = Budget::default();
//! let read = |text| Regex::parse(text, Syntax::Textbook)?.thompson(&budget);
//! let (pairs, mixed) = (read("(ab+ba)*")?, read("(ab)*(ba)*")?);
//!
//! let minimal = algorithms::minimize(&pairs, &budget)?;
//! assert_eq!(minimal.state_count(), 3);
//!
//! let witness = algorithms::distinguish(&pairs, &mixed, &budget)?.expect("they differ");
//! assert_eq!(pairs.alphabet().spell(&witness.word), "baab");
//! assert_eq!(witness.accepted_by, algorithms::Side::First);
//! # Ok::<(), nerode::Error>(())
//! ```

mod acyclic;
mod antichain;
mod complete;
mod concatenate;
mod counting;
mod crossing;
mod determinize;
mod empty_moves;
mod equivalence;
mod fingerprint;
mod finite;
mod hopcroft;
mod id_table;
mod inclusion;
mod matcher;
mod merge;
mod minimize;
mod morphism;
mod normalize;
mod origin;
mod product;
mod quotient;
mod rename;
mod run;
mod small_nfas;
mod stepper;
mod symbol_classes;
mod trim;
mod words;

pub use complete::{complement, complete};
pub use concatenate::{concatenate, plus, power, reverse, single_initial, star};
pub use counting::{count_by_length, count_words};
pub use crossing::two_way_to_dfa;
pub use determinize::determinize;
pub use empty_moves::remove_empty_moves;
pub use equivalence::{Side, Witness, distinguish, distinguish_states};
pub use finite::{Cycle, find_cycle};
pub use inclusion::{inclusion_counterexample, shortest_accepted, shortest_rejected};
pub use merge::{NoCongruence, merge};
pub use minimize::minimize;
pub use morphism::{Mismatch, homomorphism, isomorphism};
pub use normalize::normalize;
pub use origin::{Built, Origin};
pub use product::{SetOperation, product};
pub use quotient::{left_quotient, right_quotient};
pub use rename::rename_symbols;
pub use run::accepts;
pub use trim::{remove_dead, remove_unreachable, trim};
pub use words::first_words;

pub(crate) use complete::{complete_minimal, complete_subsets};
pub(crate) use counting::topological_order;
pub(crate) use crossing::Crossings;
pub(crate) use matcher::Matcher;
pub(crate) use origin::reachable_pairs;
pub(crate) use run::{Run, Runner};
pub(crate) use small_nfas::small_nfas;
pub(crate) use trim::{live_states, reachable_states};
pub(crate) use words::access_words;

use std::borrow::Cow;

use crate::automaton::Nfa;

/// Both automata over the union of their alphabets.
fn over_one_alphabet<'a>(first: &'a Nfa, second: &'a Nfa) -> (Cow<'a, Nfa>, Cow<'a, Nfa>) {
    (first.with_symbols(second.alphabet()), second.with_symbols(first.alphabet()))
}

//! An automaton that is known to be deterministic.

use std::ops::Deref;

use super::{Error, Nfa, StateId, Symbol};

/// A deterministic automaton, complete or partial. It can be used wherever an [`Nfa`] can.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa(Nfa);

impl Dfa {
    pub(crate) fn new_unchecked(nfa: Nfa) -> Self {
        debug_assert!(nfa.is_deterministic());
        Self(nfa)
    }

    /// The initial state.
    pub fn initial(&self) -> StateId {
        self.0.initial_states()[0]
    }

    /// Where a symbol leads; `None` is the implicit trap.
    #[inline]
    pub fn step(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        let row = self.moves(state);
        if row.len() == self.alphabet().len() {
            return row.get(symbol.index()).map(|step| step.target);
        }
        row.binary_search_by_key(&symbol.into(), |step| step.input).ok().map(|index| row[index].target)
    }
}

impl Deref for Dfa {
    type Target = Nfa;

    #[inline]
    fn deref(&self) -> &Nfa {
        &self.0
    }
}

impl From<Dfa> for Nfa {
    fn from(dfa: Dfa) -> Self {
        dfa.0
    }
}

impl TryFrom<Nfa> for Dfa {
    type Error = Error;

    fn try_from(nfa: Nfa) -> Result<Self, Error> {
        if nfa.is_deterministic() { Ok(Self(nfa)) } else { Err(Error::invalid("the automaton is not deterministic")) }
    }
}

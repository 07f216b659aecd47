//! A set of states of a small automaton, in one machine word.

use crate::automaton::StateId;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct StateSet(u64);

impl StateSet {
    pub const CAPACITY: usize = 64;

    pub fn contains(self, state: StateId) -> bool {
        self.0 >> state.index() & 1 == 1
    }

    pub fn remove(&mut self, state: StateId) {
        self.0 &= !(1 << state.index());
    }

    pub fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn is_subset(self, other: Self) -> bool {
        self.intersection(other) == self
    }

    pub fn iter(mut self) -> impl Iterator<Item = StateId> {
        std::iter::from_fn(move || {
            let state = (!self.is_empty()).then(|| StateId::new(self.0.trailing_zeros() as usize))?;
            self.remove(state);
            Some(state)
        })
    }
}

impl FromIterator<StateId> for StateSet {
    fn from_iter<I: IntoIterator<Item = StateId>>(states: I) -> Self {
        Self(states.into_iter().fold(0, |bits, state| bits | 1 << state.index()))
    }
}

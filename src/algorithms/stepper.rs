//! Sets of states: gathering one, closing it under empty moves, and numbering those seen.

use super::id_table::{IdTable, Interned, mix};
use crate::automaton::{Nfa, Rows, StateId, Symbol};

/// A set of states that is emptied in constant time. Its members are in no order.
pub(super) struct StateSet {
    members: Vec<StateId>,
    stamps: Vec<u32>,
    stamp: u32,
    has_empty_moves: bool,
}

impl StateSet {
    pub fn for_states_of(nfa: &Nfa) -> Self {
        Self {
            members: Vec::new(),
            stamps: vec![0; nfa.state_count()],
            stamp: 1,
            has_empty_moves: nfa.has_empty_moves(),
        }
    }

    pub fn members(&self) -> &[StateId] {
        &self.members
    }

    #[inline]
    pub fn contains(&self, state: StateId) -> bool {
        self.stamps[state.index()] == self.stamp
    }

    #[inline]
    pub fn contains_all(&self, states: &[StateId]) -> bool {
        states.len() <= self.members.len() && states.iter().all(|&state| self.contains(state))
    }

    /// `states` must be free of repeats.
    #[inline]
    pub fn is_within(&self, states: &[StateId]) -> bool {
        let Some(mut spare) = states.len().checked_sub(self.members.len()) else { return false };
        states.iter().all(|&state| self.contains(state) || spare.checked_sub(1).inspect(|&less| spare = less).is_some())
    }

    #[inline]
    fn insert(&mut self, state: StateId) {
        if std::mem::replace(&mut self.stamps[state.index()], self.stamp) != self.stamp {
            self.members.push(state);
        }
    }

    /// Becomes `states` and all that empty moves reach from them; returns the steps this took.
    #[inline]
    pub fn close(&mut self, nfa: &Nfa, states: impl IntoIterator<Item = StateId>) -> usize {
        self.members.clear();
        if self.stamp == u32::MAX {
            self.stamps.fill(0);
            self.stamp = 0;
        }
        self.stamp += 1;
        for state in states {
            self.insert(state);
        }
        let (mut next, mut steps) = (0, 0);
        while self.has_empty_moves && next < self.members.len() {
            let moves = nfa.empty_moves(self.members[next]);
            for step in moves {
                self.insert(step.target);
            }
            steps += moves.len() + 1;
            next += 1;
        }
        steps + self.members.len()
    }
}

/// The targets of a set of states, sorted into one bucket for each symbol.
pub(super) struct Successors {
    buckets: Vec<Vec<StateId>>,
    symbols: Vec<Symbol>,
}

impl Successors {
    pub fn for_symbols_of(nfa: &Nfa) -> Self {
        Self { buckets: vec![Vec::new(); nfa.alphabet().len()], symbols: Vec::new() }
    }

    /// Returns the steps this took.
    pub fn gather(&mut self, nfa: &Nfa, states: &[StateId]) -> usize {
        for symbol in self.symbols.drain(..) {
            self.buckets[symbol.index()].clear();
        }
        let mut steps = states.len();
        for &state in states {
            let moves = nfa.moves(state);
            steps += moves.len();
            for step in moves {
                let Some(symbol) = step.symbol() else { break };
                let bucket = &mut self.buckets[symbol.index()];
                if bucket.is_empty() {
                    self.symbols.push(symbol);
                }
                bucket.push(step.target);
            }
        }
        self.symbols.sort_unstable();
        steps
    }

    /// The symbols that have a target, in order.
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    /// May hold repeats.
    pub fn on(&self, symbol: Symbol) -> &[StateId] {
        &self.buckets[symbol.index()]
    }
}

/// Numbers sets of states. The hash ignores order and equality asks the [`StateSet`], so no set is
/// ever sorted.
pub(super) struct SetIds {
    table: IdTable,
    pub sets: Rows<StateId>,
}

impl SetIds {
    pub fn new() -> Self {
        Self { table: IdTable::with_capacity(0), sets: Rows::default() }
    }

    pub fn intern(&mut self, set: &StateSet) -> Interned {
        let members = set.members();
        let hash = members.iter().fold(0_u64, |sum, state| sum.wrapping_add(mix(mix(state.index() as u64))));
        let found = self.table.intern(hash, |id| {
            let known = self.sets.row(id);
            known.len() == members.len() && set.contains_all(known)
        });
        if found.is_new() {
            self.sets.push_row(members.iter().copied());
        }
        found
    }
}

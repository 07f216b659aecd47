//! A hash table that gives dense ids to values which the caller stores.

use crate::automaton::{StateId, prefetch};

/// Spreads the bits of a number over all 64.
#[inline]
pub(super) fn mix(value: u64) -> u64 {
    let product = u128::from(value ^ 0x243F_6A88_85A3_08D3) * 0x9E37_79B9_7F4A_7C15;
    product as u64 ^ (product >> 64) as u64
}

#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    id: StateId,
}

const FREE: Slot = Slot { hash: 0, id: StateId::NONE };

/// Keeps each hash beside its id, so that a miss costs one cache line and growing reads no value.
/// Slots are in the order of their hashes, so growing walks both tables from front to back.
pub(super) struct IdTable {
    slots: Vec<Slot>,
    len: usize,
}

/// What [`IdTable::intern`] found.
#[derive(Clone, Copy)]
pub(super) enum Interned {
    Known(StateId),
    /// The caller must now store the value under this id.
    New(StateId),
}

impl Interned {
    #[inline]
    pub fn id(self) -> StateId {
        let (Self::Known(id) | Self::New(id)) = self;
        id
    }

    #[inline]
    pub fn is_new(self) -> bool {
        matches!(self, Self::New(_))
    }
}

impl IdTable {
    pub fn with_capacity(values: usize) -> Self {
        Self { slots: vec![FREE; (values + values / 2).max(16)], len: 0 }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    fn first_slot(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    /// Starts fetching the slot of a hash that will be interned soon.
    #[inline]
    pub fn prefetch(&self, hash: u64) {
        prefetch(&self.slots, self.first_slot(hash as u32));
    }

    #[inline]
    pub fn intern(&mut self, hash: u64, mut is_same: impl FnMut(StateId) -> bool) -> Interned {
        if self.len * 4 >= self.slots.len() * 3 {
            self.grow();
        }
        let hash = hash as u32;
        let mut index = self.first_slot(hash);
        loop {
            let slot = self.slots[index];
            if slot.id == StateId::NONE {
                let id = StateId::new(self.len);
                self.slots[index] = Slot { hash, id };
                self.len += 1;
                return Interned::New(id);
            }
            if slot.hash == hash && is_same(slot.id) {
                return Interned::Known(slot.id);
            }
            index = self.after(index);
        }
    }

    #[inline]
    fn after(&self, index: usize) -> usize {
        if index + 1 == self.slots.len() { 0 } else { index + 1 }
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![FREE; self.slots.len() * 2];
        for slot in std::mem::replace(&mut self.slots, larger) {
            if slot.id != StateId::NONE {
                let mut index = self.first_slot(slot.hash);
                while self.slots[index].id != StateId::NONE {
                    index = self.after(index);
                }
                self.slots[index] = slot;
            }
        }
    }
}

/// Pairs of states, numbered in the order in which they are first seen.
pub(super) struct PairIds {
    table: IdTable,
    pub pairs: Vec<(StateId, StateId)>,
}

impl PairIds {
    pub fn new() -> Self {
        Self { table: IdTable::with_capacity(0), pairs: Vec::new() }
    }

    #[inline]
    pub fn intern(&mut self, pair: (StateId, StateId)) -> Interned {
        let hash = mix((pair.0.index() as u64) << 32 | pair.1.index() as u64);
        let found = self.table.intern(hash, |id| self.pairs[id.index()] == pair);
        if found.is_new() {
            self.pairs.push(pair);
        }
        found
    }
}

//! The subset construction, which can be paused so that strategies can take turns.

use std::borrow::Cow;

use super::id_table::{IdTable, mix};
use super::stepper::{SetIds, StateSet, Successors};
use crate::automaton::{Budget, Dfa, Move, Nfa, Result, Rows, StateId, Symbol};

/// The DFA of the reachable subsets, numbered breadth first. The empty subset is left out unless
/// it is the initial one; [`complete`](super::complete) adds it.
pub fn determinize(nfa: &Nfa, budget: &Budget) -> Result<Dfa> {
    let mut construction = SubsetConstruction::new(Cow::Borrowed(nfa));
    loop {
        if let Some(dfa) = construction.advance(usize::MAX, budget)? {
            return Ok(dfa);
        }
    }
}

pub(super) struct SubsetConstruction<'a> {
    nfa: Cow<'a, Nfa>,
    subsets: Subsets,
    moves: Rows<Move>,
    finals: Vec<bool>,
    steps: usize,
}

enum Subsets {
    Masks(Masks),
    Lists(Lists),
}

impl<'a> SubsetConstruction<'a> {
    pub fn new(nfa: Cow<'a, Nfa>) -> Self {
        let subsets = if Masks::can_represent(&nfa) {
            Subsets::Masks(Masks::new(&nfa))
        } else {
            Subsets::Lists(Lists::new(&nfa))
        };
        Self { nfa, subsets, moves: Rows::default(), finals: Vec::new(), steps: 0 }
    }

    /// Works for about this many steps, and returns the DFA once it is complete.
    pub fn advance(&mut self, steps: usize, budget: &Budget) -> Result<Option<Dfa>> {
        let pause_at = self.steps.saturating_add(steps);
        loop {
            let (found, stored) = match &self.subsets {
                Subsets::Masks(masks) => (masks.sets.len(), 0),
                Subsets::Lists(lists) => (lists.ids.sets.len(), lists.ids.sets.items().len()),
            };
            budget.check_states(found)?;
            if self.finals.len() == found {
                let (moves, finals) = (std::mem::take(&mut self.moves), std::mem::take(&mut self.finals));
                let alphabet = self.nfa.alphabet().clone();
                return Ok(Some(Dfa::new_unchecked(Nfa::from_rows(alphabet, moves, vec![StateId::new(0)], finals))));
            }
            if self.steps >= pause_at {
                return Ok(None);
            }
            budget.check_entries(stored + self.moves.items().len())?;
            budget.check_steps(self.steps)?;
            self.steps += match &mut self.subsets {
                Subsets::Masks(masks) => masks.expand(&mut self.moves, &mut self.finals),
                Subsets::Lists(lists) => lists.expand(&self.nfa, &mut self.moves, &mut self.finals),
            };
        }
    }
}

/// What finding a subset in its table costs, in steps: about one cache miss.
const STEPS_PER_LOOKUP: usize = 8;

/// Subsets of at most 64 states, one machine word each.
struct Masks {
    symbols: usize,
    /// For each byte of a mask, each value of it and each symbol: the closed successor.
    successors: Vec<u64>,
    bytes: usize,
    finals: u64,
    table: IdTable,
    sets: Vec<u64>,
    batch: Vec<u64>,
}

impl Masks {
    const MAX_SYMBOLS: usize = 16;
    /// Subsets expanded together, so that their cache misses overlap.
    const BATCH: usize = 32;

    fn can_represent(nfa: &Nfa) -> bool {
        nfa.state_count() <= 64 && (1..=Self::MAX_SYMBOLS).contains(&nfa.alphabet().len())
    }

    fn new(nfa: &Nfa) -> Self {
        let mask =
            |states: &mut dyn Iterator<Item = StateId>| states.fold(0_u64, |mask, state| mask | 1 << state.index());
        let mut set = StateSet::for_states_of(nfa);
        let mut closed = |states: &mut dyn Iterator<Item = StateId>| {
            set.close(nfa, states);
            mask(&mut set.members().iter().copied())
        };
        let (symbols, bytes) = (nfa.alphabet().len(), nfa.state_count().div_ceil(8));
        let mut successors = vec![0; bytes * 256 * symbols];
        for state in nfa.states() {
            let (table, bit) = (state.index() / 8 * 256, 1 << (state.index() % 8));
            for symbol in nfa.alphabet().symbols() {
                let targets = closed(&mut nfa.moves_on(state, symbol).iter().map(|step| step.target));
                for lower in table..table + bit {
                    successors[(lower + bit) * symbols + symbol.index()] =
                        successors[lower * symbols + symbol.index()] | targets;
                }
            }
        }
        let initial = closed(&mut nfa.initial_states().iter().copied());
        let mut table = IdTable::with_capacity(0);
        table.intern(mix(initial), |_| false);
        Self {
            symbols,
            successors,
            bytes,
            finals: mask(&mut nfa.final_states()),
            table,
            sets: vec![initial],
            batch: Vec::new(),
        }
    }

    fn expand(&mut self, moves: &mut Rows<Move>, finals: &mut Vec<bool>) -> usize {
        let waiting = &self.sets[finals.len()..];
        self.batch.clear();
        for &set in waiting.iter().take(Self::BATCH) {
            finals.push(set & self.finals != 0);
            for symbol in 0..self.symbols {
                let of_byte = |byte: usize| {
                    self.successors[(byte * 256 + (set >> (8 * byte) & 0xFF) as usize) * self.symbols + symbol]
                };
                let target = (0..self.bytes).fold(0, |target, byte| target | of_byte(byte));
                self.table.prefetch(mix(target));
                self.batch.push(target);
            }
        }
        for row in self.batch.chunks_exact(self.symbols) {
            for (symbol, &target) in row.iter().enumerate().filter(|(_, target)| **target != 0) {
                let found = self.table.intern(mix(target), |id| self.sets[id.index()] == target);
                if found.is_new() {
                    self.sets.push(target);
                }
                moves.push(Move::new(Symbol::new(symbol), found.id()));
            }
            moves.end_row();
        }
        self.batch.len() * STEPS_PER_LOOKUP
    }
}

/// Subsets of any automaton, as lists.
struct Lists {
    ids: SetIds,
    set: StateSet,
    successors: Successors,
}

impl Lists {
    fn new(nfa: &Nfa) -> Self {
        let (mut ids, mut set) = (SetIds::new(), StateSet::for_states_of(nfa));
        set.close(nfa, nfa.initial_states().iter().copied());
        ids.intern(&set);
        Self { ids, set, successors: Successors::for_symbols_of(nfa) }
    }

    fn expand(&mut self, nfa: &Nfa, moves: &mut Rows<Move>, finals: &mut Vec<bool>) -> usize {
        let members = self.ids.sets.row(StateId::new(finals.len()));
        finals.push(members.iter().any(|&state| nfa.is_final(state)));
        let mut steps = self.successors.gather(nfa, members);
        // Neighbouring symbols of a large alphabet mostly act alike.
        let (mut previous, mut target): (&[StateId], _) = (&[], StateId::NONE);
        for &symbol in self.successors.symbols() {
            let targets = self.successors.on(symbol);
            if targets != previous {
                steps += self.set.close(nfa, targets.iter().copied()) + STEPS_PER_LOOKUP;
                (previous, target) = (targets, self.ids.intern(&self.set).id());
            }
            moves.push(Move::new(symbol, target));
        }
        moves.end_row();
        steps
    }
}

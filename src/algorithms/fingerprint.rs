//! A head start for minimization: Moore's rounds on hashes instead of class numbers.
//!
//! Equivalent states always get equal fingerprints, so the partition found here is never too fine.
//! A collision only leaves it coarser, which Hopcroft's algorithm then corrects.

use super::id_table::{IdTable, mix};
use crate::automaton::{Budget, Move, Nfa, Result, StateId};

/// A partition of the states, with classes numbered from 0.
pub(super) struct Classes {
    pub class_of: Vec<StateId>,
    pub count: usize,
}

/// Separates the final states from the others, and refines that partition for as long as rounds are cheap.
pub(super) fn first_partition(dfa: &Nfa, budget: &Budget) -> Result<Classes> {
    let mut prints = Fingerprints::of_finality(dfa);
    let of_moves = |prints: &[u32], state: usize| {
        let step = |hash: u64, step: &Move| {
            mix(hash ^ ((step.input.index() as u64) << 32 | u64::from(prints[step.target.index()])))
        };
        dfa.moves(StateId::new(state)).iter().fold(u64::from(prints[state]) << 32, step)
    };
    while prints.refine(of_moves) {
        budget.check_cancelled()?;
    }
    // In chains and cycles, what tells states apart lies far ahead. Equivalent states have
    // equivalent first successors, so each round can look twice as far along first moves.
    if !prints.is_nearly_discrete() {
        let mut ahead: Vec<StateId> =
            dfa.states().map(|state| dfa.moves(state).first().map_or(state, |step| step.target)).collect();
        let mut further = ahead.clone();
        let mut idle_rounds = 0;
        // The rounds above have looked a few moves ahead already, so the first doublings find little.
        while idle_rounds < 3 && !prints.is_nearly_discrete() {
            budget.check_cancelled()?;
            for (further, next) in further.iter_mut().zip(&ahead) {
                *further = ahead[next.index()];
            }
            if further == ahead {
                break;
            }
            std::mem::swap(&mut ahead, &mut further);
            let has_gained =
                prints.refine(|prints, state| u64::from(prints[state]) << 32 | u64::from(prints[ahead[state].index()]));
            idle_rounds += usize::from(!has_gained);
        }
    }
    let (current, distinct) = (std::mem::take(&mut prints.current), prints.distinct);
    drop(prints);
    Ok(number_classes(&current, distinct))
}

struct Fingerprints {
    /// The lowest bit stays the state's finality, so that no collision can hide it.
    current: Vec<u32>,
    next: Vec<u32>,
    /// Two bits for each state. Counting the bits that some fingerprint sets estimates how many fingerprints differ.
    seen: Vec<u64>,
    distinct: usize,
}

impl Fingerprints {
    fn of_finality(dfa: &Nfa) -> Self {
        let current: Vec<u32> = dfa.finals().iter().map(|&is_final| is_final.into()).collect();
        Self { next: vec![0; current.len()], seen: vec![0; current.len().div_ceil(32)], current, distinct: 1 }
    }

    /// Fingerprints that all differ set 79% as many bits as there are states.
    fn is_nearly_discrete(&self) -> bool {
        self.distinct * 4 >= self.current.len() * 3
    }

    /// Says whether another round is worth it: this one must have found a quarter more classes, so
    /// there are O(log n) of them.
    #[inline]
    fn refine(&mut self, hash: impl Fn(&[u32], usize) -> u64) -> bool {
        for (state, next) in self.next.iter_mut().enumerate() {
            *next = mix(hash(&self.current, state)) as u32 & !1 | self.current[state] & 1;
        }
        std::mem::swap(&mut self.current, &mut self.next);
        self.seen.fill(0);
        let bits = self.seen.len() as u64 * 64;
        for bit in self.current.iter().map(|&print| ((u64::from(print) * bits) >> 32) as usize) {
            self.seen[bit / 64] |= 1 << (bit % 64);
        }
        let before = self.distinct;
        self.distinct = before.max(self.seen.iter().map(|word| word.count_ones() as usize).sum());
        self.distinct * 4 > before * 5 && !self.is_nearly_discrete()
    }
}

fn number_classes(prints: &[u32], about: usize) -> Classes {
    const LOOK_AHEAD: usize = 16;
    let mut table = IdTable::with_capacity(about + about / 3);
    let class = |(index, &print): (usize, &u32)| {
        if let Some(&soon) = prints.get(index + LOOK_AHEAD) {
            table.prefetch(soon.into());
        }
        table.intern(print.into(), |_| true).id()
    };
    let class_of = prints.iter().enumerate().map(class).collect();
    Classes { class_of, count: table.len() }
}

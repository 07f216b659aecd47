//! A head start for minimization: Moore's rounds on hashes instead of class numbers.
//!
//! Equivalent states always get equal fingerprints, so the partition found here is never too fine.
//! A collision only leaves it coarser, which Hopcroft's algorithm then mends.

use super::id_table::{IdTable, mix};
use crate::automaton::{Budget, Move, Nfa, Result, StateId};

/// A partition of the states, with classes numbered from 0.
pub(super) struct Classes {
    pub class_of: Vec<StateId>,
    pub count: usize,
}

/// Separates final from other states, and as many more as cheap rounds do.
pub(super) fn first_partition(dfa: &Nfa, budget: &Budget) -> Result<Classes> {
    let mut prints: Vec<u32> = dfa.finals().iter().map(|&is_final| is_final.into()).collect();
    let mut next = vec![0; prints.len()];
    let mut seen = vec![0_u64; prints.len().div_ceil(32)];
    let mut distinct = 1;
    // Each further round must find a quarter more classes, so there are O(log n) of them.
    loop {
        budget.check_cancelled()?;
        seen.fill(0);
        for ((row, &own), next) in dfa.rows().iter().zip(&prints).zip(&mut next) {
            *next = fingerprint(own, row, &prints);
            let bit = ((u64::from(*next) * (seen.len() as u64 * 64)) >> 32) as usize;
            seen[bit / 64] |= 1 << (bit % 64);
        }
        std::mem::swap(&mut prints, &mut next);
        let before = std::mem::replace(&mut distinct, seen.iter().map(|word| word.count_ones() as usize).sum());
        if distinct * 4 <= before * 5 {
            drop(next);
            return Ok(number_classes(&prints, distinct));
        }
    }
}

/// The lowest bit stays the state's finality, so that no collision can hide it.
#[inline]
fn fingerprint(own: u32, row: &[Move], prints: &[u32]) -> u32 {
    let step = |hash: u64, step: &Move| {
        mix(hash ^ ((step.input.index() as u64) << 32 | u64::from(prints[step.target.index()])))
    };
    row.iter().fold(mix(own.into()), step) as u32 & !1 | own & 1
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

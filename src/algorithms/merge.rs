//! The quotient automaton by a partition that the user gives.

use super::{Built, Origin};
use crate::automaton::{Move, Nfa, Rows, StateId, Symbol, state_ids};

/// Why a partition is not a congruence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoCongruence {
    /// The first state is final and the second, in its block, is not.
    Finality(StateId, StateId),
    /// This symbol, or the empty move, takes two states of a block into different blocks.
    Moves(StateId, StateId, Option<Symbol>),
}

/// Merges the states of each block; blocks that share a state are one. The language is kept.
pub fn merge(nfa: &Nfa, blocks: &[Vec<StateId>]) -> Result<Built, NoCongruence> {
    let mut leaders = super::equivalence::UnionFind::new(nfa.state_count());
    for pair in blocks.iter().flat_map(|block| block.windows(2)) {
        leaders.unite(pair[0].index(), pair[1].index());
    }
    let mut number = vec![None; nfa.state_count()];
    let mut count = 0;
    let mut block_number = |state: StateId| {
        *number[leaders.find(state.index())].get_or_insert_with(|| {
            count += 1;
            StateId::new(count - 1)
        })
    };
    let block_of: Vec<StateId> = nfa.states().map(&mut block_number).collect();
    let members = Rows::grouped(count, || nfa.states().map(|state| (block_of[state.index()], state)));

    let mut rows = nfa.rows().clone();
    for step in rows.items_mut().iter_mut() {
        step.target = block_of[step.target.index()];
    }
    let rows = rows.sorted_and_deduplicated();
    for block in members.iter() {
        for &other in &block[1..] {
            check_alike(nfa, &rows, block[0], other)?;
        }
    }

    let mut moves = Rows::default();
    for block in members.iter() {
        moves.push_row(rows.row(block[0]).iter().copied());
    }
    let initial = nfa.initial_states().iter().map(|state| block_of[state.index()]).collect();
    let finals = members.iter().map(|block| nfa.is_final(block[0])).collect();
    Ok(Built {
        automaton: Nfa::from_rows(nfa.alphabet().clone(), moves, initial, finals),
        origin: Origin::from_rows(state_ids(count).map(|block| members.row(block).iter().copied())),
    })
}

fn check_alike(nfa: &Nfa, rows: &Rows<Move>, p: StateId, q: StateId) -> Result<(), NoCongruence> {
    match (nfa.is_final(p), nfa.is_final(q)) {
        (true, false) => return Err(NoCongruence::Finality(p, q)),
        (false, true) => return Err(NoCongruence::Finality(q, p)),
        _ => {}
    }
    let only_of =
        |own: StateId, other: StateId| rows.row(own).iter().find(|step| rows.row(other).binary_search(step).is_err());
    match only_of(p, q).into_iter().chain(only_of(q, p)).min() {
        Some(step) => Err(NoCongruence::Moves(p, q, step.symbol())),
        None => Ok(()),
    }
}

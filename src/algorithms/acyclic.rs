//! The classes of a DFA whose moves all lead to later states, as those of a trie do, in one pass (Revuz).

use super::id_table::{IdTable, mix};
use crate::automaton::{Budget, Move, Nfa, Result, Rows, StateId};

/// Each state's class, or `None` if some move leads back. No move of `dfa` may lead to a dead state.
pub(super) fn classes(dfa: &Nfa, budget: &Budget) -> Result<Option<Vec<StateId>>> {
    if !dfa.transitions().all(|(from, step)| from < step.target) {
        return Ok(None);
    }
    let mut class_of = vec![StateId::NONE; dfa.state_count()];
    // For each class, its moves into classes and its finality.
    let (mut moves, mut finals) = (Rows::default(), Vec::new());
    let (mut table, mut own) = (IdTable::with_capacity(0), Vec::new());
    for (state, row) in dfa.rows().iter().enumerate().rev() {
        let is_final = dfa.finals()[state];
        own.clear();
        own.extend(row.iter().map(|step| Move::new(step.input, class_of[step.target.index()])));
        let hash = own.iter().fold(mix(is_final.into()), |hash, step| {
            mix(hash ^ ((step.input.index() as u64) << 32 | step.target.index() as u64))
        });
        let found = table.intern(hash, |class| finals[class.index()] == is_final && moves.row(class) == own);
        if found.is_new() {
            budget.check_cancelled()?;
            moves.push_row(own.iter().copied());
            finals.push(is_final);
        }
        class_of[state] = found.id();
    }
    Ok(Some(class_of))
}

//! Making the trap explicit, and the complement that needs it.

use super::{Built, determinize, minimize};
use crate::automaton::{Budget, Dfa, Move, Nfa, Result, Rows, StateId};

/// Gives every state a move for every symbol, through a new last state if one is needed.
/// If no state is initial, the trap becomes initial.
pub fn complete(nfa: &Nfa, budget: &Budget) -> Result<Built> {
    let is_whole = nfa.is_complete() && !nfa.initial_states().is_empty();
    let automaton = if is_whole { nfa.clone() } else { with_trap(nfa, budget)? };
    Ok(Built::extending(nfa.state_count(), automaton))
}

/// The complete DFA for the words over the alphabet that `nfa` rejects.
pub fn complement(nfa: &Nfa, budget: &Budget) -> Result<Dfa> {
    let dfa = complete_subsets(nfa, budget)?;
    let finals = dfa.finals().iter().map(|is_final| !is_final).collect();
    Ok(Dfa::new_unchecked(Nfa::from(dfa).with_finals(finals)))
}

/// The subset construction with the empty subset, where some move leads to it.
pub(crate) fn complete_subsets(nfa: &Nfa, budget: &Budget) -> Result<Dfa> {
    if nfa.initial_states().is_empty() {
        only_a_trap(nfa, budget)
    } else {
        completed(determinize(nfa, budget)?, budget)
    }
}

/// The minimal complete DFA.
pub(crate) fn complete_minimal(nfa: &Nfa, budget: &Budget) -> Result<Dfa> {
    let minimal = minimize(nfa, budget)?;
    if minimal.final_states().next().is_none() { only_a_trap(nfa, budget) } else { completed(minimal, budget) }
}

fn completed(dfa: Dfa, budget: &Budget) -> Result<Dfa> {
    if dfa.is_complete() { Ok(dfa) } else { with_trap(&dfa, budget).map(Dfa::new_unchecked) }
}

fn only_a_trap(like: &Nfa, budget: &Budget) -> Result<Dfa> {
    with_trap(&Nfa::from_rows(like.alphabet().clone(), Rows::default(), Vec::new(), Vec::new()), budget)
        .map(Dfa::new_unchecked)
}

fn with_trap(nfa: &Nfa, budget: &Budget) -> Result<Nfa> {
    let (trap, symbols) = (StateId::new(nfa.state_count()), nfa.alphabet().symbols());
    let entries = (nfa.state_count() + 1).saturating_mul(symbols.len());
    budget.check_states(nfa.state_count() + 1)?;
    budget.check_entries(entries)?;
    let mut moves = Rows::with_capacity(nfa.state_count() + 1, entries);
    for row in nfa.rows().iter().chain([[].as_slice()]) {
        let mut known = row.iter().copied().peekable();
        for symbol in symbols.clone() {
            moves.push(known.next_if(|step| step.input == symbol.into()).unwrap_or(Move::new(symbol, trap)));
            while let Some(step) = known.next_if(|step| step.input == symbol.into()) {
                moves.push(step);
            }
        }
        moves.push_row(known);
    }
    let initial = if nfa.initial_states().is_empty() { vec![trap] } else { nfa.initial_states().to_vec() };
    Ok(Nfa::from_rows(nfa.alphabet().clone(), moves, initial, [nfa.finals(), &[false]].concat()))
}

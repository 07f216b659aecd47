//! Removing empty moves.

use super::Built;
use super::stepper::StateSet;
use crate::automaton::{Budget, Nfa, Result, Rows};

/// The same states without empty moves: each takes the moves and the finality of its closure.
pub fn remove_empty_moves(nfa: &Nfa, budget: &Budget) -> Result<Built> {
    let mut closure = StateSet::for_states_of(nfa);
    let (mut moves, mut finals, mut steps) = (Rows::default(), Vec::new(), 0);
    for state in nfa.states() {
        steps += closure.close(nfa, [state]);
        finals.push(closure.members().iter().any(|&member| nfa.is_final(member)));
        moves.push_row(closure.members().iter().flat_map(|&member| nfa.symbol_moves(member)).copied());
        budget.check_steps(steps)?;
        budget.check_entries(moves.items().len())?;
    }
    Ok(Built::on_same_states(Nfa::from_rows(
        nfa.alphabet().clone(),
        moves.sorted_and_deduplicated(),
        nfa.initial_states().to_vec(),
        finals,
    )))
}

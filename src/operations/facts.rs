//! The facts about a language that `info` prints and the side panel keeps current.

use crate::algorithms::{self, Cycle};
use crate::automaton::{Budget, Nfa, Result, Word};

/// A field of `None` is unknown: it would have passed the budget.
#[derive(Clone, Debug)]
pub struct Facts {
    /// The inner `None` says that the language is empty.
    pub shortest_accepted: Option<Option<Word>>,
    /// The inner `None` says that the language is universal.
    pub shortest_rejected: Option<Option<Word>>,
    /// Always known; `None` says that the language is finite.
    pub cycle: Option<Cycle>,
    /// In decimal, for a finite language.
    pub word_count: Option<String>,
    /// With the trap.
    pub minimal_states: Option<usize>,
    /// Whether one of those states is a trap that a drawing can leave out.
    pub has_minimal_trap: bool,
}

fn unless_over_limit<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.is_limit() => Ok(None),
        other => other.map(Some),
    }
}

impl Facts {
    pub fn of(nfa: &Nfa, budget: &Budget) -> Result<Self> {
        let minimal = unless_over_limit(algorithms::minimize(nfa, budget))?;
        let cycle = algorithms::find_cycle(nfa);
        // Where minimizing took the whole budget, the rest gets only a share.
        let (smallest, budget) =
            minimal.as_ref().map_or_else(|| (nfa, budget.at_most(1_000_000)), |dfa| (&**dfa, budget.clone()));
        let word_count = match (&minimal, &cycle) {
            (Some(dfa), None) => unless_over_limit(algorithms::count_words(dfa, &budget))?.flatten(),
            _ => None,
        };
        Ok(Self {
            shortest_accepted: unless_over_limit(algorithms::shortest_accepted(smallest, &budget))?,
            shortest_rejected: unless_over_limit(algorithms::shortest_rejected(smallest, &budget))?,
            minimal_states: minimal.as_ref().map(|dfa| states_with_trap(dfa)),
            has_minimal_trap: minimal.as_ref().is_some_and(|dfa| states_with_trap(dfa) > dfa.state_count()),
            cycle,
            word_count,
        })
    }
}

/// The size of the minimal complete DFA, given the minimal one without a trap.
pub fn states_with_trap(minimal: &Nfa) -> usize {
    let is_empty = minimal.final_states().next().is_none();
    minimal.state_count() + usize::from(!is_empty && !minimal.is_complete())
}

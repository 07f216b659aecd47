//! Left and right quotients of languages.

use super::{Built, reachable_pairs};
use crate::automaton::{Budget, Nfa, Result, StateId};

/// The words `v` such that `uv` is in `language` for some `u` in `by`.
pub fn left_quotient(language: &Nfa, by: &Nfa, budget: &Budget) -> Result<Built> {
    let initial = states_after(language, by, budget)?;
    Ok(Built::on_same_states(language.with_symbols(by.alphabet()).into_owned().with_initial(initial)))
}

/// The words `u` such that `uv` is in `language` for some `v` in `by`.
pub fn right_quotient(language: &Nfa, by: &Nfa, budget: &Budget) -> Result<Built> {
    let finals = language.flags(states_after(&language.reversed(), &by.reversed(), budget)?);
    Ok(Built::on_same_states(language.with_symbols(by.alphabet()).into_owned().with_finals(finals)))
}

/// The states of `nfa` that a word of `words` reaches.
fn states_after(nfa: &Nfa, words: &Nfa, budget: &Budget) -> Result<Vec<StateId>> {
    let pairs = reachable_pairs(nfa, words, budget)?;
    Ok(pairs.into_iter().filter(|&(_, state)| words.is_final(state)).map(|(state, _)| state).collect())
}

//! Renaming symbols.

use super::Built;
use crate::automaton::{Alphabet, Error, Input, Move, Nfa, Result};

/// Replaces each old name by its new one, all at once, so `0=1 1=0` swaps them. Two symbols may
/// get the same name.
pub fn rename_symbols(nfa: &Nfa, renamings: &[(&str, &str)]) -> Result<Built> {
    let mut names: Vec<Option<&str>> = vec![None; nfa.alphabet().len()];
    for &(old, new) in renamings {
        let symbol = nfa
            .alphabet()
            .symbol(old)
            .ok_or_else(|| Error::invalid(format!("the symbol “{old}” is not in the alphabet")))?;
        if new.is_empty() {
            return Err(Error::invalid(format!("the symbol “{old}” needs a new name")));
        }
        if names[symbol.index()].replace(new).is_some_and(|other| other != new) {
            return Err(Error::invalid(format!("the symbol “{old}” is given two new names")));
        }
    }
    let names: Vec<&str> = names.into_iter().zip(nfa.alphabet().names()).map(|(new, old)| new.unwrap_or(old)).collect();
    let alphabet = Alphabet::new(&names);
    let inputs: Vec<Input> = names.iter().map(|name| alphabet.symbol(name).into()).collect();
    let mut moves = nfa.rows().clone();
    for step in moves.items_mut() {
        *step = Move::new(step.symbol().map_or(Input::EMPTY, |symbol| inputs[symbol.index()]), step.target);
    }
    Ok(Built::on_same_states(Nfa::from_rows(
        alphabet,
        moves.sorted_and_deduplicated(),
        nfa.initial_states().to_vec(),
        nfa.finals().to_vec(),
    )))
}

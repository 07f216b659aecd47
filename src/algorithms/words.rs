//! The first words of a language, without determinizing.

use super::stepper::{StateSet, Successors};
use super::trim;
use crate::automaton::{Budget, Nfa, Result, Rows, StateId, Symbol, Word};

/// Up to `limit` accepted words, shortest first, then in alphabet order.
pub fn first_words(nfa: &Nfa, limit: usize, budget: &Budget) -> Result<Vec<Word>> {
    let nfa = trim(nfa).automaton;
    let backwards = nfa.reversed();
    let (mut set, mut successors) = (StateSet::for_states_of(&nfa), Successors::for_symbols_of(&nfa));
    // Row `n` holds the states from which a word of exactly `n` symbols is accepted.
    let mut finishing: Rows<StateId> = Rows::default();
    let mut layer = backwards.initial_states().to_vec();
    let (mut words, mut steps, mut stored) = (Vec::new(), 0, 0);
    while !layer.is_empty() && words.len() < limit {
        steps += set.close(&backwards, layer);
        let mut closed = set.members().to_vec();
        closed.sort_unstable();
        layer = closed.iter().flat_map(|&state| backwards.symbol_moves(state)).map(|step| step.target).collect();
        let length = finishing.len();
        finishing.push_row(closed);

        // Depth first; every branch that is entered ends in a word.
        let mut word = Word::new();
        let mut branches: Vec<(usize, Option<Symbol>, Vec<StateId>)> = vec![(0, None, nfa.initial_states().to_vec())];
        while words.len() < limit
            && let Some((depth, symbol, states)) = branches.pop()
        {
            steps += set.close(&nfa, states) + 32;
            budget.check_steps(steps)?;
            budget.check_entries(stored + finishing.items().len())?;
            let useful = finishing.row(StateId::new(length - depth));
            let states: Vec<StateId> =
                set.members().iter().copied().filter(|state| useful.binary_search(state).is_ok()).collect();
            if states.is_empty() {
                continue;
            }
            word.truncate(depth.saturating_sub(1));
            word.extend(symbol);
            if depth == length {
                stored += length + 8;
                words.push(word.clone());
                continue;
            }
            steps += successors.gather(&nfa, &states);
            let onward = successors.symbols().iter().rev();
            branches.extend(onward.map(|&symbol| (depth + 1, Some(symbol), successors.on(symbol).to_vec())));
        }
    }
    Ok(words)
}

/// For each state of a DFA, the first word that reaches it. An unreachable state gets the empty word.
pub(crate) fn access_words(dfa: &Nfa) -> Vec<Word> {
    let (mut words, mut order) = (vec![Word::new(); dfa.state_count()], dfa.initial_states().to_vec());
    let (mut seen, mut next) = (dfa.flags(order.iter().copied()), 0);
    while let Some(&state) = order.get(next) {
        next += 1;
        for step in dfa.moves(state).iter().filter(|step| !std::mem::replace(&mut seen[step.target.index()], true)) {
            words[step.target.index()] = words[state.index()].iter().copied().chain(step.symbol()).collect();
            order.push(step.target);
        }
    }
    words
}

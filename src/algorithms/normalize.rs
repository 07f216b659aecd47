//! The standard numbering of states.

use super::Built;
use crate::automaton::Nfa;

/// The reachable states in breadth-first order, with symbols taken in alphabet order.
pub fn normalize(nfa: &Nfa) -> Built {
    let mut order = nfa.initial_states().to_vec();
    let mut seen = nfa.flags(order.iter().copied());
    let mut next = 0;
    while let Some(&state) = order.get(next) {
        next += 1;
        let targets = nfa.moves(state).iter().map(|step| step.target);
        order.extend(targets.filter(|target| !std::mem::replace(&mut seen[target.index()], true)));
    }
    Built::restricted(nfa, order)
}

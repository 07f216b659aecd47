//! Whether a language is finite, shown by a cycle when it is not.

use super::{live_states, reachable_states};
use crate::automaton::{Nfa, StateId, Transition, Word};

/// Proof that a language is infinite: `prefix`, any number of `repeated`, then `suffix` is accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cycle {
    /// Leads to the cycle.
    pub prefix: Word,
    /// Goes around the cycle once, and is never empty.
    pub repeated: Word,
    /// Leads from the cycle to a final state.
    pub suffix: Word,
    /// The states on the cycle in order; the last leads back to the first.
    pub states: Vec<StateId>,
}

/// A cycle that reads a symbol, is reachable and can reach a final state; `None` if the language
/// is finite. Takes linear time.
pub fn find_cycle(nfa: &Nfa) -> Option<Cycle> {
    let (reachable, live, component) = (reachable_states(nfa), live_states(nfa), components(nfa));
    let (start, first) = nfa.transitions().find(|(from, step)| {
        let from = from.index();
        step.symbol().is_some() && reachable[from] && live[from] && component[from] == component[step.target.index()]
    })?;
    let round = [vec![(start, first)], path(nfa, &[first.target], |state| state == start)?].concat();
    let word = |path: &[Transition]| path.iter().filter_map(|(_, step)| step.symbol()).collect();
    Some(Cycle {
        prefix: word(&path(nfa, nfa.initial_states(), |state| state == start)?),
        repeated: word(&round),
        suffix: word(&path(nfa, &[start], |state| nfa.is_final(state))?),
        states: round.iter().map(|&(state, _)| state).collect(),
    })
}

/// A path with the fewest moves.
fn path(nfa: &Nfa, from: &[StateId], is_goal: impl Fn(StateId) -> bool) -> Option<Vec<Transition>> {
    let mut seen = nfa.flags(from.iter().copied());
    let mut way_in: Vec<Option<Transition>> = vec![None; nfa.state_count()];
    let mut queue = std::collections::VecDeque::from_iter(from.iter().copied());
    while let Some(state) = queue.pop_front() {
        if is_goal(state) {
            let mut path: Vec<_> =
                std::iter::successors(way_in[state.index()], |(from, _)| way_in[from.index()]).collect();
            path.reverse();
            return Some(path);
        }
        for &step in nfa.moves(state) {
            if !std::mem::replace(&mut seen[step.target.index()], true) {
                way_in[step.target.index()] = Some((state, step));
                queue.push_back(step.target);
            }
        }
    }
    None
}

/// For each state, one state that stands for its strongly connected component (Kosaraju).
fn components(nfa: &Nfa) -> Vec<StateId> {
    let mut seen = vec![false; nfa.state_count()];
    let mut finished = Vec::with_capacity(nfa.state_count());
    let mut stack = Vec::new();
    for root in nfa.states() {
        if !std::mem::replace(&mut seen[root.index()], true) {
            stack.push((root, nfa.moves(root).iter()));
        }
        while let Some((state, rest)) = stack.last_mut() {
            match rest.find(|step| !std::mem::replace(&mut seen[step.target.index()], true)) {
                Some(step) => stack.push((step.target, nfa.moves(step.target).iter())),
                None => {
                    finished.push(*state);
                    stack.pop();
                }
            }
        }
    }
    let backwards = nfa.reversed();
    let mut component = vec![StateId::NONE; nfa.state_count()];
    let mut frontier = Vec::new();
    for root in finished.into_iter().rev() {
        frontier.push(root);
        while let Some(state) = frontier.pop() {
            if component[state.index()] == StateId::NONE {
                component[state.index()] = root;
                frontier.extend(backwards.moves(state).iter().map(|step| step.target));
            }
        }
    }
    component
}

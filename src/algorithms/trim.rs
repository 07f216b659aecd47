//! Unreachable and dead states.

use super::{Built, Origin};
use crate::automaton::{Move, Nfa, Rows, StateId};

/// Keeps only the states that lie on a path from an initial to a final state.
pub fn trim(nfa: &Nfa) -> Built {
    let (reachable, live) = (reachable_states(nfa), live_states(nfa));
    Built::restricted(nfa, nfa.states().filter(|state| reachable[state.index()] && live[state.index()]).collect())
}

/// Drops the states that no word reaches.
pub fn remove_unreachable(nfa: &Nfa) -> Built {
    restrict_to_flagged(nfa, &reachable_states(nfa))
}

/// Drops the states from which no final state can be reached.
pub fn remove_dead(nfa: &Nfa) -> Built {
    restrict_to_flagged(nfa, &live_states(nfa))
}

pub(crate) fn reachable_states(nfa: &Nfa) -> Vec<bool> {
    let mut reached = nfa.flags(nfa.initial_states().iter().copied());
    spread(&mut reached, nfa.rows(), nfa.initial_states().to_vec());
    reached
}

/// For each state, whether a final state can be reached from it.
pub(crate) fn live_states(nfa: &Nfa) -> Vec<bool> {
    // A few sweeps settle most states of most automata, and then only a few moves have to be reversed.
    const SWEEPS: usize = 2;
    let mut live = nfa.finals().to_vec();
    for _ in 0..SWEEPS {
        for (state, row) in nfa.rows().iter().enumerate().rev() {
            if !live[state] {
                live[state] = row.iter().any(|step| live[step.target.index()]);
            }
        }
    }
    let open: Vec<StateId> = nfa.states().filter(|state| !live[state.index()]).collect();
    if open.is_empty() {
        return live;
    }
    let incoming = Rows::grouped(nfa.state_count(), || {
        open.iter().flat_map(|&from| nfa.moves(from).iter().map(move |step| (step.target, Move::new(step.input, from))))
    });
    let frontier = nfa.states().filter(|&state| live[state.index()] && !incoming.row(state).is_empty()).collect();
    spread(&mut live, &incoming, frontier);
    live
}

fn spread(flags: &mut [bool], moves: &Rows<Move>, mut frontier: Vec<StateId>) {
    while let Some(state) = frontier.pop() {
        for step in moves.row(state) {
            if !std::mem::replace(&mut flags[step.target.index()], true) {
                frontier.push(step.target);
            }
        }
    }
}

fn restrict_to_flagged(nfa: &Nfa, flags: &[bool]) -> Built {
    Built::restricted(nfa, nfa.states().filter(|state| flags[state.index()]).collect())
}

impl Built {
    /// The automaton on these states, numbered in this order.
    pub(crate) fn restricted(nfa: &Nfa, kept: Vec<StateId>) -> Self {
        let mut number = vec![None; nfa.state_count()];
        for (new, old) in kept.iter().enumerate() {
            number[old.index()] = Some(StateId::new(new));
        }
        let mut moves = Rows::default();
        for &state in &kept {
            moves.push_row(
                nfa.moves(state).iter().filter_map(|step| Some(Move::new(step.input, number[step.target.index()]?))),
            );
        }
        let initial = nfa.initial_states().iter().filter_map(|state| number[state.index()]).collect();
        let finals = kept.iter().map(|&state| nfa.is_final(state)).collect();
        Self {
            automaton: Nfa::from_rows(nfa.alphabet().clone(), moves.sorted_and_deduplicated(), initial, finals),
            origin: Origin::from_rows(kept.into_iter().map(Some)),
        }
    }
}

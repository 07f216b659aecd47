//! Running a word.

use super::stepper::StateSet;
use crate::automaton::{Input, Move, Nfa, StateId, Symbol, Transition};

/// Whether the automaton accepts a word over its alphabet.
pub fn accepts(nfa: &Nfa, word: &[Symbol]) -> bool {
    Runner::new(nfa).accepts(word)
}

/// Runs many words without allocating for each.
pub(crate) struct Runner<'a> {
    nfa: &'a Nfa,
    active: StateSet,
    targets: Vec<StateId>,
}

/// The active states after each prefix of a word, the empty prefix first.
pub(crate) struct Run {
    pub active: Vec<Vec<StateId>>,
    pub accepted: bool,
}

impl<'a> Runner<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        Self { nfa, active: StateSet::for_states_of(nfa), targets: Vec::new() }
    }

    pub fn accepts(&mut self, word: &[Symbol]) -> bool {
        self.walk(word, |_| {})
    }

    pub fn run(&mut self, word: &[Symbol]) -> Run {
        let mut active = Vec::new();
        let accepted = self.walk(word, |states| {
            let mut states = states.to_vec();
            states.sort_unstable();
            active.push(states);
        });
        Run { active, accepted }
    }

    fn walk(&mut self, word: &[Symbol], mut observe: impl FnMut(&[StateId])) -> bool {
        let nfa = self.nfa;
        self.active.close(nfa, nfa.initial_states().iter().copied());
        observe(self.active.members());
        for &symbol in word {
            let moves = self.active.members().iter().flat_map(|&state| nfa.moves_on(state, symbol));
            self.targets.extend(moves.map(|step| step.target));
            self.active.close(nfa, self.targets.drain(..));
            observe(self.active.members());
        }
        self.active.members().iter().any(|&state| nfa.is_final(state))
    }
}

impl Run {
    /// The moves that lead to the states active after `length` symbols.
    pub fn moves_into(&self, nfa: &Nfa, word: &[Symbol], length: usize) -> Vec<Transition> {
        let from_all = |states: &[StateId], input: Input| -> Vec<Transition> {
            states.iter().flat_map(|&state| nfa.moves_on(state, input).iter().map(move |&step| (state, step))).collect()
        };
        let mut moves =
            length.checked_sub(1).map_or_else(Vec::new, |last| from_all(&self.active[last], word[last].into()));
        moves.extend(from_all(&self.active[length], Input::EMPTY));
        moves
    }

    /// One path that accepts the word, as its first state and its moves.
    pub fn accepting_path(&self, nfa: &Nfa, word: &[Symbol]) -> Option<(StateId, Vec<Transition>)> {
        let backwards = nfa.reversed();
        let mut state = *self.active.last()?.iter().find(|&&state| nfa.is_final(state))?;
        let mut path = Vec::new();
        for length in (0..=word.len()).rev() {
            let is_active = |length: usize, state| self.active[length].binary_search(&state).is_ok();
            let way_in = |state| {
                let before = length.checked_sub(1)?;
                backwards.moves_on(state, word[before]).iter().find(|step| is_active(before, step.target))
            };
            // Breadth first, backwards along empty moves, to a state that the last symbol entered.
            let mut found: Vec<(StateId, usize)> = vec![(state, 0)];
            let mut seen = std::collections::BTreeSet::from([state]);
            let mut index = 0;
            loop {
                let here = found.get(index)?.0;
                if way_in(here).is_some() || (length == 0 && nfa.is_initial(here)) {
                    break;
                }
                let sources = backwards.empty_moves(here).iter().map(|step| step.target);
                found.extend(
                    sources.filter(|&from| is_active(length, from) && seen.insert(from)).map(|from| (from, index)),
                );
                index += 1;
            }
            state = found[index].0;
            let mut empty_moves = Vec::new();
            while index != 0 {
                let (from, next) = found[index];
                empty_moves.push((from, Move::new(Input::EMPTY, found[next].0)));
                index = next;
            }
            path.extend(empty_moves.into_iter().rev());
            if let Some(step) = way_in(state) {
                path.push((step.target, Move::new(step.input, state)));
                state = step.target;
            }
        }
        path.reverse();
        Some((state, path))
    }
}

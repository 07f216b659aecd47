//! The rule that makes the minimal DFA out of the classes of equivalent states.

use super::construction::{Rule, Way};
use super::sets::States;
use crate::algorithms::reachable_states;
use crate::automaton::{Alphabet, Nfa, StateId, Symbol};

#[derive(Clone)]
pub struct Blocks {
    /// A complete DFA.
    dfa: Nfa,
    classes: Vec<States>,
    /// A block may be given with or without its unreachable states. It is named without them.
    is_reachable: Vec<bool>,
}

#[derive(Debug)]
pub enum Mistake {
    /// The block lacks the state that this move enters or, for `None`, the initial state.
    Elsewhere(Option<(StateId, Symbol)>, StateId),
    /// The block lacks the first state, which is equivalent to the second.
    Missing([StateId; 2]),
    /// The block has the first state, which is not equivalent to the second.
    Extra([StateId; 2]),
}

impl Blocks {
    pub fn new(dfa: Nfa, classes: Vec<States>) -> Self {
        Self { is_reachable: reachable_states(&dfa), dfa, classes }
    }

    pub fn class_of(&self, state: StateId) -> &[StateId] {
        self.classes.iter().find(|class| class.contains(&state)).map_or(&[], Vec::as_slice)
    }

    /// The move of a block's first state, and the state that it enters.
    pub fn example(&self, way: Way<States>) -> (Option<(StateId, Symbol)>, StateId) {
        let from = way.map(|(block, symbol)| (block[0], symbol));
        (from, from.map_or(self.dfa.initial_states()[0], |(state, symbol)| self.dfa.successor(state, symbol)))
    }
}

impl Rule for Blocks {
    type Label = States;
    type Mistake = Mistake;

    fn alphabet(&self) -> &Alphabet {
        self.dfa.alphabet()
    }

    fn target(&self, way: Way<States>) -> States {
        let (_, entered) = self.example(way);
        self.class_of(entered).iter().copied().filter(|state| self.is_reachable[state.index()]).collect()
    }

    fn check(&self, way: Way<States>, given: &States) -> Result<(), Mistake> {
        let (from, entered) = self.example(way);
        let class = self.class_of(entered);
        let Some(&known) = given.iter().find(|state| class.contains(state)) else {
            return Err(Mistake::Elsewhere(from, entered));
        };
        let extra = given.iter().find(|state| !class.contains(state)).map(|&state| Mistake::Extra([state, known]));
        let missing = self
            .target(way)
            .into_iter()
            .find(|state| !given.contains(state))
            .map(|state| Mistake::Missing([state, known]));
        extra.or(missing).map_or(Ok(()), Err)
    }

    fn is_final(&self, block: &States) -> bool {
        self.dfa.is_final(block[0])
    }
}

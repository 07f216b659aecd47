//! The rule of the subset construction.

use super::construction::{Rule, Way};
use super::sets::{Reach, SetMistake, States, has_final};
use crate::automaton::{Alphabet, Nfa};

#[derive(Clone)]
pub struct Subsets(pub Nfa);

impl Subsets {
    pub fn reach(way: Way<States>) -> Reach {
        way.map_or(Reach::Start, |(states, symbol)| Reach::ArrowsAndClosure(states.clone(), symbol))
    }
}

impl Rule for Subsets {
    type Label = States;
    type Mistake = SetMistake;

    fn alphabet(&self) -> &Alphabet {
        self.0.alphabet()
    }

    fn target(&self, way: Way<States>) -> States {
        Self::reach(way).states(&self.0)
    }

    fn check(&self, way: Way<States>, given: &States) -> Result<(), SetMistake> {
        Self::reach(way).check(&self.0, given)
    }

    fn is_final(&self, states: &States) -> bool {
        has_final(&self.0, states)
    }
}

//! The rule of the product construction.

use super::construction::{Rule, Way};
use crate::algorithms::{SetOperation, Side};
use crate::automaton::{Alphabet, Nfa, StateId, Symbol};

/// Both sides are complete DFAs over one alphabet.
#[derive(Clone)]
pub struct Product {
    pub sides: [Nfa; 2],
    pub operation: SetOperation,
}

/// One of the two automata goes to another state than the one that was given.
#[derive(Debug)]
pub struct WrongSide {
    pub side: Side,
    /// The move that it makes, or `None` at the start.
    pub from: Option<(StateId, Symbol)>,
    pub target: StateId,
}

impl Rule for Product {
    type Label = [StateId; 2];
    type Mistake = WrongSide;

    fn alphabet(&self) -> &Alphabet {
        self.sides[0].alphabet()
    }

    fn target(&self, way: Way<Self::Label>) -> Self::Label {
        [0, 1].map(|side| match way {
            None => self.sides[side].initial_states()[0],
            Some((pair, symbol)) => self.sides[side].successor(pair[side], symbol),
        })
    }

    fn check(&self, way: Way<Self::Label>, given: &Self::Label) -> Result<(), WrongSide> {
        let target = self.target(way);
        let wrong = Side::BOTH.into_iter().find(|side| given[side.index()] != target[side.index()]);
        wrong.map_or(Ok(()), |side| {
            let from = way.map(|(pair, symbol)| (pair[side.index()], symbol));
            Err(WrongSide { side, from, target: target[side.index()] })
        })
    }

    fn is_final(&self, &[first, second]: &Self::Label) -> bool {
        self.operation.holds(self.sides[0].is_final(first), self.sides[1].is_final(second))
    }
}

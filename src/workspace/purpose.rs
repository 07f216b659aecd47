//! What the user wants done with one or two automata.

use crate::explain::{Topic, Wants};
use crate::operations::{Operands, Operation};
use crate::practice::Kind;

#[derive(Clone, Copy)]
pub enum Purpose {
    Operate(&'static Operation),
    Explain(&'static Topic),
    /// On the automata in the tabs.
    Practise(Kind),
    Compare,
}

impl Purpose {
    pub fn takes_two(self) -> bool {
        match self {
            Self::Operate(operation) => operation.operands == Operands::Two,
            Self::Explain(topic) => topic.wants == Wants::SecondAutomaton,
            Self::Practise(kind) => kind.wants() == Wants::SecondAutomaton,
            Self::Compare => true,
        }
    }
}

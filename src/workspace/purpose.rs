//! What the user wants done with one or two automata.

use crate::explain::{Topic, Wants};
use crate::operations::{Operands, Operation};

#[derive(Clone, Copy)]
pub enum Purpose {
    Operate(&'static Operation),
    Explain(&'static Topic),
    Compare,
}

impl Purpose {
    pub fn takes_two(self) -> bool {
        match self {
            Self::Operate(operation) => operation.operands == Operands::Two,
            Self::Explain(topic) => topic.wants == Wants::SecondAutomaton,
            Self::Compare => true,
        }
    }
}

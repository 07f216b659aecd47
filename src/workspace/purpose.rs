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
    /// Whether it could do a student's homework for them. Only running a word cannot.
    pub fn gives_answers(self) -> bool {
        !matches!(self, Self::Explain(topic) if topic.wants == Wants::Word)
    }

    pub fn takes_two(self) -> bool {
        match self {
            Self::Operate(operation) => operation.operands == Operands::Two,
            Self::Explain(topic) => topic.wants == Wants::SecondAutomaton,
            Self::Practise(kind) => kind.wants() == Wants::SecondAutomaton,
            Self::Compare => true,
        }
    }
}

//! The number of states, as every part of the window and every picture gives it.

use std::fmt;

use super::Diagram;
use crate::automaton::counted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StateCount {
    pub shown: usize,
    pub hidden_traps: usize,
}

impl fmt::Display for StateCount {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let states = counted(self.shown, "state");
        match self.hidden_traps {
            0 => write!(formatter, "{states}"),
            1 => write!(formatter, "{states} and a hidden trap"),
            traps => write!(formatter, "{states} and {traps} hidden traps"),
        }
    }
}

impl Diagram {
    pub fn state_count(&self) -> StateCount {
        let hidden_traps = self.hidden_states().len();
        StateCount { shown: self.states.len() - hidden_traps, hidden_traps }
    }

    /// A sentence for a picture that leaves the trap out.
    pub fn remark_on_hidden_traps(&self) -> Option<String> {
        match self.hidden_states().len() {
            0 => None,
            1 => Some("The trap state is not shown. Every missing arrow leads to it.".to_owned()),
            traps => Some(format!("{traps} trap states are not shown. Every missing arrow leads to one of them.")),
        }
    }
}

//! Finding a state by a part of its name.

use crate::automaton::{Budget, Result};
use crate::diagram::{Document, Key, Text};
use crate::platform::{Executor, Live};

#[derive(Default)]
pub struct StateSearch {
    pub text: String,
    /// The states that match the text, with an exact match first.
    pub found: Live<String, Vec<(Text, Key)>>,
}

impl StateSearch {
    pub(super) fn sync(&mut self, executor: &dyn Executor, document: Document) {
        let sought = self.text.trim().to_lowercase();
        self.found.sync(executor, self.text.clone(), 1, move |budget| find(&document, &sought, budget));
    }
}

fn find(document: &Document, sought: &str, budget: &Budget) -> Result<Vec<(Text, Key)>> {
    const MOST_FOUND: usize = 100;
    let states: Box<dyn Iterator<Item = (Text, Key)>> = match document {
        Document::Drawn(diagram) => Box::new(diagram.states.iter().map(|(&key, state)| (state.name.clone(), key))),
        Document::Bare(machine) => Box::new(machine.nfa.states().map(|state| (machine.name(state), state.into()))),
        Document::Expression(..) => Box::new(std::iter::empty()),
    };
    let (mut exact, mut others) = (Vec::new(), Vec::new());
    for (name, key) in states {
        budget.check_cancelled()?;
        let lowercase = name.to_lowercase();
        if lowercase == sought {
            exact.push((name, key));
        } else if others.len() < MOST_FOUND && lowercase.contains(sought) {
            others.push((name, key));
        }
    }
    Ok([exact, others].concat())
}

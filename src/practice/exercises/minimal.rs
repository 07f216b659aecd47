//! The texts for drawing the minimal DFA, which follows either way to find the equivalent states.

use super::building::Wording;
use crate::automaton::{Result, StateId};
use crate::explain::{Spot, listed};
use crate::practice::board::{Input, Remark};
use crate::practice::subject::Subject;
use crate::practice::typed;
use crate::procedures::Procedure;
use crate::procedures::blocks::{Blocks, Mistake};
use crate::procedures::construction::Way;
use crate::procedures::sets::States;
use crate::procedures::table_filling::{TableFilling, pair};

#[derive(Clone)]
pub struct MinimalDfa {
    subject: Subject,
    /// The finished table, which has a word for any two states that are not equivalent.
    table: TableFilling,
}

impl MinimalDfa {
    pub fn new(subject: Subject) -> Result<Self> {
        Ok(Self { table: TableFilling::new(subject.nfa().clone()).finished()?, subject })
    }
}

impl Wording for MinimalDfa {
    type Rule = Blocks;
    const NOUN: &str = "block";
    const INPUT: Input = Input::Block;
    const FIGURE_TITLE: &str = "The minimal DFA";

    fn rule(&self) -> Blocks {
        Blocks::new(self.subject.nfa().clone(), self.table.blocks())
    }

    fn subjects(&self) -> &[Subject] {
        std::slice::from_ref(&self.subject)
    }

    fn task(&self) -> String {
        let chain =
            |block: &States| block.iter().map(|&state| self.subject.name(state)).collect::<Vec<_>>().join(" ∼ ");
        let found = match listed(self.table.blocks().iter().filter(|block| block.len() > 1).map(chain)) {
            none if none.is_empty() => "No two states are equivalent".to_owned(),
            found => format!("You found {found}"),
        };
        format!(
            "{found}. Now draw the minimal DFA: each block of equivalent states becomes one state, and what cannot be reached is dropped."
        )
    }

    fn result_title(&self) -> String {
        format!("minimized({})", self.subject.title)
    }

    /// A state that is merged with no other keeps its name.
    fn write(&self, block: &States) -> String {
        if let [only] = block[..] { self.subject.name(only).to_string() } else { self.subject.set(block) }
    }

    /// `[A]` is the class of A.
    fn read(&self, text: &str) -> Result<States> {
        Ok(match typed::block(&self.subject.machine, text)?[..] {
            [only] if text.trim_start().starts_with('[') => self.rule().class_of(only).to_vec(),
            ref block => block.to_vec(),
        })
    }

    fn spots(&self, block: &States) -> Vec<Spot> {
        self.subject.spots(block)
    }

    fn hint(&self, way: Way<States>) -> Remark {
        let (subject, (from, entered)) = (&self.subject, self.rule().example(way));
        let Some((from, symbol)) = from else {
            return Remark::new("Take the initial state and all that are equivalent to it.", subject.spots(&[entered]));
        };
        let (name, symbol) = (subject.name(from), subject.alphabet().name(symbol));
        let text = format!(
            "Any state of the block will do. See where {name} goes on {symbol}, and take that state's whole block."
        );
        Remark::new(text, vec![subject.figure.arrow(from, entered)])
    }

    fn explain(&self, mistake: Mistake) -> Remark {
        let subject = &self.subject;
        match mistake {
            Mistake::Elsewhere(None, state) => Remark::new(
                format!("That is not the block of the initial state {}.", subject.name(state)),
                subject.spots(&[state]),
            ),
            Mistake::Elsewhere(Some((from, symbol)), to) => {
                let (symbol, [p, q]) = (subject.alphabet().name(symbol), [from, to].map(|state| subject.name(state)));
                Remark::new(
                    format!("{p} goes on {symbol} to {q}, which is not in that block."),
                    subject.figure.path(&[from, to]),
                )
            }
            Mistake::Missing(states) => {
                let [p, q] = states.map(|state| subject.name(state));
                Remark::new(
                    format!("{p} is missing: no word tells it from {q}, so they share a block."),
                    subject.spots(&states),
                )
            }
            Mistake::Extra(states) => {
                let ([p, q], word) =
                    (states.map(|state| subject.name(state)), self.table.word(pair(states[0], states[1])));
                let word = word.map_or(&[][..], Vec::as_slice);
                let lit = states.iter().flat_map(|&state| subject.trace(&[state], word).1).collect();
                Remark::new(
                    format!("{p} does not belong: the word {} tells it from {q}.", subject.alphabet().show(word)),
                    lit,
                )
            }
        }
    }

    fn finality(&self, block: &States) -> Remark {
        let (name, is_final) = (self.subject.name(block[0]), self.subject.nfa().is_final(block[0]));
        Remark::new(
            format!("{name} is {}final in {}", if is_final { "" } else { "not " }, self.subject.title),
            self.spots(block),
        )
    }

    fn hint_at_finality(&self, block: &States) -> Remark {
        Remark::new("The states of a block are all final or all not, so look at any one.", self.spots(block))
    }

    fn tinted(&self, block: &States) -> Option<Vec<StateId>> {
        Some(block.clone())
    }
}

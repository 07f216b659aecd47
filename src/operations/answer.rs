//! What a question gives: a sentence, its evidence, and the same for programs.

use serde_json::{Map, Value};

use crate::algorithms::Side;
use crate::automaton::StateId;

#[derive(Clone, Debug, Default)]
pub struct Answer {
    /// `None` where the question is not one of yes or no.
    pub holds: Option<bool>,
    pub sentence: String,
    /// What the command line prints in place of the sentence.
    pub lines: Option<Vec<String>>,
    pub json: Map<String, Value>,
    pub evidence: Vec<Evidence>,
    pub warning: Option<String>,
}

/// Something in an answer that can be clicked. States are those of the operands' machines.
#[derive(Clone, Debug, PartialEq)]
pub enum Evidence {
    /// Runs in the diagram. `text` is as it is typed, and `shown` has ε for the empty word.
    Word {
        text: String,
        shown: String,
    },
    Cycle {
        caption: String,
        states: Vec<StateId>,
    },
    States {
        caption: String,
        states: Vec<(Side, StateId)>,
    },
    Expression(String),
    Line(String),
}

impl Answer {
    pub(super) fn stating(sentence: impl ToString) -> Self {
        Self { sentence: sentence.to_string(), ..Self::default() }
    }

    pub(super) fn deciding(holds: bool, sentence: impl ToString) -> Self {
        Self { holds: Some(holds), ..Self::stating(sentence) }.with("holds", holds)
    }

    pub(super) fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.json.insert(key.to_owned(), value.into());
        self
    }

    pub(super) fn showing(mut self, evidence: impl IntoIterator<Item = Evidence>) -> Self {
        self.evidence.extend(evidence);
        self
    }

    pub(super) fn printed_as(self, lines: impl IntoIterator<Item = String>) -> Self {
        Self { lines: Some(lines.into_iter().collect()), ..self }
    }
}

impl Evidence {
    pub fn word(alphabet: &crate::Alphabet, word: &[crate::Symbol]) -> Self {
        Self::Word { text: alphabet.spell(word), shown: alphabet.show(word) }
    }
}

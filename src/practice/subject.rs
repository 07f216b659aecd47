//! An automaton that an exercise is about, with its figure.

use std::sync::Arc;

use super::board::Figure;
use crate::automaton::{Alphabet, Nfa, StateId, Symbol, Word};
use crate::diagram::{Diagram, Document, Lettering, Machine, TestWord, Text};
use crate::explain::{FigureId, Spot};
use crate::notation::markup;

#[derive(Clone)]
pub struct Subject {
    pub title: Text,
    /// Its names are set as the settings ask, and hold no space, comma or bracket.
    pub machine: Arc<Machine>,
    pub diagram: Arc<Diagram>,
    pub figure: FigureId,
}

impl Subject {
    pub fn new(title: &str, diagram: Arc<Diagram>, figure: FigureId, lettering: Lettering) -> Self {
        Self { title: title.into(), machine: Arc::new(diagram.machine().lettered(lettering)), diagram, figure }
    }

    pub fn nfa(&self) -> &Nfa {
        &self.machine.nfa
    }

    pub fn alphabet(&self) -> &Alphabet {
        self.nfa().alphabet()
    }

    pub fn name(&self, state: StateId) -> Text {
        self.machine.name(state)
    }

    pub fn set(&self, states: &[StateId]) -> String {
        self.machine.names.of_set(states)
    }

    pub fn spots(&self, states: &[StateId]) -> Vec<Spot> {
        self.figure.states(states)
    }

    pub fn as_figure(&self) -> Figure {
        Figure::new(&self.title, self.diagram.clone())
    }

    /// The arrows along which a word is read from these states, and the states in which it ends.
    pub fn trace(&self, from: &[StateId], word: &[Symbol]) -> (Vec<StateId>, Vec<Spot>) {
        self.figure.run(&self.nfa().clone().with_initial(from.to_vec()), word)
    }

    /// The automaton itself as a result, with these words to test.
    pub fn with_test_words(&self, words: impl IntoIterator<Item = Word>) -> (String, Document) {
        let mut diagram = Diagram::clone(&self.diagram);
        let test = |word: Word| TestWord { text: self.alphabet().spell(&word), expected: None };
        diagram.properties.tests = words.into_iter().map(test).collect();
        (self.title.to_string(), diagram.into())
    }
}

/// A result for a tab, where subscripts are set only when names are drawn.
pub fn as_result(mut diagram: Diagram) -> Document {
    for state in diagram.states.values_mut() {
        state.name = markup::on_the_line(&state.name).into();
        state.origin = state.origin.as_deref().map(|origin| markup::on_the_line(origin).into());
    }
    diagram.into()
}

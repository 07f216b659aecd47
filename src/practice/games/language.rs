//! A language that a game is played on: a classic, or that of the student's automaton.

use super::classics::{Classic, Proofs, Truth};
use crate::algorithms::accepts;
use crate::automaton::{Alphabet, Error, Result, Symbol};
use crate::diagram::Document;
use crate::explain::listed;
use crate::practice::board::Figure;
use crate::practice::powers;
use crate::practice::subject::Subject;

#[derive(Clone)]
pub struct Language {
    title: String,
    pub alphabet: Alphabet,
    pub nature: Nature,
}

#[derive(Clone)]
pub enum Nature {
    /// With its complete DFA and, for a classic, the reason why it has one. A classic's DFA is a secret until the end.
    Regular(Subject, Option<&'static str>),
    Irregular(fn(&[u8]) -> bool, Proofs),
}

impl Language {
    pub fn own(dfa: Subject) -> Result<Self> {
        if dfa.alphabet().is_empty() {
            return Err(Error::invalid("the games need an automaton with at least one symbol"));
        }
        Ok(Self {
            title: format!("the language of {}", dfa.title),
            alphabet: dfa.alphabet().clone(),
            nature: Nature::Regular(dfa, None),
        })
    }

    /// A regular classic needs its DFA.
    pub fn classic(classic: Classic, dfa: Option<Subject>) -> Result<Self> {
        let (description, alphabet) = (classic.description(), classic.alphabet());
        let nature = match (description.truth, dfa.filter(|dfa| *dfa.alphabet() == alphabet)) {
            (Truth::Irregular(proofs), _) => Nature::Irregular(description.contains, proofs),
            (Truth::Regular { why, .. }, Some(dfa)) => Nature::Regular(dfa, Some(why)),
            (Truth::Regular { .. }, None) => return Err(Error::invalid("the language's DFA is missing")),
        };
        Ok(Self { title: format!("the set of all {}", description.title), alphabet, nature })
    }

    /// The sentence that says what L is.
    pub fn definition(&self) -> String {
        format!("L is {}, over {}.", self.title, listed(self.alphabet.names()))
    }

    pub fn contains(&self, word: &[Symbol]) -> bool {
        match &self.nature {
            Nature::Regular(dfa, _) => accepts(dfa.nfa(), word),
            Nature::Irregular(contains, _) => {
                contains(&word.iter().map(|&symbol| self.alphabet.name(symbol).as_bytes()[0]).collect::<Vec<_>>())
            }
        }
    }

    pub fn dfa(&self) -> Option<&Subject> {
        if let Nature::Regular(dfa, _) = &self.nature { Some(dfa) } else { None }
    }

    pub fn show(&self, word: &[Symbol]) -> String {
        crate::automaton::clipped(&powers::show(&self.alphabet, word), 80)
    }

    /// The word, and whether it is in L, as a clause.
    pub fn verdict(&self, word: &[Symbol]) -> String {
        format!("{} is {}in L", self.show(word), if self.contains(word) { "" } else { "not " })
    }

    pub fn figures(&self, is_over: bool) -> Vec<Figure> {
        match &self.nature {
            Nature::Regular(dfa, why) if is_over || why.is_none() => vec![dfa.as_figure()],
            Nature::Regular(..) | Nature::Irregular(..) => Vec::new(),
        }
    }

    /// The first sentence of the proof that it is regular.
    pub fn regularity(dfa: &Subject, why: Option<&str>) -> String {
        let states = crate::automaton::counted(dfa.nfa().state_count(), "state");
        format!(
            "L is regular. {}The DFA that is shown accepts it with {states}.",
            why.map_or_else(String::new, |why| format!("{why} "))
        )
    }

    /// The DFA that was a secret.
    pub fn result(&self) -> Option<(String, Document)> {
        if let Nature::Regular(dfa, Some(_)) = &self.nature { Some(dfa.with_test_words([])) } else { None }
    }
}

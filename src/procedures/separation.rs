//! Telling two automata apart by a word. Two states are told apart as the automata that start in them.

use super::{Procedure, Refusal};
use crate::algorithms::{accepts, distinguish};
use crate::automaton::{Budget, Nfa, Result, Word};

#[derive(Clone)]
pub struct Separation {
    /// Both are over one alphabet.
    pub sides: [Nfa; 2],
    pub shortest: Option<Word>,
    answer: Option<Answer>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    Word(Word),
    Equivalent,
}

#[derive(Debug)]
pub enum Mistake {
    /// Both accept the word, or both reject it.
    Agree(Word),
    /// They were called equivalent, and this word tells them apart.
    Differ(Word),
}

impl Separation {
    pub fn new(sides: [Nfa; 2], budget: &Budget) -> Result<Self> {
        let shortest = distinguish(&sides[0], &sides[1], budget)?.map(|witness| witness.word);
        Ok(Self { sides, shortest, answer: None })
    }

    pub fn answer(&self) -> Option<&Answer> {
        self.answer.as_ref()
    }
}

impl Procedure for Separation {
    type Move = Answer;
    type Mistake = Mistake;

    fn legal_moves(&self) -> impl Iterator<Item = Answer> {
        self.answer.is_none().then(|| self.shortest.clone().map_or(Answer::Equivalent, Answer::Word)).into_iter()
    }

    fn apply(&mut self, answer: &Answer) -> Result<(), Refusal<Mistake>> {
        match (answer, &self.shortest) {
            _ if self.answer.is_some() => Err(Refusal::OutOfTurn),
            (Answer::Word(word), _) if accepts(&self.sides[0], word) == accepts(&self.sides[1], word) => {
                Err(Refusal::Mistake(Mistake::Agree(word.clone())))
            }
            (Answer::Equivalent, Some(word)) => Err(Refusal::Mistake(Mistake::Differ(word.clone()))),
            _ => {
                self.answer = Some(answer.clone());
                Ok(())
            }
        }
    }
}

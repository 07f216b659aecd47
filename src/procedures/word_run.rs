//! Running a word through an NFA, set by set.

use super::sets::{Reach, SetMistake, States, has_final};
use super::{Procedure, Refusal};
use crate::algorithms::Run;
use crate::automaton::{Nfa, Word};

#[derive(Clone)]
pub struct WordRun {
    nfa: Nfa,
    word: Word,
    /// The active states after each prefix that has been read.
    active: Vec<States>,
    verdict: Option<bool>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Move {
    /// The states that are active after the next prefix.
    Active(States),
    Verdict {
        is_accepted: bool,
    },
}

#[derive(Debug)]
pub enum Mistake {
    Set(SetMistake),
    Verdict,
}

impl WordRun {
    pub fn new(nfa: Nfa, word: Word) -> Self {
        Self { nfa, word, active: Vec::new(), verdict: None }
    }

    pub fn active(&self) -> &[States] {
        &self.active
    }

    pub fn verdict(&self) -> Option<bool> {
        self.verdict
    }

    /// The set that comes next, until the word has been read.
    pub fn next_set(&self) -> Option<Reach> {
        match self.active.last() {
            None => Some(Reach::Start),
            Some(last) => Some(Reach::ArrowsAndClosure(last.clone(), *self.word.get(self.active.len() - 1)?)),
        }
    }

    /// The run as far as it has got.
    pub fn run(&self) -> Run {
        Run { active: self.active.clone(), accepted: self.verdict == Some(true) }
    }

    fn ends_in_final(&self) -> bool {
        self.active.last().is_some_and(|last| has_final(&self.nfa, last))
    }
}

impl Procedure for WordRun {
    type Move = Move;
    type Mistake = Mistake;

    fn legal_moves(&self) -> impl Iterator<Item = Move> {
        let verdict = self.verdict.is_none().then(|| Move::Verdict { is_accepted: self.ends_in_final() });
        self.next_set().map(|reach| Move::Active(reach.states(&self.nfa))).or(verdict).into_iter()
    }

    fn apply(&mut self, step: &Move) -> Result<(), Refusal<Mistake>> {
        match (step, self.next_set()) {
            (Move::Active(states), Some(reach)) => {
                reach.check(&self.nfa, states).map_err(|mistake| Refusal::Mistake(Mistake::Set(mistake)))?;
                self.active.push(states.clone());
                // A run that has died stays dead, so there is nothing to work out for the rest of the word.
                if states.is_empty() {
                    self.active.resize(self.word.len() + 1, States::new());
                }
            }
            (&Move::Verdict { is_accepted }, None) if self.verdict.is_none() => {
                if is_accepted != self.ends_in_final() {
                    return Err(Refusal::Mistake(Mistake::Verdict));
                }
                self.verdict = Some(is_accepted);
            }
            _ => return Err(Refusal::OutOfTurn),
        }
        Ok(())
    }
}

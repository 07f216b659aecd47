//! State elimination in any order: a state is chosen, and then each arrow past it is labelled.

use super::expressions::{Difference, automaton_of, difference};
use super::{Procedure, Refusal};
use crate::algorithms::accepts;
use crate::automaton::{Alphabet, Budget, Nfa, Result, StateId, Word};
use crate::regex::{Elimination, Rewritten, Term};

pub type Arrow = (StateId, StateId, Term);

#[derive(Clone)]
pub struct StateElimination {
    alphabet: Alphabet,
    /// The state that was chosen last has left it already.
    pub graph: Elimination,
    removals: Vec<Removal>,
    budget: Budget,
}

#[derive(Clone)]
pub struct Removal {
    pub state: StateId,
    /// Every arrow as it was when the state was chosen.
    pub before: Vec<Arrow>,
    /// The arrows past the state, each with the label that it has been given.
    pub arrows: Vec<(Rewritten, Option<Term>)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Move {
    Choose(StateId),
    Label(Arrow),
}

#[derive(Debug)]
pub enum Mistake {
    /// The new initial and final state stay to the end.
    Stays(StateId),
    Gone(StateId),
    /// The label lacks a word of the arrow that was there before.
    LacksDirect(Word),
    /// The label lacks a word of the way through the state.
    LacksDetour(Word),
    Adds(Word),
}

impl StateElimination {
    pub fn new(nfa: &Nfa, budget: Budget) -> Self {
        Self { alphabet: nfa.alphabet().clone(), graph: Elimination::new(nfa), removals: Vec::new(), budget }
    }

    pub fn removals(&self) -> &[Removal] {
        &self.removals
    }

    /// The removal that still has an arrow to label.
    pub fn open(&self) -> Option<&Removal> {
        self.removals.last().filter(|removal| removal.arrows.iter().any(|(_, label)| label.is_none()))
    }

    /// What leads from the new initial to the new final state, which in the end is the language.
    pub fn language(&self) -> Term {
        self.graph.label(self.graph.start(), self.graph.end())
    }

    fn check(&self, arrow: &Rewritten, given: Term) -> Result<Option<Mistake>> {
        if given == arrow.simplified {
            return Ok(None);
        }
        let automaton = |term| automaton_of(&self.graph.terms, term, &self.alphabet, &self.budget);
        Ok(match difference(&automaton(given)?, &automaton(arrow.simplified)?, &self.budget)? {
            Some(Difference::Lacks(word)) if accepts(&automaton(arrow.direct)?, &word) => {
                Some(Mistake::LacksDirect(word))
            }
            Some(Difference::Lacks(word)) => Some(Mistake::LacksDetour(word)),
            Some(Difference::Adds(word)) => Some(Mistake::Adds(word)),
            None => None,
        })
    }

    fn choose(&mut self, state: StateId) -> Result<(), Refusal<Mistake>> {
        if self.graph.remaining().all(|other| other != state) {
            let mistake = if state < self.graph.start() { Mistake::Gone } else { Mistake::Stays };
            return Err(Refusal::Mistake(mistake(state)));
        }
        let mut graph = self.graph.clone();
        let arrows = graph.eliminate_showing(state, &self.budget)?.into_iter().map(|arrow| (arrow, None)).collect();
        self.removals.push(Removal { state, before: self.graph.arrows().collect(), arrows });
        self.graph = graph;
        Ok(())
    }

    fn label(&mut self, (from, to, term): Arrow) -> Result<(), Refusal<Mistake>> {
        let arrows = &self.open().ok_or(Refusal::OutOfTurn)?.arrows;
        let is_meant = |(arrow, label): &(Rewritten, Option<Term>)| (arrow.from, arrow.to, *label) == (from, to, None);
        let (index, last) = (arrows.iter().position(is_meant).ok_or(Refusal::OutOfTurn)?, self.removals.len() - 1);
        if let Some(mistake) = self.check(&arrows[index].0, term)? {
            return Err(Refusal::Mistake(mistake));
        }
        self.removals[last].arrows[index].1 = Some(term);
        self.graph.relabel(from, to, term);
        Ok(())
    }
}

impl Procedure for StateElimination {
    type Move = Move;
    type Mistake = Mistake;

    fn legal_moves(&self) -> impl Iterator<Item = Move> {
        let open = self.open();
        let unlabelled = open.into_iter().flat_map(|removal| &removal.arrows).filter(|(_, label)| label.is_none());
        let labels = unlabelled.map(|(arrow, _)| Move::Label((arrow.from, arrow.to, arrow.simplified)));
        labels.chain(self.graph.remaining().filter(move |_| open.is_none()).map(Move::Choose))
    }

    fn apply(&mut self, step: &Move) -> Result<(), Refusal<Mistake>> {
        match *step {
            Move::Choose(_) if self.open().is_some() => Err(Refusal::OutOfTurn),
            Move::Choose(state) => self.choose(state),
            Move::Label(arrow) => self.label(arrow),
        }
    }
}

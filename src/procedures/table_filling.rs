//! Marking the pairs of states that some word tells apart.

use super::sets::States;
use super::{Procedure, Refusal};
use crate::automaton::{Nfa, StateId, Symbol, Word};

/// Two states, the earlier one first.
pub type Pair = (StateId, StateId);

pub fn pair(p: StateId, q: StateId) -> Pair {
    (p.min(q), p.max(q))
}

pub fn all_pairs(dfa: &Nfa) -> impl Iterator<Item = Pair> {
    dfa.states().flat_map(|p| dfa.states().skip(p.index() + 1).map(move |q| (p, q)))
}

#[derive(Clone)]
pub struct TableFilling {
    /// A complete DFA.
    dfa: Nfa,
    /// For each marked pair, the word that its chain of marks spells.
    words: Vec<Option<Word>>,
    is_closed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Move {
    /// The symbol leads to a marked pair or, for `None`, just one of the states is final.
    Mark(Pair, Option<Symbol>),
    /// Nothing more can be marked.
    Close,
}

#[derive(Debug)]
pub enum Mistake {
    /// This is no reason to mark the pair, or not yet.
    NoReason(Pair, Option<Symbol>),
    /// The table was closed although the pair can be marked for this reason.
    Overlooked(Pair, Option<Symbol>),
}

impl TableFilling {
    pub fn new(dfa: Nfa) -> Self {
        Self { words: vec![None; dfa.state_count().pow(2)], dfa, is_closed: false }
    }

    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// The word of a marked pair.
    pub fn word(&self, pair: Pair) -> Option<&Word> {
        self.words[self.index(pair)].as_ref()
    }

    pub fn marks(&self) -> impl Iterator<Item = (Pair, &Word)> {
        all_pairs(&self.dfa).filter_map(|pair| Some((pair, self.word(pair)?)))
    }

    pub fn unmarked(&self) -> impl Iterator<Item = Pair> {
        all_pairs(&self.dfa).filter(|&pair| self.word(pair).is_none())
    }

    /// The reasons for which a pair could be marked now, each with the length of the word that it gives.
    pub fn reasons(&self, (p, q): Pair) -> impl Iterator<Item = (usize, Option<Symbol>)> {
        let by_symbols = self
            .dfa
            .alphabet()
            .symbols()
            .filter_map(move |symbol| Some((self.word(self.after((p, q), symbol))?.len() + 1, Some(symbol))));
        (self.dfa.is_final(p) != self.dfa.is_final(q)).then_some((0, None)).into_iter().chain(by_symbols)
    }

    /// The classes of equivalent states, once the table is closed.
    pub fn blocks(&self) -> Vec<States> {
        let block = |state| self.dfa.states().filter(move |&other| self.word(pair(state, other)).is_none());
        self.dfa
            .states()
            .filter(|&state| block(state).next() == Some(state))
            .map(|state| block(state).collect())
            .collect()
    }

    fn after(&self, (p, q): Pair, symbol: Symbol) -> Pair {
        pair(self.dfa.successor(p, symbol), self.dfa.successor(q, symbol))
    }

    fn index(&self, (p, q): Pair) -> usize {
        p.index() * self.dfa.state_count() + q.index()
    }

    fn possible_marks(&self) -> impl Iterator<Item = (usize, Pair, Option<Symbol>)> {
        self.unmarked().flat_map(|pair| self.reasons(pair).map(move |(length, reason)| (length, pair, reason)))
    }
}

impl Procedure for TableFilling {
    type Move = Move;
    type Mistake = Mistake;

    fn legal_moves(&self) -> impl Iterator<Item = Move> {
        let can_close = !self.is_closed && self.possible_marks().next().is_none();
        self.possible_marks().map(|(_, pair, reason)| Move::Mark(pair, reason)).chain(can_close.then_some(Move::Close))
    }

    /// Round by round, which gives each pair its first shortest word.
    fn next_move(&self) -> Option<Move> {
        let mark = self.possible_marks().min().map(|(_, pair, reason)| Move::Mark(pair, reason));
        mark.or((!self.is_closed).then_some(Move::Close))
    }

    fn apply(&mut self, step: &Move) -> Result<(), Refusal<Mistake>> {
        match *step {
            _ if self.is_closed => return Err(Refusal::OutOfTurn),
            Move::Mark(pair, _) if pair.0 >= pair.1 || self.word(pair).is_some() => return Err(Refusal::OutOfTurn),
            Move::Mark(pair, reason) => {
                if self.reasons(pair).all(|(_, valid)| valid != reason) {
                    return Err(Refusal::Mistake(Mistake::NoReason(pair, reason)));
                }
                let rest = reason.and_then(|symbol| self.word(self.after(pair, symbol))).into_iter().flatten();
                let (index, word) = (self.index(pair), reason.into_iter().chain(rest.copied()).collect());
                self.words[index] = Some(word);
            }
            Move::Close => {
                if let Some((_, pair, reason)) = self.possible_marks().min() {
                    return Err(Refusal::Mistake(Mistake::Overlooked(pair, reason)));
                }
                self.is_closed = true;
            }
        }
        Ok(())
    }
}

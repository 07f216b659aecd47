//! Building a DFA row by row from its start. A rule says what its states stand for: subsets, pairs or blocks.

use super::{Procedure, Refusal};
use crate::automaton::{Alphabet, Nfa, NfaBuilder, StateId, Symbol, state_ids};

/// The label of a state and a symbol that is read there. `None` asks for the initial state.
pub type Way<'a, Label> = Option<(&'a Label, Symbol)>;

pub trait Rule {
    /// What a state stands for.
    type Label: Clone + PartialEq;
    type Mistake;

    fn alphabet(&self) -> &Alphabet;
    fn target(&self, way: Way<Self::Label>) -> Self::Label;
    /// A rule may let other labels pass than the target, which is what the row then gets.
    fn check(&self, way: Way<Self::Label>, given: &Self::Label) -> Result<(), Self::Mistake>;
    fn is_final(&self, label: &Self::Label) -> bool;
}

/// States are numbered in the order in which they are met.
#[derive(Clone)]
pub struct Construction<R: Rule> {
    pub rule: R,
    rows: Vec<Row<R::Label>>,
}

#[derive(Clone)]
pub struct Row<Label> {
    pub label: Label,
    /// One for each symbol.
    pub targets: Vec<Option<StateId>>,
    pub is_final: Option<bool>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Move<Label> {
    /// Where a state goes on a symbol or, for `None`, where the DFA starts.
    Target(Option<(StateId, Symbol)>, Label),
    Final(StateId, bool),
}

#[derive(Debug)]
pub enum Mistake<OfRule> {
    Target(OfRule),
    Finality(StateId),
}

impl<R: Rule> Construction<R> {
    pub fn new(rule: R) -> Self {
        Self { rule, rows: Vec::new() }
    }

    pub fn rows(&self) -> &[Row<R::Label>] {
        &self.rows
    }

    pub fn label(&self, state: StateId) -> &R::Label {
        &self.rows[state.index()].label
    }

    pub fn state_of(&self, label: &R::Label) -> Option<StateId> {
        self.rows.iter().position(|row| row.label == *label).map(StateId::new)
    }

    pub fn way(&self, from: Option<(StateId, Symbol)>) -> Way<'_, R::Label> {
        from.map(|(state, symbol)| (self.label(state), symbol))
    }

    /// What has been built so far.
    pub fn automaton(&self) -> Nfa {
        let mut builder = NfaBuilder::new(self.rule.alphabet().clone());
        let states: Vec<StateId> = self.rows.iter().map(|_| builder.add_state()).collect();
        for (&state, row) in states.iter().zip(&self.rows) {
            if state.index() == 0 {
                builder.set_initial(state);
            }
            if row.is_final == Some(true) {
                builder.set_final(state);
            }
            for (symbol, target) in self.rule.alphabet().symbols().zip(&row.targets) {
                if let Some(target) = *target {
                    builder.add_move(state, Some(symbol), target);
                }
            }
        }
        builder.build()
    }

    fn is_open(&self, from: Option<(StateId, Symbol)>) -> bool {
        let Some((state, symbol)) = from else { return self.rows.is_empty() };
        self.rows.get(state.index()).is_some_and(|row| row.targets.get(symbol.index()) == Some(&None))
    }
}

impl<R: Rule> Procedure for Construction<R> {
    type Move = Move<R::Label>;
    type Mistake = Mistake<R::Mistake>;

    fn legal_moves(&self) -> impl Iterator<Item = Self::Move> {
        let target = |from| self.is_open(from).then(|| Move::Target(from, self.rule.target(self.way(from))));
        let in_rows = state_ids(self.rows.len()).zip(&self.rows).flat_map(move |(state, row)| {
            let finality = row.is_final.is_none().then(|| Move::Final(state, self.rule.is_final(&row.label)));
            self.rule.alphabet().symbols().filter_map(move |symbol| target(Some((state, symbol)))).chain(finality)
        });
        target(None).into_iter().chain(in_rows)
    }

    fn apply(&mut self, step: &Self::Move) -> Result<(), Refusal<Self::Mistake>> {
        match *step {
            Move::Target(from, ref label) if self.is_open(from) => {
                self.rule.check(self.way(from), label).map_err(|mistake| Refusal::Mistake(Mistake::Target(mistake)))?;
                let label = self.rule.target(self.way(from));
                let target = self.state_of(&label).unwrap_or_else(|| {
                    let targets = vec![None; self.rule.alphabet().len()];
                    self.rows.push(Row { label, targets, is_final: None });
                    StateId::new(self.rows.len() - 1)
                });
                if let Some((state, symbol)) = from {
                    self.rows[state.index()].targets[symbol.index()] = Some(target);
                }
            }
            Move::Final(state, is_final) if self.rows.get(state.index()).is_some_and(|row| row.is_final.is_none()) => {
                if is_final != self.rule.is_final(self.label(state)) {
                    return Err(Refusal::Mistake(Mistake::Finality(state)));
                }
                self.rows[state.index()].is_final = Some(is_final);
            }
            Move::Target(..) | Move::Final(..) => return Err(Refusal::OutOfTurn),
        }
        Ok(())
    }
}

//! Removing empty moves: each state takes the arrows and the finality of its ε-closure.

use super::sets::{Reach, SetMistake, States, has_final};
use super::{Procedure, Refusal};
use crate::automaton::{Nfa, NfaBuilder, StateId, Symbol};

#[derive(Clone)]
pub struct EmptyMoveRemoval {
    nfa: Nfa,
    rows: Vec<Row>,
}

/// The closure comes first, since the rest follows from it.
#[derive(Clone)]
pub struct Row {
    pub closure: Option<States>,
    /// One for each symbol.
    pub targets: Vec<Option<States>>,
    pub is_final: Option<bool>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Move {
    Closure(StateId, States),
    /// Some books also follow empty moves after the symbol. That set is legal too, and the smaller one is written.
    Targets(StateId, Symbol, States),
    Final(StateId, bool),
}

#[derive(Debug)]
pub enum Mistake {
    Set(SetMistake),
    Finality,
}

impl EmptyMoveRemoval {
    pub fn new(nfa: Nfa) -> Self {
        let row = Row { closure: None, targets: vec![None; nfa.alphabet().len()], is_final: None };
        Self { rows: vec![row; nfa.state_count()], nfa }
    }

    pub fn row(&self, state: StateId) -> &Row {
        &self.rows[state.index()]
    }

    /// What has been built so far.
    pub fn automaton(&self) -> Nfa {
        let mut builder = NfaBuilder::new(self.nfa.alphabet().clone());
        for row in &self.rows {
            let state = builder.add_state();
            if row.is_final == Some(true) {
                builder.set_final(state);
            }
        }
        for state in self.nfa.states() {
            for (symbol, targets) in self.nfa.alphabet().symbols().zip(&self.row(state).targets) {
                for &target in targets.iter().flatten() {
                    builder.add_move(state, Some(symbol), target);
                }
            }
        }
        builder.build().with_initial(self.nfa.initial_states().to_vec())
    }

    fn moves_in_row(&self, state: StateId) -> impl Iterator<Item = Move> {
        let row = self.row(state);
        let closure = row.closure.is_none().then(|| Move::Closure(state, Reach::ClosureOf(state).states(&self.nfa)));
        let rest = row.closure.iter().flat_map(move |closure| {
            let open = self.nfa.alphabet().symbols().filter(|symbol| row.targets[symbol.index()].is_none());
            open.map(move |symbol| {
                Move::Targets(state, symbol, Reach::Arrows(closure.clone(), symbol).states(&self.nfa))
            })
            .chain(row.is_final.is_none().then(|| Move::Final(state, has_final(&self.nfa, closure))))
        });
        closure.into_iter().chain(rest)
    }
}

impl Procedure for EmptyMoveRemoval {
    type Move = Move;
    type Mistake = Mistake;

    fn legal_moves(&self) -> impl Iterator<Item = Move> {
        self.nfa.states().flat_map(|state| self.moves_in_row(state))
    }

    fn apply(&mut self, step: &Move) -> Result<(), Refusal<Mistake>> {
        let (Move::Closure(state, _) | Move::Targets(state, ..) | Move::Final(state, _)) = *step;
        let (nfa, row) = (&self.nfa, self.rows.get_mut(state.index()).ok_or(Refusal::OutOfTurn)?);
        let check =
            |reach: &Reach, given| reach.check(nfa, given).map_err(|mistake| Refusal::Mistake(Mistake::Set(mistake)));
        match (step, row.closure.clone()) {
            (Move::Closure(_, given), None) => {
                check(&Reach::ClosureOf(state), given)?;
                row.closure = Some(given.clone());
            }
            (&Move::Targets(_, symbol, ref given), Some(closure)) if row.targets[symbol.index()].is_none() => {
                let (plain, closed) =
                    (Reach::Arrows(closure.clone(), symbol), Reach::ArrowsAndClosure(closure, symbol));
                let targets = plain.states(nfa);
                // A set that goes beyond the arrows is judged by the other convention.
                check(if given.iter().all(|state| targets.contains(state)) { &plain } else { &closed }, given)?;
                row.targets[symbol.index()] = Some(targets);
            }
            (&Move::Final(_, is_final), Some(closure)) if row.is_final.is_none() => {
                if is_final != has_final(nfa, &closure) {
                    return Err(Refusal::Mistake(Mistake::Finality));
                }
                row.is_final = Some(is_final);
            }
            _ => return Err(Refusal::OutOfTurn),
        }
        Ok(())
    }
}

//! From a two-way automaton to a DFA, by Shepherdson's crossing functions.

use super::id_table::{IdTable, mix};
use crate::automaton::{Budget, Dfa, HeadMove, Move, Nfa, Result, Rows, StateId, Symbol, TwoWay};

/// The equivalent complete DFA, with one state for each crossing function of a prefix.
pub fn two_way_to_dfa(machine: &TwoWay, budget: &Budget) -> Result<Dfa> {
    Ok(Crossings::of(machine, budget)?.dfa)
}

/// The DFA together with what its states mean.
pub(crate) struct Crossings {
    pub dfa: Dfa,
    /// The states in which the head may step back into a prefix.
    pub returning: Vec<StateId>,
    /// For each DFA state: the state in which the head first leaves the prefix to the right, then
    /// the one in which it leaves again after each of `returning`. `None` is never.
    pub functions: Rows<Option<StateId>>,
}

impl Crossings {
    pub fn of(machine: &TwoWay, budget: &Budget) -> Result<Self> {
        let returning = machine.returning_states();
        let mut functions = Rows::default();
        let mut table = IdTable::with_capacity(0);
        let mut intern = |functions: &mut Rows<Option<StateId>>, function: Vec<Option<StateId>>| {
            let hash = function.iter().fold(0, |hash, exit| mix(hash ^ exit.unwrap_or(StateId::NONE).index() as u64));
            let found = table.intern(hash, |id| functions.row(id) == function);
            if found.is_new() {
                functions.push_row(function);
            }
            found.id()
        };
        let of_empty_prefix = [Some(machine.initial())].into_iter().chain(returning.iter().map(|_| None));
        intern(&mut functions, of_empty_prefix.collect());

        let (mut moves, mut steps) = (Rows::default(), 0);
        while moves.len() < functions.len() {
            for symbol in machine.alphabet().symbols() {
                let before = functions.row(StateId::new(moves.len()));
                let mut exit = |state| leave_cell(machine, symbol, state, &returning, &before[1..], &mut steps);
                let first = before[0].and_then(&mut exit);
                // Once the head never gets past the prefix, its returns do not matter: that is the trap.
                let again = returning.iter().map(|&state| first.and_then(|_| exit(state)));
                let function = [first].into_iter().chain(again).collect();
                moves.push(Move::new(symbol, intern(&mut functions, function)));
                budget.check_steps(steps)?;
            }
            moves.end_row();
            budget.check_states(functions.len())?;
            budget.check_entries(functions.items().len() + moves.items().len())?;
        }
        let finals =
            functions.iter().map(|function| function[0].is_some_and(|state| machine.is_final(state))).collect();
        let dfa = Dfa::new_unchecked(Nfa::from_rows(machine.alphabet().clone(), moves, vec![StateId::new(0)], finals));
        Ok(Self { dfa, returning, functions })
    }
}

/// The state in which the head, now on `symbol` in `state`, first moves right of that cell.
fn leave_cell(
    machine: &TwoWay,
    symbol: Symbol,
    mut state: StateId,
    returning: &[StateId],
    returns: &[Option<StateId>],
    steps: &mut usize,
) -> Option<StateId> {
    // More visits to the cell than there are states means a loop.
    for _ in 0..machine.state_count() {
        *steps += 8;
        state = match machine.step(state, symbol)? {
            (next, HeadMove::Right) => return Some(next),
            (next, HeadMove::Stay) => next,
            (next, HeadMove::Left) => returns[returning.binary_search(&next).ok()?]?,
        };
    }
    None
}

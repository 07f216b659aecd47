//! The minimal DFA, by whichever strategy ends first.

use std::borrow::Cow;

use super::acyclic;
use super::determinize::SubsetConstruction;
use super::fingerprint::first_partition;
use super::hopcroft::refine;
use super::symbol_classes::SymbolClasses;
use super::trim::{live_states, trim};
use crate::automaton::{Budget, Dfa, Error, Move, Nfa, Result, Rows, StateId};

/// The minimal DFA without its trap state, numbered breadth first, so that equivalent automata
/// over one alphabet give equal values. The empty language keeps one state.
///
/// A DFA takes O(m log n) time. For an NFA, forward subsets and double reversal take turns, since
/// either can explode where the other does not.
pub fn minimize(nfa: &Nfa, budget: &Budget) -> Result<Dfa> {
    if nfa.is_deterministic() {
        return minimize_dfa(nfa, budget);
    }
    let nfa = trim(nfa).automaton;
    match SymbolClasses::of(&nfa) {
        Some(classes) => classes.expanded(&*minimize_by_both_strategies(&classes.reduced(&nfa), budget)?, budget),
        None => minimize_by_both_strategies(&nfa, budget),
    }
}

/// Steps that each strategy takes before the other has its turn.
const TURN: usize = 20_000;
/// Forward subsets usually win, so they get this many turns for each one of double reversal.
const FORWARD_SHARE: usize = 3;

fn minimize_by_both_strategies(nfa: &Nfa, budget: &Budget) -> Result<Dfa> {
    let mut forward = Some(SubsetConstruction::new(Cow::Borrowed(nfa)));
    let mut backward = Some(DoubleReversal::Waiting);
    let mut refusal = Error::Cancelled;
    while forward.is_some() || backward.is_some() {
        match forward.as_mut().map(|subsets| subsets.advance(TURN * FORWARD_SHARE, budget)) {
            Some(Ok(Some(dfa))) => {
                drop((forward, backward));
                return minimize_dfa(&dfa, budget);
            }
            Some(Err(error)) => (forward, refusal) = (None, error),
            _ => {}
        }
        match backward.as_mut().map(|reversal| reversal.advance(nfa, budget)) {
            Some(Ok(Progress::Done(dfa))) => return Ok(dfa),
            Some(Ok(Progress::SureToWin)) => forward = None,
            Some(Err(error)) => {
                // The second pass makes only states of the minimal DFA, so nothing can do better.
                if matches!((&backward, &error), (Some(DoubleReversal::Second(_)), Error::TooManyStates(_))) {
                    return Err(error);
                }
                (backward, refusal) = (None, error);
            }
            _ => {}
        }
    }
    Err(refusal)
}

/// Brzozowski's algorithm: the subsets of a reversed, reachable DFA are the minimal DFA.
enum DoubleReversal {
    Waiting,
    First(SubsetConstruction<'static>),
    Second(SubsetConstruction<'static>),
}

enum Progress {
    Working,
    /// The second pass starts from no more states than the forward construction did.
    SureToWin,
    Done(Dfa),
}

impl DoubleReversal {
    fn advance(&mut self, nfa: &Nfa, budget: &Budget) -> Result<Progress> {
        match self {
            Self::Waiting => *self = Self::First(SubsetConstruction::new(Cow::Owned(nfa.reversed()))),
            Self::First(subsets) => {
                if let Some(backward) = subsets.advance(TURN, budget)? {
                    let backward = minimize_dfa(&backward, budget)?;
                    *self = Self::Second(SubsetConstruction::new(Cow::Owned(backward.reversed())));
                    if backward.state_count() <= nfa.state_count() {
                        return Ok(Progress::SureToWin);
                    }
                }
            }
            Self::Second(subsets) => {
                if let Some(minimal) = subsets.advance(TURN, budget)? {
                    return Ok(Progress::Done(minimal));
                }
            }
        }
        Ok(Progress::Working)
    }
}

fn minimize_dfa(dfa: &Nfa, budget: &Budget) -> Result<Dfa> {
    let dfa = without_moves_to_dead_states(dfa);
    let classes = match acyclic::classes(&dfa, budget)? {
        Some(classes) => classes,
        None => refine(&dfa, first_partition(&dfa, budget)?, budget)?,
    };
    Ok(quotient(&dfa, &classes))
}

/// Afterwards a missing move is the only way into the trap, so states can be compared by their moves.
fn without_moves_to_dead_states(dfa: &Nfa) -> Cow<'_, Nfa> {
    let live = live_states(dfa);
    if live.iter().all(|&live| live) {
        return Cow::Borrowed(dfa);
    }
    let mut moves = Rows::with_capacity(dfa.state_count(), dfa.move_count());
    for row in dfa.rows().iter() {
        moves.push_row(row.iter().copied().filter(|step| live[step.target.index()]));
    }
    Cow::Owned(Nfa::from_rows(dfa.alphabet().clone(), moves, dfa.initial_states().to_vec(), dfa.finals().to_vec()))
}

/// The reachable classes, numbered breadth first.
fn quotient(dfa: &Nfa, class_of: &[StateId]) -> Dfa {
    let initial = dfa.initial_states()[0];
    let mut number = vec![StateId::NONE; dfa.state_count()];
    number[class_of[initial.index()].index()] = StateId::new(0);
    let mut members = Vec::with_capacity(dfa.state_count());
    members.push(initial);
    let mut moves = Rows::with_capacity(dfa.state_count(), dfa.move_count());
    while let Some(&member) = members.get(moves.len()) {
        for step in dfa.moves(member) {
            let target = &mut number[class_of[step.target.index()].index()];
            if *target == StateId::NONE {
                *target = StateId::new(members.len());
                members.push(step.target);
            }
            moves.push(Move::new(step.input, *target));
        }
        moves.end_row();
    }
    let finals = members.iter().map(|&member| dfa.is_final(member)).collect();
    Dfa::new_unchecked(Nfa::from_rows(dfa.alphabet().clone(), moves, vec![StateId::new(0)], finals))
}

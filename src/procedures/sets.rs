//! The set of states that an NFA reaches in one step, and why a state is or is not in it.

use std::collections::BTreeSet;

use crate::automaton::{Nfa, StateId, Symbol};

/// Sorted, and without repeats.
pub type States = Vec<StateId>;

/// Which set is meant.
#[derive(Clone, Debug, PartialEq)]
pub enum Reach {
    /// The ε-closure of the initial states.
    Start,
    ClosureOf(StateId),
    /// The targets of the arrows that read a symbol.
    Arrows(States, Symbol),
    /// The ε-closure of those targets.
    ArrowsAndClosure(States, Symbol),
}

/// Why a state is in a set.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    Initial,
    /// A state is in its own closure.
    Itself,
    /// An arrow from this state reads the symbol.
    Arrow(StateId, Symbol),
    /// An empty move leads to it from this state of the set.
    EmptyMove(StateId),
}

#[derive(Clone, Debug, PartialEq)]
pub enum SetMistake {
    Missing(StateId, Cause),
    Extra(StateId, Reach),
}

impl Reach {
    /// Breadth first, so the source of an empty move comes before its target.
    pub fn members(&self, nfa: &Nfa) -> Vec<(StateId, Cause)> {
        let mut members: Vec<(StateId, Cause)> = match self {
            Self::Start => nfa.initial_states().iter().map(|&state| (state, Cause::Initial)).collect(),
            Self::ClosureOf(state) => vec![(*state, Cause::Itself)],
            Self::Arrows(states, symbol) | Self::ArrowsAndClosure(states, symbol) => {
                arrows_on(nfa, states, *symbol).map(|(from, to)| (to, Cause::Arrow(from, *symbol))).collect()
            }
        };
        let (mut seen, mut next) = (BTreeSet::new(), 0);
        members.retain(|&(state, _)| seen.insert(state));
        while let Some(&(from, _)) = members.get(next).filter(|_| !matches!(self, Self::Arrows(..))) {
            let targets = nfa.empty_moves(from).iter().map(|step| step.target);
            members.extend(targets.filter(|&to| seen.insert(to)).map(|to| (to, Cause::EmptyMove(from))));
            next += 1;
        }
        members
    }

    pub fn states(&self, nfa: &Nfa) -> States {
        let mut states: States = self.members(nfa).into_iter().map(|(state, _)| state).collect();
        states.sort_unstable();
        states
    }

    /// A state that is missing because of an empty move is named only if that move's source was given.
    pub fn check(&self, nfa: &Nfa, given: &[StateId]) -> Result<(), SetMistake> {
        let members = self.members(nfa);
        if let Some(&extra) = given.iter().find(|&&state| members.iter().all(|&(member, _)| member != state)) {
            return Err(SetMistake::Extra(extra, self.clone()));
        }
        let missing = members.into_iter().find(|(member, _)| !given.contains(member));
        missing.map_or(Ok(()), |(state, cause)| Err(SetMistake::Missing(state, cause)))
    }
}

/// The moves on a symbol out of some states, each as its two ends.
pub fn arrows_on(nfa: &Nfa, states: &[StateId], symbol: Symbol) -> impl Iterator<Item = (StateId, StateId)> {
    states.iter().flat_map(move |&from| nfa.moves_on(from, symbol).iter().map(move |step| (from, step.target)))
}

pub fn has_final(nfa: &Nfa, states: &[StateId]) -> bool {
    states.iter().any(|&state| nfa.is_final(state))
}

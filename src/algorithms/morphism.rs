//! Maps between the states of two DFAs that keep the initial state, the moves and finality.

use super::{complete, over_one_alphabet};
use crate::automaton::{Budget, Dfa, Nfa, Result, StateId, Symbol};

/// Where every attempt at a map breaks. A state one past the last is the implicit trap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mismatch {
    /// With their traps, the automata have these different numbers of states.
    Sizes(usize, usize),
    /// The first state must go to the second, but only one of them is final.
    Finality(StateId, StateId),
    /// The move on the symbol from the first state sends the second state to two images.
    TwoImages(StateId, Symbol, StateId),
    /// Two states must go to the same image.
    SameImage(StateId, StateId),
    /// The reachable states fit, but no image is left for this unreachable one.
    NoImage(StateId),
}

/// The image of each state of `first` in `second`, where `None` is the implicit trap, or where
/// the map breaks. A partial DFA counts as if it had its trap.
pub fn homomorphism(first: &Dfa, second: &Dfa, budget: &Budget) -> Result<Result<Vec<Option<StateId>>, Mismatch>> {
    find_map(first, second, MapKind::AnyMap, budget)
}

/// Like [`homomorphism`], but the map must be one to one and onto.
pub fn isomorphism(first: &Dfa, second: &Dfa, budget: &Budget) -> Result<Result<Vec<Option<StateId>>, Mismatch>> {
    find_map(first, second, MapKind::Bijection, budget)
}

#[derive(Clone, Copy, PartialEq)]
enum MapKind {
    AnyMap,
    Bijection,
}

fn find_map(
    first: &Dfa,
    second: &Dfa,
    kind: MapKind,
    budget: &Budget,
) -> Result<Result<Vec<Option<StateId>>, Mismatch>> {
    let (from, to) = over_one_alphabet(first, second);
    let (from, to) = (complete(&from, budget)?.automaton, complete(&to, budget)?.automaton);
    if kind == MapKind::Bijection && from.state_count() != to.state_count() {
        return Ok(Err(Mismatch::Sizes(from.state_count(), to.state_count())));
    }
    let mut map = PartialMap {
        image: vec![None; from.state_count()],
        preimage: vec![None; to.state_count()],
        assigned: Vec::new(),
        steps: 0,
        from: &from,
        to: &to,
        kind,
    };
    if let Err(mismatch) = map.force(first.initial(), second.initial()) {
        return Ok(Err(mismatch));
    }
    if let Some(state) = map.place_unreachable_states(budget)? {
        return Ok(Err(Mismatch::NoImage(state)));
    }
    let explicit = |image: &Option<StateId>| image.filter(|image| image.index() < second.state_count());
    Ok(Ok(map.image[..first.state_count()].iter().map(explicit).collect()))
}

struct PartialMap<'a> {
    from: &'a Nfa,
    to: &'a Nfa,
    kind: MapKind,
    image: Vec<Option<StateId>>,
    preimage: Vec<Option<StateId>>,
    /// The mapped states in the order of assignment, for backtracking.
    assigned: Vec<(StateId, StateId)>,
    steps: usize,
}

impl PartialMap<'_> {
    /// Maps `state` to `image`, and all that follows from it.
    fn force(&mut self, state: StateId, image: StateId) -> Result<(), Mismatch> {
        let mut next = self.assigned.len();
        self.assign(state, image)?;
        while let Some(&(state, image)) = self.assigned.get(next) {
            next += 1;
            for (own, theirs) in self.from.moves(state).iter().zip(self.to.moves(image)) {
                self.steps += 1;
                match (self.image[own.target.index()], own.symbol()) {
                    (Some(known), Some(symbol)) if known != theirs.target => {
                        return Err(Mismatch::TwoImages(state, symbol, own.target));
                    }
                    (Some(_), _) => {}
                    (None, _) => self.assign(own.target, theirs.target)?,
                }
            }
        }
        Ok(())
    }

    fn assign(&mut self, state: StateId, image: StateId) -> Result<(), Mismatch> {
        if self.from.is_final(state) != self.to.is_final(image) {
            return Err(Mismatch::Finality(state, image));
        }
        if let (MapKind::Bijection, Some(other)) = (self.kind, self.preimage[image.index()]) {
            return Err(Mismatch::SameImage(other, state));
        }
        self.image[state.index()] = Some(image);
        self.preimage[image.index()] = Some(state);
        self.assigned.push((state, image));
        Ok(())
    }

    fn take_back_to(&mut self, assigned: usize) {
        for (state, image) in self.assigned.drain(assigned..) {
            (self.image[state.index()], self.preimage[image.index()]) = (None, None);
        }
    }

    /// Their images are not forced, so this backtracks. On failure it returns the furthest state that found no image.
    fn place_unreachable_states(&mut self, budget: &Budget) -> Result<Option<StateId>> {
        let mut choices: Vec<(StateId, usize, usize)> = Vec::new();
        let (mut state, mut candidate, mut furthest) = (StateId::new(0), 0, StateId::new(0));
        while state.index() < self.image.len() {
            self.steps += 4;
            budget.check_steps(self.steps)?;
            let assigned = self.assigned.len();
            if self.image[state.index()].is_some() {
                (state, candidate) = (state.shifted(1), 0);
            } else if candidate == self.to.state_count() {
                furthest = furthest.max(state);
                let Some((earlier, tried, assigned)) = choices.pop() else { return Ok(Some(furthest)) };
                self.take_back_to(assigned);
                (state, candidate) = (earlier, tried + 1);
            } else if self.force(state, StateId::new(candidate)).is_ok() {
                choices.push((state, candidate, assigned));
            } else {
                self.take_back_to(assigned);
                candidate += 1;
            }
        }
        Ok(None)
    }
}

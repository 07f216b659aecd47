//! Small NFAs for a language, found by pruning its universal automaton.
//!
//! A state of the universal automaton is a set X of states of the minimal DFA, and stands for the
//! words that all of them accept. It is initial if X holds the initial state, final if X holds only
//! final states, and has an arrow to Y on a symbol if that symbol takes all of X into Y. No part of
//! it accepts a wrong word, so a part may be dropped whenever no word is lost. The residual automaton
//! and every smallest NFA are among its parts (Conway; Lombardy and Sakarovitch).

mod state_set;

use fastrand::Rng;
use foldhash::{HashSet, HashSetExt};

use super::symbol_classes::alike_symbols;
use crate::automaton::{Dfa, Move, Nfa, StateId, Symbol, Transition};
use state_set::StateSet;

/// How many orders of pruning are tried.
const ATTEMPTS: usize = 48;
/// The work of all attempts together. It is counted and not timed, so that the result is repeatable.
const MAX_STEPS: usize = 4_000_000;
/// With these limits on the DFA, a large alphabet cannot make the search or its results large.
const MAX_MOVES: usize = 5_000;
const MAX_SYMBOL_CLASSES: usize = 64;

/// Distinct NFAs with the language of a minimal DFA, each pruned in another order. There are none
/// if the DFA, or that of the reversed language, has more than 64 states.
pub(crate) fn small_nfas(minimal: &Dfa) -> Vec<Nfa> {
    let Some(universal) = Universal::of(minimal) else { return Vec::new() };
    let (mut random, mut steps, mut found) = (Rng::with_seed(0), 0, Vec::new());
    for attempt in 0..ATTEMPTS {
        let order = if attempt % 2 == 0 { Order::BackwardArrowsFirst } else { Order::Random };
        let Some(part) = universal.pruned(order, &mut random, &mut steps) else { break };
        if !found.contains(&part) {
            found.push(part);
        }
    }
    found.iter().map(|part| universal.automaton(part)).collect()
}

/// The order in which arrows are offered for dropping.
#[derive(Clone, Copy, PartialEq)]
enum Order {
    /// What remains tends to be a chain with loops, which gives an expression without nested stars.
    BackwardArrowsFirst,
    Random,
}

/// What is left of the universal automaton.
#[derive(Clone, PartialEq)]
struct Part {
    states: StateSet,
    initial: StateSet,
    finals: StateSet,
    /// For each class of symbols, the targets of each state.
    targets: Vec<Vec<StateSet>>,
}

#[derive(Clone, Copy)]
enum Piece {
    State(StateId),
    InitialMark(StateId),
    FinalMark(StateId),
    Arrow { class: usize, from: StateId, to: StateId },
}

impl Part {
    /// The set that holds a piece, and the piece's place in it.
    fn place_of(&mut self, piece: Piece) -> (&mut StateSet, StateId) {
        match piece {
            Piece::State(state) => (&mut self.states, state),
            Piece::InitialMark(state) => (&mut self.initial, state),
            Piece::FinalMark(state) => (&mut self.finals, state),
            Piece::Arrow { class, from, to } => (&mut self.targets[class][from.index()], to),
        }
    }

    fn step(&self, from: StateSet, class: usize) -> StateSet {
        let targets = from.iter().map(|state| self.targets[class][state.index()]);
        targets.fold(StateSet::default(), StateSet::union).intersection(self.states)
    }

    /// For each state, the length of the shortest word that reaches it.
    fn depths(&self) -> [isize; StateSet::CAPACITY] {
        let (mut depths, mut reached) = ([0; StateSet::CAPACITY], self.initial.intersection(self.states));
        for _ in self.states.iter() {
            for state in self.states.iter().filter(|&state| !reached.contains(state)) {
                depths[state.index()] += 1;
            }
            reached = (0..self.targets.len()).map(|class| self.step(reached, class)).fold(reached, StateSet::union);
        }
        depths
    }

    fn arrows(&self) -> impl Iterator<Item = (usize, StateId, StateId)> {
        self.targets.iter().enumerate().flat_map(move |(class, targets)| {
            self.states.iter().flat_map(move |from| {
                targets[from.index()].intersection(self.states).iter().map(move |to| (class, from, to))
            })
        })
    }
}

struct Universal<'a> {
    dfa: &'a Dfa,
    /// Symbols that act alike in the DFA keep or lose their arrows together.
    classes: Vec<Vec<Symbol>>,
    whole: Part,
}

impl<'a> Universal<'a> {
    fn of(dfa: &'a Dfa) -> Option<Self> {
        if dfa.state_count() > StateSet::CAPACITY || dfa.move_count() > MAX_MOVES {
            return None;
        }
        let classes = alike_symbols(dfa);
        if classes.len() > MAX_SYMBOL_CLASSES {
            return None;
        }
        let sets = closed_sets(dfa, &classes)?;
        let those = |test: &dyn Fn(StateSet) -> bool| -> StateSet {
            (0..sets.len()).filter(|&index| test(sets[index])).map(StateId::new).collect()
        };
        let targets = |from: StateSet, symbol: Symbol| {
            let image: Option<StateSet> = from.iter().map(|state| dfa.step(state, symbol)).collect();
            those(&|to| image.is_some_and(|image| image.is_subset(to)))
        };
        let whole = Part {
            states: those(&|_| true),
            initial: those(&|set| set.contains(dfa.initial())),
            finals: those(&|set| set.is_subset(dfa.final_states().collect())),
            targets: classes.iter().map(|class| sets.iter().map(|&from| targets(from, class[0])).collect()).collect(),
        };
        Some(Self { dfa, classes, whole })
    }

    /// Drops states, then arrows and marks, wherever no word is lost. `None` if the work runs out.
    fn pruned(&self, order: Order, random: &mut Rng, steps: &mut usize) -> Option<Part> {
        let mut part = self.whole.clone();
        let states = shuffled(part.states.iter(), random);
        self.drop_needless(&mut part, states.into_iter().map(Piece::State), steps)?;

        let mut arrows = shuffled(part.arrows(), random);
        if order == Order::BackwardArrowsFirst {
            let depths = part.depths();
            let depth = |state: StateId| depths[state.index()];
            arrows.sort_by_key(|&(_, from, to)| (depth(to) - depth(from), -depth(from)));
        }
        let arrows = arrows.into_iter().map(|(class, from, to)| Piece::Arrow { class, from, to });
        let marks = part.states.iter().flat_map(|state| [Piece::InitialMark(state), Piece::FinalMark(state)]);
        self.drop_needless(&mut part, arrows.chain(marks), steps)?;
        Some(part)
    }

    fn drop_needless(&self, part: &mut Part, pieces: impl Iterator<Item = Piece>, steps: &mut usize) -> Option<()> {
        for piece in pieces {
            let (set, state) = part.place_of(piece);
            let before = *set;
            set.remove(state);
            if before.contains(state) && !self.is_covered_by(part, steps)? {
                *part.place_of(piece).0 = before;
            }
        }
        Some(())
    }

    /// Whether the part accepts every word of the language. `None` if the work runs out.
    fn is_covered_by(&self, part: &Part, steps: &mut usize) -> Option<bool> {
        let start = (self.dfa.initial(), part.initial.intersection(part.states));
        let (mut seen, mut pending) = (HashSet::new(), vec![start]);
        while let Some((state, set)) = pending.pop() {
            // The minimal DFA has no trap, so an empty set has lost a word too.
            if set.is_empty() || (self.dfa.is_final(state) && set.intersection(part.finals).is_empty()) {
                return Some(false);
            }
            *steps += self.classes.len() * (set.len() + 4);
            if *steps > MAX_STEPS {
                return None;
            }
            for (class, symbols) in self.classes.iter().enumerate() {
                let next = self.dfa.step(state, symbols[0]).map(|target| (target, part.step(set, class)));
                pending.extend(next.filter(|&next| seen.insert(next)));
            }
        }
        Some(true)
    }

    fn automaton(&self, part: &Part) -> Nfa {
        let renumbered = |state: StateId| StateId::new(part.states.iter().take_while(|&other| other < state).count());
        let mut transitions: Vec<Transition> = Vec::new();
        for (class, from, to) in part.arrows() {
            let moves = self.classes[class].iter().map(|&symbol| Move::new(symbol, renumbered(to)));
            transitions.extend(moves.map(|step| (renumbered(from), step)));
        }
        let initial = part.initial.intersection(part.states).iter().map(renumbered).collect();
        let finals = part.states.iter().map(|state| part.finals.contains(state)).collect();
        Nfa::from_transitions(self.dfa.alphabet().clone(), &transitions, initial, finals)
    }
}

/// The states of the universal automaton, as far as they fit. First come the sets of states that accept
/// one same word, which alone cover the language; then the residuals; then other intersections.
fn closed_sets(dfa: &Dfa, classes: &[Vec<Symbol>]) -> Option<Vec<StateSet>> {
    let add = |sets: &mut Vec<StateSet>, set: StateSet| {
        if !set.is_empty() && sets.len() <= StateSet::CAPACITY && !sets.contains(&set) {
            sets.push(set);
        }
    };
    let (mut sets, mut next) = (Vec::new(), 0);
    add(&mut sets, dfa.final_states().collect());
    while let Some(&set) = sets.get(next) {
        for class in classes {
            let leads_into = |&state: &StateId| dfa.step(state, class[0]).is_some_and(|target| set.contains(target));
            add(&mut sets, dfa.states().filter(leads_into).collect());
        }
        next += 1;
    }
    if sets.len() > StateSet::CAPACITY {
        return None;
    }
    for state in dfa.states() {
        let residual = sets.iter().copied().filter(|set| set.contains(state)).reduce(StateSet::intersection);
        add(&mut sets, residual.unwrap_or_default());
    }
    next = 0;
    while let Some(&set) = sets.get(next) {
        for earlier in 0..next {
            let common = set.intersection(sets[earlier]);
            add(&mut sets, common);
        }
        next += 1;
    }
    sets.truncate(StateSet::CAPACITY);
    Some(sets)
}

/// Sorts by random keys of a fixed width, so that the order is the same on 32-bit machines.
fn shuffled<T>(items: impl Iterator<Item = T>, random: &mut Rng) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.sort_by_cached_key(|_| random.u64(..));
    items
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::{distinguish, minimize};
    use crate::automaton::{Alphabet, Budget, NfaBuilder};

    #[test]
    fn every_small_nfa_has_the_language_of_its_dfa() -> crate::automaton::Result<()> {
        let (budget, alphabet, mut random) = (Budget::default(), Alphabet::new(["a", "b", "c"]), Rng::with_seed(1));
        for _ in 0..100 {
            let mut builder = NfaBuilder::new(alphabet.clone());
            let states: Vec<StateId> = (0..4).map(|_| builder.add_state()).collect();
            builder.set_initial(states[0]);
            builder.set_final(states[random.usize(..4)]);
            for _ in 0..12 {
                let [from, to] = [(); 2].map(|()| states[random.usize(..4)]);
                builder.add_move(from, random.choice(alphabet.symbols()), to);
            }
            let minimal = minimize(&builder.build(), &budget)?;
            let found = small_nfas(&minimal);
            assert!(!found.is_empty());
            for nfa in found {
                assert_eq!(distinguish(&nfa, &minimal, &budget)?, None);
            }
        }
        Ok(())
    }
}

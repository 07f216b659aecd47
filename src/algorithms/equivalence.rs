//! Whether two automata, or two states, accept the same words.

use std::cmp::Ordering;

use super::antichain::{Turn, WordTree};
use super::inclusion::Inclusion;
use super::{determinize, over_one_alphabet};
use crate::automaton::{Budget, Input, Move, Nfa, Result, StateId, Word, prefetch};

/// One of two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// The first, or left, operand.
    First,
    /// The second, or right, operand.
    Second,
}

impl Side {
    pub(crate) const BOTH: [Self; 2] = [Self::First, Self::Second];

    pub(crate) fn index(self) -> usize {
        self as usize
    }

    pub(crate) fn other(self) -> Self {
        Self::BOTH[1 - self.index()]
    }
}

/// A word that exactly one of two languages holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// The word.
    pub word: Word,
    /// The language that holds it.
    pub accepted_by: Side,
}

/// The shortest word that tells two automata apart; `None` if they are equivalent.
///
/// Two DFAs take almost linear time. Two NFAs are compared by antichains and never determinized.
pub fn distinguish(first: &Nfa, second: &Nfa, budget: &Budget) -> Result<Option<Witness>> {
    let (first, second) = over_one_alphabet(first, second);
    // When the other side is a DFA, determinizing is worth trying as long as the subsets are not
    // many more than the states.
    let as_dfa = |nfa: &Nfa, other: &Nfa| determinize(nfa, &budget.at_most(2 * other.state_count())).ok();
    match (first.is_deterministic(), second.is_deterministic()) {
        (true, true) => return hopcroft_karp(&first, &second, budget),
        (true, false) if let Some(second) = as_dfa(&second, &first) => return hopcroft_karp(&first, &second, budget),
        (false, true) if let Some(first) = as_dfa(&first, &second) => return hopcroft_karp(&first, &second, budget),
        _ => {}
    }
    if first == second {
        return Ok(None);
    }
    // Both inclusions advance together, so a short witness in one direction does not wait for the other search.
    let mut open =
        vec![(Inclusion::new(&first, &second), Side::First), (Inclusion::new(&second, &first), Side::Second)];
    let mut best: Option<Witness> = None;
    while let Some(index) = (0..open.len()).min_by_key(|&index| open[index].0.steps()) {
        match open[index].0.advance(budget)? {
            Turn::Open => {}
            Turn::Included => {
                open.remove(index);
            }
            Turn::Counterexample(word) => {
                let found = Witness { word, accepted_by: open.remove(index).1 };
                best = best
                    .into_iter()
                    .chain([found])
                    .min_by(|a, b| (a.word.len(), &a.word).cmp(&(b.word.len(), &b.word)));
            }
        }
        open.retain(|(search, _)| best.as_ref().is_none_or(|best| search.cleared_length() <= best.word.len()));
    }
    Ok(best)
}

/// The shortest word that is accepted from one state and not from the other.
pub fn distinguish_states(nfa: &Nfa, first: StateId, second: StateId, budget: &Budget) -> Result<Option<Witness>> {
    let from = |state| nfa.clone().with_initial(vec![state]);
    distinguish(&from(first), &from(second), budget)
}

/// A pair is skipped only when earlier pairs imply it, and whatever word separates it separates
/// one of those, so breadth-first order still finds the first shortest witness.
fn hopcroft_karp(first: &Nfa, second: &Nfa, budget: &Budget) -> Result<Option<Witness>> {
    let (left, right) = (WithTrap(first), WithTrap(second));
    let shift = first.state_count() + 1;
    let mut classes = UnionFind::new(shift + second.state_count() + 1);
    let start = (first.initial_states()[0], second.initial_states()[0]);
    classes.unite(start.0.index(), start.1.index() + shift);
    let (mut pairs, mut word_tree) = (vec![start], WordTree::new());
    let mut next = 0;
    while let Some(&(p, q)) = pairs.get(next) {
        budget.check_cancelled()?;
        // The pairs ahead are known, so their cache misses can overlap: rows, moves, then classes.
        if let Some(&[(near_p, near_q), _, _, _, _, _, (p, q), _, _, _, _, _, (far_p, far_q)]) =
            pairs.get(next + 6..next + 19)
        {
            for (dfa, shift, [near, middle, far]) in
                [(&left, 0, [near_p, p, far_p]), (&right, shift, [near_q, q, far_q])]
            {
                dfa.0.rows().prefetch_bounds(far);
                prefetch(dfa.0.finals(), far.index());
                prefetch(dfa.moves(middle), 0);
                for step in dfa.moves(near) {
                    prefetch(&classes.0, step.target.index() + shift);
                }
            }
        }
        if left.is_final(p) != right.is_final(q) {
            let accepted_by = if left.is_final(p) { Side::First } else { Side::Second };
            return Ok(Some(Witness { word: word_tree.word_of(next), accepted_by }));
        }
        let (mut lefts, mut rights) = (left.moves(p), right.moves(q));
        while !(lefts.is_empty() && rights.is_empty()) {
            let input_of = |moves: &[Move]| moves.first().map_or(Input::EMPTY, |step| step.input);
            let (input, order) = (input_of(lefts).min(input_of(rights)), input_of(lefts).cmp(&input_of(rights)));
            let take = |moves: &mut &[Move]| moves.split_off_first().map(|step| step.target);
            let p = (order != Ordering::Greater).then(|| take(&mut lefts)).flatten().unwrap_or(left.trap());
            let q = (order != Ordering::Less).then(|| take(&mut rights)).flatten().unwrap_or(right.trap());
            if classes.unite(p.index(), q.index() + shift) {
                pairs.push((p, q));
                word_tree.push(next, input);
            }
        }
        next += 1;
    }
    Ok(None)
}

/// A partial DFA whose trap is the state after its last.
struct WithTrap<'a>(&'a Nfa);

impl<'a> WithTrap<'a> {
    fn trap(&self) -> StateId {
        StateId::new(self.0.state_count())
    }

    fn is_final(&self, state: StateId) -> bool {
        state != self.trap() && self.0.is_final(state)
    }

    fn moves(&self, state: StateId) -> &'a [Move] {
        if state == self.trap() { &[] } else { self.0.moves(state) }
    }
}

/// Disjoint sets; a root holds its size, negated.
pub(super) struct UnionFind(Vec<i32>);

impl UnionFind {
    pub fn new(elements: usize) -> Self {
        Self(vec![-1; elements])
    }

    #[inline]
    pub fn find(&mut self, mut element: usize) -> usize {
        while let Ok(parent) = usize::try_from(self.0[element]) {
            if self.0[parent] >= 0 {
                self.0[element] = self.0[parent];
            }
            element = parent;
        }
        element
    }

    /// Whether the two were in different sets.
    #[inline]
    pub fn unite(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        if a != b {
            let (larger, smaller) = if self.0[a] <= self.0[b] { (a, b) } else { (b, a) };
            self.0[larger] += self.0[smaller];
            self.0[smaller] = larger as i32;
        }
        a != b
    }
}

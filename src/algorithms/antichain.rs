//! The search for a word that one NFA accepts and another does not, pruned by antichains.
//!
//! Words are explored in shortlex order. A state `p` of the first automaton, reached with the set
//! `S` of the second, is dropped when a word that is no longer reached `p` with a subset of `S`:
//! any counterexample through the one has its like through the other. So the first found is a
//! shortest one, and the least of those unless a word gave way to a later one of its length.

use std::borrow::Cow;

use super::id_table::PairIds;
use super::stepper::{SetIds, StateSet, Successors};
use crate::automaton::{Budget, Input, Nfa, Result, Rows, StateId, Word};

/// The words of a breadth-first search, each as an earlier one and a symbol. Word 0 is empty.
pub(super) struct WordTree(Vec<(u32, Input)>);

impl WordTree {
    pub fn new() -> Self {
        Self(vec![(0, Input::EMPTY)])
    }

    #[inline]
    pub fn push(&mut self, earlier: usize, input: Input) {
        self.0.push((earlier as u32, input));
    }

    pub fn word_of(&self, mut index: usize) -> Word {
        let mut word = Word::new();
        while let Some(symbol) = self.0[index].1.symbol() {
            word.push(symbol);
            index = self.0[index].0 as usize;
        }
        word.reverse();
        word
    }
}

#[derive(PartialEq, Eq)]
pub(super) enum Turn {
    Open,
    Included,
    Counterexample(Word),
}

/// A set of the second automaton, with a 64-bit summary that rules out most subset tests.
#[derive(Clone, Copy)]
struct SummarizedSet {
    set: StateId,
    /// The index in `Words::kept` of the state that was reached together with this set.
    slot: u32,
    summary: u64,
}

/// How a set compares with the one that is being visited. Many states hold the same set, and it is compared once.
#[derive(Clone, Copy)]
struct Comparison {
    visited: StateId,
    is_subset: Option<bool>,
    is_superset: Option<bool>,
}

impl Comparison {
    const NONE: Self = Self { visited: StateId::NONE, is_subset: None, is_superset: None };

    fn with(&mut self, visited: StateId) -> &mut Self {
        if self.visited != visited {
            *self = Self { visited, ..Self::NONE };
        }
        self
    }
}

pub(super) struct Search<'a> {
    automata: [Cow<'a, Nfa>; 2],
    words: Words,
    successors: [Successors; 2],
    /// For each length so far, the first word that is longer.
    length_ends: Vec<usize>,
    may_drop_earlier_words: bool,
}

/// The words that the search has kept.
struct Words {
    /// For each word, the states of `first` that it reaches; one dropped later is `StateId::NONE`.
    kept: Rows<StateId>,
    /// In `kept`. Only words of the length that is being made can be dropped.
    first_droppable_slot: usize,
    has_dropped_earlier_words: bool,
    /// For each word, the set that it reaches in `second`.
    set_of: Vec<StateId>,
    word_tree: WordTree,
    sets: SetIds,
    /// For each set, where there are antichains.
    comparisons: Vec<Comparison>,
    seen: PairIds,
    /// For each state of `first`, the sets seen with it. Empty where sets never contain each other.
    antichains: Vec<Vec<SummarizedSet>>,
    left: StateSet,
    right: StateSet,
    steps: usize,
}

impl<'a> Search<'a> {
    pub fn new(automata: [Cow<'a, Nfa>; 2]) -> Self {
        let [first, second] = &automata;
        let has_large_sets = second.state_count() > 0 && !second.is_deterministic();
        let words = Words {
            kept: Rows::default(),
            first_droppable_slot: 0,
            has_dropped_earlier_words: false,
            set_of: Vec::new(),
            word_tree: WordTree::new(),
            sets: SetIds::new(),
            comparisons: Vec::new(),
            seen: PairIds::new(),
            antichains: vec![Vec::new(); if has_large_sets { first.state_count() } else { 0 }],
            left: StateSet::for_states_of(first),
            right: StateSet::for_states_of(second),
            steps: 0,
        };
        Self {
            successors: automata.each_ref().map(|nfa| Successors::for_symbols_of(nfa)),
            automata,
            words,
            length_ends: Vec::new(),
            may_drop_earlier_words: true,
        }
    }

    /// A slower search, in which no word gives way to a later one.
    pub fn for_the_least(automata: [Cow<'a, Nfa>; 2]) -> Self {
        Self { may_drop_earlier_words: false, ..Self::new(automata) }
    }

    pub fn steps(&self) -> usize {
        self.words.steps
    }

    /// No counterexample is shorter than this.
    pub fn cleared_length(&self) -> usize {
        self.length_ends.len()
    }

    /// Whether the search can take exponential time.
    pub fn can_explode(&self) -> bool {
        !self.words.antichains.is_empty()
    }

    pub fn finds_the_least(&self) -> bool {
        !self.words.has_dropped_earlier_words
    }

    /// For each kept word of a cleared length, its states in the first automaton and in the second.
    pub fn reached_at(&self, length: usize) -> impl Iterator<Item = (impl Iterator<Item = StateId>, &[StateId])> {
        let words = length.checked_sub(1).map_or(0, |shorter| self.length_ends[shorter])..self.length_ends[length];
        words.map(|word| (self.words.kept_states(word), self.words.sets.sets.row(self.words.set_of[word])))
    }

    /// Looks at the words that are one symbol longer than those so far.
    pub fn next_length(&mut self, budget: &Budget) -> Result<Turn> {
        /// Up to four searches share one budget: both inclusions, each in both directions.
        const SHARES: usize = 4;
        const ENTRIES_PER_PAIR: usize = 6;
        let (automata @ [first, second], words, [lefts, rights]) =
            (self.automata.each_ref().map(|nfa| &**nfa), &mut self.words, &mut self.successors);
        let shares = if words.antichains.is_empty() { 1 } else { SHARES };
        let shorter = match self.length_ends[..] {
            [] if words.visit(automata, first.initial_states(), second.initial_states())
                && words.is_counterexample(automata) =>
            {
                return Ok(Turn::Counterexample(Word::new()));
            }
            [] => 0..0,
            [end] => 0..end,
            [.., start, end] => start..end,
        };
        let (count, mut states) = (self.length_ends.last().copied().unwrap_or(0), Vec::new());
        words.first_droppable_slot = if self.may_drop_earlier_words { words.kept.items().len() } else { usize::MAX };
        for word in shorter {
            states.clear();
            states.extend(words.kept_states(word));
            if states.is_empty() {
                continue;
            }
            words.steps +=
                lefts.gather(first, &states) + rights.gather(second, words.sets.sets.row(words.set_of[word]));
            for &symbol in lefts.symbols() {
                if words.visit(automata, lefts.on(symbol), rights.on(symbol)) {
                    words.word_tree.push(word, symbol.into());
                    if words.is_counterexample(automata) {
                        return Ok(Turn::Counterexample(words.word_tree.word_of(words.set_of.len() - 1)));
                    }
                }
                budget.check_steps(words.steps * shares)?;
            }
            // The state limit applies to the sets beyond one for each state. Pairs count only as memory.
            budget.check_states(words.sets.sets.len().saturating_sub(second.state_count() + 1))?;
            budget.check_entries(
                (words.sets.sets.items().len() + ENTRIES_PER_PAIR * words.seen.pairs.len()) * shares.min(2),
            )?;
        }
        self.length_ends.push(words.set_of.len());
        Ok(if words.set_of.len() == count { Turn::Included } else { Turn::Open })
    }
}

impl Words {
    fn kept_states(&self, word: usize) -> impl Iterator<Item = StateId> {
        self.kept.row(StateId::new(word)).iter().copied().filter(|&state| state != StateId::NONE)
    }

    /// Whether the word that was just visited is a counterexample.
    fn is_counterexample(&self, [first, second]: [&Nfa; 2]) -> bool {
        self.left.members().iter().any(|&state| first.is_final(state))
            && !self.right.members().iter().any(|&state| second.is_final(state))
    }

    /// Records the word that reaches these states, unless all of `lefts` can be dropped.
    fn visit(&mut self, [first, second]: [&Nfa; 2], lefts: &[StateId], rights: &[StateId]) -> bool {
        const STEPS_PER_LOOKUP: usize = 12;
        self.steps += self.left.close(first, lefts.iter().copied());
        self.steps += self.right.close(second, rights.iter().copied());
        let set = self.sets.intern(&self.right).id();
        let summary = self.right.members().iter().fold(0_u64, |summary, state| summary | 1 << (state.index() % 64));
        if !self.antichains.is_empty() {
            self.comparisons.resize(self.sets.sets.len(), Comparison::NONE);
        }
        let before = self.kept.items().len();
        for &state in self.left.members() {
            self.steps += STEPS_PER_LOOKUP;
            if !self.seen.intern((state, set)).is_new() {
                continue;
            }
            if let Some(antichain) = self.antichains.get_mut(state.index()) {
                let is_subset = |earlier: &SummarizedSet| {
                    self.steps += 1;
                    earlier.summary & !summary == 0 && {
                        self.steps += 2;
                        let known = &mut self.comparisons[earlier.set.index()].with(set).is_subset;
                        *known.get_or_insert_with(|| self.right.contains_all(self.sets.sets.row(earlier.set)))
                    }
                };
                if let Some(found) = antichain.iter().position(is_subset) {
                    // A set that has subsumed another tends to do so again.
                    antichain.swap(found, found / 2);
                    continue;
                }
                antichain.retain(|earlier| {
                    let is_superset = summary & !earlier.summary == 0 && {
                        let members = self.sets.sets.row(earlier.set);
                        self.steps += members.len() / 4;
                        let known = &mut self.comparisons[earlier.set.index()].with(set).is_superset;
                        *known.get_or_insert_with(|| self.right.is_within(members))
                    };
                    if is_superset && earlier.slot as usize >= self.first_droppable_slot {
                        self.kept.items_mut()[earlier.slot as usize] = StateId::NONE;
                        self.has_dropped_earlier_words = true;
                    }
                    !is_superset
                });
                antichain.push(SummarizedSet { set, slot: self.kept.items().len() as u32, summary });
            }
            self.kept.push(state);
        }
        let is_kept = self.kept.items().len() > before;
        if is_kept {
            self.kept.end_row();
            self.set_of.push(set);
        }
        is_kept
    }
}

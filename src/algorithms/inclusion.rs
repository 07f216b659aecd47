//! Inclusion of NFAs by antichains, with emptiness and universality as its special cases.
//!
//! Words are explored in shortlex order. A state `p` of the first automaton, reached with the set
//! `S` of the second, is dropped when a word that is no longer reached `p` with a subset of `S`:
//! any counterexample through the one has its like through the other. So the first found is a
//! shortest one, and the least of those unless a word gave way to a later one of its length.

use super::id_table::PairIds;
use super::over_one_alphabet;
use super::stepper::{SetIds, StateSet, Successors};
use crate::automaton::{Budget, Input, Nfa, NfaBuilder, Result, Rows, StateId, Word};

/// The shortest word that `first` accepts and `second` does not; `None` if there is none.
pub fn inclusion_counterexample(first: &Nfa, second: &Nfa, budget: &Budget) -> Result<Option<Word>> {
    let (first, second) = over_one_alphabet(first, second);
    let mut search = InclusionSearch::new(&first, &second);
    loop {
        match search.next_length(budget)? {
            Turn::Included => return Ok(None),
            Turn::Counterexample(word) => return Ok(Some(word)),
            Turn::Open => {}
        }
    }
}

/// The shortest accepted word; `None` if the language is empty. Takes linear time.
pub fn shortest_accepted(nfa: &Nfa, budget: &Budget) -> Result<Option<Word>> {
    inclusion_counterexample(nfa, &Nfa::default(), budget)
}

/// The shortest rejected word; `None` if the language is universal.
pub fn shortest_rejected(nfa: &Nfa, budget: &Budget) -> Result<Option<Word>> {
    let mut everything = NfaBuilder::new(nfa.alphabet().clone());
    let only = everything.add_state();
    everything.set_initial(only);
    everything.set_final(only);
    nfa.alphabet().symbols().for_each(|symbol| everything.add_move(only, Some(symbol), only));
    inclusion_counterexample(&everything.build(), nfa, budget)
}

/// The words of a breadth-first search, each as an earlier one and a symbol. Word 0 is empty.
pub(super) struct Trail(Vec<(u32, Input)>);

impl Trail {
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
struct Summarized {
    set: StateId,
    /// Where in `InclusionSearch::kept` the state stands that was reached with it.
    slot: u32,
    summary: u64,
}

pub(super) struct InclusionSearch<'a> {
    first: &'a Nfa,
    second: &'a Nfa,
    start: [Vec<StateId>; 2],
    /// For each word, the states of `first` that it reaches; one dropped later is `StateId::NONE`.
    kept: Rows<StateId>,
    /// Where the words of the length that is being made start in `kept`.
    first_slot_of_length: usize,
    has_dropped_earlier_words: bool,
    /// For each word, the set that it reaches in `second`.
    set_of: Vec<StateId>,
    trail: Trail,
    expanded: usize,
    sets: SetIds,
    seen: PairIds,
    /// For each state of `first`, the sets seen with it. Empty where sets never contain each other.
    antichains: Vec<Vec<Summarized>>,
    left: StateSet,
    right: StateSet,
    steps: usize,
    successors: Option<(Successors, Successors)>,
}

impl<'a> InclusionSearch<'a> {
    pub fn new(first: &'a Nfa, second: &'a Nfa) -> Self {
        Self::starting_in(first, second, [first, second].map(|nfa| nfa.initial_states().to_vec()))
    }

    fn starting_in(first: &'a Nfa, second: &'a Nfa, start: [Vec<StateId>; 2]) -> Self {
        let has_large_sets = second.state_count() > 0 && !second.is_deterministic();
        Self {
            first,
            second,
            start,
            kept: Rows::default(),
            first_slot_of_length: 0,
            has_dropped_earlier_words: false,
            set_of: Vec::new(),
            trail: Trail::new(),
            expanded: 0,
            sets: SetIds::new(),
            seen: PairIds::new(),
            antichains: vec![Vec::new(); if has_large_sets { first.state_count() } else { 0 }],
            left: StateSet::for_states_of(first),
            right: StateSet::for_states_of(second),
            steps: 0,
            successors: None,
        }
    }

    /// Looks at the words that are one symbol longer than those so far.
    pub fn next_length(&mut self, budget: &Budget) -> Result<Turn> {
        match self.advance(budget)? {
            Turn::Counterexample(mut word) if self.has_dropped_earlier_words => {
                // Finding the least can be exponentially harder; then a shortest one is the answer.
                match self.make_least(&mut word, budget) {
                    Err(error) if !error.is_limit() => Err(error),
                    _ => Ok(Turn::Counterexample(word)),
                }
            }
            turn => Ok(turn),
        }
    }

    /// Tries each smaller symbol at each position of a shortest counterexample, from the left.
    fn make_least(&mut self, word: &mut Word, budget: &Budget) -> Result<()> {
        let (first, second) = (self.first, self.second);
        let (mut lefts, mut rights) = (Successors::for_symbols_of(first), Successors::for_symbols_of(second));
        let mut reached = [first, second].map(|nfa| nfa.initial_states().to_vec());
        for position in 0..word.len() {
            let [left, right] = reached;
            self.steps += self.left.close(first, left) + lefts.gather(first, self.left.members());
            self.steps += self.right.close(second, right) + rights.gather(second, self.right.members());
            let after = |symbol| [lefts.on(symbol).to_vec(), rights.on(symbol).to_vec()];
            let own = word[position];
            for &symbol in lefts.symbols().iter().take_while(|&&symbol| symbol < own) {
                let mut search = Self::starting_in(first, second, after(symbol));
                search.steps = self.steps + (first.move_count() + second.move_count()) / 4;
                let rest = search.counterexample_within(word.len() - position - 1, budget)?;
                self.steps = search.steps;
                if let Some(rest) = rest {
                    word.splice(position.., [symbol].into_iter().chain(rest));
                    if !search.has_dropped_earlier_words {
                        return Ok(());
                    }
                    break;
                }
            }
            reached = after(word[position]);
        }
        Ok(())
    }

    fn counterexample_within(&mut self, length: usize, budget: &Budget) -> Result<Option<Word>> {
        for _ in 0..=length {
            match self.advance(budget)? {
                Turn::Open => {}
                Turn::Included => break,
                Turn::Counterexample(word) => return Ok(Some(word)),
            }
        }
        Ok(None)
    }

    fn advance(&mut self, budget: &Budget) -> Result<Turn> {
        let Some((mut lefts, mut rights)) = self.successors.take() else {
            self.successors = Some((Successors::for_symbols_of(self.first), Successors::for_symbols_of(self.second)));
            let [lefts, rights] = std::mem::take(&mut self.start);
            self.visit(&lefts, &rights);
            return Ok(if self.is_counterexample() { Turn::Counterexample(Word::new()) } else { Turn::Open });
        };
        let words = self.expanded..self.set_of.len();
        self.expanded = words.end;
        self.first_slot_of_length = self.kept.items().len();
        let mut states = Vec::new();
        for word in words.clone() {
            states.clear();
            states.extend(self.kept.row(StateId::new(word)).iter().filter(|&&state| state != StateId::NONE));
            if states.is_empty() {
                continue;
            }
            self.steps += lefts.gather(self.first, &states);
            self.steps += rights.gather(self.second, self.sets.sets.row(self.set_of[word]));
            for &symbol in lefts.symbols() {
                if self.visit(lefts.on(symbol), rights.on(symbol)) {
                    self.trail.push(word, symbol.into());
                    if self.is_counterexample() {
                        return Ok(Turn::Counterexample(self.trail.word_of(self.set_of.len() - 1)));
                    }
                }
                budget.check_steps(self.steps)?;
            }
            self.check_size(budget)?;
        }
        self.successors = Some((lefts, rights));
        Ok(if words.is_empty() { Turn::Included } else { Turn::Open })
    }

    /// Sets beyond one for each state are what the state limit is for; pairs only take memory.
    fn check_size(&self, budget: &Budget) -> Result<()> {
        const ENTRIES_PER_PAIR: usize = 6;
        budget.check_states(self.sets.sets.len().saturating_sub(self.second.state_count() + 1))?;
        budget.check_entries(self.sets.sets.items().len() + ENTRIES_PER_PAIR * self.seen.pairs.len())
    }

    /// Whether the word just visited is one.
    fn is_counterexample(&self) -> bool {
        self.left.members().iter().any(|&state| self.first.is_final(state))
            && !self.right.members().iter().any(|&state| self.second.is_final(state))
    }

    /// Records the word that reaches these states, unless all of `lefts` can be dropped.
    fn visit(&mut self, lefts: &[StateId], rights: &[StateId]) -> bool {
        const STEPS_PER_LOOKUP: usize = 12;
        self.steps += self.left.close(self.first, lefts.iter().copied());
        self.steps += self.right.close(self.second, rights.iter().copied());
        let set = self.sets.intern(&self.right).id();
        let summary = self.right.members().iter().fold(0_u64, |summary, state| summary | 1 << (state.index() % 64));
        let before = self.kept.items().len();
        for &state in self.left.members() {
            self.steps += STEPS_PER_LOOKUP;
            if !self.seen.intern((state, set)).is_new() {
                continue;
            }
            if let Some(antichain) = self.antichains.get_mut(state.index()) {
                let is_subset = |earlier: &Summarized| {
                    self.steps += 1;
                    earlier.summary & !summary == 0 && {
                        self.steps += 2;
                        self.right.contains_all(self.sets.sets.row(earlier.set))
                    }
                };
                if let Some(found) = antichain.iter().position(is_subset) {
                    // A set that served once tends to serve again.
                    antichain.swap(found, found / 2);
                    continue;
                }
                antichain.retain(|earlier| {
                    let is_superset = summary & !earlier.summary == 0 && {
                        let members = self.sets.sets.row(earlier.set);
                        self.steps += members.len() / 4;
                        self.right.is_within(members)
                    };
                    if is_superset && earlier.slot as usize >= self.first_slot_of_length {
                        self.kept.items_mut()[earlier.slot as usize] = StateId::NONE;
                        self.has_dropped_earlier_words = true;
                    }
                    !is_superset
                });
                antichain.push(Summarized { set, slot: self.kept.items().len() as u32, summary });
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

//! Inclusion of NFAs, with emptiness and universality as its special cases.
//!
//! A search forwards and one on the reversed automata take turns, since either can be exponentially
//! shorter than the other. Neither determinizes first.

use std::borrow::Cow;

use super::antichain::{Search, Turn};
use super::over_one_alphabet;
use super::stepper::{StateSet, Successors};
use crate::automaton::{Budget, Nfa, NfaBuilder, Result, Word};

/// The shortest word that `first` accepts and `second` does not; `None` if there is none.
pub fn inclusion_counterexample(first: &Nfa, second: &Nfa, budget: &Budget) -> Result<Option<Word>> {
    let (first, second) = over_one_alphabet(first, second);
    let mut search = Inclusion::new(&first, &second);
    loop {
        match search.advance(budget)? {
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
    for symbol in nfa.alphabet().symbols() {
        everything.add_move(only, Some(symbol), only);
    }
    inclusion_counterexample(&everything.build(), nfa, budget)
}

/// Steps that the forward search takes alone; most questions are settled within them.
const HEAD_START: usize = 20_000;

pub(super) struct Inclusion<'a> {
    automata: [&'a Nfa; 2],
    /// Each is dropped when it passes the budget.
    forward: Option<Search<'a>>,
    backward: Option<Search<'a>>,
    has_started_backward: bool,
}

impl<'a> Inclusion<'a> {
    pub fn new(first: &'a Nfa, second: &'a Nfa) -> Self {
        let automata = [first, second];
        Self {
            automata,
            forward: Some(Search::new(automata.map(Cow::Borrowed))),
            backward: None,
            has_started_backward: false,
        }
    }

    pub fn steps(&self) -> usize {
        self.forward.iter().chain(&self.backward).map(Search::steps).sum()
    }

    /// No counterexample is shorter than this.
    pub fn cleared_length(&self) -> usize {
        self.forward.iter().chain(&self.backward).map(Search::cleared_length).max().unwrap_or(0)
    }

    fn start_backward_search(&mut self) {
        if !std::mem::replace(&mut self.has_started_backward, true) {
            self.backward = Some(Search::new(self.automata.map(|nfa| Cow::Owned(nfa.reversed()))));
        }
    }

    /// Takes the search that has done less work one word length further.
    pub fn advance(&mut self, budget: &Budget) -> Result<Turn> {
        let can_explode = self.forward.as_ref().is_some_and(Search::can_explode);
        if can_explode && self.steps() > HEAD_START + self.automata[1].move_count() {
            self.start_backward_search();
        }
        let (is_forward, search) = self.search_with_less_work();
        match search.as_mut().map_or(Ok(Turn::Included), |search| search.next_length(budget)) {
            Ok(Turn::Counterexample(word)) if is_forward => self.least_like(word, budget).map(Turn::Counterexample),
            Ok(Turn::Counterexample(backwards)) => Ok(Turn::Counterexample(self.least_of_length(backwards.len()))),
            Err(error) if error.is_limit() => {
                *search = None;
                if can_explode {
                    self.start_backward_search();
                }
                if self.forward.is_none() && self.backward.is_none() { Err(error) } else { Ok(Turn::Open) }
            }
            turn => turn,
        }
    }

    /// The first counterexample in alphabet order that is as long as `word`. A slower forward search and the
    /// backward one take turns to find it, and `word` itself is returned if both would take too long.
    fn least_like(&mut self, word: Word, budget: &Budget) -> Result<Word> {
        const AFFORDABLE: usize = 50_000_000;
        if self.forward.take().is_none_or(|search| search.finds_the_least()) {
            return Ok(word);
        }
        self.forward = Some(Search::for_the_least(self.automata.map(Cow::Borrowed)));
        self.start_backward_search();
        loop {
            if self.backward.as_ref().is_some_and(|search| search.cleared_length() >= word.len()) {
                return Ok(self.least_of_length(word.len()));
            }
            let (is_forward, slot) = self.search_with_less_work();
            let Some(search) = slot.as_mut().filter(|search| search.steps() < AFFORDABLE) else { return Ok(word) };
            match search.next_length(budget) {
                Ok(Turn::Counterexample(least)) if is_forward => return Ok(least),
                Ok(_) => {}
                Err(error) if error.is_limit() => *slot = None,
                Err(error) => return Err(error),
            }
        }
    }

    /// Also says whether that is the forward one.
    fn search_with_less_work(&mut self) -> (bool, &mut Option<Search<'a>>) {
        let steps = |search: &Option<Search>| search.as_ref().map_or(usize::MAX, Search::steps);
        let is_forward = steps(&self.forward) <= steps(&self.backward);
        (is_forward, if is_forward { &mut self.forward } else { &mut self.backward })
    }

    /// Picks at each position the first symbol after which, by the backward search, the rest of a
    /// counterexample can follow.
    fn least_of_length(&self, length: usize) -> Word {
        let [first, second] = self.automata;
        let [mut left, mut right] = self.automata.map(StateSet::for_states_of);
        let [mut lefts, mut rights] = self.automata.map(Successors::for_symbols_of);
        left.close(first, first.initial_states().iter().copied());
        right.close(second, second.initial_states().iter().copied());
        let choose = |rest: usize| {
            lefts.gather(first, left.members());
            rights.gather(second, right.members());
            lefts.symbols().iter().copied().find(|&symbol| {
                left.close(first, lefts.on(symbol).iter().copied());
                right.close(second, rights.on(symbol).iter().copied());
                let mut endings = self.backward.iter().flat_map(|search| search.reached_at(rest));
                endings.any(|(mut accepting, theirs)| {
                    accepting.any(|state| left.contains(state)) && !theirs.iter().any(|&state| right.contains(state))
                })
            })
        };
        (0..length).rev().map_while(choose).collect()
    }
}

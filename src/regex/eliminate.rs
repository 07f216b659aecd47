//! From an automaton to an expression by eliminating states.

use std::collections::{BTreeMap, BTreeSet};

use super::terms::too_large;
use super::{MAX_SIZE, Syntax, Term, Terms};
use crate::algorithms::{minimize, small_nfas, trim};
use crate::automaton::{Alphabet, Budget, Nfa, Result, StateId};

/// The three automata that may be large share one budget.
const CANDIDATES: usize = 3;
/// Each small NFA may take the work of a construction with this many states.
const SMALL_NFA_EFFORT: usize = 10_000;

/// A simplified expression for the language.
///
/// States are eliminated from the automaton itself and, where they are small, from its minimal DFA,
/// from that of its reversal and from small equivalent NFAs. The shortest result is given.
pub fn by_elimination(nfa: &Nfa, syntax: Syntax, budget: &Budget) -> Result<String> {
    let own = trim(nfa).automaton;
    let attempt = budget.at_most((4 * own.state_count() + 16).min(MAX_SIZE));
    let forward = minimize(&own, &attempt);
    let small = forward.as_ref().map(small_nfas).unwrap_or_default();
    let backward = minimize(&own.reversed(), &attempt).map(|dfa| dfa.reversed());
    let mut candidates: Vec<Nfa> = forward.map(Nfa::from).into_iter().chain([own]).chain(backward).collect();
    candidates.dedup();
    // Each move is a symbol, with an operator beside it.
    candidates.retain(|candidate| candidate.move_count() <= MAX_SIZE / 2);
    let mut best: Option<Result<String>> = None;
    // A small NFA that takes much work will not give a short expression.
    let brief = budget.at_most(SMALL_NFA_EFFORT);
    let small = small.iter().map(|candidate| (candidate, &brief));
    for (candidate, budget) in candidates.iter().map(|candidate| (candidate, budget)).chain(small) {
        let text = Elimination::new(candidate).finish(syntax, budget);
        budget.check_cancelled()?;
        let length = |text: &Result<String>| text.as_ref().map_or(usize::MAX, |text| text.chars().count());
        if best.as_ref().is_none_or(|best| length(&text) < length(best)) {
            best = Some(text);
        }
    }
    best.unwrap_or_else(|| Err(too_large()))
}

/// An automaton with expressions on its arrows. Two states follow those of the source: the only
/// initial one, then the only final one.
#[derive(Clone)]
pub(crate) struct Elimination {
    alphabet: Alphabet,
    pub terms: Terms,
    outgoing: Vec<BTreeMap<StateId, Term>>,
    incoming: Vec<BTreeSet<StateId>>,
    /// For each state, the sizes of the expressions that enter and leave it, loops aside.
    sizes: Vec<[usize; 2]>,
    cost: Vec<Cost>,
    /// The states that remain, cheapest first.
    queue: BTreeSet<(Cost, StateId)>,
}

/// How much text an elimination adds (Delgado and Morais), then how much it touches, which keeps
/// a long chain's pieces balanced.
type Cost = (usize, usize);

/// An arrow that an elimination made or changed.
#[derive(Clone)]
pub(crate) struct Rewritten {
    pub from: StateId,
    pub to: StateId,
    /// The label that it had before.
    pub direct: Term,
    pub raw: Term,
    pub simplified: Term,
}

impl Elimination {
    pub fn new(nfa: &Nfa) -> Self {
        let states = nfa.state_count() + 2;
        let mut this = Self {
            alphabet: nfa.alphabet().clone(),
            terms: Terms::new(),
            outgoing: vec![BTreeMap::new(); states],
            incoming: vec![BTreeSet::new(); states],
            sizes: vec![[0; 2]; states],
            cost: vec![(0, 0); states],
            queue: nfa.states().map(|state| ((0, 0), state)).collect(),
        };
        for from in nfa.states() {
            let mut symbols: BTreeMap<StateId, Vec<Term>> = BTreeMap::new();
            for step in nfa.moves(from) {
                symbols.entry(step.target).or_default().push(this.terms.symbol(step.symbol()));
            }
            for (to, symbols) in symbols {
                let term = this.terms.union(&symbols);
                this.set(from, to, term);
            }
        }
        for &state in nfa.initial_states() {
            this.set(this.start(), state, Term::EMPTY_WORD);
        }
        for state in nfa.final_states() {
            this.set(state, this.end(), Term::EMPTY_WORD);
        }
        for state in nfa.states() {
            this.reprice(state);
        }
        this
    }

    pub fn start(&self) -> StateId {
        StateId::new(self.outgoing.len() - 2)
    }

    pub fn end(&self) -> StateId {
        self.start().shifted(1)
    }

    pub fn label(&self, from: StateId, to: StateId) -> Term {
        self.outgoing[from.index()].get(&to).copied().unwrap_or(Term::NOTHING)
    }

    pub fn arrows(&self) -> impl Iterator<Item = (StateId, StateId, Term)> {
        let rows = self.outgoing.iter().enumerate();
        rows.flat_map(|(from, row)| row.iter().map(move |(&to, &term)| (StateId::new(from), to, term)))
    }

    /// The states that can still be eliminated, cheapest first.
    pub fn remaining(&self) -> impl Iterator<Item = StateId> {
        self.queue.iter().map(|&(_, state)| state)
    }

    /// Gives an arrow another expression for the same words.
    pub fn relabel(&mut self, from: StateId, to: StateId, term: Term) {
        self.set(from, to, term);
        self.reprice(from);
        self.reprice(to);
    }

    fn eliminate(
        &mut self,
        state: StateId,
        budget: &Budget,
        mut observe: impl FnMut(&mut Terms, [Term; 4], (StateId, StateId, Term)),
    ) -> Result<()> {
        self.queue.remove(&(self.cost[state.index()], state));
        let around = self.label(state, state);
        self.set(state, state, Term::NOTHING);
        let sources: Vec<(StateId, Term)> =
            self.incoming[state.index()].iter().map(|&from| (from, self.label(from, state))).collect();
        let targets: Vec<(StateId, Term)> =
            self.outgoing[state.index()].iter().map(|(&to, &term)| (to, term)).collect();
        for &(from, before) in &sources {
            self.set(from, state, Term::NOTHING);
            for &(to, after) in &targets {
                let direct = self.label(from, to);
                let term = self.terms.detour(direct, before, around, after);
                self.set(from, to, self.terms.check_size(term)?);
                self.terms.check_work(CANDIDATES, budget)?;
                observe(&mut self.terms, [direct, before, around, after], (from, to, term));
            }
        }
        for &(to, _) in &targets {
            self.set(state, to, Term::NOTHING);
        }
        for &(neighbour, _) in sources.iter().chain(&targets) {
            self.reprice(neighbour);
        }
        Ok(())
    }

    /// Eliminates a state, and returns the arrows that this has made or changed.
    pub fn eliminate_showing(&mut self, state: StateId, budget: &Budget) -> Result<Vec<Rewritten>> {
        let mut rewritten = Vec::new();
        self.eliminate(state, budget, |terms, [direct, before, around, after], (from, to, simplified)| {
            rewritten.push(Rewritten {
                from,
                to,
                direct,
                raw: terms.raw_detour(direct, before, around, after),
                simplified,
            });
        })?;
        Ok(rewritten)
    }

    pub fn finish(mut self, syntax: Syntax, budget: &Budget) -> Result<String> {
        while let Some(&(_, state)) = self.queue.first() {
            self.eliminate(state, budget, |_, _, _| {})?;
        }
        self.terms.print(self.label(self.start(), self.end()), &self.alphabet, syntax)
    }

    fn set(&mut self, from: StateId, to: StateId, term: Term) {
        let old = if term == Term::NOTHING {
            self.incoming[to.index()].remove(&from);
            self.outgoing[from.index()].remove(&to)
        } else {
            self.incoming[to.index()].insert(from);
            self.outgoing[from.index()].insert(to, term)
        };
        if from != to {
            let (old, new) = (self.weight(old.unwrap_or(Term::NOTHING)), self.weight(term));
            for (state, direction) in [(to, 0), (from, 1)] {
                let size = &mut self.sizes[state.index()][direction];
                *size = *size + new - old;
            }
        }
    }

    fn weight(&self, term: Term) -> usize {
        if matches!(term, Term::NOTHING | Term::EMPTY_WORD) { 0 } else { self.terms.size(term) }
    }

    fn reprice(&mut self, state: StateId) {
        if !self.queue.remove(&(self.cost[state.index()], state)) {
            return;
        }
        let around = self.label(state, state);
        let loops = usize::from(around != Term::NOTHING);
        let (ins, outs) = (self.incoming[state.index()].len() - loops, self.outgoing[state.index()].len() - loops);
        let [entering, leaving] = self.sizes[state.index()];
        let copies = |size: usize, times: usize| size.saturating_mul(times.saturating_sub(1));
        let added = copies(entering, outs)
            .saturating_add(copies(leaving, ins))
            .saturating_add(copies(self.weight(around), ins * outs));
        self.cost[state.index()] = (added.saturating_add((ins * outs).saturating_sub(ins + outs)), entering + leaving);
        self.queue.insert((self.cost[state.index()], state));
    }
}

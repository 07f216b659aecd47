//! Kleene's tables R(i,j,k), entry by entry.

use super::expressions::{Difference, automaton_of, difference};
use super::{Procedure, Refusal};
use crate::algorithms::Runner;
use crate::automaton::{Budget, Nfa, NfaBuilder, Result, StateId, Word};
use crate::regex::{KleeneTable, Term};

#[derive(Clone)]
pub struct Kleene {
    nfa: Nfa,
    /// The entries of the current round, also those that are still to be written.
    pub table: KleeneTable,
    /// The k of that round.
    round: usize,
    /// Its entries row by row. Round 0 is read off the arrows, so it has none to write.
    entries: Vec<Entry>,
    budget: Budget,
}

#[derive(Clone, Copy)]
pub struct Entry {
    pub from: StateId,
    pub to: StateId,
    /// The same entry in the round before.
    pub earlier: Term,
    /// As the recurrence gives it.
    pub raw: Term,
    pub is_written: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Move {
    Write(StateId, StateId, Term),
    NextRound,
}

#[derive(Debug)]
pub enum Mistake {
    /// The entry lacks a word, which is read along these states.
    Lacks(Word, Vec<StateId>),
    Adds(Word),
}

impl Kleene {
    pub fn new(nfa: Nfa, budget: Budget) -> Self {
        Self { table: KleeneTable::new(&nfa), nfa, round: 0, entries: Vec::new(), budget }
    }

    pub fn round(&self) -> usize {
        self.round
    }

    pub fn row(&self, from: StateId) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(move |entry| entry.from == from)
    }

    /// Starts the next round and writes all of it.
    pub fn play_round(&mut self) -> Result<()> {
        self.apply_legal(&Move::NextRound)?;
        while !self.is_round_written() {
            self.play()?;
        }
        Ok(())
    }

    fn is_round_written(&self) -> bool {
        self.entries.iter().all(|entry| entry.is_written)
    }

    fn can_start_round(&self) -> bool {
        self.is_round_written() && self.round < self.nfa.state_count()
    }

    fn start_round(&mut self) -> Result<()> {
        let (through, mut table, mut entries) = (StateId::new(self.round), self.table.clone(), Vec::new());
        for from in self.nfa.states() {
            for to in self.nfa.states() {
                let (earlier, raw) = (table.entry(from, to), table.raw_entry(from, to, through));
                entries.push(Entry { from, to, earlier, raw, is_written: false });
            }
        }
        table.allow(through, &self.budget)?;
        (self.table, self.entries, self.round) = (table, entries, self.round + 1);
        Ok(())
    }

    /// The paths that an entry stands for. Their two ends are copies, which come after the states themselves.
    fn paths(&self, from: StateId, to: StateId) -> Nfa {
        let (mut builder, start) = (NfaBuilder::new(self.nfa.alphabet().clone()), StateId::new(self.nfa.state_count()));
        let end = start.shifted(1);
        builder.set_initial(start);
        builder.set_final(end);
        if from == to {
            builder.set_final(start);
        }
        for (copy, state) in self.nfa.states().take(self.round).map(|state| (state, state)).chain([(start, from)]) {
            for step in self.nfa.moves(state) {
                let passed = (step.target.index() < self.round).then_some(step.target);
                for target in passed.into_iter().chain((step.target == to).then_some(end)) {
                    builder.add_move(copy, step.symbol(), target);
                }
            }
        }
        builder.build()
    }

    fn check(&self, from: StateId, to: StateId, given: Term) -> Result<Option<Mistake>> {
        if given == self.table.entry(from, to) {
            return Ok(None);
        }
        let (given, paths) =
            (automaton_of(&self.table.terms, given, self.nfa.alphabet(), &self.budget)?, self.paths(from, to));
        Ok(difference(&given, &paths, &self.budget)?.map(|difference| match difference {
            Difference::Adds(word) => Mistake::Adds(word),
            Difference::Lacks(word) => {
                let (_, moves) = Runner::new(&paths).run(&word).accepting_path(&paths, &word).unwrap_or_default();
                let visited =
                    moves.iter().map(|(_, step)| if step.target.index() < self.round { step.target } else { to });
                Mistake::Lacks(word, [from].into_iter().chain(visited).collect())
            }
        }))
    }
}

impl Procedure for Kleene {
    type Move = Move;
    type Mistake = Mistake;

    fn legal_moves(&self) -> impl Iterator<Item = Move> {
        let open = self.entries.iter().filter(|entry| !entry.is_written);
        let writes = open.map(|&Entry { from, to, .. }| Move::Write(from, to, self.table.entry(from, to)));
        writes.chain(self.can_start_round().then_some(Move::NextRound))
    }

    fn apply(&mut self, step: &Move) -> Result<(), Refusal<Mistake>> {
        match *step {
            Move::NextRound if self.can_start_round() => Ok(self.start_round()?),
            Move::NextRound => Err(Refusal::OutOfTurn),
            Move::Write(from, to, term) => {
                let is_meant = |entry: &Entry| (entry.from, entry.to) == (from, to) && !entry.is_written;
                let index = self.entries.iter().position(is_meant).ok_or(Refusal::OutOfTurn)?;
                if let Some(mistake) = self.check(from, to, term)? {
                    return Err(Refusal::Mistake(mistake));
                }
                self.entries[index].is_written = true;
                self.table.rewrite(from, to, term);
                Ok(())
            }
        }
    }
}

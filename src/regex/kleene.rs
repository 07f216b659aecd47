//! From an automaton to an expression by Kleene's table.

use super::{Syntax, Term, Terms};
use crate::algorithms::trim;
use crate::automaton::{Budget, Error, Nfa, Result, StateId};

/// The table has n² entries in each of n rounds.
const MAX_STATES: usize = 300;

/// A simplified expression for the language, as the sum of R(i,f,n) over initial i and final f.
pub fn by_kleene_table(nfa: &Nfa, syntax: Syntax, budget: &Budget) -> Result<String> {
    let nfa = trim(nfa).automaton;
    if nfa.state_count() > MAX_STATES {
        return Err(Error::TooLarge(format!(
            "Kleene's table is limited to {MAX_STATES} states; use state elimination"
        )));
    }
    let mut table = KleeneTable::new(&nfa);
    for state in nfa.states() {
        table.allow(state, budget)?;
    }
    let language = table.language(&nfa);
    table.terms.print(language, nfa.alphabet(), syntax)
}

/// R(i,j,k) for one k: the words that lead from i to j through states before k only.
#[derive(Clone)]
pub(crate) struct KleeneTable {
    pub terms: Terms,
    entries: Vec<Vec<Term>>,
}

impl KleeneTable {
    /// The table for k = 0.
    pub fn new(nfa: &Nfa) -> Self {
        let mut terms = Terms::new();
        let mut entry = |from: StateId, to: StateId| {
            let symbols = nfa.moves(from).iter().filter(|step| step.target == to).map(|step| step.symbol());
            let parts: Vec<Term> =
                symbols.chain((from == to).then_some(None)).map(|symbol| terms.symbol(symbol)).collect();
            terms.union(&parts)
        };
        let entries = nfa.states().map(|from| nfa.states().map(|to| entry(from, to)).collect()).collect();
        Self { terms, entries }
    }

    pub fn entry(&self, from: StateId, to: StateId) -> Term {
        self.entries[from.index()][to.index()]
    }

    /// Gives an entry another expression for the same words.
    pub fn rewrite(&mut self, from: StateId, to: StateId, term: Term) {
        self.entries[from.index()][to.index()] = term;
    }

    /// The next round's entry, as the recurrence writes it.
    pub fn raw_entry(&mut self, from: StateId, to: StateId, through: StateId) -> Term {
        self.terms.raw_detour(
            self.entry(from, to),
            self.entry(from, through),
            self.entry(through, through),
            self.entry(through, to),
        )
    }

    /// The next round, in which paths may also pass through this state.
    pub fn allow(&mut self, through: StateId, budget: &Budget) -> Result<()> {
        let onward = self.entries[through.index()].clone();
        for row in &mut self.entries {
            let before = row[through.index()];
            for (entry, &after) in row.iter_mut().zip(&onward) {
                if before != Term::NOTHING && after != Term::NOTHING {
                    *entry = self.terms.detour(*entry, before, onward[through.index()], after);
                    self.terms.check_work(1, budget)?;
                }
            }
        }
        Ok(())
    }

    pub fn language(&mut self, nfa: &Nfa) -> Term {
        let ends = nfa.initial_states().iter().flat_map(|&from| nfa.final_states().map(move |to| (from, to)));
        let parts: Vec<Term> = ends.map(|(from, to)| self.entry(from, to)).collect();
        self.terms.union(&parts)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_expression_is_not_blamed_on_the_state_limit() {
        let mut random = fastrand::Rng::with_seed(1);
        let moves = |state| format!("{state} {} a\n{state} {} b\n", (state + 1) % 150, random.usize(..150));
        let nfa = crate::samples::diagram(&((0..150).map(moves).collect::<String>() + "0\n")).machine().nfa;
        for method in [by_kleene_table, crate::regex::by_elimination] {
            let refusal = method(&nfa, Syntax::Textbook, &Budget::default().at_most(1)).unwrap_err().to_string();
            assert!(refusal.starts_with("the expression would be too long"), "{refusal}");
        }
    }
}

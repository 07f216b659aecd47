//! Symbols that act alike everywhere, as most bytes do in a pattern, can share one column.

use foldhash::HashMap;

use crate::automaton::{Alphabet, Budget, Dfa, Input, Move, Nfa, Result, Rows, StateId, Symbol};

pub(super) struct SymbolClasses {
    whole: Alphabet,
    /// The symbols of each class. Classes are in the order of their first symbols, so a
    /// breadth-first numbering of states comes out the same.
    members: Vec<Vec<Symbol>>,
}

/// The symbols, grouped by the moves that they have, in the order of each group's first symbol.
pub(super) fn alike_symbols(nfa: &Nfa) -> Vec<Vec<Symbol>> {
    let mut moves_on: Vec<Vec<(StateId, StateId)>> = vec![Vec::new(); nfa.alphabet().len()];
    for (from, step) in nfa.transitions() {
        if let Some(symbol) = step.symbol() {
            moves_on[symbol.index()].push((from, step.target));
        }
    }
    let (mut class_of, mut members) = (HashMap::default(), Vec::<Vec<Symbol>>::new());
    for (symbol, moves) in nfa.alphabet().symbols().zip(&moves_on) {
        let class = *class_of.entry(moves).or_insert(members.len());
        members.resize(members.len().max(class + 1), Vec::new());
        members[class].push(symbol);
    }
    members
}

impl SymbolClasses {
    /// `None` if no two symbols act alike.
    pub fn of(nfa: &Nfa) -> Option<Self> {
        let members = alike_symbols(nfa);
        (members.len() < nfa.alphabet().len()).then(|| Self { whole: nfa.alphabet().clone(), members })
    }

    /// The automaton over the first symbol of each class.
    pub fn reduced(&self, nfa: &Nfa) -> Nfa {
        let mut class_of: Vec<Option<Input>> = vec![None; self.whole.len()];
        for (class, members) in self.members.iter().enumerate() {
            class_of[members[0].index()] = Some(Symbol::new(class).into());
        }
        let reduced = |step: &Move| {
            Some(Move::new(step.symbol().map_or(Some(Input::EMPTY), |symbol| class_of[symbol.index()])?, step.target))
        };
        let mut moves = Rows::default();
        for row in nfa.rows().iter() {
            moves.push_row(row.iter().filter_map(reduced));
        }
        let alphabet = Alphabet::new(self.members.iter().map(|members| self.whole.name(members[0])));
        Nfa::from_rows(alphabet, moves, nfa.initial_states().to_vec(), nfa.finals().to_vec())
    }

    /// A DFA over the classes, over the whole alphabet again.
    pub fn expanded(&self, dfa: &Nfa, budget: &Budget) -> Result<Dfa> {
        let mut moves = Rows::default();
        for row in dfa.rows().iter() {
            moves.push_row(row.iter().flat_map(|step| {
                self.members[step.input.index()].iter().map(|&symbol| Move::new(symbol, step.target))
            }));
            budget.check_entries(moves.items().len())?;
        }
        Ok(Dfa::new_unchecked(Nfa::from_rows(
            self.whole.clone(),
            moves.sorted_and_deduplicated(),
            dfa.initial_states().to_vec(),
            dfa.finals().to_vec(),
        )))
    }
}

//! Which source states each state of a result comes from.

use super::id_table::PairIds;
use super::over_one_alphabet;
use crate::automaton::{Budget, Nfa, Result, Rows, StateId};

/// For each state of a result, the source states that it comes from.
///
/// The states of a second operand are numbered after those of the first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Origin(Rows<StateId>);

/// What a construction gives: the automaton, and where its states come from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Built {
    /// The result.
    pub automaton: Nfa,
    /// The source states that each of its states comes from.
    pub origin: Origin,
}

impl Origin {
    /// Links each state of `result` to the states of `source` that one word reaches along with it.
    ///
    /// These are the subsets of [`determinize`](super::determinize), the classes of
    /// [`minimize`](super::minimize) and the pairs of [`product`](super::product), which therefore
    /// keep no origin themselves, so that a large result costs nothing extra unless it is named.
    pub fn by_words(source: &Nfa, result: &Nfa, budget: &Budget) -> Result<Self> {
        let pairs = reachable_pairs(result, source, budget)?;
        Ok(Self(Rows::grouped(result.state_count(), || pairs.iter().copied()).sorted_and_deduplicated()))
    }

    /// The source states that a state of the result comes from, in order. A fresh state has none.
    pub fn of(&self, state: StateId) -> &[StateId] {
        self.0.row(state)
    }

    pub(crate) fn from_rows<Row: IntoIterator<Item = StateId>>(rows: impl IntoIterator<Item = Row>) -> Self {
        let mut origin = Rows::default();
        for row in rows {
            origin.push_row(row);
        }
        Self(origin)
    }
}

impl Built {
    /// The first `kept` states are those of the source; any others are fresh.
    pub(crate) fn extending(kept: usize, automaton: Nfa) -> Self {
        let origin = Origin::from_rows(automaton.states().map(|state| (state.index() < kept).then_some(state)));
        Self { automaton, origin }
    }

    pub(crate) fn on_same_states(automaton: Nfa) -> Self {
        Self::extending(automaton.state_count(), automaton)
    }
}

/// The pairs of states that some word reaches in both automata.
pub(crate) fn reachable_pairs(first: &Nfa, second: &Nfa, budget: &Budget) -> Result<Vec<(StateId, StateId)>> {
    /// A pair and its slot in the table take about as much memory as this many moves.
    const ENTRIES_PER_PAIR: usize = 4;
    let (first, second) = over_one_alphabet(first, second);
    let mut ids = PairIds::new();
    let mut steps = 0;
    let mut visit = |ids: &mut PairIds, pair| {
        ids.intern(pair);
        steps += ENTRIES_PER_PAIR;
        budget.check_steps(steps)?;
        budget.check_entries(ids.pairs.len() * ENTRIES_PER_PAIR)
    };
    for &p in first.initial_states() {
        for &q in second.initial_states() {
            visit(&mut ids, (p, q))?;
        }
    }
    let mut next = 0;
    while let Some(&(p, q)) = ids.pairs.get(next) {
        next += 1;
        for step in first.empty_moves(p) {
            visit(&mut ids, (step.target, q))?;
        }
        for step in second.empty_moves(q) {
            visit(&mut ids, (p, step.target))?;
        }
        for right in second.symbol_moves(q) {
            let alike = first.moves_on(p, right.input);
            for left in alike {
                visit(&mut ids, (left.target, right.target))?;
            }
        }
    }
    Ok(ids.pairs)
}

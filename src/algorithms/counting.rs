//! Counting words exactly. Paths are counted in a DFA, since those of an NFA overcount.

use num_bigint::BigUint;

use super::{find_cycle, minimize};
use crate::automaton::{Budget, Nfa, Result, StateId};

/// The number of accepted words, in decimal; `None` if there are infinitely many.
///
/// ```
/// use nerode::{Budget, algorithms::count_words, regex::{Regex, Syntax}};
///
/// let budget = Budget::default();
/// let nfa = Regex::parse("(a+b+ε)^100", Syntax::Textbook)?.thompson(&budget)?;
/// assert_eq!(count_words(&nfa, &budget)?, Some((2_u128.pow(101) - 1).to_string()));
/// # Ok::<(), nerode::Error>(())
/// ```
pub fn count_words(nfa: &Nfa, budget: &Budget) -> Result<Option<String>> {
    if find_cycle(nfa).is_some() {
        return Ok(None);
    }
    let dfa = minimize(nfa, budget)?;
    let mut paths = Paths::from_initial_state(&dfa);
    let mut total = BigUint::ZERO;
    for state in topological_order(&dfa) {
        let count = std::mem::take(&mut paths.to[state.index()]);
        paths.pass_on(&dfa, state, &count, budget)?;
        if dfa.is_final(state) {
            total += count;
        }
    }
    Ok(Some(total.to_string()))
}

/// The number of accepted words of each length from 0 to `longest`, in decimal.
pub fn count_by_length(nfa: &Nfa, longest: usize, budget: &Budget) -> Result<Vec<String>> {
    budget.check_entries(longest.saturating_mul(8))?;
    let dfa = minimize(nfa, budget)?;
    let mut paths = Paths::from_initial_state(&dfa);
    let (mut counts, mut digits) = (Vec::new(), 0);
    for _ in 0..=longest {
        let shorter = std::mem::replace(&mut paths.to, vec![BigUint::ZERO; dfa.state_count()]);
        let count = dfa.final_states().map(|state| &shorter[state.index()]).sum::<BigUint>().to_string();
        digits += count.len();
        budget.check_entries(digits)?;
        counts.push(count);
        for state in dfa.states() {
            paths.pass_on(&dfa, state, &shorter[state.index()], budget)?;
        }
    }
    Ok(counts)
}

struct Paths {
    to: Vec<BigUint>,
    steps: usize,
}

impl Paths {
    fn from_initial_state(dfa: &Nfa) -> Self {
        Self { to: dfa.states().map(|state| u8::from(dfa.is_initial(state)).into()).collect(), steps: 0 }
    }

    fn pass_on(&mut self, dfa: &Nfa, state: StateId, count: &BigUint, budget: &Budget) -> Result<()> {
        for step in dfa.moves(state) {
            self.to[step.target.index()] += count;
        }
        self.steps += (dfa.moves(state).len() + 1) * (count.bits() as usize / 64 + 4);
        budget.check_steps(self.steps)
    }
}

/// The states so that every move goes forwards. Those on or after a cycle are left out.
pub(crate) fn topological_order(nfa: &Nfa) -> Vec<StateId> {
    let mut waiting_for = vec![0_u32; nfa.state_count()];
    for step in nfa.rows().items() {
        waiting_for[step.target.index()] += 1;
    }
    let mut order: Vec<StateId> = nfa.states().filter(|state| waiting_for[state.index()] == 0).collect();
    let mut next = 0;
    while let Some(&state) = order.get(next) {
        next += 1;
        for step in nfa.moves(state) {
            waiting_for[step.target.index()] -= 1;
            if waiting_for[step.target.index()] == 0 {
                order.push(step.target);
            }
        }
    }
    order
}

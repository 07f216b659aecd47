//! The constructions that join automata end to start, and reversal.

use super::{Built, Origin, over_one_alphabet};
use crate::automaton::{Budget, Nfa, NfaBuilder, Result, StateId};

/// The words `uv` with `u` from the first language and `v` from the second.
pub fn concatenate(first: &Nfa, second: &Nfa, budget: &Budget) -> Result<Built> {
    let (first, second) = over_one_alphabet(first, second);
    let states = first.state_count() + second.state_count();
    budget.check_states(states)?;
    Ok(Built::extending(states, chain(&first, [&*second].into_iter())))
}

/// The words made of exactly `exponent` words of the language; for 0, just the empty word.
pub fn power(nfa: &Nfa, exponent: usize, budget: &Budget) -> Result<Built> {
    if exponent == 0 {
        let mut builder = NfaBuilder::new(nfa.alphabet().clone());
        let only = builder.add_state();
        builder.set_initial(only);
        builder.set_final(only);
        return Ok(Built::extending(0, builder.build()));
    }
    let copies = nfa.state_count().saturating_mul(exponent);
    budget.check_states(copies.max(exponent))?;
    budget.check_entries(nfa.move_count().saturating_mul(exponent))?;
    let automaton = chain(nfa, std::iter::repeat_n(nfa, exponent - 1));
    let original = |state: StateId| (state.index() < copies).then(|| StateId::new(state.index() % nfa.state_count()));
    Ok(Built { origin: Origin::from_rows(automaton.states().map(original)), automaton })
}

/// The words made of one or more words of the language.
pub fn plus(nfa: &Nfa) -> Built {
    let mut builder = repeating(nfa);
    for &state in nfa.initial_states() {
        builder.set_initial(state);
    }
    Built::extending(nfa.state_count(), builder.build())
}

/// The words made of any number of words of the language. Its initial state is fresh.
pub fn star(nfa: &Nfa) -> Built {
    let mut builder = repeating(nfa);
    let start = builder.add_state();
    builder.set_initial(start);
    builder.set_final(start);
    for &state in nfa.initial_states() {
        builder.add_move(start, None, state);
    }
    Built::extending(nfa.state_count(), builder.build())
}

/// The words of the language, read backwards.
pub fn reverse(nfa: &Nfa) -> Built {
    Built::on_same_states(nfa.reversed())
}

/// The same language with one initial state that no move enters. A DFA stays one.
pub fn single_initial(nfa: &Nfa) -> Built {
    if let &[only] = nfa.initial_states()
        && nfa.transitions().all(|(_, step)| step.target != only)
    {
        return Built::on_same_states(nfa.clone());
    }
    let mut builder = with_finals_of(nfa);
    let start = builder.add_state();
    builder.set_initial(start);
    for &old in nfa.initial_states() {
        for step in nfa.moves(old) {
            builder.add_move(start, step.symbol(), step.target);
        }
        if nfa.is_final(old) {
            builder.set_final(start);
        }
    }
    Built::extending(nfa.state_count(), builder.build())
}

fn with_finals_of(nfa: &Nfa) -> NfaBuilder {
    let mut builder = NfaBuilder::new(nfa.alphabet().clone());
    builder.add_copy(nfa);
    for state in nfa.final_states() {
        builder.set_final(state);
    }
    builder
}

fn repeating(nfa: &Nfa) -> NfaBuilder {
    let mut builder = with_finals_of(nfa);
    join(&mut builder, &nfa.final_states().collect::<Vec<_>>(), nfa.initial_states());
    builder
}

/// The copies come first and in order; any joining states follow them.
fn chain<'a>(first: &'a Nfa, rest: impl Iterator<Item = &'a Nfa> + Clone) -> Nfa {
    let mut builder = NfaBuilder::new(first.alphabet().clone());
    builder.add_copy(first);
    let shifts: Vec<usize> = rest.clone().map(|part| builder.add_copy(part)).collect();
    for &state in first.initial_states() {
        builder.set_initial(state);
    }
    let mut ends: Vec<StateId> = first.final_states().collect();
    for (part, shift) in rest.zip(shifts) {
        let starts: Vec<StateId> = part.initial_states().iter().map(|state| state.shifted(shift)).collect();
        join(&mut builder, &ends, &starts);
        ends = part.final_states().map(|state| state.shifted(shift)).collect();
    }
    for state in ends {
        builder.set_final(state);
    }
    builder.build()
}

/// Empty moves from each end to each start, through a fresh state where that takes fewer.
fn join(builder: &mut NfaBuilder, ends: &[StateId], starts: &[StateId]) {
    if ends.len().saturating_mul(starts.len()) > ends.len() + starts.len() {
        let hub = builder.add_state();
        for &end in ends {
            builder.add_move(end, None, hub);
        }
        for &start in starts {
            builder.add_move(hub, None, start);
        }
    } else {
        for &end in ends {
            for &start in starts {
                builder.add_move(end, None, start);
            }
        }
    }
}

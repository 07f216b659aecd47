//! Inputs that the tests of several modules share.

use std::sync::Arc;

use crate::automaton::{Alphabet, Budget, Nfa, NfaBuilder, StateId};
use crate::diagram::{Diagram, Document, label};
use crate::formats::{ReadOptions, read};

/// A file of `saved/`, or else the text of an expression or of any file.
pub fn document(name_or_text: &str) -> Document {
    let saved = std::fs::read(format!("{}/saved/{name_or_text}.json", env!("CARGO_MANIFEST_DIR")));
    read(saved.as_deref().unwrap_or(name_or_text.as_bytes()), &ReadOptions::default()).unwrap().document
}

pub fn diagram(name_or_text: &str) -> Arc<Diagram> {
    document(name_or_text).diagram(&Budget::default()).unwrap()
}

/// With empty moves, any number of initial states, and sometimes no state at all.
pub fn random_nfa(random: &mut fastrand::Rng, symbols: &[&str], most_states: usize) -> Nfa {
    let alphabet = Alphabet::new(symbols);
    let (mut builder, count) = (NfaBuilder::new(alphabet.clone()), random.usize(..=most_states));
    let states: Vec<StateId> = (0..count).map(|_| builder.add_state()).collect();
    for state in states {
        if state.index() == 0 && random.u8(..8) > 0 || random.u8(..6) == 0 {
            builder.set_initial(state);
        }
        if random.u8(..3) == 0 {
            builder.set_final(state);
        }
        for _ in 0..random.usize(..4) {
            let symbol = random.choice(alphabet.symbols()).filter(|_| random.u8(..6) > 0);
            builder.add_move(state, symbol, StateId::new(random.usize(..count)));
        }
    }
    builder.build()
}

/// The states and arrows as text, such as `→p *q | p a q`.
pub fn sketch(diagram: &Diagram) -> String {
    let states = diagram.states.values().map(|state| {
        format!("{}{}{}", if state.is_initial { "→" } else { "" }, if state.is_final { "*" } else { "" }, state.name)
    });
    let arrows = diagram.arrows.iter().map(|(ends, arrow)| {
        format!("| {} {} {}", diagram.name(ends.from), label::text(&arrow.readings), diagram.name(ends.to))
    });
    states.chain(arrows).collect::<Vec<_>>().join(" ")
}

/// In textbook syntax, with six operands.
pub fn random_expression(random: &mut fastrand::Rng) -> String {
    let mut parts: Vec<String> = (0..6).map(|_| ["a", "b", "c", "ε", "∅"][random.usize(..5)].to_owned()).collect();
    while let Some(last) = parts.pop() {
        let Some(other) = random.choice(&mut parts) else { return last };
        let repeat = ["", "", "*", "^+", "^2"][random.usize(..5)];
        *other = format!("({other}{}{last}){repeat}", if random.bool() { "+" } else { "" });
    }
    String::new()
}

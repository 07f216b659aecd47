//! An automaton with names but no drawing, and the way between it and a diagram.

use std::collections::BTreeMap;

use super::{Arrow, Diagram, Ends, Key, Lettering, Names, Reading, State, Text, UniqueNames};
use crate::automaton::{Error, Move, Nfa, Result, StateId, TwoWay};

#[derive(Clone, Debug, PartialEq)]
pub struct Machine {
    pub nfa: Nfa,
    pub names: Names,
}

impl Machine {
    pub fn unnamed(nfa: impl Into<Nfa>) -> Self {
        Self { nfa: nfa.into(), names: Names::Default }
    }

    /// Repeated names are made unique.
    pub fn named(nfa: impl Into<Nfa>, mut name_of: impl FnMut(StateId) -> String) -> Self {
        let (nfa, mut unique) = (nfa.into(), UniqueNames::default());
        Self { names: Names::Listed(nfa.states().map(|state| unique.claim(&name_of(state))).collect()), nfa }
    }

    pub fn name(&self, state: StateId) -> Text {
        self.names.of(state)
    }

    pub fn all_names(&self) -> impl Iterator<Item = Text> {
        self.nfa.states().map(|state| self.name(state))
    }

    /// The same automaton with its names and its legend set in this way.
    pub fn lettered(&self, lettering: Lettering) -> Self {
        Self { nfa: self.nfa.clone(), names: self.names.lettered(self.nfa.state_count(), lettering) }
    }

    pub fn state_named(&self, name: &str) -> Result<StateId> {
        let found = self.nfa.states().find(|&state| &*self.name(state) == name);
        found.ok_or_else(|| Error::invalid(format!("there is no state “{name}”")))
    }

    pub fn is_drawable(&self) -> bool {
        self.nfa.state_count() <= Diagram::MAX_DRAWN_STATES && self.nfa.move_count() <= Diagram::MAX_DRAWN_MOVES
    }

    /// A state as a diagram holds it, without a place.
    pub fn state(&self, id: StateId) -> State {
        let (is_initial, is_final) = (self.nfa.is_initial(id), self.nfa.is_final(id));
        State { is_initial, is_final, origin: self.names.origin_of(id), ..State::named(self.name(id)) }
    }

    /// A diagram without places, whose keys equal the states' ids.
    pub fn diagram(&self) -> Diagram {
        let nfa = &self.nfa;

        let mut arrows: BTreeMap<Ends, Arrow> = BTreeMap::new();
        for from in nfa.states() {
            for step in nfa.empty_moves(from).iter().chain(nfa.symbol_moves(from)) {
                let symbol = step.symbol().map(|symbol| nfa.alphabet().shared_name(symbol));
                arrows.entry(Ends::new(from, step.target)).or_default().readings.push(Reading { symbol, head: None });
            }
        }
        let mut diagram = Diagram {
            states: nfa.states().map(|id| (id.into(), self.state(id))).collect(),
            arrows,
            ..Diagram::default()
        };
        diagram.declare(nfa.alphabet().names());
        diagram
    }
}

impl Diagram {
    /// The key of each state id: ids follow the order of the keys.
    pub fn keys(&self) -> Vec<Key> {
        self.states.keys().copied().collect()
    }

    /// The automaton that is drawn. Head moves are left out; see [`two_way`](Self::two_way).
    pub fn machine(&self) -> Machine {
        let (alphabet, keys) = (self.alphabet(), self.keys());
        let id = |key: Key| StateId::new(keys.partition_point(|&other| other < key));
        let mut transitions = Vec::new();
        for (ends, arrow) in &self.arrows {
            let symbol = |reading: &Reading| reading.symbol.as_ref().and_then(|name| alphabet.symbol(name));
            transitions
                .extend(arrow.readings.iter().map(|reading| (id(ends.from), Move::new(symbol(reading), id(ends.to)))));
        }
        let initial = self.states.iter().filter(|(_, state)| state.is_initial).map(|(&key, _)| id(key)).collect();
        let finals = self.states.values().map(|state| state.is_final).collect();
        let names = if self.has_legend() {
            Names::WithLegend(self.states.values().map(|state| (state.name.clone(), state.origin.clone())).collect())
        } else {
            Names::Listed(self.states.values().map(|state| state.name.clone()).collect())
        };
        Machine { nfa: Nfa::from_transitions(alphabet, &transitions, initial, finals), names }
    }

    /// The two-way automaton that is drawn, or what keeps the drawing from being one.
    pub fn two_way(&self) -> Result<TwoWay> {
        let dense = self.renumbered();
        let alphabet = dense.alphabet();
        let initial: Vec<Key> =
            dense.states.iter().filter(|(_, state)| state.is_initial).map(|(&key, _)| key).collect();
        let [initial] = initial[..] else {
            return Err(Error::invalid(format!(
                "a two-way automaton needs exactly one initial state, and this has {}",
                initial.len()
            )));
        };
        let mut machine = TwoWay::new(alphabet.clone(), initial.dense_id());
        for (key, _) in dense.states.iter().filter(|(_, state)| state.is_final) {
            machine.set_final(key.dense_id());
        }
        for (ends, reading) in dense.transitions() {
            let name = dense.name(ends.from);
            let (Some(symbol), Some(head)) =
                (reading.symbol.as_ref().and_then(|name| alphabet.symbol(name)), reading.head)
            else {
                return Err(Error::invalid(format!(
                    "state “{name}” has an empty move, which a two-way automaton cannot have"
                )));
            };
            if machine.step(ends.from.dense_id(), symbol).is_some() {
                let symbol = alphabet.name(symbol);
                return Err(Error::invalid(format!(
                    "state “{name}” has two moves on “{symbol}”, but a two-way automaton must be deterministic"
                )));
            }
            machine.set_move(ends.from.dense_id(), symbol, ends.to.dense_id(), head);
        }
        Ok(machine)
    }
}

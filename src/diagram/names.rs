//! The names of an automaton's states.

use foldhash::{HashMap, HashSet};

use super::{Diagram, Lettering, Text};
use crate::automaton::{StateId, state_ids};

/// The name of the empty subset, and so of the trap.
pub const EMPTY_SET: &str = "∅";

/// State names, which are formatted only when they are asked for.
#[derive(Clone, Debug, PartialEq)]
pub enum Names {
    /// `q0`, `q1`, …
    Default,
    /// Consecutive numbers from this one.
    CountedFrom(usize),
    Numbers(Vec<u32>),
    Listed(Vec<Text>),
    /// Each name with what it stands for, if anything.
    WithLegend(Vec<(Text, Option<Text>)>),
}

impl Names {
    pub fn of(&self, state: StateId) -> Text {
        match self {
            Self::Default => format!("q{}", state.index()).into(),
            Self::CountedFrom(first) => (first + state.index()).to_string().into(),
            Self::Numbers(numbers) => numbers[state.index()].to_string().into(),
            Self::Listed(names) => names[state.index()].clone(),
            Self::WithLegend(names) => names[state.index()].0.clone(),
        }
    }

    /// What a state's short name stands for.
    pub fn origin_of(&self, state: StateId) -> Option<Text> {
        if let Self::WithLegend(names) = self { names[state.index()].1.clone() } else { None }
    }

    /// The first `count` names and their legend, set in this way.
    pub fn lettered(&self, count: usize, lettering: Lettering) -> Self {
        let set = |name: Text| Text::from(lettering.apply(&name));
        Self::WithLegend(state_ids(count).map(|state| (set(self.of(state)), self.origin_of(state).map(set))).collect())
    }

    /// `{p,q}`, or `∅`.
    pub fn of_set(&self, states: &[StateId]) -> String {
        set_name(states.iter().map(|&state| self.of(state)))
    }
}

/// Braces never nest, so a set of sets is written `[{p,q},{r}]`.
pub fn set_name(names: impl IntoIterator<Item = Text>) -> String {
    let members = names.into_iter().collect::<Vec<_>>().join(",");
    match &*members {
        "" => EMPTY_SET.to_owned(),
        _ if members.contains('{') => format!("[{members}]"),
        _ => format!("{{{members}}}"),
    }
}

/// Makes names unique by marking repeats: `p`, `p′`, `p″`, then `p_4`.
#[derive(Default)]
pub struct UniqueNames {
    taken: HashSet<Text>,
    repeats: HashMap<Text, usize>,
}

impl UniqueNames {
    pub fn of(diagram: &Diagram) -> Self {
        Self { taken: diagram.states.values().map(|state| state.name.clone()).collect(), ..Self::default() }
    }

    pub fn claim(&mut self, wanted: &str) -> Text {
        let mut name = Text::from(wanted);
        while !self.taken.insert(name.clone()) {
            let repeats = self.repeats.entry(wanted.into()).or_insert(1);
            *repeats += 1;
            name = match *repeats {
                2 => format!("{wanted}′"),
                3 => format!("{wanted}″"),
                more => format!("{wanted}_{more}"),
            }
            .into();
        }
        name
    }

    /// The first of `q0`, `q1`, … that is free.
    pub fn claim_numbered(&mut self, prefix: &str) -> Text {
        let next = self.repeats.entry(format!("{prefix}\0").into()).or_insert(0);
        loop {
            let name = Text::from(format!("{prefix}{next}"));
            *next += 1;
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}

//! The kinds of exercise.

use serde::{Deserialize, Serialize};

use crate::explain::{Need, Wants};

/// The names in kebab case are stored with unfinished practice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Run,
    RemoveEpsilon,
    Subsets,
    Product,
    TableFilling,
    Refinement,
    Elimination,
    Kleene,
    SeparateStates,
    SeparateAutomata,
    /// The pumping game, where the student tries to show that the language is not regular.
    PumpingAttack,
    PumpingDefence,
    MyhillNerode,
}

impl Kind {
    pub const EXERCISES: [Self; 10] = [
        Self::Run,
        Self::RemoveEpsilon,
        Self::Subsets,
        Self::Product,
        Self::TableFilling,
        Self::Refinement,
        Self::Elimination,
        Self::Kleene,
        Self::SeparateStates,
        Self::SeparateAutomata,
    ];
    pub const GAMES: [Self; 3] = [Self::PumpingAttack, Self::PumpingDefence, Self::MyhillNerode];

    pub fn title(self) -> &'static str {
        match self {
            Self::Run => "Running a word, set by set",
            Self::RemoveEpsilon => "ε-closures and removing empty moves",
            Self::Subsets => "The subset construction",
            Self::Product => "The product of two DFAs",
            Self::TableFilling => "Minimizing by table filling",
            Self::Refinement => "Minimizing by partition refinement",
            Self::Elimination => "Eliminating states",
            Self::Kleene => "A row of Kleene's table",
            Self::SeparateStates => "Telling states apart",
            Self::SeparateAutomata => "Telling automata apart",
            Self::PumpingAttack => "Pumping game: you pump",
            Self::PumpingDefence => "Pumping game: you split",
            Self::MyhillNerode => "Myhill–Nerode game",
        }
    }

    pub fn tab_title(self) -> String {
        let topic = match self {
            Self::Run => "a run",
            Self::RemoveEpsilon => "empty moves",
            Self::Subsets => "subsets",
            Self::Product => "product",
            Self::TableFilling => "table filling",
            Self::Refinement => "refinement",
            Self::Elimination => "elimination",
            Self::Kleene => "Kleene's table",
            Self::SeparateStates => "two states",
            Self::SeparateAutomata => "two automata",
            Self::PumpingAttack | Self::PumpingDefence | Self::MyhillNerode => return self.title().to_owned(),
        };
        format!("Practice: {topic}")
    }

    /// The exercise in which the student does what a topic of `explain` shows.
    pub fn for_topic(name: &str) -> Option<Self> {
        Some(match name {
            "run" => Self::Run,
            "remove-epsilon" => Self::RemoveEpsilon,
            "subsets" => Self::Subsets,
            "product" => Self::Product,
            "table-filling" => Self::TableFilling,
            "refinement" => Self::Refinement,
            "elimination" => Self::Elimination,
            "kleene" => Self::Kleene,
            "classes" => Self::SeparateStates,
            "equivalence" | "inclusion" => Self::SeparateAutomata,
            "pumping" => Self::PumpingDefence,
            _ => return None,
        })
    }

    pub fn is_game(self) -> bool {
        Self::GAMES.contains(&self)
    }

    /// Whether it ends with something new. The others end with the automaton that was given.
    pub fn builds_result(self) -> bool {
        matches!(
            self,
            Self::RemoveEpsilon
                | Self::Subsets
                | Self::Product
                | Self::TableFilling
                | Self::Refinement
                | Self::Elimination
        )
    }

    /// What it takes besides one automaton.
    pub fn wants(self) -> Wants {
        match self {
            Self::Run => Wants::Word,
            Self::Product | Self::SeparateAutomata => Wants::SecondAutomaton,
            _ => Wants::Nothing,
        }
    }

    /// The kind of automaton that it works on, and the most states that a person would work through.
    pub(super) fn need(self) -> (Need, usize) {
        match self {
            Self::Run | Self::SeparateAutomata => (Need::AnyAutomaton, 60),
            Self::RemoveEpsilon | Self::Subsets | Self::Elimination | Self::SeparateStates => (Need::AnyAutomaton, 24),
            Self::Kleene => (Need::AnyAutomaton, 6),
            Self::TableFilling => (Need::CompleteDfaToMinimize, 16),
            Self::Refinement => (Need::CompleteDfaToMinimize, 24),
            Self::Product | Self::PumpingAttack | Self::PumpingDefence | Self::MyhillNerode => (Need::CompleteDfa, 24),
        }
    }
}

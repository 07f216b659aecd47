//! The rules of a grammar, and the way between a linear grammar and an automaton.

mod draw;
mod of_machine;

pub use draw::{Drawn, LinearGrammar};
pub use of_machine::of_machine;

#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    Terminal(String),
    Nonterminal(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    pub line: usize,
    /// The left side as it was written.
    pub left: String,
    /// Only in a context-free rule is the left side one nonterminal.
    pub is_context_free: bool,
    /// `None` is the empty set, which says that the nonterminal has no rule on purpose.
    pub right: Option<Vec<Item>>,
}

/// The end of each rule at which its nonterminal stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Right,
    Left,
}

/// The start symbol is the left side of the first rule.
pub struct Grammar {
    pub rules: Vec<Rule>,
}

impl Item {
    pub fn text(&self) -> &str {
        let (Self::Terminal(text) | Self::Nonterminal(text)) = self;
        text
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self, Self::Terminal(_))
    }
}

impl Rule {
    pub fn items(&self) -> &[Item] {
        self.right.as_deref().unwrap_or_default()
    }

    pub fn ends_derivation(&self) -> bool {
        self.items().iter().all(Item::is_terminal)
    }

    pub fn is_linear(&self, side: Side) -> bool {
        let others = if side == Side::Right { self.items().split_last() } else { self.items().split_first() };
        self.is_context_free && others.is_none_or(|(_, others)| others.iter().all(Item::is_terminal))
    }

    pub fn right_text(&self) -> String {
        let has_long_names = self.items().iter().any(|item| item.text().chars().count() > 1);
        let right = self.items().iter().map(Item::text).collect::<Vec<_>>().join(if has_long_names { " " } else { "" });
        if right.is_empty() { "ε".to_owned() } else { right }
    }
}

impl Side {
    pub fn adjective(self) -> &'static str {
        if self == Self::Right { "right-linear" } else { "left-linear" }
    }
}

//! The table of operations, which feeds the menus, the palette, the command line and the manual.

mod answer;
pub mod comparison;
mod constructions;
pub mod facts;
pub mod grade;
mod made;
pub mod present;
mod questions;
#[cfg(test)]
mod reference;
mod table;

pub use answer::{Answer, Evidence};
pub use facts::Facts;
pub use made::{Derived, Made};
pub use table::OPERATIONS;

use crate::algorithms::SetOperation;
use crate::automaton::{Budget, Nfa, Result};
use crate::diagram::{NameStyle, Operand};
use crate::regex::Syntax;

pub struct Operation {
    /// The command; part of the public contract.
    pub name: &'static str,
    pub title: &'static str,
    pub help: &'static str,
    /// What other tools and the textbooks call it, with commas between.
    pub synonyms: &'static str,
    pub menu: Menu,
    /// With Ctrl, or Cmd on macOS.
    pub key: Option<char>,
    pub operands: Operands,
    pub parameter: Option<Parameter>,
    pub settings: &'static [Setting],
    /// The topic of `explain` that shows its steps.
    pub topic: Option<&'static str>,
    pub action: Action,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Menu {
    Transform,
    Combine,
    Ask,
}

impl Menu {
    pub const ALL: [Self; 3] = [Self::Transform, Self::Combine, Self::Ask];

    pub fn title(self) -> &'static str {
        match self {
            Self::Transform => "Transform",
            Self::Combine => "Combine",
            Self::Ask => "Ask",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operands {
    One,
    Two,
}

/// What follows the operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    Exponent,
    Renamings,
    Blocks,
}

impl Parameter {
    pub fn placeholder(self) -> &'static str {
        match self {
            Self::Exponent => "N",
            Self::Renamings => "OLD=NEW",
            Self::Blocks => "STATES",
        }
    }

    pub fn help(self) -> &'static str {
        match self {
            Self::Exponent => "How many times, from 0",
            Self::Renamings => "Each symbol with its new name, as in 0=1 1=0",
            Self::Blocks => "The states of each block, as in p,q r,s",
        }
    }
}

/// A field of [`Settings`] that an operation uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Trap,
    Expression,
    WordLimit,
    LongestLength,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    pub trap: Trap,
    pub names: NameStyle,
    pub syntax: Syntax,
    pub method: Method,
    pub word_limit: usize,
    pub longest_length: usize,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            trap: Trap::Included,
            names: NameStyle::Auto,
            syntax: Syntax::Textbook,
            method: Method::Elimination,
            word_limit: 100,
            longest_length: 10,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trap {
    Included,
    LeftOut,
}

/// How an expression is found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Elimination,
    Kleene,
}

impl Method {
    pub const ALL: [Self; 2] = [Self::Elimination, Self::Kleene];

    /// Also the topic that explains it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Elimination => "elimination",
            Self::Kleene => "kleene",
        }
    }
}

#[derive(Clone, Copy)]
pub enum Action {
    Make {
        /// Names the result's tab, as in `minimized(…)`.
        result: &'static str,
        language: Language,
        make: fn(&Request) -> Result<Made>,
    },
    Ask(fn(&Request) -> Result<Answer>),
}

/// What a construction does to the language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// It is kept, and each new state is a class of old ones.
    KeptInClasses,
    Kept,
    Changed,
}

pub struct Request {
    pub operands: Vec<Operand>,
    /// The texts of the operation's parameter.
    pub arguments: Vec<String>,
    pub settings: Settings,
    pub budget: Budget,
}

impl Request {
    fn first(&self) -> &Nfa {
        &self.operands[0].machine.nfa
    }

    fn second(&self) -> &Nfa {
        &self.operands[1].machine.nfa
    }
}

impl Operation {
    pub fn named(name: &str) -> Option<&'static Self> {
        OPERATIONS.iter().find(|operation| operation.name == name)
    }

    /// What the operation does to the language, if it is a construction.
    pub fn language(&self) -> Option<Language> {
        if let Action::Make { language, .. } = self.action { Some(language) } else { None }
    }

    /// The product that this operation is, if it is one.
    pub fn set_operation(&self) -> Option<SetOperation> {
        Some(match self.name {
            "union" => SetOperation::Union,
            "intersect" => SetOperation::Intersection,
            "difference" => SetOperation::Difference,
            "symmetric-difference" => SetOperation::SymmetricDifference,
            _ => return None,
        })
    }
}

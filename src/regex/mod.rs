//! Regular expressions, to automata and back.
//!
//! ```
//! use nerode::{Budget, regex::{self, Regex, Syntax}};
//!
//! let budget = Budget::default();
//! let nfa = Regex::parse("a|ab+", Syntax::Extended)?.thompson(&budget)?;
//! assert_eq!(regex::by_elimination(&nfa, Syntax::Textbook, &budget)?, "ab*");
//! # Ok::<(), nerode::Error>(())
//! ```

mod anchors;
mod classes;
mod doubts;
mod eliminate;
mod given;
mod kleene;
mod parse;
mod positions;
mod print;
mod program;
mod subexpressions;
mod terms;
mod thompson;

pub use eliminate::by_elimination;
pub use kleene::by_kleene_table;
pub use program::Regex;

pub(crate) use eliminate::{Elimination, Rewritten};
pub(crate) use kleene::KleeneTable;
pub(crate) use parse::Parsed;
pub(crate) use print::symbol_text;
pub(crate) use subexpressions::{Operator, Subexpression};
pub(crate) use terms::{Term, Terms};
pub(crate) use thompson::ThompsonForm;

/// How an expression is written. In both, `⟨coin⟩` or `\q{coin}` is one symbol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// As in textbooks and JFLAP: `+` is union, with `*`, `^+`, `^3`, `ε`, `∅` and `Σ`, also in LaTeX or HTML.
    #[default]
    Textbook,
    /// As `grep -E` on a whole word: `|`, `*`, `+`, `?`, `{m,n}`, `[a-c]`, `[^a]` and `.`.
    Extended,
}

impl Syntax {
    pub(crate) const ALL: [Self; 2] = [Self::Textbook, Self::Extended];

    /// The name on the command line, and before the colon of an operand.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Textbook => "re",
            Self::Extended => "ere",
        }
    }

    /// Splits `re:EXPR` or `ere:EXPR`.
    pub(crate) fn split_prefix(text: &str) -> Option<(Self, &str)> {
        let (name, expression) = text.split_once(':')?;
        Some((Self::ALL.into_iter().find(|syntax| syntax.name() == name)?, expression))
    }
}

/// The deepest nesting of parentheses that is read or written.
const MAX_NESTING: usize = 10_000;
/// The most symbols and operators in an expression that is written.
const MAX_SIZE: usize = 1_000_000;

//! Why something could not be done, in words for the user.

use super::thousands;

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

const HOW_TO_RAISE: &str = "raise it with --max-states, or in the editor under Edit → State limit";

/// Why something could not be done. Its text is meant to be shown as it is.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A construction passed the state limit of its [`Budget`](super::Budget).
    #[error("this needs more than the limit of {} states; {HOW_TO_RAISE}", thousands(*.0))]
    TooManyStates(usize),
    /// A construction passed the memory or work that goes with this state limit.
    #[error("this needs more memory or work than goes with the limit of {} states; {HOW_TO_RAISE}", thousands(*.0))]
    TooMuchWork(usize),
    /// Something passed a fixed limit, which the text names.
    #[error("{0}")]
    TooLarge(String),
    /// [`Budget::cancel`](super::Budget::cancel) was called.
    #[error("cancelled")]
    Cancelled,
    /// An expression could not be read.
    #[error("at character {}: {cause}", position + 1)]
    #[non_exhaustive]
    Syntax {
        /// Characters before the fault.
        position: usize,
        /// What is wrong there.
        cause: String,
    },
    /// The input is not what was asked for; the text names the place and the cause.
    #[error("{0}")]
    Invalid(String),
}

impl Error {
    pub(crate) fn invalid(cause: impl ToString) -> Self {
        Self::Invalid(cause.to_string())
    }

    pub(crate) fn at_line(line: usize, cause: impl std::fmt::Display) -> Self {
        Self::Invalid(format!("line {line}: {cause}"))
    }

    /// The same fault, said of a file or another place.
    pub(crate) fn within(self, place: impl std::fmt::Display) -> Self {
        match self {
            Self::Cancelled => self,
            _ => Self::Invalid(format!("{place}: {self}")),
        }
    }

    pub(crate) fn is_limit(&self) -> bool {
        matches!(self, Self::TooManyStates(_) | Self::TooMuchWork(_) | Self::TooLarge(_))
    }
}

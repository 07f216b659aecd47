//! Why something could not be done, in words for the user.

use super::phrases::{sentence, thousands};

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

const HOW_TO_RAISE: &str = "raise it with --max-states, or in the editor under Edit → State limit";

/// Why something could not be done. Its text is meant to be shown as it is.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A construction exceeded the state limit of its [`Budget`](super::Budget).
    #[error("this needs more than the limit of {} states; {HOW_TO_RAISE}", thousands(*.0))]
    TooManyStates(usize),
    /// A construction exceeded the memory or work that goes with this state limit.
    #[error("this needs more memory or work than goes with the limit of {} states; {HOW_TO_RAISE}", thousands(*.0))]
    TooMuchWork(usize),
    /// Something exceeded a fixed limit, which the text names.
    #[error("{0}")]
    TooLarge(String),
    /// [`Budget::cancel`](super::Budget::cancel) was called.
    #[error("cancelled")]
    Cancelled,
    /// An expression could not be read.
    #[error("at character {}: {cause}", position + 1)]
    #[non_exhaustive]
    Syntax {
        /// The number of characters before the mistake.
        position: usize,
        /// What is wrong there.
        cause: String,
    },
    /// The input is not what was asked for; the text names the place and the cause.
    #[error("{0}")]
    Invalid(String),
    /// Another error, with the file or tab that it is about. No public function returns this.
    #[doc(hidden)]
    #[error("{place}: {cause}")]
    Within { place: String, cause: Box<Error> },
}

impl Error {
    pub(crate) fn invalid(cause: impl ToString) -> Self {
        Self::Invalid(cause.to_string())
    }

    pub(crate) fn at_line(line: usize, cause: impl std::fmt::Display) -> Self {
        Self::Invalid(format!("line {line}: {cause}"))
    }

    /// The same error, with the file or tab that it is about.
    pub(crate) fn within(self, place: impl std::fmt::Display) -> Self {
        match self {
            Self::Cancelled => self,
            _ => Self::Within { place: place.to_string(), cause: Box::new(self) },
        }
    }

    pub(crate) fn is_limit(&self) -> bool {
        match self {
            Self::TooManyStates(_) | Self::TooMuchWork(_) | Self::TooLarge(_) => true,
            Self::Within { cause, .. } => cause.is_limit(),
            Self::Cancelled | Self::Syntax { .. } | Self::Invalid(_) => false,
        }
    }

    /// The error as a whole sentence, for the window. The name of a file or tab keeps its spelling.
    pub(crate) fn sentence(&self) -> String {
        match self {
            Self::Within { .. } => sentence(&format!("in {self}")),
            _ => sentence(&self.to_string()),
        }
    }
}

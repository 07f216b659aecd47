//! Limits, progress and cancellation for one piece of work.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use super::{Error, Result};

/// Moves and set members that may be stored for each state of the limit.
const ENTRIES_PER_STATE: usize = 24;
/// Elementary steps that may be taken for each state of the limit.
const STEPS_PER_STATE: usize = 240;

/// How large a construction may grow. Clones share their progress and cancellation.
///
/// ```
/// use nerode::{Budget, Error, algorithms, regex::{Regex, Syntax}};
///
/// let nfa = Regex::parse("(a+b)*a(a+b)^9", Syntax::Textbook)?.thompson(&Budget::default())?;
/// let refused = algorithms::minimize(&nfa, &Budget::new(100));
/// assert_eq!(refused, Err(Error::TooManyStates(100)));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Budget {
    max_states: usize,
    /// The number of states from which the memory and work limits follow.
    effort: usize,
    shared: Arc<Shared>,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    progress: AtomicUsize,
    is_overdue: OnceLock<fn() -> bool>,
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(Self::DEFAULT_MAX_STATES)
    }
}

impl Budget {
    pub(crate) const DEFAULT_MAX_STATES: usize = 5_000_000;
    /// Keeps every count of moves within 32 bits.
    pub(crate) const HIGHEST_MAX_STATES: usize = 170_000_000;

    /// A budget under which no construction makes more than `max_states` states.
    pub fn new(max_states: usize) -> Self {
        let max_states = max_states.min(Self::HIGHEST_MAX_STATES);
        Self { max_states, effort: max_states.max(Self::DEFAULT_MAX_STATES), shared: Arc::default() }
    }

    /// Makes the work under this budget end soon with [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    /// The number of states that the running construction has made.
    pub fn progress(&self) -> usize {
        self.shared.progress.load(Relaxed)
    }

    /// A tighter budget, in memory and work too, for an attempt that may be given up.
    pub(crate) fn at_most(&self, states: usize) -> Self {
        Self {
            max_states: self.max_states.min(states),
            effort: self.effort.min(states.max(10_000)),
            shared: self.shared.clone(),
        }
    }

    /// Makes the work cancel itself, where no other thread could.
    pub(crate) fn cancel_when(&self, is_overdue: fn() -> bool) {
        self.shared.is_overdue.get_or_init(|| is_overdue);
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.shared.cancelled.load(Relaxed)
    }

    pub(crate) fn report_progress(&self, done: usize) {
        self.shared.progress.store(done, Relaxed);
    }

    #[inline]
    pub(crate) fn check_cancelled(&self) -> Result<()> {
        if self.shared.is_overdue.get().is_some_and(|is_overdue| is_overdue()) {
            self.cancel();
        }
        if self.is_cancelled() { Err(Error::Cancelled) } else { Ok(()) }
    }

    #[inline]
    pub(crate) fn check_states(&self, states: usize) -> Result<()> {
        self.report_progress(states);
        if states > self.max_states {
            return Err(Error::TooManyStates(self.max_states));
        }
        self.check_cancelled()
    }

    #[inline]
    pub(crate) fn check_entries(&self, entries: usize) -> Result<()> {
        self.check_effort(entries, ENTRIES_PER_STATE)
    }

    #[inline]
    pub(crate) fn check_steps(&self, steps: usize) -> Result<()> {
        self.check_effort(steps, STEPS_PER_STATE)
    }

    #[inline]
    fn check_effort(&self, used: usize, per_state: usize) -> Result<()> {
        if used > self.effort.saturating_mul(per_state) {
            return Err(Error::TooMuchWork(self.max_states));
        }
        self.check_cancelled()
    }
}

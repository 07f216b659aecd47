//! The interface through which work is run in the background.

use crate::automaton::Error;

/// Where a piece of work runs. The queues for writing never touch the same file, so that a slow
/// export or a huge automaton does not hold up the copy of a small edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lane {
    /// At once, beside everything else. Such work may be abandoned when the program ends.
    Parallel,
    /// In order with the other saves and exports.
    UserFiles,
    /// In order with the other writes of settings and recovery copies.
    Recovery,
    /// In order with the other recovery copies of automata that are too large to draw.
    LargeCopies,
}

/// What is left of a piece of work after one step.
pub enum Rest {
    Nothing,
    /// An executor with one thread lets the window draw before it goes on. Only parallel work has more than one step.
    More(Work),
}

pub type Work = Box<dyn FnOnce() -> Rest + Send>;

/// Does every step of a piece of work.
pub fn run_to_end(mut work: Work) {
    while let Rest::More(rest) = work() {
        work = rest;
    }
}

/// Work of a single step.
pub fn once(work: impl FnOnce() + Send + 'static) -> Work {
    Box::new(|| {
        work();
        Rest::Nothing
    })
}

#[derive(Clone, Copy)]
pub struct TimeLimit {
    /// Whether the running step has had its time.
    pub has_passed: fn() -> bool,
    /// Words the refusal of work that has run out of time, which is [`Error::Cancelled`], or into another limit.
    pub explain: fn(Error) -> Error,
}

pub trait Executor {
    /// Work that cannot be started is dropped.
    fn spawn(&self, lane: Lane, work: Work);

    /// Blocks until all work in the queues for writing has ended.
    fn finish_writes(&self);

    /// An executor that runs on the window's thread cannot let a step take long.
    fn time_limit(&self) -> Option<TimeLimit> {
        None
    }
}

impl dyn Executor + '_ {
    /// Frees a value in the background, since a million states take longer to free than a frame.
    pub fn drop_later(&self, value: impl Send + 'static) {
        self.spawn(Lane::Parallel, once(move || drop(value)));
    }
}

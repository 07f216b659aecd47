//! A value that is computed again in the background whenever its input changes.

use super::executor::{Executor, Lane};
use super::job::Job;
use crate::automaton::{Budget, Result};

/// `Key` identifies the input. The state limit counts as input too, since a failure may depend on it.
pub struct Live<Key, T> {
    value: Option<(Input<Key>, Result<T>)>,
    job: Option<(Input<Key>, Job<T>)>,
}

#[derive(PartialEq)]
struct Input<Key> {
    key: Key,
    max_states: usize,
}

impl<Key, T> Default for Live<Key, T> {
    fn default() -> Self {
        Self { value: None, job: None }
    }
}

impl<Key: PartialEq, T: Send + 'static> Live<Key, T> {
    /// Collects a finished result, and starts `work` unless the value for `key` is known or on its way.
    pub fn sync(
        &mut self,
        executor: &dyn Executor,
        key: Key,
        max_states: usize,
        work: impl FnOnce(&Budget) -> Result<T> + Send + 'static,
    ) {
        let input = Input { key, max_states };
        if let Some(result) = self.job.as_ref().and_then(|(_, job)| job.poll()) {
            self.value = self.job.take().map(|(input, _)| (input, result));
        }
        if self.value.as_ref().is_some_and(|(known, _)| *known == input) {
            self.job = None;
        } else if self.job.as_ref().is_none_or(|(awaited, _)| *awaited != input) {
            self.job = Some((input, Job::spawn(executor, Lane::Parallel, Budget::new(max_states), work)));
        }
    }

    /// The last value, which may be out of date. Showing it keeps the window from flickering.
    pub fn latest(&self) -> Option<&Result<T>> {
        self.value.as_ref().map(|(_, value)| value)
    }

    pub fn latest_key(&self) -> Option<&Key> {
        self.value.as_ref().map(|(input, _)| &input.key)
    }

    /// The last value, unless a newer one is being computed.
    pub fn current(&self) -> Option<&Result<T>> {
        self.latest().filter(|_| self.job.is_none())
    }

    /// The number of states made so far, while work is going on.
    pub fn progress(&self) -> Option<usize> {
        self.job.as_ref().map(|(_, job)| job.budget().progress())
    }
}

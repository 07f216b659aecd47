//! One piece of background work and its result.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, TryRecvError, channel};

use super::executor::{Executor, Lane};
use crate::automaton::{Budget, Error, Result};

/// Dropping a job cancels its budget. A panic in the work becomes an error.
pub struct Job<T> {
    receiver: Receiver<Result<T>>,
    budget: Budget,
}

impl<T: Send + 'static> Job<T> {
    pub fn spawn(
        executor: &dyn Executor,
        lane: Lane,
        budget: Budget,
        work: impl FnOnce(&Budget) -> Result<T> + Send + 'static,
    ) -> Self {
        let (sender, receiver) = channel();
        let job = Self { receiver, budget: budget.clone() };
        let run = move || {
            let attempt = || budget.check_cancelled().and_then(|()| work(&budget));
            let result = catch_unwind(AssertUnwindSafe(attempt)).unwrap_or_else(|panic| {
                let cause = panic.downcast_ref::<String>().map(String::as_str);
                let cause = cause.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no reason given");
                Err(Error::invalid(format!("this failed because of a bug in Nerode ({cause}); your tabs are unharmed")))
            });
            // Sending fails only if the job was dropped, and then nobody wants the result.
            let _ = sender.send(result);
        };
        executor.spawn(lane, Box::new(run));
        job
    }

    /// Returns the result once the work has ended. The job is of no further use after that.
    pub fn poll(&self) -> Option<Result<T>> {
        match self.receiver.try_recv() {
            Ok(result) => Some(result),
            Err(TryRecvError::Empty) => None,
            Err(TryRecvError::Disconnected) => {
                Some(Err(Error::invalid("the system could not start a thread for this")))
            }
        }
    }

    pub fn budget(&self) -> &Budget {
        &self.budget
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.budget.cancel();
    }
}

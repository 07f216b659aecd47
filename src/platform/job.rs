//! One piece of background work and its result.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, TryRecvError, channel};

use super::executor::{Executor, Lane, Rest, TimeLimit, Work, once};
use super::parallel;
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
        let (job, reply) = Self::awaited(budget.clone());
        let limit = executor.time_limit();
        executor.spawn(lane, once(move || reply(attempt(&budget, limit, work))));
        job
    }

    /// A job whose result comes from elsewhere, through the function that is returned with it.
    pub fn awaited(budget: Budget) -> (Self, impl FnOnce(Result<T>) + Send + use<T>) {
        let (sender, receiver) = channel();
        // Sending fails only if the job was dropped, and then nobody wants the result.
        (Self { receiver, budget }, move |result| drop(sender.send(result)))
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

impl<Output: Send + 'static> Job<Vec<Output>> {
    /// Applies `work` to every item. Where there is only one thread, the window can draw between two items.
    pub fn map<Item: Send + 'static>(
        executor: &dyn Executor,
        budget: Budget,
        items: Vec<Item>,
        work: impl Fn(Item, &Budget) -> Output + Send + Sync + 'static,
    ) -> Self {
        let ((job, reply), mut waiting, mut done) = (Self::awaited(budget.clone()), items.into_iter(), Vec::new());
        let step = move |budget: &Budget| {
            done.extend(parallel::map(waiting.by_ref().take(parallel::ITEMS_PER_STEP), |item| work(item, budget)));
            budget.check_cancelled().map(|()| (waiting.len() == 0).then(|| std::mem::take(&mut done)))
        };
        executor.spawn(Lane::Parallel, in_steps(budget, executor.time_limit(), step, reply));
        job
    }
}

fn in_steps<T>(
    budget: Budget,
    limit: Option<TimeLimit>,
    mut step: impl FnMut(&Budget) -> Result<Option<T>> + Send + 'static,
    reply: impl FnOnce(Result<T>) + Send + 'static,
) -> Work {
    Box::new(move || match attempt(&budget, limit, &mut step).transpose() {
        Some(result) => {
            reply(result);
            Rest::Nothing
        }
        None => Rest::More(in_steps(budget, limit, step, reply)),
    })
}

/// Work that runs out of time ends as cancelled work does, and so changes nothing.
fn attempt<T>(budget: &Budget, limit: Option<TimeLimit>, work: impl FnOnce(&Budget) -> Result<T>) -> Result<T> {
    let Some(limit) = limit.filter(|_| !budget.is_cancelled()) else { return without_panic(budget, work) };
    budget.cancel_when(limit.has_passed);
    let result = without_panic(budget, work);
    if budget.is_cancelled() { Err(Error::Cancelled) } else { result }.map_err(limit.explain)
}

fn without_panic<T>(budget: &Budget, work: impl FnOnce(&Budget) -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(|| budget.check_cancelled().and_then(|()| work(budget)))).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str);
        let cause = cause.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no reason given");
        Err(Error::invalid(format!("this failed because of a bug in Nerode ({cause}); your tabs are unharmed")))
    })
}

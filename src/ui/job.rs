//! Work off the window's thread.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, TryRecvError, channel};

use egui::Context;

use crate::automaton::{Budget, Error, Result};

/// Work on a thread of its own. Dropping the job cancels it, and a panic in it becomes an error.
pub struct Job<T> {
    receiver: Receiver<Result<T>>,
    pub budget: Budget,
}

impl<T: Send + 'static> Job<T> {
    pub fn spawn(ctx: &Context, budget: Budget, work: impl FnOnce(&Budget) -> Result<T> + Send + 'static) -> Self {
        let ((sender, receiver), ctx, own_budget) = (channel(), ctx.clone(), budget.clone());
        let running = Running::start(&ctx);
        let run = move || {
            let result = catch_unwind(AssertUnwindSafe(|| work(&own_budget))).unwrap_or_else(|panic| {
                let cause = panic
                    .downcast_ref::<String>()
                    .map(String::as_str)
                    .or(panic.downcast_ref::<&str>().copied())
                    .unwrap_or("no reason given");
                Err(Error::invalid(format!("this failed through a bug in Nerode ({cause}); your tabs are unharmed")))
            });
            if sender.send(result).is_ok() {
                ctx.request_repaint();
            }
            drop(running);
        };
        // If no thread can start, the sender is dropped and `poll` says so.
        let _ = std::thread::Builder::new().name("nerode-job".to_owned()).spawn(run);
        Self { receiver, budget }
    }

    pub fn poll(&self) -> Option<Result<T>> {
        match self.receiver.try_recv() {
            Ok(result) => Some(result),
            Err(TryRecvError::Empty) => None,
            Err(TryRecvError::Disconnected) => {
                Some(Err(Error::invalid("the system could not start a thread for this")))
            }
        }
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.budget.cancel();
    }
}

/// Held by each running job of a window, so that a test or a benchmark can wait for them all.
#[derive(Clone, Default)]
pub struct Running {
    /// How many jobs the window has started.
    started: Arc<AtomicUsize>,
}

impl Running {
    fn of(ctx: &Context) -> Self {
        ctx.data_mut(|data| data.get_temp_mut_or_default::<Self>(egui::Id::NULL).clone())
    }

    fn start(ctx: &Context) -> Self {
        let running = Self::of(ctx);
        running.started.fetch_add(1, Relaxed);
        running
    }

    /// Runs frames, waiting for the jobs that each starts, until a few in a row start none.
    #[cfg(any(test, feature = "internals"))]
    pub fn settle(ctx: &Context, mut run_frame: impl FnMut()) {
        let (running, mut quiet_frames) = (Self::of(ctx), 0);
        while quiet_frames < 3 {
            let before = running.started.load(Relaxed);
            run_frame();
            quiet_frames = if running.started.load(Relaxed) == before { quiet_frames + 1 } else { 0 };
            // The context and this function hold one count each.
            while Arc::strong_count(&running.started) > 2 {
                std::thread::sleep(std::time::Duration::from_micros(200));
                quiet_frames = 0;
            }
        }
    }
}

/// A value that is worked out anew, in the background, whenever what it depends on changes.
pub struct Live<Key, T> {
    value: Option<(Key, Result<T>)>,
    job: Option<(Key, Job<T>)>,
}

impl<Key, T> Default for Live<Key, T> {
    fn default() -> Self {
        Self { value: None, job: None }
    }
}

impl<Key: PartialEq, T: Send + 'static> Live<Key, T> {
    /// Starts `work`, unless the value for `key` is there or on its way.
    pub fn follow(
        &mut self,
        ctx: &Context,
        key: Key,
        max_states: usize,
        work: impl FnOnce(&Budget) -> Result<T> + Send + 'static,
    ) {
        if let Some(result) = self.job.as_ref().and_then(|(_, job)| job.poll()) {
            self.value = self.job.take().map(|(key, _)| (key, result));
            // What shows it may have been drawn already.
            ctx.request_repaint();
        }
        if self.value.as_ref().is_some_and(|(known, _)| *known == key) {
            self.job = None;
        } else if self.job.as_ref().is_none_or(|(awaited, _)| *awaited != key) {
            self.job = Some((key, Job::spawn(ctx, Budget::new(max_states), work)));
        }
    }

    /// The last value, which may be out of date; showing it keeps the window from flickering.
    pub fn latest(&self) -> Option<&Result<T>> {
        self.value.as_ref().map(|(_, value)| value)
    }

    pub fn latest_key(&self) -> Option<&Key> {
        self.value.as_ref().map(|(key, _)| key)
    }

    /// The states made so far, while work is going on.
    pub fn progress(&self) -> Option<usize> {
        self.job.as_ref().map(|(_, job)| job.budget.progress())
    }

    pub fn current(&self) -> Option<&Result<T>> {
        self.latest().filter(|_| self.job.is_none())
    }
}

//! The executor of the desktop program.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::mpsc::{Sender, channel};
use std::thread;

use super::executor::{Executor, Lane, Work, once, run_to_end};

/// Gives each parallel job a thread of its own, and each queue one thread for all its jobs.
pub struct Threads {
    queues: RefCell<BTreeMap<Lane, Sender<Work>>>,
    wake: Arc<dyn Fn() + Send + Sync>,
}

impl Threads {
    /// `wake` is called after each piece of work, so that the window can collect its result.
    pub fn new(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self { queues: RefCell::default(), wake: Arc::new(wake) }
    }

    fn enqueue(&self, lane: Lane, work: Work) {
        let mut queues = self.queues.borrow_mut();
        let queue = queues.entry(lane).or_insert_with(|| {
            let (sender, receiver) = channel::<Work>();
            start_thread(move || receiver.into_iter().for_each(run_to_end));
            sender
        });
        if queue.send(work).is_err() {
            // The thread did not start. The next piece of work tries again.
            queues.remove(&lane);
        }
    }
}

fn start_thread(work: impl FnOnce() + Send + 'static) {
    // If no thread can start, the work is dropped, which its job reports as an error.
    let _ = thread::Builder::new().name("nerode-worker".to_owned()).spawn(work);
}

impl Executor for Threads {
    fn spawn(&self, lane: Lane, work: Work) {
        let wake = self.wake.clone();
        let work = once(move || {
            run_to_end(work);
            wake();
        });
        match lane {
            Lane::Parallel => start_thread(|| run_to_end(work)),
            Lane::UserFiles | Lane::Recovery | Lane::LargeCopies => self.enqueue(lane, work),
        }
    }

    fn finish_writes(&self) {
        for queue in self.queues.borrow().values() {
            // Receiving ends when the queue reaches this marker and drops its sender.
            let (sender, receiver) = channel::<()>();
            if queue.send(once(move || drop(sender))).is_ok() {
                let _ = receiver.recv();
            }
        }
    }
}

//! An executor for tests, which runs work only when the test says so.

use std::cell::RefCell;

use super::executor::{Executor, Lane, Work, run_to_end};

#[derive(Default)]
pub struct Stepped {
    waiting: RefCell<Vec<(Lane, Work)>>,
}

impl Stepped {
    /// The lane of each piece of work that is waiting, oldest first.
    pub fn waiting(&self) -> Vec<Lane> {
        self.waiting.borrow().iter().map(|(lane, _)| *lane).collect()
    }

    /// Runs the piece at this index of [`waiting`](Self::waiting), or the head of its queue.
    pub fn run(&self, index: usize) {
        let lanes = self.waiting();
        let index = match lanes[index] {
            Lane::Parallel => index,
            queue => lanes.iter().position(|&lane| lane == queue).unwrap(),
        };
        let (_, work) = self.waiting.borrow_mut().remove(index);
        run_to_end(work);
    }

    /// Drops the work that is waiting, as happens when the system cannot start a thread.
    pub fn drop_all(&self) {
        self.waiting.borrow_mut().clear();
    }

    /// Runs all the work that is waiting in these lanes, and says whether there was any.
    pub fn run_lanes(&self, is_wanted: impl Fn(Lane) -> bool) -> bool {
        let wanted: Vec<_> = self.waiting.borrow_mut().extract_if(.., |(lane, _)| is_wanted(*lane)).collect();
        let has_work = !wanted.is_empty();
        for (_, work) in wanted {
            run_to_end(work);
        }
        has_work
    }
}

impl Executor for Stepped {
    fn spawn(&self, lane: Lane, work: Work) {
        self.waiting.borrow_mut().push((lane, work));
    }

    fn finish_writes(&self) {
        self.run_lanes(|lane| lane != Lane::Parallel);
    }
}

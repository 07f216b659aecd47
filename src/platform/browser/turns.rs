//! The executor of the browser version. Work takes turns with the page on its one thread.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;

use wasm_bindgen::closure::Closure;

use super::page;
use crate::automaton::{Error, thousands};
use crate::platform::executor::{Executor, Lane, Rest, TimeLimit, Work, run_to_end};

// These times are in milliseconds.
const TURN: f64 = 15.0;
const LONGEST_STEP: f64 = 3_000.0;

thread_local! {
    static STEP_STARTED: Cell<f64> = const { Cell::new(0.0) };
    static CHECKS: Cell<u32> = const { Cell::new(0) };
}

#[derive(Clone)]
pub struct Turns {
    waiting: Rc<RefCell<VecDeque<(Lane, Work)>>>,
    is_scheduled: Rc<Cell<bool>>,
    wake: Rc<dyn Fn()>,
}

impl Turns {
    /// `wake` is called after each turn, so that the window can collect the results.
    pub fn new(wake: impl Fn() + 'static) -> Self {
        Self { waiting: Rc::default(), is_scheduled: Rc::default(), wake: Rc::new(wake) }
    }

    fn schedule(&self) {
        if !self.waiting.borrow().is_empty() && !self.is_scheduled.replace(true) {
            let turns = self.clone();
            page::later(Closure::once_into_js(move || turns.take_turn()));
        }
    }

    fn take_turn(&self) {
        let end = page::now() + TURN;
        while page::now() < end {
            let Some((lane, work)) = self.waiting.borrow_mut().pop_front() else { break };
            STEP_STARTED.set(page::now());
            if let Rest::More(rest) = work() {
                self.waiting.borrow_mut().push_back((lane, rest));
            }
        }
        (self.wake)();
        self.is_scheduled.set(false);
        self.schedule();
    }
}

/// Asking the page for the time costs as much as many steps of an algorithm, so most checks do not.
fn has_passed() -> bool {
    CHECKS.replace(CHECKS.get().wrapping_add(1)).is_multiple_of(16) && page::now() > STEP_STARTED.get() + LONGEST_STEP
}

impl Executor for Turns {
    fn spawn(&self, lane: Lane, work: Work) {
        self.waiting.borrow_mut().push_back((lane, work));
        self.schedule();
    }

    fn finish_writes(&self) {
        let (others, writes) = self.waiting.take().into_iter().partition(|(lane, _)| *lane == Lane::Parallel);
        self.waiting.replace(others);
        for (_, work) in writes {
            STEP_STARTED.set(page::now());
            run_to_end(work);
        }
    }

    fn time_limit(&self) -> Option<TimeLimit> {
        Some(TimeLimit { has_passed, explain })
    }
}

fn explain(error: Error) -> Error {
    Error::TooLarge(match error {
        Error::Cancelled => "this takes longer than the 3 seconds that the browser version allows; the desktop program has no such limit".to_owned(),
        Error::TooManyStates(limit) | Error::TooMuchWork(limit) => format!(
            "this needs more than the limit of {} states allows; raise that under Edit → State limit, or use the desktop program, which goes much further",
            thousands(limit)
        ),
        other => return other,
    })
}

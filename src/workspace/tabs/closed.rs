//! The tabs that were closed last, which can be opened again.

use std::collections::VecDeque;

use super::{Page, Tab};

#[derive(Default)]
pub struct ClosedTabs(VecDeque<Tab>);

impl ClosedTabs {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Returns a tab that is not kept: this one, if it is blank or takes much memory, or else the oldest of too many.
    pub fn keep(&mut self, tab: Tab) -> Option<Tab> {
        const MOST_KEPT: usize = 20;
        // A student's sheet comes back with its newest answers when it is opened again.
        let is_worth_keeping = match &tab.page {
            Page::Automaton(automaton) => {
                automaton.drawing().is_some() && !automaton.is_blank() && automaton.homework.is_none()
            }
            Page::Lesson(_) | Page::Practice(_) | Page::Sheet(_) => true,
            Page::Grades(_) | Page::Class(_) => false,
        };
        if !is_worth_keeping {
            return Some(tab);
        }
        self.0.push_back(tab);
        if self.0.len() > MOST_KEPT { self.0.pop_front() } else { None }
    }

    pub fn take_last(&mut self) -> Option<Tab> {
        self.0.pop_back()
    }
}

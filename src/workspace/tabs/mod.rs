//! The open tabs, and the kinds of page that a tab can hold.

pub mod automaton;
pub mod class;
mod closed;
pub mod grades;
pub mod lesson;
mod list;
pub mod practice;
pub mod sheet;
pub mod titles;

pub use closed::ClosedTabs;
pub use list::Tabs;

use super::ids::TabId;

pub struct Tab {
    pub id: TabId,
    pub title: String,
    pub page: Page,
    /// The automaton that a page of another kind is about. Commands act on it while that page is in front.
    subject: Option<TabId>,
}

pub enum Page {
    Automaton(Box<automaton::Automaton>),
    Lesson(Box<lesson::Lesson>),
    Practice(Box<practice::Practice>),
    Grades(grades::Grades),
    Sheet(Box<sheet::SheetPage>),
    Class(class::ClassPage),
}

impl Tab {
    pub fn automaton(&self) -> Option<&automaton::Automaton> {
        if let Page::Automaton(automaton) = &self.page { Some(automaton) } else { None }
    }

    fn automaton_mut(&mut self) -> Option<&mut automaton::Automaton> {
        if let Page::Automaton(automaton) = &mut self.page { Some(automaton) } else { None }
    }

    pub fn practice(&self) -> Option<&practice::Practice> {
        if let Page::Practice(practice) = &self.page { Some(practice) } else { None }
    }

    pub fn sheet(&self) -> Option<&sheet::SheetPage> {
        if let Page::Sheet(page) = &self.page { Some(page) } else { None }
    }

    /// Whether closing the tab would lose work.
    pub fn is_changed(&self) -> bool {
        self.automaton().is_some_and(|automaton| automaton.is_changed())
            || self.sheet().is_some_and(sheet::SheetPage::is_changed)
    }
}

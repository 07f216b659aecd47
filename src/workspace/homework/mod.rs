//! A student's work on a sheet. It belongs to a tab of an automaton, whose diagram is the answer to the current exercise.

mod commands;
pub(super) mod progress;

use std::sync::Arc;

pub use commands::HomeworkCommand;
pub(super) use commands::{handle, open, remember, store};

use super::previews::Previews;
use super::tabs::automaton::{Automaton, Content};
use crate::automaton::{Budget, Result};
use crate::diagram::{Diagram, Document, Key, Revision};
use crate::homework::{Answer, AnswerKind, Assignment, Judgement, Location, Task, judge, locate};
use crate::platform::{Executor, Live};

pub struct Homework {
    /// The text of the copy for students, or `None` for the built-in exercises.
    pub(super) sheet: Option<Arc<str>>,
    pub assignment: Arc<Assignment>,
    pub current: usize,
    pub slots: Vec<Slot>,
    /// This changes with whatever is stored, and `seen` is the tab's diagram as it was then.
    pub revision: Revision,
    seen: Option<Revision>,
    given: Live<usize, Previews>,
}

/// The work on one exercise.
pub struct Slot {
    /// That of the current exercise is in the tab.
    content: Option<Content>,
    pub expression: String,
    pub is_typed: bool,
    pub check: Option<Check>,
}

/// Tells one state of an answer from every other.
#[derive(Clone, PartialEq)]
enum Version {
    Drawn(Revision),
    Typed(String),
}

pub struct Check {
    version: Version,
    pub outcome: Result<Outcome>,
    pub shows_location: bool,
}

pub struct Outcome {
    pub judgement: Judgement,
    pub location: Option<Location>,
    pub warnings: Vec<String>,
    /// The key of each state that the location may name.
    keys: Vec<Key>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Status {
    NotStarted,
    Unchecked,
    Wrong,
    Correct,
    /// Its kind and size are right, and the sheet cannot say more.
    Answered,
}

impl Slot {
    fn new(task: &Task, diagram: Option<Arc<Diagram>>) -> Self {
        let mut diagram = diagram.unwrap_or_default();
        Arc::make_mut(&mut diagram).declare(task.alphabet.names());
        let (content, is_typed) =
            (Automaton::new(Document::Drawn(diagram)).content, task.exercise.answer == AnswerKind::Expression);
        Self { content: Some(content), expression: String::new(), is_typed, check: None }
    }
}

impl Outcome {
    fn of(task: &Task, version: &Version, diagram: Document, budget: &Budget) -> Result<Self> {
        let keys = if let Document::Drawn(diagram) = &diagram { diagram.keys() } else { Vec::new() };
        let answer = match version {
            Version::Drawn(_) => diagram.into(),
            Version::Typed(text) => Answer::typed(text, task)?,
        };
        let judgement = judge(task, &answer, budget)?;
        Ok(Self { location: locate(task, &answer, &judgement, budget)?, judgement, warnings: answer.warnings, keys })
    }
}

impl Homework {
    pub fn task(&self) -> &Task {
        &self.assignment.tasks[self.current]
    }

    pub fn slot(&self) -> &Slot {
        &self.slots[self.current]
    }

    pub fn is_built_in(&self) -> bool {
        self.sheet.is_none()
    }

    /// The automaton that the exercise shows, once it has been drawn.
    pub fn given(&self) -> Option<&Previews> {
        self.given.latest().filter(|_| self.given.latest_key() == Some(&self.current))?.as_ref().ok()
    }

    /// `own` is what the tab holds.
    fn content<'a>(&'a self, own: &'a Content, index: usize) -> &'a Content {
        self.slots[index].content.as_ref().unwrap_or(own)
    }

    fn version(&self, own: &Content, index: usize) -> Version {
        let slot = &self.slots[index];
        if slot.is_typed {
            Version::Typed(slot.expression.clone())
        } else {
            Version::Drawn(self.content(own, index).committed_revision().of_automaton())
        }
    }

    /// Whether the last check of an exercise was of the answer as it is now.
    pub fn is_checked(&self, own: &Content, index: usize) -> bool {
        self.slots[index].check.as_ref().is_some_and(|check| check.version == self.version(own, index))
    }

    /// Whether an exercise has both a drawing and an expression, of which only the one in view counts.
    pub fn has_unused_answer(&self, own: &Content, index: usize) -> bool {
        let slot = &self.slots[index];
        if slot.is_typed { !self.content(own, index).is_empty() } else { !slot.expression.trim().is_empty() }
    }

    pub fn status(&self, own: &Content, index: usize) -> Status {
        let slot = &self.slots[index];
        let is_empty =
            if slot.is_typed { slot.expression.trim().is_empty() } else { self.content(own, index).is_empty() };
        match slot.check.as_ref().filter(|_| self.is_checked(own, index)).map(|check| &check.outcome) {
            _ if is_empty => Status::NotStarted,
            None => Status::Unchecked,
            Some(Ok(outcome)) if outcome.judgement.is_correct() && self.assignment.tasks[index].can_be_checked() => {
                Status::Correct
            }
            Some(Ok(outcome)) if outcome.judgement.is_correct() => Status::Answered,
            Some(_) => Status::Wrong,
        }
    }

    pub(super) fn note_edits(&mut self, own: &Content) {
        if self.seen.replace(own.committed_revision()) != self.seen {
            self.revision = Revision::fresh();
        }
    }

    pub(super) fn sync(&mut self, executor: &dyn Executor) {
        let given = self.task().given.clone().map(|given| ("Given".to_owned(), given));
        self.given.sync(executor, self.current, Budget::DEFAULT_MAX_STATES, |budget| {
            Previews::of(given.into_iter().collect(), None, budget)
        });
    }
}

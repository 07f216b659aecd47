//! A student's answers to a sheet, as they are stored (version 1). See docs/formats.md.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Check, Homework, Outcome, Slot};
use crate::automaton::{Budget, Error, Result};
use crate::diagram::{Diagram, Document, Revision};
use crate::formats::native;
use crate::homework::{AnswerKind, Assignment, BUILT_IN, inline};
use crate::layout;
use crate::platform::{Fingerprint, Live};
use crate::workspace::tabs::automaton::{Automaton, Content};

const FORMAT: &str = "nerode-homework";
const VERSION: u64 = 1;

#[derive(Default, Serialize, Deserialize)]
pub struct Progress {
    format: String,
    version: u64,
    /// This is absent for the built-in exercises.
    pub sheet: Option<String>,
    current: String,
    answers: Vec<StoredAnswer>,
}

#[derive(Serialize, Deserialize)]
struct StoredAnswer {
    exercise: String,
    /// A native file.
    diagram: Value,
    expression: String,
    typed: bool,
    /// The verdict is found again, so that it always agrees with the sheet.
    checked: bool,
}

/// Where the answers to a sheet are remembered. A sheet whose texts or references are corrected keeps its place.
pub fn path_in(home: &Path, sheet: Option<&str>, assignment: &Assignment) -> PathBuf {
    let exercises =
        assignment.tasks.iter().flat_map(|task| [task.exercise.id.as_str()].into_iter().chain(task.alphabet.names()));
    let identity = [assignment.sheet.title.as_str()].into_iter().chain(exercises).collect::<Vec<_>>().join("\n");
    let name = sheet.map_or("built-in".to_owned(), |_| Fingerprint::of(identity.as_bytes()).to_string());
    home.join("homework").join(name + ".json")
}

pub fn assignment_of(sheet: Option<&str>, budget: &Budget) -> Result<Assignment> {
    Assignment::read(sheet.unwrap_or(BUILT_IN), None, budget)
}

impl Progress {
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let progress: Self = serde_json::from_slice(bytes).map_err(Error::invalid)?;
        let is_known = (&*progress.format, progress.version) == (FORMAT, VERSION);
        if is_known {
            Ok(progress)
        } else {
            Err(Error::invalid(format!("it is not version {VERSION} of the format “{FORMAT}”")))
        }
    }

    /// The tab in which this work goes on. It must not be made on the window's thread.
    pub fn into_tab(self, assignment: Assignment, budget: &Budget) -> Result<Automaton> {
        let mut slots = Vec::new();
        let mut checked = Vec::new();
        for (index, task) in assignment.tasks.iter().enumerate() {
            let Some(stored) = self.answers.iter().find(|stored| stored.exercise == task.exercise.id) else {
                slots.push(Slot::new(task, None));
                continue;
            };
            let diagram = layout::placed(
                layout::drawable(&native::read(&stored.diagram.to_string())?.document, budget)?,
                budget,
            )?;
            let slot = Slot::new(task, Some(diagram));
            let is_typed = if task.exercise.answer == AnswerKind::Any { stored.typed } else { slot.is_typed };
            slots.push(Slot { expression: stored.expression.clone(), is_typed, ..slot });
            checked.extend(stored.checked.then_some(index));
        }
        let current = assignment.tasks.iter().position(|task| task.exercise.id == self.current).unwrap_or(0);
        let mut automaton = Automaton::new(Diagram::default().into());
        automaton.content = slots[current].content.take().unwrap_or(automaton.content);
        let (sheet, assignment) = (self.sheet.map(Into::into), Arc::new(assignment));
        let mut homework = Homework {
            sheet,
            assignment,
            current,
            slots,
            revision: Revision::fresh(),
            seen: None,
            given: Live::default(),
        };
        for index in checked {
            let (version, diagram) = (
                homework.version(&automaton.content, index),
                homework.content(&automaton.content, index).committed_document(),
            );
            let outcome = Outcome::of(&homework.assignment.tasks[index], &version, diagram, budget);
            homework.slots[index].check = Some(Check { version, outcome, shows_location: false });
        }
        budget.check_cancelled()?;
        automaton.homework = Some(Box::new(homework));
        Ok(automaton)
    }
}

impl Homework {
    pub(in crate::workspace) fn path_in(&self, home: &Path) -> PathBuf {
        path_in(home, self.sheet.as_deref(), &self.assignment)
    }

    /// Takes what is to be stored. The closure writes it, and can do so on another thread.
    pub(in crate::workspace) fn writer(&self, own: &Content) -> impl Fn() -> Result<Vec<u8>> + Send + use<> {
        let (sheet, current) = (self.sheet.clone(), self.task().exercise.id.clone());
        let is_begun =
            |&(index, slot): &(usize, &Slot)| !self.content(own, index).is_empty() || !slot.expression.is_empty();
        let answers: Vec<(String, Document, String, bool, bool)> = self
            .slots
            .iter()
            .enumerate()
            .filter(is_begun)
            .map(|(index, slot)| {
                let id = self.assignment.tasks[index].exercise.id.clone();
                (
                    id,
                    self.content(own, index).committed_document(),
                    slot.expression.clone(),
                    slot.is_typed,
                    self.is_checked(own, index),
                )
            })
            .collect();
        move || {
            let stored = answers.iter().cloned().map(|(exercise, document, expression, typed, checked)| {
                let diagram = serde_json::from_str(&inline(&document, &Budget::default())?).map_err(Error::invalid)?;
                Ok(StoredAnswer { exercise, diagram, expression, typed, checked })
            });
            let (format, sheet, current) = (FORMAT.to_owned(), sheet.as_deref().map(String::from), current.clone());
            serde_json::to_vec_pretty(&Progress {
                format,
                version: VERSION,
                sheet,
                current,
                answers: stored.collect::<Result<_>>()?,
            })
            .map_err(Error::invalid)
        }
    }
}

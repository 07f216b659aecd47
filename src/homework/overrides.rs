//! The marks that the teacher has changed, in a file beside the sheet (version 1). See docs/teaching.md.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{Class, Graded, Points};
use crate::automaton::{Error, Result};
use crate::platform::{Fingerprint, Storage};

const FORMAT: &str = "nerode-marks";
const VERSION: u64 = 1;

#[derive(Clone, Serialize, Deserialize)]
pub struct Overrides {
    format: String,
    version: u64,
    marks: Vec<Override>,
}

#[derive(Clone, Serialize, Deserialize)]
struct Override {
    student: String,
    exercise: String,
    points: Points,
    /// The answer that the teacher saw, if there was one to read.
    answer: Option<Fingerprint>,
}

fn fingerprint(graded: &Graded) -> Option<Fingerprint> {
    Some(Fingerprint::of(graded.file.as_ref()?.content.as_ref().ok()?))
}

impl Overrides {
    pub fn path_beside(sheet: &Path) -> PathBuf {
        sheet.with_extension("marks.json")
    }

    pub fn read(storage: &dyn Storage, sheet: &Path) -> Result<Self> {
        let path = Self::path_beside(sheet);
        if storage.entry(&path).is_none() {
            return Ok(Self { format: FORMAT.to_owned(), version: VERSION, marks: Vec::new() });
        }
        let read = storage.read(&path).and_then(|bytes| serde_json::from_slice::<Self>(&bytes).map_err(Error::invalid));
        match read.map_err(|error| error.within(path.display()))? {
            overrides if (&*overrides.format, overrides.version) == (FORMAT, VERSION) => Ok(overrides),
            _ => Err(Error::invalid(format!("this is not version {VERSION} of the format “{FORMAT}”"))
                .within(path.display())),
        }
    }

    pub fn text(&self) -> String {
        // Nothing here can fail to be written.
        serde_json::to_string_pretty(self).unwrap_or_default() + "\n"
    }

    /// A mark that was given for another version of the answer is not applied, and the row says so.
    pub fn apply(&self, class: &mut Class) {
        for mark in &self.marks {
            let exercise = class.assignment.tasks.iter().position(|task| task.exercise.id == mark.exercise);
            let work = class.students.iter_mut().find(|work| work.student.name == mark.student);
            match work.zip(exercise).map(|(work, exercise)| &mut work.answers[exercise]) {
                Some(graded) if fingerprint(graded) == mark.answer => graded.overridden = Some(mark.points),
                Some(graded) => {
                    graded.has_lapsed_mark = true;
                    graded
                        .remarks
                        .push(format!("the teacher's mark of {} was for another version of this answer", mark.points));
                }
                None => {}
            }
        }
    }

    /// Takes over what the class has for one answer, which may be no changed mark.
    pub fn record(&mut self, class: &Class, student: usize, exercise: usize) {
        let (work, id) = (&class.students[student], &class.assignment.tasks[exercise].exercise.id);
        self.marks.retain(|mark| (&mark.student, &mark.exercise) != (&work.student.name, id));
        let (graded, student) = (&work.answers[exercise], work.student.name.clone());
        self.marks.extend(graded.overridden.map(|points| Override {
            student,
            exercise: id.clone(),
            points,
            answer: fingerprint(graded),
        }));
    }
}

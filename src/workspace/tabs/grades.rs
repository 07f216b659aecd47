//! A tab that grades a folder of answers against an automaton.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::Page;
use crate::automaton::{Budget, Error, Result};
use crate::formats::ReadOptions;
use crate::operations::grade::{self, Mark, Row};
use crate::platform::PathRequest;
use crate::workspace::Workspace;
use crate::workspace::file_link::file_name;
use crate::workspace::files::{export, open, pick};
use crate::workspace::ids::TabId;
use crate::workspace::tasks::{self, TaskKind};

pub struct Grades {
    pub folder: PathBuf,
    reference: TabId,
    /// Why the reference is probably the wrong automaton.
    pub warning: Option<&'static str>,
    pub grading: Grading,
}

pub enum Grading {
    Running(Arc<Progress>),
    Done(Vec<Row>),
    Failed(Error),
}

#[derive(Default)]
pub struct Progress {
    graded: AtomicUsize,
    all: AtomicUsize,
}

impl Progress {
    /// The number of files or students that have been graded, and the number of all.
    pub fn counts(&self) -> (usize, usize) {
        (self.graded.load(Relaxed), self.all.load(Relaxed))
    }

    pub(super) fn expect(&self, all: usize) {
        self.all.store(all, Relaxed);
    }

    pub(super) fn advance(&self) {
        self.graded.fetch_add(1, Relaxed);
    }
}

#[derive(Clone, Copy)]
pub enum GradesCommand {
    /// Opens the answer of this row beside the reference.
    Compare(usize),
    SaveCsv,
    GradeAgain,
}

pub(in crate::workspace) fn ask_for_folder(workspace: &mut Workspace, reference: TabId) -> Result<()> {
    pick::pick_one(workspace, PathRequest::Folder, None, move |workspace, folder| {
        workspace.tabs.automaton(reference)?;
        let title = format!("{} against {}", file_name(&folder), workspace.tabs.title(reference));
        let grades = Grades { folder, reference, warning: None, grading: Grading::Running(Arc::default()) };
        let id = workspace.tabs.add(title, Page::Grades(grades), Some(reference));
        start_grading(workspace, id)
    })
}

fn grades_in(workspace: &mut Workspace, id: TabId) -> Result<&mut Grades> {
    match &mut workspace.tabs.get_mut(id)?.page {
        Page::Grades(grades) => Ok(grades),
        _ => Err(Error::invalid("that tab has no grades")),
    }
}

fn start_grading(workspace: &mut Workspace, id: TabId) -> Result<()> {
    let reference = grades_in(workspace, id)?.reference;
    let (document, storage) = (workspace.tabs.automaton(reference)?.document(), workspace.platform.storage.clone());
    let (grades, progress) = (grades_in(workspace, id)?, Arc::<Progress>::default());
    (grades.warning, grades.grading) = (grade::warning_about(&document), Grading::Running(progress.clone()));
    let folders = [grades.folder.clone()];
    let work = move |budget: &Budget| {
        let rows = grade::files_in(&*storage, &folders).and_then(|files| {
            progress.expect(files.len());
            grade::grade(&*storage, &document, &files, &ReadOptions::default(), budget, || progress.advance())
        });
        Ok(rows.map_or_else(Grading::Failed, Grading::Done))
    };
    tasks::start(workspace, TaskKind::ForTab(id), "Grading", work, move |workspace, grading| {
        grades_in(workspace, id)?.grading = grading;
        Ok(())
    });
    Ok(())
}

pub(in crate::workspace) fn handle(workspace: &mut Workspace, id: TabId, command: GradesCommand) -> Result<()> {
    let Grades { folder, reference, grading: Grading::Done(rows), .. } = grades_in(workspace, id)? else {
        return Err(Error::invalid("grading has not finished"));
    };
    let reference = *reference;
    match command {
        GradesCommand::Compare(index) => {
            let Row { file, mark, .. } =
                rows.get(index).cloned().ok_or_else(|| Error::invalid("there is no such row"))?;
            open::open_file(workspace, file, ReadOptions::default(), move |workspace, answer| {
                workspace.tabs.compare(reference, answer)?;
                if let Mark::Wrong(word, _) = mark {
                    workspace.trace(Some(word));
                }
                Ok(())
            });
            Ok(())
        }
        GradesCommand::SaveCsv => {
            // The byte-order mark makes spreadsheets read names in any script.
            let (text, folder) = (format!("\u{FEFF}{}", grade::as_csv(rows)?), folder.parent().map(PathBuf::from));
            let request =
                PathRequest::Destination { name: "marks.csv".to_owned(), extension: "csv", format_title: "CSV table" };
            export::ask_to_write_text(workspace, request, folder, text)
        }
        GradesCommand::GradeAgain => start_grading(workspace, id),
    }
}

//! A tab that grades a folder of answers against an automaton.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::Page;
use crate::automaton::{Budget, Error, Result};
use crate::formats::ReadOptions;
use crate::operations::grade::{self, Mark, Row};
use crate::platform::{Job, Lane, PathRequest};
use crate::workspace::Workspace;
use crate::workspace::file_link::file_name;
use crate::workspace::files::{export, open, pick};
use crate::workspace::ids::TabId;

pub struct Grades {
    pub folder: PathBuf,
    reference: TabId,
    /// Why the reference is probably the wrong automaton.
    pub warning: Option<&'static str>,
    pub grading: Grading,
}

pub enum Grading {
    Running(Job<Vec<Row>>, Arc<Progress>),
    Done(Vec<Row>),
    Failed(Error),
}

#[derive(Default)]
pub struct Progress {
    graded: AtomicUsize,
    all: AtomicUsize,
}

impl Progress {
    /// The number of files that have been graded, and the number of all files.
    pub fn counts(&self) -> (usize, usize) {
        (self.graded.load(Relaxed), self.all.load(Relaxed))
    }
}

#[derive(Clone, Copy)]
pub enum GradesCommand {
    /// Opens the answer of this row beside the reference.
    Compare(usize),
    SaveCsv,
    GradeAgain,
}

impl Grades {
    fn start(workspace: &Workspace, reference: TabId, folder: PathBuf) -> Result<Self> {
        let (document, progress) = (workspace.tabs.automaton(reference)?.document(), Arc::<Progress>::default());
        let warning = grade::warning_about(&document);
        let (storage, counts, folders) = (workspace.platform.storage.clone(), progress.clone(), [folder.clone()]);
        let work = move |budget: &Budget| {
            let files = grade::files_in(&*storage, &folders)?;
            counts.all.store(files.len(), Relaxed);
            grade::grade(&*storage, &document, &files, &ReadOptions::default(), budget, || {
                counts.graded.fetch_add(1, Relaxed);
            })
        };
        let budget = Budget::new(workspace.settings.max_states);
        let job = Job::spawn(&*workspace.platform.executor, Lane::Parallel, budget, work);
        Ok(Self { folder, reference, warning, grading: Grading::Running(job, progress) })
    }

    pub(in crate::workspace) fn poll(&mut self) {
        if let Grading::Running(job, _) = &self.grading
            && let Some(result) = job.poll()
        {
            self.grading = result.map_or_else(Grading::Failed, Grading::Done);
        }
    }
}

pub(in crate::workspace) fn ask_for_folder(workspace: &mut Workspace, reference: TabId) -> Result<()> {
    pick::pick_one(workspace, PathRequest::Folder, None, move |workspace, folder| {
        let title = format!("{} against {}", file_name(&folder), workspace.tabs.title(reference));
        let grades = Grades::start(workspace, reference, folder)?;
        workspace.tabs.add(title, Page::Grades(grades));
        Ok(())
    })
}

pub(in crate::workspace) fn handle(workspace: &mut Workspace, id: TabId, command: GradesCommand) -> Result<()> {
    let Page::Grades(Grades { folder, reference, grading: Grading::Done(rows), .. }) = &workspace.tabs.get(id)?.page
    else {
        return Err(Error::invalid("that tab has no grades"));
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
        GradesCommand::GradeAgain => {
            workspace.tabs.get_mut(id)?.page = Page::Grades(Grades::start(workspace, reference, folder.clone())?);
            Ok(())
        }
    }
}

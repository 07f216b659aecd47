//! The tabs whose copy is not a native file: practice, a student's sheet and a teacher's.

use std::path::{Path, PathBuf};

use super::practice;
use crate::automaton::{Budget, Result};
use crate::diagram::{Lettering, Revision};
use crate::workspace::homework::Homework;
use crate::workspace::homework::progress::{self, Progress};
use crate::workspace::ids::TabId;
use crate::workspace::tabs::automaton::{Automaton, Content};
use crate::workspace::tabs::practice::Practice;
use crate::workspace::tabs::sheet::SheetPage;
use crate::workspace::tabs::{Page, Tab};

/// The name of a copy tells its kind, also when the index is lost. There are none before version 3.
#[derive(Clone, Copy)]
pub enum CopyKind {
    Practice,
    Homework,
    Sheet,
}

impl CopyKind {
    fn ending(self) -> &'static str {
        match self {
            Self::Practice => ".practice.json",
            Self::Homework => ".homework.json",
            Self::Sheet => ".sheet.json",
        }
    }

    pub fn of_name(name: &str) -> Option<Self> {
        [Self::Practice, Self::Homework, Self::Sheet].into_iter().find(|kind| name.ends_with(kind.ending()))
    }

    pub fn read(self, bytes: &[u8], lettering: Lettering, budget: &Budget) -> Result<Page> {
        Ok(match self {
            Self::Practice => Page::Practice(Box::new(Practice::new(practice::read(bytes, lettering, budget)?))),
            Self::Homework => {
                let progress = Progress::read(bytes)?;
                let assignment = progress::assignment_of(progress.sheet.as_deref(), budget)?;
                Page::Automaton(Box::new(progress.into_tab(assignment, budget)?))
            }
            Self::Sheet => Page::Sheet(Box::new(SheetPage::restored(bytes)?)),
        })
    }
}

#[derive(Clone, Copy)]
pub enum KeptPage<'a> {
    Practice(&'a Practice),
    Homework(&'a Homework, &'a Content),
    Sheet(&'a SheetPage),
}

/// A copy that is ready to be written on another thread.
pub struct PageCopy {
    pub name: String,
    pub bytes: Box<dyn Fn() -> Result<Vec<u8>> + Send>,
    /// Where the same is remembered after the tab has been closed, below the editor's folder.
    pub remembered_at: Option<PathBuf>,
}

impl<'a> KeptPage<'a> {
    pub fn of(tab: &'a Tab) -> Option<Self> {
        match &tab.page {
            Page::Practice(practice) => Some(Self::Practice(practice)),
            Page::Automaton(automaton) => {
                let Automaton { homework, content, .. } = &**automaton;
                Some(Self::Homework(homework.as_deref()?, content))
            }
            Page::Sheet(page) => Some(Self::Sheet(page)),
            Page::Lesson(_) | Page::Grades(_) | Page::Class(_) => None,
        }
    }

    pub fn revision(self) -> Revision {
        match self {
            Self::Practice(practice) => practice.revision,
            Self::Homework(homework, _) => homework.revision,
            Self::Sheet(page) => page.revision,
        }
    }

    pub fn copy_name(self, tab: TabId) -> String {
        let kind = match self {
            Self::Practice(_) => CopyKind::Practice,
            Self::Homework(..) => CopyKind::Homework,
            Self::Sheet(_) => CopyKind::Sheet,
        };
        tab.copy_name().replace(".json", kind.ending())
    }

    pub fn copy(self, tab: TabId) -> PageCopy {
        let (bytes, remembered_at): (Box<dyn Fn() -> Result<Vec<u8>> + Send>, _) = match self {
            Self::Practice(Practice { session, .. }) => {
                let (problem, progress) = (session.problem.clone(), session.progress());
                (Box::new(move || practice::bytes(&problem, &progress)), None)
            }
            Self::Homework(homework, content) => {
                (Box::new(homework.writer(content)), Some(homework.path_in(Path::new(""))))
            }
            Self::Sheet(page) => (Box::new(page.writer()), None),
        };
        PageCopy { name: self.copy_name(tab), bytes, remembered_at }
    }
}

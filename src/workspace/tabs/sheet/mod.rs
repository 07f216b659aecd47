//! A tab in which a teacher writes an exercise sheet.

mod draft;
mod export;
mod file;

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

pub use export::Export;
pub(in crate::workspace) use file::{open, save, save_as};
use serde::{Deserialize, Serialize};

use super::{Page, class};
use crate::automaton::{Budget, Error, Result};
use crate::diagram::{Document, Machine, Revision};
use crate::homework::{Assignment, Audience, Exercise, Fault, Sheet, inline};
use crate::platform::{Live, PathRequest, Platform, Storage};
use crate::workspace::previews::Previews;
use crate::workspace::tasks::{self, TaskKind};
use crate::workspace::{TabId, Workspace, homework};

pub struct SheetPage {
    pub sheet: Sheet,
    /// The sheet as it was last read or saved.
    saved: Sheet,
    file: Option<SheetFile>,
    pub selected: usize,
    /// The exercises that were removed, each with its place, for undo.
    removed: Vec<(usize, Exercise)>,
    pub revision: Revision,
    checked: Live<Revision, Result<Arc<Assignment>, Fault>>,
    previews: Live<(Option<Revision>, usize), Previews>,
}

#[derive(Clone, Serialize, Deserialize)]
struct SheetFile {
    path: PathBuf,
    text: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Field {
    Reference,
    Given,
}

#[derive(Clone)]
pub enum SheetCommand {
    Set(Box<Sheet>),
    Select(usize),
    Add,
    Remove,
    /// Swaps the selected exercise with the one at this place.
    MoveTo(usize),
    UndoRemove,
    /// Puts a tab's automaton into the selected exercise.
    Take(Field, TabId),
    Export(Export),
    TryAsStudent,
    /// Asks for hand-ins in this way, and grades them.
    Grade(PathRequest),
}

impl SheetPage {
    fn new(sheet: Sheet, saved: Sheet, file: Option<SheetFile>) -> Self {
        Self {
            sheet,
            saved,
            file,
            selected: 0,
            removed: Vec::new(),
            revision: Revision::fresh(),
            checked: Live::default(),
            previews: Live::default(),
        }
    }

    pub fn is_changed(&self) -> bool {
        self.sheet != self.saved
    }

    pub fn can_undo(&self) -> bool {
        !self.removed.is_empty()
    }

    /// The last check, which may lag behind the typing for a moment.
    pub fn checked(&self) -> Option<&Result<Arc<Assignment>, Fault>> {
        self.checked.latest()?.as_ref().ok()
    }

    /// A mistake with its line, if the sheet is still as its file has it.
    pub fn explained(&self, fault: &Fault) -> Error {
        self.file
            .as_ref()
            .filter(|_| !self.is_changed())
            .map_or_else(|| fault.cause.clone(), |file| fault.clone().in_text(&file.text))
    }

    pub fn previews(&self) -> Option<&Previews> {
        self.previews.latest()?.as_ref().ok()
    }

    /// The work of checking the sheet as it is now.
    fn checking(&self, storage: Arc<dyn Storage>) -> impl FnOnce(&Budget) -> Result<Assignment, Fault> + Send + use<> {
        let (sheet, folder) =
            (self.sheet.clone(), self.file.as_ref().and_then(|file| file.path.parent()).map(PathBuf::from));
        move |budget| Assignment::new(sheet, folder.as_deref().map(|folder| (&*storage, folder)), budget)
    }

    pub(in crate::workspace) fn sync(&mut self, platform: &Platform) {
        let (executor, limit, check) =
            (&*platform.executor, Budget::DEFAULT_MAX_STATES, self.checking(platform.storage.clone()));
        self.checked.sync(executor, self.revision, limit, |budget| Ok(check(budget).map(Arc::new)));
        let (assignment, index) = (self.checked().and_then(|checked| checked.clone().ok()), self.selected);
        self.previews.sync(executor, (self.checked.latest_key().copied(), index), limit, move |budget| {
            let Some(task) = assignment.as_ref().and_then(|assignment| assignment.tasks.get(index)) else {
                return Ok(Previews::default());
            };
            let given = task.given.clone().map(|given| ("Given".to_owned(), given));
            let minimal = task.reference.as_ref().map(|reference| {
                ("The minimal DFA of the reference".to_owned(), Machine::unnamed(reference.minimal.clone()).into())
            });
            Previews::of(given.into_iter().chain(minimal).collect(), None, budget)
        });
    }
}

fn first_sheet() -> Sheet {
    let mut sheet = Sheet::default();
    (sheet.title, sheet.alphabet, sheet.exercises) =
        ("Homework 1".to_owned(), vec!["a".into(), "b".into()], vec![Exercise::new("q1".to_owned())]);
    sheet
}

pub(in crate::workspace) fn add_new(workspace: &mut Workspace) {
    let page = SheetPage::new(first_sheet(), first_sheet(), None);
    workspace.tabs.add(workspace.tabs.free_title("new sheet"), Page::Sheet(Box::new(page)), None);
}

fn page_in(workspace: &mut Workspace, id: TabId) -> Result<&mut SheetPage> {
    match &mut workspace.tabs.get_mut(id)?.page {
        Page::Sheet(page) => Ok(page),
        _ => Err(Error::invalid("that tab is not a sheet")),
    }
}

pub(in crate::workspace) fn handle(workspace: &mut Workspace, id: TabId, command: SheetCommand) -> Result<()> {
    let page = page_in(workspace, id)?;
    let (exercises, selected) = (&mut page.sheet.exercises, page.selected);
    match command {
        SheetCommand::Set(sheet) => page.sheet = *sheet,
        SheetCommand::Select(index) => {
            page.selected = index.min(exercises.len().saturating_sub(1));
            return Ok(());
        }
        SheetCommand::Add => {
            let free = (exercises.len() + 1..)
                .map(|number| format!("q{number}"))
                .find(|id| exercises.iter().all(|exercise| exercise.id != *id));
            page.selected = exercises.len();
            exercises.push(Exercise::new(free.unwrap_or_default()));
        }
        SheetCommand::Remove if selected < exercises.len() => {
            page.removed.push((selected, exercises.remove(selected)));
            page.selected = selected.min(exercises.len().saturating_sub(1));
        }
        SheetCommand::MoveTo(index) if index.max(selected) < exercises.len() => {
            exercises.swap(selected, index);
            page.selected = index;
        }
        SheetCommand::Remove | SheetCommand::MoveTo(_) => return Err(Error::invalid("there is no such exercise")),
        SheetCommand::UndoRemove => {
            let (index, exercise) = page.removed.pop().ok_or_else(|| Error::invalid("no exercise has been removed"))?;
            page.selected = index.min(exercises.len());
            exercises.insert(page.selected, exercise);
        }
        SheetCommand::Take(field, tab) => return take(workspace, id, field, tab),
        SheetCommand::Export(export) => return export::ask_to_export(workspace, id, export),
        SheetCommand::TryAsStudent => {
            let copy = with_assignment(workspace, id, |assignment, budget| {
                Ok(assignment.copy_for(Audience::SelfChecking, budget)?.text())
            })?;
            tasks::start(workspace, TaskKind::Computation, "Checking the sheet", copy, |workspace, text| {
                homework::open(workspace, Some(text));
                Ok(())
            });
            return Ok(());
        }
        SheetCommand::Grade(request) => return grade(workspace, id, request),
    }
    page.revision = Revision::fresh();
    Ok(())
}

fn take(workspace: &mut Workspace, id: TabId, field: Field, tab: TabId) -> Result<()> {
    let diagram = workspace.tabs.automaton(tab)?.diagram().filter(|diagram| diagram.move_count() <= 5_000);
    let document =
        Document::Drawn(diagram.ok_or_else(|| Error::invalid("that automaton is too large for a sheet"))?.clone());
    let (text, page) = (inline(&document, &Budget::default())?, page_in(workspace, id)?);
    let exercise = page.sheet.exercises.get_mut(page.selected).ok_or_else(|| Error::invalid("there is no exercise"))?;
    *(if field == Field::Reference { &mut exercise.reference } else { &mut exercise.given }) = Some(text);
    page.revision = Revision::fresh();
    Ok(())
}

/// The work of checking the sheet and then making something of it.
fn with_assignment<T, Make: FnOnce(&Assignment, &Budget) -> Result<T> + Send>(
    workspace: &mut Workspace,
    id: TabId,
    make: Make,
) -> Result<impl FnOnce(&Budget) -> Result<T> + Send + use<T, Make>> {
    let storage = workspace.platform.storage.clone();
    let page = page_in(workspace, id)?;
    if let Some(Err(fault)) = page.checked().filter(|_| page.checked.latest_key() == Some(&page.revision)) {
        return Err(page.explained(fault));
    }
    let check = page.checking(storage);
    Ok(move |budget: &Budget| make(&check(budget).map_err(|fault| fault.cause)?, budget))
}

/// The marks that the teacher changes are kept beside the sheet, so it is saved first.
fn grade(workspace: &mut Workspace, id: TabId, request: PathRequest) -> Result<()> {
    drop(with_assignment(workspace, id, |_, _| Ok(()))?);
    let page = page_in(workspace, id)?;
    match page.file.as_ref().filter(|_| !page.is_changed()).map(|file| file.path.clone()) {
        Some(path) => class::ask_to_grade(workspace, path, request),
        None => {
            workspace.say("The sheet is saved first, since changed marks are kept beside it.");
            save(workspace, id, Rc::new(move |workspace| grade(workspace, id, request.clone())))
        }
    }
}

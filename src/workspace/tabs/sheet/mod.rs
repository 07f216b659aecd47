//! A tab in which a teacher writes an exercise sheet.

mod draft;
mod export;
mod file;

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

pub use export::Export;
pub(in crate::workspace) use file::{open, save, save_as};

use super::{Page, class};
use crate::automaton::{Budget, Error, Result};
use crate::diagram::{Document, Machine, Revision};
use crate::homework::{Assignment, Audience, Exercise, Fault, Sheet, inline};
use crate::platform::{Live, PathRequest, Platform, Storage};
use crate::workspace::file_link::SheetFile;
use crate::workspace::files::open::open_text;
use crate::workspace::previews::Previews;
use crate::workspace::tasks::{self, TaskKind};
use crate::workspace::{TabId, Workspace, homework};

pub struct SheetPage {
    pub sheet: Sheet,
    /// The sheet as it was last read or saved.
    saved: Sheet,
    file: Option<SheetFile>,
    pub selected: usize,
    /// The sheet before each step, with the exercise that was selected. Typing that goes on is one step.
    earlier: Vec<(Sheet, usize)>,
    is_typing: bool,
    pub revision: Revision,
    checked: Live<Revision, Result<Arc<Assignment>, Fault>>,
    previews: Live<(Revision, usize), Previews>,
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
    Undo,
    /// Gives the selected exercise this operand, or none.
    Put(Field, Option<String>),
    /// Opens a copy of an automaton that is inside the sheet.
    OpenAsTab(String),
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
            earlier: Vec::new(),
            is_typing: false,
            revision: Revision::fresh(),
            checked: Live::default(),
            previews: Live::default(),
        }
    }

    pub fn is_changed(&self) -> bool {
        self.sheet != self.saved
    }

    pub fn can_undo(&self) -> bool {
        !self.earlier.is_empty()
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

    /// The work of checking a sheet whose files lie beside this one.
    fn checking(
        &self,
        sheet: Sheet,
        storage: Arc<dyn Storage>,
    ) -> impl FnOnce(&Budget) -> Result<Assignment, Fault> + Send + use<> {
        let folder = self.file.as_ref().and_then(|file| file.path.parent()).map(PathBuf::from);
        move |budget| Assignment::new(sheet, folder.as_deref().map(|folder| (&*storage, folder)), budget)
    }

    pub(in crate::workspace) fn sync(&mut self, platform: &Platform) {
        let (executor, limit, check) = (
            &*platform.executor,
            Budget::DEFAULT_MAX_STATES,
            self.checking(self.sheet.clone(), platform.storage.clone()),
        );
        self.checked.sync(executor, self.revision, limit, |budget| Ok(check(budget).map(Arc::new)));
        // The selected exercise is checked alone and without its demands, so that no other mistake hides its pictures.
        let mut alone = self.sheet.clone();
        let bare = |own: &Exercise| Exercise {
            reference: own.reference.clone().or_else(|| own.given.clone()),
            given: own.given.clone(),
            alphabet: own.alphabet.clone(),
            ..Exercise::new("q".to_owned())
        };
        alone.exercises = Vec::from_iter(self.sheet.exercises.get(self.selected).map(bare));
        let has_reference = self.sheet.exercises.get(self.selected).is_some_and(|own| own.reference.is_some());
        let check = self.checking(alone, platform.storage.clone());
        self.previews.sync(executor, (self.revision, self.selected), limit, move |budget| {
            let Some(task) = check(budget).ok().and_then(|mut assignment| assignment.tasks.pop()) else {
                return Ok(Previews::default());
            };
            let given = task.given.clone().map(|given| ("Given".to_owned(), given));
            let minimal = task.reference.as_ref().filter(|_| has_reference).map(|reference| {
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
    let (before, is_typing) = ((page.sheet.clone(), page.selected), matches!(command, SheetCommand::Set(_)));
    let continues_step = std::mem::replace(&mut page.is_typing, is_typing) && is_typing;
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
            exercises.remove(selected);
            page.selected = selected.min(exercises.len().saturating_sub(1));
        }
        SheetCommand::MoveTo(index) if index.max(selected) < exercises.len() => {
            exercises.swap(selected, index);
            page.selected = index;
        }
        SheetCommand::Put(Field::Reference, operand) if selected < exercises.len() => {
            exercises[selected].reference = operand
        }
        SheetCommand::Put(Field::Given, operand) if selected < exercises.len() => exercises[selected].given = operand,
        SheetCommand::Remove | SheetCommand::MoveTo(_) | SheetCommand::Put(..) => {
            return Err(Error::invalid("there is no such exercise"));
        }
        SheetCommand::Undo => {
            (page.sheet, page.selected) =
                page.earlier.pop().ok_or_else(|| Error::invalid("there is nothing to undo"))?;
            page.revision = Revision::fresh();
            return Ok(());
        }
        SheetCommand::OpenAsTab(text) => {
            open_text(workspace, &workspace.tabs.free_title("from the sheet"), &text);
            return Ok(());
        }
        SheetCommand::Take(field, tab) => return take(workspace, id, field, tab),
        SheetCommand::Export(export) => return export::ask_to_export(workspace, id, export),
        SheetCommand::TryAsStudent => {
            let copy = copying(workspace, id, Audience::SelfChecking)?;
            tasks::start(workspace, TaskKind::Computation, "Checking the sheet", copy, |workspace, text| {
                homework::open(workspace, Some(text));
                Ok(())
            });
            return Ok(());
        }
        SheetCommand::Grade(request) => {
            return with_file(
                workspace,
                id,
                Rc::new(move |workspace, sheet| class::ask_to_grade(workspace, sheet, request.clone())),
            );
        }
    }
    page.earlier.extend((!continues_step).then_some(before));
    page.revision = Revision::fresh();
    Ok(())
}

fn take(workspace: &mut Workspace, id: TabId, field: Field, tab: TabId) -> Result<()> {
    let diagram = workspace.tabs.automaton(tab)?.diagram().filter(|diagram| diagram.move_count() <= 5_000);
    let document =
        Document::Drawn(diagram.ok_or_else(|| Error::invalid("that automaton is too large for a sheet"))?.clone());
    handle(workspace, id, SheetCommand::Put(field, Some(inline(&document, &Budget::default())?)))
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
    let check = page.checking(page.sheet.clone(), storage);
    Ok(move |budget: &Budget| make(&check(budget).map_err(|fault| fault.cause)?, budget))
}

/// The work of making the text of a copy for students.
pub(in crate::workspace) fn copying(
    workspace: &mut Workspace,
    id: TabId,
    audience: Audience,
) -> Result<impl FnOnce(&Budget) -> Result<String> + Send + use<>> {
    with_assignment(workspace, id, move |assignment, budget| Ok(assignment.copy_for(audience, budget)?.text()))
}

/// Grades a zip that was opened or dropped, with the sheet that is in front.
pub(in crate::workspace) fn grade_zip(workspace: &mut Workspace, zip: PathBuf) -> Result<()> {
    let front = workspace.tabs.front();
    if front.sheet().is_none() {
        return Err(Error::invalid(
            "a zip is graded with the teacher's sheet, so open that first; to see a single answer, unpack the zip and open its file",
        ));
    }
    with_file(workspace, front.id, Rc::new(move |workspace, sheet| class::grade(workspace, sheet, vec![zip.clone()])))
}

type UseFile = Rc<dyn Fn(&mut Workspace, SheetFile) -> Result<()>>;

/// The marks that the teacher changes are kept beside the sheet, so it is saved before grading.
fn with_file(workspace: &mut Workspace, id: TabId, then: UseFile) -> Result<()> {
    drop(with_assignment(workspace, id, |_, _| Ok(()))?);
    let page = page_in(workspace, id)?;
    match page.file.clone().filter(|_| !page.is_changed()) {
        Some(file) => then(workspace, file),
        None => {
            workspace.say("The sheet is saved first, since changed marks are kept beside it.");
            save(workspace, id, Rc::new(move |workspace| with_file(workspace, id, then.clone())))
        }
    }
}

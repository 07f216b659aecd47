//! Opening a sheet as a student, checking an answer, and handing the answers in.

use std::path::Path;

use super::progress::{self, Progress};
use super::{Check, Homework, Outcome, Status};
use crate::automaton::{Budget, Error, Result, counted};
use crate::diagram::{Item, NameStyle, Revision, Selection};
use crate::homework::reports::file_stem;
use crate::homework::{AnswerKind, inline, zip_of};
use crate::layout;
use crate::platform::{PathRequest, Storage};
use crate::regex::Syntax;
use crate::workspace::dialogs::{Choice, Dialog};
use crate::workspace::drawing::Edit;
use crate::workspace::files::{export, pick};
use crate::workspace::tabs::automaton::{Automaton, Content};
use crate::workspace::tasks::{self, TaskKind};
use crate::workspace::{TabId, ViewRequest, Workspace};

#[derive(Clone)]
pub enum HomeworkCommand {
    Show(usize),
    /// Chooses between typing and drawing, where the exercise allows both.
    SetTyped(bool),
    SetExpression(String),
    CopyGiven,
    Check,
    ShowLocation,
    HandIn,
}

/// Opens a copy for students, or else the built-in exercises, with the answers that are remembered for it.
pub fn open(workspace: &mut Workspace, sheet: Option<String>) {
    let (storage, home) = (workspace.platform.storage.clone(), workspace.platform.home.clone());
    let work = move |budget: &Budget| {
        let assignment = progress::assignment_of(sheet.as_deref(), budget)?;
        let path = home
            .map(|home| progress::path_in(&home, sheet.as_deref(), &assignment))
            .filter(|path| storage.entry(path).is_some());
        let read = |path: &Path| {
            storage.read(path).and_then(|bytes| Progress::read(&bytes)).map_err(|error| error.within(path.display()))
        };
        let mut progress = path.as_deref().map(read).transpose()?.unwrap_or_default();
        let is_of_other_version = progress.sheet.is_some() && progress.sheet != sheet;
        progress.sheet = sheet;
        Ok((progress.into_tab(assignment, budget)?, is_of_other_version))
    };
    tasks::start(
        workspace,
        TaskKind::Computation,
        "Opening the exercises",
        work,
        |workspace, (new, is_of_other_version)| {
            if is_of_other_version {
                workspace
                    .say("These are your answers to another version of this sheet, which had the same title and ids.");
            }
            let Some(homework) = &new.homework else { return Ok(()) };
            let place = |homework: &Homework| homework.path_in(Path::new(""));
            let open = workspace
                .tabs
                .automata()
                .find(|(_, open)| open.homework.as_deref().map(place) == Some(place(homework)))
                .map(|(tab, _)| tab.id);
            let title = Some(&*homework.assignment.sheet.title)
                .filter(|title| !title.is_empty())
                .unwrap_or("Homework")
                .to_owned();
            match open {
                Some(id) => take_new_sheet(workspace, id, new),
                None => {
                    workspace.tabs.add_automaton(workspace.tabs.free_title(&title), new);
                    Ok(())
                }
            }
        },
    );
}

/// The answers in an open tab are the newest. If the sheet has been corrected, they need to be checked again.
fn take_new_sheet(workspace: &mut Workspace, id: TabId, new: Automaton) -> Result<()> {
    let (homework, _) = homework_in(workspace, id)?;
    if let Some(new) = new.homework.filter(|new| new.sheet != homework.sheet) {
        (homework.sheet, homework.assignment, homework.given) = (new.sheet, new.assignment, Default::default());
        for (slot, task) in homework.slots.iter_mut().zip(&homework.assignment.tasks) {
            let kind = task.exercise.answer;
            (slot.check, slot.is_typed) =
                (None, kind == AnswerKind::Expression || kind == AnswerKind::Any && slot.is_typed);
        }
        homework.revision = Revision::fresh();
    }
    workspace.tabs.show(id)
}

/// Stores the answers of a tab that is about to close, which its last copy may not hold yet.
pub fn remember(workspace: &mut Workspace, id: TabId) {
    let (Some(home), Ok(Automaton { homework: Some(homework), content, .. })) =
        (&workspace.platform.home, workspace.tabs.automaton(id))
    else {
        return;
    };
    // With the sheet in two tabs, the one that stays open has the answers that count.
    let (homework, content) = (workspace.tabs.automata())
        .filter(|(tab, _)| tab.id != id)
        .filter_map(|(_, open)| Some((open.homework.as_ref()?, &open.content)))
        .find(|(twin, _)| twin.path_in(home) == homework.path_in(home))
        .unwrap_or((homework, content));
    let (path, write, storage) = (homework.path_in(home), homework.writer(content), workspace.platform.storage.clone());
    let work = move |_: &Budget| store(&*storage, &path, &write()?);
    tasks::start(workspace, TaskKind::Remember, "Keeping your answers", work, |_, ()| Ok(()));
}

pub(in crate::workspace) fn store(storage: &dyn Storage, path: &Path, bytes: &[u8]) -> Result<()> {
    storage.create_folder(path.parent().unwrap_or(path))?;
    storage.replace(path, Box::new(|out| Ok(out.write_all(bytes)?)))
}

fn homework_in(workspace: &mut Workspace, id: TabId) -> Result<(&mut Homework, &mut Content)> {
    let Automaton { homework, content, .. } = workspace.tabs.automaton_mut(id)?;
    Ok((homework.as_deref_mut().ok_or_else(|| Error::invalid("this works only on a sheet of exercises"))?, content))
}

pub fn handle(workspace: &mut Workspace, id: TabId, command: HomeworkCommand) -> Result<()> {
    let (homework, _) = homework_in(workspace, id)?;
    let (allows_both, slot) =
        (homework.task().exercise.answer == AnswerKind::Any, &mut homework.slots[homework.current]);
    homework.revision = Revision::fresh();
    match command {
        HomeworkCommand::Show(index) => show(workspace, id, index)?,
        HomeworkCommand::SetTyped(is_typed) if allows_both => (slot.is_typed, slot.check) = (is_typed, None),
        HomeworkCommand::SetTyped(_) => return Err(Error::invalid("this exercise allows only one kind of answer")),
        HomeworkCommand::CopyGiven => {
            let given =
                homework.task().given.clone().ok_or_else(|| Error::invalid("this exercise has no automaton"))?;
            let work = move |budget: &Budget| {
                layout::placed(layout::drawable(&given.in_form_for(NameStyle::Auto), budget)?, budget)
            };
            tasks::start(workspace, TaskKind::ForTab(id), "Copying", work, move |workspace, diagram| {
                workspace.tabs.automaton_mut(id)?.edit(Edit::Paste(diagram))
            });
        }
        HomeworkCommand::SetExpression(text) => slot.expression = text,
        HomeworkCommand::Check => check(workspace, id)?,
        HomeworkCommand::ShowLocation => {
            let check = slot.check.as_mut().ok_or_else(|| Error::invalid("check the answer first"))?;
            check.shows_location = true;
            let Ok(Outcome { location: Some(location), keys, .. }) = &check.outcome else { return Ok(()) };
            let items =
                location.states.iter().filter_map(|state| Some(Item::State(*keys.get(state.index())?))).collect();
            workspace.tabs.spotlight(id, items)?;
        }
        HomeworkCommand::HandIn => hand_in(workspace, id)?,
    }
    Ok(())
}

fn show(workspace: &mut Workspace, id: TabId, index: usize) -> Result<()> {
    let (homework, own) = homework_in(workspace, id)?;
    let Some(next) = homework.slots.get_mut(index).and_then(|slot| slot.content.take()) else { return Ok(()) };
    homework.slots[homework.current].content = Some(std::mem::replace(own, next));
    homework.current = index;
    let automaton = workspace.tabs.automaton_mut(id)?;
    (automaton.selection, automaton.notice, automaton.analysis) = (Selection::default(), None, Default::default());
    automaton.requests.push(ViewRequest::Fit);
    workspace.tabs.spotlight(id, Default::default())
}

fn check(workspace: &mut Workspace, id: TabId) -> Result<()> {
    let (homework, own) = homework_in(workspace, id)?;
    let (index, assignment, diagram) = (homework.current, homework.assignment.clone(), own.committed_document());
    if homework.status(own, index) == Status::NotStarted {
        return Err(Error::invalid("there is no answer to check yet"));
    }
    let version = homework.version(own, index);
    let work = move |budget: &Budget| {
        let outcome = Outcome::of(&assignment.tasks[index], &version, diagram, budget);
        Ok(Check { version, outcome, shows_location: false })
    };
    tasks::start(workspace, TaskKind::ForTab(id), "Checking", work, move |workspace, check| {
        let (homework, _) = homework_in(workspace, id)?;
        let judgement =
            check.outcome.as_ref().ok().map(|outcome| &outcome.judgement).filter(|judgement| judgement.form.is_none());
        let word = judgement.and_then(|judgement| Some(judgement.words.first()?.text.clone()));
        (homework.slots[index].check, homework.revision) = (Some(check), Revision::fresh());
        if homework.current == index && workspace.tabs.front().id == id {
            workspace.tabs.trace(word);
        }
        Ok(())
    });
    Ok(())
}

fn hand_in(workspace: &mut Workspace, id: TabId) -> Result<()> {
    let name = format!("{}.zip", file_stem(workspace.tabs.title(id)));
    let (homework, own) = homework_in(workspace, id)?;
    let begun = (0..homework.slots.len()).filter(|&index| homework.status(own, index) != Status::NotStarted);
    let answer = |index: usize| {
        let (stem, slot) = (file_stem(&homework.assignment.tasks[index].exercise.id), &homework.slots[index]);
        (
            stem,
            slot.is_typed.then(|| slot.expression.trim().to_owned()),
            homework.content(own, index).committed_document(),
        )
    };
    let (answers, all): (Vec<_>, _) = (begun.map(answer).collect(), homework.slots.len());
    if answers.is_empty() {
        return Err(Error::invalid("there is no answer to hand in yet"));
    }
    let remark = format!(
        "It has answers to {} of {}. Upload it, or put your name in its name and send it.",
        answers.len(),
        counted(all, "exercise")
    );
    let twice = (0..all).filter(|&index| homework.has_unused_answer(own, index));
    let twice: Vec<String> = twice
        .map(|index| {
            let (counts, other) =
                if homework.slots[index].is_typed { ("expression", "drawing") } else { ("drawing", "expression") };
            format!(
                "For {}, the {counts} is handed in and not the {other}.",
                homework.assignment.tasks[index].exercise.id
            )
        })
        .collect();
    let write = move |budget: &Budget, out: &mut dyn std::io::Write| {
        let file = |(stem, expression, diagram): (String, Option<String>, _)| {
            Ok(match expression {
                Some(text) => (
                    stem + ".txt",
                    format!("{}{text}\n", if Syntax::split_prefix(&text).is_some() { "" } else { "re:" }).into_bytes(),
                ),
                None => (stem + ".json", inline(&diagram, budget)?.into_bytes()),
            })
        };
        Ok(out.write_all(&zip_of(&answers.into_iter().map(file).collect::<Result<Vec<_>>>()?)?)?)
    };
    let ask_for_path = |workspace: &mut Workspace| {
        let request = PathRequest::Destination { name, extension: "zip", format_title: "Zip file" };
        pick::pick_one(workspace, request, None, |workspace, path| {
            export::write_file(workspace, path, |_, _| remark, write);
            Ok(())
        })
    };
    if twice.is_empty() {
        return ask_for_path(workspace);
    }
    workspace.dialogs.show(Dialog::question(
        "Only one answer counts",
        twice.join("\n"),
        vec![Choice::new("Hand in", ask_for_path)],
    ));
    Ok(())
}

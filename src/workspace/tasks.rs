//! Work that the user has asked for and that runs in the background.

use std::time::Duration;

use super::ids::{TabId, TaskId};
use super::{Callback, Workspace};
use crate::automaton::{Budget, Error, Result};
use crate::platform::{Job, Lane};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum TaskKind {
    Computation,
    /// Waits for the user's answer in the system's file dialog.
    FileDialog,
    /// Fills a tab that shows the progress itself. It is cancelled when that tab closes.
    ForTab(TabId),
    Save(TabId),
    Export,
    /// Writes among the editor's own files, in order with the copies of the tabs.
    Remember,
}

impl TaskKind {
    fn lane(self) -> Lane {
        match self {
            Self::Computation | Self::FileDialog | Self::ForTab(_) => Lane::Parallel,
            Self::Save(_) | Self::Export => Lane::UserFiles,
            Self::Remember => Lane::Recovery,
        }
    }
}

pub struct Task {
    pub id: TaskId,
    /// Says what is being done, such as `Saving a.json`.
    pub label: String,
    pub started: Duration,
    kind: TaskKind,
    budget: Budget,
    /// Returns what to do with the result, once the work has ended.
    poll: Box<dyn FnMut() -> Option<Result<Callback>>>,
}

impl Task {
    /// The number of states made so far.
    pub fn progress(&self) -> usize {
        self.budget.progress()
    }
}

#[derive(Default)]
pub struct Tasks {
    running: Vec<Task>,
    /// What waits for a tab's save to end, in the order in which it was asked for.
    waiting: Vec<(TabId, Callback)>,
}

impl Tasks {
    /// The tasks that the status line shows, oldest first.
    pub fn shown(&self) -> impl Iterator<Item = &Task> {
        self.running
            .iter()
            .filter(|task| !matches!(task.kind, TaskKind::FileDialog | TaskKind::ForTab(_) | TaskKind::Remember))
    }

    /// Whether a save or an export is running.
    pub(super) fn is_writing(&self) -> bool {
        self.running.iter().any(|task| task.kind.lane() == Lane::UserFiles)
    }

    pub(super) fn cancel_work_for(&mut self, tab: TabId) {
        self.running.retain(|task| task.kind != TaskKind::ForTab(tab));
    }

    pub(super) fn has(&self, kind: TaskKind) -> bool {
        self.running.iter().any(|task| task.kind == kind)
    }
}

/// Runs `work` in the background under the state limit, and then `finish` with its result. If either
/// fails, the user is told.
pub(super) fn start<T: Send + 'static>(
    workspace: &mut Workspace,
    kind: TaskKind,
    label: impl ToString,
    work: impl FnOnce(&Budget) -> Result<T> + Send + 'static,
    finish: impl FnOnce(&mut Workspace, T) -> Result<()> + 'static,
) {
    let job = Job::spawn(&*workspace.platform.executor, kind.lane(), Budget::new(workspace.settings.max_states), work);
    watch(workspace, kind, label, job, finish);
}

/// As [`start`], for work that is the same for each of many items.
pub(super) fn start_each<Item: Send + 'static, Output: Send + 'static>(
    workspace: &mut Workspace,
    kind: TaskKind,
    label: impl ToString,
    items: Vec<Item>,
    work: impl Fn(Item, &Budget) -> Output + Send + Sync + 'static,
    finish: impl FnOnce(&mut Workspace, Vec<Output>) -> Result<()> + 'static,
) {
    let job = Job::map(&*workspace.platform.executor, Budget::new(workspace.settings.max_states), items, work);
    watch(workspace, kind, label, job, finish);
}

/// Calls `finish` with the result of a job that has been started.
pub(super) fn watch<T: Send + 'static>(
    workspace: &mut Workspace,
    kind: TaskKind,
    label: impl ToString,
    job: Job<T>,
    finish: impl FnOnce(&mut Workspace, T) -> Result<()> + 'static,
) {
    let (budget, mut finish) = (job.budget().clone(), Some(finish));
    let poll = Box::new(move || {
        let (result, finish) = (job.poll()?, finish.take()?);
        Some(result.map(|value| -> Callback { Box::new(move |workspace| finish(workspace, value)) }))
    });
    let task = Task { id: TaskId::fresh(), label: label.to_string(), started: workspace.now, kind, budget, poll };
    workspace.tasks.running.push(task);
}

/// Calls `callback` once the tab is no longer being saved, which is usually at once. Until then it is
/// not known which file the tab has, what that file holds, or whether the tab has unsaved changes.
pub(super) fn after_save(
    workspace: &mut Workspace,
    tab: TabId,
    callback: impl FnOnce(&mut Workspace) -> Result<()> + 'static,
) -> Result<()> {
    let tasks = &mut workspace.tasks;
    if !tasks.has(TaskKind::Save(tab)) && tasks.waiting.iter().all(|(other, _)| *other != tab) {
        return callback(workspace);
    }
    tasks.waiting.push((tab, Box::new(callback)));
    Ok(())
}

pub(super) fn poll(workspace: &mut Workspace) {
    // A callback may start or ask about other tasks, so only the one that has ended is taken out.
    let mut index = 0;
    while let Some(task) = workspace.tasks.running.get_mut(index) {
        let Some(outcome) = (task.poll)() else {
            index += 1;
            continue;
        };
        let task = workspace.tasks.running.remove(index);
        match outcome.and_then(|callback| callback(workspace)) {
            Ok(()) => {}
            Err(Error::Cancelled) => workspace.say("Cancelled."),
            Err(error) => {
                workspace.status = None;
                workspace.dialogs.report(&task.label, &error);
            }
        }
    }
    while let Some(index) =
        workspace.tasks.waiting.iter().position(|(tab, _)| !workspace.tasks.has(TaskKind::Save(*tab)))
    {
        let (_, callback) = workspace.tasks.waiting.remove(index);
        if let Err(error) = callback(workspace) {
            workspace.say(error.sentence());
        }
    }
}

pub(super) fn cancel(workspace: &mut Workspace, id: TaskId) {
    let running = &mut workspace.tasks.running;
    match running.iter().find(|task| task.id == id) {
        // It may be too late to stop a write, so its result is still awaited.
        Some(task) if task.kind.lane() == Lane::UserFiles => task.budget.cancel(),
        // Any other task is dropped, so that its result is ignored even if the work cannot stop at once.
        Some(_) => {
            running.retain(|task| task.id != id);
            workspace.say("Cancelled.");
        }
        None => workspace.say("That work has ended already."),
    }
}

//! Keeps a copy of every tab as it is edited, and restores the tabs of earlier runs.
//!
//! Each running instance has a folder of its own and holds a lock on it. A folder whose lock is free
//! belongs to an instance that has ended, in whatever way, and the next start takes over its tabs.

mod index;
mod restore;
mod writer;

use std::path::PathBuf;

pub use writer::Recovery;

use super::Workspace;
use super::closing::Quitting;
use super::tabs::Tabs;
use super::tasks::{self, TaskKind};
use crate::automaton::{Budget, Result};
use index::{Entry, Index, StoredFile};
use restore::{LargeCopies, Restored, RestoredTab};
use writer::{TabCopy, Wanted};

const KEEPING: &str = "Keeping a copy of the open tabs";

pub fn start(workspace: &mut Workspace) {
    let Some(home) = workspace.platform.home.clone() else { return };
    match workspace.platform.storage.create_locked_folder(&home.join(index::FOLDER), "") {
        Ok(folder) => workspace.recovery = Some(Recovery::new(home.clone(), folder)),
        Err(error) => workspace.dialogs.report(KEEPING, &error.within(home.display())),
    }
    start_restoring(workspace, home, LargeCopies::Postpone);
}

fn start_restoring(workspace: &mut Workspace, home: PathBuf, large: LargeCopies) {
    let label = match large {
        LargeCopies::Postpone => "Restoring the tabs",
        LargeCopies::Read => "Restoring a large tab",
    };
    let (storage, folder) = (workspace.platform.storage.clone(), home.clone());
    let work = move |budget: &Budget| restore::restore(&*storage, &folder, large, budget);
    tasks::start(workspace, TaskKind::Computation, label, work, move |workspace, restored: Restored| {
        if restored.has_postponed_tabs {
            start_restoring(workspace, home, LargeCopies::Read);
        }
        reopen(&mut workspace.tabs, restored.tabs)?;
        if let Some(recovery) = &mut workspace.recovery {
            recovery.adopt(restored.folders);
        }
        for error in &restored.errors {
            workspace.dialogs.report("Restoring a tab", error);
        }
        Ok(())
    });
}

fn reopen(tabs: &mut Tabs, restored: Vec<RestoredTab>) -> Result<()> {
    tabs.active_automaton_mut().settle();
    // A file that was named on the command line may have opened first. It stays in front.
    let mut front = Some(tabs.front().id).filter(|_| !tabs.active_automaton().is_blank());
    for RestoredTab { loaded, entry } in restored {
        let (title, mut automaton) = loaded.into_automaton();
        automaton.saved = automaton.saved.filter(|_| !entry.changed);
        let path = automaton.file.as_ref().map(|file| &file.path);
        let mut unchanged = tabs.automata().filter(|(_, open)| path.is_some() && !open.is_changed());
        let same_file = unchanged.find(|(_, open)| open.file.as_ref().map(|file| &file.path) == path);
        let same_file = same_file.map(|(tab, _)| tab.id);
        drop(unchanged);
        let id = match same_file {
            Some(id) if entry.changed => tabs.replace(id, title, automaton).map(|()| id)?,
            Some(id) => id,
            None => tabs.add_automaton(title, automaton),
        };
        front = front.or(entry.active.then_some(id));
    }
    front.map_or(Ok(()), |id| tabs.focus(id))
}

/// Starts the writes that have become due, and reports those that have failed.
pub fn sync(workspace: &mut Workspace) {
    let Some(recovery) = &mut workspace.recovery else { return };
    let wanted = wanted(&workspace.tabs, &workspace.quitting);
    for error in recovery.sync(&workspace.platform, &wanted, &workspace.settings, workspace.now) {
        workspace.dialogs.report(KEEPING, &error);
    }
}

/// Blocks until everything is written, and gives up the folder.
pub fn finish(workspace: &mut Workspace) {
    if let Some(recovery) = workspace.recovery.take() {
        recovery.finish(&workspace.platform, &wanted(&workspace.tabs, &workspace.quitting), &workspace.settings);
    }
}

/// What the next start should restore. A tab whose changes the user has given up comes back as its
/// file, or not at all.
fn wanted(tabs: &Tabs, quitting: &Quitting) -> Wanted {
    let (mut entries, mut copies) = (Vec::new(), Vec::new());
    for (tab, automaton) in tabs.automata() {
        let is_discarded =
            matches!(quitting, Quitting::Confirmed(discarded) if discarded.get(&tab.id) == Some(&automaton.revision()));
        if automaton.is_blank() || (is_discarded && automaton.file.is_none()) {
            continue;
        }
        entries.push(Entry {
            title: tab.title.clone(),
            copy: if is_discarded { String::new() } else { tab.id.copy_name() },
            changed: automaton.is_changed() && !is_discarded,
            active: tab.id == tabs.active(),
            file: automaton.file.as_ref().and_then(StoredFile::of),
        });
        if !is_discarded {
            let is_large = automaton.drawing().is_none();
            copies.push(TabCopy {
                tab: tab.id,
                revision: automaton.revision(),
                document: automaton.document(),
                is_large,
            });
        }
    }
    Wanted { index: Index { version: index::VERSION, tabs: entries }, copies }
}

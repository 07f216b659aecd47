//! Keeps a copy of every tab as it is edited, and restores the tabs of earlier runs.
//!
//! Each running instance has a folder of its own and holds a lock on it. A folder whose lock is free
//! belongs to an instance that has ended, in whatever way, and the next start takes over its tabs.

mod index;
mod links;
mod pages;
mod practice;
mod restore;
mod writer;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub use writer::Recovery;

use super::Workspace;
use super::closing::Quitting;
use super::ids::TabId;
use super::notice::Notice;
use super::tabs::automaton::Automaton;
use super::tabs::{Page, Tabs};
use super::tasks::{self, TaskKind};
use crate::automaton::{Budget, Result};
use index::{Entry, Index, StoredFile, StoredId};
use links::{Relinker, Reopened};
use pages::KeptPage;
use restore::{LargeCopies, Restored, RestoredPage, RestoredTab};
use writer::{Kept, Wanted};

const KEEPING: &str = "Keeping a copy of the open tabs";

pub fn start(workspace: &mut Workspace) {
    let Some(home) = workspace.platform.home.clone() else { return };
    match workspace.platform.storage.create_locked_folder(&home.join(index::FOLDER), "") {
        Ok(folder) => workspace.recovery = Some(Recovery::new(home.clone(), folder)),
        Err(error) => workspace.dialogs.report(KEEPING, &error.within(home.display())),
    }
    start_restoring(workspace, home, LargeCopies::Postpone, Relinker::default());
}

fn start_restoring(workspace: &mut Workspace, home: PathBuf, large: LargeCopies, mut relinker: Relinker) {
    let label = match large {
        LargeCopies::Postpone => "Restoring the tabs",
        LargeCopies::Read => "Restoring a large tab",
    };
    let (storage, folder, lettering) = (workspace.platform.storage.clone(), home.clone(), workspace.settings.lettering);
    let work = move |budget: &Budget| restore::restore(&*storage, &folder, large, lettering, budget);
    tasks::start(workspace, TaskKind::Computation, label, work, move |workspace, restored: Restored| {
        reopen(&mut workspace.tabs, restored.tabs, &mut relinker)?;
        if restored.has_postponed_tabs {
            start_restoring(workspace, home, LargeCopies::Read, relinker);
        }
        if let Some(recovery) = &mut workspace.recovery {
            recovery.adopt(restored.folders);
        }
        for error in &restored.errors {
            workspace.dialogs.report("Restoring a tab", error);
        }
        Ok(())
    });
}

fn reopen(tabs: &mut Tabs, restored: Vec<RestoredPage>, relinker: &mut Relinker) -> Result<()> {
    tabs.active_automaton_mut().settle();
    // What is open already, such as a file that was named on the command line, stays in view.
    let in_view = [tabs.last_shown_automaton(), tabs.front().id];
    let mut to_show = if tabs.active_automaton().is_blank() { Vec::new() } else { in_view.to_vec() };
    let (is_untouched, mut page_in_front) = (to_show.is_empty(), None);
    for page in restored {
        let RestoredTab { loaded, entry, is_as_indexed, other_ids } = match page {
            RestoredPage::Automaton(tab) => *tab,
            RestoredPage::Other(page, entry, _) => {
                let tab = match page {
                    Page::Automaton(automaton) => reopen_homework(tabs, &entry.title, *automaton),
                    page => tabs.add(entry.title, page, None),
                };
                page_in_front = page_in_front.or((entry.active && is_untouched).then_some(tab));
                continue;
            }
        };
        let (title, mut automaton) = loaded.into_automaton();
        automaton.saved = automaton.saved.filter(|_| !entry.changed);
        let tab = match automaton.file.as_ref().and_then(|file| unchanged_tab_of(tabs, &file.path)) {
            Some(tab) if entry.changed => tabs.replace(tab, title, automaton).map(|()| tab)?,
            Some(tab) => tab,
            None => tabs.add_automaton(title, automaton),
        };
        if entry.active && to_show.is_empty() {
            to_show.push(tab);
        }
        let revision = is_as_indexed.then_some(tabs.automaton(tab)?.automaton_revision());
        relinker.add(Reopened { tab, revision }, entry, other_ids);
    }
    relinker.link(tabs);
    to_show.extend(page_in_front);
    if let [last_shown, rest @ ..] = &to_show[..] {
        tabs.show(*last_shown)?;
        for &front in rest {
            tabs.focus(front)?;
        }
    }
    Ok(())
}

/// Two instances may have had the same sheet open. Both sets of answers come back, but only one can be remembered.
fn reopen_homework(tabs: &mut Tabs, title: &str, mut automaton: Automaton) -> TabId {
    const TWICE: &str = "This sheet was open in two places, so it has two tabs. Copy the answers that you want into one, and close the other.";
    let place = |automaton: &Automaton| Some(automaton.homework.as_ref()?.path_in(Path::new("")));
    let twin = tabs.automata().find(|(_, open)| place(open) == place(&automaton)).map(|(tab, _)| tab.id);
    if let Some(Ok(twin)) = twin.map(|id| tabs.automaton_mut(id)) {
        (twin.notice, automaton.notice) =
            (Some(Notice::saying(TWICE.to_owned())), Some(Notice::saying(TWICE.to_owned())));
    }
    tabs.add_automaton(tabs.free_title(title), automaton)
}

fn unchanged_tab_of(tabs: &Tabs, path: &Path) -> Option<TabId> {
    let mut unchanged = tabs.automata().filter(|(_, automaton)| !automaton.is_changed());
    unchanged
        .find(|(_, automaton)| automaton.file.as_ref().is_some_and(|file| file.path == path))
        .map(|(tab, _)| tab.id)
}

/// Starts the writes that have become due, and reports those that have failed.
pub fn sync(workspace: &mut Workspace) {
    workspace.tabs.note_edits();
    let Some(recovery) = &mut workspace.recovery else { return };
    let wanted = wanted(&workspace.tabs, &workspace.quitting, recovery.folder());
    for error in recovery.sync(&workspace.platform, &wanted, &workspace.settings, workspace.now) {
        workspace.dialogs.report(KEEPING, &error);
    }
}

/// Blocks until everything is written.
pub fn flush(workspace: &mut Workspace) {
    workspace.tabs.note_edits();
    if let Some(recovery) = &mut workspace.recovery {
        let wanted = wanted(&workspace.tabs, &workspace.quitting, recovery.folder());
        recovery.flush(&workspace.platform, &wanted, &workspace.settings);
    }
}

/// Blocks until everything is written, and gives up the folder.
pub fn finish(workspace: &mut Workspace) {
    workspace.tabs.note_edits();
    if let Some(recovery) = workspace.recovery.take() {
        let wanted = wanted(&workspace.tabs, &workspace.quitting, recovery.folder());
        recovery.finish(&workspace.platform, &wanted, &workspace.settings);
    }
}

/// What the next start should restore. A tab whose changes the user has given up comes back as its
/// file, or not at all.
fn wanted<'a>(tabs: &'a Tabs, quitting: &Quitting, folder: &Path) -> Wanted<'a> {
    let is_discarded = |id: TabId, automaton: &Automaton| matches!(quitting, Quitting::Confirmed(discarded) if discarded.get(&id) == Some(&automaton.revision()));
    let stored_revision = |id: TabId| {
        let automaton = tabs.automaton(id).ok()?;
        let revision = if is_discarded(id, automaton) { automaton.saved? } else { automaton.committed_revision() };
        Some(revision.of_automaton())
    };
    let (mut entries, mut copies) = (Vec::new(), BTreeMap::new());
    for tab in tabs.iter() {
        if let Some(page) = KeptPage::of(tab) {
            let (title, copy, active) = (tab.title.clone(), page.copy_name(tab.id), tab.id == tabs.front().id);
            entries.push(Entry { title, copy, active, ..Entry::default() });
            copies.insert(tab.id, Kept::Page(page));
            continue;
        }
        let Some(automaton) = tab.automaton() else { continue };
        let is_discarded = is_discarded(tab.id, automaton);
        if automaton.is_blank() || (is_discarded && automaton.file.is_none()) {
            continue;
        }
        entries.push(Entry {
            id: Some(StoredId::new(folder, tab.id)),
            title: tab.title.clone(),
            copy: if is_discarded { String::new() } else { tab.id.copy_name() },
            changed: automaton.saved != Some(automaton.committed_revision()) && !is_discarded,
            active: tab.id == tabs.last_shown_automaton(),
            file: automaton.file.as_ref().and_then(StoredFile::of),
            // The writer fills this in.
            copy_fingerprint: None,
            partner: automaton.partner.map(|partner| StoredId::new(folder, partner)),
            origin: automaton.derivation.as_ref().map(|made| links::origin(tab.id, made, folder, stored_revision)),
        });
        if !is_discarded {
            copies.insert(tab.id, Kept::Automaton(automaton));
        }
    }
    Wanted { index: Index { version: index::VERSION, tabs: entries }, copies }
}

//! Closing a tab or quitting, which asks first where work would be lost.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::dialogs::{Choice, Dialog};
use super::effect::Effect;
use super::files::save::{self, AfterSave};
use super::ids::TabId;
use super::{Workspace, homework, tasks};
use crate::automaton::{Error, Result, counted};
use crate::diagram::Revision;

const SAVE_THE_CHANGES: &str = "Save the changes?";

/// The tabs whose changes the user has given up, each with the revision that it had then.
pub type Discarded = BTreeMap<TabId, Revision>;

pub enum Quitting {
    No,
    /// Quitting goes on once the saves and exports that are running have ended.
    AfterWrites(Discarded),
    /// Every changed tab has been saved or given up.
    Confirmed(Discarded),
}

pub fn close(workspace: &mut Workspace, id: TabId) -> Result<()> {
    tasks::after_save(workspace, id, move |workspace| close_or_ask(workspace, id))
}

pub fn close_others(workspace: &mut Workspace, kept: TabId) -> Result<()> {
    workspace.tabs.show(kept)?;
    let others = workspace.tabs.iter().filter(|tab| tab.id != kept).map(|tab| (tab.id, tab.is_changed()));
    let (changed, unchanged): (Vec<_>, Vec<_>) = others.partition(|&(_, is_changed)| is_changed);
    for (id, _) in unchanged {
        close(workspace, id)?;
    }
    if !changed.is_empty() {
        workspace.say(format!("{} with unsaved changes stayed open.", counted(changed.len(), "tab")));
    }
    Ok(())
}

pub fn reopen(workspace: &mut Workspace) -> Result<()> {
    let tab =
        workspace.closed_tabs.take_last().ok_or_else(|| Error::invalid("there is no closed tab to open again"))?;
    workspace.tabs.reopen(tab)
}

fn close_or_ask(workspace: &mut Workspace, id: TabId) -> Result<()> {
    let discard = move |workspace: &mut Workspace| {
        remove(workspace, id);
        Ok(())
    };
    workspace.tabs.active_automaton_mut().settle();
    if workspace.tabs.get(id)?.is_changed() {
        // The tab may be edited while it is saved, so closing starts over afterwards.
        ask_about_changes(workspace, id, Rc::new(move |workspace| close(workspace, id)), discard)
    } else {
        discard(workspace)
    }
}

fn remove(workspace: &mut Workspace, id: TabId) {
    workspace.tasks.cancel_work_for(id);
    homework::remember(workspace, id);
    workspace.answer.take_if(|answer| answer.sources.contains(&id));
    if let Some(tab) = workspace.tabs.remove(id).and_then(|tab| workspace.closed_tabs.keep(tab)) {
        workspace.platform.executor.drop_later(tab);
    }
}

fn ask_about_changes(
    workspace: &mut Workspace,
    id: TabId,
    after_save: AfterSave,
    discard: impl FnOnce(&mut Workspace) -> Result<()> + 'static,
) -> Result<()> {
    workspace.tabs.focus(id)?;
    let text = format!("“{}” has changes that are not saved.", workspace.tabs.title(id));
    let choices = vec![
        Choice::new("Save", move |workspace| save::save(workspace, id, after_save)),
        Choice::new("Don't save", discard),
    ];
    workspace.dialogs.show(Dialog::question(SAVE_THE_CHANGES, text, choices));
    Ok(())
}

pub fn quit(workspace: &mut Workspace) -> Result<()> {
    workspace.dialogs.withdraw(SAVE_THE_CHANGES);
    continue_quitting(workspace, Discarded::new())
}

/// Goes on quitting if the writes that it waited for have ended.
pub fn poll(workspace: &mut Workspace) -> Result<()> {
    let Quitting::AfterWrites(discarded) = &workspace.quitting else { return Ok(()) };
    if workspace.dialogs.has_question() {
        // A write has failed or needs an answer, and the user must get to see that.
        workspace.quitting = Quitting::No;
    } else if !workspace.tasks.is_writing() {
        continue_quitting(workspace, discarded.clone())?;
    }
    Ok(())
}

/// Asks about the next changed tab. Cancelling any question leaves every tab as it is.
fn continue_quitting(workspace: &mut Workspace, discarded: Discarded) -> Result<()> {
    if workspace.tasks.is_writing() {
        workspace.quitting = Quitting::AfterWrites(discarded);
        workspace.say("Nerode will quit when the files have been written.");
        return Ok(());
    }
    workspace.quitting = Quitting::No;
    workspace.tabs.active_automaton_mut().settle();
    let changed = workspace.tabs.automata().filter(|(_, automaton)| automaton.is_changed());
    let unanswered = changed
        .map(|(tab, automaton)| (tab.id, automaton.revision()))
        .filter(|(id, revision)| discarded.get(id) != Some(revision));
    // Tabs that are in view come first, so that cancelling at once leaves the window as it was.
    let shown = workspace.tabs.shown();
    let Some((id, revision)) = unanswered.min_by_key(|(id, _)| !shown.contains(id)) else {
        workspace.quitting = Quitting::Confirmed(discarded);
        workspace.effects.push(Effect::CloseWindow);
        return Ok(());
    };
    let mut with_this_tab = discarded.clone();
    with_this_tab.insert(id, revision);
    let after_save = Rc::new(move |workspace: &mut Workspace| continue_quitting(workspace, discarded.clone()));
    ask_about_changes(workspace, id, after_save, move |workspace| continue_quitting(workspace, with_this_tab))
}

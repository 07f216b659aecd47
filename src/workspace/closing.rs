//! Closing a tab or quitting, which asks first where work would be lost.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::dialogs::{Choice, Dialog};
use super::effect::Effect;
use super::files::save::{self, AfterSave};
use super::ids::TabId;
use super::{Workspace, tasks};
use crate::automaton::Result;
use crate::diagram::Revision;

const SAVE_THE_CHANGES: &str = "Save the changes?";

/// The tabs whose changes the user has given up, each with the revision that it had then.
pub type Discarded = BTreeMap<TabId, Revision>;

pub enum Quitting {
    No,
    /// Every changed tab has been saved or given up.
    Confirmed(Discarded),
}

pub fn close(workspace: &mut Workspace, id: TabId) -> Result<()> {
    tasks::after_save(workspace, id, move |workspace| close_or_ask(workspace, id))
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
    workspace.answer.take_if(|answer| answer.sources.contains(&id));
    if let Some(tab) = workspace.tabs.remove(id) {
        workspace.platform.executor.drop_later(tab);
    }
}

fn ask_about_changes(
    workspace: &mut Workspace,
    id: TabId,
    after_save: AfterSave,
    discard: impl FnOnce(&mut Workspace) -> Result<()> + 'static,
) -> Result<()> {
    workspace.tabs.show(id)?;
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

/// Asks about the next changed tab. Cancelling any question leaves every tab as it is.
fn continue_quitting(workspace: &mut Workspace, discarded: Discarded) -> Result<()> {
    workspace.tabs.active_automaton_mut().settle();
    let changed = workspace.tabs.automata().filter(|(_, automaton)| automaton.is_changed());
    let next = changed
        .map(|(tab, automaton)| (tab.id, automaton.revision()))
        .find(|(id, revision)| discarded.get(id) != Some(revision));
    let Some((id, revision)) = next else {
        workspace.quitting = Quitting::Confirmed(discarded);
        workspace.effects.push(Effect::CloseWindow);
        return Ok(());
    };
    let mut with_this_tab = discarded.clone();
    with_this_tab.insert(id, revision);
    let after_save = Rc::new(move |workspace: &mut Workspace| continue_quitting(workspace, discarded.clone()));
    ask_about_changes(workspace, id, after_save, move |workspace| continue_quitting(workspace, with_this_tab))
}

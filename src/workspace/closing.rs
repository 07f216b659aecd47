//! Closing a tab or quitting, which asks first where work would be lost.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::Workspace;
use super::dialogs::{Choice, Dialog};
use super::effect::Effect;
use super::files::save::{self, AfterSave};
use super::ids::TabId;
use crate::automaton::Result;

/// The tabs whose changes the user has given up.
pub type Discarded = BTreeSet<TabId>;

pub enum Quitting {
    No,
    /// Every changed tab has been saved or given up.
    Confirmed(Discarded),
}

pub fn close(workspace: &mut Workspace, id: TabId) -> Result<()> {
    let discard = move |workspace: &mut Workspace| {
        remove(workspace, id);
        Ok(())
    };
    if workspace.tabs.get(id)?.is_changed() {
        ask_about_changes(workspace, id, Rc::new(discard), discard)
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
    workspace.dialogs.show(Dialog::question("Save the changes?", text, choices));
    Ok(())
}

pub fn quit(workspace: &mut Workspace) -> Result<()> {
    continue_quitting(workspace, Discarded::new())
}

/// Asks about the next changed tab. Cancelling any question leaves every tab as it is.
fn continue_quitting(workspace: &mut Workspace, discarded: Discarded) -> Result<()> {
    let changed = workspace.tabs.iter().find(|tab| tab.is_changed() && !discarded.contains(&tab.id));
    let Some(id) = changed.map(|tab| tab.id) else {
        workspace.quitting = Quitting::Confirmed(discarded);
        workspace.effects.push(Effect::CloseWindow);
        return Ok(());
    };
    let mut with_this_tab = discarded.clone();
    with_this_tab.insert(id);
    let after_save = Rc::new(move |workspace: &mut Workspace| continue_quitting(workspace, discarded.clone()));
    ask_about_changes(workspace, id, after_save, move |workspace| continue_quitting(workspace, with_this_tab))
}

//! Edits of a whole diagram that need a layout, and so run in the background.

use std::time::Duration;

use super::tabs::automaton::Automaton;
use super::tasks::{self, TaskKind};
use super::{TabId, Workspace};
use crate::automaton::{Budget, Result};
use crate::diagram::{Change, Diagram, NameStyle};
use crate::layout::{self, Hints, Style};

pub fn arrange(workspace: &mut Workspace, id: TabId, style: Style) -> Result<()> {
    let arranged =
        move |diagram: &Diagram, budget: &Budget| layout::arranged(diagram, style, &Hints::default(), budget);
    start(workspace, id, "Arranging", arranged, Automaton::rearrange)
}

pub fn switch_names(workspace: &mut Workspace, id: TabId) -> Result<()> {
    let renamed = |diagram: &Diagram, budget: &Budget| {
        let style = if diagram.has_legend() { NameStyle::Origin } else { NameStyle::Short };
        Ok(layout::renamed(diagram, style, budget)?.unwrap_or_else(|| diagram.clone()))
    };
    start(workspace, id, "Renaming", renamed, |automaton, changes, now| {
        automaton.without_new_work(|automaton| automaton.rearrange(changes, now))
    })
}

fn start(
    workspace: &mut Workspace,
    id: TabId,
    label: &str,
    change: impl FnOnce(&Diagram, &Budget) -> Result<Diagram> + Send + 'static,
    finish: fn(&mut Automaton, Vec<Change>, Duration),
) -> Result<()> {
    let automaton = workspace.tabs.automaton(id)?;
    let (document, revision) = (automaton.document(), automaton.revision());
    let work = move |budget: &Budget| {
        let diagram = layout::drawable(&document, budget)?;
        Ok(diagram.changes_to(&change(&diagram, budget)?))
    };
    tasks::start(workspace, TaskKind::Computation, label, work, move |workspace, changes| {
        let unchanged = workspace.tabs.automaton_mut(id).ok().filter(|automaton| automaton.revision() == revision);
        match unchanged.filter(|automaton| automaton.typing().is_none()) {
            Some(automaton) => finish(automaton, changes, workspace.now),
            None => workspace.say("The diagram changed meanwhile, so it was not arranged."),
        }
        Ok(())
    });
    Ok(())
}

//! The menu of the right mouse button.

use egui::{Pos2, Ui};

use super::DrawnTab;
use crate::diagram::Item;
use crate::layout::Style;
use crate::operations::Operation;
use crate::ui::actions::{self, Action, TabActions};
use crate::ui::widgets::menu_row;
use crate::workspace::Command;
use crate::workspace::drawing::Edit;

/// `place` is where the menu was opened, in the diagram's coordinates.
pub(super) fn show(ui: &mut Ui, tab: DrawnTab, place: Pos2, commands: &mut Vec<Command>) {
    let on_tab = TabActions(tab.id);
    let offered = match tab.selection().only() {
        Some(Item::State(_)) => vec![
            on_tab.toggle_initial(),
            on_tab.toggle_final(),
            Action { title: "Rename".to_owned(), ..on_tab.rename() },
            on_tab.caption(),
            on_tab.new_arrow(),
            on_tab.copy(),
            on_tab.delete(),
        ],
        Some(Item::Arrow(_)) => vec![on_tab.rename(), on_tab.reset_bend(), on_tab.delete()],
        Some(Item::Note(_)) => vec![on_tab.rename(), on_tab.copy(), on_tab.delete()],
        None if tab.selection().states().next().is_some() => {
            let mut offered = vec![on_tab.toggle_initial(), on_tab.toggle_final()];
            offered.extend(Operation::named("merge").map(actions::operate));
            offered.extend([on_tab.cut(), on_tab.copy(), on_tab.delete()]);
            offered
        }
        None if !tab.selection().0.is_empty() => vec![on_tab.reset_bend(), on_tab.delete()],
        None => vec![
            Action { command: tab.edit(Edit::AddState(place)), ..on_tab.new_state() },
            Action { command: tab.edit(Edit::AddNote(place)), ..on_tab.new_note() },
            actions::paste(),
            on_tab.select_all(),
            on_tab.fit(),
            on_tab.arrange(Style::Automatic),
        ],
    };
    let state = tab.selection().states().next().and_then(|key| tab.diagram().states.get(&key));
    for action in offered {
        let is_checked = state.is_some_and(|state| match action.command {
            Command::Edit(_, Edit::ToggleInitial) => state.is_initial,
            Command::Edit(_, Edit::ToggleFinal) => state.is_final,
            _ => false,
        });
        if menu_row(ui, &action, is_checked) {
            commands.push(action.command);
        }
    }
}

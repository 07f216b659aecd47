//! The window's own file dialog, for systems that have none.

use std::path::MAIN_SEPARATOR;

use egui::{Button, Id, ScrollArea, Ui};

use super::controls::{buttons, main_field, take_confirming_enter};
use crate::platform::PathRequest;
use crate::ui::widgets::{Cursor, focus_field};
use crate::workspace::dialogs::PathDialog;
use crate::workspace::{Command, DialogCommand};

const FIELD: &str = "Path";

#[derive(Default)]
pub struct PathView {
    /// The text as the user left it. If the dialog has another, the field takes the focus again.
    typed: Option<String>,
}

impl PathView {
    pub fn show(&mut self, ui: &mut Ui, dialog: &PathDialog, is_ready: bool, commands: &mut Vec<Command>) {
        let is_entered = take_confirming_enter(ui);
        let (title, confirm) = match &dialog.request {
            PathRequest::Files { .. } => ("Open a file".to_owned(), "Open"),
            PathRequest::Folder => ("Choose a folder".to_owned(), "Choose"),
            PathRequest::Destination { format_title, .. } => (format!("Save as {format_title}"), "Save"),
        };
        ui.heading(title);
        if self.typed.as_ref().is_some_and(|typed| *typed != dialog.text) {
            focus_field(ui.ctx(), Id::new(FIELD), &dialog.text, Cursor::AtEnd);
        }
        self.typed = Some(main_field(ui, &dialog.text, FIELD, "the path of a file", Cursor::OverAll, commands));
        let is_file_picked = show_listing(ui, dialog, commands);
        buttons(ui, confirm, is_ready, is_entered || is_file_picked, commands);
    }
}

/// Says whether a file to open was double-clicked.
fn show_listing(ui: &mut Ui, dialog: &PathDialog, commands: &mut Vec<Command>) -> bool {
    let names = if let Some(Ok(names)) = dialog.listing.latest() { names.as_slice() } else { &[] };
    let (parent, mut is_file_picked) = (format!("..{MAIN_SEPARATOR}"), false);
    let list = ScrollArea::vertical().min_scrolled_height(260.0).max_height(260.0).auto_shrink(false);
    list.show_rows(ui, 21.0, names.len() + 1, |ui, rows| {
        for name in rows.map(|row| row.checked_sub(1).map(|index| names[index].as_str())) {
            let shown = name.unwrap_or(&parent);
            let row = ui
                .add(Button::selectable(dialog.text.ends_with(&format!("{MAIN_SEPARATOR}{shown}")), shown).truncate());
            if row.clicked() {
                commands.push(Command::Dialog(DialogCommand::SetText(dialog.text_after_click(name))));
                is_file_picked = row.double_clicked() && !shown.ends_with(MAIN_SEPARATOR);
            }
        }
    });
    is_file_picked && matches!(dialog.request, PathRequest::Files { .. })
}

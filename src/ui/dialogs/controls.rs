//! The controls that several dialogs share.

use egui::{Button, FontId, Id, Key, Modifiers, TextEdit, Ui};

use crate::ui::widgets::{Cursor, focus_field, text_field};
use crate::workspace::{Command, DialogCommand};

pub fn take_enter(ui: &Ui) -> bool {
    ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Enter))
}

/// Takes Enter for the dialog's default button, unless another button has the focus. This is called
/// before the dialog's field is shown, so that the field keeps the focus.
pub fn take_confirming_enter(ui: &Ui) -> bool {
    (ui.memory(|memory| memory.focused().is_none()) || ui.ctx().text_edit_focused()) && take_enter(ui)
}

/// Takes the up and down keys, and returns the row of a list that they lead to, if they were pressed.
pub fn take_row_keys(ui: &Ui, row: usize, row_count: usize) -> Option<usize> {
    let [up, down] = [Key::ArrowUp, Key::ArrowDown]
        .map(|key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)));
    (up + down > 0).then(|| (row + down).saturating_sub(up).min(row_count.saturating_sub(1)))
}

/// Shows a dialog's main field, which has the focus unless the user has moved it. `cursor` is where
/// typing starts when the focus comes back. Returns the text with what was typed in this frame.
pub fn main_field(
    ui: &mut Ui,
    text: &str,
    name: &str,
    hint: &str,
    cursor: Cursor,
    commands: &mut Vec<Command>,
) -> String {
    let (id, mut text) = (Id::new(name), text.to_owned());
    if ui.memory(|memory| memory.focused().is_none()) && ui.is_enabled() {
        focus_field(ui.ctx(), id, &text, cursor);
    }
    let edit = TextEdit::singleline(&mut text).id(id).hint_text(hint).font(FontId::proportional(15.0));
    if text_field(ui, edit.desired_width(f32::INFINITY), name).changed() {
        commands.push(Command::Dialog(DialogCommand::SetText(text.clone())));
    }
    text
}

pub fn default_button(ui: &Ui, title: &str) -> Button<'static> {
    Button::new(title.to_owned()).fill(ui.visuals().selection.bg_fill)
}

/// Shows the row of buttons at the foot of a dialog.
pub fn buttons(ui: &mut Ui, confirm: &str, is_ready: bool, is_entered: bool, commands: &mut Vec<Command>) {
    ui.add_space(8.0);
    ui.horizontal(|ui| {
        let is_confirmed = ui.add_enabled(is_ready, default_button(ui, confirm)).clicked() || is_entered;
        if ui.button("Cancel").clicked() {
            commands.push(Command::Dialog(DialogCommand::Close));
        } else if is_confirmed {
            commands.push(Command::Dialog(DialogCommand::Confirm));
        }
    });
}

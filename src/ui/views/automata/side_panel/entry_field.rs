//! A field that hands over its text on Enter, and is then ready for the next.

use egui::{Id, TextEdit, Ui};

use crate::ui::widgets::{text_field, was_submitted};

#[derive(Default)]
pub struct EntryField {
    text: String,
}

pub enum Entry {
    Unchanged,
    Changed(String),
    Submitted(String),
}

impl EntryField {
    pub fn show(&mut self, ui: &mut Ui, name: &str, hint: &str) -> Entry {
        let edit = TextEdit::singleline(&mut self.text).id(Id::new(name)).hint_text(hint).desired_width(f32::INFINITY);
        let response = text_field(ui, edit, name);
        if was_submitted(&response) {
            response.request_focus();
            Entry::Submitted(std::mem::take(&mut self.text))
        } else if response.changed() {
            Entry::Changed(self.text.clone())
        } else {
            Entry::Unchanged
        }
    }
}

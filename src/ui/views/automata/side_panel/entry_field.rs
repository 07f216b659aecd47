//! A field that hands over its text on Enter, and is then ready for the next.

use egui::{Event, Id, TextEdit, Ui};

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
    /// `separator` takes the place of each line break that is pasted.
    pub fn show(&mut self, ui: &mut Ui, name: &str, hint: &str, separator: &str) -> Entry {
        if ui.memory(|memory| memory.has_focus(Id::new(name))) {
            // A field of one line would join the lines of a pasted list with spaces.
            ui.input_mut(|input| {
                for event in &mut input.events {
                    if let Event::Paste(text) = event {
                        *text = text.lines().collect::<Vec<_>>().join(separator);
                    }
                }
            });
        }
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

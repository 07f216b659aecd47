//! The side panel: what was drawn, what its language is like, and the test words.

mod entry_field;
mod language;
mod structure;
mod test_words;

use egui::Ui;

use crate::workspace::tabs::automaton::Automaton;
use crate::workspace::{Command, TabId};
use entry_field::EntryField;

#[derive(Default)]
pub struct SidePanel {
    new_symbols: EntryField,
    new_word: EntryField,
}

impl SidePanel {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        id: TabId,
        automaton: &Automaton,
        traced: Option<&str>,
        commands: &mut Vec<Command>,
    ) {
        structure::show(ui, id, automaton, &mut self.new_symbols, commands);
        structure::show_two_states(ui, automaton);
        language::show(ui, id, &automaton.analysis, commands);
        test_words::show(ui, id, automaton, traced, &mut self.new_word, commands);
    }
}

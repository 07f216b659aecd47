//! The side panel: what was drawn, what its language is like, and the test words.

mod answer;
mod entry_field;
mod exercise;
mod language;
mod structure;
mod test_words;

use egui::{ScrollArea, TextWrapMode, Ui};

use crate::workspace::{Command, TabId, Workspace};
use entry_field::EntryField;

#[derive(Default)]
pub struct SidePanel {
    new_symbols: EntryField,
    new_word: EntryField,
    /// The tab that the half-typed texts are meant for.
    tab: Option<TabId>,
}

impl SidePanel {
    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace, commands: &mut Vec<Command>) {
        let tabs = workspace.tabs();
        let (id, automaton) = (tabs.active(), tabs.active_automaton());
        if self.tab != Some(id) {
            *self = Self { tab: Some(id), ..Self::default() };
        }
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.style_mut().wrap_mode = Some(TextWrapMode::Wrap);
            ui.add_space(6.0);
            if let Some(homework) = &automaton.homework {
                exercise::show(ui, id, homework, &automaton.content, commands);
            } else {
                if let Some(card) = workspace.answer() {
                    answer::show(ui, card, commands);
                }
                structure::show(ui, id, automaton, &mut self.new_symbols, commands);
                structure::show_two_states(ui, automaton);
                language::show(ui, id, &automaton.analysis, commands);
            }
            if !automaton.is_hidden() {
                test_words::show(ui, id, automaton, tabs.traced_word(), &mut self.new_word, commands);
            }
        });
    }
}

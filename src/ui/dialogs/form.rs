//! Asks for what an operation needs besides the active tab: a second automaton, or some text.

use egui::{RichText, ScrollArea, Ui};

use super::controls::{buttons, main_field, take_confirming_enter, take_row_keys};
use super::expression::ExpressionView;
use crate::automaton::clipped;
use crate::explain::Wants;
use crate::operations::Parameter;
use crate::ui::widgets::{Cursor, section};
use crate::workspace::dialogs::Form;
use crate::workspace::tabs::Tabs;
use crate::workspace::{Command, DialogCommand, Purpose, TabId};

#[derive(Default)]
pub struct FormView {
    expression: ExpressionView,
    /// The first few passes scroll the chosen tab into view, while the dialog finds its size.
    passes_shown: u8,
}

/// The title, and a line on what is asked for.
fn texts(purpose: Purpose) -> (&'static str, &'static str) {
    match purpose {
        Purpose::Compare => ("Compare", "Side by side, with the shortest word that tells them apart"),
        Purpose::Operate(operation) => (operation.title, operation.parameter.map_or(operation.help, Parameter::help)),
        Purpose::Practise(kind) if purpose.takes_two() => (kind.title(), "Practice on two automata"),
        Purpose::Practise(kind) => (kind.title(), "The word; leave it empty for ε"),
        Purpose::Explain(topic) => match topic.wants {
            Wants::Word => (topic.title, "The word; leave it empty for ε"),
            Wants::OptionalWord => (topic.title, "An accepted word; leave it empty to have one chosen"),
            Wants::OptionalOrder => {
                (topic.title, "The order of the states, as in q2, q0; leave it empty to take the cheapest first")
            }
            Wants::SecondAutomaton | Wants::Nothing => (topic.title, "Step by step, on two automata"),
        },
    }
}

impl FormView {
    pub fn show(&mut self, ui: &mut Ui, form: &Form, tabs: &Tabs, is_ready: bool, commands: &mut Vec<Command>) {
        let is_entered = take_confirming_enter(ui);
        let (title, help) = texts(form.purpose);
        ui.heading(title);
        ui.label(RichText::new(help).weak());
        if form.purpose.takes_two() {
            self.show_operands(ui, form, tabs, commands);
            self.expression.show(
                ui,
                &form.expression,
                (ui.ctx().content_rect().height() - 450.0).clamp(90.0, 170.0),
                commands,
            );
        } else {
            main_field(ui, &form.text, "Argument", "", Cursor::AtEnd, commands);
        }
        buttons(ui, "Go", is_ready, is_entered, commands);
    }

    fn show_operands(&mut self, ui: &mut Ui, form: &Form, tabs: &Tabs, commands: &mut Vec<Command>) {
        let [own, other] = if form.is_swapped { ["B", "A"] } else { ["A", "B"] };
        ui.horizontal(|ui| {
            ui.label(format!("{own} is {}", clipped(tabs.title(form.first), 50)));
            let mut is_swapped = form.is_swapped;
            if ui.checkbox(&mut is_swapped, "Swap A and B").changed() {
                commands.push(Command::Dialog(DialogCommand::SetSwapped(is_swapped)));
            }
        });
        section(ui, &format!("{other} is an open tab (↑ ↓)"));
        let choices: Vec<Option<TabId>> = tabs.automata().map(|(tab, _)| Some(tab.id)).chain([None]).collect();
        let row = choices.iter().position(|&choice| choice == form.second).unwrap_or(0);
        let moved_to = take_row_keys(ui, row, choices.len());
        let mut second = choices[moved_to.unwrap_or(row)];
        ScrollArea::vertical().max_height(130.0).auto_shrink([false, true]).show(ui, |ui| {
            for (tab, _) in tabs.automata() {
                let radio = ui.radio_value(&mut second, Some(tab.id), clipped(&tab.title, 70));
                if (moved_to.is_some() || self.passes_shown < 3) && second == Some(tab.id) {
                    radio.scroll_to_me(None);
                }
            }
        });
        self.passes_shown = self.passes_shown.saturating_add(1);
        ui.radio_value(&mut second, None, "or an expression:");
        if second != form.second {
            commands.push(Command::Dialog(DialogCommand::SetSecond(second)));
        }
    }
}

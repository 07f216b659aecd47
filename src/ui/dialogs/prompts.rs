//! The small dialogs: a question or message, the state limit, and the scale of a picture.

use egui::{Button, Label, RichText, ScrollArea, Ui};

use super::controls::{buttons, default_button, main_field, take_confirming_enter};
use crate::automaton::{Budget, clipped, thousands};
use crate::ui::theme::Colours;
use crate::ui::widgets::Cursor;
use crate::workspace::dialogs::Question;
use crate::workspace::{Command, DialogCommand, SettingsCommand};

pub fn show_question(ui: &mut Ui, question: &Question, commands: &mut Vec<Command>) {
    let mut reply = take_confirming_enter(ui).then_some(DialogCommand::Confirm);
    ui.heading(&question.title);
    let text = Label::new(clipped(&question.text, 6_000)).selectable(true);
    ScrollArea::vertical().max_height(360.0).show(ui, |ui| ui.add(text));
    ui.add_space(8.0);
    ui.horizontal_wrapped(|ui| {
        for (index, choice) in question.choices.iter().enumerate() {
            let button = if index == 0 { ui.add(default_button(ui, &choice.title)) } else { ui.button(&choice.title) };
            if button.clicked() {
                reply = Some(DialogCommand::Choose(index));
            }
        }
        let close = if question.choices.is_empty() { ui.add(default_button(ui, "OK")) } else { ui.button("Cancel") };
        if close.clicked() {
            reply = Some(DialogCommand::Close);
        }
    });
    commands.extend(reply.map(Command::Dialog));
}

pub fn show_state_limit(ui: &mut Ui, text: &str, is_ready: bool, commands: &mut Vec<Command>) {
    let is_entered = take_confirming_enter(ui);
    ui.heading("State limit");
    ui.label("A construction stops when it would make more states than this. The memory and time that it may take grow with the limit.");
    main_field(ui, text, "Most states", "", Cursor::OverAll, commands);
    if !is_ready {
        let advice = format!("Type a number from 1 to {}.", thousands(Budget::HIGHEST_MAX_STATES));
        ui.colored_label(Colours::of(ui).bad, advice);
    }
    buttons(ui, "Set", is_ready, is_entered, commands);
}

pub fn show_tab_title(ui: &mut Ui, title: &str, is_ready: bool, commands: &mut Vec<Command>) {
    let is_entered = take_confirming_enter(ui);
    ui.heading("Rename the tab");
    main_field(ui, title, "Title", "", Cursor::OverAll, commands);
    buttons(ui, "Rename", is_ready, is_entered, commands);
}

pub fn show_png_scale(ui: &mut Ui, scale: f32, commands: &mut Vec<Command>) {
    let is_entered = take_confirming_enter(ui);
    ui.heading("Scale of the picture");
    ui.horizontal(|ui| {
        for offered in [0.5, 1.0, 2.0, 3.0, 4.0, 8.0] {
            if ui.add(Button::new(format!("{offered}×")).selected(offered == scale)).clicked() {
                commands.push(Command::Settings(SettingsCommand::PngScale(offered)));
            }
        }
    });
    let advice = "At 2× a state is 88 pixels wide, which suits a slide. Copy as picture uses this scale too.";
    ui.label(RichText::new(advice).weak());
    buttons(ui, "Continue", true, is_entered, commands);
}

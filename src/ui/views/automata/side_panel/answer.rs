//! The answer to a question of the Ask menu, at the top of the side panel.

use egui::{Align, Frame, Label, Layout, RichText, ScrollArea, Stroke, Ui};

use crate::automaton::{clipped, thousands};
use crate::diagram::Item;
use crate::operations::{Evidence, Method, Setting};
use crate::ui::theme::Colours;
use crate::ui::widgets::{choice, sign_button, syntax_choice};
use crate::workspace::analysis::cycle_items;
use crate::workspace::answer::{AnswerCard, AnswerCommand, Found};
use crate::workspace::{Command, OperateCommand, TabId};

pub fn show(ui: &mut Ui, card: &AnswerCard, commands: &mut Vec<Command>) {
    let colours = Colours::of(ui);
    let frame =
        Frame::new().fill(colours.paper).stroke(Stroke::new(1.0, colours.accent)).corner_radius(5).inner_margin(8);
    frame.show(ui, |ui| {
        show_title(ui, card, commands);
        match card.found.latest() {
            // An earlier answer stays in place, greyed, until the new one comes.
            Some(Ok(found)) => {
                ui.add_enabled_ui(card.found.current().is_some(), |ui| show_found(ui, card, found, commands));
            }
            Some(Err(error)) => {
                ui.colored_label(colours.bad, error.sentence());
            }
            None => {
                ui.weak("Working…");
            }
        }
        show_settings(ui, card, commands);
    });
    ui.add_space(6.0);
}

fn show_title(ui: &mut Ui, card: &AnswerCard, commands: &mut Vec<Command>) {
    ui.horizontal(|ui| {
        ui.label(RichText::new(card.operation.title).size(15.0));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if sign_button(ui, "✕", "Close the answer, and stop working on it").clicked() {
                commands.push(Command::Answer(AnswerCommand::Close));
            }
            if let Some(states) = card.found.progress() {
                ui.weak(if states > 0 { thousands(states) } else { "…".to_owned() });
                ui.request_repaint_after_secs(0.1);
            }
        });
    });
}

fn show_found(ui: &mut Ui, card: &AnswerCard, found: &Found, commands: &mut Vec<Command>) {
    /// Copy gives the rest too.
    const MOST_SHOWN: usize = 400;
    let (colours, answer) = (Colours::of(ui), &found.answer);
    let colour = if answer.holds == Some(true) { colours.good } else { colours.ink };
    ui.colored_label(colour, clipped(&answer.sentence, 1_500));
    ScrollArea::vertical().id_salt("evidence").max_height(240.0).auto_shrink([false, true]).show(ui, |ui| {
        for evidence in answer.evidence.iter().take(MOST_SHOWN) {
            show_evidence(ui, evidence, &card.sources, found, commands);
        }
        if answer.evidence.len() > MOST_SHOWN {
            ui.weak("… and more, which Copy includes");
        }
    });
    ui.horizontal_wrapped(|ui| {
        if ui.button("Copy").clicked() {
            commands.push(Command::Answer(AnswerCommand::Copy));
        }
        if let Some(topic) = card.topic()
            && ui.button("Show steps").clicked()
        {
            commands.push(Command::Operate(OperateCommand::Explain(topic, card.sources.clone())));
        }
    });
}

fn show_evidence(ui: &mut Ui, evidence: &Evidence, sources: &[TabId], found: &Found, commands: &mut Vec<Command>) {
    match evidence {
        Evidence::Line(line) => {
            ui.label(clipped(line, 300));
        }
        Evidence::Expression(text) => {
            ui.add(Label::new(RichText::new(clipped(text, 3_000)).size(15.0)).selectable(true));
        }
        Evidence::Word { text, shown } => {
            ui.horizontal_wrapped(|ui| {
                if ui.link(clipped(shown, 120)).on_hover_text("Light its path").clicked() {
                    commands.push(Command::Trace(Some(text.clone())));
                }
                if sign_button(ui, "▶", &format!("Step through {}", clipped(shown, 120))).clicked() {
                    commands.push(Command::Operate(OperateCommand::StepThrough(text.clone())));
                }
            });
        }
        Evidence::Cycle { caption, states } => {
            if ui.link(clipped(caption, 200)).clicked() {
                commands.push(Command::Spotlight(sources[0], cycle_items(states, &found.keys[0])));
            }
        }
        Evidence::States { caption, states } => {
            if ui.link(clipped(caption, 200)).clicked() {
                for (index, (&id, keys)) in sources.iter().zip(&found.keys).enumerate() {
                    let own = states.iter().filter(|(side, _)| side.index() == index);
                    let items = own.filter_map(|(_, state)| *keys.get(state.index())?).map(Item::State);
                    commands.push(Command::Spotlight(id, items.collect()));
                }
            }
        }
    }
}

fn show_settings(ui: &mut Ui, card: &AnswerCard, commands: &mut Vec<Command>) {
    let mut settings = card.settings;
    let listed = if let Some(Ok(found)) = card.found.latest() { found.answer.evidence.len() } else { 0 };
    for setting in card.operation.settings {
        match setting {
            Setting::Expression => {
                if matches!(card.found.latest(), Some(Ok(_))) {
                    ui.label(
                        RichText::new("The steps take no shortcuts, so they may end in a longer one.").small().weak(),
                    );
                }
                ui.horizontal(|ui| syntax_choice(ui, &mut settings.syntax));
                ui.horizontal(|ui| {
                    choice(ui, &mut settings.method, Method::Elimination, "Elimination");
                    choice(ui, &mut settings.method, Method::Kleene, "Kleene's table");
                });
            }
            Setting::WordLimit => {
                if listed == settings.word_limit && ui.button("More words").clicked() {
                    settings.word_limit = settings.word_limit.saturating_mul(2);
                }
            }
            Setting::LongestLength => {
                if ui.button("Longer words").clicked() {
                    settings.longest_length = settings.longest_length.saturating_mul(2);
                }
            }
            Setting::Trap => {}
        }
    }
    if settings != card.settings {
        commands.push(Command::Answer(AnswerCommand::Configure(settings)));
    }
}

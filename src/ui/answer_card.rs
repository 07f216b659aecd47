//! The answer to a question of the Ask menu, at the top of the side panel.

use std::collections::BTreeSet;

use egui::{Align, Frame, Layout, RichText, ScrollArea, Stroke, Ui};

use super::app::App;
use super::command::Command;
use super::tab::TabId;
use super::theme::Colours;
use super::widgets::{clipped, sign_button};
use crate::automaton::StateId;
use crate::diagram::{Ends, Item, Key, Revision};
use crate::explain::Topic;
use crate::operations::{Answer, Evidence, Method, Operation, Setting, Settings};
use crate::regex::Syntax;

pub struct AnswerCard {
    pub operation: &'static Operation,
    pub settings: Settings,
    pub answer: Answer,
    pub sources: Vec<(TabId, Revision)>,
    /// For each source, the key of each state of its machine.
    pub keys: Vec<Vec<Option<Key>>>,
}

pub fn cycle_items(states: &[StateId], keys: &[Option<Key>]) -> BTreeSet<Item> {
    let keys: Vec<Key> = states.iter().filter_map(|state| *keys.get(state.index())?).collect();
    let arrows = keys.iter().zip(keys.iter().cycle().skip(1)).map(|(&from, &to)| Item::Arrow(Ends { from, to }));
    keys.iter().map(|&key| Item::State(key)).chain(arrows).collect()
}

pub fn syntax_choice(ui: &mut Ui, syntax: &mut Syntax) {
    ui.selectable_value(syntax, Syntax::Textbook, "Textbook").on_hover_text("+ is union; * ^+ ^3 ε ∅");
    ui.selectable_value(syntax, Syntax::Extended, "grep -E").on_hover_text("| is union; * + ? {m,n} [a-c] [^a] .");
}

impl App {
    /// Lights these items of a tab in place of anything lit before.
    pub(super) fn spotlight(&mut self, id: TabId, items: BTreeSet<Item>) {
        self.traced_word = None;
        if let Some(tab) = self.find_mut(id) {
            if let Some(&first) = items.first().filter(|_| items.len() <= 3) {
                tab.reveal(first);
                tab.table.reveal(first);
            }
            tab.spotlight = items;
        }
    }

    pub(super) fn show_answer(&mut self, ui: &mut Ui) {
        let shown = self.shown_tabs();
        let Some(card) = self.answer.take_if(|card| card.sources.iter().any(|(id, _)| shown.contains(id))) else {
            return;
        };
        let (colours, mut settings) = (Colours::of(ui), card.settings);
        let ids: Vec<TabId> = card.sources.iter().map(|source| source.0).collect();
        let is_stale = card
            .sources
            .iter()
            .any(|&(id, revision)| self.find(id).is_none_or(|tab| tab.automaton_revision() != revision));
        let (mut is_closed, mut asks_again) = (false, false);
        Frame::new()
            .fill(colours.paper)
            .stroke(Stroke::new(1.0, colours.accent))
            .corner_radius(5)
            .inner_margin(8)
            .show(ui, |ui| {
                ui.horizontal(|ui| {
                    ui.label(RichText::new(card.operation.title).size(15.0));
                    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                        is_closed = sign_button(ui, "✕", "Close the answer").clicked()
                    });
                });
                if is_stale {
                    ui.colored_label(colours.bad, "The automaton has changed since.");
                    asks_again = ui.button("Ask again").clicked();
                }
                let colour =
                    card.answer.holds.map_or(colours.ink, |holds| if holds { colours.good } else { colours.bad });
                ui.colored_label(colour, clipped(&card.answer.sentence, 1_500));
                ScrollArea::vertical().id_salt("evidence").max_height(240.0).auto_shrink([false, true]).show(
                    ui,
                    |ui| {
                        ui.add_enabled_ui(!is_stale, |ui| self.show_evidence(ui, &card));
                    },
                );
                settings_controls(ui, &card, &mut settings);
                ui.horizontal_wrapped(|ui| {
                    if ui.button("Copy").clicked() {
                        ui.copy_text(
                            card.answer
                                .lines
                                .as_ref()
                                .map_or_else(|| card.answer.sentence.clone(), |lines| lines.join("\n")),
                        );
                        self.say("Copied.");
                    }
                    let topic = if card.operation.settings.contains(&Setting::Expression) {
                        Some(settings.method.name())
                    } else {
                        card.operation.topic
                    };
                    if let Some(topic) = topic.and_then(Topic::named).filter(|_| ui.button("Show steps").clicked()) {
                        self.explain(topic, &ids, None, None);
                    }
                });
            });
        ui.add_space(6.0);
        if asks_again || settings != card.settings {
            self.ask_question(card.operation, &ids, settings);
        }
        self.answer = (!is_closed).then_some(card);
    }

    fn show_evidence(&mut self, ui: &mut Ui, card: &AnswerCard) {
        /// Copy gives them all.
        const MOST_SHOWN: usize = 400;
        for evidence in card.answer.evidence.iter().take(MOST_SHOWN) {
            match evidence {
                Evidence::Line(line) => drop(ui.label(clipped(line, 300))),
                Evidence::Expression(text) => {
                    drop(ui.add(egui::Label::new(RichText::new(clipped(text, 3_000)).size(15.0)).selectable(true)))
                }
                Evidence::Word { text, shown } => drop(ui.horizontal_wrapped(|ui| {
                    if ui.link(clipped(shown, 120)).on_hover_text("Light its path").clicked() {
                        self.trace(text.clone());
                    }
                    self.queue.extend(
                        sign_button(ui, "▶", &format!("Step through {}", clipped(shown, 120)))
                            .clicked()
                            .then(|| Command::StepThrough(text.clone())),
                    );
                })),
                Evidence::Cycle { caption, states } if ui.link(clipped(caption, 200)).clicked() => {
                    self.spotlight(card.sources[0].0, cycle_items(states, &card.keys[0]))
                }
                Evidence::States { caption, states } if ui.link(clipped(caption, 200)).clicked() => {
                    for (side, (&(id, _), keys)) in card.sources.iter().zip(&card.keys).enumerate() {
                        let own = states
                            .iter()
                            .filter(|(own, _)| own.index() == side)
                            .filter_map(|(_, state)| *keys.get(state.index())?);
                        self.spotlight(id, own.map(Item::State).collect());
                    }
                }
                Evidence::Cycle { .. } | Evidence::States { .. } => {}
            }
        }
        if card.answer.evidence.len() > MOST_SHOWN {
            ui.weak("… and more, which Copy includes");
        }
    }
}

fn settings_controls(ui: &mut Ui, card: &AnswerCard, settings: &mut Settings) {
    for setting in card.operation.settings {
        match setting {
            Setting::Expression => {
                ui.horizontal(|ui| syntax_choice(ui, &mut settings.syntax));
                ui.horizontal(|ui| {
                    ui.selectable_value(&mut settings.method, Method::Elimination, "Elimination");
                    ui.selectable_value(&mut settings.method, Method::Kleene, "Kleene's table");
                });
            }
            Setting::WordLimit
                if card.answer.evidence.len() == settings.word_limit && ui.button("More words").clicked() =>
            {
                settings.word_limit *= 2
            }
            Setting::LongestLength if ui.button("Longer words").clicked() => settings.longest_length *= 2,
            _ => {}
        }
    }
}

//! The answer to a question of the Ask menu, at the top of the side panel.

use std::collections::BTreeSet;

use egui::{Align, Frame, Layout, RichText, ScrollArea, Stroke, Ui};

use crate::automaton::thousands;
use crate::diagram::{Item, Key, Revision};
use crate::explain::Topic;
use crate::operations::comparison::keys_of;
use crate::operations::{Action, Answer, Evidence, Method, Operation, Request, Setting, Settings};
use crate::platform::{Executor, Live};
use crate::regex::Syntax;
use crate::ui::app::App;
use crate::ui::operate::{Snapshot, operands};
use crate::ui::tab::TabId;
use crate::ui::theme::Colours;
use crate::ui::widgets::{clipped, sign_button};
use crate::workspace::Command;
use crate::workspace::analysis::cycle_items;

/// It is asked again whenever one of its automata changes.
pub struct AnswerCard {
    pub operation: &'static Operation,
    pub sources: Vec<TabId>,
    settings: Settings,
    found: Live<(Vec<Revision>, Settings, usize), Found>,
}

struct Found {
    answer: Answer,
    /// For each source, the key of each state of its machine.
    keys: Vec<Vec<Option<Key>>>,
}

impl AnswerCard {
    pub fn new(operation: &'static Operation, sources: Vec<TabId>) -> Self {
        Self { operation, sources, settings: Settings::default(), found: Live::default() }
    }

    fn follow(&mut self, executor: &dyn Executor, sources: Vec<Snapshot>, max_states: usize) {
        let (Action::Ask(ask), settings) = (self.operation.action, self.settings) else { return };
        let key = (sources.iter().map(|source| source.revision).collect(), settings, max_states);
        self.found.sync(executor, key, max_states, move |budget| {
            let request = Request {
                operands: operands(&sources, budget)?,
                arguments: Vec::new(),
                settings,
                budget: budget.clone(),
            };
            let keys = request
                .operands
                .iter()
                .zip(&sources)
                .map(|(operand, source)| keys_of(operand, &source.document))
                .collect();
            Ok(Found { answer: ask(&request)?, keys })
        });
    }
}

pub fn syntax_choice(ui: &mut Ui, syntax: &mut Syntax) {
    ui.selectable_value(syntax, Syntax::Textbook, "Textbook").on_hover_text("+ is union; * ^+ ^3 ε ∅");
    ui.selectable_value(syntax, Syntax::Extended, "grep -E").on_hover_text("| is union; * + ? {m,n} [a-c] [^a] .");
}

impl App {
    /// Lights these items of a tab in place of anything lit before.
    pub fn spotlight(&mut self, id: TabId, items: BTreeSet<Item>) {
        self.traced_word = None;
        if let Some(tab) = self.find_mut(id) {
            if let Some(&first) = items.first().filter(|_| items.len() <= 3) {
                tab.requests.push(crate::workspace::ViewRequest::Reveal(first));
            }
            tab.spotlight = items;
        }
    }

    pub fn show_answer(&mut self, ui: &mut Ui) {
        let shown = self.shown_tabs();
        let Some(mut card) = self.answer.take_if(|card| card.sources.iter().any(|id| shown.contains(id))) else {
            return;
        };
        let Some(sources) = self.snapshots(&card.sources) else { return };
        card.follow(&*self.platform.executor, sources, self.settings.max_states);
        let (colours, mut settings, mut is_closed) = (Colours::of(ui), card.settings, false);
        Frame::new()
            .fill(colours.paper)
            .stroke(Stroke::new(1.0, colours.accent))
            .corner_radius(5)
            .inner_margin(8)
            .show(ui, |ui| {
                ui.horizontal(|ui| {
                    ui.label(RichText::new(card.operation.title).size(15.0));
                    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                        is_closed = sign_button(ui, "✕", "Close the answer, and stop working on it").clicked();
                        if let Some(states) = card.found.progress() {
                            ui.weak(if states > 0 { thousands(states) } else { "…".to_owned() });
                            ui.request_repaint_after_secs(0.1);
                        }
                    });
                });
                match card.found.latest() {
                    // An earlier answer stays in place, greyed, until the new one comes.
                    Some(Ok(found)) => {
                        drop(ui.add_enabled_ui(card.found.current().is_some(), |ui| self.show_found(ui, &card, found)))
                    }
                    Some(Err(error)) => drop(ui.colored_label(colours.bad, error.sentence())),
                    None => drop(ui.weak("Working…")),
                }
                settings_controls(ui, &card, &mut settings);
            });
        ui.add_space(6.0);
        self.answer = (!is_closed).then_some(AnswerCard { settings, ..card });
    }

    fn show_found(&mut self, ui: &mut Ui, card: &AnswerCard, found: &Found) {
        let (colours, answer) = (Colours::of(ui), &found.answer);
        let colour = answer.holds.map_or(colours.ink, |holds| if holds { colours.good } else { colours.bad });
        ui.colored_label(colour, clipped(&answer.sentence, 1_500));
        ScrollArea::vertical()
            .id_salt("evidence")
            .max_height(240.0)
            .auto_shrink([false, true])
            .show(ui, |ui| self.show_evidence(ui, &card.sources, found));
        ui.horizontal_wrapped(|ui| {
            if ui.button("Copy").clicked() {
                ui.copy_text(answer.lines.as_ref().map_or_else(|| answer.sentence.clone(), |lines| lines.join("\n")));
                self.say("Copied.");
            }
            let is_expression = card.operation.settings.contains(&Setting::Expression);
            let topic = if is_expression { Some(card.settings.method.name()) } else { card.operation.topic };
            if let Some(topic) = topic.and_then(Topic::named).filter(|_| ui.button("Show steps").clicked()) {
                self.explain(topic, &card.sources, None, None);
            }
        });
    }

    fn show_evidence(&mut self, ui: &mut Ui, sources: &[TabId], Found { answer, keys }: &Found) {
        /// Copy gives them all.
        const MOST_SHOWN: usize = 400;
        for evidence in answer.evidence.iter().take(MOST_SHOWN) {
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
                            .then(|| Command::Operate(crate::workspace::OperateCommand::StepThrough(text.clone()))),
                    );
                })),
                Evidence::Cycle { caption, states } if ui.link(clipped(caption, 200)).clicked() => {
                    self.spotlight(sources[0], cycle_items(states, &keys[0]))
                }
                Evidence::States { caption, states } if ui.link(clipped(caption, 200)).clicked() => {
                    for (side, (&id, keys)) in sources.iter().zip(keys).enumerate() {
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
        if answer.evidence.len() > MOST_SHOWN {
            ui.weak("… and more, which Copy includes");
        }
    }
}

fn settings_controls(ui: &mut Ui, card: &AnswerCard, settings: &mut Settings) {
    let listed = card.found.latest().into_iter().flatten().map(|found| found.answer.evidence.len()).sum::<usize>();
    for setting in card.operation.settings {
        match setting {
            Setting::Expression => {
                ui.horizontal(|ui| syntax_choice(ui, &mut settings.syntax));
                ui.horizontal(|ui| {
                    ui.selectable_value(&mut settings.method, Method::Elimination, "Elimination");
                    ui.selectable_value(&mut settings.method, Method::Kleene, "Kleene's table");
                });
            }
            Setting::WordLimit if listed == settings.word_limit && ui.button("More words").clicked() => {
                settings.word_limit *= 2
            }
            Setting::LongestLength if ui.button("Longer words").clicked() => settings.longest_length *= 2,
            _ => {}
        }
    }
}

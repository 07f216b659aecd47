//! The side panel: what was drawn, what its language is like, and the test words.

use std::collections::BTreeSet;

use egui::{Align, Id, Layout, RichText, ScrollArea, TextEdit, Ui, WidgetType};

use crate::automaton::{Word, counted, thousands};
use crate::diagram::{Item, Kind, TestWord, Verdict, label};
use crate::ui::analysis::Judgement;
use crate::ui::app::App;
use crate::ui::tab::Tab;
use crate::ui::theme::Colours;
use crate::ui::views::answer_card::cycle_items;
use crate::ui::widgets::{clipped, named, section, sign_button, text_field, was_submitted};
use crate::workspace::Command;

/// What a click in the panel asks for.
enum Wish {
    Light(BTreeSet<Item>),
    Trace(Option<String>),
    Do(Command),
}

/// A field whose text lives as long as the window. Gives the text when Enter is pressed, and
/// whether it was just changed.
fn entry_field(ui: &mut Ui, name: &'static str, hint: &str) -> (String, Entry) {
    let id = Id::new(name);
    let mut text: String = ui.data(|data| data.get_temp(id)).unwrap_or_default();
    let response =
        text_field(ui, TextEdit::singleline(&mut text).id(id).hint_text(hint).desired_width(f32::INFINITY), name);
    let entry = if was_submitted(&response) {
        response.request_focus();
        Entry::Submitted
    } else if response.changed() {
        Entry::Changed
    } else {
        Entry::Unchanged
    };
    ui.data_mut(|data| data.insert_temp(id, if entry == Entry::Submitted { String::new() } else { text.clone() }));
    (text, entry)
}

#[derive(PartialEq)]
enum Entry {
    Unchanged,
    Changed,
    Submitted,
}

impl App {
    pub fn show_side_panel(&mut self, ui: &mut Ui) {
        let mut wishes = Vec::new();
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Wrap);
            ui.add_space(6.0);
            self.show_answer(ui);
            let traced = self.traced_word.clone();
            let tab = self.tab_mut();
            tab.show_structure(ui, &mut wishes);
            tab.show_selection(ui);
            tab.show_language(ui, &mut wishes);
            tab.show_test_words(ui, traced.as_deref(), &mut wishes);
        });
        for wish in wishes {
            match wish {
                Wish::Light(items) => self.spotlight(self.active, items),
                Wish::Trace(Some(word)) => self.trace(word),
                Wish::Trace(None) => self.traced_word = None,
                Wish::Do(command) => self.queue.push(command),
            }
        }
    }
}

impl Tab {
    fn show_structure(&mut self, ui: &mut Ui, wishes: &mut Vec<Wish>) {
        let colours = Colours::of(ui);
        let structure = match self.analysis.structure.latest() {
            Some(Ok(structure)) => structure,
            Some(Err(error)) => return drop(ui.colored_label(colours.bad, error.sentence())),
            None => return drop(ui.heading("…")),
        };
        let nfa = &structure.machine.nfa;
        ui.heading(&structure.kind);
        ui.label(format!("{}, {}", counted(nfa.state_count(), "state"), counted(nfa.move_count(), "transition")));
        structure
            .lack
            .iter()
            .filter(|_| nfa.state_count() > 0)
            .for_each(|lack| drop(ui.colored_label(colours.bad, lack)));
        wishes.extend(
            structure
                .findings
                .iter()
                .filter(|finding| ui.link(&finding.text).clicked())
                .map(|finding| Wish::Light(finding.items.clone())),
        );

        section(ui, "Alphabet");
        let readings: Vec<_> = nfa.alphabet().names().take(600).map(crate::diagram::Reading::of).collect();
        ui.label(format!("Σ = {{{}}}", clipped(&label::entries(&readings).join(", "), 300)));
        if self.bulk.is_some() {
            return;
        }
        let mut removed = None;
        if !self.diagram().properties.declared.is_empty() {
            ui.horizontal_wrapped(|ui| {
                ui.label(RichText::new("Added by hand:").weak());
                for symbol in self.diagram().properties.declared.iter().take(40) {
                    let text = label::symbol_text(symbol);
                    if sign_button(ui, format!("{text} ✕"), &format!("Remove symbol {text}")).clicked() {
                        removed = Some(symbol.clone());
                    }
                }
            });
        }
        let (text, entry) = entry_field(ui, "Add symbols", "add symbols: c,d");
        let added =
            if entry == Entry::Submitted { label::parse(&text, Kind::OneWay).unwrap_or_default() } else { Vec::new() };
        if removed.is_some() || !added.is_empty() {
            self.edit(|diagram| {
                diagram.change_properties(|properties| {
                    properties.declared.retain(|symbol| Some(symbol) != removed.as_ref());
                    properties.declared.extend(added.into_iter().filter_map(|reading| reading.symbol));
                })
            });
        }
    }

    fn show_selection(&self, ui: &mut Ui) {
        let is_for_selection =
            self.analysis.two_states.latest_key().is_some_and(|&(_, pair)| Some(pair) == self.selected_pair());
        if let Some(result) = self.analysis.two_states.latest().filter(|_| is_for_selection) {
            section(ui, "The two selected states");
            let text =
                result.as_ref().map_or_else(crate::Error::sentence, |separation| clipped(&separation.sentence, 400));
            let colours = Colours::of(ui);
            egui::Frame::new()
                .fill(colours.wash(colours.accent))
                .corner_radius(4)
                .inner_margin(6)
                .show(ui, |ui| ui.label(text));
        }
    }

    fn show_language(&self, ui: &mut Ui, wishes: &mut Vec<Wish>) {
        section(ui, "Language");
        let language = match self.analysis.language.latest() {
            Some(Ok(language)) => language,
            Some(Err(error)) if error.is_limit() => {
                return drop(ui.weak("Too large to work out unasked; use the Ask menu."));
            }
            Some(Err(_)) => return drop(ui.weak("Not known until the automaton is mended.")),
            None => return drop(ui.weak("Working…")),
        };
        let (facts, alphabet) = (&language.facts, language.machine.nfa.alphabet());
        // Facts about an earlier version stay in place, dimmed, until the new ones come.
        if self.analysis.language.current().is_none() {
            ui.multiply_opacity(0.6);
        }
        ui.horizontal_wrapped(|ui| match (&facts.cycle, &facts.word_count) {
            (Some(cycle), _) => {
                ui.label("Infinite:");
                let link = ui.link(format!("a cycle reads {}", clipped(&alphabet.show(&cycle.repeated), 24)));
                wishes.extend(link.clicked().then(|| Wish::Light(cycle_items(&cycle.states, &language.keys))));
            }
            (None, Some(count)) if count == "0" => drop(ui.label("Empty: no word is accepted")),
            (None, Some(count)) if count.len() > 60 => {
                drop(ui.label(format!("Finite: a number of words with {} digits", thousands(count.len()))))
            }
            (None, Some(count)) => {
                drop(ui.label(format!("Finite: {count} {}", if count == "1" { "word" } else { "words" })))
            }
            (None, None) => drop(ui.label("Finite")),
        });
        let mut word_row = |ui: &mut Ui, caption: &str, words: &[Word]| {
            ui.horizontal_wrapped(|ui| {
                ui.label(caption);
                ui.spacing_mut().item_spacing.x = 11.0;
                for word in words {
                    let link = ui.link(clipped(&alphabet.show(&word[..word.len().min(40)]), 26));
                    wishes.extend(
                        link.on_hover_text("Light its path").clicked().then(|| Wish::Trace(Some(alphabet.spell(word)))),
                    );
                }
            });
        };
        match (&language.first_words[..], &facts.shortest_accepted) {
            ([], Some(Some(word))) => word_row(ui, "Shortest accepted:", std::slice::from_ref(word)),
            ([], _) => {}
            (words, _) => word_row(ui, "Shortest words:", words),
        }
        if language.counts.iter().any(|count| count != "0") {
            ui.label(format!("By length: {}, …", clipped(&language.counts.join(", "), 80)))
                .on_hover_text("The number of words of length 0, 1, 2 and so on");
        }
        match &facts.shortest_rejected {
            Some(Some(word)) => word_row(ui, "Shortest rejected:", std::slice::from_ref(word)),
            Some(None) => drop(ui.label("Universal: every word is accepted")),
            None => {}
        }
        ui.label(match facts.minimal_states {
            Some(states) => format!("Minimal complete DFA: {}", counted(states, "state")),
            None => "Minimal DFA: too large to find unasked".to_owned(),
        });
        ui.set_opacity(1.0);
    }

    fn show_test_words(&mut self, ui: &mut Ui, traced: Option<&str>, wishes: &mut Vec<Wish>) {
        section(ui, "Test words");
        let colours = Colours::of(ui);
        let mut tests = self.diagram().properties.tests.clone();
        let structure = self.analysis.structure.latest().and_then(|structure| structure.as_ref().ok());
        let has_long_symbols = structure.is_some_and(|structure| structure.machine.nfa.alphabet().has_long_names());
        let (typed, entry) = entry_field(
            ui,
            "Add test word",
            if has_long_symbols { "symbols with spaces between" } else { "type a word, then Enter" },
        );
        match entry {
            Entry::Submitted if tests.iter().all(|test| test.text != typed) => {
                tests.push(TestWord { text: typed.clone(), expected: None })
            }
            Entry::Changed => wishes.push(Wish::Trace(Some(typed.clone()).filter(|typed| !typed.is_empty()))),
            _ => {}
        }
        if let Some((word, trace)) = traced
            .filter(|word| tests.iter().all(|test| test.text != *word))
            .and_then(|word| Some((word, self.trace_of(word)?)))
        {
            ui.horizontal(|ui| word_cells(ui, word, Some(&trace.verdict), true, wishes));
        }
        let known = self
            .analysis
            .verdicts
            .latest_key()
            .zip(self.analysis.verdicts.latest().and_then(|verdicts| verdicts.as_ref().ok()));
        let (mut removed, mut failures) = (None, 0);
        for (index, test) in tests.iter_mut().enumerate() {
            let verdict = known.and_then(|((_, words), verdicts)| {
                verdicts.get(index).filter(|_| words.get(index) == Some(&test.text))
            });
            let is_failure = verdict
                .zip(test.expected)
                .is_some_and(|(verdict, expected)| *verdict.as_ref().unwrap_or(&Verdict::Reject) != expected);
            failures += usize::from(is_failure);
            let fill = if is_failure { colours.wash(colours.bad) } else { egui::Color32::TRANSPARENT };
            egui::Frame::new().fill(fill).corner_radius(3).show(ui, |ui| {
                ui.horizontal(|ui| {
                    ui.spacing_mut().item_spacing.x = 2.0;
                    word_cells(ui, &test.text, verdict, traced == Some(&test.text), wishes);
                    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                        if sign_button(
                            ui,
                            RichText::new("✕").weak(),
                            &format!("Remove test word {}", shown(&test.text)),
                        )
                        .clicked()
                        {
                            removed = Some(index);
                        }
                        expectation_button(ui, test);
                    });
                });
            });
        }
        if failures > 0 {
            ui.colored_label(colours.bad, format!("{} not as expected", counted(failures, "word")));
        }
        removed.map(|index| tests.remove(index));
        if tests != self.diagram().properties.tests {
            self.edit(|diagram| diagram.change_properties(|properties| properties.tests = tests));
        }
    }
}

fn shown(word: &str) -> &str {
    if word.is_empty() { "ε" } else { word }
}

/// The verdict, the word, and the button that steps through it.
fn word_cells(ui: &mut Ui, word: &str, verdict: Option<&Judgement>, is_traced: bool, wishes: &mut Vec<Wish>) {
    let colours = Colours::of(ui);
    let (sign, colour, meaning) = match verdict {
        Some(Ok(Verdict::Accept)) => ("✓", colours.good, "accepted".to_owned()),
        Some(Ok(Verdict::Reject)) => ("✗", colours.bad, "rejected".to_owned()),
        Some(Err(unknown)) => ("✗?", colours.bad, format!("rejected: {unknown}")),
        None => ("…", colours.muted, "not run".to_owned()),
    };
    let meaning = format!("{} is {meaning}", shown(word));
    named(
        ui.add_sized([18.0, 18.0], egui::Label::new(RichText::new(sign).color(colour)).extend()),
        WidgetType::Label,
        &meaning,
    )
    .on_hover_text(&meaning);
    let room = ((ui.available_width() - 130.0) / 8.3).max(4.0) as usize;
    let button =
        ui.add(egui::Button::selectable(is_traced, clipped(shown(word), room)).wrap_mode(egui::TextWrapMode::Extend));
    if button.on_hover_text(format!("Light the path of {}", clipped(shown(word), 300))).clicked() {
        wishes.push(Wish::Trace((!is_traced).then(|| word.to_owned())));
    }
    wishes.extend(
        sign_button(ui, "▶", &format!("Step through {}", shown(word)))
            .clicked()
            .then(|| Wish::Do(Command::Operate(crate::workspace::OperateCommand::StepThrough(word.to_owned())))),
    );
}

/// Each click goes on to the next of: no expectation, accept, reject.
fn expectation_button(ui: &mut Ui, test: &mut TestWord) {
    let (text, next) = match test.expected {
        None => (RichText::new("expect…").weak(), Some(Verdict::Accept)),
        Some(Verdict::Accept) => (RichText::new("expect ✓"), Some(Verdict::Reject)),
        Some(Verdict::Reject) => (RichText::new("expect ✗"), None),
    };
    let name = format!("Expected verdict of {}: {}", shown(&test.text), test.expected.map_or("none", Verdict::name));
    if sign_button(ui, text.small(), &name).clicked() {
        test.expected = next;
    }
}

//! The fields of a sheet and of one exercise.

use egui::{ComboBox, Grid, Id, TextEdit, Ui};

use crate::automaton::clipped;
use crate::diagram::label;
use crate::homework::{AnswerKind, Exercise, Points, Sheet};
use crate::notation::quoting::{self, Brackets, Entry};
use crate::ui::widgets::text_field;
use crate::workspace::TabId;
use crate::workspace::tabs::Tabs;
use crate::workspace::tabs::sheet::{Field, SheetCommand};

pub struct Form {
    id: Id,
    /// The field that has the keyboard, with its text as it was typed. The sheet has only what that text means.
    typed: Option<(Id, String)>,
}

fn list(text: &str) -> Vec<String> {
    quoting::split(text, Brackets::Ordinary)
        .into_iter()
        .map(Entry::into_text)
        .filter(|entry| !entry.is_empty())
        .collect()
}

fn symbols_text(symbols: &[String]) -> String {
    symbols.iter().map(|symbol| label::symbol_text(symbol)).collect::<Vec<_>>().join(", ")
}

fn words_text(words: &[String]) -> String {
    let shown = |word: &String| match &**word {
        "" => "ε".to_owned(),
        _ if quoting::survives_bare(word, Brackets::Ordinary) => word.clone(),
        _ => quoting::quote(word),
    };
    words.iter().map(shown).collect::<Vec<_>>().join(", ")
}

impl Form {
    pub fn new(tab: TabId) -> Self {
        Self { id: Id::new(("sheet form", tab)), typed: None }
    }

    /// Shows a field for a value that is written as `shown`. Returns its text if that has just been changed.
    fn field(
        &mut self,
        ui: &mut Ui,
        (name, salt): (&str, usize),
        shown: String,
        hint: &str,
        width: f32,
    ) -> Option<String> {
        let id = self.id.with((name, salt));
        let mut text = self.typed.take_if(|(known, _)| *known == id).map_or(shown, |(_, text)| text);
        let response =
            text_field(ui, TextEdit::singleline(&mut text).id(id).hint_text(hint).desired_width(width), name);
        if response.has_focus() {
            self.typed = Some((id, text.clone()));
        }
        response.changed().then_some(text)
    }

    pub fn show_heading(&mut self, ui: &mut Ui, sheet: &mut Sheet) {
        ui.horizontal(|ui| {
            ui.label("Title");
            text_field(
                ui,
                TextEdit::singleline(&mut sheet.title).id(self.id.with("title")).desired_width(250.0),
                "Title",
            );
            ui.label("Alphabet");
            if let Some(text) =
                self.field(ui, ("Alphabet of the sheet", 0), symbols_text(&sheet.alphabet), "a, b", 140.0)
            {
                sheet.alphabet = list(&text);
            }
            ui.checkbox(&mut sheet.partial_credit, "Partial credit").on_hover_text(
                "Up to 50% for short words that are judged rightly, and 30% for being one change from right",
            );
        });
    }

    pub fn show_exercise(
        &mut self,
        ui: &mut Ui,
        tabs: &Tabs,
        index: usize,
        exercise: &mut Exercise,
        commands: &mut Vec<SheetCommand>,
    ) {
        let width = ui.available_width() - 110.0;
        Grid::new(self.id.with("grid")).num_columns(2).spacing([10.0, 7.0]).show(ui, |ui| {
            ui.label("Id");
            ui.horizontal(|ui| {
                text_field(
                    ui,
                    TextEdit::singleline(&mut exercise.id).id(self.id.with(("id", index))).desired_width(90.0),
                    "Id",
                );
                ui.label("Points");
                if let Some(points) = self
                    .field(ui, ("Points", index), exercise.points.to_string(), "", 50.0)
                    .and_then(|text| Points::parse(&text))
                {
                    exercise.points = points;
                }
            });
            ui.end_row();
            ui.label("Text");
            let text = TextEdit::multiline(&mut exercise.text)
                .id(self.id.with(("text", index)))
                .desired_rows(3)
                .desired_width(width);
            text_field(ui, text.hint_text("The words that end in ab."), "Text");
            ui.end_row();
            ui.label("Answer");
            ui.horizontal(|ui| {
                let kinds = ComboBox::from_id_salt(self.id.with("kind"))
                    .width(230.0)
                    .selected_text(exercise.answer.title())
                    .show_ui(ui, |ui| {
                        for kind in AnswerKind::ALL {
                            ui.selectable_value(&mut exercise.answer, kind, kind.title());
                        }
                    });
                ui.ctx().accesskit_node_builder(kinds.response.id, |node| node.set_label("Kind of answer"));
                ui.label("Most states");
                let most = exercise.max_states.map(|most| most.to_string()).unwrap_or_default();
                if let Some(text) = self.field(ui, ("Most states", index), most, "any", 40.0) {
                    exercise.max_states = text.trim().parse::<u32>().ok().map(|most| most as usize);
                }
            });
            ui.end_row();
            let given = exercise.given.clone();
            for (name, field, operand, hint) in [
                (
                    "Reference",
                    Field::Reference,
                    &mut exercise.reference,
                    "a right answer: re:(a+b)*ab, or a file beside the sheet",
                ),
                ("Given", Field::Given, &mut exercise.given, "optional: an automaton that the exercise shows"),
            ] {
                ui.label(name);
                ui.horizontal(|ui| {
                    match operand {
                        Some(text) if text.contains('\n') => {
                            ui.label("An automaton inside the sheet");
                            commands.extend(ui.button("Open").clicked().then(|| SheetCommand::OpenAsTab(text.clone())));
                            commands.extend(ui.button("Clear").clicked().then_some(SheetCommand::Put(field, None)));
                        }
                        _ => {
                            if let Some(text) =
                                self.field(ui, (name, index), operand.clone().unwrap_or_default(), hint, width - 110.0)
                            {
                                *operand = Some(text.trim().to_owned()).filter(|text| !text.is_empty());
                            }
                        }
                    }
                    show_tabs(ui, tabs, name, |tab| commands.push(SheetCommand::Take(field, tab)));
                });
                ui.end_row();
            }
            if given.is_some() && exercise.reference.is_none() {
                ui.label("");
                let is_same = ui.button("The answer has the language of the given automaton").clicked();
                commands.extend(is_same.then_some(SheetCommand::Put(Field::Reference, given)));
                ui.end_row();
            }
            for (name, words) in [("Must accept", &mut exercise.accept), ("Must reject", &mut exercise.reject)] {
                ui.label(name);
                if let Some(text) = self.field(
                    ui,
                    (name, index),
                    words_text(words),
                    "as in ε, ab, ba; students see only those in the text",
                    width,
                ) {
                    *words = list(&text);
                }
                ui.end_row();
            }
            ui.label("Alphabet");
            if let Some(text) = self.field(
                ui,
                ("Alphabet of the exercise", index),
                symbols_text(&exercise.alphabet),
                "that of the sheet",
                140.0,
            ) {
                exercise.alphabet = list(&text);
            }
            ui.end_row();
        });
    }
}

fn show_tabs(ui: &mut Ui, tabs: &Tabs, name: &str, mut take: impl FnMut(TabId)) {
    let offered = || tabs.automata().filter(|(_, automaton)| !automaton.content.is_empty());
    ui.add_enabled_ui(offered().next().is_some(), |ui| {
        let menu = ui.menu_button("From a tab", |ui| {
            for (tab, _) in offered() {
                if ui.button(clipped(&tab.title, 50)).clicked() {
                    take(tab.id);
                }
            }
        });
        ui.ctx().accesskit_node_builder(menu.response.id, |node| node.set_label(format!("{name} from a tab")));
    });
}

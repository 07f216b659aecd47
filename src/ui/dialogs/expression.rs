//! Typing a regular expression, with its automaton previewed.

use std::collections::BTreeSet;
use std::sync::Arc;

use egui::text::LayoutJob;
use egui::{FontId, Id, RichText, TextFormat, Ui, vec2};

use super::{Dialog, Outcome, Pressed, buttons, is_confirmed_by_key, main_field};
use crate::automaton::{Alphabet, Error, Result, counted};
use crate::diagram::geometry::Scene;
use crate::diagram::{Construction, Document, Marks};
use crate::platform::{Executor, Live};
use crate::regex::{Regex, Syntax};
use crate::ui::app::App;
use crate::ui::canvas::{Look, View};
use crate::ui::open::for_tab;
use crate::ui::tab::{Tab, TabId};
use crate::ui::theme::Colours;
use crate::ui::views::answer_card::syntax_choice;
use crate::ui::widgets::{Cursor, clipped, focus_field};
use crate::workspace::drawing::SceneVersion;

const FIELD: &str = "Regular expression";

pub struct ExpressionField {
    pub text: String,
    syntax: Syntax,
    construction: Construction,
    /// Further symbols, for `.` and `[^a]` to range over.
    alphabet: Alphabet,
    preview: Live<(String, Syntax, Construction), Preview>,
    view: View,
}

struct Preview {
    states: usize,
    /// Absent for an automaton that would take too long to lay out between two keys.
    scene: Option<Scene>,
    version: SceneVersion,
}

impl Default for ExpressionField {
    fn default() -> Self {
        Self::over(Alphabet::default())
    }
}

impl ExpressionField {
    pub fn over(alphabet: Alphabet) -> Self {
        Self {
            text: String::new(),
            syntax: Syntax::Textbook,
            construction: Construction::Minimal,
            alphabet,
            preview: Live::default(),
            view: View::new(Id::new("preview")),
        }
    }

    pub fn document(&self) -> Result<Document> {
        Ok(Document::Expression(
            Arc::new(Regex::parse(&self.text, self.syntax)?.with_symbols(&self.alphabet)),
            self.construction,
        ))
    }

    /// Gives the response of the text field.
    pub fn show(&mut self, ui: &mut Ui, executor: &dyn Executor, preview_height: f32) -> egui::Response {
        let response = main_field(
            ui,
            &mut self.text,
            FIELD,
            if self.syntax == Syntax::Textbook { "(a+b)*ab" } else { "(a|b)*ab" },
        );
        let before = (self.text.len(), self.syntax, self.construction);
        ui.horizontal(|ui| {
            ui.label("Syntax:");
            syntax_choice(ui, &mut self.syntax);
            let signs = if self.syntax == Syntax::Textbook {
                "+ is union · a* · a^+ · a^3"
            } else {
                "| is union · a* · a+ · a? · a{2,3} · [a-c] · ."
            };
            ui.label(RichText::new(signs).weak());
            for sign in ["ε", "∅"]
                .into_iter()
                .filter(|sign| {
                    self.syntax == Syntax::Textbook
                        && ui.small_button(*sign).on_hover_text("Add to the expression").clicked()
                })
                .collect::<Vec<_>>()
            {
                self.text += sign;
            }
        });
        ui.horizontal(|ui| {
            ui.label("Build:");
            ui.selectable_value(&mut self.construction, Construction::Minimal, "Minimal DFA");
            ui.selectable_value(&mut self.construction, Construction::Position, "Position automaton");
            ui.selectable_value(&mut self.construction, Construction::Thompson, "Thompson's ε-NFA");
        });
        if before != (self.text.len(), self.syntax, self.construction) {
            focus_field(ui.ctx(), Id::new(FIELD), &self.text, Cursor::AtEnd);
        }
        let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), preview_height), egui::Sense::hover());
        ui.painter().rect_filled(rect, 0.0, Colours::of(ui).paper);
        let mut inner = ui.new_child(egui::UiBuilder::new().max_rect(rect.shrink(8.0)));
        match self.document() {
            _ if self.text.is_empty() => drop(inner.weak("The automaton appears here as you type.")),
            Ok(document) => self.show_preview(&mut inner, executor, document),
            Err(error) => self.show_fault(&mut inner, &error),
        }
        response
    }

    fn show_fault(&self, ui: &mut Ui, error: &Error) {
        const CONTEXT: usize = 24;
        let colours = Colours::of(ui);
        let Error::Syntax { position, .. } = error else {
            return drop(ui.colored_label(colours.bad, error.sentence()));
        };
        let part =
            |range: std::ops::Range<usize>| self.text.chars().skip(range.start).take(range.len()).collect::<String>();
        let plain = TextFormat::simple(FontId::proportional(18.0), colours.ink);
        let faulty = TextFormat {
            color: colours.bad,
            background: colours.wash(colours.bad),
            underline: egui::Stroke::new(2.0, colours.bad),
            ..plain.clone()
        };
        let mut job = LayoutJob::default();
        job.append(&part(position.saturating_sub(CONTEXT)..*position), 0.0, plain.clone());
        job.append(&part(*position..position + 1), 0.0, faulty);
        job.append(&part(position + 1..position + CONTEXT), 0.0, plain);
        ui.label(job);
        ui.colored_label(colours.bad, error.sentence());
    }

    fn show_preview(&mut self, ui: &mut Ui, executor: &dyn Executor, document: Document) {
        const MOST_PREVIEWED: usize = 150;
        let version = SceneVersion::fresh();
        self.preview.sync(executor, (self.text.clone(), self.syntax, self.construction), 100_000, move |budget| {
            let machine = document.machine(&budget.at_most(100_000))?;
            let states = machine.nfa.state_count();
            let drawn = (states <= MOST_PREVIEWED).then(|| for_tab(Document::Bare(machine), budget)).transpose()?;
            let scene =
                if let Some(Document::Drawn(diagram)) = drawn { Some(Scene::new(&diagram, budget)?) } else { None };
            Ok(Preview { states, scene, version })
        });
        match self.preview.latest() {
            Some(Ok(Preview { states, scene: Some(scene), version })) => {
                ui.weak(counted(*states, "state"));
                let (nothing, no_marks) = (BTreeSet::new(), Marks::new());
                let look =
                    Look { selected: &nothing, hovered: None, lit: &nothing, marks: &no_marks, hidden: &nothing };
                self.view.show(ui, ui.available_rect_before_wrap(), scene, *version, &look);
            }
            Some(Ok(Preview { states, .. })) => {
                drop(ui.weak(format!("{}: too many for a preview.", counted(*states, "state"))))
            }
            Some(Err(error)) if error.is_limit() => drop(ui.weak("Too large for a preview.")),
            Some(Err(error)) => drop(ui.colored_label(Colours::of(ui).bad, error.sentence())),
            None => {}
        }
    }
}

impl App {
    /// Opens the expression's automaton as a tab, and goes on with that.
    pub(super) fn open_expression(
        &mut self,
        field: &ExpressionField,
        then: impl FnOnce(&mut App, TabId) + Send + 'static,
    ) {
        let (title, document) = (clipped(field.text.trim(), 80), field.document());
        self.start_task("Building the automaton", move |budget| {
            let document = for_tab(document?, budget)?;
            Ok(Box::new(move |app: &mut App| {
                let id = app.add_tab(Tab::new(title, document));
                then(app, id);
            }))
        });
    }
}

#[derive(Default)]
pub struct ExpressionDialog(ExpressionField);

impl ExpressionDialog {
    pub(super) fn show(mut self: Box<Self>, ui: &mut Ui, executor: &dyn Executor) -> Outcome {
        let is_entered = is_confirmed_by_key(ui);
        ui.heading("New from regular expression");
        self.0.show(ui, executor, 280.0);
        match buttons(ui, "Open as a tab", !self.0.text.is_empty() && self.0.document().is_ok(), is_entered) {
            Pressed::Confirm => Outcome::Chosen(Box::new(move |app| app.open_expression(&self.0, |_, _| {}))),
            Pressed::Cancel => Outcome::Closed,
            Pressed::Nothing => Outcome::Open(Dialog::Expression(self)),
        }
    }
}

//! Asking for what an operation needs besides the active tab: a second automaton, or some text.

use egui::{Key, Modifiers, RichText, ScrollArea, Ui};

use super::expression::ExpressionField;
use super::{Dialog, Outcome, Pressed, buttons, is_confirmed_by_key, main_field};
use crate::diagram::quoting;
use crate::explain::{Topic, Wants};
use crate::operations::Parameter;
use crate::ui::app::App;
use crate::ui::tab::TabId;
use crate::ui::widgets::{clipped, section};
use crate::workspace::Purpose;

pub struct Form {
    purpose: Purpose,
    first: TabId,
    /// `None` stands for the expression.
    second: Option<TabId>,
    expression: ExpressionField,
    is_swapped: bool,
    /// The first passes scroll the chosen tab into view.
    passes_shown: u8,
    text: String,
}

impl Purpose {
    /// The title, and a line on what is asked for.
    fn texts(self) -> (&'static str, &'static str) {
        match self {
            Self::Compare => ("Compare", "Side by side, with the shortest word that tells them apart"),
            Self::Operate(operation) => (operation.title, operation.parameter.map_or(operation.help, Parameter::help)),
            Self::Explain(topic @ Topic { wants: Wants::Word, .. }) => (topic.title, "The word; leave it empty for ε"),
            Self::Explain(topic @ Topic { wants: Wants::OptionalWord, .. }) => {
                (topic.title, "An accepted word; leave it empty to have one chosen")
            }
            Self::Explain(topic) => (topic.title, "Step by step, on two automata"),
        }
    }
}

impl Form {
    pub fn new(purpose: Purpose, app: &App) -> Self {
        let beside = app.pair().and_then(|pair| pair.into_iter().find(|&id| id != app.active));
        let second = beside.or_else(|| app.tabs.iter().rev().map(|tab| tab.id).find(|&id| id != app.active));
        let text = if matches!(purpose, Purpose::Explain(_)) {
            app.traced_word.clone().unwrap_or_default()
        } else {
            String::new()
        };
        Self {
            purpose,
            first: app.active,
            second,
            expression: ExpressionField::over(app.tab().document().alphabet()),
            is_swapped: false,
            passes_shown: 0,
            text,
        }
    }

    pub(super) fn show(mut self: Box<Self>, ui: &mut Ui, app: &App) -> Outcome {
        let is_entered = is_confirmed_by_key(ui);
        let (title, help) = self.purpose.texts();
        ui.heading(title);
        ui.label(RichText::new(help).weak());
        let is_ready = if self.purpose.takes_two() {
            self.show_operands(ui, app);
            self.second.is_some() || (!self.expression.text.is_empty() && self.expression.document().is_ok())
        } else {
            main_field(ui, &mut self.text, "Argument", "");
            matches!(self.purpose, Purpose::Explain(_)) || !self.text.trim().is_empty()
        };
        match buttons(ui, "Go", is_ready, is_entered) {
            Pressed::Confirm => Outcome::Chosen(Box::new(move |app| self.submit(app))),
            Pressed::Cancel => Outcome::Closed,
            Pressed::Nothing => Outcome::Open(Dialog::Form(self)),
        }
    }

    fn show_operands(&mut self, ui: &mut Ui, app: &App) {
        let [own, other] = if self.is_swapped { ["B", "A"] } else { ["A", "B"] };
        ui.horizontal(|ui| {
            ui.label(format!(
                "{own} is {}",
                app.find(self.first).map(|tab| clipped(&tab.title, 50)).unwrap_or_default()
            ));
            ui.checkbox(&mut self.is_swapped, "Swap A and B");
        });
        section(ui, &format!("{other} is an open tab (↑ ↓)"));
        let choices: Vec<Option<TabId>> = app.tabs.iter().map(|tab| Some(tab.id)).chain([None]).collect();
        let [up, down] = [Key::ArrowUp, Key::ArrowDown]
            .map(|key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)));
        let index = choices.iter().position(|&choice| choice == self.second).unwrap_or(0);
        self.second = choices[(index + down).saturating_sub(up).min(choices.len() - 1)];
        ScrollArea::vertical().max_height(130.0).auto_shrink([false, true]).show(ui, |ui| {
            for tab in &app.tabs {
                let radio = ui.radio_value(&mut self.second, Some(tab.id), clipped(&tab.title, 70));
                if (up + down > 0 || self.passes_shown < 3) && self.second == Some(tab.id) {
                    radio.scroll_to_me(None);
                }
            }
        });
        self.passes_shown = self.passes_shown.saturating_add(1);
        ui.radio_value(&mut self.second, None, "or an expression:");
        if self.expression.show(ui, &*app.platform.executor, 170.0).changed() {
            self.second = None;
        }
    }

    fn submit(self, app: &mut App) {
        let (purpose, first, is_swapped) = (self.purpose, self.first, self.is_swapped);
        let proceed = move |app: &mut App, second| {
            app.proceed(purpose, if is_swapped { vec![second, first] } else { vec![first, second] }, Vec::new())
        };
        match (purpose, self.second) {
            (_, Some(second)) if purpose.takes_two() => proceed(app, second),
            (_, None) if purpose.takes_two() => app.open_expression(&self.expression, proceed),
            (Purpose::Operate(_), _) => app.proceed(purpose, vec![first], arguments(&self.text)),
            _ => app.proceed(purpose, vec![first], vec![self.text]),
        }
    }
}

/// Splits at spaces, as a shell would, but not inside quotes or beside `,` and `=`.
fn arguments(text: &str) -> Vec<String> {
    let (mut arguments, mut rest) = (vec![String::new()], text.trim());
    while let (Some(next), Some(last)) = (rest.chars().next(), arguments.last_mut()) {
        let length = quoting::unquote(rest).map_or(next.len_utf8(), |(_, after)| rest.len() - after.len());
        let is_joined = last.is_empty() || last.ends_with([',', '=']) || rest.trim_start().starts_with([',', '=']);
        match next.is_whitespace() {
            true if is_joined => {}
            true => arguments.push(String::new()),
            false => last.push_str(&rest[..length]),
        }
        rest = &rest[length..];
    }
    arguments
}

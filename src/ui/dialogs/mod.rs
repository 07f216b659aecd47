//! Modal dialogs. There is at most one at a time.

mod expression;
mod files;
mod form;
mod help;
mod search;

use egui::{Id, Key, Modal, RichText, TextEdit, Ui};

pub use crate::workspace::{Help, Purpose};
pub use files::{Pick, SystemDialog};
pub use form::Form;

use super::app::App;
use super::theme::Colours;
use super::widgets::{Cursor, clipped, focus_field, text_field};
use crate::automaton::{Budget, Error, thousands};
use expression::ExpressionDialog;
use files::PathDialog;
use search::Search;

type Deed = Box<dyn FnOnce(&mut App)>;

pub enum Dialog {
    /// With no choices it is a message.
    Question {
        title: String,
        text: String,
        choices: Vec<Choice>,
    },
    Path(Box<PathDialog>),
    Form(Box<Form>),
    Expression(Box<ExpressionDialog>),
    Search(Box<Search>),
    StateLimit(String),
    /// With what follows once the scale is chosen.
    PngScale(Deed),
    Help(Help),
}

pub struct Choice {
    title: String,
    deed: Deed,
}

impl Choice {
    pub fn new(title: impl ToString, deed: impl FnOnce(&mut App) + 'static) -> Self {
        Self { title: title.to_string(), deed: Box::new(deed) }
    }
}

/// What became of a dialog in one frame.
enum Outcome {
    Open(Dialog),
    Closed,
    Chosen(Deed),
}

fn is_entered(ui: &Ui) -> bool {
    ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, Key::Enter))
}

/// Whether Enter means the dialog's own button, and not another control that has the focus.
fn is_confirmed_by_key(ui: &Ui) -> bool {
    (ui.memory(|memory| memory.focused().is_none()) || ui.ctx().text_edit_focused()) && is_entered(ui)
}

/// A dialog's main field, which has the focus unless the user moved it.
fn main_field(ui: &mut Ui, text: &mut String, name: &str, hint: &str) -> egui::Response {
    let id = Id::new(name);
    if ui.memory(|memory| memory.focused().is_none()) && ui.is_enabled() {
        focus_field(ui.ctx(), id, text, Cursor::OverAll);
    }
    text_field(
        ui,
        TextEdit::singleline(text)
            .id(id)
            .hint_text(hint)
            .font(egui::FontId::proportional(15.0))
            .desired_width(f32::INFINITY),
        name,
    )
}

enum Pressed {
    Confirm,
    Cancel,
    Nothing,
}

/// The row of buttons at the foot of a dialog.
fn buttons(ui: &mut Ui, confirm: &str, is_ready: bool, is_entered: bool) -> Pressed {
    ui.add_space(8.0);
    let (is_confirmed, is_cancelled) = ui
        .horizontal(|ui| {
            (ui.add_enabled(is_ready, default_button(ui, confirm)).clicked(), ui.button("Cancel").clicked())
        })
        .inner;
    match (is_confirmed || (is_entered && is_ready), is_cancelled) {
        (true, _) => Pressed::Confirm,
        (_, true) => Pressed::Cancel,
        _ => Pressed::Nothing,
    }
}

fn default_button(ui: &Ui, title: &str) -> egui::Button<'static> {
    egui::Button::new(title.to_owned()).fill(ui.visuals().selection.bg_fill)
}

impl Dialog {
    pub fn expression() -> Self {
        Self::Expression(Box::default())
    }

    pub fn palette() -> Self {
        Self::Search(Search::of_commands().into())
    }

    pub fn find_state() -> Self {
        Self::Search(Search::of_states().into())
    }

    fn width(&self) -> f32 {
        match self {
            Self::Help(Help::Keys | Help::Operations) => 760.0,
            Self::Form(_) | Self::Expression(_) | Self::Path(_) => 600.0,
            _ => 480.0,
        }
    }
}

impl App {
    pub(super) fn ask(&mut self, title: &str, text: String, choices: Vec<Choice>) {
        self.dialog = Some(Dialog::Question { title: title.to_owned(), text, choices });
    }

    /// Several failures at once, as from opening many files, share one message.
    pub(super) fn report(&mut self, what: &str, error: &Error) {
        let message = error.sentence();
        match &mut self.dialog {
            Some(Dialog::Question { text, choices, .. }) if choices.is_empty() => *text += &format!("\n\n{message}"),
            _ => self.ask(&format!("{what} did not work"), message, Vec::new()),
        }
    }

    pub(super) fn show_dialog(&mut self) {
        let Some(dialog) = self.dialog.take() else { return };
        let (ctx, id) = (self.ctx.clone(), Id::new(("dialog", std::mem::discriminant(&dialog))));
        ctx.memory_mut(|memory| self.tabs.iter().for_each(|tab| memory.surrender_focus(tab.canvas.id())));
        let area = Modal::default_area(id).anchor(egui::Align2::CENTER_TOP, egui::vec2(0.0, 80.0)).fade_in(false);
        let frame = egui::Frame::popup(&ctx.global_style()).inner_margin(16);
        let modal = Modal::new(id).area(area).frame(frame).backdrop_color(egui::Color32::from_black_alpha(60)).show(
            &ctx,
            |ui| {
                ui.set_width(dialog.width());
                match dialog {
                    Dialog::Question { title, text, choices } => question(ui, title, text, choices),
                    Dialog::Path(dialog) => dialog.show(ui, &*self.platform.executor),
                    Dialog::Form(form) => form.show(ui, self),
                    Dialog::Expression(dialog) => dialog.show(ui, &*self.platform.executor),
                    Dialog::Search(search) => search.show(ui, self),
                    Dialog::StateLimit(text) => state_limit(ui, text),
                    Dialog::PngScale(then) => png_scale(ui, &mut self.settings.png_scale, then),
                    Dialog::Help(help) => help.show(ui, self),
                }
            },
        );
        let is_dismissed = ctx.input(|input| input.key_pressed(Key::Escape)) || modal.backdrop_response.clicked();
        match modal.inner {
            Outcome::Open(dialog) if !is_dismissed => return self.dialog = self.dialog.take().or(Some(dialog)),
            Outcome::Chosen(deed) => deed(self),
            _ => {}
        }
        if self.tab().typing().is_none() {
            ctx.memory_mut(|memory| memory.stop_text_input());
        }
        ctx.request_repaint();
    }
}

fn question(ui: &mut Ui, title: String, text: String, mut choices: Vec<Choice>) -> Outcome {
    let is_entered = is_confirmed_by_key(ui);
    ui.heading(&title);
    egui::ScrollArea::vertical()
        .max_height(360.0)
        .show(ui, |ui| ui.add(egui::Label::new(clipped(&text, 6_000)).selectable(true)));
    ui.add_space(8.0);
    let titles =
        choices.iter().map(|choice| choice.title.as_str()).chain([if choices.is_empty() { "OK" } else { "Cancel" }]);
    let row = ui.horizontal(|ui| {
        let is_clicked = |&(index, title): &(usize, &str)| {
            if index == 0 { ui.add(default_button(ui, title)) } else { ui.button(title) }.clicked()
        };
        titles.enumerate().filter(is_clicked).map(|(index, _)| index).last()
    });
    match row.inner.or(is_entered.then_some(0)) {
        Some(index) if index < choices.len() => Outcome::Chosen(choices.swap_remove(index).deed),
        Some(_) => Outcome::Closed,
        None => Outcome::Open(Dialog::Question { title, text, choices }),
    }
}

fn state_limit(ui: &mut Ui, mut text: String) -> Outcome {
    let is_entered = is_confirmed_by_key(ui);
    ui.heading("State limit");
    ui.label("A construction stops when it would make more states than this. The memory and time that it may take grow with the limit.");
    main_field(ui, &mut text, "Most states", "");
    let limit =
        text.replace([',', ' ', '_'], "").parse().ok().filter(|limit| (1..=Budget::HIGHEST_MAX_STATES).contains(limit));
    if limit.is_none() {
        ui.colored_label(
            Colours::of(ui).bad,
            format!("Type a number from 1 to {}.", thousands(Budget::HIGHEST_MAX_STATES)),
        );
    }
    match (buttons(ui, "Set", limit.is_some(), is_entered), limit) {
        (Pressed::Confirm, Some(limit)) => Outcome::Chosen(Box::new(move |app| app.settings.max_states = limit)),
        (Pressed::Cancel, _) => Outcome::Closed,
        _ => Outcome::Open(Dialog::StateLimit(text)),
    }
}

fn png_scale(ui: &mut Ui, scale: &mut f32, then: Deed) -> Outcome {
    let is_entered = is_confirmed_by_key(ui);
    ui.heading("Scale of the picture");
    ui.horizontal(|ui| {
        [0.5, 1.0, 2.0, 3.0, 4.0, 8.0].map(|value| ui.selectable_value(scale, value, format!("{value}×")))
    });
    ui.label(
        RichText::new("At 2× a state is 88 pixels wide, which suits a slide. Copy as picture uses this scale too.")
            .weak(),
    );
    match buttons(ui, "Continue", true, is_entered) {
        Pressed::Confirm => Outcome::Chosen(then),
        Pressed::Cancel => Outcome::Closed,
        Pressed::Nothing => Outcome::Open(Dialog::PngScale(then)),
    }
}

//! Small controls that several parts of the window share.

pub mod grid;
mod legend;
mod menu_row;
mod split;

use egui::text::{CCursor, CCursorRange};
use egui::{Button, Context, Frame, Id, Key, Margin, Response, RichText, TextEdit, Ui, WidgetInfo, WidgetType};

pub use legend::Legend;
pub use menu_row::menu_row;
pub use split::Split;

use crate::diagram::Verdict;
use crate::regex::Syntax;
use crate::ui::theme::Colours;

/// Gives a control the name that screen readers say.
pub fn named(response: Response, kind: WidgetType, name: &str) -> Response {
    response.widget_info(|| WidgetInfo::labeled(kind, response.enabled(), name));
    response
}

/// A button that shows only a sign.
pub fn sign_button(ui: &mut Ui, sign: impl Into<egui::WidgetText>, name: &str) -> Response {
    named(ui.add(Button::new(sign.into()).frame_when_inactive(false).small()), WidgetType::Button, name)
        .on_hover_text(name)
}

pub fn text_field(ui: &mut Ui, edit: TextEdit, name: &str) -> Response {
    let response = ui.add(edit);
    ui.ctx().accesskit_node_builder(response.id, |node| node.set_label(name));
    response
}

pub fn was_submitted(field: &Response) -> bool {
    field.lost_focus() && field.ctx.input(|input| input.key_pressed(Key::Enter))
}

/// Where the cursor of a field that opens stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Cursor {
    OverAll,
    AtEnd,
}

pub fn focus_field(ctx: &Context, id: Id, text: &str, cursor: Cursor) {
    let end = CCursor::new(text.chars().count());
    let mut state = egui::text_edit::TextEditState::default();
    state
        .cursor
        .set_char_range(Some(CCursorRange::two(if cursor == Cursor::OverAll { CCursor::new(0) } else { end }, end)));
    state.store(ctx, id);
    ctx.memory_mut(|memory| memory.request_focus(id));
}

/// Something that needs the user's attention, but is not a mistake.
pub fn caution(ui: &mut Ui, text: &str) {
    Frame::new()
        .fill(Colours::of(ui).note)
        .corner_radius(4)
        .inner_margin(Margin::symmetric(6, 3))
        .show(ui, |ui| ui.label(text));
}

/// A verdict in words. Rejecting is no fault, so it is not red.
pub fn verdict_text(ui: &Ui, verdict: Verdict) -> RichText {
    let colours = Colours::of(ui);
    RichText::new(verdict.title()).color(if verdict == Verdict::Accept { colours.good } else { colours.ink })
}

pub fn section(ui: &mut Ui, title: &str) {
    ui.add_space(8.0);
    ui.label(RichText::new(title.to_uppercase()).small().weak());
}

/// One of several buttons, of which that for the current value is pressed in.
pub fn choice<Value: PartialEq>(ui: &mut Ui, current: &mut Value, value: Value, title: &str) -> Response {
    let response = ui.add(Button::new(title).selected(*current == value));
    if response.clicked() {
        *current = value;
    }
    response
}

pub fn syntax_choice(ui: &mut Ui, syntax: &mut Syntax) {
    choice(ui, syntax, Syntax::Textbook, "Textbook").on_hover_text("+ is union; * ^+ ^3 ε ∅");
    choice(ui, syntax, Syntax::Extended, "grep -E").on_hover_text("| is union; * + ? {m,n} [a-c] [^a] .");
}

/// A text about keys, with the name that the command key has on this system.
pub fn for_keyboard(ui: &Ui, text: &str) -> String {
    if ui.ctx().os().is_mac() { text.replace("Ctrl", "Cmd") } else { text.to_owned() }
}

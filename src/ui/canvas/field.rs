//! The text field on the canvas, for labels, names, captions and notes.

use egui::{Align, Context, FontId, Key, KeyboardShortcut, Modifiers, Rect, TextEdit, Ui, UiBuilder, vec2};

use super::DrawnTab;
use super::camera::Camera;
use super::view::View;
use crate::diagram::Kind;
use crate::ui::theme::Colours;
use crate::ui::widgets::{Cursor, focus_field, text_field};
use crate::workspace::Command;
use crate::workspace::drawing::{CellMove, Edit, Subject, TypingStep};

#[derive(Default)]
pub(super) struct FieldView {
    /// Where the field was last drawn.
    rect: Option<Rect>,
    wants_focus: bool,
}

pub(super) fn hint(subject: Subject) -> &'static str {
    match subject {
        Subject::NewLabel(_) | Subject::Label(_) => {
            "Type a,b or a-z, or nothing for ε; in a two-way automaton 0/R · Enter: done · Esc: cancel"
        }
        Subject::Name(_) | Subject::NewName(_) | Subject::Caption(_) => "Enter: done · Esc: cancel",
        Subject::Note(_) => "Enter: done · Shift+Enter: new line · Esc: cancel",
    }
}

impl FieldView {
    pub fn request_focus(&mut self) {
        *self = Self { rect: None, wants_focus: true };
    }

    pub fn contains_pointer(&self, ctx: &Context) -> bool {
        self.rect.zip(ctx.pointer_latest_pos()).is_some_and(|(rect, pointer)| rect.contains(pointer))
    }

    pub fn show(&mut self, ui: &mut Ui, tab: DrawnTab, view: &View, commands: &mut Vec<Command>) {
        let Some((subject, typing)) = tab.typing() else { return };
        let (id, rect) = (view.id.with("field"), place(tab, subject, &typing.text, &view.camera));
        let (name, cursor) = match subject {
            Subject::NewLabel(_) => ("Arrow label", Cursor::AtEnd),
            Subject::Label(_) => ("Arrow label", Cursor::OverAll),
            Subject::Name(_) => ("State name", Cursor::OverAll),
            Subject::NewName(_) => ("State name", Cursor::AtEnd),
            Subject::Caption(_) => ("State caption", Cursor::OverAll),
            Subject::Note(_) => ("Note text", Cursor::AtEnd),
        };
        if self.wants_focus {
            focus_field(ui.ctx(), id, &typing.text, cursor);
            // The click that opened the field also takes the focus from it, so it is asked for again.
            self.wants_focus = ui.input(|input| input.pointer.any_click());
            ui.request_repaint();
        }
        // These keys are taken before the field sees them, so that it keeps the focus if the text is refused.
        let is_pressed = |key| ui.input_mut(|input| !input.modifiers.shift && input.consume_key(Modifiers::NONE, key));
        let (is_entered, is_escaped) = (is_pressed(Key::Enter), is_pressed(Key::Escape));
        let mut text = typing.text.clone();
        let edit = match subject {
            Subject::Note(_) => TextEdit::multiline(&mut text)
                .desired_rows(2)
                .return_key(KeyboardShortcut::new(Modifiers::SHIFT, Key::Enter)),
            Subject::NewLabel(_) | Subject::Label(_) => {
                let example = match tab.diagram().properties.kind {
                    Kind::OneWay => "ε",
                    Kind::TwoWay => "0/R",
                };
                TextEdit::singleline(&mut text).horizontal_align(Align::Center).hint_text(example)
            }
            Subject::Name(_) | Subject::NewName(_) | Subject::Caption(_) => {
                TextEdit::singleline(&mut text).horizontal_align(Align::Center)
            }
        };
        let edit = edit.id(id).font(FontId::proportional(14.0)).desired_width(rect.width()).min_size(rect.size());
        let response = text_field(&mut ui.new_child(UiBuilder::new().max_rect(rect)), edit, name);
        self.rect = Some(response.rect);
        if let Some(fault) = &typing.fault {
            paint_fault(ui, fault, response.rect, view.camera.rect.shrink(4.0));
        }
        let mut send = |step| commands.push(tab.edit(Edit::Typing(step)));
        if response.changed() {
            send(TypingStep::SetText(text));
        }
        if is_escaped {
            send(TypingStep::Cancel);
        } else if is_entered {
            send(TypingStep::Confirm(CellMove::Next));
        } else if !self.wants_focus && !ui.memory(|memory| memory.has_focus(id)) {
            send(TypingStep::Leave);
        }
    }
}

/// Where the field goes on the screen: at its item, but inside the canvas.
fn place(tab: DrawnTab, subject: Subject, text: &str, camera: &Camera) -> Rect {
    let bounds = tab.scene().bounds_of(subject.item());
    let anchor = bounds.map_or(Rect::from_pos(camera.rect.center()), |bounds| camera.screen_rect(bounds));
    let width = (text.chars().count() as f32 * 9.0 + 30.0).clamp(70.0, 420.0);
    let wanted = match subject {
        Subject::Note(_) => Rect::from_min_size(anchor.min, anchor.size().max(vec2(260.0, 44.0))),
        Subject::Caption(_) => {
            Rect::from_center_size(anchor.center_bottom() + vec2(0.0, 16.0), vec2(width.max(140.0), 24.0))
        }
        Subject::NewLabel(_) | Subject::Label(_) | Subject::Name(_) | Subject::NewName(_) => {
            Rect::from_center_size(anchor.center(), vec2(width, 24.0))
        }
    };
    let room = camera.rect.shrink(4.0);
    Rect::from_min_size(wanted.min.min(room.max - wanted.size()).max(room.min), wanted.size())
}

fn paint_fault(ui: &Ui, fault: &str, field: Rect, room: Rect) {
    let (colours, painter) = (Colours::of(ui), ui.painter());
    let text = painter.layout(fault.to_owned(), FontId::proportional(13.0), colours.bad, 320.0);
    let corner = (field.left_bottom() + vec2(4.0, 8.0)).min(room.max - text.size());
    painter.rect_filled(Rect::from_min_size(corner, text.size()).expand(4.0), 3.0, colours.wash(colours.bad));
    painter.galley(corner, text, colours.bad);
}

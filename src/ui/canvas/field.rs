//! Typing in place: labels, names, captions and notes.

use egui::{Align, FontId, Key as KeyCode, KeyboardShortcut, Modifiers, Rect, TextEdit, Ui, UiBuilder, vec2};

use crate::automaton::Result;
use crate::diagram::{Change, Ends, Item, Key, Kind, Note, NoteKey, Reading, Selection, label};
use crate::ui::tab::{Notice, Tab};
use crate::ui::theme::Colours;
use crate::ui::widgets::{Cursor, focus_field, text_field};
use crate::workspace::Command;
use crate::workspace::drawing::Edit;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    /// Just drawn. If the arrow was there already, what is typed is added to its label.
    NewLabel(Ends),
    Label(Ends),
    Name(Key),
    Caption(Key),
    Note(NoteKey),
}

pub(super) struct Field {
    subject: Subject,
    text: String,
    /// Why the text was not taken.
    fault: Option<String>,
    rect: Rect,
    /// Set until the field has the focus.
    cursor: Option<Cursor>,
}

impl Field {
    pub fn hint(&self) -> &'static str {
        match self.subject {
            Subject::NewLabel(_) | Subject::Label(_) => {
                "Type a,b or a-z, or nothing for ε; in a two-way automaton 0/R · Enter: done · Esc: cancel"
            }
            Subject::Name(_) | Subject::Caption(_) => "Enter: done · Esc: cancel",
            Subject::Note(_) => "Enter: done · Shift+Enter: new line · Esc: cancel",
        }
    }
}

impl Subject {
    fn item(self) -> Item {
        match self {
            Self::NewLabel(ends) | Self::Label(ends) => Item::Arrow(ends),
            Self::Name(key) | Self::Caption(key) => Item::State(key),
            Self::Note(key) => Item::Note(key),
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::NewLabel(_) | Self::Label(_) => "Arrow label",
            Self::Name(_) => "State name",
            Self::Caption(_) => "State caption",
            Self::Note(_) => "Note text",
        }
    }
}

impl Tab {
    pub fn start_typing(&mut self, subject: Subject) {
        let diagram = self.diagram();
        let label = |ends| diagram.arrows.get(&ends).map(|arrow| label::text(&arrow.readings));
        let (text, cursor) = match subject {
            Subject::NewLabel(ends) => (label(ends).map(|text| text + ",").unwrap_or_default(), Cursor::AtEnd),
            Subject::Label(ends) => (label(ends).unwrap_or_default(), Cursor::OverAll),
            Subject::Name(key) => (diagram.name(key).to_owned(), Cursor::OverAll),
            Subject::Caption(key) => {
                (diagram.states.get(&key).map(|state| state.caption.clone()).unwrap_or_default(), Cursor::OverAll)
            }
            Subject::Note(key) => {
                (diagram.notes.get(&key).map(|note| note.text.clone()).unwrap_or_default(), Cursor::AtEnd)
            }
        };
        if let (Subject::NewLabel(ends), true) = (subject, text.is_empty()) {
            self.preview(|diagram| diagram.change_arrow(ends, |arrow| arrow.readings.push(Reading::EMPTY)));
        }
        self.canvas.view.hold_still();
        self.canvas.field = Some(Field { subject, text, fault: None, rect: Rect::NOTHING, cursor: Some(cursor) });
    }

    pub(super) fn is_on_field(&self, ui: &Ui) -> bool {
        self.canvas
            .field
            .as_ref()
            .zip(ui.input(|input| input.pointer.latest_pos()))
            .is_some_and(|(field, pointer)| field.rect.contains(pointer))
    }

    /// Takes what was typed as the user turns to something else. A new arrow with no label is
    /// then more likely a slip than an empty move.
    pub(super) fn finish_typing(&mut self) {
        let Some(field) = self.canvas.field.take() else { return };
        if matches!(field.subject, Subject::NewLabel(_)) && field.text.is_empty() {
            return self.cancel_typing();
        }
        if let Err(error) = self.take_text(&field) {
            self.cancel_typing();
            self.notice = Some(Notice::plain(error.sentence()));
        }
    }

    fn cancel_typing(&mut self) {
        self.canvas.field = None;
        self.history.abort();
        self.forget_what_is_gone();
    }

    fn take_text(&mut self, field: &Field) -> Result<()> {
        let (diagram, text) = (self.history.diagram().clone(), field.text.trim_end());
        let change = match field.subject {
            Subject::NewLabel(ends) | Subject::Label(ends) => {
                let readings = label::parse(text, diagram.properties.kind)?;
                self.notice = remark_on_label(self.id, ends, &readings, &diagram);
                diagram.change_arrow(ends, |arrow| arrow.readings = readings)
            }
            Subject::Name(key) => diagram.rename(key, text)?,
            Subject::Caption(key) => diagram.change_state(key, |state| state.caption = text.to_owned()),
            Subject::Note(key) => diagram
                .notes
                .get(&key)
                .map(|note| Change::Note(key, (!text.is_empty()).then(|| Note { text: text.to_owned(), ..*note }))),
        };
        drop(diagram);
        self.edit(|_| change);
        if let Subject::NewLabel(ends) = field.subject {
            // The next arrow from the keyboard is likely to start here.
            self.selection = Selection::of([Item::State(ends.to)]);
        }
        Ok(())
    }

    pub(super) fn show_field(&mut self, ui: &mut Ui) {
        let Some(mut field) = self.canvas.field.take() else { return };
        let (camera, id) = (self.canvas.view.camera, self.canvas.id().with("field"));
        let anchor = self
            .canvas
            .stage
            .scene
            .bounds_of(field.subject.item())
            .map_or(Rect::from_pos(camera.rect.center()), |bounds| camera.screen_rect(bounds));
        let width = (field.text.chars().count() as f32 * 9.0 + 30.0).clamp(70.0, 420.0);
        let wanted = match field.subject {
            Subject::Note(_) => Rect::from_min_size(anchor.min, anchor.size().max(vec2(260.0, 44.0))),
            Subject::Caption(_) => {
                Rect::from_center_size(anchor.center_bottom() + vec2(0.0, 16.0), vec2(width.max(140.0), 24.0))
            }
            _ => Rect::from_center_size(anchor.center(), vec2(width, 24.0)),
        };
        let room = camera.rect.shrink(4.0);
        let rect = Rect::from_min_size(wanted.min.min(room.max - wanted.size()).max(room.min), wanted.size());
        if let Some(cursor) = field.cursor {
            focus_field(ui.ctx(), id, &field.text, cursor);
        }
        // The click that opened the field also takes the focus from it, so it is asked for again.
        field.cursor =
            field.cursor.filter(|_| ui.input(|input| input.pointer.any_click())).inspect(|_| ui.request_repaint());
        // Taken before the field sees them, so that it keeps the focus if the text is refused.
        let pressed = |key| ui.input_mut(|input| !input.modifiers.shift && input.consume_key(Modifiers::NONE, key));
        let (is_entered, is_escaped) = (pressed(KeyCode::Enter), pressed(KeyCode::Escape));
        let edit = match field.subject {
            Subject::Note(_) => TextEdit::multiline(&mut field.text)
                .desired_rows(2)
                .return_key(KeyboardShortcut::new(Modifiers::SHIFT, KeyCode::Enter)),
            Subject::NewLabel(_) | Subject::Label(_) => {
                let hint = match self.diagram().properties.kind {
                    Kind::OneWay => "ε",
                    Kind::TwoWay => "0/R",
                };
                TextEdit::singleline(&mut field.text).horizontal_align(Align::Center).hint_text(hint)
            }
            _ => TextEdit::singleline(&mut field.text).horizontal_align(Align::Center),
        };
        let mut inner = ui.new_child(UiBuilder::new().max_rect(rect));
        let response = text_field(
            &mut inner,
            edit.id(id).font(FontId::proportional(14.0)).desired_width(rect.width()).min_size(rect.size()),
            field.subject.name(),
        );
        field.rect = response.rect;
        field.fault = field.fault.filter(|_| !response.changed());
        if let Some(fault) = &field.fault {
            let colours = Colours::of(ui);
            let text = ui.painter().layout(fault.clone(), FontId::proportional(13.0), colours.bad, 320.0);
            let corner = (response.rect.left_bottom() + vec2(4.0, 8.0)).min(room.max - text.size());
            ui.painter().rect_filled(
                Rect::from_min_size(corner, text.size()).expand(4.0),
                3.0,
                colours.wash(colours.bad),
            );
            ui.painter().galley(corner, text, colours.bad);
        }
        if is_escaped {
            self.cancel_typing();
        }
        let outcome = is_escaped.then_some(Ok(())).or_else(|| is_entered.then(|| self.take_text(&field)));
        match outcome {
            Some(Ok(())) => {
                ui.memory_mut(|memory| memory.request_focus(self.canvas.id()));
                ui.request_repaint();
            }
            Some(Err(error)) => self.canvas.field = Some(Field { fault: Some(error.sentence()), ..field }),
            None => {
                let has_left = field.cursor.is_none() && !ui.memory(|memory| memory.has_focus(id));
                self.canvas.field = Some(field);
                if has_left {
                    self.finish_typing();
                }
            }
        }
    }
}

/// Says so when a label has a new symbol of several characters, which is often not what was meant.
fn remark_on_label(
    id: crate::workspace::TabId,
    ends: Ends,
    readings: &[Reading],
    diagram: &crate::diagram::Diagram,
) -> Option<Notice> {
    let mut long = readings
        .iter()
        .filter_map(|reading| reading.symbol.as_deref())
        .filter(|symbol| symbol.chars().count() > 1)
        .peekable();
    long.peek()?;
    let alphabet = diagram.alphabet();
    let symbol = long.find(|symbol| alphabet.symbol(symbol).is_none())?;
    let offer = match diagram.properties.kind {
        Kind::OneWay if label::split_head(symbol).is_some() => {
            ("Make this a two-way automaton".to_owned(), Command::Edit(id, Edit::SwitchKind))
        }
        Kind::OneWay | Kind::TwoWay => (
            format!("Use {}", label::text(&label::split_into_characters(readings)?)),
            Command::Edit(id, Edit::SplitLabel(ends)),
        ),
    };
    Some(Notice { text: format!("“{symbol}” is one symbol."), offers: vec![offer] })
}

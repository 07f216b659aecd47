//! The table that the student fills in, with the field in its selected cell.

use egui::{Align, FontId, Id, Key, Modifiers, Panel, Popup, Pos2, Rect, TextEdit, Ui, UiBuilder, Vec2, vec2};

use super::MARGIN;
use crate::diagram::geometry::TextBlock;
use crate::explain::Spot;
use crate::practice::{Blank, Cell, Choice, Input, Place, Session};
use crate::ui::canvas::Camera;
use crate::ui::views::figures::{Shown, TITLE_HEIGHT};
use crate::ui::widgets::grid::{self, Grid, Row, Tone, row_height};
use crate::ui::widgets::{Cursor, focus_field, text_field};
use crate::workspace::TabId;
use crate::workspace::tabs::practice::PracticeCommand;

/// In ems.
const WIDEST_COLUMN: f32 = 44.0;
const CHOICES_HEIGHT: f32 = 28.0;

pub struct Table {
    id: Id,
    /// The header and the size of text that the widths are for.
    measured: (Vec<String>, f32),
    /// A column never gets narrower while its table is being filled.
    widths: Vec<f32>,
    /// Whether it stands below the figures, with the room for which that was decided.
    is_below: Option<(bool, Vec2)>,
    /// The blank and the text that the field had last.
    field: Option<(Place, String)>,
    /// Escape takes the focus from the field before the key can be seen, so this is noted a frame earlier.
    had_focus: bool,
    /// Where the pointer was at the last answer, until it moves.
    resting: Option<Pos2>,
}

/// The room for typing, in ems.
fn room_for(input: Input) -> f32 {
    match input {
        Input::Mark | Input::YesOrNo | Input::State => 4.0,
        Input::Block | Input::Pair => 6.0,
        Input::Set => 7.5,
        Input::Word | Input::Number | Input::Parts | Input::Expression => 11.0,
    }
}

impl Table {
    pub fn new(tab: TabId) -> Self {
        Self {
            id: Id::new(("practice table", tab)),
            measured: Default::default(),
            widths: Vec::new(),
            is_below: None,
            field: None,
            had_focus: false,
            resting: None,
        }
    }

    pub fn is_escaped(&self, ui: &Ui) -> bool {
        self.had_focus && ui.input(|input| input.key_pressed(Key::Escape))
    }

    pub fn measure(&mut self, session: &Session, font_size: f32) {
        let board = &session.board;
        if (&self.measured.0, self.measured.1) != (&board.header, font_size) {
            (self.measured, self.widths, self.is_below) =
                ((board.header.clone(), font_size), vec![0.0; board.header.len()], None);
        }
        let width_of = |text: &str| TextBlock::new(vec![text.to_owned()], font_size).size.x + 1.5 * font_size;
        for (column, width) in self.widths.iter_mut().enumerate() {
            let cells = (0..board.rows.len()).map(|row| Place { row, column }).filter_map(|place| {
                Some(match board.cell(place)? {
                    Cell::Written(remark) => width_of(&remark.text),
                    Cell::Open(blank) => width_of(session.draft(place)).max(room_for(blank.input) * font_size),
                    Cell::Later(input) => room_for(*input) * font_size,
                })
            });
            let widest = cells.fold(width_of(&board.header[column]), f32::max);
            *width = width.max(widest.clamp(2.4 * font_size, WIDEST_COLUMN * font_size).ceil());
        }
    }

    /// The table goes beside the figures or below them, whichever leaves them larger. With no figure it has no panel.
    pub fn panel(&mut self, session: &Session, shown: &[Shown], room: Vec2) -> Option<Panel> {
        /// The buttons above the table need this much.
        const NARROWEST: f32 = 270.0;
        /// The share of the width that it may take beside the figures.
        const MOST_BESIDE: f32 = 0.62;
        /// Room is kept for this many rows, since most tables grow.
        const FEWEST_ROWS: usize = 5;
        session.figures.first()?;
        let (font_size, board) = (self.measured.1, &session.board);
        let around = MARGIN.sum() + vec2(14.0, CHOICES_HEIGHT + 8.0);
        let width = (self.widths.iter().sum::<f32>() + around.x).max(NARROWEST);
        let height =
            ((board.rows.len().max(FEWEST_ROWS) + 1) as f32 * row_height(font_size, 1) + around.y).min(room.y * 0.55);
        let zoom = |room: Vec2| {
            let sizes = || shown.iter().map(|figure| figure.scene.bounds().size());
            let stacked = sizes().fold(Vec2::ZERO, |all, size| vec2(all.x.max(size.x), all.y + size.y + TITLE_HEIGHT));
            let in_a_row = sizes().fold(Vec2::ZERO, |all, size| vec2(all.x + size.x, all.y.max(size.y + TITLE_HEIGHT)));
            Camera::zoom_to_fit(stacked, room).max(Camera::zoom_to_fit(in_a_row, room)).min(0.9)
        };
        let is_too_wide = width > room.x * MOST_BESIDE;
        self.is_below.take_if(|(is_below, known)| *known != room || is_too_wide && !*is_below);
        if shown.len() == session.figures.len() {
            self.is_below.get_or_insert_with(|| {
                (is_too_wide || zoom(room - vec2(0.0, height)) > 1.3 * zoom(room - vec2(width, 0.0)), room)
            });
        }
        let panel = match self.is_below {
            Some((true, _)) => Panel::bottom(self.id.with("below")).exact_size(height),
            _ => Panel::right(self.id.with("beside")).exact_size(width.min(room.x * MOST_BESIDE)),
        };
        Some(panel.resizable(false))
    }

    /// Returns what the hovered cell lights.
    pub fn show<'a>(
        &mut self,
        ui: &mut Ui,
        session: &'a Session,
        has_keyboard: bool,
        send: &mut impl FnMut(PracticeCommand),
    ) -> Option<&'a [Spot]> {
        let (board, selected) = (&session.board, session.selected());
        if let Some((place, blank)) = selected {
            ui.horizontal(|ui| show_choices(ui, blank, session.draft(place), send));
        }
        let place_of = |cell: grid::Cell| {
            if let Row::Body(row) = cell.row { Some(Place { row, column: cell.column }) } else { None }
        };
        let cell = |cell: grid::Cell| match place_of(cell).map(|place| (place, board.cell(place))) {
            None => (board.header[cell.column].clone(), Tone::Plain),
            Some((_, Some(Cell::Written(remark)))) => (remark.text.clone(), Tone::Plain),
            Some((place, Some(Cell::Open(_)))) => match session.draft(place) {
                "" => (String::new(), Tone::Selected),
                unchecked => (format!("{unchecked}?"), Tone::Selected),
            },
            Some((_, Some(Cell::Later(_)))) => (String::new(), Tone::Plain),
            Some((_, None)) => (String::new(), Tone::Absent),
        };
        let field = selected.map(|(place, _)| (place, session.draft(place).to_owned()));
        let in_grid = |place: Place| grid::Cell { row: Row::Body(place.row), column: place.column };
        let is_changed = field != self.field;
        let scroll_to = selected.filter(|_| is_changed).map(|(place, _)| in_grid(place));
        let (clip, font_size) = (ui.available_rect_before_wrap(), self.measured.1);
        let grid = Grid {
            id: self.id,
            widths: &self.widths,
            rows: board.rows.len(),
            lines: 1,
            font_size,
            scroll_to,
            cell: &cell,
        }
        .show(ui);
        if let Some(place) = grid.clicked.and_then(place_of) {
            send(PracticeCommand::Select(place));
        }
        self.field = field;
        self.had_focus = false;
        if let Some((place, _)) = selected.filter(|_| has_keyboard) {
            // A field that has been scrolled out of view still takes the keys.
            let rect = grid.rects.iter().find(|(cell, _)| *cell == in_grid(place)).map(|&(_, rect)| rect);
            let mut ui = ui
                .new_child(UiBuilder::new().max_rect(rect.unwrap_or(Rect::from_min_size(clip.max, vec2(50.0, 20.0)))));
            ui.shrink_clip_rect(clip.with_min_y(clip.top() + row_height(font_size, 1)));
            self.show_field(&mut ui, session, is_changed, send);
        }
        // A pointer that merely rests on a cell must not hide the reason for a mistake.
        let pointer = ui.input(|input| input.pointer.latest_pos());
        if is_changed || ui.input(|input| !input.keys_down.is_empty()) {
            self.resting = pointer;
        }
        match board.cell(grid.hovered.and_then(place_of).filter(|_| pointer != self.resting)?)? {
            Cell::Written(remark) if !remark.lit.is_empty() => Some(&remark.lit),
            Cell::Written(_) | Cell::Open(_) | Cell::Later(_) => None,
        }
    }

    /// `is_changed` says that the blank or its text was changed otherwise than by typing.
    fn show_field(&mut self, ui: &mut Ui, session: &Session, is_changed: bool, send: &mut impl FnMut(PracticeCommand)) {
        let (Some((place, text)), id) = (&mut self.field, self.id.with("field")) else { return };
        let focused = ui.memory(|memory| memory.focused());
        let is_free = focused.is_none() && !Popup::is_any_open(ui.ctx());
        if is_free || is_changed && (focused == Some(id) || !ui.ctx().text_edit_focused()) {
            focus_field(ui.ctx(), id, text, Cursor::AtEnd);
        }
        self.had_focus = ui.memory(|memory| memory.has_focus(id));
        let by_key = self.had_focus.then(|| command_for_keys(ui, session, *place)).flatten();
        let (size, font) = (ui.max_rect().size(), FontId::proportional(self.measured.1));
        let edit = TextEdit::singleline(text)
            .id(id)
            .lock_focus(true)
            .font(font)
            .desired_width(size.x)
            .min_size(size)
            .vertical_align(Align::Center);
        if text_field(ui, edit, "Answer").changed() {
            send(PracticeCommand::SetText(text.clone()));
        }
        if let Some(command) = by_key {
            send(command);
        }
    }
}

fn show_choices(ui: &mut Ui, blank: &Blank, draft: &str, send: &mut impl FnMut(PracticeCommand)) {
    if !matches!(blank.input, Input::YesOrNo | Input::Mark)
        && ui.add_enabled(!draft.is_empty(), egui::Button::new("Check")).clicked()
    {
        send(PracticeCommand::Submit);
    }
    for choice in &blank.choices {
        match choice {
            Choice::Answer { title, text } if ui.button(title).clicked() => send(PracticeCommand::Answer(text.clone())),
            Choice::Sign(sign) if ui.button(*sign).clicked() => {
                send(PracticeCommand::SetText(format!("{draft}{sign}")))
            }
            Choice::Answer { .. } | Choice::Sign(_) => {}
        }
    }
}

fn command_for_keys(ui: &Ui, session: &Session, place: Place) -> Option<PracticeCommand> {
    let is_pressed = |modifiers, key| ui.input_mut(|input| input.consume_key(modifiers, key));
    let (mut blanks, is_empty) = (session.board.blanks(), session.draft(place).is_empty());
    let distance = |other: &Place| (other.row.abs_diff(place.row), other.column.abs_diff(place.column));
    let target = if is_pressed(Modifiers::COMMAND, Key::Z) {
        return Some(PracticeCommand::Undo);
    } else if is_pressed(Modifiers::SHIFT, Key::Tab) || is_empty && is_pressed(Modifiers::NONE, Key::ArrowLeft) {
        blanks.rfind(|&other| other < place)
    } else if is_pressed(Modifiers::NONE, Key::Enter) || is_pressed(Modifiers::NONE, Key::Tab) {
        return Some(PracticeCommand::Submit);
    } else if is_empty && is_pressed(Modifiers::NONE, Key::ArrowRight) {
        blanks.find(|&other| other > place)
    } else if is_pressed(Modifiers::NONE, Key::ArrowUp) {
        blanks.filter(|other| other.row < place.row).min_by_key(distance)
    } else if is_pressed(Modifiers::NONE, Key::ArrowDown) {
        blanks.filter(|other| other.row > place.row).min_by_key(distance)
    } else {
        None
    };
    target.map(PracticeCommand::Select)
}

//! The transition table: a second view of a tab's document, with the same selection and undo.

mod shape;

use egui::{Id, Key as KeyCode, Modifiers, RichText, TextEdit, Ui, UiBuilder, vec2};

use crate::automaton::{StateId, thousands};
use crate::diagram::{Ends, Item, Key, Machine, Revision, Selection, label};
use crate::formats::table::cell::{RowHead, targets_text};
use crate::ui::tab::Tab;
use crate::ui::theme::Colours;
use crate::ui::widgets::grid::{Grid, Place, Row, Tone, column_width};
use crate::ui::widgets::{Cursor, clipped, focus_field, text_field};
use shape::{Arrival, Shape};

const FONT_SIZE: f32 = 14.0;

#[derive(Default)]
pub struct TableView {
    /// What the hovered cell lights on the canvas.
    pub lit: Vec<Item>,
    shape: Option<(Revision, Shape)>,
    typing: Option<Typing>,
    revealed: Option<Key>,
    /// The selection that was last scrolled to.
    followed: Option<Item>,
}

struct Typing {
    place: Place,
    /// Read from the cell when the field opens.
    text: Option<String>,
    fault: Option<String>,
    arrival: Arrival,
}

impl TableView {
    pub fn start_frame(&mut self, is_shown: bool) {
        self.lit.clear();
        self.typing.take_if(|_| !is_shown);
    }

    pub fn is_typing(&self) -> bool {
        self.typing.is_some()
    }

    /// In an empty table, typing starts with the alphabet.
    pub fn start_at_the_corner(&mut self) {
        self.type_at(Place { row: Row::Header, column: 2 }, Arrival::Chosen);
    }

    pub fn reveal(&mut self, item: Item) {
        self.revealed = match item {
            Item::State(key) | Item::Arrow(Ends { from: key, .. }) => Some(key),
            Item::Note(_) => None,
        };
    }

    fn type_at(&mut self, place: Place, arrival: Arrival) {
        self.typing = Some(Typing { place, text: None, fault: None, arrival });
    }
}

fn five_tuple(machine: &Machine) -> String {
    const MOST: usize = 12;
    let set = |names: &mut dyn Iterator<Item = String>| {
        let mut names: Vec<String> = names.take(MOST + 1).map(|name| clipped(&name, 24)).collect();
        names.get_mut(MOST).into_iter().for_each(|last| *last = "…".to_owned());
        if names.is_empty() { "∅".to_owned() } else { format!("{{{}}}", names.join(", ")) }
    };
    let (nfa, name) = (&machine.nfa, |state: StateId| machine.name(state).to_string());
    let (letter, initial) = match nfa.initial_states() {
        [only] => ("q₀", clipped(&name(*only), 24)),
        all => ("I", set(&mut all.iter().copied().map(name))),
    };
    let (states, symbols, finals) = (
        set(&mut nfa.states().map(name)),
        set(&mut nfa.alphabet().names().map(label::symbol_text)),
        set(&mut nfa.final_states().map(name)),
    );
    format!("M = (Q, Σ, δ, {letter}, F)    Q = {states}    Σ = {symbols}    {letter} = {initial}    F = {finals}")
}

impl Tab {
    pub fn show_table(&mut self, ui: &mut Ui) {
        ui.add_space(4.0);
        let machine = self
            .analysis
            .structure
            .latest()
            .and_then(|structure| structure.as_ref().ok())
            .map(|structure| structure.machine.clone());
        match self.table.typing.as_ref().and_then(|typing| typing.fault.as_ref()) {
            Some(fault) => ui.colored_label(Colours::of(ui).bad, fault),
            None => ui.add(
                egui::Label::new(RichText::new(machine.as_deref().map(five_tuple).unwrap_or_default()).size(FONT_SIZE))
                    .truncate(),
            ),
        };
        match machine.filter(|_| self.bulk.is_some()) {
            Some(machine) => self.show_large_table(ui, &machine),
            None if self.bulk.is_none() => self.show_editable_table(ui),
            None => drop(ui.spinner()),
        }
    }

    fn show_large_table(&mut self, ui: &mut Ui, machine: &Machine) {
        let nfa = &machine.nfa;
        ui.weak(format!(
            "{} states and {} transitions are too many to draw, so here is the table.",
            thousands(nfa.state_count()),
            thousands(nfa.move_count())
        ));
        let symbols: Vec<_> = nfa.alphabet().symbols().map(Some).chain([None]).collect();
        let cell = |place: Place| match (place.row, place.column.checked_sub(1).map(|column| symbols[column])) {
            (Row::Header, None) => ("δ".to_owned(), Tone::Plain),
            (Row::Header, Some(symbol)) => (
                symbol.map_or_else(|| "ε".to_owned(), |symbol| label::symbol_text(nfa.alphabet().name(symbol))),
                Tone::Plain,
            ),
            (Row::Body(row), symbol) => {
                let state = StateId::new(row);
                let targets = |symbol| {
                    nfa.moves_on(state, symbol)
                        .iter()
                        .take(50)
                        .map(|step| (machine.name(step.target).to_string(), None))
                        .collect::<Vec<_>>()
                };
                let head = || {
                    RowHead {
                        name: machine.name(state).to_string(),
                        is_initial: nfa.is_initial(state),
                        is_final: nfa.is_final(state),
                    }
                    .text()
                };
                let item = Item::State(state.into());
                let tone = if self.selection.contains(item) {
                    Tone::Selected
                } else if self.spotlight.contains(&item) {
                    Tone::Lit
                } else {
                    Tone::Plain
                };
                (symbol.map_or_else(head, |symbol| targets_text(&targets(symbol), |_| false)), tone)
            }
        };
        let scroll_to =
            self.table.revealed.take().map(|key| Place { row: Row::Body(key.dense_id().index()), column: 0 });
        let widths = vec![column_width(14, FONT_SIZE); symbols.len() + 1];
        let response = Grid {
            id: Id::new(("table", self.id)),
            widths: &widths,
            rows: nfa.state_count(),
            font_size: FONT_SIZE,
            scroll_to,
            cell: &cell,
        }
        .show(ui);
        if let Some(Place { row: Row::Body(row), .. }) = response.clicked {
            self.selection.0.retain(|_| ui.input(|input| input.modifiers.shift || input.modifiers.command));
            self.selection.toggle(Item::State(StateId::new(row).into()));
        }
    }

    fn show_editable_table(&mut self, ui: &mut Ui) {
        let revision = self.automaton_revision();
        let shape = self
            .table
            .shape
            .take()
            .filter(|(known, _)| *known == revision)
            .map_or_else(|| Shape::of(self.diagram()), |(_, shape)| shape);
        if let Some(item) = self.selection.only().filter(|&item| self.table.followed.replace(item) != Some(item)) {
            self.table.reveal(item);
        }
        self.table.typing.take_if(|typing| !shape.is_editable(typing.place));
        let opening = self.table.typing.as_ref().filter(|typing| typing.text.is_none()).map(|typing| typing.place);
        let revealed = self
            .table
            .revealed
            .take()
            .and_then(|key| shape.keys.binary_search(&key).ok())
            .map(|row| Place { row: Row::Body(row), column: 0 });
        let cell = |place| match shape.cell(self.diagram(), place) {
            (text, _) if shape.items(self.diagram(), place).iter().any(|&item| self.selection.contains(item)) => {
                (text, Tone::Selected)
            }
            cell => cell,
        };
        let grid = Grid {
            id: Id::new(("table", self.id)),
            widths: &shape.widths,
            rows: shape.keys.len() + 1,
            font_size: FONT_SIZE,
            scroll_to: opening.or(revealed),
            cell: &cell,
        };
        let response = grid.show(ui);
        self.table.lit = response.hovered.map(|place| shape.items(self.diagram(), place)).unwrap_or_default();
        if let Some(typing) = self.table.typing.take() {
            let rect = response
                .rects
                .iter()
                .find(|(place, _)| *place == typing.place)
                .map_or(egui::Rect::from_min_size(ui.min_rect().left_bottom(), vec2(80.0, 0.0)), |&(_, rect)| rect);
            self.show_cell_field(ui, &shape, typing, rect);
        }
        if let Some(place) = response.clicked.filter(|&place| shape.is_editable(place)) {
            self.settle();
            self.table.type_at(place, Arrival::Chosen);
        }
        self.table.shape = Some((revision, shape));
    }

    fn show_cell_field(&mut self, ui: &mut Ui, shape: &Shape, mut typing: Typing, rect: egui::Rect) {
        let (id, place) = (Id::new(("table field", self.id)), typing.place);
        let (old, tone) = shape.cell(self.diagram(), place);
        let old = if tone == Tone::Faint { String::new() } else { old };
        let text = typing.text.get_or_insert_with(|| {
            focus_field(ui.ctx(), id, &old, Cursor::OverAll);
            self.selection = Selection::of(shape.items(self.history.diagram(), place));
            old.clone()
        });
        let pressed = |modifiers, key| ui.input_mut(|input| input.consume_key(modifiers, key));
        let (is_back, is_onward, is_escaped) = (
            pressed(Modifiers::SHIFT, KeyCode::Tab),
            pressed(Modifiers::NONE, KeyCode::Tab) || pressed(Modifiers::NONE, KeyCode::Enter),
            pressed(Modifiers::NONE, KeyCode::Escape),
        );
        let vertical = match place.row {
            Row::Body(row) if pressed(Modifiers::NONE, KeyCode::ArrowDown) => Some(Row::Body(row + 1)),
            Row::Body(row) if pressed(Modifiers::NONE, KeyCode::ArrowUp) => Some(Row::Body(row.saturating_sub(1))),
            _ => None,
        };
        let edit = TextEdit::singleline(text)
            .id(id)
            .lock_focus(true)
            .font(egui::FontId::proportional(FONT_SIZE))
            .desired_width(rect.width())
            .min_size(rect.size())
            .vertical_align(egui::Align::Center);
        let response = text_field(&mut ui.new_child(UiBuilder::new().max_rect(rect)), edit, "Table cell");
        let has_left = !ui.memory(|memory| memory.has_focus(id));
        if is_escaped {
            return response.surrender_focus();
        }
        if !(is_back || is_onward || vertical.is_some() || has_left) {
            self.table.typing = Some(typing);
            return;
        }
        let is_finished = text.trim().is_empty() && place.column == 0;
        match if *text == old { Ok(Vec::new()) } else { shape.changes(self.diagram(), place, text, typing.arrival) } {
            Ok(changes) => {
                let states = self.diagram().states.len();
                self.edit(|_| changes);
                if self.diagram().states.len() != states {
                    self.canvas.view.fit();
                }
            }
            Err(error) if has_left => self.notice = Some(crate::ui::tab::Notice::plain(error.sentence())),
            Err(error) => {
                focus_field(ui.ctx(), id, text, Cursor::OverAll);
                return self.table.typing = Some(Typing { fault: Some(error.sentence()), ..typing });
            }
        }
        match vertical {
            Some(row) => self.table.type_at(Place { row, ..place }, Arrival::Chosen),
            None if is_back => {
                self.table.type_at(Place { column: place.column.saturating_sub(1), ..place }, Arrival::Chosen)
            }
            None if is_onward && !is_finished => {
                let shape = Shape::of(self.diagram());
                let named = (place.column == 0).then(|| self.diagram().key_named(&RowHead::parse(text).name)).flatten();
                let row = named.and_then(|key| shape.keys.binary_search(&key).ok()).map_or(place.row, Row::Body);
                self.table.type_at(shape.after(self.diagram(), Place { row, ..place }), Arrival::Onward);
            }
            None => response.surrender_focus(),
        }
        ui.request_repaint();
    }
}

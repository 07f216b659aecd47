//! The cells of a diagram's table, and what typing into one does to the diagram.

use std::collections::BTreeSet;

use egui::vec2;

use super::FONT_SIZE;
use crate::automaton::{Error, HeadMove, Result};
use crate::diagram::geometry::state_radius;
use crate::diagram::{Change, Diagram, Ends, Item, Key, Kind, State, Text, label};
use crate::formats::table::cell::{RowHead, Target, parse_targets, targets_text};
use crate::layout::Vacancies;
use crate::ui::widgets::grid::{Place, Row, Tone, column_width};

/// How typing came to a cell, which decides what another name in a row's first cell means.
#[derive(Clone, Copy, PartialEq)]
pub enum Arrival {
    /// The state is renamed.
    Chosen,
    /// The user is typing row after row, and the name says which row comes next.
    Onward,
}

/// The rows and columns of a diagram's table. After them come a row and a column for adding more.
pub struct Shape {
    pub keys: Vec<Key>,
    /// `None` is the empty move.
    symbols: Vec<Option<Text>>,
    names: BTreeSet<Text>,
    pub widths: Vec<f32>,
}

impl Shape {
    pub fn of(diagram: &Diagram) -> Self {
        let alphabet = diagram.alphabet();
        let empty_move = diagram.properties.kind.has_empty_moves().then_some(None);
        let symbols: Vec<_> =
            alphabet.symbols().map(|symbol| Some(alphabet.shared_name(symbol))).chain(empty_move).collect();
        let longest = diagram.states.values().map(|state| state.name.chars().count()).max().unwrap_or(0).min(24);
        let widths = [column_width((longest + 2).max(7), FONT_SIZE)]
            .into_iter()
            .chain(symbols.iter().map(|_| column_width((longest + 2).max(8), FONT_SIZE)));
        let names = diagram.states.values().map(|state| state.name.clone()).collect();
        Self { keys: diagram.keys(), widths: widths.chain([column_width(9, FONT_SIZE)]).collect(), symbols, names }
    }

    pub fn key(&self, place: Place) -> Option<Key> {
        if let Row::Body(row) = place.row { self.keys.get(row).copied() } else { None }
    }

    fn symbol(&self, place: Place) -> Option<Option<&Text>> {
        self.symbols.get(place.column.checked_sub(1)?).map(Option::as_ref)
    }

    fn targets(&self, diagram: &Diagram, place: Place) -> Vec<(Key, Option<HeadMove>)> {
        let Some((from, symbol)) = self.key(place).zip(self.symbol(place)) else { return Vec::new() };
        let readings = diagram
            .arrows_from(from)
            .flat_map(|(ends, arrow)| arrow.readings.iter().map(move |reading| (ends.to, reading)));
        readings
            .filter(|(_, reading)| reading.symbol.as_ref() == symbol)
            .map(|(to, reading)| (to, reading.head))
            .collect()
    }

    /// The state of a row's head, or the arrows of a cell.
    pub fn items(&self, diagram: &Diagram, place: Place) -> Vec<Item> {
        let Some(from) = self.key(place) else { return Vec::new() };
        if place.column == 0 {
            vec![Item::State(from)]
        } else {
            self.targets(diagram, place).into_iter().map(|(to, _)| Item::Arrow(Ends { from, to })).collect()
        }
    }

    pub fn cell(&self, diagram: &Diagram, place: Place) -> (String, Tone) {
        match (place.row, self.key(place).and_then(|key| diagram.states.get(&key)), self.symbol(place)) {
            (Row::Header, ..) if place.column == 0 => ("δ".to_owned(), Tone::Plain),
            (Row::Header, _, Some(symbol)) => {
                (symbol.map_or_else(|| "ε".to_owned(), |symbol| label::symbol_text(symbol)), Tone::Plain)
            }
            (Row::Header, _, None) => ("+ symbol".to_owned(), Tone::Faint),
            (_, Some(state), _) if place.column == 0 => (
                RowHead { name: state.name.to_string(), is_initial: state.is_initial, is_final: state.is_final }.text(),
                Tone::Plain,
            ),
            (_, None, _) if place.column == 0 => ("+ state".to_owned(), Tone::Faint),
            (_, Some(_), Some(_)) => {
                let targets: Vec<Target> = self
                    .targets(diagram, place)
                    .into_iter()
                    .map(|(to, head)| (diagram.name(to).to_owned(), head))
                    .collect();
                (
                    targets_text(&targets, |name| self.names.contains(name)),
                    if targets.is_empty() { Tone::Faint } else { Tone::Plain },
                )
            }
            _ => (String::new(), Tone::Absent),
        }
    }

    pub fn is_editable(&self, place: Place) -> bool {
        match place.row {
            Row::Header => place.column > self.symbols.len(),
            Row::Body(row) => {
                place.column == 0 && row <= self.keys.len()
                    || row < self.keys.len() && place.column <= self.symbols.len()
            }
        }
    }

    /// The next cell of the row, passing over that of the empty move; then the next row that is
    /// still empty.
    pub fn after(&self, diagram: &Diagram, place: Place) -> Place {
        if place.row != Row::Header && self.symbols.get(place.column).is_some_and(Option::is_some) {
            return Place { column: place.column + 1, ..place };
        }
        let is_empty = |&row: &usize| diagram.arrows_from(self.keys[row]).next().is_none();
        let below = if let Row::Body(row) = place.row { row + 1 } else { 0 };
        Place { row: Row::Body((below..self.keys.len()).find(is_empty).unwrap_or(self.keys.len())), column: 0 }
    }

    /// The diagram after typing `text` into a cell. States that are named for the first time are made.
    pub fn changes(&self, diagram: &Diagram, place: Place, text: &str, arrival: Arrival) -> Result<Vec<Change>> {
        let mut changed = diagram.clone();
        match (place.row, self.key(place), self.symbol(place)) {
            (Row::Header, ..) => changed
                .properties
                .declared
                .extend(label::parse(text, Kind::OneWay)?.into_iter().filter_map(|reading| reading.symbol)),
            (_, _, None) if text.trim().is_empty() => {}
            (_, key, None) => {
                let head = RowHead::parse(text);
                let key = match key.filter(|_| arrival == Arrival::Chosen) {
                    Some(renamed) => renamed,
                    None => changed.key_named(&head.name).unwrap_or_else(|| add_state(&mut changed, &head.name)),
                };
                changed.rename(key, &head.name)?.map(|change| change.apply(&mut changed));
                changed
                    .states
                    .entry(key)
                    .and_modify(|state| (state.is_initial, state.is_final) = (head.is_initial, head.is_final));
            }
            (_, None, Some(_)) => {}
            (_, Some(from), Some(symbol)) => {
                let mut targets = Vec::new();
                for (name, head) in parse_targets(text, |name| self.names.contains(name))? {
                    match (diagram.properties.kind, head) {
                        (Kind::OneWay, None) | (Kind::TwoWay, Some(_)) => {}
                        (Kind::OneWay, Some(_)) => {
                            return Err(Error::invalid("only a two-way automaton moves its head; see the Edit menu"));
                        }
                        (Kind::TwoWay, None) => return Err(Error::invalid("say where the head goes, as in q/R")),
                    }
                    if !self.names.contains(name.as_str())
                        && name.matches(['{', '(']).count() != name.matches(['}', ')']).count()
                    {
                        return Err(Error::invalid(format!("a bracket in “{name}” lacks its partner")));
                    }
                    targets.push((changed.key_named(&name).unwrap_or_else(|| add_state(&mut changed, &name)), head));
                }
                // A column stays when its last cell is emptied.
                changed
                    .set_targets(from, symbol, &targets)
                    .into_iter()
                    .for_each(|change| drop(change.apply(&mut changed)));
                changed.declare(symbol.map(|symbol| &**symbol));
            }
        }
        Ok(diagram.changes_to(&changed))
    }
}

fn add_state(diagram: &mut Diagram, name: &str) -> Key {
    const IN_A_ROW: usize = 4;
    let count = diagram.states.len();
    let wanted = egui::pos2(100.0, 100.0) + vec2((count % IN_A_ROW) as f32 * 140.0, (count / IN_A_ROW) as f32 * 130.0);
    let place = Some(Vacancies::of(diagram).claim(wanted, state_radius(name)));
    diagram.add_state(State { place, ..State::named(name) })
}

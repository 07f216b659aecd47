//! What a diagram holds. It may be unfinished: no initial state, no places.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use emath::{Pos2, Vec2};

use super::grammar::LinearGrammar;
use super::{Reading, is_short};
use crate::automaton::{Alphabet, HeadMove, StateId};

/// A name or a symbol; cheap to copy with a snapshot of the diagram.
pub type Text = Arc<str>;

/// Identifies a state for as long as it exists, even when other states are deleted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(u32);

impl Key {
    pub const FIRST: Self = Self(0);
    const LAST: Self = Self(u32::MAX);

    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }

    /// The state's id, in a diagram that was made from an automaton or renumbered.
    pub fn dense_id(self) -> StateId {
        StateId::new(self.0 as usize)
    }
}

impl From<StateId> for Key {
    fn from(state: StateId) -> Self {
        Self(state.index() as u32)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NoteKey(u32);

/// There is one arrow for each ordered pair of states.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ends {
    pub from: Key,
    pub to: Key,
}

impl Ends {
    pub fn new(from: impl Into<Key>, to: impl Into<Key>) -> Self {
        Self { from: from.into(), to: to.into() }
    }

    pub fn is_loop(self) -> bool {
        self.from == self.to
    }

    pub fn opposite(self) -> Self {
        Self { from: self.to, to: self.from }
    }

    pub fn touches(self, key: Key) -> bool {
        self.from == key || self.to == key
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct State {
    pub name: Text,
    pub is_initial: bool,
    pub is_final: bool,
    pub place: Option<Pos2>,
    pub caption: String,
    /// What a short name stands for, such as `{0,1,2}`. The legend lists these.
    pub origin: Option<Text>,
}

impl State {
    pub fn named(name: impl Into<Text>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Arrow {
    /// Sorted, without repeats, and never empty.
    pub readings: Vec<Reading>,
    pub bend: Option<Bend>,
}

/// A shape that the user gave an arrow. It is relative to the states, so it follows them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bend {
    /// The arrow passes this fraction of the way along, and this far to its left.
    Through { along: f32, aside: f32 },
    /// A loop points this many degrees anticlockwise from the right.
    Turned { degrees: f32 },
}

impl Bend {
    /// The bend that takes an arrow between these centres through `point`.
    pub fn through(from: Pos2, to: Pos2, point: Pos2) -> Self {
        let (chord, offset) = (to - from, point - from);
        let along = (offset.dot(chord) / chord.length_sq().max(1.0)).clamp(0.15, 0.85);
        Self::Through { along: (along * 100.0).round() / 100.0, aside: offset.dot(chord.normalized().rot90()).round() }
    }

    pub fn towards(direction: Vec2) -> Self {
        Self::Turned { degrees: (-direction.angle().to_degrees()).round().rem_euclid(360.0) }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    pub text: String,
    /// The top left corner.
    pub place: Pos2,
}

/// The kind of machine. Code that depends on it uses a `match`, so that a new kind cannot be overlooked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    OneWay,
    TwoWay,
}

impl Kind {
    /// The kind of machine whose transitions have, or lack, a head move.
    pub fn with_head(head: Option<HeadMove>) -> Self {
        match head {
            None => Self::OneWay,
            Some(_) => Self::TwoWay,
        }
    }

    pub fn has_empty_moves(self) -> bool {
        match self {
            Self::OneWay => true,
            Self::TwoWay => false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accept,
    Reject,
}

impl Verdict {
    pub fn of(is_accepted: bool) -> Self {
        if is_accepted { Self::Accept } else { Self::Reject }
    }

    /// As the user reads it.
    pub fn title(self) -> &'static str {
        match self {
            Self::Accept => "Accepted",
            Self::Reject => "Rejected",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Accept => "accept",
            Self::Reject => "reject",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TestWord {
    pub text: String,
    pub expected: Option<Verdict>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TrapView {
    #[default]
    Shown,
    Hidden,
}

/// What belongs to the diagram as a whole.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Properties {
    pub kind: Kind,
    /// Symbols that are in the alphabet even where no arrow reads them.
    pub declared: BTreeSet<Text>,
    pub tests: Vec<TestWord>,
    pub trap: TrapView,
    /// The expression that the automaton was made from, as `re:…` or `ere:…`. Edits may have changed the language since.
    pub expression: Option<Text>,
    /// The small grammar that the automaton was read from, for its lesson. It is not saved.
    pub grammar: Option<Arc<LinearGrammar>>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Diagram {
    pub states: BTreeMap<Key, State>,
    pub arrows: BTreeMap<Ends, Arrow>,
    pub notes: BTreeMap<NoteKey, Note>,
    pub properties: Properties,
}

impl Diagram {
    /// Beyond these an automaton is shown as a table and not drawn.
    pub const MAX_DRAWN_STATES: usize = 20_000;
    pub const MAX_DRAWN_MOVES: usize = 200_000;
    /// Coordinates stay within this, where `f32` still holds a tenth of a unit.
    pub const MAX_COORDINATE: f32 = 1_000_000.0;

    pub fn free_key(&self) -> Key {
        self.states.last_key_value().map_or(Key::FIRST, |(key, _)| key.next())
    }

    pub fn free_note_key(&self) -> NoteKey {
        NoteKey(self.notes.last_key_value().map_or(0, |(key, _)| key.0 + 1))
    }

    pub fn add_state(&mut self, state: State) -> Key {
        let key = self.free_key();
        self.states.insert(key, state);
        key
    }

    pub fn add_note(&mut self, note: Note) {
        self.notes.insert(self.free_note_key(), note);
    }

    pub fn add_reading(&mut self, ends: Ends, reading: Reading) {
        let readings = &mut self.arrows.entry(ends).or_default().readings;
        if let Err(index) = readings.binary_search(&reading) {
            readings.insert(index, reading);
        }
    }

    /// Declares those of `symbols` that no arrow reads; the others follow the labels.
    pub fn declare<'a>(&mut self, symbols: impl IntoIterator<Item = &'a str>) {
        let alphabet = self.alphabet();
        let unused = symbols.into_iter().filter(|name| !name.is_empty() && alphabet.symbol(name).is_none());
        self.properties.declared.extend(unused.map(Text::from));
    }

    pub fn name(&self, key: Key) -> &str {
        self.states.get(&key).map_or("", |state| &state.name)
    }

    pub fn place(&self, key: Key) -> Option<Pos2> {
        self.states.get(&key)?.place
    }

    pub fn key_named(&self, name: &str) -> Option<Key> {
        self.states.iter().find(|(_, state)| &*state.name == name).map(|(&key, _)| key)
    }

    pub fn arrows_from(&self, from: Key) -> impl Iterator<Item = (Ends, &Arrow)> {
        let row = Ends { from, to: Key::FIRST }..=Ends { from, to: Key::LAST };
        self.arrows.range(row).map(|(&ends, arrow)| (ends, arrow))
    }

    /// Every transition, in the order of files: by source, then symbol, then target.
    pub fn transitions(&self) -> impl Iterator<Item = (Ends, &Reading)> {
        self.states.keys().flat_map(|&from| {
            let readings = self
                .arrows_from(from)
                .flat_map(|(ends, arrow)| arrow.readings.iter().map(move |reading| (ends, reading)));
            let mut row: Vec<_> = readings.collect();
            row.sort_by_key(|&(_, reading)| (reading.symbol.is_none(), &reading.symbol));
            row
        })
    }

    pub fn move_count(&self) -> usize {
        self.arrows.values().map(|arrow| arrow.readings.len()).sum()
    }

    pub fn alphabet(&self) -> Alphabet {
        let read = self.arrows.values().flat_map(|arrow| &arrow.readings).filter_map(|reading| reading.symbol.as_ref());
        Alphabet::new(read.chain(&self.properties.declared).collect::<BTreeSet<_>>())
    }

    pub fn is_placed(&self) -> bool {
        self.states.values().all(|state| state.place.is_some())
    }

    pub fn is_drawable(&self) -> bool {
        self.states.len() <= Self::MAX_DRAWN_STATES && self.move_count() <= Self::MAX_DRAWN_MOVES
    }

    /// The states that are neither initial nor final and that every symbol leads back to.
    pub fn traps(&self) -> BTreeSet<Key> {
        let loop_size = |key: Key| {
            let mut arrows = self.arrows_from(key);
            let (ends, arrow) = arrows.next()?;
            let symbols = arrow.readings.iter().filter(|reading| reading.symbol.is_some()).count();
            (ends.is_loop() && arrows.next().is_none()).then_some(symbols)
        };
        let mut symbols = None;
        let plain = self.states.iter().filter(|(_, state)| !state.is_initial && !state.is_final).map(|(&key, _)| key);
        let is_trap = |&key: &Key| {
            loop_size(key).is_some_and(|size| size == *symbols.get_or_insert_with(|| self.alphabet().len()))
        };
        match self.properties.kind {
            Kind::OneWay => plain.filter(is_trap).collect(),
            Kind::TwoWay => BTreeSet::new(),
        }
    }

    pub fn hidden_states(&self) -> BTreeSet<Key> {
        if self.properties.trap == TrapView::Hidden { self.traps() } else { BTreeSet::new() }
    }

    /// Takes the places and bends of a drawing that starts with the same states. Its own keys must equal the states' ids.
    pub fn copy_places(&mut self, drawing: &Self) {
        // Short names in the place of long ones would leave the drawing sparse.
        if !drawing.states.values().all(|state| is_short(&state.name)) {
            return;
        }
        let drawing = drawing.renumbered();
        for (&key, state) in &mut self.states {
            state.place = drawing.place(key);
        }
        for (ends, arrow) in &mut self.arrows {
            arrow.bend = drawing.arrows.get(ends).and_then(|arrow| arrow.bend);
        }
    }

    /// The same diagram with keys that equal its states' ids.
    pub fn renumbered(&self) -> Self {
        let number: BTreeMap<Key, Key> = self.states.keys().zip(0..).map(|(&key, number)| (key, Key(number))).collect();
        Self {
            states: self.states.iter().map(|(key, state)| (number[key], state.clone())).collect(),
            arrows: self
                .arrows
                .iter()
                .map(|(ends, arrow)| (Ends::new(number[&ends.from], number[&ends.to]), arrow.clone()))
                .collect(),
            notes: self.notes.clone(),
            properties: self.properties.clone(),
        }
    }
}

//! The edits that gestures and commands make, each as a list of changes.

use std::collections::{BTreeMap, BTreeSet};

use emath::{Pos2, Vec2};

use super::{
    Arrow, Change, Diagram, Ends, Item, Key, Kind, Note, Properties, Reading, State, Text, UniqueNames, label,
};
use crate::automaton::{Error, HeadMove, Result};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Selection(pub BTreeSet<Item>);

impl Selection {
    pub fn of(items: impl IntoIterator<Item = Item>) -> Self {
        Self(items.into_iter().collect())
    }

    pub fn states(&self) -> impl Iterator<Item = Key> {
        self.0.iter().filter_map(|item| if let Item::State(key) = item { Some(*key) } else { None })
    }

    pub fn only(&self) -> Option<Item> {
        self.0.first().copied().filter(|_| self.0.len() == 1)
    }

    pub fn contains(&self, item: Item) -> bool {
        self.0.contains(&item)
    }

    pub fn toggle(&mut self, item: Item) {
        if !self.0.remove(&item) {
            self.0.insert(item);
        }
    }
}

impl Diagram {
    pub fn contains(&self, item: Item) -> bool {
        match item {
            Item::State(key) => self.states.contains_key(&key),
            Item::Arrow(ends) => self.arrows.contains_key(&ends),
            Item::Note(key) => self.notes.contains_key(&key),
        }
    }

    /// The first state of a diagram is initial.
    pub fn new_state(&self, place: Pos2) -> (Key, Change) {
        let state = State {
            is_initial: self.states.is_empty(),
            place: Some(within_bounds(place)),
            ..State::named(self.next_name())
        };
        (self.free_key(), Change::State(self.free_key(), Some(state)))
    }

    /// Follows the user's naming: after `A` comes `B`, after `s3` comes `s4`.
    fn next_name(&self) -> Text {
        let last = self.states.last_key_value().map_or("", |(_, state)| &state.name);
        let stem = last.trim_end_matches(|character: char| character.is_ascii_digit());
        let next = match (last.parse::<char>(), last[stem.len()..].parse::<u32>()) {
            (Ok(letter @ ('A'..='Y' | 'a'..='y' | 'А'..='Ю')), _) => {
                char::from_u32(letter as u32 + 1).map(String::from)
            }
            (_, Ok(number)) if stem != "q" => Some(format!("{stem}{}", u64::from(number) + 1)),
            _ => None,
        };
        next.filter(|name| self.key_named(name).is_none())
            .map_or_else(|| UniqueNames::of(self).claim_numbered("q"), Text::from)
    }

    pub fn change_state(&self, key: Key, change: impl FnOnce(&mut State)) -> Option<Change> {
        let mut state = self.states.get(&key)?.clone();
        change(&mut state);
        state.place = state.place.map(within_bounds);
        Some(Change::State(key, Some(state)))
    }

    pub fn change_arrow(&self, ends: Ends, change: impl FnOnce(&mut Arrow)) -> Option<Change> {
        let mut arrow = self.arrows.get(&ends).cloned().unwrap_or_default();
        change(&mut arrow);
        arrow.readings.sort();
        arrow.readings.dedup();
        let has_ends = self.states.contains_key(&ends.from) && self.states.contains_key(&ends.to);
        has_ends.then(|| Change::Arrow(ends, (!arrow.readings.is_empty()).then_some(arrow)))
    }

    pub fn change_properties(&self, change: impl FnOnce(&mut Properties)) -> [Change; 1] {
        let mut properties = self.properties.clone();
        change(&mut properties);
        [Change::Properties(properties)]
    }

    pub fn rename(&self, key: Key, name: &str) -> Result<Option<Change>> {
        let name = name.trim();
        if name.is_empty() {
            return Err(Error::invalid("a state needs a name"));
        }
        if self.key_named(name).is_some_and(|other| other != key) {
            return Err(Error::invalid(format!("another state is called “{name}”")));
        }
        Ok(self.change_state(key, |state| state.name = name.into()))
    }

    /// Turns a mark on for all these states, or off if they all have it.
    pub fn toggle(&self, keys: &[Key], mark: fn(&mut State) -> &mut bool) -> Vec<Change> {
        let all_have_it = keys.iter().filter_map(|key| self.states.get(key)).all(|state| *mark(&mut state.clone()));
        keys.iter().filter_map(|&key| self.change_state(key, |state| *mark(state) = !all_have_it)).collect()
    }

    /// Where a state or a note is.
    pub fn place_of(&self, item: Item) -> Option<Pos2> {
        match item {
            Item::State(key) => self.place(key),
            Item::Note(key) => self.notes.get(&key).map(|note| note.place),
            Item::Arrow(_) => None,
        }
    }

    pub fn move_to(&self, item: Item, place: Pos2) -> Option<Change> {
        match item {
            Item::State(key) => self.change_state(key, |state| state.place = Some(place)),
            Item::Note(key) => {
                Some(Change::Note(key, Some(Note { place: within_bounds(place), ..self.notes.get(&key)?.clone() })))
            }
            Item::Arrow(_) => None,
        }
    }

    pub fn delete(&self, selection: &Selection) -> Vec<Change> {
        let is_loose =
            |ends: &&Ends| selection.contains(Item::State(ends.from)) || selection.contains(Item::State(ends.to));
        let loose = self.arrows.keys().filter(is_loose).map(|&ends| Item::Arrow(ends));
        let removal = |item| match item {
            Item::State(key) => Change::State(key, None),
            Item::Arrow(ends) => Change::Arrow(ends, None),
            Item::Note(key) => Change::Note(key, None),
        };
        loose.chain(selection.0.iter().copied()).map(removal).collect()
    }

    /// The selected states and notes, the ends of selected arrows, and the arrows among them.
    pub fn excerpt(&self, selection: &Selection) -> Self {
        let ends = selection
            .0
            .iter()
            .filter_map(|item| if let Item::Arrow(ends) = item { Some([ends.from, ends.to]) } else { None });
        let keys: BTreeSet<Key> = selection.states().chain(ends.flatten()).collect();
        let mut excerpt =
            Self { properties: Properties { kind: self.properties.kind, ..Properties::default() }, ..self.clone() };
        excerpt.states.retain(|key, _| keys.contains(key));
        excerpt.arrows.retain(|ends, _| keys.contains(&ends.from) && keys.contains(&ends.to));
        excerpt.notes.retain(|&key, _| selection.contains(Item::Note(key)));
        excerpt
    }

    /// Adds a copy of `other`, moved by `offset`, and selects it.
    pub fn paste(&self, other: &Self, offset: Vec2) -> Result<(Vec<Change>, Selection)> {
        let mut pasted = self.clone();
        if other.properties.kind != self.properties.kind && !other.arrows.is_empty() {
            if !self.arrows.is_empty() {
                return Err(Error::invalid("one-way and two-way arrows cannot be mixed in one diagram"));
            }
            pasted.properties.kind = other.properties.kind;
        }
        let mut names = UniqueNames::of(self);
        let mut keys = BTreeMap::new();
        for (&key, state) in &other.states {
            let place = state.place.map(|place| within_bounds(place + offset));
            keys.insert(key, pasted.add_state(State { name: names.claim(&state.name), place, ..state.clone() }));
        }
        pasted.arrows.extend(
            other.arrows.iter().map(|(ends, arrow)| (Ends::new(keys[&ends.from], keys[&ends.to]), arrow.clone())),
        );
        for note in other.notes.values() {
            pasted.add_note(Note { place: within_bounds(note.place + offset), ..note.clone() });
        }
        let notes = pasted.notes.keys().filter(|key| !self.notes.contains_key(key)).map(|&key| Item::Note(key));
        let selection = Selection::of(keys.into_values().map(Item::State).chain(notes));
        Ok((self.changes_to(&pasted), selection))
    }

    /// The changes that make this diagram equal to `target`.
    pub fn changes_to(&self, target: &Self) -> Vec<Change> {
        fn differences<'a, K: Ord + Copy, V: PartialEq + Clone>(
            old: &'a BTreeMap<K, V>,
            new: &'a BTreeMap<K, V>,
        ) -> impl Iterator<Item = (K, Option<V>)> + 'a {
            let removed = old.keys().filter(|key| !new.contains_key(key)).map(|&key| (key, None));
            removed.chain(
                new.iter()
                    .filter(|(key, value)| old.get(key) != Some(value))
                    .map(|(&key, value)| (key, Some(value.clone()))),
            )
        }
        let states = differences(&self.states, &target.states).map(|(key, state)| Change::State(key, state));
        let arrows = differences(&self.arrows, &target.arrows).map(|(ends, arrow)| Change::Arrow(ends, arrow));
        let notes = differences(&self.notes, &target.notes).map(|(key, note)| Change::Note(key, note));
        states.chain(arrows).chain(notes).chain([Change::Properties(target.properties.clone())]).collect()
    }

    /// Towards two-way, a symbol such as `0/L` is read anew and any other moves right.
    pub fn change_kind(&self, kind: Kind) -> Result<Vec<Change>> {
        let mut changed = self.clone();
        changed.properties.kind = kind;
        for (ends, arrow) in &mut changed.arrows {
            for reading in &mut arrow.readings {
                *reading = match (kind, &reading.symbol, reading.head) {
                    (Kind::TwoWay, None, _) => {
                        return Err(Error::invalid(format!(
                            "state “{}” has an empty move, which a two-way automaton cannot have",
                            self.name(ends.from)
                        )));
                    }
                    (Kind::TwoWay, Some(symbol), _) => {
                        let (symbol, head) = label::split_head(symbol)
                            .filter(|(symbol, _)| !symbol.is_empty())
                            .unwrap_or((symbol, HeadMove::Right));
                        Reading { head: Some(head), ..Reading::of(symbol) }
                    }
                    (Kind::OneWay, _, None | Some(HeadMove::Right)) => Reading { head: None, ..reading.clone() },
                    (Kind::OneWay, ..) => {
                        return Err(Error::invalid(
                            "the head does not always move right; use Transform → Determinize to get a one-way automaton",
                        ));
                    }
                };
            }
            arrow.readings.sort();
            arrow.readings.dedup();
        }
        Ok(self.changes_to(&changed))
    }

    /// Sets where one symbol leads from a state, as a cell of the transition table does.
    pub fn set_targets(&self, from: Key, symbol: Option<&Text>, targets: &[(Key, Option<HeadMove>)]) -> Vec<Change> {
        let touched: BTreeSet<Key> =
            self.arrows_from(from).map(|(ends, _)| ends.to).chain(targets.iter().map(|&(to, _)| to)).collect();
        let change = |to: Key| {
            self.change_arrow(Ends { from, to }, |arrow| {
                arrow.readings.retain(|reading| reading.symbol.as_ref() != symbol);
                let own = targets.iter().filter(|&&(target, _)| target == to);
                arrow.readings.extend(own.map(|&(_, head)| Reading { symbol: symbol.cloned(), head }));
            })
        };
        touched.into_iter().filter_map(change).collect()
    }
}

fn within_bounds(place: Pos2) -> Pos2 {
    let limit = Pos2::new(Diagram::MAX_COORDINATE, Diagram::MAX_COORDINATE);
    place.clamp(limit * -1.0, limit)
}

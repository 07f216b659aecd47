//! Drawing with the keyboard alone.

use egui::{EventFilter, Key as KeyCode, Modifiers, Pos2, Response, Ui, Vec2};

use super::{Gesture, Subject};
use crate::diagram::{Ends, Item, Key, Note, Selection};
use crate::layout::Vacancies;
use crate::ui::tab::Tab;

const DIRECTIONS: [(KeyCode, Vec2); 4] = [
    (KeyCode::ArrowLeft, Vec2::LEFT),
    (KeyCode::ArrowRight, Vec2::RIGHT),
    (KeyCode::ArrowUp, Vec2::UP),
    (KeyCode::ArrowDown, Vec2::DOWN),
];
const NUDGE: f32 = 10.0;
const STATE_SPACING: f32 = 130.0;

impl Tab {
    pub(super) fn follow_keys(&mut self, ui: &Ui, response: &Response) {
        if !response.has_focus() {
            return;
        }
        let filter = EventFilter { horizontal_arrows: true, vertical_arrows: true, escape: true, tab: false };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
        let pressed = |modifiers, key| ui.input_mut(|input| input.consume_key(modifiers, key));
        if pressed(Modifiers::NONE, KeyCode::Escape) {
            self.history.abort();
            if std::mem::take(&mut self.canvas.gesture) == Gesture::Idle {
                (self.selection, self.notice) = (Selection::default(), None);
            }
            self.forget_what_is_gone();
        }
        if let Gesture::Aiming { from, to } = self.canvas.gesture {
            let aimed = DIRECTIONS
                .iter()
                .filter(|(key, _)| pressed(Modifiers::NONE, *key))
                .fold(to, |to, &(_, direction)| self.neighbour(to, direction).unwrap_or(to));
            self.canvas.gesture = Gesture::Aiming { from, to: aimed };
            if aimed != to {
                self.reveal(Item::State(aimed));
            }
            let chosen = if pressed(Modifiers::NONE, KeyCode::N) {
                Some(self.add_state_near_selection())
            } else {
                pressed(Modifiers::NONE, KeyCode::Enter).then_some(aimed)
            };
            if let Some(to) = chosen {
                // The key that ended the aiming is not part of the label.
                ui.input_mut(|input| input.events.retain(|event| !matches!(event, egui::Event::Text(_))));
                self.canvas.gesture = Gesture::Idle;
                self.start_typing(Subject::NewLabel(Ends { from, to }));
            }
            return;
        }
        if self.canvas.gesture != Gesture::Idle {
            return;
        }
        for (key, direction) in DIRECTIONS {
            if pressed(Modifiers::COMMAND, key) {
                self.nudge(direction * NUDGE);
            } else if pressed(Modifiers::SHIFT, key) {
                let next = self.next_state_towards(direction);
                self.selection.0.extend(next);
            } else if pressed(Modifiers::NONE, key)
                && let Some(next) = self.next_state_towards(direction)
            {
                self.selection = Selection::of([next]);
            }
        }
        for (key, is_forward) in [(KeyCode::PageDown, true), (KeyCode::PageUp, false)] {
            if pressed(Modifiers::NONE, key) {
                self.select_next_item(is_forward);
            }
        }
    }

    pub fn reveal(&mut self, item: Item) {
        self.canvas.stage.scene.bounds_of(item).into_iter().for_each(|bounds| self.canvas.view.reveal(bounds));
    }

    /// The nearest state in a direction; straying to the side counts double.
    fn neighbour(&self, from: Key, direction: Vec2) -> Option<Key> {
        let origin = self.diagram().place(from)?;
        let offsets = self.canvas.stage.scene.states.values().map(|state| (state.key, state.center - origin));
        let ahead = offsets.filter(|(_, offset)| offset.dot(direction) > 1.0);
        let cost = |offset: Vec2| offset.dot(direction) + 2.0 * offset.dot(direction.rot90()).abs();
        ahead.min_by(|a, b| cost(a.1).total_cmp(&cost(b.1))).map(|(key, _)| key)
    }

    /// From the selected state that lies furthest that way, or else the first state.
    fn next_state_towards(&mut self, direction: Vec2) -> Option<Item> {
        let ends = self
            .selection
            .0
            .iter()
            .filter_map(|item| if let Item::Arrow(ends) = item { Some(ends.from) } else { None });
        let reach = |key: &Key| self.diagram().place(*key).map_or(0.0, |place| place.to_vec2().dot(direction));
        let next = match self.selection.states().chain(ends).max_by(|a, b| reach(a).total_cmp(&reach(b))) {
            Some(from) => self.neighbour(from, direction),
            None => self.canvas.stage.scene.states.keys().next().copied(),
        };
        next.map(Item::State).inspect(|&item| self.reveal(item))
    }

    /// Each state is followed by its arrows, and the notes come last.
    fn select_next_item(&mut self, is_forward: bool) {
        let (scene, diagram) = (&self.canvas.stage.scene, self.diagram());
        let with_arrows = |&key: &Key| {
            [Item::State(key)].into_iter().chain(diagram.arrows_from(key).map(|(ends, _)| Item::Arrow(ends)))
        };
        let notes = scene.notes.keys().map(|&key| Item::Note(key));
        let mut items: Vec<Item> = scene
            .states
            .keys()
            .flat_map(with_arrows)
            .chain(notes)
            .filter(|&item| scene.bounds_of(item).is_some())
            .collect();
        if !is_forward {
            items.reverse();
        }
        let after = items.iter().rposition(|&item| self.selection.contains(item)).map_or(0, |index| index + 1);
        if let Some(&next) = items.get(after).or(items.first()) {
            self.selection = Selection::of([next]);
            self.reveal(next);
        }
    }

    /// Moves the selection; a lone arrow is bent, and a lone loop turned, that way.
    fn nudge(&mut self, by: Vec2) {
        self.canvas.view.hold_still();
        if let Some(Item::Arrow(ends)) = self.selection.only() {
            let middle = self.canvas.stage.scene.arrows.get(&ends).map(|arrow| arrow.outline.at(0.5).0);
            middle
                .into_iter()
                .for_each(|middle| self.bend_through(ends, middle + by * if ends.is_loop() { 5.0 } else { 1.5 }));
            return self.history.commit();
        }
        let items = self.selection.clone();
        self.edit(|diagram| {
            items.0.iter().filter_map(|&item| diagram.move_to(item, diagram.place_of(item)? + by)).collect::<Vec<_>>()
        });
    }

    /// A free spot to the right of the selection or of the last state, or else in view.
    pub fn vacant_place(&self) -> Pos2 {
        let (diagram, visible) = (self.diagram(), self.canvas.view.camera.visible_world());
        let last =
            diagram.states.values().next_back().and_then(|state| state.place).filter(|&place| visible.contains(place));
        let beside = self
            .selection
            .states()
            .last()
            .and_then(|key| diagram.place(key))
            .or(last)
            .map(|place| place + Vec2::RIGHT * STATE_SPACING);
        Vacancies::of(diagram).claim(beside.unwrap_or(visible.left_center().lerp(visible.center(), 0.35)), 30.0)
    }

    fn add_state_near_selection(&mut self) -> Key {
        let place = self.vacant_place();
        self.canvas.view.hold_still();
        self.canvas.view.reveal(egui::Rect::from_pos(place).expand(40.0));
        self.add_state(place)
    }

    pub fn new_state(&mut self, place: Option<Pos2>) {
        self.canvas.view.hold_still();
        match place {
            Some(place) => self.add_state(place),
            None => self.add_state_near_selection(),
        };
        self.history.commit();
    }

    pub fn new_note(&mut self, place: Option<Pos2>) {
        let below = self.canvas.stage.scene.bounds().left_bottom() + Vec2::DOWN * 24.0;
        let below = if self.canvas.stage.scene.states.is_empty() && self.diagram().notes.is_empty() {
            self.vacant_place()
        } else {
            below
        };
        let (key, place) = (self.diagram().free_note_key(), place.or(self.canvas.empty_place).unwrap_or(below).round());
        self.canvas.view.hold_still();
        self.canvas.view.reveal(egui::Rect::from_min_size(place, Vec2::splat(40.0)));
        self.history.preview([crate::diagram::Change::Note(key, Some(Note { text: String::new(), place }))]);
        self.start_typing(Subject::Note(key));
    }

    pub fn aim_from_selection(&mut self) {
        if let Some(from) = self.selection.states().next() {
            self.canvas.view.hold_still();
            self.canvas.gesture = Gesture::Aiming { from, to: from };
        }
    }
}

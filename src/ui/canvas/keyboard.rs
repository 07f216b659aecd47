//! Drawing with the keyboard alone.

use egui::{Context, Event, EventFilter, Key as KeyCode, Modifiers, Pos2, Rect, Vec2};

use super::{Canvas, DrawnTab, Gesture};
use crate::diagram::{Item, Key, Selection};
use crate::layout::Vacancies;
use crate::workspace::Command;
use crate::workspace::drawing::{ArrowTarget, Edit, GestureStep};
use crate::workspace::tabs::automaton::AutomatonCommand;

const DIRECTIONS: [(KeyCode, Vec2); 4] = [
    (KeyCode::ArrowLeft, Vec2::LEFT),
    (KeyCode::ArrowRight, Vec2::RIGHT),
    (KeyCode::ArrowUp, Vec2::UP),
    (KeyCode::ArrowDown, Vec2::DOWN),
];
const NUDGE: f32 = 10.0;
const STATE_SPACING: f32 = 130.0;

fn is_pressed(ctx: &Context, modifiers: Modifiers, key: KeyCode) -> bool {
    ctx.input_mut(|input| input.consume_key(modifiers, key))
}

impl Canvas {
    pub(super) fn handle_keys(&mut self, ctx: &Context, tab: DrawnTab, commands: &mut Vec<Command>) {
        let filter = EventFilter { horizontal_arrows: true, vertical_arrows: true, escape: true, tab: false };
        ctx.memory_mut(|memory| memory.set_focus_lock_filter(self.id(), filter));
        if is_pressed(ctx, Modifiers::NONE, KeyCode::Escape) {
            commands.push(tab.edit(Edit::Gesture(GestureStep::Abort)));
            // Each press ends one thing, the innermost first.
            match std::mem::take(&mut self.gesture) {
                Gesture::Idle if tab.automaton.notice.is_some() => {
                    commands.push(Command::Automaton(tab.id, AutomatonCommand::DismissNotice))
                }
                Gesture::Idle => commands.push(tab.select(Selection::default())),
                _ => {}
            }
        }
        match self.gesture {
            Gesture::Aiming { from, to } => self.handle_aiming_keys(ctx, tab, from, to, commands),
            Gesture::Idle => self.handle_selection_keys(ctx, tab, commands),
            _ => {}
        }
    }

    fn handle_aiming_keys(
        &mut self,
        ctx: &Context,
        tab: DrawnTab,
        from: Key,
        mut to: ArrowTarget,
        commands: &mut Vec<Command>,
    ) {
        for (key, direction) in DIRECTIONS {
            if is_pressed(ctx, Modifiers::NONE, key)
                && let Some(next) = neighbour(tab, if let ArrowTarget::State(key) = to { key } else { from }, direction)
            {
                to = ArrowTarget::State(next);
                self.reveal(tab, Item::State(next));
            }
        }
        self.gesture = Gesture::Aiming { from, to };
        let to = if is_pressed(ctx, Modifiers::NONE, KeyCode::N) {
            ArrowTarget::NewState(self.reveal_place_for_state(tab))
        } else if is_pressed(ctx, Modifiers::NONE, KeyCode::Enter) {
            to
        } else {
            return;
        };
        // The key that ended the aiming is not part of the label.
        ctx.input_mut(|input| input.events.retain(|event| !matches!(event, Event::Text(_))));
        commands.push(tab.edit(Edit::AddArrow { from, to }));
    }

    fn handle_selection_keys(&mut self, ctx: &Context, tab: DrawnTab, commands: &mut Vec<Command>) {
        // Each entry is an item to select, and the selection that it is added to.
        let mut picked = Vec::new();
        for (key, direction) in DIRECTIONS {
            if is_pressed(ctx, Modifiers::COMMAND, key) {
                self.view.hold_still();
                commands.push(tab.edit(Edit::Nudge(direction * NUDGE)));
            } else if is_pressed(ctx, Modifiers::SHIFT, key) {
                picked.push((next_state_towards(tab, direction), tab.selection().clone()));
            } else if is_pressed(ctx, Modifiers::NONE, key) {
                picked.push((next_state_towards(tab, direction), Selection::default()));
            }
        }
        if is_pressed(ctx, Modifiers::NONE, KeyCode::PageDown) {
            picked.push((item_after_selection(tab, items_in_order(tab)), Selection::default()));
        }
        if is_pressed(ctx, Modifiers::NONE, KeyCode::PageUp) {
            picked.push((
                item_after_selection(tab, items_in_order(tab).into_iter().rev().collect()),
                Selection::default(),
            ));
        }
        for (item, mut selection) in picked {
            if let Some(item) = item {
                self.reveal(tab, item);
                selection.0.insert(item);
                commands.push(tab.select(selection));
            }
        }
    }

    pub(super) fn reveal(&mut self, tab: DrawnTab, item: Item) {
        if let Some(bounds) = tab.scene().bounds_of(item) {
            self.view.reveal(bounds);
        }
    }

    /// A free spot to the right of the selection or of the last state, or else in view.
    fn vacant_place(&self, tab: DrawnTab) -> Pos2 {
        let (diagram, visible) = (tab.diagram(), self.view.camera.visible_world());
        let last =
            diagram.states.values().next_back().and_then(|state| state.place).filter(|&place| visible.contains(place));
        let selected = tab.selection().states().last().and_then(|key| diagram.place(key));
        let beside = selected.or(last).map(|place| place + Vec2::RIGHT * STATE_SPACING);
        Vacancies::of(diagram).claim(beside.unwrap_or(visible.left_center().lerp(visible.center(), 0.35)), 30.0)
    }

    /// Chooses a place for a new state, and brings it into view.
    pub(super) fn reveal_place_for_state(&mut self, tab: DrawnTab) -> Pos2 {
        let place = self.vacant_place(tab);
        self.view.hold_still();
        self.view.reveal(Rect::from_pos(place).expand(40.0));
        place
    }

    /// Chooses a place for a new note, and brings it into view.
    pub(super) fn reveal_place_for_note(&mut self, tab: DrawnTab) -> Pos2 {
        let place = match self.empty_place {
            Some(pointer) => pointer,
            None if tab.scene().states.is_empty() && tab.diagram().notes.is_empty() => self.vacant_place(tab),
            None => tab.scene().bounds().left_bottom() + Vec2::DOWN * 24.0,
        };
        self.view.reveal(Rect::from_min_size(place, Vec2::splat(40.0)));
        place
    }
}

/// The nearest state in a direction. Distance to the side counts double.
fn neighbour(tab: DrawnTab, from: Key, direction: Vec2) -> Option<Key> {
    let origin = tab.diagram().place(from)?;
    let offsets = tab.scene().states.values().map(|state| (state.key, state.center - origin));
    let ahead = offsets.filter(|(_, offset)| offset.dot(direction) > 1.0);
    let cost = |offset: Vec2| offset.dot(direction) + 2.0 * offset.dot(direction.rot90()).abs();
    ahead.min_by(|a, b| cost(a.1).total_cmp(&cost(b.1))).map(|(key, _)| key)
}

/// The neighbour of the selected state that lies furthest in that direction, or else the first state.
fn next_state_towards(tab: DrawnTab, direction: Vec2) -> Option<Item> {
    let selected = tab.selection().0.iter().filter_map(|item| match item {
        Item::State(key) => Some(*key),
        Item::Arrow(ends) => Some(ends.from),
        Item::Note(_) => None,
    });
    let reach = |key: &Key| tab.diagram().place(*key).map_or(0.0, |place| place.to_vec2().dot(direction));
    let next = match selected.max_by(|a, b| reach(a).total_cmp(&reach(b))) {
        Some(from) => neighbour(tab, from, direction),
        None => tab.scene().states.keys().next().copied(),
    };
    next.map(Item::State)
}

/// Each state is followed by its arrows, and the notes come last.
fn items_in_order(tab: DrawnTab) -> Vec<Item> {
    let (scene, mut items) = (tab.scene(), Vec::new());
    for &key in scene.states.keys() {
        items.push(Item::State(key));
        let arrows = tab.diagram().arrows_from(key).map(|(ends, _)| ends);
        items.extend(arrows.filter(|ends| scene.arrows.contains_key(ends)).map(Item::Arrow));
    }
    items.extend(scene.notes.keys().map(|&key| Item::Note(key)));
    items
}

fn item_after_selection(tab: DrawnTab, items: Vec<Item>) -> Option<Item> {
    let after = items.iter().rposition(|&item| tab.selection().contains(item)).map_or(0, |index| index + 1);
    items.get(after).or(items.first()).copied()
}

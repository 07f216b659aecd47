//! The gestures of the mouse. There are no tools: what lies under the pointer decides.

use egui::{CursorIcon, Event, PointerButton, Pos2, Rect, Response, Ui};

use super::{Gesture, Subject, Target};
use crate::diagram::{Bend, Ends, Item, Key, Selection};
use crate::ui::tab::Tab;

/// In screen points.
const RIM_INSIDE: f32 = 6.0;
pub(super) const RIM_OUTSIDE: f32 = 9.0;
const ARROW_REACH: f32 = 6.0;
const SNAP_REACH: f32 = 7.0;
const DOUBLE_CLICK_REACH: f32 = 6.0;
const DOUBLE_CLICK_SECONDS: f64 = 0.45;

impl Tab {
    fn target_at(&self, screen_point: Pos2) -> Target {
        let (scene, camera) = (&self.canvas.stage.scene, &self.canvas.view.camera);
        let point = camera.world_from_screen(screen_point);
        if let Some(state) = scene.state_at(point, (RIM_OUTSIDE / camera.zoom).min(24.0)) {
            let is_on_rim =
                state.center.distance(point) >= state.radius - (RIM_INSIDE / camera.zoom).min(state.radius * 0.3);
            // From afar a state is too small to have a rim.
            return if is_on_rim && state.radius * camera.zoom > 6.0 {
                Target::Rim(state.key)
            } else {
                Target::Item(Item::State(state.key))
            };
        }
        let arrow =
            (camera.zoom > 0.2).then(|| scene.arrow_at(point, ARROW_REACH / camera.zoom)).flatten().map(Item::Arrow);
        let note = || scene.notes.iter().rfind(|(_, note)| note.rect.contains(point)).map(|(&key, _)| Item::Note(key));
        arrow.or_else(note).map_or(Target::Nothing, Target::Item)
    }

    pub(super) fn follow_pointer(&mut self, ui: &Ui, response: &Response) {
        let (pointer, pressed_at) = ui.input(|input| (input.pointer.latest_pos(), input.pointer.press_origin()));
        if response.drag_started_by(PointerButton::Primary)
            && let Some(pressed_at) = pressed_at
        {
            self.start_drag(ui, pressed_at);
        }
        if let Some(pointer) = pointer
            .filter(|_| response.dragged_by(PointerButton::Primary) || response.drag_stopped_by(PointerButton::Primary))
        {
            self.drag_to(ui, response, pointer);
            if response.drag_stopped() {
                self.end_drag(pointer);
            }
        }
        if response.clicked_by(PointerButton::Primary) {
            self.follow_clicks(ui);
        }
        let looks_for_target = matches!(self.canvas.gesture, Gesture::Idle | Gesture::Drawing { .. });
        self.canvas.target =
            pointer.filter(|_| response.contains_pointer() && looks_for_target).map(|pointer| self.target_at(pointer));
        let is_over_nothing = self.canvas.target == Some(Target::Nothing);
        self.canvas.empty_place =
            pointer.filter(|_| is_over_nothing).map(|pointer| self.canvas.view.camera.world_from_screen(pointer));
        if let Some(pointer) = pointer.filter(|_| response.secondary_clicked()) {
            self.canvas.menu_place = self.canvas.view.camera.world_from_screen(pointer);
            let item = self.canvas.hovered();
            if item.is_none_or(|item| !self.selection.contains(item)) {
                self.selection = Selection::of(item);
            }
        }
        match (&self.canvas.gesture, self.canvas.target) {
            (Gesture::Drawing { .. }, _) | (Gesture::Idle, Some(Target::Rim(_))) => {
                ui.set_cursor_icon(CursorIcon::Crosshair)
            }
            (Gesture::Moving { .. } | Gesture::Bending(_) | Gesture::Panning, _) => {
                ui.set_cursor_icon(CursorIcon::Grabbing)
            }
            (Gesture::Idle, Some(Target::Item(_))) => ui.set_cursor_icon(CursorIcon::Grab),
            _ => {}
        }
    }

    /// Counts double-clicks itself: egui takes the start of a quick second one for a triple-click.
    fn follow_clicks(&mut self, ui: &Ui) {
        let click = |event: &Event| match *event {
            Event::PointerButton { pos, button: PointerButton::Primary, pressed: false, modifiers } => {
                Some((pos, modifiers))
            }
            _ => None,
        };
        let (now, clicks): (f64, Vec<_>) =
            ui.input(|input| (input.time, input.events.iter().filter_map(click).collect()));
        for (point, modifiers) in clicks {
            let is_second = |(time, earlier): (f64, Pos2)| {
                now - time < DOUBLE_CLICK_SECONDS && earlier.distance(point) < DOUBLE_CLICK_REACH
            };
            let item = self.target_at(point).item();
            self.canvas.gesture = Gesture::Idle;
            self.spotlight.clear();
            if self.canvas.last_click.take().is_some_and(is_second) {
                self.double_click(item, self.canvas.view.camera.world_from_screen(point));
                continue;
            }
            self.canvas.last_click = Some((now, point));
            match item {
                Some(item) if modifiers.shift || modifiers.command => self.selection.toggle(item),
                _ => self.selection = Selection::of(item),
            }
        }
    }

    fn double_click(&mut self, item: Option<Item>, point: Pos2) {
        self.canvas.view.hold_still();
        match item {
            None => {
                self.add_state(self.aligned(point, &Selection::default()).0);
                self.history.commit();
            }
            Some(Item::State(key)) => self.edit(|diagram| diagram.toggle(&[key], |state| &mut state.is_final)),
            Some(Item::Arrow(ends)) => self.start_typing(Subject::Label(ends)),
            Some(Item::Note(key)) => self.start_typing(Subject::Note(key)),
        }
    }

    /// Adds and selects a state, as part of a step that the caller ends.
    pub(super) fn add_state(&mut self, place: Pos2) -> Key {
        let (key, change) = self.diagram().new_state(place.round());
        self.history.preview([change]);
        self.selection = Selection::of([Item::State(key)]);
        key
    }

    /// The point, moved into line with states in view that are nearly so, and those lines.
    fn aligned(&self, point: Pos2, moving: &Selection) -> (Pos2, [Option<f32>; 2]) {
        let camera = &self.canvas.view.camera;
        let (visible, reach) = (camera.visible_world(), (SNAP_REACH / camera.zoom).min(14.0));
        let guides = [0, 1].map(|axis| {
            let near = self
                .canvas
                .stage
                .scene
                .states
                .values()
                .filter(|state| (state.center[axis] - point[axis]).abs() <= reach);
            let others =
                near.filter(|state| visible.contains(state.center) && !moving.contains(Item::State(state.key)));
            others
                .map(|state| state.center[axis])
                .min_by(|a, b| (a - point[axis]).abs().total_cmp(&(b - point[axis]).abs()))
        });
        (Pos2::new(guides[0].unwrap_or(point.x), guides[1].unwrap_or(point.y)), guides)
    }

    fn start_drag(&mut self, ui: &Ui, pressed_at: Pos2) {
        let (modifiers, has_space) = ui.input(|input| (input.modifiers, input.key_down(egui::Key::Space)));
        let grabbed = self.canvas.view.camera.world_from_screen(pressed_at);
        self.canvas.view.hold_still();
        self.canvas.last_click = None;
        self.canvas.gesture = match self.target_at(pressed_at) {
            _ if has_space => Gesture::Panning,
            Target::Rim(from) => Gesture::Drawing { from },
            Target::Item(Item::State(from)) if modifiers.shift => Gesture::Drawing { from },
            Target::Item(Item::Arrow(ends)) => {
                self.selection = Selection::of([Item::Arrow(ends)]);
                Gesture::Bending(ends)
            }
            Target::Item(anchor) => {
                if !self.selection.contains(anchor) {
                    self.selection = Selection::of([anchor]);
                }
                let places =
                    self.selection.0.iter().filter_map(|&item| Some((item, self.diagram().place_of(item)?))).collect();
                Gesture::Moving { anchor, grabbed, places, guides: [None; 2] }
            }
            Target::Nothing if modifiers.shift || modifiers.command => {
                Gesture::Selecting { corner: grabbed, before: self.selection.clone() }
            }
            Target::Nothing => Gesture::Selecting { corner: grabbed, before: Selection::default() },
        };
    }

    fn drag_to(&mut self, ui: &Ui, response: &Response, pointer: Pos2) {
        let point = self.canvas.view.camera.world_from_screen(pointer);
        let mut gesture = std::mem::take(&mut self.canvas.gesture);
        match &mut gesture {
            Gesture::Panning => self.canvas.view.camera.pan += response.drag_delta(),
            Gesture::Moving { anchor, grabbed, places, guides } => {
                let start = places.iter().find(|(item, _)| item == anchor).map_or(*grabbed, |&(_, place)| place);
                let free = (start + (point - *grabbed)).round();
                let is_aligned = matches!(anchor, Item::State(_)) && !ui.input(|input| input.modifiers.alt);
                let (place, lines) = if is_aligned { self.aligned(free, &self.selection) } else { (free, [None; 2]) };
                *guides = lines;
                self.preview(|diagram| {
                    places
                        .iter()
                        .filter_map(|&(item, own)| diagram.move_to(item, own + (place - start)))
                        .collect::<Vec<_>>()
                });
            }
            Gesture::Bending(ends) => self.bend_through(*ends, point),
            Gesture::Selecting { corner, before } => {
                let (area, scene) = (Rect::from_two_pos(*corner, point), &self.canvas.stage.scene);
                let states = scene
                    .states
                    .values()
                    .filter(|state| area.contains(state.center))
                    .map(|state| Item::State(state.key));
                let arrows = scene
                    .arrows
                    .values()
                    .filter(|arrow| area.contains_rect(arrow.outline.bounds))
                    .map(|arrow| Item::Arrow(arrow.ends));
                let notes = scene
                    .notes
                    .iter()
                    .filter(|(_, note)| area.contains(note.rect.center()))
                    .map(|(&key, _)| Item::Note(key));
                self.selection = Selection::of(states.chain(arrows).chain(notes).chain(before.0.iter().copied()));
            }
            Gesture::Idle | Gesture::Drawing { .. } | Gesture::Aiming { .. } => {}
        }
        self.canvas.gesture = gesture;
    }

    pub(super) fn bend_through(&mut self, ends: Ends, point: Pos2) {
        let Some((from, to)) = self.diagram().place(ends.from).zip(self.diagram().place(ends.to)) else { return };
        let bend = match if ends.is_loop() { Bend::towards(point - from) } else { Bend::through(from, to, point) } {
            Bend::Turned { degrees } if (degrees / 45.0 - (degrees / 45.0).round()).abs() < 0.15 => {
                Bend::Turned { degrees: (degrees / 45.0).round() * 45.0 }
            }
            Bend::Through { aside, .. } if aside.abs() < 5.0 => Bend::Through { along: 0.5, aside: 0.0 },
            Bend::Through { along, aside } if (along - 0.5).abs() < 0.06 => Bend::Through { along: 0.5, aside },
            bend => bend,
        };
        self.preview(|diagram| diagram.change_arrow(ends, |arrow| arrow.bend = Some(bend)));
    }

    fn end_drag(&mut self, pointer: Pos2) {
        let Gesture::Drawing { from } = std::mem::take(&mut self.canvas.gesture) else { return self.history.commit() };
        let camera = self.canvas.view.camera;
        let point = camera.world_from_screen(pointer);
        // A new state needs room, so a release this close still means the old one.
        let to = match self.canvas.stage.scene.state_at(point, 24.0) {
            _ if !camera.rect.contains(pointer) => return,
            Some(state) => state.key,
            None => self.add_state(self.aligned(point, &Selection::default()).0),
        };
        self.start_typing(Subject::NewLabel(Ends { from, to }));
    }
}

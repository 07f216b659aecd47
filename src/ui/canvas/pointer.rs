//! The gestures of the mouse and of fingers. There are no tools: what lies under the pointer decides.

use egui::{Context, CursorIcon, Event, PointerButton, Popup, Pos2, Rect, Response, Vec2};

use super::{Canvas, DrawnTab, End, Gesture, Target};
use crate::diagram::geometry::Scene;
use crate::diagram::{Ends, Item, Key, Selection};
use crate::workspace::Command;
use crate::workspace::drawing::{ArrowTarget, Edit, Field, GestureStep, Subject};

// These distances are in screen points.
const SNAP_REACH: f32 = 7.0;
const DOUBLE_CLICK_REACH: f32 = 6.0;
const DOUBLE_TAP_REACH: f32 = 30.0;

const DOUBLE_CLICK_SECONDS: f64 = 0.45;

impl Canvas {
    pub(super) fn handle_pointer(&mut self, tab: DrawnTab, response: &Response, commands: &mut Vec<Command>) {
        let ctx = &response.ctx;
        // A finger that lets go has no position any more, except for this frame's interaction.
        let (pointer, pressed_at) = ctx.input(|input| (input.pointer.interact_pos(), input.pointer.press_origin()));
        if ctx.input(|input| input.pointer.any_pressed()) {
            self.is_touched = ctx.input(|input| input.events.iter().any(|event| matches!(event, Event::Touch { .. })));
        }
        if response.drag_started_by(PointerButton::Primary)
            && let Some(pressed_at) = pressed_at
        {
            self.start_drag(ctx, tab, pressed_at, commands);
        }
        if ctx.multi_touch().is_some() && !matches!(self.gesture, Gesture::Idle | Gesture::Panning) {
            // The first finger of a pinch may have come down on a state.
            self.gesture = Gesture::Panning;
            commands.push(tab.edit(Edit::Gesture(GestureStep::Abort)));
        }
        if (response.dragged_by(PointerButton::Primary) || response.drag_stopped_by(PointerButton::Primary))
            && let Some(pointer) = pointer
        {
            self.drag_to(tab, response, pointer, commands);
            if response.drag_stopped() {
                self.end_drag(tab, pointer, commands);
            }
        }
        let (is_clicked, has_moved) =
            (response.clicked_by(PointerButton::Primary), ctx.input(|input| input.pointer.delta() != Vec2::ZERO));
        if let Gesture::Aiming { from, .. } = self.gesture
            && let Some(pointer) = pointer.filter(|_| is_clicked || (has_moved && response.contains_pointer()))
        {
            let to = self.arrow_target(tab.scene(), pointer);
            self.gesture = Gesture::Aiming { from, to };
            commands.extend(is_clicked.then(|| tab.edit(Edit::AddArrow { from, to })));
        } else if is_clicked {
            self.handle_clicks(ctx, tab, commands);
        }
        let looks_for_target = matches!(self.gesture, Gesture::Idle | Gesture::Drawing { .. });
        let hovering = pointer.filter(|_| response.contains_pointer() && looks_for_target);
        self.target = hovering.map(|pointer| self.target_at(tab, pointer));
        let world_pointer = pointer.map(|pointer| self.view.camera.world_from_screen(pointer));
        self.empty_place = world_pointer.filter(|_| self.target == Some(Target::Nothing));
        if response.secondary_clicked()
            && let Some(place) = world_pointer
        {
            self.menu_place = place;
            if self.hovered().is_none_or(|item| !tab.selection().contains(item)) {
                commands.push(tab.select(Selection::of(self.hovered())));
            }
        }
        match (&self.gesture, self.target) {
            (Gesture::Drawing { .. } | Gesture::Aiming { .. } | Gesture::Reconnecting(..), _)
            | (Gesture::Idle, Some(Target::Rim(_) | Target::ArrowEnd(..))) => {
                ctx.set_cursor_icon(CursorIcon::Crosshair);
            }
            (Gesture::Moving { .. } | Gesture::Bending(_) | Gesture::Panning, _) => {
                ctx.set_cursor_icon(CursorIcon::Grabbing);
            }
            (Gesture::Idle, Some(Target::Item(_))) => ctx.set_cursor_icon(CursorIcon::Grab),
            _ => {}
        }
    }

    /// Double-clicks are counted here, because egui takes the start of a quick second one for a triple-click.
    fn handle_clicks(&mut self, ctx: &Context, tab: DrawnTab, commands: &mut Vec<Command>) {
        let click = |event: &Event| match *event {
            Event::PointerButton { pos, button: PointerButton::Primary, pressed: false, modifiers } => {
                Some((pos, modifiers))
            }
            _ => None,
        };
        let (now, clicks): (f64, Vec<_>) =
            ctx.input(|input| (input.time, input.events.iter().filter_map(click).collect()));
        let mut selection = tab.selection().clone();
        let reach = if self.is_touched { DOUBLE_TAP_REACH } else { DOUBLE_CLICK_REACH };
        for (point, modifiers) in clicks {
            let is_second =
                |(time, earlier): (f64, Pos2)| now - time < DOUBLE_CLICK_SECONDS && earlier.distance(point) < reach;
            let item = self.target_at(tab, point).item();
            self.gesture = Gesture::Idle;
            if self.last_click.take().is_some_and(is_second) {
                self.double_click(tab, item, self.view.camera.world_from_screen(point), commands);
                continue;
            }
            self.last_click = Some((now, point));
            match item {
                Some(item) if modifiers.shift || modifiers.command => selection.toggle(item),
                _ => selection = Selection::of(item),
            }
            commands.push(tab.select(selection.clone()));
        }
    }

    fn double_click(&mut self, tab: DrawnTab, item: Option<Item>, point: Pos2, commands: &mut Vec<Command>) {
        self.view.hold_still();
        let edit = match item {
            None => Edit::AddState(self.aligned(tab.scene(), point, |_| false).0),
            Some(Item::State(_)) => {
                commands.push(tab.select(Selection::of(item)));
                Edit::ToggleFinal
            }
            Some(Item::Arrow(ends)) => Edit::StartTyping(Field::Canvas(Subject::Label(ends))),
            Some(Item::Note(key)) => Edit::StartTyping(Field::Canvas(Subject::Note(key))),
        };
        commands.push(tab.edit(edit));
    }

    /// The point, moved into line with states in view that are nearly in line with it, and those lines.
    fn aligned(&self, scene: &Scene, point: Pos2, is_moving: impl Fn(Item) -> bool) -> (Pos2, [Option<f32>; 2]) {
        let camera = &self.view.camera;
        let (visible, reach) = (camera.visible_world(), (SNAP_REACH / camera.zoom).min(14.0));
        let guides = [0, 1].map(|axis| {
            let near = scene.states.values().filter(|state| (state.center[axis] - point[axis]).abs() <= reach);
            near.filter(|state| visible.contains(state.center) && !is_moving(Item::State(state.key)))
                .map(|state| state.center[axis])
                .min_by(|a, b| (a - point[axis]).abs().total_cmp(&(b - point[axis]).abs()))
        });
        (Pos2::new(guides[0].unwrap_or(point.x), guides[1].unwrap_or(point.y)), guides)
    }

    fn start_drag(&mut self, ctx: &Context, tab: DrawnTab, pressed_at: Pos2, commands: &mut Vec<Command>) {
        let (modifiers, has_space) = ctx.input(|input| (input.modifiers, input.key_down(egui::Key::Space)));
        let grabbed = self.view.camera.world_from_screen(pressed_at);
        self.view.hold_still();
        self.last_click = None;
        // egui closes a menu on a click elsewhere, but not on a drag.
        Popup::close_all(ctx);
        self.gesture = match self.target_at(tab, pressed_at) {
            _ if has_space => Gesture::Panning,
            Target::Rim(from) => Gesture::Drawing { from },
            Target::ArrowEnd(ends, end) => {
                commands.push(tab.select(Selection::of([Item::Arrow(ends)])));
                Gesture::Reconnecting(ends, end)
            }
            Target::Item(Item::State(from)) if modifiers.shift => Gesture::Drawing { from },
            Target::Item(Item::Arrow(ends)) => {
                commands.push(tab.select(Selection::of([Item::Arrow(ends)])));
                Gesture::Bending(ends)
            }
            Target::Item(anchor) => {
                let is_selected = tab.selection().contains(anchor);
                let moved = if is_selected { tab.selection().clone() } else { Selection::of([anchor]) };
                let places = moved.0.iter().filter_map(|&item| Some((item, tab.diagram().place_of(item)?))).collect();
                commands.push(tab.select(moved));
                Gesture::Moving { anchor, grabbed, places, guides: [None; 2], onto: None }
            }
            Target::Nothing if self.is_touched => Gesture::Panning,
            Target::Nothing if modifiers.shift || modifiers.command => {
                Gesture::Selecting { corner: grabbed, before: tab.selection().clone() }
            }
            Target::Nothing => Gesture::Selecting { corner: grabbed, before: Selection::default() },
        };
    }

    fn drag_to(&mut self, tab: DrawnTab, response: &Response, pointer: Pos2, commands: &mut Vec<Command>) {
        let point = self.view.camera.world_from_screen(pointer);
        let mut gesture = std::mem::take(&mut self.gesture);
        match &mut gesture {
            Gesture::Panning => self.view.camera.pan += response.drag_delta(),
            Gesture::Moving { anchor, grabbed, places, guides, onto } => {
                let start = places.get(anchor).copied().unwrap_or(*grabbed);
                let mut place = (start + (point - *grabbed)).round();
                *guides = [None; 2];
                *onto = match *anchor {
                    Item::State(moved) if places.len() == 1 => other_state_at(tab.scene(), point, moved),
                    _ => None,
                };
                if onto.is_some() {
                    place = start;
                } else if matches!(anchor, Item::State(_)) && !response.ctx.input(|input| input.modifiers.alt) {
                    (place, *guides) = self.aligned(tab.scene(), place, |item| places.contains_key(&item));
                }
                let moved = places.iter().map(|(&item, &own)| (item, own + (place - start))).collect();
                commands.push(tab.edit(Edit::Gesture(GestureStep::Move(moved))));
            }
            Gesture::Bending(ends) => commands.push(tab.edit(Edit::Gesture(GestureStep::Bend(*ends, point)))),
            Gesture::Selecting { corner, before } => {
                let inside = items_inside(tab.scene(), Rect::from_two_pos(*corner, point));
                commands.push(tab.select(Selection::of(inside.chain(before.0.iter().copied()))));
            }
            Gesture::Idle | Gesture::Drawing { .. } | Gesture::Aiming { .. } | Gesture::Reconnecting(..) => {}
        }
        self.gesture = gesture;
    }

    fn end_drag(&mut self, tab: DrawnTab, pointer: Pos2, commands: &mut Vec<Command>) {
        let target = self.view.camera.rect.contains(pointer).then(|| self.arrow_target(tab.scene(), pointer));
        let edits = match (std::mem::take(&mut self.gesture), target) {
            (Gesture::Drawing { from }, Some(to)) => vec![Edit::AddArrow { from, to }],
            (Gesture::Moving { anchor: Item::State(from), onto: Some(to), .. }, _) => {
                vec![Edit::Gesture(GestureStep::Abort), Edit::AddArrow { from, to: ArrowTarget::State(to) }]
            }
            (Gesture::Reconnecting(arrow, End::Tail), Some(ArrowTarget::State(from))) => {
                vec![Edit::Reconnect { arrow, to: Ends { from, ..arrow } }]
            }
            (Gesture::Reconnecting(arrow, End::Head), Some(ArrowTarget::State(to))) => {
                vec![Edit::Reconnect { arrow, to: Ends { to, ..arrow } }]
            }
            _ => vec![Edit::Gesture(GestureStep::Commit)],
        };
        commands.extend(edits.into_iter().map(|edit| tab.edit(edit)));
    }

    /// Where an arrow that ends at the pointer leads.
    pub(super) fn arrow_target(&self, scene: &Scene, pointer: Pos2) -> ArrowTarget {
        let point = self.view.camera.world_from_screen(pointer);
        // A new state needs room, so a point this close to an old one still means that one.
        match scene.state_at(point, 24.0) {
            Some(state) => ArrowTarget::State(state.key),
            None => ArrowTarget::NewState(self.aligned(scene, point, |_| false).0),
        }
    }
}

fn other_state_at(scene: &Scene, point: Pos2, except: Key) -> Option<Key> {
    scene
        .states
        .values()
        .find(|state| state.key != except && state.center.distance(point) <= state.radius)
        .map(|state| state.key)
}

fn items_inside(scene: &Scene, area: Rect) -> impl Iterator<Item = Item> {
    let states = scene.states.values().filter(move |state| area.contains(state.center));
    let arrows = scene.arrows.values().filter(move |arrow| area.contains_rect(arrow.outline.bounds));
    let notes = scene.notes.iter().filter(move |(_, note)| area.contains(note.rect.center()));
    states
        .map(|state| Item::State(state.key))
        .chain(arrows.map(|arrow| Item::Arrow(arrow.ends)))
        .chain(notes.map(|(&key, _)| Item::Note(key)))
}

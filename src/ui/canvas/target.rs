//! What lies under the pointer.

use egui::Pos2;

use super::{Canvas, DrawnTab, End, Target};
use crate::diagram::Item;
use crate::diagram::geometry::ArrowShape;

// These distances are in screen points.
const RIM_INSIDE: f32 = 6.0;
pub(super) const RIM_OUTSIDE: f32 = 9.0;
const ARROW_REACH: f32 = 6.0;
const HANDLE_REACH: f32 = 9.0;
/// This much of an arrow at each end moves that end, and does not bend the arrow.
const END_LENGTH: f32 = 24.0;
/// A finger reaches this many times as far.
const FINGER_FACTOR: f32 = 2.0;

impl Canvas {
    pub(super) fn target_at(&self, tab: DrawnTab, screen_point: Pos2) -> Target {
        let (camera, scene) = (&self.view.camera, tab.scene());
        let (point, zoom) =
            (camera.world_from_screen(screen_point), camera.zoom / if self.is_touched { FINGER_FACTOR } else { 1.0 });
        // The handles of the selected arrow lie on the rims, and come first.
        if let Some(handle) = tab.selected_arrow().and_then(|arrow| end_near(arrow, point, HANDLE_REACH / zoom)) {
            return handle;
        }
        if let Some(state) = scene.state_at(point, (RIM_OUTSIDE / zoom).min(24.0)) {
            let is_on_rim =
                state.center.distance(point) >= state.radius - (RIM_INSIDE / camera.zoom).min(state.radius * 0.3);
            // When zoomed far out, a state is too small to have a rim.
            return if is_on_rim && state.radius * camera.zoom > 6.0 {
                Target::Rim(state.key)
            } else {
                Target::Item(Item::State(state.key))
            };
        }
        let arrow = (camera.zoom > 0.2).then(|| scene.arrow_at(point, ARROW_REACH / zoom)).flatten();
        if let Some(arrow) = arrow.and_then(|ends| scene.arrows.get(&ends)) {
            let end = end_near(arrow, point, (END_LENGTH / camera.zoom).min(arrow.outline.length() * 0.3));
            return end.filter(|_| !arrow.ends.is_loop()).unwrap_or(Target::Item(Item::Arrow(arrow.ends)));
        }
        let note = scene.notes.iter().rfind(|(_, note)| note.rect.contains(point));
        note.map_or(Target::Nothing, |(&key, _)| Target::Item(Item::Note(key)))
    }
}

fn end_near(arrow: &ArrowShape, point: Pos2, reach: f32) -> Option<Target> {
    let (to_tail, to_tip) = (arrow.tail.distance(point), arrow.tip.distance(point));
    (to_tail.min(to_tip) <= reach)
        .then_some(Target::ArrowEnd(arrow.ends, if to_tail < to_tip { End::Tail } else { End::Head }))
}

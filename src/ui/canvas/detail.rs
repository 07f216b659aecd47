//! Chooses how much detail to draw for the part of a scene that is in view.

use egui::{Id, Shape, Ui};

use super::camera::Camera;
use super::look::Look;
use super::{graph_view, overview, paint};
use crate::diagram::Item;
use crate::diagram::geometry::{ArrowShape, Scene};
use crate::ui::theme::Colours;

/// Below this zoom no text can be read, and beyond these numbers in view it would be slow to draw.
const SMALLEST_DETAILED_ZOOM: f32 = 0.2;
const MOST_DETAILED_STATES: usize = 130;
const MOST_DETAILED_ITEMS: usize = 900;

pub(super) fn shapes(ui: &mut Ui, id: Id, scene: &Scene, camera: Camera, look: &Look) -> Vec<Shape> {
    let (colours, visible) = (Colours::of(ui), camera.visible_world().expand(20.0));
    let is_shown = |item| !look.hidden.contains(&item);
    let states: Vec<_> =
        scene.states.values().filter(|state| state.enters(visible) && is_shown(Item::State(state.key))).collect();
    let mut arrows: Vec<_> =
        scene.arrows.values().filter(|arrow| arrow.may_enter(visible) && is_shown(Item::Arrow(arrow.ends))).collect();
    let mut shapes = Vec::new();
    for (&key, shape) in scene.notes.iter().filter(|(_, note)| note.rect.intersects(visible)) {
        shapes.extend(paint::note(ui.ctx(), shape, look.pen(scene, Item::Note(key), colours), &camera));
    }
    if camera.zoom < SMALLEST_DETAILED_ZOOM
        || (states.len() > MOST_DETAILED_STATES && states.len() + arrows.len() > MOST_DETAILED_ITEMS)
    {
        shapes.extend(overview::shapes(scene, &states, &arrows, &camera, look, colours));
        return shapes;
    }
    if states.len() + arrows.len() > MOST_DETAILED_ITEMS {
        // Arrows that only pass through the view become faint lines.
        let has_end_in_view =
            |arrow: &&std::sync::Arc<ArrowShape>| [arrow.tail, arrow.tip].iter().any(|&end| visible.contains(end));
        let (mut near, mut passing): (Vec<_>, Vec<_>) = arrows.into_iter().partition(has_end_in_view);
        passing.extend(near.drain(near.len().min(MOST_DETAILED_ITEMS - states.len())..));
        shapes.extend(overview::shapes(scene, &[], &passing, &camera, look, colours));
        arrows = near;
    }
    shapes.extend(graph_view::shapes(ui, id, scene, &states, &arrows, camera, look));
    shapes
}

//! What screen readers are told about a canvas.

use egui::{Response, Sense, Ui, WidgetInfo, WidgetType};

use super::DrawnTab;
use super::camera::Camera;
use crate::diagram::{Diagram, Item, label};

/// When more items than this are in view, the others are reached through the transition table.
const MOST_DESCRIBED: usize = 400;

fn description(diagram: &Diagram, item: Item) -> String {
    match item {
        Item::State(key) => {
            let state = diagram.states.get(&key);
            let initial = if state.is_some_and(|state| state.is_initial) { ", initial" } else { "" };
            let accepting = if state.is_some_and(|state| state.is_final) { ", final" } else { "" };
            format!("State {}{initial}{accepting}", diagram.name(key))
        }
        Item::Arrow(ends) => {
            let symbols = diagram.arrows.get(&ends).map(|arrow| label::text(&arrow.readings)).unwrap_or_default();
            format!("Arrow from {} to {} on {symbols}", diagram.name(ends.from), diagram.name(ends.to))
        }
        Item::Note(key) => format!("Note: {}", diagram.notes.get(&key).map_or("", |note| &note.text)),
    }
}

pub(super) fn describe(ui: &Ui, canvas: &Response, tab: DrawnTab, title: &str, camera: &Camera) {
    let (diagram, scene, selection) = (tab.diagram(), tab.scene(), tab.selection());
    let describe_canvas = |node: &mut egui::accesskit::Node| {
        node.set_role(egui::accesskit::Role::Canvas);
        node.set_label(format!("Diagram {title}"));
        node.set_description(
            selection.only().map(|item| format!("Selected: {}", description(diagram, item))).unwrap_or_default(),
        );
    };
    if ui.ctx().accesskit_node_builder(canvas.id, describe_canvas).is_none() {
        return;
    }
    let states = scene.states.values().map(|state| (Item::State(state.key), state.disc_bounds()));
    let arrows = scene.arrows.values().map(|arrow| (Item::Arrow(arrow.ends), arrow.label_rect()));
    let all = states.chain(arrows).chain(scene.notes.iter().map(|(&key, note)| (Item::Note(key), note.rect)));
    let visible = camera.visible_world();
    for (item, bounds) in all.filter(|(_, bounds)| bounds.intersects(visible)).take(MOST_DESCRIBED) {
        let response = ui.interact(camera.screen_rect(bounds), canvas.id.with(item), Sense::hover());
        response.widget_info(|| {
            WidgetInfo::selected(WidgetType::Other, true, selection.contains(item), description(diagram, item))
        });
        if selection.only() == Some(item) {
            ui.ctx().accesskit_node_builder(canvas.id, |node| node.set_active_descendant(response.id.accesskit_id()));
        }
    }
}

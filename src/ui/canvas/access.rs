//! What screen readers are told about a canvas.

use egui::{Response, Sense, Ui, WidgetInfo, WidgetType};

use crate::diagram::{Item, label};
use crate::ui::tab::Tab;

/// More items in view than this are reached through the transition table.
const MOST_DESCRIBED: usize = 400;

impl Tab {
    fn description(&self, item: Item) -> String {
        let diagram = self.diagram();
        match item {
            Item::State(key) => {
                let (is_initial, is_final) =
                    diagram.states.get(&key).map_or((false, false), |state| (state.is_initial, state.is_final));
                format!(
                    "State {}{}{}",
                    diagram.name(key),
                    if is_initial { ", initial" } else { "" },
                    if is_final { ", final" } else { "" }
                )
            }
            Item::Arrow(ends) => {
                let symbols = diagram.arrows.get(&ends).map(|arrow| label::text(&arrow.readings)).unwrap_or_default();
                format!("Arrow from {} to {} on {symbols}", diagram.name(ends.from), diagram.name(ends.to))
            }
            Item::Note(key) => format!("Note: {}", diagram.notes.get(&key).map_or("", |note| &note.text)),
        }
    }

    pub(super) fn describe(&self, ui: &Ui, canvas: &Response) {
        let describe_canvas = |node: &mut egui::accesskit::Node| {
            node.set_role(egui::accesskit::Role::Canvas);
            node.set_label(format!("Diagram {}", self.title));
            node.set_description(
                self.selection.only().map(|item| format!("Selected: {}", self.description(item))).unwrap_or_default(),
            );
        };
        if ui.ctx().accesskit_node_builder(canvas.id, describe_canvas).is_none() {
            return;
        }
        let (scene, camera) = (&self.canvas.stage.scene, &self.canvas.view.camera);
        let states = scene.states.values().map(|state| (Item::State(state.key), state.disc_bounds()));
        let arrows = scene.arrows.values().map(|arrow| (Item::Arrow(arrow.ends), arrow.label_rect()));
        let all = states.chain(arrows).chain(scene.notes.iter().map(|(&key, note)| (Item::Note(key), note.rect)));
        let visible = camera.visible_world();
        for (item, bounds) in all.filter(|(_, bounds)| bounds.intersects(visible)).take(MOST_DESCRIBED) {
            let response = ui.interact(camera.screen_rect(bounds), canvas.id.with(item), Sense::hover());
            response.widget_info(|| {
                WidgetInfo::selected(WidgetType::Other, true, self.selection.contains(item), self.description(item))
            });
            if self.selection.only() == Some(item) {
                ui.ctx()
                    .accesskit_node_builder(canvas.id, |node| node.set_active_descendant(response.id.accesskit_id()));
            }
        }
    }
}

//! What lies over the diagram: a gesture's feedback, tooltips, and the welcome of an empty tab.

use egui::{Align, Layout, Pos2, Rect, Response, RichText, Shape, Stroke, StrokeKind, Ui, UiBuilder, vec2};

use super::pointer::RIM_OUTSIDE;
use super::{Canvas, DrawnTab, Gesture, Target, paint};
use crate::automaton::clipped;
use crate::diagram::geometry::{Scene, arrowhead, loop_preview};
use crate::diagram::{Item, Key, Mark, Marks, label};
use crate::ui::theme::Colours;
use crate::workspace::examples::EXAMPLES;
use crate::workspace::{Command, FileCommand};

impl Canvas {
    pub(super) fn show_overlay(
        &self,
        ui: &mut Ui,
        tab: DrawnTab,
        response: &Response,
        marks: &Marks,
        commands: &mut Vec<Command>,
    ) {
        self.paint_gesture(ui, tab.scene());
        if tab.drawing.stage().is_waiting() {
            ui.put(Rect::from_center_size(response.rect.center(), vec2(32.0, 32.0)), egui::Spinner::new());
        } else if tab.diagram().states.is_empty()
            && tab.diagram().notes.is_empty()
            && tab.automaton.derivation.is_none()
        {
            show_welcome(ui, response.rect, commands);
        }
        if self.gesture == Gesture::Idle
            && let Some(tooltip) = self.hovered().and_then(|item| self.tooltip(tab, item, marks))
        {
            response.clone().on_hover_text_at_pointer(clipped(&tooltip, 2_000));
        }
    }

    /// What the drawing leaves out about an item.
    fn tooltip(&self, tab: DrawnTab, item: Item, marks: &Marks) -> Option<String> {
        let scene = tab.scene();
        match item {
            Item::State(key) => {
                let state = scene.states.get(&key)?;
                match marks.get(&key) {
                    Some(Mark::Dropped(dropped)) => {
                        Some(format!("{} is dropped: it is {}", state.name, dropped.reason()))
                    }
                    _ if state.is_trap => Some(format!("{} is a trap: no word leaves it", state.name)),
                    _ => (state.text.lines.concat() != *state.name || self.view.camera.zoom < 0.5)
                        .then(|| state.name.to_string()),
                }
            }
            Item::Arrow(ends) => {
                let whole = label::text(&tab.diagram().arrows.get(&ends)?.readings);
                (scene.arrows.get(&ends)?.label.lines.concat() != whole).then_some(whole)
            }
            Item::Note(_) => None,
        }
    }

    fn paint_gesture(&self, ui: &Ui, scene: &Scene) {
        let (camera, colours) = (&self.view.camera, Colours::of(ui));
        let (painter, pointer) =
            (ui.painter_at(camera.rect), ui.input(|input| input.pointer.latest_pos()).unwrap_or_default());
        match (&self.gesture, self.target) {
            (Gesture::Idle, Some(Target::Rim(key))) if let Some(state) = scene.states.get(&key) => {
                let center = camera.screen_from_world(state.center);
                painter.circle_stroke(
                    center,
                    state.radius * camera.zoom,
                    Stroke::new(RIM_OUTSIDE * 0.7, colours.accent.gamma_multiply(0.3)),
                );
                painter.circle_filled(
                    center + (pointer - center).normalized() * state.radius * camera.zoom,
                    4.5,
                    colours.accent,
                );
            }
            (Gesture::Drawing { from }, _) => {
                let point = camera.world_from_screen(pointer);
                let to = scene.state_at(point, 24.0).map(|state| state.key);
                painter.extend(self.arrow_preview(scene, *from, to, point, colours));
            }
            (Gesture::Aiming { from, to }, _) => {
                painter.extend(self.arrow_preview(scene, *from, Some(*to), Pos2::ZERO, colours))
            }
            (Gesture::Moving { guides: [x, y], .. }, _) => {
                let (stroke, at) = (
                    Stroke::new(1.0, colours.accent.gamma_multiply(0.6)),
                    camera.screen_from_world(Pos2::new(x.unwrap_or(0.0), y.unwrap_or(0.0))),
                );
                if x.is_some() {
                    painter.vline(at.x, camera.rect.y_range(), stroke);
                }
                if y.is_some() {
                    painter.hline(camera.rect.x_range(), at.y, stroke);
                }
            }
            (Gesture::Selecting { corner, .. }, _) => {
                let area = Rect::from_two_pos(camera.screen_from_world(*corner), pointer);
                painter.rect(
                    area,
                    0.0,
                    colours.accent.gamma_multiply(0.1),
                    Stroke::new(1.0, colours.accent),
                    StrokeKind::Inside,
                );
            }
            _ => {}
        }
    }

    /// The arrow that letting go would make: to a state, or to a new one at `point`.
    fn arrow_preview(&self, scene: &Scene, from: Key, to: Option<Key>, point: Pos2, colours: Colours) -> Vec<Shape> {
        const NEW_RADIUS: f32 = 22.0;
        let camera = &self.view.camera;
        let Some(source) = scene.states.get(&from) else { return Vec::new() };
        let (center, radius) =
            to.and_then(|to| scene.states.get(&to)).map_or((point, NEW_RADIUS), |state| (state.center, state.radius));
        let forward = (center - source.center).normalized();
        let points =
            if to == Some(from) { loop_preview(source) } else { vec![source.rim(forward), center - forward * radius] };
        let head = arrowhead(points[points.len() - 2], points[points.len() - 1])
            .map(|corner| camera.screen_from_world(corner));
        let stroke = Stroke::new(2.0, colours.accent);
        let ring = if to.is_some() { stroke } else { Stroke::new(1.5, colours.accent.gamma_multiply(0.45)) };
        vec![
            Shape::line(points.into_iter().map(|point| camera.screen_from_world(point)).collect(), stroke),
            paint::head(head, colours.accent),
            Shape::circle_stroke(camera.screen_from_world(center), radius * camera.zoom, ring),
        ]
    }
}

/// An empty tab teaches the three gestures and offers the examples.
fn show_welcome(ui: &mut Ui, rect: Rect, commands: &mut Vec<Command>) {
    let area = Rect::from_center_size(rect.center(), vec2(rect.width().min(520.0), 300.0));
    let mut ui = ui.new_child(UiBuilder::new().max_rect(area).layout(Layout::top_down(Align::Center)));
    ui.set_clip_rect(rect);
    for (gesture, effect) in [
        ("Double-click the canvas", "to make a state"),
        ("Drag from a state's rim", "to draw an arrow, then type a,b and Enter"),
        ("Double-click a state", "to make it final"),
    ] {
        ui.label(RichText::new(gesture).size(17.0));
        ui.label(RichText::new(effect).weak());
        ui.add_space(10.0);
    }
    ui.add_space(8.0);
    ui.label(RichText::new("Or start from an example").weak());
    for example in EXAMPLES.iter().take(4) {
        if ui.link(example.title).clicked() {
            commands.push(Command::File(FileCommand::OpenExample(example)));
        }
    }
}

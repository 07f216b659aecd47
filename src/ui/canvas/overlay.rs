//! What lies over the diagram: a gesture's feedback, tooltips, and the welcome of an empty tab.

use egui::{Align, Layout, Pos2, Rect, Response, RichText, Shape, Stroke, StrokeKind, Ui, UiBuilder, vec2};

use super::target::RIM_OUTSIDE;
use super::{Canvas, DrawnTab, End, Gesture, Target, paint};
use crate::automaton::clipped;
use crate::diagram::geometry::{Scene, arrowhead, loop_preview};
use crate::diagram::{Ends, Item, Lettering, Mark, Marks, label};
use crate::ui::theme;
use crate::ui::theme::Colours;
use crate::workspace::drawing::ArrowTarget;
use crate::workspace::examples::EXAMPLES;
use crate::workspace::{Command, DialogCommand, DialogRequest, FileCommand};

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
        self.paint_handles(ui, tab);
        if tab.drawing.stage().is_waiting() {
            ui.put(Rect::from_center_size(response.rect.center(), vec2(32.0, 32.0)), egui::Spinner::new());
        } else if tab.diagram().states.is_empty()
            && tab.diagram().notes.is_empty()
            && tab.automaton.derivation.is_none()
        {
            show_welcome(ui, response.rect, tab.automaton.homework.is_some(), commands);
        }
        if self.gesture == Gesture::Idle
            && let Some(tooltip) = self.hovered().and_then(|item| self.tooltip(tab, item, marks))
        {
            let lettering =
                if let Some(Item::State(_)) = self.hovered() { theme::lettering(ui.ctx()) } else { Lettering::AsTyped };
            response.clone().on_hover_text_at_pointer(lettering.apply(&clipped(&tooltip, 2_000)));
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
                    _ => state.full_name().or_else(|| (self.view.camera.zoom < 0.5).then(|| state.name.to_string())),
                }
            }
            Item::Arrow(ends) => {
                let whole = label::text(&tab.diagram().arrows.get(&ends)?.readings);
                scene.arrows.get(&ends)?.label.lines.last()?.ends_with('…').then_some(whole)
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
            (&Gesture::Drawing { from } | &Gesture::Reconnecting(Ends { from, .. }, End::Head), _) => {
                painter.extend(self.arrow_preview(
                    scene,
                    [ArrowTarget::State(from), self.arrow_target(scene, pointer)],
                    colours,
                ));
            }
            (&Gesture::Reconnecting(Ends { to, .. }, End::Tail), _) => {
                painter.extend(self.arrow_preview(
                    scene,
                    [self.arrow_target(scene, pointer), ArrowTarget::State(to)],
                    colours,
                ));
            }
            (&Gesture::Aiming { from, to }, _) => {
                painter.extend(self.arrow_preview(scene, [ArrowTarget::State(from), to], colours))
            }
            (&Gesture::Moving { anchor: Item::State(from), onto: Some(to), .. }, _) => {
                painter.extend(self.arrow_preview(scene, [from, to].map(ArrowTarget::State), colours));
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

    /// The ends of the selected arrow, and the end under the pointer, can be dragged.
    fn paint_handles(&self, ui: &Ui, tab: DrawnTab) {
        let (camera, colours) = (&self.view.camera, Colours::of(ui));
        let pointed_at = match self.target {
            Some(Target::ArrowEnd(ends, end)) => {
                tab.scene().arrows.get(&ends).map(|arrow| if end == End::Tail { arrow.tail } else { arrow.tip })
            }
            _ => None,
        };
        let selected = tab.selected_arrow().into_iter().flat_map(|arrow| [arrow.tail, arrow.tip]);
        for point in selected.chain(pointed_at).filter(|_| self.gesture == Gesture::Idle && tab.typing().is_none()) {
            ui.painter_at(camera.rect).circle(
                camera.screen_from_world(point),
                4.0,
                colours.paper,
                Stroke::new(2.0, colours.accent),
            );
        }
    }

    /// The arrow that letting go would make, with a ring round the end that is being chosen.
    fn arrow_preview(&self, scene: &Scene, ends: [ArrowTarget; 2], colours: Colours) -> Vec<Shape> {
        const NEW_RADIUS: f32 = 22.0;
        let camera = &self.view.camera;
        let disc = |end| match end {
            ArrowTarget::State(key) => scene.states.get(&key).map(|state| (state.center, state.radius)),
            ArrowTarget::NewState(place) => {
                Some((place, if matches!(self.gesture, Gesture::Reconnecting(..)) { 0.0 } else { NEW_RADIUS }))
            }
        };
        let [Some(from), Some(to)] = ends.map(disc) else { return Vec::new() };
        let forward = (to.0 - from.0).normalized();
        let points = match ends {
            [ArrowTarget::State(key), other] if other == ends[0] => loop_preview(&scene.states[&key]),
            _ => vec![from.0 + forward * from.1, to.0 - forward * to.1],
        };
        let head = arrowhead(points[points.len() - 2], points[points.len() - 1])
            .map(|corner| camera.screen_from_world(corner));
        let (center, radius) = if matches!(self.gesture, Gesture::Reconnecting(_, End::Tail)) { from } else { to };
        let stroke = Stroke::new(2.0, colours.accent);
        let ring = if let ArrowTarget::NewState(_) = ends[1] {
            Stroke::new(1.5, colours.accent.gamma_multiply(0.45))
        } else {
            stroke
        };
        vec![
            Shape::line(points.into_iter().map(|point| camera.screen_from_world(point)).collect(), stroke),
            paint::head(head, colours.accent),
            Shape::circle_stroke(camera.screen_from_world(center), radius * camera.zoom, ring),
        ]
    }
}

/// An empty tab teaches the first gestures and, unless it waits for the answer to an exercise, offers the examples.
fn show_welcome(ui: &mut Ui, rect: Rect, is_answer: bool, commands: &mut Vec<Command>) {
    let area = Rect::from_center_size(
        rect.center(),
        vec2(rect.width().min(520.0), rect.height().min(if is_answer { 220.0 } else { 390.0 })),
    );
    let mut ui = ui.new_child(UiBuilder::new().max_rect(area).layout(Layout::top_down(Align::Center)));
    ui.set_clip_rect(rect);
    for (gesture, effect) in [
        ("Double-click the canvas", "to make a state"),
        ("Drag from a state's rim", "to draw an arrow, then type a,b and Enter"),
        ("Drag from the rim out and back", "to draw a loop"),
        ("Double-click a state", "to make it final; click it and type to rename it"),
    ] {
        ui.label(RichText::new(gesture).size(17.0));
        ui.label(RichText::new(effect).weak());
        ui.add_space(6.0);
    }
    if is_answer {
        return;
    }
    ui.add_space(8.0);
    if ui.link("Or solve the built-in exercises").clicked() {
        commands.push(Command::File(FileCommand::OpenExercises));
    }
    if ui.link("Or type a regular expression").clicked() {
        commands.push(Command::Dialog(DialogCommand::Open(DialogRequest::Expression)));
    }
    ui.label(RichText::new("Or start from an example").weak());
    for example in EXAMPLES.chunk_by(|a, b| a.topic == b.topic).map(|topic| &topic[0]).take(3) {
        if ui.link(example.title).clicked() {
            commands.push(Command::File(FileCommand::OpenExample(example)));
        }
    }
}

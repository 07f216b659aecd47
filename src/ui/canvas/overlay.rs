//! What lies over the diagram: a gesture's feedback, a notice, the first lesson and the context menu.

use egui::{Align, Frame, Layout, Pos2, Rect, Response, RichText, Shape, Stroke, StrokeKind, Ui, UiBuilder, vec2};

use super::pointer::RIM_OUTSIDE;
use super::{Gesture, Target, paint};
use crate::diagram::geometry::{arrowhead, loop_preview};
use crate::diagram::{Item, Key, Mark, Marks};
use crate::layout::Style;
use crate::operations::Operation;
use crate::ui::actions::{self, Action, TabActions};
use crate::ui::tab::Tab;
use crate::ui::theme::Colours;
use crate::ui::widgets::{clipped, menu_row, sign_button};
use crate::workspace::Command;
use crate::workspace::drawing::Edit;
use crate::workspace::examples::EXAMPLES;

impl Tab {
    pub(super) fn paint_overlay(
        &mut self,
        ui: &mut Ui,
        response: &Response,
        marks: &Marks,
        commands: &mut Vec<Command>,
    ) {
        self.paint_gesture(ui);
        if self.canvas.stage.is_waiting() {
            ui.put(Rect::from_center_size(response.rect.center(), vec2(32.0, 32.0)), egui::Spinner::new());
        } else if self.diagram().states.is_empty() && self.diagram().notes.is_empty() && self.derivation.is_none() {
            lesson(ui, response.rect, commands);
        }
        self.show_notice(ui, response.rect, commands);
        if let (Gesture::Idle, Some(tip)) =
            (&self.canvas.gesture, self.canvas.hovered().and_then(|item| self.tooltip(item, marks)))
        {
            response.clone().on_hover_text_at_pointer(clipped(&tip, 2_000));
        }
    }

    /// What the drawing leaves out about an item.
    fn tooltip(&self, item: Item, marks: &Marks) -> Option<String> {
        let scene = &self.canvas.stage.scene;
        match item {
            Item::State(key) => {
                let state = scene.states.get(&key)?;
                match marks.get(&key) {
                    Some(Mark::Dropped(dropped)) => {
                        Some(format!("{} is dropped: it is {}", state.name, dropped.reason()))
                    }
                    _ if state.is_trap => Some(format!("{} is a trap: no word leaves it", state.name)),
                    _ => (state.text.lines.concat() != *state.name || self.canvas.view.camera.zoom < 0.5)
                        .then(|| state.name.to_string()),
                }
            }
            Item::Arrow(ends) => {
                let whole = crate::diagram::label::text(&self.diagram().arrows.get(&ends)?.readings);
                (scene.arrows.get(&ends)?.label.lines.concat() != whole).then_some(whole)
            }
            Item::Note(_) => None,
        }
    }

    fn paint_gesture(&self, ui: &Ui) {
        let (camera, colours) = (&self.canvas.view.camera, Colours::of(ui));
        let (painter, pointer) =
            (ui.painter_at(camera.rect), ui.input(|input| input.pointer.latest_pos()).unwrap_or_default());
        match (&self.canvas.gesture, self.canvas.target) {
            (Gesture::Idle, Some(Target::Rim(key))) if let Some(state) = self.canvas.stage.scene.states.get(&key) => {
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
                let to = self.canvas.stage.scene.state_at(point, 24.0).map(|state| state.key);
                painter.extend(self.promised_arrow(*from, to, point, colours));
            }
            (Gesture::Aiming { from, to }, _) => {
                painter.extend(self.promised_arrow(*from, Some(*to), Pos2::ZERO, colours))
            }
            (Gesture::Moving { guides: [x, y], .. }, _) => {
                let (stroke, at) = (
                    Stroke::new(1.0, colours.accent.gamma_multiply(0.6)),
                    camera.screen_from_world(Pos2::new(x.unwrap_or(0.0), y.unwrap_or(0.0))),
                );
                x.map(|_| painter.vline(at.x, camera.rect.y_range(), stroke));
                y.map(|_| painter.hline(camera.rect.x_range(), at.y, stroke));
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
    fn promised_arrow(&self, from: Key, to: Option<Key>, point: Pos2, colours: Colours) -> Vec<Shape> {
        const NEW_RADIUS: f32 = 22.0;
        let (scene, camera) = (&self.canvas.stage.scene, &self.canvas.view.camera);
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

    pub fn show_notice(&mut self, ui: &mut Ui, rect: Rect, commands: &mut Vec<Command>) {
        let Some(notice) = self.notice.clone() else { return };
        let colours = Colours::of(ui);
        let area = egui::Area::new(self.canvas.id().with("notice"))
            .order(egui::Order::Middle)
            .pivot(egui::Align2::LEFT_BOTTOM);
        area.fixed_pos(rect.left_bottom() + vec2(10.0, -10.0)).show(ui.ctx(), |ui| {
            Frame::new()
                .fill(colours.note)
                .stroke(Stroke::new(1.0, colours.muted))
                .corner_radius(5)
                .inner_margin(8)
                .show(ui, |ui| {
                    ui.set_max_width((rect.width() - 40.0).clamp(100.0, 620.0));
                    ui.add(egui::Label::new(&notice.text).wrap());
                    ui.horizontal_wrapped(|ui| {
                        let chosen = notice
                            .offers
                            .iter()
                            .filter(|(title, _)| ui.button(title).clicked())
                            .map(|(_, command)| command.clone())
                            .last();
                        if sign_button(ui, "Dismiss", "Dismiss").clicked() || chosen.is_some() {
                            self.notice = None;
                        }
                        commands.extend(chosen.into_iter().flat_map(|command| {
                            [Command::Tabs(crate::workspace::TabsCommand::Focus(self.id)), command]
                        }));
                    });
                });
        });
    }

    pub(super) fn context_menu(&self, ui: &mut Ui, commands: &mut Vec<Command>) {
        let (tab, place) = (TabActions(self.id), self.canvas.menu_place);
        let offered = match self.selection.only() {
            Some(Item::State(_)) => vec![
                tab.toggle_initial(),
                tab.toggle_final(),
                tab.rename(),
                tab.caption(),
                tab.new_arrow(),
                tab.copy(),
                tab.delete(),
            ],
            Some(Item::Arrow(_)) => vec![tab.rename(), tab.reset_bend(), tab.delete()],
            Some(Item::Note(_)) => vec![tab.rename(), tab.copy(), tab.delete()],
            None if self.selection.states().next().is_some() => {
                let mut offered = vec![tab.toggle_initial(), tab.toggle_final()];
                offered.extend(Operation::named("merge").map(actions::operate));
                offered.extend([tab.cut(), tab.copy(), tab.delete()]);
                offered
            }
            None if !self.selection.0.is_empty() => vec![tab.reset_bend(), tab.delete()],
            None => vec![
                Action { command: Command::Edit(self.id, Edit::AddState(place)), ..tab.new_state() },
                Action { command: Command::Edit(self.id, Edit::AddNote(place)), ..tab.new_note() },
                actions::paste(),
                tab.select_all(),
                tab.fit(),
                tab.arrange(Style::Automatic),
            ],
        };
        let state = self.selection.states().next().and_then(|key| self.diagram().states.get(&key));
        for action in offered {
            let is_checked = state.is_some_and(|state| match action.command {
                Command::Edit(_, Edit::ToggleInitial) => state.is_initial,
                Command::Edit(_, Edit::ToggleFinal) => state.is_final,
                _ => false,
            });
            if menu_row(ui, &action, is_checked) {
                commands.push(action.command);
            }
        }
    }
}

/// An empty tab teaches the three gestures and offers the examples.
fn lesson(ui: &mut Ui, rect: Rect, commands: &mut Vec<Command>) {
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
    commands.extend(
        EXAMPLES
            .iter()
            .take(4)
            .filter(|example| ui.link(example.title).clicked())
            .map(|example| Command::File(crate::workspace::FileCommand::OpenExample(example))),
    );
}

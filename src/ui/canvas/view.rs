//! A scene on the screen, with its camera. It is drawn anew only when something changed.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use egui::{Color32, FontId, Galley, Id, PointerButton, Rect, Response, Sense, Shape, Ui};

use super::camera::Camera;
use super::detail;
use super::look::Look;
use crate::diagram::Item;
use crate::diagram::geometry::Scene;
use crate::ui::theme;
use crate::ui::theme::Colours;
use crate::workspace::WindowShape;
use crate::workspace::drawing::SceneVersion;

const LEGIBLE_TEXT_SIZE: f32 = 11.0;
const MOST_LEGIBLE_STATES: usize = 30;

pub struct View {
    pub id: Id,
    pub camera: Camera,
    fitting: Fitting,
    drawn: Option<Drawn>,
}

struct Drawn {
    signature: u64,
    /// Drawn text points into the font atlas. egui hands out this same sample until it makes the atlas anew.
    sample: Arc<Galley>,
    shapes: Vec<Shape>,
}

/// A fitted view stays fitted as its pane or scene changes, until the user takes the camera.
#[derive(Clone, Copy, PartialEq)]
enum Fitting {
    Wanted,
    Done(Rect, SceneVersion),
    Off,
}

impl View {
    pub fn new(id: Id) -> Self {
        Self { id, camera: Camera::default(), fitting: Fitting::Wanted, drawn: None }
    }

    pub fn fit(&mut self) {
        self.fitting = Fitting::Wanted;
    }

    pub fn hold_still(&mut self) {
        self.fitting = Fitting::Off;
    }

    pub fn zoom_by(&mut self, factor: f32) {
        self.hold_still();
        self.camera.zoom_at(self.camera.rect.center(), factor);
    }

    /// Moves the camera only if this part of the diagram cannot be read where it is.
    pub fn reveal(&mut self, world: Rect) {
        const READABLE: f32 = 0.45;
        if self.camera.zoom < READABLE || !self.camera.visible_world().contains_rect(world) {
            self.hold_still();
            self.camera.zoom = if self.camera.zoom < READABLE { 1.0 } else { self.camera.zoom };
            self.camera.center_on(world.center());
        }
    }

    pub fn place(&mut self, rect: Rect, scene: &Scene, version: SceneVersion) {
        self.camera.rect = rect;
        if self.fitting != Fitting::Off && self.fitting != Fitting::Done(rect, version) {
            self.camera.fit(scene.bounds());
            self.fitting = Fitting::Done(rect, version);
        }
    }

    /// The text of a small automaton stays legible when it is fitted, and shrinks only further out.
    fn least_text_size(&self, ui: &Ui, scene: &Scene) -> f32 {
        /// The size of text that just fills a state, at a zoom of 1.
        const FILLS_STATE: f32 = 20.0;
        let Camera { rect, zoom, .. } = self.camera;
        if scene.states.len() > MOST_LEGIBLE_STATES {
            return 0.0;
        }
        let size = LEGIBLE_TEXT_SIZE * (zoom / Camera::zoom_to_fit(scene.bounds().size(), rect.size())).min(1.0);
        // In a small window the states can be so small that such text would bury them.
        if ui.ctx().content_rect().width() < WindowShape::NARROW { size.min(FILLS_STATE * zoom) } else { size }
    }

    pub fn scroll_and_zoom(&mut self, response: &Response) {
        let before = self.camera;
        if let Some(pointer) =
            response.ctx.input(|input| input.pointer.hover_pos()).filter(|_| response.contains_pointer())
        {
            let (factor, scroll) = response.ctx.input(|input| (input.zoom_delta(), input.smooth_scroll_delta));
            self.camera.pan += scroll;
            if factor != 1.0 {
                self.camera.zoom_at(pointer, factor);
            }
        }
        if response.dragged_by(PointerButton::Middle) {
            self.camera.pan += response.drag_delta();
        }
        if self.camera != before {
            self.hold_still();
        }
    }

    pub fn paint(&mut self, ui: &mut Ui, scene: &Scene, version: SceneVersion, look: &Look) {
        self.camera.least_text_size = self.least_text_size(ui, scene);
        let Camera { rect, pan, zoom, least_text_size } = self.camera;
        let sample = ui.painter().layout_no_wrap("a".to_owned(), FontId::default(), Color32::PLACEHOLDER);
        let mut hasher = foldhash::fast::FixedState::default().build_hasher();
        [rect.min.x, rect.min.y, rect.max.x, rect.max.y, pan.x, pan.y, zoom, least_text_size, ui.pixels_per_point()]
            .map(f32::to_bits)
            .hash(&mut hasher);
        (version, look, Colours::of(ui), theme::lettering(ui.ctx())).hash(&mut hasher);
        let signature = hasher.finish();
        if self.drawn.as_ref().is_none_or(|drawn| drawn.signature != signature || !Arc::ptr_eq(&drawn.sample, &sample))
        {
            self.drawn =
                Some(Drawn { signature, sample, shapes: detail::shapes(ui, self.id, scene, self.camera, look) });
        }
        let painter = ui.painter_at(rect);
        painter.rect_filled(rect, 0.0, Colours::of(ui).paper);
        painter.extend(self.drawn.iter().flat_map(|drawn| &drawn.shapes).cloned());
    }

    /// Shows a scene that can be looked at but not edited.
    pub fn show(&mut self, ui: &mut Ui, rect: Rect, scene: &Scene, version: SceneVersion, look: &Look) -> Response {
        let response = ui.interact(rect, self.id, Sense::CLICK | Sense::DRAG);
        self.place(rect, scene, version);
        self.scroll_and_zoom(&response);
        if response.dragged_by(PointerButton::Primary) {
            self.hold_still();
            self.camera.pan += response.drag_delta();
        }
        self.paint(ui, scene, version, look);
        let state =
            response.hover_pos().and_then(|pointer| scene.state_at(self.camera.world_from_screen(pointer), 0.0));
        match state.filter(|state| !look.hidden.contains(&Item::State(state.key))).and_then(|state| state.full_name()) {
            Some(name) => response.on_hover_text_at_pointer(theme::lettering(ui.ctx()).apply(&name)),
            None => response,
        }
    }
}

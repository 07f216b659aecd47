//! Between the diagram's coordinates and the screen's.

use egui::{Pos2, Rect, Vec2};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// The part of the screen that shows the diagram.
    pub rect: Rect,
    /// Where the diagram's origin is, from the top left corner of `rect`.
    pub pan: Vec2,
    pub zoom: f32,
    /// Names and labels are drawn no smaller than this, as far as their places allow.
    pub least_text_size: f32,
}

impl Default for Camera {
    fn default() -> Self {
        Self { rect: Rect::ZERO, pan: Vec2::ZERO, zoom: 1.0, least_text_size: 0.0 }
    }
}

impl Camera {
    const ZOOMS: std::ops::RangeInclusive<f32> = 0.000_2..=5.0;
    /// A small diagram is not blown up further than this to fill the view.
    const LARGEST_FIT: f32 = 1.5;

    pub fn screen_from_world(&self, point: Pos2) -> Pos2 {
        self.rect.min + self.pan + point.to_vec2() * self.zoom
    }

    pub fn world_from_screen(&self, point: Pos2) -> Pos2 {
        ((point - self.rect.min - self.pan) / self.zoom).to_pos2()
    }

    pub fn screen_rect(&self, world: Rect) -> Rect {
        Rect::from_min_max(self.screen_from_world(world.min), self.screen_from_world(world.max))
    }

    pub fn visible_world(&self) -> Rect {
        Rect::from_min_max(self.world_from_screen(self.rect.min), self.world_from_screen(self.rect.max))
    }

    pub fn zoom_at(&mut self, screen_point: Pos2, factor: f32) {
        let fixed = self.world_from_screen(screen_point);
        self.zoom = (self.zoom * factor).clamp(*Self::ZOOMS.start(), *Self::ZOOMS.end());
        self.pan += screen_point - self.screen_from_world(fixed);
    }

    pub fn center_on(&mut self, world_point: Pos2) {
        self.pan += self.rect.center() - self.screen_from_world(world_point);
    }

    /// The zoom at which a diagram of this size fits into this room.
    pub fn zoom_to_fit(diagram: Vec2, room: Vec2) -> f32 {
        let margin = (room.min_elem() * 0.03).min(28.0);
        let zooms = (room - Vec2::splat(2.0 * margin)) / (diagram + Vec2::splat(20.0));
        zooms.min_elem().clamp(*Self::ZOOMS.start(), Self::LARGEST_FIT)
    }

    /// The size on the screen of a name or a label.
    pub fn text_size(&self, font_size: f32) -> f32 {
        const MOST_ENLARGED: f32 = 2.2;
        let scaled = font_size * self.zoom;
        self.least_text_size.clamp(scaled, scaled * MOST_ENLARGED)
    }

    pub fn fit(&mut self, world: Rect) {
        let is_empty = world == Rect::ZERO;
        self.zoom = if is_empty { 1.0 } else { Self::zoom_to_fit(world.size(), self.rect.size()) };
        self.center_on(world.center());
    }
}

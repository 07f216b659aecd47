//! The shapes of states, arrows and notes on the screen.

use egui::epaint::PathStroke;
use egui::{Align2, Color32, Context, FontId, Pos2, Rect, Shape, Stroke, pos2};

use super::camera::Camera;
use super::look::Pen;
use crate::diagram::Mark;
use crate::diagram::geometry::{
    ArrowShape, BADGE_RADIUS, Badge, FINAL_RING, LINE_WIDTH, NoteShape, StateShape, TextBlock, arrowhead,
};

const SMALLEST_TEXT: f32 = 4.0;

/// Sizes are rounded, since each one takes room in the font atlas.
fn font(size: f32) -> FontId {
    FontId::proportional(if size < 16.0 { (size * 2.0).round() / 2.0 } else { size.round() })
}

fn line_of_text(ctx: &Context, text: &str, anchor: Align2, at: Pos2, size: f32, colour: Color32) -> Shape {
    ctx.fonts_mut(|fonts| Shape::text(fonts, at, anchor, text, font(size), colour))
}

fn text(ctx: &Context, block: &TextBlock, center: Pos2, colour: Color32, camera: &Camera, shapes: &mut Vec<Shape>) {
    let size = block.font_size * camera.zoom;
    if size >= SMALLEST_TEXT && camera.visible_world().intersects(block.rect_around(center)) {
        let line = |(line, y)| {
            line_of_text(ctx, line, Align2::CENTER_CENTER, camera.screen_from_world(pos2(center.x, y)), size, colour)
        };
        shapes.extend(block.lines_around(center.y).map(line));
    }
}

fn stroke(pen: Pen, camera: &Camera) -> Stroke {
    Stroke::new((pen.width * camera.zoom).max(pen.width * 0.6), pen.line)
}

pub(super) fn head(corners: [Pos2; 3], colour: Color32) -> Shape {
    Shape::convex_polygon(corners.to_vec(), colour, Stroke::NONE)
}

pub(super) fn state(ctx: &Context, state: &StateShape, pen: Pen, mark: Option<&Mark>, camera: &Camera) -> Vec<Shape> {
    let (center, radius, stroke) =
        (camera.screen_from_world(state.center), state.radius * camera.zoom, stroke(pen, camera));
    let mut shapes =
        Vec::from_iter(pen.glow.map(|glow| Shape::circle_filled(center, radius + 7.0 * camera.zoom.max(0.6), glow)));
    // egui strokes a circle on its outside.
    shapes
        .push(egui::epaint::CircleShape { center, radius: radius - stroke.width / 2.0, fill: pen.fill, stroke }.into());
    let thin = Stroke { width: stroke.width * LINE_WIDTH / pen.width, ..stroke };
    shapes.extend(
        state
            .is_final
            .then(|| Shape::circle_stroke(center, radius - FINAL_RING * camera.zoom - stroke.width / 2.0, thin)),
    );
    if let Some([tail, tip]) = state.start_arrow() {
        shapes
            .push(Shape::line_segment([tail, tail.lerp(tip, 0.8)].map(|point| camera.screen_from_world(point)), thin));
        shapes.push(head(arrowhead(tail, tip).map(|point| camera.screen_from_world(point)), pen.line));
    }
    text(ctx, &state.text, state.center, pen.text, camera, &mut shapes);
    if let Some((caption, center)) = &state.caption {
        text(ctx, caption, *center, pen.text, camera, &mut shapes);
    }
    if let Some((remark, center)) = mark.and_then(|mark| state.remark(mark)) {
        shapes.push(Shape::rect_filled(
            camera.screen_rect(remark.rect_around(center)),
            2.0,
            pen.colours.paper.gamma_multiply(0.85),
        ));
        text(ctx, &remark, center, pen.colours.muted, camera, &mut shapes);
    }
    if let Some(Badge { class, center, text: number }) = mark.and_then(|mark| state.badge(mark)) {
        let [red, green, blue] = class.rgb();
        let stroke = Stroke { color: Color32::from_rgb(red, green, blue), ..thin };
        let (radius, fill) = ((BADGE_RADIUS - 0.75) * camera.zoom, pen.colours.tint(class));
        shapes
            .push(egui::epaint::CircleShape { center: camera.screen_from_world(center), radius, fill, stroke }.into());
        text(ctx, &number, center, pen.colours.ink, camera, &mut shapes);
    }
    shapes
}

pub(super) fn arrow(ctx: &Context, arrow: &ArrowShape, pen: Pen, camera: &Camera) -> Vec<Shape> {
    let (visible, stroke) = (camera.visible_world().expand(10.0), stroke(pen, camera));
    let mut shapes = Vec::new();
    let is_visible = |curve: &crate::diagram::geometry::Cubic| curve.bounds().intersects(visible);
    for run in arrow.curves.split(|curve| !is_visible(curve)).filter(|run| !run.is_empty()) {
        let points = [run[0].0[0]].into_iter().chain(run.iter().flat_map(|curve| curve.flattened(0.08 / camera.zoom)));
        let points: Vec<Pos2> = points.map(|point| camera.screen_from_world(point)).collect();
        shapes.extend(pen.glow.map(|glow| Shape::line(points.clone(), PathStroke::new(stroke.width * 3.0, glow))));
        shapes.push(Shape::line(points, stroke));
    }
    let [tip, left, right] = arrow.head().map(|point| camera.screen_from_world(point));
    let grown = if pen.glow.is_some() { 1.25 } else { 1.0 };
    shapes.push(head([tip, tip.lerp(left, grown), tip.lerp(right, grown)], pen.line));
    text(ctx, &arrow.label, arrow.label_center, pen.text, camera, &mut shapes);
    shapes
}

pub(super) fn note(ctx: &Context, note: &NoteShape, pen: Pen, camera: &Camera) -> Vec<Shape> {
    let rect: Rect = camera.screen_rect(note.rect);
    let mut shapes = vec![Shape::rect_filled(rect, 3.0, pen.colours.note)];
    if pen.width > LINE_WIDTH {
        shapes.push(Shape::rect_stroke(rect, 3.0, stroke(pen, camera), egui::StrokeKind::Outside));
    }
    let size = note.text.font_size * camera.zoom;
    let line = |(line, y)| {
        let at = camera.screen_from_world(pos2(note.rect.left() + NoteShape::PADDING, y));
        line_of_text(ctx, line, Align2::LEFT_CENTER, at, size, pen.text)
    };
    shapes.extend(note.text.lines_around(note.rect.center().y).filter(|_| size >= SMALLEST_TEXT).map(line));
    shapes
}

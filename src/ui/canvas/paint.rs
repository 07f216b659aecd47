//! The shapes of states, arrows and notes on the screen.

use egui::epaint::PathStroke;
use egui::{Align2, Color32, Context, FontId, Pos2, Rect, Shape, Stroke, vec2};

use super::camera::Camera;
use super::look::Pen;
use crate::diagram::Mark;
use crate::diagram::geometry::{
    ArrowShape, BADGE_RADIUS, Badge, FINAL_RING, LINE_WIDTH, NoteShape, Polyline, StateShape, TextBlock, arrowhead,
};
use crate::ui::theme;

const SMALLEST_TEXT: f32 = 4.0;

/// Sizes are rounded, since each one takes room in the font atlas.
fn font(size: f32) -> FontId {
    FontId::proportional(if size < 16.0 { (size * 2.0).round() / 2.0 } else { size.round() })
}

fn line_of_text(ctx: &Context, text: &str, anchor: Align2, at: Pos2, size: f32, colour: Color32) -> Shape {
    ctx.fonts_mut(|fonts| Shape::text(fonts, at, anchor, text, font(size), colour))
}

fn text(ctx: &Context, block: &TextBlock, center: Pos2, colour: Color32, camera: &Camera, shapes: &mut Vec<Shape>) {
    let size = camera.text_size(block.font_size);
    if size >= SMALLEST_TEXT && camera.visible_world().intersects(block.rect_around(center)) {
        let middle = camera.screen_from_world(center);
        let line = |(line, y)| {
            line_of_text(ctx, line, Align2::CENTER_CENTER, middle + vec2(0.0, y * size / block.font_size), size, colour)
        };
        shapes.extend(block.lines_around(0.0).map(line));
    }
}

/// Text that is drawn larger than the zoom makes it moves away from what it stands beside.
fn clear_of(beside: impl FnOnce() -> Pos2, block: &TextBlock, center: Pos2, camera: &Camera) -> Pos2 {
    let growth = camera.text_size(block.font_size) / (block.font_size * camera.zoom) - 1.0;
    if growth > 0.0 { center + (center - beside()).normalized() * block.size * growth * 0.45 } else { center }
}

fn nearest_on(line: &Polyline, point: Pos2) -> Pos2 {
    let samples = (0..=20).map(|step| line.at(step as f32 / 20.0).0);
    samples.min_by(|a, b| a.distance_sq(point).total_cmp(&b.distance_sq(point))).unwrap_or(point)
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
    text(ctx, &state.text.lettered(theme::lettering(ctx)), state.center, pen.text, camera, &mut shapes);
    if let Some((caption, center)) = &state.caption {
        text(ctx, caption, clear_of(|| state.center, caption, *center, camera), pen.text, camera, &mut shapes);
    }
    if let Some((remark, center)) = mark.and_then(|mark| state.remark(mark)) {
        shapes.push(Shape::rect_filled(
            camera.screen_rect(remark.rect_around(center)),
            2.0,
            pen.colours.paper.gamma_multiply(0.85),
        ));
        text(ctx, &remark, clear_of(|| state.center, &remark, center, camera), pen.colours.muted, camera, &mut shapes);
    }
    if let Some(Badge { class, center, text: number }) = mark.and_then(|mark| state.badge(mark)) {
        let [red, green, blue] = class.rgb();
        let stroke = Stroke { color: Color32::from_rgb(red, green, blue), ..thin };
        let (radius, fill) = ((BADGE_RADIUS - 0.75) * camera.zoom, pen.colours.tint(class));
        shapes
            .push(egui::epaint::CircleShape { center: camera.screen_from_world(center), radius, fill, stroke }.into());
        // The number must stay inside its dot.
        text(ctx, &number, center, pen.colours.ink, &Camera { least_text_size: 0.0, ..*camera }, &mut shapes);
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
    let center = clear_of(|| nearest_on(&arrow.outline, arrow.label_center), &arrow.label, arrow.label_center, camera);
    text(ctx, &arrow.label, center, pen.text, camera, &mut shapes);
    shapes
}

pub(super) fn note(ctx: &Context, note: &NoteShape, pen: Pen, camera: &Camera) -> Vec<Shape> {
    let (scaled, size) = (camera.screen_rect(note.rect), camera.text_size(note.text.font_size));
    let (scale, middle) = (size / note.text.font_size, note.rect.height() / 2.0);
    let line = |(line, y)| {
        line_of_text(ctx, line, Align2::LEFT_CENTER, scaled.min + vec2(NoteShape::PADDING, y) * scale, size, pen.text)
    };
    let lines: Vec<Shape> = note.text.lines_around(middle).filter(|_| size >= SMALLEST_TEXT).map(line).collect();
    // Sizes are rounded, so the letters can take more room than was measured.
    let written = lines.iter().map(|line| line.visual_bounding_rect().expand(NoteShape::PADDING * scale));
    let rect = written.filter(Rect::is_positive).fold(scaled, Rect::union);
    let mut shapes = vec![Shape::rect_filled(rect, 3.0, pen.colours.note)];
    if pen.width > LINE_WIDTH {
        shapes.push(Shape::rect_stroke(rect, 3.0, stroke(pen, camera), egui::StrokeKind::Outside));
    }
    shapes.extend(lines);
    shapes
}

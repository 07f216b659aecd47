//! The shapes of states, arrows and notes on the screen.

use std::collections::BTreeSet;

use egui::epaint::PathStroke;
use egui::{Align2, Color32, Context, FontId, Id, Pos2, Rect, Shape, Stroke, Ui, pos2};

use super::camera::Camera;
use super::{graph_view, overview};
use crate::diagram::geometry::{
    ArrowShape, BADGE_RADIUS, FINAL_RING, LINE_WIDTH, NoteShape, Scene, StateShape, TextBlock, arrowhead,
};
use crate::diagram::{Item, Mark, Marks};
use crate::ui::theme::Colours;

/// Below this zoom no text can be read, and beyond these numbers in view it would be slow to draw.
const SMALLEST_DETAILED_ZOOM: f32 = 0.2;
const MOST_DETAILED_STATES: usize = 130;
const MOST_DETAILED_ITEMS: usize = 900;
const SMALLEST_TEXT: f32 = 4.0;

/// What is picked out in a scene.
#[derive(Hash)]
pub struct Look<'a> {
    pub selected: &'a BTreeSet<Item>,
    pub hovered: Option<Item>,
    pub lit: &'a BTreeSet<Item>,
    pub marks: &'a Marks,
    pub hidden: &'a BTreeSet<Item>,
}

/// How one item is drawn.
#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub line: Color32,
    pub text: Color32,
    pub fill: Color32,
    /// Lit and selected items also differ by their width and glow, not by colour alone.
    pub width: f32,
    pub glow: Option<Color32>,
    pub colours: Colours,
}

impl Look<'_> {
    pub(super) fn pen(&self, scene: &Scene, item: Item, colours: Colours) -> Pen {
        let (is_muted, class) = match item {
            Item::State(key) => (scene.is_muted(key, self.marks), self.marks.get(&key).and_then(Mark::only_class)),
            Item::Arrow(ends) => (scene.is_arrow_muted(ends, self.marks), None),
            Item::Note(_) => (false, None),
        };
        let ink = if is_muted { colours.muted } else { colours.ink };
        let fill = class.map_or(colours.paper, |class| colours.tint(class));
        let plain = Pen {
            line: ink,
            text: if class.is_some() { colours.ink } else { ink },
            fill,
            width: LINE_WIDTH,
            glow: None,
            colours,
        };
        let strong = |colour: Color32| {
            let text = if matches!(item, Item::Arrow(_)) { colour } else { colours.ink };
            Pen { line: colour, text, width: 2.6, glow: Some(colour.gamma_multiply(0.25)), ..plain }
        };
        match (self.selected.contains(&item), self.lit.contains(&item), self.hovered == Some(item)) {
            (true, true, _) => Pen { glow: Some(colours.lit.gamma_multiply(0.45)), ..strong(colours.accent) },
            (true, ..) => strong(colours.accent),
            (_, true, _) => strong(colours.lit),
            (.., true) => Pen { line: colours.accent, width: 2.0, ..plain },
            _ => plain,
        }
    }
}

pub(super) fn shapes(ui: &mut Ui, id: Id, scene: &Scene, camera: Camera, look: &Look) -> Vec<Shape> {
    let (colours, visible) = (Colours::of(ui), camera.visible_world().expand(20.0));
    let is_shown = |item| !look.hidden.contains(&item);
    let states: Vec<_> =
        scene.states.values().filter(|state| state.enters(visible) && is_shown(Item::State(state.key))).collect();
    let mut arrows: Vec<_> =
        scene.arrows.values().filter(|arrow| arrow.may_enter(visible) && is_shown(Item::Arrow(arrow.ends))).collect();
    let mut shapes = Vec::new();
    for (&key, shape) in scene.notes.iter().filter(|(_, note)| note.rect.intersects(visible)) {
        shapes.extend(note(ui.ctx(), shape, look.pen(scene, Item::Note(key), colours), &camera));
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
    state.caption.iter().for_each(|(caption, center)| text(ctx, caption, *center, pen.text, camera, &mut shapes));
    if let Some((remark, center)) = mark.and_then(|mark| state.remark(mark)) {
        shapes.push(Shape::rect_filled(
            camera.screen_rect(remark.rect_around(center)),
            2.0,
            pen.colours.paper.gamma_multiply(0.85),
        ));
        text(ctx, &remark, center, pen.colours.muted, camera, &mut shapes);
    }
    for (class, center) in mark.map(|mark| state.badges(mark)).unwrap_or_default() {
        let rim =
            class.map_or(pen.colours.muted, |class| Color32::from_rgb(class.rgb()[0], class.rgb()[1], class.rgb()[2]));
        let (fill, stroke) =
            (class.map_or(pen.colours.paper, |class| pen.colours.tint(class)), Stroke { color: rim, ..thin });
        shapes.push(
            egui::epaint::CircleShape {
                center: camera.screen_from_world(center),
                radius: (BADGE_RADIUS - 0.75) * camera.zoom,
                fill,
                stroke,
            }
            .into(),
        );
        text(ctx, &StateShape::badge_text(class), center, pen.colours.ink, camera, &mut shapes);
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

fn note(ctx: &Context, note: &NoteShape, pen: Pen, camera: &Camera) -> Vec<Shape> {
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

//! A large scene when zoomed out: dots and plain lines in one mesh, with no text.

use std::sync::Arc;

use egui::epaint::{Vertex, WHITE_UV};
use egui::{Color32, Mesh, Pos2, Shape, Vec2};

use super::camera::Camera;
use super::look::Look;
use crate::diagram::Item;
use crate::diagram::geometry::{ArrowShape, Scene, StateShape};
use crate::ui::theme::Colours;

/// Beyond this many arrows, each is one straight line.
const MOST_CURVED: usize = 1_500;

fn vertex(mesh: &mut Mesh, pos: Pos2, color: Color32) {
    mesh.vertices.push(Vertex { pos, uv: WHITE_UV, color });
}

fn quad(mesh: &mut Mesh, corners: [Pos2; 4], colour: Color32) {
    let first = mesh.vertices.len() as u32;
    mesh.vertices.extend(corners.map(|pos| Vertex { pos, uv: WHITE_UV, color: colour }));
    mesh.indices.extend([0, 1, 2, 0, 2, 3].map(|corner| first + corner));
}

fn line(mesh: &mut Mesh, [from, to]: [Pos2; 2], width: f32, colour: Color32) {
    let aside = (to - from).rot90() * (width / 2.0 / (to - from).length_sq().sqrt().max(1e-6));
    quad(mesh, [from + aside, to + aside, to - aside, from - aside], colour);
}

fn dot(mesh: &mut Mesh, center: Pos2, radius: f32, colour: Color32) {
    const D: f32 = std::f32::consts::FRAC_1_SQRT_2;
    if radius < 3.5 {
        return quad(
            mesh,
            [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]
                .map(|corner| center + Vec2::from(corner) * radius * 0.85),
            colour,
        );
    }
    let first = mesh.vertices.len() as u32;
    for corner in [[1.0, 0.0], [D, D], [0.0, 1.0], [-D, D], [-1.0, 0.0], [-D, -D], [0.0, -1.0], [D, -D]] {
        vertex(mesh, center + Vec2::from(corner) * radius, colour);
    }
    mesh.indices.extend((1..7).flat_map(|corner| [first, first + corner, first + corner + 1]));
}

pub(super) fn shapes(
    scene: &Scene,
    states: &[&Arc<StateShape>],
    arrows: &[&Arc<ArrowShape>],
    camera: &Camera,
    look: &Look,
    colours: Colours,
) -> [Shape; 1] {
    let mut mesh = Mesh::default();
    mesh.reserve_vertices(4 * (states.len() + arrows.len()));
    mesh.reserve_triangles(2 * (states.len() + arrows.len()));
    let visible = camera.visible_world();
    let faint =
        colours.ink.gamma_multiply((9.0 / (arrows.len() as f32).sqrt()).clamp(0.04, 0.55).min(if states.is_empty() {
            0.14
        } else {
            1.0
        }));
    for arrow in arrows {
        if arrows.len() <= MOST_CURVED && arrow.outline.points.len() <= 24 {
            for ends in arrow.outline.segments() {
                line(&mut mesh, ends.map(|point| camera.screen_from_world(point)), 1.0, faint);
            }
        } else if states.is_empty() {
            // Close up, a line must not seem to run through a state that it goes around.
            let pieces = arrow
                .curves
                .iter()
                .map(|curve| [curve.0[0], curve.0[3]])
                .filter(|&[from, to]| egui::Rect::from_two_pos(from, to).intersects(visible));
            for ends in pieces {
                line(&mut mesh, ends.map(|point| camera.screen_from_world(point)), 1.0, faint);
            }
        } else {
            line(&mut mesh, [arrow.tail, arrow.tip].map(|point| camera.screen_from_world(point)), 1.0, faint);
        }
    }
    let plain = colours.ink.lerp_to_gamma(colours.paper, 0.5);
    for state in states {
        let tint = look.marks.get(&state.key).and_then(|mark| mark.class()).map(|class| colours.tint(class));
        let colour = tint.unwrap_or(if state.is_final { colours.ink } else { plain });
        dot(&mut mesh, camera.screen_from_world(state.center), (state.radius * camera.zoom).max(1.2), colour);
    }
    // Highlighted items go on top, large enough to be found.
    for &item in look.lit.iter().chain(look.selected).chain(&look.hovered) {
        let colour =
            if look.selected.contains(&item) || !look.lit.contains(&item) { colours.accent } else { colours.lit };
        match item {
            Item::State(key) if let Some(state) = scene.states.get(&key).filter(|_| !states.is_empty()) => {
                dot(&mut mesh, camera.screen_from_world(state.center), (state.radius * camera.zoom).max(3.5), colour);
            }
            Item::Arrow(ends) if let Some(arrow) = scene.arrows.get(&ends) => {
                for ends in arrow.outline.segments() {
                    line(&mut mesh, ends.map(|point| camera.screen_from_world(point)), 2.0, colour);
                }
            }
            _ => {}
        }
    }
    [Shape::mesh(mesh)]
}

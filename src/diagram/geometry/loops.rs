//! Loops and start arrows, which take the free side of their state.

use emath::{Pos2, Vec2};

use super::shapes::{MIN_RADIUS, beside};
use super::{Cubic, StateShape};

pub(super) fn direction(degrees: f32) -> Vec2 {
    let direction = Vec2::angled(-degrees.to_radians());
    // Exact zeros keep upright shapes upright.
    (direction * 1e4).round() / 1e4
}

/// Sides for a loop in degrees, each with its cost, cheapest first.
pub(super) const LOOP_SIDES: [(f32, f32); 12] = [
    (90.0, 0.0),
    (270.0, 0.1),
    (0.0, 0.25),
    (180.0, 0.3),
    (45.0, 0.35),
    (135.0, 0.35),
    (315.0, 0.4),
    (225.0, 0.4),
    (67.0, 0.5),
    (113.0, 0.5),
    (293.0, 0.55),
    (247.0, 0.55),
];
pub(super) const START_SIDES: [(f32, f32); 8] =
    [(180.0, 0.0), (135.0, 0.4), (225.0, 0.45), (90.0, 0.5), (270.0, 0.6), (45.0, 0.9), (315.0, 0.9), (0.0, 1.0)];
pub(super) const BADGE_SIDES: [(f32, f32); 8] =
    [(315.0, 0.0), (45.0, 0.05), (225.0, 0.1), (135.0, 0.15), (270.0, 0.2), (90.0, 0.25), (0.0, 0.3), (180.0, 0.35)];

/// A loop that runs clockwise, and the centre of its label.
pub(super) fn loop_towards(state: &StateShape, side: Vec2, label_size: Vec2) -> (Cubic, Pos2) {
    const REACH: f32 = 46.0;
    const SPREAD: f32 = 0.55;
    let foot = 0.45 * (MIN_RADIUS / state.radius).powf(0.8);
    let turned = |by: f32| Vec2::angled(side.angle() + by);
    let (from, to) = (state.rim(turned(-foot)), state.rim(turned(foot)));
    let curve = Cubic([from, from + turned(-SPREAD) * REACH, to + turned(SPREAD) * REACH, to + side * 0.5]);
    (curve, beside(curve.at(0.5), side, label_size, 2.0))
}

/// What it costs to put something on `side` when the rim is taken at `taken`, within `width`
/// radians of which things touch.
pub(super) fn cost_of_crowding(state: &StateShape, side: Vec2, taken: &[Pos2], width: f32) -> f32 {
    let angle_to = |point: &Pos2| (*point - state.center).normalized().dot(side).clamp(-1.0, 1.0).acos();
    taken.iter().map(|point| 3.0 * (1.0 - angle_to(point) / width).max(0.0)).sum()
}

/// The points of an upright loop, to show what a gesture is about to make.
pub fn loop_preview(state: &StateShape) -> Vec<Pos2> {
    super::Polyline::of(&[loop_towards(state, Vec2::UP, Vec2::ZERO).0]).points
}

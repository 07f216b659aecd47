//! Putting each label beside its arrow, where it covers nothing.

use emath::{Pos2, Rect, Vec2, vec2};

use super::route::Disc;
use super::shapes::beside;
use super::{ArrowShape, Grid, Polyline};

const COST_COVERING: f32 = 50.0;
const COST_STRUCK_THROUGH: f32 = 2.0;
const COST_NEAR_OTHER_ARROW: f32 = 0.35;
const COST_NEAR_OTHER_LABEL: f32 = 0.7;

/// The part of a label's box that letters fill, with a small margin at the sides.
pub(super) fn letter_area(rect: Rect) -> Rect {
    rect.expand2(vec2(1.5, -0.5))
}

/// The things that a label must not cover.
pub(super) struct Surroundings<'a> {
    pub discs: &'a Grid<Disc>,
    pub texts: &'a Grid<Rect>,
    pub lines: Vec<&'a Polyline>,
}

impl Surroundings<'_> {
    pub fn cost(&self, rect: Rect) -> f32 {
        let rect = letter_area(rect);
        let covers = self.discs.within(rect).any(|disc| disc.overlaps(rect.expand(1.0)))
            || self.texts.within(rect).any(|text| letter_area(text).intersects(rect));
        let wider = rect.expand(6.0);
        let line_cost = |line: &&Polyline| if line.enters(rect) { COST_STRUCK_THROUGH } else { COST_NEAR_OTHER_ARROW };
        let is_crowded = self.texts.within(wider).any(|text| text.expand(6.0).intersects(wider));
        f32::from(covers) * COST_COVERING
            + f32::from(is_crowded) * COST_NEAR_OTHER_LABEL
            + self.lines.iter().filter(|line| line.enters(wider)).map(line_cost).sum::<f32>()
    }

    /// The best centre for the label of an arrow that is not among `lines`.
    pub fn best_spot(&self, arrow: &ArrowShape) -> Pos2 {
        const FRACTIONS: [f32; 13] = [0.5, 0.43, 0.57, 0.36, 0.64, 0.29, 0.71, 0.22, 0.78, 0.15, 0.85, 0.09, 0.91];
        let [from, to] = arrow.outline.ends();
        let bulge = arrow.outline.at(0.5).0 - from.lerp(to, 0.5);
        // Outside a curve; above a straight arrow, or right of an upright one.
        let preferred = if bulge.length() > 3.0 { bulge } else { vec2(0.01, -1.0) };
        let mut best = (f32::INFINITY, arrow.label_center);
        for fraction in FRACTIONS {
            let off_middle = (fraction - 0.5).abs() * 2.0;
            if off_middle >= best.0 {
                break;
            }
            let (point, forward) = arrow.outline.at(fraction);
            let left: Vec2 = forward.rot90();
            let outer = if left.dot(preferred) >= 0.0 { left } else { -left };
            for (side, side_cost) in [(outer, 0.0), (-outer, 0.3)] {
                let center = beside(point, side, arrow.label.size, 3.0);
                let rect = arrow.label.rect_around(center);
                let own_cost = f32::from(arrow.outline.enters(letter_area(rect))) * COST_STRUCK_THROUGH;
                let cost = off_middle + side_cost + own_cost + self.cost(rect);
                if cost < best.0 {
                    best = (cost, center);
                }
            }
        }
        best.1
    }
}

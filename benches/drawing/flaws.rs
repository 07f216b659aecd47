//! One measure for both programs' drawings, apart from the one that the layout judges itself by.

use egui::{Pos2, Rect};
use nerode::internals::Drawing;

#[derive(Clone, Copy, Debug, Default)]
pub struct Flaws {
    pub crossings: usize,
    /// A state on a state, an arrow through a state that it does not touch, or a label on either.
    pub overlaps: usize,
    pub area: f32,
}

impl std::ops::Add for Flaws {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            crossings: self.crossings + other.crossings,
            overlaps: self.overlaps + other.overlaps,
            area: self.area + other.area,
        }
    }
}

fn pairs<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    items.iter().enumerate().flat_map(move |(index, item)| items[..index].iter().map(move |other| (item, other)))
}

fn is_left(from: Pos2, to: Pos2, point: Pos2) -> bool {
    (to - from).rot90().dot(point - from) > 0.0
}

fn crossings(first: &[Pos2], second: &[Pos2]) -> usize {
    if !Rect::from_points(first).intersects(Rect::from_points(second)) {
        return 0;
    }
    let cross = |a: &[Pos2], b: &[Pos2]| {
        Rect::from_points(a).intersects(Rect::from_points(b))
            && is_left(a[0], a[1], b[0]) != is_left(a[0], a[1], b[1])
            && is_left(b[0], b[1], a[0]) != is_left(b[0], b[1], a[1])
    };
    first.windows(2).map(|a| second.windows(2).filter(|b| cross(a, b)).count()).sum()
}

fn distance(line: &[Pos2], point: Pos2) -> f32 {
    let to_piece = |piece: &[Pos2]| {
        let along = piece[1] - piece[0];
        point.distance(piece[0] + along * ((point - piece[0]).dot(along) / along.length_sq().max(1e-6)).clamp(0.0, 1.0))
    };
    line.windows(2).map(to_piece).fold(f32::INFINITY, f32::min)
}

pub fn overlaps(drawing: &Drawing) -> usize {
    // A label's box has a point of air round its letters.
    let labels: Vec<Rect> = drawing.labels.iter().map(|label| label.shrink(1.0)).collect();
    let mut overlaps = pairs(&drawing.states).filter(|(a, b)| a.0.distance(b.0) < a.1 + b.1).count();
    overlaps += pairs(&labels).filter(|(a, b)| a.intersects(**b)).count();
    for (index, &(center, radius)) in drawing.states.iter().enumerate() {
        overlaps += drawing
            .arrows
            .iter()
            .filter(|(ends, line)| !ends.contains(&index) && distance(line, center) < radius)
            .count();
        overlaps += labels.iter().filter(|label| label.distance_to_pos(center) < radius).count();
    }
    overlaps
}

impl Flaws {
    pub fn of(drawing: &Drawing) -> Self {
        let discs = drawing.states.iter().map(|&(center, radius)| Rect::from_pos(center).expand(radius));
        let parts = discs
            .chain(drawing.arrows.iter().map(|(_, line)| Rect::from_points(line)))
            .chain(drawing.labels.iter().map(|label| label.shrink(1.0)));
        Self {
            crossings: pairs(&drawing.arrows).map(|(a, b)| crossings(&a.1, &b.1)).sum(),
            overlaps: overlaps(drawing),
            area: parts.reduce(Rect::union).map_or(0.0, |bounds| bounds.area()),
        }
    }
}

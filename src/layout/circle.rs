//! States on a circle, clockwise from the left.

use std::f32::consts::{PI, TAU};

use emath::{Pos2, Vec2};

use super::graph::Graph;
use super::layered::flow_order;

pub(super) fn places(graph: &Graph) -> Vec<Pos2> {
    let count = graph.len().max(2) as f32;
    let radius = graph.pitch.x * if graph.len() <= 4 { 1.15 } else { 1.0 } / (2.0 * (PI / count).sin());
    // Four states make a square, not a diamond.
    let first = if graph.len() == 4 { 1.25 * PI } else { PI };
    let mut places = vec![Pos2::ZERO; graph.len()];
    for (index, node) in flow_order(graph).into_iter().enumerate() {
        places[node] += Vec2::angled(first + TAU * index as f32 / count) * radius;
    }
    places
}

/// Whether the states form one ring, whichever way the arrows go.
pub(super) fn is_ring(graph: &Graph) -> bool {
    let order = flow_order(graph);
    let follows = |index: usize| graph.neighbours[order[index]].contains(&order[(index + 1) % order.len()]);
    graph.len() >= 3 && graph.neighbours.iter().all(|row| row.len() == 2) && (0..order.len()).all(follows)
}

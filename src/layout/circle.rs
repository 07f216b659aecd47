//! States on a circle, clockwise from the left.

use std::f32::consts::PI;

use emath::{Pos2, Vec2};

use super::graph::Graph;
use super::layered::flow_order;

pub(super) fn places(graph: &Graph) -> Vec<Pos2> {
    let (count, order) = (graph.len().max(2) as f32, flow_order(graph));
    // A large state takes a wider arc for itself.
    let share = |node: usize| 1.0 + 2.0 * (graph.radii[node] - graph.usual_radius).max(0.0) / graph.pitch.x;
    let shares = order.iter().map(|&node| share(node)).sum::<f32>().max(count);
    let radius = graph.pitch.x * if graph.len() <= 4 { 1.15 } else { 1.0 } / (2.0 * (PI / shares).sin());
    // Four states make a square, not a diamond.
    let mut angle = if graph.len() == 4 { 1.25 * PI } else { PI };
    let mut places = vec![Pos2::ZERO; graph.len()];
    for (index, &node) in order.iter().enumerate() {
        places[node] += Vec2::angled(angle) * radius;
        angle += PI * (share(node) + share(order[(index + 1) % order.len()])) / shares;
    }
    places
}

/// Whether the states form one ring, whichever way the arrows go.
pub(super) fn is_ring(graph: &Graph) -> bool {
    let order = flow_order(graph);
    let follows = |index: usize| graph.neighbours[order[index]].contains(&order[(index + 1) % order.len()]);
    graph.len() >= 3 && graph.neighbours.iter().all(|row| row.len() == 2) && (0..order.len()).all(follows)
}

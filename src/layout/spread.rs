//! Turns columns and rows into places. A large state or a long label widens only its own column or row.

use emath::Pos2;

use super::graph::{Graph, Node};

pub(super) fn places(graph: &Graph, cells: &[Pos2]) -> Vec<Pos2> {
    let [xs, ys] = [0, 1].map(|axis| along(graph, cells, axis));
    xs.into_iter().zip(ys).map(Pos2::from).collect()
}

/// A column or a row that has been placed.
#[derive(Clone, Copy)]
struct Line {
    cell: f32,
    place: f32,
    /// How much its largest state exceeds the usual radius.
    excess: f32,
}

fn along(graph: &Graph, cells: &[Pos2], axis: usize) -> Vec<f32> {
    /// What an arrow needs besides the width of its label.
    const LABEL_MARGIN: f32 = 44.0;
    let (cell, pitch) = (|node: Node| cells[node][axis], graph.pitch[axis]);
    let mut nodes: Vec<Node> = (0..graph.len()).collect();
    nodes.sort_by(|&a, &b| cell(a).total_cmp(&cell(b)));
    let (mut places, mut lines) = (vec![0.0; graph.len()], Vec::<Line>::new());
    for group in nodes.chunk_by(|&a, &b| cell(a) == cell(b)) {
        let own = cell(group[0]);
        let excess = group.iter().map(|&node| graph.radii[node] - graph.usual_radius).fold(0.0, f32::max);
        // Lines that are half a step apart interlock, so they keep only that share of the distance.
        let clear_of =
            |line: &Line| line.place + (own - line.cell) * pitch + (own - line.cell).min(1.0) * (line.excess + excess);
        let mut place = lines.iter().rev().take(2).map(clear_of).fold(0.0, f32::max);
        for &node in group.iter().filter(|_| axis == 0) {
            for &(other, width) in graph.label_widths[node].iter().filter(|(other, _)| cell(*other) + 1.0 <= own) {
                place = place.max(places[other] + graph.radii[other] + width + LABEL_MARGIN + graph.radii[node]);
            }
        }
        for &node in group {
            places[node] = place;
        }
        lines.push(Line { cell: own, place, excess });
    }
    places
}

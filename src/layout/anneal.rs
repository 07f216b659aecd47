//! Simulated annealing on a grid, against crossings, long arrows and arrows through states.
//!
//! Arrows count as straight here, which is quick to judge; the router then does better still.

use emath::Pos2;

use super::board::{Board, ROW_STEP};
use super::graph::Graph;

#[derive(Clone, Copy)]
pub(super) struct Effort {
    pub seed: u64,
    pub moves_per_node: usize,
    pub temperature: f32,
}

/// Improves places that are in units of columns and rows. Also returns their cost.
pub(super) fn anneal(graph: &Graph, start: &[Pos2], effort: Effort) -> (f32, Vec<Pos2>) {
    let mut board = Board::new(graph, start);
    let mut random = fastrand::Rng::with_seed(effort.seed);
    let moves = effort.moves_per_node * graph.len();
    for step in 0..moves {
        let temperature = effort.temperature * (0.04 / effort.temperature).powf(step as f32 / moves as f32);
        let node = random.usize(..graph.len());
        let near = match random.choice(&graph.neighbours[node]) {
            Some(&neighbour) if random.u8(..3) > 0 => neighbour,
            _ => node,
        };
        let reach = if random.u8(..4) == 0 { 2 } else { 1 };
        let shift =
            emath::vec2(random.i32(-reach..=reach) as f32, random.i32(-2 * reach..=2 * reach) as f32 * ROW_STEP);
        let tolerated = -temperature * random.f32().max(1e-9).ln();
        board.try_move(node, board.place(near) + shift, tolerated);
    }
    let cost = (0..graph.len()).map(|node| board.known_cost_at(node)).sum::<f32>() / 2.0;
    (cost, (0..graph.len()).map(|node| board.place(node)).collect())
}

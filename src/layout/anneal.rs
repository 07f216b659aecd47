//! Simulated annealing on a grid, against crossings, long arrows and arrows through states.
//!
//! Arrows count as straight here, which is quick to judge; the router then does better still.

use emath::{Pos2, pos2};

use super::graph::{Graph, Node};

const COST_CROSSING: f32 = 3.0;
const COST_THROUGH_STATE: f32 = 2.2;
const COST_LENGTH: f32 = 0.55;
const COST_SLANT: f32 = 0.15;
const COST_AGAINST_FLOW: f32 = 0.55;
const COST_FORBIDDEN: f32 = 1_000.0;
/// How near an arrow may pass a state's centre, in rows.
const CLEARANCE: f32 = 0.36;
/// Nodes stand on whole columns and half rows.
const ROW_STEP: f32 = 0.5;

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
    let cost = (0..graph.len()).map(|node| board.cost_at(node, f32::INFINITY)).sum::<f32>() / 2.0;
    (cost, (0..graph.len()).map(|node| board.place(node)).collect())
}

/// Coordinates are kept in columns of floats, so that the compiler can test several at once.
struct Board<'a> {
    graph: &'a Graph,
    x: Vec<f32>,
    y: Vec<f32>,
    edges: Vec<(Node, Node)>,
    incident: Vec<Vec<usize>>,
    /// For each edge: its start and its extent.
    segments: [Vec<f32>; 4],
}

impl<'a> Board<'a> {
    fn new(graph: &'a Graph, start: &[Pos2]) -> Self {
        let edges = graph.edges();
        let mut incident = vec![Vec::new(); graph.len()];
        for (index, &(a, b)) in edges.iter().enumerate() {
            incident[a].push(index);
            incident[b].push(index);
        }
        let segments = std::array::from_fn(|_| vec![0.0; edges.len()]);
        let mut board =
            Self { graph, x: vec![f32::NAN; graph.len()], y: vec![0.0; graph.len()], edges, incident, segments };
        let left = start.iter().map(|place| place.x).fold(f32::INFINITY, f32::min);
        for &node in &graph.order {
            let column = if board.is_pinned(node) { 0.0 } else { (start[node].x - left).round() };
            let row = (start[node].y / ROW_STEP).round() * ROW_STEP;
            let rows =
                (0..).map(|step: i32| row + ((step + 1) / 2 * if step % 2 == 0 { -1 } else { 1 }) as f32 * ROW_STEP);
            let free = rows.map(|row| pos2(column, row)).find(|&place| board.occupants(place, node).next().is_none());
            board.put(node, free.unwrap_or_default());
        }
        board
    }

    /// Initial states stay in the first column, or only one of them if there are too many to fit.
    fn is_pinned(&self, node: Node) -> bool {
        let initial = &self.graph.initial;
        if initial.len() <= 3 { initial.contains(&node) } else { initial[0] == node }
    }

    fn place(&self, node: Node) -> Pos2 {
        pos2(self.x[node], self.y[node])
    }

    fn occupants(&self, place: Pos2, except: Node) -> impl Iterator<Item = Node> {
        (0..self.x.len())
            .filter(move |&node| self.x[node] == place.x && (self.y[node] - place.y).abs() < 0.9 && node != except)
    }

    fn put(&mut self, node: Node, place: Pos2) {
        (self.x[node], self.y[node]) = (place.x, place.y);
        for &edge in &self.incident[node] {
            let (a, b) = self.edges[edge];
            let values = [self.x[a], self.y[a], self.x[b] - self.x[a], self.y[b] - self.y[a]];
            for (column, value) in self.segments.iter_mut().zip(values) {
                column[edge] = value;
            }
        }
    }

    /// Moves a node, or swaps it with the one that is there, unless that costs more than is tolerated.
    fn try_move(&mut self, node: Node, mut to: Pos2, tolerated: f32) {
        let from = self.place(node);
        if self.is_pinned(node) {
            to.x = 0.0;
        }
        let other = self.occupants(to, node).next();
        let to = other.map_or(to, |other| self.place(other));
        if to.x < 0.0 || to == from || other.is_some_and(|other| self.is_pinned(other) && from.x != 0.0) {
            return;
        }
        let cost = |board: &Self, enough: f32| {
            let own = board.cost_at(node, enough);
            own + other.filter(|_| own <= enough).map_or(0.0, |other| board.cost_at(other, enough - own))
        };
        let limit = cost(self, f32::INFINITY) + tolerated;
        let exchange = |board: &mut Self, own: Pos2, theirs: Pos2| {
            board.put(node, own);
            if let Some(other) = other {
                board.put(other, theirs);
            }
        };
        exchange(self, to, from);
        if cost(self, limit) > limit {
            exchange(self, from, to);
        }
    }

    /// All costs that depend on where this node is; counting stops past `enough`.
    fn cost_at(&self, node: Node, enough: f32) -> f32 {
        let [xs, ys, dxs, dys] = &self.segments;
        let segments = || xs.iter().zip(ys).zip(dxs.iter().zip(dys)).map(|((&x, &y), (&dx, &dy))| [x, y, dx, dy]);
        let mut cost: f32 = self.incident[node].iter().map(|&edge| self.cost_of_shape(edge)).sum();
        let (x, y) = (self.x[node], self.y[node]);
        // Nothing else keeps a state without arrows near the rest.
        if self.incident[node].is_empty() {
            cost += 0.3 * (x - self.x[self.graph.order[0]]).abs() + 0.3 * (y - self.y[self.graph.order[0]]).abs();
        }
        cost += COST_THROUGH_STATE * segments().map(|segment| u32::from(passes(segment, x, y))).sum::<u32>() as f32;
        for &edge in &self.incident[node] {
            if cost > enough {
                break;
            }
            let own = [xs[edge], ys[edge], dxs[edge], dys[edge]];
            let crossed: u32 = segments().map(|other| u32::from(crosses(own, other))).sum();
            let passed: u32 = self.x.iter().zip(&self.y).map(|(&x, &y)| u32::from(passes(own, x, y))).sum();
            cost += COST_CROSSING * crossed as f32 + COST_THROUGH_STATE * passed as f32;
        }
        cost
    }

    fn cost_of_shape(&self, edge: usize) -> f32 {
        let (a, b) = self.edges[edge];
        let (dx, dy) = (self.segments[2][edge], self.segments[3][edge]);
        if (self.graph.must_go_right(a, b) && dx < 1.0) || (self.graph.must_go_right(b, a) && dx > -1.0) {
            return COST_FORBIDDEN;
        }
        let length = (dx * dx + dy * dy).sqrt();
        let is_onward = self.graph.depth[a] < self.graph.depth[b] && self.graph.successors[a].contains(&b);
        let against_flow = if is_onward { (1.0 - dx).clamp(0.0, 2.0) } else { 0.0 };
        // Loops sit above and below their states, where an upright arrow would be.
        let blocked_loops =
            if dx == 0.0 { u8::from(self.graph.has_loop[a]) + u8::from(self.graph.has_loop[b]) } else { 0 };
        COST_LENGTH * length
            + COST_SLANT * (f32::from(dx != 0.0 && dy != 0.0) + f32::from(blocked_loops))
            + COST_AGAINST_FLOW * against_flow
    }
}

/// Segments that only share an end do not cross.
#[inline]
fn crosses([ax, ay, adx, ady]: [f32; 4], [bx, by, bdx, bdy]: [f32; 4]) -> bool {
    let (ox, oy, turn) = (bx - ax, by - ay, adx * bdy - ady * bdx);
    let (side_of_a, side_of_b) = (adx * oy - ady * ox, bdy * ox - bdx * oy);
    (side_of_a * (side_of_a + turn) < 0.0) & (side_of_b * (side_of_b - turn) < 0.0)
}

#[inline]
fn passes([x, y, dx, dy]: [f32; 4], px: f32, py: f32) -> bool {
    let (ox, oy, length_sq) = (px - x, py - y, dx * dx + dy * dy);
    let (along, aside) = (ox * dx + oy * dy, ox * dy - oy * dx);
    (along > 0.0) & (along < length_sq) & (aside * aside < CLEARANCE * CLEARANCE * length_sq)
}

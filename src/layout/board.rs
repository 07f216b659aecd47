//! Nodes on a grid, and what their straight arrows cost in crossings, length and states that they run through.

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
pub(super) const ROW_STEP: f32 = 0.5;

/// The cost of places in units of columns and rows, leaving the arrows' directions aside.
pub(super) fn straight_cost(graph: &Graph, cells: &[Pos2]) -> f32 {
    let segment = |(a, b): (Node, Node)| [cells[a].x, cells[a].y, cells[b].x - cells[a].x, cells[b].y - cells[a].y];
    let segments: Vec<[f32; 4]> = graph.edges().into_iter().map(segment).collect();
    let cost = |(index, &own): (usize, &[f32; 4])| {
        let crossed = segments[..index].iter().filter(|&&other| crosses(own, other)).count();
        let passed = cells.iter().filter(|cell| passes(own, cell.x, cell.y)).count();
        cost_of_conflicts((crossed as i32, passed as i32)) + COST_LENGTH * own[2].hypot(own[3])
    };
    segments.iter().enumerate().map(cost).sum()
}

/// Coordinates are kept in columns of floats, so that the compiler can test several at once. The columns
/// are padded to whole batches with nodes and edges that meet nothing.
pub(super) struct Board<'a> {
    graph: &'a Graph,
    x: Vec<f32>,
    y: Vec<f32>,
    edges: Vec<(Node, Node)>,
    incident: Vec<Vec<usize>>,
    /// For each edge: its start and its extent.
    segments: [Vec<f32>; 4],
    /// As they are between moves. Most moves are refused, so these seldom change.
    conflicts: Conflicts,
}

#[derive(Default)]
struct Conflicts {
    /// For each edge, the edges that it crosses.
    crossed: Vec<i32>,
    /// For each edge, the nodes that it runs through.
    passed: Vec<i32>,
    /// For each node, the edges that run through it.
    struck: Vec<i32>,
}

impl<'a> Board<'a> {
    pub fn new(graph: &'a Graph, start: &[Pos2]) -> Self {
        let edges = graph.edges();
        let mut incident = vec![Vec::new(); graph.len()];
        for (index, &(a, b)) in edges.iter().enumerate() {
            incident[a].push(index);
            incident[b].push(index);
        }
        const BATCH: usize = 16;
        let [nodes, lines] = [graph.len(), edges.len()].map(|count| count.next_multiple_of(BATCH));
        let (x, y, segments) = (vec![f32::NAN; nodes], vec![0.0; nodes], std::array::from_fn(|_| vec![0.0; lines]));
        let mut board = Self { graph, x, y, edges, incident, segments, conflicts: Conflicts::default() };
        let left = start.iter().map(|place| place.x).fold(f32::INFINITY, f32::min);
        for &node in &graph.order {
            let column = if board.is_pinned(node) { 0.0 } else { (start[node].x - left).round() };
            let row = (start[node].y / ROW_STEP).round() * ROW_STEP;
            let rows =
                (0..).map(|step: i32| row + ((step + 1) / 2 * if step % 2 == 0 { -1 } else { 1 }) as f32 * ROW_STEP);
            let free = rows.map(|row| pos2(column, row)).find(|&place| board.occupants(place, node).next().is_none());
            board.put(node, free.unwrap_or_default());
        }
        let (crossed, passed) = (0..lines).map(|edge| board.conflicts_of(edge)).unzip();
        board.conflicts =
            Conflicts { crossed, passed, struck: (0..nodes).map(|node| board.edges_through(node)).collect() };
        board
    }

    /// Initial states stay in the first column, or only one of them if there are too many to fit.
    fn is_pinned(&self, node: Node) -> bool {
        let initial = &self.graph.initial;
        if initial.len() <= 3 { initial.contains(&node) } else { initial[0] == node }
    }

    pub fn place(&self, node: Node) -> Pos2 {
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
    pub fn try_move(&mut self, node: Node, to: Pos2, tolerated: f32) {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            #[target_feature(enable = "avx2")]
            fn with_wide_vectors(board: &mut Board, node: Node, to: Pos2, tolerated: f32) {
                board.weigh_and_move(node, to, tolerated);
            }
            // SAFETY: the processor has these instructions. They round as the narrower ones do, so the layout is the same.
            return unsafe { with_wide_vectors(self, node, to, tolerated) };
        }
        self.weigh_and_move(node, to, tolerated);
    }

    /// It and its loops are inlined, so that they are compiled for the caller's instructions.
    #[inline(always)]
    fn weigh_and_move(&mut self, node: Node, mut to: Pos2, tolerated: f32) {
        let from = self.place(node);
        if self.is_pinned(node) {
            to.x = 0.0;
        }
        let other = self.occupants(to, node).next();
        let to = other.map_or(to, |other| self.place(other));
        if to.x < 0.0 || to == from || other.is_some_and(|other| self.is_pinned(other) && from.x != 0.0) {
            return;
        }
        let limit = self.known_cost_at(node) + other.map_or(0.0, |other| self.known_cost_at(other)) + tolerated;
        let moves = || [(node, from, to)].into_iter().chain(other.map(|other| (other, to, from)));
        moves().for_each(|(node, _, to)| self.put(node, to));
        let mut cost = self.cost_at(node, limit);
        if let Some(other) = other.filter(|_| cost <= limit) {
            cost += self.cost_at(other, limit - cost);
        }
        moves().for_each(|(node, from, _)| self.put(node, from));
        for (node, _, to) in moves().filter(|_| cost <= limit) {
            self.tally(node, -1);
            self.put(node, to);
            self.tally(node, 1);
        }
    }

    /// Adds the conflicts of a node and its edges to those that are known, or takes them away.
    #[inline(always)]
    fn tally(&mut self, node: Node, sign: i32) {
        #[inline(always)]
        fn add(counts: &mut [i32], hits: impl Iterator<Item = bool>, sign: i32) -> i32 {
            let mut total = 0;
            for (count, hit) in counts.iter_mut().zip(hits) {
                *count += if hit { sign } else { 0 };
                total += i32::from(hit);
            }
            sign * total
        }
        let Conflicts { mut crossed, mut passed, mut struck } = std::mem::take(&mut self.conflicts);
        let (x, y) = (self.x[node], self.y[node]);
        struck[node] += add(&mut passed, self.segments().map(|segment| passes(segment, x, y)), sign);
        for &edge in &self.incident[node] {
            let own = self.segment(edge);
            crossed[edge] += add(&mut crossed, self.segments().map(|other| crosses(own, other)), sign);
            passed[edge] += add(&mut struck, self.x.iter().zip(&self.y).map(|(&x, &y)| passes(own, x, y)), sign);
        }
        self.conflicts = Conflicts { crossed, passed, struck };
    }

    #[inline(always)]
    fn segment(&self, edge: usize) -> [f32; 4] {
        self.segments.each_ref().map(|column| column[edge])
    }

    #[inline(always)]
    fn segments(&self) -> impl Iterator<Item = [f32; 4]> {
        let [xs, ys, dxs, dys] = &self.segments;
        xs.iter().zip(ys).zip(dxs.iter().zip(dys)).map(|((&x, &y), (&dx, &dy))| [x, y, dx, dy])
    }

    #[inline(always)]
    fn edges_through(&self, node: Node) -> i32 {
        let (x, y) = (self.x[node], self.y[node]);
        self.segments().map(|segment| i32::from(passes(segment, x, y))).sum()
    }

    /// How many edges it crosses, and how many nodes it runs through.
    #[inline(always)]
    fn conflicts_of(&self, edge: usize) -> (i32, i32) {
        let own = self.segment(edge);
        let crossed = self.segments().map(|other| i32::from(crosses(own, other))).sum();
        (crossed, self.x.iter().zip(&self.y).map(|(&x, &y)| i32::from(passes(own, x, y))).sum())
    }

    pub fn known_cost_at(&self, node: Node) -> f32 {
        let Conflicts { crossed, passed, struck } = &self.conflicts;
        let start = self.cost_of_shapes(node) + COST_THROUGH_STATE * struck[node] as f32;
        self.incident[node].iter().fold(start, |cost, &edge| cost + cost_of_conflicts((crossed[edge], passed[edge])))
    }

    /// All costs that depend on where this node is, counted anew; counting stops past `enough`.
    #[inline(always)]
    fn cost_at(&self, node: Node, enough: f32) -> f32 {
        let mut cost = self.cost_of_shapes(node);
        if cost <= enough {
            cost += COST_THROUGH_STATE * self.edges_through(node) as f32;
        }
        for &edge in &self.incident[node] {
            if cost > enough {
                break;
            }
            cost += cost_of_conflicts(self.conflicts_of(edge));
        }
        cost
    }

    fn cost_of_shapes(&self, node: Node) -> f32 {
        // Nothing else keeps a state without arrows near the rest.
        if self.incident[node].is_empty() {
            let apart = (self.place(node) - self.place(self.graph.order[0])).abs();
            return 0.3 * apart.x + 0.3 * apart.y;
        }
        self.incident[node].iter().map(|&edge| self.cost_of_shape(edge)).sum()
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

fn cost_of_conflicts((crossed, passed): (i32, i32)) -> f32 {
    COST_CROSSING * crossed as f32 + COST_THROUGH_STATE * passed as f32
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

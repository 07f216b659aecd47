//! Columns from left to right, in time close to linear.

use emath::{Pos2, pos2};

use super::graph::{Graph, Node, breadth_first};
use super::untangle;

/// How states are given their columns.
#[derive(Clone, Copy)]
pub(super) enum Ranking {
    /// By the shortest word that reaches them: compact.
    Nearest,
    /// So that every arrow but those closing a cycle goes right: branches rejoin neatly.
    Furthest,
    /// By their distance along arrows in either direction: a long cycle runs out and back, and no arrow skips a column.
    Around,
}

impl Ranking {
    fn of(self, graph: &Graph) -> Vec<usize> {
        match self {
            Self::Nearest => graph.depth.clone(),
            Self::Furthest => longest_paths(graph),
            Self::Around => breadth_first(&graph.neighbours, &graph.initial).1,
        }
    }
}

/// Places in units of columns and rows.
pub(super) fn cells(graph: &Graph, ranking: Ranking) -> Vec<Pos2> {
    let rank = ranking.of(graph);
    let mut layers = untangle::grouped(graph.order.iter().copied(), &rank);
    let rows = rows(graph, &mut layers, &rank, Order::Free);
    wound(graph, folded(&layers, &rows))
}

/// As `cells`, with more work against crossings, and with each column whole however tall it is.
pub(super) fn untangled(graph: &Graph, ranking: Ranking) -> Vec<Pos2> {
    /// Arrows that run side by side need room only for a label between them.
    const ROW_HEIGHT: f32 = 0.8;
    /// A steeper arrow would touch the state next to its target.
    const STEEPEST: f32 = 3.0;
    let rank = ranking.of(graph);
    let mut layers = untangle::layers(graph, &rank);
    let rows = rows(graph, &mut layers, &rank, Order::Fixed);
    let (mut cells, mut column) = (vec![Pos2::ZERO; graph.len()], -1.0);
    for layer in &layers {
        let rise = |&node: &Node| {
            let before = graph.neighbours[node].iter().filter(|&&other| rank[other] + 1 == rank[node]);
            before.map(|&other| (rows[node] - rows[other]).abs()).fold(0.0, f32::max)
        };
        column += (layer.iter().map(rise).fold(1.0, f32::max) * ROW_HEIGHT / STEEPEST).ceil();
        layer.iter().for_each(|&node| cells[node] = pos2(column, rows[node] * ROW_HEIGHT));
    }
    wound(graph, cells)
}

/// Whether the nodes of a layer may change places.
#[derive(Clone, Copy, PartialEq)]
enum Order {
    Free,
    Fixed,
}

fn rows(graph: &Graph, layers: &mut [Vec<Node>], rank: &[usize], order: Order) -> Vec<f32> {
    let mut rows = vec![0.0; graph.len()];
    for layer in &*layers {
        for (index, &node) in layer.iter().enumerate() {
            rows[node] = index as f32 - (layer.len() - 1) as f32 / 2.0;
        }
    }
    const SWEEPS: usize = 7;
    for sweep in 0..SWEEPS {
        let is_forward = sweep % 2 == 0;
        for step in 0..layers.len() {
            let index = if is_forward { step } else { layers.len() - 1 - step };
            let pulls =
                |node: Node, other: Node| if is_forward { rank[other] < rank[node] } else { rank[other] > rank[node] };
            settle(graph, &mut layers[index], &mut rows, order, pulls);
        }
    }
    rows
}

/// Moves a layer's nodes as near as they can get to the mean of the neighbours that pull them.
fn settle(graph: &Graph, layer: &mut [Node], rows: &mut [f32], order: Order, pulls: impl Fn(Node, Node) -> bool) {
    let wish = |node: Node| {
        let pulling = graph.neighbours[node].iter().filter(|&&other| pulls(node, other));
        let (sum, count) = pulling.fold((0.0, 0.0), |(sum, count), &other| (sum + rows[other], count + 1.0));
        if count > 0.0 { sum / count } else { rows[node] }
    };
    let mut wishes: Vec<(f32, Node)> = layer.iter().map(|&node| (wish(node), node)).collect();
    if order == Order::Free {
        wishes.sort_by(|a, b| a.0.total_cmp(&b.0));
    }
    // Pool adjacent violators: the least squares fit that keeps nodes a row apart.
    let mut pools: Vec<(f32, usize)> = Vec::new();
    for (index, &(wish, _)) in wishes.iter().enumerate() {
        let mut pool = (wish - index as f32, 1);
        while let Some((sum, count)) = pools.pop_if(|last| last.0 / last.1 as f32 >= pool.0 / pool.1 as f32) {
            pool = (pool.0 + sum, pool.1 + count);
        }
        pools.push(pool);
    }
    let shifts =
        pools.iter().flat_map(|&(sum, count)| std::iter::repeat_n((2.0 * sum / count as f32).round() / 2.0, count));
    for (index, ((_, node), shift)) in wishes.into_iter().zip(shifts).enumerate() {
        layer[index] = node;
        rows[node] = index as f32 + shift;
    }
}

/// A very tall layer takes several columns, to keep the drawing near the shape of a screen.
fn folded(layers: &[Vec<Node>], rows: &[f32]) -> Vec<Pos2> {
    let tallest = (rows.len().isqrt() * 5 / 4).max(12);
    let is_tall = layers.iter().any(|layer| layer.len() > tallest);
    let mut cells = vec![Pos2::ZERO; rows.len()];
    let mut column = 0;
    for layer in layers {
        let width = layer.len().div_ceil(tallest);
        for (index, &node) in layer.iter().enumerate() {
            let spread = (index / width) as f32 * (tallest as f32 / layer.len().div_ceil(width) as f32).min(3.0);
            let centred = spread - (tallest.min(3 * layer.len()) - 1) as f32 / 2.0 + (index % width % 2) as f32 / 2.0;
            cells[node] = pos2((column + index % width) as f32, if is_tall { centred } else { rows[node] });
        }
        column += width;
    }
    cells
}

/// A very long drawing winds like a snake.
fn wound(graph: &Graph, mut cells: Vec<Pos2>) -> Vec<Pos2> {
    // Without cycles every arrow should run rightwards, as long as anyone would follow them all.
    let longest = (cells.len().isqrt() * 2).max(if graph.topological_order.is_some() { 120 } else { 60 });
    let bounds = emath::Rect::from_points(&cells);
    let column = bounds.right() as usize + 1;
    if column > longest && bounds.height() * 4.0 < column as f32 {
        let length = longest.max((column as f32 * (bounds.height() + 1.5)).sqrt() as usize);
        for cell in &mut cells {
            let (band, along) = (cell.x as usize / length, cell.x as usize % length);
            *cell = pos2(
                if band % 2 == 0 { along } else { length - 1 - along } as f32,
                cell.y + band as f32 * (bounds.height() + 1.5),
            );
        }
    }
    cells
}

/// Nodes in an order in which only arrows that close a cycle go backwards.
pub(super) fn flow_order(graph: &Graph) -> Vec<Node> {
    let mut seen = vec![false; graph.len()];
    let mut order = Vec::new();
    for &root in &graph.order {
        let first = order.len();
        let mut stack =
            Vec::from_iter((!std::mem::replace(&mut seen[root], true)).then(|| (root, graph.successors[root].iter())));
        while let Some((node, rest)) = stack.last_mut() {
            match rest.find(|&&next| !std::mem::replace(&mut seen[next], true)) {
                Some(&next) => stack.push((next, graph.successors[next].iter())),
                None => {
                    order.push(*node);
                    stack.pop();
                }
            }
        }
        order[first..].reverse();
    }
    order
}

fn longest_paths(graph: &Graph) -> Vec<usize> {
    let (mut rank, mut is_done) = (vec![0; graph.len()], vec![false; graph.len()]);
    for node in graph.topological_order.clone().unwrap_or_else(|| flow_order(graph)) {
        is_done[node] = true;
        for &next in graph.successors[node].iter().filter(|&&next| !is_done[next]) {
            rank[next] = rank[next].max(rank[node] + 1);
        }
    }
    rank
}

/// Whether each state but a trap is one step further from the start than the last.
pub(super) fn is_spine(graph: &Graph) -> bool {
    graph
        .order
        .iter()
        .filter(|&&node| Some(node) != graph.trap)
        .enumerate()
        .all(|(index, &node)| graph.depth[node] == index)
}

/// Every state on one line and a trap below it, as textbooks draw automata that match a pattern.
pub(super) fn single_row(graph: &Graph) -> Vec<Pos2> {
    let length = graph.len() as f32 - 2.0;
    let mut cells = vec![pos2(length / 2.0, (length * 0.35).max(1.0)); graph.len()];
    let row = flow_order(graph).into_iter().filter(|&node| Some(node) != graph.trap);
    for (column, node) in row.enumerate() {
        cells[node] = pos2(column as f32, 0.0);
    }
    cells
}

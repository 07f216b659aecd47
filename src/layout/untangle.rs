//! Orders the states within their columns so that few arrows cross.

use super::graph::{Graph, Node};

const STARTS: u64 = 12;
const SWEEPS: usize = 8;

/// The best order that sweeps by barycentre find, from several depth-first orders.
pub(super) fn layers(graph: &Graph, rank: &[usize]) -> Vec<Vec<Node>> {
    let mut best = (usize::MAX, Vec::new());
    for seed in 0..STARTS {
        let mut layers = grouped(depth_first(graph, seed), rank);
        let mut position = vec![0; graph.len()];
        layers.iter().for_each(|layer| note_positions(layer, &mut position));
        for sweep in 0..=SWEEPS {
            let crossings = layers.iter().map(|layer| crossings_after(graph, layer, rank, &position)).sum();
            if crossings < best.0 {
                best = (crossings, layers.clone());
            }
            if crossings == 0 {
                return best.1;
            }
            for step in 0..layers.len() {
                let (index, back) = if sweep % 2 == 0 { (layers.len() - 1 - step, 1) } else { (step, -1) };
                sort_by_barycentre(graph, &mut layers[index], &position, |node, other| {
                    rank[node].checked_add_signed(back) == Some(rank[other])
                });
                note_positions(&layers[index], &mut position);
                bring_neighbours_together(graph, &mut layers[index], rank, &mut position);
            }
        }
    }
    best.1
}

pub(super) fn grouped(nodes: impl IntoIterator<Item = Node>, rank: &[usize]) -> Vec<Vec<Node>> {
    let mut layers: Vec<Vec<Node>> = vec![Vec::new(); rank.iter().max().map_or(0, |last| last + 1)];
    for node in nodes {
        layers[rank[node]].push(node);
    }
    layers.retain(|layer| !layer.is_empty());
    layers
}

fn note_positions(layer: &[Node], position: &mut [usize]) {
    layer.iter().enumerate().for_each(|(index, &node)| position[node] = index);
}

/// A walk that ignores the arrows' directions keeps the two halves of a cycle side by side.
fn depth_first(graph: &Graph, seed: u64) -> Vec<Node> {
    let (mut random, mut seen, mut order) = (fastrand::Rng::with_seed(seed), vec![false; graph.len()], Vec::new());
    let mut stack: Vec<Node> = graph.order.iter().rev().copied().collect();
    while let Some(node) = stack.pop() {
        if !std::mem::replace(&mut seen[node], true) {
            order.push(node);
            let first = stack.len();
            stack.extend(graph.neighbours[node].iter().rev().chain(graph.successors[node].iter().rev()));
            // The first start keeps to the order of the labels.
            if seed > 0 {
                random.shuffle(&mut stack[first..]);
            }
        }
    }
    order
}

/// A node that nothing pulls keeps its position.
fn sort_by_barycentre(graph: &Graph, layer: &mut [Node], position: &[usize], pulls: impl Fn(Node, Node) -> bool) {
    let wish = |&node: &Node| {
        let pulling = graph.neighbours[node].iter().filter(|&&other| pulls(node, other));
        let (sum, count) = pulling.fold((0, 0), |(sum, count), &other| (sum + position[other], count + 1));
        (count > 0).then(|| (sum as f32 / count as f32, node))
    };
    let mut wishes: Vec<(f32, Node)> = layer.iter().filter_map(wish).collect();
    let slots: Vec<usize> = wishes.iter().map(|&(_, node)| position[node]).collect();
    wishes.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (slot, (_, node)) in slots.into_iter().zip(wishes) {
        layer[slot] = node;
    }
}

/// Barycentres do not see the arrows within a column, so adjacent nodes are swapped where that saves a crossing.
fn bring_neighbours_together(graph: &Graph, layer: &mut [Node], rank: &[usize], position: &mut [usize]) {
    for index in 1..layer.len() {
        let (upper, lower) = (layer[index - 1], layer[index]);
        let within = |node: Node| {
            let others = graph.neighbours[node]
                .iter()
                .filter(|&&other| rank[other] == rank[node] && other != upper && other != lower);
            others.map(|&other| if position[other] < index { -1 } else { 1 }).sum::<isize>()
        };
        let pairs = graph.neighbours[upper].iter().flat_map(|&a| graph.neighbours[lower].iter().map(move |&b| (a, b)));
        let beside = pairs.filter(|&(a, b)| rank[a] == rank[b] && rank[a] != rank[upper]);
        let saved: isize = beside.map(|(a, b)| position[a].cmp(&position[b]) as isize).sum();
        if saved + within(upper) - within(lower) > 0 {
            layer.swap(index - 1, index);
            (position[upper], position[lower]) = (index, index - 1);
        }
    }
}

/// Among the arrows to the next column; an arrow within this one counts the states that it passes.
fn crossings_after(graph: &Graph, layer: &[Node], rank: &[usize], position: &[usize]) -> usize {
    let (mut crossings, mut ends) = (0, Vec::new());
    for &node in layer {
        let at = |column: usize| graph.neighbours[node].iter().filter(move |&&other| rank[other] == column);
        crossings += at(rank[node]).map(|&other| position[other].saturating_sub(position[node] + 1)).sum::<usize>();
        let after = |ends: &[usize], other: Node| ends.partition_point(|&end| end <= position[other]);
        crossings += at(rank[node] + 1).map(|&other| ends.len() - after(&ends, other)).sum::<usize>();
        at(rank[node] + 1).for_each(|&other| ends.insert(after(&ends, other), position[other]));
    }
    crossings
}

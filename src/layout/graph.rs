//! What layout needs to know of a diagram: its visible states as nodes, and their sizes.

use std::collections::VecDeque;

use emath::{Pos2, Rect, Vec2, vec2};

use crate::diagram::geometry::{label_size, state_radius};
use crate::diagram::{Diagram, Key};

/// A node is its index in [`Graph::keys`].
pub(super) type Node = usize;

pub(super) struct Graph {
    pub keys: Vec<Key>,
    pub radii: Vec<f32>,
    pub initial: Vec<Node>,
    /// By label, loops left out.
    pub successors: Vec<Vec<Node>>,
    /// In either direction, each once.
    pub neighbours: Vec<Vec<Node>>,
    pub has_loop: Vec<bool>,
    /// A trap that several states lead to.
    pub trap: Option<Node>,
    /// The usual distance between neighbouring columns and rows.
    pub pitch: Vec2,
    /// Nodes in breadth-first order from the initial ones; the unreachable follow.
    pub order: Vec<Node>,
    /// For each node, its distance from where the search that found it began.
    pub depth: Vec<usize>,
}

impl Graph {
    pub fn of(diagram: &Diagram) -> Self {
        let hidden = diagram.hidden_states();
        let keys: Vec<Key> = diagram.states.keys().copied().filter(|key| !hidden.contains(key)).collect();
        let (mut successors, mut neighbours) = (vec![Vec::new(); keys.len()], vec![Vec::new(); keys.len()]);
        let (mut has_loop, mut labels) = (vec![false; keys.len()], Vec::new());
        for (from, &key) in keys.iter().enumerate() {
            let mut arrows: Vec<_> = diagram.arrows_from(key).collect();
            arrows.sort_by_key(|(_, arrow)| arrow.readings.first());
            for (ends, arrow) in arrows {
                let Ok(to) = keys.binary_search(&ends.to) else { continue };
                has_loop[from] |= to == from;
                if to != from {
                    labels.push(label_size(&arrow.readings).x);
                    successors[from].push(to);
                    neighbours[from].push(to);
                    neighbours[to].push(from);
                }
            }
        }
        for row in &mut neighbours {
            row.sort_unstable();
            row.dedup();
        }
        let radii: Vec<f32> = keys.iter().map(|&key| state_radius(diagram.name(key))).collect();
        let (diameter, label) = (2.0 * percentile(radii.clone(), 1.0), percentile(labels, 0.9));
        let pitch = vec2(diameter + (label + 44.0).max(72.0), diameter + (label * 0.4 + 30.0).max(62.0)).round();
        let initial: Vec<Node> = (0..keys.len()).filter(|&node| diagram.states[&keys[node]].is_initial).collect();
        let (order, depth) = breadth_first(&successors, &initial);
        let trap = diagram
            .traps()
            .iter()
            .filter_map(|key| keys.binary_search(key).ok())
            .find(|&node| neighbours[node].len() > 1);
        Self { trap, keys, radii, initial, successors, neighbours, has_loop, pitch, order, depth }
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    /// Each pair of neighbours once, the one nearer to the start first.
    pub fn edges(&self) -> Vec<(Node, Node)> {
        let rank = |node: Node| (self.depth[node], node);
        let rows = self.neighbours.iter().enumerate();
        rows.flat_map(|(a, row)| row.iter().filter(move |&&b| rank(a) < rank(b)).map(move |&b| (a, b))).collect()
    }

    /// Writes places into the diagram, moved to start near the origin.
    pub fn put(&self, places: &[Pos2], diagram: &mut Diagram) {
        let bounds = Rect::from_points(places);
        // Only the circle of a huge automaton is this large.
        let scale = (Diagram::MAX_COORDINATE * 0.99 / bounds.size().max_elem()).min(1.0);
        for (key, place) in self.keys.iter().zip(places) {
            diagram.states.entry(*key).and_modify(|state| {
                state.place = Some((Pos2::new(80.0, 80.0) + (*place - bounds.min) * scale).round())
            });
        }
    }
}

/// The value that this share of `values` does not exceed.
fn percentile(mut values: Vec<f32>, share: f32) -> f32 {
    values.sort_by(f32::total_cmp);
    values.get((values.len().saturating_sub(1) as f32 * share).round() as usize).copied().unwrap_or(0.0)
}

fn breadth_first(successors: &[Vec<Node>], initial: &[Node]) -> (Vec<Node>, Vec<usize>) {
    let mut is_entered = vec![false; successors.len()];
    for &node in successors.iter().flatten() {
        is_entered[node] = true;
    }
    let sources = (0..successors.len()).filter(|&node| !is_entered[node]);
    let mut roots = sources.chain(0..successors.len());
    let mut depth: Vec<Option<usize>> = vec![None; successors.len()];
    for &node in initial {
        depth[node] = Some(0);
    }
    let (mut queue, mut order) = (VecDeque::from(initial.to_vec()), Vec::new());
    while let Some(node) = queue.pop_front().or_else(|| roots.find(|&node| depth[node].is_none())) {
        // An unreachable state stands just before the reachable ones that it leads to.
        let onward = successors[node].iter().filter_map(|&next| depth[next]).min();
        let own = *depth[node].get_or_insert(onward.map_or(0, |depth| depth.saturating_sub(1).max(1)));
        order.push(node);
        for &next in &successors[node] {
            if depth[next].is_none() {
                depth[next] = Some(own + 1);
                queue.push_back(next);
            }
        }
    }
    (order, depth.into_iter().flatten().collect())
}

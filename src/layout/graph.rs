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
    /// The median of the radii.
    pub usual_radius: f32,
    pub initial: Vec<Node>,
    /// By label, loops left out.
    pub successors: Vec<Vec<Node>>,
    /// In either direction, each once.
    pub neighbours: Vec<Vec<Node>>,
    /// For each node, the other end of each of its arrows with the width of the label.
    pub label_widths: Vec<Vec<(Node, f32)>>,
    pub has_loop: Vec<bool>,
    /// The nodes so that every arrow leads to a later one, if only a trap has a cycle.
    pub topological_order: Option<Vec<Node>>,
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
        let (mut has_loop, mut label_widths) = (vec![false; keys.len()], vec![Vec::new(); keys.len()]);
        for (from, &key) in keys.iter().enumerate() {
            let mut arrows: Vec<_> = diagram.arrows_from(key).collect();
            arrows.sort_by_key(|(_, arrow)| arrow.readings.first());
            for (ends, arrow) in arrows {
                let Ok(to) = keys.binary_search(&ends.to) else { continue };
                has_loop[from] |= to == from;
                if to != from {
                    let width = label_size(&arrow.readings).x;
                    label_widths[from].push((to, width));
                    label_widths[to].push((from, width));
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
        let usual_radius = percentile(radii.clone(), 0.5);
        let label = percentile(label_widths.iter().flatten().map(|&(_, width)| width).collect(), 0.75);
        let diameter = 2.0 * usual_radius;
        let pitch = vec2(diameter + (label + 44.0).max(72.0), diameter + (label * 0.4 + 30.0).max(62.0)).round();
        let initial: Vec<Node> = (0..keys.len()).filter(|&node| diagram.states[&keys[node]].is_initial).collect();
        let (order, depth) = breadth_first(&successors, &initial);
        let traps: Vec<Node> = diagram.traps().iter().filter_map(|key| keys.binary_search(key).ok()).collect();
        let trap = traps.iter().copied().find(|&node| neighbours[node].len() > 1);
        let has_other_loops = has_loop.iter().filter(|&&has_loop| has_loop).count() > traps.len();
        let topological_order = topological_order(&successors, &order).filter(|_| !has_other_loops);
        Self {
            trap,
            keys,
            radii,
            usual_radius,
            initial,
            successors,
            neighbours,
            label_widths,
            has_loop,
            topological_order,
            pitch,
            order,
            depth,
        }
    }

    /// Whether this arrow must point to the right. In an automaton without cycles all do, except into the trap.
    pub fn must_go_right(&self, from: Node, to: Node) -> bool {
        self.topological_order.is_some() && self.trap != Some(to) && self.successors[from].contains(&to)
    }

    pub fn flows_right(&self, places: &[Pos2]) -> bool {
        let mut arrows =
            self.successors.iter().enumerate().flat_map(|(from, row)| row.iter().map(move |&to| (from, to)));
        arrows.all(|(from, to)| !self.must_go_right(from, to) || places[from].x + 1.0 < places[to].x)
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

    /// The places in units of columns and rows.
    pub fn cells(&self, places: &[Pos2]) -> Vec<Pos2> {
        places.iter().map(|place| (place.to_vec2() / self.pitch).to_pos2()).collect()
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

fn topological_order(successors: &[Vec<Node>], preferred: &[Node]) -> Option<Vec<Node>> {
    let mut waiting = vec![0_usize; successors.len()];
    for &node in successors.iter().flatten() {
        waiting[node] += 1;
    }
    let mut order: Vec<Node> = preferred.iter().copied().filter(|&node| waiting[node] == 0).collect();
    for index in 0..successors.len() {
        for &next in &successors[*order.get(index)?] {
            waiting[next] -= 1;
            order.extend((waiting[next] == 0).then_some(next));
        }
    }
    Some(order)
}

pub(super) fn breadth_first(successors: &[Vec<Node>], initial: &[Node]) -> (Vec<Node>, Vec<usize>) {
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

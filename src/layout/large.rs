//! Layouts too large to route every candidate: straight arrows choose one, which is spread out until nothing overlaps.

use emath::{Pos2, Rect};

use super::anneal::{Effort, anneal};
use super::board::straight_cost;
use super::graph::Graph;
use super::layered::{self, Ranking};
use super::{Style, force, spread};
use crate::automaton::{Budget, Result};
use crate::diagram::Diagram;
use crate::diagram::geometry::Scene;
use crate::platform::parallel;

/// Anything larger gets plain columns, unchecked.
const MAX_STATES: usize = 1_000;
const MAX_ARROWS: usize = 5_000;
/// Long arrows need wider lanes between states that stand in a block.
const LANES: f32 = 1.3;

pub(super) fn places(graph: &Graph, diagram: &Diagram, style: Style, budget: &Budget) -> Result<Vec<Pos2>> {
    let scaled = |places: &[Pos2], scale: f32| Vec::from_iter(places.iter().map(|&place| place * scale));
    let is_acyclic = graph.topological_order.is_some();
    let rankings: &[Ranking] = if is_acyclic { &[Ranking::Furthest] } else { &[Ranking::Nearest, Ranking::Around] };
    let plain = layered::cells(graph, rankings[0]);
    let block = scaled(&spread::places(graph, &plain), LANES);
    if graph.len() > MAX_STATES || diagram.arrows.len() > MAX_ARROWS {
        return Ok(block);
    }
    let mut candidates = parallel::map(rankings, |&ranking| spread::places(graph, &layered::untangled(graph, ranking)));
    if style == Style::Automatic && !is_acyclic {
        let sprung = force::places(graph, &plain, budget)?;
        // A move of annealing takes time in the size of the whole diagram.
        let moves_per_node = (60_000_000 / diagram.arrows.len().max(graph.len()).pow(2)).min(300);
        let run = |temperature| anneal(graph, &graph.cells(&sprung), Effort { seed: 0, moves_per_node, temperature }).1;
        candidates.extend(parallel::map([0.6, 1.5], |temperature| spread::places(graph, &run(temperature))));
        candidates.push(sprung);
    }
    candidates.push(block);
    // Among equals, the one that fits a screen is better.
    let cost = |cells: &[Pos2]| straight_cost(graph, cells) + 0.25 * Rect::from_points(cells).size().max_elem();
    let costed = parallel::map(candidates, |places| (cost(&graph.cells(&places)), places));
    let (_, cheapest) = costed.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
    let (mut drawn, mut best) = (diagram.clone(), (usize::MAX, Vec::new()));
    for factor in [1.0, 1.25, 1.6, 2.2, 3.2] {
        let places = scaled(&cheapest, factor);
        graph.put(&places, &mut drawn);
        let overlaps = Scene::new(&drawn, budget)?.overlaps();
        if overlaps < best.0 {
            best = (overlaps, places);
        }
        if overlaps == 0 {
            break;
        }
    }
    Ok(best.1)
}

//! Springs between states, relaxed by stochastic gradient descent (Zheng, Pawar and Goodman).

use std::collections::VecDeque;

use emath::{Pos2, Rect, Rot2, Vec2};

use super::Vacancies;
use super::graph::{Graph, Node};
use crate::automaton::{Budget, Result};

/// Up to this many nodes, every pair has a spring; beyond, only pairs with one of a few pivots.
const ALL_PAIRS: usize = 150;
const PIVOTS: usize = 24;
const ROUNDS: usize = 20;

pub(super) fn places(graph: &Graph, start: &[Pos2], budget: &Budget) -> Result<Vec<Pos2>> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut places: Vec<Pos2> =
        start.iter().map(|&place| place + Vec2::new(random.f32(), random.f32()) * 0.1).collect();
    let mut springs = springs(graph);
    let longest = springs.iter().map(|spring| spring.2).fold(1.0, f32::max);
    for round in 0..ROUNDS {
        budget.check_cancelled()?;
        random.shuffle(&mut springs);
        let rate = longest * longest * (0.05 / (longest * longest)).powf(round as f32 / (ROUNDS - 1) as f32);
        for &(a, b, length) in &springs {
            let apart = places[a] - places[b];
            let pull = apart.normalized() * (apart.length() - length) / 2.0 * (rate / (length * length)).min(1.0);
            places[a] -= pull;
            places[b] += pull;
        }
    }
    Ok(spread_out(graph, &with_start_on_the_left(graph, places)))
}

/// Two nodes and the number of arrows between them.
fn springs(graph: &Graph) -> Vec<(Node, Node, f32)> {
    let stride = if graph.len() <= ALL_PAIRS { 1 } else { graph.len() / PIVOTS };
    let mut springs: Vec<_> = graph.edges().into_iter().map(|(a, b)| (a, b, 1.0)).collect();
    for &pivot in graph.order.iter().step_by(stride) {
        let mut distance: Vec<Option<f32>> = vec![None; graph.len()];
        let (mut queue, mut furthest) = (VecDeque::from([(pivot, 0.0)]), 0.0);
        while let Some((node, steps)) = queue.pop_front() {
            if distance[node].is_none() {
                (distance[node], furthest) = (Some(steps), steps);
                queue.extend(graph.neighbours[node].iter().map(|&next| (next, steps + 1.0)));
            }
        }
        let lengths = distance.iter().map(|steps| steps.unwrap_or(furthest + 1.5)).enumerate();
        springs.extend(
            lengths
                .filter(|&(node, length)| length > 1.0 && (stride > 1 || node < pivot))
                .map(|(node, length)| (pivot, node, length)),
        );
    }
    springs
}

fn with_start_on_the_left(graph: &Graph, places: Vec<Pos2>) -> Vec<Pos2> {
    let middle = places.iter().fold(Vec2::ZERO, |sum, place| sum + place.to_vec2()) / places.len() as f32;
    let turn = Rot2::from_angle(-(middle - places[graph.order[0]].to_vec2()).angle());
    places.into_iter().map(|place| (turn * (place.to_vec2() - middle)).to_pos2()).collect()
}

/// Scales to the pitch, or further if the states need more room, and separates those that touch.
fn spread_out(graph: &Graph, places: &[Pos2]) -> Vec<Pos2> {
    let area = (Rect::from_points(places).size() + Vec2::splat(1.0)).to_pos2();
    let crowding = (1.6 * places.len() as f32 / (area.x * area.y)).sqrt();
    let scale = (graph.pitch.x * crowding.max(1.1)).min(500_000.0 / area.x.max(area.y));
    let mut vacancies = Vacancies::with_gap(56.0);
    let mut spread = places.to_vec();
    for &node in &graph.order {
        spread[node] = vacancies.claim(places[node] * scale, graph.radii[node]);
    }
    spread
}

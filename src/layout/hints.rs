//! Arrangements that make a result resemble its source.

use std::collections::BTreeMap;

use emath::{Pos2, Rect, Vec2};

use super::Vacancies;
use super::graph::Graph;
use crate::diagram::{Diagram, Key};

/// Where the states of a result stood in its source.
#[derive(Default)]
pub struct Hints {
    pub places: BTreeMap<Key, Pos2>,
    pub likeness: Likeness,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Likeness {
    /// The source's own arrangement is kept unless it reads badly.
    #[default]
    Close,
    /// States have gone and left gaps and slants, so only the order of the others is worth keeping.
    Loose,
}

impl Hints {
    /// The places that a diagram has now.
    pub fn of(diagram: &Diagram) -> Self {
        let places = diagram.states.iter().filter_map(|(&key, state)| Some((key, state.place?))).collect();
        Self { places, likeness: Likeness::Close }
    }

    /// A place for each node, if the hints cover all but one, which goes below the rest.
    pub(super) fn wanted(&self, graph: &Graph) -> Option<Vec<Pos2>> {
        let known: Vec<Pos2> = graph.keys.iter().filter_map(|key| self.places.get(key).copied()).collect();
        if known.len() < 2 || known.len() + 1 < graph.len() || has_repeats(&known) {
            return None;
        }
        let below = Rect::from_points(&known).center_bottom() + Vec2::DOWN * graph.pitch.y;
        Some(graph.keys.iter().map(|key| self.places.get(key).copied().unwrap_or(below)).collect())
    }
}

fn has_repeats(places: &[Pos2]) -> bool {
    places.iter().enumerate().any(|(index, place)| places[..index].contains(place))
}

/// The wanted places, stretched until the new states fit.
pub(super) fn stretched(graph: &Graph, wanted: &[Pos2]) -> Vec<Pos2> {
    let needed = |(a, b): (usize, usize)| (graph.radii[a] + graph.radii[b] + 44.0) / wanted[a].distance(wanted[b]);
    let stretch = graph.edges().into_iter().map(needed).fold(1.0, f32::max).min(1.8);
    let mut vacancies = Vacancies::with_gap(30.0);
    wanted.iter().zip(&graph.radii).map(|(&place, &radius)| vacancies.claim(place * stretch, radius)).collect()
}

/// The wanted places as columns and rows with no gaps. What was nearly in line is put in line.
pub(super) fn tidied(wanted: &[Pos2]) -> Option<Vec<Pos2>> {
    const NEARLY_IN_LINE: f32 = 45.0;
    let mut cells = vec![Pos2::ZERO; wanted.len()];
    for axis in 0..2 {
        let mut nodes: Vec<usize> = (0..wanted.len()).collect();
        nodes.sort_by(|&a, &b| wanted[a][axis].total_cmp(&wanted[b][axis]));
        let (mut line, mut start) = (0.0, wanted[*nodes.first()?][axis]);
        for node in nodes {
            if wanted[node][axis] - start > NEARLY_IN_LINE {
                (line, start) = (line + 1.0, wanted[node][axis]);
            }
            cells[node][axis] = line;
        }
    }
    (!has_repeats(&cells)).then_some(cells)
}

/// The share of the cells that have another one in their column or row. In a slanted arrangement none has.
pub(super) fn share_in_line(cells: &[Pos2]) -> f32 {
    let is_in_line = |own: &&Pos2| cells.iter().any(|other| other != *own && (other.x == own.x || other.y == own.y));
    cells.iter().filter(is_in_line).count() as f32 / cells.len() as f32
}

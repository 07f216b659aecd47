//! Makes several candidate layouts, routes each, and keeps the most readable.

use emath::{Pos2, Rect, Vec2};

use super::anneal::{Effort, anneal};
use super::graph::Graph;
use super::layered::{self, Ranking};
use super::{Hints, Likeness, Style, circle, force, hints, large, spread, structure};
use crate::automaton::{Budget, Result};
use crate::diagram::Diagram;
use crate::diagram::geometry::{Flaws, Scene};
use crate::platform::parallel;

/// Candidates are drawn and compared up to this many states and arrows.
const MAX_COMPARED_STATES: usize = 120;
const MAX_COMPARED_ARROWS: usize = 250;
/// Up to this many states, the plain textbook arrangements are worth drawing too.
const MAX_TEXTBOOK_STATES: usize = 12;
/// Beyond this many states, annealing leaves long paths winding over far more room than they need.
const MAX_WINDING_STATES: usize = 30;

pub(super) fn places(
    graph: &Graph,
    diagram: &Diagram,
    style: Style,
    hints: &Hints,
    budget: &Budget,
) -> Result<Vec<Pos2>> {
    let judge = Judge { graph, diagram, budget };
    let is_small = graph.len() <= MAX_COMPARED_STATES && diagram.arrows.len() <= MAX_COMPARED_ARROWS;
    let columns = |ranking| judge.scaled(&layered::cells(graph, ranking));
    let is_acyclic = graph.topological_order.is_some();
    let mut candidates = match style {
        Style::Automatic if is_small && let Some(cells) = structure::thompson(graph, diagram, budget) => {
            // Its labels are mostly one symbol and its arrows never run side by side, so they need less room.
            vec![judge.scaled(&cells).into_iter().map(|place| place * 0.85).collect::<Vec<_>>().into()]
        }
        Style::Automatic if circle::is_ring(graph) && graph.len() <= 60 && !is_acyclic => {
            vec![Candidate::from(circle::places(graph))]
        }
        Style::Automatic if is_small => judge.all_candidates()?,
        Style::Layered if is_small && is_acyclic => vec![columns(Ranking::Furthest).into()],
        Style::Layered if is_small => vec![columns(Ranking::Nearest).into(), columns(Ranking::Furthest).into()],
        Style::Automatic | Style::Layered => return large::places(graph, diagram, style, budget),
        Style::Circle => vec![circle::places(graph).into()],
        Style::Force => vec![force::places(graph, &layered::cells(graph, Ranking::Nearest), budget)?.into()],
    };
    if !is_small {
        return Ok(candidates.swap_remove(0).places);
    }
    let own = candidates.len();
    candidates.extend(judge.candidates_from_hints(hints));
    let mut judged: Vec<Judged> =
        parallel::map(candidates, |candidate| judge.judge(candidate)).into_iter().collect::<Result<_>>()?;
    let from_hints = judged.split_off(own);
    let Some(mut best) = judged.into_iter().min_by(|a, b| a.score.total_cmp(&b.score)) else { return Ok(Vec::new()) };
    for hinted in from_hints {
        // A result that resembles its source is easy to compare with it, which is worth longer arrows and one crossing.
        if hinted.flaws.crossings <= best.flaws.crossings + 1 && hinted.score < best.score {
            best = hinted;
        }
    }
    // If anything still overlaps, the drawing is spread out.
    let tight = best.candidate.clone();
    for factor in [1.15, 1.35, 1.6, 2.0, 2.6] {
        if best.flaws.overlaps == 0 && (best.flaws.struck_labels == 0 || factor > 1.2) {
            break;
        }
        let roomier =
            judge.judge(Candidate { places: tight.places.iter().map(|&place| place * factor).collect(), ..tight })?;
        if roomier.score < best.score {
            best = roomier;
        }
    }
    Ok(best.candidate.places)
}

#[derive(Clone)]
struct Candidate {
    places: Vec<Pos2>,
    /// This is subtracted from the score, for qualities that the score does not measure.
    bonus: f32,
}

impl From<Vec<Pos2>> for Candidate {
    fn from(places: Vec<Pos2>) -> Self {
        Self { places, bonus: 0.0 }
    }
}

struct Judged {
    candidate: Candidate,
    flaws: Flaws,
    score: f32,
}

struct Judge<'a> {
    graph: &'a Graph,
    diagram: &'a Diagram,
    budget: &'a Budget,
}

impl Judge<'_> {
    fn scaled(&self, cells: &[Pos2]) -> Vec<Pos2> {
        spread::places(self.graph, cells)
    }

    fn all_candidates(&self) -> Result<Vec<Candidate>> {
        let graph = self.graph;
        let [nearest, furthest] = [Ranking::Nearest, Ranking::Furthest].map(|ranking| layered::cells(graph, ranking));
        let sprung = graph.cells(&force::places(graph, &nearest, self.budget)?);
        let moves_per_node = (180_000 / graph.len().pow(2)).clamp(300, 1_500);
        let starts = if graph.topological_order.is_some() {
            [2.0, 1.2, 0.8, 0.4].map(|temperature| (&furthest, temperature))
        } else {
            [(&nearest, 2.0), (&sprung, 1.2), (&furthest, 0.8), (&sprung, 2.5)]
        };
        let run = |(seed, (start, temperature)): (usize, (&Vec<Pos2>, f32))| {
            anneal(graph, start, Effort { seed: seed as u64, moves_per_node, temperature })
        };
        let mut annealed: Vec<(f32, Vec<Pos2>)> = parallel::map(starts.into_iter().enumerate(), run);
        annealed.sort_by(|a, b| a.0.total_cmp(&b.0));
        let is_textbook_size = graph.len() <= MAX_TEXTBOOK_STATES;
        annealed.truncate(if is_textbook_size { 4 } else { 2 });

        // Plain columns are symmetric and always read from left to right, which annealing cannot guarantee.
        let ordered = |cells: &[Pos2]| Candidate { places: self.scaled(cells), bonus: 0.5 + 0.06 * graph.len() as f32 };
        let mut candidates = Vec::new();
        if is_textbook_size || graph.topological_order.is_some() || self.diagram.arrows.len() < graph.len() * 8 / 5 {
            candidates.extend([ordered(&furthest), ordered(&nearest)]);
        }
        if graph.len() > MAX_WINDING_STATES && self.diagram.arrows.len() < graph.len() * 8 / 5 {
            let ranking = if graph.topological_order.is_some() { Ranking::Furthest } else { Ranking::Around };
            // Its arrows back to the left are short, and cost the reader little.
            let untangled = ordered(&layered::untangled(graph, ranking));
            candidates.push(Candidate { bonus: untangled.bonus + 0.3 * graph.len() as f32, ..untangled });
        }
        if is_textbook_size {
            candidates.push(circle::places(graph).into());
        }
        if is_textbook_size || layered::is_spine(graph) && graph.len() <= 2 * MAX_TEXTBOOK_STATES {
            let row = ordered(&layered::single_row(graph));
            candidates.push(Candidate {
                bonus: row.bonus + if layered::is_spine(graph) { 0.8 * graph.len() as f32 } else { 0.0 },
                ..row
            });
        }
        candidates.extend(annealed.iter().map(|(_, cells)| Candidate::from(self.scaled(cells))));
        if let Some((cells, share)) = structure::product(graph, self.diagram) {
            // A full grid shows both factors, which is worth the crossings of the arrows that wrap round its inner states.
            let inner = (Rect::from_points(&cells).size() - Vec2::splat(1.0)).to_pos2();
            let bonus = share.powi(4) * (1.4 * graph.len() as f32 + 18.0 * inner.x * inner.y);
            let turned: Vec<Pos2> = cells.iter().map(|cell| Pos2::new(cell.y, cell.x)).collect();
            for (cells, scale) in [(&cells, 1.0), (&turned, 1.0), (&cells, 1.3), (&turned, 1.3)] {
                candidates.push(Candidate {
                    places: self.scaled(cells).into_iter().map(|place| place * scale).collect(),
                    bonus,
                });
            }
        }
        candidates.retain(|candidate| graph.flows_right(&candidate.places));
        Ok(candidates)
    }

    fn candidates_from_hints(&self, hints: &Hints) -> Vec<Candidate> {
        let (graph, size) = (self.graph, self.graph.len() as f32);
        let Some(wanted) = hints.wanted(graph) else { return Vec::new() };
        let tidy = hints::tidied(&wanted).into_iter().flat_map(|cells| {
            let (places, bonus) = (self.scaled(&cells), 1.3 * size * hints::share_in_line(&cells).powi(2));
            // Higher rows leave more room for loops between the arrows.
            [1.0, 1.45].map(|height| Candidate {
                places: places.iter().map(|place| Pos2::new(place.x, place.y * height)).collect(),
                bonus,
            })
        });
        let close = (hints.likeness == Likeness::Close)
            .then(|| Candidate { places: hints::stretched(graph, &wanted), bonus: 2.0 + 1.6 * size });
        tidy.chain(close).filter(|candidate| graph.flows_right(&candidate.places)).collect()
    }

    fn judge(&self, candidate: Candidate) -> Result<Judged> {
        let mut diagram = self.diagram.clone();
        self.graph.put(&candidate.places, &mut diagram);
        let scene = Scene::new(&diagram, self.budget)?;
        let (flaws, graph, places) = (scene.flaws(), self.graph, &candidate.places);
        let lines = scene.arrows.values().filter(|arrow| !arrow.ends.is_loop());
        let drawn = |arrow: &std::sync::Arc<crate::diagram::geometry::ArrowShape>| {
            let ([from, to], length) = (arrow.outline.ends(), arrow.outline.length());
            0.45 * length / graph.pitch.x
                + 1.2 * (length / from.distance(to).max(1.0) - 1.0)
                + (arrow.curves.len() - 1) as f32
        };
        let is_grazed = |apex: Pos2| lines.clone().any(|arrow| arrow.outline.is_near(apex, 12.0));
        let grazed_loops =
            scene.arrows.values().filter(|arrow| arrow.ends.is_loop() && is_grazed(arrow.outline.at(0.5).0)).count();
        let edges = graph.edges();
        let onward =
            edges.iter().filter(|&&(a, b)| graph.depth[a] < graph.depth[b] && graph.successors[a].contains(&b));
        let against_flow: f32 =
            onward.map(|&(a, b)| (0.5 - (places[b].x - places[a].x) / graph.pitch.x).clamp(0.0, 1.0)).sum();
        // So that branches rejoin further right, and only arrows that close a cycle go back.
        let order = layered::flow_order(graph);
        let order_holds = |index: usize, node: usize| order[index..].contains(&node);
        let forward = order.iter().enumerate().flat_map(|(index, &a)| {
            graph.successors[a].iter().filter(move |b| order_holds(index, **b)).map(move |&b| (a, b))
        });
        let turned_back = forward.filter(|&(a, b)| places[b].x < places[a].x - 1.0).count() as f32;
        let bounds = Rect::from_points(places);
        let start_inside = graph.initial.first().map_or(0.0, |&node| (places[node].x - bounds.left()) / graph.pitch.x);
        // What it takes to fit a pane that is half again as wide as high.
        let extent = (bounds.width() / 1.5).max(bounds.height()) / graph.pitch.x;
        let score = 1000.0 * flaws.overlaps as f32
            + 3.0 * flaws.crossings as f32
            + 2.0 * (flaws.struck_labels + grazed_loops) as f32
            + lines.map(drawn).sum::<f32>()
            + 0.8 * against_flow
            + 0.7 * turned_back
            + 2.0 * start_inside
            + 0.25 * extent
            - candidate.bonus;
        Ok(Judged { candidate, flaws, score })
    }
}

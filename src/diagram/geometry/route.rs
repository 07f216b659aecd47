//! Finds a route for an arrow between two states, around the others.

use emath::{Pos2, Rect, Vec2, vec2};

use super::curve::distance_sq_to_segment;
use super::{Cubic, Grid, Polyline, StateShape, grid};
use crate::diagram::{Ends, Key};

/// The gap that an arrow keeps from a state that it passes.
const CLEARANCE: f32 = 7.0;
/// With a smaller gap, the arrow seems to run through the state.
const TOUCHING: f32 = 2.5;
/// Arrows are tested against the index in pieces no longer than this.
const PIECE: f32 = 48.0;

pub(super) const COST_THROUGH_STATE: f32 = 100.0;
pub(super) const COST_CROSSING: f32 = 1.0;
const COST_CLOSE_TO_STATE: f32 = 1.2;
const COST_ALONGSIDE: f32 = 1.5;
const COST_SHARED_END: f32 = 0.4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Disc {
    pub key: Key,
    pub center: Pos2,
    pub radius: f32,
}

impl From<&StateShape> for Disc {
    fn from(state: &StateShape) -> Self {
        Self { key: state.key, center: state.center, radius: state.radius }
    }
}

impl Disc {
    /// Wide enough that one look-up at the middle of a piece finds every disc near that piece.
    pub fn indexed_area(self) -> Rect {
        Rect::from_center_size(self.center, Vec2::splat(2.0 * (self.radius + CLEARANCE) + PIECE))
    }

    pub fn overlaps(self, rect: Rect) -> bool {
        let outside = (rect.min - self.center).max(self.center - rect.max).max(Vec2::ZERO);
        outside.length_sq() < self.radius * self.radius
    }
}

/// The states other than its ends that a line comes close to, each with its gap. The search ends at a gap below `enough`.
pub(super) fn states_in_the_way(discs: &Grid<Disc>, line: &Polyline, ends: Ends, enough: f32) -> Vec<(Disc, f32)> {
    const MOST_PIECES: f32 = 1_000.0;
    let mut found: Vec<(Disc, f32)> = Vec::new();
    let mut current: (Option<[i32; 2]>, &[Disc]) = (None, &[]);
    for [from, to] in line.segments() {
        let is_short = from.distance_sq(to) < 0.99 * PIECE * PIECE;
        let pieces = if is_short { 1.0 } else { (from.distance(to) / PIECE).ceil().clamp(1.0, MOST_PIECES) };
        let area = Rect::from_two_pos(from, to).expand(CLEARANCE + 1.0);
        for piece in 0..pieces as usize {
            let cell = grid::cell(from.lerp(to, (piece as f32 + 0.5) / pieces));
            if current.0 != Some(cell) {
                current = (Some(cell), discs.in_cell(cell));
            } else if piece > 0 {
                continue;
            }
            for &disc in current.1.iter().filter(|disc| disc.overlaps(area) && !ends.touches(disc.key)) {
                let gap = distance_sq_to_segment(disc.center, from, to).sqrt() - disc.radius;
                if gap >= CLEARANCE {
                    continue;
                }
                match found.iter_mut().rev().take(8).find(|(known, _)| known.key == disc.key) {
                    Some((_, least)) => *least = least.min(gap),
                    None => found.push((disc, gap)),
                }
                if gap < enough {
                    return found;
                }
            }
        }
    }
    found
}

/// Counting stops at a state that the line runs through, if that costs `enough`.
pub(super) fn cost_of_states(discs: &Grid<Disc>, line: &Polyline, ends: Ends, enough: f32) -> f32 {
    let cost = |(_, gap): (Disc, f32)| if gap < TOUCHING { COST_THROUGH_STATE } else { COST_CLOSE_TO_STATE };
    let last_gap = if enough <= COST_THROUGH_STATE { TOUCHING } else { f32::NEG_INFINITY };
    states_in_the_way(discs, line, ends, last_gap).into_iter().map(cost).sum()
}

/// What it costs to draw `line` among `others`; counting stops at `enough`.
pub(super) fn cost_of_arrows<'a>(line: &Polyline, others: impl Iterator<Item = &'a Polyline>, enough: f32) -> f32 {
    let samples = [0.25, 0.5, 0.75].map(|fraction| line.at(fraction).0);
    let (reach, mut cost) = (line.bounds.expand(10.0), 0.0);
    for other in others.filter(|other| other.bounds.intersects(reach)) {
        cost += line.crossings(other) as f32 * COST_CROSSING;
        if other.is_near(samples[1], 11.0) && (other.is_near(samples[0], 11.0) || other.is_near(samples[2], 11.0)) {
            cost += COST_ALONGSIDE;
        }
        let shared = line
            .ends()
            .into_iter()
            .filter(|own| other.ends().iter().any(|theirs| own.distance_sq(*theirs) < 6.0 * 6.0));
        cost += shared.count() as f32 * COST_SHARED_END;
        if cost >= enough {
            break;
        }
    }
    cost
}

/// The straight way between two states, and curves measured from it.
pub(super) struct Chord {
    from: Disc,
    to: Disc,
    length: f32,
    forward: Vec2,
}

/// How far an arc bulges to the left of its chord near each end.
#[derive(Clone, Copy)]
pub(super) struct Bulge(f32, f32);

impl Chord {
    pub fn new(from: Disc, to: Disc) -> Self {
        let length = from.center.distance(to.center);
        Self { from, to, length, forward: if length > 1e-3 { (to.center - from.center) / length } else { Vec2::X } }
    }

    /// `offset.x` along the chord and `offset.y` to its left.
    fn point(&self, offset: Vec2) -> Pos2 {
        self.from.center + self.forward * offset.x + self.forward.rot90() * offset.y
    }

    fn clipped(&self, mut curves: Vec<Cubic>) -> Vec<Cubic> {
        if self.length > self.from.radius + self.to.radius {
            let last = curves.len() - 1;
            curves[0] = curves[0].leaving(self.from.center, self.from.radius);
            curves[last] = curves[last].reversed().leaving(self.to.center, self.to.radius + 0.5).reversed();
        }
        curves
    }

    pub fn arc(&self, Bulge(first, second): Bulge) -> Vec<Cubic> {
        // A high arc leaves steeply, to clear the neighbours in a row.
        let inset = self.length * (0.3 - 0.3 * first.abs().max(second.abs()) / self.length.max(1.0)).max(0.12);
        let controls =
            [vec2(inset, first / 0.75), vec2(self.length - inset, second / 0.75)].map(|offset| self.point(offset));
        self.clipped(vec![Cubic([self.from.center, controls[0], controls[1], self.to.center])])
    }

    /// The parabola whose middle is at the user's point.
    pub fn bent(&self, along: f32, aside: f32) -> Vec<Cubic> {
        let (from, to) = (self.from.center, self.to.center);
        let control = self.point(vec2(self.length * (2.0 * along - 0.5), 2.0 * aside));
        self.clipped(vec![Cubic([from, from.lerp(control, 2.0 / 3.0), to.lerp(control, 2.0 / 3.0), to])])
    }

    /// Straight, or just curved apart from the opposite arrow.
    pub fn plain_bulge(&self, has_opposite: bool) -> Bulge {
        let height = if has_opposite { (10.0 + self.length * 0.06).min(30.0) } else { 0.0 };
        Bulge(height, height)
    }

    /// Arcs to try, each with what its shape costs, cheapest first.
    pub fn candidates(&self, has_opposite: bool) -> Vec<(f32, Bulge)> {
        let mut candidates = vec![(0.0, self.plain_bulge(has_opposite))];
        if has_opposite {
            candidates.push((0.5, Bulge(0.0, 0.0)));
        }
        for height in [24.0, 42.0, 58.0, 78.0, 102.0, 132.0, 170.0, 220.0, 290.0] {
            let steepness = height / self.length.max(1.0);
            if steepness > 0.75 {
                break;
            }
            let cost = 0.15 + 1.3 * steepness + height / 900.0;
            candidates.extend([(cost, Bulge(height, height)), (cost + 0.02, Bulge(-height, -height))]);
            if height > 30.0 && height < 200.0 {
                for side in [height, -height] {
                    candidates.extend([
                        (cost + 0.3, Bulge(side * 1.3, side * 0.2)),
                        (cost + 0.3, Bulge(side * 0.2, side * 1.3)),
                    ]);
                    candidates.push((cost + 1.0, Bulge(side, -side)));
                }
            }
        }
        candidates.sort_by(|a, b| a.0.total_cmp(&b.0));
        candidates
    }

    /// A winding route, for when no arc is free: each state in the way pushes the arrow aside.
    pub fn detour(&self, discs: &Grid<Disc>, ends: Ends, has_opposite: bool) -> Vec<Cubic> {
        const PASSES: usize = 6;
        const MERGED_WITHIN: f32 = 14.0;
        // Opposite arrows would otherwise find the same way.
        let lane = if has_opposite { 5.0 } else { 0.0 };
        let mut waypoints = vec![Vec2::ZERO, vec2(self.length, 0.0)];
        let mut curves = self.through(&waypoints);
        for pass in 0..PASSES {
            let blocking = states_in_the_way(discs, &Polyline::of(&curves), ends, f32::NEG_INFINITY);
            if blocking.iter().all(|&(_, gap)| gap > TOUCHING) {
                break;
            }
            for (disc, _) in blocking {
                let offset = disc.center - self.from.center;
                let (nearest, furthest) = (self.from.radius + 2.0, self.length - self.to.radius - 2.0);
                let (along, aside) =
                    (offset.dot(self.forward).min(furthest).max(nearest), offset.dot(self.forward.rot90()));
                let next = waypoints.partition_point(|point| point.x < along).clamp(1, waypoints.len() - 1);
                let (before, after) = (waypoints[next - 1], waypoints[next]);
                let now = emath::lerp(before.y..=after.y, (along - before.x) / (after.x - before.x).max(1.0));
                let distance = disc.radius + CLEARANCE + 7.0 + 2.0 * pass as f32;
                let point = vec2(along, lane + if now + 0.5 >= aside { aside + distance } else { aside - distance });
                let inner = [next - 1, next].into_iter().filter(|&index| index > 0 && index + 1 < waypoints.len());
                match inner.into_iter().find(|&index| (waypoints[index].x - along).abs() < MERGED_WITHIN) {
                    Some(index) => waypoints[index] = point,
                    None => waypoints.insert(next, point),
                }
            }
            curves = self.through(&waypoints);
        }
        curves
    }

    /// Passes each inner waypoint parallel to the chord, so it never swings past one.
    fn through(&self, waypoints: &[Vec2]) -> Vec<Cubic> {
        let curve = |(index, pair): (usize, &[Vec2])| {
            let (from, to) = (pair[0], pair[1]);
            let level = vec2((to.x - from.x) * 0.45, 0.0);
            let leaving = if index == 0 { from + vec2(0.2, 0.5) * (to - from) } else { from + level };
            let arriving = if index + 2 == waypoints.len() { to - vec2(0.2, 0.5) * (to - from) } else { to - level };
            Cubic([from, leaving, arriving, to].map(|offset| self.point(offset)))
        };
        self.clipped(waypoints.windows(2).enumerate().map(curve).collect())
    }
}

//! Finding the nearest spot where a state covers no other.

use emath::{Pos2, Rect, Vec2};

use crate::diagram::geometry::{Grid, state_radius};
use crate::diagram::{Diagram, Key};

pub struct Vacancies {
    taken: Grid<(Pos2, f32)>,
    gap: f32,
    /// Where the last search started and how far it had to go, so that a crowded spot is not searched again.
    last: (Pos2, usize),
}

impl Vacancies {
    /// States will keep `gap` between their rims.
    pub fn with_gap(gap: f32) -> Self {
        Self { taken: Grid::default(), gap, last: (Pos2::ZERO, 0) }
    }

    pub fn of(diagram: &Diagram) -> Self {
        Self::around(diagram, |_| true)
    }

    /// The spots that are free of those states that `stays` holds for. A hidden trap keeps its spot.
    pub fn around(diagram: &Diagram, stays: impl Fn(Key) -> bool) -> Self {
        let mut vacancies = Self::with_gap(36.0);
        for (_, state) in diagram.states.iter().filter(|(key, _)| stays(**key)) {
            if let Some(place) = state.place {
                vacancies.take(place, state_radius(&state.name));
            }
        }
        vacancies
    }

    /// Whether a state here would touch another.
    pub fn is_covered(&self, place: Pos2, radius: f32) -> bool {
        const LEAST_GAP: f32 = 6.0;
        !self.is_free(place, radius + LEAST_GAP)
    }

    fn is_free(&self, spot: Pos2, reach: f32) -> bool {
        self.taken.within(Rect::from_pos(spot).expand(reach)).all(|(other, size)| other.distance(spot) >= reach + size)
    }

    fn take(&mut self, place: Pos2, radius: f32) {
        self.taken.insert(Rect::from_pos(place).expand(radius), (place, radius));
    }

    /// Takes the free spot nearest to `wanted`, on a sunflower spiral.
    pub fn claim(&mut self, wanted: Pos2, radius: f32) -> Pos2 {
        const GOLDEN_ANGLE: f32 = 2.399_963;
        let reach = radius + self.gap;
        let spot = |step: usize| {
            (wanted + Vec2::angled(step as f32 * GOLDEN_ANGLE) * (step as f32).sqrt() * reach * 0.35).round()
        };
        let mut step = if self.last.0 == wanted { self.last.1 } else { 0 };
        while !self.is_free(spot(step), reach) {
            step += 1 + step / 64;
        }
        self.last = (wanted, step);
        self.take(spot(step), radius);
        spot(step)
    }
}

//! Finding the nearest spot where a state covers no other.

use emath::{Pos2, Rect, Vec2};

use crate::diagram::Diagram;
use crate::diagram::geometry::{Grid, state_radius};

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
        let mut vacancies = Self::with_gap(36.0);
        for state in diagram.states.values() {
            if let Some(place) = state.place {
                vacancies.take(place, state_radius(&state.name));
            }
        }
        vacancies
    }

    fn take(&mut self, place: Pos2, radius: f32) {
        self.taken.insert(Rect::from_pos(place).expand(radius), (place, radius));
    }

    /// Takes the free spot nearest to `wanted`, on a sunflower spiral.
    pub fn claim(&mut self, wanted: Pos2, radius: f32) -> Pos2 {
        const GOLDEN_ANGLE: f32 = 2.399_963;
        let reach = radius + self.gap;
        let is_free = |spot: Pos2| {
            self.taken
                .within(Rect::from_pos(spot).expand(reach))
                .all(|(other, size)| other.distance(spot) >= reach + size)
        };
        let spot = |step: usize| {
            (wanted + Vec2::angled(step as f32 * GOLDEN_ANGLE) * (step as f32).sqrt() * reach * 0.35).round()
        };
        let mut step = if self.last.0 == wanted { self.last.1 } else { 0 };
        while !is_free(spot(step)) {
            step += 1 + step / 64;
        }
        self.last = (wanted, step);
        self.take(spot(step), radius);
        spot(step)
    }
}

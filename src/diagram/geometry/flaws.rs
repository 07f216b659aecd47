//! Counting what makes a drawing hard to read.

use std::collections::BTreeMap;

use emath::Rect;

use super::labels::letter_area;
use super::route::{Disc, states_in_the_way};
use super::{Grid, Scene};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Flaws {
    /// States on states, arrows through states, and labels on states or labels.
    pub overlaps: usize,
    pub crossings: usize,
    /// Labels that a line runs through.
    pub struck_labels: usize,
}

impl Scene {
    /// Takes quadratic time.
    pub fn flaws(&self) -> Flaws {
        let arrows: Vec<_> = self.arrows.values().map(|arrow| &arrow.outline).collect();
        let crossings =
            |index: usize| arrows[..index].iter().map(|other| arrows[index].crossings(other)).sum::<usize>();
        Flaws {
            overlaps: self.overlaps(),
            crossings: (0..arrows.len()).map(crossings).sum(),
            struck_labels: self.letter_areas().filter(|&label| arrows.iter().any(|arrow| arrow.enters(label))).count(),
        }
    }

    /// Those of [`Flaws`], in time close to linear.
    pub fn overlaps(&self) -> usize {
        let discs_near = |area: Rect| each_once(self.discs.within(area), |disc| disc.key);
        let mut overlaps = 0;
        for state in self.states.values() {
            let overlaps_it = |other: &Disc| other.center.distance(state.center) < other.radius + state.radius;
            overlaps +=
                discs_near(state.disc_bounds()).filter(|other| other.key < state.key && overlaps_it(other)).count();
        }
        for arrow in self.arrows.values() {
            let near = states_in_the_way(&self.discs, &arrow.outline, arrow.ends, f32::NEG_INFINITY);
            overlaps += near.iter().filter(|(_, gap)| *gap < 1.0).count();
        }
        let mut earlier: Grid<(usize, Rect)> = Grid::default();
        for (index, label) in self.letter_areas().enumerate() {
            overlaps += discs_near(label).filter(|disc| disc.overlaps(label)).count();
            overlaps +=
                each_once(earlier.within(label), |other| other.0).filter(|other| other.1.intersects(label)).count();
            earlier.insert(label, (index, label));
        }
        overlaps
    }

    fn letter_areas(&self) -> impl Iterator<Item = Rect> {
        let captions = self.states.values().filter_map(|state| state.caption_rect());
        self.arrows.values().map(|arrow| arrow.label_rect()).chain(captions).map(letter_area)
    }
}

fn each_once<T, K: Ord>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> K) -> impl Iterator<Item = T> {
    items.map(|item| (key(&item), item)).collect::<BTreeMap<K, T>>().into_values()
}

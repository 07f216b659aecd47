//! Counting what makes a drawing hard to read.

use emath::Rect;

use super::Scene;
use super::labels::letter_area;
use super::route::Disc;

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
        let discs: Vec<Disc> = self.states.values().map(|state| Disc::from(&**state)).collect();
        let arrows: Vec<_> = self.arrows.values().collect();
        let captions = self.states.values().filter_map(|state| state.caption_rect());
        let labels: Vec<Rect> =
            arrows.iter().map(|arrow| arrow.label_rect()).chain(captions).map(letter_area).collect();
        let mut flaws = Flaws::default();
        for (index, disc) in discs.iter().enumerate() {
            flaws.overlaps += discs[..index]
                .iter()
                .filter(|other| other.center.distance(disc.center) < other.radius + disc.radius)
                .count();
            flaws.overlaps += arrows
                .iter()
                .filter(|arrow| !arrow.ends.touches(disc.key) && arrow.outline.is_near(disc.center, disc.radius + 1.0))
                .count();
            flaws.overlaps += labels.iter().filter(|&&label| disc.overlaps(label)).count();
        }
        for (index, label) in labels.iter().enumerate() {
            flaws.overlaps += labels[..index].iter().filter(|other| other.intersects(*label)).count();
            flaws.struck_labels += usize::from(arrows.iter().any(|arrow| arrow.outline.enters(*label)));
        }
        for (index, arrow) in arrows.iter().enumerate() {
            flaws.crossings +=
                arrows[..index].iter().map(|other| arrow.outline.crossings(&other.outline)).sum::<usize>();
        }
        flaws
    }
}

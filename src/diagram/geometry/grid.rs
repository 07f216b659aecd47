//! A spatial index: what lies near a point or a rectangle.

use emath::{Pos2, Rect};
use foldhash::HashMap;

const CELL: f32 = 96.0;

#[derive(Clone, Debug)]
pub struct Grid<T> {
    cells: HashMap<[i32; 2], Vec<T>>,
}

impl<T> Default for Grid<T> {
    fn default() -> Self {
        Self { cells: HashMap::default() }
    }
}

pub(super) fn cell(point: Pos2) -> [i32; 2] {
    // `floor` is a call into the C library on the oldest processors, for which programs are built.
    let floor = |value: f32| (value as i32).saturating_sub(i32::from(value < value as i32 as f32));
    [floor(point.x / CELL), floor(point.y / CELL)]
}

fn cells(area: Rect) -> impl Iterator<Item = [i32; 2]> {
    let (min, max) = (cell(area.min), cell(area.max));
    (min[0]..=max[0]).flat_map(move |x| (min[1]..=max[1]).map(move |y| [x, y]))
}

impl<T: Copy + PartialEq> Grid<T> {
    /// A cell holds no more than this, so that a pile of states on one spot stays quick to draw.
    const FULL_CELL: usize = 64;

    pub fn insert(&mut self, area: Rect, value: T) {
        for cell in cells(area) {
            let values = self.cells.entry(cell).or_default();
            if values.len() < Self::FULL_CELL {
                values.push(value);
            }
        }
    }

    pub fn remove(&mut self, area: Rect, value: T) {
        for cell in cells(area) {
            self.cells.entry(cell).or_default().retain(|other| *other != value);
        }
    }

    pub(super) fn in_cell(&self, cell: [i32; 2]) -> &[T] {
        self.cells.get(&cell).map_or(&[], Vec::as_slice)
    }

    /// May repeat a value, and give some that are only close.
    pub fn within(&self, area: Rect) -> impl Iterator<Item = T> {
        cells(area).filter_map(|cell| self.cells.get(&cell)).flatten().copied()
    }
}

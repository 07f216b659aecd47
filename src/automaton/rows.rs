//! Many short lists in one allocation.

use super::StateId;

/// Starts fetching an item that will be read soon. The index may be out of range.
#[inline]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults and has no effect that a program can observe.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(items.as_ptr().wrapping_add(index).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = (items, index);
}

/// A list for each state, all in one array.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rows<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Rows<T> {
    fn default() -> Self {
        Self::with_capacity(0, 0)
    }
}

impl<T> Rows<T> {
    pub fn with_capacity(rows: usize, items: usize) -> Self {
        let mut starts = Vec::with_capacity(rows + 1);
        starts.push(0);
        Self { starts, items: Vec::with_capacity(items) }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn row(&self, state: StateId) -> &[T] {
        &self.items[self.starts[state.index()] as usize..self.starts[state.index() + 1] as usize]
    }

    #[inline]
    pub fn prefetch_bounds(&self, state: StateId) {
        prefetch(&self.starts, state.index());
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[T]> + ExactSizeIterator {
        self.starts.windows(2).map(|ends| &self.items[ends[0] as usize..ends[1] as usize])
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    /// Adds to the row that is still open.
    #[inline]
    pub fn push(&mut self, item: T) {
        self.items.push(item);
    }

    #[inline]
    pub fn end_row(&mut self) {
        self.starts.push(self.items.len() as u32);
    }

    pub fn push_row(&mut self, items: impl IntoIterator<Item = T>) {
        self.items.extend(items);
        self.end_row();
    }
}

impl<T: Copy> Rows<T> {
    /// Sorts items into their rows by counting; `entries` is walked twice.
    pub fn grouped<I: Iterator<Item = (StateId, T)>>(rows: usize, entries: impl Fn() -> I) -> Self {
        let mut starts = vec![0_u32; rows + 2];
        entries().for_each(|(row, _)| starts[row.index() + 2] += 1);
        for row in 2..starts.len() {
            starts[row] += starts[row - 1];
        }
        let mut items = entries().next().map_or_else(Vec::new, |(_, any)| vec![any; starts[rows + 1] as usize]);
        entries().for_each(|(row, item)| {
            let next = &mut starts[row.index() + 1];
            items[*next as usize] = item;
            *next += 1;
        });
        starts.pop();
        Self { starts, items }
    }
}

impl<T: Copy + Ord> Rows<T> {
    /// Sorts each row and drops its repeats.
    pub fn sorted_and_deduplicated(mut self) -> Self {
        if self.iter().all(|row| row.is_sorted_by(|a, b| a < b)) {
            return self;
        }
        let (mut start, mut kept) = (0, 0);
        for row in 0..self.len() {
            let (end, first) = (self.starts[row + 1] as usize, kept);
            self.items[start..end].sort_unstable();
            for index in start..end {
                if kept == first || self.items[kept - 1] != self.items[index] {
                    self.items[kept] = self.items[index];
                    kept += 1;
                }
            }
            self.starts[row + 1] = kept as u32;
            start = end;
        }
        self.items.truncate(kept);
        self
    }
}

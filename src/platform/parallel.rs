//! Spreading one computation over the processor's cores.

use rayon::prelude::*;

/// A browser has one thread, which must also draw the page.
pub const ITEMS_PER_STEP: usize = if super::IS_BROWSER { 1 } else { usize::MAX };

/// Applies `work` to every item, and returns the results in the order of the items.
pub fn map<Item: Send, Output: Send>(
    items: impl IntoIterator<Item = Item>,
    work: impl Fn(Item) -> Output + Send + Sync,
) -> Vec<Output> {
    Vec::from_iter(items).into_par_iter().map(work).collect()
}

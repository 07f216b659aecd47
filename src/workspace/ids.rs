//! Names for the things that commands refer to. A name is never used twice in one run.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TabId(u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DialogId(u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TaskId(u64);

fn next_number() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    NEXT.fetch_add(1, Relaxed)
}

impl TabId {
    pub(super) fn fresh() -> Self {
        Self(next_number())
    }

    /// The name of the file that holds the tab's recovery copy.
    pub(super) fn copy_name(self) -> String {
        format!("tab-{}.json", self.0)
    }
}

impl DialogId {
    pub(super) fn fresh() -> Self {
        Self(next_number())
    }
}

impl TaskId {
    pub(super) fn fresh() -> Self {
        Self(next_number())
    }
}

//! Names for things that commands refer to. A name is never used twice in one workspace.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TabId(pub u64);

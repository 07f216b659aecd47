//! What the program needs from the system: running work, storing bytes and asking for files.
//!
//! The editor starts threads and touches the disk nowhere else, so another system, or a test, only
//! has to supply its own [`Platform`].

pub mod disk;
pub mod parallel;
mod storage;
#[cfg(test)]
mod tests;

pub use disk::Disk;
pub use storage::{Entry, LockedFolder, Storage};

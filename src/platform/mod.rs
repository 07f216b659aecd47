//! What the program needs from the system: running work, storing bytes and asking for files.
//!
//! The editor starts threads and touches the disk nowhere else, so another system, or a test, only
//! has to supply its own [`Platform`].

#[cfg(all(feature = "gui", target_family = "wasm"))]
pub mod browser;
#[cfg(all(feature = "gui", not(target_family = "wasm")))]
pub mod desktop;
pub mod disk;
mod executor;
#[cfg(test)]
pub mod faulty;
mod file_dialog;
mod fingerprint;
#[cfg(feature = "pictures")]
pub mod fonts;
mod job;
mod live;
pub mod parallel;
#[cfg(test)]
pub mod stepped;
mod storage;
#[cfg(test)]
mod tests;
pub mod threads;

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

pub use disk::Disk;
#[cfg(feature = "internals")]
pub use executor::Work;
pub use executor::{Executor, Lane, once};
pub use file_dialog::{FileDialog, PathRequest, Picked};
pub use fingerprint::Fingerprint;
pub use job::Job;
pub use live::Live;
pub use storage::{Entry, LockedFolder, Storage};

/// A browser keeps some keys for itself, and a page cannot quit.
pub const IS_BROWSER: bool = cfg!(target_family = "wasm");

pub struct Platform {
    pub executor: Rc<dyn Executor>,
    pub storage: Arc<dyn Storage>,
    /// The folder for settings and recovery copies. Without one, nothing is kept between runs.
    pub home: Option<PathBuf>,
    /// Without a dialog of the system, the window asks for paths itself.
    pub file_dialog: Option<FileDialog>,
    /// The address of the page that the editor runs in, which links lead to.
    pub page_address: Option<String>,
}

/// The file of the running program.
pub fn own_program() -> crate::Result<PathBuf> {
    Ok(std::env::current_exe()?)
}

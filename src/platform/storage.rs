//! The interface through which files are read and written.

use std::io::Write;
use std::path::{Path, PathBuf};

use crate::automaton::Result;

/// What a path names. A link counts as its target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    File {
        length: u64,
    },
    Folder,
    /// A device or a pipe.
    Other,
}

/// A folder that no other running instance can lock until this value is dropped.
pub struct LockedFolder {
    pub path: PathBuf,
    pub(super) lock: Box<dyn Send + Sync>,
}

/// Writes the content of a file.
pub type Contents<'a> = Box<dyn FnOnce(&mut dyn Write) -> Result<()> + 'a>;

pub trait Storage: Send + Sync {
    /// Returns `None` if there is nothing at this path.
    fn entry(&self, path: &Path) -> Option<Entry>;

    /// The path by which a file is remembered.
    fn absolute(&self, path: &Path) -> PathBuf {
        std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
    }

    /// Whether there is a file at this path that has more than `limit` bytes.
    fn is_longer_than(&self, path: &Path, limit: u64) -> bool {
        matches!(self.entry(path), Some(Entry::File { length }) if length > limit)
    }

    /// The length of the longest file that can be read.
    fn max_file_length(&self) -> u64;

    fn read(&self, path: &Path) -> Result<Vec<u8>>;

    /// The files and folders directly inside a folder, sorted by name.
    fn list(&self, folder: &Path) -> Result<Vec<PathBuf>>;

    /// The files inside a folder at any depth, sorted by path, without the files and folders whose
    /// names are skipped. A folder that cannot be read is listed too, so that it is not overlooked.
    fn files_below(&self, folder: &Path, is_skipped: &dyn Fn(&str) -> bool) -> Vec<PathBuf>;

    /// Creates or replaces a file. If this fails, the old content is left whole.
    fn replace(&self, path: &Path, contents: Contents) -> Result<()>;

    /// Moves a file, and creates the folder that it goes into.
    fn rename(&self, from: &Path, to: &Path) -> Result<()>;

    /// Creates a folder and those around it, unless it exists.
    fn create_folder(&self, path: &Path) -> Result<()>;

    fn remove_file(&self, path: &Path) -> Result<()>;

    /// Creates a folder inside `parent`, with a new name that starts with `prefix`.
    fn create_locked_folder(&self, parent: &Path, prefix: &str) -> Result<LockedFolder>;

    /// Returns `None` if a running instance holds the lock.
    fn lock_folder(&self, path: &Path) -> Option<LockedFolder>;

    /// Removes a folder with everything in it.
    fn remove_folder(&self, folder: LockedFolder) -> Result<()>;
}

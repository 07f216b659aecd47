//! Files on a local disk. They are read within a limit, and replaced whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::storage::{Contents, Entry, LockedFolder, Storage};
use crate::automaton::{Error, Result};

const MAX_BYTES: u64 = 1 << 30;

/// The file whose lock stands for that of its folder.
const LOCK: &str = "lock";
/// The name of the lock file until it has been locked.
const UNREADY_LOCK: &str = "starting";

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        let text = error.to_string();
        Self::invalid(text.split(" (os error").next().unwrap_or(&text))
    }
}

/// The local disk, with what a finished write must survive.
#[derive(Clone, Copy, PartialEq)]
pub enum Disk {
    /// A write waits until the bytes have reached the device.
    SurvivesPowerLoss,
    /// A write only hands the bytes to the system, which is faster.
    SurvivesCrash,
}

pub fn open(path: &Path) -> Result<File> {
    if path.is_dir() {
        return Err(Error::invalid("this is a folder, not a file"));
    }
    Ok(File::open(path)?)
}

pub fn read_all(source: impl Read, expected_length: u64) -> Result<Vec<u8>> {
    let too_large = || Error::TooLarge("the file is larger than the limit of 1 GiB".to_owned());
    if expected_length > MAX_BYTES {
        return Err(too_large());
    }
    let mut bytes = Vec::with_capacity(expected_length as usize + 1);
    source.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_BYTES { Err(too_large()) } else { Ok(bytes) }
}

impl Storage for Disk {
    fn entry(&self, path: &Path) -> Option<Entry> {
        let metadata = fs::metadata(path).ok()?;
        Some(if metadata.is_file() {
            Entry::File { length: metadata.len() }
        } else if metadata.is_dir() {
            Entry::Folder
        } else {
            Entry::Other
        })
    }

    fn max_file_length(&self) -> u64 {
        MAX_BYTES
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>> {
        let file = open(path)?;
        read_all(&file, file.metadata()?.len())
    }

    fn list(&self, folder: &Path) -> Result<Vec<PathBuf>> {
        let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
        paths.sort();
        Ok(paths)
    }

    fn files_below(&self, folder: &Path, is_skipped: &dyn Fn(&str) -> bool) -> Vec<PathBuf> {
        // Links to folders are not followed, since they could lead in a circle.
        let walk = WalkDir::new(folder).sort_by_file_name().into_iter();
        let is_wanted = |entry: &DirEntry| entry.depth() == 0 || !is_skipped(&entry.file_name().to_string_lossy());
        walk.filter_entry(is_wanted)
            .filter_map(|entry| match entry {
                // Reading a pipe would never end.
                Ok(entry) => Some(entry.into_path()).filter(|path| path.is_file()),
                Err(unreadable) => unreadable.path().map(Path::to_owned),
            })
            .collect()
    }

    /// Writes beside the file and then renames.
    fn replace(&self, path: &Path, contents: Contents) -> Result<()> {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            // A device or a pipe cannot be renamed over.
            return fill(&mut File::options().write(true).open(path)?, contents);
        }
        if existing.as_ref().is_some_and(|metadata| metadata.permissions().readonly()) {
            return Err(Error::invalid("the file is read-only"));
        }
        // The target of a link is replaced, not the link.
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let create = |path: &Path| File::options().write(true).create_new(true).open(path);
        let mut temporary = tempfile::Builder::new().prefix(".nerode-").make_in(folder, create)?;
        fill(temporary.as_file_mut(), contents)?;
        if let Some(metadata) = existing {
            // Some file systems have no permissions to keep.
            let _ = temporary.as_file().set_permissions(metadata.permissions());
        }
        if *self == Self::SurvivesPowerLoss {
            temporary.as_file().sync_all()?;
        }
        temporary.persist(&path).map_err(|failure| failure.error)?;
        Ok(())
    }

    fn rename(&self, from: &Path, to: &Path) -> Result<()> {
        if let Some(folder) = to.parent() {
            fs::create_dir_all(folder)?;
        }
        Ok(fs::rename(from, to)?)
    }

    fn create_folder(&self, path: &Path) -> Result<()> {
        Ok(fs::create_dir_all(path)?)
    }

    fn remove_file(&self, path: &Path) -> Result<()> {
        Ok(fs::remove_file(path)?)
    }

    fn create_locked_folder(&self, parent: &Path, prefix: &str) -> Result<LockedFolder> {
        fs::create_dir_all(parent)?;
        // The time in the name makes the folders sort in the order in which they were made.
        let now = std::time::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
        let path = tempfile::Builder::new().prefix(&format!("{prefix}{now}-")).tempdir_in(parent)?.keep();
        // The file is locked before it gets its name, so that no other instance finds it free.
        let lock = File::create(path.join(UNREADY_LOCK))?;
        lock.lock()?;
        fs::rename(path.join(UNREADY_LOCK), path.join(LOCK))?;
        Ok(LockedFolder { path, lock: Box::new(lock) })
    }

    fn lock_folder(&self, path: &Path) -> Option<LockedFolder> {
        if path.join(UNREADY_LOCK).exists() {
            return None;
        }
        let lock = File::options().create(true).append(true).read(true).open(path.join(LOCK)).ok()?;
        lock.try_lock().ok()?;
        Some(LockedFolder { path: path.to_owned(), lock: Box::new(lock) })
    }

    fn remove_folder(&self, folder: LockedFolder) -> Result<()> {
        // The files go while the lock is held. Windows removes the folder only once it is released.
        for path in self.list(&folder.path)? {
            if !path.ends_with(LOCK) && path.is_file() {
                fs::remove_file(path)?;
            }
        }
        drop(folder.lock);
        Ok(fs::remove_dir_all(folder.path)?)
    }
}

fn fill(file: &mut File, contents: Contents) -> Result<()> {
    let mut buffered = BufWriter::new(file);
    contents(&mut buffered)?;
    Ok(buffered.flush()?)
}

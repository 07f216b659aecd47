//! A disk for tests, whose writes fail when the test says so.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock};

use super::disk::Disk;
use super::storage::{Contents, Entry, LockedFolder, Storage};
use crate::automaton::{Error, Result};

const DISK: Disk = Disk::SurvivesCrash;

#[derive(Clone, Copy)]
pub enum Fault {
    Error,
    Panic,
}

type Rule = Box<dyn FnMut(&Path) -> Option<Fault> + Send>;

#[derive(Default)]
pub struct FaultyDisk {
    rule: Mutex<Option<Rule>>,
    max_file_length: OnceLock<u64>,
}

impl FaultyDisk {
    /// From now on, `rule` is asked before each change to the disk.
    pub fn fail(&self, rule: impl FnMut(&Path) -> Option<Fault> + Send + 'static) {
        *self.rule.lock().unwrap() = Some(Box::new(rule));
    }

    pub fn repair(&self) {
        self.fail(|_| None);
    }

    pub fn limit_files_to(&self, length: u64) {
        self.max_file_length.set(length).unwrap();
    }

    fn check(&self, path: &Path) -> Result<()> {
        let fault = self.rule.lock().unwrap().as_mut().and_then(|rule| rule(path));
        match fault {
            None => Ok(()),
            Some(Fault::Error) => Err(Error::invalid("the disk is full")),
            Some(Fault::Panic) => panic!("on purpose"),
        }
    }
}

impl Storage for FaultyDisk {
    fn entry(&self, path: &Path) -> Option<Entry> {
        DISK.entry(path)
    }

    fn max_file_length(&self) -> u64 {
        self.max_file_length.get().copied().unwrap_or(DISK.max_file_length())
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>> {
        let bytes = DISK.read(path)?;
        if bytes.len() as u64 > self.max_file_length() {
            return Err(Error::TooLarge("the file is too large".to_owned()));
        }
        Ok(bytes)
    }

    fn list(&self, folder: &Path) -> Result<Vec<PathBuf>> {
        DISK.list(folder)
    }

    fn files_below(&self, folder: &Path, is_skipped: &dyn Fn(&str) -> bool) -> Vec<PathBuf> {
        DISK.files_below(folder, is_skipped)
    }

    fn replace(&self, path: &Path, contents: Contents) -> Result<()> {
        self.check(path)?;
        DISK.replace(path, contents)
    }

    fn rename(&self, from: &Path, to: &Path) -> Result<()> {
        self.check(to)?;
        DISK.rename(from, to)
    }

    fn create_folder(&self, path: &Path) -> Result<()> {
        DISK.create_folder(path)
    }

    fn remove_file(&self, path: &Path) -> Result<()> {
        self.check(path)?;
        DISK.remove_file(path)
    }

    fn create_locked_folder(&self, parent: &Path, prefix: &str) -> Result<LockedFolder> {
        self.check(parent)?;
        DISK.create_locked_folder(parent, prefix)
    }

    fn lock_folder(&self, path: &Path) -> Option<LockedFolder> {
        DISK.lock_folder(path)
    }

    fn remove_folder(&self, folder: LockedFolder) -> Result<()> {
        self.check(&folder.path)?;
        DISK.remove_folder(folder)
    }
}

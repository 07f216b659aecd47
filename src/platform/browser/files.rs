//! Files in a browser. The editor's own are in its storage. The user's are in memory, and writing one downloads it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use wasm_bindgen::{JsCast, JsValue};

use super::page::{self, Arrival};
use crate::automaton::{Error, Result};
use crate::platform::storage::{Contents, Entry, LockedFolder, Storage};

/// Other pages of the site share the storage, so every key starts with this.
pub const HOME: &str = "nerode storage";

#[derive(Default)]
pub struct Files(Mutex<BTreeMap<PathBuf, Result<Vec<u8>>>>);

/// The key of a file that is kept in the storage. Changed marks are, since a page cannot write beside their sheet.
fn key_of(path: &Path) -> Option<String> {
    let text = path.to_string_lossy();
    if path.starts_with(HOME) {
        Some(text.into_owned())
    } else {
        text.ends_with(".marks.json").then(|| format!("{HOME}/marks/{text}"))
    }
}

impl Files {
    fn in_memory(&self) -> MutexGuard<'_, BTreeMap<PathBuf, Result<Vec<u8>>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Takes a batch of page.js, and returns its files and folders. They replace any of the same name.
    pub fn receive(&self, batch: &JsValue) -> Vec<PathBuf> {
        let arrivals: Vec<Arrival> = js_sys::Array::from(batch).iter().map(JsCast::unchecked_into).collect();
        let tops: BTreeSet<PathBuf> =
            arrivals.iter().map(|file| Path::new(&file.path()).iter().take(1).collect()).collect();
        let mut files = self.in_memory();
        files.retain(|path, _| !tops.iter().any(|top| path.starts_with(top)));
        let content = |file: &Arrival| file.bytes().ok_or_else(|| Error::invalid(file.error().unwrap_or_default()));
        files.extend(arrivals.iter().map(|file| (file.path().into(), content(file))));
        tops.into_iter().collect()
    }

    fn paths_below(&self, folder: &Path) -> BTreeSet<PathBuf> {
        let is_below = |path: &PathBuf| path.starts_with(folder) && path != folder;
        if folder.starts_with(HOME) {
            return page::stored_keys().into_iter().map(PathBuf::from).filter(is_below).collect();
        }
        self.in_memory().keys().filter(|path| is_below(path)).cloned().collect()
    }
}

impl Storage for Files {
    fn entry(&self, path: &Path) -> Option<Entry> {
        let length = match key_of(path) {
            Some(key) => page::stored(&key).map(|text| text.len()),
            None => self.in_memory().get(path).map(|content| content.as_ref().map_or(0, Vec::len)),
        };
        let file = length.map(|length| Entry::File { length: length as u64 });
        file.or_else(|| (!self.paths_below(path).is_empty()).then_some(Entry::Folder))
    }

    fn absolute(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }

    fn max_file_length(&self) -> u64 {
        8 << 20
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>> {
        let content = match key_of(path) {
            Some(key) => page::stored(&key).map(|text| Ok(text.into_bytes())),
            None => self.in_memory().get(path).cloned(),
        };
        content.unwrap_or_else(|| Err(Error::invalid("this page does not have the file; open it first")))
    }

    fn list(&self, folder: &Path) -> Result<Vec<PathBuf>> {
        let depth = folder.iter().count() + 1;
        let children: BTreeSet<PathBuf> =
            self.paths_below(folder).iter().map(|path| path.iter().take(depth).collect()).collect();
        Ok(children.into_iter().collect())
    }

    fn files_below(&self, folder: &Path, is_skipped: &dyn Fn(&str) -> bool) -> Vec<PathBuf> {
        let is_wanted =
            |path: &PathBuf| !path.iter().skip(folder.iter().count()).any(|name| is_skipped(&name.to_string_lossy()));
        self.paths_below(folder).into_iter().filter(is_wanted).collect()
    }

    fn replace(&self, path: &Path, contents: Contents) -> Result<()> {
        let mut bytes = Vec::new();
        contents(&mut bytes)?;
        if let Some(key) = key_of(path) {
            let failure = page::store(&key, str::from_utf8(&bytes).map_err(Error::invalid)?);
            return failure.map_or(Ok(()), |cause| Err(Error::invalid(cause)));
        }
        page::download(&path.file_name().unwrap_or_default().to_string_lossy(), &bytes);
        self.in_memory().insert(path.to_owned(), Ok(bytes));
        Ok(())
    }

    fn rename(&self, from: &Path, to: &Path) -> Result<()> {
        let bytes = self.read(from)?;
        self.replace(to, Box::new(|out| Ok(out.write_all(&bytes)?)))?;
        self.remove_file(from)
    }

    /// A folder exists as soon as a file is in it.
    fn create_folder(&self, _: &Path) -> Result<()> {
        Ok(())
    }

    fn remove_file(&self, path: &Path) -> Result<()> {
        match key_of(path) {
            Some(key) => page::remove(&key),
            None => drop(self.in_memory().remove(path)),
        }
        Ok(())
    }

    /// The page holds the lock for as long as it is open.
    fn create_locked_folder(&self, parent: &Path, prefix: &str) -> Result<LockedFolder> {
        Ok(LockedFolder { path: parent.join(prefix.to_owned() + &page::folder_name()), lock: Box::new(()) })
    }

    fn lock_folder(&self, path: &Path) -> Option<LockedFolder> {
        (!page::is_in_use(&path.file_name()?.to_string_lossy()))
            .then(|| LockedFolder { path: path.to_owned(), lock: Box::new(()) })
    }

    fn remove_folder(&self, folder: LockedFolder) -> Result<()> {
        self.paths_below(&folder.path).iter().try_for_each(|path| self.remove_file(path))
    }
}

//! Reads the tabs of instances that are no longer running. This runs in the background.

use std::path::Path;

use super::index::{self, Entry, Index, StoredFile, StoredId};
use super::pages::CopyKind;
use crate::automaton::{Budget, Error, Result};
use crate::diagram::{Document, Lettering};
use crate::formats::ReadOptions;
use crate::platform::{Fingerprint, LockedFolder, Storage};
use crate::workspace::file_link::file_name;
use crate::workspace::files::load::Loaded;
use crate::workspace::tabs::Page;

/// The folder to which a copy that cannot be read is moved. Nothing there is ever deleted.
const DAMAGED: &str = "damaged";

/// A copy that is larger than this takes seconds to read, so the other tabs are restored first.
const LARGE_BYTES: u64 = 16 << 20;

#[derive(Clone, Copy, PartialEq)]
pub enum LargeCopies {
    Postpone,
    Read,
}

pub struct RestoredTab {
    pub loaded: Loaded,
    pub entry: Entry,
    /// Whether what was read is what the entry describes, and not a newer or older version.
    pub is_as_indexed: bool,
    /// The ids of entries in other folders that hold the same tab.
    pub other_ids: Vec<StoredId>,
}

pub enum RestoredPage {
    Automaton(Box<RestoredTab>),
    /// With the fingerprint of its copy.
    Other(Page, Box<Entry>, Fingerprint),
}

#[derive(Default)]
pub struct Restored {
    pub tabs: Vec<RestoredPage>,
    /// The folders that these tabs came from, unless one still holds a copy that could not be read.
    pub folders: Vec<LockedFolder>,
    pub errors: Vec<Error>,
    pub has_postponed_tabs: bool,
}

pub fn restore(
    storage: &dyn Storage,
    home: &Path,
    large: LargeCopies,
    lettering: Lettering,
    budget: &Budget,
) -> Result<Restored> {
    let mut restored = Restored::default();
    for path in storage.list(&home.join(index::FOLDER)).unwrap_or_default() {
        let Some(folder) = storage.lock_folder(&path) else { continue };
        let Some(entries) = read_entries(storage, &path) else { continue };
        let (earlier_count, mut can_be_removed) = (restored.tabs.len(), true);
        for entry in entries {
            let is_large = entry.copy_in(&path).is_some_and(|copy| storage.is_longer_than(&copy, LARGE_BYTES));
            if is_large && large == LargeCopies::Postpone && postpone(storage, home, &path, &entry).is_ok() {
                restored.has_postponed_tabs = true;
                continue;
            }
            let loaded = if let Some(kind) = CopyKind::of_name(&entry.copy) {
                load_page(storage, &path, &entry, kind, lettering, budget).map(Some)
            } else {
                load(storage, &path, &entry, budget).map(|tab| tab.map(|tab| RestoredPage::Automaton(Box::new(tab))))
            };
            match loaded {
                // An instance that ended just after taking over a folder leaves the same tabs in two folders.
                Ok(Some(page)) => {
                    match (restored.tabs[..earlier_count].iter_mut().find(|earlier| earlier.is_same(&page)), page) {
                        (Some(RestoredPage::Automaton(earlier)), RestoredPage::Automaton(tab)) => {
                            earlier.other_ids.extend(tab.entry.id)
                        }
                        (Some(_), _) => {}
                        (None, page) => restored.tabs.push(page),
                    }
                }
                Ok(None) => {}
                Err(Error::Cancelled) => return Err(Error::Cancelled),
                Err(error) => {
                    restored.errors.push(set_aside(storage, home, &path, &entry, &error));
                    can_be_removed &= entry.copy_in(&path).is_none_or(|copy| storage.entry(&copy).is_none());
                }
            }
        }
        if can_be_removed {
            restored.folders.push(folder);
        }
    }
    Ok(restored)
}

/// The index's entries, then every copy that it does not list, since it may be damaged or out of date.
/// Returns `None` for a folder that must be left alone, such as that of a newer Nerode.
fn read_entries(storage: &dyn Storage, folder: &Path) -> Option<Vec<Entry>> {
    let text = storage.read(&folder.join(index::FILE_NAME)).unwrap_or_default();
    let version = serde_json::from_slice::<serde_json::Value>(&text).ok().and_then(|index| index["version"].as_u64());
    if version.is_some_and(|version| version > index::VERSION) {
        return None;
    }
    let mut entries = serde_json::from_slice::<Index>(&text).unwrap_or_default().tabs;
    for copy in index::unlisted_copies(storage, folder, &entries).ok()? {
        entries.push(Entry { title: "recovered".to_owned(), copy, changed: true, ..Entry::default() });
    }
    Some(entries)
}

impl RestoredPage {
    fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Automaton(first), Self::Automaton(second)) => is_same(&first.loaded, &second.loaded),
            (Self::Other(.., first), Self::Other(.., second)) => first == second,
            _ => false,
        }
    }
}

fn is_same(first: &Loaded, second: &Loaded) -> bool {
    (&first.title, &first.file) == (&second.title, &second.file)
        && match (&first.document, &second.document) {
            (Document::Drawn(first), Document::Drawn(second)) => first == second,
            (Document::Bare(first), Document::Bare(second)) => first == second,
            _ => false,
        }
}

/// Moves a tab into a folder of its own, and leaves that folder unlocked for the next pass.
fn postpone(storage: &dyn Storage, home: &Path, folder: &Path, entry: &Entry) -> Result<()> {
    let own = storage.create_locked_folder(&home.join(index::FOLDER), "large-")?;
    let index = Index { version: index::VERSION, tabs: vec![entry.clone()] };
    let moved = index::write_json(storage, &own.path.join(index::FILE_NAME), &index).and_then(|()| {
        let [from, to] = [folder, &own.path].map(|folder| entry.copy_in(folder).unwrap_or_default());
        storage.rename(&from, &to)
    });
    if moved.is_err() {
        storage.remove_folder(own)?;
    }
    moved
}

/// An unchanged tab is read from its file, which may be newer. Any other is read from its copy.
fn load(storage: &dyn Storage, folder: &Path, entry: &Entry, budget: &Budget) -> Result<Option<RestoredTab>> {
    let link = entry.file.as_ref().map(StoredFile::link);
    if let Some(link) = link.as_ref().filter(|_| !entry.changed)
        && let options = (ReadOptions { labels: link.labels, ..ReadOptions::default() })
        && let Ok(loaded) = Loaded::from_file(storage, &link.path, &options, budget)
    {
        let is_as_indexed = loaded.file.as_ref().map(|file| file.fingerprint) == Some(link.fingerprint);
        let loaded = Loaded { notice: None, ..loaded };
        return Ok(Some(RestoredTab { loaded, entry: entry.clone(), is_as_indexed, other_ids: Vec::new() }));
    }
    let Some(path) = entry.copy_in(folder) else { return Ok(None) };
    if storage.entry(&path).is_none() && !entry.changed {
        // This was a large result whose copy was not finished, or has been moved. It holds no edit.
        return Ok(None);
    }
    let copy = Loaded::from_file(storage, &path, &ReadOptions::default(), budget)?;
    // If the tab's file has gone, the tab holds the only copy.
    let entry = Entry { changed: entry.changed || link.is_some(), ..entry.clone() };
    let is_as_indexed = copy.file.as_ref().map(|file| file.fingerprint) == entry.copy_fingerprint;
    let loaded = Loaded { title: entry.title.clone(), file: link, ..copy };
    Ok(Some(RestoredTab { loaded, entry, is_as_indexed, other_ids: Vec::new() }))
}

fn load_page(
    storage: &dyn Storage,
    folder: &Path,
    entry: &Entry,
    kind: CopyKind,
    lettering: Lettering,
    budget: &Budget,
) -> Result<RestoredPage> {
    let bytes = storage.read(&entry.copy_in(folder).unwrap_or_default())?;
    Ok(RestoredPage::Other(kind.read(&bytes, lettering, budget)?, Box::new(entry.clone()), Fingerprint::of(&bytes)))
}

/// Moves a damaged copy to where it is kept, and returns the error to show.
fn set_aside(storage: &dyn Storage, home: &Path, folder: &Path, entry: &Entry, error: &Error) -> Error {
    let copy = entry.copy_in(folder).unwrap_or_default();
    let kept = home.join(DAMAGED).join(format!("{}-{}", file_name(folder), file_name(&copy)));
    let remains = match storage.rename(&copy, &kept) {
        Ok(()) => format!(" What is left of it is now {}", kept.display()),
        Err(_) => String::new(),
    };
    Error::invalid(format!("the copy of “{}” is damaged ({error}).{remains}", entry.title))
}

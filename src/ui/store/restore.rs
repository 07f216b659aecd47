//! Bringing back the tabs of copies that have ended.

use std::path::{Path, PathBuf};

use super::session::{Entry, FOLDER, INDEX, Index, Session};
use super::writer::write_json;
use crate::automaton::{Budget, Error, Result};
use crate::diagram::Document;
use crate::formats::{Format, LabelReading, ReadOptions};
use crate::platform::{LockedFolder, Storage};
use crate::ui::DISK;
use crate::ui::app::App;
use crate::ui::open::Loaded;
use crate::ui::tab::FileLink;

/// What could not be read is moved here, and never deleted.
const DAMAGED: &str = "damaged";

/// A copy larger than this takes seconds to read, so the other tabs come back first.
const LARGE_BYTES: u64 = 16 << 20;

#[derive(Clone, Copy, PartialEq)]
enum Sizes {
    Ordinary,
    Any,
}

#[derive(Default)]
struct Restored {
    has_put_off_large_tabs: bool,
    tabs: Vec<(Loaded, Entry)>,
    folders: Vec<LockedFolder>,
    faults: Vec<Error>,
}

impl App {
    pub(in crate::ui) fn restore_session(&mut self) {
        let Some(home) = self.platform.home.clone() else { return };
        match Session::start(&home, &self.ctx) {
            Ok(session) => self.session = Some(session),
            Err(error) => self.report("Keeping a copy of the open tabs", &error.within(home.display())),
        }
        self.restore(home, Sizes::Ordinary);
    }

    fn restore(&mut self, home: PathBuf, sizes: Sizes) {
        self.start_task(
            if sizes == Sizes::Ordinary { "Bringing back the tabs" } else { "Bringing back a large tab" },
            move |budget| {
                let restored = restore(&home, sizes, budget)?;
                Ok(Box::new(move |app: &mut App| {
                    if restored.has_put_off_large_tabs {
                        app.restore(home, Sizes::Any);
                    }
                    app.take_in(restored);
                }))
            },
        );
    }

    fn take_in(&mut self, restored: Restored) {
        // A file named on the command line may have opened first; it stays in front.
        let mut front = Some(self.active).filter(|_| !self.tab().is_blank());
        for (loaded, entry) in restored.tabs {
            let path = loaded.file.as_ref().map(|file| &file.path);
            let twin = self
                .tabs
                .iter()
                .find(|tab| path.is_some() && tab.file.as_ref().map(|file| &file.path) == path && !tab.is_changed())
                .map(|tab| tab.id);
            let mut tab = loaded.into_tab();
            tab.saved = tab.saved.filter(|_| !entry.changed);
            match twin {
                Some(id) if entry.changed => self.replace_tab(id, tab),
                Some(_) => continue,
                None => drop(self.add_tab(tab)),
            }
            front = front.or(entry.active.then_some(self.active));
        }
        front.into_iter().for_each(|id| self.show_tab(id));
        if let Some(session) = &mut self.session {
            session.adopted.extend(restored.folders);
        }
        restored.faults.iter().for_each(|fault| self.report("Bringing back a tab", fault));
    }
}

fn restore(home: &Path, sizes: Sizes, budget: &Budget) -> Result<Restored> {
    let mut restored = Restored::default();
    for folder in DISK.list(&home.join(FOLDER)).unwrap_or_default() {
        let Some(lock) = DISK.lock_folder(&folder) else { continue };
        // The tabs of a newer Nerode are left for it.
        let Some(entries) = entries(&folder) else { continue };
        for entry in entries {
            let is_large = std::fs::metadata(folder.join(&entry.copy))
                .is_ok_and(|copy| copy.is_file() && copy.len() > LARGE_BYTES);
            if is_large && sizes == Sizes::Ordinary && put_off(home, &folder, &entry).is_ok() {
                restored.has_put_off_large_tabs = true;
                continue;
            }
            match load(&folder, &entry, budget) {
                // A copy that ended just after taking over a folder leaves its tabs twice.
                Ok(Some(tab)) if restored.tabs.iter().any(|earlier| is_same(&earlier.0, &tab.0)) => {}
                Ok(Some(tab)) => restored.tabs.push(tab),
                Ok(None) => {}
                Err(Error::Cancelled) => return Err(Error::Cancelled),
                Err(error) => restored.faults.push(set_aside(home, &folder, &entry, &error)),
            }
        }
        restored.folders.push(lock);
    }
    Ok(restored)
}

fn is_same(a: &Loaded, b: &Loaded) -> bool {
    (&a.title, &a.file) == (&b.title, &b.file)
        && match (&a.document, &b.document) {
            (Document::Drawn(a), Document::Drawn(b)) => a == b,
            (Document::Bare(a), Document::Bare(b)) => a == b,
            _ => false,
        }
}

/// Moves a tab into a folder of its own, which nobody holds.
fn put_off(home: &Path, folder: &Path, entry: &Entry) -> Result<()> {
    let name = Path::new(&entry.copy).file_name().unwrap_or_default();
    let own = tempfile::Builder::new().prefix("large-").tempdir_in(home.join(FOLDER))?;
    write_json(&own.path().join(INDEX), &Index { version: 1, tabs: vec![entry.clone()] })?;
    std::fs::rename(folder.join(name), own.path().join(name))?;
    drop(own.keep());
    Ok(())
}

/// The index's entries, then any copy that it does not list: the index may be damaged or behind.
fn entries(folder: &Path) -> Option<Vec<Entry>> {
    let text = std::fs::read(folder.join(INDEX)).unwrap_or_default();
    let version = serde_json::from_slice::<serde_json::Value>(&text).ok().and_then(|index| index["version"].as_u64());
    let mut entries = serde_json::from_slice::<Index>(&text).unwrap_or_default().tabs;
    let names = std::fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .filter_map(|entry| entry.file_name().into_string().ok());
    let mut unlisted: Vec<String> =
        names.filter(|name| name.starts_with("tab-") && entries.iter().all(|entry| entry.copy != *name)).collect();
    unlisted.sort();
    entries.extend(unlisted.into_iter().map(|copy| Entry {
        title: "recovered".to_owned(),
        copy,
        changed: true,
        ..Entry::default()
    }));
    (version <= Some(1)).then_some(entries)
}

/// An unchanged tab is read from its file, which may be newer; any other from its copy.
fn load(folder: &Path, entry: &Entry, budget: &Budget) -> Result<Option<(Loaded, Entry)>> {
    let link = entry.file.as_ref().map(|file| FileLink {
        path: file.path.clone(),
        format: file.format.as_deref().and_then(Format::named),
        labels: LabelReading::ALL.into_iter().find(|reading| reading.name() == file.labels).unwrap_or_default(),
        fingerprint: file.fingerprint,
    });
    if let Some(link) = link.as_ref().filter(|_| !entry.changed)
        && let Ok(loaded) =
            Loaded::from_file(&link.path, &ReadOptions { labels: link.labels, ..ReadOptions::default() }, budget)
    {
        return Ok(Some((Loaded { notice: None, ..loaded }, entry.clone())));
    }
    let Some(name) = Path::new(&entry.copy).file_name() else { return Ok(None) };
    if !folder.join(name).exists() && !entry.changed {
        // A large result whose copy was not finished, or was moved. No edit is in it.
        return Ok(None);
    }
    let copy = Loaded::from_file(&folder.join(name), &ReadOptions::default(), budget)?;
    // If the file has gone, the tab holds the only copy.
    let entry = Entry { changed: entry.changed || link.is_some(), ..entry.clone() };
    Ok(Some((Loaded { title: entry.title.clone(), file: link, ..copy }, entry)))
}

fn set_aside(home: &Path, folder: &Path, entry: &Entry, error: &Error) -> Error {
    let name = Path::new(&entry.copy).file_name().unwrap_or_default();
    let kept =
        home.join(DAMAGED).join(format!("{}-{}", folder.file_name().unwrap_or_default().display(), name.display()));
    let is_kept = DISK.rename(&folder.join(name), &kept).is_ok();
    let remains = if is_kept { format!(" What is left of it is now {}", kept.display()) } else { String::new() };
    Error::invalid(format!("the copy of “{}” is damaged ({error}).{remains}", entry.title))
}

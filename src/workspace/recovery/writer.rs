//! Brings an instance's folder up to date with its tabs, one write at a time.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::index::{self, Index};
use super::pages::{KeptPage, PageCopy};
use crate::automaton::{Budget, Error, Result};
use crate::diagram::{Document, Revision};
use crate::formats::length;
use crate::platform::{Fingerprint, Job, Lane, LockedFolder, Platform, Storage, once};
use crate::workspace::homework;
use crate::workspace::ids::TabId;
use crate::workspace::settings::{self, Settings};
use crate::workspace::tabs::automaton::{Automaton, Content};

/// An edit reaches the disk at most this long after it is made, plus the time that writing takes.
const PAUSE_BETWEEN_WRITES: Duration = Duration::from_millis(500);
const PAUSE_AFTER_FAILURE: Duration = Duration::from_secs(5);
const PAUSE_AFTER_LARGE_FAILURE: Duration = Duration::from_secs(30);

/// What the folder should hold.
pub struct Wanted<'a> {
    pub index: Index,
    pub copies: BTreeMap<TabId, Kept<'a>>,
}

/// The content of a tab that gets a copy.
#[derive(Clone, Copy)]
pub enum Kept<'a> {
    Automaton(&'a Automaton),
    Page(KeptPage<'a>),
}

impl Kept<'_> {
    fn revision(self) -> Revision {
        match self {
            Self::Automaton(automaton) => automaton.committed_revision(),
            Self::Page(page) => page.revision(),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Size {
    Ordinary,
    /// Such a copy takes seconds to write, which the edits in other tabs must not wait for.
    Large,
}

impl Size {
    fn of(kept: Kept) -> Self {
        match kept {
            Kept::Automaton(Automaton { content: Content::Drawing(_), .. }) | Kept::Page(_) => Self::Ordinary,
            Kept::Automaton(Automaton { content: Content::TooLarge(_), .. }) => Self::Large,
        }
    }
}

struct TabCopy {
    tab: TabId,
    revision: Revision,
    content: Copied,
}

enum Copied {
    Automaton(Document),
    Page(PageCopy),
}

impl TabCopy {
    /// A half-done gesture is left out. It may be taken back, and need not be a valid diagram.
    fn of((tab, kept): (TabId, Kept)) -> Self {
        let content = match kept {
            Kept::Automaton(automaton) => Copied::Automaton(automaton.committed_document()),
            Kept::Page(page) => Copied::Page(page.copy(tab)),
        };
        Self { tab, revision: kept.revision(), content }
    }
}

pub struct Recovery {
    home: PathBuf,
    folder: LockedFolder,
    /// What is known to be on the disk. Whatever is being written is left out until the write has succeeded.
    index: Option<Index>,
    settings: Option<Settings>,
    copies: BTreeMap<TabId, Written>,
    batch: Option<Job<Batch>>,
    large: Option<(TabId, Revision, Job<Fingerprint>)>,
    /// The large copies that have failed, each with the time when it is tried again.
    large_retries: BTreeMap<TabId, Duration>,
    /// The folders whose tabs are now open here. They are removed once these tabs have been copied.
    adopted: Vec<LockedFolder>,
    pause_ends: Duration,
    /// Whether a batch is needed and waits for the pause to end.
    is_waiting: bool,
    /// Whether the last batch has failed.
    is_failing: bool,
}

#[derive(Clone, Copy)]
struct Written {
    revision: Revision,
    /// This is absent if the automaton is too large to be copied at all.
    fingerprint: Option<Fingerprint>,
}

/// The small copies that have changed, the index, and the settings.
struct Batch {
    copies: Vec<TabCopy>,
    /// The other copies, to which these are added as they are written.
    written: BTreeMap<TabId, Written>,
    index: Index,
    settings: Settings,
    are_settings_changed: bool,
}

impl Recovery {
    pub(super) fn new(home: PathBuf, folder: LockedFolder) -> Self {
        Self {
            home,
            folder,
            index: None,
            settings: None,
            copies: BTreeMap::new(),
            batch: None,
            large: None,
            large_retries: BTreeMap::new(),
            adopted: Vec::new(),
            pause_ends: Duration::ZERO,
            is_waiting: false,
            is_failing: false,
        }
    }

    pub(super) fn folder(&self) -> &Path {
        &self.folder.path
    }

    pub(super) fn adopt(&mut self, folders: Vec<LockedFolder>) {
        self.adopted.extend(folders);
    }

    /// When the next write that is waiting for its turn is due.
    pub fn next_write(&self) -> Option<Duration> {
        let is_idle = self.batch.is_none() && self.large.is_none();
        let retries = self.large_retries.values().copied().filter(|_| is_idle);
        retries.chain(self.is_waiting.then_some(self.pause_ends)).min()
    }

    /// Collects finished writes and starts those that are due. Returns the errors that are new.
    pub(super) fn sync(
        &mut self,
        platform: &Platform,
        wanted: &Wanted,
        settings: &Settings,
        now: Duration,
    ) -> Vec<Error> {
        // A large copy that ends during a batch is collected after it, since it outdates the batch's index.
        let batch_error = self.collect_batch(now);
        let errors = [batch_error, self.batch.is_none().then(|| self.collect_large_copy(now)).flatten()];
        self.large_retries.retain(|tab, _| wanted.copies.get(tab).is_some_and(|&kept| Size::of(kept) == Size::Large));
        self.is_waiting = false;
        if self.batch.is_none() {
            self.start_large_copy(platform, wanted, now);
            if self.needs_batch(wanted, settings) {
                self.is_waiting = now < self.pause_ends;
                if !self.is_waiting {
                    self.start_batch(platform, wanted, settings);
                    self.pause_ends = now + PAUSE_BETWEEN_WRITES;
                }
            } else if self.large.is_none() && self.missing(wanted, Size::Large).next().is_none() {
                for folder in self.adopted.drain(..) {
                    remove_folder(platform, folder);
                }
            }
        }
        errors.into_iter().flatten().map(|error| error.within(self.folder.path.display())).collect()
    }

    /// Writes whatever is left, and waits for it. What has failed before is tried once more.
    pub(super) fn flush(&mut self, platform: &Platform, wanted: &Wanted, settings: &Settings) {
        self.is_failing = false;
        self.large_retries.clear();
        loop {
            platform.executor.finish_writes();
            self.pause_ends = Duration::ZERO;
            self.sync(platform, wanted, settings, Duration::ZERO);
            if self.is_failing || (self.batch.is_none() && self.large.is_none()) {
                break;
            }
        }
    }

    pub(super) fn finish(mut self, platform: &Platform, wanted: &Wanted, settings: &Settings) {
        self.flush(platform, wanted, settings);
        if wanted.index.tabs.is_empty() {
            remove_folder(platform, self.folder);
        }
        platform.executor.finish_writes();
    }

    /// Returns the error if the copy has failed for the first time.
    fn collect_large_copy(&mut self, now: Duration) -> Option<Error> {
        let (tab, revision, job) = self.large.as_ref()?;
        let (tab, revision, result) = (*tab, *revision, job.poll()?);
        // The next batch notes the copy's fingerprint, or removes the copy if its tab has been closed.
        (self.large, self.index) = (None, None);
        match result {
            Ok(fingerprint) => {
                self.copies.insert(tab, Written { revision, fingerprint: Some(fingerprint) });
                self.large_retries.remove(&tab);
                None
            }
            // Trying again would not help.
            Err(error @ Error::TooLarge(_)) => {
                self.copies.insert(tab, Written { revision, fingerprint: None });
                self.large_retries.remove(&tab);
                Some(error)
            }
            Err(error) => self.large_retries.insert(tab, now + PAUSE_AFTER_LARGE_FAILURE).is_none().then_some(error),
        }
    }

    /// Returns the error if the batch has failed and the one before it has not.
    fn collect_batch(&mut self, now: Duration) -> Option<Error> {
        let result = self.batch.as_ref()?.poll()?;
        self.batch = None;
        let was_failing = std::mem::replace(&mut self.is_failing, result.is_err());
        match result {
            Ok(batch) => {
                self.copies.extend(batch.copies.iter().map(|copy| (copy.tab, batch.written[&copy.tab])));
                (self.index, self.settings) = (Some(batch.index), Some(batch.settings));
                None
            }
            Err(error) => {
                self.pause_ends = now + PAUSE_AFTER_FAILURE;
                (!was_failing).then_some(error)
            }
        }
    }

    /// The tabs of this size whose copies are missing or out of date, except one that is being written.
    fn missing<'a>(&self, wanted: &Wanted<'a>, size: Size) -> impl Iterator<Item = (TabId, Kept<'a>)> {
        let tabs = wanted.copies.iter().map(|(&tab, &kept)| (tab, kept));
        tabs.filter(move |&(tab, kept)| {
            Size::of(kept) == size
                && self.copies.get(&tab).is_none_or(|written| written.revision != kept.revision())
                && self.large.as_ref().is_none_or(|(busy, ..)| *busy != tab)
        })
    }

    fn needs_batch(&self, wanted: &Wanted, settings: &Settings) -> bool {
        self.index.as_ref() != Some(&wanted.index)
            || self.settings.as_ref() != Some(settings)
            || self.missing(wanted, Size::Ordinary).next().is_some()
    }

    fn start_large_copy(&mut self, platform: &Platform, wanted: &Wanted, now: Duration) {
        let is_due = |(tab, _): &(TabId, _)| self.large_retries.get(tab).is_none_or(|&due| due <= now);
        let next = self.missing(wanted, Size::Large).find(is_due).filter(|_| self.large.is_none());
        let Some(copy) = next.map(TabCopy::of) else { return };
        let (tab, revision) = (copy.tab, copy.revision);
        let (storage, home, folder) = (platform.storage.clone(), self.home.clone(), self.folder.path.clone());
        let work = move |_: &Budget| write_copy(&*storage, &home, &folder, &copy);
        self.copies.remove(&tab);
        self.large = Some((tab, revision, Job::spawn(&*platform.executor, Lane::LargeCopies, Budget::default(), work)));
    }

    fn start_batch(&mut self, platform: &Platform, wanted: &Wanted, settings: &Settings) {
        let copies: Vec<TabCopy> = self.missing(wanted, Size::Ordinary).map(TabCopy::of).collect();
        self.copies.retain(|tab, _| wanted.copies.contains_key(tab) && copies.iter().all(|copy| copy.tab != *tab));
        self.index = None;
        let mut batch = Batch {
            copies,
            written: self.copies.clone(),
            index: wanted.index.clone(),
            settings: settings.clone(),
            are_settings_changed: self.settings.take().as_ref() != Some(settings),
        };
        let (storage, home, folder) = (platform.storage.clone(), self.home.clone(), self.folder.path.clone());
        let work = move |_: &Budget| batch.write(&*storage, &home, &folder).map(|()| batch);
        self.batch = Some(Job::spawn(&*platform.executor, Lane::Recovery, Budget::default(), work));
    }
}

impl Batch {
    /// The copies come before the index that lists them, and nothing is removed until both are written.
    fn write(&mut self, storage: &dyn Storage, home: &Path, folder: &Path) -> Result<()> {
        for copy in &self.copies {
            let fingerprint = Some(write_copy(storage, home, folder, copy)?);
            self.written.insert(copy.tab, Written { revision: copy.revision, fingerprint });
        }
        let mut index = self.index.clone();
        for (tab, written) in &self.written {
            if let Some(entry) = index.tabs.iter_mut().find(|entry| entry.copy == tab.copy_name()) {
                entry.copy_fingerprint = written.fingerprint;
            }
        }
        index::write_json(storage, &folder.join(index::FILE_NAME), &index)?;
        for name in index::unlisted_copies(storage, folder, &self.index.tabs)? {
            storage.remove_file(&folder.join(name))?;
        }
        if self.are_settings_changed {
            index::write_json(storage, &home.join(settings::FILE_NAME), &self.settings)?;
        }
        Ok(())
    }
}

fn write_copy(storage: &dyn Storage, home: &Path, folder: &Path, copy: &TabCopy) -> Result<Fingerprint> {
    let (name, bytes) = match &copy.content {
        Copied::Automaton(document) => {
            (copy.tab.copy_name(), length::native_bytes(document, storage, &Budget::default())?)
        }
        Copied::Page(page) => (page.name.clone(), (page.bytes)()?),
    };
    storage.replace(&folder.join(name), Box::new(|out| Ok(out.write_all(&bytes)?)))?;
    if let Copied::Page(PageCopy { remembered_at: Some(path), .. }) = &copy.content {
        homework::store(storage, &home.join(path), &bytes)?;
    }
    Ok(Fingerprint::of(&bytes))
}

fn remove_folder(platform: &Platform, folder: LockedFolder) {
    let storage = platform.storage.clone();
    let remove = move || {
        // A folder that stays is read again at the next start, so nothing is lost.
        let _ = storage.remove_folder(folder);
    };
    platform.executor.spawn(Lane::Recovery, once(remove));
}

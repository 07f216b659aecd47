//! The thread that writes a session's folder.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::thread::JoinHandle;
use std::time::Duration;

use super::session::{INDEX, Index};
use super::{Settings, settings};
use crate::automaton::{Budget, Error, Result};
use crate::diagram::Document;
use crate::formats::{self, Format};
use crate::platform::{LockedFolder, Storage};
use crate::ui::DISK;

pub(super) struct Snapshot {
    pub index: Index,
    /// Only those that changed, by the names of their copies.
    pub documents: Vec<(String, Document)>,
    pub settings: Option<Settings>,
    pub adopted: Vec<LockedFolder>,
}

pub(super) struct Writer {
    snapshots: Sender<Snapshot>,
    failures: Receiver<Error>,
    thread: JoinHandle<()>,
}

impl Writer {
    pub fn start(home: &Path, lock: LockedFolder, ctx: &egui::Context) -> Result<Self> {
        let ((snapshots, inbox), (outbox, failures), ctx) = (channel::<Snapshot>(), channel(), ctx.clone());
        let mut disk = Disk {
            home: home.to_owned(),
            folder: lock.path.clone(),
            unwritten: BTreeMap::new(),
            adopted: Vec::new(),
            slow: Vec::new(),
        };
        let run = move || {
            let (mut is_failing, mut is_empty) = (false, true);
            while let Some(snapshot) = disk.next_snapshot(&inbox) {
                is_empty = snapshot.index.tabs.is_empty();
                let result = disk.write(snapshot);
                // Said once, and again only after writing has worked in between.
                if let Some(error) = result.clone().err().filter(|_| !is_failing) {
                    let _ = outbox.send(error.within(disk.folder.display()));
                    ctx.request_repaint();
                }
                is_failing = result.is_err();
            }
            let outcomes: Vec<_> = disk.slow.drain(..).map(JoinHandle::join).collect();
            if !is_failing && outcomes.iter().all(|outcome| matches!(outcome, Ok(Ok(())))) {
                disk.release_adopted();
            }
            if is_empty {
                let _ = DISK.remove_folder(lock);
            }
        };
        Ok(Self {
            snapshots,
            failures,
            thread: std::thread::Builder::new().name("nerode-copies".to_owned()).spawn(run)?,
        })
    }

    pub fn send(&self, snapshot: Snapshot) {
        // The thread ends only when this sender does.
        let _ = self.snapshots.send(snapshot);
    }

    pub fn failure(&self) -> Option<Error> {
        self.failures.try_recv().ok()
    }

    pub fn finish(self) {
        drop(self.snapshots);
        let _ = self.thread.join();
    }
}

struct Disk {
    home: PathBuf,
    folder: PathBuf,
    /// Kept through a failure, to be tried again with the next snapshot.
    unwritten: BTreeMap<String, Document>,
    adopted: Vec<LockedFolder>,
    /// Automata too large to draw take seconds, which edits in other tabs must not wait for.
    slow: Vec<JoinHandle<Result<()>>>,
}

pub(super) fn write_json(path: &Path, value: &impl serde::Serialize) -> Result<()> {
    DISK.replace(path, Box::new(|out| serde_json::to_writer_pretty(out, value).map_err(Error::invalid)))
}

fn write_copy(path: &Path, document: &Document) -> Result<()> {
    DISK.replace(path, Box::new(|out| formats::write(document, &Format::Native.into(), &Budget::default(), out)))
}

impl Disk {
    /// While it waits, folders are let go as soon as their large tabs have been copied.
    fn next_snapshot(&mut self, inbox: &Receiver<Snapshot>) -> Option<Snapshot> {
        while !self.slow.is_empty() && !self.adopted.is_empty() && self.unwritten.is_empty() {
            match inbox.recv_timeout(Duration::from_millis(200)) {
                Err(RecvTimeoutError::Timeout) if self.collect_slow_copies().is_ok() => {}
                Err(RecvTimeoutError::Timeout) => break,
                received => return received.ok(),
            }
        }
        inbox.recv().ok()
    }

    fn collect_slow_copies(&mut self) -> Result<()> {
        let mut finished = self.slow.extract_if(.., |thread| thread.is_finished());
        let outcome = finished.try_for_each(|thread| thread.join().unwrap_or(Ok(())));
        drop(finished);
        match outcome {
            // The old copies are then the only ones, and stay for the next start.
            Err(_) => self.adopted.clear(),
            Ok(()) if self.slow.is_empty() => self.release_adopted(),
            Ok(()) => {}
        }
        outcome
    }

    /// Copies come before the index that lists them, and nothing is removed until both are written.
    fn write(&mut self, snapshot: Snapshot) -> Result<()> {
        let is_listed = |name: &str| snapshot.index.tabs.iter().any(|entry| entry.copy == name);
        self.adopted.extend(snapshot.adopted);
        self.unwritten.extend(snapshot.documents);
        self.unwritten.retain(|name, _| is_listed(name));
        while let Some(entry) = self.unwritten.first_entry() {
            let (path, document) = (self.folder.join(entry.key()), entry.get().clone());
            match &document {
                Document::Drawn(diagram) if diagram.is_drawable() => write_copy(&path, &document)?,
                _ => self.slow.push(std::thread::Builder::new().spawn(move || write_copy(&path, &document))?),
            }
            entry.remove();
        }
        write_json(&self.folder.join(INDEX), &snapshot.index)?;
        for entry in DISK.list(&self.folder)? {
            if entry
                .file_name()
                .and_then(|name| name.to_str())
                .is_some_and(|name| name.starts_with("tab-") && !is_listed(name))
            {
                DISK.remove_file(&entry)?;
            }
        }
        if let Some(settings) = &snapshot.settings {
            write_json(&self.home.join(settings::FILE_NAME), settings)?;
        }
        self.collect_slow_copies()
    }

    fn release_adopted(&mut self) {
        for folder in self.adopted.drain(..) {
            let _ = DISK.remove_folder(folder);
        }
    }
}

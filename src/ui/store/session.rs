//! Keeping a copy of every tab on the disk as it is edited.
//!
//! Each running copy has a folder of its own and holds a lock in it. A folder whose lock is free
//! belongs to a copy that has ended, in whatever way, and the next start takes its tabs.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::Settings;
use super::writer::{Snapshot, Writer};
use crate::automaton::Result;
use crate::diagram::Revision;
use crate::formats::Format;
use crate::platform::{LockedFolder, Storage};
use crate::ui::DISK;
use crate::ui::app::App;
use crate::ui::tab::{Fingerprint, Tab, TabId};

pub(super) const FOLDER: &str = "tabs";
pub(super) const INDEX: &str = "index.json";
/// Edits reach the disk at most this long after they are made, plus the time of writing.
const SECONDS_BETWEEN_COPIES: f64 = 0.5;

/// The list of a session's tabs, version 1. Each tab's content is a native file beside it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Index {
    pub version: u32,
    pub tabs: Vec<Entry>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Entry {
    pub title: String,
    pub copy: String,
    pub changed: bool,
    pub active: bool,
    pub file: Option<EntryFile>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct EntryFile {
    pub path: PathBuf,
    pub format: Option<String>,
    pub labels: String,
    pub fingerprint: Fingerprint,
}

pub struct Session {
    writer: Writer,
    /// What the writer was last given.
    sent: Option<(Index, Settings)>,
    sent_revisions: BTreeMap<TabId, Revision>,
    sent_at: f64,
    /// Folders whose tabs are now open here, with their locks. They go once these tabs are copied.
    pub(super) adopted: Vec<LockedFolder>,
}

impl Session {
    /// Waits for what was sent to be written, and gives the folder up.
    pub fn finish(self) {
        self.writer.finish();
    }

    pub(super) fn start(home: &Path, ctx: &egui::Context) -> Result<Self> {
        let folder = DISK.create_locked_folder(&home.join(FOLDER), "")?;
        Ok(Self {
            writer: Writer::start(home, folder, ctx)?,
            sent: None,
            sent_revisions: BTreeMap::new(),
            sent_at: f64::NEG_INFINITY,
            adopted: Vec::new(),
        })
    }
}

fn copy_name(id: TabId) -> String {
    format!("tab-{}.json", id.0)
}

impl App {
    /// The tabs that the next start should bring back. One whose changes the user gave up comes
    /// back as its file, or not at all.
    fn index(&self) -> Index {
        let is_discarded =
            |tab: &Tab| self.quitting.as_ref().is_some_and(|quitting| quitting.discarded.contains(&tab.id));
        let entry = |tab: &Tab| Entry {
            title: tab.title.clone(),
            copy: if is_discarded(tab) { String::new() } else { copy_name(tab.id) },
            changed: tab.is_changed() && !is_discarded(tab),
            active: tab.id == self.active,
            file: tab.file.as_ref().filter(|file| file.path.to_str().is_some()).map(|file| EntryFile {
                path: file.path.clone(),
                format: file.format.map(Format::name).map(String::from),
                labels: file.labels.name().to_owned(),
                fingerprint: file.fingerprint,
            }),
        };
        Index {
            version: 1,
            tabs: self
                .tabs
                .iter()
                .filter(|tab| !tab.is_blank() && (tab.file.is_some() || !is_discarded(tab)))
                .map(entry)
                .collect(),
        }
    }

    fn has_unsent_changes(&self, session: &Session, index: &Index) -> bool {
        session.sent.as_ref().is_none_or(|(sent, settings)| sent != index || *settings != self.settings)
            || self.tabs.iter().any(|tab| session.sent_revisions.get(&tab.id) != Some(&tab.revision()))
            || !session.adopted.is_empty()
    }

    fn send(&mut self, index: Index) {
        let Some(session) = &mut self.session else { return };
        let changed = self.tabs.iter().filter(|tab| session.sent_revisions.get(&tab.id) != Some(&tab.revision()));
        let documents = changed.map(|tab| (copy_name(tab.id), tab.document())).collect();
        let settings =
            session.sent.as_ref().is_none_or(|(_, sent)| *sent != self.settings).then(|| self.settings.clone());
        session.writer.send(Snapshot {
            index: index.clone(),
            documents,
            settings,
            adopted: std::mem::take(&mut session.adopted),
        });
        session.sent_revisions = self.tabs.iter().map(|tab| (tab.id, tab.revision())).collect();
        session.sent = Some((index, self.settings.clone()));
    }

    /// Called after each frame.
    pub(in crate::ui) fn store_changes(&mut self) {
        let (now, size, is_whole_screen) = self.ctx.input(|input| {
            (
                input.time,
                input.content_rect().size(),
                input.viewport().maximized == Some(true) || input.viewport().fullscreen == Some(true),
            )
        });
        if !is_whole_screen && self.settings.window != <[f32; 2]>::from(size.round()) {
            self.queue
                .push(crate::workspace::Command::Settings(crate::workspace::SettingsCommand::WindowSize(size.round())));
        }
        let Some(session) = &self.session else { return };
        let (failure, wait, index) =
            (session.writer.failure(), session.sent_at + SECONDS_BETWEEN_COPIES - now, self.index());
        match self.has_unsent_changes(session, &index) {
            true if wait > 0.0 => self.ctx.request_repaint_after_secs(wait as f32),
            true => {
                self.session.iter_mut().for_each(|session| session.sent_at = now);
                self.send(index);
            }
            false => {}
        }
        failure.into_iter().for_each(|error| self.report("Keeping a copy of the open tabs", &error));
    }

    /// Called as the window closes; waits until everything is written.
    pub fn store_everything(&mut self) {
        self.send(self.index());
        self.session.take().into_iter().for_each(Session::finish);
    }
}

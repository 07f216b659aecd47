//! The list of an instance's tabs, as it is stored (version 3). See docs/formats.md.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::automaton::{Error, Result};
use crate::formats::{Format, LabelReading};
use crate::platform::{Fingerprint, Storage};
use crate::workspace::derivation::StatePairs;
use crate::workspace::file_link::{FileLink, file_name};
use crate::workspace::ids::TabId;

/// The folder that holds one folder for each instance.
pub const FOLDER: &str = "tabs";
pub const FILE_NAME: &str = "index.json";
pub const VERSION: u64 = 3;

/// Each tab's content is a file beside the index.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Index {
    pub version: u64,
    pub tabs: Vec<Entry>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Entry {
    /// This and the last three fields are missing in version 1.
    pub id: Option<StoredId>,
    pub title: String,
    /// The name of the copy. This is empty if the tab is to be read from its file alone.
    pub copy: String,
    pub changed: bool,
    /// Whether it is the automaton that was shown last, or another page that was in front.
    pub active: bool,
    pub file: Option<StoredFile>,
    /// The copy that this entry describes. After a crash the copy may be newer or older than the index.
    pub copy_fingerprint: Option<Fingerprint>,
    pub partner: Option<StoredId>,
    pub origin: Option<Origin>,
}

/// Names a tab among those of all instances, since a large tab is moved to a folder of its own.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct StoredId(String);

impl StoredId {
    pub fn new(folder: &Path, tab: TabId) -> Self {
        Self(format!("{}/{}", file_name(folder), tab.copy_name()))
    }
}

/// How a result was made.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Origin {
    /// The name of the command.
    pub operation: String,
    pub arguments: Vec<String>,
    /// Whether the result's automaton has been edited since.
    pub edited: bool,
    pub sources: Vec<StoredSource>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StoredSource {
    pub tab: StoredId,
    /// Whether the source's automaton has been edited since.
    pub edited: bool,
    pub links: Option<StatePairs>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StoredFile {
    path: PathBuf,
    format: Option<String>,
    labels: String,
    fingerprint: Fingerprint,
}

impl StoredFile {
    /// JSON cannot hold a path that is not Unicode, so such a file is not stored.
    pub fn of(link: &FileLink) -> Option<Self> {
        link.path.to_str().is_some().then(|| Self {
            path: link.path.clone(),
            format: link.format.map(|format| format.name().to_owned()),
            labels: link.labels.name().to_owned(),
            fingerprint: link.fingerprint,
        })
    }

    pub fn link(&self) -> FileLink {
        FileLink {
            path: self.path.clone(),
            format: self.format.as_deref().and_then(Format::named),
            labels: LabelReading::ALL.into_iter().find(|reading| reading.name() == self.labels).unwrap_or_default(),
            fingerprint: self.fingerprint,
        }
    }
}

impl Entry {
    /// The path of the copy. Whatever the index says, it lies directly in `folder`.
    pub fn copy_in(&self, folder: &Path) -> Option<PathBuf> {
        Some(folder.join(Path::new(&self.copy).file_name()?))
    }
}

/// The names of the copies in a folder that no entry lists.
pub fn unlisted_copies(storage: &dyn Storage, folder: &Path, entries: &[Entry]) -> Result<Vec<String>> {
    let names = storage.list(folder)?.into_iter().map(|path| file_name(&path));
    Ok(names.filter(|name| name.starts_with("tab-") && entries.iter().all(|entry| entry.copy != *name)).collect())
}

pub fn write_json(storage: &dyn Storage, path: &Path, value: &impl Serialize) -> Result<()> {
    storage.replace(path, Box::new(|out| serde_json::to_writer_pretty(out, value).map_err(Error::invalid)))
}

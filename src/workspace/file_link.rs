//! The tie between a tab and its file.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::formats::{Format, LabelReading};
use crate::platform::Fingerprint;

/// The file that a tab was read from or saved to.
#[derive(Clone, Debug, PartialEq)]
pub struct FileLink {
    pub path: PathBuf,
    /// Only a native file is saved over without asking for a name.
    pub format: Option<Format>,
    pub labels: LabelReading,
    pub fingerprint: Fingerprint,
}

pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

/// The file of an exercise sheet, as it was last read or written.
#[derive(Clone, Serialize, Deserialize)]
pub struct SheetFile {
    pub path: PathBuf,
    pub text: String,
}

//! The tie between a tab and its file.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::formats::{Format, LabelReading};

/// The file that a tab was read from or saved to.
#[derive(Clone, Debug, PartialEq)]
pub struct FileLink {
    pub path: PathBuf,
    /// Only a native file is saved over without asking for a name.
    pub format: Option<Format>,
    pub labels: LabelReading,
    pub fingerprint: Fingerprint,
}

/// Tells whether a file still holds what was last read or written. It is stored, so it stays FNV-1a.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fingerprint(u64);

impl Fingerprint {
    pub fn of(bytes: &[u8]) -> Self {
        let mix = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3);
        Self(bytes.iter().fold(0xCBF2_9CE4_8422_2325, mix))
    }
}

pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

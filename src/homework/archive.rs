//! Zip files, which are read and written in memory. The name of an entry never becomes a path.

use std::io::{Cursor, Read, Write};

use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::automaton::{Error, Result};

pub struct Archive<'a>(ZipArchive<Cursor<&'a [u8]>>);

pub fn is_zip(name: &str) -> bool {
    name.to_lowercase().ends_with(".zip")
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::invalid(format!("the zip file cannot be read ({cause})"))
}

impl<'a> Archive<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self> {
        ZipArchive::new(Cursor::new(bytes)).map(Self).map_err(damaged)
    }

    pub fn entry_count(&self) -> usize {
        self.0.len()
    }

    /// The folders and the name of an entry, or `None` for a folder or a link.
    pub fn name(&mut self, index: usize) -> Result<Option<Vec<String>>> {
        let entry = self.0.by_index_raw(index).map_err(damaged)?;
        // Many programs write UTF-8 without saying so, and some write backslashes.
        let name = str::from_utf8(entry.name_raw()).map(Into::into).or_else(|_| entry.name()).map_err(damaged)?;
        let parts = name
            .split(['/', '\\'])
            .filter(|part| !matches!(*part, "" | "." | ".."))
            .map(str::to_owned)
            .collect::<Vec<_>>();
        Ok(Some(parts).filter(|parts| !parts.is_empty() && !name.ends_with(['/', '\\']) && !entry.is_symlink()))
    }

    /// `None` if the entry holds more than `limit` bytes, whatever size it claims.
    pub fn read(&mut self, index: usize, limit: usize) -> Result<Option<Vec<u8>>> {
        let (entry, mut bytes) = (self.0.by_index(index).map_err(damaged)?, Vec::new());
        if entry.size() > limit as u64 {
            return Ok(None);
        }
        entry.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(damaged)?;
        Ok(Some(bytes).filter(|bytes| bytes.len() <= limit))
    }
}

/// A file that starts as a script or a Linux program does is marked as one that can be run.
pub fn zip_of(files: &[(String, Vec<u8>)]) -> Result<Vec<u8>> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        let mode = if bytes.starts_with(b"#!") || bytes.starts_with(b"\x7FELF") { 0o755 } else { 0o644 };
        writer.start_file(name, SimpleFileOptions::default().unix_permissions(mode)).map_err(Error::invalid)?;
        writer.write_all(bytes)?;
    }
    Ok(writer.finish().map_err(Error::invalid)?.into_inner())
}

//! Reading files within a limit, and replacing them whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

use crate::automaton::{Error, Result};

const MAX_BYTES: u64 = 1 << 30;

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        let text = error.to_string();
        Self::invalid(text.split(" (os error").next().unwrap_or(&text))
    }
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    if metadata.is_dir() {
        return Err(Error::invalid("this is a folder, not a file"));
    }
    read_all(file, metadata.len())
}

pub fn read_all(source: impl Read, expected_length: u64) -> Result<Vec<u8>> {
    let too_large = || Error::TooLarge("the file is larger than the limit of 1 GiB".to_owned());
    if expected_length > MAX_BYTES {
        return Err(too_large());
    }
    let mut bytes = Vec::with_capacity(expected_length as usize + 1);
    source.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_BYTES { Err(too_large()) } else { Ok(bytes) }
}

/// Whether a file must be on the disk, and not only with the system, before it replaces the old one.
#[derive(Clone, Copy, PartialEq)]
pub enum Durability {
    SurvivesPowerLoss,
    SurvivesCrash,
}

/// Writes beside the file and then renames, so a failure leaves the old content whole.
pub fn replace(path: &Path, durability: Durability, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        // A device or a pipe cannot be renamed over.
        return fill(&mut File::options().write(true).open(path)?, write);
    }
    if existing.as_ref().is_some_and(|metadata| metadata.permissions().readonly()) {
        return Err(Error::invalid("the file is read-only"));
    }
    // The target of a link is replaced, not the link.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let create = |path: &Path| File::options().write(true).create_new(true).open(path);
    let mut temporary = tempfile::Builder::new().prefix(".nerode-").make_in(folder, create)?;
    fill(temporary.as_file_mut(), write)?;
    if let Some(metadata) = existing {
        // Some file systems have no permissions to keep.
        let _ = temporary.as_file().set_permissions(metadata.permissions());
    }
    if durability == Durability::SurvivesPowerLoss {
        temporary.as_file().sync_all()?;
    }
    temporary.persist(&path).map_err(|failure| failure.error)?;
    Ok(())
}

fn fill(file: &mut File, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let mut buffered = BufWriter::new(file);
    write(&mut buffered)?;
    Ok(buffered.flush()?)
}

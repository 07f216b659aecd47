//! Keeps what is written within the length that can be read back.

use std::io::{self, Write};
use std::path::Path;

use super::{Format, write};
use crate::automaton::{Budget, Error, Result, thousands};
use crate::diagram::Document;
use crate::platform::Storage;

/// The length of the longest text that is read in this format, if it has a limit of its own.
pub fn max_length(format: Format) -> Option<u64> {
    // The other formats are read into a diagram, which takes far more memory for each byte.
    (!matches!(format, Format::Att | Format::Native)).then_some(64 << 20)
}

/// A warning if the file that was just written has a format that Nerode reads, but is too long to be read.
pub fn warning_if_unreadable(storage: &dyn Storage, path: &Path, format: Format) -> Option<String> {
    let limit = storage.max_file_length().min(max_length(format).unwrap_or(u64::MAX));
    (Format::READ.contains(&format) && storage.is_longer_than(path, limit))
        .then(|| format!("The file is too large for Nerode to open again; the limit is {}.", mebibytes(limit)))
}

/// The document in the native format, or [`Error::TooLarge`] if the storage could not read that back.
pub fn native_bytes(document: &Document, storage: &dyn Storage, budget: &Budget) -> Result<Vec<u8>> {
    let mut out = Limited { bytes: Vec::new(), limit: storage.max_file_length(), is_exceeded: false };
    let written = write(document, &Format::Native.into(), budget, &mut out);
    if out.is_exceeded {
        return Err(Error::TooLarge(format!(
            "the file would be larger than {}, so Nerode could not open it again; export AT&T text, which is shorter",
            mebibytes(out.limit)
        )));
    }
    written.map(|()| out.bytes)
}

fn mebibytes(length: u64) -> String {
    format!("{} MiB", thousands((length >> 20) as usize))
}

/// A buffer that refuses to grow beyond a limit.
struct Limited {
    bytes: Vec<u8>,
    limit: u64,
    is_exceeded: bool,
}

impl Write for Limited {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.is_exceeded |= (self.bytes.len() + bytes.len()) as u64 > self.limit;
        if self.is_exceeded { Err(io::ErrorKind::FileTooLarge.into()) } else { self.bytes.write(bytes) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

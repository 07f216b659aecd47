//! Writing results and messages.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use clap::ArgMatches;

use super::DISK;
use super::arguments::{is_standard_stream, value};
use crate::automaton::{Budget, Error, Result};
use crate::diagram::{Document, Lettering, NameStyle};
use crate::formats::{self, Extent, Format, WriteOptions, length};
use crate::platform::Storage;

pub fn say(kind: &str, message: impl Display) {
    say_plainly(format_args!("nerode: {kind}: {message}"));
}

pub fn say_plainly(message: impl Display) {
    // There is nowhere left to report a closed standard error.
    let _ = writeln!(io::stderr(), "{message}");
}

/// Standard output that ignores a closed pipe, as when it is piped into `head`.
struct Stdout(io::StdoutLock<'static>);

fn unless_closed<T>(result: io::Result<T>, if_closed: T) -> io::Result<T> {
    /// Windows has a second code for a closed pipe, which the standard library does not know as one.
    const PIPE_NOT_CONNECTED: i32 = 233;
    match result {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(if_closed),
        Err(error) if cfg!(windows) && error.raw_os_error() == Some(PIPE_NOT_CONNECTED) => Ok(if_closed),
        other => other,
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(self.0.write(bytes), bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(self.0.flush(), ())
    }
}

pub fn path(matches: &ArgMatches) -> Option<PathBuf> {
    value::<PathBuf>(matches, "output").filter(|path| !is_standard_stream(path))
}

/// To the file of `-o`, or to standard output.
pub fn deliver(matches: &ArgMatches, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    if let Some(path) = path(matches) {
        return DISK
            .replace(&path, Box::new(write))
            .map_err(|error| error.within(format!("cannot write {}", path.display())));
    }
    let mut out = BufWriter::new(Stdout(io::stdout().lock()));
    write(&mut out)?;
    Ok(out.flush()?)
}

pub fn deliver_text(matches: &ArgMatches, text: &str) -> Result<()> {
    deliver(matches, |out| Ok(out.write_all(text.as_bytes())?))
}

pub fn extent(matches: &ArgMatches) -> Extent {
    if value(matches, "fragment") == Some(true) { Extent::Fragment } else { Extent::Document }
}

pub fn lettering(matches: &ArgMatches) -> Lettering {
    if value(matches, "no-subscripts") == Some(true) { Lettering::AsTyped } else { Lettering::Subscripts }
}

/// How the states of a result are named in this format.
pub fn name_style(matches: &ArgMatches, format: Format) -> NameStyle {
    match value(matches, "names") {
        None | Some(NameStyle::Origin) if !format.is_picture() => NameStyle::Script,
        style => style.unwrap_or_default(),
    }
}

/// This is called before any work is done, so that a bad extension fails at once.
pub fn write_options(matches: &ArgMatches, default: Format) -> Result<WriteOptions> {
    let format = match (value(matches, "to"), path(matches)) {
        (Some(format), _) => format,
        (None, Some(path)) if path.extension().is_some() => {
            Format::of_path(&path).filter(|format| Format::WRITTEN.contains(format)).ok_or_else(|| {
                Error::invalid(format!(
                    "the extension of {} is not that of a format that Nerode writes; choose one with --to",
                    path.display()
                ))
            })?
        }
        _ => default,
    };
    let defaults = WriteOptions::from(format);
    Ok(WriteOptions {
        extent: extent(matches),
        lettering: lettering(matches),
        scale: value(matches, "scale").unwrap_or(defaults.scale),
        ..defaults
    })
}

pub fn deliver_document(
    matches: &ArgMatches,
    document: &Document,
    options: &WriteOptions,
    budget: &Budget,
) -> Result<()> {
    for loss in formats::losses(document, options.format) {
        say("warning", loss);
    }
    deliver(matches, |out| formats::write(document, options, budget, out))?;
    if let Some(warning) = path(matches).and_then(|path| length::warning_if_unreadable(&DISK, &path, options.format)) {
        say("warning", warning);
    }
    Ok(())
}

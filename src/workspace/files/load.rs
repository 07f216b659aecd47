//! Reading a file or a text into what a tab holds. This runs in the background.

use std::path::Path;

use crate::automaton::{Budget, Error, Result, sentence};
use crate::diagram::{Document, NameStyle, Operand};
use crate::formats::{Format, Imported, LabelReading, ReadOptions, read};
use crate::layout;
use crate::notation::{Conventions, Doubtful};
use crate::platform::{Fingerprint, Storage};
use crate::workspace::file_link::FileLink;
use crate::workspace::notice::{Notice, Offer, Placement, Source};
use crate::workspace::tabs::automaton::Automaton;

/// A document as a tab holds it: a diagram with places, unless it is too large to draw.
pub fn for_tab(document: Document, budget: &Budget) -> Result<Document> {
    let document = match document {
        Document::Expression(..) => {
            Operand::new(String::new(), &document.in_form_for(NameStyle::Auto), budget)?.into_document()
        }
        Document::Drawn(_) | Document::Bare(_) => document,
    };
    match layout::drawable(&document, budget) {
        Ok(diagram) => Ok(Document::Drawn(layout::placed(diagram, budget)?)),
        Err(Error::TooLarge(_)) => Ok(document),
        Err(error) => Err(error),
    }
}

pub struct Loaded {
    pub title: String,
    pub document: Document,
    pub file: Option<FileLink>,
    pub notice: Option<Notice>,
}

impl Loaded {
    /// Also returns the format that the bytes turned out to have.
    pub fn from_bytes(
        title: &str,
        bytes: &[u8],
        options: &ReadOptions,
        budget: &Budget,
    ) -> Result<(Self, Option<Format>)> {
        let imported = read(bytes, options)?;
        let notice = notice_of(&imported, bytes, options);
        let document = for_tab(imported.document.with_symbols(&options.conventions.declared), budget)?;
        Ok((Self { title: title.to_owned(), document, file: None, notice }, imported.format))
    }

    pub fn from_file(storage: &dyn Storage, path: &Path, options: &ReadOptions, budget: &Budget) -> Result<Self> {
        let load = || {
            let (bytes, title) = (storage.read(path)?, path.file_stem().unwrap_or_default().to_string_lossy());
            let options = ReadOptions { format_by_extension: Format::of_path(path), ..options.clone() };
            let (loaded, format) = Self::from_bytes(&title, &bytes, &options, budget)?;
            let (path, fingerprint) = (storage.absolute(path), Fingerprint::of(&bytes));
            Ok(Self { file: Some(FileLink { path, format, labels: options.labels, fingerprint }), ..loaded })
        };
        load().map_err(|error: Error| error.within(path.display()))
    }

    /// Returns the tab's title and its content.
    pub fn into_automaton(self) -> (String, Automaton) {
        (self.title, Automaton { file: self.file, notice: self.notice, ..Automaton::new(self.document) })
    }
}

fn notice_of(imported: &Imported, bytes: &[u8], options: &ReadOptions) -> Option<Notice> {
    let mut texts: Vec<String> = imported.warnings.iter().chain(&imported.remarks).map(|text| sentence(text)).collect();
    let otherwise = |title: &str, options, placement| {
        (title.to_owned(), Offer::ReadOtherwise(Source { bytes: bytes.into(), options }, placement))
    };
    let offer = |&reading: &LabelReading| {
        let title = match reading {
            LabelReading::Auto => "Read as the author meant",
            LabelReading::Jflap => "Read as JFLAP does",
            LabelReading::Symbols => "Read each label as one symbol",
        };
        match options.format_by_extension {
            Some(_) => (title.to_owned(), Offer::Reread(reading)),
            // Pasted text has no file to open again.
            None => otherwise(title, ReadOptions { labels: reading, ..options.clone() }, Placement::InPlace),
        }
    };
    let mut offers = Vec::new();
    if imported.doubts.iter().any(|doubt| doubt.as_meant.is_some())
        && options.conventions.doubtful == Doubtful::AsSymbols
    {
        let conventions = Conventions { doubtful: Doubtful::AsLikelyMeant, ..options.conventions.clone() };
        offers.push(otherwise(
            "Use the likely meaning",
            ReadOptions { conventions, ..options.clone() },
            Placement::InPlace,
        ));
    }
    if let Some(next) = imported.next_on_page {
        let options = ReadOptions { position: Some(next), ..options.clone() };
        offers.push(otherwise(&format!("Open automaton {next}"), options, Placement::NewTab));
    }
    offers.extend(imported.other_readings.iter().map(offer));
    if let Some(position) = options.position {
        texts.insert(0, format!("This is automaton {position} of the text."));
    }
    if texts.is_empty() && !offers.is_empty() {
        texts.push("The labels of this file can be read in more than one way.".to_owned());
    }
    (!texts.is_empty()).then(|| Notice { text: texts.join("\n"), offers, about: None })
}

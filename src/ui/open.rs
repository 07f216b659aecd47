//! Bringing files, examples, expressions and pasted text into tabs.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::app::{App, Front};
use super::dialogs::Pick;
use super::tab::{FileLink, Fingerprint, Notice, Tab, TabId};
use super::widgets::sentence;
use crate::automaton::{Budget, Error, Result};
use crate::diagram::Document;
use crate::formats::{Format, Imported, LabelReading, ReadOptions, read};
use crate::layout;
use crate::platform::Storage;
use crate::regex::Syntax;
use crate::ui::DISK;
use crate::workspace::examples::Example;
use crate::workspace::{Command, file_name};

/// A document as a tab holds it: a diagram with places, unless it is too large to draw.
pub fn for_tab(document: Document, budget: &Budget) -> Result<Document> {
    let document = match document {
        Document::Expression(..) => Document::Bare(document.machine(budget)?),
        other => other,
    };
    match layout::drawable(&document, budget) {
        Ok(diagram) => Ok(Document::Drawn(layout::placed(diagram, budget)?)),
        Err(Error::TooLarge(_)) => Ok(document),
        Err(error) => Err(error),
    }
}

/// What reading gave, on its way to becoming a tab.
pub struct Loaded {
    pub title: String,
    pub document: Document,
    pub file: Option<FileLink>,
    pub notice: Option<Notice>,
}

impl Loaded {
    pub fn from_bytes(
        title: &str,
        bytes: &[u8],
        options: &ReadOptions,
        budget: &Budget,
    ) -> Result<(Self, Option<Format>)> {
        let imported = read(bytes, options)?;
        let notice = notice_of(&imported);
        let document = for_tab(imported.document.with_symbols(&options.alphabet), budget)?;
        Ok((Self { title: title.to_owned(), document, file: None, notice }, imported.format))
    }

    pub fn from_file(path: &Path, options: &ReadOptions, budget: &Budget) -> Result<Self> {
        let load = || {
            let bytes = DISK.read(path)?;
            let title = path.file_stem().unwrap_or_default().to_string_lossy();
            let (loaded, format) = Self::from_bytes(
                &title,
                &bytes,
                &ReadOptions { format_by_extension: Format::of_path(path), ..options.clone() },
                budget,
            )?;
            let file = FileLink {
                path: std::path::absolute(path)?,
                format,
                labels: options.labels,
                fingerprint: Fingerprint::of(&bytes),
            };
            Ok(Self { file: Some(file), ..loaded })
        };
        load().map_err(|error: Error| error.within(path.display()))
    }

    pub fn into_tab(self) -> Tab {
        let mut tab = Tab::new(self.title, self.document);
        (tab.file, tab.notice) = (self.file, self.notice);
        tab
    }
}

fn notice_of(imported: &Imported) -> Option<Notice> {
    let mut texts: Vec<String> = imported.warnings.iter().chain(&imported.remarks).map(|text| sentence(text)).collect();
    let offer = |other: LabelReading| {
        let title = match other {
            LabelReading::Auto => "Read as the author meant",
            LabelReading::Jflap => "Read as JFLAP does",
            LabelReading::Symbols => "Read each label as one symbol",
        };
        (title.to_owned(), crate::workspace::notice::Offer::Reread(other))
    };
    let offers: Vec<_> = imported.other_readings.iter().copied().map(offer).collect();
    if texts.is_empty() && !offers.is_empty() {
        texts.push("The labels of this file can be read in more than one way.".to_owned());
    }
    (!texts.is_empty()).then(|| Notice { text: texts.join(" "), offers })
}

impl App {
    pub(super) fn ask_to_open(&mut self) {
        self.pick(Pick::Files, Box::new(|app, paths| paths.into_iter().for_each(|path| app.open(path))));
    }

    pub(super) fn open(&mut self, path: PathBuf) {
        self.open_operand(path, ReadOptions::default());
    }

    /// Opens a file, or an expression as the command line writes one.
    pub fn open_operand(&mut self, operand: PathBuf, options: ReadOptions) {
        if let Some((text, (_, expression))) =
            operand.to_str().and_then(|text| Some((text, Syntax::split_prefix(text)?)))
        {
            return self.open_text(expression.to_owned(), text.to_owned());
        }
        self.start_task(format!("Opening {}", file_name(&operand)), move |budget| {
            let loaded = Loaded::from_file(&operand, &options, budget)?;
            Ok(Box::new(|app: &mut App| _ = app.add_loaded(loaded)))
        });
    }

    /// A file that is open already is shown, and read anew only if it has changed and the tab has not.
    pub(super) fn add_loaded(&mut self, loaded: Loaded) -> TabId {
        let Some(file) = loaded.file.clone() else { return self.add_tab(loaded.into_tab()) };
        self.settings.remember(&file.path);
        let Some(open) = self.tabs.iter().find(|tab| tab.file.as_ref().is_some_and(|own| own.path == file.path)) else {
            return self.add_tab(loaded.into_tab());
        };
        match (open.id, open.file.as_ref() == Some(&file), open.is_changed()) {
            (id, true, _) => self.show_tab(id),
            (id, false, false) => self.replace_tab(id, loaded.into_tab()),
            (_, false, true) => return self.add_tab(loaded.into_tab()),
        }
        self.active
    }

    /// Puts a new tab where another stands, and shows it.
    pub(super) fn replace_tab(&mut self, id: TabId, mut tab: Tab) {
        let Some(old) = self.find_mut(id) else {
            self.add_tab(tab);
            return;
        };
        tab.partner = tab.partner.or(old.partner);
        *old = Tab { id, ..tab };
        self.show_tab(id);
    }

    pub(super) fn reread(&mut self, labels: LabelReading) {
        if let Some(file) = &self.tab().file {
            self.open_operand(file.path.clone(), ReadOptions { labels, ..ReadOptions::default() });
        }
    }

    pub(super) fn open_example(&mut self, example: &'static Example) {
        self.open_text(example.name.to_owned(), example.json.to_owned());
    }

    fn open_text(&mut self, title: String, text: String) {
        self.start_task(format!("Opening {title}"), move |budget| {
            let (loaded, _) = Loaded::from_bytes(&title, text.as_bytes(), &ReadOptions::default(), budget)?;
            Ok(Box::new(|app: &mut App| _ = app.add_loaded(loaded)))
        });
    }

    /// What was copied from a canvas joins the active diagram; any other automaton opens a tab.
    pub(super) fn paste(&mut self, text: String) {
        let target = Some(self.active).filter(|_| self.front == Front::Tabs && self.tab().drawing().is_some());
        self.start_task("Pasting", move |budget| {
            let (loaded, format) = Loaded::from_bytes("pasted", text.as_bytes(), &ReadOptions::default(), budget)
                .map_err(|error| error.within("the clipboard"))?;
            let copied: Option<Arc<_>> = match (&loaded.document, format) {
                (Document::Drawn(diagram), Some(Format::Native)) if diagram.is_drawable() && text.contains("\"x\"") => {
                    Some(diagram.clone())
                }
                _ => None,
            };
            Ok(Box::new(move |app: &mut App| match (copied, target.and_then(|id| app.find_mut(id))) {
                (Some(copied), Some(tab)) => {
                    let id = tab.id;
                    app.execute(Command::Edit(id, crate::workspace::drawing::Edit::Paste(copied)))
                }
                _ => {
                    let id = app.add_loaded(loaded);
                    // The clipboard will not keep it.
                    app.find_mut(id).into_iter().for_each(|tab| tab.saved = None);
                }
            }))
        });
    }
}

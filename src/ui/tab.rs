//! One open document, with its history, its view and what is known about it.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::analysis::Analysis;
use super::canvas::Canvas;
use crate::diagram::{Change, Diagram, Document, History, Item, Revision, Selection};
use crate::formats::{Format, LabelReading};
use crate::operations::Operation;
use crate::operations::comparison::Links;
use crate::ui::views::table::TableView;
use crate::workspace::Command;

pub use crate::workspace::TabId;

pub struct Tab {
    pub id: TabId,
    pub title: String,
    pub history: History,
    /// An automaton too large to draw. The history then holds an empty diagram.
    pub bulk: Option<Document>,
    pub file: Option<FileLink>,
    /// The revision that needs no saving.
    pub clean: Option<Revision>,
    pub derivation: Option<Derivation>,
    /// The tab that is shown on this one's left.
    pub partner: Option<TabId>,
    pub selection: Selection,
    /// What clicked evidence lights up.
    pub spotlight: BTreeSet<Item>,
    pub notice: Option<Notice>,
    pub canvas: Canvas,
    pub table: TableView,
    pub analysis: Analysis,
}

/// The file that a tab was read from or saved to.
#[derive(Clone, Debug, PartialEq)]
pub struct FileLink {
    pub path: PathBuf,
    /// Only a native file is saved over without asking for a name.
    pub format: Option<Format>,
    pub labels: LabelReading,
    pub fingerprint: Fingerprint,
}

/// Tells whether a file still holds what was last read or written. FNV-1a, since it is stored.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Fingerprint(u64);

impl Fingerprint {
    pub fn of(bytes: &[u8]) -> Self {
        Self(
            bytes
                .iter()
                .fold(0xCBF2_9CE4_8422_2325, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3)),
        )
    }
}

/// How a result was made, for linking it to its sources and making it again.
#[derive(Clone)]
pub struct Derivation {
    pub operation: &'static Operation,
    pub arguments: Vec<String>,
    pub sources: Vec<SourceLink>,
    /// Of the result as it was made.
    pub revision: Revision,
}

#[derive(Clone)]
pub struct SourceLink {
    pub tab: TabId,
    pub revision: Revision,
    pub links: Arc<Links>,
}

/// Something said over a tab's canvas, with what can be done about it.
#[derive(Clone)]
pub struct Notice {
    pub text: String,
    pub offers: Vec<(String, Command)>,
}

impl Notice {
    pub fn plain(text: impl ToString) -> Self {
        Self { text: text.to_string(), offers: Vec::new() }
    }
}

impl Tab {
    /// A drawable document must come as a diagram with its places.
    pub fn new(title: impl ToString, document: Document) -> Self {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        let id = TabId(NEXT_ID.fetch_add(1, Relaxed));
        let (diagram, bulk) = match document {
            Document::Drawn(diagram) if diagram.is_drawable() => (diagram, None),
            other => (Arc::default(), Some(other)),
        };
        let (canvas, history) = (Canvas::new(egui::Id::new(("canvas", id)), &diagram), History::new(diagram));
        Self {
            id,
            title: title.to_string(),
            clean: Some(history.revision()),
            history,
            bulk,
            file: None,
            derivation: None,
            partner: None,
            selection: Selection::default(),
            spotlight: BTreeSet::new(),
            notice: None,
            canvas,
            table: TableView::default(),
            analysis: Analysis::default(),
        }
    }

    pub fn diagram(&self) -> &Diagram {
        self.history.diagram()
    }

    /// A snapshot that other threads can read while editing goes on.
    pub fn document(&self) -> Document {
        self.bulk.clone().unwrap_or_else(|| Document::Drawn(self.history.diagram().clone()))
    }

    /// Changes only when the automaton does, and not with its drawing.
    pub fn automaton_revision(&self) -> Revision {
        self.history.revision().of_automaton()
    }

    pub fn is_changed(&self) -> bool {
        self.clean != Some(self.history.revision())
    }

    /// Nothing would be lost if another document took its place.
    pub fn is_blank(&self) -> bool {
        self.bulk.is_none()
            && self.file.is_none()
            && self.derivation.is_none()
            && !self.history.can_undo()
            && !self.history.can_redo()
            && *self.diagram() == Diagram::default()
    }

    /// Makes the changes that `changes` gives for the diagram, as one step of undo.
    pub fn edit<Changes: IntoIterator<Item = Change>>(&mut self, changes: impl FnOnce(&Diagram) -> Changes) {
        let changes: Vec<Change> = changes(self.diagram()).into_iter().collect();
        self.history.edit(changes);
        self.forget_what_is_gone();
    }

    /// Like [`edit`](Self::edit), for a gesture that goes on.
    pub fn preview<Changes: IntoIterator<Item = Change>>(&mut self, changes: impl FnOnce(&Diagram) -> Changes) {
        let changes: Vec<Change> = changes(self.diagram()).into_iter().collect();
        self.history.preview(changes);
    }

    pub fn forget_what_is_gone(&mut self) {
        let diagram = self.history.diagram();
        if self.bulk.is_none() {
            self.selection.0.retain(|&item| diagram.contains(item));
        }
        self.spotlight.clear();
    }
}

//! One open automaton, with its views.

use std::ops::{Deref, DerefMut};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::canvas::Canvas;
use super::views::table::TableView;
use crate::diagram::Document;
pub use crate::workspace::TabId;
pub use crate::workspace::derivation::{Derivation, SourceLink};
pub use crate::workspace::file_link::{FileLink, Fingerprint};
pub use crate::workspace::notice::Notice;
use crate::workspace::tabs::automaton::Automaton;

pub struct Tab {
    pub id: TabId,
    pub title: String,
    pub automaton: Automaton,
    pub canvas: Canvas,
    pub table: TableView,
}

impl Tab {
    pub fn new(title: impl ToString, document: Document) -> Self {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        let (id, automaton) = (TabId(NEXT_ID.fetch_add(1, Relaxed)), Automaton::new(document));
        Self {
            id,
            title: title.to_string(),
            canvas: Canvas::new(id, &automaton),
            automaton,
            table: TableView::default(),
        }
    }
}

impl Deref for Tab {
    type Target = Automaton;

    fn deref(&self) -> &Automaton {
        &self.automaton
    }
}

impl DerefMut for Tab {
    fn deref_mut(&mut self) -> &mut Automaton {
        &mut self.automaton
    }
}

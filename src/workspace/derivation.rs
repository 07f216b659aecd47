//! How a result was made, for linking it to its sources and making it again.

use std::sync::Arc;

use serde::{Deserialize, Serialize, Serializer};

use super::ids::TabId;
use crate::automaton::StateId;
use crate::diagram::{Document, Key, Revision};
use crate::operations::Operation;
use crate::operations::comparison::Links;

#[derive(Clone)]
pub struct Derivation {
    pub operation: &'static Operation,
    pub arguments: Vec<String>,
    pub sources: Vec<SourceLink>,
    /// The revision of the result's automaton as it was made.
    pub revision: Revision,
}

#[derive(Clone)]
pub struct SourceLink {
    /// This tab may have been closed since.
    pub tab: TabId,
    /// The revision of the source's automaton that the result was made from.
    pub revision: Revision,
    /// These are absent after a restart if there were too many to store.
    pub links: Option<StatePairs>,
}

/// Pairs of a source's state and the result's state that comes from it. States are counted by
/// their position, which a file keeps, and not by their keys, which it does not.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(from = "Vec<[u32; 2]>")]
pub struct StatePairs(Arc<Vec<[u32; 2]>>);

impl StatePairs {
    pub fn new(links: &Links, source: &Document) -> Self {
        let keys = keys_in(source);
        let position = |key: Key| keys.binary_search(&key).unwrap_or(key.dense_id().index()) as u32;
        links.0.iter().map(|&[from, to]| [position(from), to.dense_id().index() as u32]).collect::<Vec<_>>().into()
    }

    pub fn links(&self, source: &Document) -> Links {
        let keys = keys_in(source);
        let dense = |position: u32| Key::from(StateId::new(position as usize));
        Links(
            self.0
                .iter()
                .map(|&[from, to]| [keys.get(from as usize).copied().unwrap_or(dense(from)), dense(to)])
                .collect(),
        )
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }
}

/// This is empty for a document that has no drawing, whose keys equal their positions.
fn keys_in(document: &Document) -> Vec<Key> {
    if let Document::Drawn(diagram) = document { diagram.keys() } else { Vec::new() }
}

impl From<Vec<[u32; 2]>> for StatePairs {
    fn from(pairs: Vec<[u32; 2]>) -> Self {
        Self(Arc::new(pairs))
    }
}

impl Serialize for StatePairs {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl Derivation {
    pub fn source_tabs(&self) -> Vec<TabId> {
        self.sources.iter().map(|source| source.tab).collect()
    }
}

//! How a result was made, for linking it to its sources and making it again.

use std::sync::Arc;

use super::ids::TabId;
use crate::diagram::Revision;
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
    pub links: Arc<Links>,
}

impl Derivation {
    pub fn source_tabs(&self) -> Vec<TabId> {
        self.sources.iter().map(|source| source.tab).collect()
    }
}

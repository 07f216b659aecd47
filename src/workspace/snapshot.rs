//! A tab's automaton as it was when work on it began.

use super::ids::TabId;
use crate::automaton::{Budget, Result};
use crate::diagram::{Document, Operand, Revision};

#[derive(Clone)]
pub struct Snapshot {
    pub id: TabId,
    pub title: String,
    pub document: Document,
    /// The revision of the automaton, which ignores its drawing.
    pub revision: Revision,
}

pub fn operands(sources: &[Snapshot], budget: &Budget) -> Result<Vec<Operand>> {
    Operand::all(sources.iter().map(|source| (source.title.clone(), source.document.clone())).collect(), budget)
}

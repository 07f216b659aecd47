//! Stores the links between a result and its sources, and ties them again after a restart.

use std::collections::BTreeMap;
use std::path::Path;

use super::index::{Entry, Origin, StoredId, StoredSource};
use crate::diagram::Revision;
use crate::operations::{Action, Operands, Operation};
use crate::workspace::derivation::{Derivation, SourceLink};
use crate::workspace::ids::TabId;
use crate::workspace::tabs::Tabs;

/// The index is written often, so longer lists of linked states are left out. Such a pair is then
/// linked like any other two automata, by the words that reach their states.
const MOST_STORED_PAIRS: usize = 50_000;

/// `stored_revision` gives the revision of the automaton that a tab will come back with.
pub fn origin(
    result: TabId,
    derivation: &Derivation,
    folder: &Path,
    stored_revision: impl Fn(TabId) -> Option<Revision>,
) -> Origin {
    let is_result_edited = !stored_revision(result).is_some_and(|stored| stored.has_structure_of(derivation.revision));
    let source = |link: &SourceLink| {
        let edited = stored_revision(link.tab) != Some(link.revision);
        let links =
            link.links.clone().filter(|links| !edited && !is_result_edited && links.count() <= MOST_STORED_PAIRS);
        StoredSource { tab: StoredId::new(folder, link.tab), edited, links }
    };
    Origin {
        operation: derivation.operation.name.to_owned(),
        arguments: derivation.arguments.clone(),
        edited: is_result_edited,
        sources: derivation.sources.iter().map(source).collect(),
    }
}

/// A tab that has been restored.
#[derive(Clone, Copy)]
pub struct Reopened {
    pub tab: TabId,
    /// The revision of its automaton, if that is the one which the index describes.
    pub revision: Option<Revision>,
}

/// Large tabs come back later than the others, so this is kept from one pass to the next.
#[derive(Default)]
pub struct Relinker {
    reopened: BTreeMap<StoredId, Reopened>,
    /// The tabs with a link that has not been tied yet.
    loose: Vec<(Reopened, Entry)>,
}

impl Relinker {
    /// `other_ids` are the ids of entries that hold the same tab.
    pub fn add(&mut self, tab: Reopened, entry: Entry, other_ids: Vec<StoredId>) {
        self.reopened.extend(entry.id.iter().cloned().chain(other_ids).map(|id| (id, tab)));
        self.loose.push((tab, entry));
    }

    pub fn link(&mut self, tabs: &mut Tabs) {
        for (result, mut entry) in std::mem::take(&mut self.loose) {
            let Ok(automaton) = tabs.automaton_mut(result.tab) else { continue };
            if let Some(partner) = entry.partner.as_ref().and_then(|id| self.reopened.get(id)) {
                (automaton.partner, entry.partner) = (Some(partner.tab).filter(|&tab| tab != result.tab), None);
            }
            if let Some(origin) = &entry.origin {
                automaton.derivation = self.derivation(result, origin);
            }
            entry.origin.take_if(|origin| origin.sources.iter().all(|source| self.reopened.contains_key(&source.tab)));
            self.loose.push((result, entry));
        }
    }

    /// A fresh revision matches no automaton, so it stands for one that has been edited. Likewise a
    /// fresh id stands for a tab that has been closed.
    fn derivation(&self, result: Reopened, origin: &Origin) -> Option<Derivation> {
        let operation = Operation::named(&origin.operation)?;
        let source_count = if operation.operands == Operands::Two { 2 } else { 1 };
        if origin.sources.len() != source_count || !matches!(operation.action, Action::Make { .. }) {
            return None;
        }
        let unless_edited =
            |revision: Option<Revision>, edited: bool| revision.filter(|_| !edited).unwrap_or_else(Revision::fresh);
        let source = |stored: &StoredSource| {
            let source = self.reopened.get(&stored.tab);
            SourceLink {
                tab: source.map_or_else(TabId::fresh, |source| source.tab),
                revision: unless_edited(source.and_then(|source| source.revision), stored.edited),
                links: stored.links.clone(),
            }
        };
        Some(Derivation {
            operation,
            arguments: origin.arguments.clone(),
            sources: origin.sources.iter().map(source).collect(),
            revision: unless_edited(result.revision, origin.edited),
        })
    }
}

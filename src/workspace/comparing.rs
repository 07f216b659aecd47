//! The comparison of the two automata that are side by side, which is kept up to date.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::derivation::StatePairs;
use super::ids::TabId;
use super::tabs::Tabs;
use super::tabs::automaton::Automaton;
use crate::algorithms::Side;
use crate::automaton::Result;
use crate::diagram::{Item, Revision, TrapView};
use crate::operations::Operation;
use crate::operations::comparison::Comparison;
use crate::platform::{Executor, Live};

#[derive(Default)]
pub struct Comparing {
    comparison: Live<Inputs, Arc<Comparison>>,
}

/// What the comparison depends on.
#[derive(PartialEq)]
struct Inputs {
    sides: [Compared; 2],
    links: Option<StatePairs>,
}

#[derive(Clone, Copy, PartialEq)]
struct Compared {
    tab: TabId,
    revision: Revision,
    trap: Option<TrapView>,
}

impl Comparing {
    /// The last comparison of the pair in view, which may be a moment behind an edit.
    pub fn latest(&self, tabs: &Tabs) -> Option<&Result<Arc<Comparison>>> {
        let compared = self.comparison.latest_key()?.sides.map(|side| side.tab);
        self.comparison.latest().filter(|_| Some(compared) == tabs.pair())
    }

    pub fn comparison(&self, tabs: &Tabs) -> Option<&Arc<Comparison>> {
        self.latest(tabs)?.as_ref().ok()
    }

    /// The items on this side that correspond to what is selected or hovered on the other.
    pub fn counterparts(&self, tabs: &Tabs, side: Side, hovered_on_other_side: Option<Item>) -> BTreeSet<Item> {
        /// Lighting the counterparts of more items than this shows nothing, and takes longer than a frame.
        const MOST_SELECTED: usize = 24;
        let (Some(sides), Some(comparison)) = (sides(tabs), self.comparison(tabs)) else { return BTreeSet::new() };
        let [Some(left), Some(right)] = sides.map(|(_, automaton)| automaton.diagram()) else { return BTreeSet::new() };
        let (_, other) = sides[side.other().index()];
        let picked = other.selection.0.iter().copied().take(MOST_SELECTED).chain(hovered_on_other_side);
        picked.flat_map(|item| comparison.links.counterpart_items(side.other(), item, [left, right])).collect()
    }

    pub(super) fn sync(&mut self, executor: &dyn Executor, max_states: usize, tabs: &Tabs) {
        let Some(sides @ [(left_id, left), (_, right)]) = sides(tabs) else { return };
        let compared = sides.map(|(tab, automaton)| Compared {
            tab,
            revision: automaton.automaton_revision(),
            trap: automaton.diagram().map(|diagram| diagram.properties.trap),
        });
        let (documents, links) = ([left.document(), right.document()], links_of_construction(left_id, left, right));
        let inputs = Inputs { sides: compared, links: links.clone().map(|(pairs, _)| pairs) };
        self.comparison.sync(executor, inputs, max_states, move |budget| {
            let links = links.map(|(pairs, operation)| (pairs.links(&documents[0]), operation));
            Comparison::new(documents.each_ref(), links, budget).map(Arc::new)
        });
    }
}

fn sides(tabs: &Tabs) -> Option<[(TabId, &Automaton); 2]> {
    let [left, right] = tabs.pair()?.map(|id| Some((id, tabs.automaton(id).ok()?)));
    Some([left?, right?])
}

/// The links from a source to its result hold only while neither has been edited. The result's states may be renamed.
fn links_of_construction(
    source_id: TabId,
    source: &Automaton,
    result: &Automaton,
) -> Option<(StatePairs, &'static Operation)> {
    let derivation = result.derivation.as_ref().filter(|made| made.revision.has_structure_of(result.revision()))?;
    let revision = source.automaton_revision();
    let link = derivation.sources.iter().find(|link| link.tab == source_id && link.revision == revision)?;
    Some((link.links.clone()?, derivation.operation))
}

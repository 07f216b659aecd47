//! Edits as values that can be inverted, and undo without limit.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{Arrow, Diagram, Ends, Key, Note, NoteKey, Properties, State};

/// Something in a diagram that can be selected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Item {
    State(Key),
    Arrow(Ends),
    Note(NoteKey),
}

/// Sets or removes one value. Applying a change returns its inverse.
#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    State(Key, Option<State>),
    Arrow(Ends, Option<Arrow>),
    Note(NoteKey, Option<Note>),
    Properties(Properties),
}

/// What a change affects.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Reach {
    Nowhere,
    Drawing,
    Names,
    Structure,
}

impl Change {
    pub fn apply(self, diagram: &mut Diagram) -> Self {
        fn swap<K: Ord, V>(map: &mut BTreeMap<K, V>, key: K, value: Option<V>) -> Option<V> {
            match value {
                Some(value) => map.insert(key, value),
                None => map.remove(&key),
            }
        }
        match self {
            Self::State(key, state) => Self::State(key, swap(&mut diagram.states, key, state)),
            Self::Arrow(ends, arrow) => Self::Arrow(ends, swap(&mut diagram.arrows, ends, arrow)),
            Self::Note(key, note) => Self::Note(key, swap(&mut diagram.notes, key, note)),
            Self::Properties(properties) => Self::Properties(std::mem::replace(&mut diagram.properties, properties)),
        }
    }

    fn item(&self) -> Option<Item> {
        match self {
            Self::State(key, _) => Some(Item::State(*key)),
            Self::Arrow(ends, _) => Some(Item::Arrow(*ends)),
            Self::Note(key, _) => Some(Item::Note(*key)),
            Self::Properties(_) => None,
        }
    }

    fn reach(&self, diagram: &Diagram) -> Reach {
        fn compare<V: PartialEq>(old: Option<&V>, new: Option<&V>, means_the_same: fn(&V, &V) -> bool) -> Reach {
            match (old, new) {
                _ if old == new => Reach::Nowhere,
                (Some(old), Some(new)) if means_the_same(old, new) => Reach::Drawing,
                _ => Reach::Structure,
            }
        }
        match self {
            Self::State(key, new) => {
                let (old, new) = (diagram.states.get(key), new.as_ref());
                let is_renamed = old.zip(new).is_some_and(|(a, b)| (&a.name, &a.origin) != (&b.name, &b.origin));
                match compare(old, new, |a, b| (a.is_initial, a.is_final) == (b.is_initial, b.is_final)) {
                    Reach::Drawing if is_renamed => Reach::Names,
                    reach => reach,
                }
            }
            Self::Arrow(ends, new) => compare(diagram.arrows.get(ends), new.as_ref(), |a, b| a.readings == b.readings),
            Self::Properties(new) => {
                compare(Some(&diagram.properties), Some(new), |a, b| (a.kind, &a.declared) == (b.kind, &b.declared))
            }
            Self::Note(key, new) if diagram.notes.get(key) == new.as_ref() => Reach::Nowhere,
            Self::Note(..) => Reach::Drawing,
        }
    }
}

/// Names one version of a diagram. Undoing an edit brings its earlier revision back.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Revision {
    whole: u64,
    automaton: u64,
    /// Ignores the names too.
    structure: u64,
}

impl Revision {
    /// A revision that differs from every other.
    pub fn fresh() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        let number = NEXT.fetch_add(1, Relaxed);
        Self { whole: number, automaton: number, structure: number }
    }

    /// Equal for versions that differ only in their drawing.
    pub fn of_automaton(self) -> Self {
        Self { whole: self.automaton, ..self }
    }

    /// Whether the two differ at most in their drawing and in the names of their states.
    pub fn has_structure_of(self, other: Self) -> bool {
        self.structure == other.structure
    }
}

struct Step {
    /// The value that each changed item had at `revision`.
    changes: BTreeMap<Option<Item>, Change>,
    revision: Revision,
}

pub struct History {
    diagram: Arc<Diagram>,
    revision: Revision,
    /// The step of a gesture that has not ended.
    open: Option<Step>,
    undo: Vec<Step>,
    redo: Vec<Step>,
    /// What changed since [`take_touched`](Self::take_touched); `None` is the properties.
    touched: BTreeSet<Option<Item>>,
}

impl History {
    pub fn new(diagram: Arc<Diagram>) -> Self {
        Self {
            diagram,
            revision: Revision::fresh(),
            open: None,
            undo: Vec::new(),
            redo: Vec::new(),
            touched: BTreeSet::new(),
        }
    }

    pub fn diagram(&self) -> &Arc<Diagram> {
        &self.diagram
    }

    pub fn revision(&self) -> Revision {
        self.revision
    }

    /// The revision without the changes of a gesture that is still going on.
    pub fn committed_revision(&self) -> Revision {
        self.open.as_ref().map_or(self.revision, |step| step.revision)
    }

    /// The diagram at the [`committed_revision`](Self::committed_revision).
    pub fn committed_diagram(&self) -> Arc<Diagram> {
        let mut diagram = self.diagram.clone();
        for inverse in self.open.iter().flat_map(|step| step.changes.values()) {
            inverse.clone().apply(Arc::make_mut(&mut diagram));
        }
        diagram
    }

    /// Makes changes as one step of undo, together with any that were previewed.
    pub fn edit(&mut self, changes: impl IntoIterator<Item = Change>) {
        self.preview(changes);
        self.commit();
    }

    /// Makes changes that belong to a gesture which is still going on.
    pub fn preview(&mut self, changes: impl IntoIterator<Item = Change>) {
        for change in changes {
            let reach = change.reach(&self.diagram);
            if reach == Reach::Nowhere {
                continue;
            }
            let (item, revision) = (change.item(), self.revision);
            let inverse = change.apply(Arc::make_mut(&mut self.diagram));
            self.open
                .get_or_insert_with(|| Step { changes: BTreeMap::new(), revision })
                .changes
                .entry(item)
                .or_insert(inverse);
            self.touched.insert(item);
            let fresh = Revision::fresh();
            self.revision = match reach {
                Reach::Structure => fresh,
                Reach::Names => Revision { structure: revision.structure, ..fresh },
                Reach::Drawing | Reach::Nowhere => Revision { whole: fresh.whole, ..revision },
            };
        }
    }

    pub fn commit(&mut self) {
        let Some(step) = self.open.take() else { return };
        if step.changes.values().all(|old| old.reach(&self.diagram) == Reach::Nowhere) {
            self.revision = step.revision;
        } else {
            self.undo.push(step);
            self.redo.clear();
        }
    }

    /// Takes back the gesture that is going on.
    pub fn abort(&mut self) {
        if let Some(step) = self.open.take() {
            self.revert(step);
        }
    }

    pub fn is_previewing(&self) -> bool {
        self.open.is_some()
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    pub fn undo(&mut self) {
        self.commit();
        if let Some(step) = self.undo.pop() {
            let inverse = self.revert(step);
            self.redo.push(inverse);
        }
    }

    pub fn redo(&mut self) {
        self.commit();
        if let Some(step) = self.redo.pop() {
            let inverse = self.revert(step);
            self.undo.push(inverse);
        }
    }

    pub fn take_touched(&mut self) -> BTreeSet<Option<Item>> {
        std::mem::take(&mut self.touched)
    }

    fn revert(&mut self, step: Step) -> Step {
        self.touched.extend(step.changes.keys());
        let diagram = Arc::make_mut(&mut self.diagram);
        let changes = step.changes.into_iter().map(|(item, change)| (item, change.apply(diagram))).collect();
        Step { changes, revision: std::mem::replace(&mut self.revision, step.revision) }
    }
}

//! Two diagrams side by side: which states correspond, their tints, and whether the languages agree.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{Action, Derived, Language, Operation, Request, Settings};
use crate::algorithms::{Side, Witness, distinguish, live_states, reachable_pairs, reachable_states};
use crate::automaton::{Budget, Error, Nfa, Result, StateId, thousands};
use crate::diagram::geometry::{Picture, Scene};
use crate::diagram::{
    Class, Diagram, Document, Dropped, Ends, Item, Key, Kind, Mark, Marks, NameStyle, Operand, TrapView,
};
use crate::layout::{self, Hints, Style};

/// Pairs of corresponding states, the left one first.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Links(pub BTreeSet<[Key; 2]>);

impl Links {
    pub fn counterparts(&self, side: Side, key: Key) -> impl Iterator<Item = Key> {
        self.0.iter().filter(move |pair| pair[side.index()] == key).map(move |pair| pair[side.other().index()])
    }

    /// What corresponds on the other side to a state or an arrow on this one.
    pub fn counterpart_items(&self, side: Side, item: Item, diagrams: [&Diagram; 2]) -> Vec<Item> {
        let (own, other) = (diagrams[side.index()], diagrams[side.other().index()]);
        match item {
            Item::State(key) => self.counterparts(side, key).map(Item::State).collect(),
            Item::Arrow(ends) => {
                let targets: BTreeSet<Key> = self.counterparts(side, ends.to).collect();
                let readings = own.arrows.get(&ends).map_or(&[][..], |arrow| &arrow.readings);
                let onward = self
                    .counterparts(side, ends.from)
                    .flat_map(|from| other.arrows_from(from))
                    .filter(|(ends, _)| targets.contains(&ends.to));
                let (alike, unlike): (Vec<_>, Vec<_>) = onward.partition(|(_, arrow)| {
                    arrow.readings.iter().any(|theirs| readings.iter().any(|own| own.symbol == theirs.symbol))
                });
                // After renaming symbols no label matches, and after reversal the arrow points the other way.
                let turned = || {
                    self.counterparts(side, ends.to)
                        .flat_map(|from| self.counterparts(side, ends.from).map(move |to| Ends { from, to }))
                };
                let found: Vec<Ends> =
                    if alike.is_empty() { unlike } else { alike }.into_iter().map(|(ends, _)| ends).collect();
                if found.is_empty() {
                    turned().filter(|ends| other.arrows.contains_key(ends)).map(Item::Arrow).collect()
                } else {
                    found.into_iter().map(Item::Arrow).collect()
                }
            }
            Item::Note(_) => Vec::new(),
        }
    }
}

/// The key of each state of an operand's machine in the document that it came from.
pub fn keys_of(operand: &Operand, document: &Document) -> Vec<Option<Key>> {
    let keys = if let Document::Drawn(diagram) = document { Some(diagram.keys()) } else { None };
    let key = |state: StateId| keys.as_ref().map_or(Some(state.into()), |keys| keys.get(state.index()).copied());
    operand.machine.nfa.states().map(|state| operand.drawn_state(state).and_then(key)).collect()
}

/// A construction's result as the window shows it.
pub struct Presented {
    pub document: Document,
    /// To each source, which is on the left.
    pub links: Vec<Links>,
}

/// Lays a result out, starting from where its states stood in the first source.
pub fn present(derived: Derived, operation: &Operation, request: &Request, sources: &[Document]) -> Result<Presented> {
    if !derived.machine.is_drawable() {
        return Ok(Presented { document: derived.machine.into(), links: vec![Links::default(); sources.len()] });
    }
    let links_to = |((operand, document), side): ((&Operand, &Document), Side)| {
        let keys = keys_of(operand, document);
        let rows = derived.machine.nfa.states().zip(&derived.links);
        let pairs = rows
            .flat_map(|(state, row)| row.iter().filter(move |link| link.0 == side).map(move |link| (link.1, state)));
        Links(pairs.filter_map(|(source, state)| Some([keys[source.index()]?, state.into()])).collect())
    };
    let links: Vec<Links> = request.operands.iter().zip(sources).zip(Side::BOTH).map(links_to).collect();

    let mut diagram = derived.machine.diagram();
    let adds_trap_unasked = operation.settings.contains(&super::Setting::Trap);
    let source_shows_trap = match &sources[0] {
        Document::Drawn(source) => source.properties.trap == TrapView::Shown && !source.traps().is_empty(),
        _ => false,
    };
    if adds_trap_unasked && !source_shows_trap && !diagram.traps().is_empty() {
        diagram.properties.trap = TrapView::Hidden;
    }
    if let Action::Make { language: Language::Kept | Language::KeptInClasses, .. } = operation.action {
        diagram.properties.expression = request.operands[0].expression.clone();
    }
    let mut hints = Hints::new();
    if let ([Document::Drawn(source), ..], Action::Make { language, .. }) = (sources, operation.action) {
        // Each class stands where its first member stood.
        hints.extend(links[0].0.iter().rev().filter_map(|&[from, to]| Some((to, source.place(from)?))));
        if language != Language::Changed {
            diagram.properties.tests = source.properties.tests.clone();
        }
    }
    Ok(Presented { document: layout::arranged(&diagram, Style::Automatic, &hints, &request.budget)?.into(), links })
}

pub struct Comparison {
    pub links: Links,
    pub marks: [Marks; 2],
    pub agreement: Agreement,
    /// Not counting a hidden trap.
    pub state_counts: [usize; 2],
}

#[derive(Clone, Debug, PartialEq)]
pub enum Agreement {
    Same,
    /// The shortest word in just one language, as typed and as shown.
    Differs {
        text: String,
        shown: String,
        accepted_by: Side,
    },
    /// With the reason.
    Unknown(String),
}

/// Whether linked states are tinted.
#[derive(Clone, Copy, PartialEq)]
pub enum Tinting {
    ByClass,
    None,
}

impl Comparison {
    /// Without `links`, equivalent automata are linked by the words that reach their states.
    pub fn new(documents: [&Document; 2], links: Option<(Links, Tinting)>, budget: &Budget) -> Result<Self> {
        let operands = Operand::all(
            ["the left side", "the right side"]
                .map(String::from)
                .into_iter()
                .zip(documents.map(Document::clone))
                .collect(),
            budget,
        )?;
        let nfas = [0, 1].map(|side| &operands[side].machine.nfa);
        let keys = [0, 1].map(|side| keys_of(&operands[side], documents[side]));
        let agreement = match distinguish(nfas[0], nfas[1], budget) {
            Ok(None) => Agreement::Same,
            Ok(Some(Witness { word, accepted_by })) => Agreement::Differs {
                text: nfas[0].alphabet().spell(&word),
                shown: nfas[0].alphabet().show(&word),
                accepted_by,
            },
            Err(Error::Cancelled) => return Err(Error::Cancelled),
            Err(error) => Agreement::Unknown(error.to_string()),
        };
        let are_drawn = operands.iter().all(|operand| operand.machine.is_drawable());
        let (links, tinting) = links.unwrap_or_else(|| {
            let pairs = (are_drawn && agreement == Agreement::Same)
                .then(|| reachable_pairs(nfas[0], nfas[1], &budget.at_most(50_000)).ok())
                .flatten();
            let links =
                pairs.into_iter().flatten().filter_map(|(p, q)| Some([keys[0][p.index()]?, keys[1][q.index()]?]));
            (Links(links.collect()), Tinting::ByClass)
        });
        let mut marks =
            if tinting == Tinting::ByClass { class_marks(&links, documents[1]) } else { Default::default() };
        if agreement == Agreement::Same && are_drawn {
            match documents[0].kind() {
                Kind::OneWay => marks[0].extend(dropped_marks(nfas[0], &keys[0], &links, documents[1])),
                // The automaton that was compared is its DFA, whose states are not the drawn ones.
                Kind::TwoWay => {}
            }
        }
        let state_counts = [0, 1].map(|side| match documents[side] {
            Document::Drawn(diagram) => diagram.states.len() - diagram.hidden_states().len(),
            _ => nfas[side].state_count(),
        });
        Ok(Self { links, marks, agreement, state_counts })
    }

    pub fn sizes(&self) -> String {
        let [left, right] = self.state_counts.map(thousands);
        format!("{left} → {right} {}", if self.state_counts[1] == 1 { "state" } else { "states" })
    }

    /// Such as `8 → 5 states, same language`.
    pub fn caption(&self, titles: [&str; 2]) -> String {
        match &self.agreement {
            Agreement::Same => format!("{}, same language", self.sizes()),
            Agreement::Differs { shown, accepted_by, .. } => {
                format!("{}, different languages: only {} accepts {shown}", self.sizes(), titles[accepted_by.index()])
            }
            Agreement::Unknown(_) => self.sizes(),
        }
    }

    pub fn picture(&self, sides: [(&str, &Diagram); 2], budget: &Budget) -> Result<Picture> {
        let side = |side: usize| {
            Scene::new(sides[side].1, budget)
                .map(|scene| (sides[side].0.to_owned(), Arc::new(scene), self.marks[side].clone()))
        };
        Ok(Picture::comparison([side(0)?, side(1)?], &self.caption(sides.map(|(title, _)| title))))
    }
}

fn hidden_in(document: &Document) -> BTreeSet<Key> {
    if let Document::Drawn(diagram) = document { diagram.hidden_states() } else { BTreeSet::new() }
}

/// Each state on the right is a class. Classes that overlap, as subsets do, get no tints.
fn class_marks(links: &Links, right: &Document) -> [Marks; 2] {
    let hidden = hidden_in(right);
    let rights: BTreeSet<Key> = links.0.iter().map(|pair| pair[1]).filter(|key| !hidden.contains(key)).collect();
    let right: Marks = rights.into_iter().zip((0..).map(|class| Mark::Class(Class(class)))).collect();
    let mut left = Marks::new();
    for [from, to] in &links.0 {
        if let Some(&mark) = right.get(to)
            && left.insert(*from, mark).is_some()
        {
            return Default::default();
        }
    }
    [left, right]
}

/// The states on the left that nothing on the right stands for, with the reason.
fn dropped_marks(left: &Nfa, keys: &[Option<Key>], links: &Links, right: &Document) -> Marks {
    let (reachable, live, hidden) = (reachable_states(left), live_states(left), hidden_in(right));
    let linked: BTreeSet<Key> = links.0.iter().filter(|pair| !hidden.contains(&pair[1])).map(|pair| pair[0]).collect();
    let mark = |state: StateId| {
        let key = keys[state.index()].filter(|key| !linked.contains(key))?;
        let reason = if reachable[state.index()] {
            (!live[state.index()]).then_some(Dropped::Dead)?
        } else {
            Dropped::Unreachable
        };
        Some((key, Mark::Dropped(reason)))
    };
    left.states().filter_map(mark).collect()
}

/// The picture of two documents, or of one beside its minimal DFA.
pub fn picture_of(documents: Vec<(String, Document)>, names: NameStyle, budget: &Budget) -> Result<Picture> {
    let alphabet =
        documents.iter().fold(crate::Alphabet::default(), |all, (_, document)| all.union(&document.alphabet()));
    let drawn = |(title, document): (String, Document)| {
        Ok((title, layout::placed(layout::drawable(&document.with_symbols(&alphabet), budget)?, budget)?))
    };
    let mut sides: Vec<(String, Arc<Diagram>)> = documents.into_iter().map(drawn).collect::<Result<_>>()?;
    let mut links = None;
    if let ([(title, diagram)], Some(operation @ Operation { action: Action::Make { make, result, .. }, .. })) =
        (&sides[..], Operation::named("minimize"))
    {
        let source = Document::Drawn(diagram.clone());
        let request = Request {
            operands: vec![Operand::new(title.clone(), &source, budget)?],
            arguments: Vec::new(),
            settings: Settings { names, ..Settings::default() },
            budget: budget.clone(),
        };
        let mut presented = present(make(&request)?.derive(&request)?, operation, &request, &[source])?;
        links = presented.links.pop().map(|links| (links, Tinting::ByClass));
        sides.push((format!("{result}({title})"), layout::drawable(&presented.document, budget)?));
    }
    let documents = [0, 1].map(|side| Document::Drawn(sides[side].1.clone()));
    Comparison::new(documents.each_ref(), links, budget)?
        .picture([0, 1].map(|side| (sides[side].0.as_str(), &*sides[side].1)), budget)
}

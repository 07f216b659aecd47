//! A construction's result, laid out and linked to its sources.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::comparison::{Comparison, Links, keys_of};
use super::{Action, Derived, Language, Operation, Request, Settings};
use crate::algorithms::Side;
use crate::automaton::{Budget, Result};
use crate::diagram::geometry::Picture;
use crate::diagram::{Diagram, Document, Key, Lettering, NameStyle, Operand, TrapView};
use crate::layout::{self, Hints, Likeness, Style};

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
    let mut hints = Hints::default();
    if let ([Document::Drawn(source), ..], Action::Make { language, .. }) = (sources, operation.action) {
        // Each class stands where its first member stood.
        let firsts: BTreeMap<Key, Key> = links[0].0.iter().rev().map(|&[from, to]| (to, from)).collect();
        hints.places.extend(firsts.iter().filter_map(|(&to, &from)| Some((to, source.place(from)?))));
        let (kept, hidden): (BTreeSet<Key>, _) = (firsts.into_values().collect(), source.hidden_states());
        if source.states.keys().any(|key| !kept.contains(key) && !hidden.contains(key)) {
            hints.likeness = Likeness::Loose;
        }
        if language != Language::Changed {
            diagram.properties.tests = source.properties.tests.clone();
        }
    }
    Ok(Presented { document: layout::arranged(&diagram, Style::Automatic, &hints, &request.budget)?.into(), links })
}

/// The picture of two documents, or of one beside its minimal DFA.
pub fn picture_of(
    documents: Vec<(String, Document)>,
    names: NameStyle,
    lettering: Lettering,
    budget: &Budget,
) -> Result<Picture> {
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
        links = presented.links.pop().map(|links| (links, operation));
        sides.push((format!("{result}({title})"), layout::drawable(&presented.document, budget)?));
    }
    let documents = [0, 1].map(|side| Document::Drawn(sides[side].1.clone()));
    Comparison::new(documents.each_ref(), links, budget)?.picture(
        [0, 1].map(|side| (sides[side].0.as_str(), &*sides[side].1)),
        lettering,
        budget,
    )
}

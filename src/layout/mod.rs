//! Places for the states of a diagram. The same diagram always gets the same places.

mod anneal;
mod board;
mod choose;
mod circle;
mod force;
mod graph;
mod hints;
mod large;
mod layered;
mod spread;
mod structure;
#[cfg(test)]
mod tests;
mod untangle;
mod vacancy;

use std::collections::BTreeMap;
use std::sync::Arc;

use emath::{Rect, vec2};

pub use hints::{Hints, Likeness};
pub use vacancy::Vacancies;

use crate::automaton::{Budget, Error, Result, thousands};
use crate::diagram::geometry::state_radius;
use crate::diagram::{Diagram, Document, Key, NameStyle, Operand};
use graph::Graph;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    /// The best of several candidates.
    #[default]
    Automatic,
    Layered,
    Circle,
    Force,
}

impl Style {
    pub const ALL: [Self; 4] = [Self::Automatic, Self::Layered, Self::Circle, Self::Force];

    pub fn name(self) -> &'static str {
        match self {
            Self::Automatic => "automatic",
            Self::Layered => "layered",
            Self::Circle => "circle",
            Self::Force => "force",
        }
    }
}

/// The diagram with every state placed anew and no bends. Hints are followed if that reads well.
pub fn arranged(diagram: &Diagram, style: Style, hints: &Hints, budget: &Budget) -> Result<Diagram> {
    check_drawable(diagram.states.len(), diagram.move_count())?;
    let mut bare = diagram.clone();
    for arrow in bare.arrows.values_mut() {
        arrow.bend = None;
    }
    for state in bare.states.values_mut() {
        state.place = None;
    }
    bare.notes.clear();
    let graph = Graph::of(&bare);
    if graph.len() > 0 {
        let places = choose::places(&graph, &bare, style, hints, budget)?;
        graph.put(&places, &mut bare);
    }
    // Hidden traps take no part above, and go below the rest.
    fill_vacancies(&mut bare);
    bare.notes = diagram.notes.clone();
    stack_notes_below(&mut bare);
    Ok(bare)
}

/// The diagram with places for the states that lack one; the others stay where they are.
pub fn placed(mut diagram: Arc<Diagram>, budget: &Budget) -> Result<Arc<Diagram>> {
    check_drawable(diagram.states.len(), diagram.move_count())?;
    if diagram.is_placed() {
        return Ok(diagram);
    }
    if diagram.states.values().all(|state| state.place.is_none()) {
        return arranged(&diagram, Style::Automatic, &Hints::default(), budget).map(Arc::new);
    }
    fill_vacancies(Arc::make_mut(&mut diagram));
    Ok(diagram)
}

/// The diagram with its states named in this style, if that changes a name. It is arranged anew if
/// its states change much in size.
pub fn renamed(diagram: &Diagram, style: NameStyle, budget: &Budget) -> Result<Option<Diagram>> {
    let Some(renamed) = diagram.renamed(style) else { return Ok(None) };
    let largest =
        |diagram: &Diagram| diagram.states.values().map(|state| state_radius(&state.name)).fold(0.0, f32::max);
    if !diagram.is_placed() || !diagram.is_drawable() || (largest(diagram) - largest(&renamed)).abs() < 12.0 {
        return Ok(Some(renamed));
    }
    arranged(&renamed, Style::Automatic, &Hints::of(diagram), budget).map(Some)
}

/// The document as a diagram, unless it is too large to draw.
pub fn drawable(document: &Document, budget: &Budget) -> Result<Arc<Diagram>> {
    if let Document::Drawn(diagram) = document {
        return check_drawable(diagram.states.len(), diagram.move_count()).map(|()| diagram.clone());
    }
    let operand = Operand::new(String::new(), document, budget)?;
    let nfa = &operand.machine.nfa;
    check_drawable(nfa.state_count(), nfa.move_count()).map(|()| Arc::new(operand.diagram()))
}

fn check_drawable(states: usize, moves: usize) -> Result<()> {
    if states <= Diagram::MAX_DRAWN_STATES && moves <= Diagram::MAX_DRAWN_MOVES {
        return Ok(());
    }
    let [states, moves, most_states, most_moves] =
        [states, moves, Diagram::MAX_DRAWN_STATES, Diagram::MAX_DRAWN_MOVES].map(thousands);
    Err(Error::TooLarge(format!(
        "{states} states and {moves} transitions are too many to draw; the limit is {most_states} and {most_moves}"
    )))
}

fn occupied(diagram: &Diagram) -> Rect {
    let disc = |state: &crate::diagram::State| Some(Rect::from_pos(state.place?).expand(state_radius(&state.name)));
    diagram.states.values().filter_map(disc).reduce(Rect::union).unwrap_or(Rect::ZERO)
}

/// Puts each unplaced state on a free spot: beside a placed neighbour, or below everything.
fn fill_vacancies(diagram: &mut Diagram) {
    if diagram.is_placed() {
        return;
    }
    let mut vacancies = Vacancies::of(diagram);
    let (below, hidden) = (occupied(diagram).center_bottom() + vec2(0.0, 100.0), diagram.hidden_states());
    let mut neighbours: BTreeMap<Key, Vec<Key>> = BTreeMap::new();
    for ends in diagram.arrows.keys().flat_map(|&ends| [ends, ends.opposite()]) {
        neighbours.entry(ends.from).or_default().push(ends.to);
    }
    for key in diagram.keys() {
        let near = neighbours
            .get(&key)
            .into_iter()
            .flatten()
            .find_map(|&other| diagram.place(other))
            .filter(|_| !hidden.contains(&key));
        if let Some(state) = diagram.states.get_mut(&key).filter(|state| state.place.is_none()) {
            state.place =
                Some(vacancies.claim(near.map_or(below, |near| near + vec2(120.0, 0.0)), state_radius(&state.name)));
        }
    }
}

/// Notes have no state to follow, so they go where they cover nothing.
fn stack_notes_below(diagram: &mut Diagram) {
    let mut corner = occupied(diagram).left_bottom() + vec2(0.0, 90.0);
    for note in diagram.notes.values_mut() {
        note.place = corner.round();
        corner.y += 24.0 + 16.0 * note.text.lines().map(|line| 1 + line.chars().count() / 50).sum::<usize>() as f32;
    }
}

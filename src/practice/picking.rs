//! Clicking states in place of typing their names.

use super::board::{Figure, Input, Place};
use super::exercises::place_of;
use super::typed;
use crate::automaton::StateId;
use crate::diagram::{Item, Machine};
use crate::explain::{FigureId, Spot};
use crate::procedures::table_filling::pair;

/// What a click comes to.
pub enum Pick {
    Draft(String),
    Answer(String),
    /// The first state of a pair is picked, or dropped again.
    First(Option<StateId>),
    Cell(Place),
}

/// The two halves of a pair that is being typed. One that is still missing is `?`.
fn halves(draft: &str) -> [&str; 2] {
    let mut names = typed::names(draft);
    [(); 2].map(|()| names.next().unwrap_or("?"))
}

pub fn click(
    figures: &[Figure],
    input: Input,
    draft: &str,
    picked: Option<StateId>,
    figure: FigureId,
    state: StateId,
) -> Option<Pick> {
    let clicked = figures.get(figure.0).filter(|figure| !figure.hidden.contains(&Item::State(state.into())))?;
    let name = &*clicked.diagram.states.get(&state.into())?.name;
    Some(match (input, figure.0) {
        (Input::State, _) => Pick::Answer(name.to_owned()),
        (Input::Mark, _) => match picked {
            Some(first) if first != state => Pick::Cell(place_of(pair(first, state))),
            _ => Pick::First(picked.is_none().then_some(state)),
        },
        (Input::Pair, side @ (0 | 1)) => {
            let mut halves = halves(draft);
            halves[side] = name;
            Pick::Draft(format!("({},{})", halves[0], halves[1]))
        }
        (Input::Parts, _) => {
            let machine = clicked.diagram.machine();
            let (earlier, last) =
                draft.rsplit_once('|').map_or((String::new(), draft), |(earlier, last)| (format!("{earlier}| "), last));
            Pick::Draft(earlier + &toggled(&machine, typed::block(&machine, last).ok(), state))
        }
        // The figure that is being built names a whole row, unless it has the very states of the first.
        (Input::Set | Input::Block | Input::Pair, 1..) if !clicked.has_states_of_first => Pick::Draft(name.to_owned()),
        (Input::Set | Input::Block | Input::Pair, _) => {
            let machine = figures[0].diagram.machine();
            Pick::Draft(toggled(&machine, states_in(&machine, input, draft), state))
        }
        (Input::YesOrNo | Input::Word | Input::Number | Input::Expression, _) => return None,
    })
}

fn states_in(machine: &Machine, input: Input, draft: &str) -> Option<Vec<StateId>> {
    if input == Input::Set { typed::set(machine, draft) } else { typed::block(machine, draft) }.ok()
}

fn toggled(machine: &Machine, states: Option<Vec<StateId>>, state: StateId) -> String {
    let states = states.unwrap_or_default();
    let toggled: Vec<StateId> =
        machine.nfa.states().filter(|other| states.contains(other) != (*other == state)).collect();
    if toggled.is_empty() { String::new() } else { machine.names.of_set(&toggled) }
}

/// The states that a draft names.
pub fn chosen(figures: &[Figure], input: Input, draft: &str) -> Vec<Spot> {
    let machine = |figure: usize| figures[figure].diagram.machine();
    match input {
        _ if draft.is_empty() => Vec::new(),
        Input::Set | Input::Block | Input::Parts => {
            let last_part = draft.rsplit('|').next().unwrap_or(draft);
            FigureId(0).states(&states_in(&machine(0), input, last_part).unwrap_or_default())
        }
        Input::Pair => (0..2)
            .filter_map(|side| Some(FigureId(side).state(typed::state(&machine(side), halves(draft)[side]).ok()?)))
            .collect(),
        Input::State | Input::Mark | Input::YesOrNo | Input::Word | Input::Number | Input::Expression => Vec::new(),
    }
}

//! What an explanation consists of. The window, Markdown and LaTeX each render this.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::{Classifier, Split};
use crate::algorithms::{Runner, Side};
use crate::automaton::{Dfa, Nfa, StateId, Symbol, Word};
use crate::diagram::{Diagram, Ends, Item, LegendEntry, Marks};

pub struct Explanation {
    pub title: String,
    pub figures: Vec<Figure>,
    pub(super) tables: Vec<Table>,
    /// Never empty.
    pub steps: Vec<Step>,
    pub control: Option<Control>,
    /// The procedure's result. Tests compare it with that of the fast algorithms.
    pub conclusion: Conclusion,
}

impl Explanation {
    pub fn table(&self, id: TableId) -> &Table {
        &self.tables[id.0]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FigureId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TableId(pub(super) usize);

pub struct Figure {
    pub title: String,
    /// Without places, and with keys that equal the states' ids.
    pub diagram: Diagram,
    /// The operand whose drawing starts with these states, so that their places can be copied from it.
    pub drawn_as: Option<Side>,
    /// The step at which a part of a growing figure is first seen.
    pub appears: BTreeMap<Item, usize>,
    /// The steps in which it is shown.
    pub steps: Range<usize>,
}

impl Figure {
    /// A figure that the procedure builds has none, since a table lists its states as they come.
    pub fn legend(&self) -> Vec<LegendEntry> {
        if self.appears.is_empty() { self.diagram.legend().collect() } else { Vec::new() }
    }
}

/// A state or an arrow of a figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Spot {
    pub figure: FigureId,
    pub item: Item,
}

impl FigureId {
    pub fn state(self, state: StateId) -> Spot {
        Spot { figure: self, item: Item::State(state.into()) }
    }

    pub fn states(self, states: &[StateId]) -> Vec<Spot> {
        states.iter().map(|&state| self.state(state)).collect()
    }

    pub fn arrow(self, from: StateId, to: StateId) -> Spot {
        Spot { figure: self, item: Item::Arrow(Ends::new(from, to)) }
    }

    /// Some states and the empty moves that leave them.
    pub fn closure(self, nfa: &Nfa, states: &[StateId]) -> Vec<Spot> {
        let arrows = |&from: &StateId| nfa.empty_moves(from).iter().map(move |step| self.arrow(from, step.target));
        states.iter().flat_map(arrows).chain(self.states(states)).collect()
    }

    /// The states in which a word ends, and those with the arrows along which it is read.
    pub fn run(self, nfa: &Nfa, word: &[Symbol]) -> (Vec<StateId>, Vec<Spot>) {
        let run = Runner::new(nfa).run(word);
        let moves = (0..=word.len()).flat_map(|length| run.moves_into(nfa, word, length));
        let (arrows, last) = (moves.map(|(from, step)| self.arrow(from, step.target)), &run.active[word.len()]);
        (last.clone(), arrows.chain(self.states(last)).collect())
    }

    /// The states of a path and the arrows between them.
    pub fn path(self, states: &[StateId]) -> Vec<Spot> {
        self.states(states).into_iter().chain(states.windows(2).map(|pair| self.arrow(pair[0], pair[1]))).collect()
    }
}

pub struct Table {
    pub title: String,
    pub header: Vec<String>,
    /// A row may be shorter than the header.
    pub rows: Vec<Vec<Cell>>,
}

#[derive(Clone, Default)]
pub struct Cell {
    pub text: String,
    /// The step that writes it.
    pub since: usize,
    pub lit: Vec<Spot>,
}

#[derive(Default)]
pub struct Step {
    pub sentence: String,
    pub table: Option<TableId>,
    pub lit: Vec<Spot>,
    pub marks: BTreeMap<FigureId, Marks>,
    pub tape: Option<Tape>,
    /// Takes the place of the last figure, whose states it shares.
    pub redrawn: Option<Diagram>,
}

#[derive(Clone)]
pub struct Tape {
    pub cells: Arc<[String]>,
    /// -1 and the number of cells are just off the ends.
    pub head: isize,
    /// The cells that the step speaks of, such as the one just read.
    pub lit: Range<usize>,
}

/// Something for the student to try beside the steps.
pub enum Control {
    Classify(Classifier),
    Pump(Split),
}

#[derive(Debug, PartialEq)]
pub enum Conclusion {
    /// One for each figure.
    Verdicts(Vec<bool>),
    States(Vec<StateId>),
    Automaton(Dfa),
    Nondeterministic(Nfa),
    /// The blocks that hold a reachable state.
    Classes(usize),
    Witness(Option<Word>),
    Expression(String),
    Count(Option<String>),
    Split([Word; 3]),
}

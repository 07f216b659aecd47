//! Writing an explanation: first the cells that a step adds, then its sentence.

use std::collections::BTreeMap;

use super::model::TableId;
use super::{Cell, Conclusion, Explanation, Figure, FigureId, Spot, Step, Table};
use crate::algorithms::Side;
use crate::automaton::{Error, Result, StateId, Symbol, thousands};
use crate::diagram::{Class, Diagram, Machine, Mark, Marks};

#[derive(Default)]
pub(super) struct Script {
    figures: Vec<Figure>,
    tables: Vec<Table>,
    steps: Vec<Step>,
    /// The table that steps show from now on.
    current: Option<TableId>,
}

impl Script {
    pub fn figure(&mut self, title: impl ToString, diagram: Diagram, drawn_as: Option<Side>) -> FigureId {
        self.figures.push(Figure {
            title: title.to_string(),
            diagram,
            drawn_as,
            appears: BTreeMap::new(),
            steps: 0..usize::MAX,
        });
        FigureId(self.figures.len() - 1)
    }

    /// Adds a figure that is first shown in the next step.
    pub fn later_figure(&mut self, title: impl ToString, diagram: Diagram) -> FigureId {
        let figure = self.figure(title, diagram, None);
        self.figures[figure.0].steps.start = self.steps.len();
        figure
    }

    /// From the next step on, the figure's room goes to the others.
    pub fn put_away(&mut self, figure: FigureId) {
        self.figures[figure.0].steps.end = self.steps.len();
    }

    /// Hides a part of a figure until the next step, unless an earlier one showed it.
    pub fn reveal(&mut self, spot: Spot) {
        self.figures[spot.figure.0].appears.entry(spot.item).or_insert(self.steps.len());
    }

    /// Replaces a growing figure by its finished diagram.
    pub fn redraw(&mut self, figure: FigureId, diagram: Diagram) {
        self.figures[figure.0].diagram = diagram;
    }

    pub fn start_table<Text: ToString>(&mut self, title: impl ToString, header: impl IntoIterator<Item = Text>) {
        let header = header.into_iter().map(|text| text.to_string()).collect();
        self.tables.push(Table { title: title.to_string(), header, rows: Vec::new() });
        self.current = Some(TableId(self.tables.len() - 1));
    }

    /// Starts the transition table of an automaton that is being built, with a column for its legend if it has one.
    pub fn start_transition_table(&mut self, title: &str, machine: &Machine, origin: &str, further: &[&str]) {
        let own = if machine.has_legend() { vec!["state", origin] } else { vec![origin] };
        self.start_table(title, own.into_iter().chain(further.iter().copied()).chain(machine.nfa.alphabet().names()));
    }

    /// The cells that name a state in such a table.
    pub fn row_head(&self, machine: &Machine, state: StateId, lit: &[Spot]) -> Vec<Cell> {
        let name = marked(&machine.name(state), machine.nfa.is_initial(state), machine.nfa.is_final(state));
        let origin = machine
            .has_legend()
            .then(|| machine.names.origin_of(state).unwrap_or_else(|| machine.name(state)).to_string());
        [name].into_iter().chain(origin).map(|text| self.cell(text, lit.to_vec())).collect()
    }

    /// Writes where a symbol leads in such a table, whose last columns are the symbols.
    pub fn set_move(&mut self, machine: &Machine, from: StateId, symbol: Symbol, cell: Cell) {
        let columns = self.tables.last().map_or(0, |table| table.header.len());
        self.set_cell(from.index(), columns - machine.nfa.alphabet().len() + symbol.index(), cell);
    }

    /// A cell that the next step writes.
    pub fn cell(&self, text: impl ToString, lit: Vec<Spot>) -> Cell {
        Cell { text: text.to_string(), since: self.steps.len(), lit }
    }

    pub fn add_row(&mut self, cells: impl IntoIterator<Item = Cell>) {
        if let Some(table) = self.tables.last_mut() {
            table.rows.push(cells.into_iter().collect());
        }
    }

    pub fn set_cell(&mut self, row: usize, column: usize, cell: Cell) {
        if let Some(row) = self.tables.last_mut().and_then(|table| table.rows.get_mut(row)) {
            row.resize(row.len().max(column + 1), Cell::default());
            row[column] = cell;
        }
    }

    pub fn say(&mut self, sentence: impl ToString, lit: Vec<Spot>) -> &mut Step {
        self.steps.push(Step { sentence: sentence.to_string(), table: self.current, lit, ..Step::default() });
        let last = self.steps.len() - 1;
        &mut self.steps[last]
    }

    pub fn finish(self, title: impl ToString, conclusion: Conclusion) -> Explanation {
        Explanation {
            title: title.to_string(),
            figures: self.figures,
            tables: self.tables,
            steps: self.steps,
            control: None,
            conclusion,
        }
    }
}

/// Refuses an input whose explanation would be too long for anyone to read.
pub(super) fn at_most(count: usize, limit: usize, things: &str) -> Result<()> {
    if count > limit { Err(too_large_to_explain(limit, things)) } else { Ok(()) }
}

pub(super) fn too_large_to_explain(limit: usize, things: &str) -> Error {
    Error::TooLarge(format!(
        "this explanation stops at {} {things}, since more could not be read line by line",
        thousands(limit)
    ))
}

/// `a`, `a and b`, `a, b and c`.
pub fn listed<Text: ToString>(items: impl IntoIterator<Item = Text>) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}

pub(super) fn names(machine: &Machine, states: &[StateId]) -> String {
    listed(states.iter().map(|&state| machine.name(state)))
}

/// The singular or the plural, to agree with a list.
pub(super) fn singular_or_plural<'a, T>(items: &[T], singular: &'a str, plural: &'a str) -> &'a str {
    if items.len() == 1 { singular } else { plural }
}

/// A row's name with the marks of a transition table.
pub fn marked(name: &str, is_initial: bool, is_final: bool) -> String {
    format!("{}{}{name}", if is_initial { "→" } else { "" }, if is_final { "*" } else { "" })
}

pub fn tints(blocks: &[Vec<StateId>]) -> Marks {
    let members = blocks.iter().enumerate().flat_map(|(class, block)| block.iter().map(move |&state| (state, class)));
    members.map(|(state, class)| (state.into(), Mark::Class(Class(class)))).collect()
}

//! Tables with one transition in each row.

use foldhash::HashSet;

use super::cell::{means_none, parse_targets};
use super::grid::Row;
use super::head::RowHead;
use super::names::{loosely, refers_to};
use crate::automaton::{Error, Result};
use crate::diagram::{Ends, Key, Kind, State};
use crate::formats::draft::Draft;
use crate::formats::import::examples;
use crate::formats::vocabulary::Word;

/// Which column holds which part of a transition.
#[derive(Clone, Copy)]
pub struct Columns {
    from: usize,
    symbol: usize,
    to: usize,
    has_header: bool,
}

impl Columns {
    pub fn named_by(header: &Row) -> Option<Self> {
        let find = |word: Word| header.cells.iter().position(|cell| !cell.starts_with('\'') && word.is_in(cell));
        let (symbol, to) = (find(Word::Symbol)?, find(Word::Target)?);
        let from = find(Word::Source).or(find(Word::State)).or(["q", "Q"].contains(&header.cell(0)).then_some(0))?;
        (from != symbol && from != to && symbol != to).then_some(Self { from, symbol, to, has_header: true })
    }

    /// Without words that are known, a list shows in three columns of which only one names the states of the first.
    fn shown_by(rows: &[Row]) -> Option<Self> {
        if rows.first()?.cells.len() != 3 || rows.iter().any(|row| row.cells.len() > 3) {
            return None;
        }
        let has_header = !RowHead::parse(rows.first()?.cell(0)).is_marked();
        let body = &rows[usize::from(has_header)..];
        let names: HashSet<String> = body.iter().map(|row| loosely(row.cell(0))).collect();
        if has_header && names.len() == body.len() {
            return None;
        }
        let references = |column| body.iter().filter(|row| refers_to(&names, row.cell(column))).count();
        let is_filled = |column| body.iter().all(|row| !row.cell(column).is_empty() || row.cells.len() == 1);
        let (symbol, to) = match (references(1), references(2)) {
            (0, 1..) => (1, 2),
            (1.., 0) => (2, 1),
            _ => return None,
        };
        is_filled(to).then_some(Self { from: 0, symbol, to, has_header })
    }

    pub fn of(rows: &[Row], warnings: &mut Vec<String>) -> Option<Self> {
        let Some(named) = Self::named_by(rows.first()?) else {
            let shown = Self::shown_by(rows)?;
            warnings
                .push(format!("each row was read as one transition, with its symbol in column {}", shown.symbol + 1));
            return Some(shown);
        };
        let others =
            rows[0].cells.iter().enumerate().filter(|(index, _)| ![named.from, named.symbol, named.to].contains(index));
        let others = examples(others.map(|(_, header)| header));
        warnings.extend(
            (!others.is_empty()).then(|| format!("a column that is no part of a transition was skipped: {others}")),
        );
        Some(named)
    }
}

pub fn read(rows: &[Row], marks: &[RowHead], columns: Columns, draft: &mut Draft) -> Result<()> {
    let (mut arrows, mut source) = (Vec::new(), "");
    for (row, marks) in rows.iter().zip(marks).skip(usize::from(columns.has_header)) {
        // A merged cell names the state only in its first row.
        source = Some(row.cell(columns.from)).filter(|cell| !cell.is_empty()).unwrap_or(source);
        let mut head = RowHead::parse(source);
        head.add_marks_of(marks);
        if head.name.is_empty() {
            return Err(Error::at_line(row.line, "this row does not say from which state it goes"));
        }
        if row.cells.len() > rows[0].cells.len() {
            return Err(Error::at_line(
                row.line,
                "this row has more cells than the first; a list with commas needs quotes",
            ));
        }
        let from = state(draft, head);
        let cell = row.cell(columns.to);
        let is_state = |name: &str| {
            !means_none(name)
                && (draft.key(&loosely(name)).is_some()
                    || !name.contains([',', '/', ';', '{']) && !RowHead::parse(name).name.contains(' '))
        };
        for (name, head) in
            parse_targets(cell, Kind::OneWay, is_state).map_err(|error| Error::at_line(row.line, error))?
        {
            let (to, symbol) = (state(draft, RowHead::parse(&name)), row.cell(columns.symbol));
            arrows.push((
                Ends { from, to },
                head.map_or_else(|| symbol.to_owned(), |head| format!("{symbol}/{}", head.letter())),
            ));
        }
    }
    draft.add_arrows(&arrows)
}

/// A mark counts wherever the state is named.
fn state(draft: &mut Draft, head: RowHead) -> Key {
    let id = loosely(&head.name);
    let key = draft.key(&id).unwrap_or_else(|| draft.add_state(&id, State::named(head.name)));
    draft.change_state(key, |state| {
        (state.is_initial, state.is_final) = (state.is_initial | head.is_initial, state.is_final | head.is_final)
    });
    key
}

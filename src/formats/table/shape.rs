//! Finding a table's header and its columns of marks, and telling whether it is an automaton at all.

use foldhash::HashSet;

use super::cell::means_none;
use super::grid::{Grid, Row};
use super::head::RowHead;
use super::list::Columns;
use super::names::{loosely, refers_to};
use crate::formats::Format;
use crate::formats::vocabulary::Word;

/// A table from its header on, with the states in its first column.
pub struct Table {
    pub rows: Vec<Row>,
    /// The marks that each row has in columns of their own.
    pub marks: Vec<RowHead>,
    pub skipped: Vec<(usize, String)>,
    pub format: Format,
}

impl From<Grid> for Table {
    fn from(Grid { mut rows, mut skipped, format }: Grid) -> Self {
        if has_states_in_header(&rows) {
            rows = transposed(&rows);
        }
        let titles = rows.drain(..header_index(&rows)).map(|row| (row.line, row.cells.join(" ")));
        skipped.extend(titles);
        let marks = take_mark_columns(&mut rows);
        Self { rows, marks, skipped, format }
    }
}

impl Table {
    /// Whether there is evidence that this is meant as a transition table.
    pub fn is_automaton(&self) -> bool {
        let Some((header, body)) = self.rows.split_first().filter(|(header, _)| header.cells.len() > 1) else {
            return false;
        };
        let has_marks = self.rows.iter().any(|row| RowHead::parse(row.cell(0)).is_marked())
            || self.marks.iter().any(RowHead::is_marked);
        // A quotation in prose starts with `>`, and a bullet with `*`.
        let has_arrow = self
            .rows
            .iter()
            .any(|row| RowHead::parse(row.cell(0)).is_initial && !row.cell(0).starts_with('>') && row.cells.len() > 1);
        let has_corner = is_corner(header.cell(0));
        let has_short_symbols = header.cells[1..].iter().all(|symbol| symbol.chars().count() == 1);
        let mostly_refers = || {
            let names: HashSet<String> = self.rows.iter().map(|row| loosely(row.cell(0))).collect();
            let cells =
                body.iter().take(1_000).flat_map(|row| row.cells.iter().skip(1)).filter(|cell| !means_none(cell));
            let (references, others): (Vec<_>, Vec<_>) = cells.partition(|cell| refers_to(&names, cell));
            !references.is_empty() && references.len() >= others.len()
        };
        has_arrow
            || has_corner && (has_marks || header.cell(0) == "state")
            || Columns::named_by(header).is_some() && !body.is_empty()
            || (has_corner || has_marks || has_short_symbols) && mostly_refers()
    }
}

fn is_corner(text: &str) -> bool {
    // “State \ Input” names both the rows and the columns.
    let rows = text.split(['\\', '/', '∖']).next().unwrap_or(text).trim();
    ["", "q", "Q", "Δ"].contains(&rows) || Word::State.is_in(rows)
}

fn has_states_in_header(rows: &[Row]) -> bool {
    let is_initial = |cell: &str| {
        let head = RowHead::parse_leading(cell);
        head.is_initial && !head.name.is_empty()
    };
    let has_start_in_header = rows
        .first()
        .is_some_and(|header| header.cells.iter().skip(1).any(|cell| is_initial(cell) && !cell.starts_with('>')));
    let is_marked = |row: &Row| RowHead::parse(row.cell(0)).is_marked();
    has_start_in_header
        && rows.len() > 1
        && rows.len() * rows[0].cells.len() <= 1_000_000
        && !rows.iter().any(is_marked)
        && rows.iter().all(|row| row.cells.len() <= rows[0].cells.len())
        && rows[0].cell(0) != "state"
}

fn transposed(rows: &[Row]) -> Vec<Row> {
    let column = |index| Row::new(rows[0].line, rows.iter().map(|row| row.cell(index).to_owned()));
    (0..rows[0].cells.len()).filter_map(column).collect()
}

/// A title is narrower than the header below it, and a header has no marks.
fn header_index(rows: &[Row]) -> usize {
    let is_marked = |row: &Row| row.cells.iter().take(2).map(|cell| RowHead::parse(cell)).any(|head| head.is_marked());
    let first_marked = rows.iter().position(|row| is_marked(row) && row.cells.len() > 1).unwrap_or(rows.len().min(4));
    let above = &rows[..first_marked.min(12)];
    let widest = above.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let candidates: Vec<usize> = (0..above.len()).filter(|&index| above[index].cells.len() == widest).collect();
    // A title with commas can be as wide as the header, but it has no empty or "state" corner.
    let is_referred_to =
        |index: usize| rows[index..].iter().flat_map(|row| &row.cells[1..]).any(|cell| *cell == rows[index].cells[0]);
    // Of a header in two rows, the second names the symbols.
    let has_second_row = |index: usize| {
        Word::all_of(above[index].cell(1)).is_some() && above.get(index + 1).is_some_and(|next| next.cell(0).is_empty())
    };
    let by_corner = (0..above.len()).filter(|&index| !has_second_row(index)).find(|&index| {
        let cells = &above[index].cells;
        cells.len() > 1
            && is_corner(&cells[0])
            && (cells[0].is_empty() || !is_referred_to(index))
            && (cells.len() == widest || !cells[1].is_empty() && index + 1 == first_marked)
    });
    by_corner.or(candidates.first().copied()).unwrap_or(0)
}

/// Removes the columns that only say which states are initial or final, and gives what they say of each row.
fn take_mark_columns(rows: &mut [Row]) -> Vec<RowHead> {
    const MOST: usize = 8;
    let mut marks: Vec<RowHead> = rows.iter().map(|_| RowHead::default()).collect();
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let mut take = |rows: &mut [Row], column: usize| {
        let (header, body) = rows.split_first()?;
        let cells = || body.iter().map(|row| row.cell(column));
        if column == 0 && body.iter().all(|row| row.cells.len() < 2) {
            return None;
        }
        let said: Vec<RowHead> =
            cells().map(|cell| marks_in(cell, header.cell(column), column)).collect::<Option<_>>()?;
        if column > 0 {
            let names = body.iter().map(|row| loosely(row.cell(0))).collect();
            let is_blank = !body.is_empty()
                && cells().all(str::is_empty)
                && [Word::Initial, Word::Final].iter().any(|word| word.is_in(header.cell(column)));
            if !is_blank && cells().all(|cell| means_none(cell) || refers_to(&names, cell)) {
                return None;
            }
        }
        for (marks, said) in marks[1..].iter_mut().zip(said) {
            marks.add_marks_of(&said);
        }
        for row in rows.iter_mut().filter(|row| column < row.cells.len()) {
            row.cells.remove(column);
        }
        Some(())
    };
    let taken = (0..MOST).take_while(|_| take(rows, 0).is_some()).count();
    // Such columns stand next to the names, or last.
    for column in
        (1..width.saturating_sub(taken)).rev().filter(|&column| column < MOST / 2 || column + taken + MOST / 2 > width)
    {
        take(rows, column);
    }
    marks
}

/// What a cell says, if it holds only marks, words such as “start”, or a yes or no under such a word.
fn marks_in(cell: &str, header: &str, column: usize) -> Option<RowHead> {
    let of_words = |phrase| {
        let marks = RowHead {
            name: String::new(),
            is_initial: Word::Initial.is_in(phrase),
            is_final: Word::Final.is_in(phrase),
        };
        Some(marks).filter(RowHead::is_marked)
    };
    let is_among = |words: &str| words.split(' ').any(|word| cell.to_lowercase() == word);
    let asked = of_words(header).or((header == "F").then(|| RowHead { is_final: true, ..RowHead::default() }));
    match asked.filter(|asked| asked.is_initial != asked.is_final) {
        Some(asked) if is_among("yes y true t 1 x + * ✓ ✔ ✅ ano да ja sí sim oui") => Some(asked),
        Some(_) if means_none(cell) || is_among("no n false f 0 ✘ ❌ ne нет nein não non") => {
            Some(RowHead::default())
        }
        _ if column > 0 && (means_none(cell) || is_among("dead trap reject rejecting normal")) => {
            Some(RowHead::default())
        }
        // In the first column, “start” is more likely the name of a state.
        _ => Some(RowHead::parse(cell)).filter(|head| head.name.is_empty()).or(of_words(cell).filter(|_| column > 0)),
    }
}

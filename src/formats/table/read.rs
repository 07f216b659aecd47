//! From a table with a row for each state and a column for each symbol to a diagram.

use foldhash::HashSet;

use super::columns;
use super::grid::Row;
use super::head::RowHead;
use super::list::{self, Columns};
use super::names::{Names, loosely};
use super::shape::Table;
use crate::automaton::{Alphabet, Error, HeadMove, Result};
use crate::diagram::label::Label;
use crate::diagram::{Ends, Key, Kind, State};
use crate::formats::Imported;
use crate::formats::draft::Draft;
use crate::formats::import::{HowToMark, examples, shortened, skipped};
use crate::notation::Conventions;

const HOW_TO_MARK: HowToMark =
    HowToMark { initial: "put → or -> before one", accepting: "put * before each final state" };

/// A move on the label of the column with this index.
struct Entry {
    ends: Ends,
    column: usize,
    head: Option<HeadMove>,
}

pub fn read(table: &Table, conventions: &Conventions) -> Result<Imported> {
    let (mut draft, mut left_out) = (Draft::new(conventions), table.skipped.clone());
    match Columns::of(&table.rows, &mut draft.warnings) {
        Some(columns) => list::read(&table.rows, &table.marks, columns, &mut draft)?,
        None => read_matrix(table, &mut draft, &mut left_out)?,
    }
    left_out.sort();
    draft.warnings.extend(skipped(&left_out));
    Ok(Imported { format: Some(table.format), ..draft.finish(Some(HOW_TO_MARK))? })
}

fn read_matrix(table: &Table, draft: &mut Draft, left_out: &mut Vec<(usize, String)>) -> Result<()> {
    let Some((header, body)) = table.rows.split_first() else { return Err(Error::invalid("the table has no rows")) };
    if RowHead::parse(header.cell(0)).is_marked() {
        return Err(Error::at_line(
            header.line,
            "this looks like a state's row, but the first row must name the symbols",
        ));
    }
    let rows = add_states(header, body, &table.marks[1..], draft, left_out)?;
    let names = Names::of(&draft.diagram);
    let columns = columns::labels(header, &rows, &names, draft)?;
    let entries = match entries(&rows, &columns, &names, Kind::OneWay) {
        Ok(entries) => entries,
        Err(error) => {
            let entries = entries(&rows, &columns, &names, Kind::TwoWay).map_err(|_| error)?;
            draft.warnings.push("the letter after each state was taken for a move of the head, so this is a two-way automaton; write q/R to say so".to_owned());
            entries
        }
    };
    draft.diagram.properties.kind = Kind::with_head(entries.first().and_then(|entry| entry.head));
    for Entry { ends, column, head } in entries {
        let mut label = columns[column].clone().unwrap_or_default();
        let readings = label.readings.iter_mut().map(|reading| &mut reading.head);
        for own in readings.chain(label.wildcards.iter_mut().map(|wildcard| &mut wildcard.head)) {
            *own = head;
        }
        draft.add_label(ends, &label)?;
    }
    let symbols =
        columns.iter().flatten().flat_map(|label| &label.readings).filter_map(|reading| reading.symbol.as_ref());
    draft.diagram.declare(Alphabet::new(symbols).names());
    draft.doubt_letter_e();
    Ok(())
}

/// Returns the rows that are states. A line of several words and no further cell is a remark.
fn add_states<'a>(
    header: &Row,
    body: &'a [Row],
    marks: &[RowHead],
    draft: &mut Draft,
    left_out: &mut Vec<(usize, String)>,
) -> Result<Vec<(&'a Row, Key)>> {
    let cells = || body.iter().flat_map(|row| row.cells.iter().skip(1));
    let has_leading_stars = body.iter().any(|row| RowHead::parse_leading(row.cell(0)).is_final);
    let (mut rows, mut lone) = (Vec::new(), Vec::new());
    let (mut spelled, mut mentioned): (Option<HashSet<&str>>, Option<HashSet<String>>) = (None, None);
    for (row, marks) in body.iter().zip(marks) {
        let (mut head, leading) = (RowHead::parse(row.cell(0)), RowHead::parse_leading(row.cell(0)));
        // Where final states have their star in front, `a*` in both a row and a cell is a name.
        if head != leading
            && has_leading_stars
            && spelled.get_or_insert_with(|| cells().map(String::as_str).collect()).contains(&*leading.name)
            && leading.name.ends_with('*')
        {
            head = leading;
        }
        head.add_marks_of(marks);
        let RowHead { name, is_initial, is_final } = head;
        if name.is_empty() {
            return Err(Error::at_line(row.line, "this row names no state in its first cell"));
        }
        if row.cells.len() > header.cells.len() {
            let (found, wanted) = (row.cells.len(), header.cells.len());
            let cause =
                format!("this row has {found} cells, but the header has {wanted}; a set with commas needs quotes");
            return Err(Error::at_line(row.line, cause));
        }
        if draft.key(&name).is_some() {
            return Err(Error::at_line(
                row.line,
                format!("an earlier row is also for the state “{}”", shortened(&name)),
            ));
        }
        if row.cells.len() == 1 && !is_initial && !is_final {
            let parts = || {
                cells()
                    .flat_map(|cell| cell.split([',', ' ', ';', '/', '{', '}']).chain([&**cell]))
                    .map(loosely)
                    .collect()
            };
            match (mentioned.get_or_insert_with(parts).contains(&loosely(&name)), name.contains(' ')) {
                (true, _) => {}
                (false, false) => lone.push(name.clone()),
                (false, true) => {
                    left_out.push((row.line, name));
                    continue;
                }
            }
        }
        rows.push((row, draft.add_state(&name, State { is_initial, is_final, ..State::named(name.as_str()) })));
    }
    if !lone.is_empty() {
        draft
            .warnings
            .push(format!("{} was read as a state with no arrows; remove the line if it is a remark", examples(lone)));
    }
    Ok(rows)
}

fn entries(rows: &[(&Row, Key)], columns: &[Option<Label>], names: &Names, kind: Kind) -> Result<Vec<Entry>> {
    let mut entries: Vec<Entry> = Vec::new();
    for &(row, from) in rows {
        for (column, cell) in row.cells.iter().skip(1).enumerate().filter(|&(column, _)| columns[column].is_some()) {
            let fault = |cause: &dyn std::fmt::Display| {
                Error::invalid(format!("line {}, column {}: {cause}", row.line, column + 2))
            };
            for (to, head) in names.targets(cell, kind).map_err(|error| fault(&error))? {
                if entries.first().is_some_and(|first| first.head.is_some() != head.is_some()) {
                    return Err(fault(&"either every cell says where the head goes, as in q/R, or none does"));
                }
                entries.push(Entry { ends: Ends { from, to }, column, head });
            }
        }
    }
    Ok(entries)
}

//! Cutting text into rows of cells, whatever separates them.

use super::cell::RowHead;
use crate::automaton::{Error, Result};
use crate::formats::{Format, markdown};

pub struct Row {
    pub line: usize,
    /// Trimmed, without the empty ones at the end.
    pub cells: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Separator {
    Byte(u8),
    Bars,
    Spaces,
}

/// The separator that the most lines hold. Commas also stand inside sets, so they come last.
fn separator(text: &str) -> Option<Separator> {
    let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).take(200).collect();
    if lines.iter().any(|line| markdown::is_rule(line)) {
        return Some(Separator::Bars);
    }
    let holds = |line: &str, sign: char| {
        line.trim_end_matches(' ').split('"').step_by(2).any(|unquoted| unquoted.contains(sign))
    };
    let count = |sign: char| lines.iter().filter(|line| holds(line, sign)).count();
    let best = [
        (',', Separator::Byte(b',')),
        ('|', Separator::Bars),
        (';', Separator::Byte(b';')),
        ('\t', Separator::Byte(b'\t')),
    ];
    let (sign, separator) = best.into_iter().max_by_key(|&(sign, _)| count(sign))?;
    let is_marked = lines.iter().any(|line| RowHead::parse(line).is_initial);
    if count(sign) >= lines.len().min(2) && (count(sign) * 2 > lines.len() || !is_marked) {
        Some(separator)
    } else {
        is_marked.then_some(Separator::Spaces)
    }
}

pub fn format_of(start: &str) -> Option<Format> {
    Some(match separator(start)? {
        Separator::Bars => Format::Markdown,
        Separator::Byte(b'\t') | Separator::Spaces => Format::Tsv,
        Separator::Byte(_) => Format::Csv,
    })
}

pub fn has_initial_mark(start: &str) -> bool {
    start.lines().any(|line| RowHead::parse(line.trim_start_matches(['|', '"', ' ', '\t', ',', ';', '\\'])).is_initial)
}

/// The rows that hold something.
pub fn rows(text: &str) -> Result<Vec<Row>> {
    let numbered = || text.lines().zip(1..);
    let mut rows: Vec<Row> = match separator(text).unwrap_or(Separator::Byte(b',')) {
        Separator::Bars => numbered()
            .filter(|(text, _)| text.contains('|') && !markdown::is_rule(text))
            .map(|(text, line)| Row { line, cells: markdown::cells(text) })
            .collect(),
        Separator::Spaces => aligned_by_spaces(
            numbered()
                .map(|(text, line)| Row { line, cells: words(text) })
                .filter(|row| !row.cells.is_empty())
                .collect(),
        ),
        Separator::Byte(delimiter) => {
            let mut reader = csv::ReaderBuilder::new()
                .delimiter(delimiter)
                .has_headers(false)
                .flexible(true)
                .from_reader(text.as_bytes());
            let mut rows = Vec::new();
            for record in reader.records() {
                let record = record.map_err(Error::invalid)?;
                // The position is that of any blank lines before the record.
                let position =
                    record.position().map_or((1, 0), |position| (position.line() as usize, position.byte() as usize));
                let blank = text.as_bytes()[position.1..]
                    .iter()
                    .take_while(|byte| matches!(byte, b'\r' | b'\n'))
                    .filter(|&&byte| byte == b'\n')
                    .count();
                rows.push(Row { line: position.0 + blank, cells: record.iter().map(without_late_quotes).collect() });
            }
            rows
        }
    };
    for row in &mut rows {
        for cell in &mut row.cells {
            *cell = cell
                .trim_matches(|character: char| {
                    character.is_whitespace() || matches!(character, '\u{200B}' | '\u{FEFF}')
                })
                .to_owned()
        }
        while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
    }
    rows.retain(|row| !row.cells.is_empty() && !row.cells[0].starts_with("sep="));
    Ok(rows)
}

/// CSV quotes count only right after the separator, but people put a space there.
fn without_late_quotes(cell: &str) -> String {
    let inner = cell.strip_prefix(' ').and_then(|cell| cell.trim().strip_prefix('"')?.strip_suffix('"'));
    inner.unwrap_or(cell).to_owned()
}

/// Splits at spaces, but keeps marks with their name and a set in one piece.
fn words(line: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut open = 0_isize;
    for word in line.split_whitespace() {
        let is_mark = words.len() == 1 && RowHead::parse(&words[0]).name.is_empty();
        match words.last_mut() {
            Some(last) if open > 0 || is_mark => last.push_str(word),
            _ => words.push(word.to_owned()),
        }
        open += word.matches(['{', '(']).count() as isize - word.matches(['}', ')']).count() as isize;
    }
    words
}

/// With spaces, an empty corner cell shows only in the header being one short.
fn aligned_by_spaces(mut rows: Vec<Row>) -> Vec<Row> {
    let width = rows.last().map_or(0, |row| row.cells.len());
    if let Some(header) = rows.first_mut().filter(|header| header.cells.len() + 1 == width) {
        header.cells.insert(0, String::new());
    }
    rows
}

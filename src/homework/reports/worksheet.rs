//! Filling the grades into the teacher's own CSV file from Moodle or Canvas.

use std::collections::BTreeSet;

use crate::automaton::{Error, Result, clipped};
use crate::explain::listed;
use crate::formats::decode;
use crate::homework::class::Work;
use crate::homework::matching::tokens;
use crate::homework::{Class, Points, Verdict};
use crate::operations::grade::as_spreadsheet_text;

type Row = Vec<String>;

#[derive(Clone, Default)]
pub struct Filling {
    /// The header of the column for the grades, where the file leaves a doubt.
    pub column: Option<String>,
    /// Whether the sheet's total stands for the worksheet's highest grade.
    pub is_rescaled: bool,
}

pub enum Worksheet {
    Filled(Filled),
    /// The grades could go under any of these headers.
    WhichColumn(Vec<String>),
}

pub struct Filled {
    pub text: String,
    pub warnings: Vec<String>,
    /// The worksheet's highest grade, if it differs from the sheet's total and the points were not scaled to it.
    pub other_maximum: Option<Points>,
}

struct Columns {
    id: usize,
    name: usize,
    grade: usize,
    feedback: Option<usize>,
    /// The highest grade, as the file writes it.
    maximum: Option<String>,
}

/// The headers of the columns that might be for the grades.
struct Candidates(Vec<String>);

pub fn fill_worksheet(class: &Class, bytes: &[u8], filling: &Filling) -> Result<Worksheet> {
    let decoded = decode(bytes, None)?;
    let (text, mut warnings) = (&*decoded.text, Vec::from_iter(decoded.warning.clone()));
    let first_line = text.lines().next().unwrap_or_default();
    let delimiter = [b'\t', b';', b',']
        .into_iter()
        .max_by_key(|&sign| first_line.bytes().filter(|&byte| byte == sign).count())
        .unwrap_or(b',');
    let records = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes())
        .into_records();
    let mut rows: Vec<Row> = records
        .map(|record| Ok(record.map_err(Error::invalid)?.iter().map(String::from).collect()))
        .collect::<Result<_>>()?;
    let Some((header, body)) = rows.split_first_mut() else { return Err(Error::invalid("the worksheet is empty")) };
    let chosen = filling.column.as_deref().map(|title| {
        let found = header.iter().position(|cell| cell == title || canvas_title(cell) == Some(title));
        found.ok_or_else(|| Error::invalid(format!("the worksheet has no column “{title}”")))
    });
    let columns = match header.iter().position(|cell| cell == "ID") {
        Some(id) if id > 0 => canvas_columns(class, header, body, id, chosen.transpose()?),
        _ => moodle_columns(header, body, chosen.transpose()?, &mut warnings),
    };
    let columns = match columns {
        Ok(columns) => columns,
        Err(Candidates(headers)) if headers.is_empty() => {
            return Err(Error::invalid(
                "this is not a worksheet of Moodle or a gradebook of Canvas: it has no column for grades",
            ));
        }
        Err(Candidates(headers)) => return Ok(Worksheet::WhichColumn(headers)),
    };
    let total = class.assignment.total();
    let maximum = columns.maximum.as_deref().and_then(Points::parse);
    let scale = if filling.is_rescaled {
        maximum.ok_or_else(|| Error::invalid("the worksheet has no highest grade to scale to"))?
    } else {
        total
    };
    let other_maximum = maximum.filter(|&maximum| maximum != scale);
    if let Some(maximum) = other_maximum {
        warnings.push(format!(
            "the worksheet's highest grade is {maximum} and the sheet has {}; the points were not scaled",
            total.counted()
        ));
    }
    let mut unplaced = Vec::new();
    for work in &class.students {
        let mut own = body.iter_mut().filter(|row| is_row_of(work, row, &columns));
        match (own.next(), own.next()) {
            (Some(row), None) => fill_row(class, work, work.total().rescaled(total, scale), row, &columns),
            _ => unplaced.push(&work.student.name),
        }
    }
    if unplaced.len() == class.students.len() {
        return Err(Error::invalid(
            "no row of the worksheet belongs to a student who was graded; is it for this assignment?",
        ));
    }
    if !unplaced.is_empty() {
        warnings.push(format!("the worksheet has no row of their own for {}", clipped(&listed(unplaced), 1_000)));
    }
    let terminator = if text.contains("\r\n") { csv::Terminator::CRLF } else { csv::Terminator::Any(b'\n') };
    // Spreadsheets need the mark to read UTF-8, so a file that was in another encoding gets one too.
    let mark = if str::from_utf8(bytes).is_ok_and(|text| !text.starts_with('\u{FEFF}')) { "" } else { "\u{FEFF}" };
    let mut writer = csv::WriterBuilder::new()
        .flexible(true)
        .delimiter(delimiter)
        .terminator(terminator)
        .from_writer(Vec::from(mark));
    for row in rows {
        writer.write_record(row).map_err(Error::invalid)?;
    }
    let text = String::from_utf8(writer.into_inner().map_err(Error::invalid)?).map_err(Error::invalid)?;
    Ok(Worksheet::Filled(Filled { text, warnings, other_maximum }))
}

fn cell(row: &Row, column: usize) -> &str {
    row.get(column).map_or("", |cell| cell.trim())
}

/// The number in `123` or in `Participant 123`.
fn number_in(cell: &str) -> Option<&str> {
    cell.split(|character: char| !character.is_ascii_digit()).rfind(|digits| !digits.is_empty())
}

/// A student from a folder that was named by hand has no number, and is found by the words of their name.
fn is_row_of(work: &Work, row: &Row, columns: &Columns) -> bool {
    let words = |name: &str| tokens(name).into_iter().collect::<BTreeSet<_>>();
    match &work.student.id {
        Some(id) => number_in(cell(row, columns.id)) == Some(id),
        None => words(&work.student.name) == words(cell(row, columns.name)),
    }
}

fn fill_row(class: &Class, work: &Work, grade: Points, row: &mut Row, columns: &Columns) {
    row.resize(row.len().max(columns.grade.max(columns.feedback.unwrap_or(0)) + 1), String::new());
    let has_comma = columns.maximum.as_ref().is_some_and(|maximum| maximum.contains(','));
    row[columns.grade] = grade.to_string().replace('.', if has_comma { "," } else { "." });
    // A comment that the teacher has written stays.
    if let Some(column) = columns.feedback.filter(|&column| cell(row, column).is_empty()) {
        let answers = work.answers.iter().zip(&class.assignment.tasks);
        let faults = answers.filter(|(graded, _)| graded.verdict() != Verdict::Correct).map(|(graded, task)| {
            let findings =
                graded.judgement.as_ref().map(|judgement| judgement.findings().collect::<Vec<_>>().join("; "));
            let (exercise, findings) = (&task.exercise, findings.unwrap_or_else(|| graded.verdict().name().to_owned()));
            format!("{} ({} of {}): {findings}.", exercise.id, graded.points(), exercise.points)
        });
        let unmatched =
            work.unmatched.iter().map(|(path, _)| format!("Not graded: {}.", path.rsplit('/').next().unwrap_or(path)));
        let faults: Vec<String> = faults.chain(unmatched).collect();
        // Moodle shows a comment as HTML.
        row[column] = as_spreadsheet_text(&html_escape::encode_text(&faults.join(" ")));
    }
}

/// The title in `Title (123)`.
fn canvas_title(header: &str) -> Option<&str> {
    header.strip_suffix(')')?.rsplit_once(" (").filter(|(_, id)| id.parse::<u64>().is_ok()).map(|(title, _)| title)
}

fn canvas_columns(
    class: &Class,
    header: &Row,
    body: &[Row],
    id: usize,
    chosen: Option<usize>,
) -> Result<Columns, Candidates> {
    let all: Vec<usize> = (0..header.len()).filter(|&column| canvas_title(&header[column]).is_some()).collect();
    let is_titled = |&column: &usize| {
        canvas_title(&header[column]).is_some_and(|title| tokens(title) == tokens(&class.assignment.sheet.title))
    };
    let titled: Vec<usize> = all.iter().copied().filter(is_titled).collect();
    let grade = match (chosen, &titled[..], &all[..]) {
        (Some(grade), ..) | (_, &[grade], _) | (_, _, &[grade]) => grade,
        _ => return Err(Candidates(all.iter().map(|&column| header[column].clone()).collect())),
    };
    let possible = body.iter().find(|row| cell(row, id).is_empty() && Points::parse(cell(row, grade)).is_some());
    Ok(Columns { id, name: 0, grade, feedback: None, maximum: possible.map(|row| cell(row, grade).to_owned()) })
}

/// Moodle translates its headers. Where they are not known, the grade is the column before the highest grade,
/// which is one number in every row, and the comments are the last column.
fn moodle_columns(
    header: &Row,
    body: &[Row],
    chosen: Option<usize>,
    warnings: &mut Vec<String>,
) -> Result<Columns, Candidates> {
    let titled = |titles: &[&str]| header.iter().position(|title| titles.contains(&&*title.trim().to_lowercase()));
    let is_maximum = |&column: &usize| {
        body.iter().all(|row| cell(row, column) == cell(&body[0], column))
            && body.first().is_some_and(|row| Points::parse(cell(row, column)).is_some())
    };
    let known = chosen.or_else(|| {
        titled(&["grade", "známka", "оценка", "оцінка", "ocena", "bewertung", "note", "calificación", "nota"])
    });
    let Some(grade) = known.or_else(|| (3..header.len()).rfind(is_maximum).map(|column| column - 1)) else {
        // The first two columns have the number and the name.
        return Err(Candidates(header.iter().skip(2).cloned().collect()));
    };
    if known.is_none() {
        warnings.push(format!("the column “{}” was taken for the grades", header[grade]));
    }
    // Without comments the last column is a date, or a hyphen.
    let last =
        Some(header.len() - 1).filter(|&last| last > grade + 1 && body.iter().any(|row| cell(row, last).is_empty()));
    let maximum = Some(grade + 1).filter(is_maximum).map(|column| cell(&body[0], column).to_owned());
    let is_english = titled(&["grade"]).is_some();
    Ok(Columns {
        id: 0,
        name: 1,
        grade,
        feedback: if is_english { titled(&["feedback comments"]) } else { last },
        maximum,
    })
}

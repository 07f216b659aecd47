//! Checking a class's files against a reference.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::facts::states_with_trap;
use crate::algorithms::{Side, distinguish, live_states, minimize, reachable_states};
use crate::automaton::{Alphabet, Budget, Error, Nfa, Result};
use crate::diagram::{Document, LoneSymbols, Operand};
use crate::formats::table::cell::is_altered_by_spreadsheets;
use crate::formats::{Format, ReadOptions, read};
use crate::notation::Conventions;
use crate::platform::{Entry, Storage, parallel};

/// Files are graded in parallel within these limits. The few that need more are then graded one by one, so
/// that memory does not grow with the number of cores.
const STATES_IN_PARALLEL: usize = 100_000;
const BYTES_IN_PARALLEL: u64 = 4 << 20;

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub file: PathBuf,
    pub mark: Mark,
    /// Absent for an unreadable file.
    pub shape: Option<Shape>,
    pub message: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    Correct,
    /// With the shortest word that shows it.
    Wrong(String, Mistake),
    Unreadable,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mistake {
    Accepts,
    Rejects,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape {
    pub states: usize,
    pub is_deterministic: bool,
    /// A DFA with no more states than needed; its trap may be drawn or not.
    pub is_minimal: bool,
}

impl Mark {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Wrong(..) => "wrong",
            Self::Unreadable => "unreadable",
        }
    }
}

/// Whether a file or folder of this name is the system's, and no answer.
pub fn is_hidden(name: &str) -> bool {
    name.starts_with('.') || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&name)
}

/// The files that these paths name. A folder stands for its files at any depth, sorted by name.
pub fn files_in(storage: &dyn Storage, paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        match storage.entry(path) {
            Some(Entry::Folder) => files.extend(storage.files_below(path, &is_hidden)),
            _ => files.push(path.clone()),
        }
    }
    if files.is_empty() { Err(Error::invalid("there is no file to grade in that folder")) } else { Ok(files) }
}

/// A warning about a reference that is most likely the wrong file.
pub fn warning_about(reference: &Document) -> Option<&'static str> {
    let is_unfinished = |nfa: &Nfa| nfa.initial_states().is_empty() || nfa.final_states().next().is_none();
    let is_doubtful = match reference {
        Document::Drawn(diagram) => {
            !diagram.states.values().any(|state| state.is_initial)
                || !diagram.states.values().any(|state| state.is_final)
        }
        Document::Bare(machine) => is_unfinished(&machine.nfa),
        Document::Expression(..) => false,
    };
    is_doubtful.then_some("the reference has no initial or no final state, so it accepts nothing")
}

/// A row for each file, in their order. `on_graded` is called once for each.
pub fn grade(
    storage: &dyn Storage,
    reference: &Document,
    files: &[PathBuf],
    options: &ReadOptions,
    budget: &Budget,
    on_graded: impl Fn() + Sync,
) -> Result<Vec<Row>> {
    reference.machine(budget).map_err(|error| error.within("the reference"))?;
    let given = &options.conventions.declared;
    let reference = &reference.clone().with_symbols(given);
    let options = &ReadOptions { conventions: Conventions::declaring(reference.alphabet()), ..options.clone() };
    let attempt = |file: &Path, budget: &Budget| {
        let graded = catch_unwind(AssertUnwindSafe(|| grade_file(storage, reference, file, options, given, budget)));
        graded.unwrap_or_else(|_| Err(Error::invalid("Nerode failed on this file; that is a bug in Nerode")))
    };
    let small = budget.at_most(STATES_IN_PARALLEL);
    let first_try = |file: &PathBuf| {
        let is_small = !storage.is_longer_than(file, BYTES_IN_PARALLEL);
        is_small
            .then(|| attempt(file, &small))
            .filter(|row| !row.as_ref().is_err_and(Error::is_limit))
            .inspect(|_| on_graded())
    };
    let first_tries: Vec<Option<Result<Row>>> = parallel::map(files, first_try);
    let finish = |(file, first_try): (&PathBuf, Option<Result<Row>>)| {
        let second_try = || (attempt(file, budget), on_graded()).0;
        budget.check_cancelled()?;
        let unreadable =
            |error: Error| Row { file: file.clone(), mark: Mark::Unreadable, shape: None, message: error.to_string() };
        Ok(first_try.unwrap_or_else(second_try).unwrap_or_else(unreadable))
    };
    files.iter().zip(first_tries).map(finish).collect()
}

/// `options` declare the symbols of the reference too, but only those that were `given` become the answer's own.
fn grade_file(
    storage: &dyn Storage,
    reference: &Document,
    file: &Path,
    options: &ReadOptions,
    given: &Alphabet,
    budget: &Budget,
) -> Result<Row> {
    budget.check_cancelled()?;
    let options = ReadOptions { format_by_extension: Format::of_path(file), ..options.clone() };
    let imported = read(&storage.read(file)?, &options)?;
    let titles = ["the reference", "the answer"];
    let documents = [reference.clone(), imported.document.with_symbols(given)];
    let operands = Operand::all(titles.map(String::from).into_iter().zip(documents).collect(), budget)?;
    let (expected, answer) = (&operands[0].machine.nfa, &operands[1].machine.nfa);
    let alphabet = answer.alphabet();

    let is_minimal = answer.is_deterministic() && has_fewest_states(answer, &*minimize(answer, budget)?);
    let shape = Shape { states: answer.state_count(), is_deterministic: answer.is_deterministic(), is_minimal };
    let mut messages = Vec::new();
    let mark = distinguish(expected, answer, budget)?.map_or(Mark::Correct, |witness| {
        let (mistake, does, should) = match witness.accepted_by {
            Side::First => (Mistake::Rejects, "rejects", "accepts"),
            Side::Second => (Mistake::Accepts, "accepts", "rejects"),
        };
        messages.extend(LoneSymbols::of(&operands, &[Side::First, Side::Second]).remark(titles));
        messages.push(format!("{does} {}, which the reference {should}", alphabet.show(&witness.word)));
        Mark::Wrong(alphabet.spell(&witness.word), mistake)
    });
    if answer.initial_states().is_empty() {
        messages.push("no state is initial".to_owned());
    }
    messages.extend(imported.warnings);
    Ok(Row { file: file.to_owned(), mark, shape: Some(shape), message: messages.join("; ") })
}

/// Whether a DFA is as small as `minimal`, which has no trap. Its own trap may be drawn or not.
pub fn has_fewest_states(dfa: &Nfa, minimal: &Nfa) -> bool {
    // A dead state that no word reaches is not the trap, but a state too many.
    let (reachable, live) = (reachable_states(dfa), live_states(dfa));
    let has_trap = dfa.states().any(|state| reachable[state.index()] && !live[state.index()]);
    dfa.state_count() == if has_trap { states_with_trap(minimal) } else { minimal.state_count() }
}

impl Row {
    fn json(&self) -> Value {
        let (witness, mistake) = match &self.mark {
            Mark::Wrong(word, Mistake::Accepts) => (Some(word), Some("accepts")),
            Mark::Wrong(word, Mistake::Rejects) => (Some(word), Some("rejects")),
            _ => (None, None),
        };
        json!({
            "file": self.file.to_string_lossy(),
            "verdict": self.mark.name(),
            "witness": witness,
            "states": self.shape.map(|shape| shape.states),
            "deterministic": self.shape.map(|shape| shape.is_deterministic),
            "minimal": self.shape.map(|shape| shape.is_minimal),
            "message": self.message,
            "wrongly": mistake,
        })
    }
}

pub fn as_json(rows: &[Row]) -> String {
    json_lines(rows.iter().map(Row::json))
}

/// An array with one value in each line.
pub fn json_lines(rows: impl Iterator<Item = Value>) -> String {
    let lines: Vec<String> = rows.map(|row| format!("\n  {row}")).collect();
    format!("[{}\n]\n", lines.join(","))
}

pub fn as_csv(rows: &[Row]) -> Result<String> {
    const COLUMNS: [&str; 8] =
        ["file", "verdict", "witness", "states", "deterministic", "minimal", "message", "wrongly"];
    csv_of_objects(&COLUMNS, rows.iter().map(Row::json))
}

/// Text that a spreadsheet would run or turn into a number gets a leading apostrophe.
pub fn as_spreadsheet_text(text: &str) -> String {
    let needs_mark = is_altered_by_spreadsheets(text.trim_start_matches(' ')) || text.starts_with('\'');
    format!("{}{text}", if needs_mark { "'" } else { "" })
}

pub fn csv_of_objects(columns: &[&str], rows: impl Iterator<Item = Value>) -> Result<String> {
    let cells = |row: Value| {
        let cell = |&column: &&str| match &row[column] {
            Value::Null => String::new(),
            Value::String(text) if column == "witness" && text.is_empty() => "ε".to_owned(),
            Value::String(text) => as_spreadsheet_text(text),
            other => other.to_string(),
        };
        columns.iter().map(cell).collect()
    };
    csv_text([columns.iter().map(|&column| column.to_owned()).collect()].into_iter().chain(rows.map(cells)))
}

pub fn csv_text(records: impl Iterator<Item = Vec<String>>) -> Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for record in records {
        writer.write_record(record).map_err(Error::invalid)?;
    }
    String::from_utf8(writer.into_inner().map_err(Error::invalid)?).map_err(Error::invalid)
}

//! The commands for exercise sheets: `sheet`, and `grade` with a sheet.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::ArgMatches;
use indicatif::ProgressBar;

use super::arguments::{Report, SheetOutput, value};
use super::output::{self, say};
use super::{DISK, Status, input};
use crate::automaton::{Budget, Error, Result, counted};
use crate::explain::listed;
use crate::formats::steps::Notation;
use crate::homework::reports::{self, Contents, Filling, Worksheet};
use crate::homework::{Assignment, Audience, Class, Grouping, Overrides, Sheet, Verdict, gather};
use crate::platform::{self, Entry, Storage};

/// A pipe is never looked into, since it can be read only once.
pub fn is_sheet(path: &Path) -> bool {
    const LONGEST_LOOKED_INTO: u64 = 16 << 20;
    let is_small_file = matches!(DISK.entry(path), Some(Entry::File { length }) if length <= LONGEST_LOOKED_INTO);
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
        && !path.to_string_lossy().contains("re:")
        || is_small_file && DISK.read(path).is_ok_and(|bytes| Sheet::is_one(&bytes))
}

fn assignment(path: &Path, budget: &Budget) -> Result<Assignment> {
    let assignment = Assignment::from_file(&DISK, path, budget)?;
    for warning in &assignment.warnings {
        say("warning", format_args!("{}: {warning}", path.display()));
    }
    Ok(assignment)
}

fn extension(matches: &ArgMatches) -> Option<String> {
    Some(output::path(matches)?.extension()?.to_string_lossy().to_lowercase())
}

pub fn sheet(matches: &ArgMatches) -> Result<Status> {
    let (path, budget) = (value::<PathBuf>(matches, "SHEET").unwrap_or_default(), input::budget(matches));
    let assignment = assignment(&path, &budget)?;
    let contents =
        if value(matches, "solutions") == Some(true) { Contents::WithSolutions } else { Contents::Exercises };
    let wanted = match (value(matches, "to"), extension(matches).as_deref()) {
        (Some(wanted), _) => Some(wanted),
        (None, Some("tex")) => Some(SheetOutput::Latex),
        (None, Some("md")) => Some(SheetOutput::Markdown),
        (None, _) if output::path(matches).is_some() => return Err(Error::invalid("choose what to write with --to")),
        (None, _) => (contents == Contents::WithSolutions).then_some(SheetOutput::Markdown),
    };
    if output::path(matches)
        .is_some_and(|output| std::fs::canonicalize(output).ok() == std::fs::canonicalize(&path).ok())
    {
        return Err(Error::invalid("that would replace the sheet itself; write to another file"));
    }
    let bytes = match wanted {
        None => {
            format!("{}, {}\n", counted(assignment.tasks.len(), "exercise"), assignment.total().counted()).into_bytes()
        }
        Some(SheetOutput::Markdown) => {
            reports::printed(&assignment, contents, Notation::Markdown, &budget)?.into_bytes()
        }
        Some(SheetOutput::Latex) => reports::printed(&assignment, contents, Notation::Latex, &budget)?.into_bytes(),
        Some(SheetOutput::SelfChecking) => {
            say("note", "this copy checks answers, so a student who looks can dig the answers out of it");
            assignment.copy_for(Audience::SelfChecking, &budget)?.text().into_bytes()
        }
        Some(SheetOutput::NoAnswers) => assignment.copy_for(Audience::NoAnswers, &budget)?.text().into_bytes(),
        Some(SheetOutput::Autograder) => {
            let program = value(matches, "program").map_or_else(platform::own_program, Ok)?;
            reports::autograder(
                &assignment,
                DISK.read(&program).map_err(|error| error.within(program.display()))?,
                &budget,
            )?
        }
    };
    output::deliver(matches, |out| Ok(out.write_all(&bytes)?)).map(|()| Status::Yes)
}

pub fn grade(sheet: &Path, matches: &ArgMatches) -> Result<Status> {
    let budget = input::budget(matches);
    let (assignment, overrides) = (Arc::new(assignment(sheet, &budget)?), Overrides::read(&DISK, sheet)?);
    let report = value(matches, "to").unwrap_or(if extension(matches).as_deref() == Some("json") {
        Report::Json
    } else {
        Report::Csv
    });
    let worksheet = value::<PathBuf>(matches, "worksheet")
        .map(|path| DISK.read(&path).map_err(|error| error.within(path.display())))
        .transpose()?;
    let paths: Vec<PathBuf> = matches.get_many("FILE").into_iter().flatten().cloned().collect();
    let submissions = gather(
        &DISK,
        &paths,
        if report == Report::Gradescope { Grouping::OneSubmission } else { Grouping::ByStudent },
        &budget,
    )?;
    let bar = ProgressBar::new(submissions.len() as u64);
    let mut class = Class::new(assignment, input::read_options(matches))?.grade(submissions, &budget, || bar.inc(1))?;
    overrides.apply(&mut class);
    if let Some(folder) = value::<PathBuf>(matches, "feedback") {
        bar.reset();
        reports::write_feedback(&class, &DISK, &folder, &budget, || bar.inc(1))?;
    }
    bar.finish_and_clear();
    let answers = || class.students.iter().flat_map(|work| &work.answers);
    if let changed @ 1.. = answers().filter(|graded| graded.overridden.is_some()).count() {
        say(
            "note",
            format_args!("{} came from {}", counted(changed, "changed mark"), Overrides::path_beside(sheet).display()),
        );
    }
    let text = match (worksheet, report) {
        (Some(bytes), _) => {
            let filling =
                Filling { column: value(matches, "column"), is_rescaled: value(matches, "rescale") == Some(true) };
            let filled = match reports::fill_worksheet(&class, &bytes, &filling)? {
                Worksheet::Filled(filled) => filled,
                Worksheet::WhichColumn(headers) => {
                    let headers = listed(headers.iter().map(|header| format!("“{header}”")));
                    return Err(Error::invalid(format!(
                        "the worksheet does not show which of {headers} is for these grades; name it with --column"
                    )));
                }
            };
            for warning in &filled.warnings {
                say("warning", warning);
            }
            filled.text
        }
        (None, Report::Csv) => reports::rows_as_csv(&class)?,
        (None, Report::Json) => reports::rows_as_json(&class),
        (None, Report::Gradebook) => reports::gradebook(&class)?,
        (None, Report::Gradescope) => reports::results(&class)?,
    };
    output::deliver_text(matches, &text)?;
    Ok(answers().all(|graded| graded.verdict() == Verdict::Correct).into())
}

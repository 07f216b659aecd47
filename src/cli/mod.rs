//! The command line. It needs no display unless it opens the editor.

mod arguments;
mod commands;
mod homework;
mod input;
mod output;
mod run;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::ArgMatches;

use crate::automaton::{Error, Result};
use crate::operations::Operation;
use crate::platform::Disk;
use arguments::value;

/// A command can be run again, so its output need not wait for the device.
const DISK: Disk = Disk::SurvivesCrash;

/// The answer that a successful command gives in its exit status.
#[derive(Clone, Copy)]
enum Status {
    Yes,
    No,
}

impl From<bool> for Status {
    fn from(holds: bool) -> Self {
        if holds { Self::Yes } else { Self::No }
    }
}

/// Runs the `nerode` program on the arguments of this process.
pub fn main() -> ExitCode {
    match dispatch(&arguments::program().get_matches()) {
        Ok(Status::Yes) => ExitCode::SUCCESS,
        Ok(Status::No) => ExitCode::from(1),
        Err(error) => {
            output::say("error", error);
            ExitCode::from(2)
        }
    }
}

fn dispatch(matches: &ArgMatches) -> Result<Status> {
    let Some((name, matches)) = matches.subcommand() else { return open_editor(matches) };
    match (name, Operation::named(name)) {
        (_, Some(operation)) => commands::operate(operation, matches),
        ("run", _) => run::run(matches),
        ("convert", _) => commands::convert(matches),
        ("layout", _) => commands::layout(matches),
        ("compare", _) => commands::compare(matches),
        ("explain", _) => commands::explain(matches),
        ("sheet", _) => homework::sheet(matches),
        ("grade", _)
            if let Some(sheet) = value::<PathBuf>(matches, "REFERENCE").filter(|path| homework::is_sheet(path)) =>
        {
            homework::grade(&sheet, matches)
        }
        ("grade", _) => commands::grade(matches),
        ("manual-pages", _) => commands::manual_pages(matches),
        _ => commands::completions(matches),
    }
}

fn open_editor(matches: &ArgMatches) -> Result<Status> {
    let files: Vec<PathBuf> = matches.get_many("FILE").into_iter().flatten().cloned().collect();
    let is_expression = |file: &PathBuf| file.to_str().and_then(crate::regex::Syntax::split_prefix).is_some();
    if let Some(first) =
        files.first().filter(|first| !first.exists() && first.extension().is_none() && !is_expression(first))
    {
        return Err(Error::invalid(format!(
            "“{}” is neither a command nor a file; see nerode --help",
            first.display()
        )));
    }
    #[cfg(feature = "gui")]
    return crate::ui::run(files, input::read_options(matches)).map(|()| Status::Yes);
    #[cfg(not(feature = "gui"))]
    Err(Error::invalid("this build has no editor; see nerode --help for its commands"))
}

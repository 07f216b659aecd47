//! What each command does.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;

use clap::ArgMatches;

use super::arguments::{Report, is_standard_stream, program, value};
use super::{DISK, Status, input, output};
use crate::algorithms::SetOperation;
use crate::automaton::{Budget, Error, Result};
use crate::diagram::{Document, Lettering, Machine, NameStyle, Operand};
use crate::explain::{Question, Topic, Wants};
use crate::formats::steps::{self, Notation};
use crate::formats::{self, Format};
use crate::layout::{self, Hints};
use crate::operations::grade::{self, Mark};
use crate::operations::{Action, Operation, Request, Settings, Trap, present};
use crate::platform::Storage;
use crate::regex::Syntax;

pub fn operate(operation: &Operation, matches: &ArgMatches) -> Result<Status> {
    let (budget, defaults) = (input::budget(matches), Settings::default());
    let options = output::write_options(matches, Format::Native)?;
    let names = output::name_style(matches, options.format);
    let request = Request {
        operands: input::operands(&input::paths(matches, &["A", "B"]), matches, names, &budget)?,
        arguments: matches.try_get_many("arguments").ok().flatten().into_iter().flatten().cloned().collect(),
        settings: Settings {
            names,
            trap: if value(matches, "partial") == Some(true) { Trap::LeftOut } else { Trap::Included },
            syntax: value(matches, "syntax").unwrap_or(defaults.syntax),
            method: value(matches, "method").unwrap_or(defaults.method),
            word_limit: value(matches, "limit").unwrap_or(defaults.word_limit),
            longest_length: value(matches, "up-to").unwrap_or(defaults.longest_length),
        },
        budget,
    };
    match operation.action {
        Action::Make { make, .. } => {
            let made = make(&request)?;
            let has_names = !matches!(options.format, Format::Att | Format::C | Format::Python);
            let machine = if has_names { made.derive(&request)?.machine } else { Machine::unnamed(made.automaton) };
            output::deliver_document(matches, &machine.into(), &options, &request.budget).map(|()| Status::Yes)
        }
        Action::Ask(ask) => {
            let answer = ask(&request)?;
            if let Some(warning) = &answer.warning {
                output::say("note", warning);
            }
            let lines = if matches.get_flag("json") {
                vec![serde_json::Value::from(answer.json).to_string()]
            } else {
                answer.lines.unwrap_or(vec![answer.sentence])
            };
            output::deliver(matches, |out| Ok(lines.iter().try_for_each(|line| writeln!(out, "{line}"))?))?;
            Ok(answer.holds.unwrap_or(true).into())
        }
    }
}

/// Applies `--names` to an automaton that is written without a construction.
fn named_as_asked(document: Document, matches: &ArgMatches, format: Format, budget: &Budget) -> Result<Document> {
    let style = output::name_style(matches, format);
    let (document, style) = (document.in_form_for(style), value(matches, "names").unwrap_or(style));
    let is_expression = matches!(document, Document::Expression(..));
    if style == NameStyle::Script || (is_expression && style != NameStyle::Short) {
        return Ok(document);
    }
    Ok(layout::renamed(&*document.diagram(budget)?, style, budget)?.map_or(document, Document::from))
}

pub fn convert(matches: &ArgMatches) -> Result<Status> {
    let (options, budget) = (output::write_options(matches, Format::Native)?, input::budget(matches));
    let (title, document) = input::document(matches, "A")?;
    let compile = |document: Document| match document {
        Document::Expression(..) => {
            let operand = Operand::new(String::new(), &document, &budget)?;
            // The expression tells the layout where the states belong.
            let is_laid_out = options.format.is_picture() || matches!(options.format, Format::Dot | Format::Jflap);
            Ok(if is_laid_out { operand.into_document() } else { Document::Bare(operand.machine) })
        }
        other => Ok(other),
    };
    let document = named_as_asked(document, matches, options.format, &budget)
        .and_then(compile)
        .map_err(|error| error.within(title))?;
    output::deliver_document(matches, &document, &options, &budget).map(|()| Status::Yes)
}

pub fn layout(matches: &ArgMatches) -> Result<Status> {
    let (options, budget) = (output::write_options(matches, Format::Native)?, input::budget(matches));
    let (title, document) = input::document(matches, "A")?;
    let drawable = |document| layout::drawable(&document, &budget);
    let arrange = |diagram: Arc<_>| {
        layout::arranged(&diagram, value(matches, "style").unwrap_or_default(), &Hints::default(), &budget)
    };
    let arranged = named_as_asked(document, matches, options.format, &budget)
        .and_then(drawable)
        .and_then(arrange)
        .map_err(|error| error.within(title))?;
    output::deliver_document(matches, &arranged.into(), &options, &budget).map(|()| Status::Yes)
}

pub fn compare(matches: &ArgMatches) -> Result<Status> {
    let (options, budget) = (output::write_options(matches, Format::Svg)?, input::budget(matches));
    let (paths, names) = (input::paths(matches, &["A", "B"]), output::name_style(matches, options.format));
    let titled = input::documents(&paths, matches)?.into_iter().zip(&paths).map(|((title, document), path)| {
        let named = named_as_asked(document, matches, options.format, &budget).map_err(|error| error.within(&title))?;
        Ok((heading_name(&title, path), named))
    });
    let picture = present::picture_of(titled.collect::<Result<_>>()?, names, options.lettering, &budget)?;
    output::deliver(matches, |out| formats::write_picture(&picture, &options, out)).map(|()| Status::Yes)
}

pub fn explain(matches: &ArgMatches) -> Result<Status> {
    let topic: &Topic = value(matches, "TOPIC").ok_or_else(|| Error::invalid("a topic is missing"))?;
    let (budget, second) = (input::budget(matches), value::<OsString>(matches, "B"));
    let mut paths = input::paths(matches, &["A"]);
    // This topic is about an expression, so the prefix may be left out.
    if let [path] = &mut paths[..]
        && topic.name == "thompson"
        && let Some(text) = path.to_str().filter(|text| Syntax::split_prefix(text).is_none() && *text != "-")
        && DISK.entry(path).is_none()
        && Format::of_path(path).is_none()
    {
        *path = format!("re:{text}").into();
    }
    let (mut topic, mut word) = (topic, None);
    match (topic.wants, second) {
        (Wants::SecondAutomaton, second) => paths.extend(second.map(PathBuf::from)),
        // With a word, the two-way automaton is run on it.
        (Wants::Nothing, Some(second)) if topic.name == "two-way" => {
            (topic, word) = (Topic::named("run").unwrap_or(topic), Some(second))
        }
        (Wants::Nothing | Wants::OptionalOrder, Some(_)) => {
            return Err(Error::invalid(format!("“{}” takes one automaton and nothing more", topic.name)));
        }
        (_, second) => word = second,
    }
    let order = value::<String>(matches, "order");
    if order.is_some() && topic.wants != Wants::OptionalOrder {
        return Err(Error::invalid("--order belongs to the topic “elimination”"));
    }
    let names = value(matches, "names").unwrap_or_default();
    let mut operands = input::operands(&paths, matches, names, &budget)?;
    for (operand, path) in operands.iter_mut().zip(&paths) {
        operand.title = heading_name(&operand.title, path);
    }
    let operation = value::<&Operation>(matches, "operation")
        .and_then(Operation::set_operation)
        .unwrap_or(SetOperation::Intersection);
    let word = word.map(|word| word.to_string_lossy().into_owned());
    let by_extension =
        output::path(matches).filter(|path| Format::of_path(path) == Some(Format::Tikz)).map(|_| Notation::Latex);
    let notation = value(matches, "to").or(by_extension).unwrap_or_default();
    let lettering = if notation == Notation::Latex { output::lettering(matches) } else { Lettering::AsTyped };
    let explanation = topic
        .explain(&Question {
            operands: &operands,
            word: word.as_deref(),
            order: order.as_deref(),
            operation,
            names,
            lettering,
            budget: &budget,
        })
        .map_err(|error| match error {
            Error::TooLarge(reason) => {
                Error::TooLarge(format!("{reason}; `nerode {}` gives the plain result", topic.plain_command))
            }
            other => other,
        })?;
    output::deliver_text(matches, &steps::text(&explanation, notation, output::extent(matches))).map(|()| Status::Yes)
}

/// An expression without its prefix, or a file without its folder and extension.
fn heading_name(title: &str, path: &std::path::Path) -> String {
    match (Syntax::split_prefix(title), path.file_stem()) {
        (Some((_, expression)), _) => expression.to_owned(),
        (None, Some(stem)) if !is_standard_stream(path) => stem.to_string_lossy().into_owned(),
        _ => "the automaton".to_owned(),
    }
}

pub fn grade(matches: &ArgMatches) -> Result<Status> {
    let needs_sheet = matches!(value(matches, "to"), Some(Report::Gradebook | Report::Gradescope));
    if needs_sheet || ["worksheet", "feedback"].iter().any(|name| matches.contains_id(name)) {
        return Err(Error::invalid(
            "a gradebook, a worksheet and feedback need an exercise sheet as the first operand",
        ));
    }
    let (_, reference) = input::document(matches, "REFERENCE")?;
    let paths: Vec<PathBuf> = matches.get_many("FILE").into_iter().flatten().cloned().collect();
    let files = grade::files_in(&DISK, &paths)?;
    if let Some(warning) = grade::warning_about(&reference) {
        output::say("warning", warning);
    }
    let bar = indicatif::ProgressBar::new(files.len() as u64);
    let rows =
        grade::grade(&DISK, &reference, &files, &input::read_options(matches), &input::budget(matches), || bar.inc(1))?;
    bar.finish_and_clear();
    let by_extension =
        output::path(matches).filter(|path| Format::of_path(path) == Some(Format::Native)).map(|_| Report::Json);
    let text = match value(matches, "to").or(by_extension).unwrap_or(Report::Csv) {
        Report::Csv | Report::Gradebook | Report::Gradescope => grade::as_csv(&rows)?,
        Report::Json => grade::as_json(&rows),
    };
    output::deliver_text(matches, &text)?;
    Ok(rows.iter().all(|row| row.mark == Mark::Correct).into())
}

pub fn completions(matches: &ArgMatches) -> Result<Status> {
    let mut script = Vec::new();
    if let Some(shell) = value::<clap_complete::Shell>(matches, "SHELL") {
        clap_complete::generate(shell, &mut program(), "nerode", &mut script);
    }
    output::deliver(matches, |out| Ok(out.write_all(&script)?)).map(|()| Status::Yes)
}

pub fn manual_pages(matches: &ArgMatches) -> Result<Status> {
    let folder = value::<PathBuf>(matches, "FOLDER").unwrap_or_default();
    let written = std::fs::create_dir_all(&folder).and_then(|()| clap_mangen::generate_to(program(), &folder));
    written.map(|()| Status::Yes).map_err(|error| Error::from(error).within(folder.display()))
}

//! The commands and their flags.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use crate::automaton::Budget;
use crate::diagram::{Construction, NameStyle};
use crate::explain::Topic;
use crate::formats::steps::Notation;
use crate::formats::{Encoding, Format, LabelReading};
use crate::layout::Style;
use crate::operations::{Action, Method, OPERATIONS, Operands, Operation, Parameter, Setting};
use crate::regex::Syntax;

const EXAMPLES: &str = "\
An operand is a file, - for standard input, re:EXPR (textbook syntax) or ere:EXPR (as grep -E).
The exit status is 0 for success or yes, 1 for no and 2 for an error.

Examples:
  nerode homework.jff                               open the editor
  nerode run homework.jff 0110 101                  accept or reject each word
  nerode minimize homework.jff -o minimal.svg       minimize and draw
  nerode equivalent homework.jff 're:(0+1)*01'      the shortest word that tells them apart
  nerode explain table-filling dfa.json --to latex  the steps, as a course writes them
  nerode grade 're:(ab+ba)*' class/ -o marks.csv    check a folder of answers
  nerode grade sheet.toml moodle.zip --to gradebook grade a class on an exercise sheet";

#[derive(Clone, Copy, PartialEq)]
pub enum Report {
    Csv,
    Json,
    Gradebook,
    Gradescope,
}

impl Report {
    pub const ALL: [Self; 4] = [Self::Csv, Self::Json, Self::Gradebook, Self::Gradescope];

    pub fn name(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::Json => "json",
            Self::Gradebook => "gradebook",
            Self::Gradescope => "gradescope",
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum SheetOutput {
    Markdown,
    Latex,
    SelfChecking,
    NoAnswers,
    Autograder,
}

impl SheetOutput {
    const ALL: [Self; 5] = [Self::Markdown, Self::Latex, Self::SelfChecking, Self::NoAnswers, Self::Autograder];

    fn name(self) -> &'static str {
        match self {
            Self::Markdown => "markdown",
            Self::Latex => "latex",
            Self::SelfChecking => "self-checking",
            Self::NoAnswers => "no-answers",
            Self::Autograder => "autograder",
        }
    }
}

/// Parses one of these values by its name, in any letter case.
fn one_of<T: Copy + Send + Sync + 'static>(
    argument: Arg,
    values: impl IntoIterator<Item = T>,
    name: fn(T) -> &'static str,
) -> Arg {
    let values: Vec<T> = values.into_iter().collect();
    let names = PossibleValuesParser::new(values.iter().map(|&value| name(value)));
    let find = move |text: String| {
        values.iter().copied().find(|&value| name(value).eq_ignore_ascii_case(&text)).ok_or("unknown value")
    };
    argument.ignore_case(true).value_parser(names.try_map(find))
}

fn option(name: &'static str, value: &'static str, help: impl Into<String>) -> Arg {
    Arg::new(name).long(name).value_name(value).help(help.into())
}

fn path_option(name: &'static str, value: &'static str, help: &str) -> Arg {
    option(name, value, help).value_parser(value_parser!(PathBuf))
}

fn flag(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

fn operand(name: &'static str) -> Arg {
    Arg::new(name).required(true).value_parser(value_parser!(PathBuf)).help("A file, -, re:EXPR or ere:EXPR")
}

fn format_option(name: &'static str, help: &str, formats: &'static [Format]) -> Arg {
    let names = formats.iter().map(|format| format.name()).collect::<Vec<_>>().join(", ");
    let help = format!("{help}: {names}");
    let parse = move |text: &str| {
        Format::named(text).filter(|format| formats.contains(format)).ok_or_else(|| format!("the formats are {names}"))
    };
    option(name, "FORMAT", help).value_parser(parse)
}

fn output_file() -> Arg {
    option("output", "FILE", "Write to a file; its extension tells the format")
        .short('o')
        .value_parser(value_parser!(PathBuf))
}

fn fragment() -> Arg {
    flag("fragment", "For LaTeX and TikZ, only the part to paste")
}

fn names() -> Arg {
    let help = "Name states for their origin, or A, B, C with a legend; auto does that if a name is long \
        [default: origin for text, auto for pictures and steps]";
    one_of(option("names", "STYLE", help), NameStyle::CHOICES, NameStyle::name)
}

fn no_subscripts() -> Arg {
    flag("no-subscripts", "In pictures and LaTeX, set q0 as it is typed and not as q₀")
}

fn automaton_output() -> [Arg; 6] {
    let scale = |text: &str| {
        text.parse::<f32>()
            .ok()
            .filter(|scale| (0.01..=100.0).contains(scale))
            .ok_or("a scale is a number from 0.01 to 100")
    };
    [
        output_file(),
        format_option("to", "The format to write", &Format::WRITTEN),
        names(),
        no_subscripts(),
        fragment(),
        option("scale", "FACTOR", "For PNG, pixels for each unit of the drawing [default: 2]").value_parser(scale),
    ]
}

fn reading_options() -> [Arg; 8] {
    let encoding = |label: &str| -> Result<Encoding, _> {
        encoding_rs::Encoding::for_label(label.as_bytes())
            .ok_or("try utf-8, utf-16, windows-1250, windows-1251 or windows-1252")
    };
    [
        option("alphabet", "A,B,C", "Add symbols to every operand; they are never taken for signs")
            .action(ArgAction::Append)
            .allow_hyphen_values(true),
        option("max-states", "N", "The state limit of a construction [default: 5000000]")
            .value_parser(value_parser!(u64).range(1..=Budget::HIGHEST_MAX_STATES as u64)),
        one_of(
            option("labels", "READING", "How JFLAP labels are read [default: auto]"),
            LabelReading::ALL,
            LabelReading::name,
        ),
        one_of(
            option("construction", "KIND", "What an expression becomes [default: thompson]"),
            Construction::ALL,
            Construction::name,
        ),
        option("initial", "STATE", "The initial state of a file that marks none"),
        option("automaton", "N", "Which of several automata on a page is read")
            .value_parser(value_parser!(std::num::NonZeroUsize)),
        format_option("from", "The format to read, if not the one that a file shows", &Format::READ),
        option("encoding", "NAME", "The encoding of files that do not name theirs").value_parser(encoding),
    ]
    .map(|argument| argument.global(true).help_heading("Reading operands"))
}

fn setting_options(setting: &Setting) -> Vec<Arg> {
    match setting {
        Setting::Trap => vec![flag("partial", "Leave out the trap state")],
        Setting::Expression => vec![
            one_of(option("syntax", "SYNTAX", "Textbook or grep -E [default: re]"), Syntax::ALL, Syntax::name),
            one_of(option("method", "METHOD", "[default: elimination]"), Method::ALL, Method::name),
        ],
        Setting::WordLimit => {
            vec![option("limit", "N", "The most words to print [default: 100]").value_parser(value_parser!(usize))]
        }
        Setting::LongestLength => {
            vec![option("up-to", "N", "The longest length [default: 10]").value_parser(value_parser!(usize))]
        }
    }
}

fn operation_command(operation: &Operation) -> Command {
    let parameter = operation.parameter.map(|parameter| {
        let argument = Arg::new("arguments").value_name(parameter.placeholder()).help(parameter.help()).required(true);
        if parameter == Parameter::Exponent { argument.allow_negative_numbers(true) } else { argument.num_args(1..) }
    });
    let command = Command::new(operation.name)
        .about(operation.help)
        .arg(operand("A"))
        .args((operation.operands == Operands::Two).then(|| operand("B")))
        .args(parameter)
        .args(operation.settings.iter().flat_map(setting_options));
    match operation.action {
        Action::Make { .. } => command.args(automaton_output()),
        Action::Ask(_) => command.arg(flag("json", "Print a JSON object")),
    }
}

pub fn program() -> Command {
    let paths = |name| Arg::new(name).num_args(1..).value_parser(value_parser!(PathBuf));
    let products = OPERATIONS.iter().filter(|operation| operation.set_operation().is_some());
    Command::new("nerode")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Draw finite automata, run the algorithms of a course on them, and see why each answer is right")
        .after_help(EXAMPLES)
        .arg(paths("FILE").help("Files to open in the editor"))
        .args(reading_options())
        .subcommand(
            Command::new("run")
                .about("Accept or reject words; yes if all are accepted, or else as the file of words expects")
                .args([
                    operand("A"),
                    Arg::new("WORD").num_args(1..).help("Characters, or symbols with spaces or commas between them"),
                ])
                .arg(
                    option("words", "FILE", "Also these words, one a line, perhaps with verdicts; - is standard input")
                        .value_parser(value_parser!(PathBuf)),
                ),
        )
        .subcommand(
            Command::new("convert")
                .about("The same automaton, in any format")
                .arg(operand("A"))
                .args(automaton_output()),
        )
        .subcommand(
            Command::new("layout")
                .about("The same automaton, arranged anew")
                .args([operand("A"), one_of(option("style", "STYLE", "[default: automatic]"), Style::ALL, Style::name)])
                .args(automaton_output()),
        )
        .subcommand(
            Command::new("compare")
                .about("One picture of A beside B, or beside its minimal DFA, with corresponding states tinted")
                .args([operand("A"), operand("B").required(false)])
                .args(automaton_output()),
        )
        .subcommands(OPERATIONS.iter().map(operation_command))
        .subcommand(
            Command::new("explain")
                .about("The steps of a textbook procedure, as Markdown or LaTeX")
                .arg(one_of(Arg::new("TOPIC").required(true), Topic::ALL, |topic| topic.name))
                .args([
                    operand("A"),
                    Arg::new("B")
                        .value_name("B or WORD")
                        .value_parser(value_parser!(std::ffi::OsString))
                        .help("The second operand, or the word"),
                ])
                .args([
                    output_file(),
                    one_of(option("to", "NOTATION", "[default: markdown]"), Notation::ALL, Notation::name),
                    names(),
                    no_subscripts(),
                    fragment(),
                    option("order", "P,Q,R", "For elimination, the states that go first [default: the cheapest]"),
                ])
                .arg(one_of(
                    option("operation", "NAME", "Which product is explained [default: intersect]"),
                    products,
                    |operation| operation.name,
                )),
        )
        .subcommand(
            Command::new("grade")
                .about("Check files against a reference, or a class against an exercise sheet; yes if all are correct")
                .arg(operand("REFERENCE").help("An exercise sheet, a file, -, re:EXPR or ere:EXPR"))
                .arg(paths("FILE").required(true).help("Answers or folders of them; with a sheet also zip files"))
                .args([output_file(), one_of(option("to", "FORMAT", "[default: csv]"), Report::ALL, Report::name)])
                .args([
                    path_option(
                        "worksheet",
                        "FILE",
                        "Write this CSV file from Moodle or Canvas with the grades filled in",
                    )
                    .conflicts_with("to"),
                    option("column", "HEADER", "The worksheet's column for the grades, if it is in doubt")
                        .requires("worksheet"),
                    flag("rescale", "Scale the points to the worksheet's highest grade").requires("worksheet"),
                    path_option("feedback", "FOLDER", "Also write a page of HTML for each student"),
                ]),
        )
        .subcommand(
            Command::new("sheet")
                .about("Check an exercise sheet, print it, or make its copy for students or its autograder")
                .arg(operand("SHEET").help("A TOML file"))
                .args([
                    output_file(),
                    one_of(
                        option("to", "WHAT", "Without this the sheet is only checked"),
                        SheetOutput::ALL,
                        SheetOutput::name,
                    ),
                    flag("solutions", "For Markdown and LaTeX, print the solutions too"),
                    path_option(
                        "program",
                        "FILE",
                        "For the autograder, Nerode for Linux on x86-64 [default: this program]",
                    ),
                ]),
        )
        .subcommand(
            Command::new("completions")
                .about("A completion script for a shell")
                .arg(Arg::new("SHELL").required(true).value_parser(value_parser!(clap_complete::Shell))),
        )
        .subcommand(
            Command::new("manual-pages")
                .about("Write a page for man about each command")
                .arg(Arg::new("FOLDER").required(true).value_parser(value_parser!(PathBuf))),
        )
}

/// The value of an option that this command may not have.
pub fn value<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, name: &str) -> Option<T> {
    matches.try_get_one(name).ok().flatten().cloned()
}

/// Whether the path is `-`, which stands for standard input or output.
pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

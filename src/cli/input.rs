//! Reading operands.

use std::io::Read;
use std::path::{Path, PathBuf};

use clap::ArgMatches;

use super::DISK;
use super::arguments::{is_standard_stream, value};
use super::output::say;
use crate::automaton::{Alphabet, Budget, Error, Result, clipped};
use crate::diagram::{Document, NameStyle, Operand};
use crate::formats::{Format, Imported, ReadOptions, read, read_expression};
use crate::notation::Conventions;
use crate::notation::quoting::{self, Brackets, Entry};
use crate::platform::{Storage, disk};
use crate::regex::Syntax;

pub fn budget(matches: &ArgMatches) -> Budget {
    value::<u64>(matches, "max-states").map_or_else(Budget::default, |states| Budget::new(states as usize))
}

pub fn read_options(matches: &ArgMatches) -> ReadOptions {
    let symbols = |list: &String| {
        if list == "," {
            vec![list.clone()]
        } else {
            quoting::split(list, Brackets::Ordinary).into_iter().map(Entry::into_text).collect()
        }
    };
    ReadOptions {
        format: value(matches, "from"),
        format_by_extension: None,
        encoding: value(matches, "encoding"),
        labels: value(matches, "labels").unwrap_or_default(),
        conventions: Conventions::declaring(Alphabet::new(
            matches.get_many("alphabet").into_iter().flatten().flat_map(symbols),
        )),
        initial: value(matches, "initial"),
        position: value(matches, "automaton"),
    }
}

pub fn stream(path: &Path) -> Result<Box<dyn Read>> {
    Ok(if is_standard_stream(path) { Box::new(std::io::stdin().lock()) } else { Box::new(disk::open(path)?) })
}

pub fn bytes(path: &Path) -> Result<Vec<u8>> {
    if is_standard_stream(path) { disk::read_all(std::io::stdin().lock(), 0) } else { DISK.read(path) }
}

/// An operand for a message or a heading.
pub fn title(operand: &Path) -> String {
    let text = if is_standard_stream(operand) { "standard input".into() } else { operand.to_string_lossy() };
    if Syntax::split_prefix(&text).is_some() { clipped(&text, 60) } else { text.into_owned() }
}

/// The operands of these names, where the command was given them.
pub fn paths(matches: &ArgMatches, names: &[&str]) -> Vec<PathBuf> {
    names.iter().filter_map(|name| value(matches, name)).collect()
}

/// Each operand's title and content, with the symbols of `--alphabet` added.
pub fn documents(operands: &[PathBuf], matches: &ArgMatches) -> Result<Vec<(String, Document)>> {
    if operands.iter().filter(|operand| is_standard_stream(operand)).count() > 1 {
        return Err(Error::invalid("only one operand can be standard input"));
    }
    let options = read_options(matches);
    let load = |operand: &PathBuf| Loaded::from(operand, &options).map_err(|error| error.within(title(operand)));
    let is_large = |operand: &PathBuf| DISK.is_longer_than(operand, 1 << 20);
    let loaded = match operands {
        [first, second] if is_large(first) && is_large(second) => {
            <[_; 2]>::from(rayon::join(|| load(first), || load(second))).into()
        }
        _ => operands.iter().map(load).collect::<Vec<_>>(),
    };
    let loaded: Vec<Loaded> = loaded.into_iter().collect::<Result<_>>()?;
    let declared = &options.conventions.declared;
    let alphabet = loaded.iter().fold(declared.clone(), |all, loaded| all.union(&loaded.imported.document.alphabet()));
    let finish = |(operand, loaded): (&PathBuf, Loaded)| {
        for warning in &loaded.imported.warnings {
            say("warning", format_args!("{}: {warning}", title(operand)));
        }
        let document = match (loaded.open_ended, loaded.imported.document) {
            (Some(bytes), _) if operands.len() > 1 => {
                let (conventions, format_by_extension) =
                    (Conventions::declaring(alphabet.clone()), Format::of_path(operand));
                read(&bytes, &ReadOptions { conventions, format_by_extension, ..options.clone() })?.document
            }
            (_, Document::Expression(regex, _)) => {
                Document::Expression(regex, value(matches, "construction").unwrap_or_default())
            }
            (_, document) => document,
        };
        Ok((title(operand), document.with_symbols(declared)))
    };
    operands.iter().zip(loaded).map(finish).collect()
}

pub fn document(matches: &ArgMatches, name: &str) -> Result<(String, Document)> {
    documents(&paths(matches, &[name]), matches)?.pop().ok_or_else(|| Error::invalid("an operand is missing"))
}

pub fn operands(operands: &[PathBuf], matches: &ArgMatches, names: NameStyle, budget: &Budget) -> Result<Vec<Operand>> {
    let documents = documents(operands, matches)?.into_iter();
    Operand::all(documents.map(|(title, document)| (title, document.in_form_for(names))).collect(), budget)
}

struct Loaded {
    imported: Imported,
    /// The bytes of a file that must be read again once the other operand's alphabet is known.
    open_ended: Option<Vec<u8>>,
}

impl Loaded {
    fn from(operand: &Path, options: &ReadOptions) -> Result<Self> {
        if let Some((syntax, text)) = operand.to_str().and_then(Syntax::split_prefix) {
            let imported = read_expression(text, syntax, options).inspect_err(|error| point_at_fault(text, error))?;
            return Ok(Self { imported, open_ended: None });
        }
        let bytes = bytes(operand)?;
        let imported = read(&bytes, &ReadOptions { format_by_extension: Format::of_path(operand), ..options.clone() })?;
        Ok(Self { open_ended: imported.is_open_ended.then_some(bytes), imported })
    }
}

fn point_at_fault(text: &str, error: &Error) {
    const CONTEXT: usize = 35;
    if let Error::Syntax { position, .. } = *error {
        let skipped = position.saturating_sub(CONTEXT);
        let excerpt: String = text.chars().skip(skipped).take(2 * CONTEXT).collect();
        super::output::say_plainly(format_args!("  {excerpt}\n  {}^", " ".repeat(position - skipped)));
    }
}

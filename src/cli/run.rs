//! The command `run`, which judges a list of any length as it arrives.

use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::ArgMatches;

use super::arguments::{is_standard_stream, value};
use super::{Status, input, output};
use crate::algorithms::Matcher;
use crate::automaton::{Alphabet, Ending, Error, Result, TwoWay};
use crate::diagram::{Runnable, Verdict};
use crate::formats::line_blocks::LineBlocks;
use crate::formats::word_list::Reader;

enum Engine<'a> {
    OneWay(Box<Matcher<'a>>),
    TwoWay(&'a TwoWay),
}

struct Judge<'a> {
    engine: Engine<'a>,
    alphabet: &'a Alphabet,
    /// `None` until something is expected.
    are_expectations_met: Option<bool>,
    are_all_accepted: bool,
}

impl Judge<'_> {
    #[inline]
    fn judge(&mut self, text: &str, expected: Option<Verdict>, out: &mut impl Write) -> Result<()> {
        let is_accepted = match &mut self.engine {
            Engine::OneWay(matcher) => matcher.accepts_text(text),
            Engine::TwoWay(automaton) => {
                self.alphabet.parse_word(text).map(|word| automaton.run(&word).ending == Ending::Accepted)
            }
        };
        let is_accepted = is_accepted.inspect_err(|unknown| output::say("note", format_args!("{text}: {unknown}")));
        let verdict = Verdict::of(is_accepted == Ok(true));
        self.are_all_accepted &= verdict == Verdict::Accept;
        // Formatting would take longer than running the word.
        out.write_all(verdict.name().as_bytes())?;
        out.write_all(b"\t")?;
        out.write_all(text.as_bytes())?;
        if let Some(expected) = expected {
            *self.are_expectations_met.get_or_insert(true) &= expected == verdict;
            if expected != verdict {
                write!(out, "\texpected {}", expected.name())?;
            }
        }
        Ok(out.write_all(b"\n")?)
    }
}

pub fn run(matches: &ArgMatches) -> Result<Status> {
    let path = value::<PathBuf>(matches, "words");
    if path.iter().chain(&input::paths(matches, &["A"])).filter(|path| is_standard_stream(path)).count() > 1 {
        return Err(Error::invalid("the automaton and the words cannot both come from standard input"));
    }
    let (title, document) = input::document(matches, "A")?;
    if path.is_none() && !matches.contains_id("WORD") {
        return Err(Error::invalid("name a word, or a file of words with --words; '' is the empty word"));
    }
    let open = |path: &Path| {
        let blocks = input::stream(path).and_then(|stream| LineBlocks::new(stream, value(matches, "encoding")));
        blocks.map(|blocks| (input::title(path), blocks)).map_err(|error| error.within(input::title(path)))
    };
    let list = path.as_deref().map(open).transpose()?;
    let runnable = document.runnable(&input::budget(matches)).map_err(|error| error.within(&title))?;
    let engine = match &runnable {
        Runnable::OneWay(machine) => {
            if machine.nfa.initial_states().is_empty() {
                output::say("note", format_args!("{title} has no initial state, so it accepts nothing"));
            }
            Engine::OneWay(Box::new(Matcher::new(&machine.nfa)))
        }
        Runnable::TwoWay(automaton) => Engine::TwoWay(automaton),
    };
    let alphabet = &document.alphabet();
    let mut judge = Judge { engine, alphabet, are_expectations_met: None, are_all_accepted: true };
    let (mut warnings, mut unreadable) = (Vec::new(), None);
    let delivered = output::deliver(matches, |out| {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        let mut take = |text: &str, expected| judge.judge(text, expected, &mut out);
        matches.get_many::<String>("WORD").into_iter().flatten().try_for_each(|text| take(text, None))?;
        if let Some((title, mut blocks)) = list {
            let mut reader = Reader::new(alphabet);
            let mut note_failure = |error: &Error| unreadable = Some(error.clone().within(&title));
            while let Some(block) = blocks.next(alphabet).inspect_err(&mut note_failure)? {
                reader.read(&block, &mut take)?;
            }
            let all = blocks.warning.into_iter().chain(reader.finish(take)?);
            warnings.extend(all.map(|warning| format!("{title}: {warning}")));
        }
        Ok(out.flush()?)
    });
    // A fault in the list is not one of writing.
    unreadable.map_or(delivered, Err)?;
    warnings.iter().for_each(|warning| output::say("warning", warning));
    Ok(judge.are_expectations_met.unwrap_or(judge.are_all_accepted).into())
}

//! Reading what stands on an arrow, or over a column of a table.

use std::ops::RangeInclusive;

use super::{Reading, split_head};
use crate::automaton::{Alphabet, Error, HeadMove, Result};
use crate::diagram::{Kind, Text};
use crate::notation::quoting::{self, Brackets, Entry};
use crate::notation::{Conventions, Doubt, Doubtful, Sign, markup, ranges};

const MOST_READINGS: usize = 200_000;

#[derive(Clone, Debug, Default)]
pub struct Label {
    /// Sorted and without repeats. A label such as `Σ` or `∅` has none.
    pub readings: Vec<Reading>,
    pub wildcards: Vec<Wildcard>,
    pub doubts: Vec<Doubt>,
}

/// Stands for symbols that are known only once the whole alphabet is.
#[derive(Clone, Debug, PartialEq)]
pub struct Wildcard {
    pub scope: Scope,
    pub head: Option<HeadMove>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Scope {
    /// `Σ` or `Σ−{a,b}`.
    AllExcept(Alphabet),
    /// The symbols that the file itself does not name.
    Unnamed,
    /// A range too wide to be part of the alphabet.
    Within(RangeInclusive<char>),
}

impl Wildcard {
    /// `named` holds the symbols that the file itself names.
    pub fn readings<'a>(&'a self, alphabet: &'a Alphabet, named: &'a Alphabet) -> impl Iterator<Item = Reading> + 'a {
        let is_in_scope = move |name: &&str| match &self.scope {
            Scope::AllExcept(others) => others.symbol(name).is_none(),
            Scope::Unnamed => named.symbol(name).is_none(),
            Scope::Within(range) => name.parse::<char>().is_ok_and(|character| range.contains(&character)),
        };
        alphabet.names().filter(is_in_scope).map(|name| Reading { head: self.head, ..Reading::of(name) })
    }
}

impl From<Reading> for Label {
    fn from(reading: Reading) -> Self {
        Self { readings: vec![reading], ..Self::default() }
    }
}

impl Label {
    /// The readings, with those of `alphabet` that a wildcard stands for.
    pub fn over(&self, alphabet: &Alphabet) -> Vec<Reading> {
        let more = self.wildcards.iter().flat_map(|wildcard| wildcard.readings(alphabet, alphabet));
        let mut readings: Vec<Reading> = self.readings.iter().cloned().chain(more).collect();
        readings.sort();
        readings.dedup();
        readings
    }
}

/// What one entry of a label stands for, beyond doubt.
#[derive(PartialEq)]
enum Meaning {
    EmptyMove,
    Symbols(Vec<String>),
    AllExcept(Vec<String>),
}

pub fn read(text: &str, kind: Kind, conventions: &Conventions) -> Result<Label> {
    let text = markup::plain(text, conventions).replace('\n', ",");
    let mut label = Label::default();
    for mut entry in entries(&text, conventions, &mut label.doubts) {
        let head = match kind {
            Kind::OneWay => None,
            Kind::TwoWay => Some(take_head(&mut entry)?),
        };
        let meanings = match entry {
            Entry::Quoted(..) => vec![Meaning::Symbols(vec![entry.into_text()])],
            Entry::Bare(text) => meanings(text, conventions, &mut label.doubts),
        };
        for meaning in meanings {
            match meaning {
                Meaning::EmptyMove if !kind.has_empty_moves() => {
                    return Err(Error::invalid("a two-way automaton has no empty moves"));
                }
                Meaning::EmptyMove => label.readings.push(Reading::EMPTY),
                Meaning::Symbols(names) => {
                    label.readings.extend(names.into_iter().map(|name| Reading { head, ..Reading::of(name) }));
                }
                Meaning::AllExcept(names) => {
                    label.wildcards.push(Wildcard { scope: Scope::AllExcept(Alphabet::new(names)), head });
                }
            }
        }
        if label.readings.len() > MOST_READINGS {
            return Err(Error::TooLarge("a label names more than the limit of 200,000 symbols".to_owned()));
        }
    }
    label.readings.sort();
    label.readings.dedup();
    Ok(label)
}

/// The symbols of a list that declares them, so that none is in doubt.
pub fn listed_symbols(text: &str) -> Result<Vec<Text>> {
    let label = read(text, Kind::OneWay, &Conventions::default())?;
    if !label.wildcards.is_empty() {
        return Err(Error::invalid("Σ stands for the alphabet itself; write 'Σ' for a symbol of that name"));
    }
    Ok(label.readings.into_iter().filter_map(|reading| reading.symbol).collect())
}

/// The entries of a list, of which there is at least one.
fn entries(text: &str, conventions: &Conventions, doubts: &mut Vec<Doubt>) -> Vec<Entry> {
    let text = text.trim();
    if text == "," {
        return vec![Entry::Quoted(",".into(), String::new())];
    }
    let is_one_entry = excluded(text).is_some()
        || ranges::bracket(text).is_some_and(|(bracket, rest)| bracket.is_certain && rest.is_empty());
    if is_one_entry {
        return vec![Entry::Bare(text.to_owned())];
    }
    let mut entries = listed(text);
    if let Some(doubt) = doubt_about_tuples(text, &entries, conventions) {
        if conventions.doubtful == Doubtful::AsLikelyMeant {
            return quoting::split(text, Brackets::Group);
        }
        doubts.push(doubt);
    }
    if entries.is_empty() {
        entries.push(Entry::Bare(String::new()));
    }
    entries
}

/// Splits at commas. Braces round the whole list are dropped, and `0,1,…,9` is filled in.
fn listed(text: &str) -> Vec<Entry> {
    let mut entries = quoting::split(text, Brackets::Ordinary);
    entries.retain(|entry| *entry != Entry::Bare(String::new()));
    let bracket_count = |open, close| text.matches([open, close]).count();
    if let [Entry::Bare(first), .., Entry::Bare(last)] = &mut entries[..]
        && [('{', '}'), ('[', ']')].into_iter().any(|(open, close)| {
            first.len() > 1
                && last.len() > 1
                && first.starts_with(open)
                && last.ends_with(close)
                && bracket_count(open, close) == 2
        })
    {
        (*first, *last) = (first[1..].trim_start().to_owned(), last[..last.len() - 1].trim_end().to_owned());
    }
    for index in 1..entries.len().saturating_sub(1) {
        if let [Entry::Bare(first), Entry::Bare(dots), Entry::Bare(last)] = &mut entries[index - 1..=index + 1]
            && ranges::is_ellipsis(dots)
            && ranges::range(&format!("{first}…{last}")).is_some()
        {
            *dots = format!("{first}…{last}");
        }
    }
    entries
}

/// `(0,1)` is two symbols by the commas, but is more likely one pair.
fn doubt_about_tuples(text: &str, entries: &[Entry], conventions: &Conventions) -> Option<Doubt> {
    let is_cut =
        |entry: &Entry| matches!(entry, Entry::Bare(text) if has_lone_bracket(text) && !conventions.declares(text));
    if !entries.iter().any(is_cut) {
        return None;
    }
    let whole = quoting::split(text, Brackets::Group);
    let quoted = |entries: &[Entry]| {
        entries.iter().map(|entry| quoting::quote(&entry.clone().into_text())).collect::<Vec<_>>().join(",")
    };
    (whole.len() < entries.len()).then(|| Doubt {
        written: text.to_owned(),
        read_as: "a list with a symbol between each two commas",
        meaning: "that what stands in brackets is one symbol",
        as_meant: Some(quoted(&whole)),
        as_read: Some(quoted(entries)),
    })
}

fn has_lone_bracket(text: &str) -> bool {
    text.len() > 1 && text.matches(['(', '[', '{']).count() != text.matches([')', ']', '}']).count()
}

/// The symbols that `Σ−{a,b}` or `Σ\a` leaves out.
fn excluded(text: &str) -> Option<Vec<String>> {
    let rest = text.strip_prefix(|first| Sign::of(first) == Some(Sign::AnySymbol))?.trim_start();
    let rest = rest.strip_prefix(['-', '−', '–', '\\', '∖'])?.trim_start();
    let list =
        rest.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).or((!rest.contains(',')).then_some(rest))?;
    let names = |entry| match entry {
        Entry::Bare(text) if let Some(range) = ranges::range(&text) => range.map(String::from).collect(),
        entry => vec![entry.into_text()],
    };
    Some(listed(list))
        .filter(|entries| (1..=100).contains(&entries.len()))
        .map(|entries| entries.into_iter().flat_map(names).collect())
}

fn meanings(text: String, conventions: &Conventions, doubts: &mut Vec<Doubt>) -> Vec<Meaning> {
    let is_reserved =
        matches!(&*text, "ε" | "λ" | "ϵ" | "eps") || text.chars().count() == 3 && ranges::range(&text).is_some();
    if conventions.declares(&text) && !is_reserved {
        return vec![Meaning::Symbols(vec![text])];
    }
    let as_listed = |text: &str| {
        let meaning = |entry| match entry {
            Entry::Bare(text) => certain(&text).unwrap_or(Meaning::Symbols(vec![text])),
            quoted => Meaning::Symbols(vec![quoted.into_text()]),
        };
        listed(text).into_iter().map(meaning).collect()
    };
    if let Some(meaning) = certain(&text) {
        return vec![meaning];
    }
    if is_union(&text) {
        return as_listed(&text.replace('∪', ","));
    }
    match (doubt_about(&text), conventions.doubtful) {
        (Some(Doubt { as_meant: Some(likely), .. }), Doubtful::AsLikelyMeant) => as_listed(&likely),
        (doubt, _) => {
            doubts.extend(doubt);
            vec![Meaning::Symbols(vec![text])]
        }
    }
}

fn is_union(text: &str) -> bool {
    text.contains('∪') && text.split('∪').all(|part| !part.trim().is_empty() && !has_lone_bracket(part))
}

/// What an entry is, unless it is one symbol as it stands.
fn certain(text: &str) -> Option<Meaning> {
    let strings = |characters: &mut dyn Iterator<Item = char>| characters.map(String::from).collect();
    let in_quotes = [('"', '"'), ('“', '”'), ('„', '“'), ('«', '»'), ('‘', '’'), ('`', '`')]
        .into_iter()
        .find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close).filter(|inner| !inner.is_empty()));
    let is_empty_move = ["", "eps", "epsilon", "<eps>", "<epsilon>"].iter().any(|word| text.eq_ignore_ascii_case(word));
    Some(match text.parse().ok().and_then(Sign::of) {
        Some(Sign::EmptyWord) => Meaning::EmptyMove,
        Some(Sign::EmptySet) => Meaning::Symbols(Vec::new()),
        Some(Sign::AnySymbol) => Meaning::AllExcept(Vec::new()),
        _ if is_empty_move => Meaning::EmptyMove,
        _ if let Some(inner) = in_quotes => Meaning::Symbols(vec![inner.to_owned()]),
        _ if let Some(mut range) = ranges::range(text) => Meaning::Symbols(strings(&mut range)),
        _ if let Some(names) = excluded(text) => Meaning::AllExcept(names),
        _ => {
            let (bracket, _) = ranges::bracket(text).filter(|(bracket, rest)| bracket.is_certain && rest.is_empty())?;
            let members = strings(&mut bracket.members.into_iter());
            if bracket.is_negated { Meaning::AllExcept(members) } else { Meaning::Symbols(members) }
        }
    })
}

/// Whether the symbol comes back as itself without quotes, whatever stands beside it in a list.
pub(super) fn is_read_bare(symbol: &str) -> bool {
    let is_word = symbol.bytes().all(|byte| byte.is_ascii_alphanumeric());
    certain(symbol).is_none()
        && (is_word
            || quoting::survives_bare(symbol, Brackets::Ordinary)
                && markup::plain(symbol, &Conventions::default()) == symbol
                && !(symbol.len() > 1 && (symbol.contains('$') || symbol.contains("</") || symbol.ends_with('\\')))
                && !has_lone_bracket(symbol)
                && !ranges::is_ellipsis(symbol)
                && !is_union(symbol)
                && split_head(symbol).is_none())
}

/// The doubt that one symbol raises where it is neither quoted nor declared.
pub fn doubt_about(symbol: &str) -> Option<Doubt> {
    let list = |parts: Vec<String>| {
        Some(
            parts
                .iter()
                .map(|part| if part == "ε" { part.clone() } else { super::symbol_text(part) })
                .collect::<Vec<_>>()
                .join(","),
        )
    };
    let (meaning, as_meant) = match Sign::likely(symbol) {
        Some(sign @ (Sign::EmptyWord | Sign::EmptySet | Sign::AnySymbol)) => {
            (sign.name(), Some(sign.usual().to_owned()))
        }
        _ if symbol.chars().nth(1).is_none() => return None,
        _ if symbol.eq_ignore_ascii_case("any") => (Sign::AnySymbol.name(), Some("Σ".to_owned())),
        _ if ["other", "others", "otherwise", "else"].iter().any(|word| symbol.eq_ignore_ascii_case(word)) => {
            ("every other symbol, which is written as in Σ−{a,b}", None)
        }
        _ if symbol.split('\\').skip(1).any(|rest| markup::command_name(rest).len() > 1) => {
            ("a LaTeX command that Nerode does not know", None)
        }
        _ if symbol.contains('→') || symbol.len() > 2 && symbol.contains("->") || is_input_and_output(symbol) => {
            ("a move of a machine with a stack, a tape or output, which is no finite automaton", None)
        }
        _ if let Some(parts) = alternatives(symbol) => ("a choice of symbols", list(parts)),
        _ if let Some((bracket, "")) = ranges::bracket(symbol) => {
            ("one of these symbols", list(bracket.members.into_iter().map(String::from).collect()))
        }
        _ if let Some(inner) = symbol.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) => {
            ("a set of symbols", Some(if inner.trim().is_empty() { "∅" } else { inner }.to_owned()))
        }
        _ if symbol.ends_with(['*', '∗']) || symbol.starts_with('[') && symbol.ends_with(']') => {
            ("an expression, which an arrow cannot have", None)
        }
        _ => return None,
    };
    let read_as = if symbol.chars().nth(1).is_none() { "a symbol" } else { "one symbol" };
    Some(Doubt { written: symbol.to_owned(), read_as, meaning, as_meant, as_read: Some(quoting::quote(symbol)) })
}

/// Such as `a/X`.
fn is_input_and_output(text: &str) -> bool {
    let is_one = |part: &str| part.trim().chars().count() == 1;
    text.split_once('/').is_some_and(|(input, output)| is_one(input) && is_one(output))
}

/// The parts of `a|b`, `a or b` and the like. Signs that also stand inside names count only between characters.
fn alternatives(text: &str) -> Option<Vec<String>> {
    let text = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
    let split = |separator: &str, longest: usize| {
        let parts = text.split(separator).map(str::trim);
        let parts: Vec<String> = parts
            .map(|part| {
                if certain(part) == Some(Meaning::EmptyMove) && !part.is_empty() { "ε" } else { part }.to_owned()
            })
            .collect();
        (parts.len() > 1 && parts.iter().all(|part| (1..=longest).contains(&part.chars().count()))).then_some(parts)
    };
    let anywhere = ["|", "∣", ";", " or ", " или ", " nebo ", " oder ", " ou ", " U "]
        .into_iter()
        .find_map(|separator| split(separator, 40));
    let in_textbook = || split("U", 1).filter(|parts| parts.iter().all(|part| "012abcε".contains(&**part)));
    anywhere.or_else(|| ["+", " "].into_iter().find_map(|separator| split(separator, 1))).or_else(in_textbook)
}

fn take_head(entry: &mut Entry) -> Result<HeadMove> {
    let whole = entry.clone().into_text();
    let (Entry::Bare(text) | Entry::Quoted(_, text)) = entry;
    let (symbol, head) = split_head(text)
        .ok_or_else(|| Error::invalid(format!("“{whole}” does not say where the head goes; write 0/R, 0/L or 0/S")))?;
    *text = symbol.to_owned();
    Ok(head)
}

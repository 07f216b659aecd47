//! Reading what the student types: states, sets, words and expressions.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::checking_budget;
use crate::automaton::{Alphabet, Error, Result, StateId, Word, clipped};
use crate::diagram::{EMPTY_SET, Machine, is_short};
use crate::explain::listed;
use crate::notation::{Conventions, Doubtful, Sign, look_alike, markup};
use crate::procedures::sets::States;
use crate::regex::{Parsed, Syntax, Term, Terms};

/// The answer that no word tells two things apart.
pub const NO_SUCH_WORD: &str = "no such word";

const ENDS_OF_PARTS: [char; 9] = ['{', '}', '[', ']', '(', ')', '|', ';', '/'];

fn is_gap(character: char) -> bool {
    character.is_whitespace() || matches!(character, ',' | '∪')
}

/// `q₀` and `q_0` as `q0`.
fn plain(name: &str) -> String {
    markup::on_the_line(name).replace('_', "")
}

/// Whether each state can be named in a list without quotes.
pub fn can_be_typed(machine: &Machine) -> bool {
    let names: std::collections::BTreeSet<String> = machine.all_names().map(|name| plain(&name)).collect();
    let is_simple =
        |name: &String| is_short(name) && !name.is_empty() && !name.contains(is_gap) && !name.contains(ENDS_OF_PARTS);
    names.len() == machine.nfa.state_count() && names.iter().all(is_simple)
}

/// The one name that fits best. Case, accents, a letter's Cyrillic twin and the `q` of `q3` count only where they decide.
pub fn index_of_name(names: impl Iterator<Item = impl AsRef<str>>, text: &str) -> Option<usize> {
    let (names, text): (Vec<String>, _) = (names.map(|name| plain(name.as_ref())).collect(), plain(text.trim()));
    let loosely = |name: &str| -> String {
        name.to_uppercase()
            .nfd()
            .filter(|&mark| !is_combining_mark(mark))
            .map(|letter| look_alike(letter).map_or(letter, |(latin, _)| latin))
            .collect()
    };
    let only = |fits: &dyn Fn(&str) -> bool| {
        let mut fitting = (0..names.len()).filter(|&index| fits(&names[index]));
        fitting.next().filter(|_| fitting.next().is_none())
    };
    let is_number = !text.is_empty() && text.chars().all(|digit| digit.is_ascii_digit());
    only(&|name| name == text)
        .or_else(|| only(&|name| loosely(name) == loosely(&text)))
        .or_else(|| only(&|name| is_number && name.trim_start_matches(char::is_alphabetic) == text))
}

fn find(machine: &Machine, text: &str) -> Option<StateId> {
    index_of_name(machine.all_names(), text).map(StateId::new)
}

fn unknown(machine: &Machine, text: &str) -> Error {
    Error::invalid(format!("there is no state “{}”; the states are {}", clipped(text, 30), listed(machine.all_names())))
}

pub fn state(machine: &Machine, text: &str) -> Result<StateId> {
    find(machine, text).ok_or_else(|| unknown(machine, text.trim()))
}

/// Names that are run together, as in `ABC` or `q0q1`. Digits are parted only if no name has two of them.
fn run_together(machine: &Machine, text: &str) -> Option<States> {
    let has_long_numbers = machine.all_names().any(|name| plain(&name).matches(char::is_numeric).count() > 1);
    let (mut states, mut rest) = (States::new(), text);
    while !rest.is_empty() {
        let ends = rest.char_indices().map(|(index, character)| index + character.len_utf8()).take(16);
        let is_end = |&end: &usize| !has_long_numbers || !rest[end..].starts_with(char::is_numeric);
        let (state, end) = ends.filter(is_end).filter_map(|end| Some((find(machine, &rest[..end])?, end))).last()?;
        states.push(state);
        rest = &rest[end..];
    }
    Some(states)
}

/// The names of a list, in their order, whatever brackets stand around them.
pub fn names(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character| is_gap(character) || ENDS_OF_PARTS.contains(&character)).filter(|name| !name.is_empty())
}

fn list(machine: &Machine, text: &str) -> Result<States> {
    let is_union = |name: &&str| matches!(*name, "U" | "+") && find(machine, name).is_none();
    let lists = names(text)
        .filter(|name| !is_union(name))
        .map(|name| run_together(machine, name).ok_or_else(|| unknown(machine, name)));
    let mut states = lists.collect::<Result<Vec<States>>>()?.concat();
    states.sort_unstable();
    states.dedup();
    Ok(states)
}

/// `∅` alone is the empty set, so the set of a trap with that name needs its braces.
pub fn set(machine: &Machine, text: &str) -> Result<States> {
    let text = text.trim();
    let is_sign = text.parse().ok().and_then(Sign::of).or(Sign::likely(text)) == Some(Sign::EmptySet);
    let is_empty = is_sign || ["-", "–", "—", "none", "empty"].contains(&text);
    if text == EMPTY_SET || is_empty && find(machine, text).is_none() { Ok(States::new()) } else { list(machine, text) }
}

/// A block is never empty, so there `∅` is the trap.
pub fn block(machine: &Machine, text: &str) -> Result<States> {
    list(machine, &with_trap(machine, text))
}

/// Sets such as `{A,E} {G}` or `A E | G`.
pub fn parts(machine: &Machine, text: &str) -> Result<Vec<States>> {
    let parts: Vec<States> = text.split(ENDS_OF_PARTS).map(|part| block(machine, part)).collect::<Result<_>>()?;
    Ok(parts.into_iter().filter(|part| !part.is_empty()).collect())
}

/// A keyboard has no `∅`, so a hyphen or the word “trap” stands for the trap of that name.
pub fn with_trap(machine: &Machine, text: &str) -> String {
    let is_free =
        |sign: &&str| machine.all_names().all(|name| !name.contains(sign)) && find(machine, EMPTY_SET).is_some();
    ["-", "trap"].into_iter().filter(is_free).fold(text.to_owned(), |text, sign| text.replace(sign, EMPTY_SET))
}

pub fn yes_or_no(text: &str) -> Result<bool> {
    match &*text.trim().to_lowercase() {
        "y" | "yes" | "1" | "*" | "+" | "true" | "final" | "accept" | "accepted" | "ano" | "д" | "да" | "так" => {
            Ok(true)
        }
        "n" | "no" | "0" | "-" | "false" | "reject" | "rejected" | "ne" | "нет" | "не" | "ні" => Ok(false),
        _ => Err(Error::invalid("type y for yes or n for no")),
    }
}

pub fn yes_or_no_text(answer: bool) -> &'static str {
    if answer { "yes" } else { "no" }
}

/// What is a word over the alphabet is that word. Otherwise spaces are skipped, and `e` or `eps` is the empty word.
pub fn word(alphabet: &Alphabet, text: &str) -> Result<Word> {
    let bare = text.trim();
    let is_sign = bare.parse().ok().and_then(Sign::of).or(Sign::likely(bare)) == Some(Sign::EmptyWord);
    let read = alphabet.parse_word(text).or_else(|_| alphabet.parse_word(&text.split_whitespace().collect::<String>()));
    match read {
        Err(_) if is_sign || ["e", "-", "\"\"", &alphabet.show(&[])].contains(&bare) => Ok(Word::new()),
        read => read.map_err(|unknown| Error::invalid(format!("{unknown}, which has {}", listed(alphabet.names())))),
    }
}

/// `None` says that there is no such word.
pub fn word_or_none(text: &str, read: impl FnOnce(&str) -> Result<Word>) -> Result<Option<Word>> {
    match read(text) {
        _ if text == NO_SUCH_WORD => Ok(None),
        Err(_) if ["none", "no", "=", "~", "∼", "equivalent"].contains(&&*text.trim().to_lowercase()) => Ok(None),
        word => word.map(Some),
    }
}

/// Since the alphabet is known, a sign such as `U` or `e` that is no symbol can only be meant as that sign.
pub fn expression(terms: &mut Terms, alphabet: &Alphabet, text: &str) -> Result<Term> {
    let parse = |text: &str, doubtful| {
        Parsed::new(text, Syntax::Textbook, &Conventions { declared: alphabet.clone(), doubtful })
    };
    let likely = parse(text, Doubtful::AsLikelyMeant)?.regex;
    let with_empty_word = alphabet.names().all(|name| !name.contains('e')).then(|| text.replace('e', "ε"));
    let others = [(text, Doubtful::AsSymbols)]
        .into_iter()
        .chain(with_empty_word.as_deref().map(|text| (text, Doubtful::AsLikelyMeant)));
    let mut readings = [likely.clone()]
        .into_iter()
        .chain(others.filter_map(|(text, doubtful)| Some(parse(text, doubtful).ok()?.regex)));
    let regex = readings.find(|regex| regex.alphabet() == alphabet).unwrap_or(likely);
    if let Some(foreign) = regex.alphabet().names().find(|name| alphabet.symbol(name).is_none()) {
        let known = listed(alphabet.names());
        return Err(Error::invalid(format!("the symbol “{foreign}” is not in the alphabet, which has {known}")));
    }
    regex.as_term(terms, &checking_budget())
}

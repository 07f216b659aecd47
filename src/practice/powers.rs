//! Words with powers, such as `a^p b^(p+1)`, `(ab)^3` and `a⁵b⁵`.

use super::typed;
use crate::automaton::{Alphabet, Error, Result, Symbol, Word, clipped};
use crate::explain::listed;
use crate::notation::{raised, unraised};

pub const LONGEST_WORD: usize = 1_100;

/// The letter that may stand in an exponent, if any, and its value.
pub type Variable = Option<(char, usize)>;

fn on_the_line(character: char) -> Option<char> {
    match character {
        'ᵖ' => Some('p'),
        '⁻' => Some('-'),
        _ => unraised(character),
    }
}

pub fn read(alphabet: &Alphabet, text: &str, variable: Variable) -> Result<Word> {
    let word = typed::word(alphabet, text).or_else(|_| expand(alphabet, text, variable))?;
    if word.len() > LONGEST_WORD { Err(too_long()) } else { Ok(word) }
}

fn too_long() -> Error {
    Error::TooLarge(format!("practice stops at words of {LONGEST_WORD} symbols"))
}

fn expand(alphabet: &Alphabet, text: &str, variable: Variable) -> Result<Word> {
    // `base` is where the last symbol or group starts, while an exponent may follow it.
    let (mut word, mut groups, mut base, mut rest) = (Word::new(), Vec::new(), None, text);
    while let Some(next) = rest.chars().next() {
        let symbol = alphabet.symbols().filter(|&symbol| rest.starts_with(alphabet.name(symbol))).last();
        let mut length = next.len_utf8();
        match (symbol, next) {
            (Some(symbol), _) => {
                (base, length) = (Some(word.len()), alphabet.name(symbol).len());
                word.push(symbol);
            }
            (_, '(') => {
                groups.push(word.len());
                base = None;
            }
            (_, ')') => {
                base = Some(groups.pop().ok_or_else(|| Error::invalid("a parenthesis is closed that was not opened"))?)
            }
            _ if next == '^' || on_the_line(next).is_some() => {
                let start = base.take().ok_or_else(|| Error::invalid("a power needs a symbol or a group before it; write a longer exponent in parentheses, as in a^(p^2)"))?;
                let exponent;
                (exponent, length) = exponent_at(rest, alphabet)?;
                let (times, repeated) = (evaluate(&exponent, variable)?, word.split_off(start));
                if times.saturating_mul(repeated.len()).saturating_add(start) > LONGEST_WORD {
                    return Err(too_long());
                }
                word.extend(repeated.repeat(times));
            }
            _ if next.is_whitespace() || matches!(next, '·' | ',' | 'ε' | 'λ') => {}
            _ => {
                let symbols = listed(alphabet.names());
                let advice = variable
                    .map_or_else(String::new, |(letter, _)| format!("; write powers as in ^{letter} or ^({letter}+1)"));
                return Err(Error::invalid(format!(
                    "the symbol “{next}” is not in the alphabet, which has {symbols}{advice}"
                )));
            }
        }
        rest = &rest[length..];
    }
    if groups.is_empty() { Ok(word) } else { Err(Error::invalid("a parenthesis is not closed")) }
}

/// The exponent at the start of a text, and the number of bytes that it takes.
fn exponent_at(text: &str, alphabet: &Alphabet) -> Result<(String, usize)> {
    let Some(after) = text.strip_prefix('^') else {
        let end = text.find(|character| on_the_line(character).is_none()).unwrap_or(text.len());
        return Ok((text[..end].chars().filter_map(on_the_line).collect(), end));
    };
    if after.starts_with(['(', '{']) {
        let end =
            after.find([')', '}']).ok_or_else(|| Error::invalid("the parenthesis of an exponent is not closed"))?;
        return Ok((after[1..end].to_owned(), end + 2));
    }
    let digits = after.find(|character: char| !character.is_ascii_digit()).unwrap_or(after.len());
    // In `a^2p` the letter belongs to the exponent, unless it is a symbol.
    let letter = after[digits..]
        .chars()
        .next()
        .filter(|letter| letter.is_alphabetic() && (digits == 0 || alphabet.symbol(&letter.to_string()).is_none()));
    let end = digits + letter.map_or(0, char::len_utf8);
    Ok((after[..end].to_owned(), end + 1))
}

/// A sum of products of powers, such as `2p+1`, `p^2` or `2^p`.
pub fn evaluate(exponent: &str, variable: Variable) -> Result<usize> {
    let unread = || {
        let allowed =
            variable.map_or_else(String::new, |(letter, _)| format!(", {letter}, or a sum such as 2{letter}+1"));
        Error::invalid(format!("the exponent “{}” must be a number{allowed}", clipped(exponent, 20)))
    };
    // Spaces are dropped, so none is ever taken for the letter.
    let (letter, value) = variable.unwrap_or((' ', 0));
    let plain = exponent.replace(' ', "").replace('−', "-").replace('·', "*").replace('²', "^2").replace('-', "+-");
    let number = |text: &str| {
        if text.parse() == Ok(letter) { Some(value as i64) } else { text.parse::<u16>().ok().map(i64::from) }
    };
    let factor = |text: &str| {
        let (base, power) = text.split_once('^').unwrap_or((text, "1"));
        let (times, base) = base
            .strip_suffix(letter)
            .filter(|times| !times.is_empty())
            .map_or(("1", base), |times| (times, &base[times.len()..]));
        Some(number(times)?.saturating_mul(number(base)?.saturating_pow(number(power)? as u32)))
    };
    let term = |text: &str| {
        let (sign, text) = text.strip_prefix('-').map_or((1_i64, text), |text| (-1, text));
        text.split('*').try_fold(sign, |product, text| Some(product.saturating_mul(factor(text)?)))
    };
    let sum = plain.split('+').try_fold(0_i64, |sum, text| Some(sum.saturating_add(term(text)?))).ok_or_else(unread)?;
    usize::try_from(sum.min(u32::MAX.into()))
        .map_err(|_| Error::invalid(format!("the exponent {exponent} comes out negative")))
}

/// A word with its long runs as powers, which [`read`] reads back.
pub fn show(alphabet: &Alphabet, word: &[Symbol]) -> String {
    if word.is_empty()
        || alphabet.has_long_names()
        || alphabet.names().any(|name| name.contains(|character| on_the_line(character).is_some()))
    {
        return alphabet.show(word);
    }
    let run = |run: &[Symbol]| match run.len() {
        ..3 => alphabet.spell(run),
        length => alphabet.name(run[0]).chars().chain(length.to_string().chars().filter_map(raised)).collect(),
    };
    word.chunk_by(|a, b| a == b).map(run).collect()
}

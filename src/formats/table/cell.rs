//! The text of one cell, for files and for the editor's table.

use super::head::RowHead;
use crate::automaton::{Error, HeadMove, Result};
use crate::diagram::{Kind, label};
use crate::formats::declaration::Declaration;
use crate::notation::quoting::{self, Brackets, Entry};
use crate::notation::{Sign, markup};

/// A state's name, and where the head goes in a two-way automaton.
pub type Target = (String, Option<HeadMove>);

/// Whether a spreadsheet would take this for a formula, or change it as a number.
pub fn is_altered_by_spreadsheets(text: &str) -> bool {
    let is_numeric = text.trim_start_matches('.').starts_with(|first: char| first.is_ascii_digit())
        && text.chars().all(|character| character.is_ascii_digit() || "eE.,:/-+% ".contains(character));
    let is_kept = text.len() < 10 && text.parse::<u32>().is_ok_and(|number| number.to_string() == text);
    text.starts_with(['=', '+', '-', '@', '\t', '\r'])
        || (is_numeric && !is_kept)
        || ["true", "false"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

pub(super) fn means_none(text: &str) -> bool {
    if text.ends_with(|last: char| last.is_ascii_digit()) {
        return false;
    }
    let is_empty_set = text.parse().ok().and_then(Sign::of).or(Sign::likely(text)) == Some(Sign::EmptySet);
    is_empty_set
        || text.chars().all(|sign| "-–—−‐_ ".contains(sign))
        || ["{}", "{ }", "[]", "/", "×", "✗", "none", "null", "n/a"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

pub fn name_text(name: &str) -> String {
    let is_plain = quoting::survives_bare(name, Brackets::Group)
        && RowHead::parse(name).name == name
        && !["-", "–", "—", "Ø", "{}"].contains(&name)
        && markup::plain_name(name) == name
        && !name.contains('$')
        && Declaration::of(name).is_none()
        && !is_altered_by_spreadsheets(name)
        && label::split_head(name).is_none();
    if is_plain { name.to_owned() } else { quoting::quote(name) }
}

impl RowHead {
    pub fn text(&self) -> String {
        format!(
            "{}{}{}",
            if self.is_initial { "→" } else { "" },
            if self.is_final { "*" } else { "" },
            name_text(&self.name)
        )
    }
}

/// `q`, `{p,q}`, `q/R`, or `-` for none. `is_state` tells which texts name a state.
pub fn targets_text(targets: &[Target], is_state: impl Fn(&str) -> bool) -> String {
    let entry =
        |(name, head): &Target| name_text(name) + &head.map_or_else(String::new, |head| format!("/{}", head.letter()));
    match targets {
        [] => "-".to_owned(),
        [only] => entry(only),
        _ => {
            // A set must not be mistaken for a state that is named like one.
            let mut inner = targets.iter().map(entry).collect::<Vec<_>>().join(",");
            while is_state(&format!("{{{inner}}}")) {
                inner.insert(0, ' ');
            }
            format!("{{{inner}}}")
        }
    }
}

/// The states that a cell names, whether or not they exist. A state's own name comes first, so
/// `{A,E}` and `∅` can be states. Only in a two-way automaton is `p,R` a move of the head and not a set.
pub fn parse_targets(text: &str, kind: Kind, is_state: impl Fn(&str) -> bool) -> Result<Vec<Target>> {
    let text = text.trim();
    if text != "-" && !text.starts_with('\'') && is_state(text) {
        return Ok(vec![(text.to_owned(), None)]);
    }
    if means_none(text) {
        return Ok(Vec::new());
    }
    if let Some((name, head)) = with_head(text, kind)
        .filter(|(name, _)| !text.starts_with(['\'', '{']) && (is_state(name) || !name.contains(',')))
    {
        return Ok(vec![(name.to_owned(), Some(head))]);
    }
    let inner = [('{', '}'), ('[', ']')].iter().find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    let mut targets = Vec::new();
    for entry in quoting::split(inner.unwrap_or(text), Brackets::Group) {
        match entry {
            Entry::Quoted(name, rest) if rest.is_empty() => targets.push((name, None)),
            Entry::Quoted(name, rest) => match label::split_head(&rest) {
                Some(("", head)) => targets.push((name, Some(head))),
                _ => return Err(Error::invalid(format!("“{rest}” follows a quoted name"))),
            },
            Entry::Bare(name) if is_state(&name) => targets.push((name, None)),
            Entry::Bare(text) => {
                let listed = text.split([' ', ';', '\n', '∪']).filter(|name| !name.is_empty());
                match with_head(&text, kind) {
                    Some((name, head)) if !listed.clone().all(&is_state) => targets.push((name.to_owned(), Some(head))),
                    _ => targets.extend(listed.map(|name| (name.to_owned(), None))),
                }
            }
        }
    }
    Ok(targets)
}

/// `q/R`, and in a two-way automaton also `q R`, `q,R` or `(q,R)`.
fn with_head(text: &str, kind: Kind) -> Option<(&str, HeadMove)> {
    if kind == Kind::OneWay {
        return label::split_head(text);
    }
    let text = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
    let (name, letter) = text.rsplit_once(['/', ' ', ','])?;
    Some((name.trim_end_matches([' ', ',']), HeadMove::from_letter(letter)?))
}

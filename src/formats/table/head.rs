//! The first cell of a row: a name with the marks of an initial or a final state.

use crate::formats::vocabulary::Word;
use crate::notation::quoting;

#[derive(Debug, Default, PartialEq)]
pub struct RowHead {
    pub name: String,
    pub is_initial: bool,
    pub is_final: bool,
}

const INITIAL_MARKS: [&str; 12] = ["→", "->", "-->", "—>", "–>", "=>", "⇒", "⟶", "➔", "➡", "▶", ">"];
const FINAL_MARKS: [&str; 8] = ["*", "∗", "⋆", "★", "✱", "←", "⟵", "<-"];
const BOTH_MARKS: [&str; 4] = ["↔", "⇄", "⟷", "<->"];

impl RowHead {
    /// Takes marks on both sides of the name, and words such as `(start)` after it.
    pub fn parse(text: &str) -> Self {
        let (mut head, mut rest) = Self::split(text);
        while !rest.ends_with(char::is_alphanumeric) {
            let remark = rest.strip_suffix([')', ']']).and_then(|rest| rest.rsplit_once(['(', '[']));
            let words = remark.and_then(|(name, words)| Some((name, Word::all_of(words)?)));
            let (name, is_initial, is_final) =
                match (words, FINAL_MARKS.iter().find_map(|mark| rest.strip_suffix(mark))) {
                    (Some((name, words)), _) => (name, words.contains(&Word::Initial), words.contains(&Word::Final)),
                    (None, Some(name)) => (name, false, true),
                    (None, None) => break,
                };
            if name.trim().is_empty() || !(is_initial || is_final) {
                break;
            }
            (rest, head.is_initial, head.is_final) =
                (name.trim_end(), head.is_initial | is_initial, head.is_final | is_final);
        }
        Self { name: unquoted(rest), ..head }
    }

    /// Takes only the marks before the name.
    pub(super) fn parse_leading(text: &str) -> Self {
        let (head, rest) = Self::split(text);
        Self { name: unquoted(rest), ..head }
    }

    fn split(text: &str) -> (Self, &str) {
        let (mut head, mut rest) = (Self::default(), text.trim());
        let is_arrow_and_name =
            |rest: &&str| ["→", "->"].iter().any(|arrow| rest.len() > arrow.len() && rest.starts_with(arrow));
        rest = ["start", "Start"]
            .iter()
            .find_map(|word| rest.strip_prefix(word))
            .map(str::trim_start)
            .filter(is_arrow_and_name)
            .unwrap_or(rest);
        while !rest.starts_with(char::is_alphanumeric) {
            let strip = |marks: &[&str]| marks.iter().find_map(|mark| rest.strip_prefix(mark)).map(str::trim_start);
            (rest, head.is_initial, head.is_final) =
                match (strip(&BOTH_MARKS), strip(&INITIAL_MARKS), strip(&FINAL_MARKS)) {
                    (Some(rest), ..) => (rest, true, true),
                    (_, Some(rest), _) => (rest, true, head.is_final),
                    (.., Some(rest)) => (rest, head.is_initial, true),
                    _ => break,
                };
        }
        (head, rest)
    }

    pub(super) fn add_marks_of(&mut self, other: &Self) {
        self.is_initial |= other.is_initial;
        self.is_final |= other.is_final;
    }

    pub(super) fn is_marked(&self) -> bool {
        self.is_initial || self.is_final
    }
}

fn unquoted(text: &str) -> String {
    quoting::unquote(text).filter(|(_, rest)| rest.is_empty()).map_or_else(|| text.to_owned(), |(inner, _)| inner)
}

//! Reading what is typed or pasted as test words: one word, or a list.

use crate::automaton::Alphabet;
use crate::diagram::{TestWord, Verdict};

/// The words in `text`. A sign separates words unless it can be part of one: spaces and commas stand
/// between the symbols of a word if some symbol is longer than a character. `accept` or `reject` after a word is the
/// verdict that is expected of it.
pub fn words(text: &str, alphabet: &Alphabet) -> Vec<TestWord> {
    let separates = |sign: char| {
        let is_usual =
            matches!(sign, '\n' | '\r' | ';') || (!alphabet.has_long_names() && (sign == ',' || sign.is_whitespace()));
        is_usual && alphabet.names().all(|name| !name.contains(sign))
    };
    let verdict = |text: &str| {
        let named = [Verdict::Accept, Verdict::Reject]
            .into_iter()
            .find(|verdict| [verdict.name(), verdict.title()].iter().any(|name| text.eq_ignore_ascii_case(name)));
        named.filter(|_| alphabet.parse_word(text).is_err())
    };
    let mut words: Vec<TestWord> = Vec::new();
    for piece in text.split(separates).map(|piece| if alphabet.has_long_names() { piece.trim() } else { piece }) {
        let (rest, last) = piece.rsplit_once(' ').unwrap_or(("", piece));
        let expected = verdict(last).filter(|_| !rest.is_empty() || !words.is_empty());
        let piece = if expected.is_some() { rest } else { piece };
        if !piece.is_empty() {
            let text = if alphabet.split_word(piece).is_empty() { String::new() } else { piece.to_owned() };
            words.push(TestWord { text, expected: None });
        }
        if let Some(word) = words.last_mut() {
            word.expected = expected.or(word.expected);
        }
    }
    if words.is_empty() { vec![TestWord { text: String::new(), expected: None }] } else { words }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sign_separates_words_unless_it_can_be_part_of_one() {
        for (text, symbols, expected) in [
            ("11, 1111", &["0", "1"][..], &["11", "1111"][..]),
            ("0\r\nε\t10 1;", &["0", "1"], &["0", "", "10", "1"]),
            ("", &["0"], &[""]),
            ("11 accept, 1\tREJECTED 0", &["0", "1"], &["11Accepted", "1Rejected", "0"]),
            ("go go reject; go accept", &["go", "accept"], &["go goRejected", "go accept"]),
            ("1,0 1", &["0", "1", ","], &["1,0", "1"]),
            ("coin push; coin,coin\npush", &["coin", "push"], &["coin push", "coin,coin", "push"]),
        ] {
            let shown = |word: TestWord| word.text + word.expected.map_or("", Verdict::title);
            assert_eq!(words(text, &Alphabet::new(symbols)).into_iter().map(shown).collect::<Vec<_>>(), expected);
        }
    }
}

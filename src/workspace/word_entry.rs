//! Reading what is typed or pasted as test words: one word, or a list.

use crate::automaton::Alphabet;

/// The words in `text`. A sign separates words unless it can be part of one: spaces and commas stand
/// between the symbols of a word if some symbol is longer than a character.
pub fn words(text: &str, alphabet: &Alphabet) -> Vec<String> {
    let separates = |sign: char| {
        let is_usual =
            matches!(sign, '\n' | '\r' | ';') || (!alphabet.has_long_names() && (sign == ',' || sign.is_whitespace()));
        is_usual && alphabet.names().all(|name| !name.contains(sign))
    };
    let mut words: Vec<String> = Vec::new();
    for piece in text.split(separates).map(|piece| if alphabet.has_long_names() { piece.trim() } else { piece }) {
        if !piece.is_empty() {
            words.push(if alphabet.split_word(piece).is_empty() { String::new() } else { piece.to_owned() });
        }
    }
    if words.is_empty() { vec![String::new()] } else { words }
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
            ("1,0 1", &["0", "1", ","], &["1,0", "1"]),
            ("coin push; coin,coin\npush", &["coin", "push"], &["coin push", "coin,coin", "push"]),
        ] {
            assert_eq!(words(text, &Alphabet::new(symbols)), expected);
        }
    }
}

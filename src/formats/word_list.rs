//! Lists of words, one a line.

use super::decode::{CODE_PAGES, Encoding, decode};
use crate::automaton::{Alphabet, Result};

pub struct WordList {
    pub words: Vec<String>,
    pub warning: Option<String>,
}

/// An empty line is the empty word. Spaces round a word, and what a spreadsheet adds to a
/// column, are dropped unless they are symbols.
pub fn read(bytes: &[u8], encoding: Option<Encoding>, alphabet: &Alphabet) -> Result<WordList> {
    let mut decoded = decode(bytes, encoding)?;
    if decoded.warning.is_some() {
        // The alphabet says more about the code page than any guess.
        let symbols: String = alphabet.names().collect();
        let fitting = CODE_PAGES.iter().filter_map(|&page| decode(bytes, Some(page)).ok());
        let mut fitting: Vec<_> = fitting
            .filter(|other| other.text.chars().all(|letter| letter.is_ascii() || symbols.contains(letter)))
            .collect();
        fitting.dedup_by(|a, b| a.text == b.text);
        if fitting.len() == 1 {
            decoded = fitting.remove(0);
        }
    }
    let is_stray = |character: char| {
        (character.is_whitespace() || matches!(character, ',' | ';' | '"' | '\u{200B}' | '\u{FEFF}' | '\u{1A}'))
            && !alphabet.names().any(|name| name.contains(character))
    };
    let text = if decoded.text.contains('\n') { decoded.text } else { decoded.text.replace('\r', "\n").into() };
    Ok(WordList {
        words: text.lines().map(|line| line.trim_matches(is_stray).to_owned()).collect(),
        warning: decoded.warning,
    })
}

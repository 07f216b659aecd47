//! Lists of words, one a line.

use super::decode::{CODE_PAGES, Encoding, decode};
use crate::automaton::{Alphabet, Result, counted};

pub struct WordList {
    pub words: Vec<String>,
    pub warnings: Vec<String>,
}

/// An empty line is the empty word, unless it only pads the end of the file. Spaces around a word,
/// and what a spreadsheet adds to a column, are dropped unless they are symbols.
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
    let lines: Vec<&str> = text.lines().collect();
    let end = lines
        .iter()
        .rposition(|line| !line.trim_matches(is_stray).is_empty())
        .map_or(lines.len().min(1), |last| last + 1);
    let kept = lines[..end]
        .iter()
        .map(|line| (line, line.trim_matches(is_stray)))
        .filter(|(line, word)| line.is_empty() || !word.is_empty());
    let words: Vec<String> = kept.map(|(_, word)| word.to_owned()).collect();
    let skipped = (words.len() < lines.len()).then(|| {
        format!("{} with no word skipped; write ε for the empty word", counted(lines.len() - words.len(), "line"))
    });
    Ok(WordList { words, warnings: decoded.warning.into_iter().chain(skipped).collect() })
}

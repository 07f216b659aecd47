//! Lists of words, one a line, each perhaps with the verdict that is expected of it.

use super::decode::Encoding;
use super::import::{MOST_EXAMPLES, examples};
use super::line_blocks::LineBlocks;
use crate::automaton::{Alphabet, Result, counted};
use crate::diagram::{TestWord, Verdict};

pub struct WordList {
    pub words: Vec<TestWord>,
    pub warnings: Vec<String>,
}

pub fn read(bytes: &[u8], encoding: Option<Encoding>, alphabet: &Alphabet) -> Result<WordList> {
    read_blocks(LineBlocks::new(bytes, encoding)?, alphabet)
}

pub(super) fn read_blocks(mut blocks: LineBlocks<&[u8]>, alphabet: &Alphabet) -> Result<WordList> {
    let (mut reader, mut words) = (Reader::new(alphabet), Vec::new());
    let mut take = |text: &str, expected| {
        words.push(TestWord { text: text.to_owned(), expected });
        Ok(())
    };
    while let Some(block) = blocks.next(alphabet)? {
        reader.read(&block, &mut take)?;
    }
    let warnings = blocks.warning.into_iter().chain(reader.finish(take)?).collect();
    Ok(WordList { words, warnings })
}

/// An empty line is the empty word, unless it only pads the end of the file. Spaces around a word,
/// and what a spreadsheet adds to a column, are dropped unless they are symbols.
pub struct Reader<'a> {
    alphabet: &'a Alphabet,
    /// Whether the first line is empty, once there is one.
    starts_empty: Option<bool>,
    has_text: bool,
    has_verdicts: bool,
    /// The empty lines since the last one with text, which are words if more text follows.
    empty_lines: usize,
    skipped_lines: usize,
    remarks: Vec<String>,
}

impl<'a> Reader<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        Self {
            alphabet,
            starts_empty: None,
            has_text: false,
            has_verdicts: false,
            empty_lines: 0,
            skipped_lines: 0,
            remarks: Vec::new(),
        }
    }

    /// Hands each word of these lines to `take`, with the verdict that is expected of it.
    pub fn read(&mut self, block: &str, mut take: impl FnMut(&str, Option<Verdict>) -> Result<()>) -> Result<()> {
        let mut has_looked_ahead = false;
        for line in lines(block) {
            self.starts_empty.get_or_insert(line.is_empty());
            let text = self.trimmed(line);
            if text.is_empty() {
                *(if line.is_empty() { &mut self.empty_lines } else { &mut self.skipped_lines }) += 1;
                continue;
            }
            let is_first = !std::mem::replace(&mut self.has_text, true) && self.empty_lines == 0;
            (0..std::mem::take(&mut self.empty_lines)).try_for_each(|_| take("", None))?;
            if self.is_comment(text) || is_first && self.is_header(text) {
                self.remarks.extend((self.remarks.len() <= MOST_EXAMPLES).then(|| text.to_owned()));
            } else if let Some((word, verdict)) = split_verdict(text, self.alphabet) {
                self.has_verdicts |= !word.is_empty();
                take(self.without_link(word), Some(verdict))?;
            } else {
                // Among lines with verdicts, a short one after a tab is the verdict of the empty word.
                let lone_verdict =
                    matches!(line.as_bytes()[0], b'\t' | b',' | b';').then(|| short_verdict(text)).flatten();
                if lone_verdict.is_some() && !std::mem::replace(&mut has_looked_ahead, true) {
                    self.has_verdicts |= lines(block).any(|line| self.has_word_and_verdict(self.trimmed(line)));
                }
                let lone_verdict = lone_verdict.filter(|_| self.has_verdicts);
                take(if lone_verdict.is_some() { "" } else { text }, lone_verdict)?;
            }
        }
        Ok(())
    }

    /// Returns the warnings.
    pub fn finish(self, mut take: impl FnMut(&str, Option<Verdict>) -> Result<()>) -> Result<Vec<String>> {
        let mut blank = self.skipped_lines + self.empty_lines;
        if !self.has_text && self.starts_empty == Some(true) {
            take("", None)?;
            blank -= 1;
        }
        let skipped =
            (blank > 0).then(|| format!("{} with no word skipped; write ε for the empty word", counted(blank, "line")));
        let remarks =
            (!self.remarks.is_empty()).then(|| format!("a header or comment was skipped: {}", examples(&self.remarks)));
        Ok(skipped.into_iter().chain(remarks).collect())
    }

    #[inline]
    fn trimmed<'t>(&self, text: &'t str) -> &'t str {
        match text.as_bytes() {
            [first, .., last] if first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric() => text,
            _ => self.without_strays(text),
        }
    }

    fn without_strays<'t>(&self, text: &'t str) -> &'t str {
        text.trim_matches(|character: char| {
            (character.is_whitespace() || matches!(character, ',' | ';' | '"' | '\u{200B}' | '\u{FEFF}' | '\u{1A}'))
                && !self.alphabet.names().any(|name| name.contains(character))
        })
    }

    fn is_foreign(&self, text: &str) -> bool {
        self.alphabet.parse_word(text).is_err()
    }

    #[inline]
    fn is_comment(&self, text: &str) -> bool {
        text.starts_with("# ") && self.is_foreign("#") || text.starts_with("// ") && self.is_foreign("//")
    }

    fn is_header(&self, text: &str) -> bool {
        let lower = text.to_lowercase();
        let names_verdicts =
            ["expected", "verdict", "result", "výsledek", "результат"].iter().any(|word| lower.ends_with(word));
        let names_words = text.split_once(['\t', ',', ';']).is_some_and(|(first, _)| {
            ["word", "input", "slovo", "слово"].contains(&&*first.to_lowercase()) && self.is_foreign(first)
        });
        (names_verdicts || names_words) && self.is_foreign(text)
    }

    fn has_word_and_verdict(&self, text: &str) -> bool {
        !self.is_comment(text) && split_verdict(text, self.alphabet).is_some_and(|(word, _)| !word.is_empty())
    }

    /// Without the sign that leads to its verdict.
    fn without_link<'t>(&self, word: &'t str) -> &'t str {
        let (word, links) = (self.trimmed(word), ["->", "=>", "→", ":", "=", "-"]);
        let link = links.into_iter().find(|link| word.ends_with(link) && self.is_foreign(link));
        self.trimmed(&word[..word.len() - link.map_or(0, str::len)])
    }
}

/// As `str::lines`, which takes twice as long on short lines.
fn lines(block: &str) -> impl Iterator<Item = &str> {
    let mut start = 0;
    let ended = memchr::memchr_iter(b'\n', block.as_bytes()).map(move |end| {
        let line = &block[std::mem::replace(&mut start, end + 1)..end];
        line.strip_suffix('\r').unwrap_or(line)
    });
    ended.chain(block.rsplit('\n').next().filter(|last| !last.is_empty()))
}

/// These count only after a word, since alone they are more likely words themselves.
fn short_verdict(text: &str) -> Option<Verdict> {
    let is_among = |words: [&str; 3]| words.iter().any(|word| text.eq_ignore_ascii_case(word));
    let [is_yes, is_no] = [["1", "yes", "true"], ["0", "no", "false"]].map(is_among);
    (is_yes || is_no).then(|| Verdict::of(is_yes))
}

/// In Czech or Russian, as people and their spreadsheets write it, unless that is a word over the alphabet.
fn translated_verdict(text: &str, alphabet: &Alphabet) -> Option<Verdict> {
    let lower = text.to_lowercase();
    let [is_yes, is_no] =
        [["ano", "pravda", "да", "истина"], ["ne", "nepravda", "нет", "ложь"]].map(|words| words.contains(&&*lower));
    ((is_yes || is_no) && alphabet.parse_word(text).is_err()).then(|| Verdict::of(is_yes))
}

/// Splits a verdict off the end of a line: `accept`, `reject`, `1`, `no` and the like, where that cannot be part of the word.
#[inline]
pub fn split_verdict<'a>(line: &'a str, alphabet: &Alphabet) -> Option<(&'a str, Verdict)> {
    // A verdict is one digit, or a few Latin or Russian letters.
    let is_letter = |letter: &char| matches!(letter, 'a'..='z' | 'A'..='Z' | 'А'..='я');
    let length = match line.as_bytes().last() {
        Some(b'0' | b'1') => 1,
        _ => line.chars().rev().take_while(is_letter).take("rejected".len()).map(char::len_utf8).sum(),
    };
    let (before, last) = line.split_at(line.len() - length);
    let word = before.strip_suffix(|sign: char| sign.is_whitespace() || sign == ',' || sign == ';');
    let word = word.or(before.is_empty().then_some(""))?;
    let is_named =
        |verdict: &Verdict| [verdict.name(), verdict.title()].iter().any(|name| last.eq_ignore_ascii_case(name));
    let verdict = [Verdict::Accept, Verdict::Reject]
        .into_iter()
        .find(is_named)
        .or(short_verdict(last).or_else(|| translated_verdict(last, alphabet)).filter(|_| !word.is_empty()))?;
    alphabet.parse_word(&line[word.len()..]).is_err().then_some((word, verdict))
}

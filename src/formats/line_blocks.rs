//! Text of any length, decoded a block of whole lines at a time.

use std::borrow::Cow;
use std::io::Read;

use encoding_rs::{UTF_16BE, UTF_16LE};

use super::decode::{CODE_PAGES, Decoded, Encoding, decode_lines, evident_encoding};
use crate::automaton::{Alphabet, Error, Result};

const BLOCK_LENGTH: usize = 1 << 20;
const LONGEST_LINE: usize = 1 << 30;

pub struct LineBlocks<R> {
    source: R,
    block_length: usize,
    bytes: Vec<u8>,
    /// How many of the bytes belong to the block that was last given out.
    given: usize,
    has_ended: bool,
    lines_before: usize,
    /// Unless the start shows it, the first block that is not ASCII settles it.
    encoding: Option<Encoding>,
    /// Set when the code page was a guess.
    pub warning: Option<String>,
}

impl<R: Read> LineBlocks<R> {
    pub fn new(source: R, chosen: Option<Encoding>) -> Result<Self> {
        Self::of_length(BLOCK_LENGTH, source, chosen)
    }

    pub(super) fn of_length(block_length: usize, source: R, encoding: Option<Encoding>) -> Result<Self> {
        let bytes = Vec::new();
        let mut blocks =
            Self { source, block_length, bytes, given: 0, has_ended: false, lines_before: 0, encoding, warning: None };
        blocks.read_more()?;
        (blocks.encoding, blocks.given) = evident_encoding(&blocks.bytes, encoding)?;
        Ok(blocks)
    }

    /// The next lines, which end in line feeds. The alphabet helps to tell the code page.
    pub fn next(&mut self, alphabet: &Alphabet) -> Result<Option<Cow<'_, str>>> {
        self.bytes.drain(..self.given);
        self.given = self.read_whole_lines()?;
        let bytes = &self.bytes[..self.given];
        let mut decoded = decode_lines(bytes, self.encoding, self.lines_before)?;
        if decoded.warning.is_some() {
            decoded = in_fitting_code_page(bytes, alphabet).unwrap_or(decoded);
            self.warning = decoded.warning;
        }
        if self.encoding.is_none() && !bytes.is_ascii() {
            self.encoding = Some(decoded.encoding);
        }
        let text = if decoded.text.contains('\n') { decoded.text } else { decoded.text.replace('\r', "\n").into() };
        self.lines_before += memchr::memchr_iter(b'\n', text.as_bytes()).count();
        Ok((!bytes.is_empty()).then_some(text))
    }

    fn read_more(&mut self) -> Result<()> {
        let wanted = self.block_length.max(self.bytes.len());
        self.bytes.reserve(wanted);
        self.has_ended = (&mut self.source).take(wanted as u64).read_to_end(&mut self.bytes)? < wanted;
        Ok(())
    }

    /// Returns how many bytes they have.
    fn read_whole_lines(&mut self) -> Result<usize> {
        while !self.has_ended {
            // A carriage return at the very end may have its line feed still to come.
            let without_last = &self.bytes[..self.bytes.len().saturating_sub(2)];
            match self.end_of_last(b'\n', &self.bytes).or_else(|| self.end_of_last(b'\r', without_last)) {
                Some(end) => return Ok(end),
                None if self.bytes.len() < LONGEST_LINE => self.read_more()?,
                None => {
                    return Err(Error::at_line(self.lines_before + 1, "the line is longer than the limit of 1 GiB"));
                }
            }
        }
        Ok(self.bytes.len())
    }

    fn end_of_last(&self, sign: u8, bytes: &[u8]) -> Option<usize> {
        let unit: &[u8] = match self.encoding {
            Some(encoding) if encoding == UTF_16LE => &[sign, 0],
            Some(encoding) if encoding == UTF_16BE => &[0, sign],
            _ => &[sign],
        };
        Some((bytes.chunks_exact(unit.len()).rposition(|other| other == unit)? + 1) * unit.len())
    }
}

/// The alphabet says more about the code page than any guess.
fn in_fitting_code_page<'a>(bytes: &'a [u8], alphabet: &Alphabet) -> Option<Decoded<'a>> {
    let symbols: String = alphabet.names().collect();
    let fits = |other: &Decoded| other.text.chars().all(|letter| letter.is_ascii() || symbols.contains(letter));
    let mut fitting: Vec<_> =
        CODE_PAGES.iter().filter_map(|&page| decode_lines(bytes, Some(page), 0).ok()).filter(fits).collect();
    fitting.dedup_by(|a, b| a.text == b.text);
    fitting.pop().filter(|_| fitting.is_empty())
}

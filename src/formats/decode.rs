//! From bytes to text: the one place that knows about byte-order marks and code pages.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_JP, EUC_KR, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252,
};

use crate::automaton::{Error, Result};

pub type Encoding = &'static encoding_rs::Encoding;

pub const CODE_PAGES: [Encoding; 3] = [WINDOWS_1250, WINDOWS_1251, WINDOWS_1252];

pub struct Decoded<'a> {
    pub text: Cow<'a, str>,
    pub encoding: Encoding,
    /// Set when the code page was a guess.
    pub warning: Option<String>,
}

pub fn decode(bytes: &[u8], chosen: Option<Encoding>) -> Result<Decoded<'_>> {
    let (known, mark_length) = evident_encoding(bytes, chosen)?;
    decode_lines(&bytes[mark_length..], known, 0)
}

/// The encoding, if it was chosen or the start of a file shows it, and the length of the byte-order mark.
pub fn evident_encoding(start: &[u8], chosen: Option<Encoding>) -> Result<(Option<Encoding>, usize)> {
    if let Some((marked, length)) = encoding_rs::Encoding::for_bom(start) {
        return Ok((Some(marked), length));
    }
    let known = chosen.or_else(|| unmarked_utf16(start));
    // Binary formats show at their start.
    if known.is_none() && start[..start.len().min(4096)].contains(&0) {
        return Err(Error::invalid("this is not a text file: it holds a zero byte"));
    }
    Ok((known, 0))
}

pub fn decode_lines(body: &[u8], known: Option<Encoding>, lines_before: usize) -> Result<Decoded<'_>> {
    if known.is_none()
        && let Ok(text) = std::str::from_utf8(body)
    {
        return Ok(Decoded { text: text.into(), encoding: UTF_8, warning: None });
    }
    let known = known.or_else(|| declared_in_xml(body));
    let encoding = known.unwrap_or_else(|| guess(body));
    let (text, has_errors) = encoding.decode_without_bom_handling(body);
    if has_errors {
        let line = lines_before + 1 + text.split('\u{FFFD}').next().unwrap_or("").matches('\n').count();
        return Err(Error::at_line(
            line,
            format!("these bytes are not {}; name the right one with --encoding", encoding.name()),
        ));
    }
    let warning = known.is_none().then(|| {
        let (line, sample) = text.lines().enumerate().find(|(_, line)| !line.is_ascii()).unwrap_or_default();
        let sample: String = sample.chars().filter(|character| !character.is_ascii()).take(12).collect();
        format!(
            "the file is not UTF-8 and does not name its encoding, so it was read as {}, which gives “{sample}” in line {}; \
             if that is wrong, save it as UTF-8 or pass --encoding",
            encoding.name(),
            lines_before + line + 1
        )
    });
    Ok(Decoded { text, encoding, warning })
}

fn unmarked_utf16(bytes: &[u8]) -> Option<Encoding> {
    let start = &bytes[..bytes.len().min(512)];
    let zeros = |parity: usize| start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (0, odd) if odd * 8 > start.len() => Some(UTF_16LE),
        (even, 0) if even * 8 > start.len() => Some(UTF_16BE),
        _ => None,
    }
}

/// A declaration of UTF-8 on bytes that are not is what an editor leaves behind, so it is ignored.
fn declared_in_xml(bytes: &[u8]) -> Option<Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = start.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    encoding_rs::Encoding::for_label(label.as_bytes())
        .filter(|&encoding| encoding != UTF_8 && encoding.is_ascii_compatible())
}

/// Automata hold too few letters for statistics alone, so their neighbours decide first: an
/// accented letter stands among Latin ones, and a Cyrillic one does not.
fn guess(bytes: &[u8]) -> Encoding {
    let bytes = &bytes[..bytes.len().min(1 << 20)];
    // The two bytes of → in each of these are no arrow in the others, and no word in a European code page.
    let has_arrow = |encoding: &Encoding| {
        encoding.decode_without_bom_handling_and_without_replacement(bytes).is_some_and(|text| text.contains('→'))
    };
    if let Some(encoding) = [GBK, SHIFT_JIS, EUC_KR, BIG5, EUC_JP].into_iter().find(has_arrow) {
        return encoding;
    }
    let is_letter = |byte: &u8| *byte >= 0xC0;
    let beside_latin =
        bytes.windows(2).filter(|pair| pair.iter().any(is_letter) && pair.iter().any(u8::is_ascii_alphabetic)).count();
    let beside_each_other = bytes.windows(2).filter(|pair| pair.iter().all(is_letter)).count();
    let fits = |encoding: Encoding, letters: &str| {
        let text = encoding.decode_without_bom_handling(bytes).0.to_lowercase();
        text.chars().all(|character| character.is_ascii() || !character.is_alphabetic() || letters.contains(character))
    };
    let is_czech = fits(WINDOWS_1250, "áčďéěíňóřšťúůýž");
    let stands_apart = beside_latin == 0 && (beside_each_other > 0 || !is_czech && bytes.iter().any(is_letter));
    if stands_apart || (beside_each_other > beside_latin && !is_czech) {
        return WINDOWS_1251;
    }
    let western = ["àâçéèêëîïôùûœ", "äöüß", "áéíñóúü", "áàâãçéêíóôõú", "åæøéäö"];
    match (is_czech, western.iter().any(|letters| fits(WINDOWS_1252, letters))) {
        (true, false) => WINDOWS_1250,
        (true, true) if beside_latin == 0 => WINDOWS_1250,
        (false, true) => WINDOWS_1252,
        _ => {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(bytes, true);
            let guess = detector.guess(None, Utf8Detection::Deny);
            if guess == WINDOWS_1250 || guess == encoding_rs::ISO_8859_2 { WINDOWS_1250 } else { WINDOWS_1252 }
        }
    }
}

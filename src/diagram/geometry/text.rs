//! Measuring and wrapping text in the one font that the screen and the exports share.

use std::sync::LazyLock;

use emath::{Pos2, Rect, Vec2, vec2};

use crate::diagram::Lettering;

pub fn font_bytes() -> &'static [u8] {
    dejavu::sans::regular()
}

static FACE: LazyLock<Option<ttf_parser::Face<'static>>> =
    LazyLock::new(|| ttf_parser::Face::parse(font_bytes(), 0).ok());

/// The visible characters of a text that the font cannot draw.
pub fn lacking_glyphs(text: &str) -> impl Iterator<Item = char> {
    let is_lacking = |character: &char| FACE.as_ref().is_some_and(|face| face.glyph_index(*character).is_none());
    text.chars().filter(|character| !character.is_ascii() && !character.is_whitespace()).filter(is_lacking)
}

/// In ems. A character that the font lacks is taken to be square.
fn advance(character: char) -> f32 {
    let measured = FACE.as_ref().and_then(|face| {
        let units = face.glyph_hor_advance(face.glyph_index(character)?)?;
        Some(f32::from(units) / f32::from(face.units_per_em()))
    });
    measured.unwrap_or(1.0)
}

/// Lines of text, to be centred on a point unless they are a note.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TextBlock {
    pub lines: Vec<String>,
    pub font_size: f32,
    pub size: Vec2,
}

impl TextBlock {
    const LEADING: f32 = 1.17;

    pub fn new(lines: Vec<String>, font_size: f32) -> Self {
        let lines: Vec<String> = lines.into_iter().map(visible).collect();
        let widest = lines.iter().map(|line| line.chars().map(advance).sum::<f32>()).fold(0.0, f32::max);
        Self { size: vec2(widest, lines.len() as f32 * Self::LEADING) * font_size, lines, font_size }
    }

    /// Breaks after commas and spaces where it can, and ends in `…` past `max_lines`.
    pub fn wrapped(text: &str, width: usize, max_lines: usize, font_size: f32) -> Self {
        let mut lines = Vec::new();
        let mut rest: Vec<char> = text.chars().take((width + 1) * (max_lines + 1)).collect();
        while rest.len() > width && lines.len() + 1 < max_lines {
            let end = rest[..width]
                .iter()
                .rposition(|character| matches!(character, ',' | ' ' | '_' | '+'))
                .filter(|&end| end > if rest[end] == '+' { width / 2 } else { 0 });
            lines.push(rest.drain(..end.map_or(width, |end| end + 1)).collect());
        }
        if rest.len() > width {
            rest.truncate(width - 1);
            rest.push('…');
        }
        lines.push(rest.into_iter().collect());
        Self::new(lines, font_size)
    }

    /// The same lines with their names set in this way. They take no more room than before.
    pub fn lettered(&self, lettering: Lettering) -> Self {
        Self { lines: self.lines.iter().map(|line| lettering.apply(line)).collect(), ..*self }
    }

    pub fn rect_around(&self, center: Pos2) -> Rect {
        Rect::from_center_size(center, self.size)
    }

    /// Each line with the height of its middle, for a block whose middle is at `center_y`.
    pub fn lines_around(&self, center_y: f32) -> impl Iterator<Item = (&str, f32)> {
        let step = self.font_size * Self::LEADING;
        let first = center_y - (self.size.y - step) / 2.0;
        self.lines.iter().enumerate().map(move |(index, line)| (line.as_str(), first + index as f32 * step))
    }
}

/// Control characters have no glyph, and XML cannot hold them.
fn visible(line: String) -> String {
    let is_unseen = |character: char| character.is_control() || matches!(character, '\u{FFFE}' | '\u{FFFF}');
    if line.contains(is_unseen) { line.replace(is_unseen, " ") } else { line }
}

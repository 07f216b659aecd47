//! The system's fonts, for the characters that the built-in one lacks.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::sync::LazyLock;

use fontdb::{Database, FaceInfo, Style, Weight};

pub struct SystemFont {
    pub name: String,
    pub bytes: Vec<u8>,
    /// Which face of a collection it is.
    pub index: u32,
}

static INSTALLED: LazyLock<Database> = LazyLock::new(|| {
    let mut fonts = Database::new();
    fonts.load_system_fonts();
    fonts
});

/// Few fonts that together have as many of these characters as possible. This reads files, and can take a second.
pub fn fonts_for(characters: BTreeSet<char>) -> Vec<SystemFont> {
    if characters.is_empty() { Vec::new() } else { chosen_from(&INSTALLED, characters) }
}

fn chosen_from(fonts: &Database, mut missing: BTreeSet<char>) -> Vec<SystemFont> {
    let drawn_by = |face: &FaceInfo| {
        fonts.with_face_data(face.id, |bytes, index| {
            let face = ttf_parser::Face::parse(bytes, index).ok()?;
            // A font of bitmaps has no outline that could be drawn.
            let has_outline = |character: &char| {
                face.glyph_index(*character).and_then(|glyph| face.glyph_bounding_box(glyph)).is_some()
            };
            Some(missing.iter().copied().filter(has_outline).collect::<BTreeSet<char>>())
        })?
    };
    // The font of last resort on macOS has a placeholder for every character.
    let faces = fonts.faces().filter(|face| !face.post_script_name.contains("LastResort"));
    let candidates: Vec<(&FaceInfo, BTreeSet<char>)> = faces.filter_map(|face| Some((face, drawn_by(face)?))).collect();
    let mut chosen = Vec::new();
    loop {
        let counted = candidates.iter().map(|(face, drawn)| (drawn.intersection(&missing).count(), face, drawn));
        let best =
            counted.filter(|(count, ..)| *count > 0).min_by_key(|(count, face, _)| (Reverse(*count), unlikeness(face)));
        let Some((_, face, drawn)) = best else { return chosen };
        missing.retain(|character| !drawn.contains(character));
        let name = face.post_script_name.clone();
        chosen.extend(fonts.with_face_data(face.id, |bytes, index| SystemFont { name, bytes: bytes.to_vec(), index }));
    }
}

/// Orders faces by how little they look like the built-in one.
fn unlikeness(face: &FaceInfo) -> impl Ord {
    let name = &face.post_script_name;
    let has_serifs = ["Serif", "Mincho", "Ming", "Song", "Sun", "Batang", "Kai"].iter().any(|word| name.contains(word));
    (face.style != Style::Normal, face.weight.0.abs_diff(Weight::NORMAL.0), has_serifs, face.monospaced, name)
}

#[test]
fn the_plainest_font_that_has_a_character_is_chosen() {
    let mut fonts = Database::new();
    for bytes in [dejavu::serif::regular(), dejavu::sans::bold(), dejavu::sans::regular()] {
        fonts.load_font_data(bytes.to_vec());
    }
    let names =
        |text: &str| Vec::from_iter(chosen_from(&fonts, text.chars().collect()).into_iter().map(|font| font.name));
    assert_eq!(names("жř状"), ["DejaVuSans"]);
    assert!(names("状").is_empty());
}

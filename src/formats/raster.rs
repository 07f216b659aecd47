//! PNG and PDF, rendered from the SVG with the font that is built in and the system's for what it lacks.

use std::sync::Arc;

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg;

use super::svg;
use crate::automaton::{Error, Result};
use crate::diagram::geometry::{Picture, font_bytes, lacking_glyphs};
use crate::platform::fonts::fonts_for;

const MAX_PIXELS: f32 = 200e6;

fn tree(picture: &Picture) -> Result<usvg::Tree> {
    let (text, mut options) = (svg::text(picture), usvg::Options::default());
    let fonts = options.fontdb_mut();
    fonts.load_font_data(font_bytes().to_vec());
    for font in fonts_for(lacking_glyphs(&text).collect()) {
        let faces = fonts.load_font_source(fontdb::Source::Binary(Arc::new(font.bytes)));
        for id in faces {
            if fonts.face(id).is_some_and(|face| face.index != font.index) {
                fonts.remove_face(id);
            }
        }
    }
    usvg::Tree::from_str(&text, &options).map_err(Error::invalid)
}

/// Opaque RGBA pixels.
pub fn pixels(picture: &Picture, scale: f32) -> Result<Pixmap> {
    let size = (picture.size.ceil() * scale).ceil();
    let too_large = || {
        Error::TooLarge(format!(
            "a picture of {} × {} pixels exceeds the limit of 200 million; choose a smaller scale, or SVG",
            size.x, size.y
        ))
    };
    if size.x * size.y > MAX_PIXELS {
        return Err(too_large());
    }
    let mut pixmap = Pixmap::new(size.x as u32, size.y as u32).ok_or_else(too_large)?;
    pixmap.fill(resvg::tiny_skia::Color::WHITE);
    resvg::render(&tree(picture)?, Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    Ok(pixmap)
}

pub fn png(picture: &Picture, scale: f32) -> Result<Vec<u8>> {
    pixels(picture, scale)?.encode_png().map_err(Error::invalid)
}

pub fn pdf(picture: &Picture) -> Result<Vec<u8>> {
    svg2pdf::to_pdf(&tree(picture)?, svg2pdf::ConversionOptions::default(), svg2pdf::PageOptions { dpi: 96.0 })
        .map_err(Error::invalid)
}

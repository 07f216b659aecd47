//! Adds a font of the system when the window draws a character that its own fonts lack.

use std::collections::BTreeSet;
use std::sync::Mutex;

use egui::epaint::text::{FontInsert, FontPriority, InsertFontFamily};
use egui::{Context, FontData, FontFamily, FontId, FullOutput, Plugin, Shape};

use crate::automaton::Budget;
use crate::diagram::geometry::lacking_glyphs;
use crate::platform::fonts::{SystemFont, fonts_for};
use crate::platform::threads::Threads;
use crate::platform::{Job, Lane};

#[derive(Default)]
pub struct SystemFonts {
    /// The characters for which a font has been sought.
    sought: BTreeSet<char>,
    /// The lock is never contended; a plugin only has to be `Sync`.
    search: Mutex<Option<Job<Vec<SystemFont>>>>,
}

impl Plugin for SystemFonts {
    fn debug_name(&self) -> &'static str {
        "system fonts"
    }

    fn output_hook(&mut self, ctx: &Context, output: &mut FullOutput) {
        let Ok(search) = self.search.get_mut() else { return };
        if let Some(job) = search {
            let Some(found) = job.poll() else { return };
            *search = None;
            for font in found.unwrap_or_default() {
                add(ctx, font);
            }
            return ctx.request_repaint();
        }
        let (mut shapes, mut new) =
            (Vec::from_iter(output.shapes.iter().map(|clipped| &clipped.shape)), BTreeSet::new());
        while let Some(shape) = shapes.pop() {
            match shape {
                Shape::Vec(inner) => shapes.extend(inner),
                Shape::Text(text) => {
                    new.extend(lacking_glyphs(text.galley.text()).filter(|&character| self.sought.insert(character)))
                }
                _ => {}
            }
        }
        new.retain(|&character| !ctx.fonts_mut(|fonts| fonts.has_glyph(&FontId::default(), character)));
        if !new.is_empty() {
            let ctx = ctx.clone();
            let threads = Threads::new(move || ctx.request_repaint());
            *search = Some(Job::spawn(&threads, Lane::Parallel, Budget::default(), |_| Ok(fonts_for(new))));
        }
    }
}

fn add(ctx: &Context, font: SystemFont) {
    let last_in = |family| InsertFontFamily { family, priority: FontPriority::Lowest };
    let data = FontData { index: font.index, ..FontData::from_owned(font.bytes) };
    ctx.add_font(FontInsert::new(
        &font.name,
        data,
        [FontFamily::Proportional, FontFamily::Monospace].map(last_in).into(),
    ));
}

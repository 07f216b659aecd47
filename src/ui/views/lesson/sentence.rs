//! The sentence of the current step.

use egui::{FontId, RichText, ScrollArea, Ui};

use crate::automaton::clipped;
use crate::ui::theme::Colours;
use crate::workspace::tabs::lesson::Lesson;

const LONGEST: usize = 4_000;

/// It takes the height of the longest sentence, so that the figures keep still from step to step.
pub fn show(ui: &mut Ui, lesson: &Lesson, font_size: f32) {
    let longest = lesson.explanation.steps.iter().map(|step| &step.sentence).max_by_key(|sentence| sentence.len());
    let (text, width) = (clipped(longest.map_or("", String::as_str), LONGEST), ui.available_width() * 0.93);
    let needed = ui.painter().layout(text, FontId::proportional(font_size), Colours::of(ui).ink, width).size().y;
    let height = needed.min(ui.ctx().content_rect().height() * 0.22) + 2.0;
    let area = ScrollArea::vertical().id_salt(lesson.step_index).min_scrolled_height(height).max_height(height);
    area.auto_shrink(false)
        .show(ui, |ui| ui.label(RichText::new(clipped(&lesson.step().sentence, LONGEST)).size(font_size)));
}

//! The tape of a run, with the head on it.

use egui::{Align2, FontId, Rect, ScrollArea, Sense, Stroke, StrokeKind, Ui, WidgetType, vec2};

use crate::automaton::clipped;
use crate::explain::Tape;
use crate::ui::theme::Colours;
use crate::ui::widgets::named;

/// `scrolled_to` is the place of the head when the tape was last scrolled.
pub fn show(ui: &mut Ui, tape: Option<&Tape>, scrolled_to: &mut Option<isize>) {
    const CELL: f32 = 36.0;
    ui.set_min_height(CELL + 24.0);
    let Some(tape) = tape else { return };
    let (colours, font) = (Colours::of(ui), FontId::proportional(18.0));
    let width = tape.cells.iter().map(|cell| cell.chars().count().min(12) as f32 * 11.0 + 14.0).fold(CELL, f32::max);
    ScrollArea::horizontal().auto_shrink([false, true]).show(ui, |ui| {
        let (whole, response) =
            ui.allocate_exact_size(vec2(width * (tape.cells.len() + 2) as f32, CELL + 16.0), Sense::hover());
        named(
            response,
            WidgetType::Label,
            &format!("Tape of {} symbols, with the head at position {}", tape.cells.len(), tape.head + 1),
        );
        let rect =
            |index: isize| Rect::from_min_size(whole.min + vec2((index + 1) as f32 * width, 0.0), vec2(width, CELL));
        for (index, symbol) in (0..).zip(tape.cells.iter()).filter(|&(index, _)| ui.is_rect_visible(rect(index))) {
            let fill = if tape.lit.contains(&(index as usize)) { colours.highlight } else { colours.paper };
            ui.painter().rect(rect(index), 0.0, fill, Stroke::new(1.0, colours.muted), StrokeKind::Middle);
            ui.painter().text(
                rect(index).center(),
                Align2::CENTER_CENTER,
                clipped(symbol, 12),
                font.clone(),
                colours.ink,
            );
        }
        let head = rect(tape.head);
        ui.painter().rect_stroke(head, 2.0, Stroke::new(2.5, colours.ink), StrokeKind::Inside);
        ui.painter().text(head.center_bottom(), Align2::CENTER_TOP, "▲", FontId::proportional(14.0), colours.ink);
        if scrolled_to.replace(tape.head) != Some(tape.head) {
            ui.scroll_to_rect(head.expand2(vec2(2.0 * width, 0.0)), None);
        }
    });
}

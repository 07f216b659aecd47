//! The buttons that move through the steps, the tape, and what a student can try.

use egui::{
    Align2, FontId, Rect, RichText, ScrollArea, Sense, Slider, Stroke, StrokeKind, TextEdit, Ui, WidgetType, vec2,
};

use super::StepViewer;
use crate::diagram::Verdict;
use crate::explain::{Control, Spot, Tape};
use crate::ui::theme::Colours;
use crate::ui::widgets::{clipped, named, sentence, text_field};

impl StepViewer {
    pub(super) fn show_transport(&mut self, ui: &mut Ui) {
        let button = |ui: &mut Ui, is_enabled: bool, text: &str, name: &str| {
            named(ui.add_enabled(is_enabled, egui::Button::new(text)), WidgetType::Button, name).clicked()
        };
        let (step, last) = (self.step, self.last());
        let moves = [
            (step > 0, "⇤", "First step", 0),
            (step > 0, "← Back", "Back", step.saturating_sub(1)),
            (step < last, "Forward →", "Forward", step + 1),
            (step < last, "⇥", "Last step", last),
        ];
        if let Some((.., to)) =
            moves.into_iter().filter(|&(is_enabled, text, name, _)| button(ui, is_enabled, text, name)).last()
        {
            self.go_to(to);
        }
        let play = if self.next_due.is_some() { "Pause" } else { "Play" };
        if ui.add(egui::Button::new(play).min_size(vec2(56.0, 0.0))).clicked() {
            self.toggle_play(ui.input(|input| input.time));
        }
        let mut chosen = self.step;
        ui.spacing_mut().slider_width = 180.0;
        if named(ui.add(Slider::new(&mut chosen, 0..=last).show_value(false)), WidgetType::Slider, "Step").changed() {
            self.go_to(chosen);
        }
        ui.label(format!("Step {} of {}", self.step + 1, last + 1));
        ui.weak(clipped(&self.explanation.title, 50));
    }

    /// Gives what to light in place of the step's own.
    pub(super) fn show_control(&mut self, ui: &mut Ui) -> Option<Vec<Spot>> {
        let (colours, large) = (Colours::of(ui), |text: String| RichText::new(text).size(16.0));
        let row = ui.horizontal(|ui| match self.explanation.control.as_ref()? {
            Control::Classify(classifier) => {
                ui.label(large("The class of".to_owned()));
                let field = text_field(
                    ui,
                    TextEdit::singleline(&mut self.typed)
                        .hint_text("any word")
                        .font(FontId::proportional(16.0))
                        .desired_width(180.0),
                    "Word to classify",
                );
                let outcome = classifier.classify(&self.typed);
                ui.label(outcome.as_ref().map_or_else(
                    |unknown| large(sentence(&unknown.to_string())).color(colours.bad),
                    |(text, _)| large(clipped(text, 200)),
                ));
                outcome.ok().filter(|_| field.has_focus()).map(|(_, spots)| spots)
            }
            Control::Pump(split) => {
                let slider = named(
                    ui.add(Slider::new(&mut self.times, 0..=12).text("i")),
                    WidgetType::Slider,
                    "Times round the loop",
                );
                let ([u, v, w], verdict) = split.pumped(self.times);
                let gap = if [&u, &v, &w].iter().any(|part| part.contains(' ')) { 5.0 } else { 0.0 };
                let empty = if u.len() + v.len() + w.len() == 0 { "ε" } else { "" };
                let outcome = if verdict == Verdict::Accept {
                    ("   accepted ✓", colours.good)
                } else {
                    ("   rejected ✗", colours.bad)
                };
                let mut job = egui::text::LayoutJob::default();
                for (text, colour) in [
                    ("  uvⁱw = ", colours.ink),
                    (empty, colours.ink),
                    (&u, colours.ink),
                    (&v, colours.lit),
                    (&w, colours.ink),
                    outcome,
                ] {
                    let underline = if colour == colours.lit { Stroke::new(1.5, colour) } else { Stroke::NONE };
                    job.append(
                        text,
                        gap,
                        egui::TextFormat { underline, ..egui::TextFormat::simple(FontId::proportional(16.0), colour) },
                    );
                }
                ui.add(egui::Label::new(job).truncate());
                (slider.hovered() || slider.dragged()).then(|| split.loop_spots.clone())
            }
        });
        row.inner
    }
}

pub(super) fn show_tape(ui: &mut Ui, tape: Option<&Tape>) {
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
            let fill = if tape.lit.contains(&(index as usize)) { colours.wash(colours.lit) } else { colours.paper };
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
        if ui
            .data_mut(|data| std::mem::replace(data.get_temp_mut_or(egui::Id::new("tape head"), isize::MIN), tape.head))
            != tape.head
        {
            ui.scroll_to_rect(head.expand2(vec2(2.0 * width, 0.0)), None);
        }
    });
}

//! The task, the prompt and the reply above the figures, and the review at the end.

use egui::{FontId, Frame, Label, Margin, RichText, ScrollArea, Ui};

use crate::automaton::{clipped, counted};
use crate::explain::listed;
use crate::practice::{Ending, Feedback, Kind, Score, Session};
use crate::ui::theme::Colours;

const LONGEST: usize = 2_500;

/// The prompt and the reply have a fixed height, so that the figures keep still.
pub fn show_task(ui: &mut Ui, session: &Session, size: f32) {
    let task = [session.problem.remark.as_str(), &session.board.task].join(" ");
    ui.add(Label::new(RichText::new(clipped(task.trim(), 600)).size(size - 1.0)).wrap());
    let line = ui.fonts_mut(|fonts| fonts.row_height(&FontId::proportional(size)));
    let height = line * if ui.available_width() < 1_100.0 { 4.0 } else { 3.0 } + 14.0;
    ScrollArea::vertical()
        .min_scrolled_height(height)
        .max_height(height)
        .auto_shrink([false, session.ending.is_some()])
        .show(ui, |ui| {
            let colours = Colours::of(ui);
            let (main, reply) = match (&session.ending, session.selected()) {
                (Some(ending), _) => {
                    (&ending.remark.text, Some((score_text(&session.score, session.problem.kind), colours.accent)))
                }
                (None, Some((_, blank))) => (
                    &blank.prompt.text,
                    session.feedback.as_ref().map(|feedback| match feedback {
                        Feedback::Right(text) => (format!("✓ {text}"), colours.good),
                        Feedback::Mistake(remark) => (format!("✗ {}", remark.text), colours.bad),
                        Feedback::Unchecked(text) => (format!("Not checked. {text}"), colours.muted),
                        Feedback::Hint(remark) => (format!("Hint: {}", remark.text), colours.lit),
                    }),
                ),
                (None, None) => return,
            };
            ui.label(RichText::new(clipped(main, LONGEST)).size(size));
            if let Some((text, colour)) = reply {
                let frame =
                    Frame::new().fill(colours.wash(colour)).corner_radius(4).inner_margin(Margin::symmetric(8, 3));
                let label = frame.show(ui, |ui| ui.label(RichText::new(clipped(&text, LONGEST)).size(size))).inner;
                // Screen readers say it without being asked.
                ui.ctx().accesskit_node_builder(label.id, |node| node.set_live(egui::accesskit::Live::Polite));
            }
        });
}

fn score_text(score: &Score, kind: Kind) -> String {
    // A game can be lost by moves that are all allowed.
    let mistake = if kind.is_game() { "refused move" } else { "mistake" };
    let count = |number, noun| if number == 0 { format!("no {noun}") } else { counted(number, noun) };
    let done = (score.steps_done > 0).then(|| format!("{} done by Nerode", counted(score.steps_done, "step")));
    format!(
        "Finished with {}.",
        listed([count(score.mistakes.len(), mistake), count(score.hints, "hint")].into_iter().chain(done))
    )
}

pub fn has_review(session: &Session) -> bool {
    session.ending.as_ref().is_some_and(|ending| ending.proof.len() + session.score.mistakes.len() > 0)
}

pub fn show_review(ui: &mut Ui, session: &Session, size: f32, height: f32) {
    let Some(Ending { proof, .. }) = &session.ending else { return };
    ScrollArea::vertical().min_scrolled_height(height).max_height(height).auto_shrink([false, true]).show(ui, |ui| {
        for (title, lines) in [("The proof, in outline", proof), ("Your mistakes", &session.score.mistakes)] {
            if !lines.is_empty() {
                ui.weak(title);
            }
            for (number, line) in (1..).zip(lines) {
                ui.label(RichText::new(format!("{number}. {}", clipped(line, LONGEST))).size(size - 1.0));
            }
        }
    });
}

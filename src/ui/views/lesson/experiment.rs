//! What a student can try beside the steps: finding a word's class, or pumping a word.

use egui::text::LayoutJob;
use egui::{FontId, Label, RichText, Slider, Stroke, TextEdit, TextFormat, Ui, WidgetType};

use crate::automaton::{clipped, sentence};
use crate::diagram::Verdict;
use crate::explain::{Classifier, Control, Split, Spot};
use crate::ui::theme::Colours;
use crate::ui::widgets::{named, text_field};

const FONT_SIZE: f32 = 16.0;

pub struct Experiment {
    word_to_classify: String,
    /// The `i` of the pumping lemma.
    repeats: usize,
}

impl Default for Experiment {
    fn default() -> Self {
        Self { word_to_classify: String::new(), repeats: 2 }
    }
}

impl Experiment {
    /// Returns what to light in place of the step's own spots.
    pub fn show(&mut self, ui: &mut Ui, control: &Control) -> Option<Vec<Spot>> {
        let row = ui.horizontal(|ui| match control {
            Control::Classify(classifier) => self.show_classifier(ui, classifier),
            Control::Pump(split) => self.show_pump(ui, split),
        });
        row.inner
    }

    fn show_classifier(&mut self, ui: &mut Ui, classifier: &Classifier) -> Option<Vec<Spot>> {
        ui.label(RichText::new("The class of").size(FONT_SIZE));
        let edit = TextEdit::singleline(&mut self.word_to_classify).hint_text("any word");
        let field = text_field(ui, edit.font(FontId::proportional(FONT_SIZE)).desired_width(180.0), "Word to classify");
        match classifier.classify(&self.word_to_classify) {
            Ok((text, spots)) => {
                ui.label(RichText::new(clipped(&text, 200)).size(FONT_SIZE));
                field.has_focus().then_some(spots)
            }
            Err(unknown) => {
                ui.label(RichText::new(sentence(&unknown.to_string())).size(FONT_SIZE).color(Colours::of(ui).bad));
                None
            }
        }
    }

    fn show_pump(&mut self, ui: &mut Ui, split: &Split) -> Option<Vec<Spot>> {
        let colours = Colours::of(ui);
        let slider = ui.add(Slider::new(&mut self.repeats, 0..=12).text("i"));
        let slider = named(slider, WidgetType::Slider, "Times round the loop");
        let ([u, v, w], verdict) = split.pumped(self.repeats);
        let gap = if [&u, &v, &w].iter().any(|part| part.contains(' ')) { 5.0 } else { 0.0 };
        let empty = if u.len() + v.len() + w.len() == 0 { "ε" } else { "" };
        let outcome = match verdict {
            Verdict::Accept => ("   Accepted", colours.good),
            Verdict::Reject => ("   Rejected", colours.ink),
        };
        let mut job = LayoutJob::default();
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
                TextFormat { underline, ..TextFormat::simple(FontId::proportional(FONT_SIZE), colour) },
            );
        }
        ui.add(Label::new(job).truncate());
        (slider.hovered() || slider.dragged()).then(|| split.loop_spots.clone())
    }
}

//! The buttons and keys that move through the steps, and the buttons that export or practise them.

use egui::{
    Align, Button, Context, FocusDirection, Key, Label, Layout, Modifiers, RichText, Slider, Ui, WidgetType, vec2,
};

use crate::explain::Wants;
use crate::formats::steps::Notation;
use crate::practice::Kind;
use crate::ui::widgets::named;
use crate::workspace::tabs::lesson::{Lesson, LessonCommand};

pub fn command_for_keys(ctx: &Context, lesson: &Lesson) -> Option<LessonCommand> {
    let count = |key| ctx.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key));
    let (back, forward) = (count(Key::ArrowLeft) + count(Key::PageUp), count(Key::ArrowRight) + count(Key::PageDown));
    let command = if count(Key::Home) > 0 {
        LessonCommand::GoTo(0)
    } else if count(Key::End) > 0 {
        LessonCommand::GoTo(lesson.last_index())
    } else if count(Key::Space) > 0 {
        LessonCommand::TogglePlay
    } else if let Some(kind) = lesson.exercise().filter(|_| count(Key::T) > 0) {
        LessonCommand::Try(kind)
    } else if back + forward > 0 {
        LessonCommand::GoTo((lesson.step_index + forward).saturating_sub(back))
    } else {
        return None;
    };
    // The arrow keys step through the lesson, and must not also move the focus among the buttons.
    ctx.memory_mut(|memory| memory.move_focus(FocusDirection::None));
    Some(command)
}

pub fn show(ui: &mut Ui, lesson: &Lesson, mut send: impl FnMut(LessonCommand)) {
    let (step, last) = (lesson.step_index, lesson.last_index());
    for (is_enabled, text, name, target) in [
        (step > 0, "⇤", "First step", 0),
        (step > 0, "← Back", "Back", step.saturating_sub(1)),
        (step < last, "Forward →", "Forward", step + 1),
        (step < last, "⇥", "Last step", last),
    ] {
        if named(ui.add_enabled(is_enabled, Button::new(text)), WidgetType::Button, name).clicked() {
            send(LessonCommand::GoTo(target));
        }
    }
    let play = if lesson.next_step_at.is_some() { "Pause" } else { "Play" };
    if ui.add(Button::new(play).min_size(vec2(56.0, 0.0))).clicked() {
        send(LessonCommand::TogglePlay);
    }
    let mut chosen = step;
    /// What the step's number and the buttons on the right take.
    const REST: f32 = 385.0;
    ui.spacing_mut().slider_width = (ui.available_width() - REST).clamp(40.0, 180.0);
    if named(ui.add(Slider::new(&mut chosen, 0..=last).show_value(false)), WidgetType::Slider, "Step").changed() {
        send(LessonCommand::GoTo(chosen));
    }
    ui.label(format!("Step {} of {}", step + 1, last + 1));

    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        ui.menu_button("Save as", |ui| {
            for notation in Notation::ALL {
                if ui.button(format!("{} file…", notation.title())).clicked() {
                    send(LessonCommand::Save(notation));
                }
            }
        });
        ui.menu_button("Copy as", |ui| {
            for notation in Notation::ALL {
                if ui.button(notation.title()).clicked() {
                    send(LessonCommand::Copy(notation));
                }
            }
        });
        show_let_me_try(ui, lesson, &mut send);
        if ui.available_width() > 200.0 {
            let title = Label::new(RichText::new(&lesson.explanation.title).weak()).truncate();
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(title));
        }
    });
}

/// A lesson that has no exercise of its own offers those that need only its automaton.
fn show_let_me_try(ui: &mut Ui, lesson: &Lesson, send: &mut impl FnMut(LessonCommand)) {
    const TITLE: &str = "Let me try";
    if let Some(kind) = lesson.exercise() {
        if ui.button(TITLE).on_hover_text(format!("{} (T)", kind.title())).clicked() {
            send(LessonCommand::Try(kind));
        }
        return;
    }
    ui.menu_button(TITLE, |ui| {
        for kind in Kind::EXERCISES.into_iter().chain(Kind::GAMES).filter(|kind| kind.wants() == Wants::Nothing) {
            if ui.button(kind.title()).clicked() {
                send(LessonCommand::Try(kind));
            }
        }
    });
}

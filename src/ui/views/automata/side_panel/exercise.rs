//! The current exercise with its feedback, which takes the place of the facts about the language.

use egui::{Button, Color32, Frame, Margin, RichText, Ui};

use crate::automaton::{clipped, sentence};
use crate::homework::AnswerKind;
use crate::ui::theme::Colours;
use crate::ui::widgets::{caution, choice, for_keyboard};
use crate::workspace::homework::{Check, Homework, HomeworkCommand, Outcome};
use crate::workspace::tabs::automaton::Content;
use crate::workspace::{Command, TabId};

pub fn show(ui: &mut Ui, id: TabId, homework: &Homework, own: &Content, commands: &mut Vec<Command>) {
    let (task, slot, index) = (homework.task(), homework.slot(), homework.current);
    let (exercise, mut send) = (&task.exercise, |command| commands.push(Command::Homework(id, command)));
    ui.horizontal_wrapped(|ui| {
        ui.heading(clipped(&exercise.id, 40));
        if !homework.is_built_in() {
            ui.weak(exercise.points.counted());
        }
    });
    ui.label(RichText::new(clipped(exercise.text.trim(), 5_000)).size(15.0));
    ui.label(task.demand());
    if exercise.answer == AnswerKind::Any {
        let mut is_typed = slot.is_typed;
        ui.horizontal(|ui| {
            choice(ui, &mut is_typed, false, "Draw it");
            choice(ui, &mut is_typed, true, "Type an expression");
        });
        if is_typed != slot.is_typed {
            send(HomeworkCommand::SetTyped(is_typed));
        }
        if homework.has_unused_answer(own, index) {
            caution(
                ui,
                if slot.is_typed {
                    "Only this expression counts, and not your drawing."
                } else {
                    "Only this drawing counts, and not your expression."
                },
            );
        }
    }
    if task.given.is_some() && !slot.is_typed && own.is_empty() && ui.button("Start from the given automaton").clicked()
    {
        send(HomeworkCommand::CopyGiven);
    }
    ui.add_space(4.0);
    ui.horizontal(|ui| {
        if ui
            .add(Button::new("Check").fill(ui.visuals().selection.bg_fill))
            .on_hover_text(for_keyboard(ui, "Ctrl+Enter"))
            .clicked()
        {
            send(HomeworkCommand::Check);
        }
        if ui.add_enabled(index + 1 < homework.slots.len(), Button::new("Next")).clicked() {
            send(HomeworkCommand::Show(index + 1));
        }
        if !homework.is_built_in()
            && ui.button("Hand in…").on_hover_text("Writes all your answers to one zip file").clicked()
        {
            send(HomeworkCommand::HandIn);
        }
    });
    if let Some(check) = &slot.check {
        ui.add_space(4.0);
        let is_current = homework.is_checked(own, index);
        if !is_current {
            ui.weak("Before your last change:");
        }
        show_check(ui, id, homework, check, is_current, commands);
    }
}

fn boxed(ui: &mut Ui, colour: Color32, add: impl FnOnce(&mut Ui)) {
    Frame::new().fill(Colours::of(ui).wash(colour)).corner_radius(4).inner_margin(Margin::symmetric(8, 5)).show(
        ui,
        |ui| {
            ui.set_width(ui.available_width());
            add(ui);
        },
    );
}

/// The stages: the kind and size, then the wrong words, and on request the place.
fn show_check(
    ui: &mut Ui,
    id: TabId,
    homework: &Homework,
    check: &Check,
    is_current: bool,
    commands: &mut Vec<Command>,
) {
    let colours = Colours::of(ui);
    let [good, bad] = [colours.good, colours.bad].map(|colour| if is_current { colour } else { colours.muted });
    let say = |ui: &mut Ui, colour, text: String| {
        boxed(ui, colour, |ui| {
            ui.label(text);
        })
    };
    let Outcome { judgement, location, warnings, .. } = match &check.outcome {
        Ok(outcome) => outcome,
        Err(error) => return say(ui, bad, error.sentence()),
    };
    for warning in warnings {
        caution(ui, &sentence(warning));
    }
    let task = homework.task();
    match (&judgement.form, &judgement.words[..]) {
        (Some(fault), _) => say(ui, bad, format!("✗ {}", sentence(fault))),
        (None, []) if task.reference.is_some() => say(ui, good, "✓ Correct.".to_owned()),
        (None, []) if task.can_be_checked() => say(ui, good, "✓ It passes every test word.".to_owned()),
        (None, []) => say(
            ui,
            colours.accent,
            "The kind and size are right. This sheet holds no answers, so the language was not checked.".to_owned(),
        ),
        (None, words) => boxed(ui, bad, |ui| {
            ui.label("✗ The kind of answer is right, but the language is not.");
            if let Some(slip) = &judgement.slip {
                ui.label(sentence(slip));
            }
            for word in words {
                ui.horizontal_wrapped(|ui| {
                    ui.spacing_mut().item_spacing.x = 4.0;
                    ui.label(format!("It wrongly {}", word.wrongly.name()));
                    let text = RichText::new(clipped(&word.shown, 200)).size(15.0);
                    if homework.slot().is_typed {
                        ui.label(text);
                    } else if ui.link(text).on_hover_text("Light its path").clicked() {
                        commands.push(Command::Trace(Some(word.text.clone())));
                    }
                });
            }
            match location {
                Some(location) if check.shows_location => {
                    ui.label(&location.text);
                }
                Some(_) if is_current && ui.button("Where is the mistake?").clicked() => {
                    commands.push(Command::Homework(id, HomeworkCommand::ShowLocation))
                }
                _ => {}
            }
        }),
    }
}

//! The list of a sheet's exercises, and what stands in the middle beside or in place of the canvas.

use egui::{Button, FontId, Frame, Id, Panel, Popup, RichText, ScrollArea, TextEdit, Ui, WidgetType, vec2};

use crate::automaton::clipped;
use crate::ui::theme::Colours;
use crate::ui::views::figures::Figures;
use crate::ui::widgets::{Cursor, focus_field, named, text_field, was_submitted};
use crate::workspace::homework::{Homework, HomeworkCommand, Status};
use crate::workspace::tabs::automaton::Content;
use crate::workspace::{Command, TabId};

#[derive(Default)]
pub struct ExercisesView {
    given: Option<(TabId, Figures)>,
    scrolled_to: Option<(TabId, usize)>,
}

impl ExercisesView {
    pub fn show_list(
        &mut self,
        ui: &mut Ui,
        id: TabId,
        homework: &Homework,
        own: &Content,
        commands: &mut Vec<Command>,
    ) {
        let (colours, tasks) = (Colours::of(ui), &homework.assignment.tasks);
        let count = |wanted: Status| (0..tasks.len()).filter(|&index| homework.status(own, index) == wanted).count();
        ui.add_space(6.0);
        if tasks.iter().any(|task| task.can_be_checked()) {
            ui.weak(format!("{} of {} right", count(Status::Correct), tasks.len()));
        } else {
            ui.weak(format!("{} of {} begun", tasks.len() - count(Status::NotStarted), tasks.len()));
        }
        let is_new = self.scrolled_to.replace((id, homework.current)) != self.scrolled_to;
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            for (index, task) in tasks.iter().enumerate() {
                let (sign, colour, spoken) = match homework.status(own, index) {
                    Status::NotStarted => ("", colours.muted, "not started"),
                    Status::Unchecked => ("…", colours.muted, "not checked"),
                    Status::Wrong => ("✗", colours.bad, "wrong"),
                    Status::Correct => ("✓", colours.good, "right"),
                    Status::Answered => ("●", colours.accent, "answered"),
                };
                let button = Button::selectable(index == homework.current, clipped(&task.exercise.id, 11))
                    .right_text(RichText::new(sign).color(colour));
                let button = ui.add(button.truncate().min_size(vec2(ui.available_width(), 0.0)));
                let button = named(button, WidgetType::Button, &format!("Exercise {}, {spoken}", task.exercise.id));
                if is_new && index == homework.current {
                    button.scroll_to_me(None);
                }
                if button.on_hover_text(format!("{} ({spoken})", clipped(&task.exercise.text, 200))).clicked() {
                    commands.push(Command::Homework(id, HomeworkCommand::Show(index)));
                }
            }
        });
    }

    pub fn show_given(&mut self, ui: &mut Ui, id: TabId, homework: &Homework) {
        if homework.task().given.is_none() {
            return;
        }
        self.given.take_if(|(known, _)| *known != id);
        let (_, figures) = self.given.get_or_insert_with(|| (id, Figures::for_previews(id)));
        let room = ui.available_height();
        let panel = Panel::top("given automaton")
            .frame(Frame::NONE.fill(Colours::of(ui).paper))
            .resizable(true)
            .default_size(room * 0.42)
            .size_range(80.0..=room * 0.75);
        panel.show(ui, |ui| {
            ui.take_available_space();
            if let Some(previews) = homework.given() {
                figures.show_previews(ui, previews);
            }
        });
    }
}

/// `has_keyboard` is false while a dialog is open.
pub fn show_expression(ui: &mut Ui, id: TabId, homework: &Homework, has_keyboard: bool, commands: &mut Vec<Command>) {
    let (field, mut text) = (Id::new(("answer", id, homework.current)), homework.slot().expression.clone());
    if has_keyboard && ui.memory(|memory| memory.focused().is_none()) && !Popup::is_any_open(ui.ctx()) {
        focus_field(ui.ctx(), field, &text, Cursor::AtEnd);
    }
    ui.add_space(12.0);
    ui.label("Your expression");
    let edit = TextEdit::singleline(&mut text).id(field).font(FontId::proportional(20.0)).desired_width(f32::INFINITY);
    let response = text_field(ui, edit, "Your expression");
    ui.horizontal_wrapped(|ui| {
        for sign in ["ε", "∅"] {
            if ui.button(sign).clicked() {
                text.push_str(sign);
            }
        }
        ui.weak("+ or | is union, * repeats, and ^+ repeats at least once.");
    });
    if text != homework.slot().expression {
        commands.push(Command::Homework(id, HomeworkCommand::SetExpression(text)));
    }
    if was_submitted(&response) {
        commands.push(Command::Homework(id, HomeworkCommand::Check));
    }
}

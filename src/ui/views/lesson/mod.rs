//! The page of a lesson, which serves every explanation.

mod controls;
mod experiment;
mod figures;
mod table;
mod tape;

use std::collections::BTreeMap;

use egui::{CentralPanel, Frame, Id, Key, Margin, Panel, RichText, ScrollArea, Ui};

use crate::automaton::clipped;
use crate::ui::canvas::View;
use crate::ui::theme::Colours;
use crate::workspace::tabs::lesson::{Lesson, LessonCommand};
use crate::workspace::{Command, TabId, TabsCommand, Workspace};
use experiment::Experiment;

const MARGIN: Margin = Margin::symmetric(14, 8);

#[derive(Default)]
pub struct LessonViews(BTreeMap<TabId, LessonView>);

struct LessonView {
    figures: Vec<View>,
    experiment: Experiment,
    table_width: f32,
    table_scrolled_to: Option<usize>,
    tape_scrolled_to: Option<isize>,
}

impl LessonViews {
    /// Returns the hint for the status line.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        workspace: &Workspace,
        id: TabId,
        lesson: &Lesson,
        commands: &mut Vec<Command>,
    ) -> &'static str {
        match lesson.next_step_at {
            Some(due) if due <= workspace.now() => commands.push(Command::Lesson(id, LessonCommand::PlayNext)),
            Some(due) => ui.request_repaint_after(due - workspace.now()),
            None => {}
        }
        if workspace.dialog().is_none() && !ui.ctx().text_edit_focused() && !ui.ctx().any_popup_open() {
            if let Some(command) = controls::command_for_keys(ui, lesson) {
                commands.push(Command::Lesson(id, command));
            }
            if ui.input(|input| input.key_pressed(Key::Escape)) {
                commands.push(Command::Tabs(TabsCommand::Close(id)));
            }
        }
        if lesson.is_stale(workspace.tabs().iter()) {
            let warning = "The automaton has been edited since, so these steps are for its earlier version.";
            let frame = Frame::side_top_panel(ui.style()).inner_margin(MARGIN);
            Panel::bottom("stale lesson").frame(frame).show(ui, |ui| ui.colored_label(Colours::of(ui).bad, warning));
        }
        self.0.retain(|&id, _| workspace.tabs().get(id).is_ok());
        self.0.entry(id).or_insert_with(|| LessonView::new(id, lesson)).show(ui, id, lesson, commands);
        "← →: step · Home, End: first and last · Space: play · hover a cell to light its states · Esc: close"
    }
}

impl LessonView {
    fn new(id: TabId, lesson: &Lesson) -> Self {
        Self {
            figures: (0..lesson.scenes.len()).map(|index| View::new(Id::new(("figure", id, index)))).collect(),
            experiment: Experiment::default(),
            table_width: table::room_for_widest(&lesson.explanation),
            table_scrolled_to: None,
            tape_scrolled_to: None,
        }
    }

    fn show(&mut self, ui: &mut Ui, id: TabId, lesson: &Lesson, commands: &mut Vec<Command>) {
        let frame = Frame::side_top_panel(ui.style()).inner_margin(MARGIN);
        Panel::top("step controls").frame(frame).show(ui, |ui| {
            ui.horizontal(|ui| controls::show(ui, lesson, |command| commands.push(Command::Lesson(id, command))));
            // A fixed height keeps the figures still while the sentence changes.
            let sentence = ScrollArea::vertical().id_salt(lesson.step_index).min_scrolled_height(72.0).max_height(72.0);
            sentence.auto_shrink(false).show(ui, |ui| {
                ui.add_space(4.0);
                ui.label(RichText::new(clipped(&lesson.step().sentence, 4_000)).size(18.0));
            });
        });
        let tried = lesson.explanation.control.as_ref().and_then(|control| {
            Panel::bottom("step extras").frame(frame).show(ui, |ui| self.experiment.show(ui, control)).inner
        });
        let width = self.table_width.min(ui.available_width() * 0.55);
        let table = Panel::right(Id::new(("step table", id))).frame(frame).default_size(width).show(ui, |ui| {
            ui.take_available_space();
            table::show(ui, id, lesson, &mut self.table_scrolled_to)
        });
        if lesson.explanation.steps.iter().any(|step| step.tape.is_some()) {
            let show_tape = |ui: &mut Ui| tape::show(ui, lesson.step().tape.as_ref(), &mut self.tape_scrolled_to);
            Panel::top("tape").frame(frame).show(ui, show_tape);
        }
        let pointed_at = table.inner.or(tried);
        let lit = pointed_at.as_ref().unwrap_or(&lesson.step().lit);
        CentralPanel::default().frame(Frame::NONE).show(ui, |ui| figures::show(ui, lesson, &mut self.figures, lit));
    }
}

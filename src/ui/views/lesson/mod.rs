//! The page of a lesson, which serves every explanation.

mod controls;
mod experiment;
mod sentence;
mod table;

use std::collections::BTreeMap;

use egui::{CentralPanel, Context, Frame, Key, Margin, Panel, Popup, Pos2, Ui};

use super::figures::{Emphasis, Figures, Shown};
use super::tape;
use crate::diagram::{Marks, Verdict};
use crate::explain::{Conclusion, Figure, FigureId};
use crate::ui::widgets::{Legend, caution};
use crate::workspace::tabs::Page;
use crate::workspace::tabs::lesson::{Lesson, LessonCommand};
use crate::workspace::{Command, TabId, TabsCommand, WindowShape, Workspace};
use experiment::Experiment;
use table::Measures;

const MARGIN: Margin = Margin::symmetric(14, 8);

#[derive(Default)]
pub struct LessonViews(BTreeMap<TabId, LessonView>);

struct LessonView {
    figures: Figures,
    experiment: Experiment,
    measures: Option<Measures>,
    /// Escape takes the focus from a field before the key can be seen, so this is noted a frame earlier.
    was_typing: bool,
    /// The step that is shown, and where the pointer was when it came, until the pointer moves.
    resting: Option<(usize, Option<Pos2>)>,
    table_scrolled_to: Option<usize>,
    tape_scrolled_to: Option<isize>,
}

impl LessonViews {
    pub fn handle_input(&self, ctx: &Context, workspace: &Workspace, commands: &mut Vec<Command>) {
        let tab = workspace.tabs().front();
        let (Page::Lesson(lesson), Some(view)) = (&tab.page, self.0.get(&tab.id)) else { return };
        if workspace.dialog().is_some() || view.was_typing || Popup::is_any_open(ctx) {
            return;
        }
        commands.extend(controls::command_for_keys(ctx, lesson).map(|command| Command::Lesson(tab.id, command)));
        if ctx.input(|input| input.key_pressed(Key::Escape)) {
            commands.push(Command::Tabs(TabsCommand::Close(tab.id)));
        }
    }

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
        if lesson.is_stale(workspace.tabs().iter()) {
            let warning = "The automaton has been edited since, so these steps are for its earlier version.";
            let frame = Frame::side_top_panel(ui.style()).inner_margin(MARGIN);
            Panel::bottom("stale lesson").frame(frame).show(ui, |ui| caution(ui, warning));
        }
        self.0.retain(|&id, _| workspace.tabs().get(id).is_ok());
        self.0.entry(id).or_insert_with(|| LessonView::new(id, lesson)).show(
            ui,
            id,
            lesson,
            workspace.window(),
            commands,
        );
        "← →: step · Home, End: first and last · Space: play · hover a cell to light its states · Esc: close"
    }
}

impl LessonView {
    fn new(id: TabId, lesson: &Lesson) -> Self {
        Self {
            figures: Figures::new(
                id,
                lesson.explanation.figures.iter().map(|figure| Legend::of(figure.legend().into_iter())),
            ),
            experiment: Experiment::default(),
            measures: None,
            was_typing: false,
            resting: None,
            table_scrolled_to: None,
            tape_scrolled_to: None,
        }
    }

    fn show(&mut self, ui: &mut Ui, id: TabId, lesson: &Lesson, window: WindowShape, commands: &mut Vec<Command>) {
        let frame = Frame::side_top_panel(ui.style()).inner_margin(MARGIN);
        let (sentence_size, table_size) = if window.is_narrow() { (15.0, 13.0) } else { (17.0, 15.0) };
        Panel::top("step controls").frame(frame).show(ui, |ui| {
            ui.horizontal(|ui| controls::show(ui, lesson, |command| commands.push(Command::Lesson(id, command))));
            sentence::show(ui, lesson, sentence_size);
        });
        let tried = lesson.explanation.control.as_ref().and_then(|control| {
            Panel::bottom("step extras").frame(frame).show(ui, |ui| self.experiment.show(ui, control)).inner
        });
        self.measures.take_if(|measures| measures.font_size != table_size);
        let measures = self.measures.get_or_insert_with(|| Measures::of(&lesson.explanation, table_size));
        let table = table::panel(id, lesson, measures, ui.available_size()).frame(frame).show(ui, |ui| {
            ui.take_available_space();
            table::show(ui, id, lesson, measures, &mut self.table_scrolled_to)
        });
        if lesson.explanation.steps.iter().any(|step| step.tape.is_some()) {
            let show_tape = |ui: &mut Ui| tape::show(ui, lesson.step().tape.as_ref(), &mut self.tape_scrolled_to);
            Panel::top("tape").frame(frame).show(ui, show_tape);
        }
        let is_pointing = self.has_pointer_moved(ui, lesson.step_index);
        let pointed_at = table.inner.filter(|_| is_pointing).or(tried);
        let lit = pointed_at.as_ref().unwrap_or(&lesson.step().lit);
        let emphasis = Emphasis { lit, selected: &[], is_pointing };
        CentralPanel::default()
            .frame(Frame::NONE)
            .show(ui, |ui| self.figures.show(ui, &shown_figures(lesson), emphasis));
        self.was_typing = ui.ctx().text_edit_focused();
    }

    /// A pointer that merely rests on a cell must not hide what the step lights.
    fn has_pointer_moved(&mut self, ui: &Ui, step: usize) -> bool {
        let pointer = ui.input(|input| input.pointer.latest_pos());
        self.resting.take_if(|(known, _)| *known != step);
        let (_, rest) = self.resting.get_or_insert((step, pointer));
        rest.take_if(|rest| Some(*rest) != pointer);
        rest.is_none()
    }
}

fn shown_figures(lesson: &Lesson) -> Vec<Shown<'_>> {
    static NO_MARKS: Marks = Marks::new();
    let (explanation, step) = (&lesson.explanation, lesson.step_index);
    let verdicts = match &explanation.conclusion {
        Conclusion::Verdicts(verdicts) if step == lesson.last_index() => &verdicts[..],
        _ => &[],
    };
    let in_step = explanation.figures.iter().enumerate().filter(|(_, figure)| figure.steps.contains(&step));
    in_step
        .map(|(index, Figure { title, appears, .. })| {
            let (id, (scene, version)) = (FigureId(index), lesson.scene_of(index));
            let hidden = appears.iter().filter(|&(_, &since)| since > step).map(|(&item, _)| item).collect();
            let (marks, verdict) =
                (lesson.step().marks.get(&id).unwrap_or(&NO_MARKS), verdicts.get(index).copied().map(Verdict::of));
            Shown { id, title, scene, version: *version, marks, hidden, verdict }
        })
        .collect()
}

//! The page of practice, which serves every exercise and game.

mod controls;
mod messages;
mod table;

use std::collections::BTreeMap;
use std::sync::Arc;

use egui::{CentralPanel, Frame, Margin, Panel, Ui};

use super::figures::{Emphasis, Figures, Shown};
use super::tape;
use crate::explain::FigureId;
use crate::practice::Problem;
use crate::ui::widgets::Legend;
use crate::workspace::tabs::practice::{Practice, PracticeCommand};
use crate::workspace::{Command, TabId, Workspace};
use controls::Controls;
use table::Table;

const MARGIN: Margin = Margin::symmetric(14, 8);

#[derive(Default)]
pub struct PracticeViews(BTreeMap<TabId, PracticeView>);

struct PracticeView {
    problem: Arc<Problem>,
    /// With the number of figures that they were made for.
    figures: Option<(usize, Figures)>,
    controls: Controls,
    table: Table,
    tape_scrolled_to: Option<isize>,
}

impl PracticeViews {
    /// Returns the hint for the status line.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        workspace: &Workspace,
        id: TabId,
        practice: &Practice,
        commands: &mut Vec<Command>,
    ) -> &'static str {
        let problem = &practice.session.problem;
        let is_current = |id: TabId, view: &PracticeView| {
            workspace
                .tabs()
                .get(id)
                .ok()
                .and_then(|tab| tab.practice())
                .is_some_and(|practice| Arc::ptr_eq(&practice.session.problem, &view.problem))
        };
        self.0.retain(|&id, view| is_current(id, view));
        let view = self.0.entry(id).or_insert_with(|| PracticeView {
            problem: problem.clone(),
            figures: None,
            controls: Controls::new(problem.origin),
            table: Table::new(id),
            tape_scrolled_to: None,
        });
        view.show(ui, workspace, id, practice, commands);
        match practice.session.ending {
            Some(_) => "Ctrl+Z: take back the last step · hover a cell to light its states",
            None => {
                "Type, or click states · Enter: check · ↑ ↓: another cell · F8: hint · F9: do this step · Esc: to the buttons"
            }
        }
    }
}

impl PracticeView {
    fn show(
        &mut self,
        ui: &mut Ui,
        workspace: &Workspace,
        id: TabId,
        practice: &Practice,
        commands: &mut Vec<Command>,
    ) {
        let (frame, session) = (Frame::side_top_panel(ui.style()).inner_margin(MARGIN), &practice.session);
        let (text_size, table_size) = if workspace.window().is_narrow() { (14.0, 13.0) } else { (16.0, 15.0) };
        let leaves_table = self.table.is_escaped(ui);
        Panel::top("practice controls").frame(frame).show(ui, |ui| {
            ui.horizontal(|ui| self.controls.show(ui, workspace, id, session, leaves_table, commands));
            messages::show_task(ui, session, text_size);
        });
        let mut send = |command| commands.push(Command::Practice(id, command));
        if messages::has_review(session) {
            let room = ui.available_size();
            // With no figure there is room beside the table.
            let (panel, height) = match session.figures.first() {
                Some(_) => (Panel::bottom("practice review"), room.y * 0.3),
                None => (Panel::right("practice review beside").exact_size(room.x * 0.5), room.y - MARGIN.sum().y),
            };
            panel.frame(frame).resizable(false).show(ui, |ui| messages::show_review(ui, session, text_size, height));
        }
        let shown: Vec<Shown> = session
            .figures
            .iter()
            .zip(practice.drawn())
            .enumerate()
            .map(|(index, (figure, drawn))| Shown {
                id: FigureId(index),
                title: &figure.title,
                scene: &drawn.scene,
                version: drawn.version,
                marks: &figure.marks,
                hidden: figure.hidden.clone(),
                verdict: None,
            })
            .collect();
        self.table.measure(session, table_size);
        let panel = self.table.panel(session, &shown, ui.available_size());
        let has_keyboard = workspace.dialog().is_none();
        let show_table = |ui: &mut Ui| self.table.show(ui, session, has_keyboard, &mut send);
        let Some(panel) = panel else {
            CentralPanel::default().frame(frame).show(ui, show_table);
            return;
        };
        let pointed_at = panel.frame(frame).show(ui, show_table).inner;
        if let Some(tape) = session.board.tape.as_ref().filter(|_| session.ending.is_none()) {
            Panel::top("practice tape")
                .frame(frame)
                .show(ui, |ui| tape::show(ui, Some(tape), &mut self.tape_scrolled_to));
        }
        self.figures.take_if(|(count, _)| *count != session.figures.len());
        let (_, figures) = self.figures.get_or_insert_with(|| {
            // The table lists the states of a figure that is being built.
            let given = session.figures.iter().take(session.problem.automata.len());
            let legends = given.map(|figure| Legend::of(figure.diagram.legend())).chain([Legend::default()]);
            (session.figures.len(), Figures::new(id, legends))
        });
        let emphasis =
            Emphasis { lit: pointed_at.unwrap_or(session.lit()), selected: &session.chosen(), is_pointing: true };
        let clicked =
            CentralPanel::default().frame(Frame::NONE).show(ui, |ui| figures.show(ui, &shown, emphasis)).inner;
        if let Some((figure, state)) = clicked {
            send(PracticeCommand::Click(figure, state));
        }
    }
}

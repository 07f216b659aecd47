//! The one viewer for every explanation.

mod controls;
mod figures;

use std::collections::BTreeSet;

use egui::{Align, CentralPanel, Frame, Id, Key, Layout, Margin, Panel, RichText, Ui};

use crate::automaton::{Budget, Result};
use crate::explain::{Explanation, Spot, Table};
use crate::formats::Extent;
use crate::formats::steps::{self, Notation};
use crate::ui::app::{App, Front};
use crate::ui::dialogs::Pick;
use crate::ui::operate::Snapshot;
use crate::ui::widgets::clipped;
use crate::ui::widgets::grid::{Cell, Grid, Row, Tone, column_width};
use crate::workspace::Command;
use figures::Figures;

const TABLE_FONT_SIZE: f32 = 15.0;
const SECONDS_A_STEP: f64 = 1.8;

pub struct StepViewer {
    explanation: Explanation,
    figures: Figures,
    table_width: f32,
    step: usize,
    /// The step to whose cells the table was last scrolled.
    scrolled_for: Option<usize>,
    /// When the next step is due, while playing.
    next_due: Option<f64>,
    /// What is typed into the field that tells a word's class.
    typed: String,
    /// The `i` of pumping.
    times: usize,
}

impl StepViewer {
    /// Lays the figures out, so it belongs off the window's thread.
    pub fn new(explanation: Explanation, sources: &[Snapshot], budget: &Budget) -> Result<Self> {
        let figures = Figures::new(&explanation, sources, budget)?;
        let table_width = Self::widest_table(&explanation);
        Ok(Self {
            explanation,
            figures,
            table_width,
            step: 0,
            scrolled_for: None,
            next_due: None,
            typed: String::new(),
            times: 2,
        })
    }

    pub fn title(&self) -> &str {
        &self.explanation.title
    }

    fn last(&self) -> usize {
        self.explanation.steps.len() - 1
    }

    fn go_to(&mut self, step: usize) {
        (self.step, self.next_due) = (step.min(self.last()), None);
    }

    fn toggle_play(&mut self, now: f64) {
        if self.next_due.take().is_none() {
            self.step = if self.step == self.last() { 0 } else { self.step + 1 };
            self.next_due = Some(now + SECONDS_A_STEP);
        }
    }

    fn follow_keys(&mut self, ui: &Ui) {
        let keys = [Key::ArrowLeft, Key::ArrowRight, Key::PageUp, Key::PageDown, Key::Home, Key::End, Key::Space];
        let (now, counts) =
            ui.input_mut(|input| (input.time, keys.map(|key| input.count_and_consume_key(egui::Modifiers::NONE, key))));
        match counts {
            [0, 0, 0, 0, 0, 0, 0] => return,
            [.., home, _, _] if home > 0 => self.go_to(0),
            [.., end, _] if end > 0 => self.go_to(usize::MAX),
            [.., space] if space > 0 => self.toggle_play(now),
            [left, right, up, down, ..] => self.go_to((self.step + right + down).saturating_sub(left + up)),
        }
        // The arrow keys step; they do not also walk through the buttons.
        ui.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
    }

    fn play(&mut self, ui: &Ui) {
        let now = ui.input(|input| input.time);
        if self.next_due.is_some_and(|due| now >= due) {
            (self.step, self.next_due) = (self.last().min(self.step + 1), Some(now + SECONDS_A_STEP));
        }
        self.next_due = self.next_due.filter(|_| self.step < self.last());
        self.next_due.into_iter().for_each(|due| ui.request_repaint_after_secs((due - now) as f32));
    }

    fn widths(table: &Table) -> Vec<f32> {
        let longest = |column: usize| {
            table
                .rows
                .iter()
                .filter_map(|row| row.get(column))
                .map(|cell| &cell.text)
                .chain([&table.header[column]])
                .map(|text| text.chars().count())
                .max()
        };
        (0..table.header.len()).map(|column| column_width(longest(column).unwrap_or(0), TABLE_FONT_SIZE)).collect()
    }

    /// Gives what the hovered cell lights.
    fn show_table(&mut self, ui: &mut Ui) -> Option<Vec<Spot>> {
        let table = self.explanation.table(self.explanation.steps[self.step].table?);
        ui.add(egui::Label::new(RichText::new(&table.title).size(15.0)).truncate());
        let is_written = |cell: &&crate::explain::Cell| cell.since <= self.step;
        let rows = table.rows.iter().take_while(|row| row.first().is_some_and(|cell| is_written(&cell))).count();
        let cell_at =
            |place: Cell| if let Row::Body(row) = place.row { table.rows[row].get(place.column) } else { None };
        let cell = |place: Cell| match (place.row, cell_at(place)) {
            (Row::Header, _) => (table.header[place.column].clone(), Tone::Plain),
            (_, None) => (String::new(), Tone::Absent),
            (_, Some(cell)) if !is_written(&cell) => (String::new(), Tone::Plain),
            (_, Some(cell)) => (
                cell.text.clone(),
                if cell.since == self.step && !cell.text.is_empty() { Tone::Lit } else { Tone::Plain },
            ),
        };
        let newest = |(row, cells): (usize, &Vec<crate::explain::Cell>)| {
            cells.iter().position(|cell| cell.since == self.step).map(|column| Cell { row: Row::Body(row), column })
        };
        let scroll_to = (self.scrolled_for.replace(self.step) != Some(self.step))
            .then(|| table.rows.iter().enumerate().rev().find_map(newest))
            .flatten();
        let grid = Grid {
            id: Id::new(("steps", &table.title)),
            widths: &Self::widths(table),
            rows,
            font_size: TABLE_FONT_SIZE,
            scroll_to,
            cell: &cell,
        };
        grid.show(ui)
            .hovered
            .and_then(cell_at)
            .filter(is_written)
            .map(|cell| cell.lit.clone())
            .filter(|lit| !lit.is_empty())
    }

    /// Room for the widest table, so that the figures keep their place from step to step.
    fn widest_table(explanation: &Explanation) -> f32 {
        let tables: BTreeSet<_> = explanation.steps.iter().filter_map(|step| step.table).collect();
        tables
            .into_iter()
            .map(|id| Self::widths(explanation.table(id)).iter().sum::<f32>() + 40.0)
            .fold(300.0, f32::max)
    }
}

impl App {
    pub fn show_steps(&mut self, ui: &mut Ui) {
        let Some(mut viewer) = self.steps.take() else { return self.front = Front::Tabs };
        if self.dialog.is_none() && !ui.ctx().text_edit_focused() && !ui.ctx().any_popup_open() {
            viewer.follow_keys(ui);
            self.queue.extend(
                ui.input(|input| input.key_pressed(Key::Escape))
                    .then_some(Command::Tabs(crate::workspace::TabsCommand::CloseFront)),
            );
        }
        viewer.play(ui);
        let frame = Frame::side_top_panel(ui.style()).inner_margin(Margin::symmetric(14, 8));
        let mut picked = None;
        Panel::top("step controls").frame(frame).show(ui, |ui| {
            ui.horizontal(|ui| {
                viewer.show_transport(ui);
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    self.show_export_buttons(ui, &viewer.explanation)
                });
            });
            let step = &viewer.explanation.steps[viewer.step];
            // A fixed height keeps the figures still while sentences change.
            egui::ScrollArea::vertical()
                .id_salt(viewer.step)
                .min_scrolled_height(72.0)
                .max_height(72.0)
                .auto_shrink(false)
                .show(ui, |ui| {
                    ui.add_space(4.0);
                    ui.label(RichText::new(clipped(&step.sentence, 4_000)).size(18.0));
                });
        });
        if viewer.explanation.control.is_some() {
            Panel::bottom("step extras").frame(frame).show(ui, |ui| picked = viewer.show_control(ui));
        }
        let width = viewer.table_width.min(ui.available_width() * 0.55);
        let table =
            Panel::right(Id::new(("step table", viewer.title()))).frame(frame).default_size(width).show(ui, |ui| {
                ui.take_available_space();
                viewer.show_table(ui)
            });
        if viewer.explanation.steps.iter().any(|step| step.tape.is_some()) {
            Panel::top("tape")
                .frame(frame)
                .show(ui, |ui| controls::show_tape(ui, viewer.explanation.steps[viewer.step].tape.as_ref()));
        }
        let lit = table.inner.or(picked).unwrap_or_else(|| viewer.explanation.steps[viewer.step].lit.clone());
        CentralPanel::default()
            .frame(Frame::NONE)
            .show(ui, |ui| viewer.figures.show(ui, &viewer.explanation, viewer.step, &lit));
        self.steps = Some(viewer);
    }

    fn show_export_buttons(&mut self, ui: &mut Ui, explanation: &Explanation) {
        let title = |notation| if notation == Notation::Markdown { "Markdown" } else { "LaTeX" };
        ui.menu_button("Save as", |ui| {
            for notation in
                Notation::ALL.into_iter().filter(|&notation| ui.button(format!("{} file…", title(notation))).clicked())
            {
                let (text, extension) = (steps::text(explanation, notation, Extent::Document), notation.extension());
                let pick = Pick::Destination {
                    folder: None,
                    name: format!("steps.{extension}"),
                    extension,
                    kind: title(notation),
                };
                self.pick_one(pick, |app, path| {
                    app.write_file(path, String::new(), move |_, out| Ok(out.write_all(text.as_bytes())?))
                });
            }
        });
        ui.menu_button("Copy as", |ui| {
            if let Some(notation) =
                Notation::ALL.into_iter().filter(|&notation| ui.button(title(notation)).clicked()).last()
            {
                self.ctx.copy_text(steps::text(explanation, notation, Extent::Fragment));
                self.say(format!("The steps are on the clipboard as {}.", title(notation)));
            }
        });
    }
}

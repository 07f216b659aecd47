//! The table of marks for a graded folder.

use std::path::Path;

use egui::{CentralPanel, Id, ProgressBar, Ui};

use crate::automaton::{counted, sentence};
use crate::operations::grade::{self, Mark};
use crate::ui::theme::Colours;
use crate::ui::widgets::grid::{Cell, Grid, Row, Tone, column_width};
use crate::workspace::tabs::Tab;
use crate::workspace::tabs::grades::{Grades, GradesCommand, Grading};
use crate::workspace::{Command, TabId, TabsCommand};

/// Each column's title, and its width in characters.
const COLUMNS: [(&str, usize); 7] = [
    ("file", 28),
    ("verdict", 10),
    ("counterexample", 14),
    ("states", 6),
    ("deterministic", 12),
    ("minimal", 7),
    ("message", 44),
];
const FONT_SIZE: f32 = 13.0;

pub fn show(ui: &mut Ui, tab: &Tab, grades: &Grades, commands: &mut Vec<Command>) -> &'static str {
    CentralPanel::default().show(ui, |ui| {
        ui.heading(&tab.title);
        if let Some(warning) = grades.warning {
            ui.colored_label(Colours::of(ui).bad, sentence(warning));
        }
        match &grades.grading {
            Grading::Running(progress) => {
                let (graded, all) = progress.counts();
                let bar = ProgressBar::new(graded as f32 / all.max(1) as f32);
                ui.add(bar.text(format!("{graded} of {all}")).desired_width(420.0));
                ui.request_repaint_after_secs(0.05);
                if ui.button("Cancel").clicked() {
                    commands.push(Command::Tabs(TabsCommand::Close(tab.id)));
                }
            }
            Grading::Done(rows) => show_rows(ui, tab.id, &grades.folder, rows, commands),
            Grading::Failed(error) => {
                ui.colored_label(Colours::of(ui).bad, error.sentence());
            }
        }
    });
    "Click a row to compare that answer with the reference"
}

fn show_rows(ui: &mut Ui, id: TabId, folder: &Path, rows: &[grade::Row], commands: &mut Vec<Command>) {
    let [correct, wrong, unreadable] =
        ["correct", "wrong", "unreadable"].map(|name| rows.iter().filter(|row| row.mark.name() == name).count());
    ui.horizontal(|ui| {
        ui.label(format!("{}: {correct} correct, {wrong} wrong, {unreadable} unreadable", counted(rows.len(), "file")));
        if ui.button("Save as CSV…").clicked() {
            commands.push(Command::Grades(id, GradesCommand::SaveCsv));
        }
        if ui.button("Grade again").clicked() {
            commands.push(Command::Grades(id, GradesCommand::GradeAgain));
        }
    });
    let mut widths = COLUMNS.map(|(_, characters)| column_width(characters, FONT_SIZE));
    widths[6] = (ui.available_width() - 16.0 - widths[..6].iter().sum::<f32>()).max(200.0);
    let cell = |cell: Cell| match cell.row {
        Row::Header => (COLUMNS[cell.column].0.to_owned(), Tone::Plain),
        Row::Body(index) => cell_of(&rows[index], cell.column, folder),
    };
    let grid = Grid {
        id: Id::new(("grades", id)),
        widths: &widths,
        rows: rows.len(),
        lines: 1,
        font_size: FONT_SIZE,
        scroll_to: None,
        cell: &cell,
    };
    if let Some(Cell { row: Row::Body(index), .. }) = grid.show(ui).clicked {
        commands.push(Command::Grades(id, GradesCommand::Compare(index)));
    }
}

fn cell_of(row: &grade::Row, column: usize, folder: &Path) -> (String, Tone) {
    let yes_or_no = |holds: Option<bool>| holds.map_or("", |holds| if holds { "yes" } else { "no" }).to_owned();
    let text = match (column, &row.mark) {
        (0, _) => row.file.strip_prefix(folder).unwrap_or(&row.file).display().to_string(),
        (1, Mark::Correct) => return ("✓ correct".to_owned(), Tone::Good),
        (1, Mark::Wrong(..)) => return ("✗ wrong".to_owned(), Tone::Bad),
        (1, Mark::Unreadable) => return ("unreadable".to_owned(), Tone::Faint),
        (2, Mark::Wrong(word, _)) => if word.is_empty() { "ε" } else { word }.to_owned(),
        (2, _) => String::new(),
        (3, _) => row.shape.map(|shape| shape.states.to_string()).unwrap_or_default(),
        (4, _) => yes_or_no(row.shape.map(|shape| shape.is_deterministic)),
        (5, _) => yes_or_no(row.shape.map(|shape| shape.is_minimal)),
        _ => row.message.clone(),
    };
    (text, Tone::Plain)
}

//! The table of an explanation, filled in as far as the current step.

use std::collections::BTreeSet;

use egui::{Id, Label, RichText, Ui};

use crate::explain::{self, Explanation, Spot, Table};
use crate::ui::widgets::grid::{Cell, Grid, Row, Tone, column_width};
use crate::workspace::TabId;
use crate::workspace::tabs::lesson::Lesson;

const FONT_SIZE: f32 = 15.0;

fn widths(table: &Table) -> Vec<f32> {
    let width = |(column, title): (usize, &String)| {
        let texts = table.rows.iter().filter_map(|row| row.get(column)).map(|cell| &cell.text).chain([title]);
        column_width(texts.map(|text| text.chars().count()).max().unwrap_or(0), FONT_SIZE)
    };
    table.header.iter().enumerate().map(width).collect()
}

/// The room that the widest table needs, so that the figures keep their place from step to step.
pub fn room_for_widest(explanation: &Explanation) -> f32 {
    let tables: BTreeSet<_> = explanation.steps.iter().filter_map(|step| step.table).collect();
    tables.into_iter().map(|id| widths(explanation.table(id)).iter().sum::<f32>() + 40.0).fold(300.0, f32::max)
}

/// Returns what the hovered cell lights. `scrolled_to` is the step to whose cells the table was last scrolled.
pub fn show(ui: &mut Ui, id: TabId, lesson: &Lesson, scrolled_to: &mut Option<usize>) -> Option<Vec<Spot>> {
    let (table, step) = (lesson.explanation.table(lesson.step().table?), lesson.step_index);
    ui.add(Label::new(RichText::new(&table.title).size(FONT_SIZE)).truncate());
    let rows = table.rows.iter().take_while(|row| row.first().is_some_and(|cell| cell.since <= step)).count();
    let content = |cell: Cell| if let Row::Body(row) = cell.row { table.rows[row].get(cell.column) } else { None };
    let cell = |cell: Cell| match (cell.row, content(cell)) {
        (Row::Header, _) => (table.header[cell.column].clone(), Tone::Plain),
        (_, None) => (String::new(), Tone::Absent),
        (_, Some(content)) if content.since > step => (String::new(), Tone::Plain),
        (_, Some(content)) if content.since == step && !content.text.is_empty() => (content.text.clone(), Tone::Lit),
        (_, Some(content)) => (content.text.clone(), Tone::Plain),
    };
    let newest = |(row, cells): (usize, &Vec<explain::Cell>)| {
        cells.iter().position(|cell| cell.since == step).map(|column| Cell { row: Row::Body(row), column })
    };
    let is_new_step = scrolled_to.replace(step) != Some(step);
    let grid = Grid {
        id: Id::new(("steps", id, &table.title)),
        widths: &widths(table),
        rows,
        font_size: FONT_SIZE,
        scroll_to: if is_new_step { table.rows.iter().enumerate().rev().find_map(newest) } else { None },
        cell: &cell,
    };
    let hovered = content(grid.show(ui).hovered?)?;
    (hovered.since <= step && !hovered.lit.is_empty()).then(|| hovered.lit.clone())
}

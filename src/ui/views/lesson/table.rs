//! The table of an explanation, filled in as far as the current step.

use std::collections::{BTreeMap, BTreeSet};

use egui::{Id, Label, RichText, Ui, Vec2, vec2};

use crate::diagram::Verdict;
use crate::diagram::geometry::TextBlock;
use crate::explain::{self, Explanation, Spot, TableId};
use crate::ui::widgets::grid::{Cell, Grid, Row, Tone, row_height};
use crate::workspace::TabId;
use crate::workspace::tabs::lesson::Lesson;

/// The widths of the columns of each table, when no cell is wrapped.
pub struct Measures {
    pub font_size: f32,
    widths: BTreeMap<TableId, Vec<f32>>,
    /// The room that any of the tables fits into, so that the figures keep their place from step to step.
    pub room: Vec2,
}

impl Measures {
    pub fn of(explanation: &Explanation, font_size: f32) -> Self {
        let (mut widths, mut room) = (BTreeMap::new(), vec2(220.0, 0.0));
        for id in explanation.steps.iter().filter_map(|step| step.table).collect::<BTreeSet<_>>() {
            let table = explanation.table(id);
            let width = |(column, title): (usize, &String)| {
                let texts = table.rows.iter().filter_map(|row| row.get(column)).map(|cell| &cell.text).chain([title]);
                (TextBlock::new(texts.cloned().collect(), font_size).size.x + 1.4 * font_size)
                    .max(2.4 * font_size)
                    .ceil()
            };
            let own: Vec<f32> = table.header.iter().enumerate().map(width).collect();
            room = room.max(vec2(own.iter().sum(), (table.rows.len() + 2) as f32 * row_height(font_size, 1)));
            widths.insert(id, own);
        }
        Self { font_size, widths, room }
    }

    /// Narrows the widest columns until the table fits, and says over how many lines their cells are then wrapped.
    fn fitted(&self, table: TableId, room: f32) -> (Vec<f32>, usize) {
        const MOST_LINES: usize = 4;
        let (widths, narrowest) = (&self.widths[&table], 9.0 * self.font_size);
        let widest = widths.iter().copied().fold(0.0, f32::max);
        let mut limit = widest.min(room.max(narrowest));
        while limit > narrowest && widths.iter().map(|width| width.min(limit)).sum::<f32>() > room {
            limit -= self.font_size;
        }
        let padding = 1.4 * self.font_size;
        let lines = if limit < widest { ((widest - padding) * 1.1 / (limit - padding)).ceil() as usize } else { 1 };
        (widths.iter().map(|width| width.min(limit)).collect(), lines.min(MOST_LINES))
    }
}

/// Returns what the hovered cell lights. `scrolled_to` is the step to whose cells the table was last scrolled.
pub fn show(
    ui: &mut Ui,
    id: TabId,
    lesson: &Lesson,
    measures: &Measures,
    scrolled_to: &mut Option<usize>,
) -> Option<Vec<Spot>> {
    let (table, step) = (lesson.explanation.table(lesson.step().table?), lesson.step_index);
    ui.add(Label::new(RichText::new(&table.title).weak()).wrap());
    let (widths, lines) = measures.fitted(lesson.step().table?, ui.available_width() - 12.0);
    let rows = table.rows.iter().take_while(|row| row.first().is_some_and(|cell| cell.since <= step)).count();
    let content = |cell: Cell| if let Row::Body(row) = cell.row { table.rows[row].get(cell.column) } else { None };
    let cell = |cell: Cell| match (cell.row, content(cell)) {
        (Row::Header, _) => (table.header[cell.column].clone(), Tone::Plain),
        (_, None) => (String::new(), Tone::Absent),
        (_, Some(content)) if content.since > step => (String::new(), Tone::Plain),
        (_, Some(content)) if content.text == Verdict::Accept.title() => (content.text.clone(), Tone::Good),
        (_, Some(content)) if content.since == step && !content.text.is_empty() => (content.text.clone(), Tone::Lit),
        (_, Some(content)) => (content.text.clone(), Tone::Plain),
    };
    let newest = |(row, cells): (usize, &Vec<explain::Cell>)| {
        cells.iter().rposition(|cell| cell.since == step).map(|column| Cell { row: Row::Body(row), column })
    };
    let is_new_step = scrolled_to.replace(step) != Some(step);
    let grid = Grid {
        id: Id::new(("steps", id, &table.title)),
        widths: &widths,
        lines,
        rows,
        font_size: measures.font_size,
        scroll_to: if is_new_step { table.rows.iter().enumerate().rev().find_map(newest) } else { None },
        cell: &cell,
    };
    let hovered = content(grid.show(ui).hovered?)?;
    (hovered.since <= step && !hovered.lit.is_empty()).then(|| hovered.lit.clone())
}

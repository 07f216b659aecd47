//! The table of an explanation, filled in as far as the current step.

use std::collections::{BTreeMap, BTreeSet};

use egui::{Id, Label, Panel, RichText, Ui, Vec2, vec2};

use super::MARGIN;
use crate::diagram::Verdict;
use crate::diagram::geometry::TextBlock;
use crate::explain::{self, Explanation, Figure, Spot, TableId};
use crate::ui::canvas::Camera;
use crate::ui::views::figures::TITLE_HEIGHT;
use crate::ui::widgets::grid::{Cell, Grid, Row, Tone, row_height};
use crate::workspace::TabId;
use crate::workspace::tabs::lesson::Lesson;

/// In ems. A column is not wrapped to less than this.
const NARROWEST_COLUMN: f32 = 10.0;

/// The widths of the columns of each table, when no cell is wrapped.
pub struct Measures {
    pub font_size: f32,
    widths: BTreeMap<TableId, Vec<f32>>,
    /// The room that any of the tables fits into, so that the figures keep their place from step to step.
    room: Vec2,
    /// The width that they need when their long cells are wrapped once.
    narrowest: f32,
}

impl Measures {
    pub fn of(explanation: &Explanation, font_size: f32) -> Self {
        let (mut widths, mut room, mut narrowest) = (BTreeMap::new(), vec2(220.0, 0.0), 0.0_f32);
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
            narrowest = narrowest
                .max(own.iter().map(|width| width.min((NARROWEST_COLUMN * font_size).max(width * 0.65))).sum());
            widths.insert(id, own);
        }
        Self { font_size, widths, room, narrowest }
    }

    /// Narrows the widest columns until the table fits, and says over how many lines their cells are then wrapped.
    fn fitted(&self, table: TableId, room: f32) -> (Vec<f32>, usize) {
        const MOST_LINES: usize = 4;
        let (widths, narrowest) = (&self.widths[&table], NARROWEST_COLUMN * self.font_size);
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

/// The table stands beside the figures. A wide one is wrapped or goes below them, if that leaves them much larger.
/// A new width of the window gives a new panel, which forgets how it was dragged.
pub fn panel(tab: TabId, lesson: &Lesson, measures: &Measures, room: Vec2) -> Panel {
    let (id, around) = (Id::new(("step table", tab, room.x as i32)), MARGIN.sum() + vec2(14.0, 0.0));
    let (whole, wrapped) = (measures.room + around, (measures.narrowest + around.x).max(room.x * 0.33));
    let is_lasting = |(figure, _): &(&Figure, _)| figure.steps.contains(&(lesson.last_index() / 2));
    let figures: Vec<Vec2> = lesson
        .explanation
        .figures
        .iter()
        .zip(&lesson.scenes)
        .filter(is_lasting)
        .map(|(_, (scene, _))| scene.bounds().size())
        .collect();
    let stacked = figures.iter().fold(Vec2::ZERO, |all, size| vec2(all.x.max(size.x), all.y + size.y));
    let zoom = |taken: Vec2| {
        Camera::zoom_to_fit(stacked, room - taken - vec2(0.0, TITLE_HEIGHT * figures.len() as f32)).min(0.8)
    };
    let beside = |width: f32| if width <= room.x * 0.6 { zoom(vec2(width, 0.0)) } else { 0.0 };
    let height = whole.y.min(room.y * 0.45);
    let (plain, narrow, below) = (beside(whole.x) * 1.15, beside(wrapped), zoom(vec2(0.0, height)));
    if whole.x <= room.x * 0.35 || plain >= narrow.max(below) {
        Panel::right(id).default_size(whole.x).max_size(room.x * 0.8)
    } else if narrow > below * 1.1 {
        Panel::right(id).default_size(wrapped).max_size(room.x * 0.8)
    } else {
        Panel::bottom(id).resizable(true).default_size(height).max_size(room.y * 0.8)
    }
}

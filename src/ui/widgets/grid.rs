//! A table of any size with a fixed header. Only the cells in view are touched.

use egui::text::LayoutJob;
use egui::{Color32, FontId, Id, Rect, ScrollArea, Sense, Ui, WidgetInfo, WidgetType, pos2, vec2};

use crate::automaton::clipped;
use crate::ui::theme::Colours;
pub use crate::workspace::drawing::table::{Cell, Row};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Tone {
    #[default]
    Plain,
    /// A placeholder in an empty cell.
    Faint,
    Selected,
    Lit,
    Good,
    Bad,
    /// No cell is drawn, as outside a triangular table.
    Absent,
}

pub struct Grid<'a> {
    pub id: Id,
    pub widths: &'a [f32],
    pub rows: usize,
    /// The lines of text in each row. With more than one, long cells are wrapped.
    pub lines: usize,
    pub font_size: f32,
    pub scroll_to: Option<Cell>,
    pub cell: &'a dyn Fn(Cell) -> (String, Tone),
}

#[derive(Default)]
pub struct GridResponse {
    pub hovered: Option<Cell>,
    pub clicked: Option<Cell>,
    /// Where each cell in view is on the screen.
    pub rects: Vec<(Cell, Rect)>,
}

/// The width of a column for texts of up to this many characters.
pub fn column_width(characters: usize, font_size: f32) -> f32 {
    (characters.clamp(2, 44) as f32 * 0.64 + 1.5) * font_size
}

pub fn row_height(font_size: f32, lines: usize) -> f32 {
    (font_size * (0.6 + 1.2 * lines as f32)).round()
}

impl Grid<'_> {
    pub fn show(self, ui: &mut Ui) -> GridResponse {
        let height = row_height(self.font_size, self.lines);
        let lefts: Vec<f32> =
            self.widths.iter().scan(0.0, |left, width| Some(std::mem::replace(left, *left + width))).collect();
        // `f32` cannot place each of a million rows, so a very long table scrolls in proportion.
        let whole = self.rows as f64 * f64::from(height);
        let scrolled = whole.min(4e6);
        let mut response = GridResponse::default();
        ScrollArea::both().id_salt(self.id).auto_shrink(false).show_viewport(ui, |ui, viewport| {
            ui.set_min_size(vec2(self.widths.iter().sum(), scrolled as f32 + height));
            let room = f64::from(viewport.height() - height);
            let stretch = if whole > scrolled { (whole - room) / (scrolled - room) } else { 1.0 };
            let (origin, top) = (ui.min_rect().min, f64::from(viewport.top().max(0.0)) * stretch);
            if let Some(place) = self.scroll_to.filter(|place| place.column < lefts.len()) {
                let y = if let Row::Body(row) = place.row {
                    (row as f64 * f64::from(height) / stretch) as f32
                } else {
                    viewport.top()
                };
                ui.scroll_to_rect(
                    Rect::from_min_size(
                        origin + vec2(lefts[place.column], y),
                        vec2(self.widths[place.column].min(viewport.width()), 2.0 * height),
                    ),
                    None,
                );
            }
            let first = (top / f64::from(height)) as usize;
            let body = (first..self.rows.min(first + 2 + (viewport.height() / height) as usize))
                .map(|row| (Row::Body(row), height + (row as f64 * f64::from(height) - top) as f32));
            let columns = (0..lefts.len()).filter(|&column| {
                lefts[column] + self.widths[column] > viewport.left() && lefts[column] < viewport.right()
            });
            // The header comes last, to cover the row that scrolls under it.
            for (row, y) in body.chain([(Row::Header, 0.0)]) {
                for column in columns.clone() {
                    let rect = Rect::from_min_size(
                        pos2(origin.x + lefts[column], origin.y + viewport.top() + y),
                        vec2(self.widths[column], height),
                    );
                    self.show_cell(ui, Cell { row, column }, rect, &mut response);
                }
            }
        });
        response
    }

    fn show_cell(&self, ui: &Ui, place: Cell, rect: Rect, response: &mut GridResponse) {
        let ((text, tone), colours) = ((self.cell)(place), Colours::of(ui));
        if tone == Tone::Absent {
            return;
        }
        let button = ui.interact(rect, self.id.with(place), Sense::click());
        let row = if let Row::Body(row) = place.row { format!("Row {}", row + 1) } else { "Header".to_owned() };
        button.widget_info(|| {
            WidgetInfo::labeled(WidgetType::Button, true, format!("{row}, column {}: {text}", place.column + 1))
        });
        let ground =
            if place.row == Row::Header { colours.panel.lerp_to_gamma(colours.ink, 0.06) } else { colours.paper };
        let (fill, ink): (Color32, Color32) = match tone {
            Tone::Selected => (colours.wash(colours.accent), colours.ink),
            Tone::Lit => (colours.highlight, colours.ink),
            Tone::Good => (ground, colours.good),
            Tone::Bad => (ground, colours.bad),
            Tone::Faint => (ground, colours.muted),
            Tone::Plain | Tone::Absent => (ground, colours.ink),
        };
        let is_pointed_at = button.hovered() || button.has_focus();
        let line = if is_pointed_at {
            egui::Stroke::new(1.5, colours.accent)
        } else {
            egui::Stroke::new(0.5, colours.muted.gamma_multiply(0.5))
        };
        ui.painter().rect(rect, 0.0, fill, line, egui::StrokeKind::Inside);
        let inner = rect.shrink2(vec2(self.font_size * 0.55, 0.0));
        let mut job = LayoutJob::simple(clipped(&text, 600), FontId::proportional(self.font_size), ink, inner.width());
        (job.wrap.max_rows, job.wrap.break_anywhere) = (self.lines, self.lines == 1);
        let written = ui.painter().layout_job(job);
        let is_cut = written.elided;
        ui.painter().galley(inner.left_center() - vec2(0.0, written.size().y / 2.0), written, ink);
        response.hovered = response.hovered.or(is_pointed_at.then_some(place));
        response.clicked = response.clicked.or(button.clicked().then_some(place));
        response.rects.push((place, rect));
        if is_cut {
            button.on_hover_text(clipped(&text, 3_000));
        }
    }
}

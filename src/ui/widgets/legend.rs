//! The legend beside a diagram, which says what its short names stand for.

use egui::{Align, Label, Layout, Rect, RichText, ScrollArea, Sense, Ui, UiBuilder, Vec2, vec2};

use crate::automaton::{clipped, thousands};
use crate::diagram::geometry::TextBlock;
use crate::diagram::{Key, LegendEntry};
use crate::ui::theme::{self, Colours};

const FONT_SIZE: f32 = 14.0;
const ROW_HEIGHT: f32 = 21.0;
const MARGIN: f32 = 10.0;
const COLUMN_GAP: f32 = 20.0;

#[derive(Default)]
pub struct Legend {
    rows: Vec<(Key, String)>,
    left_out: usize,
    /// The width of the longest row.
    width: f32,
}

impl Legend {
    pub fn of(mut entries: impl Iterator<Item = LegendEntry>) -> Self {
        const MOST_ROWS: usize = 200;
        let rows: Vec<_> =
            entries.by_ref().take(MOST_ROWS).map(|entry| (entry.key, clipped(&entry.to_string(), 400))).collect();
        let width = TextBlock::new(rows.iter().map(|(_, text)| text.clone()).collect(), FONT_SIZE).size.x + 4.0;
        Self { rows, left_out: entries.count(), width }
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// The room for the diagram and that for the legend, which goes to its right or below it, whichever
    /// leaves it the larger `zoom`.
    pub fn share(&self, whole: Rect, zoom: impl Fn(Vec2) -> f32) -> [Rect; 2] {
        if self.is_empty() {
            return [whole, Rect::NOTHING];
        }
        let width = (self.width + 3.0 * MARGIN).min(whole.width() * 0.45);
        let beside: [Rect; 2] = whole.split_left_right_at_x((whole.right() - width).round()).into();
        let rows = self.rows.len().div_ceil(self.columns(whole.width()));
        let height = (rows as f32 * ROW_HEIGHT + MARGIN).min(whole.height() * 0.4);
        let below: [Rect; 2] = whole.split_top_bottom_at_y((whole.bottom() - height).round()).into();
        // A legend that must be scrolled or wrapped is worth less than a somewhat smaller diagram.
        let score = |[diagram, legend]: [Rect; 2]| {
            let lines = self.rows.len().div_ceil(self.columns(legend.width())) as f32
                * (self.width / (legend.width() - 2.0 * MARGIN)).ceil();
            zoom(diagram.size()) * (legend.height() / (lines * ROW_HEIGHT)).clamp(0.5, 1.0)
        };
        if score(below) > score(beside) { below } else { beside }
    }

    /// The zoom that is left for the diagram when both share this room.
    pub fn zoom_beside(&self, room: Vec2, zoom: impl Fn(Vec2) -> f32) -> f32 {
        zoom(self.share(Rect::from_min_size(Default::default(), room), &zoom)[0].size())
    }

    fn columns(&self, width: f32) -> usize {
        (((width - 2.0 * MARGIN + COLUMN_GAP) / (self.width + COLUMN_GAP)) as usize).clamp(1, self.rows.len().max(1))
    }

    /// Returns the state whose row is pointed at.
    pub fn show(&self, ui: &mut Ui, rect: Rect, is_lit: impl Fn(Key) -> bool) -> Option<Key> {
        if self.is_empty() {
            return None;
        }
        let (colours, lettering, mut hovered) = (Colours::of(ui), theme::lettering(ui.ctx()), None);
        ui.painter().rect_filled(rect, 0.0, colours.paper);
        let rows = self.rows.len().div_ceil(self.columns(rect.width()));
        let columns = self.rows.len().div_ceil(rows) as f32;
        let wanted = vec2(columns * (self.width + COLUMN_GAP) - COLUMN_GAP + MARGIN, rows as f32 * ROW_HEIGHT);
        let room = rect.shrink2(vec2(MARGIN, MARGIN / 2.0));
        let is_wrapped = self.width > room.width();
        let area = if is_wrapped { room } else { Rect::from_center_size(room.center(), wanted.min(room.size())) };
        let mut ui =
            ui.new_child(UiBuilder::new().id_salt(("legend", rect.min.x as i32, rect.min.y as i32)).max_rect(area));
        ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(&mut ui, |ui| {
            ui.spacing_mut().item_spacing = vec2(COLUMN_GAP, ROW_HEIGHT - 17.0);
            ui.horizontal_top(|ui| {
                for column in self.rows.chunks(rows) {
                    ui.allocate_ui_with_layout(
                        vec2(self.width.min(ui.available_width()), 0.0),
                        Layout::top_down(Align::Min),
                        |ui| {
                            for (key, text) in column {
                                let text = RichText::new(lettering.apply(text)).size(FONT_SIZE);
                                let text = if is_lit(*key) { text.background_color(colours.highlight) } else { text };
                                if ui.add(Label::new(text).wrap().sense(Sense::hover())).hovered() {
                                    hovered = Some(*key);
                                }
                            }
                        },
                    );
                }
            });
            if self.left_out > 0 {
                ui.weak(format!("Point at a state for the other {}.", thousands(self.left_out)));
            }
        });
        hovered
    }
}

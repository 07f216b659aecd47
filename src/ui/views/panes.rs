//! The middle of the window: one tab or two, with the table, the strip and the side panel.

use std::collections::BTreeSet;

use egui::{Align2, CentralPanel, FontId, Frame, Panel, Rect, Stroke, Ui, UiBuilder, vec2};

use crate::algorithms::Side;
use crate::diagram::{Item, Marks, Verdict};
use crate::ui::app::App;
use crate::ui::canvas::Highlights;
use crate::ui::tab::TabId;
use crate::ui::theme::Colours;
use crate::ui::widgets::clipped;

const HEADER_HEIGHT: f32 = 26.0;

impl App {
    pub fn shown_tabs(&self) -> Vec<TabId> {
        self.pair().map_or(vec![self.active], Vec::from)
    }

    /// Lights the path of a word in the tabs that are in view.
    pub fn trace(&mut self, word: String) {
        self.tabs.iter_mut().for_each(|tab| tab.spotlight.clear());
        self.settings.shows_side_panel = true;
        self.traced_word = Some(word);
    }

    pub fn hint(&self) -> &'static str {
        let mut canvases = self.shown_tabs().into_iter().filter_map(|id| self.find(id)).map(|tab| &tab.canvas);
        match canvases.find(|canvas| canvas.is_pointed_at()) {
            _ if self.tab().table.is_typing() => {
                "Type a state, a set such as p,q, or - for none; → or -> marks initial and * final · Tab, Enter: next cell · Esc: done"
            }
            Some(canvas) if !self.tab().canvas.is_typing() && !self.tab().canvas.is_aiming() => canvas.hint(),
            _ if self.tab().bulk.is_some() => {
                "This automaton is too large to draw, but it can be asked about, transformed and saved"
            }
            _ => self.tab().canvas.hint(),
        }
    }

    pub fn show_tabs(&mut self, ui: &mut Ui) {
        if self.dialog.is_none() && ui.input(|input| input.key_pressed(egui::Key::Escape)) {
            self.traced_word = None;
        }
        self.sync_analyses();
        if self.settings.shows_side_panel {
            Panel::right("side panel")
                .default_size(264.0)
                .size_range(210.0..=520.0)
                .show(ui, |ui| self.show_side_panel(ui));
        }
        if self.pair().is_some() {
            Panel::bottom("strip").show(ui, |ui| self.show_strip(ui));
        }
        let (active, shows_table) = (self.active, self.settings.shows_table);
        self.tabs.iter_mut().for_each(|tab| tab.table.start_frame(shows_table && tab.id == active));
        if self.settings.shows_table && self.tab().bulk.is_none() {
            Panel::bottom("table")
                .resizable(true)
                .default_size(270.0)
                .min_size(110.0)
                .show(ui, |ui| self.tab_mut().show_table(ui));
        }
        CentralPanel::default().frame(Frame::NONE).show(ui, |ui| {
            let whole = ui.max_rect();
            match self.pair() {
                None => self.show_pane(ui, self.active, whole, None),
                Some(pair) => {
                    let (left, right) = self.split(whole, pair);
                    self.show_pane(ui, pair[0], left, Some(Side::First));
                    self.show_pane(ui, pair[1], right, Some(Side::Second));
                    ui.painter().rect_stroke(
                        right,
                        0.0,
                        ui.visuals().widgets.noninteractive.bg_stroke,
                        egui::StrokeKind::Outside,
                    );
                }
            }
        });
        self.sync_analyses();
    }

    fn sync_analyses(&mut self) {
        let (executor, word, max_states) =
            (self.platform.executor.clone(), self.traced_word.clone(), self.settings.max_states);
        for id in self.shown_tabs() {
            self.find_mut(id).into_iter().for_each(|tab| tab.follow_analysis(&*executor, word.as_deref(), max_states));
        }
        self.follow_comparison();
    }

    /// The wider drawing gets the wider pane, decided once for each pair so that edits move nothing.
    fn split(&self, whole: Rect, pair: [TabId; 2]) -> (Rect, Rect) {
        let width = |id: TabId| {
            let places: Vec<_> = self
                .find(id)
                .into_iter()
                .flat_map(|tab| tab.diagram().states.values())
                .filter_map(|state| state.place)
                .collect();
            Rect::from_points(&places).width().max(0.0) + 160.0
        };
        let share = self.ctx.data_mut(|data| {
            *data.get_temp_mut_or_insert_with(egui::Id::new(("split", pair)), || {
                width(pair[0]) / (width(pair[0]) + width(pair[1]))
            })
        });
        whole.split_left_right_at_x((whole.left() + whole.width() * share.clamp(0.35, 0.65)).round())
    }

    fn show_pane(&mut self, ui: &mut Ui, id: TabId, mut rect: Rect, side: Option<Side>) {
        if side.is_some() {
            let header;
            (header, rect) = rect.split_top_bottom_at_y(rect.top() + HEADER_HEIGHT);
            self.paint_header(ui, id, header);
        }
        let (comparison, no_marks) = (self.comparison().cloned(), Marks::new());
        let marks =
            comparison.as_ref().zip(side).map_or(&no_marks, |(comparison, side)| &comparison.marks[side.index()]);
        let mut lit: BTreeSet<Item> = side.map(|side| self.counterparts(side)).unwrap_or_default();
        let (word, mut commands) = (self.traced_word.clone(), Vec::new());
        let executor = self.platform.executor.clone();
        let Some(tab) = self.find_mut(id) else { return };
        lit.extend(
            tab.spotlight
                .iter()
                .chain(word.and_then(|word| tab.trace_of(&word)).into_iter().flat_map(|trace| &trace.items))
                .chain(&tab.table.lit),
        );
        let mut ui = ui.new_child(UiBuilder::new().id_salt(id).max_rect(rect));
        ui.set_clip_rect(rect);
        let hovered = tab.canvas.hovered();
        let is_pressed = if tab.bulk.is_some() {
            ui.painter().rect_filled(rect, 0.0, Colours::of(&ui).panel);
            Frame::central_panel(ui.style()).show(&mut ui, |ui| tab.show_table(ui));
            tab.show_notice(&mut ui, rect, &mut commands);
            ui.rect_contains_pointer(rect) && ui.input(|input| input.pointer.any_pressed())
        } else {
            tab.show_canvas(&mut ui, &*executor, rect, &Highlights { lit: &lit, marks }, &mut commands)
        };
        if side.is_some() && hovered != tab.canvas.hovered() {
            // The other pane may have been drawn already.
            ui.request_repaint();
        }
        self.queue.extend(commands);
        if is_pressed {
            self.focus(id);
        }
    }

    fn paint_header(&self, ui: &Ui, id: TabId, rect: Rect) {
        let Some(tab) = self.find(id) else { return };
        let (colours, painter, font) = (Colours::of(ui), ui.painter_at(rect), FontId::proportional(13.0));
        painter.rect_filled(rect, 0.0, colours.panel);
        let trace = self.traced_word.as_ref().and_then(|word| tab.trace_of(word));
        let verdict = trace.map(|trace| {
            if trace.verdict == Ok(Verdict::Accept) {
                ("accepts ✓", colours.good)
            } else {
                ("rejects ✗", colours.bad)
            }
        });
        let stale = self.is_stale(tab).then_some(("stale", colours.bad));
        verdict.or(stale).map(|(text, colour)| {
            painter.text(rect.right_center() - vec2(10.0, 0.0), Align2::RIGHT_CENTER, text, font.clone(), colour)
        });
        let title = clipped(&tab.title, ((rect.width() - 100.0) / 7.5).max(4.0) as usize);
        painter.text(
            rect.left_center() + vec2(10.0, 0.0),
            Align2::LEFT_CENTER,
            title,
            font,
            if id == self.active { colours.ink } else { ui.visuals().weak_text_color() },
        );
        if id == self.active {
            painter.hline(rect.x_range(), rect.bottom() - 1.0, Stroke::new(2.0, colours.accent));
        }
    }
}

//! The middle of the window: one tab or two, with the table, the strip and the side panel.

use std::collections::BTreeSet;

use egui::{Align2, CentralPanel, FontId, Frame, Panel, Rect, Stroke, Ui, UiBuilder, vec2};

use super::table;
use crate::algorithms::Side;
use crate::diagram::{Item, Marks, Verdict};
use crate::ui::app::App;
use crate::ui::canvas::{DrawnTab, Highlights};
use crate::ui::tab::{Tab, TabId};
use crate::ui::theme::Colours;
use crate::ui::widgets::clipped;
use crate::workspace::Command;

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
        let hint = |tab: &Tab| match DrawnTab::new(tab.id, tab) {
            Some(drawn) => tab.canvas.hint(drawn),
            None => "This automaton is too large to draw, but it can be asked about, transformed and saved",
        };
        let mut shown = self.shown_tabs().into_iter().filter_map(|id| self.find(id));
        match shown.find(|tab| tab.canvas.is_pointed_at()) {
            _ if table::typed_cell(self.tab()).is_some() => table::TYPING_HINT,
            Some(tab) if self.tab().typing().is_none() && !self.tab().canvas.is_aiming() => hint(tab),
            _ => hint(self.tab()),
        }
    }

    pub fn handle_gestures(&mut self) {
        let (ctx, mut commands) = (self.ctx.clone(), Vec::new());
        if self.dialog.is_none() && ctx.input(|input| input.key_pressed(egui::Key::Escape)) {
            commands.push(Command::Trace(None));
        }
        for id in self.shown_tabs() {
            if let Some(tab) = self.find_mut(id)
                && let Some(drawn) = DrawnTab::new(id, &tab.automaton)
            {
                tab.canvas.handle_input(&ctx, drawn, &mut commands);
            }
        }
        for command in commands {
            self.execute(command);
        }
        self.handle_requests();
    }

    fn show_side_panel(&mut self, ui: &mut Ui) {
        egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Wrap);
            ui.add_space(6.0);
            self.show_answer(ui);
            let tab = &self.tabs[self.active_index()];
            self.side_panel.show(ui, tab.id, tab, self.traced_word.as_deref(), &mut self.queue);
        });
    }

    pub fn show_tabs(&mut self, ui: &mut Ui) {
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
        self.tabs.iter_mut().for_each(|tab| tab.table.hovered.clear());
        if self.settings.shows_table && self.tab().drawing().is_some() {
            Panel::bottom("table").resizable(true).default_size(270.0).min_size(110.0).show(ui, |ui| {
                let index = self.active_index();
                let tab = &mut self.tabs[index];
                tab.table.show(ui, tab.id, &tab.automaton, &mut self.queue)
            });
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
        let now = self.now();
        let (executor, word, max_states) =
            (self.platform.executor.clone(), self.traced_word.clone(), self.settings.max_states);
        for id in self.shown_tabs() {
            self.find_mut(id).into_iter().for_each(|tab| tab.sync(&*executor, now, max_states, word.as_deref()));
        }
        self.follow_comparison();
    }

    /// The wider drawing gets the wider pane, decided once for each pair so that edits move nothing.
    fn split(&self, whole: Rect, pair: [TabId; 2]) -> (Rect, Rect) {
        let width = |id: TabId| {
            let places: Vec<_> = self
                .find(id)
                .into_iter()
                .filter_map(|tab| tab.diagram())
                .flat_map(|diagram| diagram.states.values())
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
        let Some(tab) = self.find_mut(id) else { return };
        lit.extend(
            tab.spotlight
                .iter()
                .chain(word.and_then(|word| tab.trace_of(&word)).into_iter().flat_map(|trace| &trace.items))
                .chain(&tab.table.hovered),
        );
        let mut ui = ui.new_child(UiBuilder::new().id_salt(id).max_rect(rect));
        ui.set_clip_rect(rect);
        match DrawnTab::new(id, &tab.automaton) {
            Some(drawn) => tab.canvas.show(&mut ui, drawn, &tab.title, &Highlights { lit: &lit, marks }, &mut commands),
            None => {
                ui.painter().rect_filled(rect, 0.0, Colours::of(&ui).panel);
                Frame::central_panel(ui.style())
                    .show(&mut ui, |ui| tab.table.show(ui, id, &tab.automaton, &mut commands));
                if ui.rect_contains_pointer(rect) && ui.input(|input| input.pointer.any_pressed()) {
                    commands.push(Command::Tabs(crate::workspace::TabsCommand::Focus(id)));
                }
            }
        }
        if let Some(notice) = &tab.notice {
            super::notice::show(&ui, id, notice, &mut commands);
        }
        self.queue.extend(commands);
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

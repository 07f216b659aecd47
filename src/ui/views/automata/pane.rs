//! One automaton in the middle of the window: its canvas, or its table if it is too large to draw.

use egui::{Align2, Context, FontId, Frame, Rect, Stroke, Ui, vec2};

use super::notice;
use super::table::{self, TableView};
use crate::automaton::clipped;
use crate::diagram::{Item, Verdict};
use crate::ui::canvas::{Canvas, DrawnTab, Highlights};
use crate::ui::theme::Colours;
use crate::workspace::tabs::Tabs;
use crate::workspace::tabs::automaton::{Automaton, Content};
use crate::workspace::{Command, TabId, TabsCommand, ViewRequest};

/// The views of one tab.
pub struct Pane {
    pub canvas: Canvas,
    pub table: TableView,
}

impl Pane {
    pub fn new(id: TabId, automaton: &Automaton) -> Self {
        Self { canvas: Canvas::new(id, automaton), table: TableView::default() }
    }

    pub fn handle_request(
        &mut self,
        ctx: &Context,
        id: TabId,
        automaton: &Automaton,
        request: ViewRequest,
        commands: &mut Vec<Command>,
    ) {
        self.table.handle_request(request);
        if let Some(tab) = DrawnTab::new(id, automaton) {
            self.canvas.handle_request(ctx, tab, request, commands);
        }
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        id: TabId,
        title: &str,
        automaton: &Automaton,
        highlights: &Highlights,
        commands: &mut Vec<Command>,
    ) {
        match &automaton.content {
            Content::Drawing(drawing) => {
                self.canvas.show(ui, DrawnTab { id, automaton, drawing }, title, highlights, commands);
            }
            Content::TooLarge(_) => {
                let rect = ui.max_rect();
                ui.painter().rect_filled(rect, 0.0, Colours::of(ui).panel);
                Frame::central_panel(ui.style()).show(ui, |ui| self.table.show(ui, id, automaton, commands));
                if ui.rect_contains_pointer(rect) && ui.input(|input| input.pointer.any_pressed()) {
                    commands.push(Command::Tabs(TabsCommand::Focus(id)));
                }
            }
        }
        if let Some(notice) = &automaton.notice {
            let scene = automaton.drawing().map(|drawing| &drawing.stage().scene);
            let item = notice.about.and_then(|item| match item {
                Item::Arrow(ends) => scene?.arrows.get(&ends).map(|arrow| arrow.bounds()),
                Item::State(_) | Item::Note(_) => scene?.bounds_of(item),
            });
            notice::show(ui, id, notice, item.map(|item| self.canvas.view.camera.screen_rect(item)), commands);
        }
    }

    pub fn hint(&self, id: TabId, automaton: &Automaton) -> &'static str {
        match &automaton.content {
            Content::Drawing(_) if let Some((cell, _)) = table::typed_cell(automaton) => table::typing_hint(cell),
            Content::Drawing(drawing) => self.canvas.hint(DrawnTab { id, automaton, drawing }),
            Content::TooLarge(_) => {
                "This automaton is too large to draw, but it can be asked about, transformed and saved"
            }
        }
    }
}

/// Paints the title over one side of a comparison, and returns the room that is left below it.
pub fn show_header(ui: &Ui, tabs: &Tabs, id: TabId, automaton: &Automaton, pane: Rect) -> Rect {
    const HEIGHT: f32 = 26.0;
    let (rect, rest) = pane.split_top_bottom_at_y(pane.top() + HEIGHT);
    let (colours, painter, font) = (Colours::of(ui), ui.painter_at(rect), FontId::proportional(13.0));
    painter.rect_filled(rect, 0.0, colours.panel);
    let remark = match tabs.traced_word().and_then(|word| automaton.trace_of(word)) {
        Some(trace) if trace.verdict == Ok(Verdict::Accept) => Some(("accepts ✓", colours.good)),
        Some(_) => Some(("rejects ✗", colours.bad)),
        None => tabs.is_stale(automaton).then_some(("stale", colours.bad)),
    };
    if let Some((text, colour)) = remark {
        painter.text(rect.right_center() - vec2(10.0, 0.0), Align2::RIGHT_CENTER, text, font.clone(), colour);
    }
    let is_active = id == tabs.active();
    let title = clipped(tabs.title(id), ((rect.width() - 100.0) / 7.5).max(4.0) as usize);
    let ink = if is_active { colours.ink } else { ui.visuals().weak_text_color() };
    painter.text(rect.left_center() + vec2(10.0, 0.0), Align2::LEFT_CENTER, title, font, ink);
    if is_active {
        painter.hline(rect.x_range(), rect.bottom() - 1.0, Stroke::new(2.0, colours.accent));
    }
    rest
}

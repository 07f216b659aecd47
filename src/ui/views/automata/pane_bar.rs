//! The top edge of a pane: its title in a comparison, and the switches for the trap and the names.

use egui::{Align, Label, Layout, Rect, RichText, Stroke, Ui, UiBuilder, vec2};

use crate::diagram::TrapView;
use crate::ui::theme::Colours;
use crate::ui::widgets::verdict_text;
use crate::workspace::drawing::Edit;
use crate::workspace::tabs::Tabs;
use crate::workspace::tabs::automaton::Automaton;
use crate::workspace::{Command, TabId, TabsCommand, analysis};

pub const HEIGHT: f32 = 26.0;

fn row(ui: &mut Ui, id: TabId, rect: Rect) -> Ui {
    let builder = UiBuilder::new().id_salt(("pane bar", id)).max_rect(rect.shrink2(vec2(10.0, 0.0)));
    ui.new_child(builder.layout(Layout::right_to_left(Align::Center)))
}

/// Shows the bar of one side of a comparison, and returns the room that is left below it.
pub fn show_with_title(
    ui: &mut Ui,
    tabs: &Tabs,
    id: TabId,
    automaton: &Automaton,
    pane: Rect,
    commands: &mut Vec<Command>,
) -> Rect {
    let ((rect, rest), colours) = (pane.split_top_bottom_at_y(pane.top() + HEIGHT), Colours::of(ui));
    let (is_active, mut ui) = (id == tabs.active(), row(ui, id, rect));
    ui.painter().rect_filled(rect, 0.0, colours.panel);
    if is_active {
        ui.painter().hline(rect.x_range(), rect.bottom() - 1.0, Stroke::new(2.0, colours.accent));
    }
    show_switches(&mut ui, id, automaton, commands);
    if let Some(trace) = tabs.traced_word().and_then(|word| automaton.trace_of(word)) {
        ui.label(verdict_text(&ui, analysis::verdict(&trace.verdict)));
    } else if tabs.is_stale(automaton) {
        ui.label(RichText::new(" out of date ").background_color(colours.note));
    }
    let title = RichText::new(tabs.title(id));
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
        ui.add(Label::new(if is_active { title } else { title.weak() }).truncate())
    });
    rest
}

/// Shows the switches of a lone pane over its top right corner.
pub fn show_over(ui: &mut Ui, id: TabId, automaton: &Automaton, pane: Rect, commands: &mut Vec<Command>) {
    let (rect, _) = pane.split_top_bottom_at_y(pane.top() + HEIGHT + 4.0);
    show_switches(&mut row(ui, id, rect), id, automaton, commands);
}

fn show_switches(ui: &mut Ui, id: TabId, automaton: &Automaton, commands: &mut Vec<Command>) {
    let Some(drawing) = automaton.drawing() else { return };
    let (diagram, scene) = (drawing.diagram(), &drawing.stage().scene);
    let mut switch = |mut is_on: bool, title: &str, help: &str, command| {
        if ui.checkbox(&mut is_on, title).on_hover_text(help).changed() {
            commands.extend([Command::Tabs(TabsCommand::Focus(id)), command]);
        }
    };
    let has_hidden_trap = diagram.properties.trap == TrapView::Hidden && scene.states.len() < diagram.states.len();
    if has_hidden_trap || scene.has_trap() {
        switch(
            !has_hidden_trap,
            "Trap state",
            "Draw the state that the missing arrows lead to",
            Command::Edit(id, Edit::ToggleTrap),
        );
    }
    if matches!(automaton.analysis.structure.latest(), Some(Ok(structure)) if structure.has_origin_names) {
        switch(diagram.has_legend(), "Short names", "Call the states A, B, C, with a legend", Command::SwitchNames(id));
    }
}

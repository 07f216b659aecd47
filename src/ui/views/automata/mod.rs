//! The page of an automaton: one pane or two, with the table, the comparison's strip and the side panel.

mod exercises;
mod notice;
mod pane;
mod pane_bar;
mod side_panel;
mod strip;
mod table;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use egui::{CentralPanel, Context, Frame, Id, Key, Panel, Popup, Rect, Ui, Vec2, vec2};

use crate::algorithms::Side;
use crate::diagram::{Diagram, Item, Marks, TrapView};
use crate::ui::actions::shortcuts::Keyboard;
use crate::ui::canvas::{Camera, DrawnTab, Highlights};
use crate::ui::widgets::{Legend, Split};
use crate::workspace::tabs::Tabs;
use crate::workspace::tabs::automaton::Automaton;
use crate::workspace::{self, Command, TabId, ViewRequest, Workspace};
use exercises::ExercisesView;
use pane::Pane;
use side_panel::SidePanel;

#[derive(Default)]
pub struct AutomataView {
    pub panes: BTreeMap<TabId, Pane>,
    splits: BTreeMap<[TabId; 2], Split<[Option<Switches>; 2]>>,
    side_panel: SidePanel,
    exercises: ExercisesView,
}

/// Whether a diagram shows its trap and has a legend. Either changes the room that it needs.
type Switches = (TrapView, bool);

/// The automata that are in view. There are none while another kind of tab is in front.
fn in_view(tabs: &Tabs) -> impl Iterator<Item = (TabId, &Automaton)> {
    let shown = if tabs.front().automaton().is_some() { tabs.shown() } else { Vec::new() };
    shown.into_iter().filter_map(|id| Some((id, tabs.automaton(id).ok().filter(|automaton| !automaton.is_hidden())?)))
}

impl AutomataView {
    fn pane(&mut self, id: TabId, automaton: &Automaton) -> &mut Pane {
        self.panes.entry(id).or_insert_with(|| Pane::new(id, automaton))
    }

    /// Takes the keyboard from canvases that are hidden or behind a dialog or menu, and gives it to the active one if nothing has it.
    pub fn sync_focus(&mut self, ctx: &Context, workspace: &Workspace) {
        let tabs = workspace.tabs();
        let front = Some(tabs.front().id).filter(|_| {
            workspace.dialog().is_none() && !Popup::is_any_open(ctx) && !tabs.active_automaton().is_hidden()
        });
        for (_, pane) in self.panes.iter().filter(|(id, _)| Some(**id) != front) {
            ctx.memory_mut(|memory| memory.surrender_focus(pane.canvas.id()));
        }
        self.panes.retain(|&id, _| tabs.get(id).is_ok());
        self.splits.retain(|pair, _| pair.iter().all(|&id| tabs.get(id).is_ok()));
        // Escape takes the focus from a field before the field has seen the key, so typing is checked too.
        if let Some(id) = front
            && let Ok(automaton) = tabs.automaton(id)
            && automaton.drawing().is_some_and(|drawing| drawing.typing().is_none())
            && ctx.memory(|memory| memory.focused().is_none())
        {
            let canvas = self.pane(id, automaton).canvas.id();
            ctx.memory_mut(|memory| memory.request_focus(canvas));
        }
    }

    pub fn keyboard(&self, ctx: &Context, workspace: &Workspace) -> Keyboard {
        let tabs = workspace.tabs();
        let canvas = self.panes.get(&tabs.active()).map(|pane| &pane.canvas);
        if ctx.text_edit_focused() || Popup::is_any_open(ctx) || tabs.active_automaton().typing().is_some() {
            Keyboard::FieldOrMenu
        } else if canvas.is_some_and(|canvas| ctx.memory(|memory| memory.has_focus(canvas.id())) && !canvas.is_aiming())
        {
            Keyboard::Canvas
        } else {
            Keyboard::Elsewhere
        }
    }

    pub fn handle_request(
        &mut self,
        ctx: &Context,
        workspace: &Workspace,
        id: TabId,
        request: ViewRequest,
        commands: &mut Vec<Command>,
    ) {
        if let Ok(automaton) = workspace.tabs().automaton(id)
            && !automaton.is_hidden()
        {
            self.pane(id, automaton).handle_request(ctx, id, automaton, request, commands);
        }
    }

    pub fn handle_input(&mut self, ctx: &Context, workspace: &Workspace, commands: &mut Vec<Command>) {
        let tabs = workspace.tabs();
        let is_escaped = workspace.dialog().is_none()
            && !Popup::is_any_open(ctx)
            && ctx.input(|input| input.key_pressed(Key::Escape));
        if is_escaped && tabs.front().automaton().is_some() {
            commands.push(Command::Trace(None));
        }
        for (id, automaton) in in_view(tabs) {
            if let Some(tab) = DrawnTab::new(id, automaton) {
                self.pane(id, automaton).canvas.handle_input(ctx, tab, commands);
            }
        }
    }

    /// Returns the hint for the status line.
    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace, commands: &mut Vec<Command>) -> &'static str {
        let tabs = workspace.tabs();
        let (active, automaton) = (tabs.active(), tabs.active_automaton());
        if workspace.shows(workspace::Panel::Side) || automaton.homework.is_some() {
            let panel = Panel::right("side panel").default_size(290.0).size_range(250.0..=520.0);
            panel.show(ui, |ui| self.side_panel.show(ui, workspace, commands));
        }
        if let Some(pair) = tabs.pair() {
            Panel::bottom("strip").show(ui, |ui| strip::show(ui, workspace, pair, commands));
        }
        if let Some(homework) = &automaton.homework {
            let list = Panel::left("exercises").resizable(false).exact_size(132.0);
            list.show(ui, |ui| self.exercises.show_list(ui, active, homework, &automaton.content, commands));
            self.exercises.show_given(ui, active, homework);
            if automaton.is_hidden() {
                CentralPanel::default().show(ui, |ui| {
                    exercises::show_expression(ui, active, homework, workspace.dialog().is_none(), commands)
                });
                return "Enter: check";
            }
        }
        let mut hovered_in_table = Vec::new();
        if workspace.shows(workspace::Panel::Table) && automaton.drawing().is_some() {
            let room = ui.available_height();
            let panel = Panel::bottom("table")
                .resizable(true)
                .default_size((room * 0.42).min(270.0))
                .size_range(110.0..=room * 0.75);
            let table = &mut self.pane(active, automaton).table;
            hovered_in_table = panel.show(ui, |ui| table.show(ui, active, automaton, commands)).inner;
        }
        CentralPanel::default()
            .frame(Frame::NONE)
            .show(ui, |ui| self.show_panes(ui, workspace, &hovered_in_table, commands));
        self.hint(tabs)
    }

    fn show_panes(
        &mut self,
        ui: &mut Ui,
        workspace: &Workspace,
        hovered_in_table: &[Item],
        commands: &mut Vec<Command>,
    ) {
        let (tabs, no_marks) = (workspace.tabs(), Marks::new());
        let rects = tabs.pair().map(|pair| self.split(ui.max_rect(), tabs, pair));
        for ((id, automaton), side) in in_view(tabs).zip(Side::BOTH) {
            let rect = match rects {
                Some(rects) => pane_bar::show_with_title(ui, tabs, id, automaton, rects[side.index()], commands),
                None => ui.max_rect(),
            };
            let mut lit = self.counterparts(workspace, side);
            lit.extend(&automaton.spotlight);
            if let Some(trace) = tabs.traced_word().and_then(|word| automaton.trace_of(word)) {
                lit.extend(&trace.items);
            }
            if id == tabs.active() {
                lit.extend(hovered_in_table);
            }
            let comparison = workspace.comparing().comparison(tabs);
            let marks = comparison.map_or(&no_marks, |comparison| &comparison.marks[side.index()]);
            let mut ui = ui.new_child(egui::UiBuilder::new().id_salt(id).max_rect(rect));
            ui.set_clip_rect(rect);
            let highlights = Highlights { lit: &lit, marks };
            self.pane(id, automaton).show(&mut ui, id, tabs.title(id), automaton, &highlights, commands);
            if rects.is_none() {
                pane_bar::show_over(&mut ui, id, automaton, rect, commands);
            }
        }
        if let Some(pair) = tabs.pair() {
            self.splits.entry(pair).or_default().show_divider(ui, Id::new(("divider", pair)), ui.max_rect());
        }
    }

    /// The items on this side of a comparison that correspond to what is selected or hovered on the other.
    pub fn counterparts(&self, workspace: &Workspace, side: Side) -> BTreeSet<Item> {
        let other = workspace.tabs().pair().and_then(|pair| self.panes.get(&pair[side.other().index()]));
        workspace.comparing().counterparts(workspace.tabs(), side, other.and_then(Pane::hovered))
    }

    fn split(&mut self, whole: Rect, tabs: &Tabs, pair: [TabId; 2]) -> [Rect; 2] {
        let diagrams = pair.map(|id| tabs.automaton(id).ok().and_then(Automaton::diagram));
        let switches = diagrams.map(|diagram| diagram.map(|diagram| (diagram.properties.trap, diagram.has_legend())));
        self.splits.entry(pair).or_default().panes(whole, switches, || {
            let measure = |diagram: &Arc<Diagram>| (pane::extent(diagram), Legend::of(diagram.legend()));
            let needs =
                diagrams.map(|diagram| diagram.map_or_else(|| (vec2(500.0, 600.0), Legend::default()), measure));
            move |side: usize, room: Vec2| {
                let (extent, legend) = &needs[side];
                legend.zoom_beside(room - vec2(0.0, pane_bar::HEIGHT), |room| Camera::zoom_to_fit(*extent, room))
            }
        })
    }

    /// The zoom of the active canvas, while it is in view.
    pub fn zoom(&self, tabs: &Tabs) -> Option<f32> {
        tabs.front().automaton()?.drawing()?;
        Some(self.panes.get(&tabs.active())?.canvas.view.camera.zoom)
    }

    /// The hint of the pane under the pointer, unless the keyboard is in use in the active one.
    fn hint(&mut self, tabs: &Tabs) -> &'static str {
        let (active, automaton) = (tabs.active(), tabs.active_automaton());
        let uses_keyboard = automaton.typing().is_some() || self.pane(active, automaton).canvas.is_aiming();
        let pointed_at = in_view(tabs).find(|&(id, automaton)| self.pane(id, automaton).canvas.is_pointed_at());
        let (id, automaton) = pointed_at.filter(|_| !uses_keyboard).unwrap_or((active, automaton));
        self.pane(id, automaton).hint(id, automaton)
    }
}

//! Carrying out a command.

use std::sync::Arc;

use egui::{Rect, Vec2, ViewportCommand};

use super::app::{App, Front};
use super::canvas::Subject;
use super::command::Command;
use super::dialogs::{Dialog, Help, Purpose};
use super::tab::{Notice, Tab};
use crate::diagram::{Diagram, Item, Key, Kind, Selection, TrapView, label};
use crate::formats::native;
use crate::layout::{self, Hints, Style};

impl App {
    pub(super) fn execute(&mut self, command: Command) {
        self.tab_mut().settle();
        match command {
            Command::New => self.new_tab(Kind::OneWay),
            Command::NewTwoWay => self.new_tab(Kind::TwoWay),
            Command::FromExpression => self.dialog = Some(Dialog::expression()),
            Command::Open => self.ask_to_open(),
            Command::OpenRecent(path) => self.open(path),
            Command::Example(example) => self.open_example(example),
            Command::Reread(reading) => self.reread(reading),
            Command::Save => self.save(self.active, Box::new(|_| {})),
            Command::SaveAs => self.save_as(self.active, Box::new(|_| {})),
            Command::Export(format) => self.export(format),
            Command::ExportComparison(format) => self.export_comparison(format),
            Command::CopyImage => self.copy_image(),
            Command::Grade => self.ask_for_class_folder(),
            Command::CloseTab => self.close_front(),
            Command::Close(id) => self.close(id),
            Command::Quit => self.ctx.send_viewport_cmd(ViewportCommand::Close),
            Command::Copy => self.copy(),
            Command::Cut => {
                self.copy();
                self.tab_mut().execute(Command::Delete);
            }
            Command::Paste => self.ctx.send_viewport_cmd(ViewportCommand::RequestPaste),
            Command::StateLimit => self.dialog = Some(Dialog::StateLimit(self.settings.max_states.to_string())),
            Command::Find => self.dialog = Some(Dialog::find_state()),
            Command::Palette => self.dialog = Some(Dialog::palette()),
            Command::Arrange(style) => self.arrange(style),
            Command::ToggleTable => {
                self.settings.shows_table ^= true;
                self.front = Front::Tabs;
                if self.settings.shows_table && self.tab().is_blank() {
                    self.tab_mut().table.start_at_the_corner();
                }
            }
            Command::ToggleSidePanel => self.settings.shows_side_panel ^= true,
            Command::Theme(theme) => {
                self.settings.set_theme(theme);
                self.ctx.set_theme(theme);
            }
            Command::NextTab => self.show_tab(self.tabs[(self.active_index() + 1) % self.tabs.len()].id),
            Command::PreviousTab => {
                self.show_tab(self.tabs[(self.active_index() + self.tabs.len() - 1) % self.tabs.len()].id)
            }
            Command::Focus(id) => self.focus(id),
            Command::CompareWith => self.begin(Purpose::Compare),
            Command::CloseComparison => self.close_comparison(),
            Command::Operate(operation) => self.begin(Purpose::Operate(operation)),
            Command::Explain(topic) => self.begin(Purpose::Explain(topic)),
            Command::Recompute(id) => self.recompute(id),
            Command::ShowSteps(id) => self.explain_result(id),
            Command::StepThrough(word) => self.step_through(word),
            Command::HelpKeys => self.dialog = Some(Dialog::Help(Help::Keys)),
            Command::HelpOperations => self.dialog = Some(Dialog::Help(Help::Operations)),
            Command::About => self.dialog = Some(Dialog::Help(Help::About)),
            on_the_tab => self.tab_mut().execute(on_the_tab),
        }
    }

    pub(super) fn new_tab(&mut self, kind: Kind) {
        let mut diagram = Diagram::default();
        diagram.properties.kind = kind;
        let mut titles =
            (1..).map(|number| if number == 1 { "untitled".to_owned() } else { format!("untitled {number}") });
        let title = titles.find(|title| self.tabs.iter().all(|tab| tab.title != *title)).unwrap_or_default();
        self.add_tab(Tab::new(title, diagram.into()));
    }

    /// The clipboard holds the native format, so a copy also goes to another running Nerode.
    fn copy(&mut self) {
        let (tab, mut bytes) = (self.tab(), Vec::new());
        if native::write_diagram(&tab.diagram().excerpt(&tab.selection), &mut bytes).is_ok() {
            self.ctx.copy_text(String::from_utf8_lossy(&bytes).into_owned());
        }
    }

    fn arrange(&mut self, style: Style) {
        let (id, diagram, revision) =
            (self.active, self.tab().history.diagram().clone(), self.tab().history.revision());
        self.start_task("Arranging", move |budget| {
            let changes = diagram.changes_to(&layout::arranged(&diagram, style, &Hints::new(), budget)?);
            Ok(Box::new(move |app: &mut App| {
                let ctx = app.ctx.clone();
                let Some(tab) = app.find_mut(id).filter(|tab| tab.history.revision() == revision) else {
                    return app.say("The diagram changed meanwhile, so it was not arranged.");
                };
                tab.edit(|_| changes);
                tab.canvas.stage.glide_from(&ctx, diagram);
                tab.canvas.view.fit();
            }))
        });
    }
}

impl Tab {
    fn execute(&mut self, command: Command) {
        const ZOOM_STEP: f32 = 1.25;
        let selection = self.selection.clone();
        let states: Vec<Key> = selection.states().collect();
        match command {
            Command::Undo => self.history.undo(),
            Command::Redo => self.history.redo(),
            Command::Delete => self.edit(|diagram| diagram.delete(&selection)),
            Command::SelectAll => {
                let scene = &self.canvas.stage.scene;
                let (states, arrows) = (
                    self.diagram().states.keys().map(|&key| Item::State(key)),
                    scene.arrows.keys().map(|&ends| Item::Arrow(ends)),
                );
                self.selection =
                    Selection::of(states.chain(arrows).chain(scene.notes.keys().map(|&key| Item::Note(key))));
            }
            Command::NewState(place) => self.new_state(place),
            Command::NewArrow => self.aim_from_selection(),
            Command::NewNote(place) => self.new_note(place),
            Command::ToggleInitial => self.edit(|diagram| diagram.toggle(&states, |state| &mut state.is_initial)),
            Command::ToggleFinal => self.edit(|diagram| diagram.toggle(&states, |state| &mut state.is_final)),
            Command::Rename => match selection.only() {
                Some(Item::State(key)) => self.start_typing(Subject::Name(key)),
                Some(Item::Arrow(ends)) => self.start_typing(Subject::Label(ends)),
                Some(Item::Note(key)) => self.start_typing(Subject::Note(key)),
                None => {}
            },
            Command::Caption => states.first().into_iter().for_each(|&key| self.start_typing(Subject::Caption(key))),
            Command::Straighten => self.edit(|diagram| {
                let arrows = diagram.arrows.keys().filter(|&&ends| selection.contains(Item::Arrow(ends)));
                arrows.filter_map(|&ends| diagram.change_arrow(ends, |arrow| arrow.bend = None)).collect::<Vec<_>>()
            }),
            Command::SplitLabel(ends) => self.edit(|diagram| {
                diagram.change_arrow(ends, |arrow| {
                    label::split_into_characters(&arrow.readings).into_iter().for_each(|split| arrow.readings = split)
                })
            }),
            Command::SwitchKind => {
                let other = match self.diagram().properties.kind {
                    Kind::OneWay => Kind::TwoWay,
                    Kind::TwoWay => Kind::OneWay,
                };
                match self.diagram().change_kind(other) {
                    Ok(changes) => self.edit(|_| changes),
                    Err(error) => self.notice = Some(Notice::plain(error.sentence())),
                }
            }
            Command::ToggleTrap => {
                let other =
                    if self.diagram().properties.trap == TrapView::Shown { TrapView::Hidden } else { TrapView::Shown };
                let was_clean = !self.is_changed() && self.file.is_none();
                self.edit(|diagram| diagram.change_properties(|properties| properties.trap = other));
                // Looking at the trap of a result is no work that closing it could lose.
                self.clean = if was_clean { Some(self.history.revision()) } else { self.clean };
                self.canvas.view.fit();
            }
            Command::Fit => self.canvas.view.fit(),
            Command::ZoomIn => self.canvas.view.zoom_by(ZOOM_STEP),
            Command::ZoomOut => self.canvas.view.zoom_by(1.0 / ZOOM_STEP),
            _ => {}
        }
        self.forget_what_is_gone();
    }

    /// Adds a copied diagram where it covers nothing, and brings it into view.
    pub(super) fn paste(&mut self, copied: &Arc<Diagram>) {
        let places = |diagram: &Diagram| {
            let notes = diagram.notes.values().map(|note| note.place);
            Rect::from_points(&diagram.states.values().filter_map(|state| state.place).chain(notes).collect::<Vec<_>>())
        };
        let (own, new) = (places(self.diagram()), places(copied));
        let offset =
            if own.expand(60.0).intersects(new) { Vec2::DOWN * (own.bottom() + 130.0 - new.top()) } else { Vec2::ZERO };
        match self.diagram().paste(copied, offset) {
            Ok((changes, selection)) => {
                self.edit(|_| changes);
                self.selection = selection;
                if !self.canvas.view.camera.visible_world().contains_rect(new.translate(offset).expand(30.0)) {
                    self.canvas.view.fit();
                }
            }
            Err(error) => self.notice = Some(Notice::plain(error.sentence())),
        }
    }
}

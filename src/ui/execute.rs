//! Carrying out a command.

use std::sync::Arc;

use egui::{Rect, Vec2, ViewportCommand};

use super::app::{App, Front};
use super::canvas::Subject;
use super::dialogs::Dialog;
use super::tab::{Notice, Tab};
use crate::diagram::{Diagram, Item, Key, Kind, Selection, TrapView, label};
use crate::formats::native;
use crate::layout::{self, Hints, Style};
use crate::workspace::drawing::Edit;
use crate::workspace::{
    ClipboardCommand, Command, DialogRequest, FileCommand, OperateCommand, SettingsCommand, TabId, TabsCommand,
    ViewRequest,
};

impl App {
    pub(super) fn execute(&mut self, command: Command) {
        self.tab_mut().settle();
        match command {
            Command::File(command) => match command {
                FileCommand::New(kind) => self.new_tab(kind),
                FileCommand::AskToOpen => self.ask_to_open(),
                FileCommand::Open(path, options) => self.open_operand(path, options),
                FileCommand::OpenExample(example) => self.open_example(example),
                FileCommand::Save(id) => self.save(id, Box::new(|_| {})),
                FileCommand::SaveAs(id) => self.save_as(id, Box::new(|_| {})),
                FileCommand::Export(id, format) => self.export(id, format),
                FileCommand::ExportComparison(format) => self.export_comparison(format),
                FileCommand::Grade(id) => self.ask_for_class_folder(id),
            },
            Command::Clipboard(command) => match command {
                ClipboardCommand::Copy(id) => self.copy(id),
                ClipboardCommand::Cut(id) => {
                    self.copy(id);
                    self.execute(Command::Edit(id, Edit::Delete));
                }
                ClipboardCommand::CopyPicture => self.copy_image(),
                ClipboardCommand::RequestPaste => self.ctx.send_viewport_cmd(ViewportCommand::RequestPaste),
                ClipboardCommand::Paste(text) => self.paste(text),
            },
            Command::Tabs(command) => match command {
                TabsCommand::Show(id) => self.show_tab(id),
                TabsCommand::Focus(id) => self.focus(id),
                TabsCommand::ShowNext => self.show_tab(self.tabs[(self.active_index() + 1) % self.tabs.len()].id),
                TabsCommand::ShowPrevious => {
                    self.show_tab(self.tabs[(self.active_index() + self.tabs.len() - 1) % self.tabs.len()].id)
                }
                TabsCommand::Close(id) => self.close(id),
                TabsCommand::CloseFront => self.close_front(),
                TabsCommand::CloseComparison => self.close_comparison(),
            },
            Command::Edit(id, edit) => {
                if let Some(tab) = self.find_mut(id) {
                    tab.execute(edit);
                }
            }
            Command::View(id, request) => {
                if let Some(tab) = self.find_mut(id) {
                    tab.handle_request(request);
                }
            }
            Command::Arrange(id, style) => self.arrange(id, style),
            Command::Operate(command) => match command {
                OperateCommand::Begin(purpose) => self.begin(purpose),
                OperateCommand::Recompute(id) => self.recompute(id),
                OperateCommand::ExplainResult(id) => self.explain_result(id),
                OperateCommand::StepThrough(word) => self.step_through(word),
            },
            Command::OpenDialog(request) => {
                self.dialog = Some(match request {
                    DialogRequest::Expression => Dialog::expression(),
                    DialogRequest::StateLimit => Dialog::StateLimit(self.settings.max_states.to_string()),
                    DialogRequest::FindState => Dialog::find_state(),
                    DialogRequest::Palette => Dialog::palette(),
                    DialogRequest::Help(help) => Dialog::Help(help),
                });
            }
            Command::Settings(command) => match command {
                SettingsCommand::ToggleTable => {
                    self.settings.shows_table ^= true;
                    self.front = Front::Tabs;
                    if self.settings.shows_table && self.tab().is_blank() {
                        self.tab_mut().table.start_at_the_corner();
                    }
                }
                SettingsCommand::ToggleSidePanel => self.settings.shows_side_panel ^= true,
                SettingsCommand::Theme(theme) => {
                    self.settings.theme = theme;
                    super::theme::choose(&self.ctx, theme);
                }
                SettingsCommand::WindowSize(size) => self.settings.window = size.into(),
            },
            Command::Reread(reading) => self.reread(reading),
            Command::Quit => self.ctx.send_viewport_cmd(ViewportCommand::Close),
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
    fn copy(&mut self, id: TabId) {
        let (Some(tab), mut bytes) = (self.find(id), Vec::new()) else { return };
        if native::write_diagram(&tab.diagram().excerpt(&tab.selection), &mut bytes).is_ok() {
            self.ctx.copy_text(String::from_utf8_lossy(&bytes).into_owned());
        }
    }

    fn arrange(&mut self, id: TabId, style: Style) {
        let (diagram, revision) = (self.tab().history.diagram().clone(), self.tab().history.revision());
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
    fn handle_request(&mut self, request: ViewRequest) {
        const ZOOM_STEP: f32 = 1.25;
        match request {
            ViewRequest::Fit => self.canvas.view.fit(),
            ViewRequest::ZoomIn => self.canvas.view.zoom_by(ZOOM_STEP),
            ViewRequest::ZoomOut => self.canvas.view.zoom_by(1.0 / ZOOM_STEP),
            ViewRequest::NewState => self.new_state(None),
            ViewRequest::NewNote => self.new_note(None),
            ViewRequest::AimArrow => self.aim_from_selection(),
        }
    }

    fn execute(&mut self, command: Edit) {
        let selection = self.selection.clone();
        let states: Vec<Key> = selection.states().collect();
        match command {
            Edit::Undo => self.history.undo(),
            Edit::Redo => self.history.redo(),
            Edit::Delete => self.edit(|diagram| diagram.delete(&selection)),
            Edit::SelectAll => {
                let scene = &self.canvas.stage.scene;
                let (states, arrows) = (
                    self.diagram().states.keys().map(|&key| Item::State(key)),
                    scene.arrows.keys().map(|&ends| Item::Arrow(ends)),
                );
                self.selection =
                    Selection::of(states.chain(arrows).chain(scene.notes.keys().map(|&key| Item::Note(key))));
            }
            Edit::AddState(place) => self.new_state(Some(place)),
            Edit::AddNote(place) => self.new_note(Some(place)),
            Edit::ToggleInitial => self.edit(|diagram| diagram.toggle(&states, |state| &mut state.is_initial)),
            Edit::ToggleFinal => self.edit(|diagram| diagram.toggle(&states, |state| &mut state.is_final)),
            Edit::Rename => match selection.only() {
                Some(Item::State(key)) => self.start_typing(Subject::Name(key)),
                Some(Item::Arrow(ends)) => self.start_typing(Subject::Label(ends)),
                Some(Item::Note(key)) => self.start_typing(Subject::Note(key)),
                None => {}
            },
            Edit::Caption => states.first().into_iter().for_each(|&key| self.start_typing(Subject::Caption(key))),
            Edit::ResetBends => self.edit(|diagram| {
                let arrows = diagram.arrows.keys().filter(|&&ends| selection.contains(Item::Arrow(ends)));
                arrows.filter_map(|&ends| diagram.change_arrow(ends, |arrow| arrow.bend = None)).collect::<Vec<_>>()
            }),
            Edit::SplitLabel(ends) => self.edit(|diagram| {
                diagram.change_arrow(ends, |arrow| {
                    label::split_into_characters(&arrow.readings).into_iter().for_each(|split| arrow.readings = split)
                })
            }),
            Edit::SwitchKind => {
                let other = match self.diagram().properties.kind {
                    Kind::OneWay => Kind::TwoWay,
                    Kind::TwoWay => Kind::OneWay,
                };
                match self.diagram().change_kind(other) {
                    Ok(changes) => self.edit(|_| changes),
                    Err(error) => self.notice = Some(Notice::plain(error.sentence())),
                }
            }
            Edit::ToggleTrap => {
                let other =
                    if self.diagram().properties.trap == TrapView::Shown { TrapView::Hidden } else { TrapView::Shown };
                let was_clean = !self.is_changed() && self.file.is_none();
                self.edit(|diagram| diagram.change_properties(|properties| properties.trap = other));
                // Looking at the trap of a result is no work that closing it could lose.
                self.clean = if was_clean { Some(self.history.revision()) } else { self.clean };
                self.canvas.view.fit();
            }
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

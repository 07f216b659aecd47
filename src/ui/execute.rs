//! Carrying out a command.

use egui::ViewportCommand;

use super::app::{App, Front};
use super::canvas::DrawnTab;
use super::dialogs::Dialog;
use super::tab::Tab;
use crate::diagram::{Diagram, Kind};
use crate::formats::native;
use crate::layout::{self, Hints, Style};
use crate::workspace::drawing::table::{Arrival, Table};
use crate::workspace::drawing::{Edit, Field};
use crate::workspace::notice::Offer;
use crate::workspace::{
    ClipboardCommand, Command, DialogRequest, FileCommand, OperateCommand, SettingsCommand, TabId, TabsCommand,
    ViewRequest,
};

impl App {
    pub(super) fn execute(&mut self, command: Command) {
        if !command.continues_gesture() {
            self.tab_mut().settle();
        }
        self.dispatch(command);
    }

    pub(super) fn handle_requests(&mut self) {
        let mut commands = Vec::new();
        for tab in &mut self.tabs {
            for request in std::mem::take(&mut tab.requests) {
                match request {
                    ViewRequest::Reveal(item) => tab.table.reveal(item),
                    ViewRequest::FocusField => tab.table.focus_field(),
                    ViewRequest::FocusCanvas if tab.id != self.active || self.front != Front::Tabs => continue,
                    _ => {}
                }
                if let Some(drawn) = DrawnTab::new(tab.id, &tab.automaton) {
                    tab.canvas.handle_request(&self.ctx, drawn, request, &mut commands);
                }
            }
        }
        for command in commands {
            self.execute(command);
            self.handle_requests();
        }
    }

    fn dispatch(&mut self, command: Command) {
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
                if let Some(Err(error)) = self.find_mut(id).map(|tab| tab.edit(edit)) {
                    self.say(error.sentence());
                }
            }
            Command::Automaton(id, command) => {
                if let Some(Err(error)) = self.find_mut(id).map(|tab| tab.apply(command)) {
                    self.say(error.sentence());
                }
            }
            Command::View(id, request) => {
                if let Some(tab) = self.find_mut(id) {
                    tab.requests.push(request);
                }
            }
            Command::Accept(id, offer) => {
                self.focus(id);
                self.tab_mut().notice = None;
                match offer {
                    Offer::SplitLabel(ends) => self.execute(Command::Edit(id, Edit::SplitLabel(ends))),
                    Offer::MakeTwoWay => self.execute(Command::Edit(id, Edit::SwitchKind)),
                    Offer::Reread(labels) => self.reread(labels),
                }
            }
            Command::Trace(Some(word)) => self.trace(word),
            Command::Trace(None) => self.traced_word = None,
            Command::Spotlight(id, items) => self.spotlight(id, items),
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
                        self.execute(Command::Edit(
                            self.active,
                            Edit::StartTyping(Field::Cell(Table::FIRST_CELL, Arrival::Chosen)),
                        ));
                    }
                }
                SettingsCommand::ToggleSidePanel => self.settings.shows_side_panel ^= true,
                SettingsCommand::Theme(theme) => {
                    self.settings.theme = theme;
                    super::theme::choose(&self.ctx, theme);
                }
                SettingsCommand::WindowSize(size) => self.settings.window = size.into(),
            },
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
        if let Some(diagram) = tab.diagram()
            && native::write_diagram(&diagram.excerpt(&tab.selection), &mut bytes).is_ok()
        {
            self.ctx.copy_text(String::from_utf8_lossy(&bytes).into_owned());
        }
    }

    fn arrange(&mut self, id: TabId, style: Style) {
        let (Some(diagram), revision) = (self.tab().diagram().cloned(), self.tab().revision()) else { return };
        self.start_task("Arranging", move |budget| {
            let changes = diagram.changes_to(&layout::arranged(&diagram, style, &Hints::new(), budget)?);
            Ok(Box::new(move |app: &mut App| {
                let now = app.now();
                let Some(tab) = app.find_mut(id).filter(|tab| tab.revision() == revision) else {
                    return app.say("The diagram changed meanwhile, so it was not arranged.");
                };
                tab.rearrange(changes, now);
            }))
        });
    }
}

//! The menu bar.

use egui::{Align, Context, Event, Layout, RichText, Ui};

use crate::diagram::{Item, Kind, TrapView};
use crate::ui::actions::{self, Action, Entry, Menus};
use crate::ui::app::{App, Front};
use crate::ui::shortcuts::{Keyboard, command_for};
use crate::ui::widgets::menu_row;
use crate::workspace::drawing::Edit;
use crate::workspace::{ClipboardCommand, Command, FileCommand, SettingsCommand, TabsCommand, ViewRequest};

impl App {
    pub fn menus(&self) -> Menus<'_> {
        Menus { active: self.active, recent_files: &self.settings.recent }
    }

    pub fn is_enabled(&self, command: &Command) -> bool {
        let tab = self.tab();
        let (is_drawn, has_state) = (tab.drawing().is_some(), tab.selection.states().next().is_some());
        let can_edit = is_drawn && self.front == Front::Tabs;
        match command {
            Command::Edit(_, Edit::Undo) => {
                can_edit && tab.drawing().is_some_and(|drawing| drawing.history().can_undo())
            }
            Command::Edit(_, Edit::Redo) => {
                can_edit && tab.drawing().is_some_and(|drawing| drawing.history().can_redo())
            }
            Command::Edit(_, Edit::Delete)
            | Command::Clipboard(ClipboardCommand::Cut(_) | ClipboardCommand::Copy(_)) => {
                can_edit && !tab.selection.0.is_empty()
            }
            Command::Edit(_, Edit::ToggleInitial | Edit::ToggleFinal | Edit::Caption)
            | Command::View(_, ViewRequest::AimArrow) => can_edit && has_state,
            Command::Edit(_, Edit::Rename) => can_edit && tab.selection.only().is_some(),
            Command::Edit(_, Edit::ResetBends) => {
                can_edit && tab.selection.0.iter().any(|item| matches!(item, Item::Arrow(_)))
            }
            Command::Edit(..)
            | Command::View(..)
            | Command::Arrange(..)
            | Command::Clipboard(ClipboardCommand::CopyPicture) => can_edit,
            Command::File(FileCommand::Export(_, format)) => is_drawn || !format.is_picture(),
            Command::File(FileCommand::ExportComparison(_)) | Command::Tabs(TabsCommand::CloseComparison) => {
                self.pair().is_some()
            }
            _ => true,
        }
    }

    fn is_checked(&self, command: &Command) -> bool {
        let properties = self.tab().diagram().map(|diagram| &diagram.properties);
        match command {
            Command::Edit(_, Edit::SwitchKind) => properties.is_some_and(|properties| properties.kind == Kind::TwoWay),
            Command::Edit(_, Edit::ToggleTrap) => {
                properties.is_some_and(|properties| properties.trap == TrapView::Shown)
            }
            Command::Settings(SettingsCommand::ToggleTable) => self.settings.shows_table,
            Command::Settings(SettingsCommand::ToggleSidePanel) => self.settings.shows_side_panel,
            Command::Settings(SettingsCommand::Theme(theme)) => self.settings.theme == *theme,
            _ => false,
        }
    }

    pub fn show_menu_bar(&mut self, ui: &mut Ui) {
        let mut commands = Vec::new();
        let show_action = |ui: &mut Ui, action: Action, commands: &mut Vec<Command>| {
            let row = |ui: &mut Ui| menu_row(ui, &action, self.is_checked(&action.command));
            if ui.add_enabled_ui(self.is_enabled(&action.command), row).inner {
                commands.push(action.command);
            }
        };
        egui::MenuBar::new().ui(ui, |ui| {
            ui.spacing_mut().item_spacing.x = 12.0;
            for menu in self.menus().all() {
                ui.menu_button(menu.title, |ui| {
                    for (index, group) in menu.groups.into_iter().enumerate() {
                        if index > 0 {
                            ui.separator();
                        }
                        for entry in group {
                            match entry {
                                Entry::Action(action) => show_action(ui, action, &mut commands),
                                Entry::Submenu(title, actions) => {
                                    ui.add_enabled_ui(!actions.is_empty(), |ui| {
                                        ui.menu_button(title, |ui| {
                                            for action in actions {
                                                show_action(ui, action, &mut commands);
                                            }
                                        });
                                    });
                                }
                            }
                        }
                    }
                });
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let palette = actions::palette();
                let keys = ui.ctx().format_shortcut(&palette.keys[0]);
                if ui.button(RichText::new(format!("{keys}  search commands")).weak()).clicked() {
                    commands.push(palette.command);
                }
            });
        });
        self.queue.extend(commands);
    }

    /// Carries out the commands whose keys were pressed, in order, and takes those keys away.
    pub fn follow_shortcuts(&mut self, ctx: &Context) {
        let mut events = ctx.input(|input| input.events.clone());
        let mut index = 0;
        while index < events.len() && self.dialog.is_none() {
            let canvas = &self.tab().canvas;
            let keyboard = if ctx.text_edit_focused() || self.tab().typing().is_some() {
                Keyboard::TextField
            } else if ctx.memory(|memory| memory.has_focus(canvas.id())) && !canvas.is_aiming() {
                Keyboard::Canvas
            } else {
                Keyboard::Elsewhere
            };
            let command = command_for(&events[index], keyboard, self.menus());
            let Some(command) = command.filter(|command| self.is_enabled(command)) else {
                index += 1;
                continue;
            };
            // A letter that opens a field must not be typed into it.
            let typed = usize::from(matches!(events.get(index + 1), Some(Event::Text(_))));
            events.drain(index..=index + typed);
            self.execute(command);
            self.handle_requests();
        }
        ctx.input_mut(|input| input.events = events);
    }
}

//! The menu bar.

use egui::{Align, Layout, MenuBar, RichText, Ui};

use crate::ui::actions::availability::{is_checked, is_enabled};
use crate::ui::actions::menus::{self, Entry};
use crate::ui::actions::{self, Action};
use crate::ui::theme::icons;
use crate::ui::widgets::menu_row;
use crate::workspace::{Command, Workspace};

pub fn show(ui: &mut Ui, workspace: &Workspace, commands: &mut Vec<Command>) {
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 12.0;
        for menu in menus::all(workspace) {
            ui.menu_button(menu.title, |ui| {
                ui.spacing_mut().item_spacing.y = 2.0;
                for (index, group) in menu.groups.into_iter().enumerate() {
                    if index > 0 {
                        ui.separator();
                    }
                    for entry in group {
                        show_entry(ui, workspace, entry, commands);
                    }
                }
            });
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let palette = actions::palette();
            let keys = ui.ctx().format_shortcut(&palette.keys[0]);
            // With large text the menus leave room for less.
            let words = if ui.available_width() < 140.0 { String::new() } else { format!(" Search  {keys}") };
            if ui.button(RichText::new(format!("{}{words}", icons::MAGNIFYING_GLASS)).weak()).clicked() {
                commands.push(palette.command);
            }
        });
    });
}

fn show_entry(ui: &mut Ui, workspace: &Workspace, entry: Entry, commands: &mut Vec<Command>) {
    match entry {
        Entry::Action(action) => show_action(ui, workspace, action, commands),
        Entry::Submenu(title, actions) => {
            ui.add_enabled_ui(!actions.is_empty(), |ui| {
                ui.menu_button(title, |ui| {
                    for action in actions {
                        show_action(ui, workspace, action, commands);
                    }
                });
            });
        }
    }
}

pub fn show_action(ui: &mut Ui, workspace: &Workspace, action: Action, commands: &mut Vec<Command>) {
    let row = |ui: &mut Ui| menu_row(ui, &action, is_checked(workspace, &action.command));
    if ui.add_enabled_ui(is_enabled(workspace, &action.command), row).inner {
        commands.push(action.command);
    }
}

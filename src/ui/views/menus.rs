//! The one tree of commands behind the menu bar, the keys and the palette.

use egui::{Align, Button, Context, Event, KeyboardShortcut, Layout, Response, ThemePreference, Ui};

use crate::diagram::{Item, Kind, TrapView};
use crate::explain::Topic;
use crate::formats::Format;
use crate::layout::Style;
use crate::operations::{Menu, OPERATIONS};
use crate::ui::app::{App, Front};
use crate::ui::command::Command;
use crate::ui::examples::EXAMPLES;

enum Entry {
    One(Command),
    Separator,
    Submenu(&'static str, Vec<Command>),
}

fn groups(groups: Vec<Vec<Entry>>) -> Vec<Entry> {
    groups.into_iter().flat_map(|group| [Entry::Separator].into_iter().chain(group)).skip(1).collect()
}

fn each(commands: impl IntoIterator<Item = Command>) -> Vec<Entry> {
    commands.into_iter().map(Entry::One).collect()
}

/// A menu's row for a command, with its key.
pub fn entry(ui: &mut Ui, command: &Command, is_checked: bool) -> Response {
    let key = command.keys().first().map(|key| ui.ctx().format_shortcut(key)).unwrap_or_default();
    let title = command.title();
    let response = ui.add(
        Button::new(format!("{title}{}", if is_checked { "  ✓" } else { "" }))
            .shortcut_text(key)
            .wrap_mode(egui::TextWrapMode::Extend),
    );
    let response = crate::ui::widgets::named(response, egui::WidgetType::Button, &title);
    match command {
        Command::Operate(operation) => response.on_hover_text(operation.help),
        Command::OpenRecent(path) => response.on_hover_text(path.display().to_string()),
        _ => response,
    }
}

impl App {
    fn menus(&self) -> Vec<(&'static str, Vec<Entry>)> {
        use Command::*;
        let formats = || Format::WRITTEN.into_iter().filter(|&format| format != Format::Native);
        let file = vec![
            each([New, NewTwoWay, FromExpression]),
            vec![
                Entry::One(Open),
                Entry::Submenu("Open recent", self.settings.recent.iter().cloned().map(OpenRecent).collect()),
            ],
            each([Save, SaveAs]),
            vec![
                Entry::Submenu("Export", formats().map(Export).collect()),
                Entry::Submenu(
                    "Export comparison",
                    formats().filter(|format| format.is_picture()).map(ExportComparison).collect(),
                ),
                Entry::One(CopyImage),
            ],
            each([Grade]),
            each([CloseTab, Quit]),
        ];
        let edit = vec![
            each([Undo, Redo]),
            each([Cut, Copy, Paste, Delete, SelectAll]),
            each([NewState(None), NewArrow, NewNote(None)]),
            each([ToggleInitial, ToggleFinal, Rename, Caption, Straighten]),
            each([SwitchKind, StateLimit]),
        ];
        let view = vec![
            each([Fit, ZoomIn, ZoomOut, Find]),
            each(Style::ALL.map(Arrange)),
            each([ToggleTable, ToggleSidePanel, ToggleTrap]),
            each([CompareWith, CloseComparison, NextTab, PreviousTab]),
            each([ThemePreference::Light, ThemePreference::Dark, ThemePreference::System].map(Theme)),
        ];
        let operations = Menu::ALL.map(|menu| {
            (menu.title(), each(OPERATIONS.iter().filter(|operation| operation.menu == menu).map(Operate)))
        });
        let last = [
            ("Explain", each(Topic::ALL.iter().map(Explain))),
            ("Examples", each(EXAMPLES.iter().map(Example))),
            ("Help", each([HelpKeys, HelpOperations, Palette, About])),
        ];
        [("File", groups(file)), ("Edit", groups(edit)), ("View", groups(view))]
            .into_iter()
            .chain(operations)
            .chain(last)
            .collect()
    }

    /// Every command of the menus, with the title of the innermost menu that holds it.
    pub fn listed_commands(&self) -> Vec<(&'static str, Command)> {
        let flatten = |menu: &'static str, entry: Entry| match entry {
            Entry::One(command) => vec![(menu, command)],
            Entry::Separator => Vec::new(),
            Entry::Submenu(title, commands) => commands.into_iter().map(|command| (title, command)).collect(),
        };
        self.menus()
            .into_iter()
            .flat_map(|(menu, entries)| entries.into_iter().flat_map(move |entry| flatten(menu, entry)))
            .collect()
    }

    pub fn is_enabled(&self, command: &Command) -> bool {
        use Command::*;
        let tab = self.tab();
        let (is_drawn, has_state) = (tab.bulk.is_none(), tab.selection.states().next().is_some());
        if command.edits() && !matches!(command, Paste) && (self.front != Front::Tabs || !is_drawn) {
            return false;
        }
        match command {
            Undo => tab.history.can_undo(),
            Redo => tab.history.can_redo(),
            Cut | Copy | Delete => !tab.selection.0.is_empty(),
            ToggleInitial | ToggleFinal | NewArrow | Caption => has_state,
            Rename => tab.selection.only().is_some(),
            Straighten => tab.selection.0.iter().any(|item| matches!(item, Item::Arrow(_))),
            Fit | ZoomIn | ZoomOut | Arrange(_) | ToggleTrap | CopyImage => is_drawn && self.front == Front::Tabs,
            Export(format) => is_drawn || !format.is_picture(),
            ExportComparison(_) | CloseComparison => self.pair().is_some(),
            _ => true,
        }
    }

    fn is_checked(&self, command: &Command) -> bool {
        let properties = &self.tab().diagram().properties;
        match command {
            Command::SwitchKind => properties.kind == Kind::TwoWay,
            Command::ToggleTrap => properties.trap == TrapView::Shown,
            Command::ToggleTable => self.settings.shows_table,
            Command::ToggleSidePanel => self.settings.shows_side_panel,
            Command::Theme(theme) => self.settings.theme() == *theme,
            _ => false,
        }
    }

    pub fn show_menu_bar(&mut self, ui: &mut Ui) {
        let mut chosen = None;
        let mut row = |ui: &mut Ui, command: Command| {
            if ui
                .add_enabled_ui(self.is_enabled(&command), |ui| entry(ui, &command, self.is_checked(&command)))
                .inner
                .clicked()
            {
                chosen = Some(command);
            }
        };
        let search = egui::MenuBar::new().ui(ui, |ui| {
            ui.spacing_mut().item_spacing.x = 12.0;
            for (title, entries) in self.menus() {
                ui.menu_button(title, |ui| {
                    for entry in entries {
                        match entry {
                            Entry::One(command) => row(ui, command),
                            Entry::Separator => drop(ui.separator()),
                            Entry::Submenu(title, commands) => drop(ui.add_enabled_ui(!commands.is_empty(), |ui| {
                                ui.menu_button(title, |ui| commands.into_iter().for_each(|command| row(ui, command)))
                            })),
                        }
                    }
                });
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let key = ui.ctx().format_shortcut(&Command::Palette.keys()[0]);
                ui.button(egui::RichText::new(format!("{key}  search commands")).weak()).clicked()
            })
        });
        self.queue.extend(chosen.or(search.inner.inner.then_some(Command::Palette)));
    }

    /// Carries out the commands whose keys were pressed, in order, and takes those keys away.
    pub fn follow_shortcuts(&mut self, ctx: &Context) {
        let mut events = ctx.input(|input| input.events.clone());
        let is_key = |event: &Event| {
            matches!(event, Event::Key { pressed: true, .. } | Event::Copy | Event::Cut | Event::Paste(_))
        };
        if !events.iter().any(is_key) {
            return;
        }
        let listed = self.listed_commands();
        let mut index = 0;
        while index < events.len() && self.dialog.is_none() {
            let is_typing = ctx.text_edit_focused() || self.tab().canvas.is_typing();
            let is_on_canvas =
                ctx.memory(|memory| memory.has_focus(self.tab().canvas.id())) && !self.tab().canvas.is_aiming();
            let command = match &events[index] {
                Event::Key { key, modifiers, pressed: true, .. } => {
                    let matches = |shortcut: &KeyboardShortcut| {
                        // On many layouts these need Shift.
                        let allows_shift = matches!(key, egui::Key::Plus | egui::Key::Equals | egui::Key::Num0);
                        shortcut.logical_key == *key
                            && if allows_shift {
                                modifiers.matches_logically(shortcut.modifiers)
                            } else {
                                modifiers.matches_exact(shortcut.modifiers)
                            }
                    };
                    let is_bare = modifiers.is_none()
                        && !matches!(key, egui::Key::Delete | egui::Key::Backspace | egui::Key::F1 | egui::Key::F2);
                    let mut commands = listed
                        .iter()
                        .map(|(_, command)| command)
                        .filter(|command| !matches!(command, Command::Cut | Command::Copy | Command::Paste));
                    commands
                        .find(|command| command.keys().iter().any(matches))
                        .filter(|_| is_on_canvas || !is_bare)
                        .cloned()
                }
                Event::Copy => Some(Command::Copy),
                Event::Cut => Some(Command::Cut),
                Event::Paste(text) if !is_typing => {
                    self.paste(text.clone());
                    None
                }
                _ => None,
            };
            let Some(command) = command.filter(|command| !(is_typing && command.edits()) && self.is_enabled(command))
            else {
                index += 1;
                continue;
            };
            // A letter that opens a field must not be typed into it.
            let typed = usize::from(matches!(events.get(index + 1), Some(Event::Text(_))));
            events.drain(index..=index + typed);
            self.execute(command);
        }
        ctx.input_mut(|input| input.events = events);
    }
}

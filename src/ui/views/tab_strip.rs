//! The row of tabs.

use egui::scroll_area::ScrollBarVisibility;
use egui::{Button, Frame, Margin, Popup, Response, RichText, ScrollArea, Stroke, Ui, WidgetType};

use super::menu_bar::show_action;
use crate::automaton::clipped;
use crate::diagram::Kind;
use crate::ui::actions::TabActions;
use crate::ui::theme::Colours;
use crate::ui::widgets::{named, sign_button};
use crate::workspace::tabs::{Page, Tab};
use crate::workspace::{Command, DialogCommand, DialogRequest, FileCommand, TabId, TabsCommand, Workspace};

#[derive(Default)]
pub struct TabStrip {
    /// The tab that was last scrolled into view, and the strip's width then.
    scrolled_to: Option<(TabId, f32)>,
}

impl TabStrip {
    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace, commands: &mut Vec<Command>) {
        let tabs = workspace.tabs();
        ui.style_mut().always_scroll_the_only_direction = true;
        let (front, width) = (tabs.front(), ui.available_width());
        let in_view = if front.automaton().is_some() { tabs.shown() } else { vec![front.id] };
        let strip =
            ScrollArea::horizontal().max_width(width - 64.0).scroll_bar_visibility(ScrollBarVisibility::AlwaysHidden);
        ui.horizontal(|ui| {
            strip.show(ui, |ui| {
                ui.horizontal(|ui| {
                    ui.spacing_mut().item_spacing.x = 3.0;
                    for tab in tabs.iter() {
                        let button = ui
                            .push_id(tab.id, |ui| show_tab(ui, workspace, tab, in_view.contains(&tab.id), commands))
                            .inner;
                        if tab.id == front.id {
                            self.mark_as_front(ui, &button, (tab.id, width));
                        }
                    }
                });
            });
            if sign_button(ui, "+", "New tab").clicked() {
                commands.push(Command::File(FileCommand::New(Kind::OneWay)));
            }
            Popup::menu(&sign_button(ui, "▾", "All tabs")).show(|ui| {
                for action in TabActions(front.id).tab_menu() {
                    show_action(ui, workspace, action, commands);
                }
                ui.separator();
                ScrollArea::vertical().max_height(320.0).show(ui, |ui| {
                    for tab in tabs.iter() {
                        if ui.selectable_label(tab.id == front.id, clipped(&tab.title, 60)).clicked() {
                            commands.push(Command::Tabs(TabsCommand::Show(tab.id)));
                        }
                    }
                });
            });
        });
    }

    fn mark_as_front(&mut self, ui: &Ui, button: &Response, tab_and_width: (TabId, f32)) {
        ui.painter().hline(button.rect.x_range(), button.rect.bottom() - 1.0, Stroke::new(2.0, Colours::of(ui).accent));
        if self.scrolled_to.replace(tab_and_width) != Some(tab_and_width) {
            button.scroll_to_me(None);
        }
    }
}

fn show_tab(ui: &mut Ui, workspace: &Workspace, tab: &Tab, is_in_view: bool, commands: &mut Vec<Command>) -> Response {
    let colours = Colours::of(ui);
    let (marker, spoken_marker) = if tab.is_changed() { (" ●", ", changed") } else { ("", "") };
    let text = RichText::new(format!("{}{marker}", clipped(&tab.title, 34)));
    let (text, fill) = if is_in_view { (text, colours.paper) } else { (text.weak(), colours.panel) };
    let tooltip = match &tab.page {
        Page::Automaton(automaton) if let Some(file) = &automaton.file => file.path.display().to_string(),
        Page::Lesson(lesson) => lesson.explanation.title.clone(),
        Page::Automaton(_) | Page::Practice(_) | Page::Grades(_) | Page::Sheet(_) | Page::Class(_) => tab.title.clone(),
    };
    let frame = Frame::new().fill(fill).corner_radius(4).inner_margin(Margin::symmetric(4, 2)).show(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        let button = ui.add(Button::new(text).frame_when_inactive(false));
        let button = named(button, WidgetType::SelectableLabel, &format!("Tab {}{spoken_marker}", tab.title));
        let button = button.on_hover_text(tooltip);
        button.context_menu(|ui| {
            for action in TabActions(tab.id).tab_menu() {
                show_action(ui, workspace, action, commands);
            }
        });
        let close = sign_button(ui, RichText::new("✕").weak(), &format!("Close {}", tab.title));
        if close.clicked() || button.middle_clicked() {
            commands.push(Command::Tabs(TabsCommand::Close(tab.id)));
        } else if button.double_clicked() {
            commands.push(Command::Dialog(DialogCommand::Open(DialogRequest::RenameTab(tab.id))));
        } else if button.clicked() {
            commands.push(Command::Tabs(TabsCommand::Show(tab.id)));
        }
    });
    frame.response
}

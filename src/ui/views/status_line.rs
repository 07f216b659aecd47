//! The line at the bottom: a hint or a short message, and the work that is running.

use std::time::Duration;

use egui::{Align, Label, Layout, Panel, RichText, Ui, UiBuilder, vec2};

use crate::automaton::thousands;
use crate::ui::widgets::for_keyboard;
use crate::workspace::{Command, Workspace};

/// Work that ends sooner than this is not shown, since it would only flash.
const PATIENCE: Duration = Duration::from_millis(150);

/// Sets the line's room aside. It is filled after the page has been drawn and has given its hint.
pub fn reserve(ui: &mut Ui) -> Ui {
    let reserve = |ui: &mut Ui| {
        let (_, rect) = ui.allocate_space(vec2(ui.available_width(), 22.0));
        ui.new_child(UiBuilder::new().max_rect(rect).layout(Layout::right_to_left(Align::Center)))
    };
    Panel::bottom("status").show(ui, reserve).inner
}

pub fn show(ui: &mut Ui, workspace: &Workspace, hint: &str, commands: &mut Vec<Command>) {
    let now = workspace.now();
    if let Some(task) = workspace.tasks().shown().next() {
        ui.request_repaint_after(Duration::from_millis(100));
        if now >= task.started + PATIENCE {
            if ui.button("Cancel").clicked() {
                commands.push(Command::CancelTask(task.id));
            }
            ui.label(match task.progress() {
                0 => format!("{}…", task.label),
                states => format!("{}… {} states", task.label, thousands(states)),
            });
        }
    }
    let text = match workspace.status() {
        Some(status) => {
            ui.request_repaint_after(status.until.saturating_sub(now));
            RichText::new(&status.text)
        }
        None => RichText::new(for_keyboard(ui, hint)).weak(),
    };
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(Label::new(text).truncate()));
}

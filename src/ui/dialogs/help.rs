//! The pages of the Help menu.

use egui::{Grid, RichText, ScrollArea, Ui};

use super::controls::take_confirming_enter;
use crate::operations::OPERATIONS;
use crate::platform::IS_BROWSER;
use crate::ui::actions::menus;
use crate::ui::widgets::for_keyboard;
use crate::workspace::dialogs::Help;
use crate::workspace::{Command, DialogCommand, Workspace};

const GESTURES: [(&str, &str); 16] = [
    ("Double-click the canvas", "New state; the first is initial"),
    ("Double-click a state", "Final on or off"),
    (
        "Drag from a rim, or onto another state",
        "New arrow: to a state, to the same one for a loop, to the canvas for a new state",
    ),
    ("Type a,b and Enter", "The label; nothing, ε, λ or eps is the empty move, and a-z a range"),
    ("Click a state and type", "Rename it"),
    ("Drag an end of an arrow", "Move that end to another state"),
    ("Double-click an arrow or a note", "Edit its text"),
    ("Drag a state, an arrow, a loop", "Move, bend, turn"),
    ("Drag the canvas; Shift-click", "Select by rectangle; add to the selection"),
    ("Scroll, middle-drag, Space-drag", "Pan; with Ctrl, or by pinching, zoom"),
    ("By touch", "Tap for click, and hold for right-click; drag the canvas to pan"),
    ("Right-click", "What can be done there"),
    ("Arrow keys; with Shift", "Select the next state that way; add it"),
    ("Ctrl and arrow keys", "Move the selection, or bend the selected arrow"),
    ("Page Down, Page Up", "Select each state, arrow and note in turn"),
    ("Escape", "Cancel a gesture, or clear the selection"),
];

pub fn show(ui: &mut Ui, help: Help, workspace: &Workspace, commands: &mut Vec<Command>) {
    let is_entered = take_confirming_enter(ui);
    let (title, rows): (&str, Vec<[String; 2]>) = match help {
        Help::Keys => {
            let actions = menus::actions(workspace).into_iter().map(|(_, action)| action);
            let keys =
                actions.filter_map(|action| Some([ui.ctx().format_shortcut(action.keys.first()?), action.title]));
            (
                "Gestures and keys",
                GESTURES
                    .iter()
                    .map(|&(gesture, effect)| [gesture, effect].map(|text| for_keyboard(ui, text)))
                    .chain(keys)
                    .collect(),
            )
        }
        Help::Operations => (
            "Operations",
            OPERATIONS
                .iter()
                .map(|operation| {
                    [operation.title.to_owned(), format!("{} (nerode {})", operation.help, operation.name)]
                })
                .collect(),
        ),
        Help::About => {
            let rows = [
                ["Version", env!("CARGO_PKG_VERSION")],
                ["Licence", "MIT or Apache-2.0"],
                ["Font", "DejaVu Sans, under the Bitstream Vera licence"],
                ["Icons", "Phosphor, under the MIT licence"],
            ];
            let limits = IS_BROWSER.then_some(["Limits", "In a browser, work stops after 3 seconds, and a file other than a zip may have 8 MiB. The desktop program goes much further"]);
            (
                "Nerode, an editor for finite automata",
                rows.into_iter().chain(limits).map(|row| row.map(String::from)).collect(),
            )
        }
    };
    ui.heading(title);
    let height = (rows.len() as f32 * 23.0).min(ui.ctx().content_rect().height() - 240.0);
    ScrollArea::vertical().min_scrolled_height(height).max_height(height).auto_shrink(false).show(ui, |ui| {
        Grid::new("help").num_columns(2).striped(true).spacing([18.0, 5.0]).show(ui, |ui| {
            for [first, second] in rows {
                ui.label(first);
                ui.add(egui::Label::new(RichText::new(second).weak()).wrap());
                ui.end_row();
            }
        });
    });
    if ui.button("Close").clicked() || is_entered {
        commands.push(Command::Dialog(DialogCommand::Close));
    }
}

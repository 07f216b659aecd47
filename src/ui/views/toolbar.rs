//! The toolbar: the commands that homework needs most, as icons.

use egui::{Align, Button, Layout, RichText, Ui, WidgetType, vec2};

use crate::formats::Format;
use crate::operations::Operation;
use crate::ui::actions::availability::{is_checked, is_enabled};
use crate::ui::actions::{self, Action, TabActions};
use crate::ui::theme::icons;
use crate::ui::widgets::named;
use crate::workspace::{Command, FileCommand, Workspace};

struct Toolbar<'a> {
    workspace: &'a Workspace,
    commands: &'a mut Vec<Command>,
}

/// `zoom` is that of the active canvas.
pub fn show(ui: &mut Ui, workspace: &Workspace, zoom: Option<f32>, commands: &mut Vec<Command>) {
    let (tab, mut bar) = (TabActions(workspace.tabs().active()), Toolbar { workspace, commands });
    let picture = actions::file("Export as a PNG picture…", FileCommand::Export(tab.0, Format::Png));
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.spacing_mut().button_padding = vec2(5.0, 3.0);
        bar.icons(
            ui,
            [
                (icons::FILE_PLUS, actions::new_automaton()),
                (icons::FOLDER_OPEN, actions::open()),
                (icons::FLOPPY_DISK, TabActions(workspace.tabs().saveable()).save()),
                (icons::IMAGE, picture),
            ],
        );
        bar.icons(ui, [(icons::ARROW_U_UP_LEFT, tab.undo()), (icons::ARROW_U_UP_RIGHT, tab.redo())]);
        bar.icons(
            ui,
            [
                (icons::PLUS_CIRCLE, tab.new_state()),
                (icons::ARROW_LINE_RIGHT, tab.toggle_initial()),
                (icons::RADIO_BUTTON, tab.toggle_final()),
                (icons::TEXT_AA, tab.rename()),
                (icons::TRASH, tab.delete()),
            ],
        );
        bar.button(ui, icons::ASTERISK, Some("Expression"), actions::new_from_expression());
        for (icon, name) in [(icons::GIT_MERGE, "determinize"), (icons::ARROWS_IN, "minimize")] {
            if let Some(operation) = Operation::named(name) {
                bar.button(ui, icon, Some(operation.title), actions::operate(operation));
            }
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            bar.icons(ui, [(icons::SIDEBAR_SIMPLE, actions::side_panel()), (icons::TABLE, actions::table())]);
            bar.button(ui, icons::PLUS, None, tab.zoom_in());
            let figure = zoom.map_or_else(String::new, |zoom| format!("{:.*}%", usize::from(zoom < 0.1), zoom * 100.0));
            ui.add_sized([42.0, 22.0], egui::Label::new(figure));
            bar.button(ui, icons::MINUS, None, tab.zoom_out());
            bar.button(ui, icons::CORNERS_OUT, None, tab.fit());
            bar.button(ui, icons::MAGIC_WAND, None, tab.arrange(Default::default()));
        });
    });
}

impl Toolbar<'_> {
    fn icons<const COUNT: usize>(&mut self, ui: &mut Ui, group: [(&str, Action); COUNT]) {
        for (icon, action) in group {
            self.button(ui, icon, None, action);
        }
        ui.separator();
    }

    /// The caption is left out of a narrow window.
    fn button(&mut self, ui: &mut Ui, icon: &str, caption: Option<&str>, action: Action) {
        let icon = RichText::new(icon).size(17.0);
        let button = match caption.filter(|_| !self.workspace.window().is_narrow()) {
            Some(caption) => Button::new((icon, caption)),
            None => Button::new(icon),
        };
        let is_on = is_checked(self.workspace, &action.command);
        let button = button.selected(is_on).frame_when_inactive(is_on);
        let keys = action.keys.first().map(|keys| format!(" ({})", ui.ctx().format_shortcut(keys))).unwrap_or_default();
        let help = action.tooltip.map(|help| format!("\n{help}")).unwrap_or_default();
        let tooltip = format!("{}{keys}{help}", action.title);
        let response = ui.add_enabled(is_enabled(self.workspace, &action.command), button);
        let response = named(response, WidgetType::Button, &format!("Toolbar: {}", action.title));
        if response.on_hover_text(&tooltip).on_disabled_hover_text(&tooltip).clicked() {
            self.commands.push(action.command);
        }
    }
}

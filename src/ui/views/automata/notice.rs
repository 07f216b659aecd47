//! The notice in the corner of a tab.

use egui::{Align2, Area, Frame, Id, Label, Order, Stroke, Ui, vec2};

use crate::ui::theme::Colours;
use crate::ui::widgets::sign_button;
use crate::workspace::notice::Notice;
use crate::workspace::tabs::automaton::AutomatonCommand;
use crate::workspace::{Command, TabId};

/// Shows the notice over the lower left corner of `ui`.
pub fn show(ui: &Ui, tab: TabId, notice: &Notice, commands: &mut Vec<Command>) {
    let (colours, pane) = (Colours::of(ui), ui.clip_rect());
    let area = Area::new(Id::new(("notice", tab))).order(Order::Middle).pivot(Align2::LEFT_BOTTOM);
    let frame =
        Frame::new().fill(colours.note).stroke(Stroke::new(1.0, colours.muted)).corner_radius(5).inner_margin(8);
    area.fixed_pos(pane.left_bottom() + vec2(10.0, -10.0)).show(ui.ctx(), |ui| {
        frame.show(ui, |ui| {
            ui.set_max_width((pane.width() - 40.0).clamp(100.0, 620.0));
            ui.add(Label::new(&notice.text).wrap());
            ui.horizontal_wrapped(|ui| {
                for (title, offer) in &notice.offers {
                    if ui.button(title).clicked() {
                        commands.push(Command::Accept(tab, *offer));
                    }
                }
                if sign_button(ui, "Dismiss", "Dismiss").clicked() {
                    commands.push(Command::Automaton(tab, AutomatonCommand::DismissNotice));
                }
            });
        });
    });
}

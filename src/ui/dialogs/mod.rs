//! Shows the dialog that is in front.

mod controls;
mod expression;
mod form;
mod help;
mod path;
mod prompts;
mod search;

use egui::{Align2, Color32, Context, Frame, Id, Key, Modal, Ui, vec2};

use crate::workspace::dialogs::{Dialog, Help};
use crate::workspace::{Command, DialogCommand, DialogId, Workspace};
use expression::ExpressionView;
use form::FormView;
use path::PathView;
use search::SearchView;

/// The state of the dialogs' views. It starts afresh whenever another dialog comes to the front.
#[derive(Default)]
pub struct DialogView {
    shown: Option<DialogId>,
    expression: ExpressionView,
    form: FormView,
    path: PathView,
    search: SearchView,
}

impl DialogView {
    /// Takes the keyboard from whatever had it when a dialog opens or closes.
    pub fn sync_focus(&mut self, ctx: &Context, workspace: &Workspace) {
        let shown = workspace.dialog().map(|(id, _)| id);
        if shown != self.shown {
            *self = Self { shown, ..Self::default() };
            ctx.memory_mut(|memory| memory.stop_text_input());
        }
    }

    pub fn show(&mut self, ctx: &Context, workspace: &Workspace, commands: &mut Vec<Command>) {
        let Some((_, dialog)) = workspace.dialog() else { return };
        let id = Id::new(("dialog", std::mem::discriminant(dialog)));
        let top = ((ctx.content_rect().height() - 540.0) * 0.4).clamp(10.0, 80.0);
        let area = Modal::default_area(id).anchor(Align2::CENTER_TOP, vec2(0.0, top)).fade_in(false);
        let frame = Frame::popup(&ctx.global_style()).inner_margin(16);
        let modal = Modal::new(id).area(area).frame(frame).backdrop_color(Color32::from_black_alpha(60));
        let mut replies = Vec::new();
        let modal = modal.show(ctx, |ui| self.show_content(ui, workspace, dialog, &mut replies));
        if ctx.input(|input| input.key_pressed(Key::Escape))
            || (modal.backdrop_response.clicked() && !dialog.holds_typing())
        {
            // Any other reply could close this dialog too, and then the next one would be dismissed unseen.
            replies = vec![Command::Dialog(DialogCommand::Close)];
        }
        commands.append(&mut replies);
    }

    fn show_content(&mut self, ui: &mut Ui, workspace: &Workspace, dialog: &Dialog, commands: &mut Vec<Command>) {
        ui.set_width(match dialog {
            Dialog::Help(Help::Keys | Help::Operations) => 730.0,
            Dialog::Form(_) | Dialog::Expression(_) | Dialog::Path(_) => 600.0,
            _ => 480.0,
        });
        let is_ready = dialog.is_ready();
        match dialog {
            Dialog::Question(question) => prompts::show_question(ui, question, commands),
            Dialog::Path(dialog) => self.path.show(ui, dialog, is_ready, commands),
            Dialog::Form(form) => self.form.show(ui, form, workspace.tabs(), is_ready, commands),
            Dialog::Expression(field) => self.expression.show_dialog(ui, field, is_ready, commands),
            Dialog::FindState(search) => self.search.show_states(ui, search, workspace.tabs().active(), commands),
            Dialog::Palette(text) => self.search.show_commands(ui, text, workspace, commands),
            Dialog::StateLimit(text) => prompts::show_state_limit(ui, text, is_ready, commands),
            Dialog::RenameTab(_, title) => prompts::show_tab_title(ui, title, is_ready, commands),
            Dialog::PngScale(_) => prompts::show_png_scale(ui, workspace.settings().png_scale, commands),
            Dialog::Help(help) => help::show(ui, *help, workspace, commands),
        }
    }
}

//! The buttons that help with a problem, and those that choose another.

use egui::{Align, Button, ComboBox, Layout, TextEdit, Ui};

use crate::algorithms::SetOperation;
use crate::automaton::clipped;
use crate::explain::noun_and_rule;
use crate::operations::{OPERATIONS, Operation};
use crate::practice::{Classic, Kind, Level, Origin, Seed, Session};
use crate::ui::actions::availability::is_enabled;
use crate::ui::actions::practice::PracticeActions;
use crate::ui::actions::{Action, TabActions};
use crate::ui::widgets::{text_field, was_submitted};
use crate::workspace::tabs::practice::PracticeCommand;
use crate::workspace::{Command, OperateCommand, Purpose, TabId, Workspace};

pub struct Controls {
    seed: String,
}

impl Controls {
    pub fn new(origin: Origin) -> Self {
        Self { seed: if let Origin::Fresh(_, Seed(seed)) = origin { seed.to_string() } else { String::new() } }
    }

    /// `takes_keyboard` gives the focus to the first button.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        workspace: &Workspace,
        id: TabId,
        session: &Session,
        takes_keyboard: bool,
        commands: &mut Vec<Command>,
    ) {
        // A list of choices then has the height of the buttons.
        ui.spacing_mut().interact_size.y = 22.0;
        let actions = PracticeActions(id);
        let button = |ui: &mut Ui, action: Action, commands: &mut Vec<Command>| {
            let response = ui.add_enabled(is_enabled(workspace, &action.command), Button::new(&action.title));
            if response.clicked() {
                commands.push(action.command);
            }
            match action.keys.first() {
                Some(keys) => response.on_hover_text(ui.ctx().format_shortcut(keys)),
                None => response,
            }
        };
        let hint = button(ui, actions.hint(), commands);
        if takes_keyboard {
            hint.request_focus();
        }
        let undo = Action { command: Command::Practice(id, PracticeCommand::Undo), ..TabActions(id).undo() };
        for action in [actions.do_step(), actions.finish(), undo]
            .into_iter()
            .chain(session.has_result().then(|| actions.show_result()))
        {
            button(ui, action, commands);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            button(ui, actions.another(), commands);
            let chosen = match session.problem.origin {
                origin if session.problem.kind.is_game() => show_language(ui, workspace, session, origin, commands),
                Origin::Fresh(level, seed) => self.show_level_and_seed(ui, level, seed),
                Origin::Own if session.problem.kind == Kind::Product => {
                    commands.extend(
                        show_operation(ui, session.problem.operation)
                            .map(|operation| Command::Practice(id, PracticeCommand::SetOperation(operation))),
                    );
                    None
                }
                Origin::Own | Origin::Classic(..) => None,
            };
            commands.extend(chosen.map(|origin| Command::Practice(id, PracticeCommand::Switch(origin))));
        });
    }

    /// The layout runs from right to left.
    fn show_level_and_seed(&mut self, ui: &mut Ui, mut level: Level, seed: Seed) -> Option<Origin> {
        let before = Origin::Fresh(level, seed);
        let field = text_field(ui, TextEdit::singleline(&mut self.seed).char_limit(9).desired_width(64.0), "Seed");
        self.seed.retain(|digit| digit.is_ascii_digit());
        let typed = self.seed.parse().ok().map(Seed).filter(|_| was_submitted(&field));
        if !field.has_focus() && !field.lost_focus() {
            self.seed = seed.0.to_string();
        }
        field.on_hover_text(
            "The same exercise, level and seed give everyone the same problem. Type a seed and press Enter.",
        );
        ui.label("Seed");
        let list = ComboBox::from_id_salt("level").width(84.0).selected_text(level.title()).show_ui(ui, |ui| {
            for offered in Level::ALL {
                ui.selectable_value(&mut level, offered, offered.title());
            }
        });
        ui.ctx().accesskit_node_builder(list.response.id, |node| node.set_label("Level"));
        Some(Origin::Fresh(level, typed.unwrap_or(seed))).filter(|&origin| origin != before)
    }
}

fn show_operation(ui: &mut Ui, current: SetOperation) -> Option<SetOperation> {
    let mut chosen = current;
    let list =
        ComboBox::from_id_salt("operation").width(170.0).selected_text(noun_and_rule(current).0).show_ui(ui, |ui| {
            for offered in OPERATIONS.iter().filter_map(Operation::set_operation) {
                ui.selectable_value(&mut chosen, offered, noun_and_rule(offered).0);
            }
        });
    ui.ctx().accesskit_node_builder(list.response.id, |node| node.set_label("Operation"));
    (chosen != current).then_some(chosen)
}

fn show_language(
    ui: &mut Ui,
    workspace: &Workspace,
    session: &Session,
    origin: Origin,
    commands: &mut Vec<Command>,
) -> Option<Origin> {
    let (current, mut chosen) = (if let Origin::Classic(classic, _) = origin { Some(classic) } else { None }, None);
    let title = current.map_or("Another language", Classic::title);
    let list = ComboBox::from_id_salt("language").width(230.0).height(420.0).selected_text(title).show_ui(ui, |ui| {
        for classic in Classic::ALL {
            if ui.selectable_label(current == Some(classic), classic.title()).clicked() {
                chosen = Some(Origin::Classic(classic, Seed::random()));
            }
        }
        let own = Command::Operate(OperateCommand::Begin(Purpose::Practise(session.problem.kind)));
        let title = format!("that of {}", clipped(workspace.tabs().title(workspace.tabs().active()), 30));
        if is_enabled(workspace, &own) && ui.selectable_label(false, title).clicked() {
            commands.push(own);
        }
    });
    ui.ctx().accesskit_node_builder(list.response.id, |node| node.set_label("Language"));
    chosen
}

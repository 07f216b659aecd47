//! Which actions can be chosen now, and which carry a check mark.

use crate::diagram::{Item, Kind, Lettering};
use crate::workspace::drawing::Edit;
use crate::workspace::tabs::practice::PracticeCommand;
use crate::workspace::{
    ClipboardCommand, Command, FileCommand, OperateCommand, Panel, Purpose, SettingsCommand, TabsCommand, ViewRequest,
    Workspace,
};

pub fn is_enabled(workspace: &Workspace, command: &Command) -> bool {
    let tabs = workspace.tabs();
    let selection = &tabs.active_automaton().selection;
    let drawing =
        tabs.front().automaton().filter(|automaton| !automaton.is_hidden()).and_then(|automaton| automaton.drawing());
    let is_homework = tabs.active_automaton().homework.is_some();
    let session = tabs.front().practice().map(|practice| &practice.session);
    match command {
        Command::Edit(_, Edit::Undo) if let Some(session) = session => session.can_undo(),
        Command::Edit(_, Edit::Undo) if let Some(page) = tabs.front().sheet() => page.can_undo(),
        Command::Homework(..) => is_homework && tabs.front().automaton().is_some(),
        Command::Operate(OperateCommand::Begin(purpose)) if is_homework => !purpose.gives_answers(),
        Command::Settings(SettingsCommand::ToggleSidePanel) | Command::File(FileCommand::Grade(_)) => !is_homework,
        Command::Practice(_, command) => session.is_some_and(|session| match command {
            PracticeCommand::Undo => session.can_undo(),
            PracticeCommand::ShowResult => session.has_result(),
            PracticeCommand::Another | PracticeCommand::Switch(_) | PracticeCommand::SetOperation(_) => true,
            _ => session.ending.is_none(),
        }),
        Command::Operate(OperateCommand::Begin(Purpose::Practise(_))) => !tabs.active_automaton().is_blank(),
        Command::Edit(_, Edit::Undo) => {
            drawing.is_some_and(|drawing| drawing.history().can_undo())
                || tabs.front().automaton().is_some_and(|automaton| automaton.is_untouched_result())
        }
        Command::Edit(_, Edit::Redo) => drawing.is_some_and(|drawing| drawing.history().can_redo()),
        Command::Edit(_, Edit::Delete) | Command::Clipboard(ClipboardCommand::Cut(_) | ClipboardCommand::Copy(_)) => {
            drawing.is_some() && !selection.0.is_empty()
        }
        Command::Edit(_, Edit::ToggleInitial | Edit::ToggleFinal | Edit::Caption)
        | Command::View(_, ViewRequest::AimArrow) => drawing.is_some() && selection.states().next().is_some(),
        Command::Edit(_, Edit::Rename) => drawing.is_some() && selection.only().is_some(),
        Command::Edit(_, Edit::ResetBends) => {
            drawing.is_some() && selection.0.iter().any(|item| matches!(item, Item::Arrow(_)))
        }
        Command::Edit(..)
        | Command::View(..)
        | Command::Arrange(..)
        | Command::SwitchNames(_)
        | Command::Clipboard(ClipboardCommand::CopyPicture) => drawing.is_some(),
        Command::File(FileCommand::Export(_, format)) => {
            !format.is_picture() || tabs.active_automaton().drawing().is_some()
        }
        Command::File(FileCommand::ExportComparison(_)) | Command::Tabs(TabsCommand::CloseComparison) => {
            tabs.pair().is_some()
        }
        Command::Operate(OperateCommand::ExplainResult(_)) => {
            tabs.active_automaton().derivation.as_ref().is_some_and(|made| made.operation.topic.is_some())
        }
        Command::Tabs(TabsCommand::Reopen) => workspace.can_reopen_tab(),
        Command::Tabs(TabsCommand::CloseOthers(_)) => tabs.iter().nth(1).is_some(),
        _ => true,
    }
}

pub fn is_checked(workspace: &Workspace, command: &Command) -> bool {
    let settings = workspace.settings();
    let properties = workspace.tabs().active_automaton().diagram().map(|diagram| &diagram.properties);
    match command {
        Command::Edit(_, Edit::SwitchKind) => properties.is_some_and(|properties| match properties.kind {
            Kind::OneWay => false,
            Kind::TwoWay => true,
        }),
        Command::Edit(_, Edit::ToggleTrap) => {
            workspace.tabs().active_automaton().drawing().is_some_and(|drawing| drawing.stage().scene.has_trap())
        }
        Command::SwitchNames(_) => {
            workspace.tabs().active_automaton().diagram().is_some_and(|diagram| diagram.has_legend())
        }
        Command::Settings(SettingsCommand::ToggleSubscripts) => settings.lettering == Lettering::Subscripts,
        Command::Settings(SettingsCommand::ToggleTable) => workspace.shows(Panel::Table),
        Command::Settings(SettingsCommand::ToggleSidePanel) => workspace.shows(Panel::Side),
        Command::Settings(SettingsCommand::Theme(theme)) => settings.theme == *theme,
        Command::Settings(SettingsCommand::TextSize(size)) => settings.text_size == *size,
        _ => false,
    }
}

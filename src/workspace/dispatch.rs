//! Hands each command to the code that carries it out.

// A command that is added must get an arm of its own.
#![deny(clippy::wildcard_enum_match_arm)]

use super::command::{ClipboardCommand, Command, FileCommand, OperateCommand, SettingsCommand, TabsCommand};
use super::drawing::table::{Arrival, Table};
use super::drawing::{Edit, Field};
use super::effect::Effect;
use super::files::{export, open, save, words};
use super::ids::TabId;
use super::notice::Offer;
use super::tabs::{class, grades, lesson, practice, sheet};
use super::{Panel, Workspace, answer, clipboard, closing, homework, links, operate, rearrange, replies, tasks, undo};
use crate::automaton::Result;
use crate::diagram::Lettering;
use crate::formats::link::Link;

pub fn dispatch(workspace: &mut Workspace, command: Command) -> Result<()> {
    match command {
        Command::File(command) => handle_file(workspace, command)?,
        Command::Clipboard(command) => handle_clipboard(workspace, command)?,
        Command::Tabs(command) => handle_tabs(workspace, command)?,
        Command::Edit(id, Edit::Undo) => undo::undo(workspace, id)?,
        Command::Edit(id, edit) => workspace.tabs.automaton_mut(id)?.edit(edit)?,
        Command::Arrange(id, style) => rearrange::arrange(workspace, id, style)?,
        Command::SwitchNames(id) => rearrange::switch_names(workspace, id)?,
        Command::Automaton(id, command) => workspace.tabs.automaton_mut(id)?.apply(command)?,
        Command::Accept(id, offer) => accept_offer(workspace, id, offer)?,
        Command::Trace(word) => workspace.trace(word),
        Command::Spotlight(id, items) => workspace.tabs.spotlight(id, items)?,
        Command::View(id, request) => workspace.tabs.automaton_mut(id)?.requests.push(request),
        Command::Operate(command) => handle_operate(workspace, command)?,
        Command::Answer(command) => answer::handle(workspace, command)?,
        Command::Lesson(id, command) => lesson::handle(workspace, id, command)?,
        Command::Practice(id, command) => practice::handle(workspace, id, command)?,
        Command::Grades(id, command) => grades::handle(workspace, id, command)?,
        Command::Homework(id, command) => homework::handle(workspace, id, command)?,
        Command::Sheet(id, command) => sheet::handle(workspace, id, command)?,
        Command::Class(id, command) => class::handle(workspace, id, command)?,
        Command::Dialog(command) => replies::handle(workspace, command)?,
        Command::Settings(command) => handle_settings(workspace, command)?,
        Command::CancelTask(id) => tasks::cancel(workspace, id),
        Command::Quit => closing::quit(workspace)?,
    }
    Ok(())
}

fn handle_file(workspace: &mut Workspace, command: FileCommand) -> Result<()> {
    match command {
        FileCommand::New(kind) => workspace.tabs.add_blank(kind),
        FileCommand::NewSheet => sheet::add_new(workspace),
        FileCommand::OpenExercises => homework::open(workspace, None),
        FileCommand::OpenLink(link) => links::open(workspace, link),
        FileCommand::AskToOpen => open::ask_to_open(workspace)?,
        FileCommand::Open(operand, options) => open::open_operand(workspace, operand, options),
        FileCommand::OpenExample(example) => open::open_text(workspace, example.name, example.json),
        FileCommand::Save(id) => save::save(workspace, id, save::then_nothing())?,
        FileCommand::SaveAs(id) => save::save_as(workspace, id, save::then_nothing())?,
        FileCommand::Export(id, format) => export::export(workspace, id, format)?,
        FileCommand::ExportComparison(format) => export::export_comparison(workspace, format)?,
        FileCommand::ImportWords(id) => words::ask_to_import(workspace, id)?,
        FileCommand::Grade(reference) => grades::ask_for_folder(workspace, reference)?,
    }
    Ok(())
}

fn handle_clipboard(workspace: &mut Workspace, command: ClipboardCommand) -> Result<()> {
    match command {
        ClipboardCommand::Cut(id) => {
            clipboard::copy(workspace, id)?;
            workspace.tabs.automaton_mut(id)?.edit(Edit::Delete)?;
        }
        ClipboardCommand::Copy(id) => clipboard::copy(workspace, id)?,
        ClipboardCommand::CopyPicture => clipboard::copy_picture(workspace),
        ClipboardCommand::CopyLink => links::copy(workspace)?,
        ClipboardCommand::RequestPaste => workspace.effects.push(Effect::RequestPaste),
        ClipboardCommand::Paste(text) if Link::is_one(&text) => links::open(workspace, text),
        ClipboardCommand::Paste(text) => clipboard::paste(workspace, text),
    }
    Ok(())
}

fn handle_tabs(workspace: &mut Workspace, command: TabsCommand) -> Result<()> {
    match command {
        TabsCommand::Show(id) => workspace.tabs.show(id)?,
        TabsCommand::Focus(id) => workspace.tabs.focus(id)?,
        TabsCommand::ShowNext => workspace.tabs.show_neighbour(1)?,
        TabsCommand::ShowPrevious => workspace.tabs.show_neighbour(-1)?,
        TabsCommand::Close(id) => closing::close(workspace, id)?,
        TabsCommand::CloseFront => closing::close(workspace, workspace.tabs.front().id)?,
        TabsCommand::CloseOthers(id) => closing::close_others(workspace, id)?,
        TabsCommand::Reopen => closing::reopen(workspace)?,
        TabsCommand::Compare { left, right } => workspace.tabs.compare(left, right)?,
        TabsCommand::CloseComparison => workspace.tabs.close_comparison()?,
    }
    Ok(())
}

fn handle_operate(workspace: &mut Workspace, command: OperateCommand) -> Result<()> {
    match command {
        OperateCommand::Begin(purpose) => operate::begin(workspace, purpose),
        OperateCommand::Recompute(id) => operate::recompute(workspace, id),
        OperateCommand::ExplainResult(id) => operate::explain_result(workspace, id),
        OperateCommand::StepThrough(word) => operate::step_through(workspace, word),
        OperateCommand::Explain(topic, ids) => operate::explain(workspace, topic, ids, None, None),
        OperateCommand::Practise(kind) => {
            practice::start_fresh(workspace, kind);
            Ok(())
        }
    }
}

fn handle_settings(workspace: &mut Workspace, command: SettingsCommand) -> Result<()> {
    let settings = &mut workspace.settings;
    match command {
        SettingsCommand::Theme(theme) => settings.theme = theme,
        SettingsCommand::TextSize(size) => settings.text_size = size,
        SettingsCommand::StateLimit(most) => settings.max_states = most,
        SettingsCommand::ToggleSubscripts => {
            settings.lettering = match settings.lettering {
                Lettering::Subscripts => Lettering::AsTyped,
                Lettering::AsTyped => Lettering::Subscripts,
            };
        }
        SettingsCommand::ToggleTable => {
            workspace.set_shown(Panel::Table, !workspace.shows(Panel::Table));
            let tabs = &mut workspace.tabs;
            tabs.focus(tabs.active())?;
            if workspace.settings.shows_table && tabs.active_automaton().is_blank() {
                tabs.active_automaton_mut().edit(Edit::StartTyping(Field::Cell(Table::FIRST_CELL, Arrival::Chosen)))?;
            }
        }
        SettingsCommand::ToggleSidePanel => workspace.set_shown(Panel::Side, !workspace.shows(Panel::Side)),
        SettingsCommand::PngScale(scale) => settings.png_scale = scale,
        SettingsCommand::WindowSize(window) => workspace.resize_window(window),
    }
    Ok(())
}

fn accept_offer(workspace: &mut Workspace, id: TabId, offer: Offer) -> Result<()> {
    workspace.tabs.focus(id)?;
    let automaton = workspace.tabs.automaton_mut(id)?;
    automaton.notice = None;
    match offer {
        Offer::Relabel(ends, readings) => automaton.edit(Edit::Relabel(ends, readings)),
        Offer::MakeTwoWay => automaton.edit(Edit::SwitchKind),
        Offer::ReadOtherwise(source, placement) => {
            open::read_otherwise(workspace, id, source, placement);
            Ok(())
        }
        Offer::Reread(labels) => open::reread(workspace, id, labels),
    }
}

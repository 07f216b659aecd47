//! Opening files, examples and expressions as tabs.

use std::path::PathBuf;

use super::load::{Loaded, for_tab};
use super::pick;
use crate::automaton::{Budget, Error, Result, sentence};
use crate::formats::{Format, LabelReading, ReadOptions};
use crate::notation::Doubt;
use crate::platform::PathRequest;
use crate::regex::Syntax;
use crate::workspace::Workspace;
use crate::workspace::dialogs::ExpressionField;
use crate::workspace::file_link::{FileLink, file_name};
use crate::workspace::ids::TabId;
use crate::workspace::notice::{Notice, Placement, Source};
use crate::workspace::tabs::automaton::Automaton;
use crate::workspace::tabs::sheet;
use crate::workspace::tasks::{self, TaskKind};

pub fn ask_to_open(workspace: &mut Workspace) -> Result<()> {
    let extensions =
        Format::READ.iter().flat_map(|format| format.extensions()).copied().chain(["txt", "toml", "zip"]).collect();
    let open_all = |workspace: &mut Workspace, paths: Vec<PathBuf>| {
        for path in paths {
            open_operand(workspace, path, ReadOptions::default());
        }
        Ok(())
    };
    pick::pick(workspace, PathRequest::Files { extensions }, None, Box::new(open_all))
}

/// Opens a file, an exercise sheet, or an expression as the command line writes one.
pub fn open_operand(workspace: &mut Workspace, operand: PathBuf, options: ReadOptions) {
    if let Some(text) = operand.to_str()
        && let Some((_, expression)) = Syntax::split_prefix(text)
    {
        open_text(workspace, expression, text);
    } else if operand
        .file_name()
        .is_some_and(|name| name.to_string_lossy().to_lowercase().trim_end_matches(".txt").ends_with(".toml"))
    {
        sheet::open(workspace, operand);
    } else if operand.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("zip")) {
        if let Err(error) = sheet::grade_zip(workspace, operand) {
            workspace.dialogs.report("Opening the zip file", &error);
        }
    } else {
        open_file(workspace, operand, options, |_, _| Ok(()));
    }
}

/// `then` is given the tab that shows the file.
pub fn open_file(
    workspace: &mut Workspace,
    path: PathBuf,
    options: ReadOptions,
    then: impl FnOnce(&mut Workspace, TabId) -> Result<()> + 'static,
) {
    let (storage, label) = (workspace.platform.storage.clone(), format!("Opening {}", file_name(&path)));
    let work = move |budget: &Budget| Loaded::from_file(&*storage, &path, &options, budget);
    let known: Vec<FileLink> = workspace.tabs.automata().filter_map(|(_, open)| open.file.clone()).collect();
    tasks::start(workspace, TaskKind::Computation, label, work, move |workspace, loaded| {
        let id = show_file(workspace, loaded, &known)?;
        then(workspace, id)
    });
}

pub fn open_text(workspace: &mut Workspace, title: &str, text: &str) {
    let (label, title, text) = (format!("Opening {title}"), title.to_owned(), text.to_owned());
    let work = move |budget: &Budget| Loaded::from_bytes(&title, text.as_bytes(), &ReadOptions::default(), budget);
    tasks::start(workspace, TaskKind::Computation, label, work, |workspace, (loaded, _)| {
        let (title, automaton) = loaded.into_automaton();
        workspace.tabs.add_automaton(title, automaton);
        Ok(())
    });
}

/// Builds the automaton of an expression. `then` is given its tab.
pub fn open_expression(
    workspace: &mut Workspace,
    field: &ExpressionField,
    then: impl FnOnce(&mut Workspace, TabId) -> Result<()> + 'static,
) -> Result<()> {
    let (title, expression) = (field.title(), field.document()?);
    let warnings: Vec<String> = Doubt::warnings(field.parsed()?.doubts()).iter().map(|text| sentence(text)).collect();
    let notice = (!warnings.is_empty()).then(|| Notice::saying(warnings.join("\n")));
    let work = |budget: &Budget| for_tab(expression, budget);
    tasks::start(workspace, TaskKind::Computation, "Building the automaton", work, move |workspace, document| {
        let id = workspace
            .tabs
            .add_automaton(workspace.tabs.free_title(&title), Automaton { notice, ..Automaton::new(document) });
        then(workspace, id)
    });
    Ok(())
}

pub fn reread(workspace: &mut Workspace, id: TabId, labels: LabelReading) -> Result<()> {
    let file =
        workspace.tabs.automaton(id)?.file.as_ref().ok_or_else(|| Error::invalid("that tab has no file to read"))?;
    open_operand(workspace, file.path.clone(), ReadOptions { labels, ..ReadOptions::default() });
    Ok(())
}

pub fn read_otherwise(workspace: &mut Workspace, id: TabId, source: Source, placement: Placement) {
    let title = workspace.tabs.title(id).to_owned();
    let work = move |budget: &Budget| Loaded::from_bytes(&title, &source.bytes, &source.options, budget);
    tasks::start(workspace, TaskKind::Computation, "Reading again", work, move |workspace, (loaded, _)| {
        let (title, mut automaton) = loaded.into_automaton();
        automaton.saved = None;
        let tabs = &mut workspace.tabs;
        if placement == Placement::InPlace && tabs.automaton(id).is_ok_and(|first| !first.has_history()) {
            return tabs.replace(id, title, automaton);
        }
        tabs.add_automaton(tabs.free_title(&title), automaton);
        Ok(())
    });
}

/// A file that is open already is shown. It is read again only if it has changed and the tab has not.
/// `known` holds the tabs' links from when reading began; a tab that has been saved since is newer.
fn show_file(workspace: &mut Workspace, loaded: Loaded, known: &[FileLink]) -> Result<TabId> {
    let (title, new) = loaded.into_automaton();
    let tabs = &mut workspace.tabs;
    let Some(file) = &new.file else { return Ok(tabs.add_automaton(title, new)) };
    workspace.settings.remember(&file.path);
    tabs.active_automaton_mut().settle();
    let open = tabs.automata().find(|(_, open)| open.file.as_ref().is_some_and(|own| own.path == file.path));
    match open.map(|(tab, open)| (tab.id, open)) {
        Some((id, open)) if open.file == new.file || open.file.as_ref().is_some_and(|own| !known.contains(own)) => {
            tabs.show(id).map(|()| id)
        }
        Some((id, open)) if !open.is_changed() => tabs.replace(id, title, new).map(|()| id),
        Some(_) | None => Ok(tabs.add_automaton(title, new)),
    }
}

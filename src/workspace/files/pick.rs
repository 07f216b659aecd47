//! Asking for paths: through the system's dialog, or in the window where there is none.

use std::path::{Path, PathBuf};

use crate::automaton::{Budget, Error, Result};
use crate::formats::Format;
use crate::platform::{Entry, Job, PathRequest, Picked};
use crate::workspace::Workspace;
use crate::workspace::dialogs::{Choice, Dialog, PathDialog, UsePaths};
use crate::workspace::ids::TabId;
use crate::workspace::tasks::{self, TaskKind};

/// Whether the user has been asked about replacing the file that was chosen.
#[derive(Clone, Copy, PartialEq)]
pub enum Replacing {
    Confirmed,
    Unconfirmed,
}

/// The dialog starts in `folder`, or else where the last file was.
pub fn pick(workspace: &mut Workspace, request: PathRequest, folder: Option<PathBuf>, then: UsePaths) -> Result<()> {
    let recent = || workspace.settings.recent.first()?.parent().map(PathBuf::from);
    let folder = folder.or_else(recent).unwrap_or_else(|| workspace.platform.storage.absolute(Path::new(".")));
    let Some(open_dialog) = workspace.platform.file_dialog.clone() else {
        workspace.dialogs.show(Dialog::Path(Box::new(PathDialog::new(request, &folder, then))));
        return Ok(());
    };
    if workspace.tasks.has(TaskKind::FileDialog) {
        return Err(Error::invalid("a file dialog is open already"));
    }
    let (answer, reply) = Job::awaited(Budget::default());
    open_dialog(&request, &folder, Box::new(|picked| reply(Ok(picked))));
    let finish = move |workspace: &mut Workspace, picked| match picked {
        Picked::Paths(paths) if paths.is_empty() => Ok(()),
        Picked::Paths(paths) => use_paths(workspace, &request, paths, Replacing::Confirmed, then),
        Picked::NoDialog => {
            workspace.platform.file_dialog = None;
            pick(workspace, request, Some(folder), then)
        }
    };
    tasks::watch(workspace, TaskKind::FileDialog, "Choosing a file", answer, finish);
    Ok(())
}

pub fn pick_one(
    workspace: &mut Workspace,
    request: PathRequest,
    folder: Option<PathBuf>,
    then: impl FnOnce(&mut Workspace, PathBuf) -> Result<()> + 'static,
) -> Result<()> {
    let use_first = |workspace: &mut Workspace, paths: Vec<PathBuf>| match paths.into_iter().next() {
        Some(path) => then(workspace, path),
        None => Ok(()),
    };
    pick(workspace, request, folder, Box::new(use_first))
}

/// Asks where to write a tab. It suggests a file named after the tab, beside the one that it came from.
pub fn pick_destination(
    workspace: &mut Workspace,
    id: TabId,
    format: Format,
    then: impl FnOnce(&mut Workspace, PathBuf) -> Result<()> + 'static,
) -> Result<()> {
    let allowed = |character| if "/\\:*?\"<>|".contains(character) { '_' } else { character };
    let stem: String = workspace.tabs.title(id).chars().take(80).map(allowed).collect();
    let folder = workspace.tabs.automaton(id)?.file.as_ref().and_then(|file| file.path.parent()).map(PathBuf::from);
    let (extension, format_title) = (format.extensions()[0], format.title());
    pick_one(
        workspace,
        PathRequest::Destination { name: format!("{stem}.{extension}"), extension, format_title },
        folder,
        then,
    )
}

/// Adds a missing extension to a destination, and asks before replacing a file that no dialog has asked about.
pub fn use_paths(
    workspace: &mut Workspace,
    request: &PathRequest,
    mut paths: Vec<PathBuf>,
    mut replacing: Replacing,
    then: UsePaths,
) -> Result<()> {
    let (PathRequest::Destination { extension, .. }, [path]) = (request, &mut paths[..]) else {
        return then(workspace, paths);
    };
    let storage = &workspace.platform.storage;
    let has_extension =
        Format::of_path(path).is_some() || path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension));
    if !has_extension && !matches!(storage.entry(path), Some(Entry::File { .. })) {
        path.add_extension(extension);
        replacing = Replacing::Unconfirmed;
    }
    if replacing == Replacing::Confirmed || storage.entry(path).is_none() {
        return then(workspace, paths);
    }
    let text = format!("{} exists already.", path.display());
    let choices = vec![Choice::new("Replace", |workspace| then(workspace, paths))];
    workspace.dialogs.show(Dialog::question("Replace the file?", text, choices));
    Ok(())
}

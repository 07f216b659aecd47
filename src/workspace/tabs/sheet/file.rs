//! Opening and saving a sheet.

use std::path::PathBuf;

use super::{SheetFile, SheetPage, page_in};
use crate::automaton::{Budget, Error, Result, sentence};
use crate::diagram::Revision;
use crate::homework::reports::file_stem;
use crate::homework::{Audience, Sheet};
use crate::platform::PathRequest;
use crate::workspace::dialogs::{Choice, Dialog};
use crate::workspace::file_link::file_name;
use crate::workspace::files::pick;
use crate::workspace::files::save::AfterSave;
use crate::workspace::tabs::Page;
use crate::workspace::tasks::{self, TaskKind};
use crate::workspace::{TabId, Workspace, homework};

/// A teacher's sheet opens for editing, and a copy for students for solving.
pub(in crate::workspace) fn open(workspace: &mut Workspace, path: PathBuf) {
    let (storage, label) = (workspace.platform.storage.clone(), format!("Opening {}", file_name(&path)));
    let work = move |_: &Budget| {
        let read = || {
            let (text, warning) = Sheet::decoded(&storage.read(&path)?)?;
            Ok((Sheet::parse(&text)?, SheetFile { path: storage.absolute(&path), text }, warning))
        };
        read().map_err(|error: Error| error.within(path.display()))
    };
    tasks::start(workspace, TaskKind::Computation, label, work, |workspace, (sheet, file, warning)| {
        workspace.settings.remember(&file.path);
        if let Some(warning) = warning {
            workspace.say(sentence(&warning));
        }
        if sheet.audience != Audience::Teacher {
            homework::open(workspace, Some(file.text));
            return Ok(());
        }
        let is_same =
            |page: &SheetPage| page.file.as_ref().is_some_and(|own| (&own.path, &own.text) == (&file.path, &file.text));
        let open = workspace.tabs.iter().find(|tab| tab.sheet().is_some_and(is_same)).map(|tab| tab.id);
        if let Some(id) = open {
            return workspace.tabs.show(id);
        }
        let title = workspace.tabs.free_title(&file_name(&file.path));
        workspace.tabs.add(title, Page::Sheet(Box::new(SheetPage::new(sheet.clone(), sheet, Some(file)))), None);
        Ok(())
    });
}

/// A file that has comments, or that something else has changed, is replaced only after asking.
pub(in crate::workspace) fn save(workspace: &mut Workspace, id: TabId, then: AfterSave) -> Result<()> {
    let storage = workspace.platform.storage.clone();
    let Some(file) = page_in(workspace, id)?.file.clone() else { return save_as(workspace, id, then) };
    let work = move |_: &Budget| {
        let is_unchanged =
            storage.entry(&file.path).is_none() || Sheet::decoded(&storage.read(&file.path)?)?.0 == file.text;
        let has_comments = file.text.matches('#').count() > Sheet::parse(&file.text)?.text().matches('#').count();
        Ok((file.path, is_unchanged, has_comments))
    };
    tasks::start(
        workspace,
        TaskKind::Save(id),
        "Saving the sheet",
        work,
        move |workspace, (path, is_unchanged, has_comments)| {
            let reason = match (is_unchanged, has_comments) {
                (true, false) => return write(workspace, id, path, then),
                (true, true) => "has comments, which saving here would drop",
                (false, _) => "was changed by something else since this tab read it",
            };
            let (text, after_save_as) = (format!("{} {reason}.", path.display()), then.clone());
            let choices = vec![
                Choice::new("Save as…", move |workspace| save_as(workspace, id, after_save_as)),
                Choice::new("Overwrite", move |workspace| write(workspace, id, path, then)),
            ];
            workspace.dialogs.enqueue(Dialog::question("Replace the file?", text, choices));
            Ok(())
        },
    );
    Ok(())
}

pub(in crate::workspace) fn save_as(workspace: &mut Workspace, id: TabId, then: AfterSave) -> Result<()> {
    let page = page_in(workspace, id)?;
    let request = PathRequest::Destination {
        name: file_stem(&page.sheet.title) + ".toml",
        extension: "toml",
        format_title: "Exercise sheet",
    };
    let folder = page.file.as_ref().and_then(|file| file.path.parent()).map(PathBuf::from);
    pick::pick_one(workspace, request, folder, move |workspace, path| write(workspace, id, path, then))
}

fn write(workspace: &mut Workspace, id: TabId, path: PathBuf, then: AfterSave) -> Result<()> {
    let (storage, sheet) = (workspace.platform.storage.clone(), page_in(workspace, id)?.sheet.clone());
    let work = move |_: &Budget| {
        let text = sheet.text();
        storage
            .replace(&path, Box::new(|out| Ok(out.write_all(text.as_bytes())?)))
            .map_err(|error| error.within(path.display()))?;
        Ok((SheetFile { path: storage.absolute(&path), text }, sheet))
    };
    tasks::start(workspace, TaskKind::Save(id), "Saving the sheet", work, move |workspace, (file, sheet)| {
        workspace.settings.remember(&file.path);
        workspace.say(format!("Saved {}.", file.path.display()));
        workspace.tabs.rename(id, file_name(&file.path))?;
        let page = page_in(workspace, id)?;
        (page.file, page.saved, page.revision) = (Some(file), sheet, Revision::fresh());
        then(workspace)
    });
    Ok(())
}

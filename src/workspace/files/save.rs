//! Saving a tab in the native format, without ever losing what is on the disk or in the tab.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::{export, pick};
use crate::automaton::{Budget, Error, Result};
use crate::diagram::Document;
use crate::formats::{Format, LabelReading, length};
use crate::platform::{Fingerprint, Storage};
use crate::workspace::Workspace;
use crate::workspace::dialogs::{Choice, Dialog};
use crate::workspace::file_link::{FileLink, file_name};
use crate::workspace::ids::TabId;
use crate::workspace::tabs::sheet;
use crate::workspace::tasks::{self, TaskKind};

/// What happens once a save has succeeded.
pub type AfterSave = Rc<dyn Fn(&mut Workspace) -> Result<()>>;

pub fn then_nothing() -> AfterSave {
    Rc::new(|_| Ok(()))
}

/// What must be true of the file that a save replaces.
#[derive(Clone, Copy)]
enum Overwrite {
    Anything,
    OnlyIfUnchanged(Fingerprint),
}

enum Saved {
    To(FileLink),
    /// Nothing was written, because something else has changed the file.
    Conflict,
}

pub fn save(workspace: &mut Workspace, id: TabId, then: AfterSave) -> Result<()> {
    if workspace.tabs.get(id)?.sheet().is_some() {
        return tasks::after_save(workspace, id, move |workspace| sheet::save(workspace, id, then));
    }
    if workspace.tabs.automaton(id)?.homework.is_some() {
        return Err(Error::invalid("your answers are kept by themselves; Hand in writes them all to one file"));
    }
    tasks::after_save(workspace, id, move |workspace| match workspace.tabs.automaton(id)?.file.clone() {
        Some(FileLink { path, format: Some(Format::Native), fingerprint, .. }) => {
            start(workspace, id, path, Overwrite::OnlyIfUnchanged(fingerprint), then)
        }
        // An imported file is never saved over, since its format may not hold everything.
        Some(_) | None => save_as(workspace, id, then),
    })
}

/// A name with the extension of another format leads to an export.
pub fn save_as(workspace: &mut Workspace, id: TabId, then: AfterSave) -> Result<()> {
    if workspace.tabs.get(id)?.sheet().is_some() {
        return sheet::save_as(workspace, id, then);
    }
    // The tab of a student's sheet shows one answer after another, so it cannot belong to a file.
    let is_answer = workspace.tabs.automaton(id)?.homework.is_some();
    pick::pick_destination(workspace, id, Format::Native, move |workspace, path| {
        match Format::of_path(&path)
            .filter(|format| *format != Format::Native && Format::WRITTEN.contains(format))
            .or(is_answer.then_some(Format::Native))
        {
            Some(format) => export::export_to(workspace, id, format, path),
            None => overwrite(workspace, id, path, then),
        }
    })
}

fn overwrite(workspace: &mut Workspace, id: TabId, path: PathBuf, then: AfterSave) -> Result<()> {
    tasks::after_save(workspace, id, move |workspace| start(workspace, id, path, Overwrite::Anything, then))
}

fn start(workspace: &mut Workspace, id: TabId, path: PathBuf, overwrite: Overwrite, then: AfterSave) -> Result<()> {
    let automaton = workspace.tabs.automaton(id)?;
    let (document, revision) = (automaton.committed_document(), automaton.committed_revision());
    let (storage, label, target) =
        (workspace.platform.storage.clone(), format!("Saving {}", file_name(&path)), path.clone());
    let work = move |budget: &Budget| write(&*storage, &document, &target, overwrite, budget);
    tasks::start(workspace, TaskKind::Save(id), label, work, move |workspace, saved| {
        let Saved::To(link) = saved else {
            ask_about_conflict(workspace, id, path, then);
            return Ok(());
        };
        workspace.settings.remember(&link.path);
        workspace.say(format!("Saved {}.", link.path.display()));
        if let Ok(automaton) = workspace.tabs.automaton_mut(id) {
            (automaton.file, automaton.saved) = (Some(link), Some(revision));
            workspace.tabs.rename(id, path.file_stem().unwrap_or_default().to_string_lossy().into_owned())?;
        }
        then(workspace)
    });
    Ok(())
}

fn write(
    storage: &dyn Storage,
    document: &Document,
    path: &Path,
    overwrite: Overwrite,
    budget: &Budget,
) -> Result<Saved> {
    if let Overwrite::OnlyIfUnchanged(known) = overwrite
        && storage.entry(path).is_some()
        && !storage.read(path).is_ok_and(|bytes| Fingerprint::of(&bytes) == known)
    {
        return Ok(Saved::Conflict);
    }
    let bytes = length::native_bytes(document, storage, budget)?;
    budget.check_cancelled()?;
    storage.replace(path, Box::new(|out| Ok(out.write_all(&bytes)?))).map_err(|error| {
        Error::invalid(format!(
            "the file {} could not be written: {error}. Nothing has changed, on the disk or in the tab",
            path.display()
        ))
    })?;
    let (path, fingerprint) = (storage.absolute(path), Fingerprint::of(&bytes));
    Ok(Saved::To(FileLink { path, format: Some(Format::Native), labels: LabelReading::Auto, fingerprint }))
}

fn ask_about_conflict(workspace: &mut Workspace, id: TabId, path: PathBuf, then: AfterSave) {
    let text = format!("{} was changed by something else since this tab last read or saved it.", path.display());
    let after_save_as = then.clone();
    let choices = vec![
        Choice::new("Save as…", move |workspace| save_as(workspace, id, after_save_as)),
        Choice::new("Overwrite", move |workspace| overwrite(workspace, id, path, then)),
    ];
    workspace.dialogs.enqueue(Dialog::question("The file has changed", text, choices));
}

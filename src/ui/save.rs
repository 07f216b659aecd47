//! Saving a tab in the native format, without ever losing what is on the disk or in the tab.

use std::path::PathBuf;

use super::app::{App, Effect};
use super::dialogs::{Choice, Pick};
use super::tab::{FileLink, Fingerprint, TabId};
use crate::automaton::Error;
use crate::formats::{self, Format, LabelReading};
use crate::platform::Storage;
use crate::ui::DISK;
use crate::workspace::file_name;

/// What must hold of the file that a save replaces.
#[derive(Clone, Copy)]
enum Overwrite {
    Anything,
    OnlyIfUnchanged(Fingerprint),
}

impl App {
    /// `then` happens once the tab is safely on the disk.
    pub(super) fn save(&mut self, id: TabId, then: Effect) {
        match self.find(id).and_then(|tab| tab.file.clone()) {
            Some(FileLink { path, format: Some(Format::Native), fingerprint, .. }) => {
                self.write_tab(id, path, Overwrite::OnlyIfUnchanged(fingerprint), then)
            }
            // An imported file is never saved over: its format may not hold everything.
            _ => self.save_as(id, then),
        }
    }

    pub(super) fn save_as(&mut self, id: TabId, then: Effect) {
        let pick = self.destination(id, "json", Format::Native.title());
        self.pick_one(pick, move |app, path| {
            match Format::of_path(&path).filter(|format| *format != Format::Native && Format::WRITTEN.contains(format))
            {
                Some(format) => app.export_to(id, format, path),
                None => app.write_tab(id, path, Overwrite::Anything, then),
            }
        });
    }

    /// A file named after the tab, beside the one that it came from.
    pub(super) fn destination(&self, id: TabId, extension: &'static str, kind: &'static str) -> Pick {
        let tab = self.find(id).unwrap_or(self.tab());
        let stem: String = tab
            .title
            .chars()
            .take(80)
            .map(|character| if "/\\:*?\"<>|".contains(character) { '_' } else { character })
            .collect();
        let folder = tab.file.as_ref().and_then(|file| file.path.parent()).map(PathBuf::from);
        Pick::Destination { folder, name: format!("{stem}.{extension}"), extension, kind }
    }

    fn write_tab(&mut self, id: TabId, path: PathBuf, overwrite: Overwrite, then: Effect) {
        let Some((document, revision)) = self.find(id).map(|tab| (tab.document(), tab.revision())) else {
            return;
        };
        self.start_task(format!("Saving {}", file_name(&path)), move |budget| {
            if let (Overwrite::OnlyIfUnchanged(known), Ok(bytes)) = (overwrite, DISK.read(&path))
                && Fingerprint::of(&bytes) != known
            {
                return Ok(Box::new(move |app: &mut App| app.ask_about_changed_file(id, path, then)));
            }
            let mut bytes = Vec::new();
            formats::write(&document, &Format::Native.into(), budget, &mut bytes)?;
            budget.check_cancelled()?;
            DISK.replace(&path, Box::new(|out| Ok(out.write_all(&bytes)?))).map_err(|error| {
                Error::invalid(format!(
                    "the file {} could not be written: {error}. Nothing has changed, on the disk or in the tab",
                    path.display()
                ))
            })?;
            let link = FileLink {
                path: std::path::absolute(&path)?,
                format: Some(Format::Native),
                labels: LabelReading::Auto,
                fingerprint: Fingerprint::of(&bytes),
            };
            Ok(Box::new(move |app: &mut App| {
                app.settings.remember(&link.path);
                app.say(format!("Saved {}.", link.path.display()));
                if let Some(tab) = app.find_mut(id) {
                    tab.title = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
                    (tab.file, tab.saved) = (Some(link), Some(revision));
                }
                then(app);
            }))
        });
    }

    fn ask_about_changed_file(&mut self, id: TabId, path: PathBuf, then: Effect) {
        let text = format!("{} was changed by something else since this tab last read or saved it.", path.display());
        let choices = vec![
            Choice::new("Save as…", move |app| app.save_as(id, Box::new(|_| {}))),
            Choice::new("Overwrite", move |app| app.write_tab(id, path, Overwrite::Anything, then)),
        ];
        self.ask("The file has changed", text, choices);
    }
}

//! Choosing files: through the system's dialog, or in the window where there is none.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use egui::{ScrollArea, Ui};

use super::{Choice, Dialog, Outcome, Pressed, buttons, is_confirmed_by_key};
use crate::automaton::Budget;
use crate::formats::Format;
use crate::platform::{Executor, Job, Lane, Live, PathRequest, Picked};
use crate::ui::app::App;
use crate::ui::widgets::{Cursor, focus_field};
use crate::workspace::file_name;

pub struct SystemDialog {
    job: Job<Picked>,
    pick: Pick,
    then: Then,
}

#[derive(Clone)]
pub enum Pick {
    Files,
    Folder,
    Destination { folder: Option<PathBuf>, name: String, extension: &'static str, kind: &'static str },
}

type Then = Box<dyn FnOnce(&mut App, Vec<PathBuf>)>;

impl App {
    pub(in crate::ui) fn pick_one(&mut self, pick: Pick, then: impl FnOnce(&mut App, PathBuf) + 'static) {
        self.pick(pick, Box::new(|app, paths| paths.into_iter().next().map_or((), |path| then(app, path))));
    }

    pub(in crate::ui) fn pick(&mut self, pick: Pick, then: Then) {
        let own_folder = if let Pick::Destination { folder, .. } = &pick { folder.clone() } else { None };
        let recent = || self.settings.recent.first().and_then(|path| path.parent()).map(PathBuf::from);
        let folder = own_folder.or_else(recent).or_else(|| std::env::current_dir().ok()).unwrap_or_default();
        let request = match pick.clone() {
            Pick::Files => PathRequest::Files {
                extensions: Format::READ
                    .iter()
                    .flat_map(|format| format.extensions())
                    .copied()
                    .chain(["txt"])
                    .collect(),
            },
            Pick::Folder => PathRequest::Folder,
            Pick::Destination { name, extension, kind, .. } => {
                PathRequest::Destination { name, extension, format_title: kind }
            }
        };
        match self.platform.file_dialog {
            None => self.dialog = Some(Dialog::Path(PathDialog::new(pick, &folder, then).into())),
            Some(_) if self.system_dialog.is_some() => self.say("A file dialog is open already."),
            Some(open) => {
                let answer = open(&request, &folder);
                let job = Job::spawn(&*self.platform.executor, Lane::Parallel, Budget::default(), |_| Ok(answer()));
                self.system_dialog = Some(SystemDialog { job, pick, then });
            }
        }
    }

    pub(in crate::ui) fn follow_system_dialog(&mut self) {
        let Some(result) = self.system_dialog.as_ref().and_then(|dialog| dialog.job.poll()) else { return };
        let Some(SystemDialog { pick, then, .. }) = self.system_dialog.take() else { return };
        match result {
            Ok(Picked::Paths(paths)) if paths.is_empty() => {}
            Ok(Picked::Paths(paths)) => self.deliver(&pick, paths, Replacing::Confirmed, then),
            Ok(Picked::NoDialog) | Err(_) => {
                self.platform.file_dialog = None;
                self.pick(pick, then);
            }
        }
    }

    /// Adds a missing extension, and asks before a file is replaced that no dialog asked about.
    fn deliver(&mut self, pick: &Pick, mut paths: Vec<PathBuf>, mut replacing: Replacing, then: Then) {
        let (Pick::Destination { extension, .. }, [path]) = (pick, &mut paths[..]) else { return then(self, paths) };
        if Format::of_path(path).is_none() && !path.is_file() {
            path.add_extension(extension);
            replacing = Replacing::Unconfirmed;
        }
        if replacing == Replacing::Unconfirmed && path.exists() {
            let text = format!("{} exists already.", path.display());
            return self.ask("Replace the file?", text, vec![Choice::new("Replace", |app| then(app, paths))]);
        }
        then(self, paths);
    }
}

#[derive(PartialEq)]
enum Replacing {
    Confirmed,
    Unconfirmed,
}

/// A field for a path, over a list of the folder that it names.
pub struct PathDialog {
    pick: Pick,
    text: String,
    /// Each entry's name, with a separator after a folder's.
    listing: Live<PathBuf, Vec<String>>,
    /// Set when the field must take the focus.
    cursor: Option<Cursor>,
    then: Then,
}

fn with_separator(folder: &Path) -> String {
    format!("{}{MAIN_SEPARATOR}", folder.to_string_lossy().trim_end_matches(std::path::is_separator))
}

fn list(folder: &Path) -> crate::Result<Vec<String>> {
    let entries = std::fs::read_dir(folder)?
        .flatten()
        .take(20_000)
        .map(|entry| (!entry.path().is_dir(), file_name(&entry.path())));
    let mut entries: Vec<(bool, String)> = entries.filter(|(_, name)| !name.starts_with('.')).collect();
    entries.sort_by_cached_key(|(is_file, name)| (*is_file, name.to_lowercase()));
    Ok(entries
        .into_iter()
        .map(|(is_file, name)| if is_file { name } else { format!("{name}{MAIN_SEPARATOR}") })
        .collect())
}

impl PathDialog {
    fn new(pick: Pick, folder: &Path, then: Then) -> Self {
        let name = if let Pick::Destination { name, .. } = &pick { name } else { "" };
        Self {
            text: with_separator(folder) + name,
            pick,
            listing: Live::default(),
            cursor: Some(Cursor::OverAll),
            then,
        }
    }

    fn path(&self) -> PathBuf {
        let text = self.text.trim().trim_matches('"');
        text.strip_prefix("~/").zip(std::env::home_dir()).map_or_else(|| text.into(), |(rest, home)| home.join(rest))
    }

    pub(super) fn show(mut self: Box<Self>, ui: &mut Ui, executor: &dyn Executor) -> Outcome {
        let is_entered = is_confirmed_by_key(ui);
        let (title, confirm) = match self.pick {
            Pick::Files => ("Open a file".to_owned(), "Open"),
            Pick::Folder => ("Choose a folder".to_owned(), "Choose"),
            Pick::Destination { kind, .. } => (format!("Save as {kind}"), "Save"),
        };
        ui.heading(title);
        if let Some(cursor) = self.cursor.take_if(|_| ui.is_enabled()) {
            focus_field(ui.ctx(), egui::Id::new("Path"), &self.text, cursor);
        }
        super::main_field(ui, &mut self.text, "Path", "the path of a file");
        let (path, names_a_folder) = (self.path(), self.text.ends_with(std::path::is_separator));
        let folder = if names_a_folder { path.clone() } else { path.parent().map(PathBuf::from).unwrap_or_default() };
        let is_picked = self.show_listing(ui, executor, &folder);
        let is_ready = !self.text.trim().is_empty() && (matches!(self.pick, Pick::Folder) || !names_a_folder);
        match if is_picked { Pressed::Confirm } else { buttons(ui, confirm, is_ready, is_entered) } {
            Pressed::Confirm if !matches!(self.pick, Pick::Folder) && self.path().is_dir() => {
                (self.text, self.cursor) = (with_separator(&self.path()), Some(Cursor::AtEnd));
                Outcome::Open(Dialog::Path(self))
            }
            Pressed::Confirm => Outcome::Chosen(Box::new(move |app| {
                app.deliver(&self.pick, vec![self.path()], Replacing::Unconfirmed, self.then)
            })),
            Pressed::Cancel => Outcome::Closed,
            Pressed::Nothing => Outcome::Open(Dialog::Path(self)),
        }
    }

    /// Says whether a file was double-clicked.
    fn show_listing(&mut self, ui: &mut Ui, executor: &dyn Executor, folder: &Path) -> bool {
        let listed = folder.to_owned();
        self.listing.sync(executor, folder.to_owned(), 1, move |_| list(&listed));
        let (up, mut clicked) = (format!("..{MAIN_SEPARATOR}"), None);
        let entries = self.listing.latest().and_then(|entries| entries.as_ref().ok()).map_or(&[][..], Vec::as_slice);
        ScrollArea::vertical().min_scrolled_height(260.0).max_height(260.0).auto_shrink(false).show_rows(
            ui,
            21.0,
            entries.len() + 1,
            |ui, rows| {
                for name in rows.map(|row| row.checked_sub(1).map_or(&up, |row| &entries[row])) {
                    let row = ui.add(
                        egui::Button::selectable(self.text.ends_with(&format!("{MAIN_SEPARATOR}{name}")), name)
                            .truncate(),
                    );
                    clicked = row.clicked().then(|| (name.clone(), row.double_clicked())).or(clicked.take());
                }
            },
        );
        let Some((name, is_double)) = clicked else { return false };
        let is_folder = name.ends_with(MAIN_SEPARATOR);
        let kept = if is_folder
            && matches!(self.pick, Pick::Destination { .. })
            && !self.text.ends_with(std::path::is_separator)
        {
            file_name(&self.path())
        } else {
            String::new()
        };
        self.text =
            if name == up { with_separator(folder.parent().unwrap_or(folder)) } else { with_separator(folder) + &name }
                + &kept;
        self.cursor = Some(Cursor::AtEnd);
        is_double && !is_folder && matches!(self.pick, Pick::Files)
    }
}

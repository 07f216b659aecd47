//! A field for a path, with a list of the folder that it names.

use std::path::{MAIN_SEPARATOR, Path, PathBuf, is_separator};

use crate::automaton::Result;
use crate::platform::{Entry, Live, PathRequest, Platform, Storage};
use crate::workspace::Workspace;
use crate::workspace::file_link::file_name;

pub type UsePaths = Box<dyn FnOnce(&mut Workspace, Vec<PathBuf>) -> Result<()>>;

pub struct PathDialog {
    pub request: PathRequest,
    pub text: String,
    /// The names in the folder. A folder's name ends in a separator.
    pub listing: Live<PathBuf, Vec<String>>,
    pub(in crate::workspace) then: UsePaths,
}

fn with_separator(folder: &Path) -> String {
    format!("{}{MAIN_SEPARATOR}", folder.to_string_lossy().trim_end_matches(is_separator))
}

impl PathDialog {
    pub(in crate::workspace) fn new(request: PathRequest, folder: &Path, then: UsePaths) -> Self {
        let name = if let PathRequest::Destination { name, .. } = &request { name } else { "" };
        Self { text: with_separator(folder) + name, request, listing: Live::default(), then }
    }

    pub(in crate::workspace) fn path(&self) -> PathBuf {
        let text = self.text.trim().trim_matches('"');
        text.strip_prefix("~/").zip(std::env::home_dir()).map_or_else(|| text.into(), |(rest, home)| home.join(rest))
    }

    fn names_a_folder(&self) -> bool {
        self.text.ends_with(is_separator)
    }

    fn folder(&self) -> PathBuf {
        if self.names_a_folder() { self.path() } else { self.path().parent().map(PathBuf::from).unwrap_or_default() }
    }

    pub(super) fn is_ready(&self) -> bool {
        !self.text.trim().is_empty() && (self.request == PathRequest::Folder || !self.names_a_folder())
    }

    /// The text after a click on a name of the listing, where `None` is the parent folder. Going to
    /// another folder keeps the name of a file to be written.
    pub fn text_after_click(&self, name: Option<&str>) -> String {
        let folder = self.folder();
        let mut text = match name {
            Some(name) => with_separator(&folder) + name,
            None => with_separator(folder.parent().unwrap_or(&folder)),
        };
        if text.ends_with(MAIN_SEPARATOR)
            && matches!(self.request, PathRequest::Destination { .. })
            && !self.names_a_folder()
        {
            text += &file_name(&self.path());
        }
        text
    }

    /// If a file is wanted and the text names a folder, this goes into that folder and returns true.
    pub(in crate::workspace) fn enter_folder(&mut self, storage: &dyn Storage) -> bool {
        let is_entering = self.request != PathRequest::Folder && storage.entry(&self.path()) == Some(Entry::Folder);
        if is_entering {
            self.text = with_separator(&self.path());
        }
        is_entering
    }

    pub(super) fn sync(&mut self, platform: &Platform) {
        let (storage, folder) = (platform.storage.clone(), self.folder());
        self.listing.sync(&*platform.executor, folder.clone(), 1, move |_| list(&*storage, &folder));
    }
}

/// Folders come first, and hidden files are left out.
fn list(storage: &dyn Storage, folder: &Path) -> Result<Vec<String>> {
    const MOST_LISTED: usize = 20_000;
    let name = |path: PathBuf| match storage.entry(&path) {
        Some(Entry::Folder) => format!("{}{MAIN_SEPARATOR}", file_name(&path)),
        _ => file_name(&path),
    };
    let paths = storage.list(folder)?.into_iter().take(MOST_LISTED);
    let mut names: Vec<String> = paths.map(name).filter(|name| !name.starts_with('.')).collect();
    names.sort_by_cached_key(|name| (!name.ends_with(MAIN_SEPARATOR), name.to_lowercase()));
    Ok(names)
}

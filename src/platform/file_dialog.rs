//! The interface through which the system's own dialog asks for files.

use std::path::{Path, PathBuf};
use std::rc::Rc;

/// What the user is asked to choose.
#[derive(Clone, Debug, PartialEq)]
pub enum PathRequest {
    /// Files to open, with the extensions that are shown first.
    Files {
        extensions: Vec<&'static str>,
    },
    Folder,
    /// A file to write, with the suggested name and the title of its format.
    Destination {
        name: String,
        extension: &'static str,
        format_title: &'static str,
    },
}

pub enum Picked {
    /// This is empty if the user cancelled.
    Paths(Vec<PathBuf>),
    /// The system could not show a dialog.
    NoDialog,
}

/// Takes the user's answer, on any thread.
pub type Reply = Box<dyn FnOnce(Picked) + Send>;

/// Opens a dialog that starts in a folder. macOS demands that this is called on the window's thread.
pub type FileDialog = Rc<dyn Fn(&PathRequest, &Path, Reply)>;

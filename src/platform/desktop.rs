//! The platform of the desktop program.

use std::io::IsTerminal;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rfd::{AsyncFileDialog, MessageDialog, MessageLevel};
use winit::raw_window_handle::{HasDisplayHandle, HasWindowHandle};

use super::disk::Disk;
use super::file_dialog::{PathRequest, Picked};
use super::threads::Threads;
use super::{Executor, FileDialog, Lane, Platform, once};
use crate::automaton::Error;

pub const DISK: Disk = Disk::SurvivesPowerLoss;

/// `wake` is called from another thread whenever background work has ended.
pub fn platform(
    window: &(impl HasWindowHandle + HasDisplayHandle),
    wake: impl Fn() + Send + Sync + 'static,
) -> Platform {
    if log::set_logger(&DIALOG_LOG).is_ok() {
        log::set_max_level(log::LevelFilter::Error);
    }
    let executor: Rc<dyn Executor> = Rc::new(Threads::new(wake));
    // On Windows, a dialog with no owner can fall behind the window.
    let dialog = if cfg!(windows) { AsyncFileDialog::new().set_parent(window) } else { AsyncFileDialog::new() };
    Platform {
        file_dialog: Some(file_dialog(dialog, executor.clone())),
        executor,
        storage: Arc::new(DISK),
        home: home(),
        page_address: None,
    }
}

/// `NERODE_HOME`, or else the system's place for an application's own data.
pub fn home() -> Option<PathBuf> {
    let chosen = std::env::var_os("NERODE_HOME").filter(|path| !path.is_empty()).map(PathBuf::from);
    chosen.or_else(|| Some(directories::ProjectDirs::from("", "", "nerode")?.data_local_dir().to_owned()))
}

pub fn has_display() -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    !cfg!(all(unix, not(target_os = "macos")))
        || ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set)
}

/// Cargo builds Nerode as a console program, so that shells wait for its commands and read what they print.
/// When Windows has made a console just for it, the editor closes that console.
pub fn leave_own_console() {
    #[cfg(windows)]
    // SAFETY: the buffer holds as many ids as the call is told, and neither call keeps a pointer.
    unsafe {
        use windows_sys::Win32::System::Console::{FreeConsole, GetConsoleProcessList};
        let mut processes = [0_u32; 2];
        if GetConsoleProcessList(processes.as_mut_ptr(), 2) == 1 {
            FreeConsole();
        }
    }
}

pub const HOW_TO_GET_OPENGL: &str = if cfg!(windows) {
    "Install the driver of your graphics card. In a virtual machine or a remote session, turn on 3D acceleration, or install Microsoft's OpenGL Compatibility Pack."
} else if cfg!(target_os = "macos") {
    "In a virtual machine, turn on 3D acceleration."
} else {
    "Install Mesa, which on Debian and Ubuntu is the packages libgl1, libegl1 and libgl1-mesa-dri."
};

/// Shows an error in a message box, unless there is a terminal in which it will be printed.
pub fn show_without_console(error: &Error) {
    if !std::io::stderr().is_terminal() {
        let message = MessageDialog::new().set_level(MessageLevel::Error).set_title("Nerode cannot start");
        message.set_description(error.sentence()).show();
    }
}

fn file_dialog(dialog: AsyncFileDialog, executor: Rc<dyn Executor>) -> FileDialog {
    Rc::new(move |request, folder, reply| {
        let answer = show(dialog.clone().set_directory(folder), request);
        executor.spawn(Lane::Parallel, once(|| reply(answer())));
    })
}

/// Blocks until the user has answered.
type AwaitAnswer = Box<dyn FnOnce() -> Picked + Send>;

fn show(mut dialog: AsyncFileDialog, request: &PathRequest) -> AwaitAnswer {
    match request {
        PathRequest::Files { extensions } => {
            // macOS merges all filters into one, which would leave no way to a file of another name.
            if !cfg!(target_os = "macos") {
                let both_cases: Vec<String> = extensions
                    .iter()
                    .flat_map(|extension| [(*extension).to_owned(), extension.to_uppercase()])
                    .collect();
                dialog = dialog.add_filter("Files that Nerode reads", &both_cases).add_filter("All files", &["*"]);
            }
            let files = dialog.pick_files();
            await_answer(async { files.await.unwrap_or_default() })
        }
        PathRequest::Folder => await_answer(dialog.pick_folder()),
        PathRequest::Destination { name, extension, format_title } => {
            await_answer(dialog.set_file_name(name).add_filter(*format_title, &[extension]).save_file())
        }
    }
}

fn await_answer<Files: IntoIterator<Item = rfd::FileHandle>>(
    dialog: impl Future<Output = Files> + Send + 'static,
) -> AwaitAnswer {
    Box::new(|| {
        let paths: Vec<PathBuf> = pollster::block_on(dialog).into_iter().map(|file| file.path().to_owned()).collect();
        if paths.is_empty() && DIALOG_LOG.has_failed.load(Relaxed) { Picked::NoDialog } else { Picked::Paths(paths) }
    })
}

/// With no portal and no zenity, rfd answers as if the user had cancelled, and only its log shows the failure.
struct DialogLog {
    has_failed: AtomicBool,
}

static DIALOG_LOG: DialogLog = DialogLog { has_failed: AtomicBool::new(false) };

impl log::Log for DialogLog {
    fn enabled(&self, metadata: &log::Metadata) -> bool {
        metadata.target().starts_with("rfd")
    }

    fn log(&self, record: &log::Record) {
        // When only the portal fails, rfd goes on to try zenity.
        if self.enabled(record.metadata()) && record.args().to_string().to_lowercase().contains("zenity") {
            self.has_failed.store(true, Relaxed);
        }
    }

    fn flush(&self) {}
}

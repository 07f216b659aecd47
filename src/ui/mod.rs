//! The window: it turns gestures into edits and operations, and shows what comes back.

mod analysis;
mod answer_card;
mod app;
mod canvas;
mod closing;
mod command;
mod compare;
mod dialogs;
mod examples;
mod execute;
mod export;
mod grades;
mod job;
mod menus;
mod open;
mod operate;
mod panes;
mod save;
mod sheet;
mod side_panel;
mod steps;
mod store;
mod tab;
mod tab_strip;
mod table_view;
#[cfg(test)]
mod tests;
mod theme;
mod widgets;

use std::path::PathBuf;

pub use app::{App, Environment};
#[cfg(feature = "internals")]
pub use {job::Running, tab::Tab};

use crate::automaton::{Error, Result};
use crate::formats::ReadOptions;
use dialogs::FileDialogs;
use store::Settings;

const DISK: crate::platform::Disk = crate::platform::Disk::SurvivesPowerLoss;

pub fn run(files: Vec<PathBuf>, options: ReadOptions) -> Result<()> {
    let has = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if cfg!(all(unix, not(target_os = "macos"))) && !has("DISPLAY") && !has("WAYLAND_DISPLAY") && !has("WAYLAND_SOCKET")
    {
        return Err(Error::invalid(
            "the editor needs a display and there is none; the commands in nerode --help work without one",
        ));
    }
    leave_own_console();
    let home = store::home();
    let settings = home.as_deref().map(Settings::load).unwrap_or_default();
    let mut viewport = egui::ViewportBuilder::default()
        .with_title("Nerode")
        .with_app_id("nerode")
        .with_inner_size(settings.window_size())
        .with_min_inner_size(Settings::SMALLEST_WINDOW);
    if let Some(icon) = icon() {
        viewport = viewport.with_icon(icon);
    }
    let create = move |creation: &eframe::CreationContext| -> Result<Box<dyn eframe::App>, _> {
        let mut app = App::new(&creation.egui_ctx, Environment { home, file_dialogs: FileDialogs::system() });
        files.into_iter().for_each(|file| app.open_operand(file, options.clone()));
        Ok(Box::new(app))
    };
    eframe::run_native("Nerode", eframe::NativeOptions { viewport, ..Default::default() }, Box::new(create)).map_err(|error| {
        // winit puts the place in its own source before the cause.
        let text = error.to_string();
        let cause = text.rsplit(": ").next().unwrap_or(&text);
        Error::invalid(format!("the editor cannot open a window on this display ({cause}); the commands in nerode --help work without one"))
    })
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut egui::Ui, _frame: &mut eframe::Frame) {
        self.show(ui);
    }

    fn on_exit(&mut self, _gl: Option<&eframe::glow::Context>) {
        self.store_everything();
    }
}

fn icon() -> Option<egui::IconData> {
    const SIZE: u32 = 128;
    let tree = resvg::usvg::Tree::from_str(include_str!("../../assets/nerode.svg"), &Default::default()).ok()?;
    let mut pixmap = resvg::tiny_skia::Pixmap::new(SIZE, SIZE)?;
    resvg::render(&tree, Default::default(), &mut pixmap.as_mut());
    Some(egui::IconData { rgba: pixmap.take(), width: SIZE, height: SIZE })
}

/// Nerode is a console program, so that shells wait for its commands and read what they print. When
/// Windows made a console just for it, the editor lets go of that.
fn leave_own_console() {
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

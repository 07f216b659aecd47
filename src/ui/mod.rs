//! The window: it turns gestures into edits and operations, and shows what comes back.

mod actions;
mod app;
mod canvas;
mod closing;
mod dialogs;
mod execute;
mod export;
mod open;
mod operate;
mod save;
mod shortcuts;
mod store;
mod tab;
#[cfg(test)]
mod tests;
mod theme;
mod views;
mod widgets;

use std::path::PathBuf;

pub use app::App;
#[cfg(feature = "internals")]
pub use tab::Tab;

use crate::automaton::{Error, Result};
use crate::formats::ReadOptions;
use crate::platform::desktop::{self, DISK};
use store::Settings;

pub fn run(files: Vec<PathBuf>, options: ReadOptions) -> Result<()> {
    if !desktop::has_display() {
        return Err(Error::invalid(
            "the editor needs a display and there is none; the commands in nerode --help work without one",
        ));
    }
    desktop::leave_own_console();
    let settings = Settings::load(&DISK, desktop::home().as_deref());
    let mut viewport = egui::ViewportBuilder::default()
        .with_title("Nerode")
        .with_app_id("nerode")
        .with_inner_size(settings.window_size())
        .with_min_inner_size(Settings::SMALLEST_WINDOW);
    if let Some(icon) = icon() {
        viewport = viewport.with_icon(icon);
    }
    let create = move |creation: &eframe::CreationContext| -> Result<Box<dyn eframe::App>, _> {
        let ctx = creation.egui_ctx.clone();
        let mut app = App::new(&creation.egui_ctx, desktop::platform(move || ctx.request_repaint()));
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

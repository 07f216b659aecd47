//! The entry point of the desktop program.

use std::path::PathBuf;
use std::time::Instant;

use super::App;
use super::system_fonts::SystemFonts;
use crate::automaton::{Error, Result};
use crate::formats::ReadOptions;
use crate::platform::desktop;
use crate::workspace::settings::Settings;
use crate::workspace::{Command, FileCommand, Workspace};

pub fn run(files: Vec<PathBuf>, options: ReadOptions) -> Result<()> {
    if !desktop::has_display() {
        return Err(Error::invalid(
            "the editor needs a display and there is none; the commands in nerode --help work without one",
        ));
    }
    desktop::leave_own_console();
    let settings = Settings::load(&desktop::DISK, desktop::home().as_deref());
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
        ctx.add_plugin(SystemFonts::default());
        let mut workspace = Workspace::new(desktop::platform(creation, move || ctx.request_repaint()));
        for file in files {
            workspace.apply(Command::File(FileCommand::Open(file, options.clone())));
        }
        Ok(Box::new(Desktop {
            app: App::new(&creation.egui_ctx, workspace),
            started: Instant::now(),
            wants_maximizing: settings.is_maximized,
        }))
    };
    #[cfg_attr(not(target_os = "macos"), expect(unused_mut))]
    let mut window = eframe::NativeOptions { viewport, ..Default::default() };
    // winit's own menu would take Cmd+Q, and quit without asking about unsaved work.
    #[cfg(target_os = "macos")]
    window.event_loop_builder.replace(Box::new(|builder| {
        winit::platform::macos::EventLoopBuilderExtMacOS::with_default_menu(builder, false);
    }));
    eframe::run_native("Nerode", window, Box::new(create)).map_err(explained).inspect_err(desktop::show_without_console)
}

fn explained(error: eframe::Error) -> Error {
    // winit puts the place in its own source before the cause.
    let text = error.to_string();
    let cause = text.rsplit(": ").next().unwrap_or(&text);
    Error::invalid(match error {
        eframe::Error::Glutin(_) | eframe::Error::NoGlutinConfigs(..) | eframe::Error::OpenGL(_) => format!(
            "the editor needs OpenGL 2 or later, and cannot get it ({cause}). {} The browser version of Nerode may work instead, and so do the commands in nerode --help",
            desktop::HOW_TO_GET_OPENGL
        ),
        _ => format!(
            "the editor cannot open a window on this display ({cause}); the commands in nerode --help work without one"
        ),
    })
}

pub(super) struct Desktop {
    pub app: App,
    pub started: Instant,
    pub wants_maximizing: bool,
}

impl eframe::App for Desktop {
    /// This is the only call while the window is minimized or covered, and egui's clock stands still then.
    fn logic(&mut self, ctx: &egui::Context, _frame: &mut eframe::Frame) {
        self.app.logic(ctx, self.started.elapsed());
    }

    fn ui(&mut self, ui: &mut egui::Ui, _frame: &mut eframe::Frame) {
        // The window is hidden until its first frame has been drawn, and a hidden window cannot be maximized.
        if ui.ctx().cumulative_frame_nr() > 0 && std::mem::take(&mut self.wants_maximizing) {
            ui.ctx().send_viewport_cmd(egui::ViewportCommand::Maximized(true));
        }
        self.app.show(ui);
    }

    fn on_exit(&mut self, _gl: Option<&eframe::glow::Context>) {
        self.app.workspace.shut_down();
    }
}

fn icon() -> Option<egui::IconData> {
    const SIZE: u32 = 128;
    let tree = resvg::usvg::Tree::from_str(include_str!("../../assets/nerode.svg"), &Default::default()).ok()?;
    let mut pixmap = resvg::tiny_skia::Pixmap::new(SIZE, SIZE)?;
    resvg::render(&tree, Default::default(), &mut pixmap.as_mut());
    Some(egui::IconData { rgba: pixmap.take(), width: SIZE, height: SIZE })
}

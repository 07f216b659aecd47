//! The window. It draws the workspace, and turns gestures and keys into commands for it.

mod actions;
mod app;
mod canvas;
mod desktop;
mod dialogs;
#[cfg(not(target_family = "wasm"))]
mod system_fonts;
#[cfg(test)]
mod tests;
mod theme;
mod views;
mod widgets;

pub use app::App;
pub use desktop::run;

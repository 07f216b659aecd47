//! The window. It draws the workspace, and turns gestures and keys into commands for it.

mod actions;
mod app;
#[cfg(target_family = "wasm")]
pub mod browser;
mod canvas;
#[cfg(not(target_family = "wasm"))]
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
#[cfg(not(target_family = "wasm"))]
pub use desktop::run;

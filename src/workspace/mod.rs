//! The state of the editor, which knows nothing of egui.

mod command;
pub mod drawing;
mod effect;
pub mod examples;
mod ids;
mod purpose;
pub mod settings;

pub use command::*;
pub use effect::ViewRequest;
pub use ids::TabId;
pub use purpose::Purpose;

pub fn file_name(path: &std::path::Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

//! The state of the editor, which knows nothing of egui.

pub mod analysis;
mod command;
pub mod derivation;
pub mod drawing;
mod effect;
pub mod examples;
pub mod file_link;
mod ids;
pub mod notice;
mod purpose;
pub mod settings;
pub mod tabs;

pub use command::*;
pub use effect::ViewRequest;
pub use file_link::file_name;
pub use ids::TabId;
pub use purpose::Purpose;

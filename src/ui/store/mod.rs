//! What the editor keeps between runs: settings, and every open tab. See docs/formats.md.

mod restore;
mod session;
mod settings;
mod writer;

pub use session::Session;
pub use settings::Settings;

//! What the editor keeps between runs: settings, and every open tab. See docs/formats.md.

mod restore;
mod session;
mod settings;
mod writer;

use std::path::PathBuf;

pub use session::Session;
pub use settings::Settings;

/// `NERODE_HOME`, or else the system's place for an application's own data.
pub fn home() -> Option<PathBuf> {
    let chosen = std::env::var_os("NERODE_HOME").filter(|path| !path.is_empty()).map(PathBuf::from);
    chosen.or_else(|| Some(directories::ProjectDirs::from("", "", "nerode")?.data_local_dir().to_owned()))
}

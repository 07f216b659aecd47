//! What the editor keeps between runs: settings, and every open tab. See docs/formats.md.

mod restore;
mod session;
mod writer;

pub use crate::workspace::settings::{self, Settings};
pub use session::Session;

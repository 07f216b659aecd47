//! The user's settings, and the file in which they are kept (version 1).

use std::path::{Path, PathBuf};

use emath::{Vec2, vec2};
use serde::{Deserialize, Serialize};

use crate::automaton::Budget;
use crate::diagram::Lettering;
use crate::platform::Storage;

pub const FILE_NAME: &str = "settings.json";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    version: u32,
    pub theme: Theme,
    pub text_size: TextSize,
    pub lettering: Lettering,
    pub window: [f32; 2],
    pub is_maximized: bool,
    pub recent: Vec<PathBuf>,
    pub max_states: usize,
    pub png_scale: f32,
    pub shows_table: bool,
    pub shows_side_panel: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Theme {
    System,
    Light,
    Dark,
}

/// The size of everything in the window, on top of the screen's own scale.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum TextSize {
    Normal,
    Large,
    Larger,
    Largest,
}

impl TextSize {
    pub const ALL: [Self; 4] = [Self::Normal, Self::Large, Self::Larger, Self::Largest];

    pub fn factor(self) -> f32 {
        match self {
            Self::Normal => 1.0,
            Self::Large => 1.25,
            Self::Larger => 1.5,
            Self::Largest => 1.75,
        }
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: 1,
            theme: Theme::System,
            text_size: TextSize::Normal,
            lettering: Lettering::Subscripts,
            window: [1280.0, 680.0],
            is_maximized: false,
            recent: Vec::new(),
            max_states: Budget::DEFAULT_MAX_STATES,
            png_scale: 2.0,
            shows_table: false,
            shows_side_panel: true,
        }
    }
}

impl Settings {
    pub const SMALLEST_WINDOW: Vec2 = vec2(800.0, 560.0);

    /// A missing or damaged file gives the defaults.
    pub fn load(storage: &dyn Storage, home: Option<&Path>) -> Self {
        let bytes = home.and_then(|home| storage.read(&home.join(FILE_NAME)).ok());
        let mut stored: Self = bytes.and_then(|bytes| serde_json::from_slice(&bytes).ok()).unwrap_or_default();
        // A browser knows a file only by its name, and only until the page is left.
        if crate::platform::IS_BROWSER {
            stored.recent.clear();
        }
        Self { max_states: stored.max_states.max(1), png_scale: stored.png_scale.clamp(0.1, 16.0), ..stored }
    }

    pub fn window_size(&self) -> Vec2 {
        Vec2::from(self.window).clamp(Self::SMALLEST_WINDOW, Vec2::splat(8_000.0))
    }

    /// Puts a file first among the recent ones. JSON cannot hold a path that is not Unicode, so such
    /// a file is left out.
    pub(crate) fn remember(&mut self, path: &Path) {
        const MOST_RECENT: usize = 12;
        if path.to_str().is_some() {
            self.recent.retain(|other| other != path);
            self.recent.insert(0, path.to_owned());
            self.recent.truncate(MOST_RECENT);
        }
    }
}

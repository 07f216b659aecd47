//! Settings, version 1.

use std::path::{Path, PathBuf};

use egui::{ThemePreference, Vec2, vec2};
use serde::{Deserialize, Serialize};

use crate::automaton::Budget;

pub(super) const FILE_NAME: &str = "settings.json";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    version: u32,
    theme: Theme,
    pub window: [f32; 2],
    pub recent: Vec<PathBuf>,
    pub max_states: usize,
    pub png_scale: f32,
    pub shows_table: bool,
    pub shows_side_panel: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Theme {
    System,
    Light,
    Dark,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: 1,
            theme: Theme::System,
            window: [1280.0, 800.0],
            recent: Vec::new(),
            max_states: Budget::DEFAULT_MAX_STATES,
            png_scale: 2.0,
            shows_table: false,
            shows_side_panel: true,
        }
    }
}

impl Settings {
    pub const SMALLEST_WINDOW: Vec2 = vec2(900.0, 560.0);

    /// A missing or damaged file gives the defaults.
    pub fn load(home: &Path) -> Self {
        let stored = std::fs::read(home.join(FILE_NAME))
            .ok()
            .and_then(|bytes| serde_json::from_slice::<Self>(&bytes).ok())
            .unwrap_or_default();
        Self { max_states: stored.max_states.max(1), png_scale: stored.png_scale.clamp(0.1, 16.0), ..stored }
    }

    pub fn window_size(&self) -> Vec2 {
        Vec2::from(self.window).clamp(Self::SMALLEST_WINDOW, Vec2::splat(8_000.0))
    }

    pub fn theme(&self) -> ThemePreference {
        match self.theme {
            Theme::System => ThemePreference::System,
            Theme::Light => ThemePreference::Light,
            Theme::Dark => ThemePreference::Dark,
        }
    }

    pub fn set_theme(&mut self, theme: ThemePreference) {
        self.theme = match theme {
            ThemePreference::System => Theme::System,
            ThemePreference::Light => Theme::Light,
            ThemePreference::Dark => Theme::Dark,
        };
    }

    /// JSON cannot hold a path that is not Unicode, so such a file is not remembered.
    pub fn remember(&mut self, path: &Path) {
        const MOST_RECENT: usize = 12;
        self.recent.retain(|other| other != path);
        self.recent.splice(..0, path.to_str().map(PathBuf::from));
        self.recent.truncate(MOST_RECENT);
    }
}

//! The size of the window, and which panels it has room for.

use emath::Vec2;

use super::Workspace;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct WindowShape {
    pub size: Vec2,
    pub fills_screen: bool,
}

impl WindowShape {
    pub const NARROW: f32 = 1_100.0;

    /// A window whose size is not known yet is not narrow.
    pub fn is_narrow(self) -> bool {
        (1.0..Self::NARROW).contains(&self.size.x)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Panel {
    Side,
    Table,
}

impl Workspace {
    pub fn window(&self) -> WindowShape {
        self.window
    }

    pub(super) fn resize_window(&mut self, window: WindowShape) {
        (self.window, self.settings.is_maximized) = (window, window.fills_screen);
        if !window.fills_screen {
            self.settings.window = (window.size * self.settings.text_size.factor()).round().into();
        }
    }

    /// In a narrow window a panel gives way to a comparison, unless it has been asked for beside that one.
    pub fn shows(&self, panel: Panel) -> bool {
        let is_on = match panel {
            // The facts about a language would give answers away.
            Panel::Side => self.settings.shows_side_panel && self.tabs.active_automaton().homework.is_none(),
            Panel::Table => self.settings.shows_table,
        };
        let crowded_by = self.tabs.pair().filter(|_| self.window.is_narrow());
        is_on && crowded_by.is_none_or(|pair| self.panels_asked_for.get(&panel) == Some(&pair))
    }

    pub(super) fn set_shown(&mut self, panel: Panel, is_shown: bool) {
        match panel {
            Panel::Side => self.settings.shows_side_panel = is_shown,
            Panel::Table => self.settings.shows_table = is_shown,
        }
        self.panels_asked_for.extend(self.tabs.pair().map(|pair| (panel, pair)));
    }
}

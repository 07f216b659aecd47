//! The size of the window, and whether it has room for the side panel.

use emath::Vec2;

use super::Workspace;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct WindowShape {
    pub size: Vec2,
    pub fills_screen: bool,
}

impl WindowShape {
    pub fn is_narrow(self) -> bool {
        (1.0..1_100.0).contains(&self.size.x)
    }
}

impl Workspace {
    pub fn window(&self) -> WindowShape {
        self.window
    }

    pub(super) fn resize_window(&mut self, window: WindowShape) {
        (self.window, self.settings.is_maximized) = (window, window.fills_screen);
        if !window.fills_screen {
            self.settings.window = window.size.into();
        }
    }

    /// In a narrow window the panel gives way to a comparison, unless it has been asked for beside that one.
    pub fn shows_side_panel(&self) -> bool {
        let gives_way =
            self.window.is_narrow() && self.tabs.pair().is_some_and(|pair| self.side_panel_beside != Some(pair));
        self.settings.shows_side_panel && !gives_way
    }

    pub(super) fn show_side_panel(&mut self) {
        (self.settings.shows_side_panel, self.side_panel_beside) = (true, self.tabs.pair());
    }

    pub(super) fn toggle_side_panel(&mut self) {
        if self.shows_side_panel() { self.settings.shows_side_panel = false } else { self.show_side_panel() }
    }
}

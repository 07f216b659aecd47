//! What the workspace asks of the window.

use emath::Rect;

use super::ids::TabId;
use crate::diagram::Item;

#[derive(Debug, PartialEq)]
pub enum Effect {
    View(TabId, ViewRequest),
    CopyText(String),
    CopyPicture {
        size: [usize; 2],
        rgba: Vec<u8>,
    },
    /// The window is to send the clipboard's text in a command.
    RequestPaste,
    CloseWindow,
}

/// Something that only a tab's view can do, since it has the camera, the pointer and the keyboard.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ViewRequest {
    Fit,
    /// Fits the diagram unless this part of it is in view.
    FitUnlessVisible(Rect),
    ZoomIn,
    ZoomOut,
    /// Scrolls the canvas and the table to an item.
    Reveal(Item),
    /// Adds a state at a free place in view.
    NewState,
    /// Adds a note at the pointer, or below the diagram.
    NewNote,
    /// Starts an arrow from the selected state, whose target the keys then choose.
    AimArrow,
    /// Stops the drag that is going on, since its changes have been committed.
    EndGesture,
    FocusCanvas,
    /// Gives the keyboard to the field in which typing has started.
    FocusField,
}

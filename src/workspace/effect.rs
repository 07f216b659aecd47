//! What the workspace asks of the window.

/// Something that only a tab's view can do, since it has the camera and the pointer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ViewRequest {
    Fit,
    ZoomIn,
    ZoomOut,
    /// Adds a state at a free place in view.
    NewState,
    /// Adds a note at the pointer, or below the diagram.
    NewNote,
    /// Starts an arrow from the selected state, whose target the keys then choose.
    AimArrow,
}

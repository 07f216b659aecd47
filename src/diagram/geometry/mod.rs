//! Where every line and letter of a diagram goes. The screen and every export draw this.
//!
//! Routes follow from the places of the states alone, so a saved diagram, a dragged state and a
//! computed layout all get the same arrows.

mod curve;
mod flaws;
mod grid;
mod labels;
mod loops;
mod picture;
mod route;
mod scene;
mod shapes;
mod text;

pub use curve::{Cubic, Polyline};
pub use flaws::Flaws;
pub use grid::Grid;
pub use loops::loop_preview;
pub use picture::{Panel, Picture};
pub use scene::Scene;
pub use shapes::{
    ArrowShape, BADGE_RADIUS, Badge, FINAL_RING, LINE_WIDTH, NoteShape, StateShape, arrowhead, label_size, state_radius,
};
pub use text::{TextBlock, font_bytes, lacking_glyphs};

//! The parts of the window.

pub mod answer_card;
pub mod compare;
pub mod grades;
pub mod lesson;
pub mod menus;
mod notice;
mod panes;
pub mod side_panel;
mod tab_strip;
pub mod table;

//! The parts of the window. Each borrows what it shows, keeps only its own state, and adds commands
//! to the list that the frame loop applies.

mod automata;
mod class;
mod figures;
mod grades;
mod lesson;
pub mod menu_bar;
mod pages;
mod practice;
mod sheet;
pub mod status_line;
mod tab_strip;
mod tape;
pub mod toolbar;

pub use pages::Pages;
pub use tab_strip::TabStrip;

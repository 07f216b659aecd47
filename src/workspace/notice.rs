//! A message that is shown over a tab's canvas, with what can be done about it.

use crate::automaton::Error;
use crate::diagram::Ends;
use crate::formats::LabelReading;

#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub text: String,
    /// Each offer comes with the title of its button.
    pub offers: Vec<(String, Offer)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Offer {
    SplitLabel(Ends),
    MakeTwoWay,
    /// Opens the tab's file again with another reading of its labels.
    Reread(LabelReading),
}

impl From<Error> for Notice {
    fn from(error: Error) -> Self {
        Self { text: error.sentence(), offers: Vec::new() }
    }
}

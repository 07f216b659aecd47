//! The tints that link corresponding states, on screen and in exports.

use std::collections::BTreeMap;

use super::Key;

/// A class of states. Its number is shown with its tint, so colour is never the only cue.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Class(pub usize);

impl Class {
    pub fn number(self) -> usize {
        self.0 + 1
    }

    /// Okabe and Ito's colours, which stay apart for colour-blind eyes, and one of Tol's.
    pub fn rgb(self) -> [u8; 3] {
        const PALETTE: [[u8; 3]; 8] = [
            [86, 180, 233],
            [230, 159, 0],
            [0, 158, 115],
            [240, 228, 66],
            [204, 121, 167],
            [0, 114, 178],
            [213, 94, 0],
            [153, 153, 51],
        ];
        PALETTE[self.0 % PALETTE.len()]
    }

    /// The tint blended with the colour of the background, so that a name can be read on it.
    pub fn fill_on(self, paper: [u8; 3]) -> [u8; 3] {
        let tint = self.rgb();
        [0, 1, 2].map(|channel| ((u16::from(tint[channel]) + u16::from(paper[channel])) / 2) as u8)
    }
}

/// Why a state has no counterpart in a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dropped {
    Unreachable,
    Dead,
}

impl Dropped {
    pub fn reason(self) -> &'static str {
        match self {
            Self::Unreachable => "unreachable",
            Self::Dead => "dead",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mark {
    Class(Class),
    Dropped(Dropped),
}

impl Mark {
    /// The class whose tint fills the state.
    pub fn class(&self) -> Option<Class> {
        if let Self::Class(class) = self { Some(*class) } else { None }
    }
}

pub type Marks = BTreeMap<Key, Mark>;

pub fn is_dropped(marks: &Marks, key: Key) -> bool {
    matches!(marks.get(&key), Some(Mark::Dropped(_)))
}

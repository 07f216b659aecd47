//! What every reader gives, and the checks that they share.

use emath::Pos2;

use super::{Format, LabelReading};
use crate::automaton::{Error, Result};
use crate::diagram::{Diagram, Document};

pub struct Imported {
    pub document: Document,
    pub format: Option<Format>,
    pub warnings: Vec<String>,
    /// These are shown only in the window. They explain the drawing, and do not mean that the file was altered.
    pub remarks: Vec<String>,
    /// The readings of the labels that would give another automaton.
    pub other_readings: Vec<LabelReading>,
}

impl Imported {
    pub(super) fn new(document: impl Into<Document>, warnings: Vec<String>) -> Self {
        Self { document: document.into(), format: None, warnings, remarks: Vec::new(), other_readings: Vec::new() }
    }
}

/// A place from another program's file, if it is usable.
pub(super) fn place(x: Option<f64>, y: Option<f64>) -> Option<Pos2> {
    let coordinate =
        |value: Option<f64>| value.map(|value| value as f32).filter(|value| value.abs() <= Diagram::MAX_COORDINATE);
    Some(Pos2::new(coordinate(x)?, coordinate(y)?))
}

/// Programs that have no layout put every state on one spot; such states count as unplaced.
pub(super) fn forget_shared_places(diagram: &mut Diagram) {
    let mut seen = foldhash::HashSet::default();
    let placed = diagram.states.values().filter(|state| state.place.is_some()).count();
    for state in diagram.states.values_mut() {
        state.place = state.place.filter(|place| seen.insert([place.x.to_bits(), place.y.to_bits()]));
    }
    if seen.len() == 1 && placed > 1 {
        for state in diagram.states.values_mut() {
            state.place = None;
        }
    }
}

/// Up to three examples for a message, quoted.
pub(super) fn examples<T: AsRef<str>>(items: impl IntoIterator<Item = T>) -> String {
    let shown: Vec<String> = items.into_iter().take(4).map(|item| format!("“{}”", shortened(item.as_ref()))).collect();
    if shown.len() > 3 { format!("{}, …", shown[..3].join(", ")) } else { shown.join(", ") }
}

pub(super) fn shortened(text: &str) -> String {
    crate::automaton::clipped(text, 40)
}

/// Ranges and lists let a short file name very many transitions.
pub(super) fn check_readings(count: usize) -> Result<()> {
    const MAX_READINGS: usize = 4_000_000;
    if count > MAX_READINGS {
        return Err(Error::TooLarge(format!(
            "the file describes more than the limit of {} transitions",
            crate::automaton::thousands(MAX_READINGS)
        )));
    }
    Ok(())
}

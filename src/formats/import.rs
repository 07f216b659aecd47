//! What every reader takes and gives, and the checks that they share.

use std::num::NonZeroUsize;
use std::sync::Arc;

use emath::Pos2;

use super::{Encoding, Format, LabelReading};
use crate::automaton::{Error, Result, counted};
use crate::diagram::{Construction, Diagram, Document, State};
use crate::notation::{Conventions, Doubt, UNKNOWN_ALPHABET};
use crate::regex::Parsed;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ReadOptions {
    /// Overrides what the content shows.
    pub format: Option<Format>,
    /// Decides where the content does not.
    pub format_by_extension: Option<Format>,
    pub encoding: Option<Encoding>,
    pub labels: LabelReading,
    /// Its declared symbols are also those that Σ ranges over.
    pub conventions: Conventions,
    /// The name of the initial state, for a file that marks none.
    pub initial: Option<String>,
    /// Which of several automata on a page is read, counted from 1.
    pub position: Option<NonZeroUsize>,
}

pub struct Imported {
    pub document: Document,
    pub format: Option<Format>,
    pub warnings: Vec<String>,
    /// Each of these is also among the warnings, once the file has been read.
    pub doubts: Vec<Doubt>,
    /// These are shown only in the window. They explain the drawing, and do not mean that the file was altered.
    pub remarks: Vec<String>,
    /// The readings of the labels that would give another automaton.
    pub other_readings: Vec<LabelReading>,
    /// A label such as Σ would stand for more if the file were read with more symbols.
    pub is_open_ended: bool,
    /// The position of another automaton on the same page.
    pub next_on_page: Option<NonZeroUsize>,
    /// This is set where a file without an initial or a final state has probably lost them.
    pub(super) how_to_mark: Option<HowToMark>,
}

/// The advice for a file that lacks an initial state, and for one that lacks a final state.
#[derive(Clone, Copy)]
pub(super) struct HowToMark {
    pub initial: &'static str,
    pub accepting: &'static str,
}

impl Imported {
    pub(super) fn new(document: impl Into<Document>, warnings: Vec<String>) -> Self {
        Self {
            document: document.into(),
            format: None,
            warnings,
            doubts: Vec::new(),
            remarks: Vec::new(),
            other_readings: Vec::new(),
            is_open_ended: false,
            next_on_page: None,
            how_to_mark: None,
        }
    }

    pub(super) fn of_expression(parsed: Parsed) -> Self {
        let (doubts, warning) = (parsed.doubts().cloned().collect(), parsed.lacks_alphabet.then_some(UNKNOWN_ALPHABET));
        let document = Document::Expression(Arc::new(parsed.regex), Construction::default());
        Self { doubts, ..Self::new(document, warning.into_iter().map(str::to_owned).collect()) }
    }

    /// Whether some state is so, or the document is not a drawing.
    pub(super) fn has_state(&self, is_so: fn(&State) -> bool) -> bool {
        match &self.document {
            Document::Drawn(diagram) => diagram.states.values().any(is_so),
            Document::Bare(_) | Document::Expression(..) => true,
        }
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
    let shown: Vec<String> =
        items.into_iter().take(MOST_EXAMPLES + 1).map(|item| format!("“{}”", shortened(item.as_ref()))).collect();
    if shown.len() > MOST_EXAMPLES { format!("{}, …", shown[..MOST_EXAMPLES].join(", ")) } else { shown.join(", ") }
}

pub(super) const MOST_EXAMPLES: usize = 3;

pub(super) fn shortened(text: &str) -> String {
    crate::automaton::clipped(text, 40).replace('\n', " ")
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

/// The warning about lines that a reader passed over.
pub(super) fn skipped<T: AsRef<str>>(lines: &[(usize, T)]) -> Option<String> {
    let (first, _) = lines.first()?;
    let texts = examples(lines.iter().map(|(_, text)| text.as_ref().trim()));
    Some(match lines.len() - 1 {
        0 => format!("line {first} was skipped: {texts}"),
        more => format!("line {first} and {} were skipped: {texts}", counted(more, "other line")),
    })
}

pub(super) const ARROW_TO_NO_STATE: &str = "a state with an arrow that leads to no state was taken for a final one";

/// The warning about the edges of a drawing that show no direction.
pub(super) fn without_arrowhead(count: usize) -> Option<String> {
    let edges = counted(count, "edge");
    (count > 0)
        .then(|| format!("an edge with no arrowhead was taken to lead from its first state to its second ({edges})"))
}

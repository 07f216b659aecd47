//! What the student sees of an exercise, as plain data.

use std::collections::BTreeSet;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::diagram::{Diagram, Item, Marks};
use crate::explain::{FigureId, Spot, Tape};

/// A cell of the table. Places are ordered as one reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Place {
    pub row: usize,
    pub column: usize,
}

/// A text with what it lights in the figures.
#[derive(Clone, Debug, Default)]
pub struct Remark {
    pub text: String,
    pub lit: Vec<Spot>,
}

impl Remark {
    pub fn new(text: impl ToString, lit: Vec<Spot>) -> Self {
        Self { text: text.to_string(), lit }
    }

    pub fn plain(text: impl ToString) -> Self {
        Self::new(text, Vec::new())
    }
}

pub struct Board {
    pub task: String,
    pub header: Vec<String>,
    /// A row may be shorter than the header.
    pub rows: Vec<Vec<Cell>>,
    pub tape: Option<Tape>,
}

pub enum Cell {
    Written(Remark),
    Open(Blank),
    /// Its turn has not come. The input says how much room to keep for it.
    Later(Input),
}

/// A cell that can be filled in now.
pub struct Blank {
    pub prompt: Remark,
    pub input: Input,
    pub choices: Vec<Choice>,
}

/// What is typed into a blank, and so what a click on a state does there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    /// A set of the first figure's states.
    Set,
    /// Such a set that cannot be empty.
    Block,
    /// Several blocks.
    Parts,
    /// A state of each of the first two figures.
    Pair,
    State,
    /// The reason for a mark in the triangle of pairs.
    Mark,
    YesOrNo,
    Word,
    Number,
    Expression,
}

/// A button beside the prompt.
#[derive(Clone)]
pub enum Choice {
    /// Enters this text.
    Answer { title: String, text: String },
    /// Adds a sign that is hard to type to what has been typed.
    Sign(&'static str),
}

impl Choice {
    pub fn answer(title: impl ToString, text: impl ToString) -> Self {
        Self::Answer { title: title.to_string(), text: text.to_string() }
    }
}

#[derive(Clone)]
pub struct Figure {
    pub title: String,
    /// Its keys equal the states' ids. It lacks places if it is to be laid out anew after each change.
    pub diagram: Arc<Diagram>,
    pub marks: Marks,
    /// The states that are still to be found. They keep their room, so that the figure stands still as it grows.
    pub hidden: BTreeSet<Item>,
    /// Whether a click on one of its states stands for the same state of the first figure.
    pub has_states_of_first: bool,
}

impl Figure {
    pub fn new(title: impl ToString, diagram: Arc<Diagram>) -> Self {
        Self {
            title: title.to_string(),
            diagram,
            marks: Marks::new(),
            hidden: BTreeSet::new(),
            has_states_of_first: false,
        }
    }
}

pub const FIRST_FIGURE: FigureId = FigureId(0);

/// What is said when no blank is left.
pub struct Ending {
    pub remark: Remark,
    /// The steps of the proof that a game only hints at.
    pub proof: Vec<String>,
}

impl From<Remark> for Ending {
    fn from(remark: Remark) -> Self {
        Self { remark, proof: Vec::new() }
    }
}

impl Cell {
    pub fn text(text: impl ToString) -> Self {
        Self::Written(Remark::plain(text))
    }

    pub fn lit(text: impl ToString, lit: Vec<Spot>) -> Self {
        Self::Written(Remark::new(text, lit))
    }

    pub fn open(prompt: Remark, input: Input) -> Self {
        let choices = match input {
            Input::Set => vec![Choice::answer("Empty set", "∅")],
            Input::Parts => vec![Choice::Sign("|"), Choice::answer("It stays whole", "=")],
            Input::YesOrNo => vec![Choice::answer("Yes", "yes"), Choice::answer("No", "no")],
            Input::Word => vec![Choice::Sign("ε")],
            Input::Expression => vec![Choice::Sign("ε"), Choice::Sign("∅")],
            Input::Block | Input::Pair | Input::State | Input::Mark | Input::Number => Vec::new(),
        };
        Self::Open(Blank { prompt, input, choices })
    }

    /// The same cell with more buttons, if it is open.
    pub fn with(mut self, choices: impl IntoIterator<Item = Choice>) -> Self {
        if let Self::Open(blank) = &mut self {
            blank.choices.extend(choices);
        }
        self
    }

    pub fn yes_or_no(answer: Option<bool>, prompt: impl FnOnce() -> Remark) -> Self {
        answer.map_or_else(
            || Self::open(prompt(), Input::YesOrNo),
            |answer| Self::text(super::typed::yes_or_no_text(answer)),
        )
    }
}

impl Board {
    pub fn new<Text: ToString>(
        task: impl ToString,
        header: impl IntoIterator<Item = Text>,
        rows: Vec<Vec<Cell>>,
    ) -> Self {
        Self {
            task: task.to_string(),
            header: header.into_iter().map(|text| text.to_string()).collect(),
            rows,
            tape: None,
        }
    }

    pub fn cell(&self, place: Place) -> Option<&Cell> {
        self.rows.get(place.row)?.get(place.column)
    }

    pub fn blank(&self, place: Place) -> Option<&Blank> {
        if let Some(Cell::Open(blank)) = self.cell(place) { Some(blank) } else { None }
    }

    pub fn blanks(&self) -> impl DoubleEndedIterator<Item = Place> + Clone {
        let places = self
            .rows
            .iter()
            .enumerate()
            .flat_map(|(row, cells)| (0..cells.len()).map(move |column| Place { row, column }));
        places.filter(|&place| self.blank(place).is_some())
    }
}

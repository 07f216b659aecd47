//! The queue of modal dialogs, and what has been typed into them.

mod expression;
mod form;
mod path;
mod state_search;

use std::collections::VecDeque;

pub use expression::{ExpressionField, Preview};
pub use form::Form;
pub use path::{PathDialog, UsePaths};
pub use state_search::StateSearch;

use super::ids::DialogId;
use super::{Callback, TabId, Workspace};
use crate::automaton::{Budget, Error, Result};
use crate::diagram::Document;
use crate::platform::Platform;

pub enum Dialog {
    Question(Question),
    Path(Box<PathDialog>),
    Form(Box<Form>),
    Expression(Box<ExpressionField>),
    FindState(Box<StateSearch>),
    Palette(String),
    StateLimit(String),
    RenameTab(TabId, String),
    /// Holds what follows once the scale has been chosen.
    PngScale(Callback),
    Help(Help),
}

/// A question with no choices is a message.
pub struct Question {
    pub title: String,
    pub text: String,
    pub choices: Vec<Choice>,
}

pub struct Choice {
    pub title: String,
    pub(super) callback: Callback,
}

#[derive(Clone, Copy)]
pub enum Help {
    Keys,
    Operations,
    About,
}

impl Choice {
    pub(super) fn new(title: impl ToString, callback: impl FnOnce(&mut Workspace) -> Result<()> + 'static) -> Self {
        Self { title: title.to_string(), callback: Box::new(callback) }
    }
}

impl Dialog {
    pub(super) fn question(title: &str, text: String, choices: Vec<Choice>) -> Self {
        Self::Question(Question { title: title.to_owned(), text, choices })
    }

    /// Whether closing it would lose something that was typed.
    pub fn holds_typing(&self) -> bool {
        matches!(self, Self::Path(_) | Self::Form(_) | Self::Expression(_) | Self::StateLimit(_) | Self::RenameTab(..))
    }

    /// Whether the input is complete, so that the default button can be pressed.
    pub fn is_ready(&self) -> bool {
        match self {
            Self::Path(dialog) => dialog.is_ready(),
            Self::Form(form) => form.is_ready(),
            Self::Expression(field) => field.is_valid(),
            Self::RenameTab(_, title) => !title.trim().is_empty(),
            Self::StateLimit(text) => parse_state_limit(text).is_some(),
            Self::Question(_) | Self::PngScale(_) | Self::Help(_) => true,
            // These are lists, whose rows send commands of their own.
            Self::FindState(_) | Self::Palette(_) => false,
        }
    }
}

pub(super) fn parse_state_limit(text: &str) -> Option<usize> {
    text.replace([',', ' ', '_'], "").parse().ok().filter(|limit| (1..=Budget::HIGHEST_MAX_STATES).contains(limit))
}

/// Only the first dialog is shown. The others wait behind it, and keep what has been typed into them.
#[derive(Default)]
pub(super) struct Dialogs {
    queue: VecDeque<(DialogId, Dialog)>,
}

impl Dialogs {
    pub fn front(&self) -> Option<(DialogId, &Dialog)> {
        self.queue.front().map(|(id, dialog)| (*id, dialog))
    }

    pub fn front_mut(&mut self) -> Option<&mut Dialog> {
        self.queue.front_mut().map(|(_, dialog)| dialog)
    }

    pub fn close_front(&mut self) -> Option<Dialog> {
        self.queue.pop_front().map(|(_, dialog)| dialog)
    }

    /// Puts a dialog that the user has just asked for in front of the others.
    pub fn show(&mut self, dialog: Dialog) {
        self.queue.push_front((DialogId::fresh(), dialog));
    }

    /// Puts a dialog that comes from background work behind the others.
    pub fn enqueue(&mut self, dialog: Dialog) {
        self.queue.push_back((DialogId::fresh(), dialog));
    }

    pub fn has_question(&self) -> bool {
        self.queue.iter().any(|(_, dialog)| matches!(dialog, Dialog::Question(_)))
    }

    /// Closes every question with this title.
    pub fn withdraw(&mut self, title: &str) {
        self.queue.retain(|(_, dialog)| !matches!(dialog, Dialog::Question(question) if question.title == title));
    }

    /// Says that some work has failed. Several failures, as from opening many files, share one message.
    pub fn report(&mut self, work: &str, error: &Error) {
        match self.queue.back_mut() {
            Some((_, Dialog::Question(message))) if message.choices.is_empty() => {
                message.text += &format!("\n\n{}", error.sentence());
            }
            _ => self.enqueue(Dialog::question(&format!("{work} did not work"), error.sentence(), Vec::new())),
        }
    }

    /// Keeps the preview or list of the dialog in front up to date with its text. States are sought in `active`.
    pub fn sync(&mut self, platform: &Platform, active: Document) {
        let executor = &*platform.executor;
        match self.front_mut() {
            Some(Dialog::Path(dialog)) => dialog.sync(platform),
            Some(Dialog::Form(form)) => form.expression.sync(executor),
            Some(Dialog::Expression(field)) => field.sync(executor),
            Some(Dialog::FindState(search)) => search.sync(executor, active),
            _ => {}
        }
    }
}

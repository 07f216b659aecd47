//! The modal dialogs, and what has been typed into them.

mod expression;
mod form;
mod path;
mod state_search;

pub use expression::{ExpressionField, Preview};
pub use form::Form;
pub use path::{PathDialog, UsePaths};
pub use state_search::StateSearch;

use super::ids::DialogId;
use super::tabs::Tabs;
use super::{Callback, Workspace};
use crate::automaton::{Budget, Error, Result};
use crate::platform::Platform;

pub enum Dialog {
    Question(Question),
    Path(Box<PathDialog>),
    Form(Box<Form>),
    Expression(Box<ExpressionField>),
    FindState(Box<StateSearch>),
    Palette(String),
    StateLimit(String),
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

    /// Whether the input is complete, so that the default button can be pressed.
    pub fn is_ready(&self) -> bool {
        match self {
            Self::Path(dialog) => dialog.is_ready(),
            Self::Form(form) => form.is_ready(),
            Self::Expression(field) => field.is_valid(),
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

#[derive(Default)]
pub(super) struct Dialogs {
    open: Option<(DialogId, Dialog)>,
}

impl Dialogs {
    pub fn front(&self) -> Option<(DialogId, &Dialog)> {
        self.open.as_ref().map(|(id, dialog)| (*id, dialog))
    }

    pub fn front_mut(&mut self) -> Option<&mut Dialog> {
        self.open.as_mut().map(|(_, dialog)| dialog)
    }

    pub fn close_front(&mut self) -> Option<Dialog> {
        self.open.take().map(|(_, dialog)| dialog)
    }

    pub fn show(&mut self, dialog: Dialog) {
        self.open = Some((DialogId::fresh(), dialog));
    }

    /// Says that some work has failed. Several failures, as from opening many files, share one message.
    pub fn report(&mut self, work: &str, error: &Error) {
        match self.front_mut() {
            Some(Dialog::Question(message)) if message.choices.is_empty() => {
                message.text += &format!("\n\n{}", error.sentence());
            }
            _ => self.show(Dialog::question(&format!("{work} did not work"), error.sentence(), Vec::new())),
        }
    }

    /// Keeps the preview or list of the dialog in front up to date with its text.
    pub fn sync(&mut self, platform: &Platform, tabs: &Tabs) {
        let executor = &*platform.executor;
        match self.front_mut() {
            Some(Dialog::Path(dialog)) => dialog.sync(platform),
            Some(Dialog::Form(form)) => form.expression.sync(executor),
            Some(Dialog::Expression(field)) => field.sync(executor),
            Some(Dialog::FindState(search)) => search.sync(executor, tabs.active_automaton().document()),
            _ => {}
        }
    }
}

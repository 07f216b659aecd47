//! A tab that holds an automaton, with its file, its origin and what is known about it.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Duration;

use crate::automaton::{Error, Result};
use crate::diagram::{Change, Diagram, Document, Item, Key, Revision, Selection, TestWord};
use crate::platform::Executor;
use crate::workspace::analysis::{Analysis, Inputs, Trace};
use crate::workspace::derivation::Derivation;
use crate::workspace::drawing::{Drawing, Edit, Editor, Typing};
use crate::workspace::effect::ViewRequest;
use crate::workspace::file_link::FileLink;
use crate::workspace::homework::Homework;
use crate::workspace::ids::TabId;
use crate::workspace::notice::Notice;
use crate::workspace::settings::Settings;

pub struct Automaton {
    pub content: Content,
    pub file: Option<FileLink>,
    /// The revision that needs no saving, if there is one.
    pub saved: Option<Revision>,
    pub derivation: Option<Derivation>,
    /// The tab that is shown on this one's left.
    pub partner: Option<TabId>,
    pub selection: Selection,
    /// The items that a click on some evidence has lit.
    pub spotlight: BTreeSet<Item>,
    pub notice: Option<Notice>,
    pub analysis: Analysis,
    /// What the tab's view has yet to do.
    pub requests: Vec<ViewRequest>,
    /// The sheet to whose current exercise the diagram is the answer. Such work is kept without being saved.
    pub homework: Option<Box<Homework>>,
}

pub enum Content {
    Drawing(Box<Drawing>),
    TooLarge(TooLarge),
}

/// An automaton that is too large to draw. It is shown as a table and cannot be edited.
pub struct TooLarge {
    document: Document,
    revision: Revision,
    /// These are tried out but not saved, since they are not part of the document.
    test_words: Vec<TestWord>,
}

/// A command for an automaton of any size.
#[derive(Clone, Debug)]
pub enum AutomatonCommand {
    Select(Selection),
    SetTestWords(Vec<TestWord>),
    DismissNotice,
}

impl Content {
    /// The document without a half-done gesture, such as an arrow that has no label yet.
    pub fn committed_document(&self) -> Document {
        match self {
            Self::Drawing(drawing) => Document::Drawn(drawing.history().committed_diagram()),
            Self::TooLarge(large) => large.document.clone(),
        }
    }

    pub fn committed_revision(&self) -> Revision {
        match self {
            Self::Drawing(drawing) => drawing.history().committed_revision(),
            Self::TooLarge(large) => large.revision,
        }
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Drawing(drawing) if drawing.diagram().states.is_empty())
    }
}

impl Automaton {
    /// A document that can be drawn must come as a diagram with places.
    pub fn new(document: Document) -> Self {
        let too_large =
            |document, test_words| Content::TooLarge(TooLarge { document, revision: Revision::fresh(), test_words });
        let content = match document {
            Document::Drawn(diagram) if diagram.is_drawable() => Content::Drawing(Box::new(Drawing::new(diagram))),
            Document::Drawn(ref diagram) => too_large(document.clone(), diagram.properties.tests.clone()),
            Document::Bare(_) | Document::Expression(..) => too_large(document, Vec::new()),
        };
        let mut automaton = Self {
            content,
            file: None,
            saved: None,
            derivation: None,
            partner: None,
            selection: Selection::default(),
            spotlight: BTreeSet::new(),
            notice: None,
            analysis: Analysis::default(),
            requests: Vec::new(),
            homework: None,
        };
        automaton.saved = Some(automaton.revision());
        automaton
    }

    pub fn drawing(&self) -> Option<&Drawing> {
        match &self.content {
            Content::Drawing(drawing) => Some(drawing),
            Content::TooLarge(_) => None,
        }
    }

    /// The diagram, unless the automaton is too large to draw.
    pub fn diagram(&self) -> Option<&Arc<Diagram>> {
        self.drawing().map(Drawing::diagram)
    }

    pub fn typing(&self) -> Option<&Typing> {
        self.drawing()?.typing()
    }

    /// A snapshot that other threads can read while editing goes on.
    pub fn document(&self) -> Document {
        match &self.content {
            Content::Drawing(drawing) => Document::Drawn(drawing.diagram().clone()),
            Content::TooLarge(large) => large.document.clone(),
        }
    }

    pub fn revision(&self) -> Revision {
        match &self.content {
            Content::Drawing(drawing) => drawing.history().revision(),
            Content::TooLarge(large) => large.revision,
        }
    }

    pub fn committed_document(&self) -> Document {
        self.content.committed_document()
    }

    pub fn committed_revision(&self) -> Revision {
        self.content.committed_revision()
    }

    /// This changes only with the automaton itself, and not with its drawing.
    pub fn automaton_revision(&self) -> Revision {
        self.revision().of_automaton()
    }

    pub fn test_words(&self) -> &[TestWord] {
        match &self.content {
            Content::Drawing(drawing) => &drawing.diagram().properties.tests,
            Content::TooLarge(large) => &large.test_words,
        }
    }

    pub fn is_changed(&self) -> bool {
        self.homework.is_none() && self.saved != Some(self.revision())
    }

    /// Whether another document could take its place without anything being lost.
    pub fn is_blank(&self) -> bool {
        self.file.is_none()
            && self.derivation.is_none()
            && self.homework.is_none()
            && self.drawing().is_some_and(Drawing::is_untouched)
    }

    /// Whether it is just what an operation made. One whose edits were undone is not, so that undoing too far is harmless.
    pub fn is_untouched_result(&self) -> bool {
        self.derivation.is_some() && self.file.is_none() && !self.is_changed() && !self.has_history()
    }

    /// Whether the answer to an exercise is being typed, so that the diagram is not in view.
    pub fn is_hidden(&self) -> bool {
        self.homework.as_ref().is_some_and(|homework| homework.slot().is_typed)
    }

    pub fn has_history(&self) -> bool {
        self.drawing().is_some_and(|drawing| drawing.history().can_undo() || drawing.history().can_redo())
    }

    /// The selected states, if there are exactly two.
    pub fn selected_pair(&self) -> Option<[Key; 2]> {
        self.selection.states().take(3).collect::<Vec<_>>().try_into().ok()
    }

    /// The path of a word, once it is known for the automaton as it is now.
    pub fn trace_of(&self, word: &str) -> Option<&Trace> {
        let (revision, traced) = self.analysis.trace.latest_key()?;
        let is_current = traced == word && *revision == self.automaton_revision();
        self.analysis.trace.latest().filter(|_| is_current)?.as_ref().ok()
    }

    fn editor(&mut self) -> Option<Editor<'_>> {
        match &mut self.content {
            Content::Drawing(drawing) => Some(Editor {
                drawing,
                selection: &mut self.selection,
                notice: &mut self.notice,
                requests: &mut self.requests,
            }),
            Content::TooLarge(_) => None,
        }
    }

    pub fn edit(&mut self, edit: Edit) -> Result<()> {
        self.editor().ok_or_else(|| Error::invalid("this automaton is too large to edit"))?;
        // Whatever can be undone in a tab with no work in it was no work either.
        let is_no_work = matches!(edit, Edit::ToggleTrap | Edit::Undo);
        let apply = |automaton: &mut Self| {
            if let Some(mut editor) = automaton.editor() {
                editor.apply(edit);
            }
        };
        if is_no_work {
            self.without_new_work(apply)
        } else {
            apply(self)
        }
        self.spotlight.clear();
        Ok(())
    }

    /// Makes a change, such as showing the trap, that is no reason to ask before closing a tab that has no file.
    pub fn without_new_work(&mut self, change: impl FnOnce(&mut Self)) {
        let stays_saved = self.file.is_none() && !self.is_changed();
        change(self);
        if stays_saved {
            self.saved = Some(self.revision());
        }
    }

    pub fn apply(&mut self, command: AutomatonCommand) -> Result<()> {
        match command {
            AutomatonCommand::Select(selection) => {
                self.selection = selection;
                self.spotlight.clear();
            }
            AutomatonCommand::SetTestWords(words) => match &mut self.content {
                Content::Drawing(_) => self.edit(Edit::SetTestWords(words))?,
                Content::TooLarge(large) => large.test_words = words,
            },
            AutomatonCommand::DismissNotice => self.notice = None,
        }
        Ok(())
    }

    /// Ends a half-done gesture or field, and keeps what it has changed so far.
    pub fn settle(&mut self) {
        if let Some(mut editor) = self.editor() {
            editor.settle();
        }
    }

    pub fn rearrange(&mut self, changes: Vec<Change>, now: Duration) {
        self.settle();
        if let Content::Drawing(drawing) = &mut self.content {
            drawing.rearrange(changes, now);
            self.requests.push(ViewRequest::Fit);
        }
    }

    /// Brings the scene and the analysis up to date. This is done only for the tabs in view.
    pub fn sync(&mut self, executor: &dyn Executor, now: Duration, settings: &Settings, traced_word: Option<&str>) {
        let drawn = match &mut self.content {
            Content::Drawing(drawing) => drawing.sync_scene(executor, now),
            Content::TooLarge(_) => Ok(()),
        };
        if let Err(error) = drawn {
            let text = format!("The diagram could not be drawn in full. {}", error.sentence());
            self.notice = Some(Notice::saying(text));
        }
        if let Some(homework) = &mut self.homework {
            homework.sync(executor);
        }
        let inputs = Inputs {
            document: self.document(),
            revision: self.automaton_revision(),
            test_words: self.test_words().iter().map(|word| word.text.clone()).collect(),
            traced_word: traced_word.map(str::to_owned),
            selected_pair: self.selected_pair(),
            lettering: settings.lettering,
        };
        self.analysis.sync(executor, settings.max_states, inputs);
    }
}

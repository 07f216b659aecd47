//! Tells a word that is typed on the canvas from the letters that are shortcuts there.
//!
//! A shortcut acts at once. If another letter follows at the pace of typing, the shortcut is taken
//! back, and the word becomes the name of the selected state.

use std::time::Duration;

use egui::{Event, Key};

use super::shortcuts::Keyboard;
use crate::diagram::{Item, Revision, Selection};
use crate::workspace::drawing::{Edit, TypingStep};
use crate::workspace::tabs::automaton::AutomatonCommand;
use crate::workspace::{Command, TabId, Workspace};

/// Someone who draws with the keyboard presses shortcuts in quick succession, and a word must be quicker still.
const PACE_AMONG_SHORTCUTS: Duration = Duration::from_millis(250);
/// After a shortcut that opens a field or aims an arrow, further keys are to be expected.
const PACE_AFTER_OPENING: Duration = Duration::from_millis(400);
const SLOW_PACE: Duration = Duration::from_millis(900);

#[derive(Default)]
pub struct TypedWord {
    first: Option<FirstLetter>,
    /// Whether the pointer has been used since the last shortcut.
    is_after_click: bool,
    /// A word that names no state is ignored until it ends.
    ignored_until: Duration,
}

/// A letter that has acted as a shortcut, and how things were before.
struct FirstLetter {
    text: String,
    at: Duration,
    is_after_click: bool,
    tab: TabId,
    selection: Selection,
    revision: Revision,
}

/// What the event at `index` types, and the index of the last event that belongs to it. A key is followed by its text.
pub fn text_at(events: &[Event], index: usize) -> (Option<String>, usize) {
    match &events[index..] {
        [Event::Key { pressed: true, key, modifiers, .. }, Event::Text(text), ..]
            if key.symbol_or_name().chars().count() == 1 =>
        {
            ((!modifiers.command && !modifiers.alt).then(|| text.clone()), index + 1)
        }
        [Event::Text(text), ..] => (Some(text.clone()), index),
        _ => (None, index),
    }
}

impl TypedWord {
    /// A click or a key that types nothing ends the word.
    pub fn note(&mut self, event: &Event) {
        match event {
            Event::PointerButton { .. } => (self.first, self.is_after_click) = (None, true),
            Event::Key {
                key:
                    Key::Enter | Key::Escape | Key::Tab | Key::ArrowLeft | Key::ArrowRight | Key::ArrowUp | Key::ArrowDown,
                pressed: true,
                ..
            } => {
                (self.first, self.is_after_click) = (None, false);
            }
            _ => {}
        }
    }

    /// What typing `text` does, where its key is this `shortcut`. `None` leaves it to the control that has the keyboard.
    pub fn commands_for(
        &mut self,
        text: &str,
        shortcut: Option<Command>,
        keyboard: Keyboard,
        workspace: &Workspace,
    ) -> Option<Vec<Command>> {
        let (now, tab, automaton) = (workspace.now(), workspace.tabs().active(), workspace.tabs().active_automaton());
        if now < self.ignored_until && keyboard == Keyboard::Canvas {
            self.ignored_until = now + SLOW_PACE;
            return Some(Vec::new());
        }
        let is_letter = !text.trim().is_empty();
        let pace = |first: &FirstLetter| match (keyboard, first.is_after_click) {
            (Keyboard::Canvas, is_after_click) if is_after_click || shortcut.is_none() => SLOW_PACE,
            (_, true) => PACE_AFTER_OPENING,
            (_, false) => PACE_AMONG_SHORTCUTS,
        };
        let goes_on =
            |first: &FirstLetter| is_letter && first.tab == tab && first.text != text && now < first.at + pace(first);
        if let Some(first) = self.first.take().filter(goes_on) {
            let mut commands = vec![Command::Edit(tab, Edit::Typing(TypingStep::Cancel))];
            commands
                .extend((automaton.committed_revision() != first.revision).then_some(Command::Edit(tab, Edit::Undo)));
            commands.push(Command::Automaton(tab, AutomatonCommand::Select(first.selection.clone())));
            if !matches!(first.selection.only(), Some(Item::State(_))) {
                self.ignored_until = now + SLOW_PACE;
            }
            commands.push(Command::Edit(tab, Edit::TypeName(first.text + text)));
            return Some(commands);
        }
        if let Some(command) = shortcut {
            let (selection, revision) = (automaton.selection.clone(), automaton.committed_revision());
            let is_after_click = std::mem::take(&mut self.is_after_click);
            self.first = Some(FirstLetter { text: text.to_owned(), at: now, is_after_click, tab, selection, revision });
            return Some(vec![command]);
        }
        let names_state =
            is_letter && keyboard == Keyboard::Canvas && matches!(automaton.selection.only(), Some(Item::State(_)));
        names_state.then(|| vec![Command::Edit(tab, Edit::TypeName(text.to_owned()))])
    }
}

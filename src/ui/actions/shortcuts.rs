//! Turns key presses into commands.

use egui::{Event, Key, KeyboardShortcut, Modifiers};

use super::availability::is_enabled;
use super::menus;
use crate::workspace::drawing::Edit;
use crate::workspace::{ClipboardCommand, Command, Workspace};

/// What has the keyboard.
#[derive(Clone, Copy, PartialEq)]
pub enum Keyboard {
    FieldOrMenu,
    Canvas,
    Elsewhere,
}

/// The command that an event asks for, if the control that has the keyboard does not need it.
pub fn command_for(event: &Event, keyboard: Keyboard, workspace: &Workspace) -> Option<Command> {
    let command = match event {
        Event::Copy => Command::Clipboard(ClipboardCommand::Copy(workspace.tabs().active())),
        Event::Cut => Command::Clipboard(ClipboardCommand::Cut(workspace.tabs().active())),
        Event::Paste(text) => Command::Clipboard(ClipboardCommand::Paste(text.clone())),
        &Event::Key { key, modifiers, pressed: true, .. } => {
            let is_bare = modifiers.is_none()
                && !matches!(key, Key::Delete | Key::Backspace | Key::F1 | Key::F2 | Key::F7 | Key::F8 | Key::F9);
            if is_bare && keyboard != Keyboard::Canvas {
                return None;
            }
            let mut actions = menus::actions(workspace).into_iter().map(|(_, action)| action);
            let action = actions.find(|action| action.keys.iter().any(|keys| is_pressed(keys, key, modifiers)))?;
            // The clipboard's keys arrive as the events above.
            Some(action.command).filter(|command| !matches!(command, Command::Clipboard(_)))?
        }
        _ => return None,
    };
    let is_taken = keyboard == Keyboard::FieldOrMenu && command.is_editing();
    // These say themselves why they cannot be done.
    (!is_taken
        && (is_enabled(workspace, &command) || matches!(command, Command::Edit(_, Edit::Undo) | Command::Operate(_))))
    .then_some(command)
}

fn is_pressed(shortcut: &KeyboardShortcut, key: Key, modifiers: Modifiers) -> bool {
    // Many keyboard layouts need Shift for these.
    let allows_shift = matches!(key, Key::Plus | Key::Equals | Key::Num0);
    shortcut.logical_key == key
        && if allows_shift {
            modifiers.matches_logically(shortcut.modifiers)
        } else {
            modifiers.matches_exact(shortcut.modifiers)
        }
}

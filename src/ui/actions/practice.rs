//! The actions of a tab of practice.

use egui::{Key, Modifiers};

use super::Action;
use crate::workspace::tabs::practice::PracticeCommand;
use crate::workspace::{Command, TabId};

#[derive(Clone, Copy)]
pub struct PracticeActions(pub TabId);

impl PracticeActions {
    fn action(self, title: &str, command: PracticeCommand) -> Action {
        Action::new(title, Command::Practice(self.0, command))
    }

    pub fn hint(self) -> Action {
        self.action("Hint", PracticeCommand::Hint).key(Key::F8)
    }

    pub fn do_step(self) -> Action {
        self.action("Do this step", PracticeCommand::DoStep).key(Key::F9)
    }

    pub fn finish(self) -> Action {
        self.action("Finish", PracticeCommand::Finish).with_keys(Modifiers::SHIFT, Key::F9)
    }

    pub fn show_result(self) -> Action {
        self.action("Show the result", PracticeCommand::ShowResult)
    }

    pub fn another(self) -> Action {
        self.action("Another one", PracticeCommand::Another).key(Key::F7)
    }
}

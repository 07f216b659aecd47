//! The Practice menu, and the actions of a tab of practice.

use egui::{Key, Modifiers};

use super::menus::{Entry, Menu, group};
use super::{Action, begin};
use crate::explain::Wants;
use crate::practice::Kind;
use crate::workspace::tabs::practice::PracticeCommand;
use crate::workspace::{Command, OperateCommand, Purpose, TabId};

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

pub fn menu(front: TabId) -> Menu {
    const SYNONYMS: &str = "practice, exercise, problem, try, train, quiz, seed, number";
    let fresh =
        |kind: Kind| Action::new(kind.title(), Command::Operate(OperateCommand::Practise(kind))).found_by(SYNONYMS);
    let own = |kind: Kind| {
        let ellipsis = if kind.wants() == Wants::Nothing { "" } else { "…" };
        begin(format!("{}{ellipsis}", kind.title()), Purpose::Practise(kind)).found_by(SYNONYMS)
    };
    let games =
        Kind::GAMES.map(|kind| fresh(kind).found_by("practice, pumping lemma, not regular, nonregular, irregular"));
    let actions = PracticeActions(front);
    let groups = vec![
        vec![Entry::Submenu("Practise on a fresh problem", Kind::EXERCISES.map(fresh).into())],
        group(games),
        vec![Entry::Submenu(
            "Practise on this automaton",
            Kind::EXERCISES.into_iter().chain(Kind::GAMES).map(own).collect(),
        )],
        group([actions.hint(), actions.do_step(), actions.finish(), actions.show_result(), actions.another()]),
    ];
    Menu { title: "Practice", groups }
}

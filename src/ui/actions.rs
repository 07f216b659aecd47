//! The one table of titles and keys behind the menus, the shortcuts, the palette and the help.

use std::path::PathBuf;

use egui::{Key, KeyboardShortcut, Modifiers};

use crate::diagram::Kind;
use crate::explain::{Topic, Wants};
use crate::formats::{Format, ReadOptions};
use crate::layout::Style;
use crate::operations::{self, OPERATIONS, Operands, Operation, Parameter};
use crate::workspace::drawing::Edit;
use crate::workspace::examples::EXAMPLES;
use crate::workspace::settings::Theme;
use crate::workspace::{
    ClipboardCommand, Command, DialogRequest, FileCommand, Help, OperateCommand, Purpose, SettingsCommand, TabId,
    TabsCommand, ViewRequest, file_name,
};

/// A command as the user finds it.
pub struct Action {
    pub title: String,
    /// Menus show the first.
    pub keys: Vec<KeyboardShortcut>,
    pub tooltip: Option<String>,
    pub command: Command,
}

pub enum Entry {
    Action(Action),
    Submenu(&'static str, Vec<Action>),
}

pub struct Menu {
    pub title: &'static str,
    /// A line separates each group from the next.
    pub groups: Vec<Vec<Entry>>,
}

impl Action {
    fn new(title: impl ToString, command: Command) -> Self {
        Self { title: title.to_string(), keys: Vec::new(), tooltip: None, command }
    }

    fn with_keys(mut self, modifiers: Modifiers, key: Key) -> Self {
        self.keys.push(KeyboardShortcut::new(modifiers, key));
        self
    }

    fn key(self, key: Key) -> Self {
        self.with_keys(Modifiers::NONE, key)
    }

    /// With Ctrl, or Cmd on macOS.
    fn ctrl(self, key: Key) -> Self {
        self.with_keys(Modifiers::COMMAND, key)
    }

    fn ctrl_shift(self, key: Key) -> Self {
        self.with_keys(Modifiers::COMMAND | Modifiers::SHIFT, key)
    }
}

/// The actions on one automaton's tab that its context menu offers too.
#[derive(Clone, Copy)]
pub struct TabActions(pub TabId);

impl TabActions {
    fn edit(self, title: &str, edit: Edit) -> Action {
        Action::new(title, Command::Edit(self.0, edit))
    }

    fn view(self, title: &str, request: ViewRequest) -> Action {
        Action::new(title, Command::View(self.0, request))
    }

    pub fn cut(self) -> Action {
        Action::new("Cut", Command::Clipboard(ClipboardCommand::Cut(self.0))).ctrl(Key::X)
    }

    pub fn copy(self) -> Action {
        Action::new("Copy", Command::Clipboard(ClipboardCommand::Copy(self.0))).ctrl(Key::C)
    }

    pub fn delete(self) -> Action {
        self.edit("Delete", Edit::Delete).key(Key::Delete).key(Key::Backspace)
    }

    pub fn select_all(self) -> Action {
        self.edit("Select all", Edit::SelectAll).ctrl(Key::A)
    }

    pub fn new_state(self) -> Action {
        self.view("New state", ViewRequest::NewState).key(Key::N)
    }

    pub fn new_arrow(self) -> Action {
        self.view("New arrow from here", ViewRequest::AimArrow).key(Key::A)
    }

    pub fn new_note(self) -> Action {
        self.view("New note", ViewRequest::NewNote).key(Key::T)
    }

    pub fn toggle_initial(self) -> Action {
        self.edit("Initial", Edit::ToggleInitial).key(Key::I)
    }

    pub fn toggle_final(self) -> Action {
        self.edit("Final", Edit::ToggleFinal).key(Key::F)
    }

    pub fn rename(self) -> Action {
        self.edit("Rename or edit", Edit::Rename).key(Key::F2).key(Key::Enter)
    }

    pub fn caption(self) -> Action {
        self.edit("Caption", Edit::Caption).key(Key::C)
    }

    pub fn reset_bend(self) -> Action {
        self.edit("Reset bend", Edit::ResetBends).key(Key::B)
    }

    pub fn fit(self) -> Action {
        self.view("Zoom to fit", ViewRequest::Fit).ctrl(Key::Num0)
    }

    pub fn arrange(self, style: Style) -> Action {
        let action = |title| Action::new(title, Command::Arrange(self.0, style));
        match style {
            Style::Automatic => action("Arrange automatically").ctrl(Key::L),
            Style::Layered => action("Arrange in layers"),
            Style::Circle => action("Arrange in a circle"),
            Style::Force => action("Arrange by forces"),
        }
    }
}

pub fn paste() -> Action {
    Action::new("Paste", Command::Clipboard(ClipboardCommand::RequestPaste)).ctrl(Key::V)
}

pub fn palette() -> Action {
    dialog("Search commands", DialogRequest::Palette).ctrl(Key::K)
}

pub fn operate(operation: &'static Operation) -> Action {
    let has_parameter = operation.parameter.is_some_and(|parameter| parameter != Parameter::Blocks);
    let ellipsis = if has_parameter || operation.operands == Operands::Two { "…" } else { "" };
    let action = Action {
        tooltip: Some(operation.help.to_owned()),
        ..begin(format!("{}{ellipsis}", operation.title), Purpose::Operate(operation))
    };
    match operation.key.and_then(|key| Key::from_name(&key.to_string())) {
        Some(key) => action.ctrl(key),
        None => action,
    }
}

fn explain(topic: &'static Topic) -> Action {
    let action = |ellipsis| begin(format!("{}{ellipsis}", topic.title), Purpose::Explain(topic));
    match topic.wants {
        Wants::Nothing => action(""),
        Wants::Word => action("…").ctrl(Key::R),
        Wants::SecondAutomaton | Wants::OptionalWord => action("…"),
    }
}

fn begin(title: String, purpose: Purpose) -> Action {
    Action::new(title, Command::Operate(OperateCommand::Begin(purpose)))
}

fn dialog(title: &str, request: DialogRequest) -> Action {
    Action::new(title, Command::OpenDialog(request))
}

fn file(title: impl ToString, command: FileCommand) -> Action {
    Action::new(title, Command::File(command))
}

fn group(actions: impl IntoIterator<Item = Action>) -> Vec<Entry> {
    actions.into_iter().map(Entry::Action).collect()
}

/// What the menus depend on.
#[derive(Clone, Copy)]
pub struct Menus<'a> {
    /// The automaton that commands act on.
    pub active: TabId,
    pub recent_files: &'a [PathBuf],
}

impl Menus<'_> {
    pub fn all(self) -> Vec<Menu> {
        let plain = |title, actions: Vec<Action>| Menu { title, groups: vec![group(actions)] };
        let mut menus = vec![self.file(), self.edit(), self.view()];
        for menu in operations::Menu::ALL {
            let operations = OPERATIONS.iter().filter(|operation| operation.menu == menu);
            menus.push(plain(menu.title(), operations.map(operate).collect()));
        }
        let examples = EXAMPLES.iter().map(|example| file(example.title, FileCommand::OpenExample(example)));
        let help = vec![
            dialog("Gestures and keys", DialogRequest::Help(Help::Keys)).key(Key::F1),
            dialog("Operations", DialogRequest::Help(Help::Operations)),
            palette(),
            dialog("About Nerode", DialogRequest::Help(Help::About)),
        ];
        menus.push(plain("Explain", Topic::ALL.iter().map(explain).collect()));
        menus.push(plain("Examples", examples.collect()));
        menus.push(plain("Help", help));
        menus
    }

    /// Every action, with the title of the innermost menu that holds it.
    pub fn actions(self) -> Vec<(&'static str, Action)> {
        let mut listed = Vec::new();
        for menu in self.all() {
            for entry in menu.groups.into_iter().flatten() {
                match entry {
                    Entry::Action(action) => listed.push((menu.title, action)),
                    Entry::Submenu(title, actions) => listed.extend(actions.into_iter().map(|action| (title, action))),
                }
            }
        }
        listed
    }

    fn file(self) -> Menu {
        let recent = self.recent_files.iter().map(|path| Action {
            tooltip: Some(path.display().to_string()),
            ..file(file_name(path), FileCommand::Open(path.clone(), ReadOptions::default()))
        });
        let formats = || Format::WRITTEN.into_iter().filter(|&format| format != Format::Native);
        let title = |format: Format| format!("{}…", format.title());
        let exports = formats().map(|format| file(title(format), FileCommand::Export(self.active, format)));
        let pictures = formats().filter(|format| format.is_picture());
        let comparisons = pictures.map(|format| file(title(format), FileCommand::ExportComparison(format)));
        let groups = vec![
            group([
                file("New", FileCommand::New(Kind::OneWay)).ctrl(Key::N),
                file("New two-way automaton", FileCommand::New(Kind::TwoWay)),
                dialog("New from regular expression…", DialogRequest::Expression).ctrl(Key::E),
            ]),
            vec![
                Entry::Action(file("Open…", FileCommand::AskToOpen).ctrl(Key::O)),
                Entry::Submenu("Open recent", recent.collect()),
            ],
            group([
                file("Save", FileCommand::Save(self.active)).ctrl(Key::S),
                file("Save as…", FileCommand::SaveAs(self.active)).ctrl_shift(Key::S),
            ]),
            vec![
                Entry::Submenu("Export", exports.collect()),
                Entry::Submenu("Export comparison", comparisons.collect()),
                Entry::Action(Action::new("Copy as picture", Command::Clipboard(ClipboardCommand::CopyPicture))),
            ],
            group([file("Grade a folder against this tab…", FileCommand::Grade(self.active))]),
            group([
                Action::new("Close tab", Command::Tabs(TabsCommand::CloseFront)).ctrl(Key::W),
                Action::new("Quit", Command::Quit).ctrl(Key::Q),
            ]),
        ];
        Menu { title: "File", groups }
    }

    fn edit(self) -> Menu {
        let tab = TabActions(self.active);
        let groups = vec![
            group([
                tab.edit("Undo", Edit::Undo).ctrl(Key::Z),
                tab.edit("Redo", Edit::Redo).ctrl_shift(Key::Z).ctrl(Key::Y),
            ]),
            group([tab.cut(), tab.copy(), paste(), tab.delete(), tab.select_all()]),
            group([tab.new_state(), tab.new_arrow(), tab.new_note()]),
            group([tab.toggle_initial(), tab.toggle_final(), tab.rename(), tab.caption(), tab.reset_bend()]),
            group([tab.edit("Two-way automaton", Edit::SwitchKind), dialog("State limit…", DialogRequest::StateLimit)]),
        ];
        Menu { title: "Edit", groups }
    }

    fn view(self) -> Menu {
        let tab = TabActions(self.active);
        let setting = |title, command| Action::new(title, Command::Settings(command));
        let tabs = |title, command| Action::new(title, Command::Tabs(command));
        let groups = vec![
            group([
                tab.fit(),
                tab.view("Zoom in", ViewRequest::ZoomIn).ctrl(Key::Plus).ctrl(Key::Equals),
                tab.view("Zoom out", ViewRequest::ZoomOut).ctrl(Key::Minus),
                dialog("Find state…", DialogRequest::FindState).ctrl(Key::F),
            ]),
            group(Style::ALL.map(|style| tab.arrange(style))),
            group([
                setting("Transition table", SettingsCommand::ToggleTable).ctrl(Key::T),
                setting("Side panel", SettingsCommand::ToggleSidePanel).ctrl(Key::B),
                tab.edit("Show trap state", Edit::ToggleTrap),
            ]),
            group([
                begin("Compare with…".to_owned(), Purpose::Compare),
                tabs("Close comparison", TabsCommand::CloseComparison),
                // These use Ctrl on macOS too, where Cmd+Tab belongs to the system.
                tabs("Next tab", TabsCommand::ShowNext)
                    .with_keys(Modifiers::CTRL, Key::Tab)
                    .with_keys(Modifiers::CTRL, Key::PageDown),
                tabs("Previous tab", TabsCommand::ShowPrevious)
                    .with_keys(Modifiers::CTRL | Modifiers::SHIFT, Key::Tab)
                    .with_keys(Modifiers::CTRL, Key::PageUp),
            ]),
            group([
                setting("Light theme", SettingsCommand::Theme(Theme::Light)),
                setting("Dark theme", SettingsCommand::Theme(Theme::Dark)),
                setting("Theme of the system", SettingsCommand::Theme(Theme::System)),
            ]),
        ];
        Menu { title: "View", groups }
    }
}

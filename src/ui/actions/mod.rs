//! Commands as the user finds them, with the titles and keys that menus, the palette and the help show.

pub mod availability;
pub mod menus;
pub mod practice;
pub mod shortcuts;
pub mod typed_word;

use egui::{Key, KeyboardShortcut, Modifiers};

use crate::diagram::Kind;
use crate::layout::Style;
use crate::operations::{Operands, Operation, Parameter};
use crate::platform::IS_BROWSER;
use crate::workspace::drawing::Edit;
use crate::workspace::{
    ClipboardCommand, Command, DialogCommand, DialogRequest, FileCommand, OperateCommand, Purpose, SettingsCommand,
    TabId, TabsCommand, ViewRequest,
};

/// With Ctrl, these do not reach a page or should not be taken from the browser, so they go with Alt there.
const KEPT_BY_BROWSERS: [Key; 8] = [Key::N, Key::T, Key::W, Key::L, Key::R, Key::Tab, Key::PageUp, Key::PageDown];

pub struct Action {
    pub title: String,
    /// Menus show the first.
    pub keys: Vec<KeyboardShortcut>,
    pub tooltip: Option<String>,
    /// What other tools and the textbooks call it, with commas between, for the palette.
    pub synonyms: &'static str,
    pub command: Command,
}

impl Action {
    fn new(title: impl ToString, command: Command) -> Self {
        Self { title: title.to_string(), keys: Vec::new(), tooltip: None, synonyms: "", command }
    }

    fn found_by(self, synonyms: &'static str) -> Self {
        Self { synonyms, ..self }
    }

    fn with_keys(mut self, modifiers: Modifiers, key: Key) -> Self {
        let is_browsers = IS_BROWSER && (modifiers.command || modifiers.ctrl) && KEPT_BY_BROWSERS.contains(&key);
        match key {
            // Alt+Tab belongs to the system.
            Key::Tab if is_browsers => {}
            _ if is_browsers => {
                self.keys.push(KeyboardShortcut::new(Modifiers { shift: modifiers.shift, ..Modifiers::ALT }, key))
            }
            _ => self.keys.push(KeyboardShortcut::new(modifiers, key)),
        }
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

/// The actions on one tab that its context menus or the toolbar offer too.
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
        self.view("New state", ViewRequest::NewState).found_by("add state, create state, node").key(Key::N)
    }

    pub fn new_arrow(self) -> Action {
        self.view("New arrow from here", ViewRequest::AimArrow).found_by("add transition, edge, loop").key(Key::A)
    }

    pub fn new_note(self) -> Action {
        self.view("New note", ViewRequest::NewNote).key(Key::T)
    }

    pub fn toggle_initial(self) -> Action {
        self.edit("Initial", Edit::ToggleInitial).found_by("start state").key(Key::I)
    }

    pub fn toggle_final(self) -> Action {
        self.edit("Final", Edit::ToggleFinal).found_by("accepting state").key(Key::F)
    }

    pub fn rename(self) -> Action {
        self.edit("Rename or edit", Edit::Rename)
            .found_by("set name, rename state, change label")
            .key(Key::F2)
            .key(Key::Enter)
    }

    pub fn caption(self) -> Action {
        self.edit("Caption", Edit::Caption).key(Key::C)
    }

    pub fn reset_bend(self) -> Action {
        self.edit("Reset bend", Edit::ResetBends).key(Key::B)
    }

    pub fn undo(self) -> Action {
        self.edit("Undo", Edit::Undo).ctrl(Key::Z)
    }

    pub fn redo(self) -> Action {
        self.edit("Redo", Edit::Redo).ctrl_shift(Key::Z).ctrl(Key::Y)
    }

    pub fn short_names(self) -> Action {
        Action::new("Short names A, B, C", Command::SwitchNames(self.0))
            .found_by("rename states, relabel states, letters, legend, origin names")
    }

    pub fn trap(self) -> Action {
        self.edit("Show trap state", Edit::ToggleTrap).found_by("hide, sink, dead state, error state")
    }

    /// What can be done with the tab itself.
    pub fn tab_menu(self) -> [Action; 4] {
        [
            dialog("Rename tab…", DialogRequest::RenameTab(self.0)),
            Action::new("Close tab", Command::Tabs(TabsCommand::Close(self.0))),
            Action::new("Close other tabs", Command::Tabs(TabsCommand::CloseOthers(self.0))),
            Action::new("Reopen closed tab", Command::Tabs(TabsCommand::Reopen)).ctrl_shift(Key::T),
        ]
    }

    pub fn fit(self) -> Action {
        self.view("Zoom to fit", ViewRequest::Fit).ctrl(Key::Num0)
    }

    pub fn zoom_in(self) -> Action {
        self.view("Zoom in", ViewRequest::ZoomIn).ctrl(Key::Plus).ctrl(Key::Equals)
    }

    pub fn zoom_out(self) -> Action {
        self.view("Zoom out", ViewRequest::ZoomOut).ctrl(Key::Minus)
    }

    pub fn save(self) -> Action {
        file("Save", FileCommand::Save(self.0)).ctrl(Key::S)
    }

    pub fn arrange(self, style: Style) -> Action {
        let action = |title| Action::new(title, Command::Arrange(self.0, style));
        match style {
            Style::Automatic => {
                action("Arrange automatically").found_by("apply a layout algorithm, tidy, clean up").ctrl(Key::L)
            }
            Style::Layered => action("Arrange in layers"),
            Style::Circle => action("Arrange in a circle"),
            Style::Force => action("Arrange by forces"),
        }
    }
}

pub fn new_automaton() -> Action {
    file("New", FileCommand::New(Kind::OneWay)).ctrl(Key::N)
}

pub fn new_from_expression() -> Action {
    let synonyms = "convert to NFA, regex to NFA, RE to NFA, regex to DFA, RE to FA, Thompson, Glushkov";
    dialog("New from regular expression…", DialogRequest::Expression).ctrl(Key::E).found_by(synonyms)
}

pub fn open() -> Action {
    file("Open…", FileCommand::AskToOpen).ctrl(Key::O)
}

pub fn table() -> Action {
    Action::new("Transition table", Command::Settings(SettingsCommand::ToggleTable)).ctrl(Key::T)
}

pub fn side_panel() -> Action {
    let action = Action::new("Side panel", Command::Settings(SettingsCommand::ToggleSidePanel));
    action.ctrl(Key::B).found_by("multiple run, test words, alphabet")
}

pub fn file(title: impl ToString, command: FileCommand) -> Action {
    Action::new(title, Command::File(command))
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
        synonyms: operation.synonyms,
        ..begin(format!("{}{ellipsis}", operation.title), Purpose::Operate(operation))
    };
    match operation.key.and_then(|key| Key::from_name(&key.to_string())) {
        Some(key) => action.ctrl(key),
        None => action,
    }
}

fn begin(title: String, purpose: Purpose) -> Action {
    Action::new(title, Command::Operate(OperateCommand::Begin(purpose)))
}

fn dialog(title: &str, request: DialogRequest) -> Action {
    Action::new(title, Command::Dialog(DialogCommand::Open(request)))
}

//! Everything that a menu, a key, the palette or a button can ask for, with its title and key.

use std::path::PathBuf;

use egui::{Key, KeyboardShortcut, Modifiers, Pos2, ThemePreference};

use super::examples::Example;
use super::tab::TabId;
use crate::diagram::Ends;
use crate::explain::{Topic, Wants};
use crate::formats::{Format, LabelReading};
use crate::layout::Style;
use crate::operations::{Operands, Operation, Parameter};

#[derive(Clone)]
pub enum Command {
    New,
    NewTwoWay,
    FromExpression,
    Open,
    OpenRecent(PathBuf),
    Example(&'static Example),
    Save,
    SaveAs,
    Export(Format),
    ExportComparison(Format),
    CopyImage,
    Grade,
    CloseTab,
    Quit,

    Undo,
    Redo,
    Cut,
    Copy,
    Paste,
    Delete,
    SelectAll,
    /// At this place, or else beside the selection.
    NewState(Option<Pos2>),
    NewArrow,
    NewNote(Option<Pos2>),
    ToggleInitial,
    ToggleFinal,
    Rename,
    Caption,
    Straighten,
    SwitchKind,
    StateLimit,

    Find,
    Fit,
    ZoomIn,
    ZoomOut,
    Arrange(Style),
    ToggleTrap,
    ToggleTable,
    ToggleSidePanel,
    Theme(ThemePreference),
    NextTab,
    PreviousTab,
    CompareWith,
    CloseComparison,

    Operate(&'static Operation),
    Explain(&'static Topic),
    Palette,
    HelpKeys,
    HelpOperations,
    About,

    // Offered only by buttons.
    Focus(TabId),
    Close(TabId),
    SplitLabel(Ends),
    Reread(LabelReading),
    Recompute(TabId),
    ShowSteps(TabId),
    StepThrough(String),
}

pub fn file_name(path: &std::path::Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

impl Command {
    pub fn title(&self) -> String {
        let asks = |title: &str, does_ask: bool| format!("{title}{}", if does_ask { "…" } else { "" });
        let fixed = match self {
            Self::OpenRecent(path) => return file_name(path),
            Self::Export(format) | Self::ExportComparison(format) => return asks(format.title(), true),
            Self::Operate(operation) => {
                let has_parameter = operation.parameter.is_some_and(|parameter| parameter != Parameter::Blocks);
                return asks(operation.title, has_parameter || operation.operands == Operands::Two);
            }
            Self::Explain(topic) => return asks(topic.title, topic.wants != Wants::Nothing),
            Self::Example(example) => example.title,
            Self::New => "New",
            Self::NewTwoWay => "New two-way automaton",
            Self::FromExpression => "New from regular expression…",
            Self::Open => "Open…",
            Self::Save => "Save",
            Self::SaveAs => "Save as…",
            Self::CopyImage => "Copy as picture",
            Self::Grade => "Grade a folder against this tab…",
            Self::CloseTab | Self::Close(_) => "Close tab",
            Self::Quit => "Quit",
            Self::Undo => "Undo",
            Self::Redo => "Redo",
            Self::Cut => "Cut",
            Self::Copy => "Copy",
            Self::Paste => "Paste",
            Self::Delete => "Delete",
            Self::SelectAll => "Select all",
            Self::NewState(_) => "New state",
            Self::NewArrow => "New arrow from here",
            Self::NewNote(_) => "New note",
            Self::ToggleInitial => "Initial",
            Self::ToggleFinal => "Final",
            Self::Rename => "Rename or edit",
            Self::Caption => "Caption",
            Self::Straighten => "Reset bend",
            Self::SwitchKind => "Two-way automaton",
            Self::StateLimit => "State limit…",
            Self::Find => "Find state…",
            Self::Fit => "Zoom to fit",
            Self::ZoomIn => "Zoom in",
            Self::ZoomOut => "Zoom out",
            Self::Arrange(Style::Automatic) => "Arrange automatically",
            Self::Arrange(Style::Layered) => "Arrange in layers",
            Self::Arrange(Style::Circle) => "Arrange in a circle",
            Self::Arrange(Style::Force) => "Arrange by forces",
            Self::ToggleTrap => "Show trap state",
            Self::ToggleTable => "Transition table",
            Self::ToggleSidePanel => "Side panel",
            Self::Theme(ThemePreference::Light) => "Light theme",
            Self::Theme(ThemePreference::Dark) => "Dark theme",
            Self::Theme(ThemePreference::System) => "Theme of the system",
            Self::NextTab => "Next tab",
            Self::PreviousTab => "Previous tab",
            Self::CompareWith => "Compare with…",
            Self::CloseComparison => "Close comparison",
            Self::Palette => "Search commands",
            Self::HelpKeys => "Gestures and keys",
            Self::HelpOperations => "Operations",
            Self::About => "About Nerode",
            Self::Focus(_) => "Go to tab",
            Self::SplitLabel(_) => "Split label",
            Self::Reread(_) => "Read labels anew",
            Self::Recompute(_) => "Recompute",
            Self::ShowSteps(_) => "Show steps",
            Self::StepThrough(_) => "Step through",
        };
        fixed.to_owned()
    }

    /// The first is the one that menus show.
    pub fn keys(&self) -> Vec<KeyboardShortcut> {
        let bare = |key| KeyboardShortcut::new(Modifiers::NONE, key);
        let command = |key| KeyboardShortcut::new(Modifiers::COMMAND, key);
        let shifted = |key| KeyboardShortcut::new(Modifiers::COMMAND | Modifiers::SHIFT, key);
        // Cmd+Tab belongs to macOS itself.
        let control = |modifiers, key| KeyboardShortcut::new(Modifiers::CTRL | modifiers, key);
        match self {
            Self::New => vec![command(Key::N)],
            Self::FromExpression => vec![command(Key::E)],
            Self::Open => vec![command(Key::O)],
            Self::Save => vec![command(Key::S)],
            Self::SaveAs => vec![shifted(Key::S)],
            Self::CloseTab => vec![command(Key::W)],
            Self::Quit => vec![command(Key::Q)],
            Self::Undo => vec![command(Key::Z)],
            Self::Redo => vec![shifted(Key::Z), command(Key::Y)],
            Self::Cut => vec![command(Key::X)],
            Self::Copy => vec![command(Key::C)],
            Self::Paste => vec![command(Key::V)],
            Self::Delete => vec![bare(Key::Delete), bare(Key::Backspace)],
            Self::SelectAll => vec![command(Key::A)],
            Self::NewState(_) => vec![bare(Key::N)],
            Self::NewArrow => vec![bare(Key::A)],
            Self::NewNote(_) => vec![bare(Key::T)],
            Self::ToggleInitial => vec![bare(Key::I)],
            Self::ToggleFinal => vec![bare(Key::F)],
            Self::Rename => vec![bare(Key::F2), bare(Key::Enter)],
            Self::Caption => vec![bare(Key::C)],
            Self::Straighten => vec![bare(Key::B)],
            Self::Find => vec![command(Key::F)],
            Self::Fit => vec![command(Key::Num0)],
            Self::ZoomIn => vec![command(Key::Plus), command(Key::Equals)],
            Self::ZoomOut => vec![command(Key::Minus)],
            Self::Arrange(Style::Automatic) => vec![command(Key::L)],
            Self::ToggleTable => vec![command(Key::T)],
            Self::ToggleSidePanel => vec![command(Key::B)],
            Self::NextTab => vec![control(Modifiers::NONE, Key::Tab), control(Modifiers::NONE, Key::PageDown)],
            Self::PreviousTab => vec![control(Modifiers::SHIFT, Key::Tab), control(Modifiers::NONE, Key::PageUp)],
            Self::Palette => vec![command(Key::K)],
            Self::HelpKeys => vec![bare(Key::F1)],
            Self::Operate(operation) => {
                operation.key.and_then(|key| Key::from_name(&key.to_string())).map(command).into_iter().collect()
            }
            Self::Explain(topic) if topic.wants == Wants::Word => vec![command(Key::R)],
            _ => Vec::new(),
        }
    }

    /// Whether it changes the diagram or acts on its selection. A text field keeps such keys.
    pub fn edits(&self) -> bool {
        matches!(
            self,
            Self::Undo
                | Self::Redo
                | Self::Cut
                | Self::Copy
                | Self::Paste
                | Self::Delete
                | Self::SelectAll
                | Self::NewState(_)
                | Self::NewArrow
                | Self::NewNote(_)
                | Self::ToggleInitial
                | Self::ToggleFinal
                | Self::Rename
                | Self::Caption
                | Self::Straighten
                | Self::SwitchKind
        )
    }
}

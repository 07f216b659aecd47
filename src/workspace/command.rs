//! Everything that the user can ask of the workspace.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::WindowShape;
use super::answer::AnswerCommand;
use super::dialogs::Help;
use super::drawing::Edit;
use super::effect::ViewRequest;
use super::examples::Example;
use super::homework::HomeworkCommand;
use super::ids::{TabId, TaskId};
use super::notice::Offer;
use super::purpose::Purpose;
use super::settings::{TextSize, Theme};
use super::tabs::automaton::AutomatonCommand;
use super::tabs::class::ClassCommand;
use super::tabs::grades::GradesCommand;
use super::tabs::lesson::LessonCommand;
use super::tabs::practice::PracticeCommand;
use super::tabs::sheet::SheetCommand;
use crate::diagram::{Construction, Item, Kind};
use crate::explain::Topic;
use crate::formats::{Format, ReadOptions};
use crate::layout::Style;
use crate::practice;
use crate::regex::Syntax;

#[derive(Clone)]
pub enum Command {
    File(FileCommand),
    Clipboard(ClipboardCommand),
    Tabs(TabsCommand),
    Edit(TabId, Edit),
    Arrange(TabId, Style),
    /// Changes between short names with a legend and the names that they stand for.
    SwitchNames(TabId),
    Automaton(TabId, AutomatonCommand),
    /// Does what a tab's notice offers.
    Accept(TabId, Offer),
    /// Lights the path of a word in the automata that are in view, or puts that light out.
    Trace(Option<String>),
    /// Lights these items in place of whatever was lit.
    Spotlight(TabId, BTreeSet<Item>),
    /// This is passed on to the tab's view.
    View(TabId, ViewRequest),
    Operate(OperateCommand),
    Answer(AnswerCommand),
    Lesson(TabId, LessonCommand),
    Practice(TabId, PracticeCommand),
    Grades(TabId, GradesCommand),
    Homework(TabId, HomeworkCommand),
    Sheet(TabId, SheetCommand),
    Class(TabId, ClassCommand),
    Dialog(DialogCommand),
    Settings(SettingsCommand),
    CancelTask(TaskId),
    Quit,
}

#[derive(Clone)]
pub enum FileCommand {
    New(Kind),
    NewSheet,
    OpenExercises,
    #[cfg_attr(not(target_family = "wasm"), allow(dead_code))]
    OpenLink(String),
    AskToOpen,
    /// Opens a file, or an expression as the command line writes one.
    Open(PathBuf, ReadOptions),
    OpenExample(&'static Example),
    Save(TabId),
    SaveAs(TabId),
    Export(TabId, Format),
    ExportComparison(Format),
    /// Asks for a list of words, and adds them to the test words of this tab.
    ImportWords(TabId),
    /// Asks for a folder, and grades it against this tab.
    Grade(TabId),
}

#[derive(Clone)]
pub enum ClipboardCommand {
    Cut(TabId),
    Copy(TabId),
    /// Copies the comparison that is in view, or else the active diagram.
    CopyPicture,
    /// Copies a link that holds the tab in front.
    CopyLink,
    /// Asks the window for the clipboard's text, which comes back as [`Paste`](Self::Paste).
    RequestPaste,
    Paste(String),
}

#[derive(Clone, Copy)]
pub enum TabsCommand {
    /// Brings a tab to the front, beside its partner if it has one.
    Show(TabId),
    /// Makes a tab active, and leaves the comparison in view if the tab is part of it.
    Focus(TabId),
    ShowNext,
    ShowPrevious,
    Close(TabId),
    CloseFront,
    /// Closes every other tab that has no unsaved changes.
    CloseOthers(TabId),
    /// Opens the tab that was closed last.
    Reopen,
    Compare {
        left: TabId,
        right: TabId,
    },
    CloseComparison,
}

#[derive(Clone)]
pub enum OperateCommand {
    /// Starts on the active tab, or first asks for what else is needed.
    Begin(Purpose),
    /// Makes a result again from its sources as they are now.
    Recompute(TabId),
    /// Opens the lesson that shows how a result was made.
    ExplainResult(TabId),
    /// Opens the lesson that runs a word in the automata that are in view.
    StepThrough(String),
    /// Opens a lesson on these automata.
    Explain(&'static Topic, Vec<TabId>),
    /// Opens a fresh problem, or a game on a classic language.
    Practise(practice::Kind),
}

/// Except for `Open`, these go to the dialog that is shown.
#[derive(Clone)]
pub enum DialogCommand {
    Open(DialogRequest),
    /// Sets the text of the main field.
    SetText(String),
    /// Sets the alphabet of the expression.
    SetSymbols(String),
    SetNotation(Syntax, Construction),
    /// Chooses the second operand. `None` stands for the expression.
    SetSecond(Option<TabId>),
    SetSwapped(bool),
    /// Takes the choice at this index.
    Choose(usize),
    /// Presses the default button, if the input is complete.
    Confirm,
    Close,
}

#[derive(Clone, Copy)]
pub enum DialogRequest {
    Expression,
    RenameTab(TabId),
    StateLimit,
    FindState,
    Palette,
    Help(Help),
}

#[derive(Clone, Copy)]
pub enum SettingsCommand {
    Theme(Theme),
    TextSize(TextSize),
    #[cfg_attr(not(target_family = "wasm"), allow(dead_code))]
    StateLimit(usize),
    ToggleSubscripts,
    ToggleTable,
    ToggleSidePanel,
    PngScale(f32),
    WindowSize(WindowShape),
}

impl Command {
    /// Whether a half-done gesture or field goes on through this command. Any other command ends it first.
    pub fn continues_gesture(&self) -> bool {
        matches!(
            self,
            Self::Edit(_, Edit::Typing(_) | Edit::Gesture(_))
                | Self::Automaton(_, AutomatonCommand::Select(_))
                | Self::View(_, ViewRequest::Reveal(_))
                | Self::Trace(_)
                | Self::Tabs(TabsCommand::Focus(_))
                | Self::Settings(SettingsCommand::WindowSize(_))
        )
    }

    /// Whether it changes the diagram or acts on its selection. A text field keeps the keys of such commands.
    pub fn is_editing(&self) -> bool {
        matches!(
            self,
            Self::Edit(..)
                | Self::Clipboard(ClipboardCommand::Cut(_) | ClipboardCommand::Copy(_) | ClipboardCommand::Paste(_))
                | Self::View(_, ViewRequest::NewState | ViewRequest::NewNote | ViewRequest::AimArrow)
        )
    }
}

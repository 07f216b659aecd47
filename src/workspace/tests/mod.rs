//! The editor without a window. Background work runs only when a test steps it.

mod dialogs;
mod editing;
mod homework;
mod links;
mod names;
mod notation;
mod practice;
mod random;
mod recovery;
mod results;
mod saving;
mod tabs;

use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use emath::pos2;
use tempfile::TempDir;

use super::dialogs::Question;
use super::drawing::{ArrowTarget, CellMove, Edit, TypingStep};
use super::examples::{EXAMPLES, Example};
use super::tabs::automaton::{Automaton, AutomatonCommand};
use super::*;
use crate::diagram::{Diagram, Item, Key, Kind, Selection};
use crate::formats::{Format, ReadOptions};
use crate::operations::Operation;
use crate::platform::Lane;
use crate::platform::faulty::{Fault, FaultyDisk};
use crate::platform::stepped::Stepped;
use crate::samples;

/// One running editor.
struct Instance {
    workspace: Workspace,
    executor: Rc<Stepped>,
    disk: Arc<FaultyDisk>,
    /// Holds the user's files, and the editor's own folder `home`.
    folder: Rc<TempDir>,
}

impl Instance {
    fn new() -> Self {
        Self::start_in(Rc::new(tempfile::tempdir().unwrap()))
    }

    fn start_in(folder: Rc<TempDir>) -> Self {
        let mut instance = Self::launch_in(folder);
        instance.settle();
        instance
    }

    /// Starts an editor without running the work that restores its tabs.
    fn launch_in(folder: Rc<TempDir>) -> Self {
        let (executor, disk) = (Rc::<Stepped>::default(), Arc::<FaultyDisk>::default());
        let home = Some(folder.path().join("home"));
        let platform =
            Platform { executor: executor.clone(), storage: disk.clone(), home, file_dialog: None, page_address: None };
        Self { workspace: Workspace::new(platform), executor, disk, folder }
    }

    fn with_example(name: &str) -> Self {
        let mut instance = Self::new();
        instance.open_example(name);
        instance
    }

    /// With one state, saved as `a.json`.
    fn with_saved_file() -> Self {
        let mut instance = Self::new();
        instance.add_state();
        instance.save_as("a.json");
        instance
    }

    /// Ends as `kill -9` does: work that has not run is lost.
    fn kill(self) -> Rc<TempDir> {
        self.folder
    }

    fn shut_down(mut self) -> Rc<TempDir> {
        self.workspace.shut_down();
        self.folder
    }

    /// Waits long enough for the copies to be written, is killed, and starts again.
    fn crash_and_restart(mut self) -> Self {
        self.wait(1);
        Self::start_in(self.kill())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// The folders in which instances keep their tabs.
    fn recovery_folders(&self) -> Vec<PathBuf> {
        fs::read_dir(self.path("home/tabs")).unwrap().map(|entry| entry.unwrap().path()).collect()
    }

    fn poll(&mut self) {
        self.workspace.poll(self.workspace.now());
    }

    /// Applies a command, and leaves the work that it starts waiting.
    fn apply(&mut self, command: Command) {
        self.workspace.apply(command);
        self.poll();
    }

    /// Runs work until none is left.
    fn settle(&mut self) {
        self.settle_lanes(|_| true);
    }

    fn settle_lanes(&mut self, is_wanted: impl Fn(Lane) -> bool) {
        self.poll();
        while self.executor.run_lanes(&is_wanted) {
            self.poll();
        }
    }

    fn run(&mut self, command: Command) {
        self.apply(command);
        self.settle();
    }

    fn wait(&mut self, seconds: u64) {
        self.settle();
        self.workspace.poll(self.workspace.now() + Duration::from_secs(seconds));
        self.settle();
    }

    fn tabs(&self) -> &Tabs {
        self.workspace.tabs()
    }

    fn id(&self) -> TabId {
        self.tabs().active()
    }

    fn active(&self) -> &Automaton {
        self.tabs().active_automaton()
    }

    fn diagram(&self) -> &Diagram {
        self.active().diagram().unwrap()
    }

    fn key(&self, name: &str) -> Key {
        self.diagram().key_named(name).unwrap()
    }

    fn sketch(&self) -> String {
        samples::sketch(self.diagram())
    }

    fn sketch_of_file(&self, name: &str) -> String {
        samples::sketch(&samples::diagram(&fs::read_to_string(self.path(name)).unwrap()))
    }

    fn titles(&self) -> Vec<&str> {
        self.tabs().iter().map(|tab| tab.title.as_str()).collect()
    }

    fn status(&self) -> &str {
        self.workspace.status().map_or("", |status| &status.text)
    }

    fn question(&self) -> Option<&Question> {
        if let Some((_, Dialog::Question(question))) = self.workspace.dialog() { Some(question) } else { None }
    }

    #[track_caller]
    fn assert_asks(&self, text: &str) {
        let shown = self.question().map(|question| format!("{} {}", question.title, question.text));
        assert!(shown.as_ref().is_some_and(|shown| shown.contains(text)), "{text:?} is not in {shown:?}");
    }

    #[track_caller]
    fn assert_no_dialog(&self) {
        assert!(self.workspace.dialog().is_none(), "{:?}", self.question().map(|question| &question.text));
    }

    #[track_caller]
    fn choose(&mut self, title: &str) {
        let index = self.question().unwrap().choices.iter().position(|choice| choice.title == title).unwrap();
        self.apply(Command::Dialog(DialogCommand::Choose(index)));
    }

    /// Types into the dialog's main field, and confirms.
    fn enter(&mut self, text: &str) {
        self.apply(Command::Dialog(DialogCommand::SetText(text.to_owned())));
        self.apply(Command::Dialog(DialogCommand::Confirm));
    }

    fn enter_path(&mut self, name: &str) {
        self.enter(self.path(name).to_str().unwrap());
    }

    fn edit(&mut self, edit: Edit) {
        self.apply(Command::Edit(self.id(), edit));
    }

    fn add_state(&mut self) {
        self.edit(Edit::AddState(pos2(130.0 * self.diagram().states.len() as f32, 0.0)));
    }

    fn select(&mut self, name: &str) {
        let selection = Selection::of([Item::State(self.key(name))]);
        self.apply(Command::Automaton(self.id(), AutomatonCommand::Select(selection)));
    }

    /// Types into the field on the canvas or in the table, without confirming.
    fn type_text(&mut self, text: &str) {
        self.edit(Edit::Typing(TypingStep::SetText(text.to_owned())));
    }

    fn type_and_confirm(&mut self, text: &str) {
        self.type_text(text);
        self.edit(Edit::Typing(TypingStep::Confirm(CellMove::Next)));
    }

    fn open(&mut self, name: &str) {
        self.run(Command::File(FileCommand::Open(self.path(name), ReadOptions::default())));
    }

    fn open_example(&mut self, name: &str) {
        self.run(Command::File(FileCommand::OpenExample(example(name))));
    }

    fn save_as(&mut self, name: &str) {
        self.apply(Command::File(FileCommand::SaveAs(self.id())));
        self.enter_path(name);
        self.settle();
    }

    fn start_saving(&mut self) {
        self.apply(Command::File(FileCommand::Save(self.id())));
    }

    fn close_front(&mut self) {
        self.apply(Command::Tabs(TabsCommand::CloseFront));
    }

    fn show(&mut self, title: &str) {
        let id = self.tabs().iter().find(|tab| tab.title == title).unwrap().id;
        self.run(Command::Tabs(TabsCommand::Show(id)));
    }

    fn operate(&mut self, name: &str) {
        self.run(begin(name));
    }
}

fn example(name: &str) -> &'static Example {
    EXAMPLES.iter().find(|example| example.name == name).unwrap()
}

fn begin(operation: &str) -> Command {
    Command::Operate(OperateCommand::Begin(Purpose::Operate(Operation::named(operation).unwrap())))
}

fn paste(text: impl ToString) -> Command {
    Command::Clipboard(ClipboardCommand::Paste(text.to_string()))
}

/// AT&T text for a chain of this many states.
fn chain(states: usize) -> String {
    (1..states).map(|to| format!("{} {to} a\n", to - 1)).chain([format!("{}\n", states - 1)]).collect()
}

fn too_large_to_draw() -> String {
    chain(Diagram::MAX_DRAWN_STATES + 1)
}

fn is_named(path: &Path, prefix: &str) -> bool {
    file_name(path).starts_with(prefix)
}

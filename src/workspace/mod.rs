//! The state of the editor: its tabs, dialogs, settings and running work. It knows nothing of egui.
//!
//! Only two calls change it: [`Workspace::apply`] carries out a command, and [`Workspace::poll`]
//! collects finished work and starts what has become due.

pub mod analysis;
pub mod answer;
mod clipboard;
mod closing;
mod command;
pub mod comparing;
pub mod derivation;
pub mod dialogs;
mod dispatch;
pub mod drawing;
mod effect;
pub mod examples;
mod file_link;
mod files;
pub mod homework;
mod ids;
mod links;
pub mod notice;
mod operate;
pub mod previews;
mod purpose;
mod rearrange;
mod recovery;
mod replies;
pub mod settings;
mod snapshot;
pub mod tabs;
pub mod tasks;
#[cfg(test)]
mod tests;
mod undo;
mod window;
pub mod word_entry;

use std::collections::BTreeMap;
use std::time::Duration;

pub use command::*;
pub use effect::{Effect, ViewRequest};
pub use file_link::file_name;
pub use ids::{DialogId, TabId};
pub use purpose::Purpose;
pub use window::{Panel, WindowShape};

use crate::automaton::{Error, Result};
use crate::platform::Platform;
use answer::AnswerCard;
use closing::Quitting;
use comparing::Comparing;
use dialogs::{Dialog, Dialogs};
use recovery::Recovery;
use settings::Settings;
use tabs::{ClosedTabs, Page, Tabs};
use tasks::Tasks;

/// What happens once a piece of work has ended or a question has been answered.
type Callback = Box<dyn FnOnce(&mut Workspace) -> Result<()>>;

/// A short message for the status line.
pub struct Status {
    pub text: String,
    pub until: Duration,
}

pub struct Workspace {
    platform: Platform,
    settings: Settings,
    tabs: Tabs,
    closed_tabs: ClosedTabs,
    window: WindowShape,
    /// The comparison beside which each panel was last asked for.
    panels_asked_for: BTreeMap<Panel, [TabId; 2]>,
    comparing: Comparing,
    answer: Option<AnswerCard>,
    dialogs: Dialogs,
    tasks: Tasks,
    /// This is absent if there is no folder to keep copies in.
    recovery: Option<Recovery>,
    quitting: Quitting,
    status: Option<Status>,
    effects: Vec<Effect>,
    /// The time of the last poll, counted from the start of the program.
    now: Duration,
}

impl Workspace {
    /// Starts with a blank tab, and restores the tabs of earlier runs in the background.
    pub fn new(platform: Platform) -> Self {
        let mut workspace = Self {
            settings: Settings::load(&*platform.storage, platform.home.as_deref()),
            platform,
            tabs: Tabs::default(),
            closed_tabs: ClosedTabs::default(),
            window: WindowShape::default(),
            panels_asked_for: BTreeMap::new(),
            comparing: Comparing::default(),
            answer: None,
            dialogs: Dialogs::default(),
            tasks: Tasks::default(),
            recovery: None,
            quitting: Quitting::No,
            status: None,
            effects: Vec::new(),
            now: Duration::ZERO,
        };
        recovery::start(&mut workspace);
        workspace
    }

    /// Carries out a command. If that is not possible, the status says why.
    pub fn apply(&mut self, command: Command) {
        if !command.continues_gesture() {
            self.tabs.active_automaton_mut().settle();
        }
        if let Err(error) = dispatch::dispatch(self, command) {
            self.say(error.sentence());
        }
    }

    /// Collects finished work, and starts the work that keeps what is in view up to date.
    pub fn poll(&mut self, now: Duration) {
        self.now = now;
        self.status.take_if(|status| status.until <= now);
        tasks::poll(self);
        if let Err(error) = closing::poll(self) {
            self.say(error.sentence());
        }
        match self.tabs.get_mut(self.tabs.front().id).map(|tab| &mut tab.page) {
            Ok(Page::Automaton(_)) => self.sync_automata(),
            Ok(Page::Practice(practice)) => practice.sync(&*self.platform.executor),
            Ok(Page::Sheet(page)) => page.sync(&self.platform),
            Ok(Page::Class(page)) => page.sync(&*self.platform.executor),
            Ok(Page::Lesson(_) | Page::Grades(_)) | Err(_) => {}
        }
        self.dialogs.sync(&self.platform, self.tabs.active_automaton().document());
        recovery::sync(self);
    }

    /// When [`poll`](Self::poll) must be called again even if nothing happens.
    pub fn next_poll(&self) -> Option<Duration> {
        self.recovery.as_ref()?.next_write()
    }

    /// Takes out what the window has to do.
    pub fn take_effects(&mut self) -> Vec<Effect> {
        let mut effects = self.tabs.take_view_requests();
        effects.append(&mut self.effects);
        effects
    }

    /// Blocks until every save and export has ended and the tabs and settings are stored. It is called as
    /// the program ends, which the system may bring about without a request to quit.
    pub fn shut_down(&mut self) {
        self.tabs.active_automaton_mut().settle();
        while self.tasks.is_writing() {
            self.platform.executor.finish_writes();
            tasks::poll(self);
        }
        recovery::finish(self);
    }

    /// Blocks until the tabs and settings are stored. A hidden page may be ended with no further notice.
    #[cfg_attr(not(target_family = "wasm"), allow(dead_code))]
    pub fn store_now(&mut self) {
        recovery::flush(self);
    }

    /// Tells the user of a failure that the platform has met.
    #[cfg_attr(not(target_family = "wasm"), allow(dead_code))]
    pub fn report(&mut self, work: &str, error: &Error) {
        self.dialogs.report(work, error);
    }

    fn sync_automata(&mut self) {
        let (executor, max_states) = (&*self.platform.executor, self.settings.max_states);
        self.tabs.sync_shown(executor, self.now, &self.settings);
        self.comparing.sync(executor, max_states, &self.tabs);
        if let Some(answer) = &mut self.answer
            && self.settings.shows_side_panel
            && answer.is_about_shown_tab(&self.tabs)
        {
            answer.sync(executor, max_states, self.settings.lettering, &self.tabs);
        }
    }

    fn trace(&mut self, word: Option<String>) {
        // The word's verdict is shown in the side panel.
        if word.is_some() {
            self.set_shown(Panel::Side, true);
        }
        self.tabs.trace(word);
    }

    fn say(&mut self, text: impl ToString) {
        const SHOWN_FOR: Duration = Duration::from_secs(4);
        self.status = Some(Status { text: text.to_string(), until: self.now + SHOWN_FOR });
    }

    pub fn now(&self) -> Duration {
        self.now
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn tabs(&self) -> &Tabs {
        &self.tabs
    }

    pub fn can_reopen_tab(&self) -> bool {
        !self.closed_tabs.is_empty()
    }

    pub fn comparing(&self) -> &Comparing {
        &self.comparing
    }

    /// The answer to the last question, while one of its automata is in view.
    pub fn answer(&self) -> Option<&AnswerCard> {
        self.answer.as_ref().filter(|answer| answer.is_about_shown_tab(&self.tabs))
    }

    /// The dialog to show. One that comes from background work waits while the user types into the diagram.
    pub fn dialog(&self) -> Option<(DialogId, &Dialog)> {
        self.dialogs.front().filter(|_| self.tabs.active_automaton().typing().is_none())
    }

    pub fn tasks(&self) -> &Tasks {
        &self.tasks
    }

    pub fn status(&self) -> Option<&Status> {
        self.status.as_ref()
    }

    /// Whether the user has asked to quit, and nothing is left to ask or to wait for.
    pub fn has_quit(&self) -> bool {
        matches!(self.quitting, Quitting::Confirmed(_))
    }
}

//! The state of the window, and the order in which a frame is drawn.

use std::time::Duration;

use egui::{Align, CentralPanel, Context, Frame, Layout, Panel, RichText, Ui, ViewportCommand};

use super::closing::Quitting;
use super::dialogs::{Dialog, SystemDialog};
use super::store::{Session, Settings};
use super::tab::{Tab, TabId};
use super::theme;
use crate::automaton::{Budget, Result, thousands};
use crate::diagram::Diagram;
use crate::platform::{Job, Lane, Platform};
use crate::ui::views::answer_card::AnswerCard;
use crate::ui::views::compare::Comparing;
use crate::ui::views::grades::Grades;
use crate::ui::views::lesson::StepViewer;
use crate::workspace::Command;

/// What fills the middle of the window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Front {
    Tabs,
    Steps,
    Grades,
}

/// What finished work does to the window.
pub type Effect = Box<dyn FnOnce(&mut App) + Send>;

pub(super) struct Task {
    label: String,
    job: Job<Effect>,
    started: f64,
}

pub struct App {
    pub(super) ctx: Context,
    pub(super) platform: Platform,
    pub(super) system_dialog: Option<SystemDialog>,
    pub(super) settings: Settings,
    pub(super) session: Option<Session>,
    /// Never empty.
    pub(super) tabs: Vec<Tab>,
    pub(super) active: TabId,
    pub(super) front: Front,
    pub(super) comparing: Comparing,
    pub(super) steps: Option<StepViewer>,
    pub(super) grades: Option<Grades>,
    pub(super) answer: Option<AnswerCard>,
    /// The word whose path is lit.
    pub(super) traced_word: Option<String>,
    pub(super) dialog: Option<Dialog>,
    pub(super) tasks: Vec<Task>,
    /// Carried out when the frame has been drawn.
    pub(super) queue: Vec<Command>,
    pub(super) quitting: Option<Quitting>,
    /// A short confirmation for the status line, with the time when it was said.
    status: Option<(String, f64)>,
    window_title: String,
    pub(super) side_panel: super::views::side_panel::SidePanel,
}

impl App {
    pub fn new(ctx: &Context, platform: Platform) -> Self {
        theme::install(ctx);
        let settings = Settings::load(&*platform.storage, platform.home.as_deref());
        theme::choose(ctx, settings.theme);
        let first = Tab::new("untitled", Diagram::default().into());
        let mut app = Self {
            ctx: ctx.clone(),
            platform,
            system_dialog: None,
            settings,
            session: None,
            active: first.id,
            tabs: vec![first],
            front: Front::Tabs,
            comparing: Comparing::default(),
            steps: None,
            grades: None,
            answer: None,
            traced_word: None,
            dialog: None,
            tasks: Vec::new(),
            queue: Vec::new(),
            quitting: None,
            status: None,
            window_title: String::new(),
            side_panel: Default::default(),
        };
        app.restore_session();
        app
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let ctx = self.ctx.clone();
        self.finish_tasks();
        self.follow_system_dialog();
        self.follow_close_request();
        for file in
            ctx.input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect::<Vec<_>>())
        {
            self.open(file);
        }
        // Escape takes the focus from a field before that field has seen the key.
        let is_typing = self.tab().typing().is_some();
        let is_unfocused = ctx.memory(|memory| memory.focused().is_none()) && !is_typing;
        if is_unfocused
            && self.dialog.is_none()
            && self.front == Front::Tabs
            && self.tab().drawing().is_some()
            && !ctx.any_popup_open()
        {
            ctx.memory_mut(|memory| memory.request_focus(self.tab().canvas.id()));
        }
        self.handle_requests();
        self.follow_shortcuts(&ctx);
        if self.front == Front::Tabs {
            self.handle_gestures();
        }

        Panel::top("menus").show(ui, |ui| {
            self.show_menu_bar(ui);
            self.show_tab_strip(ui);
        });
        Panel::bottom("status").show(ui, |ui| self.show_status_line(ui));
        match self.front {
            Front::Tabs => self.show_tabs(ui),
            Front::Steps => self.show_steps(ui),
            Front::Grades => drop(
                CentralPanel::default().frame(Frame::central_panel(ui.style())).show(ui, |ui| self.show_grades(ui)),
            ),
        }
        self.show_dialog();
        for command in std::mem::take(&mut self.queue) {
            self.execute(command);
            ctx.request_repaint();
        }
        self.name_the_window();
        self.store_changes();
    }

    pub(super) fn find(&self, id: TabId) -> Option<&Tab> {
        self.tabs.iter().find(|tab| tab.id == id)
    }

    pub(super) fn find_mut(&mut self, id: TabId) -> Option<&mut Tab> {
        self.tabs.iter_mut().find(|tab| tab.id == id)
    }

    pub(super) fn active_index(&self) -> usize {
        self.tabs.iter().position(|tab| tab.id == self.active).unwrap_or(0)
    }

    /// The tab that commands act on.
    pub fn tab(&self) -> &Tab {
        &self.tabs[self.active_index()]
    }

    pub fn tab_mut(&mut self) -> &mut Tab {
        let index = self.active_index();
        &mut self.tabs[index]
    }

    /// Adds a tab and shows it. It takes the place of a lone blank one.
    pub fn add_tab(&mut self, tab: Tab) -> TabId {
        let id = tab.id;
        if matches!(&self.tabs[..], [only] if only.is_blank() && !tab.is_blank() && tab.partner.is_none()) {
            self.tabs.clear();
        }
        self.tabs.push(tab);
        self.show_tab(id);
        id
    }

    /// Shows a tab, beside its partner if it has one.
    pub(super) fn show_tab(&mut self, id: TabId) {
        self.comparing.right = Some(id);
        self.traced_word = None;
        self.focus(id);
        // Panes that change their width are fitted to it.
        for id in self.pair().into_iter().flatten() {
            self.find_mut(id).into_iter().for_each(|tab| tab.canvas.view.fit());
        }
    }

    /// Makes a tab that is in view the one that commands act on.
    pub(super) fn focus(&mut self, id: TabId) {
        if self.active != id {
            self.find_mut(self.active).into_iter().for_each(|tab| tab.settle());
        }
        (self.active, self.front) = (id, Front::Tabs);
        self.tab_mut().requests.push(crate::workspace::ViewRequest::FocusCanvas);
    }

    /// Runs work in the background, with its label, progress and Cancel in the status line.
    pub(super) fn start_task(
        &mut self,
        label: impl ToString,
        work: impl FnOnce(&Budget) -> Result<Effect> + Send + 'static,
    ) {
        let job = Job::spawn(&*self.platform.executor, Lane::Parallel, Budget::new(self.settings.max_states), work);
        self.tasks.push(Task { label: label.to_string(), job, started: self.ctx.input(|input| input.time) });
    }

    fn finish_tasks(&mut self) {
        for task in std::mem::take(&mut self.tasks) {
            match task.job.poll() {
                None => self.tasks.push(task),
                Some(Ok(effect)) => effect(self),
                Some(Err(error)) => {
                    self.status = None;
                    self.report(&task.label, &error);
                }
            }
        }
    }

    pub(super) fn now(&self) -> Duration {
        Duration::from_secs_f64(self.ctx.input(|input| input.time))
    }

    pub(super) fn say(&mut self, text: impl ToString) {
        self.status = Some((text.to_string(), self.ctx.input(|input| input.time)));
    }

    fn show_status_line(&mut self, ui: &mut Ui) {
        const SECONDS_OF_STATUS: f64 = 4.0;
        /// Work that ends sooner than this is not worth a flash of the status line.
        const SECONDS_OF_PATIENCE: f64 = 0.15;
        let now = ui.input(|input| input.time);
        self.status.take_if(|(_, since)| now - *since >= SECONDS_OF_STATUS);
        ui.set_min_height(22.0);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if let Some(index) = self.tasks.iter().position(|task| now - task.started >= SECONDS_OF_PATIENCE) {
                let (is_cancelled, task) = (ui.button("Cancel").clicked(), &self.tasks[index]);
                let progress = Some(task.job.budget().progress()).filter(|&done| done > 0).map(|done| format!(" {} states", thousands(done)));
                ui.label(format!("{}…{}", task.label, progress.unwrap_or_default()));
                if is_cancelled {
                    // Dropped, so that its result is ignored even if it cannot stop at once.
                    self.tasks.remove(index);
                    self.say("Cancelled.");
                }
            }
            if !self.tasks.is_empty() {
                ui.request_repaint_after(Duration::from_millis(100));
            }
            let text = match (&self.status, self.front) {
                (Some((text, since)), _) => {
                    ui.request_repaint_after_secs((since + SECONDS_OF_STATUS - now) as f32);
                    RichText::new(text)
                }
                (None, Front::Tabs) => RichText::new(self.hint()).weak(),
                (None, Front::Steps) => RichText::new("← →: step · Home, End: first and last · Space: play · hover a cell to light its states · Esc: close").weak(),
                (None, Front::Grades) => RichText::new("Click a row to compare that answer with the reference").weak(),
            };
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(egui::Label::new(text).truncate()));
        });
    }

    fn name_the_window(&mut self) {
        let title = format!("{}{} – Nerode", self.tab().title, if self.tab().is_changed() { " ●" } else { "" });
        if title != self.window_title {
            self.ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.window_title = title;
        }
    }
}

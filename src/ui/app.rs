//! The frame loop: input becomes commands, the workspace applies them, and the views draw the result.

use std::time::Duration;

use egui::{ColorImage, Context, Panel, Ui, ViewportCommand};

use super::actions::shortcuts;
use super::actions::typed_word::{self, TypedWord};
use super::dialogs::DialogView;
use super::theme;
use super::views::{Pages, TabStrip, menu_bar, status_line, toolbar};
use crate::formats::ReadOptions;
use crate::workspace::{Command, Effect, FileCommand, SettingsCommand, WindowShape, Workspace};

pub struct App {
    pub workspace: Workspace,
    pub pages: Pages,
    tab_strip: TabStrip,
    dialog: DialogView,
    typed_word: TypedWord,
    window_title: String,
}

impl App {
    pub fn new(ctx: &Context, workspace: Workspace) -> Self {
        theme::install(ctx);
        theme::choose(ctx, workspace.settings());
        let (pages, tab_strip, dialog, typed_word) = Default::default();
        Self { workspace, pages, tab_strip, dialog, typed_word, window_title: String::new() }
    }

    /// The part of a frame that draws nothing. `now` is the time since the program started.
    pub fn logic(&mut self, ctx: &Context, now: Duration) {
        if ctx.input(|input| input.viewport().close_requested()) && !self.workspace.has_quit() {
            self.workspace.apply(Command::Quit);
            if !self.workspace.has_quit() {
                ctx.send_viewport_cmd(ViewportCommand::CancelClose);
                // The user must see why the window stays open.
                ctx.send_viewport_cmd(ViewportCommand::Minimized(false));
                ctx.send_viewport_cmd(ViewportCommand::Focus);
            }
        }
        self.poll(ctx, now);
    }

    /// Draws a frame. [`logic`](Self::logic) must have been called for it.
    pub fn show(&mut self, ui: &mut Ui) {
        let ctx = ui.ctx().clone();
        self.handle_input(&ctx);
        let (workspace, mut commands) = (&self.workspace, Vec::new());
        Panel::top("menus").show(ui, |ui| {
            menu_bar::show(ui, workspace, &mut commands);
            toolbar::show(ui, workspace, self.pages.automata.zoom(workspace.tabs()), &mut commands);
            self.tab_strip.show(ui, workspace, &mut commands);
        });
        let mut status_ui = status_line::reserve(ui);
        let hint = self.pages.show(ui, workspace, &mut commands);
        status_line::show(&mut status_ui, workspace, hint, &mut commands);
        self.dialog.show(&ctx, workspace, &mut commands);
        // The effects of these wait for the next frame, since only a widget that is drawn may take the focus.
        for command in commands {
            self.workspace.apply(command);
            ctx.request_repaint();
        }
        self.sync_window(&ctx);
    }

    /// Applies the commands of keys and gestures before anything is drawn, so that the frame shows them.
    fn handle_input(&mut self, ctx: &Context) {
        self.sync_focus(ctx);
        let mut has_changed = self.handle_shortcuts(ctx);
        let mut commands = window_commands(ctx, &self.workspace);
        self.pages.handle_input(ctx, &self.workspace, &mut commands);
        for command in commands {
            self.workspace.apply(command);
            has_changed = true;
        }
        if has_changed {
            self.poll(ctx, self.workspace.now());
            self.sync_focus(ctx);
        }
    }

    /// Applies the commands whose keys were pressed, in order, and takes those keys from the input.
    /// Says whether there were any.
    fn handle_shortcuts(&mut self, ctx: &Context) -> bool {
        let (mut index, mut has_applied) = (0, false);
        while let Some(event) = ctx.input(|input| input.events.get(index).cloned())
            && self.workspace.dialog().is_none()
        {
            let keyboard = self.pages.automata.keyboard(ctx, &self.workspace);
            let shortcut = shortcuts::command_for(&event, keyboard, &self.workspace);
            self.typed_word.note(&event);
            let (text, last) = ctx.input(|input| typed_word::text_at(&input.events, index));
            let commands = match text {
                Some(text) => self.typed_word.commands_for(&text, shortcut, keyboard, &self.workspace),
                None => shortcut.map(|command| vec![command]),
            };
            let Some(commands) = commands else {
                index = last + 1;
                continue;
            };
            ctx.input_mut(|input| {
                input.events.drain(index..=last);
            });
            for command in commands {
                self.workspace.apply(command);
            }
            self.handle_effects(ctx);
            has_applied = true;
        }
        has_applied
    }

    fn poll(&mut self, ctx: &Context, now: Duration) {
        // A view may answer an effect with an edit, which the poll then draws.
        self.handle_effects(ctx);
        self.workspace.poll(now);
        self.handle_effects(ctx);
        if let Some(due) = self.workspace.next_poll() {
            ctx.request_repaint_after(due.saturating_sub(now));
        }
    }

    fn handle_effects(&mut self, ctx: &Context) {
        let mut commands = Vec::new();
        loop {
            for effect in self.workspace.take_effects() {
                match effect {
                    Effect::View(id, request) => {
                        self.pages.automata.handle_request(ctx, &self.workspace, id, request, &mut commands)
                    }
                    Effect::CopyText(text) => ctx.copy_text(text),
                    Effect::CopyPicture { size, rgba } => {
                        ctx.copy_image(ColorImage::from_rgba_premultiplied(size, &rgba))
                    }
                    Effect::RequestPaste => ctx.send_viewport_cmd(ViewportCommand::RequestPaste),
                    Effect::CloseWindow => ctx.send_viewport_cmd(ViewportCommand::Close),
                }
            }
            if commands.is_empty() {
                return;
            }
            for command in commands.drain(..) {
                self.workspace.apply(command);
            }
        }
    }

    fn sync_focus(&mut self, ctx: &Context) {
        self.dialog.sync_focus(ctx, &self.workspace);
        self.pages.automata.sync_focus(ctx, &self.workspace);
    }

    fn sync_window(&mut self, ctx: &Context) {
        theme::choose(ctx, self.workspace.settings());
        let tabs = self.workspace.tabs();
        let marker = if tabs.get(tabs.saveable()).is_ok_and(|tab| tab.is_changed()) { " ●" } else { "" };
        let title = format!("{}{marker} – Nerode", tabs.title(tabs.saveable()));
        if title != self.window_title {
            ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.window_title = title;
        }
    }
}

/// The commands for dropped files and for a new size of the window.
fn window_commands(ctx: &Context, workspace: &Workspace) -> Vec<Command> {
    ctx.input(|input| {
        let open = |path| Command::File(FileCommand::Open(path, ReadOptions::default()));
        let mut commands: Vec<Command> =
            input.raw.dropped_files.iter().map(|file| open(file.path().to_owned())).collect();
        let (viewport, size) = (input.viewport(), input.content_rect().size().round());
        let fills_screen = viewport.maximized == Some(true) || viewport.fullscreen == Some(true);
        let window = WindowShape { size, fills_screen };
        if window != workspace.window() {
            commands.push(Command::Settings(SettingsCommand::WindowSize(window)));
        }
        commands
    })
}

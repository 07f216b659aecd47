//! Closing a tab or the window, which asks first where work would be lost.

use std::collections::BTreeSet;

use egui::ViewportCommand;

use super::app::{App, Front};
use super::dialogs::Choice;
use super::tab::TabId;
use crate::diagram::Kind;

/// Set once every changed tab has been answered for.
pub struct Quitting {
    /// The tabs whose changes the user gave up.
    pub discarded: BTreeSet<TabId>,
}

impl App {
    pub(super) fn close_front(&mut self) {
        match std::mem::replace(&mut self.front, Front::Tabs) {
            Front::Tabs => self.close(self.active),
            Front::Steps => self.steps = None,
            Front::Grades => self.grades = None,
        }
    }

    pub(super) fn close(&mut self, id: TabId) {
        if self.find(id).is_some_and(|tab| tab.is_changed()) {
            self.ask_about_changes(id, move |app| app.remove(id), move |app| app.remove(id));
        } else {
            self.remove(id);
        }
    }

    fn ask_about_changes(
        &mut self,
        id: TabId,
        if_saved: impl FnOnce(&mut App) + Send + 'static,
        if_discarded: impl FnOnce(&mut App) + 'static,
    ) {
        self.show_tab(id);
        let choices = vec![
            Choice::new("Save", move |app| app.save(id, Box::new(if_saved))),
            Choice::new("Don't save", if_discarded),
        ];
        self.ask("Save the changes?", format!("“{}” has changes that are not saved.", self.tab().title), choices);
    }

    fn remove(&mut self, id: TabId) {
        let Some(index) = self.tabs.iter().position(|tab| tab.id == id) else { return };
        if self.tabs.len() == 1 {
            self.tabs[0].title.clear();
            self.new_tab(Kind::OneWay);
        }
        let closed = self.tabs.remove(index);
        self.tabs.iter_mut().for_each(|tab| tab.partner = tab.partner.filter(|&partner| partner != id));
        self.answer.take_if(|answer| answer.sources.contains(&id));
        if self.active == id {
            self.show_tab(closed.partner.unwrap_or(self.tabs[index.saturating_sub(1)].id));
        }
        let document = closed.document();
        drop(closed);
        self.platform.executor.drop_later(document);
    }

    pub(super) fn follow_close_request(&mut self) {
        if self.ctx.input(|input| input.viewport().close_requested()) && self.quitting.is_none() {
            self.tab_mut().settle();
            if self.tabs.iter().any(|tab| tab.is_changed()) {
                self.ctx.send_viewport_cmd(ViewportCommand::CancelClose);
                self.dialog = None;
                self.go_on_quitting(BTreeSet::new());
            }
        }
    }

    /// Asks about the next changed tab. Cancelling any question leaves every tab as it is.
    fn go_on_quitting(&mut self, discarded: BTreeSet<TabId>) {
        let Some(id) = self.tabs.iter().find(|tab| tab.is_changed() && !discarded.contains(&tab.id)).map(|tab| tab.id)
        else {
            self.quitting = Some(Quitting { discarded });
            return self.ctx.send_viewport_cmd(ViewportCommand::Close);
        };
        let with_this: BTreeSet<TabId> = discarded.iter().copied().chain([id]).collect();
        self.ask_about_changes(id, move |app| app.go_on_quitting(discarded), move |app| app.go_on_quitting(with_this));
    }
}

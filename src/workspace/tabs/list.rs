//! The list of tabs: their order, which are in view, and which one commands act on.

use std::collections::BTreeSet;
use std::time::Duration;

use super::automaton::Automaton;
use super::{Page, Tab, titles};
use crate::algorithms::Side;
use crate::automaton::{Error, Result};
use crate::diagram::{Diagram, Item, Kind};
use crate::platform::Executor;
use crate::workspace::effect::{Effect, ViewRequest};
use crate::workspace::ids::TabId;
use crate::workspace::settings::Settings;
use crate::workspace::snapshot::Snapshot;

const ONE_AUTOMATON: &str = "at least one tab holds an automaton";

pub struct Tabs {
    /// At least one of these holds an automaton.
    list: Vec<Tab>,
    /// Every tab, in the order in which they were last shown.
    history: Vec<TabId>,
    /// The side of a comparison that is active.
    active_side: Side,
    /// The word whose path is lit in the automata that are in view.
    traced_word: Option<String>,
}

fn closed() -> Error {
    Error::invalid("that tab has been closed")
}

impl Default for Tabs {
    fn default() -> Self {
        let id = TabId::fresh();
        let page = Page::Automaton(Box::new(Automaton::new(Diagram::default().into())));
        let list = vec![Tab { id, title: "untitled".to_owned(), page, subject: None }];
        Self { list, history: vec![id], active_side: Side::Second, traced_word: None }
    }
}

impl Tabs {
    pub fn iter(&self) -> impl Iterator<Item = &Tab> {
        self.list.iter()
    }

    pub fn automata(&self) -> impl DoubleEndedIterator<Item = (&Tab, &Automaton)> {
        self.list.iter().filter_map(|tab| Some((tab, tab.automaton()?)))
    }

    pub fn get(&self, id: TabId) -> Result<&Tab> {
        self.list.iter().find(|tab| tab.id == id).ok_or_else(closed)
    }

    pub fn get_mut(&mut self, id: TabId) -> Result<&mut Tab> {
        self.list.iter_mut().find(|tab| tab.id == id).ok_or_else(closed)
    }

    pub fn automaton(&self, id: TabId) -> Result<&Automaton> {
        self.get(id)?.automaton().ok_or_else(closed)
    }

    pub fn automaton_mut(&mut self, id: TabId) -> Result<&mut Automaton> {
        self.get_mut(id)?.automaton_mut().ok_or_else(closed)
    }

    /// The title of a tab, which is empty if the tab has been closed.
    pub fn title(&self, id: TabId) -> &str {
        self.get(id).map_or("", |tab| &tab.title)
    }

    pub fn snapshots(&self, ids: &[TabId]) -> Result<Vec<Snapshot>> {
        let snapshot = |&id: &TabId| {
            let automaton = self.automaton(id)?;
            let (document, revision) = (automaton.document(), automaton.automaton_revision());
            Ok(Snapshot { id, title: self.title(id).to_owned(), document, revision })
        };
        ids.iter().map(snapshot).collect()
    }

    /// The automaton that was shown last. If it has a partner, it is on the right.
    pub fn last_shown_automaton(&self) -> TabId {
        *self.history.iter().rfind(|&&id| self.automaton(id).is_ok()).expect(ONE_AUTOMATON)
    }

    /// The two automata that are side by side.
    pub fn pair(&self) -> Option<[TabId; 2]> {
        let right = self.last_shown_automaton();
        let left = self.automaton(right).ok()?.partner?;
        self.get(left).is_ok().then_some([left, right])
    }

    /// The automata that are in view, or that would be if no other kind of tab were in front.
    pub fn shown(&self) -> Vec<TabId> {
        self.pair().map_or_else(|| vec![self.last_shown_automaton()], Vec::from)
    }

    /// The automaton that commands act on, also while another kind of tab is in front.
    pub fn active(&self) -> TabId {
        self.pair().map_or_else(|| self.last_shown_automaton(), |pair| pair[self.active_side.index()])
    }

    /// The tab that Save acts on.
    pub fn saveable(&self) -> TabId {
        if self.front().sheet().is_some() { self.front().id } else { self.active() }
    }

    pub fn active_automaton(&self) -> &Automaton {
        self.automaton(self.active()).expect(ONE_AUTOMATON)
    }

    pub fn active_automaton_mut(&mut self) -> &mut Automaton {
        self.automaton_mut(self.active()).expect(ONE_AUTOMATON)
    }

    /// The tab that fills the window, or the active side of a comparison.
    pub fn front(&self) -> &Tab {
        let last = self.history.last().and_then(|&id| self.get(id).ok()).filter(|tab| tab.automaton().is_none());
        last.or_else(|| self.get(self.active()).ok()).expect(ONE_AUTOMATON)
    }

    pub fn traced_word(&self) -> Option<&str> {
        self.traced_word.as_deref()
    }

    /// Whether a source of this result has changed since it was made, and it can be made again.
    pub fn is_stale(&self, result: &Automaton) -> bool {
        let sources = result.derivation.iter().flat_map(|derivation| &derivation.sources);
        let has_changed: Result<Vec<bool>> =
            sources.map(|source| Ok(self.automaton(source.tab)?.automaton_revision() != source.revision)).collect();
        has_changed.is_ok_and(|has_changed| has_changed.contains(&true))
    }

    /// Adds a tab and shows it. `subject` is the automaton that a page of another kind is about.
    pub fn add(&mut self, title: impl ToString, page: Page, subject: Option<TabId>) -> TabId {
        let id = TabId::fresh();
        self.list.push(Tab { id, title: title.to_string(), page, subject });
        self.bring_to_front(id, Side::Second);
        self.reset_highlights_and_fit(id);
        id
    }

    /// Adds an automaton and shows it. It takes the place of a blank tab, if there is no other automaton.
    pub fn add_automaton(&mut self, title: impl ToString, automaton: Automaton) -> TabId {
        self.active_automaton_mut().settle();
        let blank = self.lone_blank().filter(|_| !automaton.is_blank() && automaton.partner.is_none());
        let id = self.add(title, Page::Automaton(Box::new(automaton)), None);
        if let Some(blank) = blank {
            self.remove(blank);
        }
        id
    }

    pub fn add_blank(&mut self, kind: Kind) {
        let mut diagram = Diagram::default();
        diagram.properties.kind = kind;
        self.add_automaton(self.free_title("untitled"), Automaton::new(diagram.into()));
    }

    /// This title, with a number after it if another tab has it.
    pub fn free_title(&self, title: &str) -> String {
        let mut titles = [title.to_owned()].into_iter().chain((2..).map(|number| format!("{title} {number}")));
        titles.find(|title| self.list.iter().all(|tab| tab.title != *title)).unwrap_or_default()
    }

    /// The results that are named after the tab follow its new title.
    pub fn rename(&mut self, id: TabId, title: String) -> Result<()> {
        let old = std::mem::replace(&mut self.get_mut(id)?.title, title.clone());
        let mut family = vec![id];
        // A result comes after its sources.
        for index in (0..self.list.len()).filter(|_| old != title) {
            let tab = &self.list[index];
            let made = tab
                .automaton()
                .filter(|automaton| automaton.file.is_none())
                .and_then(|automaton| automaton.derivation.as_ref());
            if made.is_some_and(|made| made.sources.iter().any(|source| family.contains(&source.tab))) {
                family.push(tab.id);
                if let Some(following) = titles::following(&tab.title, &old, &title) {
                    self.list[index].title = self.free_title(&following);
                }
            }
        }
        Ok(())
    }

    /// Puts a closed tab back, with its links to the others.
    pub fn reopen(&mut self, tab: Tab) -> Result<()> {
        let (id, blank) = (tab.id, self.lone_blank().filter(|_| tab.automaton().is_some()));
        // Tabs stand in the order in which they were opened, which is that of their ids.
        self.list.insert(self.list.partition_point(|other| other.id < id), tab);
        self.show(id)?;
        if let Some(blank) = blank {
            self.remove(blank);
        }
        Ok(())
    }

    fn lone_blank(&self) -> Option<TabId> {
        (self.automata().count() == 1 && self.active_automaton().is_blank()).then(|| self.active())
    }

    /// Puts another automaton into a tab, and shows it.
    pub fn replace(&mut self, id: TabId, title: String, mut automaton: Automaton) -> Result<()> {
        let old = self.automaton_mut(id)?;
        automaton.partner = automaton.partner.or(old.partner);
        automaton.requests.push(ViewRequest::Fit);
        *old = automaton;
        self.get_mut(id)?.title = title;
        self.show(id)
    }

    /// Removes a tab without asking. A blank tab takes the place of the last automaton.
    pub fn remove(&mut self, id: TabId) -> Option<Tab> {
        let index = self.list.iter().position(|tab| tab.id == id)?;
        if self.automata().all(|(tab, _)| tab.id == id) {
            let blank = Automaton::new(Diagram::default().into());
            self.add("untitled", Page::Automaton(Box::new(blank)), None);
        }
        let was_in_front = self.front().id == id;
        let removed = self.list.remove(index);
        self.history.retain(|&other| other != id);
        if was_in_front && let Some(automaton) = removed.automaton() {
            let (before, after) = self.list.split_at(index);
            let neighbour = before.iter().rev().chain(after).find(|tab| tab.automaton().is_some());
            let partner = automaton.partner.filter(|&partner| self.get(partner).is_ok());
            if let Some(next) = partner.or(neighbour.map(|tab| tab.id)) {
                self.bring_to_front(next, Side::Second);
                self.reset_highlights_and_fit(next);
            }
        }
        Some(removed)
    }

    /// Brings a tab to the front, beside its partner if it has one.
    pub fn show(&mut self, id: TabId) -> Result<()> {
        self.get(id)?;
        self.bring_to_front(id, Side::Second);
        self.reset_highlights_and_fit(id);
        Ok(())
    }

    /// Shows the tab that is this many places to the right of the one in front, going round at the ends.
    pub fn show_neighbour(&mut self, offset: isize) -> Result<()> {
        let index = self.list.iter().position(|tab| tab.id == self.front().id).unwrap_or(0);
        let neighbour = (index as isize + offset).rem_euclid(self.list.len() as isize) as usize;
        self.show(self.list[neighbour].id)
    }

    /// Makes an automaton active. If it is part of the comparison in view, that comparison stays.
    pub fn focus(&mut self, id: TabId) -> Result<()> {
        match self.shown()[..] {
            [left, right] if id == left => self.bring_to_front(right, Side::First),
            [.., right] if id == right => self.bring_to_front(right, Side::Second),
            _ => self.show(id)?,
        }
        Ok(())
    }

    fn bring_to_front(&mut self, id: TabId, active_side: Side) {
        if let Some(subject) = self.get(id).ok().and_then(|tab| tab.subject)
            && self.automaton(subject).is_ok()
            && !self.shown().contains(&subject)
        {
            self.bring_to_front(subject, Side::Second);
            self.reset_highlights_and_fit(subject);
        }
        let was_active = self.history.iter().any(|&id| self.automaton(id).is_ok()).then(|| self.active());
        self.history.retain(|&other| other != id);
        self.history.push(id);
        if self.automaton(id).is_ok() {
            self.active_side = active_side;
            self.active_automaton_mut().requests.push(ViewRequest::FocusCanvas);
        }
        if let Some(left_behind) = was_active.filter(|&old| old != self.front().id)
            && let Ok(automaton) = self.automaton_mut(left_behind)
        {
            automaton.settle();
        }
    }

    /// An automaton that has just been shown starts with no traced word.
    fn reset_highlights_and_fit(&mut self, id: TabId) {
        if self.automaton(id).is_ok() {
            self.traced_word = None;
            self.fit_pair();
        }
    }

    /// The panes of a comparison are narrower than a lone pane, so their diagrams are fitted again.
    fn fit_pair(&mut self) {
        for id in self.pair().into_iter().flatten() {
            if let Ok(automaton) = self.automaton_mut(id) {
                automaton.requests.push(ViewRequest::Fit);
            }
        }
    }

    pub fn compare(&mut self, left: TabId, right: TabId) -> Result<()> {
        if [self.automaton(left)?, self.automaton(right)?].iter().any(|automaton| automaton.homework.is_some()) {
            return Err(Error::invalid("a sheet of exercises cannot be compared"));
        }
        self.active_automaton_mut().settle();
        self.automaton_mut(right)?.partner = Some(left).filter(|_| left != right);
        self.show(right)
    }

    pub fn close_comparison(&mut self) -> Result<()> {
        let pair = self.pair().ok_or_else(|| Error::invalid("no comparison is in view"))?;
        let active = self.active();
        self.fit_pair();
        // A result that was only checked against another tab goes back beside its source.
        let is_derived =
            self.automaton(pair[1])?.derivation.as_ref().is_some_and(|made| made.source_tabs().contains(&pair[0]));
        for &id in &pair[usize::from(!is_derived)..] {
            self.automaton_mut(id)?.partner = None;
        }
        self.bring_to_front(active, Side::Second);
        Ok(())
    }

    pub fn trace(&mut self, word: Option<String>) {
        if word.is_some() {
            for automaton in self.list.iter_mut().filter_map(Tab::automaton_mut) {
                automaton.spotlight.clear();
            }
        }
        self.traced_word = word;
    }

    /// Lights these items in place of whatever was lit, and scrolls to them if they are few.
    pub fn spotlight(&mut self, id: TabId, items: BTreeSet<Item>) -> Result<()> {
        self.traced_word = None;
        let automaton = self.automaton_mut(id)?;
        if let Some(&first) = items.first().filter(|_| items.len() <= 3) {
            automaton.requests.push(ViewRequest::Reveal(first));
        }
        automaton.spotlight = items;
        Ok(())
    }

    pub fn sync_shown(&mut self, executor: &dyn Executor, now: Duration, settings: &Settings) {
        let shown = self.shown();
        for automaton in self.list.iter_mut().filter(|tab| shown.contains(&tab.id)).filter_map(Tab::automaton_mut) {
            automaton.sync(executor, now, settings, self.traced_word.as_deref());
        }
    }

    /// Lets each sheet of a student know about the edits of its current answer.
    pub fn note_edits(&mut self) {
        for Automaton { homework, content, .. } in self.list.iter_mut().filter_map(Tab::automaton_mut) {
            if let Some(homework) = homework {
                homework.note_edits(content);
            }
        }
    }

    pub fn take_view_requests(&mut self) -> Vec<Effect> {
        let mut effects = Vec::new();
        for tab in &mut self.list {
            let id = tab.id;
            if let Some(automaton) = tab.automaton_mut() {
                effects.extend(automaton.requests.drain(..).map(|request| Effect::View(id, request)));
            }
        }
        effects
    }
}

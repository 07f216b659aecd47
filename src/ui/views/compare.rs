//! Two tabs side by side: keeping their comparison current, and the strip below them.

use std::collections::BTreeSet;
use std::sync::Arc;

use egui::{Align, Layout, RichText, Ui};

use crate::algorithms::Side;
use crate::diagram::{Item, Revision, TrapView};
use crate::explain::Topic;
use crate::operations::comparison::{Agreement, Comparison, Links, Tinting};
use crate::operations::{Action, Language};
use crate::platform::Live;
use crate::ui::app::App;
use crate::ui::tab::{Tab, TabId};
use crate::ui::theme::Colours;
use crate::ui::widgets::{clipped, sign_button};
use crate::workspace::Command;

#[derive(Default)]
pub struct Comparing {
    /// The tab that was last chosen; it is on the right if it has a partner.
    pub right: Option<TabId>,
    comparison: Live<[Compared; 2], Arc<Comparison>>,
}

type Compared = (TabId, Revision, Option<TrapView>);

impl App {
    /// The two tabs that are side by side.
    pub fn pair(&self) -> Option<[TabId; 2]> {
        let right = self.find(self.comparing.right?)?;
        Some([self.find(right.partner?)?.id, right.id]).filter(|pair| pair.contains(&self.active))
    }

    fn pair_of_tabs(&self) -> Option<[&Tab; 2]> {
        let [left, right] = self.pair()?;
        Some([self.find(left)?, self.find(right)?])
    }

    pub fn compare(&mut self, left: TabId, right: TabId) {
        self.find_mut(right).into_iter().for_each(|tab| tab.partner = Some(left).filter(|_| left != right));
        self.show_tab(right);
    }

    pub fn close_comparison(&mut self) {
        for id in self.pair().into_iter().flatten() {
            if let Some(tab) = self.find_mut(id) {
                tab.partner = None;
                tab.canvas.view.fit();
            }
        }
    }

    /// The last comparison of this pair, which may be a moment behind an edit.
    fn latest_comparison(&self) -> Option<&crate::Result<Arc<Comparison>>> {
        let compared = self.comparing.comparison.latest_key()?.map(|(id, ..)| id);
        self.comparing.comparison.latest().filter(|_| Some(compared) == self.pair())
    }

    pub fn comparison(&self) -> Option<&Arc<Comparison>> {
        self.latest_comparison()?.as_ref().ok()
    }

    /// Whether a source of this result has changed since it was made.
    pub fn is_stale(&self, tab: &Tab) -> bool {
        let sources = || {
            tab.derivation
                .iter()
                .flat_map(|derivation| &derivation.sources)
                .map(|source| (self.find(source.tab), source.revision))
        };
        sources().all(|(tab, _)| tab.is_some())
            && sources().any(|(tab, revision)| tab.is_some_and(|tab| tab.automaton_revision() != revision))
    }

    pub fn follow_comparison(&mut self) {
        let Some([left, right]) = self.pair_of_tabs() else { return };
        let key = [left, right]
            .map(|tab| (tab.id, tab.automaton_revision(), tab.diagram().map(|diagram| diagram.properties.trap)));
        // The links of a construction hold only while neither side has been edited.
        let derivation =
            right.derivation.as_ref().filter(|derivation| derivation.revision == right.automaton_revision());
        let links = derivation.and_then(|derivation| {
            let source = derivation
                .sources
                .iter()
                .find(|source| source.tab == left.id && source.revision == left.automaton_revision())?;
            let has_classes =
                matches!(derivation.operation.action, Action::Make { language: Language::KeptInClasses, .. });
            Some((source.links.clone(), if has_classes { Tinting::ByClass } else { Tinting::None }))
        });
        let documents = [left, right].map(|tab| tab.document());
        self.comparing.comparison.sync(&*self.platform.executor, key, self.settings.max_states, move |budget| {
            Comparison::new(documents.each_ref(), links.map(|(links, tinting)| (Links::clone(&links), tinting)), budget)
                .map(Arc::new)
        });
    }

    /// What corresponds, on this side, to what is hovered or selected on the other.
    pub fn counterparts(&self, side: Side) -> BTreeSet<Item> {
        /// Beyond this, lighting every counterpart shows nothing and takes more than a frame.
        const MOST_SELECTED: usize = 24;
        let (Some(tabs), Some(comparison)) = (self.pair_of_tabs(), self.comparison()) else { return BTreeSet::new() };
        let [Some(left), Some(right)] = tabs.map(|tab| tab.diagram()) else { return BTreeSet::new() };
        let other = tabs[side.other().index()];
        let picked = other.selection.0.iter().copied().take(MOST_SELECTED).chain(other.canvas.hovered());
        picked.flat_map(|item| comparison.links.counterpart_items(side.other(), item, [left, right])).collect()
    }

    pub fn show_strip(&mut self, ui: &mut Ui) {
        let Some([left, right]) = self.pair_of_tabs() else { return };
        let (colours, mut commands) = (Colours::of(ui), Vec::new());
        let (mut traced, mut partner, mut wants_search) = (None, None, false);
        ui.set_min_height(28.0);
        ui.horizontal_wrapped(|ui| {
            ui.set_min_height(26.0);
            let large = |text: &str| RichText::new(text).size(14.5);
            match self.latest_comparison() {
                None => drop(ui.label(large("Comparing…").weak())),
                Some(Err(error)) => drop(ui.colored_label(colours.bad, error.sentence())),
                Some(Ok(comparison)) => match &comparison.agreement {
                    Agreement::Same => {
                        ui.label(large(&comparison.caption(["", ""])));
                        ui.label(large("✓").color(colours.good));
                    }
                    Agreement::Differs { text, shown, accepted_by } => {
                        let accepts = if *accepted_by == Side::First { "left" } else { "right" };
                        ui.label(large(&format!(
                            "{}, different languages: only the {accepts} accepts",
                            comparison.sizes()
                        )));
                        traced = ui
                            .link(large(&clipped(shown, 40)))
                            .on_hover_text("Light its path on both sides")
                            .clicked()
                            .then(|| text.clone());
                    }
                    Agreement::Unknown(reason) => drop(
                        ui.label(large(&format!("{}, languages not compared", comparison.sizes())))
                            .on_hover_text(reason),
                    ),
                },
            }
            let sources = right.derivation.iter().flat_map(|derivation| &derivation.sources);
            if sources.clone().any(|source| source.tab == left.id) {
                if self.is_stale(right) {
                    ui.colored_label(colours.bad, "The source has changed, so this result is stale.");
                    commands.extend(
                        ui.button("Recompute")
                            .clicked()
                            .then_some(Command::Operate(crate::workspace::OperateCommand::Recompute(right.id))),
                    );
                }
                if right.derivation.as_ref().is_some_and(|derivation| derivation.operation.topic.is_some()) {
                    commands.extend(
                        ui.button("Show steps")
                            .clicked()
                            .then_some(Command::Operate(crate::workspace::OperateCommand::ExplainResult(right.id))),
                    );
                }
                let others = sources.filter(|source| source.tab != left.id).filter_map(|source| self.find(source.tab));
                partner = others
                    .filter(|other| ui.button(format!("Beside {}", clipped(&other.title, 24))).clicked())
                    .map(|other| other.id)
                    .last();
            } else {
                wants_search = ui.button("Show steps").clicked();
            }
            if let Some(drawing) = right.drawing()
                && let trap = drawing.diagram().properties.trap
                && (trap == TrapView::Hidden || drawing.stage().scene.states.values().any(|state| state.is_trap))
                && ui.checkbox(&mut (trap == TrapView::Shown), "Trap state").changed()
            {
                commands.extend([
                    Command::Tabs(crate::workspace::TabsCommand::Focus(right.id)),
                    Command::Edit(right.id, crate::workspace::drawing::Edit::ToggleTrap),
                ]);
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                commands.extend(
                    sign_button(ui, "✕", "Close comparison")
                        .clicked()
                        .then_some(Command::Tabs(crate::workspace::TabsCommand::CloseComparison)),
                );
            });
        });
        let ids = [left.id, right.id];
        self.queue.extend(commands);
        traced.into_iter().for_each(|word| self.trace(word));
        partner.into_iter().for_each(|partner| self.compare(partner, ids[1]));
        Topic::named("equivalence")
            .filter(|_| wants_search)
            .into_iter()
            .for_each(|topic| self.explain(topic, &ids, None, None));
    }
}

//! Running operations and explanations on tabs, and showing what comes back.

use std::sync::Arc;

use super::app::{App, Effect, Front};
use super::dialogs::{Choice, Dialog, Form, Purpose};
use super::tab::{Derivation, SourceLink, Tab, TabId};
use super::widgets::{clipped, sentence};
use crate::algorithms::SetOperation;
use crate::automaton::{Budget, Error, Result};
use crate::diagram::{Document, Kind, Operand, Revision, quoting};
use crate::explain::{Question, Topic, Wants};
use crate::operations::comparison::present;
use crate::operations::{Action, Operands, Operation, Parameter, Request, Settings};
use crate::ui::views::answer_card::AnswerCard;
use crate::ui::views::lesson::StepViewer;

/// A tab as it was when work on it began.
#[derive(Clone)]
pub struct Snapshot {
    pub id: TabId,
    pub title: String,
    pub document: Document,
    pub revision: Revision,
}

pub fn operands(sources: &[Snapshot], budget: &Budget) -> Result<Vec<Operand>> {
    Operand::all(sources.iter().map(|source| (source.title.clone(), source.document.clone())).collect(), budget)
}

/// Where a construction's result goes.
#[derive(Clone, Copy)]
enum Destination {
    NewTab,
    InPlaceOf(TabId),
}

impl App {
    pub(super) fn snapshots(&self, ids: &[TabId]) -> Option<Vec<Snapshot>> {
        let snapshot = |tab: &Tab| Snapshot {
            id: tab.id,
            title: tab.title.clone(),
            document: tab.document(),
            revision: tab.automaton_revision(),
        };
        ids.iter().map(|&id| self.find(id).map(snapshot)).collect()
    }

    /// Starts at once on the active tab, or asks for what else is needed.
    pub(super) fn begin(&mut self, purpose: Purpose) {
        let selected: Vec<String> = self
            .tab()
            .selection
            .states()
            .filter_map(|key| Some(quoting::quote(self.tab().diagram()?.name(key))))
            .collect();
        match purpose {
            Purpose::Operate(operation)
                if operation.parameter == Some(Parameter::Blocks)
                    && selected.len() > 1
                    && self.tab().drawing().is_some() =>
            {
                self.proceed(purpose, vec![self.active], vec![selected.join(",")]);
            }
            Purpose::Operate(Operation { operands: Operands::One, parameter: None, .. })
            | Purpose::Explain(Topic { wants: Wants::Nothing, .. }) => {
                self.proceed(purpose, vec![self.active], Vec::new());
            }
            _ => self.dialog = Some(Dialog::Form(Box::new(Form::new(purpose, self)))),
        }
    }

    pub(super) fn proceed(&mut self, purpose: Purpose, sources: Vec<TabId>, arguments: Vec<String>) {
        if sources.iter().any(|&id| self.find(id).is_none()) {
            return;
        }
        match (purpose, &sources[..]) {
            (Purpose::Compare, &[left, right]) => self.compare(left, right),
            (Purpose::Compare, _) => {}
            (Purpose::Explain(topic), _) => match (topic.wants, arguments.into_iter().next()) {
                (Wants::Word, word) => self.step_through(word.unwrap_or_default()),
                (_, word) => self.explain(topic, &sources, word.filter(|word| !word.is_empty()), None),
            },
            (Purpose::Operate(operation), _) => match operation.action {
                Action::Make { .. } => self.make(operation, &sources, arguments, Destination::NewTab),
                Action::Ask(_) => self.ask_question(operation, sources),
            },
        }
    }

    fn make(&mut self, operation: &'static Operation, ids: &[TabId], arguments: Vec<String>, destination: Destination) {
        let (Action::Make { result, make, .. }, Some(sources)) = (operation.action, self.snapshots(ids)) else {
            return;
        };
        self.start_task(operation.title, move |budget| {
            let request = Request {
                operands: operands(&sources, budget)?,
                arguments: arguments.clone(),
                settings: Settings::default(),
                budget: budget.clone(),
            };
            let documents: Vec<Document> = sources.iter().map(|source| source.document.clone()).collect();
            let presented = present(make(&request)?.derive(&request)?, operation, &request, &documents)?;
            let titles: Vec<String> = sources.iter().map(|source| clipped(&source.title, 60)).collect();
            Ok(Box::new(move |app: &mut App| {
                let mut tab = Tab::new(format!("{result}({})", titles.join(", ")), presented.document);
                let link = |(source, links): (&Snapshot, _)| SourceLink {
                    tab: source.id,
                    revision: source.revision,
                    links: Arc::new(links),
                };
                tab.partner = Some(sources[0].id).filter(|&id| app.find(id).is_some());
                let sources = sources.iter().zip(presented.links).map(link).collect();
                tab.derivation = Some(Derivation { operation, arguments, sources, revision: tab.automaton_revision() });
                match destination {
                    // Work that the user put into the old result is not thrown away.
                    Destination::InPlaceOf(id)
                        if app.find(id).is_some_and(|old| !old.is_changed() && old.file.is_none()) =>
                    {
                        app.replace_tab(id, tab)
                    }
                    _ => drop(app.add_tab(tab)),
                }
            }))
        });
    }

    fn derivation_of(&self, id: TabId) -> Option<(Derivation, Vec<TabId>)> {
        let derivation = self.find(id)?.derivation.clone()?;
        let sources = derivation.source_tabs();
        Some((derivation, sources))
    }

    pub(super) fn recompute(&mut self, id: TabId) {
        if let Some((derivation, sources)) = self.derivation_of(id) {
            self.make(derivation.operation, &sources, derivation.arguments, Destination::InPlaceOf(id));
        }
    }

    fn ask_question(&mut self, operation: &'static Operation, ids: Vec<TabId>) {
        if let [left, right] = ids[..] {
            self.compare(left, right);
        }
        ids.first().into_iter().for_each(|&first| self.focus(first));
        self.settings.shows_side_panel = true;
        self.answer = Some(AnswerCard::new(operation, ids));
    }

    pub(super) fn explain_result(&mut self, id: TabId) {
        let Some((Derivation { operation, .. }, sources)) = self.derivation_of(id) else { return };
        let Some(source) = sources.first().and_then(|&id| self.find(id)) else { return };
        let topic = match (source.document().kind(), operation.topic) {
            (Kind::TwoWay, Some("subsets")) => Some("two-way"),
            (Kind::OneWay | Kind::TwoWay, topic) => topic,
        };
        if let Some(topic) = topic.and_then(Topic::named) {
            self.explain(topic, &sources, None, operation.set_operation());
        }
    }

    /// In a comparison, both sides run.
    pub(super) fn step_through(&mut self, word: String) {
        let ids = self.shown_tabs();
        Topic::named("run").into_iter().for_each(|topic| self.explain(topic, &ids, Some(word.clone()), None));
    }

    pub(super) fn explain(
        &mut self,
        topic: &'static Topic,
        ids: &[TabId],
        word: Option<String>,
        operation: Option<SetOperation>,
    ) {
        let Some(sources) = self.snapshots(ids) else { return };
        let ids = ids.to_vec();
        self.start_task(topic.title, move |budget| {
            let operands = operands(&sources, budget)?;
            let question = Question {
                operands: &operands,
                word: word.as_deref(),
                operation: operation.unwrap_or(SetOperation::Intersection),
                budget,
            };
            let effect: Effect = match topic.explain(&question) {
                Err(Error::TooLarge(reason)) => {
                    Box::new(move |app: &mut App| app.offer_plain_result(topic, &reason, ids, word))
                }
                explanation => {
                    let viewer = StepViewer::new(explanation?, &sources, budget)?;
                    Box::new(|app: &mut App| (app.steps, app.front) = (Some(viewer), Front::Steps))
                }
            };
            Ok(effect)
        });
    }

    fn offer_plain_result(&mut self, topic: &'static Topic, reason: &str, ids: Vec<TabId>, word: Option<String>) {
        let choice = match Operation::named(topic.plain_command) {
            Some(operation) => {
                Choice::new(format!("{} without steps", operation.title.trim_end_matches('?')), move |app| {
                    app.proceed(Purpose::Operate(operation), ids, Vec::new())
                })
            }
            None => Choice::new("Just give the verdict", move |app| app.trace(word.unwrap_or_default())),
        };
        self.ask("Too large to explain", sentence(reason), vec![choice]);
    }
}

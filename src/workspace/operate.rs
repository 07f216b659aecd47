//! Running operations and explanations on tabs.

use super::answer::AnswerCard;
use super::derivation::{Derivation, SourceLink, StatePairs};
use super::dialogs::{Choice, Dialog, ExpressionField, Form};
use super::ids::TabId;
use super::purpose::Purpose;
use super::snapshot::{Snapshot, operands};
use super::tabs::automaton::Automaton;
use super::tabs::lesson::{Asked, Lesson};
use super::tabs::{Page, Tabs, practice, titles};
use super::tasks::{self, TaskKind};
use super::{Panel, Workspace};
use crate::algorithms::SetOperation;
use crate::automaton::{Budget, Error, Result, sentence};
use crate::diagram::{Document, Kind, NameStyle};
use crate::explain::{Question, Topic, Wants};
use crate::notation::quoting;
use crate::operations::present::present;
use crate::operations::{Action, Operands, Operation, Parameter, Request, Settings};

/// Where a construction's result goes.
#[derive(Clone, Copy)]
enum Destination {
    NewTab,
    InPlaceOf(TabId),
}

/// Starts at once on the active tab, or asks for what else is needed.
pub fn begin(workspace: &mut Workspace, purpose: Purpose) -> Result<()> {
    let (id, automaton) = (workspace.tabs.active(), workspace.tabs.active_automaton());
    if automaton.homework.is_some() && purpose.gives_answers() {
        return Err(Error::invalid("that could give the answer away, so it is closed on a sheet of exercises"));
    }
    let name = |key| Some(quoting::quote(automaton.diagram()?.name(key)));
    let selected: Vec<String> = automaton.selection.states().filter_map(name).collect();
    match purpose {
        Purpose::Operate(Operation { parameter: Some(Parameter::Blocks), .. }) if selected.len() > 1 => {
            run(workspace, purpose, vec![id], vec![selected.join(",")])
        }
        Purpose::Operate(Operation { operands: Operands::One, parameter: None, .. })
        | Purpose::Explain(Topic { wants: Wants::Nothing, .. }) => run(workspace, purpose, vec![id], Vec::new()),
        Purpose::Practise(kind) if kind.wants() == Wants::Nothing => run(workspace, purpose, vec![id], Vec::new()),
        Purpose::Operate(_) | Purpose::Explain(_) | Purpose::Practise(_) | Purpose::Compare => {
            workspace.dialogs.show(Dialog::Form(Box::new(form_for(purpose, &workspace.tabs))));
            Ok(())
        }
    }
}

/// Suggests the other side of a comparison, or else the newest tab that is not blank, as the second operand.
fn form_for(purpose: Purpose, tabs: &Tabs) -> Form {
    let first = tabs.active();
    let mut candidates = tabs.shown().into_iter().chain(tabs.automata().rev().map(|(tab, _)| tab.id));
    let word = tabs.traced_word().filter(|_| {
        matches!(purpose, Purpose::Explain(topic) if topic.wants != Wants::OptionalOrder)
            || matches!(purpose, Purpose::Practise(_))
    });
    Form {
        purpose,
        first,
        second: candidates.find(|&id| {
            id != first
                && tabs.automaton(id).is_ok_and(|automaton| !automaton.is_blank() && automaton.homework.is_none())
        }),
        expression: ExpressionField::over(tabs.active_automaton().document().alphabet()),
        is_swapped: false,
        text: word.unwrap_or_default().to_owned(),
    }
}

pub fn run(workspace: &mut Workspace, purpose: Purpose, sources: Vec<TabId>, arguments: Vec<String>) -> Result<()> {
    match purpose {
        Purpose::Compare => show_sources(workspace, &sources),
        Purpose::Practise(kind) => {
            practice::start_own(workspace, kind, workspace.tabs.snapshots(&sources)?, arguments.concat(), None);
            Ok(())
        }
        Purpose::Explain(topic) => match (topic.wants, arguments.into_iter().next()) {
            (Wants::Word, word) => step_through(workspace, word.unwrap_or_default()),
            (_, word) => explain(workspace, topic, sources, word.filter(|word| !word.is_empty()), None),
        },
        Purpose::Operate(operation @ Operation { action: Action::Make { .. }, .. }) => {
            make(workspace, operation, &sources, arguments, Destination::NewTab)
        }
        Purpose::Operate(operation @ Operation { action: Action::Ask(_), .. }) => {
            show_sources(workspace, &sources)?;
            workspace.tabs.focus(sources[0])?;
            workspace.set_shown(Panel::Side, true);
            workspace.answer = Some(AnswerCard::new(operation, sources));
            Ok(())
        }
    }
}

fn show_sources(workspace: &mut Workspace, sources: &[TabId]) -> Result<()> {
    match *sources {
        [left, right] => workspace.tabs.compare(left, right),
        _ => workspace.tabs.focus(sources[0]),
    }
}

fn make(
    workspace: &mut Workspace,
    operation: &'static Operation,
    ids: &[TabId],
    arguments: Vec<String>,
    destination: Destination,
) -> Result<()> {
    let Action::Make { result, make, .. } = operation.action else {
        return Err(Error::invalid(format!("“{}” makes no automaton", operation.title)));
    };
    let sources = workspace.tabs.snapshots(ids)?;
    let (title, first) = (titles::of_result(result, sources.iter().map(|source| source.title.as_str())), ids[0]);
    let work = move |budget: &Budget| {
        let operands = operands(&sources, budget)?;
        let request = Request { operands, arguments, settings: Settings::default(), budget: budget.clone() };
        let documents: Vec<Document> = sources.iter().map(|source| source.document.clone()).collect();
        let presented = present(make(&request)?.derive(&request)?, operation, &request, &documents)?;
        let link = |(source, links): (&Snapshot, _)| SourceLink {
            tab: source.id,
            revision: source.revision,
            links: Some(StatePairs::new(&links, &source.document)),
        };
        let sources = sources.iter().zip(presented.links).map(link).collect();
        let mut automaton = Automaton::new(presented.document);
        let revision = automaton.automaton_revision();
        automaton.derivation = Some(Derivation { operation, arguments: request.arguments, sources, revision });
        Ok(automaton)
    };
    tasks::start(workspace, TaskKind::Computation, operation.title, work, move |workspace, mut automaton| {
        let tabs = &mut workspace.tabs;
        automaton.partner = Some(first).filter(|&id| tabs.automaton(id).is_ok_and(|source| source.homework.is_none()));
        tabs.active_automaton_mut().settle();
        match destination {
            // Work that the user has put into the old result is not thrown away.
            Destination::InPlaceOf(id)
                if tabs.automaton(id).is_ok_and(|old| !old.is_changed() && old.file.is_none()) =>
            {
                tabs.replace(id, tabs.title(id).to_owned(), automaton)?;
            }
            Destination::InPlaceOf(_) | Destination::NewTab => {
                tabs.add_automaton(tabs.free_title(&title), automaton);
            }
        }
        Ok(())
    });
    Ok(())
}

fn derivation_of(workspace: &Workspace, id: TabId) -> Result<Derivation> {
    workspace.tabs.automaton(id)?.derivation.clone().ok_or_else(|| Error::invalid("that tab is not a result"))
}

pub fn recompute(workspace: &mut Workspace, id: TabId) -> Result<()> {
    let made = derivation_of(workspace, id)?;
    make(workspace, made.operation, &made.source_tabs(), made.arguments, Destination::InPlaceOf(id))
}

fn topic_named(name: Option<&str>) -> Result<&'static Topic> {
    name.and_then(Topic::named).ok_or_else(|| Error::invalid("there are no steps to show for this"))
}

pub fn explain_result(workspace: &mut Workspace, id: TabId) -> Result<()> {
    let made = derivation_of(workspace, id)?;
    let sources = made.source_tabs();
    let topic = match (workspace.tabs.automaton(sources[0])?.document().kind(), made.operation.topic) {
        (Kind::TwoWay, Some("subsets")) => Some("two-way"),
        (Kind::OneWay | Kind::TwoWay, topic) => topic,
    };
    explain(workspace, topic_named(topic)?, sources, None, made.operation.set_operation())
}

/// In a comparison, the word runs on both sides.
pub fn step_through(workspace: &mut Workspace, word: String) -> Result<()> {
    explain(workspace, topic_named(Some("run"))?, workspace.tabs.shown(), Some(word), None)
}

enum Explained {
    Lesson(Box<Lesson>),
    /// With the reason.
    TooLarge(String),
}

/// `word` is the order instead, for a topic that wants one. `operation` says which pairs of a product are final.
pub fn explain(
    workspace: &mut Workspace,
    topic: &'static Topic,
    ids: Vec<TabId>,
    word: Option<String>,
    operation: Option<SetOperation>,
) -> Result<()> {
    let (sources, typed) = (workspace.tabs.snapshots(&ids)?, word.clone());
    let (names, lettering) = (NameStyle::Auto, workspace.settings.lettering);
    let work = move |budget: &Budget| {
        let asked = Asked { topic, sources, word: typed.clone(), operation };
        let (operands, operation) =
            (operands(&asked.sources, budget)?, operation.unwrap_or(SetOperation::Intersection));
        let (word, order) = match topic.wants {
            Wants::OptionalOrder => (None, typed.as_deref()),
            Wants::Nothing | Wants::SecondAutomaton | Wants::Word | Wants::OptionalWord => (typed.as_deref(), None),
        };
        match topic.explain(&Question { operands: &operands, word, order, operation, names, lettering, budget }) {
            Err(Error::TooLarge(reason)) => Ok(Explained::TooLarge(reason)),
            explanation => Ok(Explained::Lesson(Box::new(Lesson::new(explanation?, asked, budget)?))),
        }
    };
    tasks::start(workspace, TaskKind::Computation, topic.title, work, move |workspace, explained| {
        match explained {
            Explained::Lesson(lesson) => {
                let whole = &lesson.explanation.title;
                let title = workspace.tabs.free_title(if whole.chars().count() <= 24 { whole } else { topic.title });
                workspace.tabs.add(title, Page::Lesson(lesson), ids.first().copied());
            }
            Explained::TooLarge(reason) => {
                let choices = result_without_steps(topic, ids, word).into_iter().collect();
                workspace.dialogs.enqueue(Dialog::question("Too large to explain", sentence(&reason), choices));
            }
        }
        Ok(())
    });
    Ok(())
}

fn result_without_steps(topic: &'static Topic, ids: Vec<TabId>, word: Option<String>) -> Option<Choice> {
    match Operation::named(topic.plain_command) {
        Some(operation) => {
            let title = format!("{} without steps", operation.title.trim_end_matches('?'));
            Some(Choice::new(title, move |workspace| run(workspace, Purpose::Operate(operation), ids, Vec::new())))
        }
        None if topic.wants == Wants::Word => Some(Choice::new("Just give the verdict", move |workspace| {
            workspace.trace(Some(word.unwrap_or_default()));
            Ok(())
        })),
        None => None,
    }
}

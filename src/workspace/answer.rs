//! The answer to a question of the Ask menu. It is asked again whenever one of its automata changes.

use super::Workspace;
use super::effect::Effect;
use super::ids::TabId;
use super::snapshot::operands;
use super::tabs::Tabs;
use crate::automaton::{Error, Result};
use crate::diagram::{Key, Lettering, Operand, Revision};
use crate::explain::Topic;
use crate::operations::comparison::keys_of;
use crate::operations::{Action, Answer, Operation, Request, Setting, Settings};
use crate::platform::{Executor, Live};

pub struct AnswerCard {
    pub operation: &'static Operation,
    pub sources: Vec<TabId>,
    pub settings: Settings,
    pub found: Live<(Vec<Subject>, Settings, Lettering), Found>,
}

/// The title of an automaton, which the answer names, and its revision.
type Subject = (String, Revision);

pub struct Found {
    pub answer: Answer,
    /// For each source, the key of each state of its machine.
    pub keys: Vec<Vec<Option<Key>>>,
}

#[derive(Clone, Copy)]
pub enum AnswerCommand {
    Configure(Settings),
    Copy,
    Close,
}

impl AnswerCard {
    pub(super) fn new(operation: &'static Operation, sources: Vec<TabId>) -> Self {
        Self { operation, sources, settings: Settings::default(), found: Live::default() }
    }

    /// The lesson that shows how the answer is found.
    pub fn topic(&self) -> Option<&'static Topic> {
        let is_expression = self.operation.settings.contains(&Setting::Expression);
        Topic::named(if is_expression { self.settings.method.name() } else { self.operation.topic? })
    }

    pub(super) fn is_about_shown_tab(&self, tabs: &Tabs) -> bool {
        tabs.shown().iter().any(|id| self.sources.contains(id))
    }

    pub(super) fn sync(&mut self, executor: &dyn Executor, max_states: usize, lettering: Lettering, tabs: &Tabs) {
        let (Action::Ask(ask), Ok(sources)) = (self.operation.action, tabs.snapshots(&self.sources)) else { return };
        let settings = self.settings;
        let key = (sources.iter().map(|source| (source.title.clone(), source.revision)).collect(), settings, lettering);
        self.found.sync(executor, key, max_states, move |budget| {
            let lettered = |operand: &Operand| operand.renamed(|names, count| names.lettered(count, lettering));
            let operands: Vec<Operand> = operands(&sources, budget)?.iter().map(lettered).collect();
            let keys = operands.iter().zip(&sources).map(|(operand, source)| keys_of(operand, &source.document));
            let keys = keys.collect();
            let answer = ask(&Request { operands, arguments: Vec::new(), settings, budget: budget.clone() })?;
            Ok(Found { answer, keys })
        });
    }
}

pub(super) fn handle(workspace: &mut Workspace, command: AnswerCommand) -> Result<()> {
    let no_answer = || Error::invalid("there is no answer yet");
    let card = workspace.answer.as_mut().ok_or_else(no_answer)?;
    match command {
        AnswerCommand::Configure(settings) => card.settings = settings,
        AnswerCommand::Copy => {
            let Some(Ok(Found { answer, .. })) = card.found.latest() else { return Err(no_answer()) };
            let text = answer.lines.as_ref().map_or_else(|| answer.sentence.clone(), |lines| lines.join("\n"));
            workspace.effects.push(Effect::CopyText(text));
            workspace.say("Copied.");
        }
        AnswerCommand::Close => workspace.answer = None,
    }
    Ok(())
}

//! A tab that steps through an explanation.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use super::{Page, Tab, practice};
use crate::algorithms::SetOperation;
use crate::automaton::{Budget, Error, Result};
use crate::diagram::geometry::Scene;
use crate::diagram::{Diagram, Document};
use crate::explain::{Explanation, Figure, Step, Topic, Wants};
use crate::formats::Extent;
use crate::formats::steps::{self, Notation};
use crate::layout;
use crate::layout::{Hints, Style};
use crate::platform::PathRequest;
use crate::practice::Kind;
use crate::workspace::Workspace;
use crate::workspace::drawing::SceneVersion;
use crate::workspace::effect::Effect;
use crate::workspace::files::export;
use crate::workspace::ids::TabId;
use crate::workspace::snapshot::Snapshot;

const TIME_PER_STEP: Duration = Duration::from_millis(1_800);

pub struct Lesson {
    pub explanation: Explanation,
    /// The scene of each figure.
    pub scenes: Vec<(Scene, SceneVersion)>,
    /// The scene of the last figure, for each step that draws it anew.
    redrawn: BTreeMap<usize, (Scene, SceneVersion)>,
    asked: Asked,
    pub step_index: usize,
    /// When the next step is due. This is set only while the lesson plays.
    pub next_step_at: Option<Duration>,
}

/// What a lesson is about, so that practice can take up the same.
pub struct Asked {
    pub topic: &'static Topic,
    pub sources: Vec<Snapshot>,
    pub word: Option<String>,
    pub operation: Option<SetOperation>,
}

#[derive(Clone, Copy)]
pub enum LessonCommand {
    GoTo(usize),
    TogglePlay,
    /// Plays the next step. The view sends this when that step is due, so a lesson plays only while it is seen.
    PlayNext,
    Copy(Notation),
    Save(Notation),
    /// Opens this kind of practice on the automata as they are explained.
    Try(Kind),
}

impl Lesson {
    /// Lays the figures out, so it must not run on the window's thread.
    pub(in crate::workspace) fn new(explanation: Explanation, asked: Asked, budget: &Budget) -> Result<Self> {
        let scene = |diagram: &Diagram| Ok((Scene::new(diagram, budget)?, SceneVersion::fresh()));
        let diagrams: Vec<Arc<Diagram>> =
            explanation.figures.iter().map(|figure| placed(figure, &asked.sources, budget)).collect::<Result<_>>()?;
        let (mut redrawn, mut last) = (BTreeMap::new(), diagrams.last().map(|diagram| Diagram::clone(diagram)));
        for (index, step) in explanation.steps.iter().enumerate() {
            if let (Some(diagram), Some(last)) = (&step.redrawn, &mut last) {
                // The states stay where they were until the expressions between them need more room.
                if index == 0 || explanation.steps[index - 1].redrawn != step.redrawn {
                    *last = layout::arranged(diagram, Style::Automatic, &Hints::of(last), budget)?;
                }
                redrawn.insert(index, scene(last)?);
            }
        }
        let scenes = diagrams.iter().map(|diagram| scene(diagram)).collect::<Result<_>>()?;
        Ok(Self { explanation, scenes, redrawn, asked, step_index: 0, next_step_at: None })
    }

    /// Whether one of these tabs is explained here and has been edited since.
    pub fn is_stale<'a>(&self, mut tabs: impl Iterator<Item = &'a Tab>) -> bool {
        tabs.any(|tab| {
            let revision = tab.automaton().map(|automaton| automaton.automaton_revision());
            self.asked.sources.iter().any(|source| source.id == tab.id && Some(source.revision) != revision)
        })
    }

    /// The exercise in which the student does what the lesson shows.
    pub fn exercise(&self) -> Option<Kind> {
        Kind::for_topic(self.asked.topic.name)
    }

    pub fn step(&self) -> &Step {
        &self.explanation.steps[self.step_index]
    }

    pub fn last_index(&self) -> usize {
        self.explanation.steps.len() - 1
    }

    /// The scene of a figure at the current step.
    pub fn scene_of(&self, figure: usize) -> &(Scene, SceneVersion) {
        let is_last = figure + 1 == self.scenes.len();
        self.redrawn.get(&self.step_index).filter(|_| is_last).unwrap_or(&self.scenes[figure])
    }

    fn play_from(&mut self, index: usize, now: Duration) {
        self.step_index = index.min(self.last_index());
        self.next_step_at = (self.step_index < self.last_index()).then(|| now + TIME_PER_STEP);
    }
}

pub(in crate::workspace) fn handle(workspace: &mut Workspace, id: TabId, command: LessonCommand) -> Result<()> {
    let Page::Lesson(lesson) = &mut workspace.tabs.get_mut(id)?.page else {
        return Err(Error::invalid("that tab is not a lesson"));
    };
    match command {
        LessonCommand::GoTo(index) => (lesson.step_index, lesson.next_step_at) = (index.min(lesson.last_index()), None),
        LessonCommand::TogglePlay if lesson.next_step_at.is_some() => lesson.next_step_at = None,
        LessonCommand::TogglePlay if lesson.step_index == lesson.last_index() => lesson.play_from(0, workspace.now),
        LessonCommand::TogglePlay | LessonCommand::PlayNext => lesson.play_from(lesson.step_index + 1, workspace.now),
        LessonCommand::Try(kind) => {
            let Asked { sources, word, operation, .. } = &lesson.asked;
            // A word may be run on both sides of a comparison, and is practised on the first.
            let sources =
                sources.iter().take(1 + usize::from(kind.wants() == Wants::SecondAutomaton)).cloned().collect();
            let (word, operation) = (word.clone().unwrap_or_default(), *operation);
            practice::start_own(workspace, kind, sources, word, operation);
        }
        LessonCommand::Copy(notation) => {
            workspace.effects.push(Effect::CopyText(steps::text(&lesson.explanation, notation, Extent::Fragment)));
            workspace.say(format!("The steps are on the clipboard as {}.", notation.title()));
        }
        LessonCommand::Save(notation) => {
            let text = steps::text(&lesson.explanation, notation, Extent::Document);
            let (extension, format_title) = (notation.extension(), notation.title());
            let request = PathRequest::Destination { name: format!("steps.{extension}"), extension, format_title };
            export::ask_to_write_text(workspace, request, None, text)?;
        }
    }
    Ok(())
}

/// A figure that shows the user's own drawing keeps its places and bends.
fn placed(figure: &Figure, sources: &[Snapshot], budget: &Budget) -> Result<Arc<Diagram>> {
    let mut diagram = figure.diagram.clone();
    let source = figure.drawn_as.and_then(|side| sources.get(side.index()));
    if let Some(Snapshot { document: Document::Drawn(drawing), .. }) = source {
        diagram.copy_places(drawing);
    }
    layout::placed(Arc::new(diagram), budget)
}

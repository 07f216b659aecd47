//! A tab in which the student works through a problem.

use std::sync::Arc;

use super::Page;
use super::automaton::Automaton;
use crate::algorithms::SetOperation;
use crate::automaton::{Budget, Error, Result, StateId};
use crate::diagram::geometry::Scene;
use crate::diagram::{Diagram, Revision};
use crate::explain::FigureId;
use crate::layout::{self, Hints, Style};
use crate::platform::{Executor, Live};
use crate::practice::{Classic, Kind, Level, Origin, Place, Problem, Seed, Session};
use crate::workspace::drawing::SceneVersion;
use crate::workspace::files::load;
use crate::workspace::snapshot::Snapshot;
use crate::workspace::tasks::{self, TaskKind};
use crate::workspace::{TabId, Workspace};

pub struct Practice {
    pub session: Session,
    /// This changes with whatever is stored of the session.
    pub revision: Revision,
    /// The table answers at once, and the figures follow when they have been drawn.
    drawn: Live<Vec<Arc<Diagram>>, Vec<DrawnFigure>>,
    result: Option<TabId>,
}

pub struct DrawnFigure {
    diagram: Arc<Diagram>,
    pub scene: Scene,
    pub version: SceneVersion,
}

#[derive(Clone)]
pub enum PracticeCommand {
    Select(Place),
    SetText(String),
    /// Checks what has been typed.
    Submit,
    /// Checks this text, as a button gives it.
    Answer(String),
    Click(FigureId, StateId),
    Hint,
    DoStep,
    Finish,
    Undo,
    ShowResult,
    /// Starts another problem of the same kind and level.
    Another,
    /// Starts the problem of the same kind that has this origin.
    Switch(Origin),
    /// Starts the product of the same automata for this operation.
    SetOperation(SetOperation),
}

impl Practice {
    pub(in crate::workspace) fn new(session: Session) -> Self {
        Self { session, revision: Revision::fresh(), drawn: Live::default(), result: None }
    }

    /// These may lag behind the session for a moment.
    pub fn drawn(&self) -> &[DrawnFigure] {
        self.drawn.latest().and_then(|drawn| drawn.as_deref().ok()).unwrap_or_default()
    }

    pub(in crate::workspace) fn sync(&mut self, executor: &dyn Executor) {
        let diagrams: Vec<Arc<Diagram>> = self.session.figures.iter().map(|figure| figure.diagram.clone()).collect();
        let (key, before) = (diagrams.clone(), self.drawn().first().map(|figure| figure.diagram.clone()));
        let draw = move |mut diagram: Arc<Diagram>, budget: &Budget| {
            if !diagram.is_placed() {
                let hints = before.as_deref().map(Hints::of).unwrap_or_default();
                diagram = Arc::new(layout::arranged(&diagram, Style::Automatic, &hints, budget)?);
            }
            Ok(DrawnFigure { scene: Scene::new(&diagram, budget)?, diagram, version: SceneVersion::fresh() })
        };
        self.drawn.sync(executor, key, Budget::DEFAULT_MAX_STATES, move |budget| {
            diagrams.into_iter().map(|diagram| draw(diagram, budget)).collect()
        });
    }
}

fn practice_in(workspace: &mut Workspace, id: TabId) -> Result<&mut Practice> {
    match &mut workspace.tabs.get_mut(id)?.page {
        Page::Practice(practice) => Ok(practice),
        _ => Err(Error::invalid("this works only in a tab of practice")),
    }
}

/// Starts a fresh problem at the level that was used last, or a game on the best-known language.
pub(in crate::workspace) fn start_fresh(workspace: &mut Workspace, kind: Kind) {
    let origin = if kind.is_game() {
        Origin::Classic(Classic::AsThenBs, Seed::random())
    } else {
        Origin::Fresh(last_level(workspace), Seed::random())
    };
    start(workspace, kind, None, None, move |budget| Problem::of(kind, origin, budget));
}

fn last_level(workspace: &Workspace) -> Level {
    let origins = workspace.tabs.iter().filter_map(|tab| Some(tab.practice()?.session.problem.origin));
    origins
        .filter_map(|origin| if let Origin::Fresh(level, _) = origin { Some(level) } else { None })
        .last()
        .unwrap_or_default()
}

pub(in crate::workspace) fn start_own(
    workspace: &mut Workspace,
    kind: Kind,
    sources: Vec<Snapshot>,
    word: String,
    operation: Option<SetOperation>,
) {
    let subject = sources.first().map(|source| source.id);
    let sources = sources.into_iter().map(|source| (source.title, source.document)).collect();
    let operation = operation.unwrap_or(SetOperation::Intersection);
    start(workspace, kind, subject, None, move |budget| Problem::own(kind, sources, &word, operation, budget));
}

/// The new problem takes the place of the one in `replaced`, unless work would be lost there.
fn start(
    workspace: &mut Workspace,
    kind: Kind,
    subject: Option<TabId>,
    replaced: Option<TabId>,
    make: impl FnOnce(&Budget) -> Result<Problem> + Send + 'static,
) {
    let lettering = workspace.settings.lettering;
    let work = move |budget: &Budget| Session::new(make(budget)?, lettering, budget);
    tasks::start(workspace, TaskKind::Computation, "Setting the problem", work, move |workspace, session| {
        let new = Practice::new(session);
        match replaced.and_then(|id| practice_in(workspace, id).ok()).filter(|old| !old.session.is_under_way()) {
            Some(old) => *old = new,
            None => {
                let title = workspace.tabs.free_title(&kind.tab_title());
                workspace.tabs.add(title, Page::Practice(Box::new(new)), subject);
            }
        }
        Ok(())
    });
}

fn switch(workspace: &mut Workspace, id: TabId, kind: Kind, origin: Origin) {
    start(workspace, kind, None, Some(id), move |budget| Problem::of(kind, origin, budget));
}

pub(in crate::workspace) fn handle(workspace: &mut Workspace, id: TabId, command: PracticeCommand) -> Result<()> {
    let (level, practice) = (last_level(workspace), practice_in(workspace, id)?);
    let session = &mut practice.session;
    let (kind, origin, was_finished) = (session.problem.kind, session.problem.origin, session.ending.is_some());
    practice.revision = Revision::fresh();
    match command {
        PracticeCommand::Select(place) => session.select(place),
        PracticeCommand::SetText(text) => session.set_draft(&text),
        PracticeCommand::Submit => session.submit(),
        PracticeCommand::Answer(text) => session.answer(&text),
        PracticeCommand::Click(figure, state) => session.click(figure, state),
        PracticeCommand::Hint => session.hint()?,
        PracticeCommand::DoStep => session.do_step()?,
        PracticeCommand::Finish => finish(workspace, id)?,
        PracticeCommand::Undo => session.undo()?,
        PracticeCommand::ShowResult => return open_result(workspace, id, Opening::InFront),
        PracticeCommand::Another => switch(workspace, id, kind, origin.another(kind, level)),
        PracticeCommand::Switch(origin) => switch(workspace, id, kind, origin),
        PracticeCommand::SetOperation(operation) => {
            let problem = Problem { operation, ..Problem::clone(&session.problem) };
            start(workspace, kind, None, Some(id), |_| Ok(problem));
        }
    }
    if !was_finished && practice_in(workspace, id)?.session.ending.is_some() {
        open_result(workspace, id, Opening::Behind)?;
    }
    Ok(())
}

fn finish(workspace: &mut Workspace, id: TabId) -> Result<()> {
    let session = &practice_in(workspace, id)?.session;
    let (work, problem) = (session.finishing()?, session.problem.clone());
    tasks::start(
        workspace,
        TaskKind::ForTab(id),
        "Finishing",
        move |_| work(),
        move |workspace, rest| {
            let practice = practice_in(workspace, id)?;
            if !Arc::ptr_eq(&practice.session.problem, &problem) || practice.session.ending.is_some() {
                return Ok(());
            }
            practice.session.finish_with(rest);
            practice.revision = Revision::fresh();
            open_result(workspace, id, Opening::Behind)
        },
    );
    Ok(())
}

#[derive(Clone, Copy, PartialEq)]
enum Opening {
    InFront,
    /// The score stays in view.
    Behind,
}

fn open_result(workspace: &mut Workspace, id: TabId, opening: Opening) -> Result<()> {
    let practice = practice_in(workspace, id)?;
    let (known, problem, result) = (practice.result, practice.session.problem.clone(), practice.session.result()?);
    if let Some(tab) = known.filter(|&tab| workspace.tabs.get(tab).is_ok()) {
        return if opening == Opening::InFront { workspace.tabs.show(tab) } else { Ok(()) };
    }
    let is_wanted = opening == Opening::InFront || problem.kind.builds_result();
    let Some((title, document)) = result.filter(|_| is_wanted) else { return Ok(()) };
    let work = move |budget: &Budget| load::for_tab(document, budget);
    tasks::start(workspace, TaskKind::Computation, "Opening the result", work, move |workspace, document| {
        let (front, tabs) = (workspace.tabs.front().id, &mut workspace.tabs);
        let tab = tabs.add_automaton(tabs.free_title(&title), Automaton::new(document));
        if opening == Opening::Behind && tabs.get(front).is_ok() {
            tabs.focus(front)?;
        }
        if let Ok(practice) = practice_in(workspace, id)
            && Arc::ptr_eq(&practice.session.problem, &problem)
        {
            practice.result = Some(tab);
        }
        Ok(())
    });
    Ok(())
}

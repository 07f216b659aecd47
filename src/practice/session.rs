//! One student's way through a problem: the answers so far, the mistakes, the hints, and what is being typed.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::board::{Blank, Board, Ending, Figure, Input, Place, Remark};
use super::exercise::{Exercise, Refused, out_of_turn};
use super::picking::{self, Pick};
use super::{Origin, Problem};
use crate::automaton::{Budget, Error, Result, StateId, clipped};
use crate::diagram::{Document, Lettering};
use crate::explain::{FigureId, Spot};

/// More than this is no answer that a person typed.
const LONGEST_ANSWER: usize = 6_000;

/// A text in a cell.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    #[serde(flatten)]
    pub place: Place,
    pub text: String,
}

/// Undo takes none of this back.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Score {
    /// Each with its question, the answer and the reason.
    pub mistakes: Vec<String>,
    pub hints: usize,
    /// The cells that Nerode filled in.
    pub steps_done: usize,
}

/// All that a session adds to its problem. Playing it again restores the session.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    /// The accepted answers, in one list for each step of undo.
    pub steps: Vec<Vec<Entry>>,
    /// What has been typed and not accepted.
    pub drafts: Vec<Entry>,
    pub score: Score,
}

/// The reply to what the student did last.
pub enum Feedback {
    Right(String),
    Mistake(Remark),
    Unchecked(String),
    Hint(Remark),
}

/// The stages that are left, with the current one first.
type Stages = Vec<Box<dyn Exercise>>;

/// The answers that finish a problem after the steps `from`, and where they lead.
pub struct Rest {
    from: Vec<Vec<Entry>>,
    stages: Stages,
    entries: Vec<Entry>,
}

pub struct Session {
    pub problem: Arc<Problem>,
    stages: Stages,
    /// Each step of undo, with the stages as they were before it.
    steps: Vec<(Stages, Vec<Entry>)>,
    drafts: BTreeMap<Place, String>,
    pub score: Score,
    pub board: Board,
    pub figures: Vec<Figure>,
    /// There is an ending exactly when no blank is selected.
    pub ending: Option<Ending>,
    selected: Option<Place>,
    pub feedback: Option<Feedback>,
    /// The blank that the last hint was about. A second hint there gives the answer.
    hinted: Option<Place>,
    /// The first state of a pair that is being clicked.
    picked: Option<StateId>,
}

fn copied(stages: &Stages) -> Stages {
    stages.iter().map(|stage| stage.boxed()).collect()
}

/// Goes on to the first stage that has a blank, or else to the last.
fn skip_finished(stages: &mut Stages) {
    while stages.len() > 1 && stages[0].board().blanks().next().is_none() {
        stages.remove(0);
    }
}

/// A refused entry may leave the stages changed, so this works on a copy.
fn enter(stages: &mut Stages, entry: &Entry) -> Result<String, Refused> {
    stages[0].board().blank(entry.place).ok_or_else(out_of_turn)?;
    let said = stages[0].enter(entry.place, &entry.text)?;
    skip_finished(stages);
    Ok(said)
}

impl Session {
    /// Lays figures out, so it must not run on the window's thread.
    pub fn new(problem: Problem, lettering: Lettering, budget: &Budget) -> Result<Self> {
        let mut stages = problem.stages(lettering, budget)?;
        skip_finished(&mut stages);
        let mut session = Self {
            problem: Arc::new(problem),
            board: stages[0].board(),
            stages,
            steps: Vec::new(),
            drafts: BTreeMap::new(),
            score: Score::default(),
            figures: Vec::new(),
            ending: None,
            selected: None,
            feedback: None,
            hinted: None,
            picked: None,
        };
        session.refresh(None);
        Ok(session)
    }

    pub fn progress(&self) -> Progress {
        let steps = self.steps.iter().map(|(_, entries)| entries.clone()).collect();
        let drafts = self.drafts.iter().map(|(&place, text)| Entry { place, text: text.clone() }).collect();
        Progress { steps, drafts, score: self.score.clone() }
    }

    pub fn restore(&mut self, progress: Progress) -> Result<()> {
        for entries in progress.steps {
            let mut stages = copied(&self.stages);
            for entry in &entries {
                enter(&mut stages, entry).map_err(|_| {
                    Error::invalid(format!("the answer “{}” does not fit the problem", clipped(&entry.text, 40)))
                })?;
            }
            self.commit(stages, entries);
        }
        self.drafts = progress.drafts.into_iter().map(|entry| (entry.place, entry.text)).collect();
        self.score = progress.score;
        self.refresh(self.drafts.keys().next().copied().or(self.selected));
        Ok(())
    }

    /// Whether putting another problem in its place would lose work.
    pub fn is_under_way(&self) -> bool {
        self.ending.is_none() && self.can_undo()
    }

    pub fn can_undo(&self) -> bool {
        !self.steps.is_empty() || !self.drafts.is_empty()
    }

    pub fn selected(&self) -> Option<(Place, &Blank)> {
        self.selected.and_then(|place| Some((place, self.board.blank(place)?)))
    }

    pub fn draft(&self, place: Place) -> &str {
        self.drafts.get(&place).map_or("", String::as_str)
    }

    /// The states that have been clicked or typed for the selected blank.
    pub fn chosen(&self) -> Vec<Spot> {
        let typed =
            self.selected().map(|(place, blank)| picking::chosen(&self.figures, blank.input, self.draft(place)));
        typed.into_iter().flatten().chain(self.picked.map(|state| FigureId(0).state(state))).collect()
    }

    /// The reason for a mistake or a hint, or else what the prompt or the ending is about.
    pub fn lit(&self) -> &[Spot] {
        match (&self.feedback, self.selected(), &self.ending) {
            (Some(Feedback::Mistake(remark) | Feedback::Hint(remark)), ..) | (_, _, Some(Ending { remark, .. })) => {
                &remark.lit
            }
            (_, Some((_, blank)), _) => &blank.prompt.lit,
            _ => &[],
        }
    }

    /// A game has one only if its language turns out to have a DFA that was a secret.
    pub fn has_result(&self) -> bool {
        let is_secret = matches!(self.problem.origin, Origin::Classic(..)) && !self.problem.automata.is_empty();
        self.ending.is_some() && (is_secret || !self.problem.kind.is_game())
    }

    pub fn result(&self) -> Result<Option<(String, Document)>> {
        if self.has_result() { self.stages[0].result() } else { Ok(None) }
    }

    pub fn select(&mut self, place: Place) {
        if self.board.blank(place).is_some() && self.selected != Some(place) {
            (self.selected, self.feedback, self.picked) = (Some(place), None, None);
        }
    }

    /// The next blank after the selected one, going round at the end.
    pub fn next_blank(&self) -> Option<Place> {
        self.board.blanks().find(|&place| Some(place) > self.selected).or_else(|| self.board.blanks().next())
    }

    pub fn set_draft(&mut self, text: &str) {
        let Some(place) = self.selected else { return };
        self.drafts.insert(place, text.chars().take(LONGEST_ANSWER).collect());
        self.drafts.retain(|_, text| !text.is_empty());
    }

    /// Checks what has been typed. With nothing typed it goes on to the next blank.
    pub fn submit(&mut self) {
        match (self.selected.and_then(|place| self.drafts.get(&place)).cloned(), self.next_blank()) {
            (Some(text), _) => self.answer(&text),
            (None, Some(next)) => self.select(next),
            (None, None) => {}
        }
    }

    pub fn answer(&mut self, text: &str) {
        let Some(place) = self.selected else { return };
        let (entry, mut stages) = (Entry { place, text: text.to_owned() }, copied(&self.stages));
        let feedback = match enter(&mut stages, &entry) {
            Ok(said) => {
                self.commit(stages, vec![entry]);
                // A move of a game may be allowed and still be a poor one.
                Feedback::Right(if self.problem.kind.is_game() { said } else { format!("Right. {said}") })
            }
            Err(Refused::Mistake(remark)) => self.note_mistake(&entry, remark),
            Err(Refused::Unchecked(error)) => Feedback::Unchecked(error.sentence()),
        };
        self.feedback = Some(feedback);
    }

    fn note_mistake(&mut self, entry: &Entry, mut remark: Remark) -> Feedback {
        let Some(Blank { prompt, input, .. }) = self.board.blank(entry.place) else { return Feedback::Mistake(remark) };
        match input {
            // A longer answer stays to be corrected, but a refused mark must not look like a mark.
            Input::Mark | Input::YesOrNo | Input::State => {
                self.drafts.remove(&entry.place);
            }
            Input::Expression if self.is_right_with_a_raised_plus(entry) => {
                remark.text += " A + was read as union; for one or more, write ^+."
            }
            _ => {}
        }
        // Pressing Enter twice is one mistake.
        if !matches!(&self.feedback, Some(Feedback::Mistake(last)) if last.text == remark.text) {
            let question =
                prompt.text.split_inclusive('?').next().filter(|question| question.ends_with('?')).unwrap_or_default();
            self.score.mistakes.push(
                format!("{question} You answered “{}”. {}", clipped(&entry.text, 80), remark.text).trim().to_owned(),
            );
        }
        Feedback::Mistake(remark)
    }

    fn is_right_with_a_raised_plus(&self, entry: &Entry) -> bool {
        const MOST_TRIED: usize = 6;
        entry.text.match_indices('+').take(MOST_TRIED).any(|(index, _)| {
            let text = format!("{}^{}", &entry.text[..index], &entry.text[index..]);
            enter(&mut copied(&self.stages), &Entry { text, ..*entry }).is_ok()
        })
    }

    pub fn click(&mut self, figure: FigureId, state: StateId) {
        let Some((place, blank)) = self.selected() else { return };
        match picking::click(&self.figures, blank.input, self.draft(place), self.picked, figure, state) {
            Some(Pick::Draft(text)) => self.set_draft(&text),
            Some(Pick::Answer(text)) => self.answer(&text),
            Some(Pick::First(state)) => self.picked = state,
            Some(Pick::Cell(place)) => {
                self.feedback = self
                    .board
                    .blank(place)
                    .is_none()
                    .then(|| Feedback::Unchecked("That pair is marked already.".to_owned()));
                self.picked = None;
                self.select(place);
            }
            None => {}
        }
    }

    pub fn hint(&mut self) -> Result<()> {
        let solution = self.stages[0].solution(self.selected.ok_or_else(finished)?)?;
        let is_second = self.hinted.replace(solution.place) == Some(solution.place);
        let more = if is_second {
            format!("Nerode would answer: {}", solution.text)
        } else {
            "Ask again for the answer.".to_owned()
        };
        let hint = Remark::new(format!("{} {more}", solution.hint.text), solution.hint.lit);
        self.score.hints +=
            usize::from(!matches!(&self.feedback, Some(Feedback::Hint(last)) if last.text == hint.text));
        self.select(solution.place);
        self.feedback = Some(Feedback::Hint(hint));
        Ok(())
    }

    pub fn do_step(&mut self) -> Result<()> {
        let mut stages = copied(&self.stages);
        let (entry, said) = solve(&mut stages, self.selected.ok_or_else(finished)?)?;
        let said = format!("Nerode answered “{}”. {said}", entry.text);
        self.score.steps_done += 1;
        self.commit(stages, vec![entry]);
        self.feedback = Some(Feedback::Right(said));
        Ok(())
    }

    /// The work of filling in every blank that is left, which may be too much for the window's thread.
    pub fn finishing(&self) -> Result<impl FnOnce() -> Result<Rest> + use<>> {
        self.selected.ok_or_else(finished)?;
        let (mut stages, mut entries, from) = (copied(&self.stages), Vec::new(), self.progress().steps);
        Ok(move || {
            while let Some(place) = { stages[0].board().blanks().next() } {
                entries.push(solve(&mut stages, place)?.0);
            }
            Ok(Rest { from, stages, entries })
        })
    }

    /// Takes the rest as one step of undo, unless the student has gone on in the meantime.
    pub fn finish_with(&mut self, rest: Rest) {
        if rest.from == self.progress().steps {
            self.score.steps_done += rest.entries.len();
            self.commit(rest.stages, rest.entries);
        }
    }

    /// Takes back what has been typed into the selected blank, or else the last answer.
    pub fn undo(&mut self) -> Result<()> {
        self.feedback = None;
        if self.selected.and_then(|place| self.drafts.remove(&place)).is_none() {
            let (stages, entries) = self.steps.pop().ok_or_else(|| Error::invalid("there is no step to undo"))?;
            self.replace_stages(stages);
            self.refresh(entries.first().map(|entry| entry.place));
        }
        Ok(())
    }

    fn commit(&mut self, stages: Stages, entries: Vec<Entry>) {
        let place = entries.last().map(|entry| entry.place).filter(|_| stages.len() == self.stages.len());
        self.drafts.retain(|&other, _| Some(other) != place);
        let before = self.replace_stages(stages);
        self.steps.push((before, entries));
        self.refresh(place);
    }

    fn replace_stages(&mut self, stages: Stages) -> Stages {
        if stages.len() != self.stages.len() {
            self.drafts.clear();
        }
        std::mem::replace(&mut self.stages, stages)
    }

    /// Shows the current stage, and selects the first blank from `place` on.
    fn refresh(&mut self, place: Option<Place>) {
        (self.board, self.figures) = (self.stages[0].board(), self.stages[0].figures());
        self.drafts.retain(|&place, _| self.board.blank(place).is_some());
        self.selected = self.board.blanks().find(|&blank| Some(blank) >= place).or_else(|| self.board.blanks().next());
        let ending = || self.stages[0].ending().unwrap_or_else(|error| Remark::plain(error.sentence()).into());
        self.ending = self.selected.is_none().then(ending);
        (self.feedback, self.hinted, self.picked) = (None, None, None);
    }
}

fn solve(stages: &mut Stages, place: Place) -> Result<(Entry, String)> {
    let solution = stages[0].solution(place)?;
    let entry = Entry { place: solution.place, text: solution.text };
    match enter(stages, &entry) {
        Ok(said) => Ok((entry, said)),
        Err(Refused::Unchecked(error)) => Err(error),
        Err(Refused::Mistake(remark)) => {
            Err(Error::invalid(format!("a bug in Nerode made it refuse its own answer: {}", remark.text)))
        }
    }
}

fn finished() -> Error {
    Error::invalid("this problem is finished")
}

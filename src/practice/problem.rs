//! A problem: its kind, where it comes from, and its automata as the student sees them.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::exercise::Exercise;
use super::exercises::*;
use super::games::{Classic, Language, MyhillNerodeGame, PumpingGame, Role};
use super::subject::Subject;
use super::{Kind, Seed, fresh, typed};
use crate::algorithms::{SetOperation, Side};
use crate::automaton::{Budget, Error, Result};
use crate::diagram::{Diagram, Document, Lettering, NameStyle, Operand};
use crate::explain::{Converted, FigureId, Need, Question, Wants, convert};
use crate::layout;

const MOST_SYMBOLS: usize = 16;
const LONGEST_WORD: usize = 40;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    #[default]
    Easy,
    Medium,
    Hard,
}

impl Level {
    pub const ALL: [Self; 3] = [Self::Easy, Self::Medium, Self::Hard];

    pub fn title(self) -> &'static str {
        self.pick(["Easy", "Medium", "Hard"])
    }

    pub(super) fn pick<T>(self, [easy, medium, hard]: [T; 3]) -> T {
        match self {
            Self::Easy => easy,
            Self::Medium => medium,
            Self::Hard => hard,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Origin {
    /// The student's own automata.
    Own,
    Fresh(Level, Seed),
    /// A game on a classic language. The seed decides Nerode's free choices.
    Classic(Classic, Seed),
}

impl Origin {
    /// The origin of the next problem. After the student's own automaton it has the level `usual`.
    pub fn another(self, kind: Kind, usual: Level) -> Self {
        match self {
            Self::Fresh(level, _) => Self::Fresh(level, Seed::random()),
            Self::Own if !kind.is_game() => Self::Fresh(usual, Seed::random()),
            Self::Own | Self::Classic(..) => {
                let others = Classic::ALL
                    .into_iter()
                    .filter(|&classic| !matches!(self, Self::Classic(last, _) if last == classic));
                Self::Classic(fastrand::choice(others.collect::<Vec<_>>()).unwrap_or(Classic::AsThenBs), Seed::random())
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    pub kind: Kind,
    pub origin: Origin,
    /// Each with its title. They have places, and keys that equal the states' ids.
    pub automata: Vec<(String, Arc<Diagram>)>,
    /// The word of a run.
    pub word: String,
    /// Which pairs of a product are final.
    pub operation: SetOperation,
    /// What was done to the student's automata first.
    pub remark: String,
}

impl Problem {
    pub(super) fn new(kind: Kind, origin: Origin, automata: Vec<(String, Arc<Diagram>)>) -> Self {
        Self {
            kind,
            origin,
            automata,
            word: String::new(),
            operation: SetOperation::Intersection,
            remark: String::new(),
        }
    }

    /// A problem on the student's own automata, each with its title.
    pub fn own(
        kind: Kind,
        sources: Vec<(String, Document)>,
        word: &str,
        operation: SetOperation,
        budget: &Budget,
    ) -> Result<Self> {
        let (operands, (need, most)) = (Operand::all(sources.clone(), budget)?, kind.need());
        let (names, lettering) = (NameStyle::Auto, Lettering::AsTyped);
        let question = Question { operands: &operands, word: None, order: None, operation, names, lettering, budget };
        let (mut automata, mut remarks) = (Vec::new(), Vec::new());
        for ((title, document), (operand, side)) in sources.into_iter().zip(operands.iter().zip(Side::BOTH)) {
            if operand.machine.nfa.state_count() == 0 {
                return Err(Error::invalid(format!("{title} has no state yet; draw one, or take a fresh problem")));
            }
            let Converted { machine, is_drawn, remark, .. } =
                convert(&question, side, need, most).map_err(|error| match error {
                    Error::TooLarge(_) => too_large(kind),
                    other => other,
                })?;
            let mut diagram =
                if typed::can_be_typed(&machine) { machine.diagram() } else { machine.diagram().with_letters() };
            if let (Document::Drawn(drawing), true) = (&document, is_drawn) {
                diagram.copy_places(drawing);
            }
            automata.push((title, layout::placed(Arc::new(diagram), budget)?));
            remarks.extend(remark);
        }
        Ok(Self {
            word: word.to_owned(),
            operation,
            remark: remarks.join(" "),
            ..Self::new(kind, Origin::Own, automata)
        })
    }

    /// Makes the problem that an origin other than the student's own stands for.
    pub fn of(kind: Kind, origin: Origin, budget: &Budget) -> Result<Self> {
        match origin {
            Origin::Fresh(level, seed) if !kind.is_game() => fresh::problem(kind, level, seed, budget),
            Origin::Classic(classic, _) if kind.is_game() => {
                Ok(Self::new(kind, origin, classic.automaton(budget)?.into_iter().collect()))
            }
            _ => Err(Error::invalid("there is no such problem")),
        }
    }

    /// A stored problem may have been changed by hand, so nothing about its automata is taken on trust.
    fn check(&self, subject: &Subject) -> Result<()> {
        let (nfa, (need, most)) = (subject.nfa(), self.kind.need());
        if nfa.state_count() > most {
            return Err(too_large(self.kind));
        }
        if nfa.alphabet().len() > MOST_SYMBOLS {
            return Err(Error::TooLarge(format!(
                "practice stops at {MOST_SYMBOLS} symbols, and {} has more",
                subject.title
            )));
        }
        let is_of_kind = need == Need::AnyAutomaton || nfa.is_deterministic() && nfa.is_complete();
        let is_whole = nfa.state_count() > 0
            && typed::can_be_typed(&subject.machine)
            && *nfa.alphabet() == self.automata[0].1.alphabet();
        if is_of_kind && is_whole { Ok(()) } else { Err(unfit()) }
    }

    /// The exercises that make it up, in their order.
    pub(super) fn stages(&self, lettering: Lettering, budget: &Budget) -> Result<Vec<Box<dyn Exercise>>> {
        let subject = |(index, (title, diagram)): (usize, &(String, Arc<Diagram>))| {
            Subject::new(title, diagram.clone(), FigureId(index), lettering)
        };
        let subjects: Vec<Subject> = self.automata.iter().enumerate().map(subject).collect();
        subjects.iter().try_for_each(|subject| self.check(subject))?;
        if subjects.len() > 1 + usize::from(self.kind.wants() == Wants::SecondAutomaton) {
            return Err(unfit());
        }
        let one = || subjects.first().cloned().ok_or_else(unfit);
        let two = || <[Subject; 2]>::try_from(subjects.clone()).map_err(|_| unfit());
        let minimal =
            || -> Result<Box<dyn Exercise>> { Ok(Box::new(Building::new(MinimalDfa::new(one()?)?, budget)?)) };
        let (language, seed) = match self.origin {
            Origin::Classic(classic, seed) => (Language::classic(classic, one().ok()), seed),
            Origin::Own | Origin::Fresh(..) => (one().and_then(Language::own), Seed(0)),
        };
        let only: Box<dyn Exercise> = match self.kind {
            Kind::Run => {
                let word = typed::word(one()?.alphabet(), &self.word)?;
                if word.len() > LONGEST_WORD {
                    return Err(Error::TooLarge(format!("practice stops at words of {LONGEST_WORD} symbols")));
                }
                Box::new(Running::new(one()?, word))
            }
            Kind::RemoveEpsilon => Box::new(RemovingEmptyMoves::new(one()?, budget)?),
            Kind::Subsets => Box::new(Building::new(SubsetsOf(one()?), budget)?),
            Kind::Product => Box::new(Building::new(ProductOf(two()?, self.operation), budget)?),
            Kind::TableFilling => return Ok(vec![Box::new(FillingTable::new(one()?)), minimal()?]),
            Kind::Refinement => return Ok(vec![Box::new(Refining::new(one()?)), minimal()?]),
            Kind::Elimination => Box::new(Eliminating::new(one()?)),
            Kind::Kleene => Box::new(KleeneRow::new(one()?)?),
            Kind::SeparateStates => Box::new(Separating::states(one()?, budget)?),
            Kind::SeparateAutomata => Box::new(Separating::automata(two()?, budget)?),
            Kind::PumpingAttack => Box::new(PumpingGame::new(language?, Role::Attacker, seed)?),
            Kind::PumpingDefence => Box::new(PumpingGame::new(language?, Role::Defender, seed)?),
            Kind::MyhillNerode => Box::new(MyhillNerodeGame::new(language?, seed)),
        };
        Ok(vec![only])
    }
}

fn too_large(kind: Kind) -> Error {
    let (need, most) = kind.need();
    let of = if need == Need::AnyAutomaton { "" } else { " of the complete DFA" };
    Error::TooLarge(format!("this exercise stops at {most} states{of}, since more would take too long by hand"))
}

fn unfit() -> Error {
    Error::invalid("the automata do not fit this exercise")
}

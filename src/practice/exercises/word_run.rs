//! Running a word, with a row for each prefix and one for the verdict.

use crate::automaton::{Result, Word};
use crate::diagram::Document;
use crate::explain::Tape;
use crate::practice::board::{Board, Cell, Ending, Figure, Input, Place, Remark};
use crate::practice::exercise::{Exercise, Refused, Solution, out_of_turn};
use crate::practice::subject::Subject;
use crate::practice::typed;
use crate::procedures::Procedure;
use crate::procedures::sets::{Reach, has_final};
use crate::procedures::word_run::{Mistake, Move, WordRun};

#[derive(Clone)]
pub struct Running {
    subject: Subject,
    word: Word,
    run: WordRun,
}

impl Running {
    pub fn new(subject: Subject, word: Word) -> Self {
        Self { run: WordRun::new(subject.nfa().clone(), word.clone()), subject, word }
    }

    fn shown(&self) -> String {
        self.subject.alphabet().show(&self.word)
    }

    fn last_set(&self) -> &[crate::StateId] {
        self.run.active().last().map_or(&[], Vec::as_slice)
    }

    fn prompt(&self, reach: &Reach) -> Remark {
        match reach {
            Reach::Start | Reach::ClosureOf(_) => Remark::plain("Which states are active before anything is read?"),
            Reach::Arrows(from, symbol) | Reach::ArrowsAndClosure(from, symbol) => {
                let (set, symbol) = (self.subject.set(from), self.subject.alphabet().name(*symbol));
                Remark::new(
                    format!("Which states are active after {symbol} is read in {set}?"),
                    self.subject.spots(from),
                )
            }
        }
    }

    fn verdict(&self) -> Remark {
        let Remark { text, lit } = self.subject.finality_of_set(self.last_set());
        let verdict = if has_final(self.subject.nfa(), self.last_set()) { "accepted" } else { "rejected" };
        Remark::new(format!("{} is {verdict}: {text}.", self.shown()), lit)
    }
}

impl Exercise for Running {
    fn board(&self) -> Board {
        let (subject, active, next) = (&self.subject, self.run.active(), self.run.next_set());
        let row = |length: usize| {
            let set = match (active.get(length), &next) {
                (Some(states), _) => Cell::lit(subject.set(states), subject.spots(states)),
                (None, Some(reach)) if length == active.len() => Cell::open(self.prompt(reach), Input::Set),
                (None, _) => Cell::Later(Input::Set),
            };
            vec![Cell::text(subject.alphabet().show(&self.word[..length])), set]
        };
        let prompt = || Remark::new(format!("Is {} accepted?", self.shown()), subject.spots(self.last_set()));
        let verdict =
            if next.is_some() { Cell::Later(Input::YesOrNo) } else { Cell::yes_or_no(self.run.verdict(), prompt) };
        let rows = (0..=self.word.len()).map(row).chain([vec![Cell::text("accepted?"), verdict]]).collect();
        let closure = if subject.nfa().has_empty_moves() {
            " Follow empty moves at the start and after each symbol."
        } else {
            ""
        };
        let (head, read) = (active.len().saturating_sub(1), active.len().min(self.word.len()));
        let cells = self.word.iter().map(|&symbol| subject.alphabet().name(symbol).to_owned()).collect();
        let task =
            format!("Run {} through {}, one set of states for each prefix.{closure}", self.shown(), subject.title);
        Board {
            tape: Some(Tape { cells, head: head as isize, lit: head..read }),
            ..Board::new(task, ["prefix", "active states"], rows)
        }
    }

    fn figures(&self) -> Vec<Figure> {
        vec![self.subject.as_figure()]
    }

    fn enter(&mut self, _: Place, text: &str) -> Result<String, Refused> {
        let step = match self.run.next_set() {
            Some(_) => Move::Active(typed::set(&self.subject.machine, text)?),
            None => Move::Verdict { is_accepted: typed::yes_or_no(text)? },
        };
        self.run.apply(&step).map_err(|refusal| {
            Refused::of(refusal, |mistake| match mistake {
                Mistake::Set(mistake) => self.subject.explain_set(mistake),
                Mistake::Verdict => self.verdict(),
            })
        })?;
        Ok(if step == Move::Active(Vec::new()) { "The run has died, so no state becomes active again." } else { "" }
            .to_owned())
    }

    fn solution(&self, place: Place) -> Result<Solution> {
        let text = match self.run.next_move().ok_or_else(out_of_turn)? {
            Move::Active(states) => self.subject.set(&states),
            Move::Verdict { is_accepted } => typed::yes_or_no_text(is_accepted).to_owned(),
        };
        let hint = self
            .run
            .next_set()
            .map_or_else(|| self.subject.hint_at_finality(self.last_set()), |reach| self.subject.hint_at_set(&reach));
        Ok(Solution { place, text, hint })
    }

    fn ending(&self) -> Result<Ending> {
        Ok(self.verdict().into())
    }

    fn result(&self) -> Result<Option<(String, Document)>> {
        Ok(Some(self.subject.with_test_words([self.word.clone()])))
    }
}

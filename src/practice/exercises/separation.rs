//! Telling two states or two automata apart by a word, with a row for each pair.

use crate::algorithms::accepts;
use crate::automaton::{Budget, Error, Result, StateId, Symbol, Word, counted, sentence};
use crate::diagram::Document;
use crate::explain::Spot;
use crate::practice::board::{Board, Cell, Choice, Ending, Figure, Input, Place, Remark};
use crate::practice::exercise::{Exercise, Refused, Solution};
use crate::practice::powers;
use crate::practice::subject::Subject;
use crate::practice::typed::{self, NO_SUCH_WORD};
use crate::procedures::Procedure;
use crate::procedures::separation::{Answer, Mistake, Separation};
use crate::procedures::table_filling::all_pairs;

const MOST_SEPARABLE_PAIRS: usize = 3;

#[derive(Clone)]
pub struct Separating {
    /// One automaton whose states are compared, or two that are.
    subjects: Vec<Subject>,
    rows: Vec<Separation>,
}

impl Separating {
    /// Asks for the pairs that need the longest words, and for one that has none if there is one.
    pub fn states(subject: Subject, budget: &Budget) -> Result<Self> {
        let from = |state| subject.nfa().clone().with_initial(vec![state]);
        let mut all: Vec<Separation> = all_pairs(subject.nfa())
            .map(|(p, q)| Separation::new([from(p), from(q)], budget))
            .collect::<Result<_>>()?;
        all.sort_by_key(|row| std::cmp::Reverse(row.shortest.as_ref().map_or(usize::MAX, Vec::len)));
        let mut rows: Vec<Separation> = Vec::new();
        for row in all {
            let is_wanted = rows.iter().filter(|known| known.shortest.is_some()).count() < MOST_SEPARABLE_PAIRS;
            if is_wanted && rows.iter().all(|known| known.shortest != row.shortest) {
                rows.push(row);
            }
        }
        if rows.is_empty() {
            return Err(Error::invalid("this needs an automaton with two states or more"));
        }
        rows.sort_by_key(|row| row.sides.each_ref().map(|side| side.initial_states()[0]));
        Ok(Self { subjects: vec![subject], rows })
    }

    pub fn automata(subjects: [Subject; 2], budget: &Budget) -> Result<Self> {
        let row = Separation::new(subjects.each_ref().map(|subject| subject.nfa().clone()), budget)?;
        Ok(Self { subjects: subjects.into(), rows: vec![row] })
    }

    /// The automaton of each side, and the states in which it starts.
    fn sides<'a>(&'a self, row: &'a Separation) -> [(&'a Subject, &'a [StateId]); 2] {
        [0, 1].map(|side| (&self.subjects[side % self.subjects.len()], row.sides[side].initial_states()))
    }

    fn names(&self, row: &Separation) -> [String; 2] {
        self.sides(row).map(|(subject, start)| {
            if self.subjects.len() == 1 { subject.name(start[0]) } else { subject.title.clone() }.to_string()
        })
    }

    fn traces(&self, row: &Separation, word: &[Symbol]) -> Vec<Spot> {
        self.sides(row).into_iter().flat_map(|(subject, start)| subject.trace(start, word).1).collect()
    }

    fn show(&self, word: &[Symbol]) -> String {
        self.subjects[0].alphabet().show(word)
    }

    /// Where a word ends on each side, as a clause.
    fn outcome(&self, row: &Separation, word: &Word) -> String {
        let (names, preposition) = (self.names(row), if self.subjects.len() == 1 { "from" } else { "in" });
        let clauses = [0, 1].map(|side| {
            let (subject, start) = self.sides(row)[side];
            let ending = match &subject.trace(start, word).0[..] {
                [] => "dies".to_owned(),
                [only] => format!("ends in {}", subject.name(*only)),
                several => format!("ends in {}", subject.set(several)),
            };
            let verdict = if accepts(&row.sides[side], word) { "accepted" } else { "rejected" };
            format!("{preposition} {} it {ending} and is {verdict}", names[side])
        });
        clauses.join("; ")
    }

    fn explain(&self, row: &Separation, mistake: Mistake) -> Remark {
        let (word, verb) = match &mistake {
            Mistake::Agree(word) => (word, "does not tell"),
            Mistake::Differ(word) => (word, "tells"),
        };
        Remark::new(
            format!("The word {} {verb} them apart: {}.", self.show(word), self.outcome(row, word)),
            self.traces(row, word),
        )
    }
}

impl Exercise for Separating {
    fn board(&self) -> Board {
        let row = |row: &Separation| {
            let ([first, second], lit) = (self.names(row), self.traces(row, &[]));
            let answer = match row.answer() {
                Some(Answer::Word(word)) => Cell::lit(self.show(word), self.traces(row, word)),
                Some(Answer::Equivalent) => Cell::lit(NO_SUCH_WORD, lit.clone()),
                None => {
                    let prompt = Remark::new(
                        format!("Which word tells {first} from {second}? Type “none” if they are equivalent."),
                        lit.clone(),
                    );
                    Cell::open(prompt, Input::Word).with([Choice::answer("They are equivalent", NO_SUCH_WORD)])
                }
            };
            vec![Cell::lit(first, lit.clone()), Cell::lit(second, lit), answer]
        };
        let task = match &self.subjects[..] {
            [only] => format!(
                "Tell these states of {} apart: find a word that is accepted from one and rejected from the other, if there is one.",
                only.title
            ),
            _ => "Tell the two automata apart: find a word that one accepts and the other rejects, if there is one."
                .to_owned(),
        };
        Board::new(task, ["one", "other", "word"], self.rows.iter().map(row).collect())
    }

    fn figures(&self) -> Vec<Figure> {
        self.subjects.iter().map(Subject::as_figure).collect()
    }

    fn enter(&mut self, place: Place, text: &str) -> Result<String, Refused> {
        let word = typed::word_or_none(text, |text| powers::read(self.subjects[0].alphabet(), text, None))?;
        let applied = self.rows[place.row].apply(&word.clone().map_or(Answer::Equivalent, Answer::Word));
        let row = &self.rows[place.row];
        applied.map_err(|refusal| Refused::of(refusal, |mistake| self.explain(row, mistake)))?;
        let Some(word) = word else { return Ok("No word tells them apart.".to_owned()) };
        let shorter = row.shortest.as_ref().filter(|shortest| shortest.len() < word.len());
        let shorter =
            shorter.map_or_else(String::new, |shortest| format!(" The shortest such word is {}.", self.show(shortest)));
        Ok(format!("{}{shorter}", sentence(&self.outcome(row, &word))))
    }

    fn solution(&self, place: Place) -> Result<Solution> {
        let row = &self.rows[place.row];
        let start = row.shortest.as_deref().map_or(&[][..], |word| &word[..word.len() / 2]);
        let hint = match &row.shortest {
            None => "Follow both at once, and list the pairs that you reach. If none has just one final side, no word tells them apart.".to_owned(),
            Some(word) if word.is_empty() => "See whether a word that reads nothing is accepted.".to_owned(),
            Some(word) if start.is_empty() => format!("A word of {} is enough.", counted(word.len(), "symbol")),
            Some(word) => format!("A word of {} is enough, and it can start with {}.", counted(word.len(), "symbol"), self.show(start)),
        };
        let text = row.shortest.as_ref().map_or(NO_SUCH_WORD.to_owned(), |word| self.show(word));
        Ok(Solution { place, text, hint: Remark::new(hint, self.traces(row, start)) })
    }

    fn ending(&self) -> Result<Ending> {
        Ok(Remark::plain(match (self.subjects.len(), &self.rows[0].shortest) {
            (1, _) => "States that a word tells apart can never be merged, and all others can.",
            (_, Some(_)) => "One such word proves that the languages differ.",
            (_, None) => "The languages are the same.",
        })
        .into())
    }

    fn result(&self) -> Result<Option<(String, Document)>> {
        let word =
            |row: &Separation| if let Some(Answer::Word(word)) = row.answer() { Some(word.clone()) } else { None };
        Ok(Some(self.subjects[0].with_test_words(self.rows.iter().filter_map(word))))
    }
}

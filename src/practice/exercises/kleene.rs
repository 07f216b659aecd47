//! One row of one of Kleene's tables, below the table of the round before.

use std::sync::Arc;

use super::read_expression;
use crate::automaton::{Error, Result, StateId};
use crate::diagram::{Diagram, Document, Note};
use crate::explain::{listed, printed};
use crate::practice::board::{Board, Cell, Ending, Figure, Input, Place, Remark};
use crate::practice::checking_budget;
use crate::practice::exercise::{Exercise, Refused, Solution};
use crate::practice::subject::Subject;
use crate::procedures::Procedure;
use crate::procedures::kleene::{Entry, Kleene, Mistake, Move};
use crate::regex::Term;

/// A row whose entries are longer than this is not asked for, unless every row's are.
const LONGEST_WORTH_TYPING: usize = 40;

#[derive(Clone)]
pub struct KleeneRow {
    subject: Subject,
    kleene: Kleene,
    from: StateId,
}

impl KleeneRow {
    /// Takes the row in which the most entries change, and of those the latest that is short enough.
    pub fn new(subject: Subject) -> Result<Self> {
        let (nfa, mut best) = (subject.nfa(), None::<(_, StateId, Kleene)>);
        let mut kleene = Kleene::new(nfa.clone(), checking_budget());
        for round in 0..nfa.state_count() {
            let mut open = kleene.clone();
            open.apply_legal(&Move::NextRound)?;
            for from in nfa.states() {
                let now = |entry: &Entry| open.table.entry(from, entry.to);
                let is_short = open.row(from).all(|entry| open.table.terms.size(now(entry)) <= LONGEST_WORTH_TYPING);
                let worth = (is_short, open.row(from).filter(|entry| now(entry) != entry.earlier).count(), round);
                if best.as_ref().is_none_or(|(known, ..)| worth > *known) {
                    best = Some((worth, from, open.clone()));
                }
            }
            kleene.play_round()?;
        }
        let (_, from, kleene) = best.ok_or_else(|| Error::invalid("the automaton has no state"))?;
        Ok(Self { subject, kleene, from })
    }

    fn print(&self, term: Term) -> Result<String> {
        printed(&self.kleene.table.terms, term, self.subject.alphabet())
    }

    fn text(&self, term: Term) -> String {
        self.print(term).unwrap_or_else(|_| "too long to show".to_owned())
    }

    fn entry_name(&self, to: StateId) -> String {
        format!("R({},{},{})", self.from.index(), to.index(), self.kleene.round())
    }

    fn passable(&self) -> String {
        listed(self.subject.nfa().states().take(self.kleene.round()).map(|state| self.subject.name(state)))
    }

    fn explain(&self, mistake: Mistake, to: StateId) -> Remark {
        let subject = &self.subject;
        match mistake {
            Mistake::Lacks(word, path) => {
                let names: Vec<_> = path.iter().map(|&state| subject.name(state)).collect();
                let way = if let [only] = &names[..] {
                    format!("stays in {only}")
                } else {
                    format!("is read along {}", names.join(" → "))
                };
                Remark::new(
                    format!("Your expression lacks {}, which {way}.", subject.alphabet().show(&word)),
                    subject.figure.path(&path),
                )
            }
            Mistake::Adds(word) => {
                let (shown, [from, to]) =
                    (subject.alphabet().show(&word), [self.from, to].map(|state| subject.name(state)));
                let text = format!(
                    "Your expression has {shown}, but no path reads it from {from} to {to} and passes only {} on the way.",
                    self.passable()
                );
                Remark::new(text, subject.trace(&[self.from], &word).1)
            }
        }
    }

    /// An answer may name entries of the round before, as the recurrence does.
    fn with_entries_put_in(&self, text: &str) -> String {
        let entries = self.subject.nfa().states().flat_map(|from| self.kleene.row(from));
        let name =
            |entry: &Entry| format!("R({},{},{})", entry.from.index(), entry.to.index(), self.kleene.round() - 1);
        let text = if text.contains("R(") { text.replace(", ", ",") } else { text.to_owned() };
        entries.fold(text, |text, entry| text.replace(&name(entry), &format!("({})", self.text(entry.earlier))))
    }

    fn finished_row(&self) -> Vec<String> {
        let entry = |to| format!("{} = {}", self.entry_name(to), self.text(self.kleene.table.entry(self.from, to)));
        self.subject.nfa().states().map(entry).collect()
    }
}

impl Exercise for KleeneRow {
    fn board(&self) -> Board {
        let (subject, round, states) = (&self.subject, self.kleene.round(), self.subject.nfa().states());
        let head =
            |from: StateId, round: usize| Cell::lit(format!("R({},j,{round})", from.index()), subject.spots(&[from]));
        let given = |from| {
            let cells = self
                .kleene
                .row(from)
                .map(|entry| Cell::lit(self.text(entry.earlier), subject.spots(&[from, entry.to])));
            [head(from, round - 1)].into_iter().chain(cells).collect()
        };
        let asked = self.kleene.row(self.from).map(|&Entry { from, to, is_written, .. }| {
            let lit = subject.spots(&[from, to]);
            if is_written {
                return Cell::lit(self.text(self.kleene.table.entry(from, to)), lit);
            }
            let [entry, from, to] = [self.entry_name(to).into(), subject.name(from), subject.name(to)];
            let prompt = format!("What is {entry}, the words from {from} to {to} that pass only {} on the way? Any equivalent expression is right.", self.passable());
            Cell::open(Remark::new(prompt, lit), Input::Expression)
        });
        let rows =
            states.clone().map(given).chain([[head(self.from, round)].into_iter().chain(asked).collect()]).collect();
        let numbering = listed(states.clone().map(|state| format!("{} for {}", state.index(), subject.name(state))));
        let task = format!(
            "Fill in one row of Kleene's table for {}. R(i,j,k) stands for the words that lead from state i to state j and pass only states below k on the way, with {numbering}.",
            subject.title
        );
        Board::new(task, [String::new()].into_iter().chain(states.map(|to| format!("j = {}", to.index()))), rows)
    }

    fn figures(&self) -> Vec<Figure> {
        vec![self.subject.as_figure()]
    }

    fn enter(&mut self, place: Place, text: &str) -> Result<String, Refused> {
        let to = StateId::new(place.column - 1);
        let (known, text) = (self.kleene.table.entry(self.from, to), self.with_entries_put_in(text));
        let (term, said) = read_expression(&mut self.kleene.table.terms, self.subject.alphabet(), &text, known)?;
        self.kleene
            .apply(&Move::Write(self.from, to, term))
            .map_err(|refusal| Refused::of(refusal, |mistake| self.explain(mistake, to)))?;
        Ok(said)
    }

    fn solution(&self, place: Place) -> Result<Solution> {
        let (to, i, j, k) =
            (StateId::new(place.column - 1), self.from.index(), place.column - 1, self.kleene.round() - 1);
        let hint = format!(
            "A path avoids state {k} or goes through it: {} = R({i},{j},{k}) + R({i},{k},{k}) R({k},{k},{k})* R({k},{j},{k}).",
            self.entry_name(to)
        );
        let hint = Remark::new(hint, self.subject.spots(&[self.from, StateId::new(k), to]));
        Ok(Solution { place, text: self.print(self.kleene.table.entry(self.from, to))?, hint })
    }

    fn ending(&self) -> Result<Ending> {
        Ok(Remark::plain(format!("The row is {}.", listed(self.finished_row()))).into())
    }

    /// The automaton, with the row as a note below it.
    fn result(&self) -> Result<Option<(String, Document)>> {
        let mut diagram = Diagram::clone(&self.subject.diagram);
        let places: Vec<_> = diagram.states.values().filter_map(|state| state.place).collect();
        let place = emath::Rect::from_points(&places).left_bottom() + emath::vec2(0.0, 110.0);
        diagram.add_note(Note { text: self.finished_row().join("\n"), place });
        Ok(Some((self.subject.title.to_string(), Document::Drawn(Arc::new(diagram)))))
    }
}

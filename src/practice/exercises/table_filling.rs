//! The triangle of pairs. A cell is marked by typing the reason: a symbol, ε, or x for whichever works.

use crate::automaton::{Error, Result, StateId, Symbol};
use crate::diagram::Document;
use crate::explain::{Spot, listed};
use crate::practice::board::{Board, Cell, Choice, Ending, Figure, Input, Place, Remark};
use crate::practice::exercise::{Exercise, Refused, Solution, out_of_turn};
use crate::practice::subject::Subject;
use crate::practice::typed;
use crate::procedures::Procedure;
use crate::procedures::table_filling::{Mistake, Move, Pair, TableFilling, pair};

const MARK: &str = "mark it";
const CLOSE: &str = "no more marks";

#[derive(Clone)]
pub struct FillingTable {
    subject: Subject,
    table: TableFilling,
}

/// A row for each state but the first, and after the row's name a column for each earlier state.
pub fn place_of((p, q): Pair) -> Place {
    Place { row: q.index() - 1, column: p.index() + 1 }
}

fn pair_at(place: Place) -> Pair {
    (StateId::new(place.column - 1), StateId::new(place.row + 1))
}

impl FillingTable {
    pub fn new(subject: Subject) -> Self {
        Self { table: TableFilling::new(subject.nfa().clone()), subject }
    }

    fn both(&self, (p, q): Pair) -> String {
        format!("{} and {}", self.subject.name(p), self.subject.name(q))
    }

    /// The two states, and the arrows on which they read a symbol.
    fn spots(&self, (p, q): Pair, symbols: impl IntoIterator<Item = Symbol>) -> Vec<Spot> {
        let (figure, dfa) = (self.subject.figure, self.subject.nfa());
        let arrows = symbols
            .into_iter()
            .flat_map(|symbol| [p, q].map(|state| figure.arrow(state, dfa.successor(state, symbol))));
        arrows.chain(figure.states(&[p, q])).collect()
    }

    /// What a reason comes to for a pair, as a clause.
    fn clause(&self, (p, q): Pair, reason: Option<Symbol>) -> String {
        let (subject, dfa) = (&self.subject, self.subject.nfa());
        let Some(symbol) = reason else {
            return match [p, q].map(|state| dfa.is_final(state)) {
                [true, true] => "both are final".to_owned(),
                [false, false] => "neither is final".to_owned(),
                [is_first, _] => format!("only {} is final", subject.name(if is_first { p } else { q })),
            };
        };
        let (name, after) = (subject.alphabet().name(symbol), (dfa.successor(p, symbol), dfa.successor(q, symbol)));
        match self.table.word(pair(after.0, after.1)) {
            _ if after.0 == after.1 => format!("on {name} both go to {}", subject.name(after.0)),
            Some(_) => format!("on {name} they go to {}, which are marked", self.both(after)),
            None => format!("on {name} they go to {}, which are not marked", self.both(after)),
        }
    }

    fn explain(&self, mistake: Mistake) -> Remark {
        let (pair, reason, claim) = match mistake {
            Mistake::NoReason(pair, None) => (pair, None, "are not told apart by ε".to_owned()),
            Mistake::NoReason(pair, Some(symbol)) => {
                (pair, Some(symbol), format!("cannot be marked by {} now", self.subject.alphabet().name(symbol)))
            }
            Mistake::Overlooked(pair, reason) => (pair, reason, "can still be marked".to_owned()),
        };
        Remark::new(format!("{} {claim}: {}.", self.both(pair), self.clause(pair, reason)), self.spots(pair, reason))
    }

    fn no_reason_yet(&self, pair: Pair) -> Remark {
        let symbols = self.subject.alphabet().symbols();
        let clauses: Vec<String> =
            symbols.clone().map(Some).chain([None]).map(|reason| self.clause(pair, reason)).collect();
        Remark::new(
            format!("{} cannot be marked yet: {}.", self.both(pair), clauses.join("; ")),
            self.spots(pair, symbols),
        )
    }

    fn best_mark(&self, pair: Pair) -> Option<Move> {
        self.table.reasons(pair).min().map(|(_, reason)| Move::Mark(pair, reason))
    }

    /// A whole word must tell the states apart, and then its first symbol is the reason.
    fn mark_by_word(&self, pair: Pair, word: &[Symbol]) -> Result<Move, Refused> {
        let [(first, mut lit), (second, more)] = [pair.0, pair.1].map(|state| self.subject.trace(&[state], word));
        let (dfa, ends) = (self.subject.nfa(), (first[0], second[0]));
        if dfa.is_final(ends.0) != dfa.is_final(ends.1) {
            return Ok(Move::Mark(pair, Some(word[0])));
        }
        lit.extend(more);
        let (word, ending) =
            (self.subject.alphabet().show(word), if dfa.is_final(ends.0) { "accepted" } else { "rejected" });
        Err(Refused::Mistake(Remark::new(
            format!("The word {word} does not tell {} apart: it is {ending} from both.", self.both(pair)),
            lit,
        )))
    }

    fn read(&self, pair: Pair, text: &str) -> Result<Move, Refused> {
        let word = typed::word(self.subject.alphabet(), text).ok();
        match (word, &*text.trim().to_lowercase()) {
            (Some(word), _) if word.len() < 2 => Ok(Move::Mark(pair, word.first().copied())),
            (_, CLOSE | "done" | ".") => Ok(Move::Close),
            (_, MARK | "x" | "х" | "×" | "✗" | "*") => self.best_mark(pair).ok_or_else(|| Refused::Mistake(self.no_reason_yet(pair))),
            (Some(word), _) => self.mark_by_word(pair, &word),
(None, _) => Err(Error::invalid("type x to mark the pair, or the symbol that is the reason; leave equivalent pairs empty, and type done at the end").into()),
        }
    }

    fn cell(&self, pair: Pair) -> Cell {
        let (alphabet, lit) = (self.subject.alphabet(), self.spots(pair, []));
        match self.table.word(pair) {
            Some(word) => Cell::lit(
                format!("✗ {}", alphabet.show(word)),
                [pair.0, pair.1].iter().flat_map(|&state| self.subject.trace(&[state], word).1).collect(),
            ),
            None if self.table.is_closed() => Cell::lit("∼", lit),
            None => {
                let prompt = format!(
                    "Can {} be marked? Type x or the symbol that shows it, or press Enter to pass.",
                    self.both(pair)
                );
                Cell::open(Remark::new(prompt, lit), Input::Mark)
                    .with([Choice::answer("Mark", MARK), Choice::answer("Done: no more marks", CLOSE)])
            }
        }
    }
}

impl Exercise for FillingTable {
    fn board(&self) -> Board {
        let (subject, states) = (&self.subject, self.subject.nfa().states());
        let row = |q: StateId| {
            let cells = states.clone().take(q.index()).map(|p| self.cell((p, q)));
            [Cell::lit(subject.name(q), subject.spots(&[q]))].into_iter().chain(cells).collect()
        };
        let task = format!(
            "Minimize {} by table filling. Mark a pair if just one of its states is final, or if a symbol takes it to a marked pair. Say “done” when no more can be marked.",
            subject.title
        );
        let header =
            ["".into()].into_iter().chain(states.clone().take(states.len() - 1).map(|state| subject.name(state)));
        Board::new(task, header, states.clone().skip(1).map(row).collect())
    }

    fn figures(&self) -> Vec<Figure> {
        vec![self.subject.as_figure()]
    }

    fn enter(&mut self, place: Place, text: &str) -> Result<String, Refused> {
        let step = self.read(pair_at(place), text)?;
        let said = match step {
            Move::Mark(pair, reason) => {
                format!("{} are marked: {}.", self.both(pair), self.clause(pair, reason))
            }
            Move::Close => "The pairs without a mark are equivalent.".to_owned(),
        };
        self.table.apply(&step).map_err(|refusal| Refused::of(refusal, |mistake| self.explain(mistake)))?;
        Ok(said)
    }

    fn solution(&self, place: Place) -> Result<Solution> {
        let alphabet = self.subject.alphabet();
        let Move::Mark(pair, reason) =
            self.best_mark(pair_at(place)).or_else(|| self.table.next_move()).ok_or_else(out_of_turn)?
        else {
            let hint = Remark::plain(
                "Go through the empty cells once more. If no symbol takes any of them to a marked pair, the table is done.",
            );
            return Ok(Solution { place, text: CLOSE.to_owned(), hint });
        };
        let hint = match reason {
            None => format!("Are {} both final, or both not?", self.both(pair)),
            Some(_) => format!(
                "See where {} go on each of {}, and whether that pair has a mark.",
                self.both(pair),
                listed(alphabet.names())
            ),
        };
        let lit = self.spots(pair, alphabet.symbols().filter(|_| reason.is_some()));
        Ok(Solution { place: place_of(pair), text: alphabet.show(reason.as_slice()), hint: Remark::new(hint, lit) })
    }

    fn ending(&self) -> Result<Ending> {
        Ok(Remark::plain("The pairs without a mark are equivalent.").into())
    }

    fn result(&self) -> Result<Option<(String, Document)>> {
        Ok(None)
    }
}

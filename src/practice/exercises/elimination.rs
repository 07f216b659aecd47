//! State elimination in the student's own order, with a row for each arrow that goes past a state.

use std::sync::Arc;

use super::read_expression;
use crate::automaton::{Error, Result, StateId, clipped};
use crate::diagram::{Construction, Diagram, Document, Machine};
use crate::explain::{Spot, printed, with_expressions, with_start_and_end};
use crate::practice::board::{Board, Cell, Ending, FIRST_FIGURE, Figure, Input, Place, Remark};
use crate::practice::checking_budget;
use crate::practice::exercise::{Exercise, Refused, Solution, out_of_turn};
use crate::practice::subject::Subject;
use crate::practice::typed;
use crate::procedures::Procedure;
use crate::procedures::elimination::{Mistake, Move, Removal, StateElimination};
use crate::regex::{Regex, Rewritten, Syntax, Term};

#[derive(Clone)]
pub struct Eliminating {
    subject: Subject,
    /// The states alone, with the new initial and final one.
    states: Arc<Diagram>,
    names: Arc<Machine>,
    procedure: StateElimination,
}

impl Eliminating {
    pub fn new(subject: Subject) -> Self {
        let (states, procedure) =
            (with_start_and_end(&subject.machine), StateElimination::new(subject.nfa(), checking_budget()));
        Self { subject, names: Arc::new(states.machine()), states: Arc::new(states), procedure }
    }

    fn print(&self, term: Term) -> Result<String> {
        printed(&self.procedure.graph.terms, term, self.subject.alphabet())
    }

    /// Every label was printed once when it was made, so this does not fail.
    fn text(&self, term: Term) -> String {
        self.print(term).unwrap_or_default()
    }

    /// The state that is being eliminated, and the arrow in a row.
    fn arrow_at(&self, place: Place) -> Option<(StateId, Rewritten)> {
        let (open, earlier) = (self.procedure.open()?, self.procedure.removals().iter().rev().skip(1));
        let first_row: usize = earlier.map(|removal| removal.arrows.len().max(1)).sum();
        Some((open.state, open.arrows.get(place.row.checked_sub(first_row)?)?.0.clone()))
    }

    fn detour(&self, state: StateId, arrow: &Rewritten) -> Vec<Spot> {
        [(arrow.from, state), (state, state), (state, arrow.to)].map(|(from, to)| FIRST_FIGURE.arrow(from, to)).into()
    }

    fn rows_of(&self, removal: &Removal) -> Vec<Vec<Cell>> {
        let name = |state| self.names.name(state);
        let row = |(arrow, label): &(Rewritten, Option<Term>)| {
            let (from, to, without) = (name(arrow.from), name(arrow.to), name(removal.state));
            let label = label.map(|label| Cell::text(self.text(label))).unwrap_or_else(|| {
                let prompt = format!("What does the arrow from {from} to {to} read once {without} is gone? Any equivalent expression is right.");
                Cell::open(Remark::new(prompt, FIRST_FIGURE.states(&[arrow.from, removal.state, arrow.to])), Input::Expression)
            });
            vec![Cell::text(without), Cell::text(from), Cell::text(to), label]
        };
        if removal.arrows.is_empty() {
            return vec![[&*name(removal.state), "", "", "no path goes through it"].map(Cell::text).into()];
        }
        removal.arrows.iter().map(row).collect()
    }

    fn explain(&self, mistake: Mistake, arrow: Option<(StateId, Rewritten)>) -> Remark {
        let (name, show) = (|state| self.names.name(state), |word: &[_]| self.subject.alphabet().show(word));
        let (Some((state, arrow)), Mistake::LacksDirect(word) | Mistake::LacksDetour(word) | Mistake::Adds(word)) =
            (&arrow, &mistake)
        else {
            return match mistake {
                Mistake::Stays(state) => Remark::new(
                    format!("{} stays to the end, since the last arrow needs it.", name(state)),
                    FIRST_FIGURE.states(&[state]),
                ),
                Mistake::Gone(state) => Remark::plain(format!("{} has been eliminated already.", name(state))),
                _ => Remark::default(),
            };
        };
        let (word, [from, via, to]) = (show(word), [arrow.from, *state, arrow.to].map(name));
        let (direct, detour) = (vec![FIRST_FIGURE.arrow(arrow.from, arrow.to)], self.detour(*state, arrow));
        match mistake {
            Mistake::LacksDirect(_) => Remark::new(
                format!("Your expression lacks {word}, which the arrow from {from} to {to} reads already."),
                direct,
            ),
            Mistake::LacksDetour(_) => Remark::new(
                format!("Your expression lacks {word}, which leads from {from} through {via} to {to}."),
                detour,
            ),
            _ => Remark::new(
                format!(
                    "Your expression has {word}, which does not lead from {from} to {to}, neither directly nor through {via}."
                ),
                [direct, detour].concat(),
            ),
        }
    }

    fn apply(&mut self, step: Move, arrow: Option<(StateId, Rewritten)>) -> Result<(), Refused> {
        self.procedure.apply(&step).map_err(|refusal| Refused::of(refusal, |mistake| self.explain(mistake, arrow)))
    }
}

impl Exercise for Eliminating {
    fn board(&self) -> Board {
        let mut rows: Vec<Vec<Cell>> =
            self.procedure.removals().iter().flat_map(|removal| self.rows_of(removal)).collect();
        if let Some(Move::Choose(_)) = self.procedure.next_move() {
            let prompt = Remark::plain("Which state do you eliminate next? Click it or type its name.");
            let later = [Input::State, Input::State, Input::Expression].map(Cell::Later);
            rows.push([Cell::open(prompt, Input::State)].into_iter().chain(later).collect());
        }
        let [start, end] =
            [self.procedure.graph.start(), self.procedure.graph.end()].map(|state| self.names.name(state));
        let task = format!(
            "Find an expression for {}. The states {start} and {end} have been added; eliminate all others, in any order.",
            self.subject.title
        );
        Board::new(task, ["without", "from", "to", "new label"], rows)
    }

    /// A state stays in view, with the old labels, until every arrow past it has its label.
    fn figures(&self) -> Vec<Figure> {
        let (mut states, open) = (Diagram::clone(&self.states), self.procedure.open());
        for removal in
            self.procedure.removals().iter().filter(|removal| open.is_none_or(|open| open.state != removal.state))
        {
            states.states.remove(&removal.state.into());
        }
        let arrows = open.map_or_else(|| self.procedure.graph.arrows().collect(), |open| open.before.clone());
        let diagram = with_expressions(&states, arrows.into_iter(), |term| self.print(term)).unwrap_or(states);
        vec![Figure::new(&self.subject.title, Arc::new(diagram))]
    }

    fn enter(&mut self, place: Place, text: &str) -> Result<String, Refused> {
        let Some((state, arrow)) = self.arrow_at(place) else {
            let unknown = |_| Error::invalid(format!("there is no state “{}”", clipped(text.trim(), 30)));
            let state = typed::state(&self.names, &typed::with_trap(&self.names, text)).map_err(unknown)?;
            self.apply(Move::Choose(state), None)?;
            if self.procedure.graph.arrows().any(|(.., label)| self.print(label).is_err()) {
                return Err(Error::invalid("a label would get too long to read; choose another state, or undo").into());
            }
            let name = self.names.name(state);
            return Ok(match self.procedure.open() {
                Some(_) => format!("Each arrow into {name} and each arrow out of it make an arrow that goes past it."),
                None => format!("No path goes through {name}, so no arrow changes."),
            });
        };
        let (term, said) =
            read_expression(&mut self.procedure.graph.terms, self.subject.alphabet(), text, arrow.simplified)?;
        self.apply(Move::Label((arrow.from, arrow.to, term)), Some((state, arrow)))?;
        Ok(said)
    }

    fn solution(&self, place: Place) -> Result<Solution> {
        let name = |state| self.names.name(state);
        let Some((state, arrow)) = self.arrow_at(place) else {
            let cheapest = self.procedure.graph.remaining().next().ok_or_else(out_of_turn)?;
            let hint = Remark::new(
                "Any state will do. One with few arrows, such as the lit one, keeps the labels short.",
                FIRST_FIGURE.states(&[cheapest]),
            );
            return Ok(Solution { place, text: name(cheapest).to_string(), hint });
        };
        let (via, mut lit) = (name(state), self.detour(state, &arrow));
        let mut hint =
            format!("Write the arrow into {via}, then its loop with a star if it has one, then the arrow out of it.");
        if arrow.direct != Term::NOTHING {
            hint += &format!(" Add with + what leads from {} to {} already.", name(arrow.from), name(arrow.to));
            lit.push(FIRST_FIGURE.arrow(arrow.from, arrow.to));
        }
        Ok(Solution { place, text: self.print(arrow.simplified)?, hint: Remark::new(hint, lit) })
    }

    fn ending(&self) -> Result<Ending> {
        Ok(Remark::plain(format!(
            "The language of {} is {}.",
            self.subject.title,
            self.print(self.procedure.language())?
        ))
        .into())
    }

    fn result(&self) -> Result<Option<(String, Document)>> {
        let text = self.print(self.procedure.language())?;
        let regex = Regex::parse(&text, Syntax::Textbook)?.with_symbols(self.subject.alphabet());
        Ok(Some((clipped(&text, 40), Document::Expression(Arc::new(regex), Construction::default()))))
    }
}

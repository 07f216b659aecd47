//! ε-closures, and the automaton without empty moves that follows from them.

use std::sync::Arc;

use crate::automaton::{Budget, Result, StateId, Symbol};
use crate::diagram::{Diagram, Document, Machine};
use crate::explain::marked;
use crate::layout::{self, Hints, Style};
use crate::practice::board::{Board, Cell, Ending, Figure, Input, Place, Remark};
use crate::practice::exercise::{Exercise, Refused, Solution};
use crate::practice::subject::{Subject, as_result};
use crate::practice::typed;
use crate::procedures::Procedure;
use crate::procedures::empty_moves::{EmptyMoveRemoval, Mistake, Move};
use crate::procedures::sets::{Reach, has_final};

#[derive(Clone)]
pub struct RemovingEmptyMoves {
    subject: Subject,
    removal: EmptyMoveRemoval,
    /// The finished result, whose places the growing one takes.
    finished: Arc<Diagram>,
}

/// What a column after the state's name asks for.
#[derive(Clone, Copy)]
enum Column {
    Closure,
    Targets(Symbol),
    Final,
}

impl RemovingEmptyMoves {
    pub fn new(subject: Subject, budget: &Budget) -> Result<Self> {
        let removal = EmptyMoveRemoval::new(subject.nfa().clone());
        let diagram =
            Machine { nfa: removal.clone().finished()?.automaton(), names: subject.machine.names.clone() }.diagram();
        let finished = layout::arranged(&diagram, Style::Automatic, &Hints::of(&subject.diagram), budget)?;
        Ok(Self { subject, removal, finished: Arc::new(finished) })
    }

    fn at(&self, place: Place) -> (StateId, Column) {
        let symbol =
            |column: usize| self.subject.alphabet().symbols().nth(column).map_or(Column::Final, Column::Targets);
        (StateId::new(place.row), place.column.checked_sub(2).map_or(Column::Closure, symbol))
    }

    fn closure(&self, state: StateId) -> Vec<StateId> {
        Reach::ClosureOf(state).states(self.subject.nfa())
    }

    fn row(&self, state: StateId) -> Vec<Cell> {
        let (subject, row, name) = (&self.subject, self.removal.row(state), self.subject.name(state));
        let head = Cell::lit(
            marked(&name, subject.nfa().is_initial(state), row.is_final == Some(true)),
            subject.spots(&[state]),
        );
        let Some(closure) = &row.closure else {
            let prompt = Remark::new(format!("What is the ε-closure of {name}?"), subject.spots(&[state]));
            let later = row.targets.iter().map(|_| Input::Set).chain([Input::YesOrNo]).map(Cell::Later);
            return [head, Cell::open(prompt, Input::Set)].into_iter().chain(later).collect();
        };
        let (set, lit) = (subject.set(closure), subject.spots(closure));
        let targets = subject.alphabet().names().zip(&row.targets).map(|(symbol, targets)| match targets {
            Some(targets) => Cell::lit(subject.set(targets), subject.spots(targets)),
            None => Cell::open(
                Remark::new(format!("Where does {name}, with its closure {set}, go on {symbol}?"), lit.clone()),
                Input::Set,
            ),
        });
        let finality = Cell::yes_or_no(row.is_final, || {
            Remark::new(format!("Is {name} final in the new automaton?"), lit.clone())
        });
        [head, Cell::lit(&set, subject.figure.closure(subject.nfa(), closure))]
            .into_iter()
            .chain(targets)
            .chain([finality])
            .collect()
    }

    fn diagram(&self) -> Diagram {
        let mut diagram =
            Machine { nfa: self.removal.automaton(), names: self.subject.machine.names.clone() }.diagram();
        for (&key, state) in &mut diagram.states {
            (state.place, state.origin) = (self.finished.place(key), None);
        }
        diagram
    }
}

impl Exercise for RemovingEmptyMoves {
    fn board(&self) -> Board {
        let task = format!(
            "Remove the empty moves of {}. Find each state's ε-closure, give the state the arrows that leave its closure, and say whether it is final.",
            self.subject.title
        );
        let header = ["state", "ε-closure"].into_iter().chain(self.subject.alphabet().names()).chain(["final?"]);
        Board::new(task, header, self.subject.nfa().states().map(|state| self.row(state)).collect())
    }

    fn figures(&self) -> Vec<Figure> {
        let result = Figure::new("Without empty moves", Arc::new(self.diagram()));
        vec![self.subject.as_figure(), Figure { has_states_of_first: true, ..result }]
    }

    fn enter(&mut self, place: Place, text: &str) -> Result<String, Refused> {
        let ((state, column), subject) = (self.at(place), &self.subject);
        let step = match column {
            Column::Closure => Move::Closure(state, typed::set(&subject.machine, text)?),
            Column::Targets(symbol) => Move::Targets(state, symbol, typed::set(&subject.machine, text)?),
            Column::Final => Move::Final(state, typed::yes_or_no(text)?),
        };
        self.removal.apply(&step).map_err(|refusal| {
            Refused::of(refusal, |mistake| match mistake {
                Mistake::Set(mistake) => subject.explain_set(mistake),
                Mistake::Finality => {
                    let Remark { text, lit } = subject.finality_of_set(&self.closure(state));
                    let verb = if step == Move::Final(state, true) { "is not" } else { "is" };
                    Remark::new(format!("{} {verb} final: its closure {text}.", subject.name(state)), lit)
                }
            })
        })?;
        Ok(match step {
            Move::Targets(_, symbol, given)
                if let Some(written) = &self.removal.row(state).targets[symbol.index()]
                    && *written != given =>
            {
                format!(
                    "You followed empty moves after the symbol too, as some books do. The table has {}, which is enough, since each state gets the arrows of its closure.",
                    subject.set(written)
                )
            }
            _ => String::new(),
        })
    }

    fn solution(&self, place: Place) -> Result<Solution> {
        let ((state, column), subject) = (self.at(place), &self.subject);
        let closure = self.closure(state);
        let reach = match column {
            Column::Closure => Reach::ClosureOf(state),
            Column::Targets(symbol) => Reach::Arrows(closure, symbol),
            Column::Final => {
                let text = typed::yes_or_no_text(has_final(subject.nfa(), &closure)).to_owned();
                return Ok(Solution { place, text, hint: subject.hint_at_finality(&closure) });
            }
        };
        Ok(Solution { place, text: subject.set(&reach.states(subject.nfa())), hint: subject.hint_at_set(&reach) })
    }

    fn ending(&self) -> Result<Ending> {
        Ok(Remark::plain("The new automaton has the same states and the same language, and no empty move.").into())
    }

    fn result(&self) -> Result<Option<(String, Document)>> {
        Ok(Some((format!("ε-free({})", self.subject.title), as_result(self.diagram()))))
    }
}

//! Building a DFA in a transition table, which the subsets, the product and the minimal DFA have in common.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::automaton::{Budget, Error, Result, StateId, Symbol, counted, state_ids};
use crate::diagram::{Class, Diagram, Document, Ends, Item, Key, Machine, Mark, NameStyle, Names};
use crate::explain::{FigureId, Spot, marked, tints};
use crate::layout;
use crate::practice::board::{Board, Cell, Ending, Figure, Input, Place, Remark};
use crate::practice::exercise::{Exercise, Refused, Solution};
use crate::practice::subject::{Subject, as_result};
use crate::practice::typed;
use crate::procedures::Procedure;
use crate::procedures::construction::{Construction, Mistake, Move, Rule, Way};

const MOST_ROWS: usize = 40;

pub type Label<W> = <<W as Wording>::Rule as Rule>::Label;

/// The texts of one construction.
pub trait Wording: Clone + Send + 'static {
    type Rule: Rule<Label: Send + Sync> + Clone + Send + Sync;
    /// What a state stands for, such as `subset`.
    const NOUN: &str;
    const INPUT: Input;
    const FIGURE_TITLE: &str;

    fn rule(&self) -> Self::Rule;
    fn subjects(&self) -> &[Subject];
    fn task(&self) -> String;
    fn result_title(&self) -> String;
    fn write(&self, label: &Label<Self>) -> String;
    fn read(&self, text: &str) -> Result<Label<Self>>;
    fn spots(&self, label: &Label<Self>) -> Vec<Spot>;
    fn hint(&self, way: Way<Label<Self>>) -> Remark;
    fn explain(&self, mistake: <Self::Rule as Rule>::Mistake) -> Remark;
    /// Why a state is final or is not, as the end of a sentence.
    fn finality(&self, label: &Label<Self>) -> Remark;
    fn hint_at_finality(&self, label: &Label<Self>) -> Remark;

    /// The states of the first subject that share the tint of this state.
    fn tinted(&self, _: &Label<Self>) -> Option<Vec<StateId>> {
        None
    }
}

#[derive(Clone)]
pub struct Building<W: Wording> {
    wording: W,
    built: Construction<W::Rule>,
    /// The textbook's own run, and its drawing. The growing figure takes its keys and places from these.
    finished: Arc<(Construction<W::Rule>, Diagram)>,
}

/// What a blank asks for.
enum Asked {
    Target(Option<(StateId, Symbol)>),
    Finality(StateId),
}

impl<W: Wording> Building<W> {
    pub fn new(wording: W, budget: &Budget) -> Result<Self> {
        let mut finished = Construction::new(wording.rule());
        while finished.play()?.is_some() {
            if finished.rows().len() > MOST_ROWS {
                return Err(Error::TooLarge(format!("the table would have more than {MOST_ROWS} rows")));
            }
        }
        let origins = finished.rows().iter().map(|row| wording.write(&row.label)).collect();
        let machine = Machine::of_result(finished.automaton(), origins, &machines(&wording), NameStyle::Auto);
        let diagram = Arc::unwrap_or_clone(layout::placed(Arc::new(machine.diagram()), budget)?);
        Ok(Self { built: Construction::new(wording.rule()), wording, finished: Arc::new((finished, diagram)) })
    }

    fn has_letters(&self) -> bool {
        self.finished.1.has_legend()
    }

    /// Letters are given in the order in which the student finds the states.
    fn names(&self) -> Names {
        let origins = self.built.rows().iter().map(|row| self.wording.write(&row.label).into());
        if self.has_letters() {
            Names::letters_for(origins, &machines(&self.wording))
        } else {
            Names::Listed(origins.collect())
        }
    }

    fn own_figure(&self) -> FigureId {
        FigureId(self.wording.subjects().len())
    }

    fn in_figure(&self, state: StateId) -> StateId {
        self.finished.0.state_of(self.built.label(state)).unwrap_or(state)
    }

    fn spots(&self, state: StateId) -> Vec<Spot> {
        [self.wording.spots(self.built.label(state)), vec![self.own_figure().state(self.in_figure(state))]].concat()
    }

    fn asked(&self, place: Place) -> Asked {
        let (state, first) = (StateId::new(place.row), 1 + usize::from(self.has_letters()));
        match place.column.checked_sub(first).map(|index| self.built.rule.alphabet().symbols().nth(index)) {
            None => Asked::Target(None),
            Some(Some(symbol)) => Asked::Target(Some((state, symbol))),
            Some(None) => Asked::Finality(state),
        }
    }

    fn row(&self, state: StateId, names: &Names) -> Vec<Cell> {
        let (row, name, lit) = (&self.built.rows()[state.index()], names.of(state), self.spots(state));
        let (head, label) =
            (marked(&name, state.index() == 0, row.is_final == Some(true)), self.wording.write(&row.label));
        let whole = if *name == label { label.clone() } else { format!("{name} = {label}") };
        let heads =
            [head].into_iter().chain(self.has_letters().then_some(label)).map(|text| Cell::lit(text, lit.clone()));
        let targets = self.built.rule.alphabet().names().zip(&row.targets).map(|(symbol, target)| match *target {
            Some(target) => Cell::lit(names.of(target), self.spots(target)),
            None => Cell::open(Remark::new(format!("Where does {whole} go on {symbol}?"), lit.clone()), W::INPUT),
        });
        let finality = Cell::yes_or_no(row.is_final, || Remark::new(format!("Is {whole} final?"), lit.clone()));
        heads.chain(targets).chain([finality]).collect()
    }

    /// The finished drawing with only the arrows, names and marks that have been found.
    fn diagram(&self) -> Diagram {
        let (mut diagram, built) =
            (self.finished.1.clone(), Machine { nfa: self.built.automaton(), names: self.names() }.diagram());
        let key = |own: Key| Key::from(self.in_figure(own.dense_id()));
        for (own, state) in built.states {
            diagram.states.insert(key(own), crate::diagram::State { place: diagram.place(key(own)), ..state });
        }
        diagram.arrows =
            built.arrows.into_iter().map(|(ends, arrow)| (Ends::new(key(ends.from), key(ends.to)), arrow)).collect();
        diagram.declare(self.built.rule.alphabet().names());
        diagram
    }

    /// The letter of a row stands for its label.
    fn read(&self, text: &str) -> Result<Label<W>> {
        let (names, states) = (self.names(), state_ids(self.built.rows().len()));
        let row = typed::index_of_name(states.map(|state| names.of(state)), text)
            .map(StateId::new)
            .filter(|_| self.has_letters());
        match (row, self.wording.read(text)) {
            (Some(row), read) if read.is_err() || *names.of(row) == *text.trim() => Ok(self.built.label(row).clone()),
            (_, read) => read,
        }
    }
}

fn machines<W: Wording>(wording: &W) -> Vec<&Machine> {
    wording.subjects().iter().map(|subject| &*subject.machine).collect()
}

impl<W: Wording> Exercise for Building<W> {
    fn board(&self) -> Board {
        let names = self.names();
        let mut rows: Vec<Vec<Cell>> =
            state_ids(self.built.rows().len()).map(|state| self.row(state, &names)).collect();
        if rows.is_empty() {
            let start = Cell::open(Remark::plain(format!("Which {} is the initial state?", W::NOUN)), W::INPUT);
            let later = self.built.rule.alphabet().symbols().map(|_| W::INPUT).chain([Input::YesOrNo]).map(Cell::Later);
            rows.push(self.has_letters().then(|| Cell::text("→")).into_iter().chain([start]).chain(later).collect());
        }
        let heads = self.has_letters().then_some("state").into_iter().chain([W::NOUN]);
        Board::new(self.wording.task(), heads.chain(self.built.rule.alphabet().names()).chain(["final?"]), rows)
    }

    fn figures(&self) -> Vec<Figure> {
        let mut figures: Vec<Figure> = self.wording.subjects().iter().map(Subject::as_figure).collect();
        let found: Vec<StateId> = state_ids(self.built.rows().len()).map(|state| self.in_figure(state)).collect();
        let missing = state_ids(self.finished.0.rows().len()).filter(|state| !found.contains(state));
        let hidden: BTreeSet<Item> = missing.map(|state| Item::State(state.into())).collect();
        let mut own = Figure { hidden, ..Figure::new(W::FIGURE_TITLE, Arc::new(self.diagram())) };
        if let Some(blocks) =
            self.built.rows().iter().map(|row| self.wording.tinted(&row.label)).collect::<Option<Vec<_>>>()
        {
            figures[0].marks = tints(&blocks);
            own.marks = found.iter().enumerate().map(|(row, &state)| (state.into(), Mark::Class(Class(row)))).collect();
        }
        figures.push(own);
        figures
    }

    fn enter(&mut self, place: Place, text: &str) -> Result<String, Refused> {
        let (step, rows) = match self.asked(place) {
            Asked::Target(from) => (Move::Target(from, self.read(text)?), self.built.rows().len()),
            Asked::Finality(state) => (Move::Final(state, typed::yes_or_no(text)?), self.built.rows().len()),
        };
        self.built.apply(&step).map_err(|refusal| {
            Refused::of(refusal, |mistake| match mistake {
                Mistake::Target(mistake) => self.wording.explain(mistake),
                Mistake::Finality(state) => {
                    let label = self.built.label(state);
                    let (Remark { text, lit }, name) = (self.wording.finality(label), self.names().of(state));
                    Remark::new(
                        format!(
                            "{name} is {}final: {text}.",
                            if self.built.rule.is_final(label) { "" } else { "not " }
                        ),
                        lit,
                    )
                }
            })
        })?;
        let new = self.built.rows().get(rows).map(|row| self.wording.write(&row.label));
        Ok(new.map_or(String::new(), |label| format!("{label} is new, so it gets a row.")))
    }

    fn solution(&self, place: Place) -> Result<Solution> {
        let (rule, wording) = (&self.built.rule, &self.wording);
        let (text, hint) = match self.asked(place) {
            Asked::Target(from) => {
                (wording.write(&rule.target(self.built.way(from))), wording.hint(self.built.way(from)))
            }
            Asked::Finality(state) => {
                let label = self.built.label(state);
                (typed::yes_or_no_text(rule.is_final(label)).to_owned(), wording.hint_at_finality(label))
            }
        };
        Ok(Solution { place, text, hint })
    }

    fn ending(&self) -> Result<Ending> {
        Ok(Remark::plain(format!(
            "Every row is filled. {} has {}.",
            W::FIGURE_TITLE,
            counted(self.built.rows().len(), "state")
        ))
        .into())
    }

    fn result(&self) -> Result<Option<(String, Document)>> {
        let mut diagram = Machine { nfa: self.built.automaton(), names: self.names() }.diagram();
        for (key, state) in &mut diagram.states {
            state.place = self.finished.1.place(self.in_figure(key.dense_id()).into());
        }
        Ok(Some((self.wording.result_title(), as_result(diagram))))
    }
}

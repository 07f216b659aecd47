//! The subset construction, row by row.

use super::prepare::{Need, Prepared, prepare};
use super::script::{Script, at_most, listed};
use super::{Conclusion, Explanation, FigureId, Question, Spot};
use crate::algorithms::Side;
use crate::automaton::{Dfa, Nfa, Result, StateId, Symbol, counted};
use crate::diagram::Machine;
use crate::procedures::Procedure;
use crate::procedures::construction::Construction;
use crate::procedures::sets::{Reach, arrows_on};
use crate::procedures::subsets::Subsets;

const MAX_STATES: usize = 200;
const MAX_SUBSETS: usize = 256;

/// The complete DFA, and the subset of each of its states.
fn construct(nfa: &Nfa) -> Result<(Dfa, Vec<Vec<StateId>>)> {
    let mut construction = Construction::new(Subsets(nfa.clone()));
    while construction.play()?.is_some() {
        at_most(construction.rows().len(), MAX_SUBSETS, "subsets")?;
    }
    let subsets = construction.rows().iter().map(|row| row.label.clone()).collect();
    Ok((Dfa::new_unchecked(construction.automaton()), subsets))
}

struct Narrator<'a> {
    script: Script,
    source: &'a Prepared,
    dfa: Machine,
    figure: FigureId,
    subsets: Vec<Vec<StateId>>,
    /// The number of subsets that have a row so far.
    rows: usize,
}

pub(super) fn explain(question: &Question) -> Result<Explanation> {
    let mut script = Script::default();
    let source = prepare(&mut script, question, Side::First, Need::AnyAutomaton, MAX_STATES)?;
    let (dfa, subsets) = construct(&source.machine.nfa)?;
    let origins = subsets.iter().map(|subset| source.machine.names.of_set(subset)).collect();
    let named = Machine::of_result(dfa.clone(), origins, &[&source.machine], question.names);
    let figure = script.figure("The DFA", named.diagram(), None);
    script.start_transition_table("The subsets", &named, "subset", &[]);

    let mut narrator = Narrator { script, source: &source, dfa: named, figure, subsets, rows: 0 };
    narrator.start();
    for state in dfa.states() {
        if source.machine.nfa.has_empty_moves() && !narrator.subsets[state.index()].is_empty() {
            narrator.fill_row_with_closures(state);
        } else {
            narrator.fill_row(state);
        }
    }
    let finals: Vec<StateId> = dfa.final_states().collect();
    let summary = format!(
        "Every row is filled, so the DFA has {}. A subset is final when it holds a final state.",
        counted(dfa.state_count(), "state")
    );
    narrator.script.say(summary, figure.states(&finals));
    Ok(narrator
        .script
        .finish(format!("The subset construction on {}", question.operands[0].title), Conclusion::Automaton(dfa)))
}

impl Narrator<'_> {
    fn set(&self, states: &[StateId]) -> String {
        self.source.machine.names.of_set(states)
    }

    /// Such as `A = {0,1}`, or the set alone if that is the name.
    fn with_subset(&self, state: StateId) -> String {
        let name = self.dfa.name(state);
        self.dfa.names.origin_of(state).map_or_else(|| name.to_string(), |subset| format!("{name} = {subset}"))
    }

    fn lit(&self, state: StateId) -> Vec<Spot> {
        [self.source.figure.states(&self.subsets[state.index()]), vec![self.figure.state(state)]].concat()
    }

    /// The state with its subset and the empty moves that close it.
    fn lit_with_closure(&self, state: StateId) -> Vec<Spot> {
        let closure = self.source.figure.closure(&self.source.machine.nfa, &self.subsets[state.index()]);
        [closure, vec![self.figure.state(state)]].concat()
    }

    /// Gives a state its row unless it has one, and says whether it is new.
    fn meet(&mut self, state: StateId) -> bool {
        let is_new = state.index() == self.rows;
        if is_new {
            self.rows += 1;
            self.script.reveal(self.figure.state(state));
            self.script.add_row(self.script.row_head(&self.dfa, state, &self.lit(state)));
        }
        is_new
    }

    fn start(&mut self) {
        let (nfa, first) = (&self.source.machine.nfa, StateId::new(0));
        self.meet(first);
        let how = if nfa.has_empty_moves() {
            format!(
                "the ε-closure of {}: the states that empty moves lead to from the start",
                self.set(nfa.initial_states())
            )
        } else {
            "the set of the initial states".to_owned()
        };
        self.script.say(format!("The DFA starts in {}, {how}.", self.with_subset(first)), self.lit_with_closure(first));
    }

    fn arrows_on(&self, state: StateId, symbol: Symbol) -> Vec<Spot> {
        let moves = arrows_on(&self.source.machine.nfa, &self.subsets[state.index()], symbol);
        moves.map(|(from, to)| self.source.figure.arrow(from, to)).collect()
    }

    /// Writes one move of the DFA. Returns its target, and whether that is new.
    fn write_move(&mut self, state: StateId, symbol: Symbol) -> (StateId, bool) {
        let target = self.dfa.nfa.moves(state)[symbol.index()].target;
        let (is_new, arrow) = (self.meet(target), self.figure.arrow(state, target));
        self.script.reveal(arrow);
        let lit = [self.lit(target), self.arrows_on(state, symbol), vec![arrow]].concat();
        self.script.set_move(&self.dfa, state, symbol, self.script.cell(self.dfa.name(target), lit));
        (target, is_new)
    }

    fn fill_row(&mut self, state: StateId) {
        let (alphabet, mut clauses, mut lit) = (self.source.machine.nfa.alphabet(), Vec::new(), self.lit(state));
        for symbol in alphabet.symbols() {
            let (target, is_new) = self.write_move(state, symbol);
            lit.extend(self.arrows_on(state, symbol).into_iter().chain([self.figure.arrow(state, target)]));
            let target =
                if is_new { format!("{} (new)", self.with_subset(target)) } else { self.dfa.name(target).to_string() };
            clauses.push(format!("{} leads to {target}", alphabet.name(symbol)));
        }
        if !clauses.is_empty() {
            self.script.say(format!("From {}, {}.", self.with_subset(state), listed(clauses)), lit);
        }
    }

    /// Takes two steps for each symbol: the move, and then its ε-closure.
    fn fill_row_with_closures(&mut self, state: StateId) {
        let (nfa, from) = (&self.source.machine.nfa, self.with_subset(state));
        for symbol in nfa.alphabet().symbols() {
            let moved = Reach::Arrows(self.subsets[state.index()].clone(), symbol).states(nfa);
            let (name, set) = (nfa.alphabet().name(symbol), self.set(&moved));
            if !moved.is_empty() {
                let lit = [self.lit(state), self.arrows_on(state, symbol)].concat();
                self.script.say(format!("From {from}, the arrows that read {name} lead to {set}."), lit);
            }
            let (target, is_new) = self.write_move(state, symbol);
            let (own, reached, arrow) = (self.dfa.name(state), self.dfa.name(target), self.figure.arrow(state, target));
            let (reason, mut lit) = if moved.is_empty() {
                (format!("No arrow that reads {name} leaves {from}."), self.lit(state))
            } else {
                (
                    format!("The ε-closure of {set} is {}.", self.set(&self.subsets[target.index()])),
                    self.lit_with_closure(target),
                )
            };
            lit.push(arrow);
            let new = if is_new { "the new state " } else { "" };
            self.script.say(format!("{reason} So {own} goes on {name} to {new}{reached}."), lit);
        }
    }
}

//! The breadth-first search over pairs of states: the product, equivalence and inclusion.

use super::prepare::{Need, Prepared, prepare};
use super::script::{Script, at_most, listed};
use super::{Conclusion, Explanation, FigureId, Question, Spot};
use crate::algorithms::{self, Origin, SetOperation, Side};
use crate::automaton::{Dfa, Result, StateId, Symbol, Word, counted, sentence};
use crate::diagram::{Diagram, LoneSymbols, Machine};
use crate::procedures::Procedure;
use crate::procedures::construction::{Construction, Move, Rule};
use crate::procedures::product::Product;

const MAX_STATES: usize = 100;
const MAX_PAIRS: usize = 256;

/// What becomes of a pair on which the operation holds.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    MakeFinal,
    Stop,
}

struct Search {
    script: Script,
    sides: [Prepared; 2],
    result: FigureId,
    goal: Goal,
    pairs: Construction<Product>,
    /// The first word that reaches each pair.
    words: Vec<Word>,
    /// The whole product, which numbers the pairs as the search does and gives them their names.
    named: Machine,
}

/// The name of an operation, and what ends the sentence “A pair is final when”.
pub fn noun_and_rule(operation: SetOperation) -> (&'static str, &'static str) {
    match operation {
        SetOperation::Union => ("union", "either of its states is"),
        SetOperation::Intersection => ("intersection", "both its states are"),
        SetOperation::Difference => ("difference", "its first state is and its second is not"),
        SetOperation::SymmetricDifference => ("symmetric difference", "exactly one of its states is"),
    }
}

pub(super) fn product(question: &Question) -> Result<Explanation> {
    let (noun, rule) = noun_and_rule(question.operation);
    let mut search = Search::new(question, question.operation, Goal::MakeFinal)?;
    search.run(&format!("The product runs both automata at once. For the {noun}, a pair is final when {rule}."))?;
    let finals: Vec<Spot> = (0..search.words.len())
        .filter(|&index| search.holds(index))
        .map(|index| search.result.state(StateId::new(index)))
        .collect();
    search.script.say(
        format!(
            "Every row is filled: the product has {}, {} of them final.",
            counted(search.words.len(), "pair"),
            finals.len()
        ),
        finals,
    );
    let dfa = Dfa::new_unchecked(search.pairs.automaton());
    Ok(search.finish(
        format!("The {noun} of {} and {}", question.operands[0].title, question.operands[1].title),
        Conclusion::Automaton(dfa),
    ))
}

pub(super) fn equivalence(question: &Question) -> Result<Explanation> {
    let [first, second] = [0, 1].map(|side| &question.operands[side].title);
    let texts = [
        format!("Are {first} and {second} equivalent?"),
        "The languages differ exactly when some word leads to a pair with exactly one final state.".to_owned(),
        "the languages are the same".to_owned(),
        "the languages differ".to_owned(),
    ];
    find_witness(question, SetOperation::SymmetricDifference, texts)
}

pub(super) fn inclusion(question: &Question) -> Result<Explanation> {
    let [first, second] = [0, 1].map(|side| &question.operands[side].title);
    let texts = [
        format!("Is {first} included in {second}?"),
        "Inclusion fails exactly when some word leads to a pair whose first state is final and whose second is not."
            .to_owned(),
        format!("every word of {first} is one of {second}"),
        "inclusion fails".to_owned(),
    ];
    find_witness(question, SetOperation::Difference, texts)
}

fn find_witness(
    question: &Question,
    operation: SetOperation,
    [title, rule, if_none, if_found]: [String; 4],
) -> Result<Explanation> {
    let mut search = Search::new(question, operation, Goal::Stop)?;
    let found = search.run(&format!("{rule} The search goes breadth first, so it finds the shortest such word."))?;
    let sentence = match found {
        None => format!(
            "All {} were visited and none is of that kind, so {if_none}.",
            counted(search.words.len(), "reachable pair")
        ),
        Some(index) => {
            let (states, word) = (search.pairs.label(StateId::new(index)), &search.words[index]);
            let accepting = usize::from(!search.sides[0].machine.nfa.is_final(states[0]));
            let [accepts, rejects] = [accepting, 1 - accepting].map(|side| &question.operands[side].title);
            let (word, pair) = (search.sides[0].machine.nfa.alphabet().show(word), search.name(index));
            let suspects =
                if operation == SetOperation::Difference { &[Side::First][..] } else { &[Side::First, Side::Second] };
            let lone =
                LoneSymbols::of(question.operands, suspects).remark([0, 1].map(|side| &*question.operands[side].title));
            let lone = lone.map_or_else(String::new, |remark| sentence(&remark) + " ");
            format!(
                "{lone}{pair} is such a pair, and {word} leads to it: {accepts} accepts {word} and {rejects} does not, so {if_found}."
            )
        }
    };
    search.script.say(sentence, found.map(|index| search.lit(index)).unwrap_or_default());
    let witness = Conclusion::Witness(found.map(|index| search.words[index].clone()));
    Ok(search.finish(title, witness))
}

impl Search {
    fn new(question: &Question, operation: SetOperation, goal: Goal) -> Result<Self> {
        let mut script = Script::default();
        let mut side = |side: Side| prepare(&mut script, question, side, Need::CompleteDfa, MAX_STATES);
        let sides = [side(Side::First)?, side(Side::Second)?];
        let result = script.figure("The pairs", Diagram::default(), None);
        let machines = sides.each_ref().map(|side| &*side.machine);
        let whole = algorithms::product(&machines[0].nfa, &machines[1].nfa, operation, question.budget)?;
        let [first, second] = machines.map(|machine| Origin::by_words(&machine.nfa, &whole, question.budget));
        let origins = [first?, second?];
        let name = |state| {
            let [p, q] = [0, 1].map(|side| machines[side].name(origins[side].of(state)[0]));
            format!("({p},{q})")
        };
        let named = Machine::of_result(whole.clone(), whole.states().map(name).collect(), &machines, question.names);
        let pairs = Construction::new(Product { sides: machines.map(|machine| machine.nfa.clone()), operation });
        Ok(Self { script, sides, result, goal, pairs, words: Vec::new(), named })
    }

    fn name(&self, index: usize) -> String {
        self.named.name(StateId::new(index)).to_string()
    }

    fn holds(&self, index: usize) -> bool {
        self.pairs.rule.is_final(self.pairs.label(StateId::new(index)))
    }

    fn lit(&self, index: usize) -> Vec<Spot> {
        let own =
            self.sides.iter().zip(*self.pairs.label(StateId::new(index))).map(|(side, state)| side.figure.state(state));
        own.chain([self.result.state(StateId::new(index))]).collect()
    }

    /// Makes a move of the procedure, and gives a new pair its row. Returns the pair, and whether it is new.
    fn follow(&mut self, from: Option<(StateId, Symbol)>) -> Result<(usize, bool)> {
        let label = self.pairs.rule.target(self.pairs.way(from));
        let known = self.pairs.state_of(&label);
        self.pairs.apply_legal(&Move::Target(from, label))?;
        if let Some(known) = known {
            return Ok((known.index(), false));
        }
        let (index, id) = (self.words.len(), StateId::new(self.words.len()));
        at_most(index + 1, MAX_PAIRS, "pairs")?;
        let word = from.map_or_else(Word::new, |(state, symbol)| [&self.words[state.index()][..], &[symbol]].concat());
        let shown = self.pairs.rule.alphabet().show(&word);
        self.words.push(word);
        self.pairs.apply_legal(&Move::Final(id, self.holds(index)))?;
        self.script.reveal(self.result.state(id));
        let mut row = self.script.row_head(&self.named, id, &self.lit(index));
        row.push(self.script.cell(shown, self.lit(index)));
        self.script.add_row(row);
        Ok((index, true))
    }

    /// Returns the pair at which the search stopped.
    fn run(&mut self, introduction: &str) -> Result<Option<usize>> {
        let alphabet = self.sides[0].machine.nfa.alphabet().clone();
        self.script.start_transition_table("The pairs", &self.named, "pair", &["first word"]);
        self.follow(None)?;
        self.script.say(format!("{introduction} It starts in {}.", self.name(0)), self.lit(0));
        let stop = |search: &Self| {
            (0..search.words.len()).last().filter(|&last| search.goal == Goal::Stop && search.holds(last))
        };
        let mut row = 0;
        while row < self.words.len() && stop(self).is_none() && !alphabet.is_empty() {
            let (mut clauses, mut lit) = (Vec::new(), self.lit(row));
            for symbol in alphabet.symbols() {
                let (index, is_new) = self.follow(Some((StateId::new(row), symbol)))?;
                let (from, to) = (StateId::new(row), StateId::new(index));
                let [states, targets] = [from, to].map(|pair| *self.pairs.label(pair));
                self.script.reveal(self.result.arrow(from, to));
                let arrows = [0, 1]
                    .map(|side| self.sides[side].figure.arrow(states[side], targets[side]))
                    .into_iter()
                    .chain([self.result.arrow(from, to)]);
                lit.extend(arrows.clone());
                self.script.set_move(
                    &self.named,
                    from,
                    symbol,
                    self.script.cell(self.name(index), arrows.chain(self.lit(index)).collect()),
                );
                clauses.push(format!(
                    "{} leads to {}{}",
                    alphabet.name(symbol),
                    self.name(index),
                    if is_new { " (new)" } else { "" }
                ));
                if stop(self).is_some() {
                    break;
                }
            }
            self.script.say(format!("From {}, {}.", self.name(row), listed(clauses)), lit);
            row += 1;
        }
        Ok(stop(self))
    }

    fn finish(mut self, title: String, conclusion: Conclusion) -> Explanation {
        let diagram = Machine { nfa: self.pairs.automaton(), names: self.named.names.clone() }.diagram();
        self.script.redraw(self.result, diagram);
        self.script.finish(title, conclusion)
    }
}

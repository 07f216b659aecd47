//! Kleene's tables R(i,j,k), raw and simplified.

use super::prepare::{Need, prepare};
use super::script::{Script, at_most, listed};
use super::{Conclusion, Explanation, Question};
use crate::algorithms::Side;
use crate::automaton::{Alphabet, Result, StateId};
use crate::procedures::kleene::{Entry, Kleene};
use crate::regex::{KleeneTable, Syntax, Term, Terms};

const MAX_STATES: usize = 10;
const MAX_EXPRESSION: usize = 2_000;

pub fn printed(terms: &Terms, term: Term, alphabet: &Alphabet) -> Result<String> {
    at_most(terms.size(term), MAX_EXPRESSION, "symbols and operators in an expression")?;
    terms.print(term, alphabet, Syntax::Textbook)
}

pub(super) fn explain(question: &Question) -> Result<Explanation> {
    let (operand, mut script) = (&question.operands[0], Script::default());
    let prepared = prepare(&mut script, question, Side::First, Need::SmallAutomaton, MAX_STATES)?;
    let (machine, figure) = (&*prepared.machine, prepared.figure);
    let (nfa, mut kleene) = (&machine.nfa, Kleene::new(machine.nfa.clone(), question.budget.clone()));
    let print = |table: &KleeneTable, term| printed(&table.terms, term, nfa.alphabet());
    let entry_name = |from: StateId, to: StateId, round: usize| format!("R({},{},{round})", from.index(), to.index());

    let is_numbered = nfa.states().all(|state| *machine.name(state) == state.index().to_string());
    let numbering = listed(nfa.states().map(|state| format!("{} for {}", state.index(), machine.name(state))));
    let numbering = if is_numbered { String::new() } else { format!(" States are numbered: {numbering}.") };
    script.say(format!("R(i,j,k) stands for the words that lead from state i to state j and pass only through states below k on the way.{numbering}"), Vec::new());
    script.start_table("k = 0", ["entry", "value"]);
    for (from, to) in nfa.states().flat_map(|from| nfa.states().map(move |to| (from, to))) {
        let row = [entry_name(from, to, 0), print(&kleene.table, kleene.table.entry(from, to))?];
        script.add_row(row.map(|text| script.cell(text, figure.path(&[from, to]))));
    }
    script.say(
        "For k = 0 no state may be passed, so R(i,j,0) is the symbols on the arrow from i to j, with ε when i = j.",
        Vec::new(),
    );

    for through in nfa.states() {
        let (k, round) = (through.index(), through.index() + 1);
        kleene.play_round()?;
        let table = &kleene.table;
        script.start_table(format!("k = {round}"), ["entry", "raw", "simplified"]);
        for from in nfa.states() {
            for &Entry { to, raw, .. } in kleene.row(from) {
                let row = [entry_name(from, to, round), print(table, raw)?, print(table, table.entry(from, to))?];
                script.add_row(row.map(|text| script.cell(text, figure.states(&[from, through, to]))));
            }
            let i = from.index();
            let sentence = format!(
                "Paths from {i} may now pass through {k}: R({i},j,{round}) = R({i},j,{k}) + R({i},{k},{k}) R({k},{k},{k})* R({k},j,{k})."
            );
            script.say(sentence, figure.states(&[from, through]));
        }
    }
    let ends: Vec<(StateId, StateId)> =
        nfa.initial_states().iter().flat_map(|&from| nfa.final_states().map(move |to| (from, to))).collect();
    let language = kleene.table.language(nfa);
    let expression = print(&kleene.table, language)?;
    let sum = ends.iter().map(|&(from, to)| entry_name(from, to, nfa.state_count())).collect::<Vec<_>>().join(" + ");
    let sentence = if ends.is_empty() {
        "There is no initial or no final state, so the language is ∅.".to_owned()
    } else {
        format!("The language is the sum over the final states: {sum} = {expression}.")
    };
    script.say(sentence, ends.iter().flat_map(|&(from, to)| figure.states(&[from, to])).collect());
    Ok(script.finish(format!("Kleene's tables for {}", operand.title), Conclusion::Expression(expression)))
}

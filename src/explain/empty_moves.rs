//! Removing empty moves, state by state.

use super::prepare::{Need, prepare};
use super::script::{Script, listed, marked, names};
use super::{Conclusion, Explanation, Question, Spot};
use crate::algorithms::Side;
use crate::automaton::{Result, StateId};
use crate::diagram::Machine;
use crate::procedures::Procedure;
use crate::procedures::empty_moves::EmptyMoveRemoval;
use crate::procedures::sets::arrows_on;

const MAX_STATES: usize = 60;

pub(super) fn explain(question: &Question) -> Result<Explanation> {
    let mut script = Script::default();
    let prepared = prepare(&mut script, question, Side::First, Need::AnyAutomaton, MAX_STATES)?;
    let (machine, source, nfa) = (&*prepared.machine, prepared.figure, &prepared.machine.nfa);
    let removal = EmptyMoveRemoval::new(nfa.clone()).finished()?;
    let built = Machine { nfa: removal.automaton(), names: machine.names.clone() };
    let result = script.figure("Without empty moves", built.diagram(), prepared.is_drawn.then_some(Side::First));

    script.start_table(
        "The closures and the new moves",
        ["state", "ε-closure"].into_iter().chain(nfa.alphabet().names()),
    );
    let introduction = if nfa.has_empty_moves() {
        "The states stay. Each gets the arrows that leave its ε-closure: the states that empty moves alone lead to, itself included. It is final if its closure holds a final state, which the new figure shows already."
    } else {
        "There is no empty move, so each ε-closure is the state alone and nothing will change."
    };
    script.say(introduction, Vec::new());
    for state in nfa.states() {
        let (row, name) = (removal.row(state), machine.name(state));
        let closure = row.closure.clone().unwrap_or_default();
        let (set, lit) = (machine.names.of_set(&closure), source.closure(nfa, &closure));
        let head = marked(&name, nfa.is_initial(state), built.nfa.is_final(state));
        script.add_row([
            script.cell(head, vec![source.state(state), result.state(state)]),
            script.cell(&set, lit.clone()),
        ]);
        let finals: Vec<StateId> = closure.iter().copied().filter(|&member| nfa.is_final(member)).collect();
        let finality = match finals[..] {
            [first, ..] if !nfa.is_final(state) => {
                format!(" It holds the final state {}, so {name} becomes final.", machine.name(first))
            }
            _ => String::new(),
        };
        script.say(format!("The ε-closure of {name} is {set}.{finality}"), [lit, vec![result.state(state)]].concat());

        let (mut clauses, mut lit) = (Vec::new(), vec![result.state(state)]);
        for (symbol, targets) in nfa.alphabet().symbols().zip(row.targets.iter().flatten()) {
            let new: Vec<Spot> = targets.iter().map(|&target| result.arrow(state, target)).collect();
            for &arrow in &new {
                script.reveal(arrow);
            }
            let spots: Vec<Spot> =
                arrows_on(nfa, &closure, symbol).map(|(from, to)| source.arrow(from, to)).chain(new).collect();
            script.set_move(machine, state, symbol, script.cell(machine.names.of_set(targets), spots.clone()));
            lit.extend(spots);
            clauses.extend(
                (!targets.is_empty())
                    .then(|| format!("on {} to {}", nfa.alphabet().name(symbol), names(machine, targets))),
            );
        }
        let sentence = if clauses.is_empty() {
            format!("No arrow that reads a symbol leaves {set}, so {name} gets none.")
        } else {
            format!("The arrows that leave {set} become those of {name}: {}.", listed(clauses))
        };
        script.say(sentence, lit);
    }
    let finals: Vec<StateId> = built.nfa.final_states().collect();
    script.say("No empty move is needed now, and the language is the same.", result.states(&finals));
    let title = format!("Removing the empty moves of {}", question.operands[0].title);
    Ok(script.finish(title, Conclusion::Nondeterministic(built.nfa)))
}

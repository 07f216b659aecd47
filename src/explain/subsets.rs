//! The subset construction, row by row.

use std::collections::BTreeSet;

use super::prepare::{Need, prepare};
use super::script::{Script, at_most, listed, marked};
use super::{Conclusion, Explanation, Question};
use crate::algorithms::Side;
use crate::automaton::{Dfa, Nfa, NfaBuilder, Result, StateId, counted};
use crate::diagram::{Diagram, Machine};

const MAX_STATES: usize = 200;
const MAX_SUBSETS: usize = 256;

fn closure(nfa: &Nfa, states: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
    let mut pending: Vec<StateId> = states.into_iter().collect();
    let mut closed = BTreeSet::new();
    while let Some(state) = pending.pop() {
        if closed.insert(state) {
            pending.extend(nfa.empty_moves(state).iter().map(|step| step.target));
        }
    }
    closed.into_iter().collect()
}

pub(super) fn explain(question: &Question) -> Result<Explanation> {
    let (operand, mut script) = (&question.operands[0], Script::default());
    let prepared = prepare(&mut script, operand, Side::First, Need::AnyAutomaton, MAX_STATES, question.budget)?;
    let (nfa, source) = (&prepared.machine.nfa, prepared.figure);
    let result = script.figure("The DFA", Diagram::default(), None);
    let name = |subset: &[StateId]| prepared.machine.names.of_set(subset);
    let is_final = |subset: &[StateId]| subset.iter().any(|&state| nfa.is_final(state));
    let lit = |subset: &[StateId], id: StateId| [source.states(subset), vec![result.state(id)]].concat();
    let add_row = |script: &mut Script, subset: &[StateId], id: StateId| {
        script.reveal(result.state(id));
        script.add_row([script.cell(marked(&name(subset), id.index() == 0, is_final(subset)), lit(subset, id))]);
    };

    let mut builder = NfaBuilder::new(nfa.alphabet().clone());
    let mut subsets = vec![closure(nfa, nfa.initial_states().iter().copied())];
    builder.set_initial(StateId::new(0));
    script.start_table("The subsets", ["subset"].into_iter().chain(nfa.alphabet().names()));
    add_row(&mut script, &subsets[0], StateId::new(0));
    let closing = if nfa.has_empty_moves() {
        " and all that empty moves reach from there. Every later set is closed in the same way"
    } else {
        ""
    };
    script.say(
        format!("The DFA starts in {}, the set of the initial states{closing}.", name(&subsets[0])),
        lit(&subsets[0], StateId::new(0)),
    );

    let mut row = StateId::new(0);
    while let Some(subset) = subsets.get(row.index()).cloned() {
        let (mut clauses, mut spots) = (Vec::new(), lit(&subset, row));
        for symbol in nfa.alphabet().symbols() {
            let moves: Vec<_> = subset
                .iter()
                .flat_map(|&from| nfa.moves_on(from, symbol).iter().map(move |step| (from, step.target)))
                .collect();
            let target = closure(nfa, moves.iter().map(|&(_, to)| to));
            let known = subsets.iter().position(|other| *other == target);
            let id = StateId::new(known.unwrap_or(subsets.len()));
            if known.is_none() {
                at_most(subsets.len() + 1, MAX_SUBSETS, "subsets")?;
                add_row(&mut script, &target, id);
                subsets.push(target.clone());
            }
            builder.add_move(row, Some(symbol), id);
            script.reveal(result.arrow(row, id));
            let arrows: Vec<_> =
                moves.iter().map(|&(from, to)| source.arrow(from, to)).chain([result.arrow(row, id)]).collect();
            script.set_cell(
                row.index(),
                1 + symbol.index(),
                script.cell(name(&target), [lit(&target, id), arrows.clone()].concat()),
            );
            spots.extend(arrows);
            clauses.push(format!(
                "{} leads to {}{}",
                nfa.alphabet().name(symbol),
                name(&target),
                if known.is_none() { " (new)" } else { "" }
            ));
        }
        if is_final(&subset) {
            builder.set_final(row);
        }
        if !clauses.is_empty() {
            script.say(format!("From {}, {}.", name(&subset), listed(clauses)), spots);
        }
        row = row.shifted(1);
    }
    let dfa = Dfa::new_unchecked(builder.build());
    let summary = format!(
        "Every row is filled, so the DFA has {}. A subset is final when it holds a final state.",
        counted(subsets.len(), "state")
    );
    script.say(summary, result.states(&dfa.final_states().collect::<Vec<_>>()));
    script.redraw(result, Machine::named(dfa.clone(), |state| name(&subsets[state.index()])).diagram());
    Ok(script.finish(format!("The subset construction on {}", operand.title), Conclusion::Automaton(dfa)))
}

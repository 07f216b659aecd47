//! Minimization by Moore's partitions ∼₀, ∼₁, …

use super::minimal::conclude;
use super::prepare::{Need, prepare};
use super::script::{Script, listed, tints};
use super::{Explanation, Question};
use crate::algorithms::Side;
use crate::automaton::{Result, StateId};
use crate::diagram::subscript;

const MAX_STATES: usize = 60;

/// The states grouped by a value, in the order of their first members.
fn grouped<Value: PartialEq>(
    states: impl Iterator<Item = StateId>,
    value: impl Fn(StateId) -> Value,
) -> Vec<Vec<StateId>> {
    let mut blocks: Vec<(Value, Vec<StateId>)> = Vec::new();
    for state in states {
        let own = value(state);
        match blocks.iter_mut().find(|(known, _)| *known == own) {
            Some((_, block)) => block.push(state),
            None => blocks.push((own, vec![state])),
        }
    }
    blocks.into_iter().map(|(_, block)| block).collect()
}

pub(super) fn explain(question: &Question) -> Result<Explanation> {
    let (operand, mut script) = (&question.operands[0], Script::default());
    let prepared = prepare(&mut script, question, Side::First, Need::CompleteDfaToMinimize, MAX_STATES)?;
    let (machine, figure) = (&*prepared.machine, prepared.figure);
    let (dfa, name) = (&machine.nfa, |block: &Vec<StateId>| machine.names.of_set(block));
    let mut blocks = grouped(dfa.states(), |state| dfa.is_final(state));
    let mut sentence = "Two states are in one block in round k when no word of up to k symbols tells them apart. So ∼₀ separates the final states from the others.".to_owned();
    let (mut lit, mut is_stable) = (Vec::new(), false);
    script.start_table("The partitions", ["partition", "blocks"]);
    for round in 0.. {
        let partition = blocks.iter().map(name).collect::<Vec<_>>().join(" ");
        script
            .add_row([script.cell(format!("∼{}", subscript(round)), Vec::new()), script.cell(partition, lit.clone())]);
        script.say(&sentence, lit).marks.insert(figure, tints(&blocks));
        if is_stable {
            break;
        }
        let block_of = |state: StateId| blocks.iter().position(|block| block.contains(&state)).unwrap_or(0);
        let finer = grouped(dfa.states(), |state| {
            (block_of(state), dfa.moves(state).iter().map(|step| block_of(step.target)).collect::<Vec<_>>())
        });
        let mut splits = Vec::new();
        lit = Vec::new();
        for block in blocks.iter().filter(|block| !finer.contains(block)) {
            let parts: Vec<&Vec<StateId>> = finer.iter().filter(|part| block.contains(&part[0])).collect();
            let (p, q) = (parts[0][0], parts[1][0]);
            let after = |state, symbol| &blocks[block_of(dfa.successor(state, symbol))];
            let reason = dfa.alphabet().symbols().find(|&symbol| after(p, symbol) != after(q, symbol)).map(|symbol| {
                let [into_p, into_q] = [p, q].map(|state| name(after(state, symbol)));
                format!(
                    ": on {}, {} goes into {into_p} but {} into {into_q}",
                    dfa.alphabet().name(symbol),
                    machine.name(p),
                    machine.name(q)
                )
            });
            splits.push(format!(
                "{} splits into {}{}.",
                name(block),
                listed(parts.into_iter().map(name)),
                reason.unwrap_or_default()
            ));
            lit.extend(figure.states(block));
        }
        is_stable = splits.is_empty();
        let [now, next] = [round, round + 1].map(subscript);
        sentence = if is_stable {
            format!("∼{next} splits nothing and agrees with ∼{now}, so longer words split nothing either.")
        } else {
            format!("In ∼{next}, {}", splits.join(" "))
        };
        blocks = finer;
    }
    let classes = conclude(&mut script, &prepared, &blocks, question)?;
    Ok(script.finish(format!("Minimizing {} by refinement", operand.title), classes))
}

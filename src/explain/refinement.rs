//! Minimization by Moore's partitions ∼₀, ∼₁, …

use super::minimal::conclude;
use super::prepare::{Need, prepare};
use super::script::{Script, listed, tints};
use super::{Explanation, Question, Spot};
use crate::algorithms::Side;
use crate::automaton::Result;
use crate::diagram::subscript;
use crate::procedures::Procedure;
use crate::procedures::refinement::Refinement;
use crate::procedures::sets::States;

const MAX_STATES: usize = 60;

pub(super) fn explain(question: &Question) -> Result<Explanation> {
    let (operand, mut script) = (&question.operands[0], Script::default());
    let prepared = prepare(&mut script, question, Side::First, Need::CompleteDfaToMinimize, MAX_STATES)?;
    let (machine, figure) = (&*prepared.machine, prepared.figure);
    let (dfa, name) = (&machine.nfa, |block: &States| machine.names.of_set(block));
    let refinement = Refinement::new(dfa.clone()).finished()?;
    script.start_table("The partitions", ["partition", "blocks"]);
    for (number, round) in refinement.rounds().iter().enumerate() {
        let splits = round.blocks.iter().zip(round.parts.iter().flatten());
        let splits: Vec<_> = splits.filter(|(_, parts)| number > 0 && parts.len() > 1).collect();
        let said = |&(block, parts): &(&States, &Vec<States>)| {
            let states = [parts[0][0], parts[1][0]];
            let reason = round.separator(dfa, states).map(|symbol| {
                let [into_p, into_q] = states.map(|state| name(round.block_of(dfa.successor(state, symbol))));
                let [p, q] = states.map(|state| machine.name(state));
                format!(": on {}, {p} goes into {into_p} but {q} into {into_q}", dfa.alphabet().name(symbol))
            });
            format!("{} splits into {}{}.", name(block), listed(parts.iter().map(name)), reason.unwrap_or_default())
        };
        let own = subscript(number);
        let sentence = match number {
            0 => "Two states are in one block in round k when no word of up to k symbols tells them apart. So ∼₀ separates the final states from the others.".to_owned(),
            _ if splits.is_empty() => format!("∼{own} splits nothing and agrees with ∼{}, so longer words split nothing either.", subscript(number - 1)),
            _ => format!("In ∼{own}, {}", splits.iter().map(said).collect::<Vec<_>>().join(" ")),
        };
        let lit: Vec<Spot> = splits.iter().flat_map(|(block, _)| figure.states(block)).collect();
        let blocks = round.partition().unwrap_or_default();
        let partition = blocks.iter().map(name).collect::<Vec<_>>().join(" ");
        script.add_row([script.cell(format!("∼{own}"), Vec::new()), script.cell(partition, lit.clone())]);
        script.say(sentence, lit).marks.insert(figure, tints(&blocks));
    }
    let classes = conclude(&mut script, &prepared, &refinement.current().blocks, question)?;
    Ok(script.finish(format!("Minimizing {} by refinement", operand.title), classes))
}

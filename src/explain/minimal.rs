//! The last steps of either way to minimize: the blocks, and the minimal DFA that they make.

use super::prepare::Prepared;
use super::script::{Script, listed, names, singular_or_plural, tints};
use super::{Conclusion, Question};
use crate::algorithms::{Origin, complete_minimal, reachable_states};
use crate::automaton::{Result, StateId, counted};
use crate::diagram::{Class, Dropped, Machine, Mark, Marks};

pub(super) fn conclude(
    script: &mut Script,
    prepared: &Prepared,
    blocks: &[Vec<StateId>],
    question: &Question,
) -> Result<Conclusion> {
    let (machine, source, dfa) = (&*prepared.machine, prepared.figure, &prepared.machine.nfa);
    let all = blocks.iter().map(|block| machine.names.of_set(block)).collect::<Vec<_>>().join(" ");
    script.say(format!("Equivalent states form the blocks {all}."), Vec::new()).marks.insert(source, tints(blocks));

    let reachable = reachable_states(dfa);
    let missed: Vec<StateId> = dfa.states().filter(|state| !reachable[state.index()]).collect();
    let mut marks = tints(blocks);
    marks.extend(missed.iter().map(|&state| (state.into(), Mark::Dropped(Dropped::Unreachable))));
    if !missed.is_empty() {
        let changes = blocks.iter().filter_map(|block| {
            let kept: Vec<StateId> = block.iter().copied().filter(|state| reachable[state.index()]).collect();
            let fate =
                if kept.is_empty() { "goes".to_owned() } else { format!("shrinks to {}", machine.names.of_set(&kept)) };
            (kept != *block).then(|| format!("{} {fate}", machine.names.of_set(block)))
        });
        let verb = singular_or_plural(&missed, "is", "are");
        let sentence = format!(
            "{} {verb} unreachable and {verb} dropped, so the block {}.",
            names(machine, &missed),
            listed(changes)
        );
        script.say(sentence, Vec::new()).marks.insert(source, marks.clone());
    }

    // Minimize gives the states in this order, and names them in the same way.
    let minimal = complete_minimal(dfa, question.budget)?;
    let origin = Origin::by_words(dfa, &minimal, question.budget)?;
    let name = |state| {
        let members: Vec<StateId> =
            origin.of(state).iter().copied().filter(|&member| Some(member) != prepared.added_trap).collect();
        if let [only] = members[..] { machine.name(only).to_string() } else { machine.names.of_set(&members) }
    };
    let named = Machine::of_result(minimal.clone(), minimal.states().map(name).collect(), &[machine], question.names);
    let figure = script.later_figure("The minimal DFA", named.diagram());
    let lit = |state| [source.states(origin.of(state)), vec![figure.state(state)]].concat();
    script.start_transition_table("The minimal DFA", &named, "block", &[]);
    let mut result_marks = Marks::new();
    for state in minimal.states() {
        script.reveal(figure.state(state));
        let targets = minimal.moves(state).iter().map(|step| script.cell(named.name(step.target), lit(step.target)));
        script.add_row(script.row_head(&named, state, &lit(state)).into_iter().chain(targets).collect::<Vec<_>>());
        let block = blocks.iter().position(|block| block.contains(&origin.of(state)[0]));
        result_marks.extend(block.map(|block| (state.into(), Mark::Class(Class(block)))));
    }
    let kept = blocks.iter().filter(|block| block.iter().any(|state| reachable[state.index()])).count();
    let sentence = format!("Each block becomes one state, so the minimal DFA has {}.", counted(kept, "state"));
    script.say(sentence, Vec::new()).marks.extend([(source, marks), (figure, result_marks)]);
    Ok(Conclusion::Classes(kept))
}

//! Looking for one changed arrow, final mark or start that would make a wrong automaton right.

use super::mistakes::{Wrongly, missing_move, wrong_words};
use super::{AnswerKind, Task};
use crate::algorithms::Runner;
use crate::automaton::{Budget, Move, Nfa, Result, StateId, Transition, Word};
use crate::diagram::{Machine, Text};

/// The search is left out where it would have to build more transitions than this.
const MOST_WORK: usize = 400_000;
/// Changes that pass the known words get the whole check, up to this many.
const MOST_CHECKS: usize = 50;

#[derive(Clone, Debug, PartialEq)]
pub struct Repair {
    pub state: StateId,
    pub name: Text,
    pub part: Part,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    FinalMark,
    Start,
    Arrow,
}

impl Repair {
    /// It says where to look, and not what to do there.
    pub fn clause(&self) -> String {
        match self.part {
            Part::FinalMark => format!("one change would make it right: think about whether {} is final", self.name),
            Part::Start => format!("one change would make it right: think about whether {} is initial", self.name),
            Part::Arrow => format!("one change would make it right: look at the arrows that leave {}", self.name),
        }
    }
}

/// Every automaton that is one change away. An arrow may be added, removed, led elsewhere or relabelled,
/// as far as `is_promising` says so of its state, its old move and its new one.
fn neighbours(
    nfa: &Nfa,
    is_promising: impl Fn(StateId, Option<Move>, Option<Move>) -> bool,
) -> impl Iterator<Item = (StateId, Part, Nfa)> {
    let marks = nfa.states().map(|state| {
        let finals = nfa.states().map(|other| nfa.is_final(other) != (other == state)).collect();
        (state, Part::FinalMark, nfa.clone().with_finals(finals))
    });
    let starts = nfa.states().flat_map(move |state| {
        let toggled = nfa.states().filter(|&other| nfa.is_initial(other) != (other == state)).collect();
        let moved = (nfa.initial_states().len() == 1).then(|| vec![state]);
        moved.into_iter().chain([toggled]).map(move |initial| (state, Part::Start, nfa.clone().with_initial(initial)))
    });
    let inputs = move || nfa.alphabet().symbols().map(Some).chain([None]);
    let changed = nfa.transitions().flat_map(move |(from, step)| {
        let elsewhere = nfa.states().map(move |target| Move::new(step.symbol(), target));
        let relabelled = inputs().map(move |input| Move::new(input, step.target));
        elsewhere.chain(relabelled).map(Some).chain([None]).map(move |new| (from, Some(step), new))
    });
    let added = nfa.states().flat_map(move |from| {
        inputs().flat_map(move |input| nfa.states().map(move |to| (from, None, Some(Move::new(input, to)))))
    });
    let arrows =
        changed.chain(added).filter(move |&(from, old, new)| is_promising(from, old, new)).map(|(from, old, new)| {
            let kept = nfa.transitions().filter(|&(state, step)| (state, Some(step)) != (from, old));
            let transitions: Vec<Transition> = kept.chain(new.map(|step| (from, step))).collect();
            (
                from,
                Part::Arrow,
                Nfa::from_transitions(
                    nfa.alphabet().clone(),
                    &transitions,
                    nfa.initial_states().to_vec(),
                    nfa.finals().to_vec(),
                ),
            )
        });
    marks.chain(starts).chain(arrows)
}

/// `wrong` holds words that the automaton gets wrong now.
pub fn find(task: &Task, machine: &Machine, wrong: &[(Word, Wrongly)], budget: &Budget) -> Result<Option<Repair>> {
    let (nfa, kind) = (&machine.nfa, task.exercise.answer);
    let (states, moves, inputs) = (nfa.state_count(), nfa.move_count(), nfa.alphabet().len() + 1);
    let count =
        moves.saturating_mul(states + inputs).saturating_add(states.saturating_mul(states).saturating_mul(inputs));
    if count.saturating_mul(moves + states) > MOST_WORK {
        return Ok(None);
    }
    let runs: Vec<Vec<StateId>> = wrong.iter().map(|(word, _)| Runner::new(nfa).run(word).active.concat()).collect();
    // An arrow can mend a word only if its run comes by, and a DFA has no room for a second move on a symbol.
    let is_promising = |from: StateId, old: Option<Move>, new: Option<Move>| {
        let has_room = |new: Move| {
            old.is_some_and(|old| old.symbol() == new.symbol()) || nfa.moves_on(from, new.symbol()).is_empty()
        };
        runs.iter().all(|run| run.contains(&from)) && (!kind.is_dfa() || new.is_none_or(has_room))
    };
    let (mut known, mut checks) = (wrong.to_vec(), 0);
    for (state, part, changed) in
        neighbours(nfa, is_promising).filter(|(.., changed)| !kind.is_dfa() || changed.is_deterministic())
    {
        let mut runner = Runner::new(&changed);
        if known.iter().any(|(word, wrongly)| Wrongly::of(runner.accepts(word)) == *wrongly)
            || kind == AnswerKind::CompleteDfa && missing_move(task, &Machine::unnamed(changed.clone())).is_some()
        {
            continue;
        }
        match wrong_words(task, &changed, budget) {
            Ok(words) if words.is_empty() => return Ok(Some(Repair { state, name: machine.name(state), part })),
            Ok(words) if checks < MOST_CHECKS => known.extend(words),
            Err(error) if !error.is_limit() => return Err(error),
            _ => break,
        }
        checks += 1;
    }
    Ok(None)
}

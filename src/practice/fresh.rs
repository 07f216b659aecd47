//! Fresh problems. Random automata are made until one is worth doing.
//!
//! Their arrows join only neighbours on a grid, so each has a drawing without crossings. Which automaton
//! a seed gives therefore does not depend on the layout.

use std::sync::Arc;

use emath::pos2;

use super::dice::Dice;
use super::{Kind, Level, Origin, Problem, Seed};
use crate::algorithms::{self, Runner, SetOperation};
use crate::automaton::{Alphabet, Budget, Nfa, NfaBuilder, Result, StateId, Word, state_ids};
use crate::diagram::geometry::Scene;
use crate::diagram::{Diagram, Machine};
use crate::layout::{self, Hints, Style};
use crate::procedures::Procedure;
use crate::procedures::elimination::StateElimination;
use crate::procedures::sets::Reach;
use crate::procedures::table_filling::TableFilling;

struct Maker<'a> {
    dice: Dice,
    level: Level,
    alphabet: Alphabet,
    budget: &'a Budget,
}

pub fn problem(kind: Kind, level: Level, seed: Seed, budget: &Budget) -> Result<Problem> {
    let mut dice = Dice::new(seed, kind as u32 * 3 + level as u32);
    let alphabet = Alphabet::new(dice.one_of(&[["a", "b"], ["0", "1"]]));
    let operations =
        [SetOperation::Intersection, SetOperation::Union, SetOperation::Difference, SetOperation::SymmetricDifference];
    let (operation, is_accepted) = (dice.one_of(&operations[..level.pick([2, 3, 4])]), dice.below(2) == 0);
    let mut maker = Maker { dice, level, alphabet, budget };
    let mut word = Word::new();
    let automata = loop {
        budget.check_cancelled()?;
        let found = match kind {
            Kind::Run => {
                word = (0..level.pick([4, 5, 6])).map(|_| maker.some_symbol()).collect();
                maker.for_run(&word, is_accepted)
            }
            Kind::RemoveEpsilon => maker.for_empty_moves(),
            Kind::Subsets => maker.for_subsets()?,
            Kind::Product => maker.for_product(operation)?,
            Kind::TableFilling | Kind::Refinement | Kind::SeparateStates => maker.for_minimizing()?,
            Kind::Elimination | Kind::Kleene => maker.for_expression()?,
            Kind::SeparateAutomata | Kind::PumpingAttack | Kind::PumpingDefence | Kind::MyhillNerode => {
                maker.for_separating()?
            }
        };
        if let Some(automata) = found {
            break automata;
        }
    };
    let (has_letters, is_alone) =
        (matches!(kind, Kind::TableFilling | Kind::Refinement | Kind::SeparateStates), automata.len() == 1);
    let given = |(index, nfa): (usize, Nfa)| {
        let (title, letter) = if is_alone { ("M", 'q') } else { [("M₁", 'p'), ("M₂", 'r')][index] };
        let name = |state: StateId| {
            if has_letters {
                char::from(b'A' + state.index() as u8).to_string()
            } else {
                format!("{letter}{}", state.index())
            }
        };
        Ok((title.to_owned(), Arc::new(drawn(&Machine::named(nfa, name), budget)?)))
    };
    let automata = automata.into_iter().enumerate().map(given).collect::<Result<_>>()?;
    Ok(Problem {
        word: maker.alphabet.spell(&word),
        operation,
        ..Problem::new(kind, Origin::Fresh(level, seed), automata)
    })
}

/// The column and row of a state in a grid of two rows.
fn cell(state: StateId) -> (usize, usize) {
    (state.index() / 2, state.index() % 2)
}

/// A state and those beside it, with one diagonal in each square of the grid.
fn neighbours(state: StateId, count: usize) -> Vec<StateId> {
    let is_near = |&other: &StateId| {
        let [(left, left_row), (right, right_row)] = [cell(state.min(other)), cell(state.max(other))];
        left == right || left + 1 == right && (left_row == right_row || left_row == left % 2)
    };
    state_ids(count).filter(is_near).collect()
}

/// The usual layout, or the grid if that has fewer flaws.
fn drawn(machine: &Machine, budget: &Budget) -> Result<Diagram> {
    let mut on_grid = machine.diagram();
    let arranged = layout::arranged(&on_grid, Style::Automatic, &Hints::default(), budget)?;
    for (key, state) in &mut on_grid.states {
        let (column, row) = cell(key.dense_id());
        state.place = Some(pos2(170.0 * column as f32, 160.0 * row as f32));
    }
    let flaws = |diagram| {
        Scene::new(diagram, budget)
            .map(|scene| scene.flaws())
            .map(|flaws| (flaws.overlaps, flaws.crossings + flaws.struck_labels))
    };
    Ok(if flaws(&on_grid)? < flaws(&arranged)? { on_grid } else { arranged })
}

/// Every state lies on some accepting path, and the language is not all words.
fn is_trim(nfa: &Nfa) -> bool {
    algorithms::trim(nfa).automaton.state_count() == nfa.state_count() && nfa.final_states().count() < nfa.state_count()
}

type Found = Option<Vec<Nfa>>;

impl Maker<'_> {
    fn some_symbol(&mut self) -> crate::Symbol {
        self.dice.one_of(&self.alphabet.symbols().collect::<Vec<_>>())
    }

    /// Each state has one of `fans` arrows for each symbol.
    fn automaton(&mut self, count: usize, fans: &[usize], empty_moves: usize) -> Nfa {
        let mut builder = NfaBuilder::new(self.alphabet.clone());
        let states: Vec<StateId> = (0..count).map(|_| builder.add_state()).collect();
        builder.set_initial(states[0]);
        for &state in &states {
            if self.dice.below(3) == 0 {
                builder.set_final(state);
            }
            for symbol in self.alphabet.symbols() {
                for _ in 0..self.dice.one_of(fans) {
                    builder.add_move(state, Some(symbol), self.dice.one_of(&neighbours(state, count)));
                }
            }
        }
        let mut ends: Vec<(StateId, StateId)> = Vec::new();
        while ends.len() < empty_moves {
            let from = self.dice.one_of(&states);
            let to = self.dice.one_of(&neighbours(from, count));
            if from != to && !ends.contains(&(from, to)) && !ends.contains(&(to, from)) {
                ends.push((from, to));
                builder.add_move(from, None, to);
            }
        }
        builder.build()
    }

    fn nfa(&mut self, counts: [usize; 3], empty_moves: [usize; 3]) -> Option<Nfa> {
        let nfa = self.automaton(self.level.pick(counts), &[0, 0, 1, 1, 1, 2], self.level.pick(empty_moves));
        Some(nfa).filter(|nfa| is_trim(nfa) && !nfa.is_deterministic())
    }

    fn minimal_dfa(&mut self, counts: [usize; 3]) -> Result<Option<Nfa>> {
        let dfa = self.automaton(self.level.pick(counts), &[1], 0);
        Ok((algorithms::complete_minimal(&dfa, self.budget)?.state_count() == dfa.state_count()).then_some(dfa))
    }

    /// The run lives to the end, and passes through four different sets or more.
    fn for_run(&mut self, word: &Word, is_accepted: bool) -> Found {
        let nfa = self.nfa([3, 4, 6], [0, 1, 2])?;
        let run = Runner::new(&nfa).run(word);
        let sets: std::collections::BTreeSet<_> = run.active.iter().collect();
        let is_lively =
            sets.len() >= 4 && sets.iter().all(|set| !set.is_empty()) && sets.iter().any(|set| set.len() > 1);
        (is_lively && run.accepted == is_accepted).then(|| vec![nfa])
    }

    /// Some state becomes final, and beyond the first level some closure takes two empty moves in a row.
    fn for_empty_moves(&mut self) -> Found {
        let nfa = self.nfa([3, 4, 5], [1, 2, 3])?;
        let closure = |state| Reach::ClosureOf(state).states(&nfa);
        let becomes_final =
            nfa.states().any(|state| !nfa.is_final(state) && closure(state).iter().any(|&other| nfa.is_final(other)));
        let has_chain = nfa.states().any(|state| closure(state).len() > 1 + nfa.empty_moves(state).len());
        (becomes_final && (has_chain || self.level == Level::Easy)).then(|| vec![nfa])
    }

    fn for_subsets(&mut self) -> Result<Found> {
        let Some(nfa) = self.nfa([3, 4, 5], [0, 1, 2]) else { return Ok(None) };
        let rows = algorithms::complete_subsets(&nfa, self.budget)?.state_count();
        Ok(self.level.pick([4..=5, 6..=7, 8..=10]).contains(&rows).then(|| vec![nfa]))
    }

    fn for_product(&mut self, operation: SetOperation) -> Result<Found> {
        let (Some(first), Some(second)) = (self.minimal_dfa([2, 2, 3])?, self.minimal_dfa([2, 3, 3])?) else {
            return Ok(None);
        };
        let product = algorithms::product(&first, &second, operation, self.budget)?;
        let has_both = (1..product.state_count()).contains(&product.final_states().count());
        Ok((has_both && self.level.pick([4..=4, 5..=6, 7..=9]).contains(&product.state_count()))
            .then(|| vec![first, second]))
    }

    /// Something merges that is not just two traps, and after ∼₀ at least two rounds split a block.
    fn for_minimizing(&mut self) -> Result<Found> {
        let dfa = self.automaton(self.level.pick([5, 6, 8]), &[1], 0);
        let dead = algorithms::live_states(&dfa).iter().filter(|&&is_live| !is_live).count();
        if algorithms::reachable_states(&dfa).contains(&false) || dead > 1 {
            return Ok(None);
        }
        let table = TableFilling::new(dfa.clone()).finished()?;
        let (merged, rounds) =
            (dfa.state_count() - table.blocks().len(), table.marks().map(|(_, word)| word.len()).max());
        Ok((merged >= self.level.pick([1, 2, 2]) && rounds >= Some(self.level.pick([2, 2, 3]))).then(|| vec![dfa]))
    }

    /// There is a loop and a longer cycle, and the expression stays short enough to type.
    fn for_expression(&mut self) -> Result<Found> {
        let nfa = self.automaton(self.level.pick([2, 3, 4]), &[0, 1, 1, 1], 0);
        let has_loop = nfa.transitions().any(|(from, step)| step.target == from);
        if !is_trim(&nfa)
            || !has_loop
            || !nfa.transitions().any(|(from, step)| step.target.index() == 0 && from.index() > 0)
        {
            return Ok(None);
        }
        let eliminated = StateElimination::new(&nfa, self.budget.clone()).finished()?;
        let size = eliminated.graph.terms.size(eliminated.language());
        Ok(self.level.pick([5..=10, 11..=18, 19..=28]).contains(&size).then(|| vec![nfa]))
    }

    /// No short word tells the two apart. Two random DFAs seldom agree for long, so at the last level they differ in one arrow.
    fn for_separating(&mut self) -> Result<Found> {
        let Some(first) = self.minimal_dfa([3, 3, 6])? else { return Ok(None) };
        let second = if self.level == Level::Hard {
            Some(self.with_one_arrow_moved(&first))
        } else {
            self.minimal_dfa([3, 4, 4])?
        };
        let Some(second) = second else { return Ok(None) };
        let length = algorithms::distinguish(&first, &second, self.budget)?.map(|witness| witness.word.len());
        Ok((length >= Some(self.level.pick([2, 3, 5]))).then(|| vec![first, second]))
    }

    fn with_one_arrow_moved(&mut self, dfa: &Nfa) -> Nfa {
        let (mut transitions, index) = (dfa.transitions().collect::<Vec<_>>(), self.dice.below(dfa.move_count()));
        let (from, step) = &mut transitions[index];
        step.target = self.dice.one_of(&neighbours(*from, dfa.state_count()));
        Nfa::from_transitions(self.alphabet.clone(), &transitions, dfa.initial_states().to_vec(), dfa.finals().to_vec())
    }
}

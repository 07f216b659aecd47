//! From an expression to an automaton: Thompson's construction and Glushkov's.

use super::program::{ClassId, Op, Regex};
use crate::algorithms::normalize;
use crate::automaton::{Budget, Nfa, NfaBuilder, Result, StateId};

/// A part of Thompson's automaton. No move enters its start or leaves its end.
#[derive(Clone, Copy, Default)]
struct Fragment {
    start: StateId,
    end: StateId,
}

/// What Glushkov's construction knows of a subexpression.
#[derive(Default)]
struct Positions {
    is_nullable: bool,
    first: Vec<StateId>,
    last: Vec<StateId>,
}

impl Regex {
    /// Thompson's ε-NFA, with one initial and one final state. Its size is linear.
    pub fn thompson(&self, budget: &Budget) -> Result<Nfa> {
        let classes = self.class_symbols(budget)?;
        let mut builder = NfaBuilder::new(self.alphabet.clone());
        let mut stack: Vec<Fragment> = Vec::new();
        for op in self.expanded(budget)? {
            let mut pop = || stack.pop().unwrap_or_default();
            if op == Op::Concat {
                let (right, left) = (pop(), pop());
                builder.add_move(left.end, None, right.start);
                stack.push(Fragment { start: left.start, end: right.end });
                continue;
            }
            let (start, end) = (builder.add_state(), builder.add_state());
            let inner = match op {
                Op::Union => vec![pop(), pop()],
                Op::Star | Op::Plus | Op::Optional => vec![pop()],
                _ => Vec::new(),
            };
            for part in inner {
                builder.add_move(start, None, part.start);
                builder.add_move(part.end, None, end);
                if matches!(op, Op::Star | Op::Plus) {
                    builder.add_move(part.end, None, part.start);
                }
            }
            match op {
                Op::EmptyWord | Op::Star | Op::Optional => builder.add_move(start, None, end),
                Op::Class(class) => {
                    for &symbol in &classes[class.0 as usize] {
                        builder.add_move(start, Some(symbol), end);
                    }
                }
                _ => {}
            }
            budget.check_states(end.index() + 1)?;
            budget.check_entries(builder.move_count() * 2)?;
            stack.push(Fragment { start, end });
        }
        let whole = stack.pop().unwrap_or_default();
        builder.set_initial(whole.start);
        builder.set_final(whole.end);
        Ok(normalize(&builder.build()).automaton)
    }

    /// The position automaton: an initial state and one for each symbol in the expression, with no
    /// empty moves.
    pub fn position_automaton(&self, budget: &Budget) -> Result<Nfa> {
        let classes = self.class_symbols(budget)?;
        let mut builder = NfaBuilder::new(self.alphabet.clone());
        let initial = builder.add_state();
        builder.set_initial(initial);
        let mut class_at = vec![ClassId(0)];
        let follow = |builder: &mut NfaBuilder, class_at: &[ClassId], from: &[StateId], to: &[StateId]| -> Result<()> {
            for &to in to {
                let symbols = &classes[class_at[to.index()].0 as usize];
                budget.check_entries((builder.move_count() + from.len() * symbols.len()) * 2)?;
                for &from in from {
                    for &symbol in symbols {
                        builder.add_move(from, Some(symbol), to);
                    }
                }
            }
            Ok(())
        };
        let mut stack: Vec<Positions> = Vec::new();
        for op in self.expanded(budget)? {
            let mut pop = || stack.pop().unwrap_or_default();
            let positions = match op {
                Op::Nothing | Op::Repeat { .. } => Positions::default(),
                Op::EmptyWord => Positions { is_nullable: true, ..Positions::default() },
                Op::Class(class) => {
                    let state = builder.add_state();
                    budget.check_states(state.index() + 1)?;
                    class_at.push(class);
                    Positions { is_nullable: false, first: vec![state], last: vec![state] }
                }
                Op::Union => {
                    let (right, left) = (pop(), pop());
                    Positions {
                        is_nullable: left.is_nullable || right.is_nullable,
                        first: joined(left.first, right.first),
                        last: joined(left.last, right.last),
                    }
                }
                Op::Concat => {
                    let (right, left) = (pop(), pop());
                    follow(&mut builder, &class_at, &left.last, &right.first)?;
                    Positions {
                        is_nullable: left.is_nullable && right.is_nullable,
                        first: if left.is_nullable { joined(left.first, right.first) } else { left.first },
                        last: if right.is_nullable { joined(left.last, right.last) } else { right.last },
                    }
                }
                Op::Star | Op::Plus | Op::Optional => {
                    let inner = pop();
                    if op != Op::Optional {
                        follow(&mut builder, &class_at, &inner.last, &inner.first)?;
                    }
                    Positions { is_nullable: inner.is_nullable || op != Op::Plus, ..inner }
                }
            };
            stack.push(positions);
        }
        let whole = stack.pop().unwrap_or_default();
        follow(&mut builder, &class_at, &[initial], &whole.first)?;
        for state in whole.last.into_iter().chain(whole.is_nullable.then_some(initial)) {
            builder.set_final(state);
        }
        Ok(builder.build())
    }
}

/// Copies only the shorter list.
fn joined(a: Vec<StateId>, b: Vec<StateId>) -> Vec<StateId> {
    let (mut longer, shorter) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    longer.extend(shorter);
    longer
}

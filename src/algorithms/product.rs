//! Union, intersection and the differences, as one product.

use super::id_table::PairIds;
use super::{complete_subsets, over_one_alphabet};
use crate::automaton::{Budget, Dfa, Move, Nfa, Result, Rows, StateId};

/// Which pairs of a [`product`] are final.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SetOperation {
    /// Either state is final.
    Union,
    /// Both are.
    Intersection,
    /// The first is and the second is not.
    Difference,
    /// Exactly one is.
    SymmetricDifference,
}

impl SetOperation {
    pub(crate) fn holds(self, first: bool, second: bool) -> bool {
        match self {
            Self::Union => first || second,
            Self::Intersection => first && second,
            Self::Difference => first && !second,
            Self::SymmetricDifference => first != second,
        }
    }
}

/// The complete DFA of the reachable pairs, numbered breadth first. Operands are determinized and
/// completed first.
pub fn product(first: &Nfa, second: &Nfa, operation: SetOperation, budget: &Budget) -> Result<Dfa> {
    let (first, second) = over_one_alphabet(first, second);
    let first = complete_subsets(&first, budget)?;
    let second = complete_subsets(&second, budget)?;
    let mut ids = PairIds::new();
    ids.intern((first.initial(), second.initial()));
    let mut moves = Rows::default();
    while let Some(&(p, q)) = ids.pairs.get(moves.len()) {
        let both = first.moves(p).iter().zip(second.moves(q));
        moves.push_row(both.map(|(left, right)| Move::new(left.input, ids.intern((left.target, right.target)).id())));
        budget.check_states(ids.pairs.len())?;
        budget.check_entries(moves.items().len())?;
    }
    let finals = ids.pairs.iter().map(|&(p, q)| operation.holds(first.is_final(p), second.is_final(q))).collect();
    Ok(Dfa::new_unchecked(Nfa::from_rows(first.alphabet().clone(), moves, vec![StateId::new(0)], finals)))
}

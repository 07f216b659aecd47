//! Moore's partitions ∼₀, ∼₁, …, each made by splitting the blocks of the one before.

use super::sets::States;
use super::{Procedure, Refusal};
use crate::automaton::{Nfa, StateId, Symbol};

#[derive(Clone)]
pub struct Refinement {
    /// A complete DFA.
    dfa: Nfa,
    /// Never empty. Round 0 splits the set of all states.
    rounds: Vec<Round>,
}

#[derive(Clone)]
pub struct Round {
    pub blocks: Vec<States>,
    /// What each block has been split into, which may be the block alone.
    pub parts: Vec<Option<Vec<States>>>,
}

/// Splits the block at this index of the current round.
#[derive(Clone, Debug, PartialEq)]
pub struct Split {
    pub block: usize,
    pub parts: Vec<States>,
}

#[derive(Debug)]
pub enum Mistake {
    NotInBlock(StateId),
    /// The state is in no part, or in several.
    NotInOnePart(StateId),
    /// They were left together, although the symbol leads them into different blocks. In round 0 there is
    /// no symbol, and just one of them is final.
    Together([StateId; 2], Option<Symbol>),
    /// They were parted, although nothing parts them in this round.
    Apart([StateId; 2]),
}

impl Round {
    fn new(blocks: Vec<States>) -> Self {
        Self { parts: blocks.iter().map(|block| (block.len() == 1).then(|| vec![block.clone()])).collect(), blocks }
    }

    pub fn block_of(&self, state: StateId) -> &States {
        self.blocks.iter().find(|block| block.contains(&state)).unwrap_or(&self.blocks[0])
    }

    /// The partition that the round gives, once all its blocks have been split.
    pub fn partition(&self) -> Option<Vec<States>> {
        let mut partition = self.parts.iter().cloned().collect::<Option<Vec<_>>>()?.concat();
        partition.sort_unstable();
        Some(partition)
    }

    /// The first symbol that leads two states into different blocks.
    pub fn separator(&self, dfa: &Nfa, states: [StateId; 2]) -> Option<Symbol> {
        dfa.alphabet().symbols().find(|&symbol| {
            let [first, second] = states.map(|state| self.block_of(dfa.successor(state, symbol)));
            first != second
        })
    }
}

impl Refinement {
    pub fn new(dfa: Nfa) -> Self {
        let mut refinement = Self { rounds: vec![Round::new(vec![dfa.states().collect()])], dfa };
        refinement.advance();
        refinement
    }

    pub fn rounds(&self) -> &[Round] {
        &self.rounds
    }

    pub fn current(&self) -> &Round {
        &self.rounds[self.rounds.len() - 1]
    }

    fn advance(&mut self) {
        while let Some(partition) = self.current().partition()
            && (self.rounds.len() == 1 || partition != self.current().blocks)
        {
            self.rounds.push(Round::new(partition));
        }
    }

    /// Why two states of a block part in this round, if they do.
    fn reason(&self, [p, q]: [StateId; 2]) -> Option<Option<Symbol>> {
        match self.rounds.len() {
            1 => (self.dfa.is_final(p) != self.dfa.is_final(q)).then_some(None),
            _ => self.current().separator(&self.dfa, [p, q]).map(Some),
        }
    }

    fn parts_of(&self, block: &States) -> Vec<States> {
        let mut parts: Vec<States> = Vec::new();
        for &state in block {
            match parts.iter_mut().find(|part| self.reason([part[0], state]).is_none()) {
                Some(part) => part.push(state),
                None => parts.push(vec![state]),
            }
        }
        parts
    }

    /// This also judges a block that has been split already.
    pub fn check(&self, split: &Split) -> Result<(), Mistake> {
        let (block, parts) = (&self.current().blocks[split.block], &split.parts);
        let given = parts.concat();
        if let Some(&foreign) = given.iter().find(|state| !block.contains(state)) {
            return Err(Mistake::NotInBlock(foreign));
        }
        if let Some(&state) = block.iter().find(|&state| given.iter().filter(|&other| other == state).count() != 1) {
            return Err(Mistake::NotInOnePart(state));
        }
        for (index, &q) in block.iter().enumerate() {
            for &p in &block[..index] {
                match (parts.iter().any(|part| part.contains(&p) && part.contains(&q)), self.reason([p, q])) {
                    (true, Some(reason)) => return Err(Mistake::Together([p, q], reason)),
                    (false, None) => return Err(Mistake::Apart([p, q])),
                    _ => {}
                }
            }
        }
        Ok(())
    }
}

impl Procedure for Refinement {
    type Move = Split;
    type Mistake = Mistake;

    fn legal_moves(&self) -> impl Iterator<Item = Split> {
        let Round { blocks, parts } = self.current();
        let open = (0..blocks.len()).filter(|&block| parts[block].is_none());
        open.map(|block| Split { block, parts: self.parts_of(&blocks[block]) })
    }

    fn apply(&mut self, split: &Split) -> Result<(), Refusal<Mistake>> {
        let (round, index) = (self.current(), self.rounds.len() - 1);
        if round.parts.get(split.block) != Some(&None) {
            return Err(Refusal::OutOfTurn);
        }
        self.check(split).map_err(Refusal::Mistake)?;
        self.rounds[index].parts[split.block] = Some(self.parts_of(&round.blocks[split.block]));
        self.advance();
        Ok(())
    }
}

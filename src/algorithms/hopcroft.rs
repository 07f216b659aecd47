//! Hopcroft's partition refinement for partial DFAs, in O(m log n).

use super::fingerprint::Classes;
use crate::automaton::{Budget, Input, Move, Nfa, Result, Rows, StateId};

/// Splits classes until each symbol takes a class into one class, and gives each state's class.
/// No move of `dfa` may lead to a dead state.
pub(super) fn refine(dfa: &Nfa, classes: Classes, budget: &Budget) -> Result<Vec<StateId>> {
    if classes.count == dfa.state_count() {
        return Ok(classes.class_of);
    }
    let mut partition = Partition::new(&classes);
    drop(classes);
    // A state that is alone in its block stays so, and its moves can split nothing.
    let sources: Vec<StateId> = dfa.states().filter(|&state| !partition.is_alone(state)).collect();
    let incoming = Rows::grouped(dfa.state_count(), || {
        let turned =
            |&from: &StateId| dfa.moves(from).iter().map(move |step| (step.target, Move::new(step.input, from)));
        sources.iter().flat_map(turned)
    });
    drop(sources);

    // In a partial DFA every first block is a splitter, not all but one.
    let mut splitters: Vec<BlockId> = (0..partition.blocks.len()).map(BlockId::new).collect();
    let mut by_symbol: Vec<Vec<StateId>> = vec![Vec::new(); dfa.alphabet().len()];
    let mut symbols: Vec<Input> = Vec::new();
    while let Some(splitter) = splitters.pop() {
        budget.check_cancelled()?;
        for &state in partition.members(splitter) {
            for step in incoming.row(state) {
                let bucket = &mut by_symbol[step.input.index()];
                if bucket.is_empty() {
                    symbols.push(step.input);
                }
                bucket.push(step.target);
            }
        }
        for symbol in symbols.drain(..) {
            for state in by_symbol[symbol.index()].drain(..) {
                partition.mark(state);
            }
            partition.split(&mut splitters);
        }
    }
    Ok(partition.places.iter().map(|place| place.block).collect())
}

/// Blocks become the states of the quotient.
type BlockId = StateId;

/// A range of `Partition::states`, whose marked states come first.
#[derive(Clone, Copy, Default)]
struct Block {
    start: u32,
    marked_end: u32,
    end: u32,
}

#[derive(Clone, Copy)]
struct Place {
    block: BlockId,
    position: u32,
}

struct Partition {
    states: Vec<StateId>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    touched: Vec<BlockId>,
}

impl Partition {
    fn new(classes: &Classes) -> Self {
        let mut blocks = Vec::with_capacity(classes.class_of.len());
        blocks.resize(classes.count, Block::default());
        for class in &classes.class_of {
            blocks[class.index()].end += 1;
        }
        let mut start = 0;
        for block in &mut blocks {
            let size = block.end;
            *block = Block { start, marked_end: start, end: start };
            start += size;
        }
        let mut states = vec![StateId::default(); classes.class_of.len()];
        let place = |(state, &block): (usize, &BlockId)| {
            let position = blocks[block.index()].end;
            blocks[block.index()].end += 1;
            states[position as usize] = StateId::new(state);
            Place { block, position }
        };
        let places = classes.class_of.iter().enumerate().map(place).collect();
        Self { states, places, blocks, touched: Vec::new() }
    }

    fn members(&self, block: BlockId) -> &[StateId] {
        let block = self.blocks[block.index()];
        &self.states[block.start as usize..block.end as usize]
    }

    fn is_alone(&self, state: StateId) -> bool {
        self.members(self.places[state.index()].block).len() == 1
    }

    /// A state has one move for a symbol, so it is never marked twice before a split.
    #[inline]
    fn mark(&mut self, state: StateId) {
        let place = self.places[state.index()];
        let block = &mut self.blocks[place.block.index()];
        if block.marked_end == block.start {
            if block.end - block.start == 1 {
                return;
            }
            self.touched.push(place.block);
        }
        let front = block.marked_end;
        block.marked_end += 1;
        if front != place.position {
            let other = std::mem::replace(&mut self.states[front as usize], state);
            self.states[place.position as usize] = other;
            self.places[other.index()].position = place.position;
            self.places[state.index()].position = front;
        }
    }

    /// The smaller part of each touched block becomes a new block, and a splitter.
    #[inline]
    fn split(&mut self, splitters: &mut Vec<BlockId>) {
        while let Some(touched) = self.touched.pop() {
            let Block { start, marked_end: middle, end } = self.blocks[touched.index()];
            if middle == end {
                self.blocks[touched.index()].marked_end = start;
                continue;
            }
            let marked = Block { start, marked_end: start, end: middle };
            let unmarked = Block { start: middle, marked_end: middle, end };
            let (smaller, larger) =
                if middle - start <= end - middle { (marked, unmarked) } else { (unmarked, marked) };
            let new = BlockId::new(self.blocks.len());
            self.blocks[touched.index()] = larger;
            self.blocks.push(smaller);
            for state in &self.states[smaller.start as usize..smaller.end as usize] {
                self.places[state.index()].block = new;
            }
            splitters.push(new);
        }
    }
}

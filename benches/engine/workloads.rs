//! The large inputs, as four-column AT&T text.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufWriter, Result, Write};
use std::path::Path;

/// Each state's moves as symbol and target, and the final states.
pub struct Automaton {
    rows: Vec<Vec<(u32, usize)>>,
    finals: Vec<usize>,
}

impl Automaton {
    pub fn write(&self, path: &Path) -> Result<()> {
        let mut out = BufWriter::new(File::create(path)?);
        for (from, row) in self.rows.iter().enumerate() {
            for (symbol, to) in row {
                writeln!(out, "{from}\t{to}\t{symbol}\t{symbol}")?;
            }
        }
        for state in &self.finals {
            writeln!(out, "{state}")?;
        }
        out.flush()
    }

    /// The listed states, numbered in that order.
    fn renumbered(&self, order: &[usize]) -> Self {
        let mut number = vec![None; self.rows.len()];
        for (new, &old) in order.iter().enumerate() {
            number[old] = Some(new);
        }
        let row =
            |&old: &usize| self.rows[old].iter().filter_map(|&(symbol, to)| Some((symbol, number[to]?))).collect();
        let mut finals: Vec<usize> = self.finals.iter().filter_map(|&old| number[old]).collect();
        finals.sort_unstable();
        Self { rows: order.iter().map(row).collect(), finals }
    }

    pub fn shuffled(&self) -> Self {
        let mut order: Vec<usize> = (0..self.rows.len()).collect();
        fastrand::Rng::with_seed(3).shuffle(&mut order[1..]);
        self.renumbered(&order)
    }
}

/// The NFA whose minimal DFA has 2ⁿ states.
pub fn nth_from_end(n: usize) -> Automaton {
    let tail = (1..n).map(|state| vec![(1, state + 1), (2, state + 1)]);
    Automaton { rows: [vec![(1, 0), (1, 1), (2, 0)]].into_iter().chain(tail).collect(), finals: vec![n] }
}

/// The reachable part of a random complete DFA, numbered breadth first.
pub fn random_dfa(size: usize) -> Automaton {
    let mut random = fastrand::Rng::with_seed(2);
    let rows: Vec<Vec<(u32, usize)>> =
        (0..size).map(|_| vec![(1, random.usize(..size)), (2, random.usize(..size))]).collect();
    let (mut order, mut is_seen, mut next) = (vec![0], vec![false; size], 0);
    is_seen[0] = true;
    while let Some(&state) = order.get(next) {
        order.extend(rows[state].iter().map(|&(_, to)| to).filter(|&to| !std::mem::replace(&mut is_seen[to], true)));
        next += 1;
    }
    Automaton { rows, finals: (0..size).filter(|_| random.bool()).collect() }.renumbered(&order)
}

/// The worst case of Hopcroft's algorithm; Moore's is quadratic on it.
pub fn fibonacci_cycle(at_least: usize) -> Automaton {
    let (mut shorter, mut word) = (vec![false], vec![false, true]);
    while word.len() < at_least {
        (shorter, word) = (word.clone(), [word, shorter].concat());
    }
    let states = 0..word.len();
    Automaton {
        rows: states.clone().map(|state| vec![(1, (state + 1) % word.len())]).collect(),
        finals: states.filter(|&state| word[state]).collect(),
    }
}

/// Each further copy of the words has a first symbol of its own and its letters shifted.
pub fn trie(words: &[u8], copies: u32) -> Automaton {
    let (mut children, mut finals) = (vec![BTreeMap::new()], Vec::new());
    for copy in 0..copies {
        for word in words.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()) {
            let mut state = 0;
            for symbol in
                (copies > 1).then_some(300 + copy).into_iter().chain(word.iter().map(|&byte| u32::from(byte) + copy))
            {
                let fresh = children.len();
                state = *children[state].entry(symbol).or_insert(fresh);
                children.extend((state == fresh).then(BTreeMap::new));
            }
            finals.push(state);
        }
    }
    finals.sort_unstable();
    finals.dedup();
    Automaton { rows: children.into_iter().map(|row| row.into_iter().collect()).collect(), finals }
}

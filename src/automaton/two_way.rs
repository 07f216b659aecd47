//! Two-way deterministic automata and their runs.

use std::collections::BTreeMap;

use foldhash::{HashSet, HashSetExt};

use super::{Alphabet, StateId, Symbol};

/// Where the head goes after a move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum HeadMove {
    /// One cell to the left.
    Left,
    /// Nowhere.
    Stay,
    /// One cell to the right.
    Right,
}

impl HeadMove {
    pub(crate) fn letter(self) -> &'static str {
        match self {
            Self::Left => "L",
            Self::Stay => "S",
            Self::Right => "R",
        }
    }

    pub(crate) fn from_letter(text: &str) -> Option<Self> {
        [Self::Left, Self::Stay, Self::Right].into_iter().find(|head| head.letter().eq_ignore_ascii_case(text))
    }
}

/// A two-way DFA without end marks. It accepts when its head leaves the word on the right in a
/// final state.
///
/// ```
/// use nerode::{Alphabet, Ending, HeadMove, StateId, TwoWay};
///
/// let alphabet = Alphabet::new(["a"]);
/// let word = alphabet.parse_word("a")?;
/// let state = StateId::new(0);
/// let mut machine = TwoWay::new(alphabet, state);
/// machine.set_move(state, word[0], state, HeadMove::Stay);
/// assert_eq!(machine.run(&word).ending, Ending::Loop);
/// # Ok::<(), nerode::UnknownSymbol>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TwoWay {
    alphabet: Alphabet,
    initial: StateId,
    finals: Vec<bool>,
    moves: BTreeMap<(StateId, Symbol), (StateId, HeadMove)>,
}

/// A moment of a two-way run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    /// The state of the automaton.
    pub state: StateId,
    /// The cell under the head, from 0; the length of the word once it has left on the right.
    pub head: usize,
}

/// How a two-way run ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The head left on the right in a final state.
    Accepted,
    /// The head left on the right in another state.
    NotFinal,
    /// The next move takes the head off the left end.
    LeftEnd,
    /// There is no move for the state and the symbol.
    NoMove,
    /// The last configuration repeats an earlier one.
    Loop,
}

/// Everything that a two-way automaton did on a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TwoWayRun {
    /// The configurations in order, the initial one first.
    pub configurations: Vec<Configuration>,
    /// Why the run ended.
    pub ending: Ending,
}

impl TwoWay {
    /// An automaton with no moves and no final state. States exist from when they are first named.
    pub fn new(alphabet: Alphabet, initial: StateId) -> Self {
        Self { alphabet, initial, finals: vec![false; initial.index() + 1], moves: BTreeMap::new() }
    }

    /// Makes a state final.
    pub fn set_final(&mut self, state: StateId) {
        self.reach(state);
        self.finals[state.index()] = true;
    }

    /// Sets the move for a state and a symbol, in place of any earlier one.
    pub fn set_move(&mut self, from: StateId, symbol: Symbol, to: StateId, head: HeadMove) {
        self.reach(from.max(to));
        self.moves.insert((from, symbol), (to, head));
    }

    /// The alphabet.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Runs a word until it is accepted, rejected or caught in a loop.
    pub fn run(&self, word: &[Symbol]) -> TwoWayRun {
        let mut now = Configuration { state: self.initial, head: 0 };
        let mut configurations = Vec::new();
        let mut seen = HashSet::new();
        let ending = loop {
            configurations.push(now);
            if !seen.insert(now) {
                break Ending::Loop;
            }
            let Some(&symbol) = word.get(now.head) else {
                break if self.is_final(now.state) { Ending::Accepted } else { Ending::NotFinal };
            };
            now = match self.step(now.state, symbol) {
                None => break Ending::NoMove,
                Some((_, HeadMove::Left)) if now.head == 0 => break Ending::LeftEnd,
                Some((state, HeadMove::Left)) => Configuration { state, head: now.head - 1 },
                Some((state, HeadMove::Stay)) => Configuration { state, ..now },
                Some((state, HeadMove::Right)) => Configuration { state, head: now.head + 1 },
            };
        };
        TwoWayRun { configurations, ending }
    }

    pub(crate) fn initial(&self) -> StateId {
        self.initial
    }

    pub(crate) fn state_count(&self) -> usize {
        self.finals.len()
    }

    pub(crate) fn is_final(&self, state: StateId) -> bool {
        self.finals[state.index()]
    }

    pub(crate) fn step(&self, state: StateId, symbol: Symbol) -> Option<(StateId, HeadMove)> {
        self.moves.get(&(state, symbol)).copied()
    }

    /// The states in which the head can arrive from the right, in order.
    pub(crate) fn returning_states(&self) -> Vec<StateId> {
        let leftward = self.moves.values().filter(|(_, head)| *head == HeadMove::Left);
        let mut states: Vec<StateId> = leftward.map(|&(state, _)| state).collect();
        states.sort_unstable();
        states.dedup();
        states
    }

    fn reach(&mut self, state: StateId) {
        self.finals.resize(self.finals.len().max(state.index() + 1), false);
    }
}

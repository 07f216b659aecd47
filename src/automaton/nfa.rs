//! The one representation of a finite automaton: sorted rows of moves in one array.

use std::borrow::Cow;

use super::{Alphabet, Input, Rows, StateId, Symbol, state_ids};

/// A transition, seen from the state that it leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    pub(crate) input: Input,
    pub(crate) target: StateId,
}

impl Move {
    #[inline]
    pub(crate) fn new(input: impl Into<Input>, target: StateId) -> Self {
        Self { input: input.into(), target }
    }

    /// The symbol that is read; `None` for the empty move.
    pub fn symbol(self) -> Option<Symbol> {
        self.input.symbol()
    }

    /// The state that is entered.
    pub fn target(self) -> StateId {
        self.target
    }
}

/// A move with the state that it leaves.
pub(crate) type Transition = (StateId, Move);

/// A finite automaton with any number of initial states, which may have empty moves.
///
/// A missing move leads to an implicit trap. See [`NfaBuilder`] for an example.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Nfa {
    alphabet: Alphabet,
    moves: Rows<Move>,
    initial: Vec<StateId>,
    finals: Vec<bool>,
}

impl Nfa {
    /// Each row must be sorted and free of repeats.
    pub(crate) fn from_rows(
        alphabet: Alphabet,
        moves: Rows<Move>,
        mut initial: Vec<StateId>,
        finals: Vec<bool>,
    ) -> Self {
        debug_assert_eq!(moves.len(), finals.len());
        initial.sort_unstable();
        initial.dedup();
        Self { alphabet, moves, initial, finals }
    }

    pub(crate) fn from_transitions(
        alphabet: Alphabet,
        transitions: &[Transition],
        initial: Vec<StateId>,
        finals: Vec<bool>,
    ) -> Self {
        let moves = Rows::grouped(finals.len(), || transitions.iter().copied());
        Self::from_rows(alphabet, moves.sorted_and_deduplicated(), initial, finals)
    }

    /// The declared alphabet, which may hold symbols that no move reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states.
    #[inline]
    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    /// The number of moves.
    pub fn move_count(&self) -> usize {
        self.moves.items().len()
    }

    /// Every state, in order.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone + use<> {
        state_ids(self.state_count())
    }

    /// The initial states, in order.
    pub fn initial_states(&self) -> &[StateId] {
        &self.initial
    }

    /// Whether a state is final.
    #[inline]
    pub fn is_final(&self, state: StateId) -> bool {
        self.finals[state.index()]
    }

    /// The moves out of a state, by symbol, with the empty moves last.
    #[inline]
    pub fn moves(&self, state: StateId) -> &[Move] {
        self.moves.row(state)
    }

    /// Whether there is one initial state, no empty move and at most one move for a symbol.
    pub fn is_deterministic(&self) -> bool {
        self.initial.len() == 1 && self.moves.iter().all(row_is_deterministic)
    }

    /// Whether every state has a move for every symbol.
    pub fn is_complete(&self) -> bool {
        self.states().all(|state| self.is_complete_at(state))
    }

    /// The same automaton with the symbols of `other` added to its alphabet.
    pub fn with_symbols(&self, other: &Alphabet) -> Cow<'_, Self> {
        let alphabet = self.alphabet.union(other);
        if alphabet.len() == self.alphabet.len() {
            return Cow::Borrowed(self);
        }
        let wider: Vec<Input> = self.alphabet.names().map(|name| alphabet.symbol(name).into()).collect();
        let mut nfa = Self { alphabet, ..self.clone() };
        for step in nfa.moves.items_mut() {
            step.input = step.symbol().map_or(Input::EMPTY, |symbol| wider[symbol.index()]);
        }
        Cow::Owned(nfa)
    }

    pub(crate) fn is_initial(&self, state: StateId) -> bool {
        self.initial.binary_search(&state).is_ok()
    }

    pub(crate) fn is_deterministic_at(&self, state: StateId) -> bool {
        row_is_deterministic(self.moves(state))
    }

    pub(crate) fn is_complete_at(&self, state: StateId) -> bool {
        let row = self.symbol_moves(state);
        row.len() >= self.alphabet.len() && row.chunk_by(|a, b| a.input == b.input).count() == self.alphabet.len()
    }

    pub(crate) fn has_empty_moves(&self) -> bool {
        self.moves.items().iter().any(|step| step.input == Input::EMPTY)
    }

    pub(crate) fn rows(&self) -> &Rows<Move> {
        &self.moves
    }

    pub(crate) fn finals(&self) -> &[bool] {
        &self.finals
    }

    pub(crate) fn final_states(&self) -> impl Iterator<Item = StateId> + Clone {
        self.states().filter(|&state| self.is_final(state))
    }

    pub(crate) fn transitions(&self) -> impl Iterator<Item = Transition> {
        self.states().flat_map(|state| self.moves(state).iter().map(move |&step| (state, step)))
    }

    /// Where a symbol leads. This must only be called on a complete DFA.
    pub(crate) fn successor(&self, state: StateId, symbol: Symbol) -> StateId {
        self.moves(state)[symbol.index()].target
    }

    pub(crate) fn moves_on(&self, state: StateId, input: impl Into<Input>) -> &[Move] {
        let (row, input) = (self.moves(state), input.into());
        let rest = &row[row.partition_point(|step| step.input < input)..];
        &rest[..rest.partition_point(|step| step.input == input)]
    }

    #[inline]
    pub(crate) fn symbol_moves(&self, state: StateId) -> &[Move] {
        let row = self.moves(state);
        &row[..row.len() - self.empty_moves(state).len()]
    }

    #[inline]
    pub(crate) fn empty_moves(&self, state: StateId) -> &[Move] {
        let row = self.moves(state);
        &row[row.iter().rposition(|step| step.input != Input::EMPTY).map_or(0, |last| last + 1)..]
    }

    pub(crate) fn with_initial(self, initial: Vec<StateId>) -> Self {
        Self::from_rows(self.alphabet, self.moves, initial, self.finals)
    }

    pub(crate) fn with_finals(self, finals: Vec<bool>) -> Self {
        Self { finals, ..self }
    }

    /// For each state, whether it is among `states`.
    pub(crate) fn flags(&self, states: impl IntoIterator<Item = StateId>) -> Vec<bool> {
        let mut flags = vec![false; self.state_count()];
        for state in states {
            flags[state.index()] = true;
        }
        flags
    }

    /// Every move reversed, with initial and final states exchanged.
    pub(crate) fn reversed(&self) -> Self {
        let turned = || self.transitions().map(|(from, step)| (step.target, Move::new(step.input, from)));
        let moves = Rows::grouped(self.state_count(), turned).sorted_and_deduplicated();
        let finals = self.flags(self.initial.iter().copied());
        Self::from_rows(self.alphabet.clone(), moves, self.final_states().collect(), finals)
    }
}

fn row_is_deterministic(row: &[Move]) -> bool {
    row.last().is_none_or(|last| last.input != Input::EMPTY) && row.is_sorted_by(|a, b| a.input < b.input)
}

/// Builds an [`Nfa`] state by state.
///
/// ```
/// use nerode::{Alphabet, NfaBuilder, algorithms};
///
/// let alphabet = Alphabet::new(["a"]);
/// let mut builder = NfaBuilder::new(alphabet.clone());
/// let (even, odd) = (builder.add_state(), builder.add_state());
/// builder.set_initial(even);
/// builder.set_final(even);
/// builder.add_move(even, alphabet.symbol("a"), odd);
/// builder.add_move(odd, alphabet.symbol("a"), even);
/// let nfa = builder.build();
/// assert!(algorithms::accepts(&nfa, &alphabet.parse_word("aa")?));
/// # Ok::<(), nerode::UnknownSymbol>(())
/// ```
#[derive(Clone, Debug)]
pub struct NfaBuilder {
    alphabet: Alphabet,
    transitions: Vec<Transition>,
    initial: Vec<StateId>,
    finals: Vec<bool>,
}

impl NfaBuilder {
    /// An automaton with no states yet.
    pub fn new(alphabet: Alphabet) -> Self {
        Self { alphabet, transitions: Vec::new(), initial: Vec::new(), finals: Vec::new() }
    }

    /// A new state, neither initial nor final.
    pub fn add_state(&mut self) -> StateId {
        self.finals.push(false);
        StateId::new(self.finals.len() - 1)
    }

    /// Makes a state initial. Like the methods below, it adds states up to that one if need be.
    pub fn set_initial(&mut self, state: StateId) {
        self.reach(state);
        self.initial.push(state);
    }

    /// Makes a state final.
    pub fn set_final(&mut self, state: StateId) {
        self.reach(state);
        self.finals[state.index()] = true;
    }

    /// Adds a move; `None` is the empty move.
    ///
    /// # Panics
    /// If the symbol is from a larger alphabet.
    pub fn add_move(&mut self, from: StateId, symbol: Option<Symbol>, to: StateId) {
        assert!(symbol.is_none_or(|symbol| symbol.index() < self.alphabet.len()), "the symbol is not in the alphabet");
        self.reach(from.max(to));
        self.transitions.push((from, Move::new(symbol, to)));
    }

    /// The finished automaton.
    pub fn build(self) -> Nfa {
        Nfa::from_transitions(self.alphabet, &self.transitions, self.initial, self.finals)
    }

    /// Adds the states and moves of `nfa`, none initial or final, and returns the offset of their ids.
    pub(crate) fn add_copy(&mut self, nfa: &Nfa) -> usize {
        let shift = self.finals.len();
        self.finals.resize(shift + nfa.state_count(), false);
        let shifted =
            |(from, step): Transition| (from.shifted(shift), Move::new(step.input, step.target.shifted(shift)));
        self.transitions.extend(nfa.transitions().map(shifted));
        shift
    }

    pub(crate) fn move_count(&self) -> usize {
        self.transitions.len()
    }

    fn reach(&mut self, state: StateId) {
        if state.index() >= self.finals.len() {
            self.finals.resize(state.index() + 1, false);
        }
    }
}

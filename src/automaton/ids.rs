//! The small integers that stand for states and symbols.

/// A state, numbered from 0 within its automaton.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(u32);

impl StateId {
    /// A placeholder for a table entry that has no state yet.
    pub(crate) const NONE: Self = Self(u32::MAX);

    /// The state with this number.
    #[inline]
    pub const fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// The number of this state.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) const fn shifted(self, by: usize) -> Self {
        Self::new(self.index() + by)
    }
}

pub(crate) fn state_ids(count: usize) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone {
    (0..count).map(StateId::new)
}

/// A symbol, numbered from 0 in the order of its [`Alphabet`](super::Alphabet).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);

impl Symbol {
    #[inline]
    pub(crate) const fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// The place of this symbol in its alphabet.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a move reads, in four bytes. The empty move sorts after every symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Input(u32);

impl Input {
    pub const EMPTY: Self = Self(u32::MAX);

    #[inline]
    pub fn symbol(self) -> Option<Symbol> {
        (self != Self::EMPTY).then_some(Symbol(self.0))
    }

    /// The index of the symbol. This must not be called on the empty move.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl From<Symbol> for Input {
    #[inline]
    fn from(symbol: Symbol) -> Self {
        Self(symbol.0)
    }
}

impl From<Option<Symbol>> for Input {
    fn from(symbol: Option<Symbol>) -> Self {
        symbol.map_or(Self::EMPTY, Self::from)
    }
}

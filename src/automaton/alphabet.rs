//! Symbols by name, and words as people type them.

use std::sync::Arc;

use super::Symbol;

/// A sequence of symbols of one [`Alphabet`].
pub type Word = Vec<Symbol>;

/// A word held a symbol that is not in the alphabet.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the symbol “{0}” is not in the alphabet")]
pub struct UnknownSymbol(pub(crate) String);

/// A set of named symbols, ordered by Unicode code point.
///
/// ```
/// let alphabet = nerode::Alphabet::new(["push", "coin"]);
/// let word = alphabet.parse_word("coin, push")?;
/// assert_eq!(alphabet.spell(&word), "coin push");
/// # Ok::<(), nerode::UnknownSymbol>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet {
    names: Arc<[Arc<str>]>,
    has_long_names: bool,
}

impl Alphabet {
    /// The alphabet of these names. Repeats count once, and the empty name is left out.
    pub fn new<Name: AsRef<str>>(names: impl IntoIterator<Item = Name>) -> Self {
        let mut names: Vec<Name> = names.into_iter().filter(|name| !name.as_ref().is_empty()).collect();
        names.sort_unstable_by(|a, b| a.as_ref().cmp(b.as_ref()));
        names.dedup_by(|a, b| a.as_ref() == b.as_ref());
        Self {
            has_long_names: names.iter().any(|name| name.as_ref().chars().nth(1).is_some()),
            names: names.iter().map(|name| name.as_ref().into()).collect(),
        }
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.names.len()
    }

    /// Whether there is no symbol.
    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    /// Every symbol, in order.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = Symbol> + Clone + use<> {
        (0..self.len()).map(Symbol::new)
    }

    /// Every name, in order.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.names.iter().map(|name| &**name)
    }

    /// The name of a symbol.
    ///
    /// # Panics
    /// If the symbol is from a larger alphabet.
    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.index()]
    }

    /// Whether some symbol has several characters, in which case words are written with spaces.
    pub(crate) fn has_long_names(&self) -> bool {
        self.has_long_names
    }

    pub(crate) fn shared_name(&self, symbol: Symbol) -> Arc<str> {
        self.names[symbol.index()].clone()
    }

    /// The symbol of this name.
    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        self.names.binary_search_by(|other| (**other).cmp(name)).ok().map(Symbol::new)
    }

    /// The symbols of both alphabets.
    pub fn union(&self, other: &Self) -> Self {
        if self == other { self.clone() } else { Self::new(self.names().chain(other.names())) }
    }

    /// Reads a word: character by character when every symbol is one character, else split at
    /// spaces or commas, where `\` quotes the next character. `ε` and `λ` are the empty word unless
    /// they are symbols.
    pub fn parse_word(&self, text: &str) -> Result<Word, UnknownSymbol> {
        let symbol = |name: &str| self.symbol(name).ok_or_else(|| UnknownSymbol(name.to_owned()));
        if self.has_long_names || matches!(text, "ε" | "λ") {
            self.split_word(text).iter().map(|name| symbol(name)).collect()
        } else {
            text.split_inclusive(|_| true).map(symbol).collect()
        }
    }

    pub(crate) fn split_word(&self, text: &str) -> Vec<String> {
        if matches!(text, "ε" | "λ") && self.symbol(text).is_none() {
            return Vec::new();
        }
        if !self.has_long_names {
            return text.chars().map(String::from).collect();
        }
        let mut names = vec![String::new()];
        let mut characters = text.chars().peekable();
        while let Some(character) = characters.next() {
            let quoted = (character == '\\').then(|| characters.next_if(|&next| needs_quoting(next))).flatten();
            match (quoted, names.last_mut()) {
                (Some(quoted), Some(name)) => name.push(quoted),
                (None, Some(name)) if !separates(character) => name.push(character),
                _ => names.push(String::new()),
            }
        }
        names.retain(|name| !name.is_empty());
        names
    }

    /// A word as [`parse_word`](Self::parse_word) reads it; the empty word is the empty string.
    pub fn spell(&self, word: &[Symbol]) -> String {
        let mut text = String::new();
        for (index, &symbol) in word.iter().enumerate() {
            if self.has_long_names && index > 0 {
                text.push(' ');
            }
            for character in self.name(symbol).chars() {
                if self.has_long_names && needs_quoting(character) {
                    text.push('\\');
                }
                text.push(character);
            }
        }
        text
    }

    /// A word as a message shows it, with ε for the empty word.
    pub(crate) fn show(&self, word: &[Symbol]) -> String {
        if !word.is_empty() {
            return self.spell(word);
        }
        let free = ["ε", "λ"].into_iter().find(|name| self.symbol(name).is_none());
        free.unwrap_or("the empty word").to_owned()
    }
}

fn separates(character: char) -> bool {
    character == ',' || character.is_ascii_whitespace()
}

fn needs_quoting(character: char) -> bool {
    character == '\\' || separates(character)
}

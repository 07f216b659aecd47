//! The three readings of a JFLAP label.

use crate::diagram::{Reading, label};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LabelReading {
    /// As the author meant: `0,1` is 0 or 1, and `ab` is a, then b.
    #[default]
    Auto,
    /// As JFLAP runs it: every label is a string of characters.
    Jflap,
    /// `0,1` is 0 or 1, and `ab` is one symbol.
    Symbols,
}

impl LabelReading {
    pub const ALL: [Self; 3] = [Self::Auto, Self::Jflap, Self::Symbols];

    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Jflap => "jflap",
            Self::Symbols => "symbols",
        }
    }

    /// The alternatives that a label stands for, each a sequence of one or more readings.
    pub(super) fn paths(self, text: &str) -> Vec<Vec<Reading>> {
        // What an XML formatter leaves in an empty element.
        if text.is_empty() || (text.len() > 1 && text.contains('\n') && text.trim().is_empty()) {
            return vec![vec![Reading::EMPTY]];
        }
        let text = if self == Self::Jflap || text.trim().is_empty() { text } else { text.trim() };
        let parts: Vec<&str> = text.split(',').map(str::trim).collect();
        let is_list = self != Self::Jflap && parts.len() > 1 && !parts.contains(&"") && range(text).is_none();
        let of_part = |part: &str| match (range(part), self) {
            (Some(symbols), _) => symbols.into_iter().map(|symbol| vec![Reading::of(symbol.to_string())]).collect(),
            (None, Self::Auto | Self::Symbols) if matches!(part, "λ" | "ε") => vec![vec![Reading::EMPTY]],
            (None, Self::Symbols) => vec![vec![Reading::of(part)]],
            (None, _) => vec![part.chars().map(|symbol| Reading::of(symbol.to_string())).collect()],
        };
        if is_list { parts.into_iter().flat_map(of_part).collect() } else { of_part(text) }
    }
}

/// The symbols of `[0-9]`, or of `[a-zA-Z_]`.
fn range(text: &str) -> Option<Vec<char>> {
    let inner: Vec<char> = text.strip_prefix('[')?.strip_suffix(']')?.chars().collect();
    let (mut symbols, mut rest) = (Vec::new(), &inner[..]);
    if !matches!(inner[..], [_, '-', _, ..]) || inner.len() > 100 || text.contains("],") {
        return None;
    }
    while let Some((&first, others)) = rest.split_first() {
        rest = match *rest {
            [_, '-', last, ..] => {
                symbols.extend(label::range(&format!("{first}–{last}")).or((first == last).then_some(first..=last))?);
                &rest[3..]
            }
            _ => {
                symbols.push(first);
                others
            }
        };
    }
    Some(symbols)
}

/// Whether a symbol, written as a label, comes back as something else under some reading.
pub fn is_misread(symbol: &str) -> bool {
    LabelReading::ALL.iter().any(|reading| reading.paths(symbol) != [[Reading::of(symbol)]])
}

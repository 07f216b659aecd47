//! Short names for states whose own are too long to read, and the legend that says what they stand for.

use foldhash::HashSet;

use super::names::EMPTY_SET;
use super::{Diagram, Key, Machine, Names, Text, UniqueNames};
use crate::automaton::Nfa;

/// How the states of a result are named.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum NameStyle {
    /// For their origin while all those names are short, and otherwise by letters.
    #[default]
    Auto,
    /// A, B, C, with a legend.
    Short,
    /// For their origin, such as `{p,q}`.
    Origin,
    /// For their origin in the form that scripts rely on: every class is in braces, which may nest.
    Script,
}

impl NameStyle {
    /// The values of `--names`.
    pub const CHOICES: [Self; 3] = [Self::Origin, Self::Short, Self::Auto];

    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Short => "short",
            Self::Origin | Self::Script => "origin",
        }
    }
}

/// Whether a name fits into a state and can be taken in at a glance.
pub fn is_short(name: &str) -> bool {
    const LONGEST: usize = 12;
    name.chars().nth(LONGEST).is_none() && !name.chars().skip(1).any(|character| character == '{')
}

/// Whether a name was put together from others, as `{p,q}` and `(p,q)` are.
pub fn is_composed(name: &str) -> bool {
    name.starts_with('{') || name.starts_with(['(', '[']) && name.contains(',')
}

/// A, B, …, Z, AA, AB, …
fn letters() -> impl Iterator<Item = String> {
    (1_usize..).map(|mut number| {
        let mut letters = String::new();
        while number > 0 {
            letters.insert(0, char::from(b'A' + ((number - 1) % 26) as u8));
            number = (number - 1) / 26;
        }
        letters
    })
}

impl Names {
    /// A letter for each of these origins. No letter is used that names a state of a source, since it
    /// would then mean two things. The trap keeps its `∅`.
    pub fn letters_for(origins: impl IntoIterator<Item = Text>, sources: &[&Machine]) -> Self {
        let taken: HashSet<Text> = sources.iter().flat_map(|source| source.all_names()).collect();
        let (mut free, mut has_trap) = (letters().filter(|name| !taken.contains(name.as_str())), false);
        let name = |origin: Text| {
            if &*origin == EMPTY_SET && !std::mem::replace(&mut has_trap, true) {
                return (origin, None);
            }
            let name = Text::from(free.next().unwrap_or_default());
            (name.clone(), Some(origin).filter(|origin| *origin != name))
        };
        Self::WithLegend(origins.into_iter().map(name).collect())
    }
}

impl Machine {
    pub fn has_legend(&self) -> bool {
        self.nfa.states().any(|state| self.names.origin_of(state).is_some())
    }

    /// A result, named in this style from the origin name of each state.
    pub fn of_result(nfa: impl Into<Nfa>, origins: Vec<String>, sources: &[&Self], style: NameStyle) -> Self {
        let sources = match style {
            NameStyle::Short => &[],
            NameStyle::Auto if origins.iter().any(|name| needs_shortening(name)) => sources,
            NameStyle::Auto | NameStyle::Origin | NameStyle::Script => {
                return Self::named(nfa, |state| origins[state.index()].clone());
            }
        };
        Self { nfa: nfa.into(), names: Names::letters_for(origins.into_iter().map(Text::from), sources) }
    }
}

/// A name that the user chose is kept at any length.
fn needs_shortening(name: &str) -> bool {
    is_composed(name) && !is_short(name)
}

/// One line of a legend.
pub struct LegendEntry {
    pub key: Key,
    pub name: Text,
    pub origin: Text,
}

impl std::fmt::Display for LegendEntry {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{} = {}", self.name, self.origin)
    }
}

impl Diagram {
    pub fn legend(&self) -> impl Iterator<Item = LegendEntry> {
        self.states.iter().filter_map(|(&key, state)| {
            Some(LegendEntry { key, origin: state.origin.clone()?, name: state.name.clone() })
        })
    }

    /// The legend with one entry a line.
    pub fn legend_text(&self) -> Option<String> {
        self.has_legend().then(|| self.legend().map(|entry| entry.to_string()).collect::<Vec<_>>().join("\n"))
    }

    pub fn has_legend(&self) -> bool {
        self.legend().next().is_some()
    }

    /// The same diagram with its states named in this style, if that changes a name.
    pub fn renamed(&self, style: NameStyle) -> Option<Self> {
        let names = || self.states.values().map(|state| state.name.clone());
        match style {
            NameStyle::Short if !self.has_legend() => Some(self.with_letters()),
            NameStyle::Auto if names().any(|name| needs_shortening(&name)) => Some(self.with_letters()),
            NameStyle::Origin if self.has_legend() => Some(self.with_origin_names()),
            NameStyle::Auto | NameStyle::Short | NameStyle::Origin | NameStyle::Script => None,
        }
    }

    /// Each state gets a letter, and its name goes into the legend.
    pub fn with_letters(&self) -> Self {
        let names = Names::letters_for(self.states.values().map(|state| state.name.clone()), &[]);
        let mut renamed = self.clone();
        for (state, id) in renamed.states.values_mut().zip(crate::automaton::state_ids(self.states.len())) {
            (state.name, state.origin) = (names.of(id), names.origin_of(id));
        }
        renamed
    }

    fn with_origin_names(&self) -> Self {
        let (mut renamed, mut unique) = (self.clone(), UniqueNames::default());
        for state in renamed.states.values_mut() {
            state.name = unique.claim(&state.origin.take().unwrap_or_else(|| state.name.clone()));
        }
        renamed
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::samples::{diagram, sketch};

    #[test]
    fn letters_go_on_after_z() {
        let names: Vec<String> = letters().take(703).collect();
        assert_eq!([0, 25, 26, 27, 701, 702].map(|index| &names[index]), ["A", "Z", "AA", "AB", "ZZ", "AAA"]);
    }

    #[test]
    fn only_names_that_were_put_together_are_shortened_unasked() {
        let with_name = |name: &str| diagram(&format!("δ;a\n→'{name}';∅\n"));
        for name in ["q0", "{q0,q1,q2}", "(even,even)", "seen two zeros in a row"] {
            assert_eq!(with_name(name).renamed(NameStyle::Auto), None, "{name}");
        }
        for name in ["{{p},{q}}", "{q0,q1,q2,q3}", "({0},{1})", "{remainder one}"] {
            let short = with_name(name).renamed(NameStyle::Auto).unwrap();
            assert_eq!(sketch(&short), "→A");
            assert_eq!(short.legend().next().unwrap().to_string(), format!("A = {name}"));
            assert_eq!(short.renamed(NameStyle::Origin).as_ref(), Some(&*with_name(name)));
        }
    }
}

//! An exercise sheet as it is written (version 1). See docs/teaching.md.

use serde::{Deserialize, Deserializer, Serialize};
use toml::de::{DeTable, DeValue};

use super::Points;
use crate::automaton::{Error, Result};
use crate::formats::decode;

const FORMAT: &str = "nerode-sheet";
const VERSION: u64 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sheet {
    format: String,
    version: u64,
    #[serde(default)]
    pub title: String,
    #[serde(default, rename = "for", skip_serializing_if = "is_default")]
    pub audience: Audience,
    #[serde(default, deserialize_with = "symbols", skip_serializing_if = "Vec::is_empty")]
    pub alphabet: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub partial_credit: bool,
    #[serde(default, rename = "exercise")]
    pub exercises: Vec<Exercise>,
}

/// Whom a file is for. A copy for students names no other file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Audience {
    #[default]
    Teacher,
    SelfChecking,
    NoAnswers,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Exercise {
    pub id: String,
    #[serde(default)]
    pub text: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub answer: AnswerKind,
    /// This takes the place of the sheet's.
    #[serde(default, deserialize_with = "symbols", skip_serializing_if = "Vec::is_empty")]
    pub alphabet: Vec<String>,
    #[serde(default = "one_point")]
    pub points: Points,
    pub max_states: Option<usize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub accept: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub reject: Vec<String>,
    /// `re:…`, `ere:…`, the name of a file, or, if it has several lines, the text of one.
    pub reference: Option<String>,
    /// An automaton that the exercise shows, written in the same way.
    pub given: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum AnswerKind {
    #[default]
    Any,
    Dfa,
    CompleteDfa,
    MinimalDfa,
    Nfa,
    Expression,
}

impl AnswerKind {
    pub const ALL: [Self; 6] = [Self::Any, Self::Dfa, Self::CompleteDfa, Self::MinimalDfa, Self::Nfa, Self::Expression];

    pub fn title(self) -> &'static str {
        match self {
            Self::Any => "an automaton or an expression",
            Self::Dfa => "a DFA",
            Self::CompleteDfa => "a complete DFA",
            Self::MinimalDfa => "a minimal DFA",
            Self::Nfa => "an NFA",
            Self::Expression => "a regular expression",
        }
    }

    pub fn is_dfa(self) -> bool {
        matches!(self, Self::Dfa | Self::CompleteDfa | Self::MinimalDfa)
    }
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

fn one_point() -> Points {
    Points::ONE
}

/// `[0, 1]` can only mean `["0", "1"]`.
fn symbols<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<String>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "a symbol stands in quotes, as in [\"a\", \"b\"]")]
    enum Symbol {
        Text(String),
        Number(u64),
    }
    let text = |symbol| match symbol {
        Symbol::Text(text) => text,
        Symbol::Number(number) => number.to_string(),
    };
    Ok(Vec::<Symbol>::deserialize(deserializer)?.into_iter().map(text).collect())
}

impl Exercise {
    pub fn new(id: String) -> Self {
        Self {
            id,
            text: String::new(),
            answer: AnswerKind::Any,
            alphabet: Vec::new(),
            points: Points::ONE,
            max_states: None,
            accept: Vec::new(),
            reject: Vec::new(),
            reference: None,
            given: None,
        }
    }
}

impl Default for Sheet {
    fn default() -> Self {
        Self {
            format: FORMAT.to_owned(),
            version: VERSION,
            title: String::new(),
            audience: Audience::Teacher,
            alphabet: Vec::new(),
            partial_credit: false,
            exercises: Vec::new(),
        }
    }
}

/// A mistake in a sheet whose TOML is sound.
#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub exercise: Option<usize>,
    pub key: &'static str,
    pub cause: Error,
}

impl Fault {
    /// The same with its line in the sheet's text.
    pub fn in_text(self, text: &str) -> Error {
        let table = DeTable::parse(text).ok().map(|table| DeValue::Table(table.into_inner()));
        let exercise = self.exercise.and_then(|index| table.as_ref()?.get("exercise")?.get_ref().get(index));
        let value =
            exercise.map(|exercise| exercise.get_ref()).or(table.as_ref()).and_then(|table| table.get(self.key));
        match self.cause {
            Error::Cancelled => Error::Cancelled,
            cause => Error::at_line(line_at(text, value.or(exercise).map_or(0, |value| value.span().start)), cause),
        }
    }
}

fn line_at(text: &str, byte: usize) -> usize {
    1 + text.bytes().take(byte).filter(|&byte| byte == b'\n').count()
}

impl Sheet {
    /// Whether these bytes say near their start that they are a sheet.
    pub fn is_one(bytes: &[u8]) -> bool {
        let start: Vec<u8> = bytes.iter().copied().take(8_192).filter(|&byte| byte != 0).collect();
        String::from_utf8_lossy(&start).lines().any(|line| {
            line.split('=').next().is_some_and(|key| key.trim_end().ends_with("format")) && line.contains(FORMAT)
        })
    }

    /// The text of a file, and the warning if its encoding had to be guessed.
    pub fn decoded(bytes: &[u8]) -> Result<(String, Option<String>)> {
        decode(bytes, None).map(|decoded| (decoded.text.into_owned(), decoded.warning))
    }

    pub fn parse(text: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Header {
            format: Option<String>,
            version: Option<u64>,
        }
        let located = |error: toml::de::Error| {
            Error::at_line(line_at(text, error.span().map_or(0, |span| span.start)), error.message())
        };
        let fault = |key, cause: String| Err(Fault { exercise: None, key, cause: Error::invalid(cause) }.in_text(text));
        match toml::from_str(text).map_err(located)? {
            Header { format, .. } if format.as_deref() != Some(FORMAT) => {
                fault("format", format!("a sheet starts with format = \"{FORMAT}\""))
            }
            Header { version: Some(VERSION), .. } => toml::from_str(text).map_err(located),
            Header { version: Some(version), .. } if version > VERSION => fault(
                "version",
                format!(
                    "this sheet has version {version}, and this Nerode reads up to version {VERSION}; open it with a newer one"
                ),
            ),
            Header { .. } => fault("version", format!("a sheet needs the line version = {VERSION}")),
        }
    }

    pub fn text(&self) -> String {
        let notice = match self.audience {
            Audience::SelfChecking => {
                "# This copy checks answers, so the answers are in it. Whoever looks can dig them out.\n"
            }
            Audience::Teacher | Audience::NoAnswers => "",
        };
        // Nothing in a sheet can fail to be written.
        notice.to_owned() + &toml::to_string(self).unwrap_or_default()
    }
}

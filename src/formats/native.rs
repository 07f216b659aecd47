//! Nerode's own JSON, version 1. See docs/formats.md.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt::Display;
use std::io::Write;

use foldhash::HashMap;
use serde::Deserialize;
use serde_json::Value;

use super::import::{Imported, examples, place, shortened};
use crate::automaton::{Alphabet, Error, HeadMove, Move, Nfa, Result, StateId};
use crate::diagram::{
    Bend, Diagram, Document, Ends, Kind, Machine, Names, Note, Reading, State, TestWord, TrapView, Verdict,
};

const VERSION: u64 = 1;

#[derive(Deserialize)]
struct Header {
    format: Option<Value>,
    version: Option<Value>,
}

/// Borrowed from the file unless it holds an escape.
#[derive(Deserialize)]
#[serde(transparent)]
struct Name<'a>(#[serde(borrow)] Cow<'a, str>);

#[derive(Deserialize)]
#[serde(expecting = "a diagram")]
struct File<'a> {
    kind: Option<String>,
    alphabet: Option<Vec<String>>,
    #[serde(borrow)]
    states: Vec<FileState<'a>>,
    #[serde(borrow, default)]
    transitions: Vec<FileTransition<'a>>,
    #[serde(default)]
    bends: Vec<FileBend>,
    #[serde(default)]
    notes: Vec<FileNote>,
    #[serde(default)]
    tests: Vec<FileTest>,
    #[serde(default)]
    hide_trap: bool,
    expression: Option<Box<str>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a state with a name")]
struct FileState<'a> {
    #[serde(borrow)]
    name: Name<'a>,
    #[serde(default)]
    initial: bool,
    #[serde(default, rename = "final")]
    is_final: bool,
    x: Option<f32>,
    y: Option<f32>,
    caption: Option<Box<str>>,
    origin: Option<Box<str>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a transition with from, symbol and to")]
struct FileTransition<'a> {
    #[serde(borrow)]
    from: Name<'a>,
    /// Must be there, even as null, so that a misspelt key is not taken for the empty move.
    #[serde(borrow, deserialize_with = "Option::deserialize")]
    symbol: Option<Name<'a>>,
    #[serde(borrow)]
    to: Name<'a>,
    #[serde(rename = "move")]
    head: Option<FileHead>,
}

#[derive(Clone, Copy, Deserialize)]
enum FileHead {
    #[serde(alias = "l")]
    L,
    #[serde(alias = "s")]
    S,
    #[serde(alias = "r")]
    R,
}

#[derive(Deserialize)]
struct FileBend {
    from: String,
    to: String,
    along: Option<f32>,
    aside: Option<f32>,
    degrees: Option<f32>,
}

#[derive(Deserialize)]
struct FileNote {
    text: String,
    #[serde(default)]
    x: f64,
    #[serde(default)]
    y: f64,
}

#[derive(Deserialize)]
struct FileTest {
    word: String,
    accept: Option<bool>,
}

pub(super) fn json_error(error: serde_json::Error) -> Error {
    let text = error.to_string();
    let cause = text.rsplit_once(" at line ").map_or(text.as_str(), |(cause, _)| cause);
    let cause = cause
        .replace("recursion limit exceeded", "the JSON nests deeper than the limit of 128")
        .replace("EOF while parsing", "the file ends in the middle of");
    Error::invalid(format!("line {}, column {}: {cause}", error.line(), error.column()))
}

pub fn read(text: &str) -> Result<Imported> {
    check_header(text)?;
    let mut unknown = BTreeSet::new();
    let note_key = |path: serde_ignored::Path| {
        if let serde_ignored::Path::Map { key, .. } = path {
            unknown.insert(key);
        }
    };
    let file: File =
        serde_ignored::deserialize(&mut serde_json::Deserializer::from_str(text), note_key).map_err(json_error)?;
    unknown.retain(|key| key != "format" && key != "version");
    let warning = (!unknown.is_empty())
        .then(|| format!("these keys mean nothing to Nerode and were left out: {}", examples(&unknown)));
    Ok(Imported::new(file.into_document()?, warning.into_iter().collect()))
}

fn check_header(text: &str) -> Result<()> {
    let not_ours = || {
        Error::invalid(
            "this JSON is not a Nerode diagram, which has \"format\": \"nerode\", nor an Automatarium project",
        )
    };
    if text.trim_start().starts_with('[') {
        return Err(not_ours());
    }
    let header: Header = serde_json::from_str(text).map_err(json_error)?;
    if !header
        .format
        .as_ref()
        .and_then(Value::as_str)
        .is_some_and(|format| format.trim().eq_ignore_ascii_case("nerode"))
    {
        return Err(not_ours());
    }
    match header.version.as_ref().and_then(Value::as_f64) {
        Some(version) if version == VERSION as f64 => Ok(()),
        Some(version) if version > VERSION as f64 => Err(Error::invalid(format!(
            "this diagram has format version {version}, and this Nerode reads up to version {VERSION}; open it with a newer one"
        ))),
        _ => Err(Error::invalid(format!("the key \"version\" must be the number {VERSION}"))),
    }
}

type Ids<'a> = HashMap<&'a str, StateId>;

fn state_named(ids: &Ids, name: &str, place: impl Display) -> Result<StateId> {
    ids.get(name).copied().ok_or_else(|| Error::invalid(format!("{place}: there is no state “{}”", shortened(name))))
}

impl File<'_> {
    fn into_document(self) -> Result<Document> {
        let kind = match self.kind.as_deref().map(|kind| kind.trim().to_lowercase()).as_deref() {
            None | Some("finite") => Kind::OneWay,
            Some("two-way") => Kind::TwoWay,
            Some(other) => {
                return Err(Error::invalid(format!("the kind “{other}” is neither \"finite\" nor \"two-way\"")));
            }
        };
        let mut ids = Ids::default();
        for (index, state) in self.states.iter().enumerate() {
            if ids.insert(&state.name.0, StateId::new(index)).is_some() {
                return Err(Error::invalid(format!(
                    "state {}: an earlier state is also called “{}”",
                    index + 1,
                    shortened(&state.name.0)
                )));
            }
        }
        let alphabet = match &self.alphabet {
            Some(names) => Alphabet::new(names),
            None => Alphabet::new(
                self.transitions
                    .iter()
                    .filter_map(|transition| Some(&*transition.symbol.as_ref()?.0))
                    .collect::<BTreeSet<_>>(),
            ),
        };
        let mut transitions = Vec::with_capacity(self.transitions.len());
        for (index, transition) in self.transitions.iter().enumerate() {
            let place = format_args!("transition {}", index + 1);
            let fault = |cause: &str| Err(Error::invalid(format!("{place}: {cause}")));
            let symbol = match transition.symbol.as_ref().map(|name| (&*name.0, alphabet.symbol(&name.0))) {
                None => None,
                Some(("", _)) => return fault("a symbol cannot be empty; write null for the empty move"),
                Some((name, None)) => {
                    return fault(&format!("the symbol “{}” is not in the alphabet", shortened(name)));
                }
                Some((_, symbol)) => symbol,
            };
            match (kind, transition.head) {
                (Kind::TwoWay, None) => return fault("a two-way transition needs \"move\": \"L\", \"S\" or \"R\""),
                (Kind::OneWay, Some(_)) => return fault("\"move\" belongs to \"kind\": \"two-way\""),
                (Kind::OneWay, None) | (Kind::TwoWay, Some(_)) => transitions.push((
                    state_named(&ids, &transition.from.0, place)?,
                    Move::new(symbol, state_named(&ids, &transition.to.0, place)?),
                )),
            }
        }
        let has_drawing =
            self.states.iter().any(|state| state.x.is_some() || state.caption.is_some() || state.origin.is_some())
                || self.bends.len() + self.notes.len() + self.tests.len() > 0
                || self.hide_trap
                || self.expression.is_some();
        let needs_diagram = match kind {
            Kind::OneWay => has_drawing,
            // Only a diagram holds head moves.
            Kind::TwoWay => true,
        };
        if needs_diagram {
            return self.diagram(kind, &ids, &alphabet, &transitions).map(Document::from);
        }
        let initial = (0..self.states.len()).filter(|&index| self.states[index].initial).map(StateId::new).collect();
        let nfa = Nfa::from_transitions(
            alphabet,
            &transitions,
            initial,
            self.states.iter().map(|state| state.is_final).collect(),
        );
        Ok(Machine { nfa, names: Names::Listed(self.states.iter().map(|state| (*state.name.0).into()).collect()) }
            .into())
    }

    fn diagram(&self, kind: Kind, ids: &Ids, alphabet: &Alphabet, transitions: &[(StateId, Move)]) -> Result<Diagram> {
        let mut diagram = Diagram::default();
        for state in &self.states {
            diagram.add_state(State {
                name: (*state.name.0).into(),
                is_initial: state.initial,
                is_final: state.is_final,
                place: place(state.x.map(f64::from), state.y.map(f64::from)),
                caption: state.caption.as_deref().unwrap_or_default().to_owned(),
                origin: state.origin.as_deref().map(Into::into),
            });
        }
        for (&(from, step), written) in transitions.iter().zip(&self.transitions) {
            let head = written.head.map(|head| [HeadMove::Left, HeadMove::Stay, HeadMove::Right][head as usize]);
            diagram.add_reading(
                Ends::new(from, step.target),
                Reading { symbol: step.symbol().map(|symbol| alphabet.shared_name(symbol)), head },
            );
        }
        for (index, bend) in self.bends.iter().enumerate() {
            let place = format_args!("bend {}", index + 1);
            let ends = Ends::new(state_named(ids, &bend.from, place)?, state_named(ids, &bend.to, place)?);
            let arrow = diagram
                .arrows
                .get_mut(&ends)
                .ok_or_else(|| Error::invalid(format!("{place}: no transition joins these states")))?;
            let within = |value: Option<f32>, limit: f32| value.map(|value| value.clamp(-limit, limit));
            arrow.bend = Some(if ends.is_loop() {
                Bend::Turned { degrees: within(bend.degrees, 360.0).unwrap_or(90.0) }
            } else {
                Bend::Through {
                    along: within(bend.along, 1.0).unwrap_or(0.5),
                    aside: within(bend.aside, Diagram::MAX_COORDINATE).unwrap_or(0.0),
                }
            });
        }
        for note in &self.notes {
            diagram.add_note(Note {
                text: note.text.clone(),
                place: place(Some(note.x), Some(note.y)).unwrap_or_default(),
            });
        }
        diagram.declare(alphabet.names());
        diagram.properties.kind = kind;
        diagram.properties.expression = self.expression.as_deref().map(Into::into);
        diagram.properties.trap = if self.hide_trap { TrapView::Hidden } else { TrapView::Shown };
        diagram.properties.tests = self
            .tests
            .iter()
            .map(|test| TestWord { text: test.word.clone(), expected: test.accept.map(Verdict::of) })
            .collect();
        Ok(diagram)
    }
}

fn quoted(text: &str) -> String {
    Value::from(text).to_string()
}

pub fn write_machine(machine: &Machine, out: &mut dyn Write) -> Result<()> {
    let nfa = &machine.nfa;
    write_header(Kind::OneWay, nfa.alphabet(), out)?;

    write_list("states", nfa.states().map(|id| state_line(&machine.state(id))), out)?;
    let line = |(from, step): (StateId, Move)| {
        transition_line(
            [&machine.name(from), &machine.name(step.target)],
            step.symbol().map(|symbol| nfa.alphabet().name(symbol)),
            None,
        )
    };
    write_list("transitions", nfa.transitions().map(line), out)?;
    Ok(out.write_all(b"\n}\n")?)
}

pub fn write_diagram(diagram: &Diagram, out: &mut dyn Write) -> Result<()> {
    let names = |ends: Ends| [diagram.name(ends.from), diagram.name(ends.to)];
    write_header(diagram.properties.kind, &diagram.alphabet(), out)?;
    write_list("states", diagram.states.values().map(state_line), out)?;
    let transitions = diagram
        .transitions()
        .map(|(ends, reading)| transition_line(names(ends), reading.symbol.as_deref(), reading.head));
    write_list("transitions", transitions, out)?;
    let bends = diagram.arrows.iter().filter_map(|(&ends, arrow)| {
        let shape = match arrow.bend? {
            Bend::Through { along, aside } => format!("\"along\": {along}, \"aside\": {aside}"),
            Bend::Turned { degrees } => format!("\"degrees\": {degrees}"),
        };
        let [from, to] = names(ends).map(quoted);
        Some(format!("\"from\": {from}, \"to\": {to}, {shape}"))
    });
    let notes = diagram
        .notes
        .values()
        .map(|note| format!("\"text\": {}, \"x\": {}, \"y\": {}", quoted(&note.text), note.place.x, note.place.y));
    let tests = diagram.properties.tests.iter().map(|test| {
        let expected =
            test.expected.map_or_else(String::new, |verdict| format!(", \"accept\": {}", verdict == Verdict::Accept));
        format!("\"word\": {}{expected}", quoted(&test.text))
    });
    let optional: [(&str, Vec<String>); 3] =
        [("bends", bends.collect()), ("notes", notes.collect()), ("tests", tests.collect())];
    for (key, lines) in optional.into_iter().filter(|(_, lines)| !lines.is_empty()) {
        write_list(key, lines.into_iter(), out)?;
    }
    if let Some(expression) = &diagram.properties.expression {
        write!(out, ",\n  \"expression\": {}", quoted(expression))?;
    }
    if diagram.properties.trap == TrapView::Hidden {
        out.write_all(b",\n  \"hide_trap\": true")?;
    }
    Ok(out.write_all(b"\n}\n")?)
}

fn write_header(kind: Kind, alphabet: &Alphabet, out: &mut dyn Write) -> Result<()> {
    let kind = match kind {
        Kind::OneWay => "finite",
        Kind::TwoWay => "two-way",
    };
    let symbols = alphabet.names().map(quoted).collect::<Vec<_>>().join(", ");
    Ok(write!(
        out,
        "{{\n  \"format\": \"nerode\",\n  \"version\": {VERSION},\n  \"kind\": \"{kind}\",\n  \"alphabet\": [{symbols}]"
    )?)
}

fn write_list(key: &str, lines: impl Iterator<Item = String>, out: &mut dyn Write) -> Result<()> {
    write!(out, ",\n  \"{key}\": [")?;
    let mut is_empty = true;
    for line in lines {
        write!(out, "{}\n    {{{line}}}", if is_empty { "" } else { "," })?;
        is_empty = false;
    }
    Ok(out.write_all(if is_empty { b"]" } else { b"\n  ]" })?)
}

fn state_line(state: &State) -> String {
    let mut line = format!("\"name\": {}", quoted(&state.name));
    if state.is_initial {
        line.push_str(", \"initial\": true");
    }
    if state.is_final {
        line.push_str(", \"final\": true");
    }
    line.extend(state.place.map(|place| format!(", \"x\": {}, \"y\": {}", place.x, place.y)));
    line.extend(state.origin.as_ref().map(|origin| format!(", \"origin\": {}", quoted(origin))));
    if !state.caption.is_empty() {
        line.push_str(&format!(", \"caption\": {}", quoted(&state.caption)));
    }
    line
}

fn transition_line(ends: [&str; 2], symbol: Option<&str>, head: Option<HeadMove>) -> String {
    let [from, to] = ends.map(quoted);
    let mut line = format!("\"from\": {from}, \"symbol\": {}, \"to\": {to}", Value::from(symbol));
    line.extend(head.map(|head| format!(", \"move\": \"{}\"", head.letter())));
    line
}

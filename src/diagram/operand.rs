//! What a file or tab holds, and the same made ready for the algorithms.

use std::sync::Arc;

use super::grammar::LinearGrammar;
use super::{Diagram, EMPTY_SET, Kind, Machine, NameStyle, Names, Text};
use crate::algorithms::{Crossings, distinguish, minimize};
use crate::automaton::{Alphabet, Budget, Result, StateId, TwoWay};
use crate::regex::{Regex, ThompsonForm};

/// How an expression becomes an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Construction {
    Thompson(ThompsonForm),
    Position,
    Minimal,
}

impl Default for Construction {
    fn default() -> Self {
        Self::Thompson(ThompsonForm::Linked)
    }
}

impl Construction {
    pub const ALL: [Self; 3] = [Self::Thompson(ThompsonForm::Linked), Self::Position, Self::Minimal];

    pub fn name(self) -> &'static str {
        match self {
            Self::Thompson(_) => "thompson",
            Self::Position => "position",
            Self::Minimal => "minimal",
        }
    }
}

#[derive(Clone, Debug)]
pub enum Document {
    Drawn(Arc<Diagram>),
    /// An automaton without a drawing, which may be too large to get one.
    Bare(Arc<Machine>),
    /// Stays an expression until the alphabet that its `.` ranges over is known.
    Expression(Arc<Regex>, Construction),
}

impl From<Diagram> for Document {
    fn from(diagram: Diagram) -> Self {
        Self::Drawn(Arc::new(diagram))
    }
}

impl From<Machine> for Document {
    fn from(machine: Machine) -> Self {
        Self::Bare(Arc::new(machine))
    }
}

impl Document {
    pub fn alphabet(&self) -> Alphabet {
        match self {
            Self::Drawn(diagram) => diagram.alphabet(),
            Self::Bare(machine) => machine.nfa.alphabet().clone(),
            Self::Expression(regex, _) => regex.alphabet().clone(),
        }
    }

    pub fn with_symbols(self, symbols: &Alphabet) -> Self {
        let own = self.alphabet();
        if symbols.names().all(|name| own.symbol(name).is_some()) {
            return self;
        }
        match self {
            Self::Drawn(mut diagram) => {
                Arc::make_mut(&mut diagram).declare(symbols.names());
                Self::Drawn(diagram)
            }
            Self::Bare(machine) => {
                Machine { nfa: machine.nfa.with_symbols(symbols).into_owned(), names: machine.names.clone() }.into()
            }
            Self::Expression(regex, how) => {
                Self::Expression(Arc::new(Arc::unwrap_or_clone(regex).with_symbols(symbols)), how)
            }
        }
    }

    /// Thompson's automaton takes the form that goes with these names: scripts rely on the linked one.
    pub fn in_form_for(self, style: NameStyle) -> Self {
        match self {
            Self::Expression(regex, Construction::Thompson(_)) if style != NameStyle::Script => {
                Self::Expression(regex, Construction::Thompson(ThompsonForm::Textbook))
            }
            other => other,
        }
    }

    pub fn kind(&self) -> Kind {
        match self {
            Self::Drawn(diagram) => diagram.properties.kind,
            Self::Bare(_) | Self::Expression(..) => Kind::OneWay,
        }
    }

    /// The automaton in the form in which it runs words.
    pub fn runnable(&self, budget: &Budget) -> Result<Runnable> {
        match self.kind() {
            Kind::OneWay => self.machine(budget).map(Runnable::OneWay),
            Kind::TwoWay => self.diagram(budget)?.two_way().map(Runnable::TwoWay),
        }
    }

    /// The one-way automaton; a two-way automaton is converted.
    pub fn machine(&self, budget: &Budget) -> Result<Arc<Machine>> {
        Ok(Operand::new(String::new(), self, budget)?.machine)
    }

    /// The drawing, which lacks places unless it had them.
    pub fn diagram(&self, budget: &Budget) -> Result<Arc<Diagram>> {
        match self {
            Self::Drawn(diagram) => Ok(diagram.clone()),
            _ => Ok(Arc::new(Operand::new(String::new(), self, budget)?.diagram())),
        }
    }
}

/// A two-way automaton is run as it is, since its DFA can be exponentially larger.
pub enum Runnable {
    OneWay(Arc<Machine>),
    TwoWay(TwoWay),
}

/// A document as a one-way automaton.
#[derive(Clone)]
pub struct Operand {
    pub title: String,
    pub machine: Arc<Machine>,
    pub source: Source,
    /// The expression that it was made from, as a diagram keeps it.
    pub expression: Option<Text>,
    /// The grammar that it was read from. Edits may have changed the automaton since.
    pub grammar: Option<Arc<LinearGrammar>>,
    /// The symbols that it had before those of the other operand were added.
    pub own_alphabet: Alphabet,
}

#[derive(Clone)]
pub enum Source {
    Automaton,
    Expression(Arc<Regex>),
    /// The operand's machine is the DFA of these crossing functions.
    TwoWay {
        automaton: Arc<TwoWay>,
        names: Names,
        crossings: Arc<Crossings>,
    },
}

impl Operand {
    pub fn new(title: String, document: &Document, budget: &Budget) -> Result<Self> {
        let (machine, source) = match document {
            Document::Bare(machine) => (machine.clone(), Source::Automaton),
            Document::Drawn(diagram) => match diagram.properties.kind {
                Kind::OneWay => (Arc::new(diagram.machine()), Source::Automaton),
                Kind::TwoWay => {
                    let (automaton, names) = (Arc::new(diagram.two_way()?), diagram.machine().names);
                    let crossings = Arc::new(Crossings::of(&automaton, budget)?);
                    (Arc::new(crossing_machine(&crossings, &names)), Source::TwoWay { automaton, names, crossings })
                }
            },
            Document::Expression(regex, construction) => {
                let machine = match *construction {
                    Construction::Thompson(ThompsonForm::Textbook) => Machine {
                        nfa: regex.thompson_in(ThompsonForm::Textbook, budget)?.nfa,
                        names: Names::CountedFrom(0),
                    },
                    Construction::Thompson(ThompsonForm::Linked) => Machine::unnamed(regex.thompson(budget)?),
                    Construction::Position => Machine::unnamed(regex.position_automaton(budget)?),
                    Construction::Minimal => Machine::unnamed(minimize(&regex.thompson(budget)?, budget)?),
                };
                (Arc::new(machine), Source::Expression(regex.clone()))
            }
        };
        let expression = match document {
            Document::Drawn(diagram) => diagram.properties.expression.clone(),
            Document::Expression(regex, _) => Some(regex.with_prefix().into()),
            Document::Bare(_) => None,
        };
        let grammar = if let Document::Drawn(diagram) = document { diagram.properties.grammar.clone() } else { None };
        Ok(Self { title, own_alphabet: machine.nfa.alphabet().clone(), machine, source, expression, grammar })
    }

    /// The same operand under the names that `rename` gives, from the old names and their number. One that
    /// is too large to draw keeps its names.
    pub fn renamed(&self, rename: impl Fn(&Names, usize) -> Names) -> Self {
        let (mut renamed, nfa) = (self.clone(), &self.machine.nfa);
        renamed.machine = Arc::new(match &mut renamed.source {
            _ if !self.machine.is_drawable() => return renamed,
            Source::TwoWay { automaton, names, crossings } => {
                *names = rename(names, automaton.state_count());
                crossing_machine(crossings, names)
            }
            Source::Automaton | Source::Expression(_) => {
                Machine { nfa: nfa.clone(), names: rename(&self.machine.names, nfa.state_count()) }
            }
        });
        renamed
    }

    /// The expression that it was made from, if it still has that language.
    pub fn given_expression(&self, budget: &Budget) -> Option<Regex> {
        let nfa = &self.machine.nfa;
        if let Source::Expression(given) = &self.source {
            return Some(Regex::clone(given));
        }
        let (given, budget) =
            (Regex::from_prefixed(self.expression.as_ref()?, nfa.alphabet())?, budget.at_most(200_000));
        let witness = distinguish(&given.thompson(&budget).ok()?, nfa, &budget).ok()?;
        witness.is_none().then_some(given)
    }

    /// The machine as a diagram without places.
    pub fn diagram(&self) -> Diagram {
        let mut diagram = self.machine.diagram();
        diagram.properties.expression = self.expression.clone();
        diagram
    }

    /// Its diagram, or the bare machine if that is too large to draw.
    pub fn into_document(self) -> Document {
        if self.machine.is_drawable() { self.diagram().into() } else { Document::Bare(self.machine) }
    }

    /// Operands over the union of their alphabets.
    pub fn all(documents: Vec<(String, Document)>, budget: &Budget) -> Result<Vec<Self>> {
        let alphabet = documents.iter().fold(Alphabet::default(), |all, (_, document)| all.union(&document.alphabet()));
        let operand = |(title, document): (String, Document)| {
            let own_alphabet = match &document {
                Document::Expression(regex, _) if regex.depends_on_alphabet() => alphabet.clone(),
                _ => document.alphabet(),
            };
            let operand = Self::new(title.clone(), &document.with_symbols(&alphabet), budget);
            Ok(Self { own_alphabet, ..operand.map_err(|error| error.within(title))? })
        };
        documents.into_iter().map(operand).collect()
    }

    /// The state of the drawing that a state of the machine stands for.
    pub fn drawn_state(&self, state: StateId) -> Option<StateId> {
        match &self.source {
            Source::TwoWay { crossings, .. } => crossings.functions.row(state)[0],
            Source::Automaton | Source::Expression(_) => Some(state),
        }
    }
}

/// Each crossing function is named for the state in which the head first leaves the prefix.
fn crossing_machine(crossings: &Crossings, names: &Names) -> Machine {
    let name = |state| {
        crossings.functions.row(state)[0].map_or_else(|| EMPTY_SET.to_owned(), |exit| names.of(exit).to_string())
    };
    Machine::named(crossings.dfa.clone(), name)
}

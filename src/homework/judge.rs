//! Judging one answer: its kind and size, and a shortest wrong word each way.

use std::path::Path;

use super::mistakes::{Wrongly, missing_move, wrong_words};
use super::repair::{self, Repair};
use super::{AnswerKind, Task};
use crate::algorithms::{minimize, normalize};
use crate::automaton::{Budget, Error, Nfa, Result, Word, counted, thousands};
use crate::diagram::{Document, Machine, Operand, Source};
use crate::formats::{self, Format, ReadOptions};
use crate::notation::{Conventions, look_alike};
use crate::operations::grade::has_fewest_states;
use crate::regex::Syntax;

/// No automaton that is made from an answer may have more states. Memory and work are limited in proportion.
pub const MOST_STATES: usize = 20_000;

pub struct Answer {
    pub document: Document,
    is_grammar: bool,
    /// What was assumed in reading it.
    pub warnings: Vec<String>,
}

impl From<Document> for Answer {
    fn from(document: Document) -> Self {
        Self { document, is_grammar: false, warnings: Vec::new() }
    }
}

impl Answer {
    /// A file of one line that is in no format is taken for an expression, where one may be the answer or it fits the alphabet.
    pub fn read(bytes: &[u8], name: &str, task: &Task, options: &ReadOptions) -> Result<Self> {
        let conventions = Conventions::declaring(task.alphabet.union(&options.conventions.declared));
        let options =
            ReadOptions { format_by_extension: Format::of_path(Path::new(name)), conventions, ..options.clone() };
        let imported = formats::read(bytes, &options).or_else(|error| {
            let text = formats::decode(bytes, options.encoding).map_err(|_| error.clone())?.text;
            let may_be_one =
                options.format_by_extension.is_none_or(|format| format == Format::Att || format.is_table());
            if !may_be_one || text.trim().lines().count() != 1 {
                return Err(error);
            }
            let imported = formats::read_expression(text.trim(), Syntax::Textbook, &options);
            let fits = imported.as_ref().is_ok_and(|imported| {
                imported.document.alphabet().names().all(|name| task.alphabet.symbol(name).is_some())
            });
            if !fits && !matches!(task.exercise.answer, AnswerKind::Any | AnswerKind::Expression) {
                return Err(error);
            }
            let mut imported = imported?;
            imported.warnings.push("its line was read as an expression in textbook syntax".to_owned());
            Ok(imported)
        })?;
        Ok(Self {
            document: imported.document,
            is_grammar: imported.format.is_some_and(Format::is_grammar),
            warnings: imported.warnings,
        })
    }

    pub fn typed(text: &str, task: &Task) -> Result<Self> {
        let options =
            ReadOptions { conventions: Conventions::declaring(task.alphabet.clone()), ..ReadOptions::default() };
        let (syntax, expression) = Syntax::split_prefix(text.trim()).unwrap_or((Syntax::Textbook, text));
        let imported = formats::read_expression(expression, syntax, &options)?;
        Ok(Self { warnings: imported.warnings, ..imported.document.into() })
    }

    pub(super) fn operand(&self, budget: &Budget) -> Result<Operand> {
        Operand::new(String::new(), &self.document, budget)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct WrongWord {
    pub wrongly: Wrongly,
    /// As it is typed, so the empty word is empty.
    pub text: String,
    pub shown: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Judgement {
    /// What is wrong with the answer's kind or size.
    pub form: Option<String>,
    /// At most one each way, the shorter first.
    pub words: Vec<WrongWord>,
    /// A symbol that is not in the alphabet, or a missing start, which explains more than any word.
    pub slip: Option<String>,
    /// One change that would make a wrong automaton right.
    pub repair: Option<Repair>,
    /// The minimal form of a wrong language, which is equal for answers that make the same mistake.
    pub language: Option<Nfa>,
}

impl Judgement {
    pub fn is_correct(&self) -> bool {
        self.form.is_none() && self.words.is_empty()
    }

    /// Each finding as a clause.
    pub fn findings(&self) -> impl Iterator<Item = String> {
        let words = self.words.iter().map(|word| format!("it wrongly {} {}", word.wrongly.name(), word.shown));
        self.form.iter().chain(&self.slip).cloned().chain(words)
    }
}

pub(super) fn minimal_form(nfa: &Nfa, budget: &Budget) -> Result<Nfa> {
    Ok(normalize(&*minimize(nfa, budget)?).automaton)
}

/// The limit here is fixed, so the advice to raise it would mislead.
pub(super) fn without_advice(error: Error) -> Error {
    match error {
        Error::TooManyStates(_) | Error::TooMuchWork(_) => Error::TooLarge(format!(
            "checking it would take more than the limit of {} states, or the work that goes with them",
            thousands(MOST_STATES)
        )),
        other => other,
    }
}

/// Where the task holds no answer, only the kind and size are judged.
pub fn judge(task: &Task, answer: &Answer, budget: &Budget) -> Result<Judgement> {
    judge_within(task, answer, &budget.at_most(MOST_STATES)).map_err(without_advice)
}

fn judge_within(task: &Task, answer: &Answer, budget: &Budget) -> Result<Judgement> {
    let operand = Answer::from(answer.document.clone().with_symbols(&task.alphabet)).operand(budget)?;
    let (machine, alphabet) = (&*operand.machine, operand.machine.nfa.alphabet());
    budget.check_states(machine.nfa.state_count())?;
    let minimal = minimal_form(&machine.nfa, budget)?;
    let mut found = wrong_words(task, &minimal, budget)?;
    found.sort_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
    let is_drawn = matches!(operand.source, Source::Automaton) && !answer.is_grammar;
    let form = fault_of_kind(task, answer, &operand, budget)
        .or_else(|| fault_of_size(task, &operand, found.is_empty().then_some(&minimal)));
    let repair = if is_drawn && form.is_none() && !found.is_empty() {
        repair::find(task, machine, &found, budget)?
    } else {
        None
    };
    let word = |(word, wrongly): &(Word, Wrongly)| WrongWord {
        wrongly: *wrongly,
        text: alphabet.spell(word),
        shown: alphabet.show(word),
    };
    Ok(Judgement {
        form,
        slip: slip(task, &minimal, machine).filter(|_| !found.is_empty()),
        words: found.iter().map(word).collect(),
        repair,
        language: (!found.is_empty()).then_some(minimal),
    })
}

fn slip(task: &Task, minimal: &Nfa, machine: &Machine) -> Option<String> {
    if machine.nfa.initial_states().is_empty() {
        return Some("no state is initial".to_owned());
    }
    let used = minimal.transitions().filter_map(|(_, step)| Some(minimal.alphabet().name(step.symbol()?)));
    let foreign = used.into_iter().find(|name| task.alphabet.symbol(name).is_none())?;
    let script = foreign
        .parse()
        .ok()
        .and_then(look_alike)
        .map_or_else(String::new, |(_, script)| format!(" ({script}, not Latin)"));
    Some(format!("the symbol “{}”{script} is not in the alphabet", crate::automaton::clipped(foreign, 20)))
}

fn fault_of_kind(task: &Task, answer: &Answer, operand: &Operand, budget: &Budget) -> Option<String> {
    let (kind, machine) = (task.exercise.answer, &*operand.machine);
    let reason = match (kind, &operand.source) {
        (AnswerKind::Any, _) => return None,
        // A tab that was made from an expression still holds it.
        (AnswerKind::Expression, _) if operand.given_expression(budget).is_some() => return None,
        _ if answer.is_grammar => "this is a grammar".to_owned(),
        (AnswerKind::Expression, _) => "this is an automaton".to_owned(),
        (_, Source::Expression(_)) => "this is an expression".to_owned(),
        (_, Source::TwoWay { .. }) => "this is a two-way automaton".to_owned(),
        (AnswerKind::Nfa, Source::Automaton) => return None,
        (AnswerKind::Dfa | AnswerKind::MinimalDfa, Source::Automaton) => nondeterminism(machine)?,
        (AnswerKind::CompleteDfa, Source::Automaton) => {
            nondeterminism(machine).or_else(|| missing_move(task, machine))?
        }
    };
    Some(format!("the answer must be {}, but {reason}", kind.title()))
}

fn nondeterminism(machine: &Machine) -> Option<String> {
    let nfa = &machine.nfa;
    match (nfa.initial_states().len(), nfa.states().find(|&state| !nfa.is_deterministic_at(state))) {
        (1, None) => None,
        (0, _) => Some("no state is initial".to_owned()),
        (1, Some(state)) => {
            let twice = nfa
                .moves(state)
                .windows(2)
                .find(|pair| pair[0].symbol() == pair[1].symbol())
                .and_then(|pair| pair[0].symbol());
            let what = twice
                .map_or("an empty move".to_owned(), |symbol| format!("two moves on {}", nfa.alphabet().name(symbol)));
            Some(format!("state {} has {what}", machine.name(state)))
        }
        (count, _) => Some(format!("{count} states are initial")),
    }
}

/// Whether a DFA is minimal matters only once its language is right, and `minimal` is given.
fn fault_of_size(task: &Task, operand: &Operand, minimal: Option<&Nfa>) -> Option<String> {
    let count = match &operand.source {
        Source::Automaton => operand.machine.nfa.state_count(),
        Source::TwoWay { automaton, .. } => automaton.state_count(),
        Source::Expression(_) => {
            return task
                .exercise
                .max_states
                .map(|_| "the number of states is limited, so the answer must be an automaton".to_owned());
        }
    };
    if let Some(most) = task.exercise.max_states.filter(|&most| count > most) {
        return Some(format!("it has {}, and at most {most} may be used", counted(count, "state")));
    }
    let is_too_large =
        task.exercise.answer == AnswerKind::MinimalDfa && !has_fewest_states(&operand.machine.nfa, minimal?);
    is_too_large.then(|| format!("it is not minimal: a DFA with fewer than its {count} states has the same language"))
}

//! A sheet whose files have been read and whose exercises are known to make sense.

use std::path::Path;

use super::judge::{Answer, MOST_STATES, minimal_form};
use super::matching::tokens;
use super::mistakes::Wrongly;
use super::sheet::Fault;
use super::{AnswerKind, Audience, Exercise, Points, Sheet};
use crate::algorithms::accepts;
use crate::automaton::{Alphabet, Budget, Error, Nfa, Result, Word, counted};
use crate::diagram::{Document, Machine, NameStyle};
use crate::formats::{self, Format, ReadOptions};
use crate::notation::Conventions;
use crate::operations::facts::states_with_trap;
use crate::operations::grade::warning_about;
use crate::platform::Storage;
use crate::regex::Syntax;

pub struct Assignment {
    pub sheet: Sheet,
    pub tasks: Vec<Task>,
    /// What was assumed while the sheet's automata were read.
    pub warnings: Vec<String>,
}

pub struct Task {
    pub exercise: Exercise,
    pub alphabet: Alphabet,
    pub reference: Option<Reference>,
    pub given: Option<Document>,
    /// Each test word, with the mistake that an answer would make on it.
    pub words: Vec<(Word, Wrongly)>,
}

pub struct Reference {
    pub document: Document,
    /// Normalized, and without its trap.
    pub minimal: Nfa,
}

/// Where the files that a sheet names are. A sheet without one can name none.
pub type Folder<'a> = Option<(&'a dyn Storage, &'a Path)>;

impl Assignment {
    pub fn read(text: &str, folder: Folder, budget: &Budget) -> Result<Self> {
        Self::new(Sheet::parse(text)?, folder, budget).map_err(|fault| fault.in_text(text))
    }

    pub fn from_file(storage: &dyn Storage, path: &Path, budget: &Budget) -> Result<Self> {
        let read = || {
            let (text, warning) = Sheet::decoded(&storage.read(path)?)?;
            let mut assignment = Self::read(&text, Some((storage, path.parent().unwrap_or(Path::new("")))), budget)?;
            assignment.warnings.extend(warning);
            Ok(assignment)
        };
        read().map_err(|error: Error| error.within(path.display()))
    }

    pub fn new(sheet: Sheet, folder: Folder, budget: &Budget) -> Result<Self, Fault> {
        if sheet.exercises.is_empty() {
            return Err(Fault { exercise: None, key: "title", cause: Error::invalid("the sheet has no [[exercise]]") });
        }
        let (mut tasks, mut warnings) = (Vec::<Task>::new(), Vec::new());
        for (index, exercise) in sheet.exercises.iter().enumerate() {
            let folder = folder.filter(|_| sheet.audience == Audience::Teacher);
            let mut reader = TaskReader {
                sheet: &sheet,
                exercise,
                folder,
                budget: budget.at_most(MOST_STATES),
                warnings: Vec::new(),
            };
            let task = reader.read(&tasks);
            let place = format!("exercise “{}”", exercise.id);
            tasks.push(task.map_err(|(key, cause)| Fault {
                exercise: Some(index),
                key,
                cause: cause.within(&place),
            })?);
            warnings.extend(reader.warnings.iter().map(|warning| format!("{place}: {warning}")));
        }
        Ok(Self { sheet, tasks, warnings })
    }

    pub fn total(&self) -> Points {
        self.tasks.iter().map(|task| task.exercise.points).sum()
    }

    /// The sheet with everything that it needs inside it. A self-checking copy has each reference only as a bare minimal DFA.
    pub fn copy_for(&self, audience: Audience, budget: &Budget) -> Result<Sheet> {
        let exercise = |task: &Task| {
            let given = task.given.as_ref().map(|given| inline(given, budget)).transpose()?;
            let own = Exercise {
                given,
                alphabet: task.alphabet.names().map(String::from).collect(),
                ..task.exercise.clone()
            };
            let reference = task
                .reference
                .as_ref()
                .map(|reference| inline(&Machine::unnamed(reference.minimal.clone()).into(), budget));
            Ok(match audience {
                Audience::NoAnswers => Exercise { reference: None, accept: Vec::new(), reject: Vec::new(), ..own },
                Audience::Teacher | Audience::SelfChecking => Exercise { reference: reference.transpose()?, ..own },
            })
        };
        let mut sheet = self.sheet.clone();
        (sheet.audience, sheet.exercises) = (audience, self.tasks.iter().map(exercise).collect::<Result<_>>()?);
        Ok(sheet)
    }
}

/// An automaton as the text that stands for it in a sheet.
pub fn inline(document: &Document, budget: &Budget) -> Result<String> {
    let mut bytes = Vec::new();
    formats::write(&document.clone().in_form_for(NameStyle::Auto), &Format::Native.into(), budget, &mut bytes)?;
    String::from_utf8(bytes).map_err(Error::invalid)
}

impl Task {
    pub fn can_be_checked(&self) -> bool {
        self.reference.is_some() || !self.words.is_empty()
    }

    /// Such as `Give a DFA over {0,1} with at most 4 states.`
    pub fn demand(&self) -> String {
        let limit = self
            .exercise
            .max_states
            .map_or_else(String::new, |most| format!(" with at most {}", counted(most, "state")));
        format!(
            "Give {} over {{{}}}{limit}.",
            self.exercise.answer.title(),
            self.alphabet.names().collect::<Vec<_>>().join(", ")
        )
    }
}

/// The key that a mistake is about, and its cause.
type Mistake = (&'static str, Error);

struct TaskReader<'a> {
    sheet: &'a Sheet,
    exercise: &'a Exercise,
    folder: Folder<'a>,
    budget: Budget,
    warnings: Vec<String>,
}

fn mistake<T>(key: &'static str, cause: impl ToString) -> Result<T, Mistake> {
    Err((key, Error::invalid(cause)))
}

impl TaskReader<'_> {
    fn read(&mut self, earlier: &[Task]) -> Result<Task, Mistake> {
        let exercise = self.exercise;
        if tokens(&exercise.id).is_empty() {
            return mistake("id", "an id needs a letter or a digit, since files are matched by it");
        }
        if let Some(twin) = earlier.iter().find(|task| tokens(&task.exercise.id) == tokens(&exercise.id)) {
            return mistake(
                "id",
                format!("a file's name could not tell it from the earlier exercise “{}”", twin.exercise.id),
            );
        }
        let declared =
            Alphabet::new(if exercise.alphabet.is_empty() { &self.sheet.alphabet } else { &exercise.alphabet });
        let mut load = |key, operand: &Option<String>| {
            operand.as_deref().map(|operand| self.load(operand, &declared)).transpose().map_err(|error| (key, error))
        };
        let (reference, given) = (load("reference", &exercise.reference)?, load("given", &exercise.given)?);
        let alphabet =
            [&reference, &given].into_iter().flatten().fold(declared, |all, document| all.union(&document.alphabet()));
        if alphabet.is_empty() {
            return mistake("id", "no alphabet is given, for the sheet or for the exercise");
        }
        self.warnings.extend(reference.as_ref().and_then(warning_about).map(str::to_owned));
        let reference = reference.map(|document| {
            let document = document.with_symbols(&alphabet);
            let minimal = Answer::from(document.clone())
                .operand(&self.budget)
                .and_then(|operand| minimal_form(&operand.machine.nfa, &self.budget));
            minimal
                .map(|minimal| Reference { document, minimal })
                .map_err(|error| ("reference", super::judge::without_advice(error)))
        });
        let mut task =
            Task { exercise: exercise.clone(), alphabet, reference: reference.transpose()?, given, words: Vec::new() };
        for (key, words, wrongly) in
            [("accept", &exercise.accept, Wrongly::Rejects), ("reject", &exercise.reject, Wrongly::Accepts)]
        {
            for text in words {
                let word = test_word(&task, text, wrongly).map_err(|cause| (key, cause))?;
                task.words.push((word, wrongly));
            }
        }
        self.check_demands(&task).map(|()| task)
    }

    fn load(&mut self, operand: &str, declared: &Alphabet) -> Result<Document> {
        let mut options =
            ReadOptions { conventions: Conventions::declaring(declared.clone()), ..ReadOptions::default() };
        let imported = if operand.contains('\n') || Syntax::split_prefix(operand.trim()).is_some() {
            formats::read(operand.as_bytes(), &options)?
        } else {
            let Some((storage, folder)) = self.folder else {
                return Err(Error::invalid(format!(
                    "if “{operand}” is an expression, put re: before it; a file can be named only in a teacher's saved sheet"
                )));
            };
            let path = folder.join(operand);
            if storage.entry(&path).is_none() {
                return Err(Error::invalid(format!(
                    "there is no file “{operand}” beside the sheet; an expression starts with re:"
                )));
            }
            options.format_by_extension = Format::of_path(&path);
            storage
                .read(&path)
                .and_then(|bytes| formats::read(&bytes, &options))
                .map_err(|error| error.within(operand))?
        };
        self.warnings.extend(imported.warnings);
        match imported.document.alphabet().names().find(|name| !declared.is_empty() && declared.symbol(name).is_none())
        {
            Some(foreign) => Err(Error::invalid(format!("the symbol “{foreign}” is not in the alphabet"))),
            None => Ok(imported.document),
        }
    }

    /// Some answer must be able to meet them.
    fn check_demands(&mut self, task: &Task) -> Result<(), Mistake> {
        let Exercise { answer, max_states, .. } = task.exercise;
        if max_states.is_some() && answer == AnswerKind::Expression {
            return mistake("max_states", "an expression has no states to limit");
        }
        let fewest = match &task.reference {
            _ if self.sheet.audience == Audience::NoAnswers => return Ok(()),
            None if task.words.is_empty() => {
                return mistake("id", "it needs a reference, or words to accept and reject");
            }
            None if answer == AnswerKind::MinimalDfa => {
                return mistake("answer", "a minimal DFA can be checked only against a reference");
            }
            Some(Reference { minimal, .. }) if answer == AnswerKind::CompleteDfa => states_with_trap(minimal),
            Some(Reference { minimal, .. }) if answer.is_dfa() => minimal.state_count(),
            Some(Reference { document, minimal }) if self.sheet.audience == Audience::Teacher => {
                let drawn = if let Document::Drawn(diagram) = document { diagram.states.len() } else { usize::MAX };
                if let Some(most) = max_states.filter(|&most| most < drawn.min(minimal.state_count())) {
                    self.warnings.push(format!(
                        "the reference does not show that an answer with {} exists; draw one to be sure",
                        counted(most, "state")
                    ));
                }
                1
            }
            _ => 1,
        };
        match max_states {
            Some(most) if most < fewest => mistake(
                "max_states",
                format!("no answer could be right, since it needs at least {}", counted(fewest, "state")),
            ),
            _ => Ok(()),
        }
    }
}

fn test_word(task: &Task, text: &str, wrongly: Wrongly) -> Result<Word> {
    let word =
        task.alphabet.parse_word(text).map_err(|unknown| Error::invalid(format!("in the word “{text}”, {unknown}")))?;
    let shown = task.alphabet.show(&word);
    if task.reference.as_ref().is_some_and(|reference| Wrongly::of(accepts(&reference.minimal, &word)) == wrongly) {
        return Err(Error::invalid(format!("the reference {} {shown}", wrongly.name())));
    }
    if task.words.iter().any(|(other, side)| *other == word && *side != wrongly) {
        return Err(Error::invalid(format!("{shown} is to be both accepted and rejected")));
    }
    Ok(word)
}

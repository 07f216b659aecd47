//! One row for each operation.

use super::Language::{Changed, Kept, KeptInClasses};
use super::constructions::{self as make, kept};
use super::{Action, Answer, Language, Made, Menu, Operands, Operation, Parameter, Request, Setting, questions as ask};
use crate::algorithms::{self, SetOperation};
use crate::automaton::Result;

const fn transform(
    name: &'static str,
    title: &'static str,
    help: &'static str,
    result: &'static str,
    language: Language,
    make: fn(&Request) -> Result<Made>,
) -> Operation {
    row(name, title, help, Menu::Transform, Action::Make { result, language, make })
}

const fn combine(
    name: &'static str,
    title: &'static str,
    help: &'static str,
    result: &'static str,
    make: fn(&Request) -> Result<Made>,
) -> Operation {
    row(name, title, help, Menu::Combine, Action::Make { result, language: Changed, make }).of_two()
}

const fn question(
    name: &'static str,
    title: &'static str,
    help: &'static str,
    ask: fn(&Request) -> Result<Answer>,
) -> Operation {
    row(name, title, help, Menu::Ask, Action::Ask(ask))
}

const fn row(name: &'static str, title: &'static str, help: &'static str, menu: Menu, action: Action) -> Operation {
    Operation {
        name,
        title,
        help,
        menu,
        key: None,
        operands: Operands::One,
        parameter: None,
        settings: &[],
        topic: None,
        synonyms: "",
        action,
    }
}

impl Operation {
    const fn of_two(self) -> Self {
        Self { operands: Operands::Two, ..self }
    }

    const fn key(self, key: char) -> Self {
        Self { key: Some(key), ..self }
    }

    const fn with_parameter(self, parameter: Parameter) -> Self {
        Self { parameter: Some(parameter), ..self }
    }

    const fn with_settings(self, settings: &'static [Setting]) -> Self {
        Self { settings, ..self }
    }

    const fn known_as(self, synonyms: &'static str) -> Self {
        Self { synonyms, ..self }
    }

    const fn explained_by(self, topic: &'static str) -> Self {
        Self { topic: Some(topic), ..self }
    }
}

#[rustfmt::skip]
pub static OPERATIONS: &[Operation] = &[
    transform("minimize", "Minimize", "The minimal complete DFA", "minimized", KeptInClasses, make::minimize)
        .key('M').with_settings(&[Setting::Trap]).explained_by("table-filling")
        .known_as("convert, minimise, minimize DFA, reduce, minimal DFA, minimization"),
    transform("determinize", "Determinize", "The complete DFA of the reachable subsets", "determinized", KeptInClasses, make::determinize)
        .key('D').with_settings(&[Setting::Trap]).explained_by("subsets")
        .known_as("convert to DFA, NFA to DFA, determinise, subset construction, powerset"),
    transform("remove-epsilon", "Remove empty moves", "The same states without empty moves", "ε-free", Kept,
        |request| algorithms::remove_empty_moves(request.first(), &request.budget).map(kept))
        .explained_by("remove-epsilon")
        .known_as("convert ε-NFA to NFA, remove lambda transitions, eliminate epsilon transitions"),
    transform("trim", "Trim", "Without unreachable and dead states", "trimmed", Kept,
        |request| Ok(kept(algorithms::trim(request.first())))).explained_by("reachable")
        .known_as("remove useless states, prune"),
    transform("remove-unreachable", "Remove unreachable states", "Without the states that no word reaches", "reachable", Kept,
        |request| Ok(kept(algorithms::remove_unreachable(request.first())))).explained_by("reachable")
        .known_as("accessible states"),
    transform("remove-dead", "Remove dead states", "Without the states that reach no final state", "live", Kept,
        |request| Ok(kept(algorithms::remove_dead(request.first())))),
    transform("complete", "Complete", "With a trap state for every missing move", "completed", Kept, make::complete)
        .known_as("add trap state to DFA, add sink, make total"),
    transform("normalize", "Normalize", "The reachable states, numbered from 1 breadth first", "normalized", Kept, make::normalize)
        .explained_by("reachable")
        .known_as("rename states, renumber states, relabel"),
    transform("merge", "Merge states", "The quotient by a congruence, or the reason why the blocks are not one", "merged", KeptInClasses, make::merge)
        .with_parameter(Parameter::Blocks)
        .known_as("quotient, join states"),
    transform("single-initial", "Single initial state", "With one initial state that no arrow enters", "single-initial", Kept,
        |request| Ok(kept(algorithms::single_initial(request.first())))),
    transform("complement", "Complement", "The words over the alphabet that are rejected", "complement", Changed, make::complement)
        .explained_by("subsets")
        .known_as("negate, not, swap final states"),
    transform("reverse", "Reverse", "Every word read backwards", "reversed", Changed,
        |request| Ok(kept(algorithms::reverse(request.first()))))
        .known_as("reversal, mirror, transpose"),
    transform("star", "Star", "Any number of words in a row", "star", Changed,
        |request| Ok(kept(algorithms::star(request.first()))))
        .known_as("Kleene closure, iteration"),
    transform("plus", "Plus", "One or more words in a row", "plus", Changed,
        |request| Ok(kept(algorithms::plus(request.first())))),
    transform("power", "Power", "Exactly N words in a row", "power", Changed, make::power).with_parameter(Parameter::Exponent),
    transform("rename-symbols", "Rename symbols", "With other names for the symbols", "renamed", Changed, make::rename_symbols)
        .with_parameter(Parameter::Renamings)
        .known_as("homomorphism, substitute, change alphabet"),
    transform("invert", "Invert 0 ↔ 1", "With 0 and 1 exchanged", "inverted", Changed, make::invert),

    combine("union", "Union", "The words of either, as a product", "union",
        |request| make::product(request, SetOperation::Union)).explained_by("product")
        .known_as("or, combine two"),
    combine("intersect", "Intersection", "The words of both, as a product", "intersection",
        |request| make::product(request, SetOperation::Intersection)).explained_by("product")
        .known_as("and, cross product, combine two"),
    combine("difference", "Difference", "The words of A that are not in B, as a product", "difference",
        |request| make::product(request, SetOperation::Difference)).explained_by("product")
        .known_as("minus, subtract"),
    combine("symmetric-difference", "Symmetric difference", "The words of exactly one, as a product", "symmetric-difference",
        |request| make::product(request, SetOperation::SymmetricDifference)).explained_by("product")
        .known_as("xor"),
    combine("concat", "Concatenation", "A word of A, then a word of B", "concatenation",
        |request| algorithms::concatenate(request.first(), request.second(), &request.budget).map(kept))
        .known_as("concatenate, append, combine two"),
    combine("left-quotient", "Left quotient", "What is left of A's words after a prefix from B", "left-quotient",
        |request| algorithms::left_quotient(request.first(), request.second(), &request.budget).map(kept)),
    combine("right-quotient", "Right quotient", "What is left of A's words before a suffix from B", "right-quotient",
        |request| algorithms::right_quotient(request.first(), request.second(), &request.budget).map(kept)),

    question("info", "Summary", "The kind of automaton and the main facts about its language", ask::info)
        .known_as("highlight nondeterminism, is it deterministic, properties"),
    question("empty", "Is it empty?", "Whether no word is accepted; if one is, the shortest", ask::empty).explained_by("reachable")
        .known_as("emptiness"),
    question("universal", "Is it universal?", "Whether every word is accepted; if not, the shortest rejected", ask::universal)
        .explained_by("subsets"),
    question("finite", "Is it finite?", "The exact number of words, or a cycle that makes them infinite", ask::finite)
        .explained_by("counting")
        .known_as("finiteness, infinite"),
    question("shortest", "Shortest word", "The first accepted word", ask::shortest),
    question("words", "First words", "Accepted words, shortest first, then in alphabet order", ask::words)
        .with_settings(&[Setting::WordLimit])
        .known_as("generate strings, enumerate, list the language"),
    question("count", "Words of each length", "The number of accepted words of each length", ask::count)
        .with_settings(&[Setting::LongestLength]),
    question("regex", "Regular expression", "A simplified expression for the language", ask::regex)
        .with_settings(&[Setting::Expression]).explained_by("elimination")
        .known_as("convert FA to RE, DFA to regex, NFA to regex, GNFA, state elimination"),
    question("equivalent", "Equivalence", "Whether the languages are equal; if not, the shortest word in just one", ask::equivalent)
        .of_two().explained_by("equivalence")
        .known_as("compare equivalence, same language, equal, counterexample"),
    question("included", "Inclusion", "Whether B accepts every word of A; if not, the shortest that it lacks", ask::included)
        .of_two().explained_by("inclusion")
        .known_as("subset, containment"),
    question("isomorphic", "Isomorphism", "Whether two DFAs differ only in their names, with the map of states", ask::isomorphic)
        .of_two(),
    question("homomorphic", "Homomorphism", "Whether a map from A's states to B's keeps the start, moves and finality", ask::homomorphic)
        .of_two(),
];

//! The table of topics.

use super::{
    Explanation, classes, counting, crossing, elimination, empty_moves, grammar, kleene, pairs, pumping, reachable,
    refinement, run, subsets, table_filling, thompson,
};
use crate::algorithms::SetOperation;
use crate::automaton::{Budget, Error, Result, state_ids};
use crate::diagram::{Lettering, NameStyle, Names, Operand, is_short};

/// What is to be explained.
#[derive(Clone, Copy)]
pub struct Question<'a> {
    pub operands: &'a [Operand],
    pub word: Option<&'a str>,
    /// The states to eliminate first, as a list of names.
    pub order: Option<&'a str>,
    /// Which pairs of a product are final.
    pub operation: SetOperation,
    pub names: NameStyle,
    pub lettering: Lettering,
    pub budget: &'a Budget,
}

/// What a topic takes besides one automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wants {
    Nothing,
    SecondAutomaton,
    Word,
    /// The procedure chooses a word itself if none is given.
    OptionalWord,
    /// The procedure chooses the order of the states that are not listed.
    OptionalOrder,
}

pub struct Topic {
    pub name: &'static str,
    pub title: &'static str,
    pub wants: Wants,
    /// The command that gives the result without the steps.
    pub plain_command: &'static str,
    explain: fn(&Question) -> Result<Explanation>,
}

const fn topic(
    name: &'static str,
    title: &'static str,
    wants: Wants,
    plain_command: &'static str,
    explain: fn(&Question) -> Result<Explanation>,
) -> Topic {
    Topic { name, title, wants, plain_command, explain }
}

impl Topic {
    pub const ALL: &[Self] = &[
        topic("run", "Run a word", Wants::Word, "run", run::explain),
        topic("reachable", "Reachable states", Wants::Nothing, "remove-unreachable", reachable::explain),
        topic("remove-epsilon", "Removing empty moves", Wants::Nothing, "remove-epsilon", empty_moves::explain),
        topic("subsets", "Subset construction", Wants::Nothing, "determinize", subsets::explain),
        topic("table-filling", "Table filling", Wants::Nothing, "minimize", table_filling::explain),
        topic("refinement", "Partition refinement", Wants::Nothing, "minimize", refinement::explain),
        topic("classes", "Myhill–Nerode classes", Wants::Nothing, "minimize", classes::explain),
        topic("product", "Product construction", Wants::SecondAutomaton, "intersect", pairs::product),
        topic("equivalence", "Equivalence search", Wants::SecondAutomaton, "equivalent", pairs::equivalence),
        topic("inclusion", "Inclusion search", Wants::SecondAutomaton, "included", pairs::inclusion),
        topic("thompson", "Thompson's construction", Wants::Nothing, "regex", thompson::explain),
        topic("kleene", "Kleene's tables", Wants::Nothing, "regex", kleene::explain),
        topic("elimination", "State elimination", Wants::OptionalOrder, "regex", elimination::explain),
        topic("grammar", "To a grammar and back", Wants::Nothing, "convert", grammar::explain),
        topic("pumping", "Pumping", Wants::OptionalWord, "finite", pumping::explain),
        topic("counting", "Counting words", Wants::Nothing, "finite", counting::explain),
        topic("two-way", "Crossing functions", Wants::Nothing, "determinize", crossing::explain),
    ];

    pub fn named(name: &str) -> Option<&'static Self> {
        Self::ALL.iter().find(|topic| topic.name == name)
    }

    /// Returns [`Error::TooLarge`] if the explanation would be too long to read.
    pub fn explain(&self, question: &Question) -> Result<Explanation> {
        const MAX_SYMBOLS: usize = 100;
        let needed = if self.wants == Wants::SecondAutomaton { 2 } else { 1 };
        if question.operands.len() < needed || (self.wants == Wants::Word && question.word.is_none()) {
            let what = if self.wants == Wants::Word { "an automaton and a word" } else { "two automata" };
            return Err(Error::invalid(format!("“{}” takes {what}", self.name)));
        }
        if self.wants != Wants::Word {
            super::script::at_most(question.operands[0].machine.nfa.alphabet().len(), MAX_SYMBOLS, "symbols")?;
        }
        let readable = |operand: &Operand| operand.renamed(|names, count| self.readable_names(names, count, question));
        let operands: Vec<Operand> = question.operands.iter().map(readable).collect();
        (self.explain)(&Question { operands: &operands, ..*question })
    }

    /// Letters take the place of long names, and of sets where the procedure would put those into sets.
    fn readable_names(&self, names: &Names, count: usize, question: &Question) -> Names {
        let makes_sets =
            matches!(self.name, "reachable" | "remove-epsilon" | "subsets" | "table-filling" | "refinement");
        let all = || state_ids(count).map(|state| names.of(state));
        let is_readable = all().all(|name| is_short(&name) && !(makes_sets && name.contains('{')));
        if is_readable || question.names == NameStyle::Origin {
            names.lettered(count, question.lettering)
        } else {
            Names::letters_for(all(), &[]).lettered(count, question.lettering)
        }
    }
}

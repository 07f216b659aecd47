//! JFLAP's grammars, where each capital letter is a nonterminal and each other character a terminal.

use std::io::Write;

use super::LabelReading;
use super::write::text;
use super::xml::Element;
use crate::automaton::{Budget, Error, Result};
use crate::diagram::grammar::{self, Grammar, Item, Rule, Side};
use crate::diagram::{Machine, label};
use crate::formats::draft::{Draft, alphabet_comment};
use crate::formats::import::examples;
use crate::formats::{Imported, ReadOptions};
use crate::notation::{Doubt, Sign};

pub fn read(root: Element, options: &ReadOptions) -> Result<Imported> {
    let (mut draft, mut rules, mut departures) = (Draft::new(&options.conventions), Vec::new(), Vec::new());
    draft.declare_from(root.comments());
    for (line, production) in root.numbered_children("production") {
        let (left, right) = (production.required("left")?.text().trim().to_owned(), production.text_of("right"));
        let is_context_free = left.parse().is_ok_and(char::is_uppercase);
        let is_sign = |symbol: char| {
            (symbol == '|' || symbol.is_whitespace() || Sign::of(symbol) == Some(Sign::EmptyWord))
                && options.labels != LabelReading::Jflap
                && !draft.conventions.declares_character(symbol)
        };
        departures.extend(right.contains(is_sign).then(|| right.clone()));
        for alternative in right.split(|symbol| symbol == '|' && is_sign(symbol)) {
            let item = |symbol: char| {
                if symbol.is_uppercase() { Item::Nonterminal(symbol.into()) } else { Item::Terminal(symbol.into()) }
            };
            let right = Some(alternative.chars().filter(|&symbol| !is_sign(symbol)).map(item).collect());
            rules.push(Rule { line, left: left.clone(), is_context_free, right });
        }
        let doubt =
            label::doubt_about(&right).filter(|_| right.chars().count() == 1 && !draft.conventions.declares(&right));
        draft.doubts.extend(doubt.map(|doubt| Doubt { as_meant: None, as_read: None, ..doubt }));
    }
    if !departures.is_empty() {
        draft.warnings.push(format!(
            "in {}, a bar was read as “or”, and spaces, λ and ε as nothing; to JFLAP itself they are terminals \
             (--labels jflap on the command line)",
            examples(&departures)
        ));
    }
    let other_readings = departures.first().map(|_| LabelReading::Jflap).into_iter().collect();
    Ok(Imported { other_readings, ..Grammar { rules }.into_automaton(draft, options.initial.as_deref())? })
}

pub fn write(machine: &Machine, budget: &Budget, out: &mut dyn Write) -> Result<()> {
    let alphabet = machine.nfa.alphabet();
    if let Some(symbol) = alphabet.names().find(|name| !name.parse().is_ok_and(|symbol: char| !symbol.is_uppercase())) {
        return Err(Error::invalid(format!(
            "a terminal in JFLAP is one character and no capital letter, so it cannot be “{symbol}”; rename it first"
        )));
    }
    let (Grammar { rules }, names) = grammar::of_machine(machine, Side::Right, budget)?;
    if names.iter().any(|name| name.len() > 1) {
        return Err(Error::TooLarge(
            "a JFLAP grammar has at most 26 nonterminals; minimize the automaton, or write the grammar as text"
                .to_owned(),
        ));
    }
    writeln!(out, "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>grammar</type>")?;
    writeln!(out, "\t<!-- {} -->", alphabet_comment(alphabet))?;
    for rule in &rules {
        // JFLAP has no empty set, and a rule that leads back to its own left side derives nothing either.
        let right = rule.right.as_ref().map_or(rule.left.clone(), |items| items.iter().map(Item::text).collect());
        writeln!(
            out,
            "\t<production>\n\t\t<left>{}</left>\n\t\t<right>{}</right>\n\t</production>",
            rule.left,
            text(&right)?
        )?;
    }
    Ok(writeln!(out, "</structure>")?)
}

//! The text of an automaton's linear grammar.

use std::io::Write;

use crate::automaton::{Budget, Result, StateId};
use crate::diagram::grammar::{Grammar, Item, Rule, Side, of_machine};
use crate::diagram::{Machine, label};
use crate::formats::draft::alphabet_comment;
use crate::notation::{Sign, markup, quoting};

pub fn write(machine: &Machine, side: Side, budget: &Budget, out: &mut dyn Write) -> Result<()> {
    let (Grammar { rules }, names) = of_machine(machine, side, budget)?;
    let (alphabet, nfa) = (machine.nfa.alphabet(), &machine.nfa);
    let is_bare = |terminal: &str| {
        let is_plain = |letter: char| {
            letter.is_alphanumeric()
                && !letter.is_uppercase()
                && !markup::is_variant(letter)
                && !('₀'..='₉').contains(&letter)
        };
        terminal.parse().is_ok_and(|letter| is_plain(letter) && Sign::of(letter).is_none())
            && Sign::likely(terminal).is_none()
    };
    let read = rules.iter().flat_map(Rule::items).filter(|item| item.is_terminal()).map(Item::text);
    if read.collect::<foldhash::HashSet<_>>().len() < alphabet.len() || !rules.iter().any(Rule::ends_derivation) {
        writeln!(out, "# {}", alphabet_comment(alphabet))?;
    }
    let meaning = |state: StateId| machine.names.origin_of(state).unwrap_or_else(|| machine.name(state));
    let legend = nfa.states().filter(|&state| *meaning(state) != names[state.index()]);
    let legend: Vec<String> = legend
        .map(|state| format!("{} = {}", names[state.index()], label::symbol_text(&meaning(state)).trim_matches('\'')))
        .collect();
    for entries in legend.chunks(10) {
        writeln!(out, "# {}", entries.join(", "))?;
    }
    let is_tight = alphabet.names().all(is_bare) && names.iter().all(|name| name.len() == 1);
    let item_text = |item: &Item| {
        if item.is_terminal() && !is_bare(item.text()) { quoting::quote(item.text()) } else { item.text().to_owned() }
    };
    let right_text = |rule: &Rule| match rule.right.as_deref() {
        None => "∅".to_owned(),
        Some([]) => "ε".to_owned(),
        Some(items) => items.iter().map(item_text).collect::<Vec<_>>().join(if is_tight { "" } else { " " }),
    };
    for group in rules.chunk_by(|a, b| a.left == b.left) {
        writeln!(out, "{} -> {}", group[0].left, group.iter().map(right_text).collect::<Vec<_>>().join(" | "))?;
    }
    Ok(())
}

//! A self-contained program that recognises the language, in C or Python.

use std::io::Write;

use super::Format;
use crate::algorithms::complete_minimal;
use crate::automaton::{Budget, Dfa, Nfa, Result, StateId};

pub fn write(nfa: &Nfa, format: Format, budget: &Budget, out: &mut dyn Write) -> Result<()> {
    let dfa = complete_minimal(nfa, budget)?;
    let (template, tables) = match format {
        Format::C => (include_str!("templates/recogniser.c"), c_tables(&dfa)),
        _ => (include_str!("templates/recogniser.py"), python_tables(&dfa)),
    };
    Ok(out.write_all(template.replacen("@TABLES@", &tables, 1).as_bytes())?)
}

fn targets(dfa: &Dfa, state: StateId) -> String {
    dfa.moves(state).iter().map(|step| format!("{}, ", step.target.index())).collect()
}

/// Each array has one entry more than it needs, since C has no empty ones.
fn c_tables(dfa: &Dfa) -> String {
    let byte =
        |byte: u8| if byte.is_ascii_alphanumeric() { char::from(byte).to_string() } else { format!("\\{byte:03o}") };
    let names = || dfa.alphabet().names();
    let symbols: String = names().map(|name| format!("\"{}\", ", name.bytes().map(byte).collect::<String>())).collect();
    let rows: String = dfa.states().map(|state| format!("    {{{}0}},\n", targets(dfa, state))).collect();
    let finals: String = dfa
        .states()
        .map(|state| {
            format!("{}{},", if state.index() % 40 == 0 { "\n    " } else { "" }, u8::from(dfa.is_final(state)))
        })
        .collect();
    format!(
        "enum {{ SYMBOLS = {}, LONGEST_SYMBOL = {}, WORDS_ARE_SPLIT = {} }};\n\
         static const char *const symbols[SYMBOLS + 1] = {{{symbols}\"\"}};\n\
         static const int next[][SYMBOLS + 1] = {{\n{rows}}};\nstatic const char is_final[] = {{{finals}\n}};\n",
        names().len(),
        names().map(str::len).max().unwrap_or(1),
        u8::from(names().any(|name| name.chars().count() > 1)),
    )
}

fn python_tables(dfa: &Dfa) -> String {
    // A JSON string is a Python string too.
    let symbols: Vec<String> = dfa.alphabet().names().map(|name| serde_json::Value::from(name).to_string()).collect();
    let rows: String = dfa.states().map(|state| format!("    ({}),\n", targets(dfa, state).trim_end())).collect();
    let finals: Vec<String> = dfa.final_states().map(|state| state.index().to_string()).collect();
    format!("SYMBOLS = [{}]\nNEXT = [\n{rows}]\nFINAL = frozenset([{}])", symbols.join(", "), finals.join(", "))
}

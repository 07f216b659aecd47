//! From an automaton to a right-linear grammar, and from a linear grammar to an automaton.

use super::prepare::{Need, prepare};
use super::script::{Script, at_most, listed};
use super::{Conclusion, Explanation, FigureId, Question, Spot};
use crate::algorithms;
use crate::automaton::{Nfa, Result, StateId};
use crate::diagram::grammar::{Drawn, LinearGrammar, Rule, Side, of_machine};
use crate::diagram::{Key, Lettering, Machine};

const MAX_STATES: usize = 60;

/// An automaton that was read from a grammar starts with that grammar's own rules.
pub(super) fn explain(question: &Question) -> Result<Explanation> {
    let (operand, mut script) = (&question.operands[0], Script::default());
    let own = &operand.machine.nfa;
    let is_unedited =
        |grammar: &&LinearGrammar| *grammar.draw().diagram.machine().nfa.with_symbols(own.alphabet()) == *own;
    let (title, nfa) = if let Some(grammar) = operand.grammar.as_deref().filter(is_unedited) {
        at_most(own.state_count(), MAX_STATES, "states")?;
        let (figure, machine) = to_automaton(&mut script, grammar, "", question.lettering);
        to_grammar(&mut script, figure, &machine, "Now the way back. ", question)?;
        (format!("From the grammar {} to an automaton and back", operand.title), machine.nfa)
    } else {
        let prepared = prepare(&mut script, question, algorithms::Side::First, Need::SmallAutomaton, MAX_STATES)?;
        let grammar = to_grammar(&mut script, prepared.figure, &prepared.machine, "", question)?;
        let (_, machine) = to_automaton(&mut script, &grammar, "Now the way back. ", Lettering::AsTyped);
        (format!("From {} to a grammar and back", operand.title), machine.nfa)
    };
    Ok(script.finish(title, Conclusion::Nondeterministic(nfa)))
}

fn shown(rule: &Rule) -> String {
    format!("{} → {}", rule.left, rule.right_text())
}

fn to_grammar(
    script: &mut Script,
    figure: FigureId,
    machine: &Machine,
    preface: &str,
    question: &Question,
) -> Result<LinearGrammar> {
    let nfa = &machine.nfa;
    let (grammar, nonterminals) = of_machine(machine, Side::Right, question.budget)?;
    at_most(grammar.rules.len(), LinearGrammar::MOST_EXPLAINED_RULES, "rules")?;
    script.start_table("The right-linear grammar", ["state", "nonterminal", "rules"]);
    let groups = || grammar.rules.chunk_by(|a, b| a.left == b.left);
    let state_of = |rule: &Rule| nonterminals.iter().position(|name| *name == rule.left).map(StateId::new);
    for rules in groups() {
        let state = state_of(&rules[0]);
        let name = state.map_or_else(String::new, |state| machine.name(state).to_string());
        script.add_row([&name, &rules[0].left].map(|text| script.cell(text, figure.states(state.as_slice()))));
    }
    script.say(
        format!(
            "{preface}Each state becomes a nonterminal, which derives the words that are accepted from that state."
        ),
        Vec::new(),
    );
    for (row, rules) in groups().enumerate() {
        let (left, state) = (&rules[0].left, state_of(&rules[0]));
        let rights: Vec<String> = rules.iter().filter(|rule| rule.right.is_some()).map(Rule::right_text).collect();
        let text = format!("{left} → {}", if rights.is_empty() { "∅".to_owned() } else { rights.join(" | ") });
        let lit = state.map_or_else(|| figure.states(nfa.initial_states()), |state| leaving(figure, nfa, state));
        script.set_cell(row, 2, script.cell(&text, lit.clone()));
        let sentence = match state {
            None if rights.is_empty() => "There is no initial state, so the start symbol S has no rule.".to_owned(),
            None => format!("There are several initial states, so a new start symbol leads to each: {text}."),
            Some(state) => {
                let role = if nfa.initial_states() == [state] { "the start symbol" } else { "the nonterminal" };
                let rest = match (nfa.moves(state).is_empty(), nfa.is_final(state)) {
                    (true, false) => "It has no arrow and is not final, so it has no rule".to_owned(),
                    (true, true) => format!("It is final, so a derivation may end there: {text}"),
                    (false, false) => format!("Each arrow gives a rule with its symbol and its target: {text}"),
                    (false, true) => {
                        format!("Each arrow gives a rule, and the rule with ε says that it is final: {text}")
                    }
                };
                format!("{} becomes {role} {left}. {rest}.", machine.name(state))
            }
        };
        script.say(sentence, lit);
    }
    let start = grammar.rules.first().map_or_else(String::new, |rule| rule.left.clone());
    script.say(format!("A derivation from {start} follows a path of the automaton and ends in a final state, so the languages are the same."), Vec::new());
    Ok(LinearGrammar { rules: grammar.rules, side: Side::Right, start })
}

fn leaving(figure: FigureId, nfa: &Nfa, state: StateId) -> Vec<Spot> {
    nfa.moves(state).iter().map(|step| figure.arrow(state, step.target)).chain([figure.state(state)]).collect()
}

fn to_automaton(
    script: &mut Script,
    grammar: &LinearGrammar,
    preface: &str,
    lettering: Lettering,
) -> (FigureId, Machine) {
    let Drawn { diagram, start, paths } = grammar.draw();
    let (machine, start) = (diagram.machine().lettered(lettering), start.dense_id());
    let figure = script.later_figure("The automaton of the grammar", diagram);
    let (reading, start_mark, end_mark) = match grammar.side {
        Side::Right => ("", "initial", "final"),
        Side::Left => (
            " Such a grammar derives a word from its end, so each arrow leads to the rule's left side.",
            "final",
            "initial",
        ),
    };
    script.start_table("The rules and their arrows", ["rule", "becomes"]);
    let rules = || grammar.rules.iter().zip(&paths).filter(|(_, path)| !path.is_empty());
    for (rule, _) in rules() {
        script.add_row([script.cell(shown(rule), Vec::new())]);
    }
    script.reveal(figure.state(start));
    let sentence = format!(
        "{preface}The grammar is {}.{reading} Each nonterminal becomes a state, and the start symbol {} is {start_mark}.",
        grammar.side.adjective(),
        grammar.start
    );
    script.say(sentence, vec![figure.state(start)]);
    for (row, (rule, path)) in rules().enumerate() {
        let path: Vec<StateId> = path.iter().copied().map(Key::dense_id).collect();
        let (lit, name) = (figure.path(&path), |state: &StateId| machine.name(*state));
        for &spot in &lit {
            script.reveal(spot);
        }
        let terminals = rule.items().iter().filter(|item| item.is_terminal()).map(|item| item.text());
        let arrows =
            terminals.chain(["ε"]).zip(&path[1..]).map(|(symbol, state)| format!(" –{symbol}→ {}", name(state)));
        let drawn = format!("{}{}", name(&path[0]), arrows.collect::<String>());
        let (cell, mut sentence) = match &path[..] {
            [_] => (format!("{drawn} is {end_mark}"), format!("{} makes {drawn} {end_mark}.", shown(rule))),
            [_, between @ .., _] if !between.is_empty() => {
                let new = listed(between.iter().map(name));
                (
                    drawn.clone(),
                    format!(
                        "{} becomes the path {drawn}. An arrow reads one symbol, so it goes by way of {new}.",
                        shown(rule)
                    ),
                )
            }
            _ => (drawn.clone(), format!("{} becomes the arrow {drawn}.", shown(rule))),
        };
        if path.len() > 1 && rule.ends_derivation() {
            let outer = name(&path[if grammar.side == Side::Right { path.len() - 1 } else { 0 }]);
            sentence += &format!(" The rule has no nonterminal, so it uses the added {end_mark} state {outer}.");
        }
        script.set_cell(row, 1, script.cell(cell, lit.clone()));
        script.say(sentence, lit);
    }
    script.say(
        "Every rule is drawn. The accepting paths are the derivations, so the languages are the same.",
        Vec::new(),
    );
    (figure, machine)
}

//! The linear grammar of an automaton.

use super::{Grammar, Item, Rule, Side};
use crate::automaton::{Budget, Nfa, Result, StateId};
use crate::diagram::Machine;

/// The grammar has a nonterminal for each state, and a new start symbol unless exactly one state can be that.
/// Also returns each state's nonterminal.
pub fn of_machine(machine: &Machine, side: Side, budget: &Budget) -> Result<(Grammar, Vec<String>)> {
    budget.check_entries(machine.nfa.move_count().saturating_mul(16))?;
    // A left-linear grammar derives a word from its end.
    let nfa = if side == Side::Left { machine.nfa.reversed() } else { machine.nfa.clone() };
    let start = <[StateId; 1]>::try_from(nfa.initial_states()).ok().map(|[only]| only);
    let names = nonterminals(machine, &nfa, start);
    let rule = |left: &str, right| Rule { line: 0, left: left.to_owned(), is_context_free: true, right };
    let item = |state: StateId| Item::Nonterminal(names[state.index()].clone());
    let mut rules = Vec::new();
    let mut add = |left: &str, mut rights: Vec<Vec<Item>>| {
        for right in rights.iter_mut().filter(|_| side == Side::Left) {
            right.reverse();
        }
        rules.extend(rights.is_empty().then(|| rule(left, None)));
        rules.extend(rights.into_iter().map(|right| rule(left, Some(right))));
    };
    if start.is_none() {
        add("S", nfa.initial_states().iter().map(|&state| vec![item(state)]).collect());
    }
    for state in start.into_iter().chain(nfa.states().filter(|&state| Some(state) != start)) {
        let moves = nfa.moves(state).iter().map(|step| {
            let terminal = step.symbol().map(|symbol| Item::Terminal(nfa.alphabet().name(symbol).to_owned()));
            terminal.into_iter().chain([item(step.target())]).collect()
        });
        add(&names[state.index()], moves.chain(nfa.is_final(state).then(Vec::new)).collect());
    }
    Ok((Grammar { rules }, names))
}

/// Names that are capitals stay, if S is none but the start. Otherwise they are S, A, B and so on.
fn nonterminals(machine: &Machine, nfa: &Nfa, start: Option<StateId>) -> Vec<String> {
    const LETTERS: &[u8] = b"ABCDEFGHIJKLMNOPQRTUVWXYZ";
    let can_stay = |state: StateId| matches!(machine.name(state).as_bytes(), [letter @ b'A'..=b'Z'] if *letter != b'S' || Some(state) == start);
    if nfa.states().all(can_stay) {
        return machine.all_names().map(|name| name.to_string()).collect();
    }
    let name = |state: StateId| {
        let index = state.index() - usize::from(start.is_some_and(|start| start < state));
        let letter = char::from(LETTERS[index % LETTERS.len()]);
        match index / LETTERS.len() {
            _ if Some(state) == start => "S".to_owned(),
            0 => letter.to_string(),
            round => format!("{letter}{round}"),
        }
    };
    nfa.states().map(name).collect()
}

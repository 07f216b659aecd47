//! Two-way automata: a run with the head going both ways, and the crossing functions.

use std::sync::Arc;

use super::script::{Script, at_most, marked};
use super::{Conclusion, Explanation, FigureId, Question, Tape};
use crate::algorithms::Side;
use crate::automaton::{Alphabet, Ending, Error, HeadMove, Result, StateId, Symbol, TwoWay, Word, counted, state_ids};
use crate::diagram::{Diagram, Ends, Kind, Names, Reading, Source, State};

const MAX_STATES: usize = 40;
const MAX_FUNCTIONS: usize = 100;
const MAX_MOVES: usize = 2_000;

fn figure(script: &mut Script, title: &str, automaton: &TwoWay, names: &Names) -> FigureId {
    let mut diagram = Diagram::default();
    diagram.properties.kind = Kind::TwoWay;
    for from in state_ids(automaton.state_count()) {
        diagram.add_state(State {
            is_initial: from == automaton.initial(),
            is_final: automaton.is_final(from),
            origin: names.origin_of(from),
            ..State::named(names.of(from))
        });
        for symbol in automaton.alphabet().symbols() {
            if let Some((to, head)) = automaton.step(from, symbol) {
                diagram.add_reading(
                    Ends::new(from, to),
                    Reading { head: Some(head), ..Reading::of(automaton.alphabet().name(symbol)) },
                );
            }
        }
    }
    script.figure(title, diagram, Some(Side::First))
}

fn direction(head: HeadMove) -> &'static str {
    match head {
        HeadMove::Left => "moves left",
        HeadMove::Stay => "stays",
        HeadMove::Right => "moves right",
    }
}

pub(super) fn run(title: &str, automaton: &TwoWay, names: &Names, cells: Vec<String>) -> Result<Explanation> {
    let mut script = Script::default();
    let figure = figure(&mut script, title, automaton, names);
    // An unknown symbol is one that no move reads.
    let word: Word = cells
        .iter()
        .map(|name| automaton.alphabet().symbol(name).unwrap_or(Symbol::new(automaton.alphabet().len())))
        .collect();
    let run = automaton.run(&word);
    at_most(run.configurations.len(), MAX_MOVES, "moves")?;
    let alphabet = Alphabet::new(&cells).union(automaton.alphabet());
    let shown = alphabet.show(&cells.iter().filter_map(|name| alphabet.symbol(name)).collect::<Word>());
    let cells: Arc<[String]> = cells.into();
    let tape = |head: isize, read: Option<usize>| {
        Some(Tape { cells: cells.clone(), head, lit: read.map_or(0..0, |cell| cell..cell + 1) })
    };

    script.start_table("The configurations", ["move", "state", "cell", "symbol"]);
    for (number, now) in run.configurations.iter().enumerate() {
        let mut lit = vec![figure.state(now.state)];
        let sentence = match number.checked_sub(1).map(|last| run.configurations[last]) {
            None => format!("The run starts in {}, with the head at the start of the word.", names.of(now.state)),
            Some(before) => {
                lit.push(figure.arrow(before.state, now.state));
                let head = automaton.step(before.state, word[before.head]).map_or("", |(_, head)| direction(head));
                format!(
                    "{} reads {} and goes to {}; the head {head}.",
                    names.of(before.state),
                    cells[before.head],
                    names.of(now.state)
                )
            }
        };
        let texts = [
            number.to_string(),
            names.of(now.state).to_string(),
            (now.head + 1).to_string(),
            cells.get(now.head).map_or("-".to_owned(), String::clone),
        ];
        script.add_row(texts.map(|text| script.cell(text, lit.clone())));
        script.say(sentence, lit).tape =
            tape(now.head as isize, number.checked_sub(1).map(|last| run.configurations[last].head));
    }
    let last = run.configurations[run.configurations.len() - 1];
    let (name, symbol) = (names.of(last.state), cells.get(last.head).map_or("", String::as_str));
    let first_time = run.configurations.iter().position(|&earlier| earlier == last).unwrap_or(0);
    let reason = match run.ending {
        Ending::Accepted => format!("The head is past the right end and {name} is final"),
        Ending::NotFinal => format!("The head is past the right end, but {name} is not final"),
        Ending::LeftEnd => format!("{name} reads {symbol} and moves the head off the left end"),
        Ending::NoMove => format!("{name} has no move on {symbol}"),
        Ending::Loop => format!(
            "{name} on cell {} was reached at move {first_time} already: the run is in a loop and never ends",
            last.head + 1
        ),
    };
    let is_accepted = run.ending == Ending::Accepted;
    let round: Vec<StateId> = run.configurations[first_time..].iter().map(|now| now.state).collect();
    let sentence = format!("{reason}, so {shown} is {}.", if is_accepted { "accepted" } else { "rejected" });
    script.say(sentence, figure.path(&round)).tape =
        tape(if run.ending == Ending::LeftEnd { -1 } else { last.head as isize }, None);
    Ok(script.finish(format!("Running {shown}"), Conclusion::Verdicts(vec![is_accepted])))
}

pub(super) fn explain(question: &Question) -> Result<Explanation> {
    let operand = &question.operands[0];
    let Source::TwoWay { automaton, names, crossings } = &operand.source else {
        return Err(Error::invalid(format!(
            "{} is not a two-way automaton, so it has no crossing functions",
            operand.title
        )));
    };
    let (dfa, machine, alphabet) = (&crossings.dfa, &operand.machine, automaton.alphabet());
    at_most(automaton.state_count(), MAX_STATES, "states")?;
    at_most(dfa.state_count(), MAX_FUNCTIONS, "crossing functions")?;
    let mut script = Script::default();
    let (source, result) =
        (figure(&mut script, &operand.title, automaton, names), script.figure("The DFA", machine.diagram(), None));
    let exit_name =
        |exit: Option<StateId>| exit.map_or_else(|| "never".to_owned(), |state| names.of(state).to_string());
    let returns = crossings.returning.iter().map(|&state| format!("back in {}", names.of(state)));
    let header = ["DFA state", "prefix u", "first leaves in"]
        .map(String::from)
        .into_iter()
        .chain(returns)
        .chain(alphabet.names().map(|name| format!("on {name}")));
    script.start_table("The crossing functions", header);

    let mut prefixes: Vec<Word> = vec![Word::new()];
    let add_row = |script: &mut Script, state: StateId, prefix: &Word| {
        script.reveal(result.state(state));
        let exits = crossings
            .functions
            .row(state)
            .iter()
            .map(|&exit| script.cell(exit_name(exit), exit.iter().map(|&exit| source.state(exit)).collect()));
        let head = [marked(&machine.name(state), state == dfa.initial(), dfa.is_final(state)), alphabet.show(prefix)]
            .map(|text| script.cell(text, vec![result.state(state)]));
        script.add_row(head.into_iter().chain(exits).collect::<Vec<_>>());
    };
    add_row(&mut script, dfa.initial(), &prefixes[0]);
    script.say(
        format!(
            "All that matters about a prefix u is its crossing function: the state in which the head first leaves u to the right and, \
             for each state in which it can step back into u, the state in which it leaves again. The head leaves ε at once, in {}, \
             and stepping back into ε falls off the left end.",
            names.of(automaton.initial())
        ),
        vec![source.state(automaton.initial()), result.state(dfa.initial())],
    );
    for state in dfa.states() {
        for (symbol, step) in alphabet.symbols().zip(dfa.moves(state)) {
            let (target, prefix) = (step.target, [&prefixes[state.index()][..], &[symbol]].concat());
            let function = crossings.functions.row(target);
            let again = crossings.returning.iter().zip(&function[1..]).map(|(&back, &exit)| match exit {
                Some(exit) => {
                    format!("after stepping back in {} it leaves again in {}", names.of(back), names.of(exit))
                }
                None => format!("after stepping back in {} it never leaves", names.of(back)),
            });
            let behaviour = match function[0] {
                Some(first) => again
                    .fold(format!("first leaves {} in {}", alphabet.show(&prefix), names.of(first)), |all, next| {
                        format!("{all}; {next}")
                    }),
                None => format!("never gets past {}", alphabet.show(&prefix)),
            };
            let is_new = target.index() == prefixes.len();
            if is_new {
                add_row(&mut script, target, &prefix);
                prefixes.push(prefix);
            }
            let arrow = result.arrow(state, target);
            script.reveal(arrow);
            script.set_cell(
                state.index(),
                3 + crossings.returning.len() + symbol.index(),
                script.cell(machine.name(target), vec![arrow, result.state(target)]),
            );
            let lit =
                [arrow, result.state(target)].into_iter().chain(function[0].map(|exit| source.state(exit))).collect();
            let known = if is_new { "a new function," } else { "the known function" };
            script.say(
                format!(
                    "After {}, read {}. The head {behaviour}. That is {known} {}.",
                    machine.name(state),
                    alphabet.name(symbol),
                    machine.name(target)
                ),
                lit,
            );
        }
    }
    let finals: Vec<StateId> = dfa.final_states().collect();
    let summary = format!(
        "No new function appears, so the DFA has {}. Those are final whose head first leaves in a final state.",
        counted(dfa.state_count(), "state")
    );
    script.say(summary, result.states(&finals));
    Ok(script.finish(format!("The crossing functions of {}", operand.title), Conclusion::Automaton(dfa.clone())))
}

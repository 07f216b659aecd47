//! Running a word, prefix by prefix; two automata step together.

use std::sync::Arc;

use super::prepare::{Need, Prepared, prepare};
use super::script::{Script, at_most, names, singular_or_plural};
use super::{Conclusion, Explanation, Question, Spot, Tape, crossing};
use crate::algorithms::{Run, Side};
use crate::automaton::{Alphabet, Nfa, Result, StateId, Word, clipped};
use crate::diagram::Source;
use crate::procedures::Procedure;
use crate::procedures::word_run::WordRun;

const MAX_STATES: usize = 2_000;
pub(super) const MAX_SYMBOLS: usize = 500;

/// One automaton on the word. Its alphabet is widened by the word's, which it then rejects.
struct Track<'a> {
    title: &'a str,
    prepared: Prepared,
    nfa: Nfa,
    run: Run,
}

pub(super) fn explain(question: &Question) -> Result<Explanation> {
    let own_alphabet = question.operands[0].machine.nfa.alphabet();
    let cells = own_alphabet.split_word(question.word.unwrap_or_default());
    at_most(cells.len(), MAX_SYMBOLS, "symbols of a word")?;
    if let [only] = question.operands
        && let Source::TwoWay { automaton, names, .. } = &only.source
    {
        return crossing::run(&only.title, automaton, names, cells);
    }
    let alphabet = own_alphabet.union(&Alphabet::new(&cells));
    let word: Word = cells.iter().filter_map(|name| alphabet.symbol(name)).collect();
    let mut script = Script::default();
    let mut tracks = Vec::new();
    for (operand, side) in question.operands.iter().zip(Side::BOTH) {
        let prepared = prepare(&mut script, question, side, Need::AnyAutomaton, MAX_STATES)?;
        let nfa = prepared.machine.nfa.with_symbols(&alphabet).into_owned();
        let run = WordRun::new(nfa.clone(), word.clone()).finished()?.run();
        tracks.push(Track { title: &operand.title, run, prepared, nfa });
    }
    let is_comparison = tracks.len() > 1;
    let heading =
        |track: &Track| if is_comparison { clipped(track.title, 12) } else { "δ̂(q₀, prefix)".to_owned() };
    script.start_table("The trace", ["prefix".to_owned()].into_iter().chain(tracks.iter().map(heading)));
    let speak = |clause: &dyn Fn(&Track) -> String| {
        let sentence = |track: &Track| {
            if is_comparison { format!("In {}: {}", track.title, clause(track)) } else { clause(track) }
        };
        tracks.iter().map(sentence).collect::<Vec<_>>().join(" ")
    };
    let cells: Arc<[String]> = cells.into();
    let mut head = 0;
    for length in 0..=word.len() {
        head = length;
        let lit: Vec<Spot> = tracks.iter().flat_map(|track| track.lit(&word, length)).collect();
        let active =
            tracks.iter().map(|track| script.cell(track.shown(&track.run.active[length]), track.lit(&word, length)));
        script.add_row(
            [script.cell(alphabet.show(&word[..length]), lit.clone())].into_iter().chain(active).collect::<Vec<_>>(),
        );
        let sentence = match length.checked_sub(1).map(|last| &cells[last]) {
            None => speak(&|track| track.start()),
            Some(symbol) if own_alphabet.symbol(symbol).is_none() => {
                format!("The symbol {symbol} is not in the alphabet, so the run dies at position {length}.")
            }
            Some(symbol) => format!("Read {symbol}. {}", speak(&|track| track.advance(symbol, length))),
        };
        script.say(sentence, lit).tape =
            Some(Tape { cells: cells.clone(), head: head as isize, lit: head.saturating_sub(1)..head });
        if tracks.iter().all(|track| track.run.active[length].is_empty()) {
            break;
        }
    }
    let lit = tracks.iter().flat_map(|track| track.final_spots(&word)).collect();
    script.say(speak(&|track| track.outcome(&word)), lit).tape =
        Some(Tape { cells, head: head as isize, lit: 0..head });
    let verdicts = Conclusion::Verdicts(tracks.iter().map(|track| track.run.accepted).collect());
    Ok(script.finish(format!("Running {}", alphabet.show(&word)), verdicts))
}

impl Track<'_> {
    fn shown(&self, states: &[StateId]) -> String {
        match states {
            [only] if self.nfa.is_deterministic() => self.prepared.machine.name(*only).to_string(),
            _ => self.prepared.machine.names.of_set(states),
        }
    }

    fn lit(&self, word: &Word, length: usize) -> Vec<Spot> {
        let figure = self.prepared.figure;
        let arrows = self
            .run
            .moves_into(&self.nfa, word, length)
            .into_iter()
            .map(|(from, step)| figure.arrow(from, step.target));
        figure.states(&self.run.active[length]).into_iter().chain(arrows).collect()
    }

    fn start(&self) -> String {
        let (initial, active) = (self.nfa.initial_states(), &self.run.active[0]);
        match initial {
            [] => "There is no initial state, so no run starts.".to_owned(),
            _ if initial == active => format!("The run starts in {}.", self.shown(active)),
            _ => format!(
                "The run starts in {}, and empty moves make that {}.",
                names(&self.prepared.machine, initial),
                self.shown(active)
            ),
        }
    }

    fn advance(&self, symbol: &str, length: usize) -> String {
        let (before, after) = (&self.run.active[length - 1], &self.run.active[length]);
        if before.is_empty() {
            "The run is dead already.".to_owned()
        } else if after.is_empty() {
            let stuck = names(&self.prepared.machine, before);
            format!(
                "{stuck} {} no move on {symbol}, so the run dies at position {length}.",
                singular_or_plural(before, "has", "have")
            )
        } else {
            let note = if after.iter().any(|&state| !self.nfa.empty_moves(state).is_empty()) {
                ", empty moves included"
            } else {
                ""
            };
            format!("It leads from {} to {}{note}.", self.shown(before), self.shown(after))
        }
    }

    fn outcome(&self, word: &Word) -> String {
        let (machine, shown) = (&self.prepared.machine, self.nfa.alphabet().show(word));
        let last = &self.run.active[word.len()];
        match self.run.accepting_path(&self.nfa, word) {
            Some(_) if self.nfa.is_deterministic() => format!("{} is final, so {shown} is accepted.", self.shown(last)),
            Some((start, moves)) => {
                let symbol = |step: crate::Move| step.symbol().map_or("ε", |symbol| self.nfa.alphabet().name(symbol));
                let path: String = moves
                    .iter()
                    .map(|&(_, step)| format!(" –{}→ {}", symbol(step), machine.name(step.target)))
                    .collect();
                format!("{shown} is accepted. One accepting path is {}{path}.", machine.name(start))
            }
            None if last.is_empty() => format!("No state is active, so {shown} is rejected."),
            None => format!(
                "The word ends in {}, which {} not final, so {shown} is rejected.",
                names(machine, last),
                singular_or_plural(last, "is", "are")
            ),
        }
    }

    /// The accepting path, or the last states that were active.
    fn final_spots(&self, word: &Word) -> Vec<Spot> {
        match self.run.accepting_path(&self.nfa, word) {
            Some((start, moves)) => self
                .prepared
                .figure
                .path(&[start].into_iter().chain(moves.iter().map(|(_, step)| step.target)).collect::<Vec<_>>()),
            None => self
                .run
                .active
                .iter()
                .rfind(|states| !states.is_empty())
                .map_or_else(Vec::new, |states| self.prepared.figure.states(states)),
        }
    }
}

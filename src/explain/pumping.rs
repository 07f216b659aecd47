//! The pumping lemma on one word.

use std::sync::Arc;

use super::prepare::{Need, prepare};
use super::script::{Script, at_most};
use super::{Conclusion, Control, Explanation, Question, Spot, Tape};
use crate::algorithms::{Runner, Side, accepts, find_cycle};
use crate::automaton::{Error, Nfa, Result, StateId, Word, counted};
use crate::diagram::{Machine, Verdict};

const MAX_STATES: usize = 300;

/// A word as uvw, where v goes round a loop.
pub struct Split {
    machine: Arc<Machine>,
    parts: [Word; 3],
    pub loop_spots: Vec<Spot>,
}

impl Split {
    /// u, then v this many times, then w, with what the automaton says of it.
    pub fn pumped(&self, times: usize) -> ([String; 3], Verdict) {
        let [u, v, w] = &self.parts;
        let parts = [u.clone(), v.repeat(times), w.clone()];
        let verdict = Verdict::of(accepts(&self.machine.nfa, &parts.concat()));
        (parts.map(|part| self.machine.nfa.alphabet().spell(&part)), verdict)
    }
}

/// An accepted word that is at least as long as the DFA has states.
fn long_word(dfa: &Nfa) -> Result<Word> {
    let cycle =
        find_cycle(dfa).ok_or_else(|| Error::invalid("the language is finite, so no word of it can be pumped"))?;
    let missing = dfa.state_count().saturating_sub(cycle.prefix.len() + cycle.suffix.len());
    Ok([cycle.prefix, cycle.repeated.repeat(missing.div_ceil(cycle.repeated.len()).max(1)), cycle.suffix].concat())
}

pub(super) fn explain(question: &Question) -> Result<Explanation> {
    let (operand, mut script) = (&question.operands[0], Script::default());
    let prepared = prepare(&mut script, question, Side::First, Need::Dfa, MAX_STATES)?;
    let (machine, figure) = (&prepared.machine, prepared.figure);
    let (dfa, alphabet) = (&machine.nfa, machine.nfa.alphabet());
    let word =
        question.word.map_or_else(|| long_word(dfa), |text| alphabet.parse_word(text).map_err(Error::invalid))?;
    at_most(word.len(), 2 * super::run::MAX_SYMBOLS, "symbols of a word")?;
    let (run, shown, states) = (Runner::new(dfa).run(&word), alphabet.show(&word), counted(dfa.state_count(), "state"));
    if !run.accepted {
        return Err(Error::invalid(format!("{shown} is not accepted, and only a word of the language is pumped")));
    }
    let path: Vec<StateId> = run.active.concat();
    let repeat =
        (0..path.len()).find_map(|end| Some((path[..end].iter().position(|&earlier| earlier == path[end])?, end)));
    let Some((start, end)) = repeat else {
        return Err(Error::invalid(format!(
            "the run of {shown} repeats no state; the DFA has {states}, and a word at least that long must"
        )));
    };
    let cells: Arc<[String]> = word.iter().map(|&symbol| alphabet.name(symbol).to_owned()).collect();
    let tape = |lit: std::ops::Range<usize>| Some(Tape { cells: cells.clone(), head: lit.end as isize, lit });

    script.start_table("The run, up to the first repeated state", ["prefix", "state"]);
    for length in 0..=end {
        let (prefix, name) = (alphabet.show(&word[..length]), machine.name(path[length]));
        let lit = figure.path(&path[length.saturating_sub(1)..=length]);
        script.add_row([&prefix, &*name].map(|text| script.cell(text, lit.clone())));
        let sentence = match length {
            0 => format!(
                "The DFA has {states}, so a run on that many symbols must repeat one. The run on {shown} starts in {name}."
            ),
            _ if length == end => {
                format!("After {prefix} it is in {name} again, as it was after {}.", alphabet.show(&word[..start]))
            }
            _ => format!("After {prefix} it is in {name}."),
        };
        script.say(sentence, lit).tape = tape(length.saturating_sub(1)..length);
    }
    let parts = [&word[..start], &word[start..end], &word[end..]].map(<[_]>::to_vec);
    let ([u, v, w], name) = (parts.each_ref().map(|part| alphabet.show(part)), machine.name(path[start]));
    let split = Split { machine: machine.clone(), parts: parts.clone(), loop_spots: figure.path(&path[start..=end]) };
    let sentence = format!(
        "So the word splits as uvw with u = {u}, v = {v} and w = {w}, where v goes round a loop from {name} to {name}."
    );
    script.say(sentence, split.loop_spots.clone()).tape = tape(start..end);
    script.start_table("The pumped words", ["i", "uvⁱw", "verdict"]);
    for times in 0..=3 {
        let pumped = alphabet.show(&[parts[0].clone(), parts[1].repeat(times), parts[2].clone()].concat());
        script.add_row(
            [&times.to_string(), &pumped, split.pumped(times).1.title()]
                .map(|text| script.cell(text, split.loop_spots.clone())),
        );
    }
    script.say(format!("The loop can be taken any number of times and w still starts from {name}, so uvⁱw is accepted for every i ≥ 0."), split.loop_spots.clone()).tape = tape(start..end);
    let explanation = script.finish(format!("Pumping {shown} in {}", operand.title), Conclusion::Split(parts));
    Ok(Explanation { control: Some(Control::Pump(split)), ..explanation })
}

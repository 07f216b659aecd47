//! What is known about a tab's automaton, kept current in the background.

mod structure;

use std::collections::BTreeSet;
use std::sync::Arc;

pub use structure::Structure;

use crate::algorithms::{Matcher, Runner, Side, count_by_length, distinguish_states, first_words};
use crate::automaton::{Budget, Ending, Error, Result, StateId, UnknownSymbol, Word, clipped};
use crate::diagram::{Document, Ends, Item, Key, Kind, Lettering, Machine, Operand, Revision, Runnable, Verdict};
use crate::operations::Facts;
use crate::operations::comparison::keys_of;
use crate::platform::{Executor, Live};

#[derive(Default)]
pub struct Analysis {
    pub structure: Live<Revision, Structure>,
    pub language: Live<Revision, Language>,
    pub verdicts: Live<(Revision, Vec<String>), Vec<Judgement>>,
    pub trace: Live<(Revision, String), Trace>,
    /// A sentence that says whether the two selected states are equivalent.
    pub two_states: Live<(Revision, [Key; 2], Lettering), String>,
}

/// A word with an unknown symbol is rejected for that reason.
pub type Judgement = Result<Verdict, UnknownSymbol>;

pub fn verdict(judgement: &Judgement) -> Verdict {
    *judgement.as_ref().unwrap_or(&Verdict::Reject)
}

pub struct Language {
    pub facts: Facts,
    pub first_words: Vec<Word>,
    /// The number of words of each length from 0. This is empty if counting would take too long.
    pub counts: Vec<String>,
    pub machine: Arc<Machine>,
    pub keys: Vec<Option<Key>>,
}

pub struct Trace {
    pub verdict: Judgement,
    pub items: BTreeSet<Item>,
}

/// What the analysis of one tab depends on.
pub(super) struct Inputs {
    pub document: Document,
    pub revision: Revision,
    pub test_words: Vec<String>,
    pub traced_word: Option<String>,
    pub selected_pair: Option<[Key; 2]>,
    pub lettering: Lettering,
}

impl Analysis {
    /// The last verdict on the test word at this index, if it was for the same word.
    pub fn verdict_of(&self, index: usize, word: &str) -> Option<&Judgement> {
        let (_, words) = self.verdicts.latest_key()?;
        self.verdicts.latest()?.as_ref().ok()?.get(index).filter(|_| words[index] == word)
    }

    pub(super) fn sync(&mut self, executor: &dyn Executor, max_states: usize, inputs: Inputs) {
        // Nobody asked for these facts, so they get less room than an operation.
        let max_states = max_states.min(2_000_000);
        let Inputs { document, revision, test_words, traced_word, selected_pair, lettering } = inputs;
        self.structure.sync(executor, revision, max_states, on(&document, Structure::of));
        self.language.sync(executor, revision, max_states, on(&document, language));
        let key = (revision, test_words.clone());
        let verdicts = move |document: &Document, budget: &Budget| {
            Ok(traces(document, &test_words, budget)?.into_iter().map(|trace| trace.verdict).collect())
        };
        self.verdicts.sync(executor, key, max_states, on(&document, verdicts));
        if let Some(word) = traced_word {
            let key = (revision, word.clone());
            let trace = |document: &Document, budget: &Budget| Ok(traces(document, &[word], budget)?.remove(0));
            self.trace.sync(executor, key, max_states, on(&document, trace));
        }
        if let Some(pair) = selected_pair {
            let compare = move |document: &Document, budget: &Budget| compare_states(document, pair, lettering, budget);
            self.two_states.sync(executor, (revision, pair, lettering), max_states, on(&document, compare));
        }
    }
}

/// The states of a cycle and the arrows between them. `keys` has the key of each state of the machine.
pub fn cycle_items(states: &[StateId], keys: &[Option<Key>]) -> BTreeSet<Item> {
    let keys: Vec<Key> = states.iter().filter_map(|state| *keys.get(state.index())?).collect();
    let arrows = keys.iter().zip(keys.iter().cycle().skip(1)).map(|(&from, &to)| Item::Arrow(Ends { from, to }));
    keys.iter().map(|&key| Item::State(key)).chain(arrows).collect()
}

/// Binds work to a snapshot of the document.
fn on<T, Work: FnOnce(&Document, &Budget) -> Result<T>>(
    document: &Document,
    work: Work,
) -> impl FnOnce(&Budget) -> Result<T> + use<T, Work> {
    let document = document.clone();
    move |budget| work(&document, budget)
}

/// The automaton as it is drawn, without head moves, and the key of each state.
fn as_drawn(document: &Document, budget: &Budget) -> Result<(Arc<Machine>, impl Fn(StateId) -> Key + use<>)> {
    let (machine, keys) = match document {
        Document::Drawn(diagram) => (Arc::new(diagram.machine()), diagram.keys()),
        _ => (document.machine(budget)?, Vec::new()),
    };
    Ok((machine, move |state: StateId| keys.get(state.index()).copied().unwrap_or(state.into())))
}

fn language(document: &Document, budget: &Budget) -> Result<Language> {
    let operand = Operand::new(String::new(), document, budget)?;
    let nfa = &operand.machine.nfa;
    let (facts, brief) = (Facts::of(nfa, &budget.at_most(2_000_000))?, budget.at_most(50_000));
    let (first_words, counts) =
        (first_words(nfa, 6, &brief).unwrap_or_default(), count_by_length(nfa, 7, &brief).unwrap_or_default());
    Ok(Language { facts, first_words, counts, keys: keys_of(&operand, document), machine: operand.machine })
}

/// An accepted word lights one accepting path, and a rejected one every run.
fn traces(document: &Document, words: &[String], budget: &Budget) -> Result<Vec<Trace>> {
    if words.is_empty() {
        return Ok(Vec::new());
    }
    let (machine, key) = as_drawn(document, budget)?;
    let runnable = match document.kind() {
        Kind::OneWay => Runnable::OneWay(machine.clone()),
        Kind::TwoWay => document.runnable(budget)?,
    };
    let nfa = &machine.nfa;
    let (mut runner, mut matcher) = (Runner::new(nfa), Matcher::new(nfa));
    let trace = |text: &String| {
        budget.check_cancelled()?;
        let word = match nfa.alphabet().parse_word(text) {
            Ok(word) => word,
            Err(unknown) => return Ok(Trace { verdict: Err(unknown), items: BTreeSet::new() }),
        };
        let (is_accepted, starts, moves): (bool, Vec<StateId>, Vec<(StateId, StateId)>) = match &runnable {
            Runnable::TwoWay(automaton) => {
                let run = automaton.run(&word);
                let moves = run.configurations.windows(2).map(|pair| (pair[0].state, pair[1].state)).collect();
                (run.ending == Ending::Accepted, nfa.initial_states().to_vec(), moves)
            }
            Runnable::OneWay(_) if !machine.is_drawable() => (matcher.accepts(&word), Vec::new(), Vec::new()),
            Runnable::OneWay(_) => {
                let run = runner.run(&word);
                let all = || {
                    (
                        run.active[0].clone(),
                        (0..=word.len()).flat_map(|length| run.moves_into(nfa, &word, length)).collect(),
                    )
                };
                let (starts, moves) =
                    run.accepting_path(nfa, &word).map_or_else(all, |(start, moves)| (vec![start], moves));
                (run.accepted, starts, moves.into_iter().map(|(from, step)| (from, step.target)).collect())
            }
        };
        let along =
            moves.into_iter().flat_map(|(from, to)| [Item::Arrow(Ends::new(key(from), key(to))), Item::State(key(to))]);
        Ok(Trace {
            verdict: Ok(Verdict::of(is_accepted)),
            items: starts.into_iter().map(|state| Item::State(key(state))).chain(along).collect(),
        })
    };
    words.iter().map(trace).collect()
}

fn compare_states(document: &Document, pair: [Key; 2], lettering: Lettering, budget: &Budget) -> Result<String> {
    let (machine, key) = match document.kind() {
        Kind::OneWay => as_drawn(document, budget)?,
        Kind::TwoWay => return Err(Error::invalid("states of a two-way automaton have no language of their own")),
    };
    let [Some(p), Some(q)] = pair.map(|sought| machine.nfa.states().find(|&state| key(state) == sought)) else {
        return Err(Error::Cancelled);
    };
    let [first, second] = [p, q].map(|state| lettering.apply(&clipped(&machine.name(state), 24)));
    let sentence = match distinguish_states(&machine.nfa, p, q, budget)? {
        None => format!("{first} and {second} are equivalent."),
        Some(witness) => {
            let accepting = if witness.accepted_by == Side::First { &first } else { &second };
            format!(
                "{} separates {first} from {second}: only {accepting} accepts it.",
                machine.nfa.alphabet().show(&witness.word)
            )
        }
    };
    Ok(sentence)
}

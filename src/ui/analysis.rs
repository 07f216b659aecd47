//! What is known about a tab's automaton, kept current in the background.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::tab::Tab;
use crate::algorithms::{
    Runner, Side, count_by_length, distinguish_states, first_words, live_states, reachable_states,
};
use crate::automaton::{Budget, Ending, Error, Nfa, Result, StateId, UnknownSymbol, Word, counted};
use crate::diagram::{Document, Ends, Item, Key, Kind, Machine, Operand, Revision, Runnable, Verdict};
use crate::operations::Facts;
use crate::operations::comparison::keys_of;
use crate::platform::{Executor, Live};

#[derive(Default)]
pub struct Analysis {
    pub structure: Live<Revision, Structure>,
    pub language: Live<Revision, Language>,
    pub verdicts: Live<(Revision, Vec<String>), Vec<Judgement>>,
    pub trace: Live<(Revision, String), Trace>,
    pub two_states: Live<(Revision, [Key; 2]), Separation>,
}

/// A word with an unknown symbol is rejected for that reason.
pub type Judgement = Result<Verdict, UnknownSymbol>;

/// What the drawing shows at a glance; quick to find.
pub struct Structure {
    /// As drawn, also for a two-way automaton.
    pub machine: Arc<Machine>,
    /// Such as `DFA, complete`.
    pub kind: String,
    /// Why it cannot be run as it is.
    pub lack: Option<String>,
    pub findings: Vec<Finding>,
}

/// A reason for the kind, or something useless, with what a click on it lights.
pub struct Finding {
    pub text: String,
    pub items: BTreeSet<Item>,
}

pub struct Language {
    pub facts: Facts,
    pub first_words: Vec<Word>,
    /// For the lengths from 0; empty if that would take too long.
    pub counts: Vec<String>,
    pub machine: Arc<Machine>,
    pub keys: Vec<Option<Key>>,
}

pub struct Trace {
    pub verdict: Judgement,
    pub items: BTreeSet<Item>,
}

pub struct Separation {
    pub sentence: String,
}

impl Tab {
    pub fn follow_analysis(&mut self, executor: &dyn Executor, traced_word: Option<&str>, max_states: usize) {
        // Nobody asked for these, so they must not take all that an operation may.
        let max_states = max_states.min(2_000_000);
        let (revision, document) = (self.automaton_revision(), self.document());
        let words: Vec<String> = self.diagram().properties.tests.iter().map(|test| test.text.clone()).collect();
        let pair = self.selected_pair();
        let analysis = &mut self.analysis;
        analysis.structure.sync(executor, revision, max_states, on(&document, structure));
        analysis.language.sync(executor, revision, max_states, on(&document, language));
        let key = (revision, words.clone());
        let verdicts = move |document: &Document, budget: &Budget| {
            Ok(traces(document, &words, budget)?.into_iter().map(|trace| trace.verdict).collect())
        };
        analysis.verdicts.sync(executor, key, max_states, on(&document, verdicts));
        if let Some(word) = traced_word.map(str::to_owned) {
            analysis.trace.sync(
                executor,
                (revision, word.clone()),
                max_states,
                on(&document, |document, budget| Ok(traces(document, &[word], budget)?.remove(0))),
            );
        }
        if let Some(pair) = pair {
            analysis.two_states.sync(
                executor,
                (revision, pair),
                max_states,
                on(&document, move |document, budget| separation(document, pair, budget)),
            );
        }
    }

    pub fn selected_pair(&self) -> Option<[Key; 2]> {
        self.selection.states().take(3).collect::<Vec<_>>().try_into().ok()
    }

    /// The path of a word, once it is known for the automaton as it is now.
    pub fn trace_of(&self, word: &str) -> Option<&Trace> {
        let is_for_word = self
            .analysis
            .trace
            .latest_key()
            .is_some_and(|(revision, own)| own == word && *revision == self.automaton_revision());
        self.analysis.trace.latest().filter(|_| is_for_word)?.as_ref().ok()
    }
}

/// Work on a snapshot of the document.
fn on<T, Work: FnOnce(&Document, &Budget) -> Result<T>>(
    document: &Document,
    work: Work,
) -> impl FnOnce(&Budget) -> Result<T> + use<T, Work> {
    let document = document.clone();
    move |budget| work(&document, budget)
}

/// The automaton as drawn, and the key of each state.
fn as_drawn(document: &Document, budget: &Budget) -> Result<(Arc<Machine>, impl Fn(StateId) -> Key + use<>)> {
    let (machine, keys) = match document {
        Document::Drawn(diagram) => (Arc::new(diagram.machine()), diagram.keys()),
        _ => (document.machine(budget)?, Vec::new()),
    };
    Ok((machine, move |state: StateId| keys.get(state.index()).copied().unwrap_or(state.into())))
}

fn structure(document: &Document, budget: &Budget) -> Result<Structure> {
    /// Lighting more than this shows nothing that these do not.
    const MOST_LIT: usize = 20_000;
    let (machine, key) = as_drawn(document, budget)?;
    let nfa = &machine.nfa;
    let mut findings = Vec::new();
    let mut find = |is_so: &dyn Fn(StateId) -> bool,
                    say: &dyn Fn(String, bool) -> String,
                    arrows: &dyn Fn(StateId) -> Vec<StateId>| {
        let states: Vec<StateId> = nfa.states().filter(|&state| is_so(state)).collect();
        let subject = match states[..] {
            [] => return false,
            [_] | [_, _] | [_, _, _] => states
                .iter()
                .map(|&state| super::widgets::clipped(&machine.name(state), 16))
                .collect::<Vec<_>>()
                .join(", "),
            _ => counted(states.len(), "state"),
        };
        let items = |&state: &StateId| {
            arrows(state)
                .into_iter()
                .map(move |to| (state, to))
                .map(|(from, to)| Item::Arrow(Ends::new(key(from), key(to))))
                .chain([Item::State(key(state))])
        };
        findings.push(Finding {
            text: say(subject, states.len() == 1),
            items: states.iter().take(MOST_LIT).flat_map(items).collect(),
        });
        true
    };
    let has = |what: &'static str| {
        move |subject: String, is_one: bool| format!("{subject} {} {what}", if is_one { "has" } else { "have" })
    };
    let is = |what: &'static str| {
        move |subject: String, is_one: bool| format!("{subject} {} {what}", if is_one { "is" } else { "are" })
    };
    let none = |_| Vec::new();

    let empty_targets = |state| nfa.empty_moves(state).iter().map(|step| step.target).collect::<Vec<_>>();
    let has_empty_moves = find(&|state| !nfa.empty_moves(state).is_empty(), &has("an empty move"), &empty_targets);
    let rivals = |state| rival_targets(nfa, state);
    let has_choices = find(&|state| !rivals(state).is_empty(), &has("several moves on one symbol"), &rivals);
    let has_many_starts =
        nfa.initial_states().len() > 1 && find(&|state| nfa.is_initial(state), &is("all initial"), &none);
    let is_partial = find(&|state| !nfa.is_complete_at(state), &has("no move for some symbol"), &none);
    if !nfa.initial_states().is_empty() {
        let reachable = reachable_states(nfa);
        find(&|state| !reachable[state.index()], &is("unreachable"), &none);
    }
    if nfa.final_states().next().is_some() {
        let live = live_states(nfa);
        find(&|state| !live[state.index()], &is("dead"), &none);
    }
    let (family, fault) = match document.kind() {
        Kind::OneWay if has_empty_moves => ("ε-NFA", None),
        Kind::OneWay if has_choices || has_many_starts => ("NFA", None),
        Kind::OneWay if nfa.initial_states().is_empty() => ("Unfinished automaton", None),
        Kind::OneWay => ("DFA", None),
        Kind::TwoWay => ("Two-way DFA", document.runnable(budget).err()),
    };
    let lack = match (nfa.state_count(), nfa.initial_states(), fault) {
        (0, ..) => Some("It has no states yet.".to_owned()),
        (_, [], _) => Some("It lacks an initial state: select one and press I.".to_owned()),
        (.., Some(error)) => Some(error.sentence()),
        _ => nfa.final_states().next().is_none().then(|| "It has no final state yet: double-click one.".to_owned()),
    };
    let kind = if nfa.state_count() == 0 {
        "Empty diagram".to_owned()
    } else {
        format!("{family}, {}", if is_partial { "partial" } else { "complete" })
    };
    Ok(Structure { machine: machine.clone(), kind, lack, findings })
}

/// The targets of the moves that share their symbol with another.
fn rival_targets(nfa: &Nfa, state: StateId) -> Vec<StateId> {
    nfa.symbol_moves(state)
        .chunk_by(|a, b| a.input == b.input)
        .filter(|moves| moves.len() > 1)
        .flatten()
        .map(|step| step.target)
        .collect()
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
    let (nfa, runnable) = (&machine.nfa, document.runnable(budget)?);
    let mut runner = Runner::new(nfa);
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
            Runnable::OneWay(_) if !machine.is_drawable() => (runner.accepts(&word), Vec::new(), Vec::new()),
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

fn separation(document: &Document, pair: [Key; 2], budget: &Budget) -> Result<Separation> {
    let (machine, key) = match document.kind() {
        Kind::OneWay => as_drawn(document, budget)?,
        Kind::TwoWay => return Err(Error::invalid("states of a two-way automaton have no language of their own")),
    };
    let [Some(p), Some(q)] = pair.map(|sought| machine.nfa.states().find(|&state| key(state) == sought)) else {
        return Err(Error::Cancelled);
    };
    let [first, second] = [p, q].map(|state| super::widgets::clipped(&machine.name(state), 24));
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
    Ok(Separation { sentence })
}

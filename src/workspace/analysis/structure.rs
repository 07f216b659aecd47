//! What the drawing shows at a glance: the kind of automaton, the reasons for it, and useless states.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::as_drawn;
use crate::algorithms::{live_states, reachable_states};
use crate::automaton::{Budget, Move, Nfa, Result, StateId, Symbol, clipped, counted};
use crate::diagram::{Document, Ends, Item, Key, Kind, Lettering, Machine, StateCount, TrapView, is_composed, label};

pub struct Structure {
    /// The automaton as it is drawn. A two-way automaton is not converted.
    pub machine: Arc<Machine>,
    /// Such as `DFA, complete`.
    pub heading: String,
    /// A sentence that says what the automaton still needs.
    pub problem: Option<String>,
    pub findings: Vec<Finding>,
    /// Whether the names are sets or pairs, or stand for such.
    pub has_origin_names: bool,
    trap_count: usize,
}

/// Something that is true of some states, with the items that a click on it lights.
pub struct Finding {
    /// The names of the states, or their number.
    subject: String,
    predicate: String,
    pub items: BTreeSet<Item>,
}

impl Finding {
    pub fn text(&self, lettering: Lettering) -> String {
        format!("{} {}", lettering.apply(&self.subject), self.predicate)
    }
}

/// What is said of one state, and of several.
type Predicate<'a> = [&'a str; 2];

struct Findings<'a> {
    machine: &'a Machine,
    key_of: &'a dyn Fn(StateId) -> Key,
    found: Vec<Finding>,
}

impl Findings<'_> {
    /// Adds a finding if `holds` is true of some state, and says whether it is.
    fn about_states(&mut self, predicate: Predicate, holds: impl Fn(StateId) -> bool) -> bool {
        self.add(predicate, |state| holds(state).then(Vec::new))
    }

    /// The same for the states that have such `targets`. The arrows to those are lit too.
    fn about_arrows(&mut self, predicate: Predicate, targets: impl Fn(StateId) -> Vec<StateId>) -> bool {
        self.add(predicate, |state| Some(targets(state)).filter(|targets| !targets.is_empty()))
    }

    fn add(&mut self, [of_one, of_several]: Predicate, targets: impl Fn(StateId) -> Option<Vec<StateId>>) -> bool {
        /// Lighting more states than this shows nothing new.
        const MOST_LIT: usize = 20_000;
        let states: Vec<StateId> = self.machine.nfa.states().filter(|&state| targets(state).is_some()).collect();
        let names =
            || states.iter().map(|&state| clipped(&self.machine.name(state), 16)).collect::<Vec<_>>().join(", ");
        let (subject, predicate) = match states.len() {
            0 => return false,
            1 => (names(), of_one),
            2 | 3 => (names(), of_several),
            count => (counted(count, "state"), of_several),
        };
        let mut items = BTreeSet::new();
        for &state in states.iter().take(MOST_LIT) {
            let from = (self.key_of)(state);
            items.insert(Item::State(from));
            for target in targets(state).unwrap_or_default() {
                items.insert(Item::Arrow(Ends { from, to: (self.key_of)(target) }));
            }
        }
        self.found.push(Finding { subject, predicate: predicate.to_owned(), items });
        true
    }

    /// Adds a finding for each of the first few symbols, about the states whose moves on it are of this kind. Says
    /// whether there is a symbol.
    fn about_symbols(&mut self, what: &str, symbols: &[Symbol], is_of_kind: fn(&[Move]) -> bool) -> bool {
        const MOST_SYMBOLS: usize = 3;
        let (nfa, left_out) = (&self.machine.nfa, symbols.len().saturating_sub(MOST_SYMBOLS));
        for (index, &symbol) in symbols.iter().enumerate().take(MOST_SYMBOLS) {
            let mut name = clipped(&label::legible(label::symbol_text(nfa.alphabet().name(symbol))), 16);
            if index + 1 == MOST_SYMBOLS && left_out > 0 {
                name += &format!(" ({} not listed)", counted(left_out, "more symbol"));
            }
            let [of_one, of_several] = ["has", "have"].map(|verb| format!("{verb} {what} on {name}"));
            self.add([&of_one, &of_several], |state| {
                let moves = nfa.moves_on(state, symbol);
                is_of_kind(moves).then(|| moves.iter().map(|step| step.target).collect())
            });
        }
        !symbols.is_empty()
    }
}

impl Structure {
    pub fn state_count(&self, traps: TrapView) -> StateCount {
        let hidden_traps = if traps == TrapView::Hidden { self.trap_count } else { 0 };
        StateCount { shown: self.machine.nfa.state_count() - hidden_traps, hidden_traps }
    }

    pub(super) fn of(document: &Document, budget: &Budget) -> Result<Self> {
        let (machine, key_of) = as_drawn(document, budget)?;
        let nfa = &machine.nfa;
        let mut findings = Findings { machine: &machine, key_of: &key_of, found: Vec::new() };
        let has_empty_moves = findings.about_arrows(["has an empty move", "have an empty move"], |state| {
            nfa.empty_moves(state).iter().map(|step| step.target).collect()
        });
        let (ambiguous, missing) = unusual_symbols(nfa);
        let has_choices = findings.about_symbols("several moves", &ambiguous, |moves| moves.len() > 1);
        let has_many_starts = nfa.initial_states().len() > 1
            && findings.about_states(["is initial", "are all initial"], |state| nfa.is_initial(state));
        // Missing moves are usual in an NFA, and worth a word only in a DFA.
        let is_nondeterministic = has_empty_moves || has_choices || has_many_starts;
        let is_partial = !is_nondeterministic && findings.about_symbols("no move", &missing, <[Move]>::is_empty);
        let traps = if let Document::Drawn(diagram) = document { diagram.traps() } else { BTreeSet::new() };
        let (has_initial, has_final) = (!nfa.initial_states().is_empty(), nfa.final_states().next().is_some());
        if has_initial {
            let reachable = reachable_states(nfa);
            findings.about_states(["is unreachable", "are unreachable"], |state| !reachable[state.index()]);
        }
        if has_final {
            let live = live_states(nfa);
            findings
                .about_states(["is dead", "are dead"], |state| !live[state.index()] && !traps.contains(&key_of(state)));
        }
        let findings = findings.found;
        let has_origin_names =
            machine.is_drawable() && (machine.has_legend() || machine.all_names().any(|name| is_composed(&name)));
        if nfa.state_count() == 0 {
            return Ok(Self {
                machine,
                heading: "Empty diagram".to_owned(),
                problem: None,
                findings,
                has_origin_names,
                trap_count: 0,
            });
        }
        let (family, fault) = match document.kind() {
            Kind::OneWay if has_empty_moves => ("ε-NFA", None),
            Kind::OneWay if has_choices || has_many_starts => ("NFA", None),
            Kind::OneWay if has_initial => ("DFA", None),
            Kind::OneWay => ("Unfinished automaton", None),
            Kind::TwoWay => ("Two-way DFA", document.runnable(budget).err()),
        };
        let problem = match fault {
            _ if !has_initial => Some(
                "It has no initial state: select one and press I, or type -> before its name in the table.".to_owned(),
            ),
            Some(error) => Some(error.sentence()),
            None if !has_final => Some("It has no final state yet: double-click one.".to_owned()),
            None => None,
        };
        let heading = if is_nondeterministic || !has_initial {
            family.to_owned()
        } else {
            format!("{family}, {}", if is_partial { "partial" } else { "complete" })
        };
        Ok(Self { machine, heading, problem, findings, has_origin_names, trap_count: traps.len() })
    }
}

/// The symbols on which some state has several moves, and those on which some state has none.
fn unusual_symbols(nfa: &Nfa) -> (Vec<Symbol>, Vec<Symbol>) {
    let (mut is_ambiguous, mut readers) = (vec![false; nfa.alphabet().len()], vec![0; nfa.alphabet().len()]);
    for moves in nfa.states().flat_map(|state| nfa.symbol_moves(state).chunk_by(|a, b| a.input == b.input)) {
        if let Some(symbol) = moves[0].symbol() {
            is_ambiguous[symbol.index()] |= moves.len() > 1;
            readers[symbol.index()] += 1;
        }
    }
    let symbols = nfa.alphabet().symbols();
    (
        symbols.clone().filter(|symbol| is_ambiguous[symbol.index()]).collect(),
        symbols.filter(|symbol| readers[symbol.index()] < nfa.state_count()).collect(),
    )
}

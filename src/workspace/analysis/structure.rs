//! What the drawing shows at a glance: the kind of automaton, the reasons for it, and useless states.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::as_drawn;
use crate::algorithms::{live_states, reachable_states};
use crate::automaton::{Budget, Nfa, Result, StateId, clipped, counted};
use crate::diagram::{Document, Ends, Item, Key, Kind, Machine};

pub struct Structure {
    /// The automaton as it is drawn. A two-way automaton is not converted.
    pub machine: Arc<Machine>,
    /// Such as `DFA, complete`.
    pub heading: String,
    /// A sentence that says what the automaton still needs.
    pub problem: Option<String>,
    pub findings: Vec<Finding>,
}

/// Something that is true of some states, with the items that a click on it lights.
pub struct Finding {
    pub text: String,
    pub items: BTreeSet<Item>,
}

/// What is said of one state, and of several.
type Predicate = [&'static str; 2];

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
        let text = match states.len() {
            0 => return false,
            1 => format!("{} {of_one}", names()),
            2 | 3 => format!("{} {of_several}", names()),
            count => format!("{} {of_several}", counted(count, "state")),
        };
        let mut items = BTreeSet::new();
        for &state in states.iter().take(MOST_LIT) {
            let from = (self.key_of)(state);
            items.insert(Item::State(from));
            for target in targets(state).unwrap_or_default() {
                items.insert(Item::Arrow(Ends { from, to: (self.key_of)(target) }));
            }
        }
        self.found.push(Finding { text, items });
        true
    }
}

impl Structure {
    pub(super) fn of(document: &Document, budget: &Budget) -> Result<Self> {
        let (machine, key_of) = as_drawn(document, budget)?;
        let nfa = &machine.nfa;
        let mut findings = Findings { machine: &machine, key_of: &key_of, found: Vec::new() };
        let has_empty_moves = findings.about_arrows(["has an empty move", "have an empty move"], |state| {
            nfa.empty_moves(state).iter().map(|step| step.target).collect()
        });
        let has_choices = findings
            .about_arrows(["has several moves on one symbol", "have several moves on one symbol"], |state| {
                ambiguous_targets(nfa, state)
            });
        let has_many_starts = nfa.initial_states().len() > 1
            && findings.about_states(["is initial", "are all initial"], |state| nfa.is_initial(state));
        let is_partial = findings
            .about_states(["has no move for some symbol", "have no move for some symbol"], |state| {
                !nfa.is_complete_at(state)
            });
        let (has_initial, has_final) = (!nfa.initial_states().is_empty(), nfa.final_states().next().is_some());
        if has_initial {
            let reachable = reachable_states(nfa);
            findings.about_states(["is unreachable", "are unreachable"], |state| !reachable[state.index()]);
        }
        if has_final {
            let live = live_states(nfa);
            findings.about_states(["is dead", "are dead"], |state| !live[state.index()]);
        }
        let findings = findings.found;
        if nfa.state_count() == 0 {
            return Ok(Self { machine, heading: "Empty diagram".to_owned(), problem: None, findings });
        }
        let (family, fault) = match document.kind() {
            Kind::OneWay if has_empty_moves => ("ε-NFA", None),
            Kind::OneWay if has_choices || has_many_starts => ("NFA", None),
            Kind::OneWay if has_initial => ("DFA", None),
            Kind::OneWay => ("Unfinished automaton", None),
            Kind::TwoWay => ("Two-way DFA", document.runnable(budget).err()),
        };
        let problem = match fault {
            _ if !has_initial => Some("It has no initial state: select one and press I.".to_owned()),
            Some(error) => Some(error.sentence()),
            None if !has_final => Some("It has no final state yet: double-click one.".to_owned()),
            None => None,
        };
        let heading = format!("{family}, {}", if is_partial { "partial" } else { "complete" });
        Ok(Self { machine, heading, problem, findings })
    }
}

/// The targets of the moves that share their symbol with another move of this state.
fn ambiguous_targets(nfa: &Nfa, state: StateId) -> Vec<StateId> {
    let by_symbol = nfa.symbol_moves(state).chunk_by(|a, b| a.input == b.input);
    by_symbol.filter(|moves| moves.len() > 1).flatten().map(|step| step.target).collect()
}

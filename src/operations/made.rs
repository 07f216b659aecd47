//! A construction's result, and the names and links that follow from its origin.

use super::Request;
use crate::algorithms::{Origin, Side, access_words};
use crate::automaton::{Nfa, Result, StateId};
use crate::diagram::{EMPTY_SET, Machine, NameStyle, Names, Source, Text, set_name};

/// Beyond this many states, names that show the origin are too costly and of no use.
const MAX_NAMED_STATES: usize = 100_000;

pub struct Made {
    pub automaton: Nfa,
    /// `None` where it follows from the words that reach each state; see [`Origin::by_words`].
    pub(super) origin: Option<Origin>,
    pub(super) naming: Naming,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Naming {
    /// The source's names, and this one for a fresh state.
    Kept(&'static str),
    /// `{p,q}`, also for one state.
    Subsets,
    /// `{A,E}`, but a state that is alone in its class keeps its name.
    Classes,
    /// As for classes, also in the names that scripts get.
    States,
    /// `(p,q)`.
    Pairs,
    /// 1, 2, 3.
    Counted,
}

/// The states of the operands' machines that one state comes from.
type Sources = Vec<(Side, StateId)>;

pub struct Derived {
    pub machine: Machine,
    /// For each state; empty if there are too many.
    pub links: Vec<Sources>,
}

impl Made {
    pub fn derive(self, request: &Request) -> Result<Derived> {
        let links = match self.links(request) {
            Err(error) if error.is_limit() => None,
            other => other?,
        };
        let (naming, mut style) = (self.naming, request.settings.names);
        let machine = match &links {
            _ if naming == Naming::Counted && style != NameStyle::Short => {
                Machine { nfa: self.automaton, names: Names::CountedFrom(1) }
            }
            Some(links) => {
                let mut origins: Vec<String> = links.iter().map(|links| name(request, naming, links)).collect();
                if self.has_unseen_members(request) {
                    let words = access_words(&self.automaton).into_iter().zip(&mut origins);
                    for (word, origin) in words.filter(|(_, origin)| *origin != EMPTY_SET) {
                        *origin = format!("[{}]", self.automaton.alphabet().show(&word));
                    }
                    style = if style == NameStyle::Auto { NameStyle::Short } else { style };
                }
                let sources: Vec<&Machine> = request.operands.iter().map(|operand| &*operand.machine).collect();
                Machine::of_result(self.automaton, origins, &sources, style)
            }
            None => Machine::unnamed(self.automaton),
        };
        Ok(Derived { machine, links: links.unwrap_or_default() })
    }

    /// Nobody has seen the states of an expression, so its classes are better told by their shortest words.
    fn has_unseen_members(&self, request: &Request) -> bool {
        /// Each word may be as long as there are states.
        const MOST_STATES: usize = 1_000;
        self.naming == Naming::Classes
            && request.settings.names != NameStyle::Script
            && matches!(request.operands[0].source, Source::Expression(_))
            && self.automaton.state_count() <= MOST_STATES
    }

    fn links(&self, request: &Request) -> Result<Option<Vec<Sources>>> {
        if self.automaton.state_count() > MAX_NAMED_STATES {
            return Ok(None);
        }
        let mut links = vec![Vec::new(); self.automaton.state_count()];
        if let Some(origin) = &self.origin {
            let first_count = request.first().state_count();
            let side = |state: &StateId| {
                state
                    .index()
                    .checked_sub(first_count)
                    .map_or((Side::First, *state), |index| (Side::Second, StateId::new(index)))
            };
            for state in self.automaton.states() {
                links[state.index()].extend(origin.of(state).iter().map(side));
            }
            return Ok(Some(links));
        }
        for (operand, side) in request.operands.iter().zip(Side::BOTH) {
            let origin = Origin::by_words(&operand.machine.nfa, &self.automaton, &request.budget.at_most(1_000_000))?;
            for state in self.automaton.states() {
                links[state.index()].extend(origin.of(state).iter().map(|&source| (side, source)));
            }
        }
        Ok(Some(links))
    }
}

fn name(request: &Request, naming: Naming, links: &[(Side, StateId)]) -> String {
    let names = |side: Side| -> Vec<Text> {
        let own = links.iter().filter(|link| link.0 == side);
        own.map(|&(_, state)| request.operands[side.index()].machine.name(state)).collect()
    };
    let is_for_scripts = request.settings.names == NameStyle::Script;
    let set = |names: Vec<Text>| {
        if is_for_scripts && !names.is_empty() { format!("{{{}}}", names.join(",")) } else { set_name(names) }
    };
    let state_or_set = |side: Side| match &names(side)[..] {
        [only] => only.to_string(),
        names => set(names.to_vec()),
    };
    match (naming, links.first()) {
        (Naming::Kept(_), Some(&(side, _))) => state_or_set(side),
        (Naming::Kept(fresh), None) => fresh.to_owned(),
        (Naming::Pairs, _) => format!("({},{})", state_or_set(Side::First), state_or_set(Side::Second)),
        (Naming::Classes, _) if is_for_scripts => set(names(Side::First)),
        (Naming::Subsets, _) => set(names(Side::First)),
        (Naming::Classes | Naming::States | Naming::Counted, _) => state_or_set(Side::First),
    }
}

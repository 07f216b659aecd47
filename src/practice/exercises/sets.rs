//! What is said about a set of states that is asked for, or that is wrong.

use crate::automaton::StateId;
use crate::explain::Spot;
use crate::practice::board::Remark;
use crate::practice::subject::Subject;
use crate::procedures::sets::{Cause, Reach, SetMistake, arrows_on};

impl Subject {
    pub(super) fn explain_set(&self, mistake: SetMistake) -> Remark {
        match mistake {
            SetMistake::Missing(state, cause) => self.explain_missing(state, cause),
            SetMistake::Extra(state, reach) => self.explain_extra(state, &reach),
        }
    }

    fn explain_missing(&self, state: StateId, cause: Cause) -> Remark {
        let (reason, path) = match cause {
            Cause::Initial => ("it is an initial state".to_owned(), vec![state]),
            Cause::Itself => ("every state is in its own ε-closure".to_owned(), vec![state]),
            Cause::Arrow(from, symbol) => {
                (format!("{} reaches it on {}", self.name(from), self.alphabet().name(symbol)), vec![from, state])
            }
            Cause::EmptyMove(from) => (format!("{} reaches it by ε", self.name(from)), vec![from, state]),
        };
        Remark::new(format!("{} is missing: {reason}.", self.name(state)), self.figure.path(&path))
    }

    fn explain_extra(&self, state: StateId, reach: &Reach) -> Remark {
        let (nfa, mut lit) = (self.nfa(), self.spots(&[state]));
        let reason = match reach {
            Reach::Start if nfa.has_empty_moves() => {
                "it is not initial, and no empty moves lead to it from the start".to_owned()
            }
            Reach::Start => "it is not initial".to_owned(),
            Reach::ClosureOf(from) => format!("no path of empty moves leads from {} to it", self.name(*from)),
            Reach::Arrows(from, symbol) | Reach::ArrowsAndClosure(from, symbol) => {
                let (name, set) = (self.alphabet().name(*symbol), self.set(from));
                let after = if nfa.has_empty_moves() { ", not even with empty moves after it" } else { "" };
                // The arrow that was probably misread.
                let mut entering =
                    nfa.transitions().filter(|(source, step)| step.target == state && from.contains(source));
                let other = entering.next().map_or_else(String::new, |(source, step)| {
                    lit.push(self.figure.arrow(source, state));
                    let read = step.symbol().map_or("ε", |symbol| self.alphabet().name(symbol));
                    format!(". The arrow from {} reads {read}", self.name(source))
                });
                format!("no arrow that reads {name} leads to it from {set}{after}{other}")
            }
        };
        Remark::new(format!("{} does not belong: {reason}.", self.name(state)), lit)
    }

    pub(super) fn hint_at_set(&self, reach: &Reach) -> Remark {
        let (nfa, members) = (self.nfa(), reach.members(self.nfa()));
        let empty_move = |&(to, cause): &(StateId, Cause)| {
            if let Cause::EmptyMove(from) = cause { Some(self.figure.arrow(from, to)) } else { None }
        };
        let mut lit: Vec<Spot> = members.iter().filter_map(empty_move).collect();
        let then = if lit.is_empty() { "" } else { ", and then follow empty moves as far as they go" };
        let text = match reach {
            Reach::Start => {
                lit.extend(self.spots(nfa.initial_states()));
                format!("Take the states that a start arrow points at{then}.")
            }
            Reach::ClosureOf(state) => {
                lit.push(self.figure.state(*state));
                format!("Take {} itself{then}.", self.name(*state))
            }
            Reach::Arrows(from, symbol) | Reach::ArrowsAndClosure(from, symbol) => {
                let (name, set) = (self.alphabet().name(*symbol), self.set(from));
                if members.is_empty() {
                    return Remark::new(format!("Does any arrow that reads {name} leave {set}?"), self.spots(from));
                }
                lit.extend(arrows_on(nfa, from, *symbol).map(|(from, to)| self.figure.arrow(from, to)));
                format!("Follow the lit arrows, which leave {set} and read {name}{then}.")
            }
        };
        Remark::new(text, lit)
    }

    /// Says whether a set holds a final state, as the end of a sentence.
    pub(super) fn finality_of_set(&self, states: &[StateId]) -> Remark {
        match states.iter().find(|&&state| self.nfa().is_final(state)) {
            Some(&state) => Remark::new(
                format!("{} holds the final state {}", self.set(states), self.name(state)),
                self.spots(&[state]),
            ),
            None => Remark::new(format!("{} holds no final state", self.set(states)), self.spots(states)),
        }
    }

    pub(super) fn hint_at_finality(&self, states: &[StateId]) -> Remark {
        Remark::new(format!("Look for a double ring among {}. One is enough.", self.set(states)), self.spots(states))
    }
}

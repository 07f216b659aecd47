//! The texts of the subset construction.

use super::building::Wording;
use crate::automaton::Result;
use crate::explain::Spot;
use crate::practice::board::{Input, Remark};
use crate::practice::subject::Subject;
use crate::practice::typed;
use crate::procedures::construction::Way;
use crate::procedures::sets::{SetMistake, States};
use crate::procedures::subsets::Subsets;

#[derive(Clone)]
pub struct SubsetsOf(pub Subject);

impl Wording for SubsetsOf {
    type Rule = Subsets;
    const NOUN: &str = "subset";
    const INPUT: Input = Input::Set;
    const FIGURE_TITLE: &str = "The DFA";

    fn rule(&self) -> Subsets {
        Subsets(self.0.nfa().clone())
    }

    fn subjects(&self) -> &[Subject] {
        std::slice::from_ref(&self.0)
    }

    fn task(&self) -> String {
        let closure = if self.0.nfa().has_empty_moves() { " Every subset is closed under empty moves." } else { "" };
        format!("Turn {} into a DFA by the subset construction. Each new subset gets a row.{closure}", self.0.title)
    }

    fn result_title(&self) -> String {
        format!("determinized({})", self.0.title)
    }

    fn write(&self, states: &States) -> String {
        self.0.set(states)
    }

    fn read(&self, text: &str) -> Result<States> {
        typed::set(&self.0.machine, text)
    }

    fn spots(&self, states: &States) -> Vec<Spot> {
        self.0.spots(states)
    }

    fn hint(&self, way: Way<States>) -> Remark {
        self.0.hint_at_set(&Subsets::reach(way))
    }

    fn explain(&self, mistake: SetMistake) -> Remark {
        self.0.explain_set(mistake)
    }

    fn finality(&self, states: &States) -> Remark {
        self.0.finality_of_set(states)
    }

    fn hint_at_finality(&self, states: &States) -> Remark {
        self.0.hint_at_finality(states)
    }
}

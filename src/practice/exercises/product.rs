//! The texts of the product construction.

use super::building::Wording;
use crate::algorithms::SetOperation;
use crate::automaton::{Error, Result, StateId};
use crate::explain::{Spot, noun_and_rule};
use crate::practice::board::{Input, Remark};
use crate::practice::subject::Subject;
use crate::practice::typed;
use crate::procedures::construction::{Rule, Way};
use crate::procedures::product::{Product, WrongSide};

type Pair = [StateId; 2];

#[derive(Clone)]
pub struct ProductOf(pub [Subject; 2], pub SetOperation);

impl ProductOf {
    fn rule_of_finality(&self) -> String {
        let (noun, rule) = noun_and_rule(self.1);
        format!("the {noun}, a pair is final when {rule}")
    }

    fn read_halves(&self, halves: [&str; 2]) -> Result<Pair> {
        let [first, second] = [0, 1].map(|side| {
            let machine = &self.0[side].machine;
            typed::state(machine, &typed::with_trap(machine, halves[side]))
                .map_err(|error| error.within(&self.0[side].title))
        });
        Ok([first?, second?])
    }
}

impl Wording for ProductOf {
    type Rule = Product;
    const NOUN: &str = "pair";
    const INPUT: Input = Input::Pair;
    const FIGURE_TITLE: &str = "The product";

    fn rule(&self) -> Product {
        Product { sides: self.0.each_ref().map(|side| side.nfa().clone()), operation: self.1 }
    }

    fn subjects(&self) -> &[Subject] {
        &self.0
    }

    fn task(&self) -> String {
        format!(
            "Build the product for the {} of {} and {}. Each pair that is reached gets a row.",
            noun_and_rule(self.1).0,
            self.0[0].title,
            self.0[1].title
        )
    }

    fn result_title(&self) -> String {
        format!("{}({}, {})", noun_and_rule(self.1).0, self.0[0].title, self.0[1].title)
    }

    fn write(&self, &[first, second]: &Pair) -> String {
        format!("({},{})", self.0[0].name(first), self.0[1].name(second))
    }

    fn read(&self, text: &str) -> Result<Pair> {
        let not_a_pair =
            || Error::invalid(format!("type a state of {} and then one of {}", self.0[0].title, self.0[1].title));
        match typed::names(text).collect::<Vec<_>>()[..] {
            [first, second] => self.read_halves([first, second]),
            [both] => {
                let cuts = both.char_indices().skip(1).take(16);
                let mut pairs = cuts.filter_map(|(cut, _)| self.read_halves(both.split_at(cut).into()).ok());
                pairs.next().filter(|_| pairs.next().is_none()).ok_or_else(not_a_pair)
            }
            _ => Err(not_a_pair()),
        }
    }

    fn spots(&self, pair: &Pair) -> Vec<Spot> {
        self.0.iter().zip(pair).map(|(side, &state)| side.figure.state(state)).collect()
    }

    fn hint(&self, way: Way<Pair>) -> Remark {
        let target = self.rule().target(way);
        let Some((pair, symbol)) = way else {
            return Remark::new("Each automaton starts in its own initial state.", self.spots(&target));
        };
        let arrows = [0, 1].map(|side| self.0[side].figure.arrow(pair[side], target[side]));
        Remark::new(
            format!("Both automata read {} at once, each along its lit arrow.", self.0[0].alphabet().name(symbol)),
            arrows.into(),
        )
    }

    fn explain(&self, WrongSide { side, from, target }: WrongSide) -> Remark {
        let subject = &self.0[side.index()];
        let (place, name) = (["first", "second"][side.index()], subject.name(target));
        let (reason, path) = match from {
            None => (format!("{} starts in {name}", subject.title), vec![target]),
            Some((from, symbol)) => (
                format!(
                    "in {}, {} goes on {} to {name}",
                    subject.title,
                    subject.name(from),
                    subject.alphabet().name(symbol)
                ),
                vec![from, target],
            ),
        };
        Remark::new(format!("The {place} state is wrong: {reason}."), subject.figure.path(&path))
    }

    fn finality(&self, pair: &Pair) -> Remark {
        let [first, second] = [0, 1].map(|side| {
            let (subject, state) = (&self.0[side], pair[side]);
            format!(
                "{} is {}final in {}",
                subject.name(state),
                if subject.nfa().is_final(state) { "" } else { "not " },
                subject.title
            )
        });
        Remark::new(format!("{first} and {second}. For {}", self.rule_of_finality()), self.spots(pair))
    }

    fn hint_at_finality(&self, pair: &Pair) -> Remark {
        Remark::new(format!("For {}.", self.rule_of_finality()), self.spots(pair))
    }
}

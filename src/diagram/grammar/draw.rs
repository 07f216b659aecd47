//! The automaton of a linear grammar.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::{Item, Rule, Side};
use crate::diagram::{Diagram, Ends, Key, Reading, State, UniqueNames};

/// Every rule is linear on this side.
#[derive(Clone, Debug, PartialEq)]
pub struct LinearGrammar {
    pub rules: Vec<Rule>,
    pub side: Side,
    pub start: String,
}

pub struct Drawn {
    pub diagram: Diagram,
    /// The state of the start symbol.
    pub start: Key,
    /// The states along each rule. An ε-rule has only the one that it marks, and the rule ∅ has none.
    pub paths: Vec<Vec<Key>>,
}

impl LinearGrammar {
    pub const MOST_EXPLAINED_RULES: usize = 300;

    /// The nonterminals that are used and have no rule.
    pub fn undefined(&self) -> BTreeSet<&str> {
        let defined: foldhash::HashSet<&str> = self.rules.iter().map(|rule| rule.left.as_str()).collect();
        let used = self.rules.iter().flat_map(Rule::items).filter(|item| !item.is_terminal()).map(Item::text);
        used.filter(|name| !defined.contains(name)).collect()
    }

    /// Each nonterminal becomes a state.
    pub fn draw(&self) -> Drawn {
        let mut builder = Builder {
            side: self.side,
            diagram: Diagram::default(),
            names: UniqueNames::default(),
            keys: HashMap::default(),
            outer: None,
        };
        for name in self.rules.iter().map(|rule| rule.left.as_str()).chain(self.undefined()) {
            builder.state_of(name);
        }
        let start = builder.state_of(&self.start);
        builder.mark(start, self.side == Side::Left);
        let paths = self.rules.iter().map(|rule| builder.add_rule(rule)).collect();
        Drawn { diagram: builder.diagram, start, paths }
    }
}

struct Builder<'a> {
    side: Side,
    diagram: Diagram,
    names: UniqueNames,
    keys: HashMap<&'a str, Key>,
    /// The state at the open end of the rules that have no nonterminal.
    outer: Option<Key>,
}

impl<'a> Builder<'a> {
    fn state_of(&mut self, nonterminal: &'a str) -> Key {
        let name = if nonterminal.is_empty() { "q" } else { nonterminal };
        *self.keys.entry(nonterminal).or_insert_with(|| self.diagram.add_state(State::named(self.names.claim(name))))
    }

    /// Makes a state final, or else initial.
    fn mark(&mut self, key: Key, is_final: bool) {
        self.diagram
            .states
            .entry(key)
            .and_modify(|state| *(if is_final { &mut state.is_final } else { &mut state.is_initial }) = true);
    }

    fn add_rule(&mut self, rule: &'a Rule) -> Vec<Key> {
        let Some(items) = &rule.right else { return Vec::new() };
        let (left, is_right) = (self.state_of(&rule.left), self.side == Side::Right);
        let (terminals, nonterminals): (Vec<&Item>, Vec<&Item>) = items.iter().partition(|item| item.is_terminal());
        // Where a derivation may stop, the state is final, or in a left-linear grammar initial.
        let other = match (nonterminals.first(), self.outer) {
            (Some(name), _) => self.state_of(name.text()),
            (None, _) if terminals.is_empty() => {
                self.mark(left, is_right);
                return vec![left];
            }
            (None, Some(outer)) => outer,
            (None, None) => {
                let outer =
                    self.diagram.add_state(State::named(self.names.claim(if is_right { "end" } else { "start" })));
                self.mark(outer, is_right);
                *self.outer.insert(outer)
            }
        };
        let (first, last) = if is_right { (left, other) } else { (other, left) };
        let between =
            terminals.iter().skip(1).map(|_| self.diagram.add_state(State::named(self.names.claim_numbered("t"))));
        let path: Vec<Key> = [first].into_iter().chain(between).chain([last]).collect();
        for (index, ends) in path.windows(2).enumerate() {
            let reading = terminals.get(index).map_or(Reading::EMPTY, |terminal| Reading::of(terminal.text()));
            self.diagram.add_reading(Ends::new(ends[0], ends[1]), reading);
        }
        path
    }
}

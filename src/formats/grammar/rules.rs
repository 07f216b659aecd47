//! Checks that a grammar which was read is linear, and turns it into an automaton.

use crate::automaton::{Error, Result};
use crate::diagram::grammar::{Grammar, LinearGrammar, Rule, Side};
use crate::formats::Imported;
use crate::formats::draft::Draft;
use crate::formats::import::{check_readings, examples, shortened};

impl Grammar {
    /// The first rule that is linear in only one way decides.
    fn side(&self) -> Result<Side> {
        let mut decided: Option<(Side, &Rule)> = None;
        for rule in &self.rules {
            let cause = match ([Side::Right, Side::Left].map(|side| rule.is_linear(side)), decided) {
                _ if !rule.is_context_free => {
                    "has more than one symbol on its left; a long name stands in < >".to_owned()
                }
                ([false, false], _) => "is neither right- nor left-linear".to_owned(),
                (_, Some((side, first))) if !rule.is_linear(side) => {
                    format!("is not {}, as “{}” in line {} is", side.adjective(), shown(first), first.line)
                }
                ([is_right, is_left], None) if is_right != is_left => {
                    decided = Some((if is_right { Side::Right } else { Side::Left }, rule));
                    continue;
                }
                _ => continue,
            };
            let shown = shown(rule);
            return Err(Error::at_line(
                rule.line,
                format!(
                    "the rule “{shown}” {cause}. Nerode reads only grammars that are right- or left-linear throughout"
                ),
            ));
        }
        Ok(decided.map_or(Side::Right, |(side, _)| side))
    }

    /// Each nonterminal becomes a state. `chosen_start` takes the place of the first rule's left side.
    pub(in crate::formats) fn into_automaton(self, mut draft: Draft, chosen_start: Option<&str>) -> Result<Imported> {
        let side = self.side()?;
        let first = self.rules.first().ok_or_else(|| Error::invalid("the grammar has no rule"))?;
        check_readings(self.rules.iter().map(|rule| rule.items().len().max(1) * rule.items().len().clamp(1, 8)).sum())?;
        let (first_left, rules) = (first.left.clone(), self.rules);
        let mut grammar = LinearGrammar { rules, side, start: first_left.clone() };
        let undefined = grammar.undefined();
        let has = |name: &str| undefined.contains(name) || grammar.rules.iter().any(|rule| rule.left == name);
        if !undefined.is_empty() {
            let names = examples(&undefined);
            draft.warnings.push(format!(
                "a nonterminal has no rule, so it derives nothing: {names}; a terminal of that name needs quotes"
            ));
        }
        if !grammar.rules.iter().any(Rule::ends_derivation) && draft.own_alphabet.is_none() {
            draft.warnings.push("no rule ends a derivation, so there is no word".to_owned());
        }
        let chosen = chosen_start.filter(|name| has(name));
        if chosen.is_none() && has("S") && !first_left.starts_with('S') {
            let left = shortened(&first_left);
            draft
                .warnings
                .push(format!("the start symbol is “{left}”, whose rule comes first; put the rule of S first to change that (or --initial S on the command line)"));
        }
        grammar.start = chosen.map_or(first_left, str::to_owned);
        draft.diagram = grammar.draw().diagram;
        draft.diagram.properties.grammar =
            (grammar.rules.len() <= LinearGrammar::MOST_EXPLAINED_RULES).then(|| grammar.into());
        draft.finish(None)
    }
}

fn shown(rule: &Rule) -> String {
    format!("{} → {}", shortened(&rule.left), shortened(&rule.right_text()))
}

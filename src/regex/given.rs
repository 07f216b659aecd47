//! Keeps the expression that the user gave when the one that was found for it is longer.

use super::program::{Op, Regex};
use super::{Parsed, Syntax, Term, Terms};
use crate::automaton::{Budget, Result};
use crate::notation::Conventions;

/// Simplifying is given up beyond the work of a construction with this many states.
const SIMPLIFYING_EFFORT: usize = 200_000;

impl Regex {
    /// Returns `found`, which has this language, unless this expression has fewer characters or, with its
    /// repeats written out, fewer symbols. It also takes the place of one that was too large to find.
    pub(crate) fn unless_longer(&self, found: Result<String>, syntax: Syntax, budget: &Budget) -> Result<String> {
        let simplified =
            (!self.has_anchors()).then(|| self.simplified(syntax, &budget.at_most(SIMPLIFYING_EFFORT)).ok()).flatten();
        budget.check_cancelled()?;
        let found = match found {
            Err(error) if error.is_limit() => simplified.clone().or_else(|| self.reusable_text(syntax)).ok_or(error)?,
            found => found?,
        };
        let length = |text: &str| text.chars().count();
        let is_shorter =
            |text: &String| length(text) < length(&found) || symbol_count(text, syntax) < symbol_count(&found, syntax);
        let best = simplified.filter(is_shorter).unwrap_or(found);
        Ok(self.reusable_text(syntax).filter(|text| length(text) < length(&best)).unwrap_or(best))
    }

    /// The text as it was written, with doubtful symbols quoted, if it is one line in this syntax that means
    /// the same over any alphabet.
    fn reusable_text(&self, syntax: Syntax) -> Option<String> {
        let is_one_line = !self.text.is_empty() && !self.text.contains(char::is_control);
        if self.syntax != syntax || !is_one_line || self.depends_on_alphabet() {
            return None;
        }
        let text = Parsed::new(&self.text, syntax, &Conventions::default()).ok()?.quoted_text();
        let again = Parsed::new(&text, syntax, &Conventions::default()).ok()?;
        (again.doubts().count() == 0 && again.regex.with_symbols(&self.alphabet) == *self).then_some(text)
    }

    fn simplified(&self, syntax: Syntax, budget: &Budget) -> Result<String> {
        let mut terms = Terms::new();
        let term = self.as_term(&mut terms, budget)?;
        terms.print(term, &self.alphabet, syntax)
    }

    /// The expression, simplified, among terms over its own alphabet. It must have no anchors.
    pub(crate) fn as_term(&self, terms: &mut Terms, budget: &Budget) -> Result<Term> {
        let (classes, mut stack) = (self.class_symbols(budget)?, Vec::new());
        for op in self.expanded(budget)? {
            let mut pop = || stack.pop().unwrap_or(Term::NOTHING);
            let term = match op {
                Op::Nothing | Op::Anchor(_) | Op::Repeat { .. } => Term::NOTHING,
                Op::EmptyWord => Term::EMPTY_WORD,
                Op::Class(class) => {
                    let symbols: Vec<Term> =
                        classes[class.0 as usize].iter().map(|&symbol| terms.symbol(Some(symbol))).collect();
                    terms.union(&symbols)
                }
                Op::Union => terms.union(&[pop(), pop()]),
                Op::Concat => {
                    let (right, left) = (pop(), pop());
                    terms.concat(&[left, right])
                }
                Op::Star => terms.star(pop()),
                Op::Plus => {
                    let inner = pop();
                    let star = terms.star(inner);
                    terms.concat(&[inner, star])
                }
                Op::Optional => terms.union(&[pop(), Term::EMPTY_WORD]),
            };
            stack.push(terms.check_size(term)?);
            budget.check_entries(terms.work)?;
        }
        Ok(stack.pop().unwrap_or(Term::NOTHING))
    }
}

/// Counts the symbols as they are written, so a bracket counts once.
fn symbol_count(text: &str, syntax: Syntax) -> usize {
    let count = |regex: Regex| regex.program.iter().filter(|op| matches!(op, Op::Class(_))).count();
    Regex::parse(text, syntax).map_or(usize::MAX, count)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::distinguish;
    use crate::regex::by_elimination;
    use crate::samples::random_expression;

    #[test]
    fn the_answer_has_the_language_and_is_no_longer_than_what_was_given() -> Result<()> {
        let (budget, mut random) = (Budget::default(), fastrand::Rng::with_seed(1));
        for _ in 0..100 {
            let text = random_expression(&mut random);
            let given = Regex::parse(&text, Syntax::Textbook)?;
            let nfa = given.position_automaton(&budget)?;
            for syntax in Syntax::ALL {
                let answer = given.unless_longer(by_elimination(&nfa, syntax, &budget), syntax, &budget)?;
                for result in [&answer, &given.simplified(syntax, &budget)?] {
                    let again = Regex::parse(result, syntax)?.thompson(&budget)?;
                    assert_eq!(distinguish(&nfa, &again, &budget)?, None, "{text} gave {result}");
                }
                if syntax == Syntax::Textbook {
                    assert!(answer.chars().count() <= text.chars().count(), "{text} gave {answer}");
                    let has_no_more_symbols = symbol_count(&answer, syntax) <= symbol_count(&text, syntax);
                    assert!(has_no_more_symbols || text.contains('^'), "{text} gave {answer}");
                }
            }
        }
        Ok(())
    }
}

//! What an operation needs besides the active tab: a second automaton, or some text.

use super::expression::ExpressionField;
use crate::notation::quoting;
use crate::workspace::ids::TabId;
use crate::workspace::purpose::Purpose;

pub struct Form {
    pub purpose: Purpose,
    pub first: TabId,
    /// `None` stands for the expression.
    pub second: Option<TabId>,
    pub expression: ExpressionField,
    pub is_swapped: bool,
    /// The parameter or word, for a purpose that takes one automaton.
    pub text: String,
}

impl Form {
    /// Typing an expression also chooses it as the second operand.
    pub(in crate::workspace) fn set_text(&mut self, text: String) {
        if self.purpose.takes_two() {
            (self.expression.text, self.second) = (text, None);
        } else {
            self.text = text;
        }
    }

    pub(super) fn is_ready(&self) -> bool {
        if self.purpose.takes_two() {
            self.second.is_some() || self.expression.is_valid()
        } else {
            // An empty text is a word too.
            matches!(self.purpose, Purpose::Explain(_) | Purpose::Practise(_)) || !self.text.trim().is_empty()
        }
    }

    pub(in crate::workspace) fn arguments(&self) -> Vec<String> {
        match self.purpose {
            Purpose::Operate(_) => split_arguments(&self.text),
            Purpose::Explain(_) | Purpose::Practise(_) | Purpose::Compare => vec![self.text.clone()],
        }
    }
}

/// Splits at spaces, as a shell would, but not inside quotes or beside `,` and `=`.
fn split_arguments(text: &str) -> Vec<String> {
    let (mut arguments, mut rest) = (vec![String::new()], text.trim());
    while let (Some(next), Some(last)) = (rest.chars().next(), arguments.last_mut()) {
        let length = quoting::unquote(rest).map_or(next.len_utf8(), |(_, after)| rest.len() - after.len());
        let is_joined = last.is_empty() || last.ends_with([',', '=']) || rest.trim_start().starts_with([',', '=']);
        match next.is_whitespace() {
            true if is_joined => {}
            true => arguments.push(String::new()),
            false => last.push_str(&rest[..length]),
        }
        rest = &rest[length..];
    }
    arguments
}

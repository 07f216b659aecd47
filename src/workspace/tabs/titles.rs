//! Titles for results that stay short however many operations follow each other.

use crate::automaton::clipped;
use crate::operations::{Action, Language, OPERATIONS};

/// Such as `minimized(a*b)`. Steps that kept the language are left out of a source's title.
pub fn of_result<'a>(result: &str, sources: impl Iterator<Item = &'a str>) -> String {
    format!("{result}({})", sources.map(shortened).collect::<Vec<_>>().join(", "))
}

fn shortened(title: &str) -> String {
    const LONGEST: usize = 24;
    let title = match split(title) {
        Some((_, Language::Kept | Language::KeptInClasses, inner)) => inner,
        Some((_, Language::Changed, _)) | None => title,
    };
    match split(title) {
        Some((result, _, inner)) if split(inner).is_some() || title.chars().count() > LONGEST + result.len() => {
            format!("{result}(…)")
        }
        Some(_) => title.to_owned(),
        None => clipped(title, LONGEST),
    }
}

/// The parts of `minimized(…)`, which may be followed by a number.
fn split(title: &str) -> Option<(&str, Language, &str)> {
    let (name, rest) = title.split_once('(')?;
    let inner =
        rest.trim_end_matches(|character: char| character.is_ascii_digit() || character == ' ').strip_suffix(')')?;
    OPERATIONS.iter().find_map(|operation| match operation.action {
        Action::Make { result, language, .. } if result == name => Some((name, language, inner)),
        Action::Make { .. } | Action::Ask(_) => None,
    })
}

/// A result's title once the tab that it is named after has another title.
pub fn following(title: &str, old: &str, new: &str) -> Option<String> {
    let (result, _, inner) = split(title)?;
    let (old, sources) = (shortened(old), inner.split(", "));
    let has_source = inner == old || sources.clone().any(|source| source == old);
    has_source.then(|| format!("{result}({})", inner.replacen(&old, &shortened(new), 1)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_chain_of_operations_keeps_a_short_title() {
        let mut title = "(a+b)*abb".to_owned();
        for (result, expected) in [
            ("determinized", "determinized((a+b)*abb)"),
            ("minimized", "minimized((a+b)*abb)"),
            ("complement", "complement((a+b)*abb)"),
            ("normalized", "normalized(complement((a+b)*abb))"),
            ("reversed", "reversed(complement((a+b)*abb))"),
            ("star", "star(reversed(…))"),
        ] {
            title = of_result(result, [title.as_str()].into_iter());
            assert_eq!(title, expected);
        }
    }
}

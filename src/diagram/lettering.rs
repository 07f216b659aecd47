//! Setting the number in a state's name as a subscript, so that `q0` and `q_0` read q₀.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Lettering {
    #[default]
    Subscripts,
    AsTyped,
}

/// A piece of a name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Run<'a> {
    Plain(&'a str),
    /// ASCII digits.
    Subscript(&'a str),
}

impl Lettering {
    /// Cuts a name, or a list of names, into pieces. Only a number after a lone letter is lowered.
    pub fn runs(self, text: &str) -> Vec<Run<'_>> {
        let (mut runs, mut done, mut previous) = (Vec::new(), 0, ' ');
        for (index, letter) in text.char_indices().filter(|_| self == Self::Subscripts) {
            let (after, starts_word) =
                (index + letter.len_utf8(), !is_in_word(std::mem::replace(&mut previous, letter)));
            if starts_word
                && letter.is_alphabetic()
                && let Some((digits, rest)) = split_number(&text[after..])
            {
                runs.extend([Run::Plain(&text[done..after]), Run::Subscript(digits)]);
                done = text.len() - rest.len();
            }
        }
        runs.extend((done < text.len()).then(|| Run::Plain(&text[done..])));
        runs
    }

    /// The same with Unicode's subscript digits.
    pub fn apply(self, text: &str) -> String {
        let piece = |run| match run {
            Run::Plain(text) => text.to_owned(),
            Run::Subscript(digits) => subscript(digits),
        };
        self.runs(text).into_iter().map(piece).collect()
    }
}

pub fn subscript(number: impl ToString) -> String {
    number.to_string().chars().filter_map(|digit| char::from_u32('₀' as u32 + digit.to_digit(10)?)).collect()
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Splits `12`, `_12` or `_{12}` off the start of a text, if a word ends there.
fn split_number(text: &str) -> Option<(&str, &str)> {
    let (text, closing) =
        text.strip_prefix("_{").map_or((text.strip_prefix('_').unwrap_or(text), ""), |text| (text, "}"));
    let (digits, rest) = text.split_at(text.find(|character: char| !character.is_ascii_digit()).unwrap_or(text.len()));
    let rest = rest.strip_prefix(closing)?;
    (!digits.is_empty() && !rest.starts_with(is_in_word)).then_some((digits, rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_after_a_lone_letter_is_lowered() {
        for (typed, set) in
            [("q0", "q₀"), ("q_0", "q₀"), ("S_{12}", "S₁₂"), ("{q1,ж2′}", "{q₁,ж₂′}"), ("(p1,q10)", "(p₁,q₁₀)")]
        {
            assert_eq!(Lettering::Subscripts.apply(typed), set);
            assert_eq!(Lettering::AsTyped.apply(typed), typed);
        }
        for name in ["", "0", "q", "q_", "mod3", "remainder 1", "a1b", "q0_1", "x_q1", "q_{1"] {
            assert_eq!(Lettering::Subscripts.apply(name), name);
        }
    }
}

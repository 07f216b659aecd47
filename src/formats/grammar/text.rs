//! Reading a grammar such as `S -> aS | b`.

use foldhash::HashSet;

use super::lines::{LONGEST_NAME, Line};
use crate::automaton::Result;
use crate::diagram::grammar::{Grammar, Item, Rule, Side};
use crate::formats::draft::Draft;
use crate::formats::import::{check_readings, skipped};
use crate::formats::{Imported, ReadOptions};
use crate::notation::{Conventions, Doubt, Doubtful, Sign, quoting};

pub fn read(text: &str, options: &ReadOptions) -> Result<Imported> {
    // Each character may become a move.
    check_readings(text.trim_start().len() / 2)?;
    let mut draft = Draft::new(&options.conventions);
    parse(text, &mut draft).into_automaton(draft, options.initial.as_deref())
}

/// Arrows alone are no evidence, since notes and lists of edges have them too.
pub fn is_grammar(text: &str) -> bool {
    let start = &text[..text.floor_char_boundary(1 << 16)];
    let mut draft = Draft::new(&Conventions::default());
    let Grammar { rules } = parse(start, &mut draft);
    if draft.own_alphabet.is_some() {
        return !rules.is_empty();
    }
    let used: HashSet<&str> =
        rules.iter().flat_map(Rule::items).filter(|item| !item.is_terminal()).map(Item::text).collect();
    let has_nonterminal =
        |rule: &Rule| is_usual_name(&rule.left) || used.contains(&*rule.left) || !rule.is_context_free;
    let reads_on = |rule: &Rule| rule.items().len() > 1 && rule.is_linear(Side::Right);
    let is_edge = |rule: &Rule| rule.items().iter().any(|item| matches!(item.text(), ":" | "="));
    2 * rules.iter().filter(|rule| has_nonterminal(rule)).count() >= rules.len()
        && rules.iter().any(|rule| rule.ends_derivation() || reads_on(rule) || !rule.is_linear(Side::Left))
        && !rules.iter().all(is_edge)
}

/// Such as `S`, `A'`, `q0` or `<digit>`.
fn is_usual_name(name: &str) -> bool {
    let rest = name.trim_start_matches(char::is_alphabetic);
    let letters = &name[..name.len() - rest.len()];
    name.starts_with(['<', '⟨'])
        || letters.chars().count() == 1 && (letters.starts_with(char::is_uppercase) || !rest.is_empty())
}

fn parse(text: &str, draft: &mut Draft) -> Grammar {
    let (mut written, mut comments, mut others) = (Vec::<(usize, String, String)>::new(), Vec::new(), Vec::new());
    for (number, line) in (1..).zip(text.lines()) {
        match Line::of(line) {
            Line::Blank => {}
            Line::Comment(comment) => comments.push(comment),
            Line::Rules(rules) if rules[0].0.is_some() || !written.is_empty() => {
                for (left, right) in rules {
                    let left = left.or_else(|| written.last().map(|(_, left, _)| left.clone())).unwrap_or_default();
                    written.push((number, left, right));
                }
            }
            Line::Rules(_) | Line::Other => others.push((number, line)),
        }
    }
    draft.declare_from(comments.into_iter());
    draft.warnings.extend(skipped(&others));
    let names: HashSet<&str> = written.iter().map(|(_, left, _)| &**left).collect();
    let stems = names.iter().filter_map(|name| numbered_stem(name).filter(|(_, length)| *length == name.len()));
    let longest = names.iter().map(|name| name.len()).max().unwrap_or(0);
    let mut reader = Reader { stems: stems.map(|(stem, _)| stem).collect(), names, longest, draft };
    let mut rules = Vec::new();
    for (line, left, right) in &written {
        let alternatives = reader.alternatives(right, *line).into_iter();
        rules.extend(alternatives.map(|right| Rule { line: *line, left: left.clone(), is_context_free: true, right }));
    }
    let terminals: HashSet<String> = rules
        .iter()
        .flat_map(Rule::items)
        .filter(|item| item.is_terminal())
        .map(|item| item.text().to_owned())
        .collect();
    for rule in &mut rules {
        rule.is_context_free = !reader.is_several_symbols(&rule.left, &terminals);
    }
    Grammar { rules }
}

/// The small letter of a name such as `q12` or `q_3` that opens `text`, and the length of that name.
fn numbered_stem(text: &str) -> Option<(char, usize)> {
    let stem = text.chars().next().filter(|stem| stem.is_lowercase())?;
    let number = text[stem.len_utf8()..].strip_prefix('_').unwrap_or(&text[stem.len_utf8()..]);
    let rest = number.trim_start_matches(char::is_numeric);
    (rest.len() < number.len()).then_some((stem, text.len() - rest.len()))
}

struct Reader<'a> {
    /// The left sides.
    names: HashSet<&'a str>,
    longest: usize,
    /// With `q0` and `q1` among the names, `q2` is a nonterminal too.
    stems: HashSet<char>,
    draft: &'a mut Draft,
}

impl Reader<'_> {
    fn is_several_symbols(&self, left: &str, terminals: &HashSet<String>) -> bool {
        let is_nonterminal = |letter: char| letter.is_uppercase() && self.names.contains(&*letter.to_string());
        let is_symbol = |letter: char| is_nonterminal(letter) || terminals.contains(&letter.to_string());
        let is_pair = left.chars().count() == 2 && left.starts_with(is_symbol) && left.ends_with(char::is_uppercase);
        !is_usual_name(left)
            && (left.contains(' ') || is_pair || left.chars().all(is_symbol) && left.chars().any(is_nonterminal))
    }

    fn alternatives(&mut self, right: &str, line: usize) -> Vec<Option<Vec<Item>>> {
        // Right after the arrow, `&` aligns in LaTeX.
        let (mut alternatives, mut rest) = (Vec::new(), right.strip_prefix("& ").unwrap_or(right).trim());
        loop {
            let is_bar = |sign: char| sign != '+' && Sign::of(sign) == Some(Sign::Union);
            let whole = rest.split(is_bar).next().unwrap_or(rest);
            let items = match self.sign_alone(whole.trim()) {
                Some(sign) => {
                    rest = &rest[whole.len()..];
                    (sign == Sign::EmptyWord).then(Vec::new)
                }
                None if whole.trim().is_empty() => {
                    self.draft.warnings.extend(
                        (self.draft.warnings.len() < 5)
                            .then(|| format!("an empty alternative in line {line} was read as ε")),
                    );
                    rest = &rest[whole.len()..];
                    Some(Vec::new())
                }
                None => {
                    let mut items = Vec::new();
                    while !rest.is_empty() && !rest.starts_with(is_bar) {
                        rest = self.take_items(rest, whole.trim(), &mut items);
                    }
                    Some(items)
                }
            };
            alternatives.push(items);
            match rest.strip_prefix(is_bar) {
                Some(after) => rest = after,
                None => return alternatives,
            }
        }
    }

    /// The empty word or the empty set, if a whole alternative stands for one.
    fn sign_alone(&mut self, text: &str) -> Option<Sign> {
        if self.names.contains(text) || self.draft.conventions.declares(text) && !matches!(text, "ε" | "λ" | "∅") {
            return None;
        }
        let is_empty = |sign: &Sign| matches!(sign, Sign::EmptyWord | Sign::EmptySet);
        let word = Sign::likely(text).filter(|_| text.chars().count() > 1);
        let certain = text
            .parse()
            .ok()
            .and_then(Sign::of)
            .or(word)
            .or(matches!(text, "\"\"" | "''" | "<empty>").then_some(Sign::EmptyWord));
        if let Some(sign) = certain.filter(is_empty) {
            return Some(sign);
        }
        let sign = Sign::likely(text)
            .or(matches!(text, "e" | "!" | "#" | "^" | "@" | "null" | "nil").then_some(Sign::EmptyWord))
            .filter(is_empty)?;
        self.doubt(text, "a terminal", sign.name(), Some(sign.usual().to_owned()), quoting::quote(text)).then_some(sign)
    }

    /// Raises a doubt, unless it is to be read as it is likely meant. Returns whether it is.
    fn doubt(
        &mut self,
        text: &str,
        read_as: &'static str,
        meaning: &'static str,
        as_meant: Option<String>,
        as_read: String,
    ) -> bool {
        let is_taken = as_meant.is_some() && self.draft.conventions.doubtful == Doubtful::AsLikelyMeant;
        let doubt = Doubt { written: text.to_owned(), read_as, meaning, as_meant, as_read: Some(as_read) };
        self.draft.doubts.extend((!is_taken).then_some(doubt));
        is_taken
    }

    /// The length of the nonterminal that opens `text`.
    fn nonterminal(&self, text: &str) -> Option<usize> {
        let first = text.chars().next()?;
        let known = (1..=self.longest.min(text.len()))
            .rev()
            .find(|&length| text.get(..length).is_some_and(|name| self.names.contains(name)));
        let bracketed = || {
            let (end, close) =
                text.char_indices().take(LONGEST_NAME).find(|(_, sign)| matches!(sign, '>' | '⟩' | '|'))?;
            (matches!(first, '<' | '⟨') && close != '|' && end > first.len_utf8()).then_some(end + close.len_utf8())
        };
        let numbered = || numbered_stem(text).filter(|(stem, _)| self.stems.contains(stem)).map(|(_, length)| length);
        let capital = (first.is_uppercase()
            && Sign::likely(&first.to_string()).is_none_or(|sign| sign == Sign::Union)
            && !self.draft.conventions.declares_character(first))
        .then_some(first.len_utf8());
        let length = known.or_else(bracketed).or_else(numbered).or(capital)?;
        let is_prime = |sign: char| {
            matches!(sign, '′' | '₀'..='₉')
                || sign == '\'' && quoting::unquote(&text[length..]).is_none_or(|(inner, _)| inner.contains([' ', '|']))
        };
        Some(text.len() - text[length..].trim_start_matches(is_prime).len())
    }

    /// Takes white space, one symbol, or a word of terminals. `alternative` is all that it is part of.
    fn take_items<'t>(&mut self, text: &'t str, alternative: &str, items: &mut Vec<Item>) -> &'t str {
        let Some(first) = text.chars().next() else { return text };
        let after = &text[first.len_utf8()..];
        if let Some(length) = self.nonterminal(text) {
            items.push(Item::Nonterminal(text[..length].to_owned()));
            return &text[length..];
        }
        let in_double_quotes = || text.strip_prefix('"')?.split_once('"').filter(|(inner, _)| !inner.is_empty());
        if let Some((terminal, rest)) =
            quoting::unquote(text).or_else(|| in_double_quotes().map(|(inner, rest)| (inner.to_owned(), rest)))
        {
            items.push(Item::Terminal(terminal));
            return rest;
        }
        if first.is_whitespace() || items.is_empty() {
            let text = text.trim_start();
            let word = &text[..text.find(|letter: char| !letter.is_alphanumeric()).unwrap_or(text.len())];
            if self.is_one_terminal(word, alternative) {
                items.push(Item::Terminal(word.to_owned()));
                return &text[word.len()..];
            }
            if first.is_whitespace() {
                return text;
            }
        }
        let terminal = first.to_string();
        if !self.draft.conventions.declares(&terminal) {
            if text == "."
                && self.doubt(text, "a terminal", "the end of a sentence", Some(String::new()), quoting::quote(text))
            {
                return after;
            }
            match Sign::of(first) {
                Some(Sign::EmptyWord) => return after,
                Some(Sign::Concatenation) if first == '·' && !items.is_empty() && !after.trim().is_empty() => {
                    return after;
                }
                sign if "*?()[]{}:=,/…\\".contains(first)
                    || sign.is_some() && first != '+'
                    || first == '+' && after.starts_with(' ')
                    || text.starts_with("..") =>
                {
                    self.doubt(
                        &terminal,
                        "a terminal",
                        "a sign that a linear grammar cannot have",
                        None,
                        quoting::quote(&terminal),
                    );
                }
                _ => {}
            }
        }
        items.push(Item::Terminal(terminal));
        after
    }

    /// A word that stands apart, as in `coin A`, is one terminal if it is declared.
    fn is_one_terminal(&mut self, word: &str, alternative: &str) -> bool {
        let is_word = word.chars().count() > 1 && word.len() <= LONGEST_NAME && self.nonterminal(word).is_none();
        if !is_word || self.draft.conventions.declares(word) {
            return is_word;
        }
        let is_doubtful = alternative.contains(' ')
            && word.chars().all(char::is_lowercase)
            && word.contains(|letter: char| letter > 'd' && !self.draft.conventions.declares_character(letter))
            && word.char_indices().all(|(index, _)| self.nonterminal(&word[index..]).is_none());
        let spaced = word.chars().map(String::from).collect::<Vec<_>>().join(" ");
        is_doubtful && self.doubt(word, "terminals in a row", "one terminal", Some(quoting::quote(word)), spaced)
    }
}

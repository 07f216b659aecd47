//! Numbers and texts as messages show them.

/// `1048576` as `1,048,576`.
pub(crate) fn thousands(number: usize) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 state`, `2 states`.
pub(crate) fn counted(number: usize, noun: &str) -> String {
    let ending = match (number, noun.ends_with('s')) {
        (1, _) => "",
        (_, true) => "es",
        (_, false) => "s",
    };
    format!("{} {noun}{ending}", thousands(number))
}

/// The text cut to `longest` characters, with `…` added if it was longer.
pub(crate) fn clipped(text: &str, longest: usize) -> String {
    text.chars().take(longest).chain(text.chars().nth(longest).map(|_| '…')).collect()
}

/// A message as a whole sentence, with a capital letter and a full stop.
pub(crate) fn sentence(message: &str) -> String {
    let mut characters = message.chars();
    let mut sentence = characters.next().map(|first| first.to_uppercase().to_string()).unwrap_or_default();
    sentence.extend(characters);
    if !sentence.ends_with(['.', '?', ':']) {
        sentence.push('.');
    }
    sentence
}

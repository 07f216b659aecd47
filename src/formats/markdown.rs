//! Markdown text and tables.

/// Text that renders as it is.
pub fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if "\\`*_[]<>|#&~$".contains(character) {
            escaped.push('\\');
        }
        escaped.push(if character.is_control() { ' ' } else { character });
    }
    escaped
}

pub fn table(header: &[String], rows: impl Iterator<Item = Vec<String>>) -> String {
    let line =
        |cells: &[String]| format!("| {} |\n", cells.iter().map(|cell| escape(cell)).collect::<Vec<_>>().join(" | "));
    line(header) + "|" + &" --- |".repeat(header.len()) + "\n" + &rows.map(|row| line(&row)).collect::<String>()
}

/// Whether this is the line under a table's header.
pub fn is_rule(line: &str) -> bool {
    line.contains('|') && line.contains("--") && line.chars().all(|character| "|-:+ \t".contains(character))
}

pub fn cells(line: &str) -> Vec<String> {
    let line = line.trim();
    let mut cells = vec![String::new()];
    let mut characters = line.strip_prefix('|').unwrap_or(line).chars().peekable();
    while let Some(character) = characters.next() {
        let quoted = (character == '\\').then(|| characters.next_if(char::is_ascii_punctuation)).flatten();
        match (quoted, cells.last_mut()) {
            (None, _) if character == '|' => cells.push(String::new()),
            // Code and bold marks are dropped; a single star marks a final state.
            (None, _) if character == '`' || (character == '*' && characters.next_if_eq(&'*').is_some()) => {}
            (_, Some(cell)) => cell.push(quoted.unwrap_or(character)),
            (_, None) => {}
        }
    }
    cells
}

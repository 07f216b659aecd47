//! An explanation as Markdown or LaTeX.

use super::{Extent, latex, markdown};
use crate::explain::{Cell, Explanation, Table};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    #[default]
    Markdown,
    Latex,
}

impl Notation {
    pub const ALL: [Self; 2] = [Self::Markdown, Self::Latex];

    pub fn name(self) -> &'static str {
        match self {
            Self::Markdown => "markdown",
            Self::Latex => "latex",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Markdown => "Markdown",
            Self::Latex => "LaTeX",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Markdown => "md",
            Self::Latex => "tex",
        }
    }
}

/// A run of numbered sentences, and the table that is complete after them.
struct Passage<'a> {
    first_number: usize,
    sentences: Vec<&'a str>,
    table: Option<&'a Table>,
}

/// A table is printed once, after the last step that shows it.
fn passages(explanation: &Explanation) -> Vec<Passage<'_>> {
    let mut passages = Vec::new();
    let mut first_number = 1;
    for run in explanation.steps.chunk_by(|a, b| a.table == b.table) {
        let later = &explanation.steps[first_number - 1 + run.len()..];
        let table = run[0]
            .table
            .filter(|&table| later.iter().all(|step| step.table != Some(table)))
            .map(|table| explanation.table(table));
        passages.push(Passage {
            first_number,
            sentences: run.iter().map(|step| step.sentence.as_str()).collect(),
            table,
        });
        first_number += run.len();
    }
    passages
}

/// What the short names in each figure stand for.
fn legends(explanation: &Explanation) -> impl Iterator<Item = Table> {
    let mut printed = Vec::new();
    explanation.figures.iter().filter_map(move |figure| {
        // Figures may share their names.
        let text = figure.diagram.legend_text().filter(|text| !printed.contains(text))?;
        printed.push(text);
        let cell = |text: &str| Cell { text: text.to_owned(), ..Cell::default() };
        let rows: Vec<_> = figure.legend().iter().map(|entry| vec![cell(&entry.name), cell(&entry.origin)]).collect();
        let header = ["state", "stands for"].map(String::from).into();
        (!rows.is_empty()).then(|| Table { title: format!("The names in {}", figure.title), header, rows })
    })
}

pub fn text(explanation: &Explanation, notation: Notation, extent: Extent) -> String {
    match notation {
        Notation::Markdown => as_markdown(explanation),
        Notation::Latex => as_latex(explanation, extent),
    }
}

fn as_markdown(explanation: &Explanation) -> String {
    let mut text = format!("# {}\n", markdown::escape(&explanation.title));
    text.extend(legends(explanation).map(|table| markdown_table(&table)));
    for passage in passages(explanation) {
        text.push('\n');
        text.extend(
            (passage.first_number..)
                .zip(passage.sentences)
                .map(|(number, sentence)| format!("{number}. {}\n", markdown::escape(sentence))),
        );
        text.extend(passage.table.map(markdown_table));
    }
    text
}

fn markdown_table(table: &Table) -> String {
    let rows = table.rows.iter().map(|row| {
        (0..table.header.len())
            .map(|column| row.get(column).map_or_else(String::new, |cell| cell.text.clone()))
            .collect()
    });
    format!("\n**{}**\n\n{}", markdown::escape(&table.title), markdown::table(&table.header, rows))
}

fn as_latex(explanation: &Explanation, extent: Extent) -> String {
    const PACKAGES: &str = "\\usepackage{array,longtable}\n";
    // In one chunk, and with no repeated head, a table is aligned after a single run of LaTeX.
    let mut body =
        format!("\\setcounter{{LTchunksize}}{{1000}}\n\\section*{{{}}}\n", latex::escape(&explanation.title));
    body.extend(legends(explanation).map(|table| latex_table(&table)));
    for passage in passages(explanation) {
        body += &format!("\\begin{{enumerate}}\\setcounter{{enumi}}{{{}}}\\raggedright\n", passage.first_number - 1);
        body.extend(passage.sentences.iter().map(|sentence| format!("\\item {}\n", breakable(sentence))));
        body += "\\end{enumerate}\n";
        body.extend(passage.table.map(latex_table));
    }
    match extent {
        Extent::Fragment => latex::fragment(PACKAGES, &body),
        Extent::Document => {
            let declarations = latex::declarations(&body);
            format!(
                "\\documentclass{{article}}\n\\usepackage[a4paper,margin=2cm]{{geometry}}\n{PACKAGES}{declarations}\\begin{{document}}\n{body}\\end{{document}}\n"
            )
        }
    }
}

/// Long expressions and sets have no spaces, so they are given places to break.
fn breakable(text: &str) -> String {
    const LONGEST_UNBROKEN: usize = 16;
    let word = |word: &str| {
        let characters: Vec<char> = word.chars().collect();
        if characters.len() <= LONGEST_UNBROKEN || word.contains('\u{302}') {
            return latex::escape(word);
        }
        let pieces = characters
            .split_inclusive(|character| matches!(character, ',' | '+'))
            .flat_map(|piece| piece.chunks(LONGEST_UNBROKEN / 2));
        pieces.map(|piece| latex::escape(&String::from_iter(piece))).collect::<Vec<_>>().join("\\allowbreak%\n{}")
    };
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

/// A table that is wider than the page is cut into several, each with the first column again.
fn latex_table(table: &Table) -> String {
    const PAGE: usize = 88;
    const WIDEST_COLUMN: usize = 30;
    let text = |row: usize, column: usize| table.rows[row].get(column).map_or("", |cell| cell.text.as_str());
    let width = |column: usize| {
        (0..table.rows.len())
            .map(|row| text(row, column))
            .chain([table.header[column].as_str()])
            .map(|text| text.chars().count())
            .max()
            .unwrap_or(0)
    };
    let room = |column: usize| width(column).min(WIDEST_COLUMN) + 3;
    let mut groups = vec![vec![0]];
    for column in 1..table.header.len() {
        match groups.last_mut() {
            Some(group)
                if group.len() == 1
                    || group.iter().chain([&column]).map(|&column| room(column)).sum::<usize>() <= PAGE =>
            {
                group.push(column)
            }
            _ => groups.push(vec![0, column]),
        }
    }
    let mut out = format!("\\noindent\\textbf{{{}}}\\nopagebreak\n", latex::escape(&table.title));
    for group in groups {
        let kind = |&column: &usize| {
            if width(column) > WIDEST_COLUMN { ">{\\raggedright\\arraybackslash}p{0.3\\linewidth}|" } else { "l|" }
        };
        let line = |cell: &dyn Fn(usize) -> String| {
            group.iter().map(|&column| cell(column)).collect::<Vec<_>>().join(" & ") + " \\\\ \\hline\n"
        };
        out += &format!("\\begin{{longtable}}[l]{{|{}}}\n\\hline\n", group.iter().map(kind).collect::<String>());
        out += &line(&|column| breakable(&table.header[column]));
        out.extend((0..table.rows.len()).map(|row| line(&|column| breakable(text(row, column)))));
        out += "\\end{longtable}\n";
    }
    out
}

//! A sheet, with or without its solutions, as Markdown or LaTeX.

use crate::algorithms::complete_minimal;
use crate::automaton::{Budget, Error, Result};
use crate::diagram::{Document, Machine, NameStyle};
use crate::formats::steps::Notation;
use crate::formats::{self, Extent, Format, WriteOptions, latex, markdown};
use crate::homework::{AnswerKind, Assignment, Task, Wrongly, judge};
use crate::regex::{Syntax, by_elimination};

/// A larger automaton would not be legible on a page.
const MOST_STATES: usize = 40;

#[derive(Clone, Copy, PartialEq)]
pub enum Contents {
    Exercises,
    WithSolutions,
}

enum Block {
    Heading(String),
    Paragraph(String),
    Automaton(Document),
}

pub fn printed(assignment: &Assignment, contents: Contents, notation: Notation, budget: &Budget) -> Result<String> {
    let mut body = String::new();
    for task in &assignment.tasks {
        for block in blocks(task, contents, budget).map_err(|error| error.within(&task.exercise.id))? {
            body += &match notation {
                Notation::Markdown => as_markdown(block, budget)?,
                Notation::Latex => as_latex(block, budget)?,
            };
        }
    }
    let title =
        format!("{}{}", assignment.sheet.title, if contents == Contents::WithSolutions { " (solutions)" } else { "" });
    if notation == Notation::Markdown {
        return Ok(format!("# {}\n{body}", markdown::escape(title.trim())));
    }
    let body = format!("\\section*{{{}}}\n{body}", latex::escape(title.trim()));
    Ok(format!(
        "\\documentclass{{article}}\n\\usepackage[a4paper,margin=2cm]{{geometry}}\n\\usepackage{{tikz}}\n\\usetikzlibrary{{automata,arrows.meta}}\n\
         \\setlength{{\\parindent}}{{0pt}}\\setlength{{\\parskip}}{{6pt}}\n{}\\begin{{document}}\n{body}\\end{{document}}\n",
        latex::declarations(&body)
    ))
}

fn blocks(task: &Task, contents: Contents, budget: &Budget) -> Result<Vec<Block>> {
    let exercise = &task.exercise;

    let mut blocks = vec![Block::Heading(format!("{} ({})", exercise.id, exercise.points.counted()))];
    blocks.extend(
        exercise
            .text
            .lines()
            .filter(|line| !line.trim().is_empty())
            .map(|line| Block::Paragraph(line.trim().to_owned())),
    );
    blocks.push(Block::Paragraph(task.demand()));
    if let Some(given) = &task.given {
        blocks.push(Block::Automaton(given.clone().in_form_for(NameStyle::Auto)));
    }
    if contents == Contents::WithSolutions {
        blocks.extend(solution(task, budget)?);
    }
    Ok(blocks)
}

/// The reference itself if it is an answer of the kind that is asked for, and otherwise one that is made from it.
fn solution(task: &Task, budget: &Budget) -> Result<Vec<Block>> {
    let said = |text: String| Ok(vec![Block::Paragraph(text)]);
    let Some(reference) = &task.reference else {
        let words = |side| {
            task.words
                .iter()
                .filter(|(_, wrongly)| *wrongly == side)
                .map(|(word, _)| task.alphabet.show(word))
                .collect::<Vec<_>>()
                .join(", ")
        };
        return said(format!(
            "Test words to accept: {}. To reject: {}.",
            words(Wrongly::Rejects),
            words(Wrongly::Accepts)
        ));
    };
    let is_answer = judge(task, &reference.document.clone().into(), budget)?.is_correct();
    let automaton = match (&reference.document, task.exercise.answer) {
        (Document::Expression(regex, _), _) if is_answer => {
            return said(format!("Solution: {}", regex.with_prefix().trim_start_matches("re:")));
        }
        (_, AnswerKind::Expression) => {
            return said(format!("Solution: {}", by_elimination(&reference.minimal, Syntax::Textbook, budget)?));
        }
        (document, _) if is_answer => document.clone(),
        (_, AnswerKind::CompleteDfa) => Machine::unnamed(complete_minimal(&reference.minimal, budget)?).into(),
        _ => Machine::unnamed(reference.minimal.clone()).into(),
    };
    let fits = judge(task, &automaton.clone().into(), budget)?.is_correct();
    let heading =
        if fits { "Solution:" } else { "The minimal DFA of the language, which has more states than an answer may:" };
    Ok(vec![Block::Paragraph(heading.to_owned()), Block::Automaton(automaton)])
}

fn written(document: &Document, format: Format, budget: &Budget) -> Result<String> {
    let (count, mut bytes) = (document.diagram(budget)?.states.len(), Vec::new());
    if count > MOST_STATES {
        return Ok(format!("(An automaton of {count} states, which is too large to print.)\n"));
    }
    formats::write(document, &WriteOptions { extent: Extent::Fragment, ..format.into() }, budget, &mut bytes)?;
    String::from_utf8(bytes).map_err(Error::invalid)
}

fn as_markdown(block: Block, budget: &Budget) -> Result<String> {
    Ok(match block {
        Block::Heading(text) => format!("\n## {}\n", markdown::escape(&text)),
        Block::Paragraph(text) => format!("\n{}\n", markdown::escape(&text)),
        Block::Automaton(document) => format!("\n{}", written(&document, Format::Markdown, budget)?),
    })
}

fn as_latex(block: Block, budget: &Budget) -> Result<String> {
    Ok(match block {
        Block::Heading(text) => format!("\\subsection*{{{}}}\n", latex::escape(&text)),
        Block::Paragraph(text) => format!("{}\n\n", latex::escape(&text)),
        Block::Automaton(document) => {
            let fragment = written(&document, Format::Tikz, budget)?;
            let picture: String =
                fragment.lines().skip_while(|line| line.starts_with('%')).map(|line| format!("{line}\n")).collect();
            // It shrinks only if it is wider than the text.
            format!("\\resizebox{{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}}{{!}}{{%\n{picture}}}\n\n")
        }
    })
}

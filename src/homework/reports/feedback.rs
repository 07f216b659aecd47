//! A page of HTML for each student, with their diagrams and the words that they get wrong.

use std::collections::BTreeSet;
use std::path::Path;

use html_escape::encode_text as escape;

use super::file_stem;
use crate::algorithms::Runner;
use crate::automaton::{Budget, Result, clipped, sentence};
use crate::diagram::{Document, Kind};
use crate::formats::{self, Format};
use crate::homework::class::Work;
use crate::homework::{Class, Graded};
use crate::platform::{Storage, parallel};

/// A larger answer is not drawn.
const MOST_STATES: usize = 60;
const MOST_MOVES: usize = 600;

const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { font-family: sans-serif; line-height: 1.45; max-width: 52em; margin: 2em auto; padding: 0 1em; color: #1b1f24; background: #fff }
section { border-top: 1px solid #c3c8d0 } svg { max-width: 100%; height: auto } p { white-space: pre-line; overflow-wrap: anywhere }
small { font-weight: normal } .correct { color: #13733a } .wrong, .missing, .unreadable { color: #b42318 }
</style>"#;

/// The name of each student's page.
pub fn page_names(class: &Class) -> Vec<String> {
    // Some file systems take names that differ in case for one.
    let mut taken = BTreeSet::new();
    let name = |work: &Work| {
        let stem = file_stem(&work.student.name);
        let mut stems = [stem.clone()].into_iter().chain((2..).map(|number| format!("{stem} {number}")));
        stems.find(|stem| taken.insert(stem.to_lowercase())).unwrap_or_default() + ".html"
    };
    class.students.iter().map(name).collect()
}

pub fn write_feedback(
    class: &Class,
    storage: &dyn Storage,
    folder: &Path,
    budget: &Budget,
    on_written: impl Fn() + Sync,
) -> Result<()> {
    storage.create_folder(folder).map_err(|error| error.within(folder.display()))?;
    let write = |(work, name): (&Work, String)| {
        budget.check_cancelled()?;
        let (path, text) = (folder.join(name), feedback_page(class, work, budget));
        storage
            .replace(&path, Box::new(|out| Ok(out.write_all(text.as_bytes())?)))
            .map_err(|error| error.within(path.display()))?;
        on_written();
        Ok(())
    };
    parallel::map(class.students.iter().zip(page_names(class)), write).into_iter().collect()
}

pub fn feedback_page(class: &Class, work: &Work, budget: &Budget) -> String {
    let assignment = &class.assignment;
    let title =
        escape(&[assignment.sheet.title.as_str(), &work.student.name].join(": ")).trim_start_matches(": ").to_owned();
    let mut html = format!(
        "{HEAD}\n<title>{title}</title></head><body>\n<h1>{title}</h1>\n<p>{} of {}.</p>\n",
        work.total(),
        assignment.total().counted()
    );
    for (index, (graded, task)) in work.answers.iter().zip(&assignment.tasks).enumerate() {
        let (exercise, verdict) = (&task.exercise, graded.verdict().name());
        html += &format!(
            "<section><h2>{} <small class=\"{verdict}\">{verdict}, {} of {}</small></h2>\n<p>{} {}</p>\n",
            escape(&exercise.id),
            graded.points(),
            exercise.points,
            escape(&exercise.text),
            escape(&task.demand())
        );
        html += &shown_answer(class, graded, index, budget).unwrap_or_default();
        html += &list(graded.clauses().map(|clause| sentence(&clause)));
        html += "</section>\n";
    }
    if !work.unmatched.is_empty() {
        html += "<section><h2>Files that were not graded</h2>\n";
        html += &(list(work.unmatched.iter().map(|(path, reason)| format!("{path}: {reason}."))) + "</section>\n");
    }
    html + "</body></html>\n"
}

fn list(lines: impl Iterator<Item = String>) -> String {
    let items: String = lines.map(|line| format!("<li>{}</li>", escape(&line))).collect();
    if items.is_empty() { items } else { format!("<ul>{items}</ul>\n") }
}

/// The expression, or the diagram with the run of each wrong word.
fn shown_answer(class: &Class, graded: &Graded, exercise: usize, budget: &Budget) -> Option<String> {
    let (judgement, document) =
        (graded.judgement.as_ref()?, class.answer(graded.file.as_ref()?, exercise).ok()?.document);
    if let Document::Expression(regex, _) = &document {
        return Some(format!(
            "<p>Your answer: <code>{}</code></p>\n",
            escape(&clipped(regex.with_prefix().trim_start_matches("re:"), 2_000))
        ));
    }
    let diagram = document.diagram(budget).ok()?;
    if diagram.states.len() > MOST_STATES || diagram.move_count() > MOST_MOVES {
        return Some("<p>Your answer is too large to show here.</p>\n".to_owned());
    }
    let mut svg = Vec::new();
    formats::write(&document, &Format::Svg.into(), budget, &mut svg).ok()?;
    let machine = document.clone().with_symbols(&class.assignment.tasks[exercise].alphabet).machine(budget).ok()?;
    let runs = judgement.words.iter().filter(|_| document.kind() == Kind::OneWay).filter_map(|wrong| {
        let word = machine.nfa.alphabet().parse_word(&wrong.text).ok()?;
        let active = Runner::new(&machine.nfa).run(&word).active;
        let set = |states: &[_]| {
            if let [only] = states { machine.name(*only).to_string() } else { machine.names.of_set(states) }
        };
        let steps = word
            .iter()
            .zip(&active[1..])
            .map(|(&symbol, states)| format!(" –{}→ {}", machine.nfa.alphabet().name(symbol), set(states)));
        let run = clipped(&(set(&active[0]) + &steps.collect::<String>()), 1_000);
        Some(format!("<p>The run on <b>{}</b>: {}</p>\n", escape(&wrong.shown), escape(&run)))
    });
    Some(String::from_utf8(svg).ok()? + &runs.collect::<String>())
}

//! The marks as a row for each answer, and as a gradebook.

use serde_json::{Value, json};

use crate::automaton::Result;
use crate::homework::{Class, Points};
use crate::operations::grade::{as_spreadsheet_text, csv_of_objects, csv_text, json_lines};

const COLUMNS: [&str; 8] = ["student", "exercise", "file", "verdict", "points", "witness", "wrongly", "message"];

fn rows(class: &Class) -> impl Iterator<Item = Value> {
    class.students.iter().flat_map(|work| {
        let answers = work.answers.iter().zip(&class.assignment.tasks).map(|(graded, task)| {
            let word = graded.judgement.as_ref().and_then(|judgement| judgement.words.first());
            json!({
                "student": work.student.name,
                "exercise": task.exercise.id,
                "file": graded.file.as_ref().map(|file| &file.path),
                "verdict": graded.verdict().name(),
                "points": graded.points(),
                "witness": word.map(|word| &word.text),
                "wrongly": word.map(|word| word.wrongly.name()),
                "message": graded.message(),
            })
        });
        answers.chain(work.unmatched.iter().map(|(path, reason)| {
            json!({
                "student": work.student.name,
                "exercise": null,
                "file": path,
                "verdict": "unmatched",
                "points": Points::ZERO,
                "witness": null,
                "wrongly": null,
                "message": reason,
            })
        }))
    })
}

pub fn rows_as_csv(class: &Class) -> Result<String> {
    csv_of_objects(&COLUMNS, rows(class))
}

pub fn rows_as_json(class: &Class) -> String {
    json_lines(rows(class))
}

pub fn gradebook(class: &Class) -> Result<String> {
    let ids = class.assignment.tasks.iter().map(|task| task.exercise.id.as_str());
    let header = ["student"].into_iter().chain(ids).chain(["total"]).map(as_spreadsheet_text).collect();
    let rows = class.students.iter().map(|work| {
        let points = work.answers.iter().map(|graded| graded.points()).chain([work.total()]);
        [as_spreadsheet_text(&work.student.name)].into_iter().chain(points.map(|points| points.to_string())).collect()
    });
    csv_text([header].into_iter().chain(rows))
}

//! Gradescope's results for one submission, and the autograder that makes them.

use serde_json::{Value, json};

use crate::automaton::{Budget, Error, Result, sentence};
use crate::homework::{Assignment, Audience, Class, zip_of};

const SETUP: &str = "#!/bin/sh
set -e
install -m 755 /autograder/source/nerode /usr/local/bin/nerode
# This fails here, and not on the first student, if the program cannot run on this image.
nerode sheet /autograder/source/sheet.toml
";

const RUN: &str = "#!/bin/sh
nerode grade /autograder/source/sheet.toml /autograder/submission --to gradescope -o /autograder/results/results.json
# The status 1 only says that some answer is wrong.
test $? -le 1
";

pub fn results(class: &Class) -> Result<String> {
    let [work] = &class.students[..] else {
        return Err(Error::invalid(format!(
            "Gradescope's results are for one submission, and this has {}",
            class.students.len()
        )));
    };
    let tests = work.answers.iter().zip(&class.assignment.tasks).map(|(graded, task)| {
        let lines: Vec<String> = [graded.verdict().name().to_owned()]
            .into_iter()
            .chain(graded.clauses())
            .map(|clause| sentence(&clause))
            .collect();
        json!({
            "name": task.exercise.id,
            "score": graded.points(),
            "max_score": task.exercise.points,
            "output": lines.join("\n"),
            "visibility": "visible",
        })
    });
    let unmatched: Vec<String> = work.unmatched.iter().map(|(path, reason)| format!("{path}: {reason}.")).collect();
    let results =
        json!({ "score": work.total(), "output": unmatched.join("\n"), "tests": tests.collect::<Vec<Value>>() });
    Ok(format!("{results:#}\n"))
}

/// `program` is Nerode itself, which goes into the zip so that nothing has to be fetched or built.
pub fn autograder(assignment: &Assignment, program: Vec<u8>, budget: &Budget) -> Result<Vec<u8>> {
    const X86_64: [u8; 2] = [0x3E, 0];
    if !program.starts_with(b"\x7FELF") || program.get(18..20) != Some(&X86_64) {
        return Err(Error::invalid(
            "Gradescope runs Linux on x86-64, so the zip needs Nerode for that system; name it with nerode sheet --program FILE",
        ));
    }
    let sheet = assignment.copy_for(Audience::Teacher, budget)?.text();
    let files = [
        ("setup.sh", SETUP.into()),
        ("run_autograder", RUN.into()),
        ("sheet.toml", sheet.into_bytes()),
        ("nerode", program),
    ];
    zip_of(&files.map(|(name, bytes)| (name.to_owned(), bytes)))
}

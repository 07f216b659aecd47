//! How each program is asked, text in to text out, and how its answer is read.

use std::collections::BTreeSet;
use std::io::BufRead;
use std::path::{Path, PathBuf};

use crate::measure::{Usage, run};

pub enum Task {
    Minimize(PathBuf),
    Equivalent([PathBuf; 2]),
    Included([PathBuf; 2]),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Program {
    Nerode,
    Foma,
    OpenFst,
}

/// A verdict, or the number of states without the trap.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Answer {
    Holds(bool),
    States(usize),
}

const RESULT: &str = "result.att";

fn states_in(path: &Path) -> Option<Answer> {
    let mut states = BTreeSet::new();
    for line in std::io::BufReader::new(std::fs::File::open(path).ok()?).lines() {
        states.extend(line.ok()?.split('\t').take(2).filter_map(|field| field.parse::<u32>().ok()));
    }
    Some(Answer::States(states.len()))
}

impl Program {
    /// `None` if the program is missing or gives no answer within the limit.
    pub fn solve(self, task: &Task, folder: &Path, cpu_seconds: u32) -> Option<(Answer, Usage)> {
        let (Task::Minimize(first) | Task::Equivalent([first, _]) | Task::Included([first, _])) = task;
        let (Task::Minimize(second) | Task::Equivalent([_, second]) | Task::Included([_, second])) = task;
        let (first, second) = (first.to_str()?, second.to_str()?);
        let _ = std::fs::remove_file(folder.join(RESULT));
        let run = |program: &str, arguments: &[&str]| run(program, arguments, folder, cpu_seconds);
        let (usage, holds) = match self {
            Self::Nerode => {
                let arguments = match task {
                    Task::Minimize(_) => vec!["minimize", first, "--partial", "-o", RESULT],
                    Task::Equivalent(_) => vec!["equivalent", first, second],
                    Task::Included(_) => vec!["included", first, second],
                };
                let done =
                    run(env!("CARGO_BIN_EXE_nerode"), &[&arguments[..], &["--max-states", "20000000"]].concat())?;
                (done.usage, (done.has_succeeded || done.printed.starts_with("Not ")).then_some(done.has_succeeded)?)
            }
            Self::Foma => {
                let [read_first, read_second, write] =
                    [format!("read att {first}"), format!("read att {second}"), format!("write att {RESULT}")];
                let script = match task {
                    Task::Minimize(_) => vec![read_first.as_str(), "minimize net", &write],
                    Task::Equivalent(_) => vec![read_first.as_str(), &read_second, "test equivalent"],
                    Task::Included(_) => {
                        vec![read_first.as_str(), "define A", &read_second, "define B", "regex A - B;", "test null"]
                    }
                };
                let done =
                    run("foma", &script.into_iter().flat_map(|line| ["-e", line]).chain(["-s"]).collect::<Vec<_>>())?;
                (done.usage, done.printed.contains("1 (1 = TRUE"))
            }
            Self::OpenFst => open_fst(task, [first, second], &run)?,
        };
        Some((
            if matches!(task, Task::Minimize(_)) { states_in(&folder.join(RESULT))? } else { Answer::Holds(holds) },
            usage,
        ))
    }
}

/// Its tools run one after the other, and their times add up.
fn open_fst(
    task: &Task,
    [first, second]: [&str; 2],
    run: &dyn Fn(&str, &[&str]) -> Option<crate::measure::Finished>,
) -> Option<(Usage, bool)> {
    let steps: &[&[&str]] = match task {
        Task::Minimize(_) => &[
            &["fstcompile", first, "a"],
            &["fstdeterminize", "a", "b"],
            &["fstminimize", "b", "c"],
            &["fstprint", "c", RESULT],
        ],
        Task::Equivalent(_) => {
            &[&["fstcompile", first, "a"], &["fstcompile", second, "b"], &["fstequivalent", "a", "b"]]
        }
        Task::Included(_) => &[
            &["fstcompile", first, "a"],
            &["fstcompile", second, "b"],
            &["fstdeterminize", "b", "c"],
            &["fstarcsort", "c", "b"],
            &["fstdifference", "a", "b", "c"],
            &["fstprint", "c"],
        ],
    };
    let (mut usage, mut holds) = (Usage::default(), false);
    for step in steps {
        let done = run(step[0], &step[1..]).filter(|done| done.has_succeeded || step[0] == "fstequivalent")?;
        (usage, holds) = (usage.then(done.usage), done.has_succeeded && done.printed.is_empty());
    }
    Some((usage, holds))
}

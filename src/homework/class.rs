//! The marks of a whole class.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use super::judge::{Answer, Judgement, judge};
use super::matching::{Fit, Match, exercise_of, tokens};
use super::submissions::{File, Student, Submission};
use super::{Assignment, Points, Sheet, Task, credit};
use crate::automaton::{Budget, Error, Result, clipped};
use crate::explain::listed;
use crate::formats::ReadOptions;
use crate::platform::parallel;

/// Of an answer's warnings, a message holds at most this many characters.
const LONGEST_WARNINGS: usize = 1_000;

#[derive(Clone)]
pub struct Class {
    pub assignment: Arc<Assignment>,
    pub students: Vec<Work>,
    options: ReadOptions,
}

#[derive(Clone)]
pub struct Work {
    pub student: Student,
    /// One for each exercise.
    pub answers: Vec<Graded>,
    /// The path of each file that answers no exercise, and why.
    pub unmatched: Vec<(String, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Correct,
    Wrong,
    Missing,
    Unreadable,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Wrong => "wrong",
            Self::Missing => "missing",
            Self::Unreadable => "unreadable",
        }
    }
}

#[derive(Clone, Default)]
pub struct Graded {
    pub file: Option<Arc<File>>,
    /// This is absent if the file is missing or cannot be read.
    pub judgement: Option<Arc<Judgement>>,
    pub earned: Points,
    /// What the teacher gave instead.
    pub overridden: Option<Points>,
    /// Whether the teacher had changed the mark of another version of this answer.
    pub has_lapsed_mark: bool,
    /// What was found and assumed, as clauses.
    pub remarks: Vec<String>,
}

impl Graded {
    pub fn verdict(&self) -> Verdict {
        match (&self.file, &self.judgement) {
            (None, _) => Verdict::Missing,
            (_, None) => Verdict::Unreadable,
            (_, Some(judgement)) if judgement.is_correct() => Verdict::Correct,
            _ => Verdict::Wrong,
        }
    }

    /// Whether the mark may be unfair: a stray symbol or a missing start can spoil an answer that was meant rightly.
    pub fn needs_a_look(&self) -> bool {
        let has_slip = self.judgement.as_ref().is_some_and(|judgement| judgement.slip.is_some());
        self.overridden.is_none() && (self.has_lapsed_mark || has_slip)
    }

    pub fn points(&self) -> Points {
        self.overridden.unwrap_or(self.earned)
    }

    pub fn clauses(&self) -> impl Iterator<Item = String> {
        self.remarks.iter().cloned().chain(
            self.overridden.map(|points| format!("the teacher changed the points from {} to {points}", self.earned)),
        )
    }

    pub fn message(&self) -> String {
        self.clauses().collect::<Vec<_>>().join("; ")
    }
}

impl Work {
    pub fn total(&self) -> Points {
        self.answers.iter().map(Graded::points).sum()
    }
}

impl Class {
    /// A class with no students yet.
    pub fn new(assignment: Arc<Assignment>, options: ReadOptions) -> Result<Self> {
        if !assignment.tasks.iter().all(Task::can_be_checked) {
            return Err(Error::invalid("this copy of the sheet holds no answers; grade with the teacher's own"));
        }
        Ok(Self { assignment, students: Vec::new(), options })
    }

    /// `on_graded` is called once for each student.
    pub fn grade(mut self, submissions: Vec<Submission>, budget: &Budget, on_graded: impl Fn() + Sync) -> Result<Self> {
        let grade = |submission| {
            let work = self.grade_student(submission, budget);
            on_graded();
            work
        };
        self.students = parallel::map(submissions, grade);
        budget.check_cancelled().map(|()| self)
    }

    /// Reads an answer again, since keeping every diagram of a large class would take much memory.
    pub fn answer(&self, file: &File, exercise: usize) -> Result<Answer> {
        let name = file.names.last().map_or("", String::as_str);
        Answer::read(
            file.content.as_ref().map_err(Clone::clone)?,
            name,
            &self.assignment.tasks[exercise],
            &self.options,
        )
    }

    /// The students who gave the same wrong language, the largest group first.
    pub fn common_mistakes(&self, exercise: usize) -> Vec<Vec<usize>> {
        let language = |student: usize| self.students[student].answers[exercise].judgement.as_ref()?.language.as_ref();
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for student in (0..self.students.len()).filter(|&student| language(student).is_some()) {
            match groups.iter_mut().find(|group| language(group[0]) == language(student)) {
                Some(group) => group.push(student),
                None => groups.push(vec![student]),
            }
        }
        groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
        groups
    }

    pub fn grade_student(&self, Submission { student, files }: Submission, budget: &Budget) -> Work {
        let ids: Vec<Vec<String>> = self.assignment.tasks.iter().map(|task| tokens(&task.exercise.id)).collect();
        let (mut candidates, mut unmatched) = (ids.iter().map(|_| Vec::new()).collect::<Vec<_>>(), Vec::new());
        for file in files {
            match (exercise_of(&file.names, &ids), &file.content) {
                (_, Ok(bytes)) if Sheet::is_one(bytes) => {
                    unmatched.push((file.path, "this is a sheet, which holds none of the student's answers".to_owned()))
                }
                (Match::One { exercise, fit, copy }, _) => candidates[exercise].push((fit, copy, file)),
                (Match::None, Ok(_)) => unmatched.push((file.path, "its name has the id of no exercise".to_owned())),
                (Match::None, Err(error)) => {
                    unmatched.push((file.path, format!("its name has the id of no exercise, and {error}")))
                }
                (Match::Several(exercises), _) => {
                    let ids = listed(exercises.iter().map(|&exercise| &self.assignment.tasks[exercise].exercise.id));
                    unmatched.push((file.path, format!("its name fits {ids} alike, so it was not graded")));
                }
            }
        }
        let answers = candidates
            .into_iter()
            .enumerate()
            .map(|(exercise, files)| self.grade_exercise(exercise, files, budget))
            .collect();
        Work { student, answers, unmatched }
    }

    /// Of several files, one that could be an automaton comes first, then the best fit, then the latest copy. Their marks play no part.
    fn grade_exercise(&self, exercise: usize, mut files: Vec<(Fit, u32, File)>, budget: &Budget) -> Graded {
        files.sort_by_key(|(fit, copy, file)| (file.content.is_ok(), *fit, *copy));
        let Some((fit, _, file)) = files.pop() else {
            return Graded { remarks: vec!["no file answers it".to_owned()], ..Graded::default() };
        };
        let task = &self.assignment.tasks[exercise];
        let attempt = || {
            budget.check_cancelled()?;
            let answer = self.answer(&file, exercise)?;
            Ok((judge(task, &answer, budget)?, answer.warnings))
        };
        let outcome = catch_unwind(AssertUnwindSafe(attempt))
            .unwrap_or_else(|_| Err(Error::invalid("Nerode failed on this file; that is a bug in Nerode")));
        let mut graded = Graded::default();
        match outcome {
            Ok((judgement, warnings)) => {
                graded
                    .remarks
                    .extend(judgement.findings().chain(judgement.repair.iter().map(|repair| repair.clause())));
                if judgement.is_correct() {
                    graded.earned = task.exercise.points;
                } else if self.assignment.sheet.partial_credit {
                    let (points, clause) = credit::partial(task, &judgement);
                    graded.earned = points;
                    graded.remarks.push(clause);
                }
                graded.remarks.extend((!warnings.is_empty()).then(|| clipped(&warnings.join("; "), LONGEST_WARNINGS)));
                graded.judgement = Some(Arc::new(judgement));
            }
            Err(error) => graded.remarks.push(error.to_string()),
        }
        graded.remarks.extend(fit.remark().map(str::to_owned));
        if !files.is_empty() {
            let others = clipped(&listed(files.iter().map(|(.., other)| other.names.join("/"))), 300);
            graded.remarks.push(format!(
                "several files answer this exercise, so {} was graded and not {others}",
                file.names.join("/")
            ));
        }
        Graded { file: Some(Arc::new(file)), ..graded }
    }
}

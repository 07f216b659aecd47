//! Sheets, answers and classes.

mod answers;
mod built_in;
mod classes;
mod sheets;

use super::*;
use crate::automaton::Budget;
use crate::formats::ReadOptions;

const SHEET: &str = include_str!("../../../tests/fixtures/sheet-v1.toml");
const ENDS_IN_01: &str = "δ;0;1\n→p;q;p\nq;q;r\n*r;q;p";
/// From r, the symbol 0 should lead to q.
const ONE_ARROW_OFF: &str = "δ;0;1\n→p;q;p\nq;q;r\n*r;p;p";

fn assignment(text: &str) -> Assignment {
    Assignment::read(text, None, &Budget::default()).unwrap()
}

fn judged(task: &Task, answer: &str) -> crate::Result<Judgement> {
    judge(task, &Answer::read(answer.as_bytes(), "answer.txt", task, &ReadOptions::default())?, &Budget::default())
}

fn findings(task: &Task, answer: &str) -> String {
    judged(task, answer).unwrap().findings().collect::<Vec<_>>().join("; ")
}

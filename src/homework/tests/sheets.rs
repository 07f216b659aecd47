//! Reading a sheet, and what is made from it.

use super::reports::{Contents, printed};
use super::*;
use crate::formats::steps::Notation;

#[test]
fn a_sheet_of_version_1_opens_whole_and_is_written_back() {
    let assignment = assignment(SHEET);
    let demands: Vec<String> = assignment.tasks.iter().map(Task::demand).collect();
    assert_eq!(
        demands,
        [
            "Give a DFA over {0, 1} with at most 4 states.",
            "Give an automaton or an expression over {0, 1}.",
            "Give a minimal DFA over {a}."
        ]
    );
    assert_eq!((assignment.total().to_string(), assignment.tasks[1].words.len()), ("4.5".into(), 4));
    assert!(assignment.sheet.partial_credit && assignment.tasks[2].given.is_some() && Sheet::is_one(SHEET.as_bytes()));
    assert_eq!(Sheet::parse(&assignment.sheet.text()).unwrap(), assignment.sheet);
}

#[test]
fn a_mistake_in_a_sheet_is_reported_with_its_line() {
    for (right, wrong, message) in [
        ("version = 1", "version = 2", "line 2: this sheet has version 2"),
        ("points = 2", "point = 2", "line 12: unknown field `point`"),
        ("points = 2", "points = -2", "line 12: points are a number"),
        ("\"dfa\"", "\"DFA\"", "line 10: unknown variant `DFA`"),
        ("(0+1)*01", "(0+1*01", "line 11: exercise “q1a”: at character"),
        ("re:(0+1)*01", "(0+1)*01", "is an expression, put re: before it"),
        ("(0+1)*01", "(a+b)*", "line 11: exercise “q1a”: the symbol “a” is not in the alphabet"),
        (
            "max_states = 4",
            "max_states = 2",
            "line 13: exercise “q1a”: no answer could be right, since it needs at least 3 states",
        ),
        ("max_states = 4", "accept = [\"10\"]", "line 13: exercise “q1a”: the reference rejects 10"),
        (
            "\"q1b\"",
            "\"Q01_A\"",
            "line 16: exercise “Q01_A”: a file's name could not tell it from the earlier exercise “q1a”",
        ),
        ("\"010\"", "\"012\"", "line 18: exercise “q1b”: in the word “012”"),
        ("\"11\"", "\"1\"", "line 19: exercise “q1b”: 1 is to be both accepted and rejected"),
        ("reference = \"re:(aa)*\"", "", "line 22: exercise “q10”: it needs a reference"),
        ("re:(0+1)*01", "re:(0+1)*1(0+1)^20", "more than the limit of 20,000 states"),
    ] {
        let error = Assignment::read(&SHEET.replace(right, wrong), None, &Budget::default()).err().unwrap().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_copy_for_students_checks_alike_or_holds_no_answers() {
    let [checking, bare] = [Audience::SelfChecking, Audience::NoAnswers]
        .map(|audience| assignment(SHEET).copy_for(audience, &Budget::default()).unwrap().text());
    assert!(checking.contains("can dig them out") && !checking.contains("re:"));
    assert_eq!(findings(&assignment(&checking).tasks[0], ONE_ARROW_OFF), "it wrongly rejects 0101");
    assert!(["reference", "accept", "reject", "re:"].iter().all(|word| !bare.contains(word)));
    let bare = assignment(&bare);
    assert!(!bare.tasks.iter().any(Task::can_be_checked) && bare.tasks[2].given.is_some());
    assert!(findings(&bare.tasks[0], "re:0").contains("must be a DFA"));
}

#[test]
fn a_printed_sheet_has_solutions_only_when_asked() {
    let print = |contents, notation| printed(&assignment(SHEET), contents, notation, &Budget::default()).unwrap();
    let (plain, solved) =
        (print(Contents::Exercises, Notation::Markdown), print(Contents::WithSolutions, Notation::Markdown));
    assert!(plain.contains("## q10 (1.5 points)\n\nMinimize \\<this\\> \\& that") && !plain.contains("Solution"));
    assert_eq!(solved.matches("Solution:\n\n|").count(), 2);
    let latex = print(Contents::WithSolutions, Notation::Latex);
    assert!(latex.contains("\\& that: 100\\%") && latex.matches("\\begin{tikzpicture}").count() == 3);
}

#[test]
fn a_limit_on_an_nfa_that_the_reference_does_not_meet_is_pointed_out() {
    let sheet = SHEET.replace("answer = \"dfa\"", "answer = \"nfa\"");
    assert!(assignment(&sheet).warnings.is_empty());
    assert!(
        assignment(&sheet.replace("max_states = 4", "max_states = 2")).warnings[0].contains("with 2 states exists")
    );
}

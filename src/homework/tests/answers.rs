//! Judging an answer, and its partial credit.

use super::*;
use crate::algorithms::{accepts, complete_minimal, distinguish};
use crate::automaton::{Nfa, StateId};
use crate::diagram::{Document, Machine};
use crate::samples::random_nfa;

fn task_for(kind: &str, reference: &str) -> Task {
    let sheet = format!(
        "format = 'nerode-sheet'\nversion = 1\nalphabet = [0, 1]\n[[exercise]]\nid = 'q'\npoints = 100\nanswer = '{kind}'\nreference = '''{reference}'''"
    );
    assignment(&sheet).tasks.remove(0)
}

#[test]
fn the_kind_and_size_come_with_their_reason() {
    for (kind, answer, expected) in [
        ("dfa", ENDS_IN_01, ""),
        ("any", "(0|1)*01", ""),
        ("dfa", "δ;0;1\n→p;p,q;p\nq;;r\n*r;;", "the answer must be a DFA, but state p has two moves on 0"),
        ("nfa", "re:(0+1)*01", "the answer must be an NFA, but this is an expression"),
        ("nfa", "S -> 0S | 1S | 01", "the answer must be an NFA, but this is a grammar"),
        ("expression", ENDS_IN_01, "the answer must be a regular expression, but this is an automaton"),
        (
            "complete-dfa",
            "δ;0;1\n→p;q;p\nq;q;r\n*r;q;",
            "the answer must be a complete DFA, but state r has no move on 1; it wrongly rejects 01101",
        ),
        (
            "minimal-dfa",
            "δ;0;1\n→s;q;p\np;q;p\nq;q;r\n*r;q;p",
            "it is not minimal: a DFA with fewer than its 4 states has the same language",
        ),
        ("any", "re:(0+1)*10", "it wrongly rejects 01; it wrongly accepts 10"),
        ("any", "re:(0+1+2)*01", "the symbol “2” is not in the alphabet; it wrongly accepts 201"),
    ] {
        assert_eq!(findings(&task_for(kind, "re:(0+1)*01"), answer), expected);
    }
    let exploding = judged(&task_for("any", "re:0"), "re:(0+1)*1(0+1)^30").err().unwrap();
    assert!(exploding.to_string().contains("limit of 20,000 states"));
}

#[test]
fn an_answer_that_is_one_change_away_is_pointed_at() {
    let task = task_for("dfa", "re:(0+1)*01");
    for (answer, clause) in [
        (ONE_ARROW_OFF, "look at the arrows that leave r"),
        ("δ;0;1\n→p;q;p\nq;q;r\nr;q;p", "whether r is final"),
        ("δ;0;1\np;q;p\n→q;q;r\n*r;q;p", "whether p is initial"),
    ] {
        assert!(judged(&task, answer).unwrap().repair.unwrap().clause().contains(clause));
    }
    assert_eq!(judged(&task, "δ;0;1\n→*p;q;p\nq;q;r\n*r;p;p").unwrap().repair, None);
}

#[test]
fn random_answers_get_true_words_and_never_full_marks() {
    let (mut random, budget, mut repaired) = (fastrand::Rng::with_seed(14), Budget::default(), 0);
    for _ in 0..200 {
        let reference = Nfa::from(complete_minimal(&random_nfa(&mut random, &["0", "1"], 4), &budget).unwrap());
        let task = task_for("nfa", &inline(&Machine::unnamed(reference.clone()).into(), &budget).unwrap());
        let mut transitions: Vec<_> = reference.transitions().collect();
        random.choice(&mut transitions).unwrap().1.target = StateId::new(random.usize(..reference.state_count()));
        let near = Nfa::from_transitions(
            reference.alphabet().clone(),
            &transitions,
            reference.initial_states().to_vec(),
            reference.finals().to_vec(),
        );
        for (answer, is_near) in [(near, true), (random_nfa(&mut random, &["0", "1"], 4), false)] {
            let judgement = judge(&task, &Document::from(Machine::unnamed(answer.clone())).into(), &budget).unwrap();
            let shortest = distinguish(&answer, &reference, &budget)
                .unwrap()
                .map(|witness| answer.alphabet().spell(&witness.word));
            assert_eq!(judgement.words.first().map(|word| word.text.clone()), shortest);
            for wrong in &judgement.words {
                let word = answer.alphabet().parse_word(&wrong.text).unwrap();
                assert!(
                    Wrongly::of(accepts(&answer, &word)) == wrong.wrongly
                        && accepts(&reference, &word) != accepts(&answer, &word)
                );
            }
            if !judgement.is_correct() {
                assert!(judgement.repair.is_some() || !is_near);
                assert!(credit::partial(&task, &judgement).0 <= task.exercise.points.percent(80));
                repaired += usize::from(is_near);
            }
        }
    }
    assert!(repaired > 30);
}

#[test]
fn partial_credit_is_explained_in_a_sentence() {
    let task = task_for("dfa", "re:(0+1)*01");
    let credit = |answer| {
        let (points, clause) = credit::partial(&task, &judged(&task, answer).unwrap());
        format!("{points}: {clause}")
    };
    // Of the words of length 2 to 6 that end in 01, the shares 0, 0, 1/4, 1/4 and 3/16 are rejected.
    let expected = "73: of the words of up to 6 symbols, with each length counting alike, it misjudges 14% inside the language and 0% outside, which earns 43% of the points, and being one change from right earns 30% more";
    assert_eq!(credit(ONE_ARROW_OFF), expected);
    for answer in ["δ;0;1\n→*p;p;p", "δ;0;1\n→p;q;p\nq;q;r\nr;q;p"] {
        assert_eq!(credit(answer), "0: accepting every word or none earns no points");
    }
    assert!(credit("re:(0+1)*01").starts_with("0: an answer of the wrong kind"));
}

#[test]
fn a_mistake_that_takes_more_than_one_change_is_located_too() {
    for (reference, answer, expected) in [
        (
            "re:(0+1)*01",
            "δ;0;1\n→p;p;q\n*q;p;q",
            "Both ε and 0 lead to p, but they must be kept apart: 01 is in the language and 1 is not.",
        ),
        ("re:(0+1)*01", "re:0*01", "Your answer accepts no word that starts with 1, and it should."),
        ("re:0*1", "re:0*1+110", "No word of the language starts with 11, but your answer goes on from there."),
        ("re:0*", "re:000*", "Your answer can read all of ε, but it cannot end there."),
    ] {
        let task = task_for("any", reference);
        let answer = Answer::read(answer.as_bytes(), "a.txt", &task, &ReadOptions::default()).unwrap();
        let judgement = judge(&task, &answer, &Budget::default()).unwrap();
        assert_eq!(locate(&task, &answer, &judgement, &Budget::default()).unwrap().unwrap().text, expected);
    }
}

//! Each built-in reference against a predicate that was written from the exercise's text.

use super::*;
use crate::algorithms::{accepts, distinguish, first_words};

fn count(word: &str, symbol: char) -> usize {
    word.matches(symbol).count()
}

fn binary(word: &str) -> u32 {
    u32::from_str_radix(word, 2).unwrap_or(0)
}

type Predicate = fn(&str) -> bool;

const PREDICATES: [(&str, Predicate); 46] = [
    ("dfa-1", |w| w.starts_with('a')),
    ("dfa-2", |w| w.ends_with('b')),
    ("dfa-3", |w| w.len() % 2 == 0),
    ("dfa-4", |w| count(w, 'a') == 2),
    ("dfa-5", |w| w.contains("abb")),
    ("dfa-6", |w| !w.contains("aa")),
    ("dfa-7", |w| w.ends_with("aba")),
    ("dfa-8", |w| count(w, 'a') % 2 == 1 && count(w, 'b').is_multiple_of(2)),
    ("dfa-9", |w| !w.is_empty() && w[..1] == w[w.len() - 1..]),
    ("dfa-10", |w| binary(w).is_multiple_of(3)),
    ("dfa-11", |w| count(w, 'a') % 3 == count(w, 'b') % 3),
    ("dfa-12", |w| !w.contains("aaa") && !w.contains("bb")),
    ("dfa-13", |w| binary(w) % 5 == 2),
    ("dfa-14", |w| {
        (0..=w.len()).all(|end| (0..=2).contains(&(count(&w[..end], 'a') as i32 - count(&w[..end], 'b') as i32)))
    }),
    ("nfa-1", |w| w.ends_with("ab")),
    ("nfa-2", |w| w.contains("aa") || w.contains("bb")),
    ("nfa-3", |w| w.chars().rev().nth(2) == Some('a')),
    ("nfa-4", |w| w.as_bytes().is_sorted()),
    ("nfa-5", |w| w.len() % 2 == 0 || w.len() % 3 == 0),
    ("nfa-6", |w| "abc".chars().any(|symbol| !w.contains(symbol))),
    ("nfa-7", |w| w.as_bytes().windows(4).any(|part| part[0] == b'a' && part[3] == b'a')),
    ("nfa-8", |w| w.chars().last().is_some_and(|last| count(w, last) > 1)),
    ("regex-1", |w| w.starts_with('a') && w.ends_with('b')),
    ("regex-2", |w| count(w, 'b') >= 2),
    ("regex-3", |w| w.len() % 2 == 1),
    ("regex-4", |w| !w.contains("aa") && !w.ends_with('a')),
    ("regex-5", |w| count(w, 'a').is_multiple_of(2)),
    ("regex-6", |w| !w.ends_with("ab")),
    ("regex-7", |w| count(w, 'a') % 2 == 1),
    ("regex-8", |w| !w.contains("aa") && !w.contains("bb")),
    ("regex-9", |w| !w.contains("aba")),
    ("closure-1", |w| !w.ends_with("ab")),
    ("closure-2", |w| !(w.starts_with('a') && count(w, 'a') == 1)),
    ("closure-3", |w| w.chars().rev().collect::<String>().ends_with("ab")),
    ("closure-4", |w| w.contains("bb") && w.len() % 2 == 0),
    ("closure-5", |w| w.contains("bb") || w.starts_with('a')),
    ("closure-6", |w| w.split_inclusive('b').all(|part| part.ends_with('b'))),
    ("closure-7", |w| (0..=w.len()).any(|cut| w[..cut].ends_with("ab") && w[cut..].ends_with("ab"))),
    ("closure-8", |w| w.chars().rev().nth(1) != Some('a')),
    ("minimal-1", |w| w.ends_with('a')),
    ("minimal-2", |w| w.contains('a')),
    ("minimal-3", |w| w.len() % 3 == 0),
    ("minimal-4", |w| w.contains("bb")),
    ("minimal-5", |w| w.chars().rev().nth(1) == Some('a')),
    ("minimal-6", |w| w.contains("ab") && w.contains("ba")),
    ("minimal-7", |w| binary(w).is_multiple_of(6)),
];

#[test]
fn every_reference_is_the_language_of_its_text() {
    let (assignment, budget) = (assignment(BUILT_IN), Budget::default());
    assert_eq!((assignment.tasks.len(), &assignment.warnings[..]), (PREDICATES.len(), &[][..]));
    for (task, (id, predicate)) in assignment.tasks.iter().zip(PREDICATES) {
        assert_eq!(task.exercise.id, id);
        let reference = &task.reference.as_ref().unwrap().minimal;
        let everything = Answer::typed("Σ*", task).unwrap().document.machine(&budget).unwrap();
        for word in first_words(&everything.nfa, if task.alphabet.len() > 1 { 1_023 } else { 40 }, &budget).unwrap() {
            let text = task.alphabet.spell(&word);
            assert_eq!(accepts(reference, &word), predicate(&text), "{id} on {text:?}");
        }
        if let Some(given) = task.given.as_ref().filter(|_| !id.starts_with("closure")) {
            assert_eq!(distinguish(&given.machine(&budget).unwrap().nfa, reference, &budget).unwrap(), None, "{id}");
            assert!(!judge(task, &given.clone().into(), &budget).unwrap().is_correct(), "{id} is solved already");
        }
    }
}

#[test]
fn every_limit_on_an_nfa_can_be_met() {
    let assignment = assignment(BUILT_IN);
    for (id, answer) in [
        ("nfa-1", "δ;a;b\n→p;p,q;p\nq;;r\n*r;;"),
        ("nfa-2", "δ;a;b\n→p;p,q;p,r\nq;s;\nr;;s\n*s;s;s"),
        ("nfa-3", "δ;a;b\n→p;p,q;p\nq;r;r\nr;s;s\n*s;;"),
        ("nfa-4", "δ;a;b;c\n→*p;p;q;r\n*q;;q;r\n*r;;;r"),
        ("nfa-5", "δ;a;ε\n→s;;p,x\n*p;q;\nq;p;\n*x;y;\ny;z;\nz;x;"),
        ("nfa-6", "δ;a;b;c;ε\n→s;;;;p,q,r\n*p;;p;p;\n*q;q;;q;\n*r;r;r;;"),
        ("nfa-7", "δ;a;b\n→p;p,q;p\nq;r;r\nr;s;s\ns;t;\n*t;t;t"),
        ("nfa-8", "δ;a;b;c\n→s;s,p;s,q;s,r\np;p,f;p;p\nq;q;q,f;q\nr;r;r;r,f\n*f;;;"),
    ] {
        let task = assignment.tasks.iter().find(|task| task.exercise.id == id).unwrap();
        assert_eq!(findings(task, answer), "", "{id}");
    }
}

//! Practice as the student meets it: typed text in, sentences out.

use fastrand::Rng;

use super::*;
use crate::algorithms::{self, SetOperation, complete_minimal, complete_subsets};
use crate::automaton::{Budget, Nfa, Result, StateId};
use crate::diagram::geometry::Scene;
use crate::diagram::{Document, Item, Lettering, Machine};
use crate::explain::{FigureId, Wants};
use crate::notation::markup::on_the_line;
use crate::procedures::Procedure;
use crate::procedures::refinement::Refinement;
use crate::samples::{document, random_nfa, sketch};

fn start(problem: Problem) -> Result<Session> {
    Session::new(problem, Lettering::AsTyped, &Budget::default())
}

pub fn fresh(kind: Kind, origin: Origin) -> Session {
    start(Problem::of(kind, origin, &Budget::default()).unwrap()).unwrap()
}

fn own_documents(kind: Kind, documents: Vec<Document>, word: &str) -> Result<Problem> {
    let sources = ["M", "N"].map(String::from).into_iter().zip(documents).collect();
    Problem::own(kind, sources, word, SetOperation::Difference, &Budget::default())
}

pub fn own(kind: Kind, sources: &[&str], word: &str) -> Session {
    start(own_documents(kind, sources.iter().map(|source| document(source)).collect(), word).unwrap()).unwrap()
}

impl Session {
    fn reply(&self) -> String {
        match (&self.feedback, &self.ending) {
            (Some(Feedback::Mistake(remark)), _) => format!("✗ {}", remark.text),
            (Some(Feedback::Unchecked(text)), _) => format!("? {text}"),
            (Some(Feedback::Hint(remark)), _) | (_, Some(Ending { remark, .. })) => remark.text.clone(),
            (Some(Feedback::Right(text)), _) => text.clone(),
            (None, _) => String::new(),
        }
    }

    /// Enters each text, and checks that the reply holds the passage.
    #[track_caller]
    pub(super) fn assert_replies(&mut self, exchanges: &[(&str, &str)]) {
        for (text, passage) in exchanges {
            self.answer(text);
            assert!(self.reply().contains(passage), "{text:?} gave {:?}", self.reply());
        }
    }

    pub(super) fn finish(&mut self) -> Result<()> {
        self.finishing()?().map(|rest| self.finish_with(rest))
    }

    fn table(&self) -> String {
        let text = |cell: &Cell| match cell {
            Cell::Written(remark) => remark.text.clone(),
            Cell::Open(_) => "_".to_owned(),
            Cell::Later(_) => ".".to_owned(),
        };
        self.board
            .rows
            .iter()
            .map(|row| row.iter().map(text).collect::<Vec<_>>().join(" "))
            .collect::<Vec<_>>()
            .join(" / ")
    }

    fn lit_arrows(&self) -> Vec<String> {
        let name = |figure: FigureId, key| self.figures[figure.0].diagram.name(key);
        let arrow = |spot: &crate::explain::Spot| {
            if let Item::Arrow(ends) = spot.item {
                Some(format!("{}→{}", name(spot.figure, ends.from), name(spot.figure, ends.to)))
            } else {
                None
            }
        };
        self.lit().iter().filter_map(arrow).collect()
    }
}

const NONSENSE: [&str; 22] = [
    "q0",
    "q1 q2",
    "{A,B}",
    "A|B",
    "∅",
    "(p0,r1)",
    "y",
    "n",
    "x",
    "done",
    "a",
    "1",
    "a*b+ε",
    "(0+1)*",
    "none",
    "=",
    "a^p",
    "a^n b",
    "((",
    "ж",
    "3",
    "a^99999999999",
];

/// Plays in a random order, with nonsense, clicks and undo in between. Each answer is the one that a hint gave.
fn play_by_hints(session: &mut Session, random: &mut Rng) {
    while let Some(place) = random.choice(session.board.blanks().collect::<Vec<_>>()) {
        session.select(place);
        let before = session.table();
        match random.u8(..12) {
            0 => drop(session.undo()),
            1 => session.click(FigureId(random.usize(..3)), StateId::new(random.usize(..6))),
            2..5 => {
                session.answer(random.choice(NONSENSE).unwrap());
                assert!(matches!(session.feedback, Some(Feedback::Right(_))) || session.table() == before);
            }
            _ => {
                session.hint().unwrap();
                session.hint().unwrap();
                let answer = session.reply().split_once("would answer: ").unwrap().1.to_owned();
                session.answer(&answer);
                assert!(matches!(session.feedback, Some(Feedback::Right(_))), "{answer:?} gave {}", session.reply());
            }
        }
        session.chosen();
    }
}

#[track_caller]
fn assert_has_the_fast_result(session: &Session) {
    let (problem, budget) = (&session.problem, Budget::default());
    let given: Vec<Nfa> = problem.automata.iter().map(|(_, diagram)| diagram.machine().nfa).collect();
    let Some((_, result)) = session.result().unwrap() else { return assert!(problem.kind.is_game()) };
    let result = &result.machine(&budget).unwrap().nfa;
    let expected = match problem.kind {
        Kind::Subsets => complete_subsets(&given[0], &budget),
        Kind::Product => algorithms::product(&given[0], &given[1], problem.operation, &budget),
        Kind::TableFilling | Kind::Refinement => complete_minimal(&given[0], &budget),
        Kind::RemoveEpsilon => {
            return assert_eq!(*result, algorithms::remove_empty_moves(&given[0], &budget).unwrap().automaton);
        }
        _ => return assert_eq!(algorithms::distinguish(result, &given[0], &budget).unwrap(), None),
    };
    assert!(algorithms::isomorphism(&result.clone().try_into().unwrap(), &expected.unwrap(), &budget).unwrap().is_ok());
}

fn assert_plays_and_restores(problem: Problem, lettering: Lettering, random: &mut Rng) {
    let mut session = Session::new(problem.clone(), lettering, &Budget::default()).unwrap();
    play_by_hints(&mut session, random);
    assert_has_the_fast_result(&session);
    // The student may have changed how names are set in the meantime.
    let mut restored = start(problem).unwrap();
    restored.restore(session.progress()).unwrap();
    let [first, second] =
        [&restored, &session].map(|session| (session.progress(), on_the_line(&session.table()).replace('_', "")));
    assert_eq!(first, second);
    while restored.undo().is_ok() {}
    if restored.ending.is_none() {
        restored.finish().unwrap();
        assert_has_the_fast_result(&restored);
    }
}

#[test]
fn hints_solve_every_fresh_problem_and_every_game() {
    let (mut random, budget) = (Rng::with_seed(1), Budget::default());
    let exercises =
        Kind::EXERCISES.into_iter().flat_map(|kind| Level::ALL.map(|level| (kind, Origin::Fresh(level, Seed(7)))));
    let games =
        Kind::GAMES.into_iter().flat_map(|kind| Classic::ALL.map(|classic| (kind, Origin::Classic(classic, Seed(7)))));
    for (kind, origin) in exercises.chain(games) {
        assert_plays_and_restores(Problem::of(kind, origin, &budget).unwrap(), Lettering::AsTyped, &mut random);
    }
}

#[test]
fn hints_solve_any_automaton_whatever_its_names_and_symbols() {
    let mut random = Rng::with_seed(2);
    let names: [[&str; 3]; 6] = [
        ["q0", "q1", "q_2"],
        ["1", "12", "2"],
        ["A", "a", "А"],
        ["∅", "-", "="],
        ["sudý počet", "{p,q}", "x|y"],
        ["start", "end", "ж"],
    ];
    let alphabets: [&[&str]; 5] = [&["a", "b"], &["0", "1"], &["x", "ε", "+"], &["coin", "push"], &["n", " "]];
    for (round, kind) in Kind::EXERCISES.into_iter().chain(Kind::GAMES).cycle().take(13 * 12).enumerate() {
        let (names, symbols) = (random.choice(names).unwrap(), random.choice(alphabets).unwrap());
        let some = |random: &mut Rng| loop {
            let nfa = random_nfa(random, symbols, 3);
            if nfa.state_count() > usize::from(kind == Kind::SeparateStates) {
                break Document::from(Machine::named(nfa, |state| names[state.index()].to_owned()));
            }
        };
        let documents = (0..=usize::from(kind.wants() == Wants::SecondAutomaton)).map(|_| some(&mut random)).collect();
        let lettering = if round % 2 == 0 { Lettering::Subscripts } else { Lettering::AsTyped };
        assert_plays_and_restores(own_documents(kind, documents, symbols[0]).unwrap(), lettering, &mut random);
    }
}

#[test]
fn fresh_problems_are_worth_doing_and_cleanly_drawn() {
    let budget = Budget::default();
    for (kind, level) in Kind::EXERCISES.into_iter().flat_map(|kind| Level::ALL.map(|level| (kind, level))) {
        for seed in 0..std::env::var("NERODE_SEEDS").map_or(3, |count| count.parse().unwrap()) {
            let problem = Problem::of(kind, Origin::Fresh(level, Seed(seed)), &budget).unwrap();
            for (_, diagram) in &problem.automata {
                assert_eq!(
                    Scene::new(diagram, &budget).unwrap().flaws(),
                    Default::default(),
                    "{kind:?} {level:?} {seed}"
                );
            }
            let nfa = problem.automata[0].1.machine().nfa;
            if kind == Kind::Subsets {
                assert!((4..=10).contains(&complete_subsets(&nfa, &budget).unwrap().state_count()));
            }
            if matches!(kind, Kind::TableFilling | Kind::Refinement) {
                assert!(complete_minimal(&nfa, &budget).unwrap().state_count() < nfa.state_count());
                // ∼₀, two rounds that split, and the one that does not.
                assert!(Refinement::new(nfa).finished().unwrap().rounds().len() >= 4);
            }
        }
    }
}

#[test]
fn a_seed_keeps_its_problem() {
    let session = fresh(Kind::Subsets, Origin::Fresh(Level::Easy, Seed(1234)));
    assert_eq!(
        sketch(&session.figures[0].diagram),
        "→*q0 q1 q2 | q0 0 q1 | q0 0 q2 | q1 0 q0 | q1 1 q1 | q2 1 q0 | q2 0,1 q2"
    );
}

const WITH_EMPTY_MOVES: &str = "δ;a;b;ε\n→q0;q0,q1;;\nq1;;q2;\nq2;;;q3\n*q3;q3;;";

#[test]
fn a_wrong_set_is_refused_with_the_arrow_that_proves_it() {
    let mut session = own(Kind::Run, &[WITH_EMPTY_MOVES], "ab");
    session.assert_replies(&[
        ("∅", "✗ q0 is missing: it is an initial state."),
        ("q7", "? There is no state “q7”; the states are q0, q1, q2 and q3."),
        ("0", "Right"),
        ("q0", "✗ q1 is missing: q0 reaches it on a."),
        ("Q0Q1", "Right"),
        ("q0 q2 q3", "✗ q0 does not belong: no arrow that reads b leads to it from {q0,q1}, not even with empty moves after it. The arrow from q0 reads a."),
        ("{q₂}", "✗ q3 is missing: q2 reaches it by ε."),
    ]);
    assert_eq!(
        (session.lit_arrows(), session.table()),
        (vec!["q2→q3".into()], "ε {q0} / a {q0,q1} / ab _ / accepted? .".into())
    );
    session.assert_replies(&[
        ("q_2; q_3", "Right"),
        ("нет", "✗ ab is accepted: {q2,q3} holds the final state q3."),
        ("ano", "ab is accepted"),
    ]);
    assert_eq!(session.score.mistakes.len(), 5);
}

#[test]
fn both_conventions_for_removing_empty_moves_are_right() {
    let mut session = own(Kind::RemoveEpsilon, &[WITH_EMPTY_MOVES], "");
    session.select(Place { row: 1, column: 1 });
    session.assert_replies(&[
        ("-", "✗ q1 is missing: every state is in its own"),
        ("q1", "Right"),
        ("-", "Right"),
        ("q2,q3", "The table has {q2}"),
    ]);
}

#[test]
fn a_pair_is_marked_only_once_its_reason_is() {
    let mut session = own(Kind::TableFilling, &["eight-states"], "");
    let select = |session: &mut Session, names: [u8; 2]| {
        for name in names {
            session.click(FigureId(0), StateId::new(usize::from(name - b'A')));
        }
    };
    select(&mut session, *b"EA");
    session.assert_replies(&[
        ("x", "✗ A and E cannot be marked yet: on 0 they go to B and H, which are not marked; on 1 both go to F; neither is final."),
        ("0", "✗ A and E cannot be marked by 0 now: on 0 they go to B and H, which are not marked."),
    ]);
    assert_eq!(session.lit_arrows(), ["A→B", "E→H"]);
    session.assert_replies(&[("done", "✗ A and C can still be marked: only C is final.")]);
    while session.board.header[0].is_empty() {
        session.do_step().unwrap();
    }
    assert!(session.board.task.starts_with("You found A ∼ E, B ∼ H and D ∼ F."));
    session.assert_replies(&[
        ("A", "✗ E is missing: no word tells it from A"),
        ("a e g", "✗ G does not belong: the word 01 tells it from A."),
        ("АЕ", "{A,E} is new"),
        ("G", "✗ A goes on 0 to B, which is not in that block."),
        ("BH", "{B,H} is new"),
        ("DF", "Right. F is new"),
    ]);
}

#[test]
fn a_block_splits_only_by_the_round_before() {
    let mut session = own(Kind::Refinement, &["eight-states"], "");
    session.assert_replies(&[
        ("=", "✗ A and C cannot stay together: only C is final."),
        ("C", "Right"),
        ("AE | G | BH", "✗ A and G stay together in this round: on 0 both go into {A,B,D,E,F,G,H}; on 1"),
        ("{A,E,G} {B,H,D,F}", "✗ B and D cannot stay together: on 0, B goes into {A,B,D,E,F,G,H} but D into {C}."),
        ("A C", "✗ C is not in"),
        ("BH | DF", "Right"),
    ]);
    assert!(session.table().ends_with("∼₂ {A,E,G} _ / ∼₂ {B,H} _ / ∼₂ {D,F} _"), "{}", session.table());
}

#[test]
fn rows_are_named_in_the_order_in_which_the_student_finds_them() {
    let mut session = own(Kind::Subsets, &["ends-in-abb"], "");
    session.assert_replies(&[("01247", "? There is no state"), ("0 1 2 4 7", "is new")]);
    session.select(Place { row: 0, column: 3 });
    session.assert_replies(&[("1 2 4 5 6 7", "is new"), ("y", "✗ A is not final: {0,1,2,4,7} holds no final state.")]);
    session.select(Place { row: 1, column: 3 });
    session.assert_replies(&[("b", "Right")]);
    assert_eq!(session.table(), "→A {0,1,2,4,7} _ B _ / B {1,2,4,5,6,7} _ B _");
    assert_eq!(session.figures[1].hidden.len(), 3);
}

#[test]
fn a_wrong_pair_names_the_side() {
    let mut session = own(Kind::Product, &["contains-01", "even-even"], "");
    session.assert_replies(&[
        ("q0", "? Type a state of M and then one of N."),
        ("00", "is new"),
        ("(q1, q1)", "✗ The second state is wrong: in N, q0 goes on 0 to q2."),
    ]);
    session.click(FigureId(1), StateId::new(2));
    session.click(FigureId(0), StateId::new(1));
    session.submit();
    assert_eq!(session.table(), "→(q0,q0) (q1,q2) _ _ / (q1,q2) _ _ _");
}

#[test]
fn any_equivalent_expression_is_right_and_a_wrong_one_gets_a_word() {
    let mut session = own(Kind::Elimination, &["δ;a;b\n→p;q;p\n*q;q;p"], "");
    session.assert_replies(&[
        ("end", "✗ end stays to the end"),
        ("q", "Each arrow into q"),
        ("aa*b", "✗ Your expression lacks b, which the arrow from p to p reads already."),
        ("b + ab", "✗ Your expression lacks aab, which leads from p through q to p."),
        ("(a+b)*b", "✗ Your expression has bb, which does not lead from p to p"),
        ("a*c", "? The symbol “c” is not in the alphabet"),
        ("a*(b", "? At character"),
        ("(e U a^+) b", "Right"),
        ("a*a", "Right"),
        ("q", "✗ q has been eliminated already."),
        ("p", "Each arrow"),
        ("(a|b)*a", "The language of M is (a+b)*a."),
    ]);
    let mut session = own(Kind::Kleene, &["kleene"], "");
    assert_eq!(session.table(), "R(0,j,1) ε a / R(1,j,1) ∅ b+ε / R(0,j,2) _ _");
    session.assert_replies(&[
        ("a", "✗ Your expression lacks ε, which stays in 0."),
        ("ε", "Right"),
        ("a+ab", "✗ Your expression lacks abb, which is read along 0 → 1 → 1 → 1."),
        ("ab*+b", "✗ Your expression has b, but no path"),
        ("a+a(b+e)*(b+e)", "R(0,1,2) = ab*"),
    ]);
}

#[test]
fn a_word_that_does_not_separate_shows_where_it_ends() {
    own(Kind::SeparateAutomata, &["a-star", "a-plus"], "").assert_replies(&[
        ("aa", "✗ The word aa does not tell them apart: in M it ends in q0 and is accepted; in N it ends in q1 and is accepted."),
        ("none", "✗ The word ε tells them apart"),
        ("eps", "the languages differ"),
    ]);
}

#[test]
fn undo_takes_back_a_finish_but_not_the_score() {
    let mut session = own(Kind::Run, &[WITH_EMPTY_MOVES], "ab");
    session.assert_replies(&[("q1", "✗"), ("q1", "✗"), ("q0", "Right")]);
    session.hint().unwrap();
    let before = session.table();
    session.finish().unwrap();
    assert!(session.ending.is_some() && session.hint().is_err());
    session.undo().unwrap();
    assert_eq!(
        (session.table(), session.score.mistakes.len(), session.score.hints, session.score.steps_done),
        (before, 1, 1, 3)
    );
}

#[test]
fn what_is_too_large_or_unfit_is_declined_with_the_reason() {
    for (kind, source, word, cause) in [
        (Kind::TableFilling, "re:(a+b)*a(a+b)^5", "", "stops at 16 states of the complete DFA"),
        (Kind::Subsets, "δ;a;b\n→0;0,1;0\n1;2;2\n2;3;3\n3;4;4\n4;5;5\n5;6;6\n*6;;", "", "more than 40 rows"),
        (Kind::Run, "contains-01", "02", "the symbol “2” is not in the alphabet"),
        (Kind::SeparateStates, "a-star", "", "two states or more"),
    ] {
        let error = own_documents(kind, vec![document(source)], word).and_then(start).err().unwrap();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn answers_are_read_as_they_are_written_on_paper() {
    let mut session = own(Kind::Refinement, &["eight-states"], "");
    session.assert_replies(&[
        ("C / ABDEFGH", "Right"),
        ("{A,E,G} {B,H} {C} {D,F}", "Right"),
        ("{A,E} {G} {B} {H} {C} {D,F}", "✗ B and H stay together"),
        ("{A,E} {G} {B,H} {C} {D,F}", "Right"),
        ("AE | BH | DF", "Nothing more can split"),
        ("[E]", "{A,E} is new"),
    ]);
    assert!(session.score.mistakes[0].starts_with(
        "How does {A,E,G} split, by where its states go among {A,E,G} {B,H} {C} {D,F}? You answered “{A,E} {G} {B}"
    ));
    let mut session = own(Kind::TableFilling, &["eight-states"], "");
    session.assert_replies(&[
        ("00", "✗ The word 00 does not tell A and B apart: it is rejected from both."),
        ("011", "✗ A and B cannot be marked by 0 now"),
    ]);
    own(Kind::Product, &["δ;a\n→чёт;\n", "δ;a\n→*lichý;lichý"], "")
        .assert_replies(&[("Чет lichy", "is new"), ("trap, lichy", "(∅,lichý) is new")]);
    own(Kind::Subsets, &[WITH_EMPTY_MOVES], "").assert_replies(&[("q0", "Right"), ("{q0} U {q1}", "Right")]);
    own(Kind::SeparateAutomata, &["re:a*", "re:ε+a+aa"], "").assert_replies(&[("a^3", "the languages differ")]);
    own(Kind::Kleene, &["kleene"], "").assert_replies(&[("R(0,0,1) + R(0, 1, 1)R(1,1,1)*R(1,0,1)", "Right")]);
    own(Kind::Elimination, &["δ;a;b\n→p;q;p\n*q;q;p"], "").assert_replies(&[
        ("q", "Right"),
        ("b + a+b", "for one or more, write ^+"),
        ("a*b+(a^10)^10b", "Right"),
    ]);
}

//! The textbook procedures against the worked examples and against the fast algorithms.

use super::*;
use crate::algorithms::{self, SetOperation, complete_minimal, complete_subsets};
use crate::automaton::{Budget, Error, Result};
use crate::diagram::{Document, Ends, Item, Lettering, Machine, NameStyle, Operand};
use crate::formats::Extent;
use crate::formats::steps::{self, Notation};
use crate::regex::{Regex, Syntax};
use crate::samples::{document, random_expression, random_nfa, sketch};

fn explain(topic: &str, documents: &[Document], word: Option<&str>) -> Result<Explanation> {
    let budget = Budget::default();
    let operands = Operand::all(
        ["A", "B"]
            .map(String::from)
            .into_iter()
            .zip(documents.iter().map(|document| document.clone().in_form_for(NameStyle::Auto)))
            .collect(),
        &budget,
    )?;
    Topic::named(topic).unwrap().explain(&Question {
        operands: &operands,
        word,
        order: word.filter(|_| topic == "elimination"),
        operation: SetOperation::Difference,
        names: NameStyle::Auto,
        lettering: Lettering::AsTyped,
        budget: &budget,
    })
}

#[track_caller]
fn assert_says(topic: &str, names: &[&str], word: Option<&str>, passages: &[&str]) {
    let explanation = explain(topic, &names.iter().map(|name| document(name)).collect::<Vec<_>>(), word).unwrap();
    let text = steps::text(&explanation, Notation::Markdown, Extent::Document).replace('\\', "");
    for passage in passages {
        assert!(text.contains(passage), "{passage:?} is not in\n{text}");
    }
}

#[test]
fn the_eight_states_fall_into_five_blocks() {
    let ending = ["the blocks {A,E} {B,H} {C} {D,F} {G}", "D is unreachable and is dropped", "has 5 states"];
    assert_says(
        "table-filling",
        &["eight-states"],
        None,
        &[&ending[..], &["So 01 tells A from G", "D ∼ F", "| G | ✗₂ 01 |"]].concat(),
    );
    assert_says(
        "refinement",
        &["eight-states"],
        None,
        &[&ending[..], &["| ∼₁ | {A,E,G} {B,H} {C} {D,F} |", "agrees with ∼₂"]].concat(),
    );
    assert_says("reachable", &["eight-states"], None, &["| 1 | {B,F} | {A,B,F} |", "D is unreachable"]);
}

#[test]
fn runs_show_their_trace_and_why_they_end() {
    let trace = "| ε | q0 |\n| 1 | q1 |\n| 11 | q0 |\n| 110 | q2 |\n| 1101 | q3 |\n| 11010 | q1 |\n| 110101 | q0 |";
    assert_says("run", &["even-even"], Some("110101"), &[trace, "110101 is accepted"]);
    assert_says("run", &["third-from-end"], Some("babb"), &["q0 –b→ q0 –a→ q1 –b→ q2 –b→ q3"]);
    assert_says("run", &["partial"], Some("abb"), &["q2 has no move on b, so the run dies at position 3"]);
    assert_says("run", &["partial"], Some("ax"), &["The symbol x is not in the alphabet"]);
    for (word, ending) in [("101001", "is accepted"), ("11", "off the left end"), ("011", "in a loop")] {
        assert_says("run", &["two-way-no-11"], Some(word), &[ending]);
    }
}

#[test]
fn classes_have_their_shortest_words() {
    assert_says(
        "classes",
        &["re:(ab+ba)*"],
        None,
        &["4 classes", "| 1 | ε | yes | (ab+ba)* |", "| 2 | a |", "| 3 | b |", "| 4 | aa |"],
    );
    assert_says(
        "classes",
        &["re:a+a(a+b)*a"],
        None,
        &["4 classes", "| 1 | ε |", "| 2 | a |", "| 3 | b |", "| 4 | ab |"],
    );
    let Some(Control::Classify(classifier)) = explain("classes", &[document("pairs")], None).unwrap().control else {
        panic!("no field")
    };
    assert_eq!(classifier.classify("abb").unwrap().0, "abb is in class 3, [b], outside the language.");
}

#[test]
fn kleenes_table_has_the_textbook_entries() {
    assert_says(
        "kleene",
        &["kleene"],
        None,
        &[
            "| R(0,1,1) | a+εε*a | a |",
            "| R(1,1,1) | b+ε+∅ε*a | b+ε |",
            "| R(0,1,2) | a+a(b+ε)*(b+ε) | ab* |",
            "= ab*.",
        ],
    );
}

#[test]
fn the_first_step_says_what_was_done_to_get_a_dfa() {
    assert_says(
        "refinement",
        &["third-from-end"],
        None,
        &["1. This needs a DFA and A is not one, so the subset construction is run first"],
    );
    assert_says(
        "table-filling",
        &["partial"],
        None,
        &["1. This needs a complete DFA and A lacks some moves", "has 6 states"],
    );
    assert_says("counting", &["finite"], None, &["2535301200456458802993406410751."]);
    assert_says("equivalence", &["a-star", "a-plus"], None, &["A accepts ε and B does not"]);
}

#[test]
fn what_is_too_large_to_read_is_declined() {
    for topic in ["subsets", "table-filling", "classes", "kleene", "counting"] {
        let Err(Error::TooLarge(reason)) = explain(topic, &[document("re:(a+b)*a(a+b)^9")], None) else {
            panic!("{topic} went on")
        };
        assert!(reason.contains("stops at"));
    }
}

#[test]
fn every_procedure_arrives_where_the_fast_algorithm_does() {
    let (mut random, budget) = (fastrand::Rng::with_seed(4), Budget::default());
    for _ in 0..120 {
        let [a, b] = [4, 3].map(|states| random_nfa(&mut random, &["a", "b"], states));
        let documents = [&a, &b].map(|nfa| Document::from(Machine::unnamed(nfa.clone())));
        let one = |topic| explain(topic, &documents[..1], None).unwrap().conclusion;
        let two = |topic| explain(topic, &documents, None).unwrap().conclusion;

        let classes = complete_minimal(&a, &budget).unwrap().state_count();
        for topic in &["table-filling", "refinement", "classes"] {
            assert_eq!(one(topic), Conclusion::Classes(classes), "{topic}");
        }
        let reachable = algorithms::remove_unreachable(&a);
        assert_eq!(
            one("reachable"),
            Conclusion::States(reachable.automaton.states().map(|state| reachable.origin.of(state)[0]).collect())
        );
        let without_empty_moves = algorithms::remove_empty_moves(&a, &budget).unwrap().automaton;
        assert_eq!(one("remove-epsilon"), Conclusion::Nondeterministic(without_empty_moves));
        let Conclusion::Nondeterministic(back) = one("grammar") else { panic!("no automaton") };
        assert_eq!(algorithms::distinguish(&a, &back, &budget).unwrap(), None);
        assert_eq!(one("counting"), Conclusion::Count(algorithms::count_words(&a, &budget).unwrap()));
        assert_eq!(
            two("equivalence"),
            Conclusion::Witness(algorithms::distinguish(&a, &b, &budget).unwrap().map(|witness| witness.word))
        );
        assert_eq!(
            two("inclusion"),
            Conclusion::Witness(algorithms::inclusion_counterexample(&a, &b, &budget).unwrap())
        );

        let (Conclusion::Automaton(subsets), Conclusion::Automaton(pairs)) = (one("subsets"), two("product")) else {
            panic!("no automaton")
        };
        assert!(algorithms::isomorphism(&subsets, &complete_subsets(&a, &budget).unwrap(), &budget).unwrap().is_ok());
        assert_eq!(pairs, algorithms::product(&a, &b, SetOperation::Difference, &budget).unwrap());
        for conclusion in [one("kleene"), one("elimination")] {
            let Conclusion::Expression(text) = conclusion else { panic!("no expression") };
            let again = Regex::parse(&text, Syntax::Textbook).unwrap().thompson(&budget).unwrap();
            assert_eq!(algorithms::distinguish(&a, &again, &budget).unwrap(), None, "{text}");
        }
        match explain("pumping", &documents[..1], None).map(|explanation| explanation.conclusion) {
            Ok(Conclusion::Split([u, v, w])) => assert!(
                !v.is_empty() && (0..4).all(|times| algorithms::accepts(&a, &[&u[..], &v.repeat(times), &w].concat()))
            ),
            _ => assert_eq!(algorithms::find_cycle(&a), None),
        }
        let text: String = (0..random.usize(..5)).map(|_| if random.bool() { 'a' } else { 'b' }).collect();
        let verdicts = [&a, &b].map(|nfa| algorithms::accepts(nfa, &nfa.alphabet().parse_word(&text).unwrap()));
        assert_eq!(explain("run", &documents, Some(&text)).unwrap().conclusion, Conclusion::Verdicts(verdicts.into()));
    }
}

#[test]
fn the_subset_construction_shows_the_move_and_then_its_closure() {
    let explanation = explain("subsets", &[document("ends-in-abb")], None).unwrap();
    let lit_arrows = |step: &Step| {
        let arrow = |spot: &Spot| {
            if let (FigureId(0), Item::Arrow(ends)) = (spot.figure, spot.item) { Some(ends) } else { None }
        };
        let text = |ends: Ends| format!("{}→{}", ends.from.dense_id().index(), ends.to.dense_id().index());
        step.lit.iter().filter_map(arrow).map(text).collect::<Vec<_>>().join(" ")
    };
    let [moving, closing] = [&explanation.steps[3], &explanation.steps[4]];
    assert_eq!(moving.sentence, "From A = {0,1,2,4,7}, the arrows that read b lead to {5}.");
    assert_eq!(closing.sentence, "The ε-closure of {5} is {1,2,4,5,6,7}. So A goes on b to the new state C.");
    assert_eq!([moving, closing].map(lit_arrows), ["4→5", "1→2 1→4 5→6 6→1 6→7"]);
}

#[test]
fn minimizing_ends_with_the_minimal_dfa() {
    for topic in ["table-filling", "refinement"] {
        let explanation = explain(topic, &[document("eight-states")], None).unwrap();
        let last = explanation.figures.last().unwrap();
        assert!(
            sketch(&last.diagram).starts_with("→{A,E} {B,H} F G *C |")
                && last.steps.start == explanation.steps.len() - 1
        );
        assert_says(topic, &["eight-states"], None, &["so the block {D,F} shrinks to {F}"]);
        assert_says(topic, &["re:(a+b)*abb"], None, &["| A | {0,1,2,4,7} |", "the blocks {A,C} {B} {D} {E}"]);
    }
}

#[test]
fn every_lesson_shortens_long_names_and_gives_their_legend() {
    let long = document("δ;a\n→'{{p,q},{r}}';'seen an odd number'\n*'seen an odd number';'{{p,q},{r}}'");
    for topic in Topic::ALL.iter().filter(|topic| !["two-way", "classes", "thompson"].contains(&topic.name)) {
        let count = if topic.wants == Wants::SecondAutomaton { 2 } else { 1 };
        let explanation =
            explain(topic.name, &vec![long.clone(); count], Some("aaa").filter(|_| topic.name != "elimination"))
                .unwrap();
        assert!(explanation.steps.iter().all(|step| !step.sentence.contains("{{") && !step.sentence.contains("odd")));
        let text = steps::text(&explanation, Notation::Markdown, Extent::Document);
        assert_eq!(text.matches("| B | seen an odd number |").count(), 1, "{text}");
    }
}

#[test]
fn thompsons_automaton_grows_by_one_subexpression_at_a_time() {
    let passages = [
        "For the union a+b, a new start 1 leads by ε to 2 and 4, and the ends 3 and 5 lead by ε to a new end 6.",
        "An empty move from 6 back to 1 repeats it, and one from 0 to 7 skips it.",
        "7 is both the end of (a+b)* and the start of a.",
        "| (a+b)*abb | 0 | 10 |",
    ];
    assert_says("thompson", &["re:(a+b)*abb"], None, &passages);
    assert_says("thompson", &["a-star"], None, &["A is no expression", "Each part of a* "]);
}

#[test]
fn each_part_of_thompsons_automaton_accepts_its_subexpression() {
    let (mut random, budget) = (fastrand::Rng::with_seed(13), Budget::default());
    let compiled = |text: &str| Regex::parse(text, Syntax::Textbook).unwrap().position_automaton(&budget).unwrap();
    for _ in 0..60 {
        let text = random_expression(&mut random);
        let explanation = match explain("thompson", &[document(&format!("re:{text}"))], None) {
            Err(Error::TooLarge(_)) => continue,
            explanation => explanation.unwrap(),
        };
        let (figure, rows) = (&explanation.figures[0], &explanation.tables[0].rows);
        assert_eq!(figure.appears.len(), figure.diagram.states.len() + figure.diagram.arrows.len(), "{text}");
        for row in rows {
            let lights = |item| row[0].lit.iter().any(|spot| spot.item == item);
            let mut part = figure.diagram.clone();
            part.arrows.retain(|&ends, _| lights(Item::Arrow(ends)));
            for state in part.states.values_mut() {
                (state.is_initial, state.is_final) = (*state.name == row[1].text, *state.name == row[2].text);
            }
            assert_eq!(
                algorithms::distinguish(&part.machine().nfa, &compiled(&row[0].text), &budget).unwrap(),
                None,
                "{text}"
            );
        }
        let Conclusion::Nondeterministic(whole) = &explanation.conclusion else { panic!("no automaton") };
        assert_eq!(algorithms::distinguish(whole, &compiled(&text), &budget).unwrap(), None, "{text}");
    }
}

#[test]
fn any_order_of_elimination_is_followed_and_gives_the_language() {
    let (mut random, budget) = (fastrand::Rng::with_seed(14), Budget::default());
    for _ in 0..80 {
        let nfa = random_nfa(&mut random, &["a", "b"], 4);
        let mut order: Vec<String> = nfa.states().map(|state| format!("q{}", state.index())).collect();
        random.shuffle(&mut order);
        order.truncate(random.usize(..=order.len()));
        let explanation =
            explain("elimination", &[Machine::unnamed(nfa.clone()).into()], Some(&order.join(", "))).unwrap();
        let sentences = explanation.steps.iter().map(|step| &step.sentence);
        let taken: Vec<&str> =
            sentences.filter_map(|text| text.strip_prefix("Eliminate ")?.split(':').next()).collect();
        assert!(taken.len() == nfa.state_count() && taken[..order.len()] == order, "{taken:?} for {order:?}");
        let Conclusion::Expression(text) = explanation.conclusion else { panic!("no expression") };
        let again = Regex::parse(&text, Syntax::Textbook).unwrap().thompson(&budget).unwrap();
        assert_eq!(algorithms::distinguish(&nfa, &again, &budget).unwrap(), None, "{text}");
    }
    for (order, cause) in [("q1,x", "there is no state “x”"), ("q1,q₁", "twice")] {
        let error = explain("elimination", &[document("contains-01")], Some(order)).err().unwrap();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn a_grammar_is_explained_by_its_own_rules_until_its_automaton_is_edited() {
    let right = "S -> abS | A\nA -> b | ε";
    let passages =
        ["| S → abS | S –a→ t0 –b→ S |", "| S → A | S –ε→ A |", "the added final state end", "A → ε makes A final"];
    assert_says("grammar", &[right], None, &passages);
    assert_says(
        "grammar",
        &["S -> Sa | b"],
        None,
        &["left-linear", "start symbol S is final", "| S → b | start –b→ S |"],
    );
    assert_says(
        "grammar",
        &["contains-01"],
        None,
        &["q0 becomes the start symbol S", "| q2 | B | B → 0B | 1B | ε |", "| S → 0A | S –0→ A |"],
    );

    let mut edited = (*crate::samples::diagram(right)).clone();
    edited.arrows.pop_last();
    assert_eq!(explain("grammar", &[edited.into()], None).unwrap().title, "From A to a grammar and back");
}

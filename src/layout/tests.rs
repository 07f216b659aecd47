//! What a layout promises.

use std::collections::BTreeSet;

use emath::{Pos2, pos2};

use super::*;
use crate::algorithms::minimize;
use crate::diagram::geometry::Scene;
use crate::diagram::{Ends, Machine, Reading, State};
use crate::samples::{diagram, document, random_nfa};

fn automatic(diagram: &Diagram) -> Diagram {
    arranged(diagram, Style::Automatic, &Hints::default(), &Budget::default()).unwrap()
}

fn places(diagram: &Diagram) -> Vec<Pos2> {
    diagram.states.values().map(|state| state.place.unwrap()).collect()
}

fn scene(diagram: &Diagram) -> Scene {
    Scene::new(diagram, &Budget::default()).unwrap()
}

#[test]
fn a_chain_comes_out_straight_even_with_arrows_back() {
    for name in ["contains-01", "partial", "δ,a,b\n→0,1,0\n1,1,2\n2,3,0\n3,1,4\n*4,3,0"] {
        let places = places(&automatic(&diagram(name)));
        assert!(places.is_sorted_by(|a, b| a.x < b.x && a.y == b.y), "{name}: {places:?}");
    }
}

#[test]
fn a_cycle_is_a_regular_polygon_and_even_even_a_square() {
    for name in ["even-even", "0 1 a\n1 2 a\n2 3 a\n3 4 a\n4 5 a\n5 0 a\n0"] {
        let diagram = automatic(&diagram(name));
        let middle = Rect::from_points(&places(&diagram)).center();
        let spread = |lengths: Vec<f32>| lengths.iter().map(|length| (length - lengths[0]).abs()).fold(0.0, f32::max);
        assert!(spread(places(&diagram).iter().map(|place| place.distance(middle)).collect()) < 1.5);
        assert!(
            spread(
                diagram
                    .arrows
                    .keys()
                    .map(|ends| diagram.place(ends.from).unwrap().distance(diagram.place(ends.to).unwrap()))
                    .collect()
            ) < 1.5
        );
    }
}

#[test]
fn nothing_overlaps_and_the_same_diagram_gets_the_same_picture() {
    let mut random = fastrand::Rng::with_seed(5);
    for round in 0..12 {
        let nfa = random_nfa(&mut random, &["a", "b", "a long symbol"], 9);
        let diagram = Machine::named(nfa, |state| "{q1,".repeat(state.index() % 5)).diagram();
        let style = Style::ALL[round % 6 % 4];
        let [first, second] = [0, 1].map(|_| arranged(&diagram, style, &Hints::default(), &Budget::default()).unwrap());
        assert_eq!(first, second);
        assert_eq!(scene(&first).flaws().overlaps, 0, "{style:?} {first:?}");
    }
}

#[test]
fn the_initial_state_is_on_the_left() {
    let diagram = automatic(&diagram("eight-states"));
    assert_eq!(places(&diagram)[0].x, Rect::from_points(&places(&diagram)).left());
    assert_eq!(scene(&diagram).states[&Key::FIRST].start, Some(emath::Vec2::LEFT));
}

#[test]
fn a_result_keeps_the_shape_of_its_source() {
    let source = diagram("eight-states");
    let hints = Hints::of(&source);
    let offsets = |diagram: &Diagram| {
        places(diagram).iter().map(|&place| (place - places(diagram)[0]).normalized()).collect::<Vec<_>>()
    };
    let kept = arranged(&source, Style::Automatic, &hints, &Budget::default()).unwrap();
    assert!(offsets(&kept).iter().zip(offsets(&source)).all(|(&a, b)| (a - b).length() < 0.02));
}

#[test]
fn an_arrow_goes_round_the_states_in_its_way() {
    // A wall that no single arc clears.
    let mut diagram = Diagram::default();
    let wall = (-5..=5).map(|row| pos2(150.0, row as f32 * 75.0));
    let keys: Vec<Key> = [pos2(0.0, 0.0), pos2(600.0, 0.0), pos2(450.0, 30.0)]
        .into_iter()
        .chain(wall)
        .map(|place| diagram.add_state(State { place: Some(place), ..State::named("q") }))
        .collect();
    diagram.add_reading(Ends::new(keys[0], keys[1]), Reading::of("a"));
    assert_eq!(scene(&diagram).flaws().overlaps, 0);
}

#[test]
fn states_on_one_spot_or_far_apart_are_drawn_without_fault() {
    let mut diagram = Diagram::clone(&diagram("even-even"));
    for (state, x) in diagram.states.values_mut().zip([0.0, 0.0, 10.0, Diagram::MAX_COORDINATE]) {
        state.place = Some(pos2(x, 0.0));
    }
    assert!(scene(&diagram).bounds().is_finite());
}

#[test]
fn long_cycles_run_out_and_back_without_crossings_in_little_room() {
    for lengths in [&[9, 14, 20][..], &[30, 7, 41, 12, 25, 18, 33]] {
        let (mut text, mut first) = (String::new(), 1);
        for (symbol, length) in ('a'..).zip(lengths) {
            let cycle: Vec<usize> = [0].into_iter().chain(first..first + length).chain([0]).collect();
            text.extend(cycle.windows(2).map(|pair| format!("{} {} {symbol}\n", pair[0], pair[1])));
            first += length;
        }
        let scene = scene(&automatic(&diagram(&(text + "0\n"))));
        assert_eq!((scene.flaws().overlaps, scene.flaws().crossings), (0, 0), "{lengths:?}");
        assert!(scene.bounds().area() < 30_000.0 * first as f32, "{lengths:?}: {}", scene.bounds());
    }
}

#[test]
fn nothing_overlaps_in_a_large_tangle() {
    let mut random = fastrand::Rng::with_seed(3);
    let moves = |state| format!("{state} {} a\n{state} {} symbol\n", (state + 1) % 140, random.usize(..140));
    let diagram = diagram(&(0..140).map(moves).chain(["0\n".to_owned()]).collect::<String>());
    assert_eq!(
        scene(&arranged(&diagram, Style::Layered, &Hints::default(), &Budget::default()).unwrap()).overlaps(),
        0
    );
}

#[test]
fn many_states_without_arrows_stand_in_a_block() {
    let diagram = diagram(&(1..200).fold("0 1 a\n".to_owned(), |text, state| text + &format!("{state}\n")));
    let size = Rect::from_points(&places(&automatic(&diagram))).size();
    assert!(size.max_elem() < 3.0 * size.min_elem(), "{size}");
}

#[test]
fn overlaps_of_each_kind_are_counted() {
    let mut diagram = Diagram::default();
    let keys = [pos2(0.0, 0.0), pos2(400.0, 0.0), pos2(200.0, 100.0), pos2(230.0, 100.0)]
        .map(|place| diagram.add_state(State { place: Some(place), ..State::named("q") }));
    let ends = Ends::new(keys[0], keys[1]);
    diagram.add_reading(ends, Reading::of("a"));
    assert_eq!(scene(&diagram).overlaps(), 1, "two states");
    for aside in [100.0, -100.0] {
        diagram.arrows.get_mut(&ends).unwrap().bend = Some(crate::diagram::Bend::Through { along: 0.5, aside });
        let is_through = scene(&diagram).arrows[&ends].outline.at(0.5).0.y > 0.0;
        assert_eq!(scene(&diagram).overlaps(), if is_through { 3 } else { 1 });
    }
}

#[test]
fn a_large_layout_keeps_states_apart_and_can_be_cancelled() {
    let diagram = diagram(
        &(0..300)
            .map(|state| format!("{state} {} a\n{state} {} b\n", (2 * state + 1) % 300, state * 7 % 300))
            .collect::<String>(),
    );
    for style in Style::ALL {
        let places = places(&arranged(&diagram, style, &Hints::default(), &Budget::default()).unwrap());
        assert!(
            places.iter().enumerate().all(|(index, a)| places[..index].iter().all(|b| a.distance(*b) > 60.0)),
            "{style:?}"
        );
    }
    let cancelled = Budget::default();
    cancelled.cancel();
    assert_eq!(arranged(&diagram, Style::Force, &Hints::default(), &cancelled), Err(Error::Cancelled));
}

fn minimal(expression: &str) -> Diagram {
    let (budget, document) = (Budget::default(), document(expression));
    Machine::unnamed(minimize(&document.machine(&budget).unwrap().nfa, &budget).unwrap()).diagram()
}

#[test]
fn without_cycles_every_arrow_runs_rightwards() {
    let mut random = fastrand::Rng::with_seed(6);
    let random_arrows = |_| {
        let mut diagram = Machine::unnamed(random_nfa(&mut random, &["a", "b"], 9)).diagram();
        // Some of these lead into the initial state.
        diagram.arrows.retain(|ends, _| ends.from > ends.to);
        diagram
    };
    let named = ["ere:if|in|int|else|elif|for|float", "ere:ab|ba", "ere:a{70}"].map(minimal);
    for diagram in named.into_iter().chain((0..8).map(random_arrows)) {
        let arranged = automatic(&diagram);
        let x = |key| arranged.place(key).unwrap().x;
        assert!(arranged.arrows.keys().all(|ends| x(ends.from) < x(ends.to)), "{arranged:?}");
        assert_eq!(scene(&arranged).flaws().overlaps, 0);
    }
}

#[test]
fn thompsons_automaton_follows_its_expression() {
    let arranged =
        automatic(&document("re:(a+b)*abb").in_form_for(NameStyle::Auto).diagram(&Budget::default()).unwrap());
    let places = places(&arranged);
    assert!([0, 1, 6, 7, 8, 9, 10].map(|state| places[state]).is_sorted_by(|a, b| a.x < b.x && a.y == b.y));
    assert!(places[2].y < places[1].y && places[1].y < places[4].y && places[2].x == places[4].x);
    assert_eq!(scene(&arranged).flaws(), Default::default());
}

#[test]
fn a_full_product_is_a_grid() {
    let row = |index: usize| {
        let (p, q) = (index / 3, index % 3);
        format!("{}({p},{q});({},{q});({p},{})\n", if index == 0 { "→*" } else { "" }, (p + 1) % 3, (q + 1) % 3)
    };
    let arranged = automatic(&diagram(&format!("δ;a;b\n{}", (0..9).map(row).collect::<String>())));
    for axis in 0..2 {
        assert_eq!(places(&arranged).iter().map(|place| place[axis] as i32).collect::<BTreeSet<_>>().len(), 3);
    }
}

#[test]
fn one_large_state_widens_only_its_own_column() {
    let mut diagram = minimal("re:abcde");
    let gap = |diagram: &Diagram| {
        places(&automatic(diagram)).windows(2).map(|pair| pair[1].x - pair[0].x).collect::<Vec<_>>()
    };
    let before = gap(&diagram);
    diagram.states.get_mut(&Key::FIRST).unwrap().name = "a state with a name that goes on and on".into();
    let after = gap(&diagram);
    assert!(after[0] > before[0] && after[1..] == before[1..], "{before:?} {after:?}");
}

#[test]
fn a_result_that_has_lost_states_is_tidied() {
    let diagram = minimal("re:(ab)*c*");
    let slanted = [pos2(0.0, 0.0), pos2(520.0, 35.0), pos2(30.0, 610.0)];
    let hints = Hints { places: diagram.keys().into_iter().zip(slanted).collect(), likeness: Likeness::Loose };
    let tidy = places(&arranged(&diagram, Style::Automatic, &hints, &Budget::default()).unwrap());
    assert!(Rect::from_points(&tidy).size().max_elem() < 250.0, "{tidy:?}");
}

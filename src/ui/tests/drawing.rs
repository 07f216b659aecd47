//! The gestures that draw.

use super::*;
use crate::diagram::Bend;

#[test]
fn each_thing_drawn_is_one_action_and_one_step_of_undo() {
    let mut window = Window::new();
    window.assert_shows("Double-click the canvas");
    let mut sketches = vec![window.sketch()];
    let steps: [&dyn Fn(&mut Window); 6] = [
        &|window| window.double_click(pos2(150.0, 150.0)),
        &|window| window.double_click(pos2(400.0, 152.0)),
        &|window| window.double_click(window.state("q1")),
        &|window| window.draw_arrow("q0", window.state("q1"), "b, a"),
        &|window| window.draw_arrow("q1", window.state("q1"), ""),
        &|window| window.draw_arrow("q1", pos2(400.0, 400.0), "ж"),
    ];
    for step in steps {
        step(&mut window);
        sketches.push(window.sketch());
    }
    assert_eq!(window.sketch(), "→q0 *q1 q2 | q0 a,b q1 | q1 ε q1 | q1 ж q2");
    assert_eq!(window.state("q0").y, window.state("q1").y, "a state that is nearly in line is put in line");
    window.assert_shows("State q1, final");
    window.assert_shows("Arrow from q0 to q1 on a,b");
    window.assert_shows("Σ = {a, b, ж}");
    for sketch in sketches.iter().rev().skip(1) {
        window.shortcut(Key::Z);
        assert_eq!(window.sketch(), *sketch);
    }
    assert!(!window.active().is_changed());
    for sketch in &sketches[1..] {
        window.press_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
        assert_eq!(window.sketch(), *sketch);
    }
}

#[test]
fn escape_keeps_what_was_there() {
    let mut window = Window::with_two_states();
    let before = window.diagram().clone();
    window.drag(window.rim("q1"), pos2(600.0, 400.0));
    window.send(Event::Text("b".into()));
    window.press(Key::Escape);
    window.double_click(window.middle_of_arrow("q0", "q1"));
    window.send(Event::Text("c".into()));
    assert!(window.active().typing().is_some());
    window.press(Key::Escape);
    window.hold_and_move(window.state("q1"), pos2(500.0, 500.0), PointerButton::Primary, Modifiers::NONE);
    assert_ne!(*window.diagram(), before);
    window.press(Key::Escape);
    window.button(pos2(500.0, 500.0), PointerButton::Primary, false, Modifiers::NONE);
    window.settle();
    assert_eq!(*window.diagram(), before);
}

#[test]
fn drawing_an_arrow_again_adds_to_its_label_and_editing_replaces_it() {
    let mut window = Window::with_two_states();
    window.drag_with(window.state("q0"), window.state("q1"), PointerButton::Primary, Modifiers::SHIFT);
    window.enter("eps");
    assert_eq!(window.sketch(), "→q0 q1 | q0 ε,a q1");
    window.double_click(window.middle_of_arrow("q0", "q1"));
    window.enter("a-z,','");
    assert_eq!(window.sketch(), "→q0 q1 | q0 ',',a–z q1");
}

#[test]
fn a_long_symbol_is_pointed_out_with_an_offer_to_split_it() {
    let mut window = Window::with_two_states();
    window.draw_arrow("q1", window.state("q0"), "ab");
    window.assert_shows("“ab” is one symbol.");
    window.choose("Use a,b");
    assert_eq!(window.sketch(), "→q0 q1 | q0 a q1 | q1 a,b q0");
    window.draw_arrow("q0", window.state("q0"), "b/L");
    window.choose("Make this a two-way automaton");
    assert_eq!(window.sketch(), "→q0 q1 | q0 b/L q0 | q0 a/R q1 | q1 a/R,b/R q0");
    window.draw_arrow("q1", window.state("q1"), "c");
    assert!(window.active().typing().is_some(), "a label with no head move is not taken");
}

#[test]
fn dragging_moves_states_bends_arrows_and_turns_loops() {
    let mut window = Window::with_two_states();
    window.draw_arrow("q0", window.state("q0"), "b");
    window.drag(window.middle_of_arrow("q0", "q1"), pos2(275.0, 230.0));
    window.drag(window.middle_of_arrow("q0", "q0"), window.state("q0") + vec2(2.0, 90.0));
    window.drag(window.state("q1"), pos2(500.0, 154.0));
    assert_eq!(window.state("q1"), pos2(500.0, 150.0));
    let bend = |from, to| window.diagram().arrows[&window.ends(from, to)].bend;
    assert_eq!(bend("q0", "q1"), Some(Bend::Through { along: 0.5, aside: -80.0 }));
    assert_eq!(bend("q0", "q0"), Some(Bend::Turned { degrees: 270.0 }));
    assert!(window.middle_of_arrow("q0", "q1").distance(pos2(325.0, 230.0)) < 2.0, "the bend follows the state");
}

#[test]
fn a_selection_is_made_moved_copied_between_tabs_and_deleted() {
    let mut window = Window::with_two_states();
    window.double_click(pos2(700.0, 150.0));
    window.drag(pos2(80.0, 90.0), pos2(480.0, 260.0));
    assert_eq!(names(window.diagram(), &window.active().selection.0), "q0 q1");
    window.drag(window.state("q0"), pos2(150.0, 350.0));
    assert_eq!([window.state("q1"), window.state("q2")], [pos2(400.0, 350.0), pos2(700.0, 150.0)]);

    window.harness.event(Event::Copy);
    window.harness.step();
    let [egui::OutputCommand::CopyText(copied)] = &window.harness.output().platform_output.commands.clone()[..] else {
        panic!("nothing was copied")
    };
    window.shortcut(Key::N);
    window.send(Event::Paste(copied.clone()));
    window.send(Event::Paste(copied.clone()));
    assert_eq!(window.sketch(), "→q0 q1 →q0′ q1′ | q0 a q1 | q0′ a q1′");
    window.press(Key::Backspace);
    window.click(window.state("q1"), Modifiers::NONE);
    window.press(Key::Delete);
    assert_eq!(window.sketch(), "→q0");

    window.choose("Tab untitled, changed");
    window.shortcut(Key::Z);
    assert_eq!(window.state("q1"), pos2(400.0, 150.0), "each tab has its own undo");
}

#[test]
fn renaming_refuses_a_name_that_is_taken() {
    let mut window = Window::with_two_states();
    window.clicks(window.state("q1"), PointerButton::Secondary, Modifiers::NONE, 1);
    window.choose("Rename");
    window.enter("q0");
    assert!(window.active().typing().is_some());
    window.press(Key::Backspace);
    window.press(Key::Backspace);
    window.enter("žluťoučký");
    assert_eq!(window.sketch(), "→q0 žluťoučký | q0 a žluťoučký");
}

#[test]
fn everything_can_be_drawn_with_the_keyboard() {
    let mut window = Window::new();
    for key in [Key::N, Key::A, Key::N] {
        window.press(key);
    }
    window.enter("a");
    for key in [Key::F, Key::I, Key::A, Key::ArrowLeft, Key::Enter] {
        window.press(key);
    }
    window.enter("b");
    window.press(Key::F2);
    window.enter("start");
    window.press(Key::PageDown);
    window.press(Key::Enter);
    window.enter("c");
    window.press(Key::T);
    window.enter("a note");
    assert_eq!(window.sketch(), "→start →*q1 | start c q1 | q1 b start");
    window.assert_shows("Note: a note");
    let before = window.state("start");
    window.press(Key::Escape);
    window.press(Key::ArrowRight);
    window.shortcut(Key::ArrowDown);
    assert_eq!(window.state("start"), before + vec2(0.0, 10.0));
}

#[test]
fn the_view_pans_and_zooms_at_the_pointer() {
    let mut window = Window::with_two_states();
    window.drag_with(pos2(600.0, 500.0), pos2(650.0, 560.0), PointerButton::Middle, Modifiers::NONE);
    assert_eq!(window.state("q0"), pos2(200.0, 210.0));
    window.hover(window.state("q0"));
    window.send(Event::Zoom(2.0));
    assert_eq!([window.state("q0"), window.state("q1")], [pos2(200.0, 210.0), pos2(700.0, 210.0)]);
    window.send(Event::Zoom(2.5));
    window.shortcut(Key::Num0);
    assert!(window.canvas().view.camera.rect.contains(window.state("q1")));
}

#[test]
fn the_side_panel_follows_the_drawing() {
    let mut window = Window::with_two_states();
    window.double_click(window.state("q1"));
    window.assert_shows("DFA, partial");
    window.assert_shows("q₁ has no move on a");
    window.assert_shows("Finite: 1 word");
    window.draw_arrow("q0", pos2(400.0, 400.0), "a");
    window.assert_shows("NFA");
    window.assert_shows("q₂ is dead");
    window.choose("q₀ has several moves on a");
    assert_eq!(names(window.diagram(), &window.active().spotlight), "q0");

    window.type_into("Add symbols", "b");
    window.assert_shows("Σ = {a, b}");
    window.type_into("Add test word", "ab");
    window.choose("Expected verdict of ab: none");
    window.assert_shows("ab is rejected");
    window.assert_shows("1 word not as expected");
    window.click(window.state("q0"), Modifiers::NONE);
    window.press(Key::I);
    window.assert_shows("It has no initial state");
}

#[test]
fn a_whole_automaton_can_be_typed_into_the_table() {
    let mut window = Window::new();
    window.shortcut(Key::T);
    for text in ["0,1", "->p", "q", "p,q", "*q", "-", "p", ""] {
        window.enter(text);
    }
    assert_eq!(window.sketch(), "→p *q | p 1 p | p 0,1 q | q 1 p");
    window.assert_shows("Q = {p, q}    Σ = {0, 1}    q₀ = p    F = {q}");
    window.choose("Row 2, column 1: *q");
    assert_eq!(names(window.diagram(), &window.active().selection.0), "q");
    window.press(Key::Escape);
    window.shortcut(Key::Z);
    window.assert_shows("Row 2, column 3: -");
}

#[test]
fn rows_can_be_typed_in_another_order_than_their_states_were_named() {
    let mut window = Window::new();
    window.shortcut(Key::T);
    for text in ["a,b", "->q0", "q2", "q0", "q1", "q0", "q1", "*q2", "q2", "{q1"] {
        window.enter(text);
    }
    window.assert_shows("is not matched");
    window.enter("q1");
    window.send(Event::Text("not wanted".into()));
    window.press(Key::Escape);
    assert_eq!(window.sketch(), "→q0 *q2 q1 | q0 b q0 | q0 a q2 | q2 a q2 | q2 b q1 | q1 a q0 | q1 b q1");
}

#[test]
fn arranging_is_one_step_of_undo() {
    let mut window = Window::with_example("Eight states");
    let before = window.diagram().clone();
    window.command("Arrange in a circle");
    window.wait(1.0);
    assert_ne!(*window.diagram(), before);
    window.shortcut(Key::Z);
    assert_eq!(*window.diagram(), before);
}

#[test]
fn an_idle_window_asks_for_no_frames() {
    let mut window = Window::with_example("Eight states");
    window.shortcut(Key::M);
    window.wait(10.0);
    window.harness.run();
    assert_eq!(
        window.harness.output().viewport_output[&egui::ViewportId::ROOT].repaint_delay,
        std::time::Duration::MAX
    );
}

#[test]
fn an_open_menu_takes_the_keyboard_from_the_canvas() {
    let mut window = Window::with_two_states();
    window.click(window.state("q1"), Modifiers::NONE);
    window.click(window.harness.get_by_label("Explain").rect().center(), Modifiers::NONE);
    window.press(Key::Delete);
    assert!(window.shows("Table filling"));
    window.press(Key::Escape);
    assert!(!window.shows("Table filling"));
    window.press(Key::F);
    assert_eq!(window.sketch(), "→q0 *q1 | q0 a q1", "q1 was neither deleted nor deselected");
}

#[test]
fn names_are_drawn_anew_when_a_font_is_added_and_not_before() {
    let mut window = Window::with_example("Eight states");
    let name = |window: &mut Window| {
        window.settle();
        window.painted().into_iter().find(|(text, _)| text.galley.text() == "H").unwrap().0.galley
    };
    let before = name(&mut window);
    assert!(std::sync::Arc::ptr_eq(&before, &name(&mut window)));
    let font = egui::FontData::from_static(crate::diagram::geometry::font_bytes());
    window.harness.ctx.add_font(egui::epaint::text::FontInsert::new("another", font, Vec::new()));
    assert!(!std::sync::Arc::ptr_eq(&before, &name(&mut window)), "the old text points into an atlas that is gone");
}

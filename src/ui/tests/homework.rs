//! Sheets of exercises by keys and clicks.

use super::*;
use crate::homework::zip_of;

#[test]
fn a_built_in_exercise_is_drawn_checked_and_mended() {
    let mut window = Window::new();
    window.choose("Or solve the built-in exercises");
    window.double_click(pos2(300.0, 250.0));
    window.draw_arrow("q0", pos2(550.0, 250.0), "a");
    window.double_click(window.state("q1"));
    assert!(!window.shows("Minimal DFA"));
    window.shortcut(Key::Enter);
    window.assert_shows("It wrongly rejects");
    assert_eq!(window.tabs().traced_word(), Some("aa"));
    window.drag(window.rim("q1"), window.state("q1") + vec2(0.0, 12.0));
    window.enter("a,b");
    window.assert_shows("Before your last change");
    window.choose("Check");
    window.assert_shows("Exercise dfa-1, right");
}

#[test]
fn a_click_reaches_the_points_of_a_wrong_answer() {
    let folder = tempfile::tempdir().unwrap();
    let [sheet, zip] = ["sheet.toml", "class.zip"].map(|name| folder.path().join(name));
    std::fs::write(&sheet, include_str!("../../../tests/fixtures/sheet-v1.toml")).unwrap();
    std::fs::write(&zip, zip_of(&[("Eva_1_assignsubmission_file/q1a.csv".into(), "δ;0\n→*p;p".into())]).unwrap())
        .unwrap();
    let mut window = Window::new();
    for path in [sheet, zip] {
        window.command("Open…");
        window.enter(path.to_str().unwrap());
    }
    window.choose("Eva");
    window.assert_shows("Eva, q1a: wrong");
    let field = window.harness.get_all_by_label("Points").last().unwrap().rect();
    window.click(field.right_center() - vec2(6.0, 0.0), Modifiers::NONE);
    window.enter(".5");
    window.assert_shows("The teacher changed the points from 0 to 0.5.");
}

#[test]
fn a_sheet_is_typed_into_its_form_and_tried_as_a_student() {
    let mut window = Window::new();
    window.command("New exercise sheet");
    window.type_into("Reference", "re:(a+b)*ab");
    window.type_into("Must accept", "ab, ba");
    window.assert_shows("the reference rejects ba");
    window.type_into("Reference", "+ba");
    window.assert_shows("1 exercise, 1 point.");
    window.choose("Try it as a student");
    window.choose("Type an expression");
    window.enter("(a+b)*ab");
    window.assert_shows("It wrongly rejects");
    window.enter("+ba");
    window.assert_shows("✓ Correct.");
}

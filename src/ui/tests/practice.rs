//! Practice by keys and by clicks.

use super::*;
use crate::explain::{Topic, Wants};
use crate::practice::{Kind, Level, Origin, Seed, Session};
use crate::ui::canvas::Camera;

impl Window {
    fn session(&self) -> &Session {
        &self.tabs().front().practice().unwrap().session
    }

    /// Clicks a state of a figure that has been fitted to its pane.
    fn click_in_figure(&mut self, index: usize, name: &str) {
        let practice = self.tabs().front().practice().unwrap();
        let (figure, scene) = (&practice.session.figures[index], &practice.drawn()[index].scene);
        let mut camera = Camera {
            rect: self.harness.get_by_label(&format!("Figure: {}", figure.title)).rect(),
            ..Camera::default()
        };
        camera.fit(scene.bounds());
        let place = figure.diagram.place(figure.diagram.key_named(name).unwrap()).unwrap();
        self.click(camera.screen_from_world(place), Modifiers::NONE);
    }
}

#[test]
fn a_construction_is_done_by_keys_alone() {
    let mut window = Window::with_example("Third symbol");
    window.command("Subset construction");
    window.press(Key::T);
    window.enter("q0");
    window.enter("q0");
    window.assert_shows("✗ q₁ is missing: q₀ reaches it on a.");
    window.enter(",q1");
    window.press(Key::ArrowDown);
    window.assert_shows("Where does B = {q₀,q₁} go on b?");
    window.press(Key::F8);
    window.assert_shows("Hint: Follow the lit arrows");
    window.press(Key::F9);
    window.shortcut(Key::Z);
    assert_eq!(window.session().board.rows.len(), 2);
    window.press(Key::Escape);
    assert!(window.harness.get_by_label("Hint").is_focused());
    window.press_with(Modifiers::SHIFT, Key::F9);
    window.assert_shows("Finished with 1 mistake, 1 hint and");
    assert!(window.titles().last().unwrap().starts_with("determinized("));
}

#[test]
fn sets_and_pairs_are_given_by_clicks() {
    let mut window = Window::with_example("Contains 01");
    window.command("this automaton table filling");
    for name in ["q2", "q1"] {
        window.click_in_figure(0, name);
    }
    window.assert_shows("Can q₁ and q₂ be marked?");
    window.choose("Mark");
    window.choose("Done: no more marks");
    window.assert_shows("can still be marked");
    window.choose("Do this step");
    window.choose("Do this step");
    for name in ["q1", "q0", "q1"] {
        window.click_in_figure(0, name);
    }
    window.choose("Check");
    window.assert_shows("q₀ is new");
    window.press(Key::Enter);
    window.click_in_figure(1, "q₀");
    window.press(Key::Enter);
    assert_eq!(window.session().figures[1].diagram.arrows.len(), 1);
}

#[test]
fn a_typed_seed_gives_its_problem() {
    let mut window = Window::new();
    window.command("fresh product");
    window.harness.get_by_role_and_label(egui::accesskit::Role::TextInput, "Seed").focus();
    window.settle();
    window.shortcut(Key::A);
    window.enter("77");
    assert_eq!(window.session().problem.origin, Origin::Fresh(Level::Easy, Seed(77)));
    window.enter("p0 r0");
    window.assert_shows("is new");
}

#[test]
fn practice_opens_from_every_lesson() {
    let mut window = Window::with_example("Contains 01");
    window.command("No 11, checked");
    for topic in Topic::ALL {
        window.command(topic.title);
        match topic.wants {
            Wants::Nothing => {}
            Wants::Word => window.enter("011"),
            Wants::SecondAutomaton | Wants::OptionalWord | Wants::OptionalOrder => window.press(Key::Enter),
        }
        window.choose("Let me try");
        let kind = Kind::for_topic(topic.name).unwrap_or_else(|| {
            window.choose(Kind::Subsets.title());
            Kind::Subsets
        });
        assert_eq!(window.session().problem.kind, kind);
        window.shortcut(Key::W);
        window.press(Key::Escape);
    }
}

#[test]
fn no_exercise_is_clipped_in_the_smallest_window() {
    let mut window = Window::of_size(super::room::SMALLEST);
    for kind in Kind::EXERCISES.into_iter().chain(Kind::GAMES) {
        window.command(&format!("{} {}", if kind.is_game() { "" } else { "fresh" }, kind.title()));
        let origin = if kind.is_game() {
            Origin::Classic(crate::practice::Classic::EqualChanges, Seed(1))
        } else {
            Origin::Fresh(Level::Easy, Seed(1))
        };
        let switch = crate::workspace::Command::Practice(
            window.tabs().front().id,
            crate::workspace::tabs::practice::PracticeCommand::Switch(origin),
        );
        window.harness.state_mut().as_mut().unwrap().workspace.apply(switch);
        for key in [Key::F8, Key::F9, Key::F8] {
            window.settle();
            window.press(key);
            window.assert_nothing_is_clipped();
        }
        window.shortcut(Key::W);
    }
}

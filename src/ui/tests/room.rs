//! How the room in the window is used, on a small laptop and at the smallest size.

use egui::{Rect, Vec2};

use super::*;
use crate::explain::{Topic, Wants};

const LAPTOP: Vec2 = vec2(1366.0, 768.0);
pub(super) const SMALLEST: Vec2 = vec2(800.0, 560.0);

impl Window {
    fn determinizing(size: Vec2) -> Self {
        let mut window = Self::of_size(size);
        window.command("Ends in abb");
        window.shortcut(Key::D);
        window
    }

    fn canvases(&self) -> [Rect; 2] {
        self.tabs().pair().unwrap().map(|id| self.canvas_of(id).view.camera.rect)
    }

    /// Lists and the row of tabs scroll, so only the left and right edges count, below that row.
    #[track_caller]
    pub(super) fn assert_nothing_is_clipped(&self) {
        for (text, clip) in self.painted() {
            let (rect, clip) =
                (text.visual_bounding_rect(), clip.intersect(self.harness.ctx.content_rect()).expand(1.0));
            let is_whole = !text.galley.elided && clip.left() <= rect.left() && rect.right() <= clip.right();
            assert!(
                is_whole || (50.0..85.0).contains(&rect.center().y),
                "{:?} at {rect} in {clip}",
                text.galley.text()
            );
        }
    }
}

#[test]
fn wide_automata_are_stacked_and_the_divider_can_be_dragged() {
    let mut window = Window::determinizing(LAPTOP);
    let [upper, lower] = window.canvases();
    assert!(upper.bottom() <= lower.top());
    window.drag(upper.center_bottom(), upper.center_bottom() + vec2(0.0, 80.0));
    assert!((window.canvases()[0].height() - upper.height() - 80.0).abs() < 2.0);

    window.command("Eight states");
    window.shortcut(Key::M);
    let [left, right] = window.canvases();
    assert!(left.right() <= right.left());
}

#[test]
fn pointing_at_a_state_or_its_legend_lights_its_subset() {
    let mut window = Window::determinizing(LAPTOP);
    let source = window.automata()[0].diagram().unwrap().clone();
    window.hover(window.harness.get_by_label("C = {1,2,4,5,6,7}").rect().center());
    assert_eq!(names(&source, &window.counterparts(Side::First)), "1 2 4 5 6 7");
    window.hover(window.state("A"));
    assert_eq!(names(&source, &window.counterparts(Side::First)), "0 1 2 4 7");
    window.choose("Short names");
    assert!(!window.shows("C = {"));
}

#[test]
fn the_panels_give_way_in_a_small_window_until_they_are_asked_for() {
    let mut window = Window::of_size(SMALLEST);
    window.command("Ends in abb");
    window.shortcut(Key::T);
    window.shortcut(Key::D);
    assert!(!window.shows("TEST WORDS") && !window.shows("M = (Q"));
    window.assert_nothing_is_clipped();
    window.shortcut(Key::B);
    window.assert_shows("TEST WORDS");
    window.assert_nothing_is_clipped();
    assert!(Window::determinizing(LAPTOP).shows("TEST WORDS"));
}

#[test]
fn the_text_of_fifteen_states_is_legible_on_a_laptop() {
    for expression in ["re:abcdefghijklmn", "re:(a+b)*abbabba", "re:(ab+c)*(a*+b)"] {
        let mut window = Window::of_size(LAPTOP);
        window.send(Event::Paste(expression.into()));
        window.shortcut(Key::D);
        let canvases = window.canvases();
        let on_canvas: Vec<_> = window.painted().into_iter().filter(|(_, clip)| canvases.contains(clip)).collect();
        assert!(on_canvas.len() > 30);
        for (text, _) in on_canvas {
            // A badge only repeats what the tint says.
            let is_badge = text.galley.job.sections[0].format.font_id.size < 11.0
                && text.galley.text().parse::<u8>().is_ok()
                && !window.comparison().marks[0].is_empty();
            assert!(
                is_badge || text.galley.job.sections[0].format.font_id.size >= 11.0,
                "{expression}: {}",
                text.galley.text()
            );
        }
    }
}

#[test]
fn no_lesson_is_clipped_in_the_smallest_window() {
    let mut window = Window::determinizing(SMALLEST);
    for topic in Topic::ALL.iter().filter(|topic| topic.name != "two-way") {
        window.command(topic.title);
        match topic.wants {
            Wants::Nothing => {}
            Wants::Word => window.enter("aabb"),
            Wants::SecondAutomaton | Wants::OptionalWord | Wants::OptionalOrder => window.press(Key::Enter),
        }
        for key in [Key::Home, Key::ArrowRight, Key::End] {
            window.press(key);
            window.assert_nothing_is_clipped();
        }
        window.press(Key::Escape);
    }
}

#[test]
fn elimination_gives_its_room_to_the_figure_with_the_expressions() {
    let mut window = Window::determinizing(SMALLEST);
    window.shortcut(Key::M);
    window.command("State elimination");
    window.press(Key::Enter);
    assert!(!window.shows("Figure: minimized"));
    assert!(window.harness.get_by_label("Figure: With expressions on the arrows").rect().width() > 0.9 * SMALLEST.x);
}

#[test]
fn a_note_stays_inside_its_box() {
    let mut window = Window::of_size(SMALLEST);
    window.command("Third symbol");
    window.assert_nothing_is_clipped();
    let (note, _) = window.painted().into_iter().find(|(text, _)| text.galley.text().starts_with("The n-th")).unwrap();
    let is_its_box = |shape: &egui::Shape| matches!(shape, egui::Shape::Rect(area) if area.rect.height() < 60.0 && area.rect.contains_rect(note.visual_bounding_rect()));
    assert!(window.harness.output().shapes.iter().any(|shape| is_its_box(&shape.shape)));
}

#[test]
fn a_resting_pointer_does_not_hide_what_a_step_lights() {
    let mut window = Window::determinizing(LAPTOP);
    window.command("Reachable states");
    let lit_legend = |window: &Window| {
        let is_lit = |text: &egui::epaint::TextShape| text.galley.job.sections[0].format.background.a() > 0;
        window
            .painted()
            .iter()
            .filter(|(text, _)| is_lit(text))
            .map(|(text, _)| &text.galley.text()[..1])
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect::<String>()
    };
    let cell = window.harness.get_by_label("Row 1, column 2: {A}").rect().center();
    window.hover(cell);
    window.press(Key::ArrowRight);
    assert_eq!(lit_legend(&window), "BC");
    window.hover(cell + vec2(2.0, 0.0));
    assert_eq!(lit_legend(&window), "A");
}

#[test]
fn a_larger_text_size_scales_the_window_and_keeps_its_stored_size() {
    let mut window = Window::new();
    window.command("Text size 125%");
    assert_eq!(window.harness.ctx.zoom_factor(), 1.25);
    let shown = window.workspace().window().size;
    assert_eq!(window.workspace().settings().window_size(), shown * 1.25);
}

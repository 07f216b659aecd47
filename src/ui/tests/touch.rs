//! Drawing with a finger, by the events that a browser sends.

use egui::{TouchDeviceId, TouchId, TouchPhase};

use super::*;

impl Window {
    /// Puts a finger down at the first place, and lifts it at the last.
    fn stroke(&mut self, places: &[Pos2]) {
        let touch = |phase, pos| Event::Touch { device_id: TouchDeviceId(0), id: TouchId(0), phase, pos, force: None };
        let button = |pos, pressed| Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        };
        let (first, last) = (places[0], places[places.len() - 1]);
        let moves = places[1..].iter().map(|&pos| vec![Event::PointerMoved(pos), touch(TouchPhase::Move, pos)]);
        let down = vec![button(first, true), touch(TouchPhase::Start, first)];
        let up = vec![button(last, false), Event::PointerGone, touch(TouchPhase::End, last)];
        for events in [down].into_iter().chain(moves).chain([up]) {
            self.harness.input_mut().events.extend(events);
            self.harness.step();
        }
        self.settle();
    }
}

#[test]
fn a_finger_draws_without_aiming_exactly_and_pans_the_canvas() {
    let mut window = Window::new();
    window.stroke(&[pos2(150.0, 150.0)]);
    window.stroke(&[pos2(162.0, 158.0)]);
    let beside_rim = window.state("q0") + vec2(37.0, 0.0);
    window.stroke(&[beside_rim, pos2(300.0, 160.0), pos2(400.0, 160.0)]);
    window.enter("a");
    assert_eq!(window.sketch(), "→q0 q1 | q0 a q1");
    let before = window.state("q0");
    window.stroke(&[pos2(300.0, 400.0), pos2(300.0, 450.0), pos2(300.0, 500.0)]);
    assert_eq!(window.state("q0"), before + vec2(0.0, 100.0));
}

//! The whole window, driven by the mouse and keys with no display.

mod algorithms;
mod drawing;
mod files;
mod gestures;
mod homework;
mod practice;
mod room;
mod touch;
mod wording;

use std::collections::BTreeSet;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use egui::{Event, Key, Modifiers, PointerButton, Pos2, pos2, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};

use super::App;
use super::canvas::Canvas;
use crate::algorithms::Side;
use crate::diagram::{Diagram, Ends, Item};
use crate::operations::comparison::Comparison;
use crate::platform::stepped::Stepped;
use crate::platform::{Disk, Platform};
use crate::samples;
use crate::workspace::tabs::Tabs;
use crate::workspace::tabs::automaton::Automaton;
use crate::workspace::{TabId, Workspace};

struct Window {
    harness: Harness<'static, Option<App>>,
    executor: Rc<Stepped>,
}

impl Window {
    fn new() -> Self {
        Self::of_size(vec2(1280.0, 800.0))
    }

    fn of_size(size: egui::Vec2) -> Self {
        let executor = Rc::<Stepped>::default();
        let shared = executor.clone();
        let show = move |ui: &mut egui::Ui, app: &mut Option<App>| {
            let app = app.get_or_insert_with(|| {
                let (executor, storage) = (shared.clone(), Arc::new(Disk::SurvivesCrash));
                App::new(
                    ui.ctx(),
                    Workspace::new(Platform { executor, storage, home: None, file_dialog: None, page_address: None }),
                )
            });
            app.logic(ui.ctx(), Duration::from_secs_f64(ui.input(|input| input.time)));
            app.show(ui);
        };
        let mut window = Self {
            harness: Harness::builder().with_size(size).with_step_dt(1.0 / 60.0).build_ui_state(show, None),
            executor,
        };
        window.settle();
        window
    }

    fn with_example(title: &str) -> Self {
        let mut window = Self::new();
        window.command(title);
        window
    }

    fn app(&self) -> &App {
        self.harness.state().as_ref().unwrap()
    }

    fn workspace(&self) -> &Workspace {
        &self.app().workspace
    }

    fn tabs(&self) -> &Tabs {
        self.workspace().tabs()
    }

    fn active(&self) -> &Automaton {
        self.tabs().active_automaton()
    }

    fn automata(&self) -> Vec<&Automaton> {
        self.tabs().automata().map(|(_, automaton)| automaton).collect()
    }

    fn canvas_of(&self, id: TabId) -> &Canvas {
        &self.app().pages.automata.panes[&id].canvas
    }

    fn canvas(&self) -> &Canvas {
        self.canvas_of(self.tabs().active())
    }

    fn counterparts(&self, side: Side) -> BTreeSet<Item> {
        self.app().pages.automata.counterparts(self.workspace(), side)
    }

    fn comparison(&self) -> &Comparison {
        self.workspace().comparing().comparison(self.tabs()).unwrap()
    }

    fn diagram(&self) -> &Diagram {
        self.active().diagram().unwrap()
    }

    /// Runs frames until no work is left in the background.
    fn settle(&mut self) {
        let mut quiet_frames = 0;
        while quiet_frames < 3 {
            self.harness.step();
            quiet_frames = if self.executor.run_lanes(|_| true) { 0 } else { quiet_frames + 1 };
        }
    }

    fn wait(&mut self, seconds: f32) {
        let now = self.harness.ctx.input(|input| input.time);
        self.harness.input_mut().time = Some(now + f64::from(seconds));
        self.settle();
    }

    fn button(&mut self, pos: Pos2, button: PointerButton, pressed: bool, modifiers: Modifiers) {
        self.harness.event_modifiers(Event::PointerButton { pos, button, pressed, modifiers }, modifiers);
    }

    fn hover(&mut self, pos: Pos2) {
        self.harness.hover_at(pos);
        self.settle();
    }

    fn clicks(&mut self, pos: Pos2, button: PointerButton, modifiers: Modifiers, count: usize) {
        self.harness.hover_at(pos);
        for pressed in [true, false].repeat(count) {
            self.button(pos, button, pressed, modifiers);
        }
        self.settle();
    }

    fn click(&mut self, pos: Pos2, modifiers: Modifiers) {
        self.wait(1.0);
        self.clicks(pos, PointerButton::Primary, modifiers, 1);
    }

    fn double_click(&mut self, pos: Pos2) {
        self.clicks(pos, PointerButton::Primary, Modifiers::NONE, 2);
    }

    /// Presses at `from` and moves to `to`, without letting go.
    fn hold_and_move(&mut self, from: Pos2, to: Pos2, button: PointerButton, modifiers: Modifiers) {
        self.harness.hover_at(from);
        self.button(from, button, true, modifiers);
        for pos in [from + vec2(15.0, -15.0), from.lerp(to, 0.5), to] {
            self.harness.event_modifiers(Event::PointerMoved(pos), modifiers);
        }
        self.harness.step();
    }

    fn drag_with(&mut self, from: Pos2, to: Pos2, button: PointerButton, modifiers: Modifiers) {
        self.hold_and_move(from, to, button, modifiers);
        self.button(to, button, false, modifiers);
        self.settle();
    }

    fn drag(&mut self, from: Pos2, to: Pos2) {
        self.drag_with(from, to, PointerButton::Primary, Modifiers::NONE);
    }

    fn press_with(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    fn press(&mut self, key: Key) {
        self.press_with(Modifiers::NONE, key);
    }

    fn shortcut(&mut self, key: Key) {
        self.press_with(Modifiers::COMMAND, key);
    }

    fn send(&mut self, event: Event) {
        self.harness.event(event);
        self.settle();
    }

    /// Types the text, then Enter.
    fn enter(&mut self, text: &str) {
        self.harness.event(Event::Text(text.to_owned()));
        self.press(Key::Enter);
    }

    /// Runs a command from the palette.
    fn command(&mut self, title: &str) {
        self.shortcut(Key::K);
        self.enter(title);
    }

    /// Clicks the control of this name, as a screen reader would.
    fn choose(&mut self, name: &str) {
        self.harness.get_all_by_label(name).last().unwrap().click_accesskit();
        self.settle();
    }

    fn type_into(&mut self, field: &str, text: &str) {
        self.harness.get_all_by_label(field).last().unwrap().focus();
        self.settle();
        self.enter(text);
    }

    fn texts(&self) -> Vec<String> {
        let text = |node: egui_kittest::Node| [node.accesskit_node().label(), node.accesskit_node().value()];
        self.harness.root().children_recursive().flat_map(text).flatten().collect()
    }

    /// Every text that the last frame painted, with the part of the screen that it may use.
    fn painted(&self) -> Vec<(egui::epaint::TextShape, egui::Rect)> {
        let mut pending: Vec<_> =
            self.harness.output().shapes.iter().map(|shape| (&shape.shape, shape.clip_rect)).collect();
        let mut texts = Vec::new();
        while let Some((shape, clip)) = pending.pop() {
            match shape {
                egui::Shape::Vec(shapes) => pending.extend(shapes.iter().map(|shape| (shape, clip))),
                egui::Shape::Text(text) if !text.galley.text().trim().is_empty() => texts.push((text.clone(), clip)),
                _ => {}
            }
        }
        texts
    }

    fn paints(&self, text: &str) -> bool {
        self.painted().iter().any(|(shape, _)| shape.galley.text() == text)
    }

    /// Types as a keyboard does, with a key and a text for each letter, and this many seconds between them.
    fn type_letters(&mut self, text: &str, pace: f32) {
        for letter in text.chars().map(String::from) {
            let key = Key::from_name(&letter).map(|key| Event::Key {
                key,
                physical_key: None,
                pressed: true,
                repeat: false,
                modifiers: Modifiers::NONE,
            });
            self.harness.input_mut().events.extend(key.into_iter().chain([Event::Text(letter)]));
            self.harness.step();
            self.wait(pace);
        }
    }

    fn shows(&self, text: &str) -> bool {
        self.texts().iter().any(|shown| shown.contains(text))
    }

    #[track_caller]
    fn assert_shows(&self, text: &str) {
        assert!(self.shows(text), "{text:?} is not among {:#?}", self.texts());
    }

    /// Where the state of this name is on the screen, in either pane.
    fn state(&self, name: &str) -> Pos2 {
        let mut places = self.tabs().shown().into_iter().filter_map(|id| {
            let diagram = self.tabs().automaton(id).unwrap().diagram()?;
            Some(self.canvas_of(id).view.camera.screen_from_world(diagram.place(diagram.key_named(name)?)?))
        });
        places.next().unwrap()
    }

    fn rim(&self, name: &str) -> Pos2 {
        self.state(name) + vec2(0.0, 22.0 * self.canvas().view.camera.zoom)
    }

    fn ends(&self, from: &str, to: &str) -> Ends {
        Ends::new(self.diagram().key_named(from).unwrap(), self.diagram().key_named(to).unwrap())
    }

    fn middle_of_arrow(&self, from: &str, to: &str) -> Pos2 {
        let canvas = self.canvas();
        canvas.view.camera.screen_from_world(
            self.active().drawing().unwrap().stage().scene.arrows[&self.ends(from, to)].outline.at(0.5).0,
        )
    }

    fn draw_arrow(&mut self, from: &str, to: Pos2, label: &str) {
        self.drag(self.rim(from), to);
        self.enter(label);
    }

    /// With `q0 –a→ q1` drawn.
    fn with_two_states() -> Self {
        let mut window = Self::new();
        window.double_click(pos2(150.0, 150.0));
        window.draw_arrow("q0", pos2(400.0, 150.0), "a");
        window
    }

    /// The active diagram as `→q0 *q1 | q0 a q1`.
    fn sketch(&self) -> String {
        samples::sketch(self.diagram())
    }

    fn titles(&self) -> Vec<&str> {
        self.tabs().iter().map(|tab| tab.title.as_str()).collect()
    }
}

/// The names of the states among some items.
fn names<'a>(diagram: &Diagram, items: impl IntoIterator<Item = &'a Item>) -> String {
    let name = |item: &Item| if let Item::State(key) = item { Some(diagram.name(*key)) } else { None };
    items.into_iter().filter_map(name).collect::<Vec<_>>().join(" ")
}

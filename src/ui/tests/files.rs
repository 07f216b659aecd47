//! Opening, saving, closing, exporting and grading.

use std::fs;
use std::time::Instant;

use egui::ViewportCommand;

use super::*;

const JFLAP: &str = include_str!("../../../tests/fixtures/commas.jff");

impl Window {
    pub(super) fn open(&mut self, path: &Path) {
        self.shortcut(Key::O);
        self.enter(path.to_str().unwrap());
    }

    pub(super) fn saved_as(path: &Path) -> Self {
        let mut window = Self::with_two_states();
        window.shortcut(Key::S);
        window.enter(path.to_str().unwrap());
        window
    }

    pub(super) fn ask_to_quit(&mut self) {
        self.harness
            .input_mut()
            .viewports
            .entry(egui::ViewportId::ROOT)
            .or_default()
            .events
            .push(egui::ViewportEvent::Close);
        self.settle();
    }
}

#[test]
fn a_saved_diagram_opens_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::saved_as(&folder.path().join("мой автомат"));
    window.drag(window.middle_of_arrow("q0", "q1"), pos2(250.0, 230.0));
    window.press(Key::T);
    window.enter("poznámka");
    window.type_into("Add test word", "a");
    window.assert_shows("Tab мой автомат, changed");
    window.shortcut(Key::S);
    assert!(!window.active().is_changed());

    let mut later = Window::new();
    later.open(&folder.path().join("мой автомат.json"));
    assert_eq!(later.diagram(), window.diagram());
    later.shortcut(Key::W);
    later.command("мой автомат.json");
    assert_eq!(later.titles(), ["мой автомат"], "it is among the recent files");
}

#[test]
fn a_dropped_file_opens() {
    #[derive(Debug)]
    struct Dropped(std::path::PathBuf);
    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &Path {
            &self.0
        }

        fn bytes(&self) -> Result<Vec<u8>, String> {
            fs::read(&self.0).map_err(|error| error.to_string())
        }
    }
    let mut window = Window::new();
    window
        .harness
        .input_mut()
        .dropped_files
        .push(std::sync::Arc::new(Dropped(concat!(env!("CARGO_MANIFEST_DIR"), "/saved/kleene.json").into())));
    window.settle();
    assert_eq!(window.sketch(), "→0 *1 | 0 a 1 | 1 b 1");
}

#[test]
fn a_broken_file_is_named_with_its_place_and_touches_no_tab() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("broken.jff"), JFLAP.replace("<to>7</to>", "<to>8</to>")).unwrap();
    let mut window = Window::with_two_states();
    window.open(&folder.path().join("broken.jff"));
    window.assert_shows("broken.jff: line 8: there is no state with the id “8”");
    assert_eq!((window.titles(), window.sketch().as_str()), (vec!["untitled"], "→q0 q1 | q0 a q1"));
}

#[test]
fn an_import_offers_its_other_readings_and_is_never_saved_over_silently() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("homework.jff");
    fs::write(&path, JFLAP).unwrap();
    let mut window = Window::new();
    window.open(&path);
    window.assert_shows("“0,1”");
    window.choose("Read each label as one symbol");
    assert_eq!(
        (window.titles().len(), window.sketch().as_str()),
        (1, "→q0 *konec | q0 0,1 konec | konec ab q0 | konec ε konec")
    );
    window.shortcut(Key::S);
    window.assert_shows("homework.json");
    window.enter(path.to_str().unwrap());
    window.choose("Replace");
    window.assert_shows("do not stay single symbols");
    window.choose("Cancel");
    assert_eq!(fs::read_to_string(path).unwrap(), JFLAP);
}

#[test]
fn a_file_changed_by_something_else_is_not_overwritten_without_asking() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.json");
    let mut window = Window::saved_as(&path);
    fs::write(&path, "someone else's work").unwrap();
    window.double_click(window.state("q1"));
    window.shortcut(Key::S);
    window.assert_shows("was changed by something else");
    assert_eq!(fs::read_to_string(&path).unwrap(), "someone else's work");
    window.choose("Overwrite");
    assert!(fs::read_to_string(&path).unwrap().contains("\"final\": true"));
}

#[test]
fn a_failed_save_leaves_the_file_whole_and_the_tab_open_and_changed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.json");
    let mut window = Window::saved_as(&path);
    let (before, mut permissions) = (fs::read(&path).unwrap(), fs::metadata(&path).unwrap().permissions());
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    window.double_click(window.state("q1"));
    window.shortcut(Key::W);
    window.choose("Save");
    window.assert_shows("could not be written: the file is read-only");
    assert!(window.active().is_changed());
    assert_eq!(fs::read(&path).unwrap(), before);
}

#[test]
fn closing_a_changed_tab_or_the_window_asks_first() {
    let mut window = Window::with_two_states();
    window.ask_to_quit();
    window.choose("Cancel");
    assert!(!window.workspace().has_quit());
    window.shortcut(Key::W);
    window.assert_shows("“untitled” has changes that are not saved.");
    window.choose("Don't save");
    assert_eq!(window.sketch(), "");
}

#[test]
fn a_table_pasted_from_a_spreadsheet_opens_a_tab() {
    let mut window = Window::with_two_states();
    window.send(Event::Paste("\ta\tb\r\n→p\tq\tp,q\r\n*q\t\tp\r\n".into()));
    assert_eq!(
        (window.titles(), window.sketch().as_str()),
        (vec!["untitled", "pasted"], "→p *q | p b p | p a,b q | q b p")
    );
}

#[test]
fn a_comparison_exports_as_one_picture_with_its_tints() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_example("Eight states");
    window.shortcut(Key::M);
    window.command("comparison svg");
    window.enter(folder.path().join("both").to_str().unwrap());
    let svg = fs::read_to_string(folder.path().join("both.svg")).unwrap();
    assert_eq!(svg.matches("class=\"state\"").count(), 13);
    assert_eq!(svg.matches("fill=\"#aad9f4\"").count(), 6, "A, E and {{A,E}}, each with its badge");
    assert!(svg.contains("8 → 5 states, same language"));
}

#[test]
fn a_graded_row_opens_beside_the_reference() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("ana.txt", "re:ab*"), ("bob.txt", "re:abb*"), ("cyril.jff", "<structure>")] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let mut window = Window::with_example("From a DFA to its expression");
    window.command("Grade a folder");
    window.enter(folder.path().to_str().unwrap());
    window.assert_shows("3 files: 1 correct, 1 wrong, 1 unreadable");
    window.choose("Row 2, column 1: bob.txt");
    window.assert_shows("different languages: only kleene accepts");
    assert_eq!(window.tabs().traced_word(), Some("a"));
}

#[test]
fn closing_a_minimized_window_asks_first_and_brings_it_back() {
    let mut window = Window::with_two_states();
    let mut desktop = super::super::desktop::Desktop {
        app: window.harness.state_mut().take().unwrap(),
        started: Instant::now(),
        wants_maximizing: false,
    };
    let mut input = egui::RawInput::default();
    let viewport = input.viewports.entry(egui::ViewportId::ROOT).or_default();
    viewport.minimized = Some(true);
    viewport.events.push(egui::ViewportEvent::Close);
    // This is all that eframe calls while the window is hidden.
    let logic = |ctx: &egui::Context| eframe::App::logic(&mut desktop, ctx, &mut eframe::Frame::_new_kittest());
    let output = window.harness.ctx.run_logic(&input, logic);
    let commands = output.viewport_commands.into_values().flatten().collect::<Vec<_>>();
    assert!(commands.contains(&ViewportCommand::CancelClose) && commands.contains(&ViewportCommand::Minimized(false)));
    *window.harness.state_mut() = Some(desktop.app);
    window.settle();
    window.assert_shows("Save the changes?");
}

#[test]
fn typing_goes_on_in_a_dialog_after_quitting_has_been_cancelled() {
    let mut window = Window::with_two_states();
    window.shortcut(Key::E);
    window.send(Event::Text("(0+1)*0".into()));
    window.ask_to_quit();
    window.choose("Cancel");
    window.enter("1");
    assert_eq!(window.titles(), ["untitled", "(0+1)*01"]);
}

//! What is kept between runs.

use std::fs;
use std::path::PathBuf;

use super::*;
use crate::workspace::settings::{Settings, Theme};

fn sessions(home: &Path) -> Vec<PathBuf> {
    fs::read_dir(home.join("tabs")).unwrap().map(|entry| entry.unwrap().path()).collect()
}

impl Window {
    /// Ends as `kill -9` would a second later: nothing is written beyond what frames had sent.
    fn die(mut self) {
        self.wait(1.0);
    }

    fn quit(mut self) {
        self.app_mut().workspace.shut_down();
    }
}

/// A home as the first released version left it.
fn frozen_home() -> tempfile::TempDir {
    let (home, frozen) =
        (tempfile::tempdir().unwrap(), Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/home-v1"));
    fs::create_dir_all(home.path().join("tabs/old")).unwrap();
    for name in ["settings.json", "tabs/old/index.json", "tabs/old/tab-1.json", "tabs/old/tab-2.json"] {
        fs::copy(frozen.join(name), home.path().join(name)).unwrap();
    }
    home
}

#[test]
fn unsaved_tabs_come_back_after_each_of_two_kills() {
    let home = tempfile::tempdir().unwrap();
    let mut window = Window::with_home(Some(home.path()));
    window.double_click(pos2(150.0, 150.0));
    window.draw_arrow("q0", pos2(400.0, 150.0), "a");
    let drawn = window.diagram().clone();
    for _ in 0..2 {
        window.die();
        window = Window::with_home(Some(home.path()));
        assert_eq!((window.titles(), window.diagram()), (vec!["untitled"], &drawn));
        assert!(window.active().is_changed());
    }
    window.quit();
    assert_eq!(sessions(home.path()).len(), 1, "the folders that were taken over are gone");
}

#[test]
fn two_running_copies_leave_each_other_alone() {
    let home = tempfile::tempdir().unwrap();
    let mut first = Window::with_home(Some(home.path()));
    first.command("Contains 01");
    first.wait(1.0);
    let mut second = Window::with_home(Some(home.path()));
    assert_eq!(second.titles(), ["untitled"]);
    second.command("Even zeros");
    second.quit();
    first.die();
    let third = Window::with_home(Some(home.path()));
    let mut titles = third.titles();
    titles.sort_unstable();
    assert_eq!(titles, ["contains-01", "even-even"]);
}

#[test]
fn changes_that_were_given_up_stay_gone() {
    let home = tempfile::tempdir().unwrap();
    let mut window = Window::with_home(Some(home.path()));
    window.command("Dark theme");
    window.double_click(pos2(150.0, 150.0));
    window.wait(1.0);
    window.ask_to_quit();
    window.choose("Don't save");
    window.quit();
    let later = Window::with_home(Some(home.path()));
    assert_eq!((later.sketch().as_str(), later.workspace().settings().theme), ("", Theme::Dark));
}

#[test]
fn a_home_of_version_1_opens_whole() {
    let home = frozen_home();
    let window = Window::with_home(Some(home.path()));
    let settings = window.workspace().settings();
    assert_eq!((settings.theme, settings.max_states, settings.png_scale), (Theme::Dark, 123_456, 3.0));
    assert_eq!((settings.shows_table, &settings.recent[..]), (true, &[PathBuf::from("gone/úkol.jff")][..]));
    assert_eq!(Settings::load(&Disk::SurvivesCrash, Some(frozen_home().path())).window_size(), vec2(1400.0, 900.0));
    assert_eq!((window.titles(), window.sketch().as_str()), (vec!["úkol", "untitled"], "→p *q | p a q"));
    assert_eq!(window.active().file.as_ref().unwrap().labels, crate::formats::LabelReading::Symbols);
    assert!(window.automata().iter().all(|tab| tab.is_changed()));
}

#[test]
fn a_large_copy_comes_back_after_the_others_and_nothing_comes_twice() {
    let home = frozen_home();
    let [old, twin] = ["old", "twin"].map(|name| home.path().join("tabs").join(name));
    fs::create_dir(&twin).unwrap();
    for name in ["index.json", "tab-1.json", "tab-2.json"] {
        fs::copy(old.join(name), twin.join(name)).unwrap();
    }
    let padded =
        fs::read_to_string(old.join("tab-1.json")).unwrap().replace("\"q\"", "\"large\"") + &" ".repeat(17 << 20);
    fs::write(old.join("tab-1.json"), padded).unwrap();
    let window = Window::with_home(Some(home.path()));
    assert_eq!(window.titles(), ["untitled", "úkol", "úkol"]);
    assert!(window.automata()[2].diagram().unwrap().key_named("large").is_some());
    window.quit();
    assert_eq!(sessions(home.path()).len(), 1);
}

#[test]
fn damaged_files_do_not_stop_the_start_and_are_kept() {
    let home = frozen_home();
    for name in ["settings.json", "tabs/old/index.json", "tabs/old/tab-2.json"] {
        fs::write(home.path().join(name), "{\"version\": \0").unwrap();
    }
    let window = Window::with_home(Some(home.path()));
    assert_eq!((window.titles(), window.sketch().as_str()), (vec!["recovered"], "→p *q | p a q"));
    window.assert_shows("is damaged");
    window.quit();
    assert!(home.path().join("damaged/old-tab-2.json").exists());
}

//! What is kept between runs.

use super::super::settings::Theme;
use super::*;
use crate::diagram::Lettering;
use crate::formats::LabelReading;

/// A copy of a home that a released version has left.
pub(super) fn frozen_home(name: &str) -> Rc<TempDir> {
    let (folder, frozen) =
        (tempfile::tempdir().unwrap(), Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(name));
    for entry in walkdir::WalkDir::new(&frozen) {
        let from = entry.unwrap().into_path();
        let to = folder.path().join("home").join(from.strip_prefix(&frozen).unwrap());
        if from.is_dir() {
            fs::create_dir_all(to).unwrap();
        } else {
            fs::copy(from, to).unwrap();
        }
    }
    Rc::new(folder)
}

impl Instance {
    fn state_counts(&self) -> Vec<usize> {
        let count =
            |automaton: &Automaton| automaton.document().machine(&Default::default()).unwrap().nfa.state_count();
        self.tabs().automata().map(|(_, automaton)| count(automaton)).collect()
    }
}

#[test]
fn unsaved_tabs_come_back_after_each_of_two_kills() {
    let mut instance = Instance::with_example("pairs");
    instance.add_state();
    let drawn = instance.diagram().clone();
    for _ in 0..2 {
        instance = instance.crash_and_restart();
        assert_eq!((instance.titles(), instance.diagram()), (vec!["pairs"], &drawn));
        assert!(instance.active().is_changed());
    }
    instance.wait(1);
    assert_eq!(instance.recovery_folders().len(), 1, "the folders that were taken over are gone");
}

#[test]
fn two_running_instances_leave_each_other_alone() {
    let mut first = Instance::with_example("contains-01");
    first.wait(1);
    let mut second = Instance::start_in(first.folder.clone());
    assert_eq!(second.titles(), ["untitled"]);
    second.open_example("even-even");
    second.shut_down();
    let third = first.crash_and_restart();
    let mut titles = third.titles();
    titles.sort_unstable();
    assert_eq!(titles, ["contains-01", "even-even"]);
}

#[test]
fn changes_that_were_given_up_stay_gone_and_settings_are_kept() {
    let mut instance = Instance::with_saved_file();
    instance.run(Command::Settings(SettingsCommand::Theme(Theme::Dark)));
    instance.add_state();
    instance.run(Command::File(FileCommand::New(Kind::OneWay)));
    instance.add_state();
    instance.wait(1);
    instance.run(Command::Quit);
    instance.choose("Don't save");
    instance.choose("Don't save");
    let later = Instance::start_in(instance.shut_down());
    assert_eq!((later.titles(), later.sketch().as_str()), (vec!["a"], "→q0"));
    assert_eq!(later.workspace.settings().theme, Theme::Dark);
}

#[test]
fn a_home_of_version_1_opens_whole() {
    let instance = Instance::start_in(frozen_home("home-v1"));
    let settings = instance.workspace.settings();
    assert_eq!((settings.theme, settings.max_states, settings.png_scale), (Theme::Dark, 123_456, 3.0));
    assert_eq!((settings.shows_table, &settings.recent[..]), (true, &[PathBuf::from("gone/úkol.jff")][..]));
    assert_eq!(settings.window_size(), emath::vec2(1400.0, 900.0));
    assert_eq!((instance.titles(), instance.sketch().as_str()), (vec!["úkol", "untitled"], "→p *q | p a q"));
    assert_eq!(instance.active().file.as_ref().unwrap().labels, LabelReading::Symbols);
    assert!(instance.tabs().iter().all(|tab| tab.is_changed()));
}

#[test]
fn a_home_of_version_2_opens_whole_with_its_links() {
    let mut instance = Instance::start_in(frozen_home("home-v2"));
    assert_eq!(instance.state_counts(), [2, 2, 8, 5]);
    assert_eq!(
        (instance.comparison().state_counts.map(|count| count.shown), instance.is_result_stale()),
        ([8, 5], false)
    );
    // These languages differ, so the links can come only from the index.
    instance.show("complement(even-number-of-a)");
    assert_eq!(instance.comparison().links.0.len(), 2);
    assert_eq!(instance.active().derivation.as_ref().unwrap().operation.name, "complement");
}

#[test]
fn a_source_whose_copy_is_newer_than_the_index_makes_its_result_stale() {
    let folder = frozen_home("home-v2");
    fs::write(folder.path().join("home/tabs/old/tab-10.json"), example("contains-01").json).unwrap();
    assert!(Instance::start_in(folder).is_result_stale());
}

#[test]
fn tabs_that_were_left_in_two_folders_come_back_once() {
    let folder = frozen_home("home-v1");
    let [old, twin] = ["old", "twin"].map(|name| folder.path().join("home/tabs").join(name));
    fs::create_dir(&twin).unwrap();
    for name in ["index.json", "tab-1.json", "tab-2.json"] {
        fs::copy(old.join(name), twin.join(name)).unwrap();
    }
    assert_eq!(Instance::start_in(folder).titles(), ["úkol", "untitled"]);
}

#[test]
fn a_large_automaton_holds_up_neither_the_copies_nor_the_return_of_other_tabs() {
    // Its copy is larger than the size from which restoring is postponed.
    const STATES: usize = 220_000;
    let mut instance = Instance::with_example("pairs");
    let small = instance.id();
    instance.apply(paste(chain(STATES)));
    instance.executor.run_lanes(|lane| lane == Lane::Parallel);
    instance.poll();
    instance.apply(Command::Tabs(TabsCommand::Compare { left: instance.id(), right: small }));
    instance.add_state();
    instance.workspace.poll(Duration::from_secs(1));
    instance.settle_lanes(|lane| lane == Lane::Recovery);
    let copy = instance.recovery_folders()[0].join(small.copy_name());
    assert_eq!(instance.sketch_of_file(copy.to_str().unwrap()), instance.sketch());
    assert!(instance.executor.waiting().contains(&Lane::LargeCopies));

    let mut later = Instance::launch_in(instance.shut_down());
    later.executor.run(0);
    later.poll();
    assert_eq!(later.state_counts(), [4]);
    later.wait(1);
    assert_eq!((later.state_counts(), later.id()), (vec![4, STATES], later.tabs().iter().next().unwrap().id));
    assert!(later.tabs().iter().all(|tab| tab.is_changed()));
    assert!(later.tabs().pair().is_some(), "the small tab is beside the large one again");
    assert_eq!(later.recovery_folders().len(), 1);
}

#[test]
fn damaged_files_do_not_stop_the_start_and_are_kept() {
    let folder = frozen_home("home-v1");
    for name in ["settings.json", "tabs/old/index.json", "tabs/old/tab-2.json"] {
        fs::write(folder.path().join("home").join(name), "{\"version\": \0").unwrap();
    }
    let instance = Instance::start_in(folder);
    assert_eq!((instance.titles(), instance.sketch().as_str()), (vec!["recovered"], "→p *q | p a q"));
    instance.assert_asks("is damaged");
    assert!(instance.shut_down().path().join("home/damaged/old-tab-2.json").exists());
}

#[test]
fn the_tabs_of_a_newer_version_are_left_for_it() {
    let folder = frozen_home("home-v1");
    fs::write(folder.path().join("home/tabs/old/index.json"), "{\"version\": 99}").unwrap();
    let instance = Instance::start_in(folder);
    assert!(instance.active().is_blank());
    assert!(instance.shut_down().path().join("home/tabs/old/tab-1.json").exists());
}

#[test]
fn a_large_copy_that_fails_is_reported_and_tried_again_and_the_old_one_stays_until_then() {
    for fault in [Fault::Panic, Fault::Error] {
        let mut first = Instance::new();
        first.run(paste(too_large_to_draw()));
        let mut instance = Instance::launch_in(first.shut_down());
        instance.disk.fail(move |path| is_named(path, "tab-").then_some(fault));
        instance.wait(1);
        assert_eq!(instance.recovery_folders().len(), 2, "the old copy is the only one");
        instance.assert_asks("Keeping a copy of the open tabs did not work");
        instance.run(Command::Dialog(DialogCommand::Close));
        instance.wait(60);
        instance.assert_no_dialog();

        instance.disk.repair();
        assert!(instance.workspace.next_poll().is_some(), "an idle window wakes up to try again");
        instance.wait(60);
        instance.wait(1);
        assert_eq!(instance.recovery_folders().len(), 1);
        assert_eq!(instance.crash_and_restart().state_counts(), [Diagram::MAX_DRAWN_STATES + 1]);
    }
}

#[test]
fn a_small_copy_that_fails_is_tried_again_without_another_edit() {
    let mut instance = Instance::new();
    instance.disk.fail(|_| Some(Fault::Error));
    instance.add_state();
    instance.wait(1);
    instance.assert_asks("the disk is full");
    instance.disk.repair();
    instance.wait(10);
    assert_eq!(instance.crash_and_restart().sketch(), "→q0");
}

#[test]
fn a_damaged_copy_that_cannot_be_set_aside_is_not_deleted() {
    let folder = frozen_home("home-v1");
    let copy = folder.path().join("home/tabs/old/tab-2.json");
    fs::write(&copy, "{\"states\": [").unwrap();
    let mut instance = Instance::launch_in(folder);
    instance.disk.fail(|path| path.parent().unwrap().ends_with("damaged").then_some(Fault::Error));
    instance.wait(1);
    assert!(copy.exists());
}

#[test]
fn two_equal_tabs_of_one_instance_both_come_back() {
    let mut instance = Instance::with_example("pairs");
    instance.open_example("pairs");
    assert_eq!(instance.crash_and_restart().titles(), ["pairs", "pairs"]);
}

#[test]
fn a_result_comes_back_linked_to_its_source() {
    let mut instance = Instance::with_example("eight-states");
    // This leaves a gap in the keys of the states, which a restart closes.
    instance.select("D");
    instance.edit(Edit::Delete);
    instance.operate("reverse");
    let links = |instance: &Instance| -> Vec<String> {
        let [left, right] =
            instance.tabs().pair().unwrap().map(|id| instance.tabs().automaton(id).unwrap().diagram().unwrap());
        instance
            .comparison()
            .links
            .0
            .iter()
            .map(|&[from, to]| format!("{} {}", left.name(from), right.name(to)))
            .collect()
    };
    let before = links(&instance);
    assert_eq!(before.len(), 7);
    for _ in 0..2 {
        instance = instance.crash_and_restart();
        assert_eq!((links(&instance), instance.is_result_stale()), (before.clone(), false));
    }
    instance.toggle_final_in_source("A");
    instance = instance.crash_and_restart();
    assert!(instance.is_result_stale());
    instance.run(Command::Operate(OperateCommand::Recompute(instance.tabs().last_shown_automaton())));
    assert_eq!((instance.titles().len(), instance.is_result_stale()), (2, false));
}

#[test]
fn a_result_is_stale_if_its_source_file_has_changed_between_runs() {
    let mut instance = Instance::with_example("eight-states");
    instance.save_as("a.json");
    instance.operate("minimize");
    let mut instance = Instance::start_in(instance.shut_down());
    assert!(instance.tabs().pair().is_some() && !instance.is_result_stale());
    fs::write(instance.path("a.json"), example("contains-01").json).unwrap();
    instance = Instance::start_in(instance.shut_down());
    assert!(instance.is_result_stale());
}

#[test]
fn an_arrow_that_has_no_label_yet_is_left_out_of_the_copy() {
    let mut instance = Instance::new();
    instance.edit(Edit::SwitchKind);
    instance.add_state();
    instance.edit(Edit::AddArrow { from: instance.key("q0"), to: ArrowTarget::NewState(pos2(130.0, 0.0)) });
    let later = instance.crash_and_restart();
    later.assert_no_dialog();
    assert_eq!(later.sketch(), "→q0");
}

#[test]
fn subscripts_and_a_maximized_window_are_remembered() {
    let folder = Instance::new().shut_down();
    fs::write(folder.path().join("home/settings.json"), include_str!("../../../tests/fixtures/settings-v1.json"))
        .unwrap();
    let mut instance = Instance::start_in(folder);
    assert_eq!(
        (instance.workspace.settings().lettering, instance.workspace.settings().is_maximized),
        (Lettering::AsTyped, true)
    );
    let window = WindowShape { size: emath::vec2(1366.0, 700.0), fills_screen: true };
    instance.apply(Command::Settings(SettingsCommand::WindowSize(window)));
    assert_eq!(
        instance.crash_and_restart().workspace.settings().window,
        [1000.0, 600.0],
        "the size to go back to is kept"
    );
}

//! Saving, exporting, closing and quitting.

use super::*;

#[test]
fn opening_a_file_again_shows_its_tab_or_reads_what_has_changed() {
    let mut instance = Instance::with_saved_file();
    instance.open("a.json");
    assert_eq!(instance.titles(), ["a"]);
    fs::write(instance.path("a.json"), example("eight-states").json).unwrap();
    instance.open("a.json");
    assert_eq!((instance.titles(), instance.diagram().states.len()), (vec!["a"], 8));
    instance.add_state();
    fs::write(instance.path("a.json"), example("contains-01").json).unwrap();
    instance.open("a.json");
    assert_eq!(instance.titles(), ["a", "a"], "the changed tab is kept");
}

#[test]
fn quitting_asks_about_each_changed_tab_and_cancelling_keeps_them_all() {
    let mut instance = Instance::with_saved_file();
    instance.add_state();
    instance.run(Command::File(FileCommand::New(Kind::OneWay)));
    instance.add_state();
    instance.run(Command::Quit);
    instance.assert_asks("“untitled” has changes");
    instance.choose("Don't save");
    instance.assert_asks("“a” has changes");
    instance.run(Command::Dialog(DialogCommand::Close));
    assert!(!instance.workspace.has_quit() && instance.tabs().iter().all(|tab| tab.is_changed()));

    instance.run(Command::Quit);
    instance.choose("Save");
    instance.settle();
    instance.choose("Don't save");
    assert!(instance.workspace.take_effects().contains(&Effect::CloseWindow));
    assert_eq!(instance.sketch_of_file("a.json"), "→q0 q1");
}

#[test]
fn an_export_that_loses_something_asks_before_it_replaces_a_file() {
    let mut instance = Instance::with_example("pairs");
    fs::write(instance.path("b.att"), "old").unwrap();
    instance.run(Command::File(FileCommand::Export(instance.id(), Format::Att)));
    instance.enter_path("b.att");
    instance.choose("Replace");
    instance.settle();
    instance.assert_asks("leaves out the state names");
    assert_eq!(fs::read_to_string(instance.path("b.att")).unwrap(), "old");
    instance.choose("Export anyway");
    instance.settle();
    assert!(instance.sketch_of_file("b.att").starts_with("→*0"));
}

#[test]
fn an_edit_made_while_a_closing_tab_is_saved_is_asked_about() {
    let mut instance = Instance::with_saved_file();
    instance.add_state();
    instance.close_front();
    instance.choose("Save");
    instance.add_state();
    instance.settle();
    assert_eq!((instance.sketch_of_file("a.json"), instance.sketch()), ("→q0 q1".into(), "→q0 q1 q2".into()));
    instance.choose("Save");
    instance.edit(Edit::Rename);
    instance.type_text("typed");
    instance.settle();
    instance.choose("Save");
    instance.settle();
    assert_eq!((instance.titles(), instance.sketch_of_file("a.json")), (vec!["untitled"], "→q0 q1 typed".into()));
}

#[test]
fn an_edit_made_after_its_tab_was_given_up_is_asked_about_again() {
    let mut instance = Instance::new();
    let first = instance.id();
    instance.add_state();
    instance.run(Command::File(FileCommand::New(Kind::OneWay)));
    instance.save_as("a.json");
    instance.add_state();
    instance.show("untitled");
    instance.run(Command::Quit);
    instance.choose("Don't save");
    instance.choose("Save");
    instance.apply(Command::Edit(first, Edit::AddState(pos2(0.0, 200.0))));
    instance.settle();
    instance.assert_asks("“untitled” has changes");
}

#[test]
fn a_save_that_starts_during_another_is_no_conflict_and_wins() {
    let mut instance = Instance::with_saved_file();
    for _ in 0..2 {
        instance.add_state();
        instance.start_saving();
    }
    instance.settle();
    instance.assert_no_dialog();
    assert_eq!((instance.sketch_of_file("a.json").as_str(), instance.active().is_changed()), ("→q0 q1 q2", false));
}

#[test]
fn a_save_that_starts_during_save_as_goes_to_the_new_file() {
    let mut instance = Instance::with_saved_file();
    instance.apply(Command::File(FileCommand::SaveAs(instance.id())));
    instance.enter_path("b.json");
    instance.add_state();
    instance.start_saving();
    instance.settle();
    assert_eq!([instance.sketch_of_file("a.json"), instance.sketch_of_file("b.json")], ["→q0", "→q0 q1"]);
}

#[test]
fn of_two_exports_to_one_file_the_later_wins() {
    let mut instance = Instance::new();
    for _ in 0..2 {
        instance.add_state();
        instance.apply(Command::File(FileCommand::Export(instance.id(), Format::Dot)));
        instance.enter_path("a.dot");
    }
    while let Some(newest) = instance.executor.waiting().len().checked_sub(1) {
        instance.executor.run(newest);
        instance.poll();
    }
    assert_eq!(instance.sketch_of_file("a.dot"), "→q0 q1");
}

#[test]
fn a_tab_that_is_being_saved_closes_once_that_is_done() {
    let mut instance = Instance::with_saved_file();
    instance.add_state();
    instance.start_saving();
    instance.close_front();
    instance.settle();
    instance.assert_no_dialog();
    assert_eq!((instance.titles(), instance.sketch_of_file("a.json").as_str()), (vec!["untitled"], "→q0 q1"));
}

#[test]
fn cancelling_a_save_stops_it_or_else_leaves_no_false_conflict() {
    for is_too_late in [false, true] {
        let mut instance = Instance::with_saved_file();
        instance.add_state();
        instance.start_saving();
        instance.executor.run_lanes(|_| is_too_late);
        let task = instance.workspace.tasks().shown().next().unwrap().id;
        instance.run(Command::CancelTask(task));
        assert_eq!(instance.sketch_of_file("a.json"), if is_too_late { "→q0 q1" } else { "→q0" });
        assert_eq!(instance.active().is_changed(), !is_too_late);
        instance.start_saving();
        instance.settle();
        instance.assert_no_dialog();
    }
}

impl Instance {
    fn start_exporting(name: &str) -> Self {
        let mut instance = Self::with_example("pairs");
        instance.apply(Command::File(FileCommand::Export(instance.id(), Format::Svg)));
        instance.enter_path(name);
        instance
    }
}

#[test]
fn quitting_waits_for_an_export() {
    let mut instance = Instance::start_exporting("a.svg");
    instance.apply(Command::Quit);
    assert!(!instance.workspace.has_quit());
    instance.settle();
    assert!(instance.workspace.has_quit() && instance.path("a.svg").exists());
}

#[test]
fn quitting_is_called_off_when_the_export_fails() {
    let mut instance = Instance::start_exporting("no such folder/a.svg");
    instance.run(Command::Quit);
    instance.assert_asks("No such file");
    instance.run(Command::Dialog(DialogCommand::Close));
    assert!(!instance.workspace.has_quit());
}

#[test]
fn an_exit_that_asks_nothing_still_finishes_an_export() {
    assert!(Instance::start_exporting("a.svg").shut_down().path().join("a.svg").exists());
}

#[test]
fn save_refuses_a_file_that_open_would_refuse() {
    let mut instance = Instance::with_saved_file();
    instance.disk.limit_files_to(1_000);
    for _ in 0..40 {
        instance.add_state();
    }
    instance.start_saving();
    instance.settle_lanes(|lane| lane == Lane::UserFiles);
    instance.assert_asks("could not open it again");
    assert_eq!((instance.sketch_of_file("a.json").as_str(), instance.active().is_changed()), ("→q0", true));
}

#[test]
fn an_export_that_open_would_refuse_says_so() {
    let mut instance = Instance::with_example("finite");
    instance.disk.limit_files_to(1_000);
    for (name, is_a_read_format) in [("a.dot", true), ("a.svg", false)] {
        instance.run(Command::File(FileCommand::Export(instance.id(), Format::of_path(Path::new(name)).unwrap())));
        instance.enter_path(name);
        instance.settle_lanes(|lane| lane == Lane::UserFiles);
        assert_eq!(
            instance.status().contains("too large for Nerode to open"),
            is_a_read_format,
            "{}",
            instance.status()
        );
    }
}

#[test]
fn a_file_that_can_no_longer_be_read_is_not_overwritten_without_asking() {
    let mut instance = Instance::with_saved_file();
    instance.disk.limit_files_to(1_000);
    fs::write(instance.path("a.json"), chain(500)).unwrap();
    instance.start_saving();
    instance.settle();
    instance.assert_asks("was changed by something else");
}

#[test]
fn a_file_that_was_read_just_before_a_save_does_not_replace_the_saved_tab() {
    let mut instance = Instance::with_saved_file();
    instance.add_state();
    instance.settle();
    instance.start_saving();
    instance.apply(Command::File(FileCommand::Open(instance.path("a.json"), ReadOptions::default())));
    instance.executor.run_lanes(|lane| lane == Lane::Parallel);
    instance.executor.run_lanes(|lane| lane == Lane::UserFiles);
    instance.settle();
    assert_eq!((instance.titles(), instance.sketch().as_str()), (vec!["a"], "→q0 q1"));
}

#[test]
fn a_save_that_has_waited_leaves_out_an_arrow_that_has_no_label_yet() {
    let mut instance = Instance::with_saved_file();
    instance.start_saving();
    instance.add_state();
    instance.start_saving();
    instance.edit(Edit::AddArrow { from: instance.key("q0"), to: ArrowTarget::State(instance.key("q1")) });
    instance.settle();
    assert_eq!(instance.sketch_of_file("a.json"), "→q0 q1");
}

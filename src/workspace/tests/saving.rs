//! Saving, exporting, closing and quitting.

use super::*;

#[test]
fn opening_a_file_again_shows_its_tab_or_reads_what_has_changed() {
    let mut instance = Instance::with_saved_file();
    instance.open("a.json");
    assert_eq!(instance.titles(), ["a"]);
    fs::write(instance.path("a.json"), EXAMPLES[0].json).unwrap();
    instance.open("a.json");
    assert_eq!((instance.titles(), instance.diagram().states.len()), (vec!["a"], 8));
    instance.add_state();
    fs::write(instance.path("a.json"), EXAMPLES[1].json).unwrap();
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
    instance.choose("Don't save");
    instance.assert_asks("“untitled” has changes");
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
    instance.run(Command::Quit);
    instance.choose("Don't save");
    instance.choose("Save");
    instance.apply(Command::Edit(first, Edit::AddState(pos2(0.0, 200.0))));
    instance.settle();
    instance.assert_asks("“untitled” has changes");
}

//! Dialogs, and failures that are reported in them.

use super::*;

fn open_dialog(request: DialogRequest) -> Command {
    Command::Dialog(DialogCommand::Open(request))
}

#[test]
fn a_dialog_stays_open_until_its_input_is_valid() {
    let mut instance = Instance::new();
    instance.run(open_dialog(DialogRequest::Expression));
    instance.enter("(a+");
    assert!(instance.workspace.dialog().is_some());
    instance.enter("(a+b)*");
    instance.settle();
    assert_eq!((instance.titles(), instance.sketch().as_str()), (vec!["(a+b)*"], "→*q0 | q0 a,b q0"));
}

#[test]
fn a_second_operand_can_be_typed_as_an_expression_and_swapped() {
    let mut instance = Instance::with_example("a-plus");
    instance.operate("difference");
    instance.apply(Command::Dialog(DialogCommand::SetSwapped(true)));
    instance.enter("a*");
    instance.settle();
    assert_eq!(instance.titles(), ["a-plus", "a*", "difference(a*, a-plus)"]);
}

#[test]
fn several_failures_share_one_message_that_names_each_file() {
    let mut instance = Instance::new();
    instance.open("first.json");
    instance.open("second.json");
    instance.assert_asks("first.json: No such file");
    instance.assert_asks("second.json: No such file");
    instance.run(Command::Dialog(DialogCommand::Close));
    instance.assert_no_dialog();
}

#[test]
fn a_panic_in_the_background_becomes_a_message() {
    let mut instance = Instance::with_saved_file();
    instance.disk.fail(|path| is_named(path, "a.json").then_some(Fault::Panic));
    instance.add_state();
    instance.start_saving();
    instance.settle();
    instance.assert_asks("a bug in Nerode (on purpose)");
    assert!(instance.active().is_changed());
}

#[test]
fn the_window_asks_for_the_path_when_the_system_has_no_dialog() {
    let mut instance = Instance::new();
    instance.workspace.platform.file_dialog = Some(Rc::new(|_, _, reply| reply(crate::platform::Picked::NoDialog)));
    instance.add_state();
    instance.start_saving();
    instance.settle();
    instance.enter_path("without extension");
    instance.settle();
    assert_eq!(instance.sketch_of_file("without extension.json"), "→q0");
}

#[test]
fn a_failure_in_the_background_waits_behind_a_half_typed_expression() {
    let mut instance = Instance::new();
    instance.apply(Command::File(FileCommand::Open(instance.path("missing.json"), ReadOptions::default())));
    instance.apply(open_dialog(DialogRequest::Expression));
    instance.run(Command::Dialog(DialogCommand::SetText("(a+".to_owned())));
    assert!(matches!(instance.workspace.dialog(), Some((_, Dialog::Expression(field))) if field.text == "(a+"));
    instance.enter("(a+b)*");
    instance.assert_asks("missing.json");
}

#[test]
fn a_failure_in_the_background_waits_until_a_label_has_been_typed() {
    let mut instance = Instance::new();
    instance.add_state();
    instance.apply(Command::File(FileCommand::Open(instance.path("missing.json"), ReadOptions::default())));
    instance.edit(Edit::AddArrow { from: instance.key("q0"), to: ArrowTarget::State(instance.key("q0")) });
    instance.settle();
    instance.assert_no_dialog();
    instance.type_and_confirm("a");
    instance.assert_asks("missing.json");
}

#[test]
fn quitting_asks_once_in_front_of_an_open_dialog_and_cancelling_returns_to_it() {
    let mut instance = Instance::new();
    instance.add_state();
    instance.apply(open_dialog(DialogRequest::Expression));
    instance.run(Command::Quit);
    instance.run(Command::Quit);
    instance.assert_asks("Save the changes?");
    instance.run(Command::Dialog(DialogCommand::Close));
    assert!(matches!(instance.workspace.dialog(), Some((_, Dialog::Expression(_)))));
}

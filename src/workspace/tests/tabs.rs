//! Renaming, closing and reopening tabs, and undoing an operation.

use super::*;

fn tabs(command: TabsCommand) -> Command {
    Command::Tabs(command)
}

#[test]
fn undo_closes_an_untouched_result_and_otherwise_says_why_not() {
    let mut instance = Instance::with_example("eight-states");
    instance.operate("minimize");
    instance.edit(Edit::Undo);
    assert_eq!((instance.titles(), instance.status().starts_with("Closed minimized")), (vec!["eight-states"], true));
    instance.edit(Edit::Undo);
    assert_eq!(instance.status(), "There is nothing to undo in eight-states.");

    instance.run(tabs(TabsCommand::Reopen));
    assert_eq!(instance.comparison().caption(["", ""]), "8 → 5 states, same language");
    instance.add_state();
    instance.edit(Edit::Undo);
    instance.edit(Edit::Undo);
    assert_eq!(instance.titles().len(), 2, "one Undo too many closes nothing");
}

#[test]
fn closing_the_others_spares_unsaved_work() {
    let mut instance = Instance::with_example("pairs");
    instance.add_state();
    instance.open_example("kleene");
    instance.open_example("partial");
    instance.run(tabs(TabsCommand::CloseOthers(instance.id())));
    assert_eq!(
        (instance.titles(), instance.status()),
        (vec!["pairs", "partial"], "1 tab with unsaved changes stayed open.")
    );
}

#[test]
fn a_tab_that_is_reopened_has_its_changes_and_survives_a_crash() {
    let mut instance = Instance::new();
    instance.add_state();
    instance.wait(1);
    instance.close_front();
    instance.choose("Don't save");
    instance.wait(1);
    instance.run(tabs(TabsCommand::Reopen));
    assert_eq!((instance.titles().len(), instance.active().is_changed()), (1, true));
    assert_eq!(instance.crash_and_restart().sketch(), "→q0");
}

#[test]
fn results_follow_the_title_of_their_source() {
    let mut instance = Instance::with_expression("re:a*b");
    let source = instance.id();
    for operation in ["determinize", "minimize", "minimize"] {
        instance.operate(operation);
    }
    assert_eq!(instance.titles(), ["a*b", "determinized(a*b)", "minimized(a*b)", "minimized(a*b) 2"]);
    instance.apply(Command::Dialog(DialogCommand::Open(DialogRequest::RenameTab(source))));
    instance.enter(" 3a ");
    assert_eq!(instance.titles(), ["3a", "determinized(3a)", "minimized(3a)", "minimized(3a) 2"]);
    instance.show("3a");
    instance.save_as("úloha.json");
    assert_eq!(instance.titles()[..2], ["úloha", "determinized(úloha)"]);
}

#[test]
fn a_result_that_was_checked_against_another_tab_goes_back_beside_its_source() {
    let mut instance = Instance::with_example("pairs");
    instance.operate("reverse");
    let (pair, result) = (instance.tabs().pair(), instance.id());
    instance.open_example("kleene");
    instance.run(tabs(TabsCommand::Compare { left: result, right: instance.id() }));
    instance.run(tabs(TabsCommand::CloseComparison));
    instance.show("reversed(pairs)");
    assert_eq!(instance.tabs().pair(), pair);
}

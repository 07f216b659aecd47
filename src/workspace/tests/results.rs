//! Results, comparisons, answers and lessons.

use super::super::tabs::Page;
use super::super::tabs::grades::{Grades, GradesCommand, Grading};
use super::super::tabs::lesson::{Lesson, LessonCommand};
use super::*;
use crate::explain::Topic;
use crate::operations::comparison::{Agreement, Comparison};

impl Instance {
    pub(super) fn comparison(&self) -> &Comparison {
        self.workspace.comparing().comparison(self.tabs()).unwrap()
    }

    pub(super) fn toggle_final_in_source(&mut self, name: &str) {
        self.run(Command::Tabs(TabsCommand::Focus(self.tabs().pair().unwrap()[0])));
        self.select(name);
        self.edit(Edit::ToggleFinal);
        self.settle();
    }

    pub(super) fn is_result_stale(&self) -> bool {
        self.tabs().is_stale(self.tabs().automaton(self.tabs().last_shown_automaton()).unwrap())
    }

    fn explain(&mut self, topic: &str) {
        self.run(Command::Operate(OperateCommand::Begin(Purpose::Explain(Topic::named(topic).unwrap()))));
    }

    fn lesson(&self) -> &Lesson {
        let Page::Lesson(lesson) = &self.tabs().front().page else { panic!("no lesson is in front") };
        lesson
    }
}

#[test]
fn a_result_opens_beside_its_source_and_either_side_can_be_active() {
    let mut instance = Instance::with_example("eight-states");
    let source = instance.id();
    instance.operate("minimize");
    let pair = Some([source, instance.id()]);
    assert_eq!(instance.tabs().pair(), pair);
    assert_eq!(
        (instance.comparison().state_counts.map(|count| count.shown), &instance.comparison().agreement),
        ([8, 5], &Agreement::Same)
    );
    instance.run(Command::Tabs(TabsCommand::Focus(source)));
    assert_eq!((instance.id(), instance.tabs().pair()), (source, pair));
    instance.run(Command::Tabs(TabsCommand::CloseComparison));
    assert_eq!((instance.id(), instance.tabs().pair()), (source, None));
}

#[test]
fn closing_a_result_shows_its_source_and_closing_the_last_tab_leaves_a_blank_one() {
    let mut instance = Instance::with_example("eight-states");
    instance.open_example("pairs");
    instance.show("eight-states");
    instance.operate("minimize");
    for next in ["eight-states", "pairs", "untitled"] {
        instance.close_front();
        assert_eq!(instance.tabs().front().title, next);
    }
    assert!(instance.titles().len() == 1 && instance.active().is_blank());
}

#[test]
fn recomputing_replaces_a_stale_result_unless_it_has_been_edited() {
    let mut instance = Instance::with_example("eight-states");
    instance.operate("minimize");
    let result = instance.id();
    instance.toggle_final_in_source("A");
    assert!(instance.is_result_stale());
    instance.run(Command::Operate(OperateCommand::Recompute(result)));
    assert_eq!((instance.id(), instance.comparison().state_counts.map(|count| count.shown)), (result, [8, 6]));
    assert!(!instance.is_result_stale());
    instance.add_state();
    instance.run(Command::Operate(OperateCommand::Recompute(result)));
    assert_eq!(instance.titles().len(), 3);
}

#[test]
fn a_cancelled_task_opens_nothing_even_if_its_result_is_ready() {
    let mut instance = Instance::with_example("eight-states");
    instance.apply(begin("minimize"));
    let task = instance.workspace.tasks().shown().next().unwrap().id;
    assert!(instance.executor.run_lanes(|lane| lane == Lane::Parallel));
    instance.run(Command::CancelTask(task));
    assert_eq!((instance.titles(), instance.status()), (vec!["eight-states"], "Cancelled."));
}

#[test]
fn an_answer_follows_its_automaton_and_goes_with_it() {
    let mut instance = Instance::with_example("a-star");
    let holds = |instance: &Instance| {
        instance.workspace.answer().unwrap().found.current().unwrap().as_ref().unwrap().answer.holds
    };
    instance.operate("empty");
    assert_eq!(holds(&instance), Some(false));
    instance.edit(Edit::SelectAll);
    instance.edit(Edit::ToggleFinal);
    instance.settle();
    assert_eq!(holds(&instance), Some(true));
    instance.close_front();
    instance.choose("Don't save");
    assert!(instance.workspace.answer.is_none());
}

#[test]
fn a_lesson_plays_to_its_end_and_closing_it_returns_to_the_comparison() {
    let mut instance = Instance::with_example("third-from-end");
    instance.operate("determinize");
    let pair = instance.tabs().pair();
    instance.run(Command::Operate(OperateCommand::ExplainResult(instance.id())));
    instance.run(Command::Lesson(instance.tabs().front().id, LessonCommand::TogglePlay));
    for step in 1..=instance.lesson().last_index() {
        assert_eq!(instance.lesson().step_index, step);
        instance.run(Command::Lesson(instance.tabs().front().id, LessonCommand::PlayNext));
    }
    assert_eq!(instance.lesson().next_step_at, None);
    instance.close_front();
    assert_eq!((instance.tabs().front().id, instance.tabs().pair()), (instance.id(), pair));
}

#[test]
fn an_automaton_that_is_too_large_to_explain_is_offered_the_plain_result() {
    let mut instance = Instance::with_example("finite");
    instance.explain("table-filling");
    instance.choose("Minimize without steps");
    instance.settle();
    assert_eq!(instance.titles(), ["finite", "minimized(finite)"]);
}

#[test]
fn raising_the_state_limit_refreshes_the_comparison_and_the_side_panel() {
    let mut instance = Instance::with_example("two-way-no-11");
    let left = instance.id();
    instance.open_example("two-way-no-11");
    let set_limit = |instance: &mut Instance, limit| {
        instance.apply(Command::Dialog(DialogCommand::Open(DialogRequest::StateLimit)));
        instance.enter(limit);
        instance.settle();
    };
    set_limit(&mut instance, "1");
    instance.run(Command::Tabs(TabsCommand::Compare { left, right: instance.id() }));
    instance.edit(Edit::AddSymbols("x".to_owned()));
    instance.settle();
    let are_known = |instance: &Instance| {
        let comparison = instance.workspace.comparing().latest(instance.tabs()).unwrap();
        [comparison.is_ok(), instance.active().analysis.language.current().unwrap().is_ok()]
    };
    assert_eq!(are_known(&instance), [false, false]);
    set_limit(&mut instance, "1,000");
    assert_eq!(are_known(&instance), [true, true]);
}

#[test]
fn an_answer_names_a_tab_by_its_new_title() {
    let mut instance = Instance::with_example("a-plus");
    instance.open_example("a-star");
    instance.operate("equivalent");
    instance.run(Command::Dialog(DialogCommand::Confirm));
    instance.save_as("renamed.json");
    let found = instance.workspace.answer().unwrap().found.current().unwrap().as_ref().unwrap();
    assert_eq!(found.answer.sentence, "Not equivalent: ε is accepted by renamed but not by a-plus.");
}

#[test]
fn several_lessons_stay_open_each_at_its_own_step() {
    let mut instance = Instance::with_example("eight-states");
    instance.explain("table-filling");
    instance.run(Command::Lesson(instance.tabs().front().id, LessonCommand::GoTo(3)));
    instance.explain("refinement");
    assert_eq!(instance.titles().len(), 3, "{:?}", instance.titles());
    assert_eq!(instance.lesson().step_index, 0);
    instance.close_front();
    assert_eq!(instance.lesson().step_index, 3);
}

#[test]
fn a_folder_is_graded_in_a_tab_of_its_own_and_closing_that_stops_the_work() {
    let mut instance = Instance::with_example("a-star");
    let marks = |instance: &Instance| match &instance.tabs().front().page {
        Page::Grades(Grades { grading: Grading::Done(rows), .. }) => rows.iter().map(|row| row.mark.name()).collect(),
        _ => Vec::new(),
    };
    fs::create_dir(instance.path("class")).unwrap();
    fs::write(instance.path("class/ana.txt"), "re:a*").unwrap();
    instance.run(Command::File(FileCommand::Grade(instance.id())));
    instance.enter_path("class");
    instance.settle();
    assert_eq!(marks(&instance), ["correct"]);
    fs::write(instance.path("class/bob.txt"), "re:a").unwrap();
    let grade_again = Command::Grades(instance.tabs().front().id, GradesCommand::GradeAgain);
    instance.run(grade_again.clone());
    assert_eq!(marks(&instance), ["correct", "wrong"]);
    instance.apply(grade_again);
    instance.close_front();
    instance.settle();
    instance.assert_no_dialog();
    assert_eq!(instance.titles(), ["a-star"]);
}

#[test]
fn in_a_lesson_commands_act_on_the_automaton_that_it_is_about() {
    let mut instance = Instance::with_example("eight-states");
    instance.explain("refinement");
    instance.open_example("pairs");
    instance.show("Partition refinement");
    instance.operate("reverse");
    assert_eq!(instance.tabs().front().title, "reversed(eight-states)");
}

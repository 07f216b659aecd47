//! Practice in its tab: where problems and results open, and what survives a restart.

use super::recovery::frozen_home;
use super::*;
use crate::explain::Topic;
use crate::practice::{Classic, Kind, Level, Origin, Seed, Session};
use crate::workspace::tabs::lesson::LessonCommand;
use crate::workspace::tabs::practice::PracticeCommand;

impl Instance {
    fn session(&self) -> &Session {
        &self.tabs().front().practice().unwrap().session
    }

    fn practise(&mut self, command: PracticeCommand) {
        self.run(Command::Practice(self.tabs().front().id, command));
    }

    fn start_fresh(&mut self, kind: Kind, origin: Origin) {
        self.run(Command::Operate(OperateCommand::Practise(kind)));
        self.practise(PracticeCommand::Switch(origin));
    }
}

#[test]
fn the_result_opens_once_and_behind_the_score() {
    let mut instance = Instance::with_example("eight-states");
    instance.run(Command::Operate(OperateCommand::Explain(Topic::named("refinement").unwrap(), vec![instance.id()])));
    instance.run(Command::Lesson(instance.tabs().front().id, LessonCommand::Try(Kind::Refinement)));
    instance.practise(PracticeCommand::Finish);
    instance.run(Command::Edit(instance.id(), Edit::Undo));
    assert!(instance.session().ending.is_none());
    instance.practise(PracticeCommand::Finish);
    assert_eq!(instance.titles()[2..], ["Practice: refinement", "minimized(eight-states)"]);
    instance.practise(PracticeCommand::ShowResult);
    assert!(instance.tabs().front().automaton().is_some() && instance.sketch().starts_with("→{A,E} {B,H} F G *C |"));
}

#[test]
fn the_product_of_two_tabs_is_practised_for_any_operation() {
    let mut instance = Instance::with_example("contains-01");
    instance.run(Command::File(FileCommand::New(crate::diagram::Kind::OneWay)));
    instance.open_example("even-even");
    instance.run(Command::Operate(OperateCommand::Begin(Purpose::Practise(Kind::Product))));
    instance.run(Command::Dialog(DialogCommand::Confirm));
    instance.practise(PracticeCommand::SetOperation(crate::algorithms::SetOperation::Union));
    instance.practise(PracticeCommand::Finish);
    assert_eq!(instance.titles()[3..], ["Practice: product", "union(even-even, contains-01)"]);
}

#[test]
fn a_finish_that_comes_late_does_not_undo_what_happened_since() {
    let mut instance = Instance::new();
    instance.start_fresh(Kind::Subsets, Origin::Fresh(Level::Easy, Seed(1)));
    instance.apply(Command::Practice(instance.tabs().front().id, PracticeCommand::Finish));
    instance.practise(PracticeCommand::DoStep);
    assert_eq!((instance.session().score.steps_done, instance.titles().len()), (1, 2));
}

#[test]
fn another_problem_replaces_only_one_that_holds_no_work() {
    let (mut instance, origin) = (Instance::new(), Origin::Fresh(Level::Medium, Seed(5)));
    instance.start_fresh(Kind::Product, origin);
    assert_eq!((instance.session().problem.origin, instance.titles().len()), (origin, 2));
    instance.practise(PracticeCommand::DoStep);
    instance.practise(PracticeCommand::Another);
    assert_eq!(instance.titles()[1..], ["Practice: product", "Practice: product 2"]);
    assert!(matches!(instance.session().problem.origin, Origin::Fresh(Level::Medium, _)));
}

#[test]
fn unfinished_practice_of_every_kind_survives_a_crash() {
    let mut instance = Instance::with_example("contains-01");
    for kind in Kind::EXERCISES.into_iter().chain(Kind::GAMES) {
        let origin = if kind.is_game() {
            Origin::Classic(Classic::SameParity, Seed(1))
        } else {
            Origin::Fresh(Level::Easy, Seed(1))
        };
        instance.start_fresh(kind, origin);
        for command in [PracticeCommand::DoStep, PracticeCommand::Hint, PracticeCommand::SetText("ж".to_owned())] {
            instance.practise(command);
        }
    }
    instance.show("Practice: subsets");
    let stored = |instance: &Instance| {
        let state = |session: &Session| (session.problem.clone(), session.progress());
        let tabs = instance
            .tabs()
            .iter()
            .map(|tab| (tab.title.clone(), tab.practice().map(|practice| state(&practice.session))));
        (tabs.collect::<Vec<_>>(), instance.tabs().front().title.clone())
    };
    let before = stored(&instance);
    let restarted = instance.crash_and_restart();
    restarted.assert_no_dialog();
    assert_eq!(stored(&restarted), before);
}

#[test]
fn a_damaged_copy_of_practice_is_set_aside() {
    for (right, wrong) in
        [("\"subsets\"", "\"product\""), ("\"row\": 0", "\"row\": 9"), ("\"q0\"", "\"q 0\""), ("{", "[")]
    {
        let mut instance = Instance::new();
        instance.start_fresh(Kind::Subsets, Origin::Fresh(Level::Easy, Seed(1)));
        instance.practise(PracticeCommand::DoStep);
        instance.wait(1);
        let copy = instance.recovery_folders()[0]
            .join(instance.tabs().front().id.copy_name().replace(".json", ".practice.json"));
        fs::write(&copy, fs::read_to_string(&copy).unwrap().replace(right, wrong)).unwrap();
        let restarted = Instance::start_in(instance.kill());
        restarted.assert_asks("The copy of “Practice: subsets” is damaged");
        assert_eq!(fs::read_dir(restarted.path("home/damaged")).unwrap().count(), 1);
    }
}

#[test]
fn a_home_of_version_3_opens_whole_with_its_practice() {
    let instance = Instance::start_in(frozen_home("home-v3"));
    instance.assert_no_dialog();
    let sessions: Vec<&Session> = instance.tabs().iter().filter_map(|tab| Some(&tab.practice()?.session)).collect();
    let kinds: Vec<Kind> = sessions.iter().map(|session| session.problem.kind).collect();
    assert_eq!(kinds, [&Kind::EXERCISES[..], &Kind::GAMES].concat());
    for session in sessions {
        assert!(session.ending.is_some() && session.score.hints == 1, "{:?}", session.problem.kind);
    }
}

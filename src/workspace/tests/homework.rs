//! A sheet from the teacher to the student and back.

use super::recovery::frozen_home;
use super::*;
use crate::diagram::Document;
use crate::formats::steps::Notation;
use crate::homework::reports::Contents;
use crate::homework::{Audience, Points, Verdict, inline, zip_of};
use crate::layout;
use crate::platform::PathRequest;
use crate::workspace::homework::{Homework, HomeworkCommand, Status};
use crate::workspace::tabs::Page;
use crate::workspace::tabs::class::{Chosen, ClassCommand, Marking, Marks};
use crate::workspace::tabs::sheet::{Export, Field, SheetCommand, SheetPage};

const SHEET: &str = include_str!("../../../tests/fixtures/sheet-v1.toml");
const ENDS_IN_01: &str = "δ;0;1\n→p;q;p\nq;q;r\n*r;q;p";
/// From r, the symbol 0 should lead to q.
const ONE_ARROW_OFF: &str = "δ;0;1\n→p;q;p\nq;q;r\n*r;p;p";

impl Instance {
    fn with_sheet() -> Self {
        let mut instance = Self::new();
        fs::write(instance.path("sheet.toml"), SHEET).unwrap();
        instance.open("sheet.toml");
        instance
    }

    /// With the teacher's sheet in one tab, and the copy `copy.toml` in front.
    fn with_copy(audience: Audience) -> Self {
        let mut instance = Self::with_sheet();
        instance.on_sheet(SheetCommand::Export(Export::Copy(audience)));
        instance.choose_path("copy.toml");
        instance.open("copy.toml");
        instance
    }

    fn choose_path(&mut self, name: &str) {
        self.enter_path(name);
        self.settle();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn sheet(&self) -> &SheetPage {
        self.tabs().front().sheet().unwrap()
    }

    fn on_sheet(&mut self, command: SheetCommand) {
        self.run(Command::Sheet(self.tabs().front().id, command));
    }

    fn homework(&self) -> &Homework {
        self.active().homework.as_ref().unwrap()
    }

    fn solve(&mut self, command: HomeworkCommand) {
        self.run(Command::Homework(self.id(), command));
    }

    fn statuses(&self) -> Vec<Status> {
        (0..self.homework().slots.len()).map(|index| self.homework().status(&self.active().content, index)).collect()
    }

    /// Pastes the automaton of this table into the answer.
    fn draw_answer(&mut self, table: &str) {
        let diagram = layout::placed(samples::diagram(table), &Default::default()).unwrap();
        self.run(paste(inline(&Document::Drawn(diagram), &Default::default()).unwrap()));
    }

    /// The first exercise is wrong, the second is right, and the third is begun.
    fn answer_all(&mut self) {
        self.draw_answer(ONE_ARROW_OFF);
        for command in [
            HomeworkCommand::Check,
            HomeworkCommand::Show(1),
            HomeworkCommand::SetTyped(true),
            HomeworkCommand::SetExpression("0*10*".into()),
            HomeworkCommand::Check,
            HomeworkCommand::Show(2),
        ] {
            self.solve(command);
        }
        self.add_state();
    }

    fn grade(&mut self, name: &str) {
        self.show("sheet.toml");
        self.on_sheet(SheetCommand::Grade(PathRequest::Files { extensions: vec!["zip"] }));
        self.choose_path(name);
    }

    fn marks(&self) -> &Marks {
        match &self.tabs().front().page {
            Page::Class(page) if let Marking::Done(marks) = &page.marking => marks,
            _ => panic!("no marks are in front"),
        }
    }

    fn on_class(&mut self, command: ClassCommand) {
        self.run(Command::Class(self.tabs().front().id, command));
    }
}

const ANSWERED: [Status; 3] = [Status::Wrong, Status::Correct, Status::Unchecked];

#[test]
fn a_wrong_word_runs_in_the_answer_and_the_state_is_named_on_request() {
    let mut instance = Instance::with_copy(Audience::SelfChecking);
    instance.solve(HomeworkCommand::Check);
    assert_eq!(instance.status(), "There is no answer to check yet.");
    instance.draw_answer(ONE_ARROW_OFF);
    instance.solve(HomeworkCommand::Check);
    assert_eq!((instance.statuses()[0], instance.tabs().traced_word()), (Status::Wrong, Some("0101")));
    instance.solve(HomeworkCommand::ShowLocation);
    let outcome = instance.homework().slot().check.as_ref().unwrap().outcome.as_ref().unwrap();
    let named = instance.diagram().keys()[outcome.location.as_ref().unwrap().states[0].index()];
    assert_eq!(instance.diagram().name(named), "r");
    instance.edit(Edit::Undo);
    instance.draw_answer(ENDS_IN_01);
    assert_eq!(instance.statuses()[0], Status::Unchecked);
    instance.solve(HomeworkCommand::Check);
    assert_eq!(instance.statuses()[0], Status::Correct);
    instance.operate("minimize");
    assert!(instance.status().contains("could give the answer away"));
}

#[test]
fn handing_in_says_which_of_two_answers_counts() {
    let mut instance = Instance::with_copy(Audience::SelfChecking);
    instance.answer_all();
    instance.solve(HomeworkCommand::CopyGiven);
    assert_eq!(instance.diagram().states.len(), 5);
    instance.solve(HomeworkCommand::Show(1));
    instance.solve(HomeworkCommand::SetTyped(false));
    instance.add_state();
    instance.solve(HomeworkCommand::HandIn);
    instance.assert_asks("For q1b, the drawing is handed in and not the expression.");
}

#[test]
fn a_copy_without_answers_checks_only_the_kind_and_size() {
    let mut instance = Instance::with_copy(Audience::NoAnswers);
    assert!(["reference", "accept", "reject"].iter().all(|key| !instance.read("copy.toml").contains(key)));
    instance.answer_all();
    assert_eq!(instance.statuses(), [Status::Answered, Status::Answered, Status::Unchecked]);
}

#[test]
fn answers_survive_a_crash_and_the_closing_of_their_tab() {
    let mut instance = Instance::with_copy(Audience::SelfChecking);
    instance.answer_all();
    instance = instance.crash_and_restart();
    assert_eq!((instance.statuses(), instance.homework().current), (ANSWERED.into(), 2));
    instance.add_state();
    instance.close_front();
    instance.assert_no_dialog();
    instance.settle();
    instance.open("copy.toml");
    assert_eq!((instance.statuses(), instance.diagram().states.len()), (ANSWERED.into(), 2));
}

#[test]
fn a_sheet_that_was_open_twice_comes_back_twice_and_the_tab_that_stays_counts() {
    let mut first = Instance::with_copy(Audience::SelfChecking);
    first.add_state();
    first.wait(1);
    let mut second = Instance::start_in(first.folder.clone());
    second.open("copy.toml");
    second.add_state();
    second.shut_down();
    let mut instance = first.crash_and_restart();
    instance.show("Úkol 1");
    let kept = instance.sketch();
    instance.show("Úkol 1 2");
    assert!(instance.active().notice.as_ref().unwrap().text.contains("two places") && instance.sketch() != kept);
    instance.wait(1);
    instance.close_front();
    instance.settle();
    let remembered = fs::read_dir(instance.path("home/homework")).unwrap().next().unwrap().unwrap().path();
    assert_eq!(fs::read_to_string(remembered).unwrap().contains("\"name\": \"q1\""), kept.contains("q1"));
}

#[test]
fn a_corrected_sheet_keeps_the_answers_and_says_so() {
    let mut instance = Instance::with_copy(Audience::SelfChecking);
    instance.answer_all();
    instance.wait(1);
    fs::write(instance.path("copy.toml"), instance.read("copy.toml").replace("\"11\"", "\"11\", \"001\"")).unwrap();
    instance.open("copy.toml");
    assert!(instance.status().contains("another version of this sheet"));
    instance.solve(HomeworkCommand::Show(1));
    instance.solve(HomeworkCommand::Check);
    assert_eq!(instance.statuses(), [Status::Unchecked, Status::Wrong, Status::Unchecked]);
}

#[test]
fn what_is_handed_in_is_graded_and_a_changed_mark_is_kept() {
    let mut instance = Instance::with_copy(Audience::SelfChecking);
    instance.answer_all();
    instance.solve(HomeworkCommand::HandIn);
    instance.choose_path("Eva.zip");
    instance.grade("Eva.zip");
    let work = &instance.marks().class.students[0];
    assert_eq!(work.student.name, "Eva");
    let verdicts: Vec<Verdict> = work.answers.iter().map(|graded| graded.verdict()).collect();
    assert_eq!(verdicts, [Verdict::Wrong, Verdict::Correct, Verdict::Wrong]);

    instance.on_class(ClassCommand::Choose(Chosen::Answer { student: 0, exercise: 0 }));
    assert_eq!(instance.marks().previews().unwrap().figures.len(), 2);
    instance.on_class(ClassCommand::Override(Points::parse("0.5")));
    instance = instance.crash_and_restart();
    fs::remove_file(instance.path("sheet.toml")).unwrap();
    instance.show("sheet.toml");
    instance.open("Eva.zip");
    instance.on_class(ClassCommand::WriteFeedback);
    instance.choose_path("pages");
    let mut pages = zip::ZipArchive::new(fs::File::open(instance.path("pages.zip")).unwrap()).unwrap();
    assert!(std::io::read_to_string(pages.by_name("Eva.html").unwrap()).unwrap().contains("1.5 of 4.5 points"));
    instance.on_class(ClassCommand::SaveGradebook);
    instance.choose_path("book.csv");
    assert_eq!(instance.read("book.csv"), "\u{FEFF}student,q1a,q1b,q10,total\nEva,0.5,1,0,1.5\n");
}

#[test]
fn a_gradebook_with_several_assignments_asks_for_the_column() {
    let mut instance = Instance::with_sheet();
    fs::write(instance.path("class.zip"), zip_of(&[("eva_7_90_q1a.csv".into(), ENDS_IN_01.into())]).unwrap()).unwrap();
    fs::write(instance.path("canvas.csv"), "Student,ID,Quiz (1),Homework (2)\nEva,7,9,\n").unwrap();
    instance.grade("class.zip");
    instance.on_class(ClassCommand::FillWorksheet);
    instance.choose_path("canvas.csv");
    instance.choose("Homework (2)");
    instance.settle();
    instance.choose_path("filled.csv");
    assert_eq!(instance.read("filled.csv"), "Student,ID,Quiz (1),Homework (2)\nEva,7,9,2\n");
}

#[test]
fn a_new_sheet_takes_a_tab_as_its_reference_and_survives_a_crash_unsaved() {
    let mut instance = Instance::with_example("pairs");
    let source = instance.id();
    instance.run(Command::File(FileCommand::NewSheet));
    instance.on_sheet(SheetCommand::Export(Export::Printed(Contents::Exercises, Notation::Markdown)));
    assert!(instance.status().contains("it needs a reference"));
    instance.on_sheet(SheetCommand::Take(Field::Reference, source));
    for command in [SheetCommand::Remove, SheetCommand::Put(Field::Reference, None)] {
        instance.on_sheet(command);
        instance.edit(Edit::Undo);
    }
    let written = instance.sheet().sheet.clone();
    instance = instance.crash_and_restart();
    instance.show("new sheet");
    assert!(instance.sheet().sheet == written && matches!(instance.sheet().checked(), Some(Ok(_))));
    instance.close_front();
    instance.choose("Save");
    instance.settle();
    instance.choose_path("new.toml");
    assert_eq!((instance.titles(), instance.read("new.toml")), (vec!["pairs"], written.text()));
}

#[test]
fn saving_asks_before_it_drops_comments_or_the_changes_of_others() {
    let mut instance = Instance::with_sheet();
    let commented = format!("# Due on Friday.\n{SHEET}");
    fs::write(instance.path("sheet.toml"), &commented).unwrap();
    for reason in ["changed by something else", "has comments"] {
        instance.on_sheet(SheetCommand::Add);
        instance.run(Command::File(FileCommand::Save(instance.tabs().front().id)));
        instance.assert_asks(reason);
        instance.run(Command::Dialog(DialogCommand::Close));
        instance.open("sheet.toml");
    }
    assert_eq!(instance.read("sheet.toml"), commented);
}

#[test]
fn the_frozen_answers_and_draft_still_open() {
    let mut instance = Instance::start_in(frozen_home("homework-v1"));
    instance.assert_no_dialog();
    instance.show("Úkol 1");
    assert_eq!((instance.statuses(), &*instance.homework().slots[1].expression), (ANSWERED.into(), "0*10*"));
    instance.show("new sheet");
    assert_eq!(instance.sheet().sheet.exercises.len(), 2);
    instance.run(Command::File(FileCommand::OpenExercises));
    assert_eq!(instance.statuses()[0], Status::Correct);
}

#[test]
fn the_frozen_answers_are_found_again_by_their_sheet() {
    let folder = frozen_home("homework-v1");
    fs::remove_dir_all(folder.path().join("home/tabs")).unwrap();
    let mut instance = Instance::start_in(folder);
    fs::write(instance.path("sheet.toml"), SHEET).unwrap();
    instance.open("sheet.toml");
    instance.on_sheet(SheetCommand::TryAsStudent);
    assert_eq!(instance.statuses(), ANSWERED);
}

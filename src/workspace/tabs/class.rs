//! A tab with the marks of a class on a sheet.

use std::path::PathBuf;
use std::sync::Arc;

use super::Page;
use super::automaton::Automaton;
use super::grades::Progress;
use crate::automaton::{Budget, Error, Result, clipped, counted, sentence};
use crate::diagram::{Construction, Document, Machine};
use crate::formats::ReadOptions;
use crate::homework::reports::{Filling, Worksheet};
use crate::homework::{AnswerKind, Assignment, Class, Grouping, Overrides, Points, gather, reports, zip_of};
use crate::platform::{Executor, Live, PathRequest};
use crate::workspace::dialogs::{Choice, Dialog};
use crate::workspace::file_link::{SheetFile, file_name};
use crate::workspace::files::{export, load, pick};
use crate::workspace::previews::Previews;
use crate::workspace::tasks::{self, TaskKind};
use crate::workspace::{TabId, Workspace};

pub struct ClassPage {
    sheet: SheetFile,
    hand_ins: Vec<PathBuf>,
    pub marking: Marking,
}

pub enum Marking {
    Running(Arc<Progress>),
    Done(Box<Marks>),
    Failed(Error),
}

pub struct Marks {
    pub class: Arc<Class>,
    /// For each exercise, the students who share a wrong language.
    pub mistakes: Vec<Vec<Vec<usize>>>,
    pub chosen: Chosen,
    previews: Live<Chosen, Previews>,
}

/// What the panel beside the grid is about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Chosen {
    Exercise(usize),
    Student(usize),
    Answer { student: usize, exercise: usize },
}

#[derive(Clone, Copy)]
pub enum ClassCommand {
    Choose(Chosen),
    /// Gives the chosen answer these points, or else those that it earned.
    Override(Option<Points>),
    /// Opens the chosen answer beside the reference, as tabs.
    OpenAsTabs,
    SaveRows,
    SaveGradebook,
    FillWorksheet,
    WriteFeedback,
    GradeAgain,
}

/// The reference and the answer, as far as there are any, each with its title; and the answer's first wrong word.
fn sides(class: &Class, student: usize, exercise: usize) -> (Vec<(String, Document)>, Option<String>) {
    let (work, task) = (&class.students[student], &class.assignment.tasks[exercise]);
    let graded = &work.answers[exercise];
    // An expression's own automaton would be hard to compare with anything.
    let as_dfa = |(title, document): (String, Document)| match document.with_symbols(&task.alphabet) {
        Document::Expression(regex, _) => (
            format!("{title}: {}", regex.with_prefix().trim_start_matches("re:")),
            Document::Expression(regex, Construction::Minimal),
        ),
        other => (title, other),
    };
    let reference = task.reference.as_ref().map(|reference| {
        let is_minimal = task.exercise.answer == AnswerKind::MinimalDfa;
        let document =
            if is_minimal { Machine::unnamed(reference.minimal.clone()).into() } else { reference.document.clone() };
        (format!("{} reference", task.exercise.id), document)
    });
    let answer =
        graded.file.as_ref().filter(|_| graded.judgement.is_some()).and_then(|file| class.answer(file, exercise).ok());
    let answer = answer.map(|answer| (format!("{} {}", task.exercise.id, work.student.name), answer.document));
    let word = graded.judgement.as_ref().and_then(|judgement| Some(judgement.words.first()?.text.clone()));
    (reference.into_iter().chain(answer).map(as_dfa).collect(), word)
}

impl Marks {
    pub fn previews(&self) -> Option<&Previews> {
        self.previews.current()?.as_ref().ok()
    }
}

impl ClassPage {
    pub(in crate::workspace) fn sync(&mut self, executor: &dyn Executor) {
        let Marking::Done(marks) = &mut self.marking else { return };
        let (class, chosen) = (marks.class.clone(), marks.chosen);
        marks.previews.sync(executor, chosen, Budget::DEFAULT_MAX_STATES, move |budget| {
            let Chosen::Answer { student, exercise } = chosen else { return Ok(Previews::default()) };
            let (documents, word) = sides(&class, student, exercise);
            Previews::of(documents, word.as_deref(), budget)
        });
    }
}

pub(in crate::workspace) fn ask_to_grade(
    workspace: &mut Workspace,
    sheet: SheetFile,
    request: PathRequest,
) -> Result<()> {
    let folder = sheet.path.parent().map(PathBuf::from);
    pick::pick(workspace, request, folder, Box::new(|workspace, hand_ins| grade(workspace, sheet, hand_ins)))
}

pub(in crate::workspace) fn grade(workspace: &mut Workspace, sheet: SheetFile, hand_ins: Vec<PathBuf>) -> Result<()> {
    let name = hand_ins.first().map(|path| file_name(path)).unwrap_or_default();
    let page = ClassPage { sheet, hand_ins, marking: Marking::Running(Arc::default()) };
    let id = workspace.tabs.add(workspace.tabs.free_title(&format!("Marks: {name}")), Page::Class(page), None);
    start_grading(workspace, id)
}

fn page_in(workspace: &mut Workspace, id: TabId) -> Result<&mut ClassPage> {
    match &mut workspace.tabs.get_mut(id)?.page {
        Page::Class(page) => Ok(page),
        _ => Err(Error::invalid("that tab has no marks")),
    }
}

fn start_grading(workspace: &mut Workspace, id: TabId) -> Result<()> {
    let (storage, progress) = (workspace.platform.storage.clone(), Arc::<Progress>::default());
    let page = page_in(workspace, id)?;
    let (sheet, hand_ins) = (page.sheet.clone(), page.hand_ins.clone());
    page.marking = Marking::Running(progress.clone());
    let read = move |budget: &Budget| {
        // The file may be newer than its text. A browser no longer has it after a reload.
        let assignment = match storage.entry(&sheet.path) {
            Some(_) => Assignment::from_file(&*storage, &sheet.path, budget)?,
            None => Assignment::read(&sheet.text, sheet.path.parent().map(|folder| (&*storage, folder)), budget)?,
        };
        let class = Class::new(Arc::new(assignment), ReadOptions::default())?;
        Ok((
            class,
            Overrides::read(&*storage, &sheet.path)?,
            gather(&*storage, &hand_ins, Grouping::ByStudent, budget)?,
        ))
    };
    tasks::start(
        workspace,
        TaskKind::ForTab(id),
        "Grading",
        move |budget| Ok(read(budget)),
        move |workspace, read| {
            let (mut class, overrides, submissions) = match read {
                Ok(read) => read,
                Err(error) => return page_in(workspace, id).map(|page| page.marking = Marking::Failed(error)),
            };
            progress.expect(submissions.len());
            let grader = class.clone();
            let grade = move |submission, budget: &Budget| {
                let work = grader.grade_student(submission, budget);
                progress.advance();
                work
            };
            tasks::start_each(
                workspace,
                TaskKind::ForTab(id),
                "Grading",
                submissions,
                grade,
                move |workspace, students| {
                    class.students = students;
                    show_marks(workspace, id, class, overrides);
                    Ok(())
                },
            );
            Ok(())
        },
    );
    Ok(())
}

fn show_marks(workspace: &mut Workspace, id: TabId, mut class: Class, overrides: Overrides) {
    let work = move |_: &Budget| {
        overrides.apply(&mut class);
        let mistakes = (0..class.assignment.tasks.len()).map(|exercise| class.common_mistakes(exercise)).collect();
        Ok(Box::new(Marks { class: Arc::new(class), mistakes, chosen: Chosen::Exercise(0), previews: Live::default() }))
    };
    tasks::start(workspace, TaskKind::ForTab(id), "Grading", work, move |workspace, marks| {
        page_in(workspace, id).map(|page| page.marking = Marking::Done(marks))
    });
}

pub(in crate::workspace) fn handle(workspace: &mut Workspace, id: TabId, command: ClassCommand) -> Result<()> {
    let ClassPage { sheet, marking, .. } = page_in(workspace, id)?;
    let (marks, sheet) = match (marking, command) {
        (_, ClassCommand::GradeAgain) => {
            return tasks::after_save(workspace, id, move |workspace| start_grading(workspace, id));
        }
        (Marking::Done(marks), _) => (marks, sheet.path.clone()),
        _ => return Err(Error::invalid("grading has not finished")),
    };
    let folder = sheet.parent().map(PathBuf::from);
    match (command, marks.chosen) {
        (ClassCommand::Choose(chosen), _) => marks.chosen = chosen,
        (ClassCommand::Override(points), Chosen::Answer { student, exercise }) => {
            let graded = &mut Arc::make_mut(&mut marks.class).students[student].answers[exercise];
            graded.overridden = points.filter(|&points| points != graded.earned);
            let class = marks.class.clone();
            keep_override(workspace, id, sheet, class, student, exercise);
        }
        (ClassCommand::OpenAsTabs, Chosen::Answer { student, exercise }) => {
            let class = marks.class.clone();
            open_as_tabs(workspace, class, student, exercise);
        }
        (ClassCommand::Override(_) | ClassCommand::OpenAsTabs | ClassCommand::GradeAgain, _) => {
            return Err(Error::invalid("choose an answer first"));
        }
        (ClassCommand::SaveRows | ClassCommand::SaveGradebook, _) => {
            let (class, is_gradebook) = (marks.class.clone(), matches!(command, ClassCommand::SaveGradebook));
            pick::pick_one(
                workspace,
                csv_named(if is_gradebook { "gradebook" } else { "marks" }),
                folder,
                move |workspace, path| {
                    let text =
                        move || if is_gradebook { reports::gradebook(&class) } else { reports::rows_as_csv(&class) };
                    // The byte-order mark makes spreadsheets read names in any script.
                    export::write_file(
                        workspace,
                        path,
                        |_, _| String::new(),
                        move |_, out| Ok(write!(out, "\u{FEFF}{}", text()?)?),
                    );
                    Ok(())
                },
            )?;
        }
        (ClassCommand::FillWorksheet, _) => {
            let class = marks.class.clone();
            pick::pick_one(workspace, PathRequest::Files { extensions: vec!["csv"] }, folder, |workspace, path| {
                fill_worksheet(workspace, class, path, Filling::default())
            })?;
        }
        (ClassCommand::WriteFeedback, _) => {
            let (class, request) = (
                marks.class.clone(),
                PathRequest::Destination {
                    name: "feedback.zip".to_owned(),
                    extension: "zip",
                    format_title: "Zip file",
                },
            );
            pick::pick_one(workspace, request, folder, |workspace, path| {
                write_feedback(workspace, class, path);
                Ok(())
            })?;
        }
    }
    Ok(())
}

/// The pages go into a zip, since a browser can download one file and not a folder.
fn write_feedback(workspace: &mut Workspace, class: Arc<Class>, path: PathBuf) {
    let names = reports::page_names(&class).into_iter().enumerate().collect();
    let page = move |(student, name): (usize, String), budget: &Budget| {
        (name, reports::feedback_page(&class, &class.students[student], budget).into_bytes())
    };
    tasks::start_each(workspace, TaskKind::Computation, "Writing feedback", names, page, |workspace, pages| {
        let remark = format!("It has {}.", counted(pages.len(), "page"));
        export::write_file(workspace, path, |_, _| remark, move |_, out| Ok(out.write_all(&zip_of(&pages)?)?));
        Ok(())
    });
}

fn csv_named(stem: &str) -> PathRequest {
    PathRequest::Destination { name: format!("{stem}.csv"), extension: "csv", format_title: "CSV table" }
}

/// The file is read again first, since another tab may have marks of the same sheet.
fn keep_override(
    workspace: &mut Workspace,
    id: TabId,
    sheet: PathBuf,
    class: Arc<Class>,
    student: usize,
    exercise: usize,
) {
    let storage = workspace.platform.storage.clone();
    let work = move |_: &Budget| {
        let (mut overrides, path) = (Overrides::read(&*storage, &sheet)?, Overrides::path_beside(&sheet));
        overrides.record(&class, student, exercise);
        storage
            .replace(&path, Box::new(|out| Ok(out.write_all(overrides.text().as_bytes())?)))
            .map_err(|error| error.within(path.display()))
    };
    tasks::start(workspace, TaskKind::Save(id), "Keeping the changed mark", work, |_, ()| Ok(()));
}

fn open_as_tabs(workspace: &mut Workspace, class: Arc<Class>, student: usize, exercise: usize) {
    let work = move |budget: &Budget| {
        let (documents, word) = sides(&class, student, exercise);
        let documents = documents.into_iter().map(|(title, document)| Ok((title, load::for_tab(document, budget)?)));
        Ok((documents.collect::<Result<Vec<_>>>()?, word))
    };
    tasks::start(workspace, TaskKind::Computation, "Opening the answer", work, |workspace, (documents, word)| {
        let tabs = &mut workspace.tabs;
        let ids: Vec<TabId> = documents
            .into_iter()
            .map(|(title, document)| tabs.add_automaton(tabs.free_title(&title), Automaton::new(document)))
            .collect();
        if let [left, right] = ids[..] {
            tabs.compare(left, right)?;
        }
        workspace.trace(word);
        Ok(())
    });
}

fn fill_worksheet(workspace: &mut Workspace, class: Arc<Class>, path: PathBuf, filling: Filling) -> Result<()> {
    let storage = workspace.platform.storage.clone();
    let work = move |_: &Budget| {
        let worksheet = storage.read(&path).and_then(|bytes| reports::fill_worksheet(&class, &bytes, &filling));
        Ok((worksheet.map_err(|error| error.within(path.display()))?, class, path, filling))
    };
    tasks::start(
        workspace,
        TaskKind::Computation,
        "Filling the worksheet",
        work,
        |workspace, (worksheet, class, path, filling)| {
            let filled = match worksheet {
                Worksheet::Filled(filled) => filled,
                Worksheet::WhichColumn(headers) => {
                    let choice = |header: String| {
                        let (class, path) = (class.clone(), path.clone());
                        Choice::new(clipped(&header, 50), move |workspace| {
                            fill_worksheet(workspace, class, path, Filling { column: Some(header), ..filling })
                        })
                    };
                    let text = "The worksheet does not show which column is for these grades.".to_owned();
                    workspace.dialogs.enqueue(Dialog::question(
                        "Which column?",
                        text,
                        headers.into_iter().map(choice).collect(),
                    ));
                    return Ok(());
                }
            };
            let request = csv_named(&format!("{} filled", path.file_stem().unwrap_or_default().display()));
            let folder = path.parent().map(PathBuf::from);
            let save =
                move |workspace: &mut Workspace| export::ask_to_write_text(workspace, request, folder, filled.text);
            if filled.warnings.is_empty() {
                return save(workspace);
            }
            let text = filled.warnings.iter().map(|warning| sentence(warning)).collect::<Vec<_>>().join("\n\n");
            let mut choices = vec![Choice::new("Save it as it is", save)];
            choices.extend(filled.other_maximum.map(|maximum| {
                let filling = Filling { is_rescaled: true, ..filling };
                Choice::new(format!("Scale to {maximum}"), |workspace| fill_worksheet(workspace, class, path, filling))
            }));
            workspace.dialogs.enqueue(Dialog::question("About the worksheet", text, choices));
            Ok(())
        },
    );
    Ok(())
}

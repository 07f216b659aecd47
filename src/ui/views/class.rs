//! The marks of a class: a grid of students by exercises, and a panel on what is chosen in it.

use egui::{CentralPanel, Frame, Id, Panel, ProgressBar, RichText, ScrollArea, TextEdit, Ui};

use super::figures::Figures;
use crate::automaton::{clipped, counted, sentence};
use crate::homework::{Class, Points, Verdict};
use crate::platform::IS_BROWSER;
use crate::ui::theme::Colours;
use crate::ui::widgets::grid::{Cell, Grid, Row, Tone, column_width};
use crate::ui::widgets::{caution, section, text_field};
use crate::workspace::tabs::class::{Chosen, ClassCommand, ClassPage, Marking, Marks};
use crate::workspace::{Command, TabId, TabsCommand};

const FONT_SIZE: f32 = 13.0;
/// The columns before the first exercise: the name and the total.
const HEADS: usize = 2;

#[derive(Default)]
pub struct ClassView {
    figures: Option<(TabId, Figures)>,
    /// The points that are being typed, for this answer.
    typed: Option<(Chosen, String)>,
    scrolled_to: Option<Chosen>,
}

impl ClassView {
    /// Returns the hint for the status line.
    pub fn show(&mut self, ui: &mut Ui, id: TabId, page: &ClassPage, commands: &mut Vec<Command>) -> &'static str {
        let mut own = Vec::new();
        match &page.marking {
            Marking::Running(progress) => {
                let (graded, all) = progress.counts();
                CentralPanel::default().show(ui, |ui| {
                    let text = if all == 0 {
                        "Reading the hand-ins".to_owned()
                    } else {
                        format!("{graded} of {}", counted(all, "student"))
                    };
                    ui.add(ProgressBar::new(graded as f32 / all.max(1) as f32).text(text).desired_width(420.0));
                    ui.request_repaint_after_secs(0.05);
                    if ui.button("Cancel").clicked() {
                        commands.push(Command::Tabs(TabsCommand::Close(id)));
                    }
                });
            }
            Marking::Failed(error) => {
                CentralPanel::default().show(ui, |ui| {
                    ui.colored_label(Colours::of(ui).bad, error.sentence());
                    offer_grading_again(ui, &mut own);
                });
            }
            Marking::Done(marks) => self.show_marks(ui, id, marks, &mut own),
        }
        commands.extend(own.into_iter().map(|command| Command::Class(id, command)));
        "Click a mark to compare that answer · an exercise for its common mistakes · a name for that student's files"
    }

    fn show_marks(&mut self, ui: &mut Ui, id: TabId, marks: &Marks, commands: &mut Vec<ClassCommand>) {
        let class = &*marks.class;
        Panel::top("class").show(ui, |ui| {
            ui.add_space(6.0);
            ui.horizontal_wrapped(|ui| {
                for (title, command) in [
                    ("Save gradebook…", ClassCommand::SaveGradebook),
                    ("Save all rows…", ClassCommand::SaveRows),
                    ("Fill a worksheet…", ClassCommand::FillWorksheet),
                    ("Write feedback pages…", ClassCommand::WriteFeedback),
                ] {
                    commands.extend(ui.button(title).clicked().then_some(command));
                }
                offer_grading_again(ui, commands);
            });
            ui.label(summary(class));
            for warning in class.assignment.warnings.iter().take(2) {
                caution(ui, &sentence(warning));
            }
            ui.add_space(2.0);
        });
        let panel = Panel::right("class details")
            .frame(Frame::NONE.fill(Colours::of(ui).paper))
            .default_size(ui.available_width() * 0.5)
            .size_range(260.0..=(ui.available_width() * 0.6).max(260.0));
        panel.show(ui, |ui| {
            ui.take_available_space();
            let padded = Frame::NONE.inner_margin(10);
            match marks.chosen {
                Chosen::Exercise(exercise) => padded.show(ui, |ui| show_mistakes(ui, marks, exercise, commands)).inner,
                Chosen::Student(student) => padded.show(ui, |ui| show_files(ui, class, student)).inner,
                Chosen::Answer { student, exercise } => {
                    padded.show(ui, |ui| self.show_answer(ui, class, student, exercise, commands));
                    self.figures.take_if(|(known, _)| *known != id);
                    let (_, figures) = self.figures.get_or_insert_with(|| (id, Figures::for_previews(id)));
                    CentralPanel::default()
                        .frame(Frame::NONE)
                        .show(ui, |ui| marks.previews().map(|previews| figures.show_previews(ui, previews)));
                }
            }
        });
        CentralPanel::default().show(ui, |ui| commands.extend(self.show_grid(ui, id, marks).map(ClassCommand::Choose)));
    }

    fn show_grid(&mut self, ui: &mut Ui, id: TabId, marks: &Marks) -> Option<Chosen> {
        let (class, tasks) = (&*marks.class, &marks.class.assignment.tasks);
        let longest_name =
            class.students.iter().map(|work| work.student.name.chars().count() + 2).max().unwrap_or(0).clamp(7, 26);
        let characters =
            [longest_name, 5].into_iter().chain(tasks.iter().map(|task| task.exercise.id.chars().count().clamp(6, 14)));
        let widths: Vec<f32> = characters.map(|characters| column_width(characters, FONT_SIZE)).collect();
        let chosen_by = |cell: Cell| match (cell.row, cell.column.checked_sub(HEADS)) {
            (Row::Header, exercise) => exercise.map(Chosen::Exercise),
            (Row::Body(student), None) => Some(Chosen::Student(student)),
            (Row::Body(student), Some(exercise)) => Some(Chosen::Answer { student, exercise }),
        };
        let cell = |cell: Cell| {
            let (text, tone) = cell_of(class, cell);
            (text, if chosen_by(cell) == Some(marks.chosen) { Tone::Selected } else { tone })
        };
        let scroll_to = match marks.chosen {
            Chosen::Answer { student, exercise } if self.scrolled_to != Some(marks.chosen) => {
                Some(Cell { row: Row::Body(student), column: exercise + HEADS })
            }
            _ => None,
        };
        self.scrolled_to = Some(marks.chosen);
        let grid = Grid {
            id: Id::new(("class", id)),
            widths: &widths,
            rows: class.students.len(),
            lines: 1,
            font_size: FONT_SIZE,
            scroll_to,
            cell: &cell,
        };
        grid.show(ui).clicked.and_then(chosen_by)
    }

    fn show_answer(
        &mut self,
        ui: &mut Ui,
        class: &Class,
        student: usize,
        exercise: usize,
        commands: &mut Vec<ClassCommand>,
    ) {
        let (work, task, chosen) =
            (&class.students[student], &class.assignment.tasks[exercise], Chosen::Answer { student, exercise });
        let graded = &work.answers[exercise];
        ui.heading(clipped(&format!("{}, {}: {}", work.student.name, task.exercise.id, graded.verdict().name()), 80));
        ScrollArea::vertical().id_salt((student, exercise)).max_height(130.0).show(ui, |ui| {
            if let Some(file) = &graded.file {
                ui.weak(clipped(&file.path, 200));
            }
            for clause in graded.clauses() {
                ui.label(sentence(&clause));
            }
            if let Some(Ok(bytes)) =
                graded.file.as_ref().filter(|_| graded.judgement.is_none()).map(|file| &file.content)
            {
                ui.monospace(String::from_utf8_lossy(&bytes[..bytes.len().min(600)]));
            }
        });
        ui.horizontal_wrapped(|ui| {
            ui.label("Points");
            let mut text = self
                .typed
                .take()
                .filter(|(known, _)| *known == chosen)
                .map_or_else(|| graded.points().to_string(), |(_, text)| text);
            let field = text_field(
                ui,
                TextEdit::singleline(&mut text).id(Id::new(("points", student, exercise))).desired_width(50.0),
                "Points",
            );
            let points = Points::parse(&text);
            commands.extend(points.filter(|_| field.changed()).map(|points| ClassCommand::Override(Some(points))));
            self.typed = field.has_focus().then_some((chosen, text));
            ui.label(format!("of {}", task.exercise.points));
            if points.is_none() {
                ui.colored_label(Colours::of(ui).bad, "Type a number.");
            } else if points > Some(task.exercise.points) {
                ui.colored_label(Colours::of(ui).lit, "That is a bonus.");
            }
            if graded.overridden.is_some() && ui.button(format!("Back to {}", graded.earned)).clicked() {
                commands.push(ClassCommand::Override(None));
            }
            if graded.judgement.is_some() && ui.button("Open as tabs").clicked() {
                commands.push(ClassCommand::OpenAsTabs);
            }
        });
    }
}

/// A browser has the hand-ins only as they were when they were picked.
fn offer_grading_again(ui: &mut Ui, commands: &mut Vec<ClassCommand>) {
    commands.extend((!IS_BROWSER && ui.button("Grade again").clicked()).then_some(ClassCommand::GradeAgain));
}

fn summary(class: &Class) -> String {
    let count = |verdict| {
        class.students.iter().flat_map(|work| &work.answers).filter(|graded| graded.verdict() == verdict).count()
    };
    let counts = [Verdict::Correct, Verdict::Wrong, Verdict::Missing, Verdict::Unreadable]
        .map(|verdict| format!("{} {}", count(verdict), verdict.name()));
    let unmatched = match class.students.iter().map(|work| work.unmatched.len()).sum() {
        0 => String::new(),
        files => format!(" {} matched no exercise; see the names with ⚠.", counted(files, "file")),
    };
    let doubtful =
        match class.students.iter().flat_map(|work| &work.answers).filter(|graded| graded.needs_a_look()).count() {
            0 => String::new(),
            marks => format!(" Look at the {} with ⚠.", counted(marks, "mark")),
        };
    format!("{}: {}.{doubtful}{unmatched}", counted(class.students.len(), "student"), counts.join(", "))
}

fn cell_of(class: &Class, cell: Cell) -> (String, Tone) {
    let Row::Body(student) = cell.row else {
        let id = cell.column.checked_sub(HEADS).map(|exercise| &*class.assignment.tasks[exercise].exercise.id);
        return (id.unwrap_or_else(|| ["student", "total"][cell.column]).to_owned(), Tone::Plain);
    };
    let work = &class.students[student];
    let graded = match cell.column {
        0 => {
            return (
                format!("{}{}", if work.unmatched.is_empty() { "" } else { "⚠ " }, work.student.name),
                Tone::Plain,
            );
        }
        1 => return (work.total().to_string(), Tone::Plain),
        column => &work.answers[column - HEADS],
    };
    let (sign, tone) = match graded.verdict() {
        _ if graded.overridden.is_some() => ("✎", Tone::Lit),
        _ if graded.needs_a_look() => ("⚠", Tone::Lit),
        Verdict::Correct => ("✓", Tone::Good),
        Verdict::Wrong => ("✗", Tone::Bad),
        Verdict::Unreadable => ("?", Tone::Bad),
        Verdict::Missing => return ("–".to_owned(), Tone::Faint),
    };
    (format!("{sign} {}", graded.points()), tone)
}

fn show_mistakes(ui: &mut Ui, marks: &Marks, exercise: usize, commands: &mut Vec<ClassCommand>) {
    const MOST_GROUPS: usize = 40;
    const MOST_NAMES: usize = 60;
    let (class, task, groups) = (&*marks.class, &marks.class.assignment.tasks[exercise], &marks.mistakes[exercise]);
    ui.heading(clipped(&task.exercise.id, 60));
    ScrollArea::vertical().id_salt(exercise).auto_shrink(false).show(ui, |ui| {
        ui.label(format!("{} {}", clipped(task.exercise.text.trim(), 600), task.demand()));
        let correct = class.students.iter().filter(|work| work.answers[exercise].verdict() == Verdict::Correct).count();
        ui.weak(format!("{correct} of {} have it right.", class.students.len()));
        section(
            ui,
            if groups.is_empty() { "No answer has a wrong language" } else { "Answers with the same wrong language" },
        );
        for group in groups.iter().take(MOST_GROUPS) {
            let words =
                class.students[group[0]].answers[exercise].judgement.iter().flat_map(|judgement| &judgement.words);
            let words: Vec<String> =
                words.map(|word| format!("wrongly {} {}", word.wrongly.name(), clipped(&word.shown, 40))).collect();
            ui.add_space(4.0);
            ui.label(
                RichText::new(format!("{}: {}", counted(group.len(), "student"), words.join(", and "))).size(14.0),
            );
            ui.horizontal_wrapped(|ui| {
                for &student in group.iter().take(MOST_NAMES) {
                    if ui.link(clipped(&class.students[student].student.name, 40)).clicked() {
                        commands.push(ClassCommand::Choose(Chosen::Answer { student, exercise }));
                    }
                }
                if group.len() > MOST_NAMES {
                    ui.weak(format!("and {} more", group.len() - MOST_NAMES));
                }
            });
        }
        if groups.len() > MOST_GROUPS {
            ui.weak(format!("There are {} more.", groups.len() - MOST_GROUPS));
        }
    });
}

fn show_files(ui: &mut Ui, class: &Class, student: usize) {
    const MOST_FILES: usize = 200;
    let work = &class.students[student];
    ui.heading(clipped(&work.student.name, 80));
    ScrollArea::vertical().id_salt(student).auto_shrink(false).show(ui, |ui| {
        ui.label(format!("{} of {}.", work.total(), class.assignment.total().counted()));
        if !work.unmatched.is_empty() {
            section(ui, "Files that were not graded");
        }
        for (path, reason) in work.unmatched.iter().take(MOST_FILES) {
            ui.label(format!("{}: {reason}.", clipped(path, 200)));
        }
        section(ui, "Answers");
        for (graded, task) in work.answers.iter().zip(&class.assignment.tasks) {
            ui.label(format!(
                "{}: {}",
                task.exercise.id,
                clipped(graded.file.as_ref().map_or("no file", |file| &file.path), 200)
            ));
        }
    });
}

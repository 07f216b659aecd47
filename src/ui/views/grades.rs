//! Grading a folder against a tab, and the table of marks.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use egui::{Id, ProgressBar, Ui};

use crate::automaton::{Budget, Result, counted};
use crate::formats::ReadOptions;
use crate::operations::grade::{self, Mark};
use crate::platform::{Job, Lane};
use crate::ui::DISK;
use crate::ui::app::{App, Front};
use crate::ui::dialogs::Pick;
use crate::ui::open::Loaded;
use crate::ui::tab::TabId;
use crate::ui::theme::Colours;
use crate::ui::widgets::grid::{Cell, Grid, Row, Tone, column_width};
use crate::ui::widgets::sentence;
use crate::workspace::file_name;

pub struct Grades {
    pub title: String,
    folder: PathBuf,
    reference: TabId,
    doubt: Option<&'static str>,
    progress: Arc<Progress>,
    job: Option<Job<Vec<grade::Row>>>,
    rows: Result<Arc<Vec<grade::Row>>>,
}

#[derive(Default)]
struct Progress {
    done: AtomicUsize,
    all: AtomicUsize,
}

const HEADER: [(&str, usize); 7] = [
    ("file", 28),
    ("verdict", 10),
    ("counterexample", 14),
    ("states", 6),
    ("deterministic", 12),
    ("minimal", 7),
    ("message", 44),
];

impl Grades {
    fn cell(&self, rows: &[grade::Row], place: Cell) -> (String, Tone) {
        let Row::Body(index) = place.row else { return (HEADER[place.column].0.to_owned(), Tone::Plain) };
        let row = &rows[index];
        let yes_or_no = |holds: Option<bool>| holds.map_or("", |holds| if holds { "yes" } else { "no" }).to_owned();
        let text = match (place.column, &row.mark) {
            (0, _) => row.file.strip_prefix(&self.folder).unwrap_or(&row.file).display().to_string(),
            (1, Mark::Correct) => return ("✓ correct".to_owned(), Tone::Good),
            (1, Mark::Wrong(..)) => return ("✗ wrong".to_owned(), Tone::Bad),
            (1, Mark::Unreadable) => return ("unreadable".to_owned(), Tone::Faint),
            (2, Mark::Wrong(word, _)) => if word.is_empty() { "ε" } else { word }.to_owned(),
            (2, _) => String::new(),
            (3, _) => row.shape.map(|shape| shape.states.to_string()).unwrap_or_default(),
            (4, _) => yes_or_no(row.shape.map(|shape| shape.is_deterministic)),
            (5, _) => yes_or_no(row.shape.map(|shape| shape.is_minimal)),
            _ => row.message.clone(),
        };
        (text, Tone::Plain)
    }
}

impl App {
    pub fn ask_for_class_folder(&mut self, reference: TabId) {
        self.pick_one(Pick::Folder, move |app, folder| app.grade(reference, folder));
    }

    fn grade(&mut self, reference: TabId, folder: PathBuf) {
        let Some(tab) = self.find(reference) else { return };
        let (document, progress) = (tab.document(), Arc::<Progress>::default());
        let doubt = grade::doubt_about(&document);
        let (shared, root) = (progress.clone(), folder.clone());
        let job = Job::spawn(
            &*self.platform.executor,
            Lane::Parallel,
            Budget::new(self.settings.max_states),
            move |budget| {
                let files = grade::files_in(&DISK, &[root])?;
                shared.all.store(files.len(), Relaxed);
                grade::grade(&DISK, &document, &files, &ReadOptions::default(), budget, || {
                    _ = shared.done.fetch_add(1, Relaxed)
                })
            },
        );
        let title = format!("{} against {}", file_name(&folder), tab.title);
        self.grades =
            Some(Grades { title, folder, reference, doubt, progress, job: Some(job), rows: Ok(Arc::default()) });
        self.front = Front::Grades;
    }

    pub fn show_grades(&mut self, ui: &mut Ui) {
        let Some(grades) = &mut self.grades else { return self.front = Front::Tabs };
        if let Some(result) = grades.job.as_ref().and_then(Job::poll) {
            (grades.job, grades.rows) = (None, result.map(Arc::new));
        }
        ui.heading(&grades.title);
        grades.doubt.map(|doubt| ui.colored_label(Colours::of(ui).bad, sentence(doubt)));
        if grades.job.is_some() {
            let (done, all) = (grades.progress.done.load(Relaxed), grades.progress.all.load(Relaxed));
            ui.add(
                ProgressBar::new(done as f32 / all.max(1) as f32).text(format!("{done} of {all}")).desired_width(420.0),
            );
            ui.request_repaint_after_secs(0.05);
            return self.queue.extend(
                ui.button("Cancel")
                    .clicked()
                    .then_some(crate::workspace::Command::Tabs(crate::workspace::TabsCommand::CloseFront)),
            );
        }
        let rows = match &grades.rows {
            Ok(rows) => rows.clone(),
            Err(error) => return drop(ui.colored_label(Colours::of(ui).bad, error.sentence())),
        };
        let (reference, folder) = (grades.reference, grades.folder.clone());
        let count = |name: &str| rows.iter().filter(|row| row.mark.name() == name).count();
        let buttons = ui.horizontal(|ui| {
            ui.label(format!(
                "{}: {} correct, {} wrong, {} unreadable",
                counted(rows.len(), "file"),
                count("correct"),
                count("wrong"),
                count("unreadable")
            ));
            (ui.button("Save as CSV…").clicked(), ui.button("Grade again").clicked())
        });
        let mut widths = HEADER.map(|(_, characters)| column_width(characters, 13.0));
        widths[6] = (ui.available_width() - 16.0 - widths[..6].iter().sum::<f32>()).max(200.0);
        let cell = |place| grades.cell(&rows, place);
        let response = Grid {
            id: Id::new("grades"),
            widths: &widths,
            rows: rows.len(),
            font_size: 13.0,
            scroll_to: None,
            cell: &cell,
        }
        .show(ui);
        if let Some(Cell { row: Row::Body(index), .. }) = response.clicked {
            self.compare_answer(reference, rows[index].clone());
        }
        match buttons.inner {
            (true, _) => {
                let pick = Pick::Destination {
                    folder: folder.parent().map(PathBuf::from),
                    name: "marks.csv".to_owned(),
                    extension: "csv",
                    kind: "CSV table",
                };
                // The byte-order mark makes spreadsheets read names in any script.
                let write = move |_: &Budget, out: &mut dyn std::io::Write| {
                    Ok(write!(out, "\u{FEFF}{}", grade::as_csv(&rows)?)?)
                };
                self.pick_one(pick, |app, path| app.write_file(path, String::new(), write));
            }
            (_, true) => self.grade(reference, folder),
            _ => {}
        }
    }

    fn compare_answer(&mut self, reference: TabId, row: grade::Row) {
        self.start_task(format!("Opening {}", file_name(&row.file)), move |budget| {
            let loaded = Loaded::from_file(&row.file, &ReadOptions::default(), budget)?;
            Ok(Box::new(move |app: &mut App| {
                let answer = app.add_loaded(loaded);
                app.compare(reference, answer);
                if let Mark::Wrong(word, _) = row.mark {
                    app.trace(word);
                }
            }))
        });
    }
}

//! The page on which a teacher writes an exercise sheet.

mod form;

use egui::{Button, CentralPanel, Frame, Panel, RichText, ScrollArea, Ui, vec2};

use super::figures::Figures;
use crate::automaton::{clipped, counted, sentence};
use crate::formats::steps::Notation;
use crate::homework::Audience;
use crate::homework::reports::Contents;
use crate::platform::{IS_BROWSER, PathRequest};
use crate::ui::theme::Colours;
use crate::ui::widgets::caution;
use crate::workspace::tabs::sheet::{Export, SheetCommand, SheetPage};
use crate::workspace::{ClipboardCommand, Command, FileCommand, TabId, Workspace};
use form::Form;

#[derive(Default)]
pub struct SheetView(Option<(TabId, Form, Figures)>);

impl SheetView {
    /// Returns the hint for the status line.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        workspace: &Workspace,
        id: TabId,
        page: &SheetPage,
        commands: &mut Vec<Command>,
    ) -> &'static str {
        self.0.take_if(|(known, ..)| *known != id);
        let (_, form, figures) = self.0.get_or_insert_with(|| (id, Form::new(id), Figures::for_previews(id)));
        let (mut sheet, mut later) = (page.sheet.clone(), Vec::new());
        Panel::top("sheet").show(ui, |ui| {
            ui.add_space(6.0);
            ui.horizontal(|ui| {
                if ui.button("Save").clicked() {
                    commands.push(Command::File(FileCommand::Save(id)));
                }
                show_buttons(ui, &mut later);
                if IS_BROWSER && ui.button("Copy link…").clicked() {
                    commands.push(Command::Clipboard(ClipboardCommand::CopyLink));
                }
            });
            form.show_heading(ui, &mut sheet);
            ui.add_space(4.0);
        });
        Panel::bottom("sheet check").show(ui, |ui| show_check(ui, page, &mut later));
        Panel::left("sheet exercises")
            .resizable(false)
            .exact_size(132.0)
            .show(ui, |ui| show_list(ui, page, &mut later));
        if !workspace.window().is_narrow() {
            let panel = Panel::right("sheet previews")
                .frame(Frame::NONE.fill(Colours::of(ui).paper))
                .resizable(false)
                .exact_size(ui.available_width() * 0.42);
            panel.show(ui, |ui| page.previews().map(|previews| figures.show_previews(ui, previews)));
        }
        CentralPanel::default().show(ui, |ui| {
            if let Some(exercise) = sheet.exercises.get_mut(page.selected) {
                ScrollArea::vertical()
                    .auto_shrink(false)
                    .show(ui, |ui| form.show_exercise(ui, workspace.tabs(), page.selected, exercise, &mut later));
            }
        });
        let typed = (sheet != page.sheet).then(|| SheetCommand::Set(Box::new(sheet)));
        commands.extend(typed.into_iter().chain(later).map(|command| Command::Sheet(id, command)));
        "Students' files are matched to exercises by id · Ctrl+S: save · Ctrl+Z: undo"
    }
}

fn show_buttons(ui: &mut Ui, commands: &mut Vec<SheetCommand>) {
    let mut offer = |ui: &mut Ui, title: &str, command: SheetCommand| {
        if ui.button(title).clicked() {
            commands.push(command);
        }
    };
    offer(ui, "Try it as a student", SheetCommand::TryAsStudent);
    ui.menu_button("Copy for students", |ui| {
        offer(
            ui,
            "One that checks itself (the answers can be dug out of it)…",
            SheetCommand::Export(Export::Copy(Audience::SelfChecking)),
        );
        offer(ui, "One that holds no answers…", SheetCommand::Export(Export::Copy(Audience::NoAnswers)));
    });
    ui.menu_button("Export", |ui| {
        for (contents, what) in [(Contents::Exercises, "The sheet"), (Contents::WithSolutions, "The solutions")] {
            for notation in Notation::ALL {
                offer(
                    ui,
                    &format!("{what} as {}…", notation.title()),
                    SheetCommand::Export(Export::Printed(contents, notation)),
                );
            }
        }
        offer(ui, "An autograder for Gradescope…", SheetCommand::Export(Export::Autograder));
    });
    offer(ui, "Grade a zip…", SheetCommand::Grade(PathRequest::Files { extensions: vec!["zip"] }));
    offer(ui, "Grade a folder…", SheetCommand::Grade(PathRequest::Folder));
}

fn show_list(ui: &mut Ui, page: &SheetPage, commands: &mut Vec<SheetCommand>) {
    let (exercises, selected) = (&page.sheet.exercises, page.selected);
    let mut offer = |ui: &mut Ui, title: &str, is_enabled: bool, command: SheetCommand| {
        if ui.add_enabled(is_enabled, Button::new(title)).clicked() {
            commands.push(command);
        }
    };
    ui.add_space(6.0);
    offer(ui, "Add exercise", true, SheetCommand::Add);
    offer(ui, "Remove it", !exercises.is_empty(), SheetCommand::Remove);
    ui.horizontal(|ui| {
        offer(ui, "Up", selected > 0, SheetCommand::MoveTo(selected.saturating_sub(1)));
        offer(ui, "Down", selected + 1 < exercises.len(), SheetCommand::MoveTo(selected + 1));
    });
    ui.separator();
    let faulty = page.checked().and_then(|checked| checked.as_ref().err()?.exercise);
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        for (index, exercise) in exercises.iter().enumerate() {
            let sign = RichText::new(if faulty == Some(index) { "✗" } else { "" }).color(Colours::of(ui).bad);
            let button = Button::selectable(index == selected, clipped(&exercise.id, 11)).right_text(sign).truncate();
            if ui.add(button.min_size(vec2(ui.available_width(), 0.0))).clicked() {
                commands.push(SheetCommand::Select(index));
            }
        }
    });
}

fn show_check(ui: &mut Ui, page: &SheetPage, commands: &mut Vec<SheetCommand>) {
    ui.set_min_height(44.0);
    ui.add_space(4.0);
    match page.checked() {
        Some(Ok(assignment)) => {
            ui.colored_label(
                Colours::of(ui).good,
                format!(
                    "✓ The sheet is sound: {}, {}.",
                    counted(assignment.tasks.len(), "exercise"),
                    assignment.total().counted()
                ),
            );
            for warning in assignment.warnings.iter().take(3) {
                caution(ui, &sentence(warning));
            }
        }
        Some(Err(fault)) => {
            ui.horizontal_wrapped(|ui| {
                ui.colored_label(Colours::of(ui).bad, clipped(&page.explained(fault).sentence(), 500));
                if let Some(index) = fault.exercise.filter(|&index| index != page.selected)
                    && ui.link("Go there").clicked()
                {
                    commands.push(SheetCommand::Select(index));
                }
            });
        }
        None => {}
    }
}

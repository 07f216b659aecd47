//! The middle of the window, which shows the tab in front.

use egui::{Context, Ui};

use super::automata::AutomataView;
use super::class::ClassView;
use super::grades;
use super::lesson::LessonViews;
use super::practice::PracticeViews;
use super::sheet::SheetView;
use crate::workspace::tabs::Page;
use crate::workspace::{Command, Workspace};

#[derive(Default)]
pub struct Pages {
    pub automata: AutomataView,
    lessons: LessonViews,
    practice: PracticeViews,
    sheet: SheetView,
    class: ClassView,
}

impl Pages {
    /// Turns keys and gestures into commands before anything is drawn, while an open menu is still open.
    pub fn handle_input(&mut self, ctx: &Context, workspace: &Workspace, commands: &mut Vec<Command>) {
        self.automata.handle_input(ctx, workspace, commands);
        self.lessons.handle_input(ctx, workspace, commands);
    }

    /// Returns the page's hint for the status line.
    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace, commands: &mut Vec<Command>) -> &'static str {
        let tab = workspace.tabs().front();
        match &tab.page {
            Page::Automaton(_) => self.automata.show(ui, workspace, commands),
            Page::Lesson(lesson) => self.lessons.show(ui, workspace, tab.id, lesson, commands),
            Page::Practice(practice) => self.practice.show(ui, workspace, tab.id, practice, commands),
            Page::Sheet(page) => self.sheet.show(ui, workspace, tab.id, page, commands),
            Page::Class(page) => self.class.show(ui, tab.id, page, commands),
            Page::Grades(page) => grades::show(ui, tab, page, commands),
        }
    }
}

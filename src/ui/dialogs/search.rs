//! A field over a list: the command palette, and finding a state by name.

use egui::{Button, Context, RichText, ScrollArea, Ui, WidgetType, vec2};

use super::controls::{main_field, take_enter, take_row_keys};
use crate::automaton::clipped;
use crate::diagram::{Item, Selection};
use crate::ui::actions::availability::is_enabled;
use crate::ui::actions::{Action, menus};
use crate::ui::widgets::{Cursor, named};
use crate::workspace::dialogs::StateSearch;
use crate::workspace::tabs::automaton::AutomatonCommand;
use crate::workspace::{Command, DialogCommand, OperateCommand, Purpose, TabId, ViewRequest, Workspace};

#[derive(Default)]
pub struct SearchView {
    chosen: usize,
    row_count: usize,
    /// Whether the chosen row is to be scrolled into view.
    has_moved: bool,
    /// Whether Enter was pressed before the list had caught up with the text.
    is_entered: bool,
}

struct Found {
    title: String,
    remark: String,
    commands: Vec<Command>,
}

impl SearchView {
    pub fn show_commands(&mut self, ui: &mut Ui, text: &str, workspace: &Workspace, commands: &mut Vec<Command>) {
        let text = self.show_field(ui, text, "Command to find", "type a command, such as minimize", commands);
        self.show_list(ui, found_commands(ui.ctx(), &text, workspace), true, commands);
    }

    pub fn show_states(&mut self, ui: &mut Ui, search: &StateSearch, tab: TabId, commands: &mut Vec<Command>) {
        let text = self.show_field(ui, &search.text, "State to find", "the name of a state", commands);
        let states = if let Some(Ok(states)) = search.found.latest() { states.as_slice() } else { &[] };
        let found = states.iter().map(|(name, key)| Found {
            title: clipped(name, 56),
            remark: String::new(),
            commands: vec![
                Command::Automaton(tab, AutomatonCommand::Select(Selection::of([Item::State(*key)]))),
                Command::View(tab, ViewRequest::Reveal(Item::State(*key))),
            ],
        });
        self.show_list(ui, found.collect(), search.found.latest_key() == Some(&text), commands);
    }

    fn show_field(&mut self, ui: &mut Ui, text: &str, name: &str, hint: &str, commands: &mut Vec<Command>) -> String {
        self.is_entered |= take_enter(ui);
        let moved_to = take_row_keys(ui, self.chosen, self.row_count);
        let typed = main_field(ui, text, name, hint, Cursor::AtEnd, commands);
        self.has_moved = moved_to.is_some();
        self.chosen = if typed == text { moved_to.unwrap_or(self.chosen) } else { 0 };
        typed
    }

    fn show_list(&mut self, ui: &mut Ui, found: Vec<Found>, is_current: bool, commands: &mut Vec<Command>) {
        self.row_count = found.len();
        self.chosen = self.chosen.min(found.len().saturating_sub(1));
        let mut taken = (is_current && std::mem::take(&mut self.is_entered)).then_some(self.chosen);
        ScrollArea::vertical().min_scrolled_height(340.0).max_height(340.0).auto_shrink(false).show(ui, |ui| {
            for (index, row) in found.iter().enumerate() {
                let button = Button::selectable(index == self.chosen, &row.title)
                    .right_text(RichText::new(&row.remark).weak())
                    .min_size(vec2(ui.available_width(), 0.0));
                let response = named(ui.add(button), WidgetType::Button, &row.title);
                if index == self.chosen && self.has_moved {
                    response.scroll_to_me(None);
                }
                if response.clicked() {
                    taken = Some(index);
                }
            }
            if found.is_empty() && is_current {
                ui.weak("Nothing matches.");
            }
        });
        if let Some(row) = taken.and_then(|index| found.into_iter().nth(index)) {
            commands.push(Command::Dialog(DialogCommand::Close));
            commands.extend(row.commands);
        }
    }
}

fn found_commands(ctx: &Context, text: &str, workspace: &Workspace) -> Vec<Found> {
    let sought = text.trim().to_lowercase();
    let enabled = menus::actions(workspace).into_iter().filter(|(_, action)| is_enabled(workspace, &action.command));
    let mut ranked: Vec<_> =
        enabled.filter_map(|(menu, action)| Some((rank(menu, &action, &sought)?, menu, action))).collect();
    ranked.sort_by_key(|(rank, ..)| *rank);
    let found = |(_, menu, action): (usize, &str, Action)| {
        let keys = action.keys.first().map(|keys| format!("  {}", ctx.format_shortcut(keys))).unwrap_or_default();
        Found { title: action.title, remark: format!("{menu}{keys}"), commands: vec![action.command] }
    };
    ranked.into_iter().map(found).collect()
}

/// Every word that was typed must be in the title, the menu's name, the synonyms or the help. A closer match has a lower rank.
fn rank(menu: &str, action: &Action, sought: &str) -> Option<usize> {
    let title = action.title.to_lowercase();
    let (with_menu, synonyms) = (format!("{menu} {title}").to_lowercase(), action.synonyms.to_lowercase());
    let with_synonyms = format!("{with_menu} {synonyms}");
    let with_help = match action.command {
        Command::Operate(OperateCommand::Begin(Purpose::Operate(operation))) => {
            format!("{with_synonyms} {} {}", operation.name, operation.help).to_lowercase()
        }
        _ => with_synonyms.clone(),
    };
    let has_every_word = |text: &str| sought.split_whitespace().all(|word| text.contains(word));
    let is_exact = title.trim_end_matches(['…', '?']) == sought;
    [
        is_exact,
        title.starts_with(sought),
        sought.contains(' ') && synonyms.split(", ").any(|synonym| synonym == sought),
        has_every_word(&title),
        has_every_word(&with_menu),
        synonyms.contains(sought),
        has_every_word(&with_synonyms),
        has_every_word(&with_help),
    ]
    .into_iter()
    .position(|matches| matches)
}

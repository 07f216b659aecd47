//! A field over a list: the command palette, and finding a state by name.

use egui::{Button, Key, Modifiers, RichText, ScrollArea, Ui, WidgetType};

use super::{Deed, Dialog, Outcome, is_entered, main_field};
use crate::diagram::{Document, Item, Key as StateKey, Selection, Text};
use crate::platform::Live;
use crate::ui::actions::Action;
use crate::ui::app::App;
use crate::ui::widgets::{clipped, named};
use crate::workspace::{Command, OperateCommand, Purpose};

const MOST_FOUND: usize = 100;

pub struct Search {
    text: String,
    chosen: usize,
    /// Set when states are sought, and not commands.
    states: Option<Live<String, Vec<(Text, StateKey)>>>,
    /// Enter was pressed before the list had caught up with the text.
    is_awaited: bool,
}

struct Found {
    title: String,
    remark: String,
    deed: Deed,
}

impl Search {
    pub fn of_commands() -> Self {
        Self { text: String::new(), chosen: 0, states: None, is_awaited: false }
    }

    pub fn of_states() -> Self {
        Self { states: Some(Live::default()), ..Self::of_commands() }
    }

    pub(super) fn show(mut self: Box<Self>, ui: &mut Ui, app: &App) -> Outcome {
        self.is_awaited |= is_entered(ui);
        let [up, down] = [Key::ArrowUp, Key::ArrowDown]
            .map(|key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)));
        let (name, hint) = if self.states.is_some() {
            ("State to find", "the name of a state")
        } else {
            ("Command to find", "type a command, such as minimize")
        };
        if main_field(ui, &mut self.text, name, hint).changed() {
            self.chosen = 0;
        }
        let mut found = match &mut self.states {
            Some(states) => found_states(&*app.platform.executor, states, &self.text, app.tab().document()),
            None => found_commands(&self.text, app),
        };
        self.chosen = (self.chosen + down).saturating_sub(up).min(found.len().saturating_sub(1));
        let is_current = self.states.as_ref().is_none_or(|states| states.current().is_some());
        let mut taken = (is_current && std::mem::take(&mut self.is_awaited)).then_some(self.chosen);
        ScrollArea::vertical().min_scrolled_height(340.0).max_height(340.0).auto_shrink(false).show(ui, |ui| {
            for (index, row) in found.iter().enumerate() {
                let button =
                    Button::selectable(index == self.chosen, &row.title).right_text(RichText::new(&row.remark).weak());
                let response = named(
                    ui.add(button.min_size(egui::vec2(ui.available_width(), 0.0))),
                    WidgetType::Button,
                    &row.title,
                );
                if index == self.chosen && up + down > 0 {
                    response.scroll_to_me(None);
                }
                taken = taken.or(response.clicked().then_some(index));
            }
            if found.is_empty() && is_current {
                ui.weak("Nothing matches.");
            }
        });
        match taken.filter(|&index| index < found.len()) {
            Some(index) => Outcome::Chosen(found.swap_remove(index).deed),
            None => Outcome::Open(Dialog::Search(self)),
        }
    }
}

/// Every word typed must be in the title, the menu or the help; titles that start so come first.
fn found_commands(text: &str, app: &App) -> Vec<Found> {
    let sought = text.trim().to_lowercase();
    let rank = |(menu, action): &(&str, Action)| {
        let title = action.title.to_lowercase();
        let more = if let Command::Operate(OperateCommand::Begin(Purpose::Operate(operation))) = action.command {
            format!("{} {}", operation.name, operation.help)
        } else {
            String::new()
        };
        let holds_all = |text: &str| sought.split_whitespace().all(|word| text.contains(word));
        let near = format!("{menu} {title}").to_lowercase();
        [
            title.trim_end_matches(['…', '?']) == sought,
            title.starts_with(&sought),
            holds_all(&title),
            holds_all(&near),
            holds_all(&format!("{near} {}", more.to_lowercase())),
        ]
        .iter()
        .position(|&holds| holds)
    };
    let mut ranked: Vec<_> = app
        .menus()
        .actions()
        .into_iter()
        .filter(|(_, action)| app.is_enabled(&action.command))
        .filter_map(|entry| Some((rank(&entry)?, entry)))
        .collect();
    ranked.sort_by_key(|(rank, _)| *rank);
    let found = |(_, (menu, action)): (usize, (&str, Action))| {
        let key = action.keys.first().map(|key| format!("  {}", app.ctx.format_shortcut(key))).unwrap_or_default();
        Found {
            title: action.title,
            remark: format!("{menu}{key}"),
            deed: Box::new(|app| app.queue.push(action.command)),
        }
    };
    ranked.into_iter().map(found).collect()
}

fn found_states(
    executor: &dyn crate::platform::Executor,
    states: &mut Live<String, Vec<(Text, StateKey)>>,
    text: &str,
    document: Document,
) -> Vec<Found> {
    let sought = text.trim().to_lowercase();
    states.sync(executor, text.to_owned(), 1, move |budget| {
        let names: Box<dyn Iterator<Item = (Text, StateKey)>> = match &document {
            Document::Drawn(diagram) => Box::new(diagram.states.iter().map(|(&key, state)| (state.name.clone(), key))),
            Document::Bare(machine) => Box::new(machine.nfa.states().map(|state| (machine.name(state), state.into()))),
            Document::Expression(..) => Box::new(std::iter::empty()),
        };
        let (mut exact, mut others) = (Vec::new(), Vec::new());
        for (name, key) in names {
            budget.check_cancelled()?;
            match name.to_lowercase() {
                lower if lower == sought => exact.push((name, key)),
                lower if others.len() < MOST_FOUND && lower.contains(&sought) => others.push((name, key)),
                _ => {}
            }
        }
        Ok([exact, others].concat())
    });
    let found = |&(ref name, key): &(Text, StateKey)| {
        let show = move |app: &mut App| {
            let tab = app.tab_mut();
            tab.selection = Selection::of([Item::State(key)]);
            tab.requests.push(crate::workspace::ViewRequest::Reveal(Item::State(key)));
        };
        Found { title: clipped(name, 56), remark: String::new(), deed: Box::new(show) }
    };
    states.latest().into_iter().flatten().flatten().map(found).collect()
}

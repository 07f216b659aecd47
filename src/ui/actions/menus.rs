//! The tree of menus. The shortcuts, the palette and the help are taken from it too.

use std::path::PathBuf;

use egui::{Key, Modifiers};

use super::practice::PracticeActions;
use super::{
    Action, TabActions, begin, dialog, file, new_automaton, new_from_expression, open, operate, palette, paste,
    side_panel, table,
};
use crate::automaton::sentence;
use crate::diagram::Kind;
use crate::explain::{Topic, Wants};
use crate::formats::{Format, ReadOptions};
use crate::layout::Style;
use crate::operations::{self, OPERATIONS, Operation};
use crate::platform::IS_BROWSER;
use crate::practice;
use crate::workspace::dialogs::Help;
use crate::workspace::drawing::Edit;
use crate::workspace::examples::{EXAMPLES, Example};
use crate::workspace::homework::HomeworkCommand;
use crate::workspace::settings::{TextSize, Theme};
use crate::workspace::{
    ClipboardCommand, Command, DialogRequest, FileCommand, OperateCommand, Purpose, SettingsCommand, TabId,
    TabsCommand, Workspace, file_name,
};

pub enum Entry {
    Action(Action),
    Submenu(&'static str, Vec<Action>),
}

pub struct Menu {
    pub title: &'static str,
    /// A line separates each group from the next.
    pub groups: Vec<Vec<Entry>>,
}

pub fn all(workspace: &Workspace) -> Vec<Menu> {
    let active = workspace.tabs().active();
    let plain = |title, actions: Vec<Action>| Menu { title, groups: vec![group(actions)] };
    let mut menus = vec![
        file_menu(active, workspace.tabs().saveable(), &workspace.settings().recent),
        edit_menu(active),
        view_menu(active),
        tabs_menu(workspace.tabs().front().id),
    ];
    for menu in operations::Menu::ALL {
        let operations = OPERATIONS.iter().filter(|operation| operation.menu == menu);
        menus.push(plain(menu.title(), operations.map(operate).collect()));
    }
    let example =
        |example: &'static Example| file(example.title, FileCommand::OpenExample(example)).found_by("example");
    let topic =
        |examples: &'static [Example]| Entry::Submenu(examples[0].topic, examples.iter().map(example).collect());
    let examples = EXAMPLES.chunk_by(|a, b| a.topic == b.topic).map(topic);
    let help = vec![
        dialog("Gestures and keys", DialogRequest::Help(Help::Keys)).key(Key::F1),
        dialog("Operations", DialogRequest::Help(Help::Operations)),
        palette(),
        dialog("About Nerode", DialogRequest::Help(Help::About)),
    ];
    let own_steps = Action::new("Steps of this result", Command::Operate(OperateCommand::ExplainResult(active)))
        .found_by("show steps");
    menus.push(Menu { title: "Explain", groups: vec![group([own_steps]), group(Topic::ALL.iter().map(explain))] });
    menus.push(practice_menu(workspace.tabs().front().id));
    menus.push(Menu { title: "Examples", groups: vec![examples.collect()] });
    menus.push(plain("Help", help));
    menus
}

/// Every action, with the title of the innermost menu that holds it.
pub fn actions(workspace: &Workspace) -> Vec<(&'static str, Action)> {
    let mut listed = Vec::new();
    for menu in all(workspace) {
        for entry in menu.groups.into_iter().flatten() {
            match entry {
                Entry::Action(action) => listed.push((menu.title, action)),
                Entry::Submenu(title, actions) => listed.extend(actions.into_iter().map(|action| (title, action))),
            }
        }
    }
    listed
}

fn file_menu(active: TabId, saveable: TabId, recent_files: &[PathBuf]) -> Menu {
    let recent = recent_files.iter().map(|path| Action {
        tooltip: Some(path.display().to_string()),
        ..file(file_name(path), FileCommand::Open(path.clone(), ReadOptions::default()))
    });
    let formats = || Format::WRITTEN.into_iter().filter(|&format| format != Format::Native);
    let title = |format: Format| sentence(format.title()).replace('.', "…");
    let exports = formats().map(|format| {
        file(title(format), FileCommand::Export(active, format)).found_by(if format.is_picture() {
            "save image as, print"
        } else {
            "save as"
        })
    });
    let pictures = formats().filter(|format| format.is_picture());
    let comparisons = pictures.map(|format| file(title(format), FileCommand::ExportComparison(format)));
    let groups = vec![
        group([new_automaton(), file("New two-way automaton", FileCommand::New(Kind::TwoWay)), new_from_expression()]),
        vec![Entry::Action(open()), Entry::Submenu("Open recent", recent.collect())],
        group([TabActions(saveable).save(), file("Save as…", FileCommand::SaveAs(saveable)).ctrl_shift(Key::S)]),
        vec![
            Entry::Submenu("Export", exports.collect()),
            Entry::Submenu("Export comparison", comparisons.collect()),
            Entry::Action(Action::new("Copy as picture", Command::Clipboard(ClipboardCommand::CopyPicture))),
        ],
        group([
            file("New exercise sheet", FileCommand::NewSheet)
                .found_by("homework, assignment, teacher, grade a class, Moodle, Canvas, Gradescope"),
            file("Import test words…", FileCommand::ImportWords(active)),
            file("Grade a folder against this tab…", FileCommand::Grade(active)),
        ]),
        group([if IS_BROWSER {
            Action::new("Copy link", Command::Clipboard(ClipboardCommand::CopyLink)).found_by("share, URL, address")
        } else {
            Action::new("Quit", Command::Quit).ctrl(Key::Q)
        }]),
    ];
    Menu { title: "File", groups }
}

fn edit_menu(active: TabId) -> Menu {
    let tab = TabActions(active);
    let groups = vec![
        group([tab.undo(), tab.redo()]),
        group([tab.cut(), tab.copy(), paste(), tab.delete(), tab.select_all()]),
        group([tab.new_state(), tab.new_arrow(), tab.new_note()]),
        group([tab.toggle_initial(), tab.toggle_final(), tab.rename(), tab.caption(), tab.reset_bend()]),
        group([tab.edit("Two-way automaton", Edit::SwitchKind), dialog("State limit…", DialogRequest::StateLimit)]),
    ];
    Menu { title: "Edit", groups }
}

fn view_menu(active: TabId) -> Menu {
    let tab = TabActions(active);
    let setting = |title, command| Action::new(title, Command::Settings(command));
    let text_size = |size: TextSize| {
        Action::new(format!("{}%", size.factor() * 100.0), Command::Settings(SettingsCommand::TextSize(size)))
            .found_by("projector, larger font, bigger, scale")
    };
    let groups = vec![
        group([tab.fit(), tab.zoom_in(), tab.zoom_out(), dialog("Find state…", DialogRequest::FindState).ctrl(Key::F)]),
        group(Style::ALL.map(|style| tab.arrange(style))),
        group([
            table(),
            side_panel(),
            tab.trap(),
            tab.short_names(),
            setting("Subscripts, as in q₀", SettingsCommand::ToggleSubscripts),
        ]),
        group([
            setting("Light theme", SettingsCommand::Theme(Theme::Light)),
            setting("Dark theme", SettingsCommand::Theme(Theme::Dark)),
            setting("Theme of the system", SettingsCommand::Theme(Theme::System)),
        ]),
        vec![Entry::Submenu("Text size", TextSize::ALL.map(text_size).into())],
    ];
    Menu { title: "View", groups }
}

fn tabs_menu(front: TabId) -> Menu {
    let tabs = |title, command| Action::new(title, Command::Tabs(command));
    let [rename, _, close_others, reopen] = TabActions(front).tab_menu();
    let groups = vec![
        group([rename, tabs("Close tab", TabsCommand::CloseFront).ctrl(Key::W), close_others, reopen]),
        group([
            begin("Compare with…".to_owned(), Purpose::Compare),
            tabs("Close comparison", TabsCommand::CloseComparison),
            // These use Ctrl on macOS too, where Cmd+Tab belongs to the system.
            tabs("Next tab", TabsCommand::ShowNext)
                .with_keys(Modifiers::CTRL, Key::Tab)
                .with_keys(Modifiers::CTRL, Key::PageDown),
            tabs("Previous tab", TabsCommand::ShowPrevious)
                .with_keys(Modifiers::CTRL | Modifiers::SHIFT, Key::Tab)
                .with_keys(Modifiers::CTRL, Key::PageUp),
        ]),
    ];
    Menu { title: "Tabs", groups }
}

fn practice_menu(front: TabId) -> Menu {
    const SYNONYMS: &str = "practice, exercise, problem, try, train, quiz, seed, number";
    let fresh = |kind: practice::Kind| {
        Action::new(kind.title(), Command::Operate(OperateCommand::Practise(kind))).found_by(SYNONYMS)
    };
    let own = |kind: practice::Kind| {
        let ellipsis = if kind.wants() == Wants::Nothing { "" } else { "…" };
        begin(format!("{}{ellipsis}", kind.title()), Purpose::Practise(kind)).found_by(SYNONYMS)
    };
    let games = practice::Kind::GAMES
        .map(|kind| fresh(kind).found_by("practice, pumping lemma, not regular, nonregular, irregular"));
    let actions = PracticeActions(front);
    let groups = vec![
        group([
            file("Built-in exercises", FileCommand::OpenExercises).found_by("homework, problems, tasks"),
            Action::new("Check the answer", Command::Homework(front, HomeworkCommand::Check)).ctrl(Key::Enter),
            Action::new("Hand in…", Command::Homework(front, HomeworkCommand::HandIn))
                .found_by("submit, homework, zip"),
        ]),
        vec![Entry::Submenu("Practise on a fresh problem", practice::Kind::EXERCISES.map(fresh).into())],
        group(games),
        vec![Entry::Submenu(
            "Practise on this automaton",
            practice::Kind::EXERCISES.into_iter().chain(practice::Kind::GAMES).map(own).collect(),
        )],
        group([actions.hint(), actions.do_step(), actions.finish(), actions.show_result(), actions.another()]),
    ];
    Menu { title: "Practice", groups }
}

fn explain(topic: &'static Topic) -> Action {
    let synonyms = Operation::named(topic.plain_command)
        .filter(|operation| operation.topic == Some(topic.name))
        .map_or("", |operation| operation.synonyms);
    let action = |ellipsis| begin(format!("{}{ellipsis}", topic.title), Purpose::Explain(topic)).found_by(synonyms);
    match topic.wants {
        Wants::Nothing => action(""),
        Wants::Word => action("…")
            .ctrl(Key::R)
            .found_by("input, step by state, step with closure, fast run, simulate, test a string, trace"),
        Wants::SecondAutomaton | Wants::OptionalWord | Wants::OptionalOrder => action("…"),
    }
}

fn group(actions: impl IntoIterator<Item = Action>) -> Vec<Entry> {
    actions.into_iter().map(Entry::Action).collect()
}

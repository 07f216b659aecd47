//! Checks that docs/operations.md matches the table. `UPDATE_DOCS=1 cargo test` rewrites it.

use super::{Menu, OPERATIONS, Operands, Operation, Setting};
use crate::explain::{Topic, Wants};

const START: &str = "<!-- From here on, this page is written from the table of operations. -->\n";

fn usage(operation: &Operation) -> String {
    let operands = if operation.operands == Operands::Two { " A B" } else { " A" };
    let parameter = operation.parameter.map(|parameter| format!(" {}", parameter.placeholder())).unwrap_or_default();
    let flag = |setting: &Setting| match setting {
        Setting::Trap => " [--partial]",
        Setting::Expression => " [--syntax S] [--method M]",
        Setting::WordLimit => " [--limit N]",
        Setting::LongestLength => " [--up-to N]",
    };
    format!("{}{operands}{parameter}{}", operation.name, operation.settings.iter().map(flag).collect::<String>())
}

fn tables() -> String {
    let mut text = String::new();
    for menu in Menu::ALL {
        text += &format!("\n## {}\n\n| Menu entry | Command | Result |\n| --- | --- | --- |\n", menu.title());
        for operation in OPERATIONS.iter().filter(|operation| operation.menu == menu) {
            let key = operation.key.map(|key| format!(" (Ctrl+{key})")).unwrap_or_default();
            text += &format!("| {}{key} | `{}` | {} |\n", operation.title, usage(operation), operation.help);
        }
    }
    text += "\n## Explain\n\n| Menu entry | Command |\n| --- | --- |\n";
    for topic in Topic::ALL {
        let rest = match topic.wants {
            Wants::Nothing => "",
            Wants::SecondAutomaton => " B",
            Wants::Word => " WORD",
            Wants::OptionalWord => " [WORD]",
            Wants::OptionalOrder => " [--order P,Q,R]",
        };
        text += &format!("| {} | `explain {} A{rest}` |\n", topic.title, topic.name);
    }
    text
}

#[test]
fn the_manual_lists_every_operation() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/operations.md");
    let page = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let (introduction, listed) = page.split_once(START).unwrap();
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, format!("{introduction}{START}{}", tables())).unwrap();
    } else {
        assert_eq!(listed, tables(), "run UPDATE_DOCS=1 cargo test");
    }
}

#[test]
fn the_tables_refer_to_each_other_by_names_that_exist() {
    assert!(OPERATIONS.iter().filter_map(|operation| operation.topic).all(|topic| Topic::named(topic).is_some()));
    assert!(
        Topic::ALL.iter().all(|topic| ["run", "convert"].contains(&topic.plain_command)
            || Operation::named(topic.plain_command).is_some())
    );
}

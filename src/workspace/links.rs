//! Links that hold a diagram or a sheet.

use super::dialogs::{Choice, Dialog};
use super::files::load::Loaded;
use super::tabs::sheet;
use super::tasks::{self, TaskKind};
use super::{Effect, Workspace, homework};
use crate::automaton::{Budget, Error, Result, thousands};
use crate::formats::ReadOptions;
use crate::formats::link::Link;
use crate::homework::{Audience, Sheet, inline};

/// A link to a sheet holds a copy for students, and never a student's answers.
pub fn copy(workspace: &mut Workspace) -> Result<()> {
    let front = workspace.tabs.front();
    if front.sheet().is_some() {
        let id = front.id;
        let choice = |title, audience| {
            Choice::new(title, move |workspace| {
                let copy = sheet::copying(workspace, id, audience)?;
                copy_link_to(workspace, String::new(), copy)
            })
        };
        let choices = vec![choice("No answers", Audience::NoAnswers), choice("Checks itself", Audience::SelfChecking)];
        let text = "The link holds a copy for students. If that checks itself, the answers can be dug out of it.";
        workspace.dialogs.show(Dialog::question("Which copy?", text.to_owned(), choices));
        return Ok(());
    }
    let automaton = front.automaton().ok_or_else(|| Error::invalid("a link can hold a diagram or a sheet"))?;
    let (sheet, document) =
        (automaton.homework.as_ref().and_then(|homework| homework.sheet.clone()), automaton.committed_document());
    copy_link_to(workspace, front.title.clone(), move |budget| {
        sheet.map_or_else(|| inline(&document, budget), |text| Ok(text.to_string()))
    })
}

fn copy_link_to(
    workspace: &mut Workspace,
    title: String,
    text: impl FnOnce(&Budget) -> Result<String> + Send + 'static,
) -> Result<()> {
    let page = workspace
        .platform
        .page_address
        .clone()
        .ok_or_else(|| Error::invalid("links are made in the browser version"))?;
    let work = move |budget: &Budget| Link { title, text: text(budget)? }.address(&page);
    tasks::start(workspace, TaskKind::Computation, "Making the link", work, |workspace, address| {
        workspace.say(format!("The link is on the clipboard. It has {} characters.", thousands(address.len())));
        workspace.effects.push(Effect::CopyText(address));
        Ok(())
    });
    Ok(())
}

enum Linked {
    Sheet(String),
    Automaton(Box<Loaded>),
}

pub fn open(workspace: &mut Workspace, address: String) {
    let work = move |budget: &Budget| {
        let Link { title, text } = Link::read(&address)?;
        if Sheet::is_one(text.as_bytes()) {
            return Ok(Linked::Sheet(text));
        }
        Ok(Linked::Automaton(Box::new(Loaded::from_bytes(&title, text.as_bytes(), &ReadOptions::default(), budget)?.0)))
    };
    tasks::start(workspace, TaskKind::Computation, "Opening the link", work, |workspace, linked| {
        match linked {
            Linked::Sheet(text) => homework::open(workspace, Some(text)),
            Linked::Automaton(loaded) => {
                let (title, automaton) = loaded.into_automaton();
                workspace.tabs.add_automaton(workspace.tabs.free_title(&title), automaton);
            }
        }
        Ok(())
    });
}

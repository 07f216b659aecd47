//! What is made of a sheet: its print, the copies for students, and an autograder.

use std::path::{Path, PathBuf};

use super::{page_in, with_assignment};
use crate::automaton::{Error, Result};
use crate::formats::steps::Notation;
use crate::homework::Audience;
use crate::homework::reports::{self, Contents, file_stem};
use crate::platform::{self, PathRequest};
use crate::workspace::files::{export, pick};
use crate::workspace::{TabId, Workspace};

#[derive(Clone, Copy)]
pub enum Export {
    Printed(Contents, Notation),
    Copy(Audience),
    Autograder,
}

pub(super) fn ask_to_export(workspace: &mut Workspace, id: TabId, export: Export) -> Result<()> {
    let storage = workspace.platform.storage.clone();
    let make = with_assignment(workspace, id, move |assignment, budget| match export {
        Export::Printed(contents, notation) => {
            reports::printed(assignment, contents, notation, budget).map(String::into_bytes)
        }
        Export::Copy(audience) => Ok(assignment.copy_for(audience, budget)?.text().into_bytes()),
        Export::Autograder => reports::autograder(assignment, storage.read(&platform::own_program()?)?, budget),
    })?;
    let (ending, extension, format_title) = match export {
        Export::Printed(Contents::Exercises, notation) => ("", notation.extension(), notation.title()),
        Export::Printed(Contents::WithSolutions, notation) => (" solutions", notation.extension(), notation.title()),
        Export::Copy(Audience::NoAnswers) => (" without answers", "toml", "Exercise sheet"),
        Export::Copy(_) => (" self-checking", "toml", "Exercise sheet"),
        Export::Autograder => (" autograder", "zip", "Zip file"),
    };
    let page = page_in(workspace, id)?;
    let (name, own) = (
        format!("{}{ending}.{extension}", file_stem(&page.sheet.title)),
        page.file.as_ref().map(|file| file.path.clone()),
    );
    let remark = if matches!(export, Export::Copy(Audience::SelfChecking)) {
        "A student who looks can dig the answers out of it."
    } else {
        ""
    };
    let folder = own.as_deref().and_then(Path::parent).map(PathBuf::from);
    pick::pick_one(
        workspace,
        PathRequest::Destination { name, extension, format_title },
        folder,
        move |workspace, path| {
            if own.as_ref() == Some(&path) {
                return Err(Error::invalid("that would replace the sheet itself; choose another name"));
            }
            export::write_file(
                workspace,
                path,
                |_, _| remark.to_owned(),
                |budget, out| Ok(out.write_all(&make(budget)?)?),
            );
            Ok(())
        },
    )
}

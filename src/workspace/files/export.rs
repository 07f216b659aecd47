//! Writing automata, comparisons and texts in formats other than the native one.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::pick;
use crate::automaton::{Budget, Error, Result};
use crate::diagram::Document;
use crate::diagram::geometry::Picture;
use crate::formats::{self, Format, WriteOptions, length};
use crate::layout;
use crate::platform::{PathRequest, Storage};
use crate::workspace::Workspace;
use crate::workspace::dialogs::{Choice, Dialog};
use crate::workspace::file_link::file_name;
use crate::workspace::ids::TabId;
use crate::workspace::tasks::{self, TaskKind};

pub type DrawPicture = Box<dyn FnOnce(&Budget) -> Result<Picture> + Send>;

pub fn export(workspace: &mut Workspace, id: TabId, format: Format) -> Result<()> {
    ask_where(workspace, id, format, move |workspace, path| export_to(workspace, id, format, path))
}

pub fn export_comparison(workspace: &mut Workspace, format: Format) -> Result<()> {
    let draw = comparison_picture(workspace).ok_or_else(|| Error::invalid("there is no comparison to export yet"))?;
    ask_where(workspace, workspace.tabs.active(), format, move |workspace, path| {
        let options = write_options(workspace, format);
        write_file(
            workspace,
            path,
            |_, _| String::new(),
            move |budget, out| formats::write_picture(&draw(budget)?, &options, out),
        );
        Ok(())
    })
}

pub fn ask_to_write_text(
    workspace: &mut Workspace,
    request: PathRequest,
    folder: Option<PathBuf>,
    text: String,
) -> Result<()> {
    pick::pick_one(workspace, request, folder, |workspace, path| {
        write_file(workspace, path, |_, _| String::new(), move |_, out| Ok(out.write_all(text.as_bytes())?));
        Ok(())
    })
}

/// Asks for the scale if the format has one, and then for the path.
fn ask_where(
    workspace: &mut Workspace,
    id: TabId,
    format: Format,
    then: impl FnOnce(&mut Workspace, PathBuf) -> Result<()> + 'static,
) -> Result<()> {
    let ask_for_path = move |workspace: &mut Workspace| pick::pick_destination(workspace, id, format, then);
    if format != Format::Png {
        return ask_for_path(workspace);
    }
    workspace.dialogs.show(Dialog::PngScale(Box::new(ask_for_path)));
    Ok(())
}

fn write_options(workspace: &Workspace, format: Format) -> WriteOptions {
    WriteOptions { scale: workspace.settings.png_scale, lettering: workspace.settings.lettering, ..format.into() }
}

/// Says what the format cannot hold before anything is written.
pub fn export_to(workspace: &mut Workspace, id: TabId, format: Format, path: PathBuf) -> Result<()> {
    let (document, options) = (workspace.tabs.automaton(id)?.committed_document(), write_options(workspace, format));
    let find_losses = move |budget: &Budget| {
        let mut losses = formats::losses(&document, format);
        if let Document::Drawn(diagram) = &document {
            losses.extend(formats::drawing_losses(diagram, format));
        }
        budget.check_cancelled()?;
        Ok((document, losses))
    };
    tasks::start(workspace, TaskKind::Export, "Exporting", find_losses, move |workspace, (document, losses)| {
        let is_replacing = workspace.platform.storage.entry(&path).is_some();
        let (question, mut remarks) = (losses.join("\n"), losses.clone());
        let remark = move |storage: &dyn Storage, path: &Path| {
            remarks.splice(..0, length::warning_if_unreadable(storage, path, format));
            remarks.join(" ")
        };
        let write = move |workspace: &mut Workspace| {
            write_file(workspace, path, remark, move |budget, out| formats::write(&document, &options, budget, out));
            Ok(())
        };
        // A picture says itself what it leaves out.
        if losses.is_empty() || format.is_picture() || !(is_replacing || format == Format::Jflap) {
            return write(workspace);
        }
        let choices = vec![Choice::new("Export anyway", write)];
        workspace.dialogs.enqueue(Dialog::question("This format does not hold everything", question, choices));
        Ok(())
    });
    Ok(())
}

/// `remark` looks at the file once it has been written, and gives what is added to the status.
pub fn write_file(
    workspace: &mut Workspace,
    path: PathBuf,
    remark: impl FnOnce(&dyn Storage, &Path) -> String + Send + 'static,
    write: impl FnOnce(&Budget, &mut dyn Write) -> Result<()> + Send + 'static,
) {
    let (storage, label) = (workspace.platform.storage.clone(), format!("Writing {}", file_name(&path)));
    let work = move |budget: &Budget| {
        let contents = |out: &mut dyn Write| write(budget, out).and_then(|()| budget.check_cancelled());
        storage.replace(&path, Box::new(contents)).map_err(|error| error.within(path.display()))?;
        Ok(format!("Wrote {}. {}", path.display(), remark(&*storage, &path)))
    };
    tasks::start(workspace, TaskKind::Export, label, work, |workspace, status| {
        workspace.say(status);
        Ok(())
    });
}

/// The comparison that is in view, with its tints.
pub fn comparison_picture(workspace: &Workspace) -> Option<DrawPicture> {
    let sides = workspace.tabs.snapshots(&workspace.tabs.pair()?).ok()?;
    let comparison = workspace.comparing.comparison(&workspace.tabs)?.clone();
    let lettering = workspace.settings.lettering;
    Some(Box::new(move |budget| {
        let diagrams = [layout::drawable(&sides[0].document, budget)?, layout::drawable(&sides[1].document, budget)?];
        comparison.picture([0, 1].map(|side| (sides[side].title.as_str(), &*diagrams[side])), lettering, budget)
    }))
}

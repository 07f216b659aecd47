//! Exports to files and to the clipboard.

use std::io::Write;
use std::path::PathBuf;

use super::app::App;
use super::dialogs::{Choice, Dialog};
use super::tab::TabId;
use crate::automaton::{Budget, Error, Result};
use crate::diagram::Document;
use crate::diagram::geometry::Picture;
use crate::formats::{self, Format, WriteOptions, raster};
use crate::layout;
use crate::platform::Storage;
use crate::ui::DISK;
use crate::workspace::file_name;

type DrawPicture = Box<dyn FnOnce(&Budget) -> Result<Picture> + Send>;

impl App {
    /// Asks for the scale first if the format has one.
    fn with_options(&mut self, format: Format, then: impl FnOnce(&mut App) + 'static) {
        if format == Format::Png { self.dialog = Some(Dialog::PngScale(Box::new(then))) } else { then(self) }
    }

    fn write_options(&self, format: Format) -> WriteOptions {
        WriteOptions { scale: self.settings.png_scale, ..format.into() }
    }

    pub(super) fn export(&mut self, id: TabId, format: Format) {
        let pick = self.destination(id, format.extensions()[0], format.title());
        self.with_options(format, move |app| app.pick_one(pick, move |app, path| app.export_to(id, format, path)));
    }

    /// Says what the format cannot hold before anything is written.
    pub(super) fn export_to(&mut self, id: TabId, format: Format, path: PathBuf) {
        let Some(document) = self.find(id).map(|tab| tab.document()) else { return };
        let options = self.write_options(format);
        self.start_task("Exporting", move |_| {
            let mut losses = formats::losses(&document, format);
            if let Document::Drawn(diagram) = &document {
                losses.extend(formats::drawing_losses(diagram, format));
            }
            let is_worth_asking = !losses.is_empty() && (path.exists() || format == Format::Jflap);
            let text = losses.join("\n");
            let remark = text.replace('\n', " ");
            let write = move |app: &mut App| {
                app.write_file(path, remark, move |budget, out| formats::write(&document, &options, budget, out))
            };
            Ok(Box::new(move |app: &mut App| {
                if is_worth_asking {
                    app.ask("This format does not hold everything", text, vec![Choice::new("Export anyway", write)])
                } else {
                    write(app)
                }
            }))
        });
    }

    pub(super) fn write_file(
        &mut self,
        path: PathBuf,
        remark: String,
        write: impl FnOnce(&Budget, &mut dyn Write) -> Result<()> + Send + 'static,
    ) {
        self.start_task(format!("Writing {}", file_name(&path)), move |budget| {
            DISK.replace(&path, Box::new(|out| write(budget, out))).map_err(|error| error.within(path.display()))?;
            Ok(Box::new(move |app: &mut App| app.say(format!("Wrote {}. {remark}", path.display()))))
        });
    }

    /// The comparison that is in view, with its tints.
    fn comparison_picture(&self) -> Option<DrawPicture> {
        let [left, right] = self.pair()?.map(|id| self.find(id).map(|tab| (tab.title.clone(), tab.document())));
        let (sides, comparison) = ([left?, right?], self.comparison()?.clone());
        Some(Box::new(move |budget| {
            let diagrams = [layout::drawable(&sides[0].1, budget)?, layout::drawable(&sides[1].1, budget)?];
            comparison.picture([0, 1].map(|side| (sides[side].0.as_str(), &*diagrams[side])), budget)
        }))
    }

    pub(super) fn export_comparison(&mut self, format: Format) {
        let Some(draw) = self.comparison_picture() else {
            return self.report("Exporting", &Error::invalid("there is no comparison to export yet"));
        };
        let pick = self.destination(self.active, format.extensions()[0], format.title());
        let write = move |app: &mut App, path| {
            let options = app.write_options(format);
            app.write_file(path, String::new(), move |budget, out| {
                formats::write_picture(&draw(budget)?, &options, out)
            });
        };
        self.with_options(format, move |app| app.pick_one(pick, write));
    }

    /// Copies what is in view: the comparison, or else the diagram.
    pub(super) fn copy_image(&mut self) {
        let (document, scale) = (self.tab().document(), self.settings.png_scale);
        let draw =
            self.comparison_picture().unwrap_or_else(|| Box::new(move |budget| formats::picture_of(&document, budget)));
        self.start_task("Copying the picture", move |budget| {
            let pixels = raster::pixels(&draw(budget)?, scale)?;
            let image = egui::ColorImage::from_rgba_premultiplied(
                [pixels.width() as usize, pixels.height() as usize],
                pixels.data(),
            );
            Ok(Box::new(|app: &mut App| {
                app.ctx.copy_image(image);
                app.say("The picture is on the clipboard.");
            }))
        });
    }
}

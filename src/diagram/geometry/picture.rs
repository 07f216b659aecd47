//! One or more scenes on a page, for export.

use std::sync::Arc;

use emath::{Pos2, Rect, Vec2, pos2, vec2};

use super::{BADGE_RADIUS, Scene, TextBlock};
use crate::diagram::Marks;

const MARGIN: f32 = 12.0;
const GUTTER: f32 = 56.0;
const HEADING_HEIGHT: f32 = 34.0;

pub struct Panel {
    pub scene: Arc<Scene>,
    pub marks: Marks,
    /// Added to the scene's coordinates to get the page's.
    pub page_from_scene: Vec2,
}

pub struct Picture {
    pub panels: Vec<Panel>,
    /// Titles and the caption, each with its centre.
    pub headings: Vec<(TextBlock, Pos2)>,
    pub size: Vec2,
}

impl Picture {
    pub fn of(scene: Arc<Scene>) -> Self {
        let bounds = scene.bounds().expand(MARGIN);
        let panel = Panel { scene, marks: Marks::new(), page_from_scene: -bounds.min.to_vec2() };
        Self { panels: vec![panel], headings: Vec::new(), size: bounds.size() }
    }

    /// Two titled scenes side by side, with a caption below.
    pub fn comparison(sides: [(String, Arc<Scene>, Marks); 2], caption: &str) -> Self {
        let bounds = sides.each_ref().map(|(_, scene, marks)| {
            let remarks = marks.iter().filter_map(|(key, mark)| scene.states.get(key)?.remark(mark));
            remarks
                .map(|(text, center)| text.rect_around(center))
                .fold(scene.bounds().expand(BADGE_RADIUS), Rect::union)
        });
        let height = bounds[0].height().max(bounds[1].height());
        let caption = TextBlock::new(vec![caption.to_owned()], 15.0);
        let spare = (caption.size.x - bounds[0].width() - bounds[1].width() - GUTTER).max(0.0);
        let (mut panels, mut headings, mut left) = (Vec::new(), Vec::new(), MARGIN);
        for ((title, scene, marks), bounds) in sides.into_iter().zip(bounds) {
            let title = TextBlock::wrapped(&title, 60, 1, 16.0);
            let width = (bounds.width() + spare / 2.0).max(title.size.x);
            let center = pos2(left + width / 2.0, MARGIN + HEADING_HEIGHT + height / 2.0);
            headings.push((title, pos2(center.x, MARGIN + HEADING_HEIGHT / 3.0)));
            panels.push(Panel { scene, marks, page_from_scene: center - bounds.center() });
            left += width + GUTTER;
        }
        let size = vec2(left - GUTTER + MARGIN, height + 2.0 * (MARGIN + HEADING_HEIGHT));
        headings.push((caption, pos2(size.x / 2.0, size.y - MARGIN - HEADING_HEIGHT / 3.0)));
        Self { panels, headings, size }
    }
}

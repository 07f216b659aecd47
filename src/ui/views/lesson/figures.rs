//! The diagrams of an explanation, lit step by step.

use std::collections::BTreeSet;

use egui::{Align2, FontId, Rect, StrokeKind, Ui, WidgetType, vec2};

use crate::automaton::clipped;
use crate::diagram::Marks;
use crate::explain::{FigureId, Spot};
use crate::ui::canvas::{Look, View};
use crate::ui::theme::Colours;
use crate::ui::widgets::named;
use crate::workspace::tabs::lesson::Lesson;

/// Two figures go side by side or one above the other, whichever shows them larger. Of three, the
/// last gets the lower part.
fn panes(lesson: &Lesson, whole: Rect) -> Vec<Rect> {
    let zoom = |index: usize, pane: Rect| {
        (pane.size() / (lesson.scenes[index].0.bounds().size() + vec2(60.0, 80.0))).min_elem()
    };
    let split = |area: Rect| {
        let ways = [0.35, 0.5, 0.65]
            .into_iter()
            .flat_map(|share| [area.split_left_right_at_fraction(share), area.split_top_bottom_at_fraction(share)]);
        let score =
            |&(first, second): &(Rect, Rect)| zoom(0, first).min(zoom(1, second)) + 0.1 * zoom(1, second).min(1.5);
        ways.max_by(|a, b| score(a).total_cmp(&score(b))).map_or(Vec::new(), |(first, second)| vec![first, second])
    };
    match lesson.scenes.len() {
        0 | 1 => vec![whole],
        2 => split(whole),
        _ => {
            let (upper, lower) = whole.split_top_bottom_at_fraction(0.42);
            [split(upper), vec![lower]].concat()
        }
    }
}

/// `views` has one view for each figure.
pub fn show(ui: &mut Ui, lesson: &Lesson, views: &mut [View], lit: &[Spot]) {
    let (colours, nothing, no_marks) = (Colours::of(ui), BTreeSet::new(), Marks::new());
    let figures = lesson.explanation.figures.iter().zip(views).zip(panes(lesson, ui.max_rect()));
    for (index, ((figure, view), pane)) in figures.enumerate() {
        let (id, (scene, version)) = (FigureId(index), lesson.scene_of(index));
        let still_to_appear = figure.appears.iter().filter(|&(_, &since)| since > lesson.step_index);
        let look = Look {
            selected: &nothing,
            hovered: None,
            lit: &lit.iter().filter(|spot| spot.figure == id).map(|spot| spot.item).collect(),
            marks: lesson.step().marks.get(&id).unwrap_or(&no_marks),
            hidden: &still_to_appear.map(|(&item, _)| item).collect(),
        };
        let (header, body) = pane.split_top_bottom_at_y(pane.top() + 24.0);
        ui.painter().rect_filled(header, 0.0, colours.paper);
        named(view.show(ui, body, scene, *version, &look), WidgetType::Image, &format!("Figure: {}", figure.title));
        ui.painter().text(
            header.left_center() + vec2(12.0, 3.0),
            Align2::LEFT_CENTER,
            clipped(&figure.title, (pane.width() / 8.0) as usize),
            FontId::proportional(13.0),
            ui.visuals().weak_text_color(),
        );
        ui.painter().rect_stroke(pane, 0.0, ui.visuals().widgets.noninteractive.bg_stroke, StrokeKind::Middle);
    }
}

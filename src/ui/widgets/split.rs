//! Two panes, side by side or stacked, with a divider that can be dragged.

use egui::{CursorIcon, Id, Rect, Sense, Stroke, Ui, Vec2};

use super::named;
use crate::ui::theme::Colours;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Direction {
    SideBySide,
    Stacked,
}

#[derive(Clone, Copy, Debug)]
struct Cut {
    direction: Direction,
    /// The first pane's share.
    share: f32,
}

impl Cut {
    fn panes(self, whole: Rect) -> [Rect; 2] {
        let at = whole.lerp_inside(Vec2::splat(self.share)).round();
        match self.direction {
            Direction::SideBySide => whole.split_left_right_at_x(at.x).into(),
            Direction::Stacked => whole.split_top_bottom_at_y(at.y).into(),
        }
    }

    /// The cut that draws the diagrams largest. The one that is drawn smaller counts for more.
    fn best(size: Vec2, zoom: impl Fn(usize, Vec2) -> f32) -> Self {
        /// Larger than this is no easier to read.
        const LARGE_ENOUGH: f32 = 1.2;
        const NARROWEST: f32 = 230.0;
        let score = |cut: &Self| {
            let panes = cut.panes(Rect::from_min_size(Default::default(), size));
            let [first, second] = [0, 1].map(|index| zoom(index, panes[index].size()).min(LARGE_ENOUGH));
            // A narrower pane has no room for its title.
            let is_cramped = panes.iter().any(|pane| pane.width() < NARROWEST);
            let is_usual = cut.direction == Direction::SideBySide;
            // In logarithms, so that a diagram which is too large for any pane does not starve the other.
            (first * second * first.min(second).powf(0.3)).ln() + 0.05 * f32::from(is_usual)
                - f32::from(is_cramped)
                - 0.1 * (cut.share - 0.5).abs()
        };
        let shares = (5..=15).map(|twentieths| twentieths as f32 / 20.0);
        let cuts = shares
            .flat_map(|share| [Direction::SideBySide, Direction::Stacked].map(|direction| Self { direction, share }));
        cuts.max_by(|a, b| score(a).total_cmp(&score(b)))
            .unwrap_or(Self { direction: Direction::SideBySide, share: 0.5 })
    }
}

/// The cut is chosen again only when the room or the `Content` changes, so that an edit moves nothing.
pub struct Split<Content> {
    chosen: Option<(Cut, Vec2, Content)>,
    dragged: Option<Cut>,
}

impl<Content> Default for Split<Content> {
    fn default() -> Self {
        Self { chosen: None, dragged: None }
    }
}

impl<Content: PartialEq> Split<Content> {
    /// `measure` gives a function that says how large the diagram of a pane would be drawn in some room.
    pub fn panes<Zoom: Fn(usize, Vec2) -> f32>(
        &mut self,
        whole: Rect,
        content: Content,
        measure: impl FnOnce() -> Zoom,
    ) -> [Rect; 2] {
        self.chosen.take_if(|(_, size, known)| *size != whole.size() || *known != content);
        let (cut, ..) = self.chosen.get_or_insert_with(|| (Cut::best(whole.size(), measure()), whole.size(), content));
        self.dragged.unwrap_or(*cut).panes(whole)
    }

    /// This comes after the panes, so that it lies on top of them. A double-click gives the choice back.
    pub fn show_divider(&mut self, ui: &Ui, id: Id, whole: Rect) {
        let Some(cut) = self.dragged.or(self.chosen.as_ref().map(|(cut, ..)| *cut)) else { return };
        let [first, second] = cut.panes(whole);
        let (axis, cursor) = match cut.direction {
            Direction::SideBySide => (0, CursorIcon::ResizeHorizontal),
            Direction::Stacked => (1, CursorIcon::ResizeVertical),
        };
        let line = Rect::from_min_max(second.min, first.max);
        let response = ui
            .interact(line.expand(3.0).intersect(whole), id, Sense::CLICK | Sense::DRAG)
            .on_hover_and_drag_cursor(cursor);
        if response.double_clicked() {
            self.dragged = None;
        } else if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.dragged()) {
            self.dragged = Some(Cut { share: ((pointer - whole.min) / whole.size())[axis].clamp(0.12, 0.88), ..cut });
        }
        let is_held = response.hovered() || response.dragged();
        let stroke =
            if is_held { Stroke::new(3.0, Colours::of(ui).accent) } else { Stroke::new(1.0, Colours::of(ui).border) };
        ui.painter().line_segment([line.min, line.max], stroke);
        named(response, egui::WidgetType::ResizeHandle, "Divider");
    }
}

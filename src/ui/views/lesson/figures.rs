//! The diagrams of an explanation, lit step by step.

use std::collections::BTreeSet;

use egui::{Align, Id, Label, Layout, Rect, RichText, Ui, UiBuilder, Vec2, WidgetType, vec2};

use super::sentence;
use crate::diagram::{Item, Key, Marks};
use crate::explain::{FigureId, Spot};
use crate::ui::canvas::{Camera, Look, View};
use crate::ui::theme::Colours;
use crate::ui::widgets::{Legend, Split, named};
use crate::workspace::TabId;
use crate::workspace::tabs::lesson::Lesson;

pub(super) const TITLE_HEIGHT: f32 = 26.0;

pub struct Figures {
    id: Id,
    figures: Vec<FigureView>,
    /// The first separates the last figure from the others, and the second separates those. Each knows the figures in view.
    splits: [Split<Vec<usize>>; 2],
}

struct FigureView {
    view: View,
    legend: Legend,
    hovered_in_legend: Option<Key>,
}

impl Figures {
    pub fn new(tab: TabId, lesson: &Lesson) -> Self {
        let id = Id::new(("figures", tab));
        let figure = |(index, figure): (usize, &crate::explain::Figure)| FigureView {
            view: View::new(id.with(index)),
            legend: Legend::of(figure.legend().into_iter()),
            hovered_in_legend: None,
        };
        Self {
            id,
            figures: lesson.explanation.figures.iter().enumerate().map(figure).collect(),
            splits: Default::default(),
        }
    }

    /// `is_pointing` says whether the pointer lights the row of a legend that it is on.
    pub fn show(&mut self, ui: &mut Ui, lesson: &Lesson, lit: &[Spot], is_pointing: bool) {
        let is_shown = |&index: &usize| lesson.explanation.figures[index].steps.contains(&lesson.step_index);
        let (shown, whole): (Vec<usize>, _) = ((0..self.figures.len()).filter(is_shown).collect(), ui.max_rect());
        let zoom = |index: usize, room: Vec2| {
            let extent = lesson.scene_of(index).0.bounds().size();
            self.figures[index]
                .legend
                .zoom_beside(room - vec2(0.0, TITLE_HEIGHT), |room| Camera::zoom_to_fit(extent, room))
        };
        let ([outer, inner], mut panes, mut areas) = (&mut self.splits, vec![whole], Vec::new());
        if let [sources @ .., last] = &shown[..]
            && !sources.is_empty()
        {
            // The last figure is the one that changes, so the others count as larger than they are.
            const SOURCE_FACTOR: f32 = 1.15;
            let of_sources = |room: Vec2| match *sources {
                [first, second] => {
                    let halved = |half: Vec2| zoom(first, room * half).min(zoom(second, room * half));
                    halved(vec2(0.5, 1.0)).max(halved(vec2(1.0, 0.5)))
                }
                _ => zoom(sources[0], room),
            };
            let of_either = |side, room| if side == 0 { SOURCE_FACTOR * of_sources(room) } else { zoom(*last, room) };
            (panes, areas) = (outer.panes(whole, shown.clone(), || of_either).into(), vec![whole]);
            if sources.len() == 2 {
                areas.push(panes[0]);
                panes.splice(
                    ..1,
                    inner.panes(areas[1], shown.clone(), || |side: usize, room| zoom(sources[side], room)),
                );
            }
        }
        for (index, pane) in shown.into_iter().zip(panes) {
            self.figures[index].hovered_in_legend.take_if(|_| !is_pointing);
            self.figures[index].show(ui, lesson, FigureId(index), pane, lit);
        }
        for (index, (split, area)) in self.splits.iter_mut().zip(areas).enumerate() {
            split.show_divider(ui, self.id.with(("divider", index)), area);
        }
    }
}

impl FigureView {
    fn show(&mut self, ui: &mut Ui, lesson: &Lesson, id: FigureId, pane: Rect, lit: &[Spot]) {
        let (figure, (scene, version)) = (&lesson.explanation.figures[id.0], lesson.scene_of(id.0));
        let own = lit.iter().filter(|spot| spot.figure == id).map(|spot| spot.item);
        let lit: BTreeSet<Item> = own.chain(self.hovered_in_legend.map(Item::State)).collect();
        let still_to_appear = figure.appears.iter().filter(|&(_, &since)| since > lesson.step_index);
        let (nothing, no_marks) = (BTreeSet::new(), Marks::new());
        let look = Look {
            selected: &nothing,
            hovered: None,
            lit: &lit,
            marks: lesson.step().marks.get(&id).unwrap_or(&no_marks),
            hidden: &still_to_appear.map(|(&item, _)| item).collect(),
        };
        let (header, body) = pane.split_top_bottom_at_y(pane.top() + TITLE_HEIGHT);
        let [canvas, beside] = self.legend.share(body, |room| Camera::zoom_to_fit(scene.bounds().size(), room));
        ui.painter().rect_filled(header, 0.0, Colours::of(ui).paper);
        named(
            self.view.show(ui, canvas, scene, *version, &look),
            WidgetType::Image,
            &format!("Figure: {}", figure.title),
        );
        self.hovered_in_legend = self.legend.show(ui, beside, |key| lit.contains(&Item::State(key)));

        let title = UiBuilder::new().id_salt(id).max_rect(header.shrink2(vec2(12.0, 0.0)).translate(vec2(0.0, 2.0)));
        let mut ui = ui.new_child(title.layout(Layout::left_to_right(Align::Center)));
        sentence::show_verdict(&mut ui, lesson, id.0);
        ui.add(Label::new(RichText::new(&figure.title).weak()).truncate());
    }
}

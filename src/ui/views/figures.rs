//! The diagrams of a lesson or an exercise, which share a part of the page.

use std::collections::BTreeSet;

use egui::{Align, Frame, Id, Label, Layout, Margin, Rect, RichText, Ui, UiBuilder, Vec2, WidgetType, vec2};

use crate::automaton::StateId;
use crate::diagram::geometry::Scene;
use crate::diagram::{Item, Key, Marks, Verdict};
use crate::explain::{FigureId, Spot};
use crate::ui::canvas::{Camera, Look, View};
use crate::ui::theme::Colours;
use crate::ui::widgets::{Legend, Split, named, verdict_text};
use crate::workspace::TabId;
use crate::workspace::drawing::SceneVersion;
use crate::workspace::previews::Previews;

pub const TITLE_HEIGHT: f32 = 26.0;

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

/// A figure as it is to be drawn now.
pub struct Shown<'a> {
    pub id: FigureId,
    pub title: &'a str,
    pub scene: &'a Scene,
    pub version: SceneVersion,
    pub marks: &'a Marks,
    pub hidden: BTreeSet<Item>,
    pub verdict: Option<Verdict>,
}

/// What stands out in the figures.
#[derive(Clone, Copy)]
pub struct Emphasis<'a> {
    pub lit: &'a [Spot],
    pub selected: &'a [Spot],
    /// Whether the pointer lights the row of a legend that it is on.
    pub is_pointing: bool,
}

impl Figures {
    /// There is one legend for each figure, which may be empty.
    pub fn new(tab: TabId, legends: impl Iterator<Item = Legend>) -> Self {
        let id = Id::new(("figures", tab));
        let figure = |(index, legend): (usize, Legend)| FigureView {
            view: View::new(id.with(index)),
            legend,
            hovered_in_legend: None,
        };
        Self { id, figures: legends.enumerate().map(figure).collect(), splits: Default::default() }
    }

    /// For the previews of a page, which has at most two.
    pub fn for_previews(tab: TabId) -> Self {
        Self::new(tab, [Legend::default(), Legend::default()].into_iter())
    }

    pub fn show_previews(&mut self, ui: &mut Ui, previews: &Previews) {
        let marks = &Marks::new();
        let shown = previews.figures.iter().enumerate().map(|(index, (title, scene, version))| Shown {
            id: FigureId(index),
            title,
            scene,
            version: *version,
            marks,
            hidden: BTreeSet::new(),
            verdict: None,
        });
        self.show(ui, &shown.collect::<Vec<_>>(), Emphasis { lit: &previews.lit, selected: &[], is_pointing: false });
    }

    /// Returns the state that was clicked.
    pub fn show(&mut self, ui: &mut Ui, shown: &[Shown], emphasis: Emphasis) -> Option<(FigureId, StateId)> {
        let (ids, whole): (Vec<usize>, _) = (shown.iter().map(|figure| figure.id.0).collect(), ui.max_rect());
        let zoom = |figure: &Shown, room: Vec2| {
            let extent = figure.scene.bounds().size();
            self.figures[figure.id.0]
                .legend
                .zoom_beside(room - vec2(0.0, TITLE_HEIGHT), |room| Camera::zoom_to_fit(extent, room))
        };
        let ([outer, inner], mut panes, mut areas) = (&mut self.splits, vec![whole], Vec::new());
        if let [sources @ .., last] = shown
            && !sources.is_empty()
        {
            // The last figure is the one that changes, so the others count as larger than they are.
            const SOURCE_FACTOR: f32 = 1.15;
            let of_sources = |room: Vec2| match sources {
                [first, second] => {
                    let halved = |half: Vec2| zoom(first, room * half).min(zoom(second, room * half));
                    halved(vec2(0.5, 1.0)).max(halved(vec2(1.0, 0.5)))
                }
                _ => zoom(&sources[0], room),
            };
            let of_either = |side, room| if side == 0 { SOURCE_FACTOR * of_sources(room) } else { zoom(last, room) };
            (panes, areas) = (outer.panes(whole, ids.clone(), || of_either).into(), vec![whole]);
            if sources.len() == 2 {
                areas.push(panes[0]);
                panes
                    .splice(..1, inner.panes(areas[1], ids.clone(), || |side: usize, room| zoom(&sources[side], room)));
            }
        }
        let mut clicked = None;
        for (figure, pane) in shown.iter().zip(panes) {
            let view = &mut self.figures[figure.id.0];
            view.hovered_in_legend.take_if(|_| !emphasis.is_pointing);
            clicked = view.show(ui, figure, pane, emphasis).map(|state| (figure.id, state)).or(clicked);
        }
        for (index, (split, area)) in self.splits.iter_mut().zip(areas).enumerate() {
            split.show_divider(ui, self.id.with(("divider", index)), area);
        }
        clicked
    }
}

impl FigureView {
    fn show(&mut self, ui: &mut Ui, figure: &Shown, pane: Rect, emphasis: Emphasis) -> Option<StateId> {
        let Shown { id, scene, version, marks, .. } = *figure;
        let own = |spots: &[Spot]| -> BTreeSet<Item> {
            spots.iter().filter(|spot| spot.figure == id).map(|spot| spot.item).collect()
        };
        let mut lit = own(emphasis.lit);
        lit.extend(self.hovered_in_legend.map(Item::State));
        let look = Look { selected: &own(emphasis.selected), hovered: None, lit: &lit, marks, hidden: &figure.hidden };
        let (header, body) = pane.split_top_bottom_at_y(pane.top() + TITLE_HEIGHT);
        let [canvas, beside] = self.legend.share(body, |room| Camera::zoom_to_fit(scene.bounds().size(), room));
        ui.painter().rect_filled(header, 0.0, Colours::of(ui).paper);
        let response = named(
            self.view.show(ui, canvas, scene, version, &look),
            WidgetType::Image,
            &format!("Figure: {}", figure.title),
        );
        self.hovered_in_legend = self.legend.show(ui, beside, |key| lit.contains(&Item::State(key)));

        let title = UiBuilder::new().id_salt(id).max_rect(header.shrink2(vec2(12.0, 0.0)).translate(vec2(0.0, 2.0)));
        let mut ui = ui.new_child(title.layout(Layout::left_to_right(Align::Center)));
        if let Some(verdict) = figure.verdict {
            show_verdict(&mut ui, verdict);
        }
        ui.add(Label::new(RichText::new(figure.title).weak()).truncate());
        let pointer = response.interact_pointer_pos().filter(|_| response.clicked())?;
        Some(scene.state_at(self.view.camera.world_from_screen(pointer), 4.0)?.key.dense_id())
    }
}

fn show_verdict(ui: &mut Ui, verdict: Verdict) {
    let colours = Colours::of(ui);
    let fill = colours.wash(if verdict == Verdict::Accept { colours.good } else { colours.muted });
    let frame = Frame::new().fill(fill).corner_radius(4).inner_margin(Margin::symmetric(10, 1));
    frame.show(ui, |ui| ui.label(verdict_text(ui, verdict).size(17.0)));
}

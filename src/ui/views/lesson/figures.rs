//! The diagrams of an explanation, laid out once and lit step by step.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use egui::{Align2, FontId, Id, Rect, StrokeKind, Ui, WidgetType, vec2};

use crate::automaton::{Budget, Result};
use crate::diagram::geometry::Scene;
use crate::diagram::{Diagram, Document, Marks};
use crate::explain::{Explanation, Figure, FigureId, Spot};
use crate::layout;
use crate::ui::canvas::{Look, View};
use crate::ui::operate::Snapshot;
use crate::ui::theme::Colours;
use crate::ui::widgets::{clipped, named};
use crate::workspace::drawing::SceneVersion;

pub struct Figures {
    shown: Vec<(Scene, View)>,
    /// For the steps that draw the last figure anew.
    redrawn: BTreeMap<usize, (Scene, SceneVersion)>,
}

/// The figure with the places and bends of the user's own drawing, where it shows that.
fn placed(figure: &Figure, sources: &[Snapshot], budget: &Budget) -> Result<Arc<Diagram>> {
    let mut diagram = figure.diagram.clone();
    if let Some(Document::Drawn(drawing)) =
        figure.drawn_as.and_then(|side| sources.get(side.index())).map(|source| &source.document)
    {
        take_places(&mut diagram, &drawing.renumbered(), 1.0);
    }
    layout::placed(Arc::new(diagram), budget)
}

fn take_places(diagram: &mut Diagram, from: &Diagram, stretch: f32) {
    diagram.states.iter_mut().for_each(|(&key, state)| state.place = from.place(key).map(|place| place * stretch));
    diagram.arrows.iter_mut().for_each(|(ends, arrow)| arrow.bend = from.arrows.get(ends).and_then(|arrow| arrow.bend));
}

impl Figures {
    pub fn new(explanation: &Explanation, sources: &[Snapshot], budget: &Budget) -> Result<Self> {
        /// Expressions grow longer than the labels that the layout made room for.
        const STRETCH: f32 = 1.35;
        let diagrams: Vec<Arc<Diagram>> =
            explanation.figures.iter().map(|figure| placed(figure, sources, budget)).collect::<Result<_>>()?;
        let mut redrawn = BTreeMap::new();
        for (step, mut diagram) in
            explanation.steps.iter().enumerate().filter_map(|(index, step)| Some((index, step.redrawn.clone()?)))
        {
            diagrams.last().into_iter().for_each(|last| take_places(&mut diagram, last, STRETCH));
            redrawn.insert(step, (Scene::new(&diagram, budget)?, SceneVersion::fresh()));
        }
        let show = |(index, diagram): (usize, &Arc<Diagram>)| {
            Ok((Scene::new(diagram, budget)?, View::new(Id::new(("figure", index)))))
        };
        Ok(Self { shown: diagrams.iter().enumerate().map(show).collect::<Result<_>>()?, redrawn })
    }

    /// Two figures go side by side or one above the other, whichever shows them larger; of three,
    /// the last gets the lower part.
    fn panes(&self, whole: Rect) -> Vec<Rect> {
        let zoom = |index: usize, pane: Rect| {
            (pane.size() / (self.shown[index].0.bounds().size() + vec2(60.0, 80.0))).min_elem()
        };
        let split = |area: Rect| {
            let ways = [0.35, 0.5, 0.65]
                .into_iter()
                .flat_map(|share| [area.split_left_right_at_fraction(share), area.split_top_bottom_at_fraction(share)]);
            let smallest =
                |&(first, second): &(Rect, Rect)| zoom(0, first).min(zoom(1, second)) + 0.1 * zoom(1, second).min(1.5);
            ways.max_by(|a, b| smallest(a).total_cmp(&smallest(b)))
                .map_or(Vec::new(), |(first, second)| vec![first, second])
        };
        match self.shown.len() {
            0 | 1 => vec![whole],
            2 => split(whole),
            _ => {
                let (upper, lower) = whole.split_top_bottom_at_fraction(0.42);
                [split(upper), vec![lower]].concat()
            }
        }
    }

    pub fn show(&mut self, ui: &mut Ui, explanation: &Explanation, step: usize, lit: &[Spot]) {
        let (colours, panes, last) = (Colours::of(ui), self.panes(ui.max_rect()), self.shown.len().saturating_sub(1));
        let (nothing, no_marks) = (BTreeSet::new(), Marks::new());
        for (index, (((scene, view), figure), pane)) in
            self.shown.iter_mut().zip(&explanation.figures).zip(panes).enumerate()
        {
            let id = FigureId(index);
            let (scene, version) = match self.redrawn.get(&step).filter(|_| index == last) {
                Some((redrawn, version)) => (redrawn, *version),
                None => (&*scene, SceneVersion::default()),
            };
            let look = Look {
                selected: &nothing,
                hovered: None,
                lit: &lit.iter().filter(|spot| spot.figure == id).map(|spot| spot.item).collect(),
                marks: explanation.steps[step].marks.get(&id).unwrap_or(&no_marks),
                hidden: &figure.appears.iter().filter(|&(_, &since)| since > step).map(|(&item, _)| item).collect(),
            };
            let (header, body) = pane.split_top_bottom_at_y(pane.top() + 24.0);
            ui.painter().rect_filled(header, 0.0, colours.paper);
            named(view.show(ui, body, scene, version, &look), WidgetType::Image, &format!("Figure: {}", figure.title));
            let title = clipped(&figure.title, (pane.width() / 8.0) as usize);
            ui.painter().text(
                header.left_center() + vec2(12.0, 3.0),
                Align2::LEFT_CENTER,
                title,
                FontId::proportional(13.0),
                ui.visuals().weak_text_color(),
            );
            ui.painter().rect_stroke(pane, 0.0, ui.visuals().widgets.noninteractive.bg_stroke, StrokeKind::Middle);
        }
    }
}

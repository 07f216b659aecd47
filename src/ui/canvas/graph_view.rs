//! The draw pass of egui_graphs, over the part of a scene that is in view.
//!
//! `GraphView::show` always asks for a repaint and takes the pointer, so it runs only on a change,
//! on a layer of its own with no area, and its shapes are lifted out to be replayed.

use std::collections::BTreeMap;
use std::sync::Arc;

use egui::{Id, LayerId, Order, Pos2, Rect, Shape, Ui, UiBuilder, Vec2};
use egui_graphs::{
    DisplayEdge, DisplayNode, DrawContext, EdgeProps, Graph, GraphView, Layout, LayoutState, MetadataFrame, Node,
    NodeProps, SettingsInteraction, SettingsNavigation,
};
use petgraph::stable_graph::{DefaultIx, IndexType};
use petgraph::{Directed, EdgeType};

use super::camera::Camera;
use super::look::{Look, Pen};
use super::paint;
use crate::diagram::geometry::{ArrowShape, Scene, StateShape};
use crate::diagram::{Item, Key, Mark};
use crate::ui::theme::Colours;

#[derive(Clone)]
struct StateFigure {
    shape: Arc<StateShape>,
    /// Absent for a state out of view, which is there only as the end of an arrow.
    pen: Option<Pen>,
    mark: Option<Mark>,
    camera: Camera,
}

#[derive(Clone)]
struct ArrowFigure {
    shape: Arc<ArrowShape>,
    pen: Pen,
    camera: Camera,
}

type SceneGraph = Graph<StateFigure, ArrowFigure, Directed, DefaultIx, StateFigure, ArrowFigure>;
type StateNode = Node<StateFigure, ArrowFigure, Directed, DefaultIx, StateFigure>;

fn camera_of(context: &DrawContext, own: Camera) -> Camera {
    Camera { pan: context.meta.pan - own.rect.min.to_vec2(), zoom: context.meta.zoom, ..own }
}

impl From<NodeProps<Self>> for StateFigure {
    fn from(properties: NodeProps<Self>) -> Self {
        properties.payload
    }
}

impl DisplayNode<Self, ArrowFigure, Directed, DefaultIx> for StateFigure {
    fn closest_boundary_point(&self, direction: Vec2) -> Pos2 {
        self.shape.rim(direction.normalized())
    }

    fn shapes(&mut self, context: &DrawContext) -> Vec<Shape> {
        let camera = camera_of(context, self.camera);
        self.pen.map(|pen| paint::state(context.ctx, &self.shape, pen, self.mark.as_ref(), &camera)).unwrap_or_default()
    }

    fn update(&mut self, properties: &NodeProps<Self>) {
        self.clone_from(&properties.payload);
    }

    fn is_inside(&self, point: Pos2) -> bool {
        self.shape.center.distance(point) <= self.shape.radius
    }
}

impl From<EdgeProps<Self>> for ArrowFigure {
    fn from(properties: EdgeProps<Self>) -> Self {
        properties.payload
    }
}

impl DisplayEdge<StateFigure, Self, Directed, DefaultIx, StateFigure> for ArrowFigure {
    fn shapes(&mut self, _from: &StateNode, _to: &StateNode, context: &DrawContext) -> Vec<Shape> {
        paint::arrow(context.ctx, &self.shape, self.pen, &camera_of(context, self.camera))
    }

    fn update(&mut self, properties: &EdgeProps<Self>) {
        self.clone_from(&properties.payload);
    }

    fn is_inside(&self, _from: &StateNode, _to: &StateNode, point: Pos2) -> bool {
        self.shape.is_at(point, 4.0)
    }
}

/// States stay where the diagram has them.
#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
struct AsDrawn;

impl LayoutState for AsDrawn {}

impl Layout<Self> for AsDrawn {
    fn from_state(state: Self) -> impl Layout<Self> {
        state
    }

    fn next<
        N: Clone,
        E: Clone,
        Ty: EdgeType,
        Ix: IndexType,
        Dn: DisplayNode<N, E, Ty, Ix>,
        De: DisplayEdge<N, E, Ty, Ix, Dn>,
    >(
        &mut self,
        _graph: &mut Graph<N, E, Ty, Ix, Dn, De>,
        _ui: &Ui,
    ) {
    }

    fn state(&self) -> Self {
        Self
    }
}

pub(super) fn shapes(
    ui: &mut Ui,
    id: Id,
    scene: &Scene,
    states: &[&Arc<StateShape>],
    arrows: &[&Arc<ArrowShape>],
    camera: Camera,
    look: &Look,
) -> Vec<Shape> {
    let colours = Colours::of(ui);
    let (mut graph, mut nodes) = (SceneGraph::new(), BTreeMap::new());
    let mut node = |graph: &mut SceneGraph, key: Key, pen: Option<Pen>| {
        let shape = scene.states.get(&key)?;
        let figure = || StateFigure { shape: shape.clone(), pen, mark: look.marks.get(&key).cloned(), camera };
        Some(*nodes.entry(key).or_insert_with(|| graph.add_node_with_location(figure(), shape.center)))
    };
    for state in states {
        node(&mut graph, state.key, Some(look.pen(scene, Item::State(state.key), colours)));
    }
    for &arrow in arrows {
        if let Some((from, to)) = node(&mut graph, arrow.ends.from, None).zip(node(&mut graph, arrow.ends.to, None)) {
            let pen = look.pen(scene, Item::Arrow(arrow.ends), colours);
            graph.add_edge_custom(from, to, ArrowFigure { shape: arrow.clone(), pen, camera }, |_| {});
        }
    }
    // Its first pass fits the graph to the screen, whatever camera it is given.
    let first = draw(ui, id, &mut graph, camera);
    first.or_else(|| draw(ui, id, &mut graph, camera)).unwrap_or_default()
}

/// `None` if the view took a camera of its own.
fn draw(ui: &mut Ui, id: Id, graph: &mut SceneGraph, camera: Camera) -> Option<Vec<Shape>> {
    let (name, layer) = (Some(id.short_debug_format()), LayerId::new(Order::Background, id.with("draw pass")));
    let mut ui = Ui::new(ui.ctx().clone(), layer.id, UiBuilder::new().layer_id(layer).max_rect(Rect::ZERO));
    let mut frame = MetadataFrame::new(name.clone());
    (frame.zoom, frame.pan) = (camera.zoom, camera.screen_from_world(Pos2::ZERO).to_vec2());
    frame.clone().save(&mut ui);
    GraphView::<AsDrawn, AsDrawn>::new()
        .with_id(name.clone())
        .with_interactions(&SettingsInteraction::new().with_dragging_enabled(false).with_hover_enabled(false))
        .with_navigations(&SettingsNavigation::new().with_fit_to_screen_enabled(false).with_zoom_and_pan_enabled(false))
        .show(&mut ui, graph);
    let drawn = ui.ctx().graphics_mut(|layers| std::mem::take(layers.entry(layer)));
    let after = MetadataFrame::new(name).load(&ui);
    ((after.zoom, after.pan) == (frame.zoom, frame.pan))
        .then(|| drawn.all_entries().map(|clipped| clipped.shape.clone()).collect())
}

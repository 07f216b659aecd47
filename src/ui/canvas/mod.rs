//! The canvas: a view of a scene, and the gestures that edit the diagram behind it.
//!
//! Input is handled before the frame is drawn, so that a frame shows the edits of its own gestures.

mod access;
mod camera;
mod context_menu;
mod detail;
mod field;
mod graph_view;
mod keyboard;
mod look;
mod overlay;
mod overview;
mod paint;
mod pointer;
mod target;
mod view;

use std::collections::{BTreeMap, BTreeSet};

use egui::{Context, Id, Pos2, Sense, Ui};

pub use camera::Camera;
pub use look::Look;
pub use view::View;

use crate::diagram::geometry::{ArrowShape, Scene};
use crate::diagram::{Diagram, Ends, Item, Key, Marks, Selection};
use crate::workspace::drawing::{ArrowTarget, Drawing, Edit, Field, Subject, Typing, TypingStep};
use crate::workspace::tabs::automaton::{Automaton, AutomatonCommand};
use crate::workspace::{Command, TabId, TabsCommand, ViewRequest};
use field::FieldView;

/// The tab that a canvas shows.
#[derive(Clone, Copy)]
pub struct DrawnTab<'a> {
    pub id: TabId,
    pub automaton: &'a Automaton,
    pub drawing: &'a Drawing,
}

impl<'a> DrawnTab<'a> {
    pub fn new(id: TabId, automaton: &'a Automaton) -> Option<Self> {
        Some(Self { id, automaton, drawing: automaton.drawing()? })
    }

    fn diagram(self) -> &'a Diagram {
        self.drawing.diagram()
    }

    fn scene(self) -> &'a Scene {
        &self.drawing.stage().scene
    }

    fn selection(self) -> &'a Selection {
        &self.automaton.selection
    }

    fn selected_arrow(self) -> Option<&'a ArrowShape> {
        let Item::Arrow(ends) = self.selection().only()? else { return None };
        self.scene().arrows.get(&ends).map(|arrow| &**arrow)
    }

    /// What is being typed on the canvas, and not in the table.
    fn typing(self) -> Option<(Subject, &'a Typing)> {
        let typing = self.drawing.typing()?;
        match typing.field {
            Field::Canvas(subject) => Some((subject, typing)),
            Field::Cell(..) => None,
        }
    }

    fn edit(self, edit: Edit) -> Command {
        Command::Edit(self.id, edit)
    }

    fn select(self, selection: Selection) -> Command {
        Command::Automaton(self.id, AutomatonCommand::Select(selection))
    }
}

pub struct Canvas {
    pub view: View,
    gesture: Gesture,
    field: FieldView,
    /// What the pointer is over.
    target: Option<Target>,
    /// Where the pointer is, in the diagram's coordinates, while it is over nothing.
    empty_place: Option<Pos2>,
    last_click: Option<(f64, Pos2)>,
    /// Whether the last press was by a finger, which aims less exactly than a mouse.
    is_touched: bool,
    /// Where the context menu was opened, in the diagram's coordinates.
    menu_place: Pos2,
}

/// Release commits a gesture, and Escape aborts it.
#[derive(Clone, Debug, Default, PartialEq)]
enum Gesture {
    #[default]
    Idle,
    /// `grabbed` is where the pointer went down, and `places` where the items were then.
    Moving {
        anchor: Item,
        grabbed: Pos2,
        places: BTreeMap<Item, Pos2>,
        guides: [Option<f32>; 2],
        /// The state that a lone state is held over. Letting go there draws an arrow to it.
        onto: Option<Key>,
    },
    /// Taking one end of an arrow to another state.
    Reconnecting(Ends, End),
    Drawing {
        from: Key,
    },
    /// Drawing an arrow with no button held. The keys or the pointer choose its target.
    Aiming {
        from: Key,
        to: ArrowTarget,
    },
    Bending(Ends),
    Selecting {
        corner: Pos2,
        before: Selection,
    },
    Panning,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum End {
    Tail,
    Head,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Target {
    ArrowEnd(Ends, End),
    Rim(Key),
    Item(Item),
    Nothing,
}

impl Target {
    fn item(self) -> Option<Item> {
        match self {
            Self::Rim(key) => Some(Item::State(key)),
            Self::ArrowEnd(ends, _) => Some(Item::Arrow(ends)),
            Self::Item(item) => Some(item),
            Self::Nothing => None,
        }
    }
}

/// What the rest of the window asks a canvas to highlight.
pub struct Highlights<'a> {
    pub lit: &'a BTreeSet<Item>,
    pub marks: &'a Marks,
}

impl Canvas {
    pub fn new(id: TabId, automaton: &Automaton) -> Self {
        let mut view = View::new(Id::new(("canvas", id)));
        if automaton.diagram().is_some_and(|diagram| diagram.states.is_empty() && diagram.notes.is_empty()) {
            view.hold_still();
        }
        Self {
            view,
            gesture: Gesture::Idle,
            field: FieldView::default(),
            target: None,
            empty_place: None,
            last_click: None,
            is_touched: false,
            menu_place: Pos2::ZERO,
        }
    }

    pub fn id(&self) -> Id {
        self.view.id
    }

    pub fn hovered(&self) -> Option<Item> {
        self.target.and_then(Target::item)
    }

    pub fn is_pointed_at(&self) -> bool {
        self.target.is_some() || self.gesture != Gesture::Idle
    }

    pub fn is_aiming(&self) -> bool {
        matches!(self.gesture, Gesture::Aiming { .. })
    }

    pub fn handle_request(&mut self, ctx: &Context, tab: DrawnTab, request: ViewRequest, commands: &mut Vec<Command>) {
        const ZOOM_STEP: f32 = 1.25;
        match request {
            ViewRequest::Fit => self.view.fit(),
            ViewRequest::FitUnlessVisible(area) => {
                if !self.view.camera.visible_world().contains_rect(area) {
                    self.view.fit();
                }
            }
            ViewRequest::ZoomIn => self.view.zoom_by(ZOOM_STEP),
            ViewRequest::ZoomOut => self.view.zoom_by(1.0 / ZOOM_STEP),
            ViewRequest::Reveal(item) => self.reveal(tab, item),
            ViewRequest::NewState => commands.push(tab.edit(Edit::AddState(self.reveal_place_for_state(tab)))),
            ViewRequest::NewNote => commands.push(tab.edit(Edit::AddNote(self.reveal_place_for_note(tab)))),
            ViewRequest::AimArrow => {
                if let Some(from) = tab.selection().states().next() {
                    self.view.hold_still();
                    self.gesture = Gesture::Aiming { from, to: ArrowTarget::State(from) };
                }
            }
            ViewRequest::EndGesture => self.gesture = Gesture::Idle,
            ViewRequest::FocusCanvas => {
                if tab.drawing.typing().is_none() {
                    ctx.memory_mut(|memory| memory.request_focus(self.id()));
                }
            }
            ViewRequest::FocusField => {
                if tab.typing().is_some() {
                    self.view.hold_still();
                    self.field.request_focus();
                }
            }
        }
    }

    /// Turns this frame's pointer and keys into commands, using the place where the canvas was last drawn.
    pub fn handle_input(&mut self, ctx: &Context, tab: DrawnTab, commands: &mut Vec<Command>) {
        let Some(response) = ctx.read_response(self.id()) else { return };
        self.view.scroll_and_zoom(&response);
        let is_on_field = tab.typing().is_some() && self.field.contains_pointer(ctx);
        if response.contains_pointer() && ctx.input(|input| input.pointer.any_pressed()) && !is_on_field {
            commands.extend([tab.edit(Edit::Typing(TypingStep::Leave)), Command::Tabs(TabsCommand::Focus(tab.id))]);
            response.request_focus();
        }
        self.handle_pointer(tab, &response, commands);
        if response.has_focus() {
            self.handle_keys(ctx, tab, commands);
        }
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        tab: DrawnTab,
        title: &str,
        highlights: &Highlights,
        commands: &mut Vec<Command>,
    ) {
        let (rect, stage, nothing) = (ui.max_rect(), tab.drawing.stage(), BTreeSet::new());
        let response = ui.interact(rect, self.id(), Sense::click_and_drag());
        response.context_menu(|ui| context_menu::show(ui, tab, self.menu_place, commands));
        let look = Look {
            selected: &tab.selection().0,
            hovered: self.hovered(),
            lit: highlights.lit,
            marks: highlights.marks,
            hidden: &nothing,
        };
        self.view.place(rect, &stage.scene, stage.version);
        self.view.paint(ui, &stage.scene, stage.version, &look);
        access::describe(ui, &response, tab, title, &self.view.camera);
        self.show_overlay(ui, tab, &response, highlights.marks, commands);
        self.field.show(ui, tab, &self.view, commands);
        if stage.is_gliding() {
            ui.request_repaint();
        }
    }

    /// What the pointer or the keys can do now, for the status line.
    pub fn hint(&self, tab: DrawnTab) -> &'static str {
        match (tab.typing(), &self.gesture, self.target) {
            (Some((subject, _)), ..) => field::hint(subject),
            (_, Gesture::Moving { onto: Some(_), .. }, _) => "Release to draw an arrow to this state · Esc: cancel",
            (_, Gesture::Reconnecting(..), _) => "Release on a state to move this end there · Esc: cancel",
            (_, Gesture::Moving { .. }, _) => "Release to put it down · Alt: no alignment · Esc: put it back",
            (_, Gesture::Drawing { .. }, _) => {
                "Release on a state for an arrow, on the same one for a loop, on the canvas for a new state"
            }
            (_, Gesture::Aiming { .. }, _) => {
                "Click the target, or choose it with the arrow keys and Enter · N: to a new state · Esc: cancel"
            }
            (_, Gesture::Bending(_), _) => "Release to keep the shape · Esc: put it back",
            (_, Gesture::Selecting { .. }, _) => "Release to select what the rectangle holds",
            (_, Gesture::Panning, _) => "Panning",
            _ if self.is_touched => {
                "Double-tap: new state, or final · drag from a rim: arrow · hold: menu · pinch: zoom"
            }
            (.., Some(Target::Rim(_))) => "Drag: new arrow, or a loop if you come back · double-click: final on or off",
            (.., Some(Target::ArrowEnd(..))) => "Drag: move this end of the arrow to another state",
            (.., Some(Target::Item(Item::State(_)))) => {
                "Drag: move · drag the rim: arrow · double-click: final · click and type, or F2: rename"
            }
            (.., Some(Target::Item(Item::Arrow(ends)))) if ends.is_loop() => {
                "Drag: turn the loop · double-click: edit the label"
            }
            (.., Some(Target::Item(Item::Arrow(_)))) => {
                "Drag: bend · drag an end: move it to another state · double-click: edit the label"
            }
            (.., Some(Target::Item(Item::Note(_)))) => "Drag: move · double-click: edit the note",
            (.., Some(Target::Nothing)) => "Double-click: new state · drag: select · scroll: pan · Ctrl-scroll: zoom",
            (.., None) => "N: new state · arrow keys: select · A: arrow · F: final · I: initial · Ctrl+K: all commands",
        }
    }
}

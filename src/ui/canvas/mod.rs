//! The canvas: a view of a scene, and the gestures that edit the diagram behind it.

mod access;
mod camera;
mod detail;
mod field;
mod graph_view;
mod keyboard;
mod look;
mod overlay;
mod overview;
mod paint;
mod pointer;
mod stage;
mod view;

use std::collections::BTreeSet;

use egui::{Id, Pos2, Rect, Sense, Ui};

pub use field::Subject;
pub use look::Look;
pub use view::{SceneVersion, View};

use super::tab::Tab;
use crate::diagram::{Diagram, Ends, Item, Key, Marks};
use crate::workspace::Command;
use field::Field;
use stage::Stage;

pub struct Canvas {
    pub view: View,
    pub stage: Stage,
    gesture: Gesture,
    field: Option<Field>,
    /// What the pointer is over.
    target: Option<Target>,
    /// Where the pointer is, in the diagram's coordinates, while it is over nothing.
    empty_place: Option<Pos2>,
    last_click: Option<(f64, Pos2)>,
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
        places: Vec<(Item, Pos2)>,
        guides: [Option<f32>; 2],
    },
    Drawing {
        from: Key,
    },
    /// Drawing an arrow with the keyboard.
    Aiming {
        from: Key,
        to: Key,
    },
    Bending(Ends),
    Selecting {
        corner: Pos2,
        before: crate::diagram::Selection,
    },
    Panning,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Target {
    Rim(Key),
    Item(Item),
    Nothing,
}

impl Target {
    fn item(self) -> Option<Item> {
        match self {
            Self::Rim(key) => Some(Item::State(key)),
            Self::Item(item) => Some(item),
            Self::Nothing => None,
        }
    }
}

/// What the rest of the window asks a canvas to show.
pub struct Highlights<'a> {
    pub lit: &'a BTreeSet<Item>,
    pub marks: &'a Marks,
}

impl Canvas {
    pub fn new(id: Id, diagram: &Diagram) -> Self {
        let mut view = View::new(id);
        if diagram.states.is_empty() && diagram.notes.is_empty() {
            view.hold_still();
        }
        Self {
            view,
            stage: Stage::default(),
            gesture: Gesture::Idle,
            field: None,
            target: None,
            empty_place: None,
            last_click: None,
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

    pub fn is_typing(&self) -> bool {
        self.field.is_some()
    }

    pub fn is_aiming(&self) -> bool {
        matches!(self.gesture, Gesture::Aiming { .. })
    }

    /// What the pointer or the keys can do now, for the status line.
    pub fn hint(&self) -> &'static str {
        match (&self.field, &self.gesture, self.target) {
            (Some(field), ..) => field.hint(),
            (_, Gesture::Moving { .. }, _) => "Release to put it down · Alt: no alignment · Esc: put it back",
            (_, Gesture::Drawing { .. }, _) => {
                "Release on a state for an arrow, on the same one for a loop, on the canvas for a new state"
            }
            (_, Gesture::Aiming { .. }, _) => {
                "Arrow keys: choose the target · Enter: label the arrow · N: to a new state · Esc: cancel"
            }
            (_, Gesture::Bending(_), _) => "Release to keep the shape · Esc: put it back",
            (_, Gesture::Selecting { .. }, _) => "Release to select what the rectangle holds",
            (_, Gesture::Panning, _) => "Panning",
            (.., Some(Target::Rim(_))) => "Drag: new arrow · double-click: final on or off · right-click: more",
            (.., Some(Target::Item(Item::State(_)))) => {
                "Drag: move · drag the rim or Shift-drag: arrow · double-click: final · F2: rename"
            }
            (.., Some(Target::Item(Item::Arrow(ends)))) if ends.is_loop() => {
                "Drag: turn the loop · double-click: edit the label"
            }
            (.., Some(Target::Item(Item::Arrow(_)))) => "Drag: bend · double-click: edit the label",
            (.., Some(Target::Item(Item::Note(_)))) => "Drag: move · double-click: edit the note",
            (.., Some(Target::Nothing)) => "Double-click: new state · drag: select · scroll: pan · Ctrl-scroll: zoom",
            (.., None) => "N: new state · arrow keys: select · A: arrow · F: final · I: initial · Ctrl+K: all commands",
        }
    }
}

impl Tab {
    /// Shows the canvas in `rect`. Says whether the pointer went down on it.
    pub fn show_canvas(
        &mut self,
        ui: &mut Ui,
        executor: &dyn crate::platform::Executor,
        rect: Rect,
        highlights: &Highlights,
        commands: &mut Vec<Command>,
    ) -> bool {
        let response = ui.interact(rect, self.canvas.id(), Sense::click_and_drag());
        self.canvas.stage.follow(ui.ctx(), executor, &mut self.history);
        self.canvas.view.place(rect, &self.canvas.stage.scene, self.canvas.stage.version);
        self.canvas.view.scroll_and_zoom(ui, &response);
        let is_pressed =
            response.contains_pointer() && ui.input(|input| input.pointer.any_pressed()) && !self.is_on_field(ui);
        if is_pressed {
            self.finish_typing();
            response.request_focus();
        }
        self.follow_pointer(ui, &response);
        self.follow_keys(ui, &response);
        response.context_menu(|ui| self.context_menu(ui, commands));

        self.canvas.stage.follow(ui.ctx(), executor, &mut self.history);
        let nothing = BTreeSet::new();
        let look = Look {
            selected: &self.selection.0,
            hovered: self.canvas.hovered(),
            lit: highlights.lit,
            marks: highlights.marks,
            hidden: &nothing,
        };
        self.canvas.view.paint(ui, &self.canvas.stage.scene, self.canvas.stage.version, &look);
        self.describe(ui, &response);
        self.paint_overlay(ui, &response, highlights.marks, commands);
        self.show_field(ui);
        is_pressed
    }

    /// Ends whatever is half done, so that a command finds a settled diagram.
    pub fn settle(&mut self) {
        self.finish_typing();
        self.canvas.gesture = Gesture::Idle;
        self.history.commit();
    }
}

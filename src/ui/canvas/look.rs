//! What is highlighted in a scene, and the pen that each item is drawn with.

use std::collections::BTreeSet;

use egui::Color32;

use crate::diagram::geometry::{LINE_WIDTH, Scene};
use crate::diagram::{Item, Mark, Marks, is_dropped};
use crate::ui::theme::Colours;

/// What is highlighted in a scene.
#[derive(Hash)]
pub struct Look<'a> {
    pub selected: &'a BTreeSet<Item>,
    pub hovered: Option<Item>,
    pub lit: &'a BTreeSet<Item>,
    pub marks: &'a Marks,
    pub hidden: &'a BTreeSet<Item>,
}

/// How one item is drawn.
#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub line: Color32,
    pub text: Color32,
    pub fill: Color32,
    /// Lit and selected items also differ by their width and glow, not by colour alone.
    pub width: f32,
    pub glow: Option<Color32>,
    pub colours: Colours,
}

impl Look<'_> {
    pub(super) fn pen(&self, scene: &Scene, item: Item, colours: Colours) -> Pen {
        // Traps and dropped states are drawn in grey.
        let is_grey = |key| is_dropped(self.marks, key) || scene.states.get(&key).is_some_and(|state| state.is_trap);
        let (is_muted, class) = match item {
            Item::State(key) => (is_grey(key), self.marks.get(&key).and_then(Mark::class)),
            Item::Arrow(ends) => (is_grey(ends.from) || is_grey(ends.to), None),
            Item::Note(_) => (false, None),
        };
        let ink = if is_muted { colours.muted } else { colours.ink };
        let fill = class.map_or(colours.paper, |class| colours.tint(class));
        let plain = Pen {
            line: ink,
            text: if class.is_some() { colours.ink } else { ink },
            fill,
            width: LINE_WIDTH,
            glow: None,
            colours,
        };
        let strong = |colour: Color32| {
            let text = if matches!(item, Item::Arrow(_)) { colour } else { colours.ink };
            Pen { line: colour, text, width: 2.6, glow: Some(colour.gamma_multiply(0.25)), ..plain }
        };
        match (self.selected.contains(&item), self.lit.contains(&item), self.hovered == Some(item)) {
            (true, true, _) => Pen { glow: Some(colours.lit.gamma_multiply(0.45)), ..strong(colours.accent) },
            (true, ..) => strong(colours.accent),
            (_, true, _) => strong(colours.lit),
            (.., true) => Pen { line: colours.accent, width: 2.0, ..plain },
            _ => plain,
        }
    }
}

//! A diagram's shapes, worked out in full or patched after an edit.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use emath::{Pos2, Rect, Vec2};

use super::labels::Surroundings;
use super::loops::{BADGE_SIDES, LOOP_SIDES, START_SIDES, cost_of_crowding, direction, loop_towards};
use super::route::{COST_THROUGH_STATE, Chord, Disc, cost_of_arrows, cost_of_states};
use super::shapes::{beside, label_block};
use super::{ArrowShape, Grid, NoteShape, Polyline, StateShape};
use crate::automaton::{Budget, Result};
use crate::diagram::{Bend, Diagram, Ends, Item, Key, NoteKey};
use crate::platform::parallel;

#[derive(Clone, Debug, Default)]
pub struct Scene {
    pub states: BTreeMap<Key, Arc<StateShape>>,
    pub arrows: BTreeMap<Ends, Arc<ArrowShape>>,
    pub notes: BTreeMap<NoteKey, NoteShape>,
    pub(super) discs: Grid<Disc>,
    has_trap: bool,
}

/// How much work goes into routing each arrow.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Effort {
    /// Arrows go straight; for the frames of a large drag.
    None,
    /// Arrows and labels avoid states.
    States,
    /// They avoid each other too, which takes quadratic time.
    Everything,
}

impl Scene {
    /// Up to this many arrows, they avoid each other.
    const MAX_CAREFUL_ARROWS: usize = 250;

    /// Whether [`new`](Self::new) is quick enough for every frame of a drag.
    pub fn is_quick_for(diagram: &Diagram) -> bool {
        diagram.arrows.len() <= 50 && diagram.states.len() <= 200
    }

    pub fn new(diagram: &Diagram, budget: &Budget) -> Result<Self> {
        let items =
            diagram.states.keys().map(|&key| Item::State(key)).chain(diagram.notes.keys().map(|&key| Item::Note(key)));
        let effort = if diagram.arrows.len() <= Self::MAX_CAREFUL_ARROWS { Effort::Everything } else { Effort::States };
        let mut scene = Self::default();
        scene.rework(diagram, &items.collect(), |_| effort, budget)?;
        if effort == Effort::States {
            // Each frame walks the shapes in order, which is quick only if they lie so in memory.
            let copies: Vec<ArrowShape> = scene.arrows.values().map(|arrow| ArrowShape::clone(arrow)).collect();
            scene.arrows = copies.into_iter().map(|arrow| (arrow.ends, Arc::new(arrow))).collect();
        }
        Ok(scene)
    }

    /// Renews only the shapes of these items and the arrows at these states, within a frame.
    pub fn patch(&mut self, diagram: &Diagram, items: &BTreeSet<Item>) {
        // Nothing can cancel this budget.
        let _ = self.rework(
            diagram,
            items,
            |arrows| if arrows <= 24 { Effort::States } else { Effort::None },
            &Budget::default(),
        );
    }

    pub fn bounds(&self) -> Rect {
        let states = self.states.values().map(|state| state.bounds());
        let arrows = self.arrows.values().map(|arrow| arrow.bounds());
        let all = states.chain(arrows).chain(self.notes.values().map(|note| note.rect));
        all.reduce(Rect::union).unwrap_or(Rect::ZERO)
    }

    /// The state within `margin` of a point; of two, the one whose rim is nearer.
    pub fn state_at(&self, point: Pos2, margin: f32) -> Option<&StateShape> {
        let gap = |disc: &Disc| disc.center.distance(point) - disc.radius;
        let near =
            self.discs.within(Rect::from_pos(point).expand(margin.min(500.0))).filter(|disc| gap(disc) <= margin);
        near.min_by(|a, b| gap(a).total_cmp(&gap(b))).and_then(|disc| self.states.get(&disc.key)).map(Arc::as_ref)
    }

    pub fn arrow_at(&self, point: Pos2, tolerance: f32) -> Option<Ends> {
        let area = Rect::from_pos(point).expand(tolerance);
        let near = self.arrows.values().filter(|arrow| arrow.may_enter(area) && arrow.is_at(point, tolerance));
        near.min_by_key(|arrow| !arrow.label_rect().contains(point)).map(|arrow| arrow.ends)
    }

    pub fn has_trap(&self) -> bool {
        self.has_trap
    }

    pub fn bounds_of(&self, item: Item) -> Option<Rect> {
        match item {
            Item::State(key) => self.states.get(&key).map(|state| state.disc_bounds()),
            Item::Arrow(ends) => self.arrows.get(&ends).map(|arrow| arrow.label_rect()),
            Item::Note(key) => self.notes.get(&key).map(|note| note.rect),
        }
    }

    fn rework(
        &mut self,
        diagram: &Diagram,
        items: &BTreeSet<Item>,
        effort_for: impl Fn(usize) -> Effort,
        budget: &Budget,
    ) -> Result<()> {
        let (keys, arrows) = self.renew_states_and_notes(diagram, items);
        let mut work = Work {
            effort: effort_for(arrows.len()),
            scene: self,
            diagram,
            starts: Vec::new(),
            rims: BTreeMap::new(),
            texts: Grid::default(),
        };
        let (loops, mut lines): (Vec<Ends>, Vec<Ends>) = arrows.iter().partition(|ends| ends.is_loop());
        for &ends in &lines {
            work.draw_plainly(ends);
        }
        work.note_rims(&lines);
        for &key in &keys {
            work.choose_start_side(key);
        }

        // Short arrows have the first choice; the second pass sees where the long ones went.
        lines.sort_by_cached_key(|ends| work.scene.arrows[ends].outline.length() as u32);
        if lines.len() > Self::MAX_CAREFUL_ARROWS && work.effort == Effort::States {
            let routes =
                parallel::map(&lines, |&ends| budget.check_cancelled().ok().and_then(|()| work.best_route(ends)));
            work.scene.arrows.extend(routes.into_iter().flatten().map(|(_, shape)| (shape.ends, shape)));
        } else if work.effort != Effort::None {
            let mut unsettled = lines.clone();
            for _ in 0..if work.effort == Effort::Everything { 2 } else { 1 } {
                unsettled.retain(|&ends| budget.check_cancelled().is_ok() && work.route(ends) > 0.0);
            }
        }
        budget.check_cancelled()?;
        work.note_rims(&lines);
        for key in &keys {
            let tip = work.scene.states[key].start_arrow().map(|[_, tip]| tip);
            if let Some(tip) = tip {
                work.rims.entry(*key).or_default().push(tip);
            }
        }
        for note in work.scene.notes.values() {
            work.texts.insert(note.rect, note.rect);
        }
        for &ends in &loops {
            work.draw_loop(ends);
        }
        for &key in &keys {
            work.place_caption(key);
        }
        for &ends in &lines {
            work.place_label(ends);
        }
        for &key in &keys {
            work.choose_free_side(key);
        }
        budget.check_cancelled()
    }

    /// Returns the states that were renewed and the arrows that must be drawn again.
    fn renew_states_and_notes(&mut self, diagram: &Diagram, items: &BTreeSet<Item>) -> (Vec<Key>, BTreeSet<Ends>) {
        let is_patch = !self.states.is_empty();
        // A patch keeps to what was known of traps; finding them takes a walk over every arrow.
        let (traps, hidden) = if is_patch { Default::default() } else { (diagram.traps(), diagram.hidden_states()) };
        self.has_trap |= traps.len() > hidden.len();
        let (mut keys, mut arrows) = (Vec::new(), BTreeSet::new());
        for &item in items {
            match item {
                Item::Arrow(ends) => arrows.extend([ends, ends.opposite()]),
                Item::Note(key) => match diagram.notes.get(&key) {
                    Some(note) => {
                        self.notes.insert(key, NoteShape::new(note));
                    }
                    None => {
                        self.notes.remove(&key);
                    }
                },
                Item::State(key) => {
                    keys.push(key);
                    let old = self.states.remove(&key);
                    if let Some(disc) = old.as_deref().map(Disc::from) {
                        self.discs.remove(disc.indexed_area(), disc);
                    }
                    if let Some(state) = diagram.states.get(&key).filter(|_| !hidden.contains(&key)) {
                        let shape = StateShape::new(key, state, old.map_or(traps.contains(&key), |old| old.is_trap));
                        self.discs.insert(Disc::from(&shape).indexed_area(), Disc::from(&shape));
                        self.states.insert(key, Arc::new(shape));
                    }
                }
            }
        }
        arrows.extend(
            diagram
                .arrows
                .keys()
                .filter(|ends| keys.binary_search(&ends.from).is_ok() || keys.binary_search(&ends.to).is_ok()),
        );
        arrows.retain(|ends| {
            self.arrows.remove(ends);
            diagram.arrows.contains_key(ends)
                && self.states.contains_key(&ends.from)
                && self.states.contains_key(&ends.to)
        });
        keys.retain(|key| self.states.contains_key(key));
        (keys, arrows)
    }
}

/// One pass over the part of a scene that is being renewed.
struct Work<'a> {
    scene: &'a mut Scene,
    diagram: &'a Diagram,
    effort: Effort,
    starts: Vec<Polyline>,
    /// For each state, where lines meet its rim.
    rims: BTreeMap<Key, Vec<Pos2>>,
    texts: Grid<Rect>,
}

impl Work<'_> {
    fn chord(&self, ends: Ends) -> (Chord, bool) {
        let disc = |key| Disc::from(&*self.scene.states[&key]);
        (Chord::new(disc(ends.from), disc(ends.to)), self.diagram.arrows.contains_key(&ends.opposite()))
    }

    fn other_lines(&self, own: Option<Ends>) -> impl Iterator<Item = &Polyline> {
        let arrows =
            self.scene.arrows.values().filter(move |arrow| Some(arrow.ends) != own).map(|arrow| &arrow.outline);
        arrows.chain(&self.starts).take(if self.effort == Effort::Everything { usize::MAX } else { 0 })
    }

    fn surroundings(&self, own: Option<Ends>) -> Surroundings<'_> {
        Surroundings { discs: &self.scene.discs, texts: &self.texts, lines: self.other_lines(own).collect() }
    }

    fn rim_points(&self, key: Key) -> &[Pos2] {
        self.rims.get(&key).map_or(&[], Vec::as_slice)
    }

    fn change_state(&mut self, key: Key, change: impl FnOnce(&mut StateShape)) {
        if let Some(state) = self.scene.states.get_mut(&key) {
            change(Arc::make_mut(state));
        }
    }

    fn note_rims(&mut self, lines: &[Ends]) {
        self.rims.clear();
        for ends in lines {
            for (key, point) in [ends.from, ends.to].into_iter().zip(self.scene.arrows[ends].outline.ends()) {
                self.rims.entry(key).or_default().push(point);
            }
        }
    }

    fn draw_plainly(&mut self, ends: Ends) {
        let (chord, has_opposite) = self.chord(ends);
        let curves = match self.diagram.arrows[&ends].bend {
            Some(Bend::Through { along, aside }) => chord.bent(along, aside),
            _ => chord.arc(chord.plain_bulge(has_opposite)),
        };
        self.scene.arrows.insert(ends, Arc::new(ArrowShape::along(ends, curves)));
    }

    /// Returns the cost of the route that was chosen.
    fn route(&mut self, ends: Ends) -> f32 {
        let Some((cost, shape)) = self.best_route(ends) else { return 0.0 };
        self.scene.arrows.insert(ends, shape);
        cost
    }

    /// With its cost; `None` if the user has bent the arrow.
    fn best_route(&self, ends: Ends) -> Option<(f32, Arc<ArrowShape>)> {
        if matches!(self.diagram.arrows[&ends].bend, Some(Bend::Through { .. })) {
            return None;
        }
        let (chord, has_opposite) = self.chord(ends);
        let cost = |line: &Polyline, enough: f32| match cost_of_states(&self.scene.discs, line, ends, enough) {
            cost if cost >= enough => cost,
            cost => cost + cost_of_arrows(line, self.other_lines(Some(ends)), enough - cost),
        };
        let is_long = self.scene.arrows[&ends].outline.length() > 600.0;
        let tries = match self.effort {
            Effort::Everything => usize::MAX,
            _ if is_long => 1,
            _ => 9,
        };
        let mut best = (COST_THROUGH_STATE, None);
        for (shape_cost, bulge) in chord.candidates(has_opposite).into_iter().take(tries) {
            if shape_cost >= best.0 {
                break;
            }
            let curves = chord.arc(bulge);
            let total = shape_cost + cost(&Polyline::of(&curves), best.0 - shape_cost);
            if total < best.0 {
                best = (total, Some(curves));
            }
        }
        let curves = best.1.unwrap_or_else(|| chord.detour(&self.scene.discs, ends, has_opposite));
        Some((best.0, Arc::new(ArrowShape::along(ends, curves))))
    }

    fn choose_start_side(&mut self, key: Key) {
        let state = self.scene.states[&key].clone();
        if state.start.is_none() {
            return;
        }
        let line = |side| {
            Polyline::through(
                StateShape { start: Some(side), ..(*state).clone() }.start_arrow().into_iter().flatten().collect(),
            )
        };
        let side = cheapest(&START_SIDES, |side| {
            cost_of_crowding(&state, side, self.rim_points(key), 0.5)
                + cost_of_states(&self.scene.discs, &line(side), Ends::new(key, key), f32::INFINITY)
        });
        self.starts.push(line(side));
        self.change_state(key, |state| state.start = Some(side));
    }

    fn draw_loop(&mut self, ends: Ends) {
        let (state, arrow) = (self.scene.states[&ends.from].clone(), &self.diagram.arrows[&ends]);
        let label = label_block(&arrow.readings);
        let surroundings = self.surroundings(Some(ends));
        let side = match arrow.bend {
            Some(Bend::Turned { degrees }) => direction(degrees),
            _ => cheapest(&LOOP_SIDES, |side| {
                let (curve, label_center) = loop_towards(&state, side, label.size);
                let line = Polyline::of(&[curve]);
                let struck_labels = self.texts.within(line.bounds).any(|text| line.enters(text));
                cost_of_crowding(&state, side, self.rim_points(ends.from), 0.95)
                    + cost_of_states(&self.scene.discs, &line, ends, f32::INFINITY)
                    + cost_of_arrows(&line, self.other_lines(Some(ends)), f32::INFINITY)
                    + surroundings.cost(label.rect_around(label_center))
                    + 2.0 * f32::from(struck_labels)
            }),
        };
        let (curve, label_center) = loop_towards(&state, side, label.size);
        let mut shape = ArrowShape::along(ends, vec![curve]);
        (shape.label, shape.label_center) = (label, label_center);
        self.rims.entry(ends.from).or_default().extend(shape.outline.ends().into_iter().chain([state.rim(side)]));
        self.texts.insert(shape.label_rect(), shape.label_rect());
        self.scene.arrows.insert(ends, Arc::new(shape));
    }

    fn place_caption(&mut self, key: Key) {
        const SIDES: [(f32, f32); 8] = [
            (270.0, 0.0),
            (90.0, 0.2),
            (0.0, 0.3),
            (180.0, 0.4),
            (315.0, 0.5),
            (225.0, 0.5),
            (45.0, 0.6),
            (135.0, 0.6),
        ];
        let state = self.scene.states[&key].clone();
        let Some((text, _)) = &state.caption else { return };
        let rect = |side| text.rect_around(beside(state.rim(side), side, text.size, 4.0));
        let surroundings = self.surroundings(None);
        let rect = rect(cheapest(&SIDES, |side| surroundings.cost(rect(side))));
        self.texts.insert(rect, rect);
        self.change_state(key, |state| state.caption = Some((text.clone(), rect.center())));
    }

    fn place_label(&mut self, ends: Ends) {
        let Some(mut arrow) = self.scene.arrows.remove(&ends).map(Arc::unwrap_or_clone) else { return };
        arrow.label = label_block(&self.diagram.arrows[&ends].readings);
        arrow.label_center = self.surroundings(None).best_spot(&arrow);
        self.texts.insert(arrow.label_rect(), arrow.label_rect());
        self.scene.arrows.insert(ends, Arc::new(arrow));
    }

    fn choose_free_side(&mut self, key: Key) {
        let state = &self.scene.states[&key];
        let side = cheapest(&BADGE_SIDES, |side| {
            let spot = Rect::from_center_size(state.rim(side) + side * 5.0, Vec2::splat(16.0));
            cost_of_crowding(state, side, self.rim_points(key), 0.75)
                + f32::from(self.texts.within(spot).any(|text| text.intersects(spot)))
        });
        self.change_state(key, |state| state.free_side = side);
    }
}

/// `sides` are in degrees with their own costs, cheapest first.
fn cheapest(sides: &[(f32, f32)], cost_of: impl Fn(Vec2) -> f32) -> Vec2 {
    let mut best = (f32::INFINITY, direction(sides[0].0));
    for &(degrees, own_cost) in sides {
        if own_cost >= best.0 {
            break;
        }
        let cost = own_cost + cost_of(direction(degrees));
        if cost < best.0 {
            best = (cost, direction(degrees));
        }
    }
    best.1
}

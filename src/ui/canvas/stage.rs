//! Keeps a tab's scene in step with its diagram, without ever holding up a frame.

use std::collections::BTreeSet;
use std::sync::Arc;

use egui::Context;

use super::view::SceneVersion;
use crate::automaton::Budget;
use crate::diagram::geometry::Scene;
use crate::diagram::{Diagram, History, Item, Revision};
use crate::platform::{Executor, Job, Lane};

#[derive(Default)]
pub struct Stage {
    pub scene: Scene,
    pub version: SceneVersion,
    shown: Option<Revision>,
    /// A large scene is patched at once and routed properly in the background.
    is_rough: bool,
    job: Option<Job<Scene>>,
    glide: Option<Glide>,
}

/// States on their way from where they were.
struct Glide {
    from: Arc<Diagram>,
    started: f64,
}

impl Stage {
    pub fn is_waiting(&self) -> bool {
        self.is_rough && self.scene.states.is_empty()
    }

    /// Shows the next change of places as a movement from `from`.
    pub fn glide_from(&mut self, ctx: &Context, from: Arc<Diagram>) {
        const MOST_ARROWS: usize = 1_500;
        self.glide = (from.arrows.len() <= MOST_ARROWS).then(|| Glide { from, started: ctx.input(|input| input.time) });
    }

    pub fn follow(&mut self, ctx: &Context, executor: &dyn Executor, history: &mut History) {
        if self.follow_glide(ctx, history) {
            return;
        }
        if self.shown != Some(history.revision()) {
            let touched: BTreeSet<Item> = history.take_touched().into_iter().flatten().collect();
            self.draw(history.diagram(), &touched);
            self.shown = Some(history.revision());
        }
        if self.is_rough && self.job.is_none() && !history.is_previewing() {
            let diagram = history.diagram().clone();
            self.job = Some(Job::spawn(executor, Lane::Parallel, Budget::default(), move |budget| {
                Scene::new(&diagram, budget)
            }));
        }
        if let Some(result) = self.job.as_ref().and_then(Job::poll) {
            if let Ok(scene) = result {
                let old = std::mem::replace(&mut self.scene, scene);
                executor.drop_later(old);
            }
            (self.job, self.is_rough) = (None, false);
            self.version.0 += 1;
        }
    }

    fn draw(&mut self, diagram: &Diagram, touched: &BTreeSet<Item>) {
        const MOST_PATCHED: usize = 3_000;
        (self.job, self.is_rough) = (None, !Scene::is_quick_for(diagram));
        if !self.is_rough {
            self.scene = Scene::new(diagram, &Budget::default()).unwrap_or_default();
        } else if touched.len() > MOST_PATCHED && !touched.iter().all(|&item| diagram.contains(item)) {
            self.scene = Scene::default();
        } else if !self.scene.states.is_empty() {
            self.scene.patch(diagram, touched);
        }
        self.version.0 += 1;
    }

    fn follow_glide(&mut self, ctx: &Context, history: &History) -> bool {
        const SECONDS: f64 = 0.4;
        let Some(glide) = self.glide.take() else { return false };
        let progress = (ctx.input(|input| input.time) - glide.started) / SECONDS;
        if progress >= 1.0 || history.is_previewing() {
            self.shown = None;
            return false;
        }
        let (mut between, eased) = (Diagram::clone(history.diagram()), emath::easing::cubic_in_out(progress as f32));
        for (&key, state) in &mut between.states {
            state.place = state.place.map(|to| glide.from.place(key).map_or(to, |from| from.lerp(to, eased)));
        }
        self.scene.patch(
            &between,
            &between
                .states
                .keys()
                .filter(|key| self.scene.states.contains_key(key))
                .map(|&key| Item::State(key))
                .collect(),
        );
        self.version.0 += 1;
        self.glide = Some(glide);
        ctx.request_repaint();
        true
    }
}

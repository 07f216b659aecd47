//! Keeps a drawing's scene in step with its diagram, without ever holding up a frame.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use crate::automaton::{Budget, Result};
use crate::diagram::geometry::Scene;
use crate::diagram::{Diagram, History, Item, Revision};
use crate::platform::{Executor, Job, Lane};

/// Tells one scene from every other, so that a view knows when to draw again.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct SceneVersion(u64);

impl SceneVersion {
    pub fn fresh() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(1);
        Self(NEXT.fetch_add(1, Relaxed))
    }
}

#[derive(Default)]
pub struct Stage {
    pub scene: Scene,
    pub version: SceneVersion,
    shown: Option<Revision>,
    /// A large scene is patched at once, and routed properly in the background.
    is_rough: bool,
    job: Option<Job<Scene>>,
    glide: Option<Glide>,
}

/// States on their way from their old places.
struct Glide {
    from: Arc<Diagram>,
    started: Duration,
    shown_at: Option<Duration>,
}

impl Stage {
    /// Whether there is nothing to show until the background work ends.
    pub fn is_waiting(&self) -> bool {
        self.is_rough && self.scene.states.is_empty()
    }

    pub fn is_gliding(&self) -> bool {
        self.glide.is_some()
    }

    /// Shows the next change of places as a movement from `from`.
    pub(super) fn glide_from(&mut self, from: Arc<Diagram>, now: Duration) {
        const MOST_ARROWS: usize = 1_500;
        self.glide = (from.arrows.len() <= MOST_ARROWS).then_some(Glide { from, started: now, shown_at: None });
    }

    /// After an error the scene stays as it was, and the next edit tries again.
    pub(super) fn sync(&mut self, executor: &dyn Executor, history: &mut History, now: Duration) -> Result<()> {
        self.advance_glide(history, now);
        if self.is_gliding() {
            return Ok(());
        }
        if self.shown != Some(history.revision()) {
            let touched: BTreeSet<Item> = history.take_touched().into_iter().flatten().collect();
            self.shown = Some(history.revision());
            self.draw(history.diagram(), &touched)?;
        }
        if self.is_rough && self.job.is_none() && !history.is_previewing() {
            let diagram = history.diagram().clone();
            let route = move |budget: &Budget| Scene::new(&diagram, budget);
            self.job = Some(Job::spawn(executor, Lane::Parallel, Budget::default(), route));
        }
        if let Some(result) = self.job.as_ref().and_then(Job::poll) {
            (self.job, self.is_rough, self.version) = (None, false, SceneVersion::fresh());
            executor.drop_later(std::mem::replace(&mut self.scene, result?));
        }
        Ok(())
    }

    fn draw(&mut self, diagram: &Diagram, touched: &BTreeSet<Item>) -> Result<()> {
        const MOST_PATCHED: usize = 3_000;
        (self.job, self.is_rough, self.version) = (None, !Scene::is_quick_for(diagram), SceneVersion::fresh());
        if !self.is_rough {
            self.scene = Scene::new(diagram, &Budget::default())?;
        } else if touched.len() > MOST_PATCHED && !touched.iter().all(|&item| diagram.contains(item)) {
            self.scene = Scene::default();
        } else if !self.scene.states.is_empty() {
            self.scene.patch(diagram, touched);
        }
        Ok(())
    }

    fn advance_glide(&mut self, history: &History, now: Duration) {
        const DURATION: Duration = Duration::from_millis(400);
        let Some(glide) = &mut self.glide else { return };
        let progress = now.saturating_sub(glide.started).div_duration_f32(DURATION);
        if progress >= 1.0 || history.is_previewing() {
            (self.glide, self.shown) = (None, None);
        } else if glide.shown_at.replace(now) != Some(now) {
            let (mut between, eased) = (Diagram::clone(history.diagram()), emath::easing::cubic_in_out(progress));
            for (&key, state) in &mut between.states {
                state.place = state.place.map(|to| glide.from.place(key).map_or(to, |from| from.lerp(to, eased)));
            }
            let drawn = between.states.keys().filter(|key| self.scene.states.contains_key(key));
            self.scene.patch(&between, &drawn.map(|&key| Item::State(key)).collect());
            self.version = SceneVersion::fresh();
        }
    }
}

//! Hooks for the drawing benchmark. They are not part of the supported interface.

use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use egui::{Context, Event, Pos2, RawInput, Rect, vec2};

use crate::automaton::{Budget, Error, Result};
use crate::diagram::geometry::Scene;
use crate::diagram::{Diagram, Key};
use crate::formats::{ReadOptions, native, read};
use crate::layout::{self, Hints, Style};
use crate::platform::threads::Threads;
use crate::platform::{Disk, Executor, Lane, Platform, Storage, Work};
use crate::ui::App;
use crate::workspace::drawing::Edit;
use crate::workspace::{Command, FileCommand, Workspace};

/// A laid-out automaton as plain shapes.
#[derive(Default)]
pub struct Drawing {
    /// Centres and radii.
    pub states: Vec<(Pos2, f32)>,
    /// The indices of the two states, and points along the arrow.
    pub arrows: Vec<([usize; 2], Vec<Pos2>)>,
    /// The boxes of the arrows' labels.
    pub labels: Vec<Rect>,
}

fn arranged(file: &[u8]) -> Result<(Diagram, Scene, Duration)> {
    let budget = Budget::default();
    let diagram = read(file, &ReadOptions::default())?.document.diagram(&budget)?.renumbered();
    let started = Instant::now();
    let diagram = layout::arranged(&diagram, Style::Automatic, &Hints::default(), &budget)?;
    let scene = Scene::new(&diagram, &budget)?;
    Ok((diagram, scene, started.elapsed()))
}

/// Arranges a file's automaton anew, and says how long placing and routing took.
pub fn lay_out(file: &[u8]) -> Result<(Drawing, Duration)> {
    let (_, scene, time) = arranged(file)?;
    let index = |key: Key| key.dense_id().index();
    let points = |arrow: &crate::diagram::geometry::ArrowShape| {
        [arrow.tail]
            .into_iter()
            .chain(arrow.curves.iter().flat_map(|curve| curve.flattened(0.2)))
            .chain([arrow.tip])
            .collect()
    };
    let drawing = Drawing {
        states: scene.states.values().map(|state| (state.center, state.radius)).collect(),
        arrows: scene
            .arrows
            .values()
            .map(|arrow| ([arrow.ends.from, arrow.ends.to].map(index), points(arrow)))
            .collect(),
        labels: scene.arrows.values().map(|arrow| arrow.label_rect()).collect(),
    };
    Ok((drawing, time))
}

/// Real threads, with a count of their work so that the benchmark can wait for it.
struct Counted {
    threads: Threads,
    started: AtomicUsize,
    ended: Arc<AtomicUsize>,
}

impl Executor for Counted {
    fn spawn(&self, lane: Lane, work: Work) {
        self.started.fetch_add(1, Relaxed);
        self.threads.spawn(lane, work);
    }

    fn finish_writes(&self) {
        self.threads.finish_writes();
    }
}

/// The whole editor at 1280 × 800, with no display.
pub struct Window {
    ctx: Context,
    app: App,
    executor: Rc<Counted>,
    frames: u32,
}

impl Window {
    /// As it is before its first frame.
    pub fn empty() -> Self {
        let ctx = Context::default();
        let ended = Arc::<AtomicUsize>::default();
        let count = ended.clone();
        let threads = Threads::new(move || {
            count.fetch_add(1, Relaxed);
        });
        let executor = Rc::new(Counted { threads, started: AtomicUsize::new(0), ended });
        let platform = Platform {
            executor: executor.clone(),
            storage: Arc::new(Disk::SurvivesCrash),
            home: None,
            file_dialog: None,
            page_address: None,
        };
        let workspace = Workspace::new(platform);
        Self { app: App::new(&ctx, workspace), ctx, executor, frames: 0 }
    }

    /// With this file's automaton arranged and fitted.
    pub fn showing(file: &[u8]) -> Result<Self> {
        let mut window = Self::empty();
        let folder = tempfile::tempdir()?;
        let path = folder.path().join("benchmark.json");
        let diagram = arranged(file)?.0;
        Disk::SurvivesCrash.replace(&path, Box::new(|out| native::write_diagram(&diagram, out)))?;
        window.app.workspace.apply(Command::File(FileCommand::Open(path, ReadOptions::default())));
        window.settle();
        Ok(window)
    }

    /// Runs one frame up to its triangles, and says how long that took.
    pub fn frame(&mut self, events: Vec<Event>) -> Duration {
        self.frames += 1;
        let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, vec2(1280.0, 800.0)));
        let input = RawInput { events, screen_rect, time: Some(f64::from(self.frames) / 60.0), ..RawInput::default() };
        let started = Instant::now();
        let mut output = self.ctx.run_ui(input, |ui| {
            self.app.logic(ui.ctx(), Duration::from_secs(1) * self.frames / 60);
            self.app.show(ui);
        });
        output.textures_delta.clear();
        std::hint::black_box(self.ctx.tessellate(output.shapes, output.pixels_per_point));
        started.elapsed()
    }

    /// Presses Ctrl+M, and says how long it takes until a frame has drawn the result.
    pub fn minimize(&mut self) -> Result<Duration> {
        let (source, started) = (self.app.workspace.tabs().active(), Instant::now());
        let (key, modifiers) = (egui::Key::M, egui::Modifiers::COMMAND);
        let mut events = vec![Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers }];
        while started.elapsed() < Duration::from_secs(60) {
            let ended = self.executor.ended.load(Relaxed);
            self.frame(std::mem::take(&mut events));
            let tabs = self.app.workspace.tabs();
            if tabs.active() != source && tabs.active_automaton().drawing().is_some() {
                self.frame(Vec::new());
                return Ok(started.elapsed());
            }
            // The real window sleeps too, and leaves the cores to the work.
            while self.executor.ended.load(Relaxed) == ended && self.executor.started.load(Relaxed) > ended {
                std::thread::sleep(Duration::from_millis(1));
            }
        }
        Err(Error::invalid("Ctrl+M opened no result"))
    }

    /// Waits for all work in the background.
    pub fn settle(&mut self) {
        let mut quiet_frames = 0;
        while quiet_frames < 3 {
            let ended = self.executor.ended.load(Relaxed);
            self.frame(Vec::new());
            quiet_frames = if self.executor.started.load(Relaxed) == ended { quiet_frames + 1 } else { 0 };
        }
    }

    /// Zooms to this factor on the state nearest the middle, and says where that is on the screen.
    pub fn zoom_on_a_state(&mut self, zoom: Option<f32>) -> Pos2 {
        let tabs = self.app.workspace.tabs();
        let (id, drawing) = (tabs.active(), tabs.active_automaton().drawing());
        let Some((drawing, pane)) = drawing.zip(self.app.pages.automata.panes.get_mut(&id)) else { return Pos2::ZERO };
        let canvas = &mut pane.canvas;
        let middle = drawing.stage().scene.bounds().center();
        let centers = drawing.stage().scene.states.values().map(|state| state.center);
        let center = centers.min_by(|a, b| a.distance(middle).total_cmp(&b.distance(middle))).unwrap_or(middle);
        match zoom {
            Some(zoom) => {
                canvas.view.zoom_by(zoom / canvas.view.camera.zoom);
                canvas.view.camera.center_on(center);
            }
            None => canvas.view.fit(),
        }
        self.settle();
        self.app.pages.automata.panes[&id].canvas.view.camera.screen_from_world(center)
    }

    /// Whether the diagram has been edited, as a drag of a state does.
    pub fn is_edited(&self) -> bool {
        self.app.workspace.tabs().front().is_changed()
    }

    /// Takes the last edit back.
    pub fn undo(&mut self) {
        self.app.workspace.apply(Command::Edit(self.app.workspace.tabs().active(), Edit::Undo));
        self.settle();
    }
}

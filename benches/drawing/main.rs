//! Layout quality beside Graphviz, and the times of layout, exports and frames.
//!
//! `cargo bench --features internals --bench drawing -- [FOLDER] [--each] [--only PART]`
//!
//! FOLDER holds automata to measure besides the random ones. PART is quality, layout, waits, svg or frames.

mod flaws;
mod graphviz;
mod waits;

use std::error::Error;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use egui::{Event, Modifiers, MouseWheelUnit, PointerButton, TouchPhase, vec2};
use flaws::Flaws;
use nerode::internals::{Window, lay_out};

type Result<T> = std::result::Result<T, Box<dyn Error>>;
/// An automaton's name and its file.
type Case = (String, Vec<u8>);

fn piped(program: &str, arguments: &[&str], input: &[u8]) -> Result<Vec<u8>> {
    let mut child = Command::new(program)
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()?;
    child.stdin.take().ok_or("no pipe")?.write_all(input)?;
    let output = child.wait_with_output()?;
    if output.status.success() { Ok(output.stdout) } else { Err(format!("{program} {arguments:?} failed").into()) }
}

fn nerode(arguments: &[&str], input: &[u8]) -> Result<Vec<u8>> {
    piped(env!("CARGO_BIN_EXE_nerode"), arguments, input)
}

/// A complete DFA over two symbols in which every state is reachable, as AT&T text.
fn random_dfa(states: usize, seed: u64) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(seed);
    let (mut targets, mut free) = (vec![0; 2 * states], vec![0, 1]);
    for state in 1..states {
        targets[free.swap_remove(random.usize(..free.len()))] = state;
        free.extend([2 * state, 2 * state + 1]);
    }
    for slot in free {
        targets[slot] = random.usize(..states);
    }
    let moves = targets.iter().enumerate().map(|(slot, to)| format!("{} {to} {}\n", slot / 2, ["a", "b"][slot % 2]));
    moves
        .chain((0..states).filter(|_| random.u8(..3) == 0).map(|state| format!("{state}\n")))
        .collect::<String>()
        .into_bytes()
}

fn compare_with_dot(group: &str, cases: &[Case], prints_each: bool) -> Result<()> {
    let mut totals = [Flaws::default(); 2];
    for (name, file) in cases {
        let own = lay_out(file)?.0;
        let dot = graphviz::drawing(&piped(
            "dot",
            &["-Grankdir=LR", "-Tjson"],
            &nerode(&["convert", "-", "--to", "dot"], file)?,
        )?)?;
        let flaws = [Flaws::of(&own), Flaws::of(&dot)];
        if prints_each {
            println!("  {name}, {} states: {:?} beside {:?}", own.states.len(), flaws[0], flaws[1]);
        }
        totals = [0, 1].map(|side| totals[side] + flaws[side]);
    }
    let [own, dot] = totals;
    println!(
        "| {group} | {} | {} / {} | {} / {} | {:.1} / {:.1} |",
        cases.len(),
        own.crossings,
        dot.crossings,
        own.overlaps,
        dot.overlaps,
        own.area / 1e6,
        dot.area / 1e6
    );
    Ok(())
}

fn quality(folder: Option<&Path>, prints_each: bool) -> Result<()> {
    println!(
        "| Automata | Count | Crossings, Nerode / dot | Overlaps | Area in million square points |\n| --- | --- | --- | --- | --- |"
    );
    if let Some(folder) = folder {
        let mut paths: Vec<_> = std::fs::read_dir(folder)?.flatten().map(|entry| entry.path()).collect();
        paths.sort();
        let files = |arguments: &[&str]| -> Result<Vec<Case>> {
            paths
                .iter()
                .map(|path| {
                    Ok((
                        path.file_name().unwrap_or_default().display().to_string(),
                        nerode(arguments, &std::fs::read(path)?)?,
                    ))
                })
                .collect()
        };
        compare_with_dot("The folder's", &files(&["convert", "-"])?, prints_each)?;
        compare_with_dot("Minimized, trap hidden", &files(&["minimize", "-", "--partial"])?, prints_each)?;
    }
    let random: Vec<Case> = (5..=30)
        .flat_map(|states| {
            (0..2).map(move |seed| (format!("random {seed}"), random_dfa(states, 100 * seed + states as u64)))
        })
        .collect();
    compare_with_dot("Random DFAs of 5 to 30 states", &random, prints_each)?;
    let larger = [130, 200].map(|states| ("random".to_owned(), random_dfa(states, 0)));
    compare_with_dot("Random DFAs of 130 and 200 states", &larger, prints_each)
}

fn milliseconds(mut times: Vec<Duration>, share: f64) -> f64 {
    times.sort();
    times[((times.len() - 1) as f64 * share).round() as usize].as_secs_f64() * 1e3
}

fn layout_times() -> Result<()> {
    println!("\n| States of a random DFA | Placing and routing, median ms | Slowest | Overlaps |");
    println!("| --- | --- | --- | --- |");
    for (states, runs) in [(20, 15), (100, 3), (300, 3), (1_000, 3), (10_000, 3)] {
        let drawn = (0..runs).map(|seed| Ok(lay_out(&random_dfa(states, seed))?));
        let (drawings, times): (Vec<_>, Vec<Duration>) = drawn.collect::<Result<_>>()?;
        let overlaps = (states <= 1_000).then(|| drawings.iter().map(flaws::overlaps).sum::<usize>().to_string());
        let [median, slowest] = [0.5, 1.0].map(|share| milliseconds(times.clone(), share));
        println!("| {states} | {median:.0} | {slowest:.0} | {} |", overlaps.unwrap_or_default());
    }
    Ok(())
}

fn frame_times() -> Result<()> {
    const FRAMES: usize = 60;
    println!(
        "\n| Zoom, at 10,000 states | Pan, median / 95th percentile ms | Zoom | Drag a state |\n| --- | --- | --- | --- |"
    );
    let mut window = Window::showing(&random_dfa(10_000, 0))?;
    for zoom in [None, Some(0.15), Some(0.4), Some(0.6), Some(1.0)] {
        let sway = |frame: usize| if frame % 20 < 10 { 1.0 } else { -1.0 };
        let wheel = |frame| Event::MouseWheel {
            unit: MouseWheelUnit::Point,
            delta: vec2(5.0, 3.0) * sway(frame),
            phase: TouchPhase::Move,
            modifiers: Modifiers::NONE,
        };
        let mut measure = |gesture: &dyn Fn(egui::Pos2, usize) -> Event, is_dragging: bool| -> Result<String> {
            let pos = window.zoom_on_a_state(zoom);
            let button = |pressed, pos| {
                Vec::from_iter(is_dragging.then_some(Event::PointerButton {
                    pos,
                    button: PointerButton::Primary,
                    pressed,
                    modifiers: Modifiers::NONE,
                }))
            };
            window.frame(vec![Event::PointerMoved(pos)]);
            window.frame(button(true, pos));
            let times: Vec<Duration> = (0..FRAMES).map(|frame| window.frame(vec![gesture(pos, frame)])).collect();
            window.frame(button(false, pos + vec2(140.0, 70.0)));
            if window.is_edited() != is_dragging {
                return Err("the gesture did not do what is being measured".into());
            }
            window.undo();
            Ok(format!("{:.1} / {:.1}", milliseconds(times.clone(), 0.5), milliseconds(times, 0.95)))
        };
        let pan = measure(&|_, frame| wheel(frame), false)?;
        let pinch = measure(&|_, frame| Event::Zoom(1.01_f32.powf(sway(frame))), false)?;
        let drag = measure(&|pos, frame| Event::PointerMoved(pos + vec2(2.0, 1.0) * (frame + 8) as f32), true)?;
        println!("| {} | {pan} | {pinch} | {drag} |", zoom.map_or("fitted".to_owned(), |zoom| zoom.to_string()));
    }
    Ok(())
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let only = arguments.iter().skip_while(|argument| *argument != "--only").nth(1);
    let wants = |part: &str| only.is_none_or(|only| only == part);
    if wants("quality") {
        quality(
            arguments.iter().map(Path::new).find(|path| path.is_dir()),
            arguments.iter().any(|argument| argument == "--each"),
        )?;
    }
    if wants("layout") {
        layout_times()?;
    }
    if wants("waits") {
        waits::in_the_window()?;
    }
    if wants("svg") {
        waits::for_svg()?;
    }
    if wants("frames") { frame_times() } else { Ok(()) }
}

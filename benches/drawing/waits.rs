//! What a person waits for: the start, a minimization and an export.

use std::time::{Duration, Instant};

use nerode::internals::Window;
use serde_json::json;

use crate::{Result, milliseconds, nerode, random_dfa};

pub fn in_the_window() -> Result<()> {
    println!("\n| Wait | Median ms | Slowest |\n| --- | --- | --- |");
    let print = |name: &str, times: Vec<Duration>| {
        println!("| {name} | {:.0} | {:.0} |", milliseconds(times.clone(), 0.5), milliseconds(times, 1.0));
    };
    let start = |_| {
        let started = Instant::now();
        Window::empty().frame(Vec::new());
        started.elapsed()
    };
    print("Start to the first frame", (0..9).map(start).collect());
    for states in [10, 30, 100] {
        let times = (0..9).map(|seed| Ok(Window::showing(&random_dfa(states, seed))?.minimize()?));
        print(&format!("Ctrl+M to the drawn result, {states} states"), times.collect::<Result<_>>()?);
    }
    Ok(())
}

/// A random DFA whose states stand on a square grid, so that its arrows grow longer as it grows.
fn on_a_grid(count: usize) -> Vec<u8> {
    let (mut random, side) = (fastrand::Rng::with_seed(1), count.isqrt());
    let state =
        |n: usize| json!({"name": format!("q{n}"), "initial": n == 0, "x": n % side * 120, "y": n / side * 120});
    let arrow = |slot: usize| {
        let (from, to, symbol) = (slot / 2, random.usize(..count), ["a", "b"][slot % 2]);
        json!({"from": format!("q{from}"), "symbol": symbol, "to": format!("q{to}")})
    };
    let (states, arrows) = (Vec::from_iter((0..count).map(state)), Vec::from_iter((0..2 * count).map(arrow)));
    json!({"format": "nerode", "version": 1, "states": states, "transitions": arrows}).to_string().into_bytes()
}

pub fn for_svg() -> Result<()> {
    println!("\n| States on a grid | SVG, median wall s | MB |\n| --- | --- | --- |");
    for states in [2_000, 20_000] {
        let (file, mut length, mut times) = (on_a_grid(states), 0, Vec::new());
        for _ in 0..3 {
            let started = Instant::now();
            length = nerode(&["convert", "-", "--to", "svg"], &file)?.len();
            times.push(started.elapsed());
        }
        println!("| {states} | {:.2} | {:.1} |", milliseconds(times, 0.5) / 1e3, length as f64 / 1e6);
    }
    Ok(())
}

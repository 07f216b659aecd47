//! Reading what `dot -Tjson` drew.

use egui::{Pos2, Rect, pos2, vec2};
use nerode::internals::Drawing;
use serde_json::Value;

fn items(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

fn number(value: &Value) -> f32 {
    value.as_f64().unwrap_or_default() as f32
}

fn point(value: &Value) -> Pos2 {
    pos2(number(&value[0]), number(&value[1]))
}

fn operations<'a>(value: &'a Value, kinds: &'a str) -> impl Iterator<Item = &'a Value> {
    items(value).filter(move |operation| operation["op"].as_str().is_some_and(|kind| kinds.contains(kind)))
}

fn flattened(controls: &[Pos2]) -> Vec<Pos2> {
    let at = |curve: &[Pos2], t: f32| {
        let [ab, bc, cd] = [0, 1, 2].map(|index| curve[index].lerp(curve[index + 1], t));
        ab.lerp(bc, t).lerp(bc.lerp(cd, t), t)
    };
    let rest = controls.windows(4).step_by(3).flat_map(|curve| (1..=12).map(move |step| at(curve, step as f32 / 12.0)));
    controls.first().copied().into_iter().chain(rest).collect()
}

/// Start arrows are left out, as they are on Nerode's side.
pub fn drawing(json: &[u8]) -> serde_json::Result<Drawing> {
    let graph: Value = serde_json::from_str(&String::from_utf8_lossy(json).replace(char::is_control, " "))?;
    let mut drawing = Drawing::default();
    for node in items(&graph["objects"]) {
        let outermost = operations(&node["_draw_"], "eE").last();
        drawing.states.extend(outermost.map(|circle| (point(&circle["rect"]), number(&circle["rect"][2]))));
    }
    for edge in items(&graph["edges"]) {
        let ends = ["tail", "head"].map(|end| number(&edge[end]) as usize);
        if ends[0] >= drawing.states.len() {
            continue;
        }
        let splines = operations(&edge["_draw_"], "bB")
            .map(|spline| flattened(&items(&spline["points"]).map(point).collect::<Vec<_>>()));
        drawing.arrows.extend(splines.map(|line| (ends, line)));
        // Text stands on its baseline, and y grows upwards.
        let label = |text: &Value| {
            Rect::from_center_size(point(&text["pt"]) + vec2(0.0, 3.7), vec2(number(&text["width"]), 14.0))
        };
        drawing.labels.extend(operations(&edge["_ldraw_"], "T").map(label));
    }
    Ok(drawing)
}

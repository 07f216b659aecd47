//! The picture as SVG, from which PNG and PDF are made too.

use emath::{Pos2, pos2};

use crate::diagram::geometry::{
    ArrowShape, BADGE_RADIUS, Badge, FINAL_RING, LINE_WIDTH, NoteShape, Panel, Picture, StateShape, TextBlock,
    arrowhead,
};
use crate::diagram::{Lettering, Mark, Run};

const INK: &str = "#1b1f24";
const MUTED: &str = "#8a9099";
pub(super) const PAPER: [u8; 3] = [255; 3];

pub(super) fn escape(text: &str) -> String {
    let escaped = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;");
    escaped.replace('\r', "&#13;").replace('\n', "&#10;").replace('\t', "&#9;")
}

/// To a tenth, with no trailing zero.
pub(super) fn number(value: f32) -> f32 {
    (value * 10.0).round() / 10.0 + 0.0
}

/// Writes what `number` would print, several times as fast. A large drawing has millions of numbers.
fn push_number(text: &mut String, value: f32) {
    let tenths = (value * 10.0).round();
    if tenths.abs() >= 1e7 || tenths.is_nan() {
        return text.push_str(&number(value).to_string());
    }
    let (whole, tenth) = (tenths.abs() as u32 / 10, tenths.abs() as u32 % 10);
    text.extend((tenths < 0.0).then_some('-'));
    text.push_str(itoa::Buffer::new().format(whole));
    if tenth > 0 {
        text.extend(['.', char::from(b'0' + tenth as u8)]);
    }
}

fn push_points(text: &mut String, points: &[Pos2]) {
    for coordinate in points.iter().flat_map(|point| [point.x, point.y]) {
        push_number(text, coordinate);
        text.push(' ');
    }
    text.pop();
}

fn point(point: Pos2) -> String {
    let mut text = String::new();
    push_points(&mut text, &[point]);
    text
}

fn colour([red, green, blue]: [u8; 3]) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

pub fn text(picture: &Picture) -> String {
    let (width, height) = (picture.size.x.ceil(), picture.size.y.ceil());
    let mut lines = vec![
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             font-family=\"DejaVu Sans, Verdana, sans-serif\" text-anchor=\"middle\" stroke-width=\"{LINE_WIDTH}\">"
        ),
        format!("<rect width=\"{width}\" height=\"{height}\" fill=\"{}\"/>", colour(PAPER)),
    ];
    lines.extend(picture.headings.iter().map(|(heading, center)| block(heading, *center, INK)));
    for (footer, corner) in &picture.footers {
        let attributes = format!("fill=\"{INK}\" text-anchor=\"start\"");
        let line = |(line, y)| text_line(line, pos2(corner.x, y), footer.font_size, picture.lettering, &attributes);
        lines.extend(footer.lines_around(corner.y + footer.size.y / 2.0).map(line));
    }
    for panel in &picture.panels {
        draw_panel(panel, picture.lettering, &mut lines);
    }
    lines.push("</svg>\n".to_owned());
    lines.join("\n")
}

fn draw_panel(panel: &Panel, lettering: Lettering, lines: &mut Vec<String>) {
    lines.push(format!("<g transform=\"translate({})\">", point(panel.page_from_scene.to_pos2())));
    lines.extend(panel.scene.notes.values().map(note));
    let ink = |is_muted| if is_muted { MUTED } else { INK };
    lines.extend(panel.scene.arrows.values().map(|shape| arrow(shape, ink(panel.is_arrow_muted(shape.ends)))));
    lines.extend(
        panel
            .scene
            .states
            .values()
            .map(|shape| state(shape, panel.marks.get(&shape.key), lettering, ink(panel.is_muted(shape.key)))),
    );
    lines.push("</g>".to_owned());
}

/// `at` is on the middle of the line. A subscript keeps its plain digits, so that a search finds the name.
fn text_line(line: &str, at: Pos2, size: f32, lettering: Lettering, attributes: &str) -> String {
    let piece = |run| match run {
        Run::Plain(text) => escape(text),
        Run::Subscript(digits) => {
            format!(
                "<tspan font-size=\"{}\" baseline-shift=\"{}\">{digits}</tspan>",
                number(size * 0.7),
                number(size * -0.2)
            )
        }
    };
    let content: String = lettering.runs(line).into_iter().map(piece).collect();
    // From the middle of DejaVu's line to its baseline.
    let [x, y] = [at.x, at.y + size * 0.346].map(number);
    format!("<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\" {attributes} xml:space=\"preserve\">{content}</text>")
}

fn block(block: &TextBlock, center: Pos2, ink: &str) -> String {
    lettered_block(block, center, Lettering::AsTyped, ink)
}

fn lettered_block(block: &TextBlock, center: Pos2, lettering: Lettering, ink: &str) -> String {
    let line = |(line, y)| text_line(line, pos2(center.x, y), block.font_size, lettering, &format!("fill=\"{ink}\""));
    block.lines_around(center.y).map(line).collect()
}

fn circle(center: Pos2, radius: f32, fill: &str, stroke: &str) -> String {
    format!(
        "<circle cx=\"{}\" cy=\"{}\" r=\"{radius}\" fill=\"{fill}\" stroke=\"{stroke}\"/>",
        number(center.x),
        number(center.y)
    )
}

fn head([tip, left, right]: [Pos2; 3], ink: &str) -> String {
    format!("<path d=\"M{}L{}L{}Z\" fill=\"{ink}\"/>", point(tip), point(left), point(right))
}

fn arrow(arrow: &ArrowShape, ink: &str) -> String {
    let start = arrow.curves.first().map_or(arrow.tip, |curve| curve.0[0]);
    let mut curves = String::new();
    for curve in &arrow.curves {
        curves.push('C');
        push_points(&mut curves, &curve.0[1..]);
    }
    let (head, label) = (head(arrow.head(), ink), block(&arrow.label, arrow.label_center, ink));
    format!(
        "<g class=\"arrow\"><path d=\"M{}{curves}\" fill=\"none\" stroke=\"{ink}\"/>{head}{label}</g>",
        point(start)
    )
}

fn state(state: &StateShape, mark: Option<&Mark>, lettering: Lettering, ink: &str) -> String {
    let fill = colour(mark.and_then(Mark::class).map_or(PAPER, |class| class.fill_on(PAPER)));
    let whole_name = TextBlock::new(vec![state.name.to_string()], 0.0).lines.concat();
    let mut parts = format!(
        "<g class=\"state\"><title>{}</title>{}",
        escape(&whole_name),
        circle(state.center, state.radius, &fill, ink)
    );
    if state.is_final {
        parts.push_str(&circle(state.center, state.radius - FINAL_RING, "none", ink));
    }
    if let Some([tail, tip]) = state.start_arrow() {
        parts += &format!(
            "<path d=\"M{}L{}\" stroke=\"{ink}\"/>{}",
            point(tail),
            point(tail.lerp(tip, 0.8)),
            head(arrowhead(tail, tip), ink)
        );
    }
    parts += &lettered_block(
        &state.text,
        state.center,
        lettering,
        if mark.and_then(Mark::class).is_some() { INK } else { ink },
    );
    parts.extend(state.caption.iter().map(|(caption, center)| block(caption, *center, ink)));
    parts.extend(mark.and_then(|mark| state.remark(mark)).map(|(remark, center)| block(&remark, center, MUTED)));
    if let Some(Badge { class, center, text }) = mark.and_then(|mark| state.badge(mark)) {
        parts += &circle(center, BADGE_RADIUS, &colour(class.fill_on(PAPER)), &colour(class.rgb()));
        parts += &block(&text, center, INK);
    }
    parts + "</g>"
}

fn note(note: &NoteShape) -> String {
    let (rect, attributes) = (note.rect, format!("fill=\"{INK}\" text-anchor=\"start\""));
    let line = |(line, y)| {
        text_line(line, pos2(rect.left() + NoteShape::PADDING, y), note.text.font_size, Lettering::AsTyped, &attributes)
    };
    let [x, y, width, height] = [rect.left(), rect.top(), rect.width(), rect.height()].map(number);
    let text: String = note.text.lines_around(rect.center().y).map(line).collect();
    format!(
        "<g class=\"note\"><rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"3\" fill=\"#fff8d6\"/>{text}</g>"
    )
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_are_written_as_they_print() {
        let mut random = fastrand::Rng::with_seed(1);
        for scale in [0.1, 1.0, 1e3, 1e6, 1e9].into_iter().cycle().take(20_000) {
            let (value, mut text) = ((random.f32() * 2.0 - 1.0) * scale, String::new());
            super::push_number(&mut text, value);
            assert_eq!(text, super::number(value).to_string());
        }
    }
}

//! Handing a document to a format's writer, and saying what that format cannot hold.

use std::io::Write;
use std::sync::Arc;

use super::grammar;
use super::import::examples;
use super::{Format, att, dot, jflap, mermaid, native, recogniser, svg, table, tikz};
use crate::automaton::{Budget, Error, Result, clipped};
use crate::diagram::geometry::Picture;
use crate::diagram::grammar::Side;
use crate::diagram::{Diagram, Document, Kind, Lettering};
use crate::layout;

/// Whether LaTeX output compiles by itself or is pasted into the user's document.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Extent {
    #[default]
    Document,
    Fragment,
}

#[derive(Clone, Copy, Debug)]
pub struct WriteOptions {
    pub format: Format,
    pub extent: Extent,
    /// Pixels of a PNG for each unit of the drawing.
    pub scale: f32,
    pub lettering: Lettering,
}

impl From<Format> for WriteOptions {
    fn from(format: Format) -> Self {
        Self { format, extent: Extent::Document, scale: 2.0, lettering: Lettering::default() }
    }
}

pub fn write(document: &Document, options: &WriteOptions, budget: &Budget, out: &mut dyn Write) -> Result<()> {
    match (options.format, document) {
        (Format::Native, Document::Drawn(diagram)) => native::write_diagram(diagram, out),
        (Format::Native, _) => native::write_machine(&*document.machine(budget)?, out),
        (Format::Att, _) => att::write(&document.machine(budget)?.nfa, out),
        (Format::Csv | Format::Tsv | Format::Markdown, _) => {
            table::write(&*document.diagram(budget)?, options.format, budget, out)
        }
        (Format::C | Format::Python, _) => {
            recogniser::write(&document.machine(budget)?.nfa, options.format, budget, out)
        }
        (Format::Dot, _) => {
            let diagram = document.diagram(budget)?;
            let diagram = if diagram.is_drawable() { layout::placed(diagram, budget)? } else { diagram };
            dot::write(&diagram, out)
        }
        (Format::Jflap, _) => match document.kind() {
            Kind::OneWay => jflap::write(&*placed(document, budget)?, out),
            Kind::TwoWay => jflap::write(&*placed(&Document::Bare(document.machine(budget)?), budget)?, out),
        },
        (Format::Mermaid, _) => mermaid::write(&*document.diagram(budget)?, out),
        (Format::Grammar, _) => grammar::write(&*document.machine(budget)?, Side::Right, budget, out),
        (Format::LeftGrammar, _) => grammar::write(&*document.machine(budget)?, Side::Left, budget, out),
        (Format::JflapGrammar, _) => jflap::write_grammar(&*document.machine(budget)?, budget, out),
        (Format::Automatarium, _) => Err(Error::invalid("an Automatarium project can be read but not written")),
        (Format::Svg | Format::Png | Format::Pdf | Format::Tikz, _) => {
            write_picture(&picture_of(document, options.lettering, budget)?, options, out)
        }
    }
}

fn placed(document: &Document, budget: &Budget) -> Result<Arc<Diagram>> {
    layout::placed(layout::drawable(document, budget)?, budget)
}

pub fn picture_of(document: &Document, lettering: Lettering, budget: &Budget) -> Result<Picture> {
    Picture::of(&*placed(document, budget)?, lettering, budget)
}

pub fn write_picture(picture: &Picture, options: &WriteOptions, out: &mut dyn Write) -> Result<()> {
    let bytes = match options.format {
        Format::Svg => svg::text(picture).into_bytes(),
        Format::Tikz => tikz::text(picture, options.extent).into_bytes(),
        #[cfg(feature = "pictures")]
        Format::Png => super::raster::png(picture, options.scale)?,
        #[cfg(feature = "pictures")]
        Format::Pdf => super::raster::pdf(picture)?,
        #[cfg(not(feature = "pictures"))]
        Format::Png | Format::Pdf => {
            return Err(Error::invalid("this build has no PNG or PDF export; build it with the feature “pictures”"));
        }
        other => return Err(Error::invalid(format!("a {} is not a picture", other.title()))),
    };
    Ok(out.write_all(&bytes)?)
}

/// What a format changes about the automaton itself, a sentence each.
pub fn losses(document: &Document, format: Format) -> Vec<String> {
    match format {
        Format::Jflap | Format::Att => {}
        Format::Csv | Format::Tsv | Format::Mermaid => return Vec::from_iter(lost_legend(document, format)),
        _ if format.is_grammar() && document.kind() == Kind::TwoWay => {
            return vec![
                "A grammar cannot hold a two-way automaton, so that of the equivalent DFA is written.".to_owned(),
            ];
        }
        _ => return Vec::new(),
    }
    let mut losses = Vec::new();
    let drawn;
    let nfa = match document {
        Document::Bare(machine) => &machine.nfa,
        Document::Drawn(diagram) => {
            drawn = diagram.machine();
            &drawn.nfa
        }
        Document::Expression(..) => return losses,
    };
    let title = format.title();
    match (document.kind(), nfa.initial_states().len()) {
        (Kind::OneWay, 0 | 1) => {}
        (Kind::OneWay, count) => losses
            .push(format!("The {title} has one initial state, so a new one leads to the {count} here by empty moves.")),
        (Kind::TwoWay, _) => {
            losses.push(format!("The {title} cannot hold a two-way automaton, so the equivalent DFA is written."));
        }
    }
    let mut is_read = vec![false; nfa.alphabet().len()];
    for symbol in nfa.rows().items().iter().filter_map(|step| step.symbol()) {
        is_read[symbol.index()] = true;
    }
    let unread = examples(nfa.alphabet().names().zip(is_read).filter(|(_, is_read)| !is_read).map(|(name, _)| name));
    if !unread.is_empty() {
        losses.push(format!("The {title} has no alphabet, so it loses the symbols that no arrow reads: {unread}."));
    }
    if format == Format::Att && att::is_written_empty(nfa) && nfa.move_count() > 0 {
        losses.push(
            "AT&T text starts with a line of the initial state; there is none, so the empty language is written."
                .to_owned(),
        );
    }
    if format == Format::Att {
        losses.extend(att::misreadings(nfa.alphabet(), nfa.alphabet().symbol("0").is_some() && nfa.has_empty_moves()));
    }
    if format == Format::Jflap && nfa.alphabet().names().any(|name| name.contains('[')) {
        losses.push(
            "JFLAP takes a label with “[” for a range, and throws an exception when it runs the symbol “[”.".to_owned(),
        );
    }
    let misread = examples(nfa.alphabet().names().filter(|name| jflap::is_misread(name)));
    if format == Format::Jflap && !misread.is_empty() {
        losses.push(format!("A JFLAP label is a string of characters, so these do not stay single symbols under every reading of labels: {misread}."));
    }
    losses
}

/// Spells out the legend, or its start, for a format that has no place for it.
fn lost_legend(document: &Document, format: Format) -> Option<String> {
    const MOST_CHARACTERS: usize = 2_000;
    let diagram = match document {
        Document::Drawn(diagram) => diagram.clone(),
        Document::Bare(machine) if machine.has_legend() => Arc::new(machine.diagram()),
        Document::Bare(_) | Document::Expression(..) => return None,
    };
    let entries: Vec<String> = diagram.legend().take(MOST_CHARACTERS).map(|entry| entry.to_string()).collect();
    let legend = clipped(&entries.join("; "), MOST_CHARACTERS);
    (!entries.is_empty()).then(|| format!("The {} has no place for the legend: {legend}.", format.title()))
}

/// What else of a diagram a format leaves out.
pub fn drawing_losses(diagram: &Diagram, format: Format) -> Option<String> {
    if format.is_picture() {
        return diagram.remark_on_hidden_traps();
    }
    let has_captions = diagram.states.values().any(|state| !state.caption.is_empty());
    let has_bends = diagram.arrows.values().any(|arrow| arrow.bend.is_some());
    let is_bare = format.is_table() || format == Format::Att || format.is_grammar();
    let has_no_places = is_bare || format == Format::Mermaid;
    let parts = [
        ("state names", matches!(format, Format::Att | Format::JflapGrammar)),
        ("places", has_no_places),
        ("bends", has_bends && (has_no_places || format == Format::Dot)),
        ("captions", has_captions && is_bare),
        ("notes", !diagram.notes.is_empty() && (has_no_places || format == Format::Dot)),
        (
            "test words",
            !diagram.properties.tests.is_empty() && (has_no_places || matches!(format, Format::Dot | Format::Jflap)),
        ),
    ];
    let lost: Vec<&str> = parts.into_iter().filter(|(_, is_lost)| *is_lost).map(|(part, _)| part).collect();
    (!lost.is_empty()).then(|| format!("The {} leaves out the {}.", format.title(), lost.join(", ")))
}

//! JFLAP's XML: versions 4 to 7.1, version 8 with its own schema, and expressions.

mod assemble;
mod classic;
mod eight;
mod labels;
mod write;
mod xml;

use std::sync::Arc;

pub use labels::{LabelReading, is_misread};
pub use write::write;

use super::Imported;
use crate::automaton::{Error, Result};
use crate::diagram::{Construction, Document};
use crate::regex::{Regex, Syntax};

pub fn read(text: &str, reading: LabelReading) -> Result<Imported> {
    let xml = xml::parse(text)?;
    let root = xml.root();
    if !root.is("structure") {
        return Err(root.fault("this XML is not a JFLAP file, which starts with <structure>"));
    }
    if root.attribute("type").is_some() {
        return eight::read(root, reading);
    }
    let kind = root.required("type")?;
    match kind.text().trim().to_lowercase().as_str() {
        "fa" => classic::read(root, reading),
        "re" => read_expression(root.required("expression")?),
        other => Err(unsupported(other)),
    }
}

fn read_expression(element: xml::Element) -> Result<Imported> {
    let regex = Regex::parse(&element.text(), Syntax::Textbook)
        .map_err(|error| element.fault(format!("in the expression, {error}")))?;
    Ok(Imported::new(Document::Expression(Arc::new(regex), Construction::default()), Vec::new()))
}

fn unsupported(kind: &str) -> Error {
    let meaning = match kind {
        "pda" => " (a pushdown automaton)",
        "turing" | "turingbb" => " (a Turing machine)",
        "mealy" => " (a Mealy machine)",
        "moore" => " (a Moore machine)",
        _ => "",
    };
    Error::invalid(format!(
        "this JFLAP file is of type “{kind}”{meaning}, and Nerode reads only finite automata and regular expressions"
    ))
}

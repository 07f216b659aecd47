//! The copy of a tab of practice, as it is stored (version 1). See docs/formats.md.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::automaton::{Budget, Error, Result};
use crate::diagram::{Diagram, Lettering};
use crate::formats::native;
use crate::layout;
use crate::operations::{OPERATIONS, Operation};
use crate::practice::{Kind, Origin, Problem, Progress, Session};

const FORMAT: &str = "nerode-practice";
const VERSION: u64 = 1;

/// The automata of a fresh problem are stored too, so that it comes back even if its seed gives another one day.
#[derive(Serialize, Deserialize)]
struct Stored {
    format: String,
    version: u64,
    kind: Kind,
    origin: Origin,
    word: String,
    /// The name of the command.
    operation: String,
    remark: String,
    automata: Vec<StoredAutomaton>,
    #[serde(flatten)]
    progress: Progress,
}

#[derive(Serialize, Deserialize)]
struct StoredAutomaton {
    title: String,
    /// A native file.
    diagram: Value,
}

fn as_value(diagram: &Diagram) -> Result<Value> {
    let mut bytes = Vec::new();
    native::write_diagram(diagram, &mut bytes)?;
    serde_json::from_slice(&bytes).map_err(Error::invalid)
}

pub fn bytes(problem: &Problem, progress: &Progress) -> Result<Vec<u8>> {
    let automata = problem
        .automata
        .iter()
        .map(|(title, diagram)| Ok(StoredAutomaton { title: title.clone(), diagram: as_value(diagram)? }));
    let operation = OPERATIONS.iter().find(|operation| operation.set_operation() == Some(problem.operation));
    let stored = Stored {
        format: FORMAT.to_owned(),
        version: VERSION,
        kind: problem.kind,
        origin: problem.origin,
        word: problem.word.clone(),
        operation: operation.map_or("", |operation| operation.name).to_owned(),
        remark: problem.remark.clone(),
        automata: automata.collect::<Result<_>>()?,
        progress: progress.clone(),
    };
    serde_json::to_vec_pretty(&stored).map_err(Error::invalid)
}

pub fn read(bytes: &[u8], lettering: Lettering, budget: &Budget) -> Result<Session> {
    let Stored { format, version, kind, origin, word, operation, remark, automata, progress } =
        serde_json::from_slice(bytes).map_err(Error::invalid)?;
    if (&*format, version) != (FORMAT, VERSION) {
        return Err(Error::invalid(format!("it is not version {VERSION} of the format “{FORMAT}”")));
    }
    let automaton = |StoredAutomaton { title, diagram }| {
        let diagram = layout::drawable(&native::read(&diagram.to_string())?.document, budget)?;
        Ok((title, layout::placed(diagram, budget)?))
    };
    let automata = automata.into_iter().map(automaton).collect::<Result<_>>()?;
    let operation = Operation::named(&operation).and_then(Operation::set_operation);
    let operation = operation.ok_or_else(|| Error::invalid("its operation is not one of a product"))?;
    let mut session = Session::new(Problem { kind, origin, automata, word, operation, remark }, lettering, budget)?;
    session.restore(progress)?;
    Ok(session)
}

//! Automata that a page shows and does not edit.

use crate::automaton::{Budget, Result};
use crate::diagram::geometry::Scene;
use crate::diagram::{Document, Kind, NameStyle};
use crate::explain::{FigureId, Spot};
use crate::layout;
use crate::workspace::drawing::SceneVersion;

/// A larger automaton could not be read in a part of the window, and would take long to lay out.
const MOST_STATES: usize = 120;
const MOST_MOVES: usize = 2_000;

#[derive(Default)]
pub struct Previews {
    pub figures: Vec<(String, Scene, SceneVersion)>,
    pub lit: Vec<Spot>,
}

impl Previews {
    /// Each document comes with its title. The path of `word` is lit in each. This must not run on the window's thread.
    pub fn of(documents: Vec<(String, Document)>, word: Option<&str>, budget: &Budget) -> Result<Self> {
        let mut previews = Self::default();
        for (mut title, document) in documents {
            let document = document.in_form_for(NameStyle::Auto);
            let mut diagram = document.diagram(budget)?.renumbered();
            if diagram.states.len() > MOST_STATES || diagram.move_count() > MOST_MOVES {
                (title, diagram) = (format!("{title} (too large to show here)"), Default::default());
            }
            let nfa = diagram.machine().nfa;
            if let Some(Ok(word)) =
                word.filter(|_| document.kind() == Kind::OneWay).map(|text| nfa.alphabet().parse_word(text))
            {
                previews.lit.extend(FigureId(previews.figures.len()).run(&nfa, &word).1);
            }
            previews.figures.push((
                title,
                Scene::new(&*layout::placed(diagram.into(), budget)?, budget)?,
                SceneVersion::fresh(),
            ));
        }
        Ok(previews)
    }
}

//! Building a diagram from the states and labelled transitions of either JFLAP schema.

use std::collections::{BTreeMap, BTreeSet};

use emath::{Pos2, Vec2};

use super::LabelReading;
use super::xml::Element;
use crate::automaton::{Result, counted};
use crate::diagram::geometry::state_radius;
use crate::diagram::{Bend, Diagram, Ends, Key, Reading, State, UniqueNames};
use crate::formats::Imported;
use crate::formats::import::{check_readings, examples, forget_shared_places};
use crate::layout::Vacancies;

pub struct Assembly {
    pub diagram: Diagram,
    pub warnings: Vec<String>,
    reading: LabelReading,
    keys: BTreeMap<String, Key>,
    names: UniqueNames,
    repeated_names: BTreeSet<String>,
    labels: BTreeMap<Ends, BTreeSet<String>>,
    controls: BTreeMap<Ends, Pos2>,
}

impl Assembly {
    pub fn new(reading: LabelReading) -> Self {
        Self {
            diagram: Diagram::default(),
            warnings: Vec::new(),
            reading,
            keys: BTreeMap::new(),
            names: UniqueNames::default(),
            repeated_names: BTreeSet::new(),
            labels: BTreeMap::new(),
            controls: BTreeMap::new(),
        }
    }

    /// A state with no name is called `q` and its id.
    pub fn add_state(&mut self, element: Element, id: &str, state: State) -> Result<()> {
        let wanted =
            if state.name.trim().is_empty() { format!("q{}", id.trim()) } else { state.name.trim().to_owned() };
        let name = self.names.claim(&wanted);
        if *name != wanted {
            self.repeated_names.insert(wanted);
        }
        let key = self.diagram.add_state(State { name, ..state });
        match self.keys.insert(id.trim().to_owned(), key) {
            Some(_) => Err(element.fault(format!("an earlier state also has the id {id}"))),
            None => Ok(()),
        }
    }

    /// The state whose id is the text of this element.
    pub fn key(&self, id: Element) -> Result<Key> {
        let text = id.text();
        self.keys
            .get(text.trim())
            .copied()
            .ok_or_else(|| id.fault(format!("there is no state with the id “{}”", text.trim())))
    }

    pub fn add_transition(&mut self, ends: Ends, label: String) {
        self.labels.entry(ends).or_default().insert(label);
    }

    /// JFLAP draws a parabola with this control point.
    pub fn set_control_point(&mut self, ends: Ends, control: Pos2) {
        self.controls.insert(ends, control);
    }

    pub fn finish(mut self) -> Result<Imported> {
        forget_shared_places(&mut self.diagram);
        let labels = std::mem::take(&mut self.labels);
        let mut vacancies = Vacancies::of(&self.diagram);
        let (drawn_states, mut readings) = (self.diagram.states.len(), 0);
        for (&ends, texts) in &labels {
            let paths: Vec<Vec<Reading>> = texts.iter().flat_map(|text| self.reading.paths(text)).collect();
            readings += paths.iter().map(|path| path.len() * path.len().min(8)).sum::<usize>();
            check_readings(readings)?;
            for path in paths {
                self.add_path(ends, path, &mut vacancies);
            }
        }
        self.apply_control_points();

        let texts: BTreeSet<&String> = labels.values().flatten().collect();
        let differing =
            |other: LabelReading| texts.iter().filter(move |text| self.reading.paths(text) != other.paths(text));
        let departures = examples(differing(LabelReading::Jflap));
        if self.reading == LabelReading::Auto && !departures.is_empty() {
            self.warnings.push(format!(
                "the labels {departures} were read as their author meant them, with a comma as “or” and λ or ε as the empty move; \
                 JFLAP itself reads them character by character (--labels jflap on the command line)"
            ));
        }
        if !self.repeated_names.is_empty() {
            self.warnings.push(format!(
                "several states were called {}, so the later ones were renamed with a prime",
                examples(&self.repeated_names)
            ));
        }
        let other_readings = LabelReading::ALL.into_iter().filter(|&other| differing(other).next().is_some()).collect();
        let strings = examples(texts.iter().filter(|text| self.reading.paths(text).iter().any(|path| path.len() > 1)));
        let added = self.diagram.states.len() - drawn_states;
        // So many new states cannot be placed along the author's arrows without overlaps.
        let is_crowded = added > drawn_states.max(12);
        if is_crowded {
            for state in self.diagram.states.values_mut() {
                state.place = None;
            }
            for arrow in self.diagram.arrows.values_mut() {
                arrow.bend = None;
            }
        }
        let arranged = if is_crowded { ", so the drawing was arranged anew" } else { "" };
        let remark = (added > 0).then(|| {
            format!(
                "the labels {strings} were read one character at a time, as JFLAP does, through {}{arranged}",
                counted(added, "new state")
            )
        });
        Ok(Imported {
            other_readings,
            remarks: remark.into_iter().collect(),
            ..Imported::new(self.diagram, self.warnings)
        })
    }

    /// A label of several symbols goes through new states, set along its arrow.
    fn add_path(&mut self, ends: Ends, path: Vec<Reading>, vacancies: &mut Vacancies) {
        let (mut from, length) = (ends.from, path.len());
        let line = self
            .diagram
            .place(ends.from)
            .zip(self.diagram.place(ends.to))
            .filter(|_| self.diagram.states.len() <= Diagram::MAX_DRAWN_STATES);
        for (index, reading) in path.into_iter().enumerate() {
            let to = if index + 1 == length {
                ends.to
            } else {
                let name = self.names.claim_numbered("t");
                let place = line.map(|(start, end)| {
                    let fraction = (index + 1) as f32 / length as f32;
                    let lift = if ends.is_loop() { Vec2::UP * 90.0 } else { Vec2::ZERO };
                    vacancies.claim(start.lerp(end, fraction) + lift, state_radius(&name))
                });
                self.diagram.add_state(State { place, ..State::named(name) })
            };
            self.diagram.add_reading(Ends { from, to }, reading);
            from = to;
        }
    }

    fn apply_control_points(&mut self) {
        for (ends, &control) in &self.controls {
            let Some((from, to)) = self.diagram.place(ends.from).zip(self.diagram.place(ends.to)) else { continue };
            let middle = from.lerp(to, 0.5);
            // JFLAP 8 stores the shapes that it chose itself too; the router does better for those.
            let bend = if ends.is_loop() {
                Some(Bend::towards(control - from)).filter(|&bend| bend != Bend::towards(Vec2::UP) && control != from)
            } else {
                (control.distance(middle) > 4.0).then(|| Bend::through(from, to, middle.lerp(control, 0.5)))
            };
            self.diagram.arrows.entry(*ends).and_modify(|arrow| arrow.bend = bend);
        }
    }
}

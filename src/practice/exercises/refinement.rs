//! Partition refinement, with a row for each block that a round may split.

use crate::automaton::{Result, StateId};
use crate::diagram::{Document, subscript};
use crate::explain::tints;
use crate::practice::board::{Board, Cell, Ending, Figure, Input, Place, Remark};
use crate::practice::exercise::{Exercise, Refused, Solution, out_of_turn};
use crate::practice::subject::Subject;
use crate::practice::typed;
use crate::procedures::Procedure;
use crate::procedures::refinement::{Mistake, Refinement, Round, Split};
use crate::procedures::sets::States;

#[derive(Clone)]
pub struct Refining {
    subject: Subject,
    refinement: Refinement,
}

impl Refining {
    pub fn new(subject: Subject) -> Self {
        Self { refinement: Refinement::new(subject.nfa().clone()), subject }
    }

    /// The round and the block of each row. A single state cannot split, so it has none.
    fn rows(&self) -> impl Iterator<Item = (usize, usize)> {
        let rounds = self.refinement.rounds().iter().enumerate();
        rounds.flat_map(|(number, round)| {
            (0..round.blocks.len()).filter(|&block| round.blocks[block].len() > 1).map(move |block| (number, block))
        })
    }

    fn block_at(&self, place: Place) -> Result<(usize, &States)> {
        let (_, block) = self.rows().nth(place.row).ok_or_else(out_of_turn)?;
        Ok((block, &self.refinement.current().blocks[block]))
    }

    fn is_first_round(&self) -> bool {
        self.refinement.rounds().len() == 1
    }

    fn written(&self, parts: &[States]) -> String {
        parts.iter().map(|part| self.subject.set(part)).collect::<Vec<_>>().join(" ")
    }

    fn row(&self, (number, block): (usize, usize)) -> Vec<Cell> {
        let (subject, round) = (&self.subject, &self.refinement.rounds()[number]);
        let (set, lit) = (subject.set(&round.blocks[block]), subject.spots(&round.blocks[block]));
        let parts = match &round.parts[block] {
            Some(parts) => Cell::lit(self.written(parts), lit.clone()),
            None => {
                let question = match number {
                    0 => "Which states does ε tell apart?".to_owned(),
                    _ => format!("How does {set} split, by where its states go among {}?", self.written(&round.blocks)),
                };
                let prompt =
                    format!("{question} Put | between the parts; the states that you leave out form the last.");
                Cell::open(Remark::new(prompt, if number == 0 { Vec::new() } else { lit.clone() }), Input::Parts)
            }
        };
        vec![
            Cell::text(format!("∼{}", subscript(number))),
            Cell::lit(if number == 0 { "all states" } else { &set }, lit),
            parts,
        ]
    }

    /// The split of the block that is asked for and, if the whole partition was written, those of the others.
    fn read(&self, asked: usize, text: &str) -> Result<Vec<Split>> {
        let stays_whole = ["=", "same", "no"].contains(&text.trim());
        let parts = typed::parts(&self.subject.machine, text)
            .or_else(|error| if stays_whole { Ok(Vec::new()) } else { Err(error) })?;
        let blocks = &self.refinement.current().blocks;
        let is_partition = parts.iter().any(|part| blocks[asked].contains(&part[0]));
        let split = |block: usize| {
            let is_own = |part: &&States| if is_partition { blocks[block].contains(&part[0]) } else { block == asked };
            let mut own: Vec<States> = parts.iter().filter(is_own).cloned().collect();
            let given = own.concat();
            own.push(blocks[block].iter().copied().filter(|state| !given.contains(state)).collect());
            (block == asked || !given.is_empty()).then_some(Split { block, parts: own })
        };
        Ok((0..blocks.len()).filter_map(split).collect())
    }

    fn explain(&self, mistake: Mistake, block: &States) -> Remark {
        let (subject, dfa, round) = (&self.subject, self.subject.nfa(), self.refinement.current());
        let into = |state, symbol| subject.set(round.block_of(dfa.successor(state, symbol)));
        let moves = |states: [StateId; 2], symbol| {
            states.map(|state| subject.figure.path(&[state, dfa.successor(state, symbol)])).concat()
        };
        let names = |states: [StateId; 2]| states.map(|state| subject.name(state));
        match mistake {
            Mistake::NotInBlock(state) => Remark::new(
                format!("{} is not in {}, and blocks never join again.", subject.name(state), subject.set(block)),
                subject.spots(&[state]),
            ),
            Mistake::NotInOnePart(state) => {
                Remark::new(format!("{} must be in exactly one part.", subject.name(state)), subject.spots(&[state]))
            }
            Mistake::Together(states, None) => {
                let ([p, q], only) = (names(states), subject.name(states[usize::from(dfa.is_final(states[1]))]));
                Remark::new(format!("{p} and {q} cannot stay together: only {only} is final."), subject.spots(&states))
            }
            Mistake::Together(states, Some(symbol)) => {
                let ([p, q], [into_p, into_q]) = (names(states), states.map(|state| into(state, symbol)));
                let text = format!(
                    "{p} and {q} cannot stay together: on {}, {p} goes into {into_p} but {q} into {into_q}.",
                    dfa.alphabet().name(symbol)
                );
                Remark::new(text, moves(states, symbol))
            }
            Mistake::Apart(states) if self.is_first_round() => {
                let ([p, q], reason) = (names(states), if dfa.is_final(states[0]) { "both are" } else { "neither is" });
                Remark::new(format!("{p} and {q} stay together in this round: {reason} final."), subject.spots(&states))
            }
            Mistake::Apart(states) => {
                let ([p, q], symbols) = (names(states), dfa.alphabet().symbols());
                let clauses: Vec<String> = symbols
                    .clone()
                    .map(|symbol| {
                        format!("on {} both go into {}", dfa.alphabet().name(symbol), into(states[0], symbol))
                    })
                    .collect();
                let text = format!("{p} and {q} stay together in this round: {}.", clauses.join("; "));
                Remark::new(text, symbols.flat_map(|symbol| moves(states, symbol)).collect())
            }
        }
    }
}

impl Exercise for Refining {
    fn board(&self) -> Board {
        let task = format!(
            "Minimize {} by refinement. In each round two states stay together if every symbol takes them into one block of the round before. It ends with a round that splits nothing.",
            self.subject.title
        );
        Board::new(task, ["round", "block", "splits into"], self.rows().map(|row| self.row(row)).collect())
    }

    fn figures(&self) -> Vec<Figure> {
        let marks = if self.is_first_round() { Default::default() } else { tints(&self.refinement.current().blocks) };
        vec![Figure { marks, ..self.subject.as_figure() }]
    }

    fn enter(&mut self, place: Place, text: &str) -> Result<String, Refused> {
        let splits = self.read(self.block_at(place)?.0, text)?;
        let Round { blocks, parts: written } = self.refinement.current().clone();
        for split in &splits {
            self.refinement
                .check(split)
                .map_err(|mistake| Refused::Mistake(self.explain(mistake, &blocks[split.block])))?;
        }
        for split in splits.iter().filter(|split| written[split.block].is_none()) {
            self.refinement.apply_legal(split)?;
        }
        Ok(if self.refinement.next_move().is_none() {
            "Nothing more can split, so these blocks are the classes."
        } else {
            ""
        }
        .to_owned())
    }

    fn solution(&self, place: Place) -> Result<Solution> {
        let ((block, states), dfa) = (self.block_at(place)?, self.subject.nfa());
        let Split { parts, .. } =
            self.refinement.legal_moves().find(|split| split.block == block).ok_or_else(out_of_turn)?;
        let separator =
            parts.get(1).and_then(|other| self.refinement.current().separator(dfa, [parts[0][0], other[0]]));
        let hint = match separator {
            _ if self.is_first_round() => Remark::new(
                "The empty word is accepted from the final states and from no others.",
                self.subject.spots(&dfa.final_states().collect::<States>()),
            ),
            Some(symbol) => {
                let arrows = states.iter().map(|&state| self.subject.figure.arrow(state, dfa.successor(state, symbol)));
                Remark::new(
                    format!(
                        "Start with {}: note the block that each lit arrow leads into.",
                        dfa.alphabet().name(symbol)
                    ),
                    arrows.collect(),
                )
            }
            None => Remark::new(
                "Note the block that each state enters on each symbol. If all agree, the block stays whole.",
                self.subject.spots(states),
            ),
        };
        Ok(Solution { place, text: self.written(&parts), hint })
    }

    fn ending(&self) -> Result<Ending> {
        Ok(Remark::plain("The blocks of the last round are the classes.").into())
    }

    fn result(&self) -> Result<Option<(String, Document)>> {
        Ok(None)
    }
}

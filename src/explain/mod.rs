//! Runs textbook procedures, and records their steps as plain data.

mod classes;
mod counting;
mod crossing;
mod elimination;
mod empty_moves;
mod grammar;
mod kleene;
mod minimal;
mod model;
mod pairs;
mod prepare;
mod pumping;
mod reachable;
mod refinement;
mod run;
mod script;
mod subsets;
mod table_filling;
#[cfg(test)]
mod tests;
mod thompson;
mod topic;

pub use classes::Classifier;
pub use elimination::{with_expressions, with_start_and_end};
pub use kleene::printed;
pub use model::{Cell, Conclusion, Control, Explanation, Figure, FigureId, Spot, Step, Table, TableId, Tape};
pub use pairs::noun_and_rule;
pub use prepare::{Converted, Need, convert};
pub use pumping::Split;
pub use script::{listed, marked, tints};
pub use topic::{Question, Topic, Wants};

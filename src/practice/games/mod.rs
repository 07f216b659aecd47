//! The games that show why a language is not regular, and the languages to play them on.

mod classics;
mod language;
mod myhill_nerode;
mod pumping;
mod splits;
#[cfg(test)]
mod tests;

pub use classics::Classic;
pub use language::Language;
pub use myhill_nerode::MyhillNerodeGame;
pub use pumping::{PumpingGame, Role};

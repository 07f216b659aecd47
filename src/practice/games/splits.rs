//! The best moves of the pumping game.

use super::language::{Language, Nature};
use crate::algorithms::{SetOperation, first_words, product};
use crate::automaton::{NfaBuilder, Result, StateId, Symbol, Word};
use crate::explain::Spot;
use crate::practice::checking_budget;
use crate::practice::powers;

/// The number of words of a regular language among which Nerode looks for one that cannot be pumped.
const WORDS_TRIED: usize = 200;
/// If all can be, it tries about this many splits to find the word that has the fewest good ones.
const SPLITS_COUNTED: usize = 600;

/// A word as xyz, given by the lengths of x and y.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Split {
    pub x: usize,
    pub y: usize,
}

impl Split {
    /// Those with |xy| ≤ p and |y| ≥ 1.
    pub fn all(p: usize) -> impl Iterator<Item = Self> + Clone {
        (1..=p).flat_map(|end| (0..end).map(move |x| Self { x, y: end - x }))
    }

    pub fn parts(self, word: &[Symbol]) -> [&[Symbol]; 3] {
        [&word[..self.x], &word[self.x..self.x + self.y], &word[self.x + self.y..]]
    }

    pub fn pumped(self, word: &[Symbol], times: usize) -> Word {
        let [x, y, z] = self.parts(word);
        [x, &y.repeat(times), z].concat()
    }
}

impl Language {
    /// If any i takes a word out of the language, one up to this does. The primes need the most of the classics.
    fn highest_power(&self, word: &[Symbol]) -> usize {
        self.dfa().map_or(word.len(), |dfa| dfa.nfa().state_count()) + 1
    }

    /// The first i for which xyⁱz is not in the language. The usual 2 and 0 are tried first.
    pub fn breaking_power(&self, word: &[Symbol], split: Split) -> Option<usize> {
        [2, 0].into_iter().chain(3..=self.highest_power(word)).find(|&times| !self.contains(&split.pumped(word, times)))
    }

    /// The arrows along which the DFA reads y, if they lead back to where they started.
    pub fn loop_of(&self, word: &[Symbol], split: Split) -> Option<Vec<Spot>> {
        let (dfa, [x, y, _]) = (self.dfa()?, split.parts(word));
        let (before, _) = dfa.trace(dfa.nfa().initial_states(), x);
        let (after, arrows) = dfa.trace(&before, y);
        (before == after).then_some(arrows)
    }

    /// A split that always pumps, or else the one that holds out the longest. A loop comes first, since the proof takes one.
    pub fn best_split(&self, word: &[Symbol], splits: impl Iterator<Item = Split> + Clone) -> Option<Split> {
        let mut best: Option<(usize, Split)> = None;
        for split in splits.clone().find(|&split| self.loop_of(word, split).is_some()).into_iter().chain(splits) {
            let Some(power) = self.breaking_power(word, split) else { return Some(split) };
            // Pumping down is overlooked more often than doubling.
            let difficulty = if power == 2 { 0 } else { power + 1 };
            best = best.filter(|&(known, _)| known >= difficulty).or(Some((difficulty, split)));
        }
        best.map(|(_, split)| split)
    }

    pub fn holding_split(&self, word: &[Symbol], p: usize) -> Option<Split> {
        Split::all(p).find(|&split| self.breaking_power(word, split).is_none())
    }

    /// A word of at least p symbols, if possible one that no split can pump.
    pub fn best_word(&self, p: usize) -> Result<Option<Word>> {
        let dfa = match &self.nature {
            Nature::Irregular(_, proofs) => {
                return powers::read(&self.alphabet, &proofs.word.1(p), Some(('p', p))).map(Some);
            }
            Nature::Regular(dfa, _) => dfa.nfa(),
        };
        let mut long = NfaBuilder::new(self.alphabet.clone());
        long.set_initial(StateId::new(0));
        long.set_final(StateId::new(p));
        for (length, symbol) in (0..=p).flat_map(|length| self.alphabet.symbols().map(move |symbol| (length, symbol))) {
            long.add_move(StateId::new(length), Some(symbol), StateId::new(p.min(length + 1)));
        }
        let budget = checking_budget();
        let words =
            first_words(&*product(dfa, &long.build(), SetOperation::Intersection, &budget)?, WORDS_TRIED, &budget)?;
        let short = words.iter().take_while(|word| word.len() <= p + 2 * dfa.state_count());
        let unpumpable =
            short.clone().filter(|_| p < dfa.state_count()).find(|word| self.holding_split(word, p).is_none());
        let holding = |word: &&Word| Split::all(p).filter(|&split| self.breaking_power(word, split).is_none()).count();
        let hardest = || short.take(SPLITS_COUNTED / Split::all(p).count()).min_by_key(holding);
        Ok(unpumpable.or_else(hardest).or(words.first()).cloned())
    }
}

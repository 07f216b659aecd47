//! The Myhill–Nerode game. The student names infinitely many prefixes, Nerode picks two, and the student
//! separates them by a suffix.

use super::language::{Language, Nature};
use crate::algorithms::distinguish_states;
use crate::automaton::{Error, Result, Symbol, Word};
use crate::diagram::Document;
use crate::notation::raised;
use crate::practice::Seed;
use crate::practice::board::{Board, Cell, Choice, Ending, Figure, Input, Place, Remark};
use crate::practice::checking_budget;
use crate::practice::dice::Dice;
use crate::practice::exercise::{Exercise, Refused, Solution, out_of_turn};
use crate::practice::powers;
use crate::practice::typed::{self, NO_SUCH_WORD};

const ROUNDS: usize = 3;
/// Nerode picks among the prefixes for n from 1 to this, or to one more than a DFA has states.
const HIGHEST_N: usize = 7;
const LONGEST_PREFIX: usize = 130;

#[derive(Clone)]
pub struct MyhillNerodeGame {
    language: Language,
    seed: Seed,
    pattern: Option<String>,
    rounds: Vec<Round>,
}

#[derive(Clone)]
struct Round {
    prefixes: [Word; 2],
    /// A suffix that separates them, if any does.
    separator: Option<Word>,
    /// What the student answered, as it is shown.
    answer: Option<String>,
}

impl Language {
    fn separates(&self, [first, second]: &[Word; 2], suffix: &[Symbol]) -> bool {
        self.contains(&[first, suffix].concat()) != self.contains(&[second, suffix].concat())
    }

    pub(super) fn separator(&self, prefixes: &[Word; 2]) -> Result<Option<Word>> {
        let Some(dfa) = self.dfa() else {
            return Ok(self.likely_suffixes(prefixes).find(|suffix| self.separates(prefixes, suffix)));
        };
        let [first, second] = prefixes.each_ref().map(|prefix| dfa.trace(dfa.nfa().initial_states(), prefix).0[0]);
        Ok(distinguish_states(dfa.nfa(), first, second, &checking_budget())?.map(|witness| witness.word))
    }

    /// For each irregular classic, one of these separates two prefixes if any suffix does: a run, after one
    /// other symbol at most; a prefix mirrored; or a prefix between two copies of a marker that is longer than both.
    fn likely_suffixes(&self, prefixes: &[Word; 2]) -> impl Iterator<Item = Word> {
        let (symbols, longest) = (self.alphabet.symbols(), prefixes[0].len().max(prefixes[1].len()));
        let heads = [Word::new()].into_iter().chain(symbols.clone().map(|symbol| vec![symbol]));
        let mut shaped: Vec<Word> = prefixes.to_vec();
        for prefix in prefixes {
            shaped.extend(heads.clone().map(|head| head.into_iter().chain(prefix.iter().rev().copied()).collect()));
            for (run, last) in symbols.clone().zip(symbols.clone().collect::<Vec<_>>().into_iter().rev()) {
                let marker = [vec![run; longest + 1], vec![last]].concat();
                shaped.push([&marker[..], prefix, &marker].concat());
            }
        }
        let runs = move |length| {
            let symbols = symbols.clone();
            heads
                .clone()
                .flat_map(move |head| symbols.clone().map(move |symbol| [head.clone(), vec![symbol; length]].concat()))
        };
        (0..=2 * longest + 8).flat_map(runs).chain(shaped)
    }
}

impl MyhillNerodeGame {
    pub fn new(language: Language, seed: Seed) -> Self {
        Self { language, seed, pattern: None, rounds: Vec::new() }
    }

    /// Nerode takes two prefixes that nothing separates if it can, and otherwise any.
    fn choose_prefixes(&mut self, pattern: &str) -> Result<(), Refused> {
        let highest = self.language.dfa().map_or(HIGHEST_N, |dfa| dfa.nfa().state_count() + 1);
        let is_used = |letter: &char| {
            self.language.alphabet.names().all(|name| !name.contains(*letter))
                && pattern.contains([*letter, raised(*letter).unwrap_or(*letter)])
        };
        let letter = "nijkmp".chars().find(is_used).unwrap_or('n');
        let words: Vec<Word> = (1..=highest)
            .map(|n| powers::read(&self.language.alphabet, pattern, Some((letter, n))))
            .collect::<Result<_>>()?;
        if self.language.dfa().is_none() && words.iter().any(|word| word.len() > LONGEST_PREFIX) {
            return Err(Error::invalid(format!(
                "up to n = {highest}, the prefixes may have at most {LONGEST_PREFIX} symbols"
            ))
            .into());
        }
        let pairs = (0..highest).flat_map(|second| (0..second).map(move |first| [first, second]));
        if let Some([first, second]) = pairs.clone().find(|&[first, second]| words[first] == words[second]) {
            let shown = self.language.show(&words[first]);
            let text = format!(
                "That gives {shown} for both n = {} and n = {}. You need another word for each n, so use n in an exponent.",
                first + 1,
                second + 1
            );
            return Err(Refused::Mistake(Remark::plain(text)));
        }
        let mut rounds = Vec::new();
        for pair in pairs {
            let prefixes = pair.map(|index| words[index].clone());
            let round = Round { separator: self.language.separator(&prefixes)?, prefixes, answer: None };
            if round.separator.is_none() {
                rounds = vec![round];
                break;
            }
            rounds.push(round);
        }
        // No prefix comes twice, so that no suffix wins two rounds for the same reason.
        let (mut dice, mut picked) = (Dice::new(self.seed, 1), Vec::new());
        while picked.len() < ROUNDS && !rounds.is_empty() {
            let round = dice.one_of(&rounds);
            rounds.retain(|other| other.prefixes.iter().all(|prefix| !round.prefixes.contains(prefix)));
            picked.push(round);
        }
        (self.pattern, self.rounds) = (Some(pattern.trim().to_owned()), picked);
        Ok(())
    }

    fn verdicts(&self, round: &Round, suffix: &[Symbol]) -> String {
        round.prefixes.each_ref().map(|prefix| self.language.verdict(&[prefix, suffix].concat())).join(", and ")
    }

    fn lost_round(&self) -> Option<&Round> {
        self.rounds.iter().find(|round| round.separator.is_none())
    }

    fn is_over(&self) -> bool {
        self.rounds.last().is_some_and(|round| round.answer.is_some())
    }

    fn why_lost(&self, round: &Round) -> Remark {
        let [first, second] = round.prefixes.each_ref().map(|prefix| self.language.show(prefix));
        let (reason, lit) = match &self.language.nature {
            Nature::Irregular(_, proofs) => {
                (format!("They are in one class. The prefixes {} would have won.", proofs.prefixes), Vec::new())
            }
            Nature::Regular(dfa, _) => {
                let [(p, _), (q, lit)] =
                    round.prefixes.each_ref().map(|prefix| dfa.trace(dfa.nfa().initial_states(), prefix));
                let (p, q) = (dfa.name(p[0]), dfa.name(q[0]));
                (
                    if p == q {
                        format!("Both lead to {p}, and from there the DFA cannot tell them apart.")
                    } else {
                        format!("They lead to {p} and {q}, which are equivalent.")
                    },
                    lit,
                )
            }
        };
        Remark::new(
            format!(
                "Nerode wins: no suffix separates {first} from {second}. {reason} One game is not a proof either way."
            ),
            lit,
        )
    }
}

impl Exercise for MyhillNerodeGame {
    fn board(&self) -> Board {
        let sample = self.language.alphabet.names().next().unwrap_or_default();
        let prompt = Remark::plain(format!(
            "Name infinitely many prefixes, as a pattern in n such as {sample}^n. Nerode will pick two of them."
        ));
        let pattern = self.pattern.as_ref().map_or_else(|| Cell::open(prompt, Input::Word), Cell::text);
        let mut rows = vec![vec![Cell::text("your prefixes"), pattern]];
        let answered = self.rounds.iter().take_while(|round| round.answer.is_some()).count();
        for round in self.rounds.iter().take(answered + 1) {
            let [first, second] = round.prefixes.each_ref().map(|prefix| self.language.show(prefix));
            let prompt = Remark::plain(format!("Which suffix takes just one of {first} and {second} into L?"));
            let open = || Cell::open(prompt, Input::Word).with([Choice::answer("There is none", NO_SUCH_WORD)]);
            rows.push(vec![
                Cell::text(format!("a suffix for {first} and {second}")),
                round.answer.as_ref().map_or_else(open, Cell::text),
            ]);
        }
        let task = format!(
            "{} Nerode claims that L is regular. You name infinitely many prefixes, and Nerode picks pairs of them. You win if each pair has a suffix that takes just one of the two into L.",
            self.language.definition()
        );
        Board::new(task, ["asked for", "your answer"], rows)
    }

    fn figures(&self) -> Vec<Figure> {
        self.language.figures(self.is_over())
    }

    fn enter(&mut self, place: Place, text: &str) -> Result<String, Refused> {
        let Some(index) = place.row.checked_sub(1) else {
            self.choose_prefixes(text)?;
            return Ok("Nerode has picked two of them.".to_owned());
        };
        let (language, round) = (&self.language, &self.rounds[index]);
        let suffix = typed::word_or_none(text, |text| powers::read(&language.alphabet, text, None))?;
        let mistake = |text: String| Err(Refused::Mistake(Remark::plain(text)));
        let said = match (&suffix, &round.separator) {
            (Some(suffix), Some(_)) if language.separates(&round.prefixes, suffix) => {
                format!("Right: {}.", self.verdicts(round, suffix))
            }
            (Some(suffix), Some(_)) => {
                return mistake(format!(
                    "The suffix {} does not separate them: {}.",
                    language.show(suffix),
                    self.verdicts(round, suffix)
                ));
            }
            (None, Some(suffix)) => {
                return mistake(format!(
                    "The suffix {} separates them: {}.",
                    language.show(suffix),
                    self.verdicts(round, suffix)
                ));
            }
            (_, None) => String::new(),
        };
        self.rounds[index].answer = Some(suffix.map_or(NO_SUCH_WORD.to_owned(), |suffix| language.show(&suffix)));
        Ok(said)
    }

    fn solution(&self, place: Place) -> Result<Solution> {
        let alphabet = &self.language.alphabet;
        let Some(round) = place.row.checked_sub(1).map(|index| &self.rounds[index]) else {
            let text = match &self.language.nature {
                Nature::Irregular(_, proofs) => proofs.prefixes.to_owned(),
                Nature::Regular(..) => format!("{}^n", alphabet.names().next().ok_or_else(out_of_turn)?),
            };
            return Ok(Solution {
                place,
                text,
                hint: Remark::plain(
                    "What would a machine have to remember without bound? Choose prefixes that differ in just that.",
                ),
            });
        };
        let text = round.separator.as_ref().map_or(NO_SUCH_WORD.to_owned(), |suffix| powers::show(alphabet, suffix));
        Ok(Solution {
            place,
            text,
            hint: Remark::plain(
                "Complete one prefix to a word of L, and try the same suffix on the other. If that can never work, there is none.",
            ),
        })
    }

    fn ending(&self) -> Result<Ending> {
        let won = "You win every round. Winning rounds is not a proof, which must separate every two of the prefixes.";
        let remark = self.lost_round().map_or_else(|| Remark::plain(won), |round| self.why_lost(round));
        let proof = match &self.language.nature {
            Nature::Irregular(_, proofs) => vec![
                format!("Take the prefixes {} for all n ≥ 1.", proofs.prefixes),
                proofs.separation.to_owned(),
                "So no two of them may lead to the same state of a DFA for L.".to_owned(),
                "That DFA would have infinitely many states. Hence L is not regular.".to_owned(),
            ],
            Nature::Regular(dfa, why) => vec![
                Language::regularity(dfa, *why),
                "Among more prefixes than that, two lead to the same state.".to_owned(),
                "Any suffix then leads both to the same state again, so none separates them.".to_owned(),
            ],
        };
        Ok(Ending { remark, proof })
    }

    fn result(&self) -> Result<Option<(String, Document)>> {
        Ok(self.language.result())
    }
}

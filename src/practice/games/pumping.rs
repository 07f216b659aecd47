//! The pumping game. The defender names p, the attacker a word, the defender its split, and the attacker i.

use super::language::{Language, Nature};
use super::splits::Split;
use crate::automaton::{Error, Result, Word, counted};
use crate::diagram::Document;
use crate::notation::raised;
use crate::practice::Seed;
use crate::practice::board::{Board, Cell, Ending, Figure, Input, Place, Remark};
use crate::practice::dice::Dice;
use crate::practice::exercise::{Exercise, Refused, Solution, out_of_turn};
use crate::practice::powers;

/// A larger p would only make the words longer. A DFA with more states allows as many.
const HIGHEST_P: usize = 10;
const HIGHEST_I: usize = 2_000;

/// The student's side.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// Tries to pump a word out of the language.
    Attacker,
    /// Claims that the language can be pumped.
    Defender,
}

/// The choices in their order, which is that of the table's rows.
#[derive(Clone, Copy, PartialEq)]
enum Turn {
    Length,
    Word,
    Prefix,
    Loop,
    Power,
    Over,
    /// The language has no word that is long enough, so the game ends there.
    NoWord,
}

/// The choices are set as far as the turn has got.
#[derive(Clone)]
pub struct PumpingGame {
    language: Language,
    role: Role,
    turn: Turn,
    p: usize,
    word: Word,
    split: Split,
    power: usize,
}

/// Such as `3`, `i = 3` or, once p is known, `p+1`.
fn number(text: &str, p: Option<usize>, range: std::ops::RangeInclusive<usize>) -> Result<usize> {
    let value = text.rsplit('=').next().unwrap_or(text);
    let number = powers::evaluate(value, p.map(|p| ('p', p))).ok().filter(|number| range.contains(number));
    number.ok_or_else(|| Error::invalid(format!("type a whole number from {} to {}", range.start(), range.end())))
}

fn mistake(text: String) -> Result<(), Refused> {
    Err(Refused::Mistake(Remark::plain(text)))
}

impl PumpingGame {
    pub fn new(language: Language, role: Role, seed: Seed) -> Result<Self> {
        let p = language.dfa().map_or_else(|| 3 + Dice::new(seed, 0).below(4), |dfa| dfa.nfa().state_count());
        let mut game =
            Self { language, role, turn: Turn::Length, p, word: Word::new(), split: Split { x: 0, y: 1 }, power: 1 };
        if role == Role::Attacker {
            game.turn = if game.language.best_word(p)?.is_some() { Turn::Word } else { Turn::NoWord };
        }
        Ok(game)
    }

    fn highest_p(&self) -> usize {
        self.language.dfa().map_or(0, |dfa| dfa.nfa().state_count()).max(HIGHEST_P)
    }

    fn show(&self, word: &[crate::Symbol]) -> String {
        self.language.show(word)
    }

    fn pumped(&self, power: usize) -> String {
        let exponent: String = power.to_string().chars().filter_map(raised).collect();
        format!("xy{exponent}z = {}", self.language.verdict(&self.split.pumped(&self.word, power)))
    }

    fn parts(&self, split: Split) -> String {
        let [x, y, _] = split.parts(&self.word).map(|part| self.show(part));
        format!("x = {x} and y = {y}")
    }

    fn best_split(&self, x: Option<usize>) -> Result<Split> {
        let splits = Split::all(self.p).filter(|split| x.is_none_or(|x| split.x == x));
        self.language.best_split(&self.word, splits).ok_or_else(out_of_turn)
    }

    fn best_power(&self) -> usize {
        self.language.breaking_power(&self.word, self.split).unwrap_or(2)
    }

    fn choose_length(&mut self, p: usize) -> Result<()> {
        let word = self.language.best_word(p)?;
        (self.p, self.turn) = (p, if word.is_some() { Turn::Prefix } else { Turn::NoWord });
        self.word = word.unwrap_or_default();
        Ok(())
    }

    fn choose_word(&mut self, word: Word) -> Result<(), Refused> {
        if !self.language.contains(&word) {
            return mistake(format!("The lemma speaks only of words of L, and {}.", self.language.verdict(&word)));
        }
        if word.len() < self.p {
            return mistake(format!(
                "The word {} has {}, and it needs at least p = {}.",
                self.show(&word),
                counted(word.len(), "symbol"),
                self.p
            ));
        }
        self.word = word;
        (self.split, self.turn) = (self.best_split(None)?, Turn::Power);
        Ok(())
    }

    /// Takes x, or else y.
    fn choose_part(&mut self, part: &Word) -> Result<(), Refused> {
        let (is_x, p) = (self.turn == Turn::Prefix, self.p);
        let (start, shown) = (if is_x { 0 } else { self.split.x }, self.show(part));
        if !self.word[start..].starts_with(part) {
            let place = if is_x { "w" } else { "after x, w goes on as" };
            return mistake(format!(
                "The parts must spell w, but {place} {} and does not start with {shown}.",
                if is_x { format!("is {}", self.show(&self.word)) } else { self.show(&self.word[start..]) }
            ));
        }
        match (is_x, part.len()) {
            (true, length) if length >= p => {
                return mistake(format!(
                    "With |x| = {length} no room is left for y, since |xy| may be at most p = {p}."
                ));
            }
            (true, length) => (self.split.x, self.turn) = (length, Turn::Loop),
            (false, 0) => return mistake("The part y must not be empty, or pumping would change nothing.".to_owned()),
            (false, length) if start + length > p => {
                return mistake(format!("That makes |xy| = {}, and it may be at most p = {p}.", start + length));
            }
            (false, length) => {
                self.split.y = length;
                (self.power, self.turn) = (self.best_power(), Turn::Over);
            }
        }
        Ok(())
    }

    fn prompt(&self) -> (String, Input) {
        let (p, sample) = (self.p, self.language.alphabet.names().next().unwrap_or_default());
        match self.turn {
            Turn::Length => {
                (format!("Which pumping length p do you claim, from 1 to {}?", self.highest_p()), Input::Number)
            }
            Turn::Word => (
                format!(
                    "Choose a word of L with at least p = {p} symbols. Powers such as {sample}^p and {sample}^(p+1) work."
                ),
                Input::Word,
            ),
            Turn::Prefix => (
                format!(
                    "Split w = {} as xyz, with |xy| ≤ {p} and y not empty. What is x? It may be ε.",
                    self.show(&self.word)
                ),
                Input::Word,
            ),
            Turn::Loop => (
                format!("What is y, the start of {} that will be pumped?", self.show(&self.word[self.split.x..])),
                Input::Word,
            ),
            Turn::Power | Turn::Over | Turn::NoWord => {
                ("For which i is xyⁱz not in L? It may be 0.".to_owned(), Input::Number)
            }
        }
    }

    /// Whether the word stayed in the language, which is the defender's win.
    fn has_held(&self) -> bool {
        self.turn == Turn::NoWord || self.language.contains(&self.split.pumped(&self.word, self.power))
    }

    fn why_lost(&self) -> String {
        let (language, word) = (&self.language, &self.word);
        match (self.role, &language.nature) {
            (Role::Attacker, Nature::Regular(..)) => "No i could have won, since this split always pumps.".to_owned(),
            (Role::Attacker, Nature::Irregular(_, proofs)) => match language.breaking_power(word, self.split) {
                Some(power) => format!("You would have won with i = {power}: {}.", self.pumped(power)),
                None => format!(
                    "This split pumps for every i, so your word left Nerode too much room. Try {}.",
                    proofs.word.0
                ),
            },
            (Role::Defender, nature) => match (language.holding_split(word, self.p), nature) {
                (Some(split), _) => format!("You would have won with {}.", self.parts(split)),
                (None, Nature::Regular(dfa, _)) => format!(
                    "No split of this word holds, so your p was too small. With p = {} you can always win.",
                    dfa.nfa().state_count()
                ),
                (None, Nature::Irregular(..)) => {
                    "No split of this word holds, and Nerode has such a word for every p.".to_owned()
                }
            },
        }
    }

    fn proof(&self) -> Vec<String> {
        match &self.language.nature {
            Nature::Irregular(_, proofs) => vec![
                "Suppose that L is regular, and let p be its pumping length.".to_owned(),
                format!("Take {} as w. It is in L and has at least p symbols.", proofs.word.0),
                "Take any split w = xyz with |xy| ≤ p and y not empty.".to_owned(),
                proofs.pumping.to_owned(),
                "So that word is not in L, although the lemma says that it is. Hence L is not regular.".to_owned(),
            ],
            Nature::Regular(dfa, why) => vec![
                Language::regularity(dfa, *why),
                "Take that number as p. Within the first p symbols of a word, the run visits some state twice.".to_owned(),
                "Let y be the part between the two visits. It is a loop, so xyⁱz is accepted for every i.".to_owned(),
                "The DFA is what proves L regular. Being pumpable does not, since some other languages are pumpable too.".to_owned(),
            ],
        }
    }
}

impl Exercise for PumpingGame {
    fn board(&self) -> Board {
        let [attacker, defender] = if self.role == Role::Attacker { ["You", "Nerode"] } else { ["Nerode", "You"] };
        let reached = if self.turn == Turn::NoWord { Turn::Word } else { self.turn } as usize;
        let part = |index: usize| self.show(self.split.parts(&self.word)[index]);
        let row = |who: &str, what: &str, turn: Turn, choice: &dyn Fn() -> String| {
            let cell = match (self.turn, self.prompt()) {
                _ if (turn as usize) < reached => Cell::text(choice()),
                (Turn::NoWord, _) => Cell::text(if turn == Turn::Word { "there is none" } else { "" }),
                (now, (prompt, input)) if now == turn && who == "You" && what != "z" => {
                    Cell::open(Remark::plain(prompt), input)
                }
                _ => Cell::Later(Input::Word),
            };
            vec![Cell::text(who), Cell::text(what), cell]
        };
        let rows = vec![
            row(defender, "pumping length p", Turn::Length, &|| self.p.to_string()),
            row(attacker, "w in L, |w| ≥ p", Turn::Word, &|| self.show(&self.word)),
            row(defender, "x", Turn::Prefix, &|| self.show(&self.word[..self.split.x])),
            row(defender, "y ≠ ε, |xy| ≤ p", Turn::Loop, &|| part(1)),
            row(defender, "z", Turn::Loop, &|| part(2)),
            row(attacker, "i", Turn::Power, &|| self.power.to_string()),
        ];
        let goal = match self.role {
            Role::Attacker => {
                "Nerode claims that L is regular. You win if you pump a word w = xyz out of L, so that xyⁱz is not in L."
            }
            Role::Defender => {
                "You claim that L is regular. You win if you split Nerode's word as w = xyz so that xyⁱz stays in L, whatever i is."
            }
        };
        Board::new(format!("{} {goal}", self.language.definition()), ["who", "chooses", "choice"], rows)
    }

    fn figures(&self) -> Vec<Figure> {
        self.language.figures(matches!(self.turn, Turn::Over | Turn::NoWord))
    }

    fn enter(&mut self, _: Place, text: &str) -> Result<String, Refused> {
        let word = || powers::read(&self.language.alphabet, text, Some(('p', self.p)));
        match self.turn {
            Turn::Length => self.choose_length(number(text, None, 1..=self.highest_p())?)?,
            Turn::Word => self.choose_word(word()?)?,
            Turn::Prefix | Turn::Loop => self.choose_part(&word()?)?,
            Turn::Power => (self.power, self.turn) = (number(text, Some(self.p), 0..=HIGHEST_I)?, Turn::Over),
            Turn::Over | Turn::NoWord => return Err(out_of_turn().into()),
        }
        Ok(match self.turn {
            Turn::Prefix => format!("Nerode chooses w = {}.", self.show(&self.word)),
            Turn::Power => format!("Nerode splits it with {}.", self.parts(self.split)),
            _ => "That move is allowed.".to_owned(),
        })
    }

    fn solution(&self, place: Place) -> Result<Solution> {
        let spelled = |word: &[_]| powers::show(&self.language.alphabet, word);
        let (text, hint) = match self.turn {
            Turn::Length => (
                self.language.dfa().map_or(3, |dfa| dfa.nfa().state_count()).to_string(),
                "If L has a DFA, its number of states will do. A larger p never hurts you.",
            ),
            Turn::Word => (
                spelled(&self.language.best_word(self.p)?.unwrap_or_default()),
                "Only the first p symbols can be pumped. Choose a word in which every change there spoils it.",
            ),
            Turn::Prefix => (
                spelled(self.best_split(None)?.parts(&self.word)[0]),
                "Look for a piece among the first p symbols that can be repeated and left out. Then x is what comes before it.",
            ),
            Turn::Loop => (
                spelled(self.best_split(Some(self.split.x))?.parts(&self.word)[1]),
                "The word must stay in L without y, and with y any number of times.",
            ),
            Turn::Power | Turn::Over | Turn::NoWord => (
                self.best_power().to_string(),
                "Write out xyyz and xz first. If both are in L, see how the word changes as i grows.",
            ),
        };
        Ok(Solution { place, text, hint: Remark::plain(hint) })
    }

    fn ending(&self) -> Result<Ending> {
        let has_won = self.has_held() == (self.role == Role::Defender);
        let outcome = match self.turn {
            Turn::NoWord => {
                format!("L has no word of {} or more, so there is nothing to pump", counted(self.p, "symbol"))
            }
            _ if self.role == Role::Defender && has_won => "xyⁱz is in L for every i".to_owned(),
            _ => self.pumped(self.power),
        };
        let text = match (has_won, self.role) {
            (true, Role::Attacker) => {
                format!("You win: {outcome}. Winning a round is not a proof, which must beat every p and every split.")
            }
            (true, Role::Defender) => format!(
                "You win: {outcome}. Winning a round is not a proof that L is regular, however often you do it."
            ),
            (false, _) if self.turn == Turn::NoWord => format!("Nerode wins: {outcome}."),
            (false, _) => format!("Nerode wins: {outcome}. {} One round is not a proof either way.", self.why_lost()),
        };
        let lit = (self.turn == Turn::Over).then(|| self.language.loop_of(&self.word, self.split)).flatten();
        Ok(Ending { remark: Remark::new(text, lit.unwrap_or_default()), proof: self.proof() })
    }

    fn result(&self) -> Result<Option<(String, Document)>> {
        Ok(self.language.result())
    }
}

//! Running many words, through the part of the subset construction that they need.

use super::stepper::{SetIds, StateSet};
use crate::automaton::{Nfa, StateId, Symbol, UnknownSymbol};

/// When the table and the sets have this many entries, they are forgotten and built anew.
const MOST_ENTRIES: usize = 1 << 20;
/// What a set costs beside its members and its row, in entries.
const ENTRIES_PER_SET: usize = 6;
/// The moves on later symbols are not kept, since a long row costs more than it saves.
const MOST_SYMBOLS: usize = 255;

/// A set of states, as the place in the table where its row starts.
#[derive(Clone, Copy, PartialEq)]
struct Row(usize);

/// Where each move that is not yet known leads. All its own moves are unknown, so a word needs no test until its end.
const UNKNOWN: Row = Row(0);

pub(crate) struct Matcher<'a> {
    nfa: &'a Nfa,
    /// A row has a column for each kept symbol, after one for all else, which stays unknown.
    table: Vec<Row>,
    /// A power of two, since a division takes as long as several symbols.
    width: usize,
    /// By code point. Empty if symbols have long names, which only `Alphabet::parse_word` can tell apart.
    column_of_character: Vec<u8>,
    sets: SetIds,
    is_final: Vec<bool>,
    most_entries: usize,
    active: StateSet,
}

impl<'a> Matcher<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        Self::with_room_for(MOST_ENTRIES, nfa)
    }

    fn with_room_for(most_entries: usize, nfa: &'a Nfa) -> Self {
        let mut column_of_character = Vec::new();
        if !nfa.alphabet().has_long_names() {
            // The names are in the order of their code points.
            for (character, column) in nfa.alphabet().names().flat_map(str::chars).zip(1..=MOST_SYMBOLS as u8) {
                column_of_character.resize(character as usize, 0);
                column_of_character.push(column);
            }
            column_of_character.resize(column_of_character.len().max(256), 0);
        }
        let mut matcher = Self {
            nfa,
            table: Vec::new(),
            width: (1 + nfa.alphabet().len().min(MOST_SYMBOLS)).next_power_of_two(),
            column_of_character,
            sets: SetIds::new(),
            is_final: Vec::new(),
            most_entries,
            active: StateSet::for_states_of(nfa),
        };
        matcher.start_anew();
        matcher
    }

    pub fn accepts(&mut self, word: &[Symbol]) -> bool {
        let end = word.iter().fold(self.start(), |row, &symbol| self.step(row, symbol));
        self.is_final[self.set_of(end).index()]
    }

    /// Runs a word as `Alphabet::parse_word` reads it.
    #[inline]
    pub fn accepts_text(&mut self, text: &str) -> Result<bool, UnknownSymbol> {
        let columns = &self.column_of_character[..];
        let follow = |row: Row, column: u8| self.table[row.0 + usize::from(column)];
        let end = match columns.first_chunk::<256>().filter(|_| text.is_ascii()) {
            Some(columns) => text.bytes().map(|byte| columns[usize::from(byte)]).fold(self.start(), follow),
            None => text.chars().map(|next| *columns.get(next as usize).unwrap_or(&0)).fold(self.start(), follow),
        };
        match end {
            UNKNOWN => Ok(self.accepts(&self.nfa.alphabet().parse_word(text)?)),
            end => Ok(self.is_final[self.set_of(end).index()]),
        }
    }

    fn start(&self) -> Row {
        Row(self.width)
    }

    fn set_of(&self, row: Row) -> StateId {
        StateId::new((row.0 >> self.width.trailing_zeros()) - 1)
    }

    fn step(&mut self, row: Row, symbol: Symbol) -> Row {
        let cell = (symbol.index() < MOST_SYMBOLS).then(|| row.0 + 1 + symbol.index());
        if let Some(known) = cell.map(|cell| self.table[cell]).filter(|&target| target != UNKNOWN) {
            return known;
        }
        let nfa = self.nfa;
        let moves = self.sets.sets.row(self.set_of(row)).iter().flat_map(|&state| nfa.moves_on(state, symbol));
        self.active.close(nfa, moves.map(|step| step.target));
        if self.table.len() + self.sets.sets.items().len() + ENTRIES_PER_SET * self.is_final.len() > self.most_entries {
            let members = self.active.members().to_vec();
            self.start_anew();
            self.active.close(nfa, members);
            return self.row_of_active();
        }
        let target = self.row_of_active();
        if let Some(cell) = cell {
            self.table[cell] = target;
        }
        target
    }

    fn start_anew(&mut self) {
        self.sets = SetIds::new();
        self.is_final.clear();
        self.table.clear();
        self.active.close(self.nfa, self.nfa.initial_states().iter().copied());
        self.row_of_active();
    }

    fn row_of_active(&mut self) -> Row {
        let set = self.sets.intern(&self.active);
        let start = (1 + set.id().index()) * self.width;
        if set.is_new() {
            self.is_final.push(self.active.members().iter().any(|&state| self.nfa.is_final(state)));
            self.table.resize(start + self.width, UNKNOWN);
        }
        Row(start)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::accepts;
    use crate::automaton::{Alphabet, NfaBuilder};

    #[test]
    fn verdicts_are_those_of_a_plain_run_however_small_the_room() {
        let mut random = fastrand::Rng::with_seed(16);
        let many: Vec<String> = ('一'..).take(MOST_SYMBOLS + 2).map(String::from).collect();
        let alphabets =
            [Alphabet::new(["0", "1"]), Alphabet::new(["a", "ж"]), Alphabet::new(["g", "go"]), Alphabet::new(many)];
        for alphabet in alphabets.iter().cycle().take(200) {
            let symbols: Vec<Symbol> = alphabet.symbols().skip(alphabet.len().saturating_sub(3)).collect();
            let mut builder = NfaBuilder::new(alphabet.clone());
            let states: Vec<StateId> = (0..random.usize(1..8)).map(|_| builder.add_state()).collect();
            for _ in 0..4 * states.len() {
                let [from, to] = [(); 2].map(|()| states[random.usize(..states.len())]);
                builder.add_move(from, symbols.get(random.usize(..=symbols.len())).copied(), to);
            }
            states.iter().take(random.usize(..3)).for_each(|&state| builder.set_initial(state));
            builder.set_final(states[states.len() - 1]);
            let (nfa, room) = (builder.build(), [0, 60, MOST_ENTRIES][random.usize(..3)]);
            let mut matcher = Matcher::with_room_for(room, &nfa);
            for _ in 0..60 {
                let word: Vec<Symbol> =
                    (0..random.usize(..7)).map(|_| symbols[random.usize(..symbols.len())]).collect();
                assert_eq!(matcher.accepts_text(&alphabet.show(&word)), Ok(accepts(&nfa, &word)));
                assert!(matcher.accepts_text(&(alphabet.spell(&word) + "?")).is_err());
                assert!(matcher.table.len() <= room + 3 * matcher.width);
            }
        }
    }
}

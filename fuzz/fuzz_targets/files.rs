//! Every file reader. What is read must come back the same through each text format.

#![no_main]

use nerode::formats::{Format, read_automaton, write_automaton};
use nerode::{Budget, algorithms};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let budget = Budget::new(500);
    let Ok(nfa) = read_automaton(bytes, None, &budget) else { return };
    if nfa.state_count() > 30 || nfa.move_count() > 100 || nfa.alphabet().len() > 100 {
        return;
    }
    let format = [Format::Native, Format::Att, Format::Csv, Format::Tsv, Format::Markdown][bytes.len() % 5];
    if let Ok(written) = write_automaton(&nfa, format, &budget) {
        let again = read_automaton(&written, Some(format), &budget).expect("what was written is read");
        assert!(!matches!(algorithms::distinguish(&nfa, &again, &budget), Ok(Some(_))), "{format:?} changed the language");
    }
});

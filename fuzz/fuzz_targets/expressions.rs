//! Both syntaxes, and words. The expression that is printed for a small one must read back.

#![no_main]

use nerode::regex::{Regex, Syntax, by_elimination};
use nerode::{Budget, algorithms};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let budget = Budget::new(80);
    for syntax in [Syntax::Textbook, Syntax::Extended] {
        let Ok(nfa) = Regex::parse(text, syntax).and_then(|regex| regex.thompson(&budget)) else { continue };
        if let Ok(word) = nfa.alphabet().parse_word(text) {
            assert_eq!(nfa.alphabet().parse_word(&nfa.alphabet().spell(&word)), Ok(word));
        }
        if nfa.move_count() < 200
            && let Ok(printed) = by_elimination(&nfa, syntax, &budget)
        {
            let again = Regex::parse(&printed, syntax).and_then(|regex| regex.thompson(&Budget::default()));
            let witness = algorithms::distinguish(&nfa, &again.expect("what was printed is read"), &budget);
            assert!(!matches!(witness, Ok(Some(_))), "{printed} is another language");
        }
    }
});

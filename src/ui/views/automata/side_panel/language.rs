//! The main facts about the language.

use egui::Ui;

use crate::automaton::{Alphabet, Word, clipped, counted, thousands};
use crate::ui::widgets::section;
use crate::workspace::analysis::{Analysis, Language, cycle_items};
use crate::workspace::{Command, TabId};

pub fn show(ui: &mut Ui, id: TabId, analysis: &Analysis, commands: &mut Vec<Command>) {
    section(ui, "Language");
    match analysis.language.latest() {
        Some(Ok(language)) => {
            // Facts about an earlier version stay in place, dimmed, until the new ones come.
            if analysis.language.current().is_none() {
                ui.multiply_opacity(0.6);
            }
            show_facts(ui, id, language, commands);
            ui.set_opacity(1.0);
        }
        Some(Err(error)) if error.is_limit() => {
            ui.weak("Too large to work out automatically; use the Ask menu.");
        }
        Some(Err(_)) => {
            ui.weak("Not known until the automaton is corrected.");
        }
        None => {
            ui.weak("Working…");
        }
    }
}

fn show_facts(ui: &mut Ui, id: TabId, language: &Language, commands: &mut Vec<Command>) {
    let (facts, alphabet) = (&language.facts, language.machine.nfa.alphabet());
    ui.horizontal_wrapped(|ui| {
        let Some(cycle) = &facts.cycle else {
            ui.label(size_of_finite_language(facts.word_count.as_deref()));
            return;
        };
        ui.label("Infinite:");
        if ui.link(format!("a cycle reads {}", clipped(&alphabet.show(&cycle.repeated), 24))).clicked() {
            commands.push(Command::Spotlight(id, cycle_items(&cycle.states, &language.keys)));
        }
    });
    if !language.first_words.is_empty() {
        show_words(ui, "Shortest words:", &language.first_words, alphabet, commands);
    } else if let Some(Some(word)) = &facts.shortest_accepted {
        show_words(ui, "Shortest accepted:", std::slice::from_ref(word), alphabet, commands);
    }
    if language.counts.iter().any(|count| count != "0") {
        ui.label(format!("Words by length: {},\u{A0}…", clipped(&language.counts.join(", "), 80)))
            .on_hover_text("The number of words of length 0, 1, 2 and so on");
    }
    match &facts.shortest_rejected {
        Some(Some(word)) => show_words(ui, "Shortest rejected:", std::slice::from_ref(word), alphabet, commands),
        Some(None) => {
            ui.label("Universal: every word is accepted");
        }
        None => {}
    }
    ui.label(match facts.minimal_states {
        Some(states) if facts.has_minimal_trap => format!("Minimal DFA: {} and a trap", counted(states - 1, "state")),
        Some(states) => format!("Minimal DFA: {}", counted(states, "state")),
        None => "Minimal DFA: too large to find automatically".to_owned(),
    });
}

/// `count` is the number of words in decimal, if it is known.
fn size_of_finite_language(count: Option<&str>) -> String {
    match count {
        None => "Finite".to_owned(),
        Some("0") => "Empty: no word is accepted".to_owned(),
        Some("1") => "Finite: 1 word".to_owned(),
        Some(count) if count.len() > 60 => format!("Finite: a number of words with {} digits", thousands(count.len())),
        Some(count) => format!("Finite: {count} words"),
    }
}

fn show_words(ui: &mut Ui, caption: &str, words: &[Word], alphabet: &Alphabet, commands: &mut Vec<Command>) {
    ui.horizontal_wrapped(|ui| {
        ui.label(caption);
        ui.spacing_mut().item_spacing.x = 11.0;
        for word in words {
            let link = ui.link(clipped(&alphabet.show(&word[..word.len().min(40)]), 26));
            if link.on_hover_text("Light its path").clicked() {
                commands.push(Command::Trace(Some(alphabet.spell(word))));
            }
        }
    });
}

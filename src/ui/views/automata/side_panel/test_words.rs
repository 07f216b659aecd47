//! The test words, each with its verdict and the verdict that is expected.

use egui::{Align, Button, Color32, Frame, Label, Layout, RichText, TextWrapMode, Ui, WidgetType};

use super::entry_field::{Entry, EntryField};
use crate::automaton::{clipped, counted};
use crate::diagram::{TestWord, Verdict};
use crate::ui::theme::Colours;
use crate::ui::widgets::{named, section, sign_button};
use crate::workspace::analysis::Judgement;
use crate::workspace::tabs::automaton::{Automaton, AutomatonCommand, Content};
use crate::workspace::{Command, OperateCommand, TabId};

pub fn show(
    ui: &mut Ui,
    id: TabId,
    automaton: &Automaton,
    traced: Option<&str>,
    field: &mut EntryField,
    commands: &mut Vec<Command>,
) {
    section(ui, "Test words");
    match automaton.content {
        Content::Drawing(_) => {}
        Content::TooLarge(_) => {
            ui.weak("Words added here are not saved with an automaton this large.");
        }
    }
    let (colours, mut tests) = (Colours::of(ui), automaton.test_words().to_vec());
    let structure = automaton.analysis.structure.latest().and_then(|structure| structure.as_ref().ok());
    let has_long_symbols = structure.is_some_and(|structure| structure.machine.nfa.alphabet().has_long_names());
    let hint = if has_long_symbols { "symbols with spaces between" } else { "type a word, then Enter" };
    match field.show(ui, "Add test word", hint) {
        Entry::Submitted(text) if tests.iter().all(|test| test.text != text) => {
            tests.push(TestWord { text, expected: None });
        }
        Entry::Changed(text) => commands.push(Command::Trace(Some(text).filter(|text| !text.is_empty()))),
        Entry::Submitted(_) | Entry::Unchanged => {}
    }
    if let Some(word) = traced.filter(|word| tests.iter().all(|test| test.text != *word))
        && let Some(trace) = automaton.trace_of(word)
    {
        ui.horizontal(|ui| show_word(ui, word, Some(&trace.verdict), traced, commands));
    }
    let (mut removed, mut failures) = (None, 0);
    for (index, test) in tests.iter_mut().enumerate() {
        let verdict = automaton.analysis.verdict_of(index, &test.text);
        let actual = verdict.map(|verdict| *verdict.as_ref().unwrap_or(&Verdict::Reject));
        let is_failure = actual.zip(test.expected).is_some_and(|(actual, expected)| actual != expected);
        failures += usize::from(is_failure);
        let fill = if is_failure { colours.wash(colours.bad) } else { Color32::TRANSPARENT };
        Frame::new().fill(fill).corner_radius(3).show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                show_word(ui, &test.text, verdict, traced, commands);
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    let name = format!("Remove test word {}", shown(&test.text));
                    if sign_button(ui, RichText::new("✕").weak(), &name).clicked() {
                        removed = Some(index);
                    }
                    expectation_button(ui, test);
                });
            });
        });
    }
    if failures > 0 {
        ui.colored_label(colours.bad, format!("{} not as expected", counted(failures, "word")));
    }
    if let Some(index) = removed {
        tests.remove(index);
    }
    if tests != automaton.test_words() {
        commands.push(Command::Automaton(id, AutomatonCommand::SetTestWords(tests)));
    }
}

fn shown(word: &str) -> &str {
    if word.is_empty() { "ε" } else { word }
}

/// Shows the verdict, the word, and the button that steps through it.
fn show_word(ui: &mut Ui, word: &str, verdict: Option<&Judgement>, traced: Option<&str>, commands: &mut Vec<Command>) {
    let (colours, is_traced) = (Colours::of(ui), traced == Some(word));
    let (sign, colour, meaning) = match verdict {
        Some(Ok(Verdict::Accept)) => ("✓", colours.good, "accepted".to_owned()),
        Some(Ok(Verdict::Reject)) => ("✗", colours.bad, "rejected".to_owned()),
        Some(Err(unknown)) => ("✗?", colours.bad, format!("rejected: {unknown}")),
        None => ("…", colours.muted, "not run".to_owned()),
    };
    let meaning = format!("{} is {meaning}", shown(word));
    let sign = ui.add_sized([18.0, 18.0], Label::new(RichText::new(sign).color(colour)).extend());
    named(sign, WidgetType::Label, &meaning).on_hover_text(&meaning);
    let room = ((ui.available_width() - 130.0) / 8.3).max(4.0) as usize;
    let button = ui.add(Button::selectable(is_traced, clipped(shown(word), room)).wrap_mode(TextWrapMode::Extend));
    if button.on_hover_text(format!("Light the path of {}", clipped(shown(word), 300))).clicked() {
        commands.push(Command::Trace((!is_traced).then(|| word.to_owned())));
    }
    if sign_button(ui, "▶", &format!("Step through {}", shown(word))).clicked() {
        commands.push(Command::Operate(OperateCommand::StepThrough(word.to_owned())));
    }
}

/// Each click goes on to the next of: no expectation, accept, reject.
fn expectation_button(ui: &mut Ui, test: &mut TestWord) {
    let (text, next) = match test.expected {
        None => (RichText::new("expect…").weak(), Some(Verdict::Accept)),
        Some(Verdict::Accept) => (RichText::new("expect ✓"), Some(Verdict::Reject)),
        Some(Verdict::Reject) => (RichText::new("expect ✗"), None),
    };
    let name = format!("Expected verdict of {}: {}", shown(&test.text), test.expected.map_or("none", Verdict::name));
    if sign_button(ui, text.small(), &name).clicked() {
        test.expected = next;
    }
}

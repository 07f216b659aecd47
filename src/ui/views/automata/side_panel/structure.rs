//! The kind of automaton, its alphabet, and how two selected states compare.

use egui::{Frame, RichText, Ui};

use super::entry_field::{Entry, EntryField};
use crate::automaton::{clipped, counted};
use crate::diagram::{Diagram, Reading, TrapView, label};
use crate::ui::theme;
use crate::ui::theme::Colours;
use crate::ui::widgets::{caution, section, sign_button};
use crate::workspace::drawing::Edit;
use crate::workspace::tabs::automaton::Automaton;
use crate::workspace::{Command, TabId};

pub fn show(ui: &mut Ui, id: TabId, automaton: &Automaton, field: &mut EntryField, commands: &mut Vec<Command>) {
    let colours = Colours::of(ui);
    let structure = match automaton.analysis.structure.latest() {
        Some(Ok(structure)) => structure,
        Some(Err(error)) => {
            ui.colored_label(colours.bad, error.sentence());
            return;
        }
        None => {
            ui.heading("…");
            return;
        }
    };
    let nfa = &structure.machine.nfa;
    ui.heading(&structure.heading);
    let count = structure.state_count(automaton.diagram().map_or(TrapView::Shown, |diagram| diagram.properties.trap));
    ui.label(format!("{count}, {}", counted(nfa.move_count(), "transition")));
    if let Some(problem) = &structure.problem {
        caution(ui, problem);
    }
    for finding in &structure.findings {
        if ui.link(finding.text(theme::lettering(ui.ctx()))).clicked() {
            commands.push(Command::Spotlight(id, finding.items.clone()));
        }
    }
    section(ui, "Alphabet");
    let readings: Vec<Reading> = nfa.alphabet().names().take(600).map(Reading::of).collect();
    let symbols: Vec<String> = label::entries(&readings).into_iter().map(label::legible).collect();
    ui.label(format!("Σ = {{{}}}", clipped(&symbols.join(", "), 300)));
    if let Some(diagram) = automaton.diagram() {
        show_added_symbols(ui, id, diagram, commands);
        if let Entry::Submitted(text) = field.show(ui, "Add symbols", "add symbols: c,d", ",") {
            commands.push(Command::Edit(id, Edit::AddSymbols(text)));
        }
    }
}

fn show_added_symbols(ui: &mut Ui, id: TabId, diagram: &Diagram, commands: &mut Vec<Command>) {
    if diagram.properties.declared.is_empty() {
        return;
    }
    ui.horizontal_wrapped(|ui| {
        ui.label(RichText::new("Added by hand:").weak());
        for symbol in diagram.properties.declared.iter().take(40) {
            let text = label::symbol_text(symbol);
            if sign_button(ui, format!("{text} ✕"), &format!("Remove symbol {text}")).clicked() {
                commands.push(Command::Edit(id, Edit::RemoveSymbol(symbol.clone())));
            }
        }
    });
}

pub fn show_two_states(ui: &mut Ui, automaton: &Automaton) {
    let compared = &automaton.analysis.two_states;
    let is_for_selection = compared.latest_key().is_some_and(|&(_, pair, _)| Some(pair) == automaton.selected_pair());
    let text = match compared.latest().filter(|_| is_for_selection) {
        Some(Ok(sentence)) => clipped(sentence, 400),
        Some(Err(error)) => error.sentence(),
        None => return,
    };
    section(ui, "The two selected states");
    let colours = Colours::of(ui);
    Frame::new().fill(colours.wash(colours.accent)).corner_radius(4).inner_margin(6).show(ui, |ui| ui.label(text));
}

//! A user who does random things, on a machine that runs work in a random order and sometimes fails.

use emath::{Pos2, vec2};
use fastrand::Rng;

use super::super::*;
use crate::diagram::{Ends, TestWord};
use crate::workspace::drawing::table::{Arrival, Cell, Row};
use crate::workspace::drawing::{Field, GestureStep};

/// Labels, names and cells, among them some that are refused and some that need quoting.
const TEXTS: [&str; 16] =
    ["a", "b", "a,b", "", "ab", "0/R", "q1", "->*p", "{q0,r}", "''", "' '", "\"", "ж", "a-e", "\\", "\u{0}"];

/// Does one thing. While a dialog is open the user can only answer it or close the window.
pub fn act(instance: &mut Instance, random: &mut Rng) {
    match random.u8(..100) {
        0..25 => run_some_work(instance, random),
        25..31 => instance.workspace.poll(instance.workspace.now() + Duration::from_millis(random.u64(..3_000))),
        31..33 => break_disk(instance, random),
        33..37 => instance.disk.repair(),
        37 => instance.apply(Command::Quit),
        _ if instance.workspace.dialog().is_some() => answer_dialog(instance, random),
        38..62 => use_menus(instance, random),
        _ => {
            for command in edit_commands(instance, random) {
                // A poll could close the tab before the edit has been observed.
                instance.workspace.apply(command);
            }
        }
    }
}

fn run_some_work(instance: &mut Instance, random: &mut Rng) {
    for _ in 0..random.usize(..12) {
        if let Some(index) = random.choice(0..instance.executor.waiting().len()) {
            instance.executor.run(index);
        }
    }
    if random.bool() {
        instance.poll();
    }
}

/// A failure part of the way through a job leaves the disk as a crash there would.
fn break_disk(instance: &Instance, random: &mut Rng) {
    let mut random = random.fork();
    instance.disk.fail(move |path| match random.u8(..6) {
        0 if path.extension().is_some() => Some(Fault::Panic),
        0..3 => Some(Fault::Error),
        _ => None,
    });
}

fn answer_dialog(instance: &mut Instance, random: &mut Rng) {
    let choice = instance.question().and_then(|question| random.choice(0..question.choices.len()));
    match (choice, instance.workspace.dialog()) {
        _ if random.u8(..6) == 0 => instance.apply(Command::Dialog(DialogCommand::Close)),
        (Some(index), _) => instance.apply(Command::Dialog(DialogCommand::Choose(index))),
        (_, Some((_, Dialog::Path(_)))) => instance.enter_path(&format!("{}.json", random.u64(..))),
        _ => instance.apply(Command::Dialog(DialogCommand::Close)),
    }
}

fn use_menus(instance: &mut Instance, random: &mut Rng) {
    let id = instance.id();
    let command = match random.u8(..24) {
        0..8 => Command::File(FileCommand::Save(id)),
        8 => Command::File(FileCommand::SaveAs(id)),
        9..13 => Command::Tabs(TabsCommand::CloseFront),
        13..15 => Command::Tabs(TabsCommand::ShowNext),
        15 => Command::File(FileCommand::New(Kind::OneWay)),
        16 => Command::File(FileCommand::OpenExample(example("contains-01"))),
        17 => paste(",a\n→*p,p"),
        18 if instance.diagram().states.len() <= 3 => begin("reverse"),
        19 if instance.tabs().is_stale(instance.active()) => Command::Operate(OperateCommand::Recompute(id)),
        20 => Command::Tabs(TabsCommand::Focus(instance.tabs().shown()[0])),
        21 if let Some(path) = random.choice(&instance.workspace.settings().recent) => {
            Command::File(FileCommand::Open(path.clone(), ReadOptions::default()))
        }
        22 if let Some(task) = instance.workspace.tasks().shown().last().filter(|_| !instance.is_restoring()) => {
            Command::CancelTask(task.id)
        }
        _ => Command::Edit(id, Edit::SelectAll),
    };
    instance.apply(command);
}

/// The commands of one edit, as a view sends them within one frame.
fn edit_commands(instance: &Instance, random: &mut Rng) -> Vec<Command> {
    let keys = instance.diagram().keys();
    let selection = Selection::of(random.choice(&keys).map(|&key| Item::State(key)));
    let mut commands = vec![Command::Automaton(instance.id(), AutomatonCommand::Select(selection))];
    commands.extend(edits(instance, &keys, random).into_iter().map(|edit| Command::Edit(instance.id(), edit)));
    commands
}

fn edits(instance: &Instance, keys: &[Key], random: &mut Rng) -> Vec<Edit> {
    let place = Pos2::new(f32::from(random.i16(-900..900)), f32::from(random.i16(-900..900)));
    let text = random.choice(TEXTS).unwrap().to_owned();
    if instance.active().typing().is_some() && random.u8(..5) > 0 {
        let ending = random.choice([TypingStep::Confirm(CellMove::Next), TypingStep::Leave, TypingStep::Cancel]);
        let steps = [Some(TypingStep::SetText(text)), ending.filter(|_| random.u8(..4) > 0)];
        return steps.into_iter().flatten().map(Edit::Typing).collect();
    }
    let (Some(&from), Some(&to)) = (random.choice(keys), random.choice(keys)) else {
        return vec![Edit::AddState(place)];
    };
    if random.u8(..8) == 0 {
        let ends = Ends { from, to };
        let has_arrow = instance.diagram().arrows.contains_key(&ends);
        let drag = if has_arrow {
            GestureStep::Bend(ends, place)
        } else {
            GestureStep::Move(vec![(Item::State(from), place)])
        };
        // A press on the canvas ends typing before the drag starts.
        let mut edits = vec![Edit::Typing(TypingStep::Leave), Edit::Gesture(drag)];
        edits.extend(
            random.choice([Some(GestureStep::Commit), Some(GestureStep::Abort), None]).unwrap().map(Edit::Gesture),
        );
        return edits;
    }
    let cell = Cell { row: Row::Body(random.usize(..=keys.len())), column: random.usize(..3) };
    let edits = [
        Edit::AddState(place),
        Edit::AddArrow { from, to: ArrowTarget::State(to) },
        Edit::AddArrow { from, to: ArrowTarget::NewState(place) },
        Edit::AddNote(place),
        Edit::AddSymbols(text.clone()),
        Edit::SetTestWords(vec![TestWord { text, expected: None }]),
        Edit::Delete,
        Edit::ToggleFinal,
        Edit::ToggleInitial,
        Edit::SwitchKind,
        Edit::Rename,
        Edit::Caption,
        Edit::TypeName("p".to_owned()),
        Edit::Reconnect { arrow: Ends { from, to }, to: Ends { from: to, to: from } },
        Edit::Nudge(vec2(10.0, 0.0)),
        Edit::StartTyping(Field::Cell(cell, Arrival::Chosen)),
        Edit::Undo,
        Edit::Undo,
        Edit::Redo,
    ];
    vec![random.choice(edits).unwrap()]
}

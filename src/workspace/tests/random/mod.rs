//! Plays random commands, saves, failures and restarts, and checks that no acknowledged edit is lost.
//!
//! An edit is acknowledged once its tab shows as saved, or once the workspace has no recovery copy
//! left to write. A crash may lose later edits, but not that one.

mod user;

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use super::*;
use crate::diagram::Revision;
use crate::formats::native;

/// A diagram as the text of its file, which leaves out what a restart may renumber.
fn text_of(diagram: &Diagram) -> String {
    let mut bytes = Vec::new();
    native::write_diagram(diagram, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn text_in(path: &Path) -> String {
    text_of(&samples::diagram(&fs::read_to_string(path).unwrap()))
}

/// What has been seen of one tab.
#[derive(Default)]
struct Observed {
    /// The diagram that undoing everything must give.
    start: Diagram,
    /// Every version, each with its text.
    versions: Vec<(Revision, String)>,
    /// The index of the last version that a recovery copy is said to hold.
    acknowledged: Option<usize>,
    saved: Option<Revision>,
    file: Option<PathBuf>,
    is_changed: bool,
}

impl Observed {
    fn text(&self) -> &String {
        &self.versions.last().unwrap().1
    }
}

/// A tab that a restart must bring back in one of these versions, unless its file holds one of them.
struct Owed {
    texts: Vec<String>,
    file: Option<PathBuf>,
}

/// How often each check had something to check.
#[derive(Debug, Default)]
struct Counts {
    saves: usize,
    closed_tabs: usize,
    restored_tabs: usize,
    undone_steps: usize,
}

#[derive(Default)]
struct Observer {
    tabs: BTreeMap<TabId, Observed>,
    owed: Vec<Owed>,
    /// The versions for which the user may have chosen "Don't save".
    given_up: BTreeSet<(TabId, String)>,
    counts: Counts,
}

impl Instance {
    fn is_restoring(&self) -> bool {
        self.workspace.tasks().shown().any(|task| task.label.starts_with("Restoring"))
    }
}

impl Observer {
    fn observe(&mut self, instance: &Instance) {
        for (tab, automaton) in instance.tabs().automata() {
            self.observe_tab(instance, tab.id, automaton);
        }
        let closed: Vec<_> = self.tabs.extract_if(.., |&id, _| instance.tabs().get(id).is_err()).collect();
        for (id, tab) in closed.into_iter().filter(|(_, tab)| tab.is_changed) {
            let is_saved = files_of(instance).any(|path| text_in(&path) == *tab.text());
            assert!(is_saved || self.given_up.contains(&(id, tab.text().clone())), "a closed tab lost {}", tab.text());
            self.counts.closed_tabs += 1;
        }
        if !instance.is_restoring() {
            // An empty tab gives way to the others when it comes back.
            let empty = text_of(&Diagram::default());
            for Owed { texts, file } in self.owed.drain(..).filter(|owed| !owed.texts.contains(&empty)) {
                match self.tabs.values_mut().find(|tab| texts.contains(tab.text())) {
                    // What has been acknowledged once stays so, even before it has been copied again.
                    Some(tab) => tab.acknowledged = Some(tab.versions.len() - 1),
                    None => assert!(file.is_some_and(|file| texts.contains(&text_in(&file))), "lost {}", texts[0]),
                }
                self.counts.restored_tabs += 1;
            }
        }
    }

    fn observe_tab(&mut self, instance: &Instance, id: TabId, automaton: &Automaton) {
        let (tab, history) = (self.tabs.entry(id).or_default(), automaton.drawing().unwrap().history());
        let is_new = tab.versions.is_empty();
        if tab.versions.last().is_none_or(|(revision, _)| *revision != history.committed_revision()) {
            tab.versions.push((history.committed_revision(), text_of(&history.committed_diagram())));
        }
        let is_untouched = !history.can_undo() && !history.can_redo() && !history.is_previewing();
        if is_untouched {
            tab.start = Diagram::clone(history.diagram());
        }
        let file = automaton.file.as_ref().map(|file| file.path.clone());
        // Two tabs can have one file, after a crash or when it is opened twice, and either may save over it.
        let is_shared = instance.tabs().automata().any(|(other, automaton)| {
            other.id != id && file.is_some() && automaton.file.as_ref().map(|file| &file.path) == file.as_ref()
        });
        let is_saving = instance.workspace.tasks().is_writing();
        if let Some(path) =
            file.as_ref().filter(|_| tab.saved != automaton.saved && !is_new && !is_shared && !is_saving)
            && let Some((_, text)) = tab.versions.iter().find(|(revision, _)| Some(*revision) == automaton.saved)
        {
            assert_eq!(text_in(path), *text, "the file differs from what is shown as saved");
            self.counts.saves += 1;
        }
        (tab.saved, tab.file, tab.is_changed) =
            (automaton.saved, file, automaton.saved != Some(history.committed_revision()));
        if automaton.is_blank() || (is_shared && !tab.is_changed) {
            tab.acknowledged = None;
        }
    }

    /// The workspace must have been polled just before.
    fn note_acknowledgement(&mut self, instance: &Instance) {
        let is_writing = instance.executor.waiting().contains(&Lane::Recovery);
        if !is_writing && instance.workspace.next_poll().is_none() {
            self.acknowledge_all();
        }
    }

    fn acknowledge_all(&mut self) {
        for tab in
            self.tabs.values_mut().filter(|tab| tab.is_changed || tab.file.is_none() && tab.start != Diagram::default())
        {
            tab.acknowledged = Some(tab.versions.len() - 1);
        }
    }

    fn note_question(&mut self, instance: &Instance) {
        let Some(question) = instance.question().filter(|question| question.title == "Save the changes?") else {
            return;
        };
        for tab in instance.tabs().iter().filter(|tab| question.text.contains(&format!("“{}”", tab.title))) {
            self.given_up.insert((tab.id, self.tabs[&tab.id].text().clone()));
        }
    }

    /// Undoes every step in the active tab, and then redoes them.
    fn check_undo(&mut self, instance: &mut Instance) {
        instance.edit(Edit::SelectAll);
        self.observe(instance);
        let (now, start, mut steps) = (instance.diagram().clone(), self.tabs[&instance.id()].start.clone(), 0);
        let undo_or_redo = |instance: &mut Instance, edit| instance.workspace.apply(Command::Edit(instance.id(), edit));
        while instance.active().drawing().unwrap().history().can_undo() {
            undo_or_redo(instance, Edit::Undo);
            steps += 1;
        }
        assert_eq!(*instance.diagram(), start);
        for _ in 0..steps {
            undo_or_redo(instance, Edit::Redo);
        }
        assert_eq!(*instance.diagram(), now);
        self.counts.undone_steps += steps;
    }

    /// Ends the instance by a crash, or in order if it has quit, and starts the next.
    fn restart(&mut self, instance: Instance) -> Instance {
        let has_quit = instance.workspace.has_quit();
        if has_quit {
            instance.disk.repair();
            self.tabs.retain(|id, tab| !self.given_up.contains(&(*id, tab.text().clone())));
            self.acknowledge_all();
        }
        for tab in std::mem::take(&mut self.tabs).into_values() {
            if let Some(first) = tab.acknowledged {
                let texts = tab.versions[first..].iter().map(|(_, text)| text.clone()).collect();
                self.owed.push(Owed { texts, file: tab.file });
            }
        }
        Instance::launch_in(if has_quit { instance.shut_down() } else { instance.kill() })
    }
}

fn files_of(instance: &Instance) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(instance.folder.path()).unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_file())
}

fn play(seed: u64, counts: Counts) -> Counts {
    let (mut random, mut instance) = (Rng::with_seed(seed), Instance::new());
    let mut observer = Observer { counts, ..Observer::default() };
    for _ in 0..300 {
        observer.observe(&instance);
        observer.note_question(&instance);
        match random.u8(..50) {
            _ if instance.workspace.has_quit() => instance = observer.restart(instance),
            0 => instance = observer.restart(instance),
            1..3 if instance.workspace.dialog().is_none() => observer.check_undo(&mut instance),
            3..12 => {
                instance.poll();
                observer.observe(&instance);
                observer.note_acknowledgement(&instance);
            }
            _ => user::act(&mut instance, &mut random),
        }
    }
    observer.observe(&instance);
    instance = observer.restart(instance);
    instance.settle();
    observer.observe(&instance);
    observer.counts
}

#[test]
fn no_acknowledged_edit_is_lost_and_undoing_everything_gives_the_start() {
    let seeds = std::env::var("NERODE_SEEDS").map_or(60, |count| count.parse().unwrap());
    let mut counts = Counts::default();
    for seed in 0..seeds {
        println!("seed {seed}");
        counts = play(seed, counts);
    }
    println!("{counts:?}");
    let least = [counts.saves, counts.closed_tabs, counts.restored_tabs, counts.undone_steps].into_iter().min();
    assert!(least >= Some(20), "the random user does too little: {counts:?}");
}

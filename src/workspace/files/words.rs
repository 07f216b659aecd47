//! Importing test words from a file.

use super::pick;
use crate::automaton::{Budget, Error, Result, counted, sentence, thousands};
use crate::formats::word_list::{self, WordList};
use crate::platform::PathRequest;
use crate::workspace::ids::TabId;
use crate::workspace::tabs::automaton::AutomatonCommand;
use crate::workspace::tasks::{self, TaskKind};
use crate::workspace::{Workspace, word_entry};

/// The side panel shows a row for each.
const MOST_WORDS: usize = 1_000;

pub fn ask_to_import(workspace: &mut Workspace, id: TabId) -> Result<()> {
    let request = PathRequest::Files { extensions: vec!["txt", "csv", "tsv"] };
    pick::pick_one(workspace, request, None, move |workspace, path| {
        let (storage, document) = (workspace.platform.storage.clone(), workspace.tabs.automaton(id)?.document());
        let work = move |_: &Budget| {
            let alphabet = document.alphabet();
            let list = storage.read(&path).and_then(|bytes| word_list::read(&bytes, None, &alphabet));
            let WordList { words, mut warnings } = list.map_err(|error| error.within(path.display()))?;
            if words.len() > MOST_WORDS {
                let (count, limit) = (thousands(words.len()), thousands(MOST_WORDS));
                return Err(Error::TooLarge(format!(
                    "the file has {count} words, and the panel takes up to {limit}; “nerode run --words” takes any number"
                )));
            }
            let foreign = words.iter().filter(|word| alphabet.parse_word(&word.text).is_err()).count();
            warnings.extend(
                (foreign > 0)
                    .then(|| format!("there are symbols outside the alphabet in {}", counted(foreign, "word"))),
            );
            let words = words.iter().map(|word| word_entry::test_word(&word.text, word.expected, &alphabet)).collect();
            Ok(WordList { words, warnings })
        };
        tasks::start(workspace, TaskKind::Computation, "Importing words", work, move |workspace, list| {
            add(workspace, id, list)
        });
        Ok(())
    })
}

fn add(workspace: &mut Workspace, id: TabId, WordList { words, warnings }: WordList) -> Result<()> {
    let automaton = workspace.tabs.automaton_mut(id)?;
    let (mut tests, imported) = (automaton.test_words().to_vec(), format!("imported {}", counted(words.len(), "word")));
    word_entry::add(&mut tests, words);
    automaton.apply(AutomatonCommand::SetTestWords(tests))?;
    workspace.say([imported].iter().chain(&warnings).map(|text| sentence(text)).collect::<Vec<_>>().join(" "));
    Ok(())
}

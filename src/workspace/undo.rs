//! What Undo takes back: an edit, or the operation that made an untouched result.

use super::closing::close;
use super::drawing::Edit;
use super::tabs::automaton::Automaton;
use super::tabs::practice::{self, PracticeCommand};
use super::tabs::sheet::{self, SheetCommand};
use super::{TabId, Workspace};
use crate::automaton::{Error, Result};

/// Takes back the last edit. In a result that has had none, it takes back the operation.
pub fn undo(workspace: &mut Workspace, id: TabId) -> Result<()> {
    let (tabs, automaton) = (&workspace.tabs, workspace.tabs.automaton(id)?);
    if tabs.front().practice().is_some() {
        return practice::handle(workspace, tabs.front().id, PracticeCommand::Undo);
    }
    if tabs.front().sheet().is_some() {
        return sheet::handle(workspace, tabs.front().id, SheetCommand::Undo);
    }
    if tabs.front().automaton().is_none_or(Automaton::is_hidden) {
        return Err(Error::invalid("there is nothing to undo here; go to the automaton's tab"));
    }
    if automaton.is_untouched_result() {
        let way_back = if automaton.drawing().is_some() { " Tabs → Reopen closed tab brings it back." } else { "" };
        workspace.say(format!("Closed {}.{way_back}", tabs.title(id)));
        return close(workspace, id);
    }
    if !automaton.drawing().is_some_and(|drawing| drawing.history().can_undo()) {
        return Err(Error::invalid(format!("there is nothing to undo in {}", tabs.title(id))));
    }
    let is_test_word = |workspace: &Workspace| {
        let words = workspace.tabs.automaton(id).map_or(&[][..], Automaton::test_words);
        words.iter().any(|word| Some(word.text.as_str()) == workspace.tabs.traced_word())
    };

    let was_test_word = is_test_word(workspace);
    workspace.tabs.automaton_mut(id)?.edit(Edit::Undo)?;
    if was_test_word && !is_test_word(workspace) {
        // Its row would stay in the side panel as the traced word.
        workspace.tabs.trace(None);
    }
    Ok(())
}

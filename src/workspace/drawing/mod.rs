//! A diagram that is being edited.

use emath::Pos2;

use crate::diagram::Ends;

#[derive(Clone)]
pub enum Edit {
    Undo,
    Redo,
    Delete,
    SelectAll,
    ToggleInitial,
    ToggleFinal,
    Rename,
    Caption,
    ResetBends,
    SwitchKind,
    ToggleTrap,
    SplitLabel(Ends),
    AddState(Pos2),
    AddNote(Pos2),
}

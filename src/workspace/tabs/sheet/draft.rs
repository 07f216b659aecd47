//! The copy of a teacher's sheet that survives a restart (version 1). See docs/formats.md.

use serde::{Deserialize, Serialize};

use super::{SheetFile, SheetPage, first_sheet};
use crate::automaton::{Error, Result};
use crate::homework::Sheet;

#[derive(Serialize, Deserialize)]
struct Draft {
    format: String,
    version: u64,
    text: String,
    file: Option<SheetFile>,
}

const DRAFT: (&str, u64) = ("nerode-sheet-draft", 1);

impl SheetPage {
    pub(in crate::workspace) fn writer(&self) -> impl Fn() -> Result<Vec<u8>> + Send + use<> {
        // JSON cannot hold a path that is not Unicode.
        let (sheet, file) = (self.sheet.clone(), self.file.clone().filter(|file| file.path.to_str().is_some()));
        move || {
            serde_json::to_vec_pretty(&Draft {
                format: DRAFT.0.to_owned(),
                version: DRAFT.1,
                text: sheet.text(),
                file: file.clone(),
            })
            .map_err(Error::invalid)
        }
    }

    pub(in crate::workspace) fn restored(bytes: &[u8]) -> Result<Self> {
        let Draft { format, version, text, file } = serde_json::from_slice(bytes).map_err(Error::invalid)?;
        if (&*format, version) != DRAFT {
            return Err(Error::invalid(format!("it is not version {} of the format “{}”", DRAFT.1, DRAFT.0)));
        }
        let saved = file.as_ref().map_or_else(|| Ok(first_sheet()), |file| Sheet::parse(&file.text))?;
        Ok(Self::new(Sheet::parse(&text)?, saved, file))
    }
}

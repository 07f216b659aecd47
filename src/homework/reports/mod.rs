//! What is written from a sheet, and from the marks of a class.

mod feedback;
mod gradescope;
mod print;
mod tables;
mod worksheet;

pub use feedback::{feedback_page, page_names, write_feedback};
pub use gradescope::{autograder, results};
pub use print::{Contents, printed};
pub use tables::{gradebook, rows_as_csv, rows_as_json};
pub use worksheet::{Filling, Worksheet, fill_worksheet};

/// A name that is safe as one part of a path on every system.
pub fn file_stem(name: &str) -> String {
    let is_safe = |character: char| character.is_alphanumeric() || " -_()".contains(character);
    let stem: String =
        name.chars().take(50).map(|character| if is_safe(character) { character } else { '_' }).collect();
    let (stem, upper) = (stem.trim(), stem.trim().to_uppercase());
    let is_device = ["CON", "PRN", "AUX", "NUL"].contains(&&*upper)
        || upper.len() == 4 && (upper.starts_with("COM") || upper.starts_with("LPT"));
    if stem.is_empty() || is_device || stem.starts_with('-') { format!("_{stem}") } else { stem.to_owned() }
}

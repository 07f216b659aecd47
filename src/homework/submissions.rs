//! From folders and zip files to the files of each student.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use super::archive::{Archive, is_zip};
use crate::automaton::{Budget, Error, Result, thousands};
use crate::operations::grade::is_hidden;
use crate::platform::{Entry, Storage};

const MIB: usize = 1 << 20;
const LARGEST_ANSWER: usize = 2 * MIB;
/// The limits of all submissions together, and of a zip that a student handed in, with all that is inside it.
const WHOLE_CLASS: Allowance = Allowance { entries: 200_000, bytes: 1_024 * MIB };
const ONE_ZIP: Allowance = Allowance { entries: 2_000, bytes: 32 * MIB };
const DEEPEST_ZIP: usize = 3;
const NO_AUTOMATA: [&str; 13] =
    ["pdf", "png", "jpg", "jpeg", "gif", "heic", "webp", "doc", "docx", "odt", "pages", "rar", "7z"];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Student {
    pub name: String,
    /// The number by which Moodle or Canvas knows them.
    pub id: Option<String>,
}

pub struct Submission {
    pub student: Student,
    pub files: Vec<File>,
}

pub struct File {
    /// Where it was found, for the teacher to read.
    pub path: String,
    /// The student's own folders, and the name that they gave it.
    pub names: Vec<String>,
    pub content: Result<Vec<u8>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Grouping {
    ByStudent,
    /// Everything is one student's, as on Gradescope.
    OneSubmission,
}

#[derive(Clone, Copy)]
struct Allowance {
    entries: usize,
    bytes: usize,
}

/// A file with its path below what was named on the command line. A zip counts as a folder.
type Found = (Vec<String>, Result<Vec<u8>>);

/// The submissions, sorted by name.
pub fn gather(
    storage: &dyn Storage,
    paths: &[PathBuf],
    grouping: Grouping,
    budget: &Budget,
) -> Result<Vec<Submission>> {
    let (mut students, mut collector) =
        (BTreeMap::<Student, Vec<File>>::new(), Collector { left: WHOLE_CLASS, found: Vec::new(), budget });
    for path in paths {
        collector.add_path(storage, path).map_err(|error| error.within(path.display()))?;
        let found = std::mem::take(&mut collector.found);
        let (root, wrappers) = (root_name(storage, path), wrapper_count(&found));
        for (names, content) in found {
            let (student, own) = owner(&root, &names, wrappers);
            let first = students.keys().next().filter(|_| grouping == Grouping::OneSubmission);
            students.entry(first.cloned().unwrap_or(student)).or_default().push(File {
                path: names.join("/"),
                names: own,
                content,
            });
        }
    }
    if students.is_empty() && grouping == Grouping::OneSubmission {
        students.insert(Student { name: "submission".to_owned(), id: None }, Vec::new());
    }
    if students.is_empty() {
        return Err(Error::invalid("there is no file to grade"));
    }
    let names: Vec<String> = students.keys().map(|student| student.name.clone()).collect();
    let submission = |(mut student, files): (Student, _)| {
        if let Some(id) = student.id.as_ref().filter(|_| names.iter().filter(|&name| *name == student.name).count() > 1)
        {
            student.name = format!("{} ({id})", student.name);
        }
        Submission { student, files }
    };
    Ok(students.into_iter().map(submission).collect())
}

/// The student whose files lie directly in what was named.
fn root_name(storage: &dyn Storage, path: &Path) -> String {
    let path = storage.absolute(path);
    let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().nfc().collect::<String>();
    let is_container = storage.entry(&path) == Some(Entry::Folder) || is_zip(&name(&path));
    name(if is_container { &path } else { path.parent().unwrap_or(&path) })
}

/// The number of folders around everything, as zipping a folder adds one.
fn wrapper_count(found: &[Found]) -> usize {
    let Some((first, _)) = found.first() else { return 0 };
    (0..first.len() - 1)
        .take_while(|&depth| found.iter().all(|(names, _)| names.len() > depth + 1 && names[depth] == first[depth]))
        .count()
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Splits `Full Name_123_assignsubmission_file_rest`.
fn on_moodle(name: &str) -> Option<(Student, &str)> {
    let (person, rest) = name.split_once("_assignsubmission_")?;
    let (name, id) = person.rsplit_once('_').filter(|(_, id)| is_number(id))?;
    Some((
        Student { name: name.to_owned(), id: Some(id.to_owned()) },
        rest.split_once('_').map_or("", |(_, rest)| rest),
    ))
}

/// Splits `lastfirst_LATE_userid_fileid_rest`.
fn on_canvas(name: &str) -> Option<(Student, &str)> {
    let (name, rest) = name.split_once('_')?;
    let rest = rest.strip_prefix("LATE_").or(rest.strip_prefix("late_")).unwrap_or(rest);
    let [id, file, rest] = rest.splitn(3, '_').collect::<Vec<_>>().try_into().ok()?;
    let is_canvas = is_number(id)
        && is_number(file)
        && !id.starts_with('0')
        && !name.contains(|letter: char| letter.is_uppercase());
    is_canvas.then(|| (Student { name: name.to_owned(), id: Some(id.to_owned()) }, rest))
}

/// Whose file it is, and the part of its path that they chose.
fn owner(root: &str, names: &[String], wrappers: usize) -> (Student, Vec<String>) {
    let path: Vec<&str> = [root].into_iter().chain(names.iter().map(String::as_str)).collect();
    let on_site = |(depth, name): (usize, &&str)| {
        // Canvas has no folders, so its pattern counts only for what lies at the top.
        let is_top = depth <= wrappers + 1 && (depth + 1 == path.len() || is_zip(name));
        let (student, rest) = on_moodle(name).or_else(|| on_canvas(name).filter(|_| is_top))?;
        Some((
            student,
            [rest]
                .into_iter()
                .filter(|rest| !rest.is_empty())
                .chain(path[depth + 1..].iter().copied())
                .map(str::to_owned)
                .collect(),
        ))
    };
    path.iter().enumerate().find_map(on_site).unwrap_or_else(|| {
        let is_own = path.len() > wrappers + 2 || is_zip(path[path.len() - 1]);
        // The only folder in a zip of answers is more often called “homework” than after its student.
        let depth = if is_own {
            wrappers + 1
        } else if is_zip(root) {
            0
        } else {
            wrappers.min(1)
        };
        let name = if is_zip(path[depth]) { &path[depth][..path[depth].len() - 4] } else { path[depth] };
        (
            Student { name: name.to_owned(), id: None },
            path[(depth + 1).min(path.len() - 1)..].iter().map(|&name| name.to_owned()).collect(),
        )
    })
}

struct Collector<'a> {
    left: Allowance,
    found: Vec<Found>,
    budget: &'a Budget,
}

fn too_large(limit: usize) -> Error {
    Error::TooLarge(format!("the file is larger than the limit of {} MiB", limit / MIB))
}

impl Collector<'_> {
    fn add_path(&mut self, storage: &dyn Storage, path: &Path) -> Result<()> {
        let text = |part: &std::ffi::OsStr| part.to_string_lossy().nfc().collect::<String>();
        let (files, folder) = match storage.entry(path) {
            Some(Entry::Folder) => (storage.files_below(path, &is_hidden), path),
            _ if is_zip(&path.to_string_lossy()) => return self.add_entries(&[], &storage.read(path)?, 1),
            None => return Err(Error::invalid("there is no such file or folder")),
            Some(_) => (vec![path.to_owned()], path.parent().unwrap_or(path)),
        };
        for file in files {
            let names: Vec<String> = file.strip_prefix(folder).unwrap_or(&file).iter().map(text).collect();
            if names.is_empty() {
                return Err(Error::invalid("the folder cannot be read"));
            }
            let read =
                |limit: usize| (!storage.is_longer_than(&file, limit as u64)).then(|| storage.read(&file)).transpose();
            self.add_file(names, 0, read)?;
        }
        Ok(())
    }

    fn add_entries(&mut self, within: &[String], bytes: &[u8], depth: usize) -> Result<()> {
        let mut archive = Archive::new(bytes)?;
        for index in 0..archive.entry_count() {
            match archive.name(index)? {
                Some(names) if !names.iter().any(|name| is_hidden(name)) => {
                    let names = within.iter().cloned().chain(names.iter().map(|name| name.nfc().collect())).collect();
                    self.add_file(names, depth, |limit| archive.read(index, limit))?;
                }
                _ => self.spend(0)?,
            }
        }
        Ok(())
    }

    /// `depth` is the number of zips around it, which bounds the recursion.
    fn add_file(
        &mut self,
        names: Vec<String>,
        depth: usize,
        read: impl FnOnce(usize) -> Result<Option<Vec<u8>>>,
    ) -> Result<()> {
        let name = &names[names.len() - 1];
        let (is_archive, extension) =
            (is_zip(name), name.rsplit_once('.').map(|(_, extension)| extension.to_lowercase()));
        let limit = if is_archive { ONE_ZIP.bytes } else { LARGEST_ANSWER };
        let content = match extension.filter(|extension| NO_AUTOMATA.contains(&&**extension)) {
            Some(extension) => {
                Err(Error::invalid(format!("Nerode cannot read a .{extension} file, so it needs to be looked at")))
            }
            None if is_archive && depth >= DEEPEST_ZIP => {
                Err(Error::TooLarge(format!("zip files are opened only {DEEPEST_ZIP} deep")))
            }
            None => read(limit).and_then(|bytes| bytes.ok_or_else(|| too_large(limit))),
        };
        self.spend(content.as_ref().map_or(0, Vec::len))?;
        let content = match content {
            Ok(bytes) if is_archive => match self.add_inner_zip(&names, &bytes, depth + 1) {
                Ok(()) => return Ok(()),
                Err(error) => Err(error),
            },
            other => other,
        };
        self.found.push((names, content));
        Ok(())
    }

    /// A student's zip has an allowance of its own, so that a bomb costs nobody else anything.
    fn add_inner_zip(&mut self, names: &[String], bytes: &[u8], depth: usize) -> Result<()> {
        let own =
            Allowance { entries: self.left.entries.min(ONE_ZIP.entries), bytes: self.left.bytes.min(ONE_ZIP.bytes) };
        let (outer, mut inner) = (self.left, Collector { left: own, found: Vec::new(), budget: self.budget });
        let outcome = inner.add_entries(names, bytes, depth);
        // Within a student's zip even a failed attempt counts, or many small bombs would take long.
        if outcome.is_ok() || outer.bytes <= ONE_ZIP.bytes {
            self.left = Allowance {
                entries: outer.entries - (own.entries - inner.left.entries),
                bytes: outer.bytes - (own.bytes - inner.left.bytes),
            };
        }
        outcome.map(|()| self.found.append(&mut inner.found))
    }

    fn spend(&mut self, bytes: usize) -> Result<()> {
        self.budget.check_cancelled()?;
        let left = self.left.entries.checked_sub(1).zip(self.left.bytes.checked_sub(bytes));
        let (entries, bytes) = left.ok_or_else(|| {
            let [class, own] = [WHOLE_CLASS, ONE_ZIP]
                .map(|most| format!("{} files and {} MiB", thousands(most.entries), thousands(most.bytes / MIB)));
            Error::TooLarge(format!(
                "it holds too much: the limits are {own} for a student's zip, and {class} for a class"
            ))
        })?;
        self.left = Allowance { entries, bytes };
        Ok(())
    }
}

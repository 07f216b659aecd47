//! Finding the states that a cell refers to, however it spells their names.

use foldhash::{HashMap, HashSet};

use super::cell::parse_targets;
use super::head::RowHead;
use crate::automaton::{Error, HeadMove, Result};
use crate::diagram::{Diagram, Key, Kind, Text};
use crate::formats::import::shortened;
use crate::notation::markup;
use crate::notation::quoting::{self, Brackets, Entry};

pub struct Names {
    exact: HashMap<Text, Key>,
    /// A spelling that fits several states has no key.
    loose: std::cell::OnceCell<HashMap<String, Option<Key>>>,
}

/// A name without its marks, its remark, its spaces and its way of setting subscripts and of ordering a set.
pub(super) fn loosely(text: &str) -> String {
    let name = RowHead::parse(text).name;
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return name;
    }
    let name = name.split_once(" (").filter(|_| name.ends_with(')')).map_or(&*name, |(name, _)| name);
    let name = markup::on_the_line(name).replace(['_', ' '], "").replace(['′', '’'], "'");
    let inner = name.strip_prefix(['{', '[']).and_then(|rest| rest.strip_suffix(['}', ']'])).unwrap_or(&name);
    let mut members: Vec<String> = quoting::split(inner, Brackets::Group).into_iter().map(Entry::into_text).collect();
    members.sort();
    members.join(",")
}

impl Names {
    pub fn of(diagram: &Diagram) -> Self {
        Self {
            exact: diagram.states.iter().map(|(&key, state)| (state.name.clone(), key)).collect(),
            loose: Default::default(),
        }
    }

    fn find(&self, name: &str) -> Option<Key> {
        let index = || {
            let mut loose = HashMap::default();
            #[expect(clippy::iter_over_hash_type, reason = "the result is the same in any order")]
            for (name, &key) in &self.exact {
                loose.entry(loosely(name)).and_modify(|known| *known = None).or_insert(Some(key));
            }
            loose
        };
        self.exact.get(name).copied().or_else(|| *self.loose.get_or_init(index).get(&loosely(name))?)
    }

    pub fn targets(&self, cell: &str, kind: Kind) -> Result<Vec<(Key, Option<HeadMove>)>> {
        if let Some(&key) = self.exact.get(cell).filter(|_| cell.starts_with(char::is_alphanumeric)) {
            return Ok(vec![(key, None)]);
        }
        let tight =
            cell.contains(", ").then(|| cell.replace(", ", ",")).filter(|tight| self.exact.contains_key(&**tight));
        let listed = parse_targets(tight.as_deref().unwrap_or(cell), kind, |name| self.exact.contains_key(name))?;
        let find = |(name, head): (String, _)| match self.find(&name) {
            Some(key) => Ok((key, head)),
            None => Err(Error::invalid(format!("the state “{}” has no row", shortened(&name)))),
        };
        let keys: Result<Vec<_>> = listed.into_iter().map(find).collect();
        keys.or_else(|error| self.find(cell).map(|key| vec![(key, None)]).ok_or(error))
    }
}

/// Whether a cell names a state, or starts with one.
pub(super) fn refers_to(names: &HashSet<String>, cell: &str) -> bool {
    let first = cell.split([',', ' ', ';', '/', '{', '}', '(', '[', ']']).find(|part| !part.is_empty());
    [Some(cell), first].into_iter().flatten().map(loosely).any(|name| !name.is_empty() && names.contains(&name))
}

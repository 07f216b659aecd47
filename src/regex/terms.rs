//! Expressions under construction: shared, and simplified as they are made.

use foldhash::{HashMap, HashMapExt};

use super::MAX_SIZE;
use crate::automaton::{Budget, Error, Result, Symbol, thousands};

/// An expression in a [`Terms`]. Equal expressions are the same term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Term(u32);

impl Term {
    pub const NOTHING: Self = Self(0);
    pub const EMPTY_WORD: Self = Self(1);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Nothing,
    EmptyWord,
    Symbol(Symbol),
    Union(Vec<Term>),
    Concat(Vec<Term>),
    Star(Term),
}

#[derive(Clone)]
struct Entry {
    node: Node,
    size: usize,
    is_nullable: bool,
    /// The leftmost symbol, by which alternatives are ordered; none sorts last.
    leading: Option<Symbol>,
}

/// How many levels a simplification may still descend. It bounds every recursion here.
#[derive(Clone, Copy)]
struct Depth(u8);

impl Depth {
    const FULL: Self = Self(5);

    fn deeper(self) -> Option<Self> {
        self.0.checked_sub(1).map(Self)
    }
}

/// Rules that compare all pairs are tried only on lists up to this long.
const SHORT_LIST: usize = 16;

pub(super) fn too_large() -> Error {
    Error::TooLarge(format!("the expression would exceed the limit of {} symbols and operators", thousands(MAX_SIZE)))
}

#[derive(Clone)]
pub(crate) struct Terms {
    entries: Vec<Entry>,
    known: HashMap<Node, Term>,
    /// A measure of the time and memory that have been spent.
    pub(super) work: usize,
}

impl Terms {
    pub fn new() -> Self {
        let mut terms = Self { entries: Vec::new(), known: HashMap::new(), work: 0 };
        terms.intern(Node::Nothing);
        terms.intern(Node::EmptyWord);
        terms
    }

    pub(super) fn node(&self, term: Term) -> &Node {
        &self.entry(term).node
    }

    /// Symbols and operators, as written out.
    pub fn size(&self, term: Term) -> usize {
        self.entry(term).size
    }

    pub(super) fn check_size(&self, term: Term) -> Result<Term> {
        if self.size(term) > MAX_SIZE { Err(too_large()) } else { Ok(term) }
    }

    /// `shares` sets of terms draw on the budget. More states would not help here, so they are not advised.
    pub(super) fn check_work(&self, shares: usize, budget: &Budget) -> Result<()> {
        const TOO_LONG: &str = "the expression would be too long to hold in memory";
        let checked = budget.check_entries(self.work * shares);
        checked.map_err(|error| if error.is_limit() { Error::TooLarge(TOO_LONG.to_owned()) } else { error })
    }

    fn entry(&self, term: Term) -> &Entry {
        &self.entries[term.0 as usize]
    }

    fn is_nullable(&self, term: Term) -> bool {
        self.entry(term).is_nullable
    }

    fn intern(&mut self, node: Node) -> Term {
        let parts: &[Term] = match &node {
            Node::Union(parts) | Node::Concat(parts) => parts,
            Node::Star(inner) => std::slice::from_ref(inner),
            _ => &[],
        };
        self.work += parts.len() + 16;
        if let Some(&term) = self.known.get(&node) {
            return term;
        }
        let inner_size = parts.iter().fold(0_usize, |sum, &part| sum.saturating_add(self.size(part)));
        let (own_size, is_nullable) = match node {
            Node::Nothing | Node::Symbol(_) => (1, false),
            Node::EmptyWord | Node::Star(_) => (1, true),
            Node::Union(_) => (parts.len(), parts.iter().any(|&part| self.is_nullable(part))),
            Node::Concat(_) => (0, parts.iter().all(|&part| self.is_nullable(part))),
        };
        let leading = if let Node::Symbol(symbol) = node {
            Some(symbol)
        } else {
            parts.first().and_then(|&part| self.entry(part).leading)
        };
        let term = Term(self.entries.len() as u32);
        self.entries.push(Entry {
            node: node.clone(),
            size: inner_size.saturating_add(own_size),
            is_nullable,
            leading,
        });
        self.known.insert(node, term);
        term
    }

    /// One symbol, or the empty word.
    pub fn symbol(&mut self, symbol: Option<Symbol>) -> Term {
        symbol.map_or(Term::EMPTY_WORD, |symbol| self.intern(Node::Symbol(symbol)))
    }

    fn alternatives<'a>(&'a self, term: &'a Term) -> &'a [Term] {
        match self.node(*term) {
            Node::Union(parts) => parts,
            Node::Nothing => &[],
            _ => std::slice::from_ref(term),
        }
    }

    pub(super) fn factors<'a>(&'a self, term: &'a Term) -> &'a [Term] {
        match self.node(*term) {
            Node::Concat(parts) => parts,
            Node::EmptyWord => &[],
            _ => std::slice::from_ref(term),
        }
    }

    /// `direct + before · around* · after` with nothing simplified, as a course first writes it.
    pub fn raw_detour(&mut self, direct: Term, before: Term, around: Term, after: Term) -> Term {
        let around = self.intern(Node::Star(around));
        let detour = self.intern(Node::Concat(vec![before, around, after]));
        self.intern(Node::Union(vec![direct, detour]))
    }

    /// `direct + before · around* · after`.
    pub fn detour(&mut self, direct: Term, before: Term, around: Term, after: Term) -> Term {
        let around = self.star(around);
        let detour = self.concat(&[before, around, after]);
        self.union(&[direct, detour])
    }

    pub fn star(&mut self, term: Term) -> Term {
        // Under a star, x*, x+ε, x*y* and xx* need neither their own stars nor their order.
        let (mut pending, mut plain) = (vec![term], Vec::new());
        while let Some(part) = pending.pop() {
            match self.node(part) {
                Node::Nothing | Node::EmptyWord => {}
                Node::Star(inner) => pending.push(*inner),
                Node::Union(parts) => pending.extend(parts),
                Node::Concat(parts) if self.is_nullable(part) => pending.extend(parts),
                _ => match self.repeated_once_or_more(part) {
                    Some(inner) => pending.push(inner),
                    None => plain.push(part),
                },
            }
        }
        match self.union(&plain) {
            Term::NOTHING => Term::EMPTY_WORD,
            inner => self.intern(Node::Star(inner)),
        }
    }

    /// The `x` of `xx*` or `x*x`.
    fn repeated_once_or_more(&self, term: Term) -> Option<Term> {
        let parts = self.factors(&term);
        [parts.split_first()?, parts.split_last()?].into_iter().find_map(|(&star, rest)| match self.node(star) {
            Node::Star(inner) if self.factors(inner) == rest => Some(*inner),
            _ => None,
        })
    }

    pub fn concat(&mut self, terms: &[Term]) -> Term {
        if terms.contains(&Term::NOTHING) {
            return Term::NOTHING;
        }
        let mut parts: Vec<Term> = Vec::new();
        for term in terms {
            // Each term is simplified already, so only the place where they meet can change.
            let mut rest = self.factors(term);
            while let (Some(&left), Some(&right)) = (parts.last(), rest.first()) {
                if self.star_absorbs(left, right) {
                    rest = &rest[1..];
                } else if self.star_absorbs(right, left) {
                    parts.pop();
                } else {
                    break;
                }
            }
            parts.extend(rest);
        }
        self.fold_nested_stars(&mut parts);
        match parts[..] {
            [] => Term::EMPTY_WORD,
            [only] => only,
            _ => self.intern(Node::Concat(parts)),
        }
    }

    /// Whether `star` is a starred term whose language does not change when `neighbour` is put beside it.
    fn star_absorbs(&self, star: Term, neighbour: Term) -> bool {
        matches!(self.node(star), Node::Star(_))
            && self.is_nullable(neighbour)
            && self.is_within(neighbour, star, Depth::FULL)
    }

    /// `x*(yx*)*` and `(x*y)*x*` are `(x+y)*`.
    fn fold_nested_stars(&mut self, parts: &mut Vec<Term>) {
        if parts.len() > SHORT_LIST {
            return;
        }
        let mut index = 0;
        while let Some(&[left, right]) = parts.get(index..index + 2) {
            let folded = match (self.node(left), self.node(right)) {
                (&Node::Star(x), &Node::Star(y)) => {
                    let after = self.factors(&y).strip_suffix(&[left]).map(|rest| (x, rest.to_vec()));
                    after.or_else(|| self.factors(&x).strip_prefix(&[right]).map(|rest| (y, rest.to_vec())))
                }
                _ => None,
            };
            if let Some((x, rest)) = folded {
                let y = self.plain_concat(&rest);
                let either = self.plain_union(vec![x, y]);
                parts.splice(index..index + 2, [self.intern(Node::Star(either))]);
            } else {
                index += 1;
            }
        }
    }

    fn plain_concat(&mut self, parts: &[Term]) -> Term {
        match *parts {
            [] => Term::EMPTY_WORD,
            [only] => only,
            _ => self.intern(Node::Concat(parts.to_vec())),
        }
    }

    fn plain_union(&mut self, terms: Vec<Term>) -> Term {
        let mut parts = self.flattened(&terms);
        parts.sort_by_key(|&part| (self.entry(part).leading.is_none(), self.entry(part).leading, self.size(part)));
        match parts[..] {
            [] => Term::NOTHING,
            [only] => only,
            _ => self.intern(Node::Union(parts)),
        }
    }

    fn flattened(&self, terms: &[Term]) -> Vec<Term> {
        let mut parts: Vec<Term> = terms.iter().flat_map(|term| self.alternatives(term)).copied().collect();
        parts.sort_unstable();
        parts.dedup();
        parts
    }

    pub fn union(&mut self, terms: &[Term]) -> Term {
        self.union_to(terms, Depth::FULL)
    }

    fn union_to(&mut self, terms: &[Term], depth: Depth) -> Term {
        let mut parts = self.flattened(terms);
        while parts.len() <= SHORT_LIST
            && let Some(deeper) = depth.deeper()
            && let Some((first, second, merged)) = self.mergeable_pair(&parts, deeper)
        {
            parts[first] = merged;
            parts.remove(second);
            parts = self.flattened(&parts);
        }
        self.plain_union(parts)
    }

    fn mergeable_pair(&mut self, parts: &[Term], depth: Depth) -> Option<(usize, usize, Term)> {
        self.work += parts.len() * parts.len();
        let pairs = || (0..parts.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
        let absorbed =
            pairs().find_map(|(first, second)| Some((first, second, self.absorbed(parts[first], parts[second])?)));
        absorbed.or_else(|| {
            pairs()
                .find_map(|(first, second)| Some((first, second, self.factored(parts[first], parts[second], depth)?)))
        })
    }

    /// The union of two terms where one covers the other, or where it is `ε + xx*`.
    fn absorbed(&mut self, a: Term, b: Term) -> Option<Term> {
        for (small, large) in [(a, b), (b, a)] {
            if self.is_within(small, large, Depth::FULL) {
                return Some(large);
            }
            if let (Term::EMPTY_WORD, Some(inner)) = (small, self.repeated_once_or_more(large)) {
                return Some(self.intern(Node::Star(inner)));
            }
        }
        None
    }

    /// `uxv + uyv` as `u(x+y)v`, if that is shorter.
    fn factored(&mut self, a: Term, b: Term, depth: Depth) -> Option<Term> {
        let (left, right) = (self.factors(&a), self.factors(&b));
        let prefix = left.iter().zip(right).take_while(|(x, y)| x == y).count();
        let suffix = left[prefix..].iter().rev().zip(right[prefix..].iter().rev()).take_while(|(x, y)| x == y).count();
        if prefix + suffix == 0 {
            return None;
        }
        let (left, right) = (left.to_vec(), right.to_vec());
        let middles = [&left, &right].map(|parts| self.plain_concat(&parts[prefix..parts.len() - suffix]));
        let pieces = [
            self.plain_concat(&left[..prefix]),
            self.union_to(&middles, depth),
            self.plain_concat(&left[left.len() - suffix..]),
        ];
        let merged = self.concat(&pieces);
        (self.size(merged) <= self.size(a).saturating_add(self.size(b))).then_some(merged)
    }

    /// True only if every word of `small` is one of `large`; it may miss such cases.
    fn is_within(&self, small: Term, large: Term, depth: Depth) -> bool {
        const LARGEST_COMPARED: usize = 200;
        if small == large || (small == Term::EMPTY_WORD && self.is_nullable(large)) {
            return true;
        }
        let is_hopeless = self.is_nullable(small) && !self.is_nullable(large);
        let Some(depth) =
            depth.deeper().filter(|_| !is_hopeless && self.size(small).max(self.size(large)) <= LARGEST_COMPARED)
        else {
            return false;
        };
        let all_within = |parts: &[Term]| parts.iter().all(|&part| self.is_within(part, large, depth));
        match (self.node(small), self.node(large)) {
            (Node::Union(parts), _) => all_within(parts),
            (_, Node::Union(parts)) => parts.iter().any(|&part| self.is_within(small, part, depth)),
            (Node::Star(inner), Node::Star(_)) => all_within(&[*inner]),
            (Node::Concat(parts), Node::Star(inner)) => self.is_within(small, *inner, depth) || all_within(parts),
            (_, Node::Star(inner)) => self.is_within(small, *inner, depth),
            (_, Node::Concat(parts)) => {
                // Each factor takes what it can from the front; one that takes nothing must be nullable.
                let mut rest = self.factors(&small);
                parts.iter().all(|&part| match rest.split_first() {
                    Some((&first, others)) if self.is_within(first, part, depth) => {
                        rest = others;
                        true
                    }
                    _ => self.is_nullable(part),
                }) && rest.is_empty()
            }
            _ => false,
        }
    }
}

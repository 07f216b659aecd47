//! Which exercise a file answers, by its name.

use crate::notation::look_alike;

/// The runs of letters and of digits, without case, separators or leading zeros: `Q01_a` is q, 1, a.
pub fn tokens(text: &str) -> Vec<String> {
    let latin = |letter: char| look_alike(letter).map_or(letter, |(latin, _)| latin);
    let characters: Vec<char> = text.to_lowercase().chars().map(latin).collect();
    let class = |character: &char| (character.is_alphanumeric(), character.is_ascii_digit());
    let runs = characters.chunk_by(|a, b| class(a) == class(b)).filter(|run| run[0].is_alphanumeric());
    runs.map(|run| run[run.iter().take(run.len() - 1).take_while(|&&digit| digit == '0').count()..].iter().collect())
        .collect()
}

/// How sure a match is, from the weakest on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// The sheet has just one exercise.
    OnlyExercise,
    /// The name ends as the id does after its first word, as `task1` and `q1` do.
    NumberAlone,
    Folder,
    Inside,
    AtEnd,
}

impl Fit {
    pub fn remark(self) -> Option<&'static str> {
        match self {
            Self::OnlyExercise => Some("its name has no id, and it was taken for the only exercise"),
            Self::NumberAlone => Some("its name has only the number of the id"),
            Self::Folder | Self::Inside | Self::AtEnd => None,
        }
    }
}

#[derive(Debug, PartialEq)]
pub enum Match {
    None,
    /// With the number of the copy, as in `q1 (2)` or Canvas's `q1-2`.
    One {
        exercise: usize,
        fit: Fit,
        copy: u32,
    },
    Several(Vec<usize>),
}

fn is_number(token: &str) -> bool {
    token.starts_with(|first: char| first.is_ascii_digit())
}

fn fit(name: &[String], id: &[String]) -> Option<Fit> {
    let fits_at = |start: usize| {
        let (found, rest) = (&name[start..start + id.len()], &name[start + id.len()..]);
        // A name may run into the id, as in `novakq1`. After a number, another number is only a part of it.
        let starts_well = if is_number(&id[0]) {
            found[0] == id[0]
        } else {
            found[0] == id[0] || id.len() > 1 && found[0].len() > id[0].len() + 2 && found[0].ends_with(&id[0])
        };
        // `q1a` and `q1_2` are other exercises than `q1`, but `q1_v2` and `q1_novak` are not.
        let goes_on = match rest {
            [version, number, ..] if version == "v" && is_number(number) => false,
            [next, ..] => next.chars().count() == 1 || is_number(next) && next.len() < 4,
            [] => false,
        };
        (starts_well && found[1..] == id[1..] && !goes_on).then_some(if rest.is_empty() {
            Fit::AtEnd
        } else {
            Fit::Inside
        })
    };
    let by_number = || {
        let number =
            id.get(1..).filter(|rest| !is_number(&id[0]) && rest.first().is_some_and(|first| is_number(first)))?;
        let before = name.strip_suffix(number)?;
        (!before.iter().any(|token| is_number(token))).then_some(Fit::NumberAlone)
    };
    (0..(name.len() + 1).saturating_sub(id.len())).filter_map(fits_at).max().or_else(by_number)
}

/// A name without its extensions, and then without what makes it a copy.
fn stems(name: &str) -> [(&str, u32); 2] {
    let mut stem = name;
    while let Some((rest, _)) = stem.rsplit_once('.').filter(|(_, last)| {
        last.chars().count() > 1 && last.starts_with(char::is_alphabetic) && !last.contains(char::is_numeric)
    }) {
        stem = rest;
    }
    let numbered = |open: char, text: &str| {
        text.rsplit_once(open).and_then(|(rest, number)| Some((rest.len(), number.parse().ok()?)))
    };
    match (stem.strip_suffix(')').and_then(|text| numbered('(', text)), numbered('-', stem)) {
        (Some((end, copy)), _) => [(&stem[..end], copy); 2],
        (None, Some((end, copy))) => [(stem, 0), (&stem[..end], copy)],
        (None, None) => [(stem, 0); 2],
    }
}

/// `names` are the student's folders and then the file's name, and `ids` are the exercises' tokens.
pub fn exercise_of(names: &[String], ids: &[Vec<String>]) -> Match {
    let Some((name, folders)) = names.split_last() else { return Match::None };
    let in_name = stems(name).map(|(stem, copy)| (tokens(stem), copy, Fit::AtEnd));
    let in_folders = folders.iter().rev().map(|folder| (tokens(stems(folder)[0].0), 0, Fit::Folder));
    let mut best: Vec<((Fit, usize), usize, u32)> = Vec::new();
    for (name, copy, at_most) in in_name.into_iter().chain(in_folders) {
        let fits =
            ids.iter().enumerate().filter_map(|(exercise, id)| Some(((fit(&name, id)?, id.len()), exercise, copy)));
        let mut fits: Vec<_> = fits.filter(|((fit, _), ..)| at_most != Fit::Folder || *fit == Fit::AtEnd).collect();
        let strongest = fits.iter().map(|(rank, ..)| *rank).max();
        // Two whole ids with letters of their own in one name are a doubt, even if one of them ends it.
        let is_rival = |&(rank, exercise, _): &((Fit, usize), usize, u32)| {
            Some(rank) == strongest
                || rank.0 >= Fit::Inside
                    && Some(rank.1) == strongest.map(|rank| rank.1)
                    && !is_number(&ids[exercise][0])
        };
        fits.retain(is_rival);
        for ((fit, _), ..) in &mut fits {
            *fit = at_most.min(*fit);
        }
        if fits.first().map(|((fit, _), ..)| *fit) > best.first().map(|((fit, _), ..)| *fit) {
            best = fits;
        }
    }
    match best[..] {
        [] if ids.len() == 1 && !tokens(stems(name)[1].0).iter().any(|token| is_number(token)) => {
            Match::One { exercise: 0, fit: Fit::OnlyExercise, copy: 0 }
        }
        [] => Match::None,
        [((fit, _), exercise, copy)] => Match::One { exercise, fit, copy },
        _ => Match::Several(best.into_iter().map(|(_, exercise, _)| exercise).collect()),
    }
}

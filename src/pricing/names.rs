//! Finds what a user names, and lists the choices where that fails.

use crate::Error;
use crate::token::fold;

/// How a name that a user gives fits a printed one, the closest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    /// The whole name, or one name of a list.
    Whole,
    /// Words of it: `Huntebrück` for `Stadt Huntebrück`.
    Words,
    /// One half of a hyphenated word: `Nord` for `Harz-Nord`.
    HalfWord,
    /// Any other run of letters.
    Letters,
}

/// The names in `Aach, Bach und Dach`.
pub(super) fn listed(names: &str) -> impl Iterator<Item = &str> {
    let parts = names.split([',', ';', '/']).flat_map(|part| part.split(" und "));
    parts.flat_map(|part| part.split(" sowie ")).map(str::trim).filter(|name| !name.is_empty())
}

/// Neither letter case nor the spelling of umlauts matters.
pub(super) fn fit(printed: &str, wanted: &str) -> Option<Fit> {
    let (printed, wanted) = (fold(printed), fold(wanted.trim()));
    if wanted.is_empty() || !printed.contains(&wanted) {
        return None;
    }
    if printed == wanted || listed(&printed).any(|name| name == wanted) {
        return Some(Fit::Whole);
    }
    let fit_at = |(start, _): (usize, &str)| {
        let around = [printed[..start].chars().next_back(), printed[start + wanted.len()..].chars().next()];
        match around.into_iter().flatten() {
            around if around.clone().any(char::is_alphanumeric) => Fit::Letters,
            around if around.clone().any(|neighbour| neighbour == '-') => Fit::HalfWord,
            _ => Fit::Words,
        }
    };
    printed.match_indices(&wanted).map(fit_at).min()
}

/// The entries that fit most closely, and how closely that is.
pub(super) fn closest<T: Copy, F: Ord + Copy>(
    entries: &[T],
    fit: impl Fn(T) -> Option<F>,
) -> Option<(F, Vec<T>)> {
    let fits: Vec<Option<F>> = entries.iter().map(|entry| fit(*entry)).collect();
    let best = fits.iter().flatten().min().copied()?;
    let found = entries.iter().zip(fits).filter(|(_, fit)| *fit == Some(best)).map(|(entry, _)| *entry);
    Some((best, found.collect()))
}

/// A refusal that names what the user can choose from.
pub(super) fn choose(problem: &str, choices: impl IntoIterator<Item = String>) -> Error {
    const MOST_LISTED: usize = 24;
    let mut distinct: Vec<String> = Vec::new();
    for choice in choices {
        if distinct.len() == MOST_LISTED {
            distinct.push("…".into());
            break;
        }
        if !choice.is_empty() && !distinct.contains(&choice) {
            distinct.push(choice);
        }
    }
    Error::Unpriced(match distinct.is_empty() {
        true => problem.to_owned(),
        false => format!("{problem}; the sheet has: {}", distinct.join("; ")),
    })
}

/// Narrows the entries to those that pass the test, if any do.
pub(super) fn prefer<T>(entries: &mut Vec<&T>, test: impl Fn(&T) -> bool) {
    if entries.iter().any(|entry| test(entry)) {
        entries.retain(|entry| test(entry));
    }
}

/// Whether the entries disagree in this respect.
pub(super) fn differ<'a, T, K: PartialEq>(entries: &[&'a T], key: impl Fn(&'a T) -> K) -> bool {
    entries.windows(2).any(|pair| key(pair[0]) != key(pair[1]))
}

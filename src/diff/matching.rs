//! Tells which entry of the old sheet is which of the new.

use std::collections::HashMap;
use std::hash::Hash;

use unicode_normalization::UnicodeNormalization;

/// The least similarity of two spellings of one name.
pub(crate) const SAME_NAME: f64 = 0.8;
/// The least similarity of two wordings of one thing.
pub(super) const SAME_THING: f64 = 0.6;

/// In lists far longer than real ones, an entry is compared only with those near its position, so that
/// there are about this many comparisons.
const COMPARISONS: usize = 100_000;
/// Labels are compared by their first so many letters.
const LETTERS: usize = 120;

/// An old and a new entry with their indices. One is missing where an entry has no partner.
pub(super) type Pair<'a, T> = (Option<(usize, &'a T)>, Option<(usize, &'a T)>);

/// A variant in the old and in the new sheet, each with its index.
pub(super) type VariantPair<'a> = Pair<'a, crate::model::Variant>;

/// The indices of all possible pairs, the best first. Two entries that alone have one `key` belong
/// together; the others are ranked by `score`.
pub(super) fn candidates<T, K: Eq + Hash>(
    old: &[T],
    new: &[T],
    key: impl Fn(&T) -> K,
    score: impl Fn(&T, &T) -> Option<f64>,
) -> Vec<(usize, usize)> {
    let mut by_key: HashMap<K, [Vec<usize>; 2]> = HashMap::new();
    for (side, entries) in [old, new].into_iter().enumerate() {
        for (index, entry) in entries.iter().enumerate() {
            by_key.entry(key(entry)).or_default()[side].push(index);
        }
    }
    let (mut scored, mut old_rest, mut new_rest) = (Vec::new(), Vec::new(), Vec::new());
    for [left, right] in by_key.into_values() {
        if let ([left], [right]) = (&left[..], &right[..]) {
            scored.push((f64::INFINITY, *left, *right));
        } else {
            old_rest.extend(left);
            new_rest.extend(right);
        }
    }
    old_rest.sort_unstable();
    new_rest.sort_unstable();
    let reach = (COMPARISONS / old_rest.len().max(1)).max(1);
    for (position, &left) in old_rest.iter().enumerate() {
        for &right in new_rest.iter().take(position + reach).skip(position.saturating_sub(reach)) {
            scored.extend(score(&old[left], &new[right]).map(|score| (score, left, right)));
        }
    }
    // The sort is stable, so equal entries pair up in their order.
    scored.sort_by(|first, second| second.0.total_cmp(&first.0));
    scored.into_iter().map(|(_, left, right)| (left, right)).collect()
}

/// Gives each entry one partner at most. The new entries come in their order, then the old that are left.
pub(super) fn pairs<'a, T, K: Eq + Hash>(
    old: &'a [T],
    new: &'a [T],
    key: impl Fn(&T) -> K,
    score: impl Fn(&T, &T) -> Option<f64>,
) -> Vec<Pair<'a, T>> {
    let mut unpaired: Vec<Option<(usize, &T)>> = old.iter().enumerate().map(Some).collect();
    let mut pairs: Vec<Pair<'a, T>> = new.iter().enumerate().map(|entry| (None, Some(entry))).collect();
    for (left, right) in candidates(old, new, key, score) {
        if pairs[right].0.is_none() {
            pairs[right].0 = unpaired[left].take();
        }
    }
    pairs.extend(unpaired.into_iter().flatten().map(|entry| (Some(entry), None)));
    pairs
}

/// Letters and digits in lower case, with each way to write an umlaut or ß made the same.
pub(crate) fn folded(text: &str) -> String {
    let letters = text.nfkd().filter(|character| character.is_alphanumeric()).take(LETTERS);
    let letters: String = letters.flat_map(char::to_lowercase).collect();
    letters.replace('ß', "ss").replace("ae", "a").replace("oe", "o").replace("ue", "u")
}

/// From 0 to 1. Edit distance forgives a typo, and shared pairs of letters forgive another word order.
pub(crate) fn similarity(old: &str, new: &str) -> f64 {
    let (old, new) = (folded(old), folded(new));
    if old == new {
        1.0
    } else {
        strsim::normalized_levenshtein(&old, &new).max(strsim::sorensen_dice(&old, &new))
    }
}

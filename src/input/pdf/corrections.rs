//! Puts a figure that was written beside or above a struck one in that one's place, and so in its column.

use crate::layout::figures::is_number;
use crate::layout::page::{Lead, Word};

/// How far from the struck figure its correction may stand, in font sizes: to the side, and up or down.
const REACH: (f32, f32) = (2.5, 1.3);
/// Within how many font sizes up and down a column is looked for.
const COLUMN: f32 = 8.0;
/// A page with more struck figures than this has been withdrawn, not corrected.
const MOST_CORRECTIONS: usize = 200;

/// Both lists are in the order of lines, and from left to right within each.
pub(super) fn apply(struck: &[Word], words: &mut [Word]) {
    let figures = struck.iter().filter(|word| is_number(&word.text)).take(MOST_CORRECTIONS);
    let pairs: Vec<(&Word, Vec<usize>)> = figures.map(|old| (old, candidates(old, words))).collect();
    let mut beside: Vec<usize> = pairs.iter().flat_map(|(_, near)| near).copied().collect();
    beside.sort_unstable();
    let mut moves: Vec<(usize, &Word)> = Vec::new();
    for (old, near) in &pairs {
        let stray = near.iter().find(|&&index| {
            moves.iter().all(|(moved, _)| *moved != index) && is_stray(index, old, words, &beside)
        });
        moves.extend(stray.map(|&index| (index, *old)));
    }
    for (index, old) in moves {
        let end = phrase_end(index, words);
        let mut shift = old.left - words[index].left;
        // A longer figure grows to the left, where it would run into its unit.
        let is_in_the_way = |word: &Word| {
            is_level(word, old)
                && word.left >= old.right
                && word.left < words[end - 1].right + shift + 0.2 * old.size
        };
        if words[..index].iter().chain(&words[end..]).any(is_in_the_way) {
            shift = old.right - words[end - 1].right;
        }
        for word in &mut words[index..end] {
            (word.left, word.right) = (word.left + shift, word.right + shift);
            (word.baseline, word.size) = (old.baseline, old.size);
        }
        words[index].lead = Lead::Unknown;
    }
}

fn is_level(a: &Word, b: &Word) -> bool {
    (a.baseline - b.baseline).abs() < 0.4 * a.size.min(b.size)
}

/// The figures near a struck one with no other word in between, nearest first.
fn candidates(old: &Word, words: &[Word]) -> Vec<usize> {
    let gap = |word: &Word| old.gap_to(word).max(word.gap_to(old));
    let is_near = |word: &Word| {
        gap(word) < REACH.0
            && (word.baseline - old.baseline).abs() < REACH.1 * old.size
            && word.size > 0.65 * old.size
    };
    let near: Vec<usize> = (0..words.len()).filter(|&index| is_near(&words[index])).collect();
    let is_parted = |word: &Word| {
        let (left, right) = (word.right.min(old.right), word.left.max(old.left));
        let others = near.iter().map(|&index| &words[index]);
        others.filter(|other| is_level(other, old)).any(|other| other.left >= left && other.right <= right)
    };
    let mut figures: Vec<usize> = near
        .iter()
        .copied()
        .filter(|&index| is_number(&words[index].text) && !is_parted(&words[index]))
        .collect();
    figures.sort_by(|&a, &b| gap(&words[a]).total_cmp(&gap(&words[b])));
    figures
}

/// Whether a figure belongs to no row or column of its own. Other corrections make no column.
fn is_stray(index: usize, old: &Word, words: &[Word], corrections: &[usize]) -> bool {
    const ALIGNED: f32 = 0.6;
    let (new, phrase) = (&words[index], index..phrase_end(index, words));
    let others = words
        .iter()
        .enumerate()
        .filter(|(at, _)| !phrase.contains(at) && corrections.binary_search(at).is_err());
    let mut others = others.map(|(_, word)| word);
    if !is_level(new, old) {
        let has_neighbour = words.iter().enumerate().any(|(at, word)| {
            !phrase.contains(&at) && is_level(word, new) && (word.size / new.size - 1.0).abs() < 0.01
        });
        return !has_neighbour || !others.any(|word| is_level(word, new));
    }
    // What stands to the left may be the end of the label, as in "G 4".
    new.left > old.left
        && !others
            .filter(|word| !is_level(word, new) && (word.baseline - new.baseline).abs() < COLUMN * new.size)
            .any(|word| {
                let (left, right) = (word.left - new.left, word.right - new.right);
                [left, right, left.midpoint(right)].iter().any(|shift| shift.abs() < ALIGNED)
            })
}

/// The end of the words that follow a figure closely, such as its unit.
fn phrase_end(first: usize, words: &[Word]) -> usize {
    let goes_on =
        |pair: &&[Word]| is_level(&pair[0], &pair[1]) && (0.0..0.6).contains(&pair[0].gap_to(&pair[1]));
    first + 1 + words[first..].windows(2).take_while(goes_on).count()
}

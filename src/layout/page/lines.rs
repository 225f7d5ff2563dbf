//! Words to lines of equal baseline, with superscripts in the line they belong to.

use super::words::Word;
use crate::layout::statistics::median;

/// Baselines this many font sizes apart are one line.
const SAME_LINE: f32 = 0.36;
const HIGHEST_SCRIPT: f32 = 0.7;
const LONGEST_SCRIPT: usize = 8;
/// A superscript stands at most this far from its word.
const SCRIPT_REACH: f32 = 0.7;

/// Lines from top to bottom, none empty, each with its words from left to right.
pub(super) fn lines(mut words: Vec<Word>) -> Vec<Vec<Word>> {
    words.sort_by(|a, b| a.baseline.total_cmp(&b.baseline));
    let mut lines: Vec<Vec<Word>> = Vec::new();
    let (mut baseline, mut size) = (0.0, 0.0_f32);
    for word in words {
        let reach = SAME_LINE * size.max(word.size).min(1.6 * size.min(word.size));
        // Large type between two small lines must not link them.
        let is_near_first =
            |first: &Word| word.baseline - first.baseline < HIGHEST_SCRIPT * first.size.max(word.size);
        let goes_on =
            word.baseline - baseline <= reach && lines.last().is_some_and(|line| is_near_first(&line[0]));
        if !goes_on || word.size > 1.1 * size {
            (baseline, size) = (word.baseline, word.size);
        }
        match lines.last_mut() {
            Some(line) if goes_on => line.push(word),
            _ => lines.push(vec![word]),
        }
    }
    lines.iter_mut().for_each(|line| sort(line));
    for below in 1..lines.len() {
        let (upper, lower) = lines.split_at_mut(below);
        adopt_scripts(&mut upper[below - 1], &mut lower[0]);
    }
    lines.retain(|line| !line.is_empty());
    lines.iter_mut().for_each(|line| mark_raised(line));
    lines
}

fn sort(line: &mut [Word]) {
    line.sort_by(|a, b| a.left.total_cmp(&b.left));
}

/// Moves superscripts that are high enough to have formed a line of their own.
fn adopt_scripts(upper: &mut Vec<Word>, lower: &mut Vec<Word>) {
    let mut adopted: Vec<Word> = Vec::new();
    for word in std::mem::take(upper) {
        let next = lower.partition_point(|other| other.left < word.left);
        let is_script_of = |host: &Word| {
            (word.size <= 0.9 * host.size || is_bracketed_mark(&word))
                && host.baseline - word.baseline <= HIGHEST_SCRIPT * host.size
        };
        let is_near = |gap: f32| (-0.2..SCRIPT_REACH).contains(&gap);
        let follows = |host: &Word| {
            is_script_of(host)
                && (is_near(host.gap_to(&word)) || adopted.last().is_some_and(|a| is_near(a.gap_to(&word))))
        };
        let is_script = word.text.len() <= LONGEST_SCRIPT
            && !upper.last().is_some_and(|before| is_near(before.gap_to(&word)))
            && (lower[..next].last().is_some_and(follows)
                || next == 0 && is_script_of(&lower[0]) && word.gap_to(&lower[0]) > -0.2 && is_mark(&word));
        if is_script { adopted.push(word) } else { upper.push(word) }
    }
    if !adopted.is_empty() {
        lower.append(&mut adopted);
        sort(lower);
    }
}

fn is_mark(word: &Word) -> bool {
    word.text.len() == 1 && word.text.starts_with(|c: char| c.is_alphanumeric() || c == '*')
        || word.text.len() <= 4 && word.text.ends_with([')', '*'])
}

/// The bracket makes a mark as tall as ordinary type, where a size is measured from ink.
fn is_bracketed_mark(word: &Word) -> bool {
    word.text.len() == 2 && word.text.ends_with(')')
}

fn mark_raised(line: &mut [Word]) {
    let usual_size = median(line.iter().map(|word| word.size)).unwrap_or_default();
    let mut host = line.iter().position(|word| word.size >= usual_size).unwrap_or_default();
    for index in 0..line.len() {
        let word = &line[index];
        let rise = (line[host].baseline - word.baseline) / line[host].size;
        let scale = word.size / line[host].size;
        let gap = index.checked_sub(1).map_or(f32::INFINITY, |before| line[before].gap_to(word));
        let is_short = word.text.len() <= LONGEST_SCRIPT;
        let raised = word.raised
            || is_bracketed_mark(word) && rise >= 0.25 && gap < SCRIPT_REACH
            || is_short && scale <= 0.9 && rise >= 0.15 && (-0.3..SCRIPT_REACH).contains(&gap)
            || is_mark(word) && word.size <= 0.8 * usual_size && rise >= 0.22
            || is_mark(word) && gap < 0.12 && (rise >= 0.2 || scale <= 0.8 && rise > -0.05);
        // A subscript must not become the measure for what follows it.
        if !raised && (scale > 0.85 || gap >= SCRIPT_REACH || !is_short) && index > host {
            host = index;
        }
        line[index].raised = raised;
    }
}

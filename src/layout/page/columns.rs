//! Finds blocks that stand side by side, such as two columns of prose or a note beside a table.
//!
//! Parting a table from its own labels is far worse than leaving two blocks mixed, so each side must
//! make sense alone.

use std::collections::BTreeMap;
use std::ops::Range;

use super::cells::{Piece, pieces};
use super::lines::lines;
use super::words::{Rules, Word};
use crate::layout::figures::{has_price, is_wordy};

type Pieces = Vec<Piece>;

const FEWEST_LINES: usize = 4;
const GUTTERS_TRIED: usize = 4;
const DEEPEST_NESTING: usize = 3;

/// The page's blocks in reading order, each as its lines.
pub(super) fn blocks(words: Vec<Word>, rules: &Rules) -> Vec<Vec<Pieces>> {
    let mut blocks = Vec::new();
    divide(cut(words, rules), rules, DEEPEST_NESTING, &mut blocks);
    blocks
}

fn cut(words: Vec<Word>, rules: &Rules) -> Vec<Pieces> {
    lines(words).into_iter().map(|line| pieces(line, rules)).collect()
}

fn divide(mut lines: Vec<Pieces>, rules: &Rules, depth: usize, blocks: &mut Vec<Vec<Pieces>>) {
    let found = (depth > 0).then(|| {
        gutters(&lines).into_iter().find_map(|gutter| {
            let runs = clear_runs(&lines, gutter, rules);
            let runs: Vec<_> =
                runs.into_iter().filter(|run| is_two_blocks(&lines[run.clone()], gutter, rules)).collect();
            (!runs.is_empty()).then_some((gutter, runs))
        })
    });
    let Some((gutter, runs)) = found.flatten() else { return blocks.push(lines) };
    let mut parts = Vec::new();
    for run in runs.into_iter().rev() {
        parts.push(lines.split_off(run.end));
        let words = lines.drain(run.start..).flatten().flat_map(|piece| piece.words);
        let (left, right) = words.partition(|word| word.left < gutter);
        parts.extend([cut(right, rules), cut(left, rules)]);
    }
    parts.push(lines);
    for part in parts.into_iter().rev() {
        divide(part, rules, depth - 1, blocks);
    }
}

/// Positions just left of where many pieces with words start, away from the block's own edges.
fn gutters(lines: &[Pieces]) -> Vec<f32> {
    let all = || lines.iter().flatten();
    let left = all().map(Piece::left).fold(f32::INFINITY, f32::min);
    let width = all().map(Piece::right).fold(left, f32::max) - left;
    let mut starts: BTreeMap<i32, (usize, f32)> = BTreeMap::new();
    for piece in all().filter(|piece| (0.25..0.85).contains(&((piece.left() - left) / width))) {
        let weight = piece.texts().filter(|text| is_wordy(text)).count();
        let entry = starts.entry((piece.left() / 3.0) as i32).or_insert((0, f32::INFINITY));
        *entry = (entry.0 + weight, entry.1.min(piece.left() - 0.9 * piece.main_word().size));
    }
    let mut starts: Vec<_> = starts.into_values().filter(|(weight, _)| *weight >= FEWEST_LINES).collect();
    starts.sort_by_key(|(weight, _)| std::cmp::Reverse(*weight));
    starts.into_iter().take(GUTTERS_TRIED).map(|(_, gutter)| gutter).collect()
}

/// Runs of lines in which neither text nor a ruling line crosses the gutter.
fn clear_runs(lines: &[Pieces], gutter: f32, rules: &Rules) -> Vec<Range<usize>> {
    let is_clear = |line: &Pieces| line.iter().all(|piece| piece.right() < gutter || piece.left() > gutter);
    let mut start = 0;
    let chunks = lines.chunk_by(|upper, lower| {
        let (above, below) = (upper[0].main_word(), lower[0].main_word());
        is_clear(upper)
            && is_clear(lower)
            && below.baseline - above.baseline < 5.0 * below.size
            && !rules.between(above.middle(), below.middle()).any(|r| r.from < gutter && r.to > gutter)
    });
    let runs = chunks.map(|chunk| {
        start += chunk.len();
        start - chunk.len()..start
    });
    runs.filter(|run| run.len() >= FEWEST_LINES).collect()
}

fn is_two_blocks(lines: &[Pieces], gutter: f32, rules: &Rules) -> bool {
    let halves = lines.iter().map(|line| line.split_at(line.partition_point(|piece| piece.left() < gutter)));
    let (mut left, mut right): (Vec<&[Piece]>, Vec<&[Piece]>) = halves.unzip();
    let shared = left.iter().zip(&right).filter(|(left, right)| is_priced(right) && !left.is_empty()).count();
    left.retain(|line| !line.is_empty());
    right.retain(|line| !line.is_empty());
    let priced = |side: &[&[Piece]]| side.iter().filter(|line| is_priced(line)).count();
    let is_labelled = |line: &[Piece]| {
        line[0].texts().next().is_some_and(is_wordy) || line.len() > 3 && !line[0].texts().any(has_price)
    };
    let right_stands_alone = right.iter().all(|line| {
        if line.iter().any(Piece::is_figure) { line.len() > 1 && is_labelled(line) } else { true }
    });
    if !right_stands_alone {
        return false;
    }
    match (priced(&left), priced(&right)) {
        (0, 0) => flows(&left) && flows(&right),
        (_, 0) => flows(&right) || is_note(lines, gutter),
        (0, _) => flows(&left),
        (_, on_right) => shared * 2 < on_right || is_ruled_apart(lines, gutter, rules),
    }
}

/// Whether the right side is a few lines of text that keep no step with the rows on the left.
fn is_note(lines: &[Pieces], gutter: f32) -> bool {
    let text =
        lines.iter().filter_map(|line| match &line[line.partition_point(|piece| piece.left() < gutter)..] {
            [piece] if piece.words.len() >= 3 && !piece.texts().any(has_price) => Some((&line[0], piece)),
            _ => None,
        });
    let out_of_step = |(first, piece): &(&Piece, &Piece)| {
        first.left() > gutter || (first.main_word().baseline - piece.main_word().baseline).abs() > 1.0
    };
    let has_figures = lines.iter().flatten().any(|piece| piece.left() > gutter && piece.is_figure());
    !has_figures && text.filter(out_of_step).count() >= 3
}

fn is_priced(line: &[Piece]) -> bool {
    line.len() > 1 && line.iter().any(|piece| piece.is_figure() && piece.texts().any(has_price))
}

/// Whether a side has a paragraph: lines that fill its width and go on in the next.
fn flows(side: &[&[Piece]]) -> bool {
    let text = || side.iter().filter_map(|line| if let [piece] = line { Some(piece) } else { None });
    let left = text().map(Piece::left).fold(f32::INFINITY, f32::min);
    let width = text().map(Piece::right).fold(left, f32::max) - left;
    let full = side.windows(2).filter(|pair| {
        let ([upper], [lower]) = (pair[0], pair[1]) else { return false };
        let (word, next) = (upper.main_word(), lower.main_word());
        upper.words.len() >= 3
            && upper.right() + word.size + (next.right - next.left) > left + width
            && next.baseline - word.baseline < 1.6 * word.size
    });
    let full = full.count();
    let goes_on = text().filter(|piece| piece.words[0].text.starts_with(char::is_lowercase)).count();
    full >= 3 && full * 3 >= side.len() && goes_on > 0
}

/// Each side has horizontal lines of its own, and only this one break runs through them.
fn is_ruled_apart(lines: &[Pieces], gutter: f32, rules: &Rules) -> bool {
    let (first, last) = (lines[0][0].main_word(), lines[lines.len() - 1][0].main_word());
    let under_a_row = |line: &[Piece]| {
        let (left, right) = (line[0].left(), line[line.len() - 1].right());
        rules.between(first.middle(), last.middle()).filter(|rule| rule.covers(left, right)).count() >= 2
    };
    lines.iter().take(FEWEST_LINES * 4).any(|line| {
        let (left, right) = line.split_at(line.partition_point(|piece| piece.left() < gutter));
        is_priced(left)
            && is_priced(right)
            && right[0].texts().next().is_some_and(is_wordy)
            && under_a_row(left)
            && under_a_row(right)
    })
}

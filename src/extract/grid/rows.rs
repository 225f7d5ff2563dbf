//! Tables that are written row after row: a line for each row, or no telling where a row ends.

use std::collections::HashSet;
use std::ops::Range;

use super::align::{Direction, Edge, Fit};
use super::effort::Effort;
use super::number::{Grid, MOST_COLUMNS, MOST_ROWS, Number, Row};
use crate::Result;

/// A page break may put a footer and a letterhead between two rows.
const MOST_SKIPPED_LINES: usize = 6;
/// Damaged rows. More lines of prices are another table.
const MOST_SKIPPED_ROWS: usize = 2;
const MOST_WORDS_BETWEEN_ROWS: usize = 120;
/// More words than a row's label has.
const MOST_WORDS_IN_LABEL: usize = 9;
const LONGEST_STRIDE: usize = 12;

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Lines,
    Stream,
}

/// Grids whose rows are lines. They may overlap.
pub(in crate::extract) fn by_lines(numbers: &[Number], effort: &Effort) -> Result<Vec<Grid>> {
    let mut grids = Vec::new();
    // The widest grid that each number is already in.
    let mut widest = vec![0; numbers.len()];
    let mut start = 0;
    for line in numbers.chunk_by(|a, b| a.line == b.line) {
        let seed = start..start + line.len();
        start = seed.end;
        if is_seed(line) && widest[seed.start] < line.len() {
            let (grid, covered) = grow(numbers, seed, Layout::Lines);
            effort.spend(&grid)?;
            if grid.rows.len() > 1 {
                widest[covered].iter_mut().for_each(|width| *width = line.len().max(*width));
                grids.push(grid);
            }
        }
    }
    Ok(grids)
}

/// Grids from the order of the numbers alone, for each row length and starting point that works.
pub(in crate::extract) fn by_stride(numbers: &[Number], effort: &Effort) -> Result<Vec<Grid>> {
    let mut grids = Vec::new();
    for stride in 2..=LONGEST_STRIDE {
        // The numbers that start a full row of a grid with this stride.
        let mut seen = HashSet::new();
        let mut done = vec![false; numbers.len()];
        for start in 0..numbers.len().saturating_sub(stride + 1) {
            let seed = &numbers[start..start + stride];
            let later = &numbers[start + stride..numbers.len().min(start + 2 * stride)];
            let repeats = seed.iter().zip(later).filter(|(a, b)| a.is_fraction() == b.is_fraction()).count()
                + 2
                >= stride;
            let rises = seed
                .iter()
                .zip(later)
                .any(|(a, b)| b.looks_like_bound() && b.thousandths >= a.thousandths && a.may_be_bound());
            let chains = || {
                seed.iter().any(|upper| {
                    later.iter().any(|lower| lower.follows(upper) && lower.thousandths > upper.thousandths)
                })
            };
            let is_close = seed[1..].iter().all(|number| {
                number.words_before <= 2 * MOST_WORDS_IN_LABEL && number.section.0 == seed[0].section.0
            });
            // `Zone 2` comes once in a row, and always at the same place.
            let mut names = (0..stride).filter(|at| seed[*at].is_name);
            let is_one_row =
                names.next().is_none_or(|at| at == 0 || later.get(at).is_none_or(|next| next.is_name))
                    && names.next().is_none()
                    && seed
                        .iter()
                        .zip(later)
                        .skip(1)
                        .all(|(number, next)| !number.follows_dash || next.follows_dash);
            if !done[start] && is_close && is_one_row && is_seed(seed) && (repeats && rises || chains()) {
                let (grid, _) = grow(numbers, start..start + stride, Layout::Stream);
                effort.spend(&grid)?;
                // The seed may start with a stray number, so the second row gets a try of its own.
                for first in grid
                    .rows
                    .iter()
                    .skip(2)
                    .filter(|row| row.iter().all(Option::is_some))
                    .filter_map(|row| row[0])
                {
                    done[numbers.partition_point(|number| number.token < first.token)] = true;
                }
                let is_filled = |column: usize| {
                    2 * grid.rows.iter().filter(|row| row[column].is_some()).count() >= grid.rows.len()
                };
                // Only the first and the last row leave cells empty, but for a stray one.
                let holes =
                    grid.rows.iter().skip(1).rev().skip(1).flatten().filter(|cell| cell.is_none()).count();
                let mut is_new = || {
                    seen.insert(
                        grid.rows
                            .iter()
                            .flatten()
                            .map(|cell| cell.map(|number| number.token))
                            .collect::<Vec<_>>(),
                    )
                };
                if grid.rows.len() > 1
                    && (0..stride).all(is_filled)
                    && 2 * holes <= grid.rows.len()
                    && is_new()
                {
                    grids.push(grid);
                }
            }
        }
    }
    Ok(grids)
}

fn is_seed(row: &[Number]) -> bool {
    let has_range = row.windows(2).any(|pair| {
        pair[0].may_be_bound()
            && pair[1].may_be_bound()
            && pair[1].thousandths > pair[0].thousandths.max(30_000)
    });
    (2..=MOST_COLUMNS).contains(&row.len())
        && row.iter().any(Number::is_fraction)
        && (has_range || row.iter().any(Number::looks_like_bound))
}

/// The table around a seed row, and the numbers that it spans.
fn grow(numbers: &[Number], seed: Range<usize>, layout: Layout) -> (Grid, Range<usize>) {
    let first: Row = numbers[seed.clone()].iter().copied().map(Some).collect();
    let mut grid = Grid { rows: vec![first.clone()], is_clean: layout == Layout::Lines };
    let mut covered = seed.clone();
    for direction in [Direction::Up, Direction::Down] {
        let mut edge = Edge { nearest: numbers[seed.clone()].to_vec(), row: first.clone(), direction };
        while grid.rows.len() < MOST_ROWS {
            let position = if direction == Direction::Down { covered.end } else { covered.start };
            let Some((fit, used)) = next_row(numbers, position, &edge, layout) else { break };
            grid.is_clean &= used.start == position || used.end == position;
            covered = covered.start.min(used.start)..covered.end.max(used.end);
            edge.advance(&fit.row);
            grid.rows.push(fit.row);
        }
        if direction == Direction::Up {
            grid.rows.reverse();
        }
    }
    (grid, covered)
}

fn next_row(numbers: &[Number], edge_at: usize, edge: &Edge, layout: Layout) -> Option<(Fit, Range<usize>)> {
    let width = edge.nearest.len();
    let take = |from: usize, count: usize| match edge.direction {
        Direction::Down => Some(from..from + count).filter(|range| range.end <= numbers.len()),
        Direction::Up => Some(from.checked_sub(count)?..from),
    };
    let far_end =
        |range: &Range<usize>| if edge.direction == Direction::Down { range.end } else { range.start };
    let ends_line = |at: usize| at == 0 || at == numbers.len() || numbers[at - 1].line != numbers[at].line;
    let (mut position, mut words, mut priced) = (edge_at, 0, 0);
    for skipped in 0..=MOST_SKIPPED_LINES {
        let line = (1..)
            .map_while(|count| take(position, count))
            .take(4 * MOST_COLUMNS)
            .find(|range| ends_line(far_end(range)));
        words += numbers.get(position).map_or(0, |number| number.words_before);
        let candidates: Vec<Range<usize>> = match layout {
            // A row whose cells fell onto several lines counts only if it is then complete.
            Layout::Lines => line
                .iter()
                .cloned()
                .chain(take(position, width).filter(|range| {
                    ends_line(far_end(range))
                        && numbers[range.start + 1..range.end].iter().all(|n| n.words_before < 4)
                        && !has_two_rows(&numbers[range.clone()])
                }))
                .collect(),
            Layout::Stream => (width.saturating_sub(3).max(2)..=width + 1)
                .filter_map(|count| take(position, count))
                .collect(),
        };
        let is_whole = |range: &Range<usize>| {
            numbers[range.start + 1..range.end].iter().all(|n| n.words_before <= 2 * MOST_WORDS_IN_LABEL)
        };
        let is_in_one_section =
            |range: &Range<usize>| numbers[range.start].section.0 == numbers[range.end - 1].section.0;
        let fits = candidates
            .into_iter()
            .filter(|range| range.len() <= width + 3 && is_whole(range) && is_in_one_section(range));
        let fits = fits.map(|range| (edge.fit(&numbers[range.clone()]), range));
        let accepted = fits.filter(|(fit, _)| edge.accepts(fit, skipped > 0 || words > MOST_WORDS_IN_LABEL));
        let best = accepted.max_by(|a, b| a.0.score.total_cmp(&b.0.score));
        if best.is_some() || words > MOST_WORDS_BETWEEN_ROWS {
            return best.filter(|_| words <= MOST_WORDS_BETWEEN_ROWS);
        }
        let skipped = if layout == Layout::Lines { line? } else { take(position, 1)? };
        priced += usize::from(numbers[skipped.clone()].iter().any(Number::is_fraction));
        if priced > if layout == Layout::Lines { MOST_SKIPPED_ROWS } else { 0 } {
            return None;
        }
        position = far_end(&skipped);
    }
    None
}

/// Whether a later line goes on from the first as the next row would.
fn has_two_rows(numbers: &[Number]) -> bool {
    let mut lines = numbers.chunk_by(|a, b| a.line == b.line);
    lines.next().zip(lines.next()).is_some_and(|(first, second)| {
        first.iter().any(Number::is_fraction)
            && (second[0].counts_on_from(&first[0])
                || first.iter().any(|upper| second[0].follows(upper) && second[0].value > upper.value))
    })
}

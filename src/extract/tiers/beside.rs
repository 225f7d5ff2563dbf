//! Tables that stand side by side and share their lines.

use std::ops::Range;

use super::bounds::{columns_of, filled, is_chained, is_index, is_rising_bound, is_width, shadows};
use super::build;
use super::draft::{Column, Draft, score};
use crate::document::{Document, Text};
use crate::extract::arithmetic::mostly;
use crate::extract::grid::{self, Effort, Grid, Number, Row};
use crate::extract::outline::Outline;

/// So many columns of the second table may stand before its bounds.
const MOST_LEADING_COLUMNS: usize = 3;

/// The tables in a grid of lines: one, or several side by side.
pub(super) fn drafts(
    document: &Document,
    outline: &Outline,
    numbers: &[Number],
    grid: &Grid,
    effort: &Effort,
) -> Vec<Draft> {
    let whole = Vec::from_iter(build::draft(document, outline, grid, false));
    let is_explained = whole.iter().any(|draft| draft.doubts.is_empty() && draft.alternatives.is_empty());
    let Some(bounds) = second_bounds(grid).filter(|_| !is_explained) else { return whole };
    let read = |parts: Vec<Grid>| -> Vec<Draft> {
        parts
            .iter()
            .filter(|part| part.rows.len() > 1)
            .filter_map(|part| build::draft(document, outline, part, true))
            .collect()
    };
    let seams = (bounds.saturating_sub(MOST_LEADING_COLUMNS).max(2)..=bounds + 1)
        .filter(|at| at + 1 < grid.rows[0].len());
    let splits = seams.flat_map(|at| {
        let (left, right) = (part(grid, 0..at), part(grid, at..grid.rows[0].len()));
        let regrown = regrown(&document.text, numbers, grid, at, effort);
        let rest = if at == bounds { parts(right) } else { vec![right] };
        [Some([vec![left], rest].concat()), regrown]
    });
    let best = splits.flatten().map(read).chain([whole]).max_by(|a, b| score(a).total_cmp(&score(b)));
    best.unwrap_or_default()
}

fn part(grid: &Grid, columns: Range<usize>) -> Grid {
    let rows = grid.rows.iter().map(|row| row[columns.clone()].to_vec());
    Grid { rows: rows.filter(|row| row.iter().flatten().count() > 1).collect(), is_clean: grid.is_clean }
}

fn parts(grid: Grid) -> Vec<Grid> {
    match (grid.rows.len() > 1).then(|| second_bounds(&grid)).flatten() {
        Some(at) => [vec![part(&grid, 0..at)], parts(part(&grid, at..grid.rows[0].len()))].concat(),
        None => vec![grid],
    }
}

/// Both tables, each grown again from its own side of the page, since one may be longer.
fn regrown(text: &Text, numbers: &[Number], grid: &Grid, seam: usize, effort: &Effort) -> Option<Vec<Grid>> {
    let (last, first) = grid.rows.iter().find_map(|row| row[seam - 1].zip(row[seam]))?;
    let (left_end, right_start) = (text.extent(last.token)?.right, text.extent(first.token)?.left);
    let border = Some(f32::midpoint(left_end, right_start)).filter(|_| left_end <= right_start)?;
    let top = grid.numbers().next()?.line;
    let start = numbers.partition_point(|number| number.line + 1 < top);
    let near = numbers[start..].iter().take_while(|number| number.line < top + grid.rows.len() + 30);
    let (on_left, on_right): (Vec<Number>, Vec<Number>) =
        near.partition(|number| text.extent(number.token).is_none_or(|extent| extent.centre() < border));
    let regrow = |side: &[Number], seed: Number| {
        let has_seed = |grid: &Grid| grid.numbers().any(|number| number.token == seed.token);
        grid::by_lines(side, effort)
            .ok()?
            .into_iter()
            .filter(has_seed)
            .max_by_key(|grid| grid.numbers().count())
    };
    Some(vec![regrow(&on_left, last)?, regrow(&on_right, first)?])
}

/// The column at which a second table has its own bounds.
fn second_bounds(grid: &Grid) -> Option<usize> {
    // Below the end of the shorter table, a row's numbers may have slipped into the wrong columns.
    let is_full = |row: &&Row| 3 * row.iter().flatten().count() > 2 * row.len();
    let full = Grid { rows: grid.rows.iter().filter(is_full).cloned().collect(), is_clean: grid.is_clean };
    let columns = columns_of(if full.rows.len() > 2 { &full } else { grid });
    let is_bound = |column: &Column| {
        is_rising_bound(column)
            || columns.iter().any(|other| is_chained(column, other) || is_chained(other, column))
    };
    let is_price = |column: &Column| !is_bound(column) && mostly(filled(column).map(Number::is_fraction));
    let starts_table = |at: &usize| {
        let (left, column) = (&columns[..*at], &columns[*at]);
        let is_related = |other: &Column| {
            is_bound(other)
                && (is_chained(column, other)
                    || is_chained(other, column)
                    || shadows(column, other)
                    || is_width(column, other))
        };
        let has_own_chain = columns.get(at + 1).is_some_and(|next| is_chained(column, next));
        let has_own_index = is_index(column) && columns[at + 1..].iter().any(is_rising_bound);
        (has_own_index || has_own_chain || is_rising_bound(column) && !left.iter().any(is_related))
            && left.iter().any(is_price)
            && left.iter().any(|other| {
                filled(other).any(Number::looks_like_bound)
                    || left.iter().any(|upper| is_chained(other, upper))
            })
            && columns[at + 1..].iter().any(is_price)
    };
    let at = (2..columns.len()).find(starts_table)?;
    Some(at - usize::from(is_index(&columns[at - 1])))
}

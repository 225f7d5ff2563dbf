//! Tables that are written column after column, or with the tiers as columns.

use super::effort::Effort;
use super::number::{Grid, MOST_COLUMNS, MOST_ROWS, Number, Prefix};
use crate::Result;
use crate::extract::arithmetic::mostly;

const MOST_WORDS_BETWEEN_SERIES: usize = 20;

type Column = Vec<Option<Number>>;

/// A grid for each run of series that have one entry for each tier.
pub(in crate::extract) fn by_series(numbers: &[Number], effort: &Effort) -> Result<Vec<Grid>> {
    let numbers: Vec<Number> = numbers.iter().copied().filter(|number| !number.is_name).collect();
    let series: Vec<&[Number]> = numbers.chunk_by(|a, b| !starts_series(a, b)).collect();
    let lines: Vec<&[Number]> = numbers.chunk_by(|a, b| a.line == b.line).collect();
    let mut grids = grids_of(&series, effort)?;
    grids.extend(grids_of(&lines, effort)?);
    Ok(grids)
}

fn grids_of(series: &[&[Number]], effort: &Effort) -> Result<Vec<Grid>> {
    let mut grids = Vec::new();
    for (index, first) in series
        .iter()
        .enumerate()
        .filter(|(_, series)| series.last().is_some_and(Number::looks_like_bound) || is_ranges(series))
    {
        let tiers = match is_ranges(first) {
            true => vec![first.len().div_ceil(2), first.len() / 2 + 1],
            false => vec![first.len(), first.len() + 1],
        };
        for tiers in tiers.into_iter().filter(|tiers| (2..=MOST_ROWS).contains(tiers)) {
            // Prices may stand above the bounds.
            for start in index.saturating_sub(4)..=index {
                for grid in gather(&series[start..], tiers) {
                    effort.spend(&grid)?;
                    grids.push(grid);
                }
            }
        }
    }
    Ok(grids)
}

fn starts_series(before: &Number, number: &Number) -> bool {
    let label = number.words_before > usize::from(number.prefix.is_some()) * 2;
    let is_nil = before.value.is_zero() || number.value.is_zero();
    let kind_changes = before.unit.zip(number.unit).is_some_and(|(a, b)| a != b)
        || before.is_fraction() != number.is_fraction() && !before.value.is_zero();
    let falls = number.thousandths < before.thousandths
        && (!before.is_fraction() || number.value.is_zero() || before.size - number.size > 2.0);
    if before.line == number.line {
        // Along a line only a label parts two series; a range's `bis` is none.
        return label && number.prefix.is_none() && (kind_changes || falls || number.words_before > 1)
            || before.extent.is_none() && (falls || kind_changes && !is_nil);
    }
    let in_row = number.extent.is_some() && before.extent.is_some() && number.extent != before.extent;
    label
        || in_row
        || kind_changes
        || falls
        || before.is_fraction() && before.value.scale() != number.value.scale() && !is_nil
}

/// `0 - 1.000, 1.001 - 4.000, ab 4.001`
fn is_ranges(series: &[Number]) -> bool {
    // `1.000, 4.000, über 4.000` is a list of upper bounds.
    series.len() >= 3
        && series.windows(2).enumerate().any(|(at, pair)| {
            pair[1].follows(&pair[0])
                && (at + 2 < series.len()
                    || pair[1].value != pair[0].value
                    || series.len() == 3 && series[0].thousandths <= 1000)
        })
        && 3 * series.windows(2).filter(|pair| pair[1].follows(&pair[0])).count() >= series.len() - 1
}

/// The series from the first on, as far as they fit; and without the last, which may be the next table's.
fn gather(series: &[&[Number]], tiers: usize) -> Vec<Grid> {
    let mut widths = [0, 0];
    let mut columns: Vec<Column> = Vec::new();
    for numbers in series.iter().take(MOST_COLUMNS) {
        let has = |test: fn(&Number) -> bool| columns.iter().flatten().flatten().any(test);
        let bounds = || columns.iter().flatten().flatten().filter(|number| number.may_be_bound());
        let is_bounds = numbers.last().is_some_and(Number::looks_like_bound);
        let is_related = || {
            mostly(numbers.iter().take(6).map(|number| {
                number.value.is_zero() || bounds().any(|bound| number.follows(bound) || bound.follows(number))
            }))
        };
        let is_new_table = is_bounds && has(Number::looks_like_bound) && !is_related();
        let is_apart = numbers[0].words_before > MOST_WORDS_BETWEEN_SERIES
            || series[0][0].section.0 != numbers[0].section.0;
        let is_next_index = has(Number::is_fraction)
            && numbers.len() > 1
            && numbers.windows(2).all(|pair| pair[1].counts_on_from(&pair[0]));
        if !columns.is_empty() && (is_new_table || is_apart || is_next_index) {
            break;
        }
        let Some(more) = to_columns(numbers, tiers, &columns) else { break };
        columns.extend(more);
        widths = [columns.len(), widths[0]];
    }
    let grid = |columns: &[Column]| {
        let is_complete = columns
            .iter()
            .any(|column| column.iter().all(|cell| cell.is_some_and(|number| number.is_fraction())));
        let rows = (0..tiers).map(|tier| columns.iter().map(|column| column[tier]).collect());
        (columns.len() >= 2 && is_complete).then(|| Grid { rows: rows.collect(), is_clean: false })
    };
    widths.into_iter().filter_map(|width| grid(&columns[..width])).collect()
}

fn to_columns(numbers: &[Number], tiers: usize, earlier: &[Column]) -> Option<Vec<Column>> {
    let cells = |numbers: &[Number]| -> Column { numbers.iter().copied().map(Some).collect() };
    if is_ranges(numbers) {
        let starts_with_upper = numbers[1].follows(&numbers[0]) || numbers[0].prefix == Some(Prefix::UpTo);
        let mut bounds: Column =
            starts_with_upper.then_some(None).into_iter().chain(cells(numbers)).collect();
        if bounds.len().div_ceil(2) != tiers {
            return None;
        }
        bounds.resize(2 * tiers, None);
        return Some(vec![
            bounds.iter().copied().step_by(2).collect(),
            bounds.iter().copied().skip(1).step_by(2).collect(),
        ]);
    }
    if numbers.len().is_multiple_of(tiers) && numbers.len() <= 4 * tiers {
        return Some(numbers.chunks(tiers).map(cells).collect());
    }
    if numbers.len() + 1 != tiers {
        return None;
    }
    // The open last tier lacks its upper bound; the first lacks a base amount and a covered quantity.
    let has_upper = earlier.iter().any(|column| column[0].is_some_and(|bound| numbers[0].follows(&bound)));
    let mut column = cells(numbers);
    column.insert(if numbers[0].looks_like_bound() && !has_upper { tiers - 1 } else { 0 }, None);
    Some(vec![column])
}

//! Tells which columns of a grid are the tiers' numbers, bounds and covered quantities.

use rust_decimal::Decimal;

use super::draft::Column;
use crate::extract::arithmetic::{mostly, tally};
use crate::extract::grid::{Grid, Number, Prefix};

#[derive(Debug, Default)]
pub(super) struct Bounds {
    pub from: Option<Column>,
    pub up_to: Option<Column>,
    pub covered: Option<Column>,
    /// The upper column holds each zone's width.
    pub are_widths: bool,
    /// The rows' numbers.
    pub index: Option<Column>,
    /// Boundaries at which two bounds chain.
    pub links: usize,
    /// Those at which they do not.
    pub breaks: usize,
    /// The other columns, left to right.
    pub values: Vec<Column>,
}

pub(super) fn columns_of(grid: &Grid) -> Vec<Column> {
    (0..grid.rows[0].len()).map(|column| grid.rows.iter().map(|row| row[column]).collect()).collect()
}

pub(super) fn filled(column: &Column) -> impl Iterator<Item = &Number> + Clone {
    column.iter().flatten()
}

fn neighbours(column: &Column) -> impl Iterator<Item = (&Number, &Number)> {
    filled(column).zip(filled(column).skip(1))
}

pub(super) fn is_index(column: &Column) -> bool {
    filled(column).all(|number| !number.is_fraction() && number.unit.is_none() && number.prefix.is_none())
        && (mostly(neighbours(column).map(|(a, b)| b.value - a.value == 1.into()))
            || filled(column).all(|number| number.value < 30.into())
                && mostly(neighbours(column).map(|(a, b)| b.value > a.value)))
}

fn has_widths(column: &Column) -> bool {
    filled(column).any(|number| number.prefix == Some(Prefix::Further))
}

pub(super) fn is_rising_bound(column: &Column) -> bool {
    let rises = |(a, b): (&Number, &Number)| b.value > a.value || b.prefix == Some(Prefix::Above);
    let (rising, all) = tally(neighbours(column).map(rises));
    mostly(
        filled(column)
            .map(|number| number.looks_like_bound() || number.value <= 1.into() && !number.is_fraction()),
    ) && filled(column).any(Number::looks_like_bound)
        && (4 * rising >= 3 * all || all > 2 && rising + 1 == all || has_widths(column))
}

/// At how many boundaries `lower` goes on from `upper`, and how many can be tested.
fn links(lower: &Column, upper: &Column) -> (usize, usize) {
    tally(
        lower[1..]
            .iter()
            .zip(upper)
            .filter_map(|(lower, upper)| Some(lower.as_ref()?.follows(upper.as_ref()?))),
    )
}

pub(super) fn is_chained(lower: &Column, upper: &Column) -> bool {
    let (linked, all) = links(lower, upper);
    linked > 0
        && 2 * linked >= all
        && mostly(pairs(lower, upper).map(|(a, b)| a.value < b.value).chain([true]))
}

fn pairs<'a>(a: &'a Column, b: &'a Column) -> impl Iterator<Item = (&'a Number, &'a Number)> {
    a.iter().zip(b).filter_map(|(a, b)| a.as_ref().zip(b.as_ref()))
}

/// Whether the column repeats the lower bound, less one.
pub(super) fn shadows(covered: &Column, from: &Column) -> bool {
    mostly(
        pairs(covered, from)
            .filter(|(covered, _)| !covered.value.is_zero())
            .map(|(covered, from)| from.follows(covered)),
    )
}

pub(super) fn is_width(column: &Column, upper: &Column) -> bool {
    let widths = upper
        .windows(2)
        .zip(&column[1..])
        .filter_map(|(bounds, width)| Some(bounds[1]?.value - bounds[0]?.value == width.as_ref()?.value));
    mostly(widths)
}

impl Bounds {
    pub fn of(grid: &Grid) -> Option<Bounds> {
        let mut columns: Vec<Option<Column>> = columns_of(grid)
            .into_iter()
            .map(|column| Some(column).filter(|column| filled(column).next().is_some()))
            .collect();
        let mut bounds = Bounds::default();
        let take = |columns: &mut Vec<Option<Column>>, test: &dyn Fn(&Column) -> bool| {
            columns.iter_mut().find(|column| column.as_ref().is_some_and(test))?.take()
        };
        while let Some(index) = take(&mut columns, &|column| filled(column).count() > 1 && is_index(column)) {
            bounds.index = Some(index);
        }
        let present = || columns.iter().enumerate().filter_map(|(at, column)| Some((at, column.as_ref()?)));
        let chained = present().flat_map(|lower| present().map(move |upper| (lower, upper)));
        let chained = chained.filter(|(lower, upper)| lower.0 != upper.0 && is_chained(lower.1, upper.1));
        // The lower bound stands right before the upper one; a covered quantity stands elsewhere.
        let best = chained.max_by_key(|(lower, upper)| {
            (lower.0 + 1 == upper.0, links(lower.1, upper.1).0, std::cmp::Reverse(lower.0))
        });
        if let Some(((lower_at, lower), (upper_at, upper))) = best {
            let (linked, all) = links(lower, upper);
            (bounds.links, bounds.breaks) = (linked, all - linked);
            let repeats = mostly(
                lower[1..]
                    .iter()
                    .zip(upper)
                    .filter_map(|(a, b)| Some(a.as_ref()?.value == b.as_ref()?.value)),
            );
            let is_covered = repeats && lower_at + 1 != upper_at;
            bounds.up_to = columns[upper_at].take();
            *(if is_covered { &mut bounds.covered } else { &mut bounds.from }) = columns[lower_at].take();
        } else {
            let only = take(&mut columns, &is_rising_bound)?;
            let is_lower = |number: &Number| matches!(number.prefix, Some(Prefix::From | Prefix::Above));
            let first = filled(&only).next()?;
            bounds.are_widths = has_widths(&only);
            take(&mut columns, &|sums| has_widths(&only) && is_width(&only, sums));
            let starts_at_nil =
                first.value <= 1.into() && first.unit.is_none_or(|unit| unit.factor() == 1.into());
            let all_lower = filled(&only).skip(1).all(is_lower) && first.prefix != Some(Prefix::UpTo);
            *(if starts_at_nil || all_lower { &mut bounds.from } else { &mut bounds.up_to }) = Some(only);
        }
        bounds.open_last_tier();
        if let Some(upper) = &bounds.up_to {
            let lower = take(&mut columns, &|column| is_chained(column, upper));
            *(if bounds.covered.is_some() { &mut bounds.from } else { &mut bounds.covered }) = lower;
            take(&mut columns, &|column| filled(column).all(Number::may_be_bound) && is_width(column, upper));
        } else if let Some(from) = &bounds.from {
            bounds.covered = take(&mut columns, &|column| shadows(column, from));
        }
        bounds.values = columns.into_iter().flatten().collect();
        Some(bounds)
    }

    /// Where every other row has both bounds, the last row's only one is where an open tier starts,
    /// even if it does not chain.
    fn open_last_tier(&mut self) {
        if let (Some([others @ .., from @ None]), Some([.., up_to])) =
            (self.from.as_deref_mut(), self.up_to.as_deref_mut())
            && others.iter().skip(1).all(Option::is_some)
        {
            *from = up_to.take_if(|bound| bound.prefix != Some(Prefix::UpTo));
        }
    }
}

fn is_open(bound: &Number) -> bool {
    matches!(bound.prefix, Some(Prefix::Above | Prefix::From))
}

/// Where each tier ends, from its upper bound or else the next one's lower bound.
pub(super) fn ends(bounds: &Bounds) -> Vec<Option<Decimal>> {
    let rows = bounds.up_to.as_ref().or(bounds.from.as_ref()).map_or(0, Vec::len);
    let mut sum = Decimal::ZERO;
    let end = |row: usize| {
        let upper = bounds
            .up_to
            .as_ref()
            .and_then(|column| column[row])
            .filter(|bound| row + 1 < rows || !is_open(bound));
        if bounds.are_widths {
            sum += upper?.value;
            return Some(sum);
        }
        let next = |column: &Option<Column>| *column.as_ref()?.get(row + 1)?;
        let below = |from: Number| match from.prefix {
            Some(Prefix::Above) => from.value,
            _ if from.value.is_integer()
                && (from.prefix.is_some() || from.value % Decimal::TEN == Decimal::ONE) =>
            {
                from.value - Decimal::ONE
            }
            _ => from.value.trunc(),
        };
        upper
            .map(|bound| bound.value)
            .or(next(&bounds.covered).map(|covered| covered.value))
            .or(next(&bounds.from).map(below))
    };
    (0..rows).map(end).collect()
}

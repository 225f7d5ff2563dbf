//! Fits the numbers of one row to the columns of the row beside it. Cells may be missing.

use super::number::{Number, Prefix, Row};
use crate::model::Unit;

const EMPTY_CELL: f32 = -0.7;
/// Without positions, a short row more likely ends early than has a hole.
const INNER_EMPTY_CELL: f32 = -1.1;
const DASHED_CELL: f32 = 2.0;
const STRAY_SMALL_NUMBER: f32 = -2.0;
const STRAY_NUMBER: f32 = -4.0;
const AFTER_OTHER_WORDS: f32 = -3.0;
const CHAINED: f32 = 3.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Down,
    Up,
}

/// What is known of a table at its growing edge.
pub(super) struct Edge {
    /// The nearest number in each column.
    pub nearest: Vec<Number>,
    /// The row at the edge.
    pub row: Row,
    pub direction: Direction,
}

pub(super) struct Fit {
    pub row: Row,
    pub score: f32,
    /// A bound or a price found no column.
    pub has_stray: bool,
}

impl Edge {
    pub fn advance(&mut self, row: &Row) {
        for (nearest, number) in self.nearest.iter_mut().zip(row) {
            *nearest = number.unwrap_or(*nearest);
        }
        self.row.clone_from(row);
    }

    /// Whether the number, in this column, chains with a bound of the edge's row.
    pub fn chains(&self, column: usize, number: &Number) -> bool {
        let own = &self.nearest[column];
        own.may_be_bound()
            && number.may_be_bound()
            && self.row.iter().zip(&self.nearest).any(|(other, nearest)| match (other, self.direction) {
                (Some(upper), Direction::Down) => {
                    nearest.thousandths > own.thousandths && !nearest.follows(own) && number.follows(upper)
                }
                (Some(lower), Direction::Up) => {
                    nearest.thousandths < own.thousandths && !own.follows(nearest) && lower.follows(number)
                }
                (None, _) => false,
            })
    }

    /// The earlier and the later of a column's nearest number and a new one.
    fn ordered<'a>(&'a self, column: usize, number: &'a Number) -> (&'a Number, &'a Number) {
        let own = &self.nearest[column];
        if self.direction == Direction::Down { (own, number) } else { (number, own) }
    }

    pub fn counts_on(&self, column: usize, number: &Number) -> bool {
        let (earlier, later) = self.ordered(column, number);
        later.counts_on_from(earlier)
    }

    /// Whether the number carries a column of bounds further.
    pub fn rises(&self, column: usize, number: &Number) -> bool {
        let (earlier, later) = self.ordered(column, number);
        let opens = matches!(later.prefix, Some(Prefix::Above | Prefix::From)) && later.follows(earlier);
        later.looks_like_bound()
            && (earlier.looks_like_bound() || earlier.thousandths <= 1000 && !earlier.is_fraction())
            && (later.thousandths > earlier.thousandths
                || opens
                || matches!(later.prefix, Some(Prefix::Further))
                || earlier.prefix == Some(Prefix::Further))
    }

    /// How well the number suits the column, by unit, decimals, magnitude, position and chaining.
    fn likeness(&self, column: usize, number: &Number) -> f32 {
        let own = &self.nearest[column];
        let is_nil =
            |number: &Number| number.thousandths == 0 || number.thousandths <= 1000 && !number.is_fraction();
        let has_nil = is_nil(own) || is_nil(number);
        let unit = match (own.unit, number.unit) {
            // One cell's unit may be misprinted: kW for kWh.
            (Some(a), Some(b)) if a.is_quantity() && b.is_quantity() && a.is_energy() != b.is_energy() => {
                -3.0
            }
            (Some(a), Some(b)) if is_same_kind(a, b) => 1.5,
            (Some(_), Some(_)) => -6.0,
            (None, None) => 0.0,
            _ => -0.3,
        };
        let decimals = match (own.value.scale(), number.value.scale()) {
            (a, b) if a == b => 2.0,
            _ if own.value.is_zero() || number.value.is_zero() => 1.0,
            (1.., 1..) => 0.5,
            _ if own.value.is_integer() && number.value.is_integer() => 0.0,
            _ => -1.0,
        };
        let magnitude = match (own.size - number.size).abs() {
            ..0.5 => 1.5,
            _ if has_nil => 0.5,
            ..2.5 => 0.7,
            ..5.0 if self.rises(column, number) => 0.7,
            ..4.0 => -0.3,
            _ => -2.0,
        };
        let position = match own.extent.zip(number.extent) {
            Some((a, b)) if a.overlap(b) > 0.0 => {
                if a.bordered && b.bordered {
                    2.5
                } else {
                    1.5
                }
            }
            Some((a, b)) if own.page == number.page && own.line.abs_diff(number.line) <= 2 => {
                if a.bordered && b.bordered { -2.0 } else { -1.0 }
            }
            _ => 0.0,
        };
        let sequence = if self.chains(column, number) {
            CHAINED
        } else if self.counts_on(column, number) {
            2.0
        } else {
            0.0
        };
        let is_range = |lower: usize| {
            self.nearest.get(lower..lower + 2).is_some_and(|pair| {
                pair[1].looks_like_bound()
                    && pair[0].may_be_bound()
                    && pair[0].value < pair[1].value
                    && !pair[0].is_name
                    && (pair[0].looks_like_bound() || pair[0].value.is_zero())
            })
        };
        let word = match number.prefix {
            Some(Prefix::UpTo) if is_range(column) => -2.0,
            Some(Prefix::Above | Prefix::From) if column > 0 && is_range(column - 1) => -2.0,
            _ => 0.0,
        };
        // Bounds do not fall back to the next table's first numbers.
        let falls = self.direction == Direction::Down
            && own.looks_like_bound()
            && !own.is_fraction()
            && number.thousandths < 30_000
            && number.extent.is_none();
        let is_misnamed = own.is_name && number.is_fraction() || number.is_name && own.is_fraction();
        let misfit = if falls || is_misnamed { -4.0 } else { 0.0 };
        unit + decimals + magnitude + position + sequence + word + misfit
    }

    /// The best placement of the numbers in the columns, keeping their order.
    pub fn fit(&self, numbers: &[Number]) -> Fit {
        #[derive(Clone, Copy)]
        enum Move {
            Place,
            SkipColumn,
            SkipNumber,
        }
        let width = self.nearest.len() + 1;
        let mut best = vec![(0.0, Move::Place); width * (numbers.len() + 1)];
        for at in 1..best.len() {
            let (number, column) = ((at / width).checked_sub(1), (at % width).checked_sub(1));
            let stray = |index: usize| {
                if numbers[index].is_fraction() || numbers[index].looks_like_bound() {
                    STRAY_NUMBER
                } else {
                    STRAY_SMALL_NUMBER
                }
            };
            let moves = [
                number.zip(column).map(|(n, c)| {
                    let is_far = n > 0
                        && numbers[n].words_before > self.nearest[c].words_before + 3
                        && numbers[n].line != numbers[n - 1].line;
                    let dash = match best[at - width - 1].1 {
                        _ if !numbers[n].follows_dash || self.nearest[c].follows_dash || n == 0 => 0.0,
                        Move::SkipColumn => DASHED_CELL,
                        _ => -DASHED_CELL,
                    };
                    (
                        best[at - width - 1].0
                            + dash
                            + self.likeness(c, &numbers[n])
                            + if is_far { AFTER_OTHER_WORDS } else { 0.0 },
                        Move::Place,
                    )
                }),
                column.map(|_| {
                    let is_inner =
                        number.is_some_and(|n| n + 1 < numbers.len() && numbers[n].extent.is_none());
                    (best[at - 1].0 + if is_inner { INNER_EMPTY_CELL } else { EMPTY_CELL }, Move::SkipColumn)
                }),
                number.map(|n| (best[at - width].0 + stray(n), Move::SkipNumber)),
            ];
            best[at] = moves.into_iter().flatten().max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or(best[at]);
        }
        let mut at = best.len() - 1;
        let mut fit = Fit { row: vec![None; width - 1], score: best[at].0, has_stray: false };
        while at > 0 {
            at -= match best[at].1 {
                Move::Place => {
                    fit.row[at % width - 1] = Some(numbers[at / width - 1]);
                    width + 1
                }
                Move::SkipColumn => 1,
                Move::SkipNumber => {
                    let stray = &numbers[at / width - 1];
                    fit.has_stray |= stray.is_fraction() || stray.looks_like_bound();
                    width
                }
            };
        }
        fit
    }

    /// Whether the fitted row is the table's next. One that lies `apart` needs more proof.
    pub fn accepts(&self, fit: &Fit, apart: bool) -> bool {
        let cells =
            || fit.row.iter().enumerate().filter_map(|(column, number)| Some((column, number.as_ref()?)));
        let Some((_, first)) = cells().next() else { return false };
        let filled = cells().count();
        let mean = fit.score / filled as f32;
        let chains = cells().any(|(column, number)| self.chains(column, number));
        let counts_on = cells().any(|(column, number)| self.counts_on(column, number));
        let rises = cells().any(|(column, number)| self.rises(column, number));
        let has_price =
            cells().any(|(column, number)| number.is_fraction() && self.nearest[column].is_fraction());
        if filled == 1 && first.is_in_last_row {
            return has_price
                && mean > 2.2
                && !apart
                && self.direction == Direction::Down
                && self.row.iter().flatten().count() > 1;
        }
        if filled < 2
            || fit.has_stray && !chains && !counts_on
            || mean < 1.5
            || !(has_price || chains || rises && counts_on)
        {
            return false;
        }
        if !chains && !counts_on && self.is_other_table(&fit.row) {
            return false;
        }
        let is_open_end = cells().all(|(_, number)| !number.looks_like_bound())
            && has_price
            && self.direction == Direction::Down;
        if cells().any(|(column, number)| number.section != self.nearest[column].section) {
            return counts_on && (chains || rises && first.page != self.nearest[0].page);
        }
        let has_header_inside = cells()
            .skip(1)
            .any(|(column, number)| number.words_before > self.nearest[column].words_before + 6);
        if has_header_inside && self.direction == Direction::Down {
            return false;
        }
        let is_smooth = cells().all(|(column, number)| {
            !number.is_fraction()
                || number.value.is_zero() && self.direction == Direction::Up && !apart
                || (number.size - self.nearest[column].size).abs() < 2.0
        });
        if apart {
            return chains
                || rises && (counts_on || is_smooth && filled == fit.row.len() && !self.has_range());
        }
        // One wrong bound must not end the table, but a second table's first row must.
        let restarts = cells().any(|(column, number)| {
            self.ordered(column, number).1.thousandths <= 1000
                && !number.is_fraction()
                && self.ordered(column, number).0.thousandths > 1000
        });
        chains
            || rises
            || !restarts
                && mean > 2.2
                && (counts_on
                    || is_open_end && (filled > 2 || first.is_in_last_row)
                    || is_smooth && filled == fit.row.len() && self.words_between(&fit.row) < 4)
    }

    /// Energy bounds rise on from capacity bounds. But words stand between the two tables, and the
    /// numbering starts again or the prices plunge.
    fn is_other_table(&self, row: &Row) -> bool {
        let mut pairs =
            row.iter().enumerate().filter_map(|(at, number)| Some(self.ordered(at, number.as_ref()?)));
        self.words_between(row) > 2
            && pairs.any(|(earlier, later)| match later.is_fraction() {
                true => earlier.is_fraction() && earlier.size - later.size > 2.3,
                false => later.thousandths <= 1000 && earlier.thousandths > 1000,
            })
    }

    /// The words between the edge's row and a new one.
    fn words_between(&self, row: &Row) -> usize {
        let later = if self.direction == Direction::Down { row } else { &self.row };
        later.iter().flatten().next().map_or(0, |first| first.words_before)
    }

    fn has_range(&self) -> bool {
        self.nearest.windows(2).any(|pair| pair[0].looks_like_bound() && pair[1].looks_like_bound())
    }
}

fn is_same_kind(a: Unit, b: Unit) -> bool {
    a.is_money() == b.is_money()
        && a.is_energy_price() == b.is_energy_price()
        && a.is_quantity() == b.is_quantity()
}

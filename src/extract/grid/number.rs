//! A number that may stand in a tier table, and a grid of them.

use rust_decimal::Decimal;

use crate::model::{Class, Unit};
use crate::transcript::Extent;

/// Wider and longer than any real table, two side by side included; docs/inputs.md lists the limits.
pub(super) const MOST_COLUMNS: usize = 24;
pub(super) const MOST_ROWS: usize = 200;

/// A number that may stand in a tier table.
#[derive(Debug, Clone, Copy)]
pub(in crate::extract) struct Number {
    pub token: usize,
    pub value: Decimal,
    pub unit: Option<Unit>,
    pub prefix: Option<Prefix>,
    pub line: usize,
    pub(super) thousandths: i64,
    /// The logarithm, to compare orders of magnitude.
    pub(super) size: f32,
    pub(super) extent: Option<Extent>,
    pub(super) page: Option<u32>,
    /// Words since the number before.
    pub(super) words_before: usize,
    /// A dash before it stands for an empty cell.
    pub(super) follows_dash: bool,
    /// It follows a word such as `Zone`.
    pub(super) is_name: bool,
    /// Its row has words for a bound: `darüber`, `alle weiteren`.
    pub(super) is_in_last_row: bool,
    /// A table does not go on across a change of these.
    pub(super) section: (usize, Option<Class>, Option<usize>),
}

/// The word before a bound.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::extract) enum Prefix {
    From,
    Above,
    UpTo,
    /// `die weiteren 500.000 kWh`: a width, not a bound.
    Further,
}

pub(in crate::extract) type Row = Vec<Option<Number>>;

/// Numbers in rows and columns, a row for each tier.
#[derive(Debug, Clone)]
pub(in crate::extract) struct Grid {
    pub rows: Vec<Row>,
    /// Each row is a line of the document, and no line with numbers lies between them.
    pub is_clean: bool,
}

impl Grid {
    pub fn numbers(&self) -> impl Iterator<Item = &Number> {
        self.rows.iter().flatten().flatten()
    }

    /// The rows that have a label before their first number, and none between their numbers.
    pub fn labelled_rows(&self) -> usize {
        let is_labelled = |number: &Number| number.words_before > usize::from(number.prefix.is_some());
        let starts_with_label = |row: &&Row| {
            let mut numbers = row.iter().flatten();
            numbers.next().is_some_and(is_labelled) && !numbers.any(is_labelled)
        };
        self.rows.iter().filter(starts_with_label).count()
    }
}

impl Number {
    pub fn is_fraction(&self) -> bool {
        self.value.scale() > 0
    }

    pub fn may_be_bound(&self) -> bool {
        self.unit.map_or(
            self.value.is_integer() || self.value.scale() == 3 || self.thousandths >= 20_000,
            Unit::is_quantity,
        )
    }

    /// Too large for a tier's number, and printed as no price is.
    pub fn looks_like_bound(&self) -> bool {
        self.unit.map_or(
            self.thousandths >= 30_000 && (!self.is_fraction() || self.prefix.is_some())
                || self.thousandths >= 200_000 && self.value.scale() == 3,
            Unit::is_quantity,
        )
    }

    /// Whether this lower bound starts where `upper` ends.
    pub fn follows(&self, upper: &Number) -> bool {
        matches!(self.thousandths - upper.thousandths, 0 | 1 | 10 | 100 | 1000)
            && (upper.thousandths >= 30_000 || upper.unit.is_some() && upper.thousandths > 0)
            && self.may_be_bound()
            && upper.may_be_bound()
    }

    pub(super) fn ends_range(&self, lower: &Number) -> bool {
        self.words_before == 0 && lower.may_be_bound() && self.looks_like_bound() && lower.value < self.value
    }

    pub(super) fn counts_on_from(&self, previous: &Number) -> bool {
        self.thousandths == previous.thousandths + 1000
            && previous.thousandths > 0
            && self.thousandths < 60_000
            && !self.is_fraction()
            && self.unit.is_none()
    }
}
